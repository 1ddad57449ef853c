import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from './schema.js';

// The rules stand here in full, since those of the running server may change again.
const MAC = /^[0-9a-f]{2}(?:\s?[:.\p{Pd}]?\s?[0-9a-f]{2}){5}$/u;

function macKey(former: string): string {
  const visible = former.replace(/\p{Cf}/gu, '').trim();
  return MAC.test(visible) ? visible.replace(/[^0-9a-f]/g, '') : former;
}

const emailKey = (former: string): string => /[^\s\p{Cf}](.*[^\s\p{Cf}])?/su.exec(former)?.[0] ?? former;

/** Where another row has the new key, this one keeps its own, and stays reachable by that spelling. */
async function rekey(
  runner: QueryRunner,
  table: string,
  column: string,
  keyOf: (former: string) => string,
): Promise<void> {
  const rows = (await runner.query(
    `SELECT id, ${column} AS former FROM ${table} WHERE ${column} IS NOT NULL ORDER BY id`,
  )) as { id: number; former: string }[];
  const taken = new Set(rows.map(({ former }) => former));
  for (const { id, former } of rows) {
    const key = keyOf(former);
    if (taken.has(key)) continue;
    taken.add(key);
    await runner.query(`UPDATE ${table} SET ${column} = ? WHERE id = ?`, [key, id]);
  }
}

/** A MAC with spaces or dots, and a MAC or an address with invisible marks, now have the key of their plain spelling. */
export class MoreSpellings1797811200037 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await rekey(runner, 'machines', 'macKey', macKey);
    await rekey(runner, 'users', 'emailKey', emailKey);
  }
}
