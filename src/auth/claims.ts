// The 2016 apps say who they are beside the token.
import type { Caller } from '../access/caller.js';
import { isJsonObject } from '../http/request/body.js';
import { spellings } from '../http/request/spellings.js';
import { refuse } from '../platform/errors/refuse.js';
import { canonicalPhone } from '../platform/values/phone.js';

export const isSent = (value: unknown): boolean => value !== undefined && value !== null && value !== '';

function reads(reader: (sent: unknown) => unknown, sent: unknown, expected: unknown): boolean {
  try {
    return isSent(sent) && reader(sent) === expected;
  } catch {
    return false;
  }
}

/** If the body has `UserId` or `Phone`, one of them must be the caller's. */
export function assertFitsClaims({ id, phone }: Caller, body: unknown): void {
  if (!isJsonObject(body)) return;
  const { UserId, Phone } = body;
  const fits =
    (!isSent(UserId) && !isSent(Phone)) ||
    UserId === id ||
    reads(spellings.integer, UserId, id) ||
    reads((sent) => canonicalPhone(spellings.phone(sent) ?? ''), Phone, phone && canonicalPhone(phone));
  if (!fits) throw refuse.notTheCaller(isSent(Phone) ? 'Phone' : 'UserId');
}
