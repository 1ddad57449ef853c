import { t } from 'i18next';
import type { MyPin, UserAccess } from 'latchkey-sdk';
import { showSuspension } from '../access/key-terms';
import { showOwnPin } from '../words/devices';
import { showBusy, showRunningHold, worksWhenHoldEnds } from '../words/holds';
import { showInstant } from '../words/time';
import { facts, showMoney, showRate } from '../words/values';
import { verdictOfKey } from '../words/verdict';
import { controls, isRunning } from './controls';
import { type Child, element, line } from './dom';
import type { Presses } from './presses';

const MINUTE_MS = 60_000;

interface Key {
  access: UserAccess;
  pin: MyPin | undefined;
  host: string;
}

/** The style sheet makes them as large as their number allows. */
function digits(label: string, value: string): HTMLElement {
  const shown = element('p', { class: 'digits', translate: 'no', style: `--length: ${value.length}` }, value);
  return element('div', { class: 'secret' }, line('label', label), shown);
}

function pinPart({ access: { Machine: door, Access }, pin }: Key): Child {
  if (door.device?.kind !== 'lock' || !(Access.allowed || Access.changesAt)) return null;
  if (!pin) return line('notice brass', t('ownPin.none'));
  const state = showOwnPin(pin, door, Access.allowed ? null : Access.changesAt);
  const look = { set: 'hint', failed: 'notice red' }[pin.state as string] ?? 'notice brass';
  return element(
    'div',
    {},
    digits(t('ownPin.title'), pin.pin),
    element('p', { class: look, role: 'status' }, state),
  );
}

function passcodePart({ access: { Machine: door, Access, Hold }, host }: Key): Child {
  if (door.userPass !== '') return digits(t('guest.passcode'), door.userPass);
  if (door.device) return null;
  if (Access.allowed) return line('notice brass', t('guest.noPasscode', { host }));
  if (!Access.changesAt) return null;
  // A door without a lead of its own follows the server's, which a guest cannot read. So the text says "by".
  const shownBy = Date.parse(Access.changesAt) - (door.passcodeLeadMinutes ?? 0) * MINUTE_MS;
  // No lead shows a passcode while the door is closed or reserved.
  const heldUntil = Hold?.endsAt ? Date.parse(Hold.endsAt) : 0;
  const time = showInstant(new Date(Math.max(shownBy, heldUntil)).toISOString(), door.timeZone);
  return line('notice brass', t('guest.passcodeLater', { time }));
}

/** What is left of the uses and the credit, where they are counted. */
function showAllowance({ Machine: door, Records, balance }: UserAccess): string {
  const usesLeft = Records[0]?.UsesLeft ?? null;
  return facts(
    usesLeft !== null && t('terms.usesLeft', { count: usesLeft }),
    door.hourlyRate > 0 &&
      facts(t('keys.creditLeft', { money: showMoney(balance) }), showRate(door.hourlyRate)),
  );
}

function card({ Machine: { machineName } }: UserAccess, badge: Child, ...children: Child[]): HTMLElement {
  const heading = element('header', {}, element('h2', {}, machineName), badge);
  return element('article', { 'aria-label': machineName }, heading, ...children);
}

export function doorCard(key: Key, presses: Presses): HTMLElement {
  const { access, pin, host } = key;
  const { allowed, changesAt } = access.Access;
  const { color, status, when } = verdictOfKey(access, pin);
  return card(
    access,
    element('span', { class: `badge ${color}`, role: 'status' }, status),
    line('notice brass', access.Hold && showRunningHold(access.Hold)),
    line('notice brass', showBusy(access)),
    line('when', !allowed && !worksWhenHoldEnds(access) && when),
    line('', !allowed && !changesAt && t('guest.askHost', { host })),
    pinPart(key),
    passcodePart(key),
    element('div', {}, ...access.Closures.map((closure) => line('notice brass', showSuspension(closure)))),
    line('hint', showAllowance(access)),
    controls(access, presses),
  );
}

/** Once a pass is over, all that is left to do is to stop what still runs. */
export const runningCard = (access: UserAccess, presses: Presses): Child =>
  isRunning(access) &&
  card(access, null, controls({ ...access, Access: { ...access.Access, allowed: false } }, presses));
