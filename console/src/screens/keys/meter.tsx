import { Button, Divider, Group, Text } from '@mantine/core';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { Note } from '../../ui/rows';
import { Failed } from '../../ui/states';
import { showInstant } from '../../words/time';
import { showMoney, showRate } from '../../words/values';
import { askForCredit } from './ask-dialog';
import { useReport } from './use-report';
import { singleClick } from '../../ui/single-click';

/** The credit and the running use, at a machine with a price. */
export function Meter({ access }: { access: UserAccess }): ReactElement {
  const { Machine: door, Access, Records, balance, usingSince } = access;
  const { start, stop, error } = useReport(door);
  const next = usingSince ? stop : start;
  const isLastUse = !usingSince && Records.some(({ Active, UsesLeft }) => Active && UsesLeft === 1);
  return (
    <>
      <Divider color="var(--line)" />
      <Group justify="space-between" gap="xs">
        <div>
          <Text fw={600}>{t('keys.creditLeft', { money: showMoney(balance) })}</Text>
          <Note>{showRate(door.hourlyRate)}</Note>
          {usingSince && (
            <Note>{t('keys.usingSince', { time: showInstant(usingSince, door.timeZone) })}</Note>
          )}
        </div>
        {usingSince !== null || Access.allowed ? (
          <Button
            variant={usingSince ? 'filled' : 'light'}
            loading={next.isBusy}
            onClick={singleClick(next.run)}
          >
            {usingSince ? t('keys.stop') : t('keys.start')}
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
