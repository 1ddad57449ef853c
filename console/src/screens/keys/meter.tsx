import { Button, Divider, Group, Text } from '@mantine/core';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { Note } from '../../ui/rows';
import { singleClick } from '../../ui/single-click';
import { Failed } from '../../ui/states';
import { showInstant } from '../../words/time';
import { showMoney, showRate } from '../../words/values';
import { askForCredit } from './ask-dialog';
import { useReport } from './use-report';

/** The credit and the running use, at a machine with a price. */
export function Meter({ access }: { access: UserAccess }): ReactElement {
  const { Machine: door, Access, Records, balance, useStartedAt } = access;
  const { start, stop, error } = useReport(door);
  const next = useStartedAt ? stop : start;
  const isLastUse = !useStartedAt && Records.some(({ Active, UsesLeft }) => Active && UsesLeft === 1);
  return (
    <>
      <Divider color="var(--line)" />
      <Group justify="space-between" gap="xs">
        <div>
          <Text fw={600}>{t('keys.creditLeft', { money: showMoney(balance) })}</Text>
          <Note>{showRate(door.hourlyRate)}</Note>
          {useStartedAt && (
            <Note>{t('keys.useStartedAt', { time: showInstant(useStartedAt, door.timeZone) })}</Note>
          )}
        </div>
        {useStartedAt !== null || Access.allowed ? (
          <Button
            variant={useStartedAt ? 'filled' : 'light'}
            loading={next.isBusy}
            onClick={singleClick(next.run)}
          >
            {useStartedAt ? t('keys.stop') : t('keys.start')}
          </Button>
        ) : (
          Access.because === 'no_credit' && (
            <Button onClick={() => askForCredit(access)}>{t('keys.askCredit')}</Button>
          )
        )}
      </Group>
      {isLastUse && door.userPass !== '' && <Note>{t('keys.lastUse')}</Note>}
      {error !== undefined && <Failed error={error} />}
    </>
  );
}
