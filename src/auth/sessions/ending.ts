// Call these with the user's credential locked, so that no login or change of theirs slips past.
import { Not } from 'typeorm';
import type { Caller } from '../../access/caller.js';
import { Credential } from '../../platform/database/entities/credential.js';
import { WebSession } from '../../platform/database/entities/web-session.js';
import type { Transaction } from '../../platform/database/queries.js';

export async function endPhoneSession(tx: Transaction, userId: number): Promise<void> {
  const ended = { tokenDigest: null, pushToken: null, userAgent: null, loggedInAt: null, lastUsedAt: null };
  await tx.orm.update(Credential, { userId }, ended);
}

export async function endWebSessions(tx: Transaction, userId: number): Promise<void> {
  await tx.orm.delete(WebSession, { userId });
}

export async function endOwnSession(tx: Transaction, { id: userId, kind, digest }: Caller): Promise<void> {
  await (kind === 'web' ? tx.orm.delete(WebSession, { userId, digest }) : endPhoneSession(tx, userId));
}

export async function endOtherSessions(tx: Transaction, { id: userId, kind, digest }: Caller): Promise<void> {
  if (kind === 'web') await endPhoneSession(tx, userId);
  await tx.orm.delete(WebSession, { userId, digest: Not(digest) });
}
