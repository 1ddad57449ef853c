import { createHash } from 'node:crypto';
import argon2 from 'argon2';
import { newId, newPhone, PASSWORD, Person } from './client';
import { sql } from './storage';

let passwordHash;

/** A logged-in user, written to the database. Registering and logging in would cost each of hundreds two slow hashes. */
export async function seedUser({ url, env }) {
  passwordHash ??= argon2.hash(PASSWORD, { memoryCost: 1024, timeCost: 2, parallelism: 1 });
  const [phone, token, cid] = [newPhone(), newId().repeat(4), newId()];
  const inserted = await sql(
    env,
    "INSERT INTO users (name, phone, registerType, createdAt) VALUES ('测试', ?, 0, ?)",
    phone,
    Date.now(),
  );
  const id = inserted.insertId ?? inserted.lastInsertRowid;
  await sql(
    env,
    'INSERT INTO credentials (userId, passwordHash, passwordVersion, tokenDigest, pushToken, lastUsedAt) VALUES (?, ?, 0, ?, ?, ?)',
    id,
    await passwordHash,
    createHash('sha256').update(token).digest('hex'),
    cid,
    Date.now(),
  );
  return Object.assign(new Person(url, token), { id, phone, cid });
}
