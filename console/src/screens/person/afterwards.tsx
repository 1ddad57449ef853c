import { Alert, Text } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { t } from 'i18next';
import type { PermissionEdit } from 'latchkey-sdk';
import type { ReactNode } from 'react';
import { showSuspension, showKey } from '../../access/key-terms';
import { takesLimits } from '../../access/terms-draft';
import { api } from '../../api/client';
import { isRated, NO_ACCESS } from '../../api/doors';
import { Note } from '../../ui/rows';
import { Loading } from '../../ui/states';
import { roleOf } from '../../words/values';

/** Keys cover each other, so only the server can say what a change to one leaves. A refusal shows on saving. */
export function Afterwards({ edit, hasLock }: { edit: PermissionEdit; hasLock: boolean }): ReactNode {
  const { data, isPending } = useQuery({
    queryKey: ['afterwards', edit],
    queryFn: async () =>
      (await api.updatePermission({ body: { UserPermissionList: edit, DryRun: true } })).Afterwards,
    placeholderData: keepPreviousData,
    refetchInterval: false,
    gcTime: 0,
  });
  if (!data) return isPending && <Loading />;
  const { Records, Closures, level, levelBefore } = data;
  const lines = [...Records.map(showKey), ...Closures.map(showSuspension)];
  const isOnlyKey = lines.length === 1 && Records[0]?.PermissionId === edit.PermissionId;
  const lacksCredit = Records.some(
    (key) => isRated(key.Machine) && takesLimits(key.Permission) && key.Balance <= 0,
  );
  const shutOut = hasLock ? t('afterwards.noKeyNow') : t('afterwards.shutOut');
  const becomes = level < NO_ACCESS ? t('afterwards.role', { role: roleOf(level) }) : shutOut;
  return (
    <>
      {!isOnlyKey && (
        <Alert color="brass" role="note" title={t('afterwards.title')}>
          {lines.length === 0 && t('afterwards.none')}
          {lines.map((line, index) => (
            <div key={index}>{line}</div>
          ))}
          {level !== levelBefore && lines.length > 0 && (
            <Text size="sm" fw={600} mt="xs">
              {becomes}
            </Text>
          )}
        </Alert>
      )}
      {hasLock && level >= NO_ACCESS && levelBefore < NO_ACCESS && <Note>{t('pinRemoval.before')}</Note>}
      {lacksCredit && <Note>{t('letIn.needsCredit')}</Note>}
    </>
  );
}
