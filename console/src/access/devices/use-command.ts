import { t } from 'i18next';
import type { Machine } from 'latchkey-sdk';
import { useState } from 'react';
import { api } from '../../api/client';
import { newOnce, useAction } from '../../api/use-action';
import { announce } from '../../ui/dialogs';
import { type Command, type CommandFailure, failureOf } from '../../words/commands';
import { showDuration } from '../../words/devices';

export interface Commands {
  send: (command: Command) => void;
  /** The one that is waiting for the device. */
  underWay: Command | undefined;
  /** What became of the last one, unless the device confirmed it. */
  failure: CommandFailure | undefined;
}

/** Opens a lock, or starts or stops a relay. */
export function useCommands(door: Machine): Commands {
  const [last, setLast] = useState<Command>('open');
  const { run, isBusy, error } = useAction(async (command: Command) => {
    setLast(command);
    // Each press has its own key, even after a lost answer. The old key would answer "opened" for a door that has long locked again.
    const request = { ...newOnce(), body: { Mac: door.macAddress } };
    const { Seconds } = await (command === 'stop' ? api.stopMachine(request) : api.openMachine(request));
    announce(t(`command.${command}.done`, { door: door.machineName, duration: showDuration(Seconds ?? 0) }));
  });
  return {
    send: (command) => void run(command),
    underWay: isBusy ? last : undefined,
    failure: error === undefined ? undefined : failureOf(last, error),
  };
}
