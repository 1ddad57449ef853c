import { scratch } from '../support/cleanup';
import { answersOf, fillDatabase } from '../support/filled';
import { latchkey } from '../support/process';
import { serve } from '../support/server';
import { dump, newStorage } from '../support/storage';
import { TOUR_SETTINGS } from '../support/tour';

test.each([
  ['sqlite', 'mysql'],
  ['mysql', 'sqlite'],
])('a backup of %s, restored on %s, has the same rows and gives the same answers', async (from, to) => {
  const server = await serve({ ...(await newStorage(from)), ...TOUR_SETTINGS });
  const [tokens, file, target] = [await fillDatabase(server), `${scratch()}/backup.gz`, await newStorage(to)];
  expect((await latchkey(['backup', file], server.env)).code).toBe(0);
  expect((await latchkey(['restore', file], target)).code).toBe(0);
  expect(await dump(target)).toEqual(await dump(server.env));
  expect(await answersOf(await serve(target), tokens)).toEqual(await answersOf(server, tokens));
});

test('REDIS_URL also works without DATABASE_URL', async () => {
  const server = await serve({ ...(await newStorage('sqlite')), REDIS_URL: process.env.TEST_REDIS_URL });
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  await server.drained();
  expect(await server.sql('SELECT state FROM outbox')).toEqual([{ state: 'delivered' }]);
});
