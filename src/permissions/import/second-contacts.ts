// Rows that have both a phone and an e-mail address. The phone names the person, unless the address did so first.
import type { Identity } from '../../access/identity.js';
import type { Reader } from '../../platform/database/queries.js';
import { chunksOf, groupBy } from '../../platform/values/collections.js';
import { inSlices } from '../../platform/values/slices.js';
import { findHolders, identityDigest } from './imported-people.js';
import type { PersonRow } from './person-rows.js';

const AT_ONCE = 250;

interface Row {
  asked: PersonRow;
  otherUserId?: number;
}

type RowWithBoth = Row & { asked: { otherIdentity: Identity } };

const hasBoth = (row: Row): row is RowWithBoth => row.asked.otherIdentity !== undefined;

/** Rows that share an address and differ in their phones are a family. */
function withOwnAddress(rows: Row[]): RowWithBoth[] {
  const byAddress = groupBy(rows, ({ asked }) => (asked.otherIdentity ?? asked.identity).key);
  return [...byAddress.values()]
    .filter((same) => same.every(({ asked }) => asked.identity.key === same[0]?.asked.identity.key))
    .flatMap((same) => same.filter(hasBoth));
}

/** A phone that is filled in later must not make a second person, whose end would leave the first one's key open. */
async function keepAddresses(db: Reader, importerId: number, rows: Row[]): Promise<void> {
  const digestOf = (identity: Identity): string => identityDigest(importerId, identity);
  await inSlices(chunksOf(withOwnAddress(rows), AT_ONCE), async (some) => {
    const known = await db.rows<{ identityDigest: string }>(
      'SELECT identityDigest FROM imported_people WHERE importerId = ? AND identityDigest IN (?)',
      importerId,
      some.flatMap(({ asked }) => [digestOf(asked.identity), digestOf(asked.otherIdentity)]),
    );
    const digests = new Set(known.map((person) => person.identityDigest));
    for (const { asked } of some) {
      const { identity: phone, otherIdentity: address } = asked;
      if (digests.has(digestOf(address)) && !digests.has(digestOf(phone)))
        Object.assign(asked, { identity: address, otherIdentity: phone });
    }
  });
}

/** Settles which of the two names each row's person, and finds whoever has the other. */
export async function settleSecondContacts(db: Reader, importerId: number, rows: Row[]): Promise<void> {
  await keepAddresses(db, importerId, rows);
  await inSlices(chunksOf(rows.filter(hasBoth), AT_ONCE), async (some) => {
    const ids = await findHolders(
      db,
      some.map(({ asked }) => asked.otherIdentity),
    );
    for (const [index, row] of some.entries()) row.otherUserId = ids[index];
  });
}
