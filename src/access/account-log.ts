// Writes the account log, in which a user sees who got in and what they changed.
import type { AccountAction, Via } from '../generated/models.js';
import { AccountEvent } from '../platform/database/entities/account-event.js';
import type { Transaction } from '../platform/database/queries.js';
import type { Caller } from './caller.js';

/** Where a call came from. */
export interface Source {
  via: Via;
  /** The client's IP address. */
  address: string;
  userAgent: string;
}

export const OPERATOR: Source = { via: 'operator', address: '', userAgent: '' };

const MAX_DETAIL_LENGTH = 255;

/** A pass's holder has no account. */
export const viaOf = ({ kind }: Caller): Via | undefined => (kind === 'pass' ? undefined : kind);

export async function logAccountEvent(
  tx: Transaction,
  userId: number,
  action: AccountAction,
  { via, address, userAgent }: Source,
  detail = '',
): Promise<void> {
  const event = { userId, action, via, address, userAgent, detail: detail.slice(0, MAX_DETAIL_LENGTH) };
  await tx.insert(AccountEvent, { ...event, createdAt: Date.now() });
}
