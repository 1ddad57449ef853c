import type { Identity } from '../../access/identity.js';
import { findUserIds } from '../../access/people.js';
import { ImportedPerson } from '../../platform/database/entities/imported-person.js';
import type { InvitationAcceptance } from '../../platform/database/entities/invitation-acceptance.js';
import type { Invitation } from '../../platform/database/entities/invitation.js';
import type { Reader, Transaction } from '../../platform/database/queries.js';
import { digest } from '../../platform/secrets/tokens.js';
import { chunksOf } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import { invitationsById } from '../invitations/offers.js';

/** Whom a row means. */
export interface Subject {
  identityDigest: string;
  /** Of the row's `otherIdentity`. */
  emailDigest?: string;
  userId?: number;
  isDeleted?: boolean;
  /** Made for them by an earlier import, and not accepted. */
  invitation?: Invitation;
  /** Takes the place of `invitation` if that has died or is being replaced. */
  formerInvitation?: Invitation;
  /** The invitation by which they came, if they had no account. */
  acceptedId?: number;
  /** The account was found by this phone or address, and has another now. */
  hasMoved?: boolean;
  /** Whoever has this phone or address now. */
  holderId?: number;
  /** The manager has shown that they know this account's phone. */
  isNamedByPhone?: boolean;
}

const AT_ONCE = 250;

export const identityDigest = (importerId: number, { kind, key }: Identity): string =>
  digest(`${importerId} ${kind} ${key}`);

/** The same for each phone or address that means one account. */
export const personKey = ({ userId, identityDigest }: Subject): string =>
  userId === undefined ? identityDigest : `user ${userId}`;

/** Whoever has each of these now. */
export const findHolders = (db: Reader, identities: Identity[]): Promise<(number | undefined)[]> =>
  findUserIds(
    db,
    identities.map(({ kind, text }) => (kind === 'phone' ? { Phone: text } : { Email: text })),
  );

async function subjectsAmong(
  tx: Transaction,
  importerId: number,
  identities: Identity[],
): Promise<Subject[]> {
  const digests = identities.map((identity) => identityDigest(importerId, identity));
  const known = await tx.rows<ImportedPerson>(
    'SELECT * FROM imported_people WHERE importerId = ? AND identityDigest IN (?)',
    importerId,
    digests,
  );
  const invitationIds = known.flatMap(({ invitationId }) => invitationId ?? []);
  // Locked, so that nobody accepts one while this import edits it.
  const invitations = await invitationsById(tx, invitationIds, tx.dialect.forUpdate);
  const acceptances = await tx.rows<InvitationAcceptance>(
    'SELECT * FROM invitation_acceptances WHERE invitationId IN (?)',
    invitationIds,
  );
  const holders = await findHolders(tx, identities);

  const subjects = digests.map((each, index): Subject => {
    const earlier = known.find((person) => person.identityDigest === each);
    const invitation = invitations.find(({ id }) => id === earlier?.invitationId);
    // Phones are not verified, so whoever registers an invited one gains nothing by that.
    const userId = earlier
      ? (earlier.userId ?? acceptances.find(({ invitationId }) => invitationId === invitation?.id)?.userId)
      : holders[index];
    const emailDigest = earlier?.emailDigest ?? undefined;
    if (userId === undefined)
      return { identityDigest: each, emailDigest, holderId: holders[index], invitation };
    return {
      identityDigest: each,
      userId,
      acceptedId: invitation?.id,
      hasMoved: !invitation && userId !== holders[index],
      isNamedByPhone: identities[index]?.kind === 'phone' && userId === holders[index],
    };
  });
  const users = await tx.rows<{ id: number; deletedAt: number | null }>(
    `SELECT id, deletedAt FROM users WHERE id IN (?) ${tx.dialect.forShare}`,
    subjects.flatMap(({ userId }) => userId ?? []),
  );
  return subjects.map((subject) => ({
    ...subject,
    isDeleted: users.some(({ id, deletedAt }) => id === subject.userId && deletedAt !== null),
  }));
}

/** Finds whom each identity means, by its `identityDigest`. A phone keeps the meaning that this manager's first import gave it. */
export async function findSubjects(
  tx: Transaction,
  importerId: number,
  identities: Identity[],
): Promise<Map<string, Subject>> {
  const subjects = new Map<string, Subject>();
  await inSlices(chunksOf(identities, AT_ONCE), async (some) => {
    for (const subject of await subjectsAmong(tx, importerId, some))
      subjects.set(subject.identityDigest, subject);
  });
  return subjects;
}

/** Every phone and address by which this manager's sheets have named these subjects' accounts. */
export function otherIdentities(
  tx: Transaction,
  importerId: number,
  subjects: Subject[],
): Promise<Subject[]> {
  return tx.rows<Pick<Subject, 'identityDigest' | 'userId'>>(
    `SELECT p.identityDigest, COALESCE(p.userId, a.userId) AS userId
     FROM imported_people p LEFT JOIN invitation_acceptances a ON a.invitationId = p.invitationId
     WHERE p.importerId = ? AND COALESCE(p.userId, a.userId) IN (?)`,
    importerId,
    subjects.flatMap(({ userId }) => userId ?? []),
  );
}

export async function rememberSubjects(
  tx: Transaction,
  importerId: number,
  subjects: Subject[],
): Promise<void> {
  // A row whose period is over makes no invitation, and so binds its phone to nothing.
  const bound = subjects.filter(({ userId, invitation }) => userId ?? invitation);
  await inSlices(chunksOf(bound, AT_ONCE), async (some) => {
    await tx.run(
      'DELETE FROM imported_people WHERE importerId = ? AND identityDigest IN (?)',
      importerId,
      some.map((subject) => subject.identityDigest),
    );
    await tx.insertAll(
      ImportedPerson,
      some.map((subject) => ({
        importerId,
        identityDigest: subject.identityDigest,
        emailDigest: subject.emailDigest ?? null,
        userId: subject.userId ?? null,
        invitationId: subject.invitation?.id ?? subject.acceptedId ?? null,
      })),
    );
  });
}

export const isOfImport = async (
  tx: Transaction,
  { id, creatorId, hasParts }: Invitation,
): Promise<boolean> =>
  hasParts && (await tx.orm.existsBy(ImportedPerson, { importerId: creatorId, invitationId: id }));
