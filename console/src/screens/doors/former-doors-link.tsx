import { Button } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { ALL_DOORS, api } from '../../api/client';

/** For someone who manages no door. Their menu has no Activity, yet the audit log says where their doors went. */
export function FormerDoorsLink(): ReactNode {
  const { data: hasFormerDoors } = useQuery({
    queryKey: ['former doors'],
    queryFn: async () =>
      (await api.listAuditLog({ body: { MacList: ALL_DOORS, IncludeFormer: true, Limit: 1 } })).AuditLog
        .length > 0,
  });
  return (
    hasFormerDoors && (
      <Button component={Link} href="/activity?tab=audit" variant="subtle">
        {t('doors.former')}
      </Button>
    )
  );
}
