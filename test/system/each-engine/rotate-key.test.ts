import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { SecretBox } from '../../../src/platform/secrets/secret-box';
import { scratch } from '../../support/cleanup';
import { answersOf, fillDatabase } from '../../support/filled';
import { latchkey, launchLatchkey } from '../../support/process';
import { serve, startServer } from '../../support/server';
import { dump, MILLION, SECRET_KEY } from '../../support/storage';
import { TOUR_SETTINGS } from '../../support/tour';
import { eventually } from '../../support/wait';
import { addReceiver } from '../../support/webhooks';

const NEW_SECRET_KEY = '0ffe'.repeat(16);
const rotate = ({ env }) => latchkey(['rotate-key'], { ...env, NEW_SECRET_KEY });

/** The columns with a value that this key opens. */
async function columnsOpenedBy(key, { env }) {
  const [box, opened] = [new SecretBox(Buffer.from(key, 'hex')), new Set()];
  for (const [table, rows] of Object.entries(await dump(env))) {
    for (const [column, value] of rows.flatMap((row) => Object.entries(JSON.parse(row)))) {
      try {
        if (box.open(value)) opened.add(`${table}.${column}`);
      } catch {
        // Most values are not sealed at all.
      }
    }
  }
  return [...opened];
}

test('it is refused while any server runs; afterwards only the new key opens anything, and all goes on', async () => {
  const server = await startServer(TOUR_SETTINGS);
  const tokens = await fillDatabase(server);
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  const pay = () => owner.adjust(guest, Mac, 5, {}, { 'idempotency-key': 'cash' });
  await pay();
  const hook = await addReceiver(owner);
  const [answers, sealed] = [await answersOf(server, tokens), await columnsOpenedBy(SECRET_KEY, server)];
  const worker = await server.sibling(['worker']);
  for (const running of [server, worker]) {
    expect(await rotate(server)).toMatchObject({ code: 1, stderr: expect.stringContaining('is running') });
    await running.stop();
  }
  expect(await latchkey(['rotate-key'], server.env)).toMatchObject({ code: 2 });
  expect(await rotate({ env: { ...server.env, SECRET_KEY: '1'.repeat(64) } })).toMatchObject({ code: 2 });

  expect(await rotate(server)).toMatchObject({ code: 0 });
  expect(await rotate(server)).toMatchObject({ code: 0, stdout: expect.stringContaining('already') });
  expect(await columnsOpenedBy(SECRET_KEY, server)).toEqual([]);
  expect(await columnsOpenedBy(NEW_SECRET_KEY, server)).toEqual(sealed);
  expect(await latchkey(['serve'], server.env)).toMatchObject({ code: 2 });
  server.env.SECRET_KEY = NEW_SECRET_KEY;
  await server.start();
  expect(await answersOf(server, tokens)).toEqual(answers);
  await pay();
  expect(await guest.balance(Mac)).toBe(5);
  await guest.report(Mac);
  await server.drained();
  expect(hook.events()).toMatchObject([{ type: 'machine.used' }]);
});

test('killed midway, it leaves everything under the old key', async () => {
  const server = await startServer();
  const { owner, Mac } = await server.fixture();
  await server.stop();
  const copied = 'name, type, moneyCents, adminPass, userPass';
  await server.sql(
    `INSERT INTO machines (mac, ${copied}) SELECT n, ${copied} FROM machines, ${MILLION} WHERE n < 300000`,
  );
  const running = launchLatchkey(['rotate-key'], { ...server.env, NEW_SECRET_KEY });
  await eventually(() => running.stderr.includes('so far'), 'some progress');
  expect(await running.stop('SIGKILL')).toBe('SIGKILL');
  await server.start();
  expect(await owner.passcodes(Mac)).toEqual(['admin-secret', 'user-secret']);
});

test('the key file is replaced and the old key kept, also by a second run after an interruption', async () => {
  const server = await serve({ DATA_DIR: scratch() });
  const { owner, Mac } = await server.fixture();
  await server.stop();
  const file = `${server.env.DATA_DIR}/secret.key`;
  const oldKey = readFileSync(file, 'utf8');
  await rotate(server);
  writeFileSync(file, oldKey);
  expect(await rotate(server)).toMatchObject({ code: 0 });
  const kept = readdirSync(server.env.DATA_DIR).find((name) => name.startsWith('secret.key.before'));
  expect(readFileSync(`${server.env.DATA_DIR}/${kept}`, 'utf8')).toBe(oldKey);
  await server.start();
  expect(await owner.passcodes(Mac)).toHaveLength(2);
});
