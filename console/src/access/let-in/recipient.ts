// Who gets the access: someone with an account, or whoever opens a link.
import { t } from 'i18next';
import type { GroupMember, NewInvitation, User, UserRef } from 'latchkey-sdk';
import { useState } from 'react';
import { api, phoneOrEmail } from '../../api/client';
import type { Door } from '../../api/doors';
import { type ActionFormProps, required } from '../../ui/action-form';
import { needsCount, readCount } from '../../ui/numbers';
import type { Terms } from '../../words/terms';
import { addDays, DAY_MS, wallClockAt } from '../../words/time';
import { nameOf } from '../../words/values';

/** What the page that opened the dialog already knows. */
export interface Preset {
  door?: Door;
  groupId?: number;
  person?: User;
  byLink?: boolean;
  /** `person` is in the group already, and only their dates change. */
  member?: GroupMember;
}

export interface Recipient {
  way: 'account' | 'link';
  identity: string;
  label: string;
  maxAccepts: string;
  linkDays: string;
}

export const newRecipient = ({ byLink }: Preset): Recipient => ({
  way: byLink ? 'link' : 'account',
  identity: '',
  label: '',
  maxAccepts: '1',
  linkDays: '7',
});

export function recipientFaults(
  { way, identity, maxAccepts }: Recipient,
  { person }: Preset,
): Record<string, string | null> {
  if (way === 'link') return { maxAccepts: needsCount(maxAccepts) };
  return { identity: person ? null : required(identity) };
}

/** `person` is the account that was typed or preset, once it is known. */
export function whoOf({ way, identity, maxAccepts }: Recipient, person: User | undefined): string {
  if (way === 'link')
    return t('letIn.whoever', { count: needsCount(maxAccepts) ? 1 : Number(readCount(maxAccepts)) });
  if (!person) return identity.trim() || t('letIn.they');
  return identity === ''
    ? nameOf(person)
    : t('letIn.named', { name: nameOf(person), identity: identity.trim() });
}

interface Lookup {
  person: User | undefined;
  /** Present while the form must first find whose account was typed. */
  step: Pick<ActionFormProps, 'action' | 'submit' | 'isStep'> | undefined;
}

/** One wrong digit is someone else's phone, so the account's name is shown before it gets anything. */
export function useLookup({ way, identity }: Recipient, preset: Preset): Lookup {
  const [found, setFound] = useState<{ identity: string; person: User }>();
  if (way === 'link') return { person: undefined, step: undefined };
  const person = preset.person ?? (found?.identity === identity ? found.person : undefined);
  async function action(): Promise<void> {
    const { UserInfo } = await api.getUser({ body: { UserList: phoneOrEmail(identity) } });
    setFound({ identity, person: UserInfo });
  }
  return { person, step: person ? undefined : { action, submit: t('request.next'), isStep: true } };
}

export const userRefOf = ({ identity }: Recipient, { person }: Preset): UserRef =>
  person ? { UserId: person.id } : phoneOrEmail(identity);

/** The days count from the start of the access if that is still to come, so that a link made early lives to see it. */
function expiryOf(days: number, { start, zone }: Terms): string {
  // To the hour, so that a second try after a lost answer is the same request.
  const hour = new Date().setUTCMinutes(0, 0, 0);
  return start && start > wallClockAt(hour, zone)
    ? `${addDays(start, days)} ${start.slice(11)}`
    : new Date(hour + days * DAY_MS).toISOString();
}

export function linkToSend(
  { label, maxAccepts, linkDays }: Recipient,
  terms: Terms,
): Pick<NewInvitation, 'Label' | 'MaxAccepts' | 'ExpiresAt'> {
  return {
    Label: label || undefined,
    MaxAccepts: readCount(maxAccepts) ?? 1,
    ExpiresAt: expiryOf(Number(linkDays), terms),
  };
}

export const submitLabel = ({ way }: Recipient): string =>
  way === 'link' ? t('letIn.makeLink') : t('letIn.give');
