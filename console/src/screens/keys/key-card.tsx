import { Badge, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import { KeyRound } from 'lucide-react';
import type { ReactElement } from 'react';
import { showClosure, showKey } from '../../access/key-terms';
import { api } from '../../api/client';
import { isRated } from '../../api/doors';
import { announce, confirm } from '../../ui/dialogs';
import { MoreMenu } from '../../ui/more-menu';
import { Passcode } from '../../ui/passcode';
import { Note, Tile } from '../../ui/rows';
import { Failed } from '../../ui/states';
import { verdictOf } from '../../words/verdict';
import { askForAccess, askForCredit } from './ask-dialog';
import { Meter } from './meter';
import { useRefreshAt } from './use-refresh-at';
import { useReport } from './use-report';

function giveUp({ Machine: { macAddress: Mac, machineName: door } }: UserAccess): void {
  confirm(t('keys.giveUpTitle', { door }), t('keys.giveUpText'), t('keys.giveUp'), async (once) => {
    await api.giveUpAccess({ ...once, body: { Mac } });
    announce(t('keys.givenUp'));
  });
}

export function KeyCard({ access }: { access: UserAccess }): ReactElement {
  const { Machine: door, Access, Records, Closures, balance, useStartedAt } = access;
  const { color, status, when } = verdictOf(Access, door.timeZone);
  useRefreshAt(Access.changesAt);
  const noteUse = useReport(door, () => announce(t('keys.reported')));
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
              !isRated(door) &&
                Access.allowed && { label: t('keys.start'), onChoose: () => void noteUse.start.run() },
              !isRated(door) && { label: t('keys.stop'), onChoose: () => void noteUse.stop.run() },
              { label: t('keys.askMore'), onChoose: () => askForAccess(door, Records.at(-1)) },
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
            {Closures.map((closure) => (
              <Note key={closure.PermissionId}>{showClosure(closure)}</Note>
            ))}
          </div>
        )}
        {/* It may come a little before the access does. */}
        {door.userPass !== '' && <Passcode mac={door.macAddress} isMain />}
        {/* Anew with each use, so that a retry never answers for an earlier one. */}
        {isRated(door) && (hasKey || useStartedAt !== null || balance !== 0) && (
          <Meter key={useStartedAt} access={access} />
        )}
        {noteUse.error !== undefined && <Failed error={noteUse.error} />}
      </Stack>
    </Paper>
  );
}
