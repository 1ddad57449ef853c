import { t } from 'i18next';
import { codeOf, explain, isUndecided } from '../api/refusals';

export type Command = 'open' | 'start' | 'stop';

export interface CommandFailure {
  command: Command;
  text: string;
  /** The device may have done it all the same. */
  isUnsure: boolean;
}

export function failureOf(command: Command, error: unknown): CommandFailure {
  const code = codeOf(error);
  if (code === 'device_silent') return { command, text: t(`command.${command}.silent`), isUnsure: true };
  if (isUndecided(error)) return { command, text: t(`command.${command}.lost`), isUnsure: true };
  if (code === 'no_running_use') return { command, text: t('command.notRunning'), isUnsure: false };
  const isOthers = command === 'stop' && code === 'not_manager';
  return { command, text: isOthers ? t('command.notYours') : explain(error), isUnsure: false };
}
