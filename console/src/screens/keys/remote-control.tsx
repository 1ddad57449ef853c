import { Text } from '@mantine/core';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { CommandButtons } from '../../access/devices/command-buttons';
import type { Command, Commands } from '../../access/devices/use-command';
import { mayCommand } from '../../api/devices';
import { Note } from '../../ui/rows';
import { showInstant } from '../../words/time';
import type { RelayRun } from './relay-run';

interface Props {
  access: UserAccess;
  /** Undefined at a lock. */
  run: RelayRun | undefined;
  commands: Commands;
}

function offeredBy({ access: { Machine: door, Access }, run, commands: { failure } }: Props): Command[] {
  const mayUse = Access.allowed && mayCommand(door, Access.level);
  if (!run) return mayUse ? ['open'] : [];
  if (run.isRunning) return ['stop'];
  // A start that got no answer may have switched it on.
  const mayBeOn = failure?.isUnsure === true;
  return [...(mayUse ? (['start'] as const) : []), ...(mayBeOn ? (['stop'] as const) : [])];
}

/** The part of a key that opens its lock, or starts and stops its relay. */
export function RemoteControl(props: Props): ReactElement {
  const { access, run, commands } = props;
  const { Machine: door, Access } = access;
  const offered = offeredBy(props);
  const running = run?.endsAt
    ? t('command.runsUntil', { time: showInstant(run.endsAt, door.timeZone) })
    : t('command.running');
  return (
    <>
      {run?.isRunning && <Text fw={600}>{running}</Text>}
      {run && Access.allowed && offered.length === 0 && <Note>{t('command.notForYou')}</Note>}
      <CommandButtons commands={commands} offered={offered} isWide />
      {offered.length > 0 && door.device?.online === false && !commands.failure && (
        <Note>{t('command.offline')}</Note>
      )}
    </>
  );
}
