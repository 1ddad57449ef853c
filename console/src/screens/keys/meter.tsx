import { Button, Divider, Group, Text } from '@mantine/core';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { showRunningUse } from '../../access/key-terms';
import { isRated } from '../../api/doors';
import { Note } from '../../ui/rows';
import { singleClick } from '../../ui/single-click';
import { showMoney, showRate } from '../../words/values';
import { lacksCredit } from '../../words/verdict';
import { askForCredit } from './ask-dialog';
import { startUse } from './last-use';
import { type OwnReport, useReport } from './reports';

interface Props {
  access: UserAccess;
  /** The last start or stop that `access` does not show yet. */
  pressed: OwnReport | undefined;
  /** A report neither starts nor stops a relay, which has buttons of its own. */
  isRelay: boolean;
}

/** The running use, and the credit at a machine with a price. */
export function Meter({ access, pressed, isRelay }: Props): ReactElement {
  const { Machine: door, Access, Records, balance, useStartedAt } = access;
  const report = useReport(door.macAddress);
  const isInUse = pressed ? pressed.Action === 'Use' : useStartedAt !== null;
  const running = !pressed && showRunningUse(access);
  const press = (): unknown => (isInUse ? report('Stop') : startUse(access, () => report('Use')));
  return (
    <>
      <Divider color="var(--line)" />
      <Group justify="space-between" gap="xs">
        <div>
          {isRated(door) && (
            <>
              <Text fw={600}>{t('keys.creditLeft', { money: showMoney(balance) })}</Text>
              <Note>{showRate(door.hourlyRate)}</Note>
            </>
          )}
          {running && <Note>{running}</Note>}
        </div>
        {isInUse || Access.allowed
          ? !isRelay && (
              <Button variant={isInUse ? 'filled' : 'light'} onClick={singleClick(press)}>
                {isInUse ? t('keys.stop') : t('keys.start')}
              </Button>
            )
          : Records.length > 0 &&
            lacksCredit(access) && (
              <Button onClick={() => askForCredit(access)}>{t('keys.askCredit')}</Button>
            )}
      </Group>
    </>
  );
}
