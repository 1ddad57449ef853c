// The buttons of one door.
import { t } from 'i18next';
import type { UserAccess } from 'latchkey-sdk';
import { showRunningUse } from '../access/key-terms';
import type { Command } from '../words/commands';
import { showInstant } from '../words/time';
import { button, element, line } from './dom';
import type { Outcome, Presses } from './presses';

const LOOKS: Record<Outcome['state'], string> = {
  waiting: 'hint',
  done: 'notice pine',
  unsure: 'notice brass',
  refused: 'notice red',
};

interface Offer {
  label: string;
  press: () => Promise<void>;
  hint?: string | false;
}

export const isRunning = ({ runsUntil, useStartedAt }: UserAccess): boolean =>
  runsUntil !== null || useStartedAt !== null;

/** A machine's `device` is hidden once a key's last use has begun, while that use still runs. */
const isRelay = ({ Machine, runsUntil }: UserAccess): boolean =>
  Machine.device?.kind === 'relay' || runsUntil !== null;

function commandsOf(access: UserAccess, last: Outcome | undefined): Command[] {
  const mayUse = access.Access.allowed && access.Machine.device?.remoteOpen === 'everyone';
  if (!isRelay(access)) return mayUse ? ['open'] : [];
  if (access.runsUntil !== null) return ['stop'];
  const start: Command[] = mayUse ? ['start'] : [];
  // A start that got no answer may have switched it on.
  return last?.state === 'unsure' ? [...start, 'stop'] : start;
}

/** An offline device reports nothing, so its uses and its charges count only if the guest says so. */
function reportsOf(access: UserAccess, presses: Presses): Offer[] {
  const { Machine: door, Access, Records, useStartedAt } = access;
  if (isRelay(access)) return [];
  if (useStartedAt !== null) return [{ label: t('keys.stop'), press: () => presses.report(door, 'Stop') }];
  const usesLeft = Records[0]?.UsesLeft ?? null;
  const press = (): Promise<void> => presses.report(door, 'Use');
  if (!Access.allowed) return [];
  if (door.hourlyRate > 0)
    return [{ label: t('keys.start'), press, hint: usesLeft === 1 && t('keys.lastUse') }];
  if (usesLeft === null || door.device) return [];
  return [
    { label: t('guest.wentIn'), press, hint: usesLeft === 1 ? t('guest.lastUse') : t('guest.countUse') },
  ];
}

export function controls(access: UserAccess, presses: Presses): HTMLElement {
  const { Machine: door, Access, runsUntil } = access;
  const last = presses.outcomes.get(door.macAddress);
  const commands = commandsOf(access, last);
  const offers: Offer[] = [
    ...commands.map((command) => ({
      label: t(`command.${command}.button`),
      press: () => presses.command(door, command),
      hint: door.device?.online === false && t('command.offline'),
    })),
    ...reportsOf(access, presses),
  ];
  // A button that is disabled would lose the focus.
  const attributes = { class: 'action', 'aria-disabled': String(presses.isBusy(door)) };
  return element(
    'div',
    {},
    line('when', runsUntil && t('command.runsUntil', { time: showInstant(runsUntil, door.timeZone) })),
    line('hint', showRunningUse(access)),
    line('hint', isRelay(access) && Access.allowed && commands.length === 0 && t('command.notForYou')),
    line('hint', offers[0]?.hint),
    element(
      'div',
      {},
      ...offers.map(({ label, press }) =>
        button(attributes, label, () => !presses.isBusy(door) && void press()),
      ),
    ),
    element('div', { role: 'status' }, last && line(LOOKS[last.state], last.text)),
  );
}
