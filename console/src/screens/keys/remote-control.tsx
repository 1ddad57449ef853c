import { Text } from '@mantine/core';
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import type { ReactElement } from 'react';
import { CommandButtons } from '../../access/devices/command-buttons';
import type { Commands } from '../../access/devices/use-command';
import { isRelayKey, mayCommand } from '../../api/devices';
import { Note } from '../../ui/rows';
import type { Command } from '../../words/commands';
import { showInstant } from '../../words/time';

interface Props {
  access: UserAccess;
  commands: Commands;
}

function offeredBy({ access, commands: { failure } }: Props): Command[] {
  const { Machine: door, Access, runsUntil } = access;
  const mayUse = Access.allowed && mayCommand(door, Access.level);
  if (!isRelayKey(access)) return mayUse ? ['open'] : [];
  if (runsUntil !== null) return ['stop'];
  // A start that got no answer may have switched it on.
  const mayBeOn = failure?.isUnsure === true;
  return [...(mayUse ? (['start'] as const) : []), ...(mayBeOn ? (['stop'] as const) : [])];
}

/** The part of a key that opens its lock, or starts and stops its relay. */
export function RemoteControl(props: Props): ReactElement {
  const { access, commands } = props;
  const { Machine: door, Access, runsUntil } = access;
  const offered = offeredBy(props);
  return (
    <>
      {runsUntil !== null && (
        <Text fw={600}>{t('command.runsUntil', { time: showInstant(runsUntil, door.timeZone) })}</Text>
      )}
      {isRelayKey(access) && Access.allowed && offered.length === 0 && <Note>{t('command.notForYou')}</Note>}
      <CommandButtons commands={commands} offered={offered} isWide />
      {offered.length > 0 && door.device?.online === false && !commands.failure && (
        <Note>{t('command.offline')}</Note>
      )}
    </>
  );
}
