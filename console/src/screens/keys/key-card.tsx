import { Badge, Button, Divider, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import { KeyRound } from 'lucide-react';
import type { ReactElement } from 'react';
import { showKey } from '../../access/key-terms';
import { api } from '../../api/client';
import { isRated } from '../../api/doors';
import { useAction } from '../../api/use-action';
import { isRepeatClick } from '../../ui/action-form';
import { announce, confirm } from '../../ui/dialogs';
import { MoreMenu } from '../../ui/more-menu';
import { Passcode } from '../../ui/passcode';
import { Note, Tile } from '../../ui/rows';
import { Failed } from '../../ui/states';
import { showInstant } from '../../words/time';
import { showMoney, showRate } from '../../words/values';
import { verdictOf } from '../../words/verdict';
import { askForAccess, askForCredit } from './ask-dialog';
import { useRefreshAt } from './use-refresh-at';

function giveUp({ Machine: { macAddress: Mac, machineName: door } }: UserAccess): void {
  confirm(t('keys.giveUpTitle', { door }), t('keys.giveUpText'), t('keys.giveUp'), async (once) => {
    await api.giveUpAccess({ ...once, body: { Mac } });
    announce(t('keys.givenUp'));
  });
}

export function KeyCard({ access }: { access: UserAccess }): ReactElement {
  const { Machine: door, Access, Records, balance, usingSince } = access;
  const { color, status, when } = verdictOf(Access, door.timeZone);
  useRefreshAt(Access.changesAt);
  const report = useAction<'Use' | 'Stop'>(async (Action, { headers }) => {
    await api.reportOperation({ headers, body: { Mac: door.macAddress, Action } });
    if (!isRated(door)) announce(t('keys.reported'));
  });
  const isFreeAndOpen = !isRated(door) && Access.allowed;
  const hasKey = Records.length > 0;
  return (
    <Paper
      component="article"
      aria-label={door.machineName}
      radius="lg"
      p="md"
      bd="1px solid var(--line)"
      miw={0}
    >
      <Stack gap="sm">
        <Group wrap="nowrap" align="start" gap="sm">
          <Tile icon={KeyRound} color={color} />
          <Stack gap={2} flex={1} align="start">
            <Title order={2}>{door.machineName}</Title>
            <Badge color={color}>{status}</Badge>
          </Stack>
          <MoreMenu
            name={door.machineName}
            choices={[
              isFreeAndOpen && { label: t('keys.start'), onChoose: () => void report.run('Use') },
              !isRated(door) && hasKey && { label: t('keys.stop'), onChoose: () => void report.run('Stop') },
              { label: t('keys.askMore'), onChoose: () => askForAccess(door) },
              isRated(door) && hasKey && { label: t('keys.askCredit'), onChoose: () => askForCredit(access) },
              hasKey &&
                Access.because !== 'owner' && {
                  label: t('keys.giveUp'),
                  isDangerous: true,
                  onChoose: () => giveUp(access),
                },
            ]}
          />
        </Group>
        {hasKey && (
          <div>
            {when && !Access.allowed && <Text fw={600}>{when}</Text>}
            {Records.map((key) => (
              <Note key={key.PermissionId}>{showKey(key)}</Note>
            ))}
          </div>
        )}
        {/* It may come a little before the access does. */}
        {door.userPass !== '' && <Passcode mac={door.macAddress} isMain />}
        {isRated(door) && (hasKey || usingSince !== null || balance !== 0) && (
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
                  loading={report.isBusy}
                  onClick={(event) => isRepeatClick(event) || void report.run(usingSince ? 'Stop' : 'Use')}
                >
                  {usingSince ? t('keys.stop') : t('keys.start')}
                </Button>
              ) : (
                Access.because === 'no_credit' && (
                  <Button onClick={() => askForCredit(access)}>{t('keys.askCredit')}</Button>
                )
              )}
            </Group>
          </>
        )}
        {report.error !== undefined && <Failed error={report.error} />}
      </Stack>
    </Paper>
  );
}
