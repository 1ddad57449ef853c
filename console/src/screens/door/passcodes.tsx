import { Alert, Group, SimpleGrid } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import { ShieldAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { ChangePasscodeButton, whyDue } from '../../access/passcode-change';
import { api } from '../../api/client';
import type { Door } from '../../api/doors';
import { Card } from '../../ui/card';
import { Passcode } from '../../ui/passcode';

export function DueWarning({ door }: { door: Door }): ReactElement {
  const { data } = useQuery({
    queryKey: ['due passcode', door.macAddress],
    queryFn: () => api.listDuePasscodes({ body: { MacList: [{ Mac: door.macAddress }], Limit: 1 } }),
  });
  return (
    <Alert color="brass" role="status" radius="lg" icon={<ShieldAlert />} title={t('doors.due')}>
      <Group justify="space-between" gap="xs">
        <span style={{ flex: '1 1 16rem' }}>{data?.Machines.flatMap(whyDue).join(' ')}</span>
        <ChangePasscodeButton door={door} />
      </Group>
    </Alert>
  );
}

export function Passcodes({ door }: { door: Door }): ReactElement {
  return (
    <>
      <SimpleGrid cols={{ base: 1, md: 2 }}>
        <Card title={t('passcode.user')} hint={t('passcode.userHint')}>
          <Passcode mac={door.macAddress} />
        </Card>
        <Card title={t('passcode.admin')} hint={t('passcode.adminHint')}>
          <Passcode mac={door.macAddress} which="adminPass" />
        </Card>
      </SimpleGrid>
      {!door.passcodeChangeDue && (
        <Group>
          <ChangePasscodeButton door={door} />
        </Group>
      )}
    </>
  );
}
