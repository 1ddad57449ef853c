import { freePort } from '../../tools/local/daemons';
import { scratch } from '../support/cleanup';
import { shell } from '../support/process';
import { serve } from '../support/server';

test('while DATA_DIR takes no more, reads go on, a metric and the log say why writes fail, and it recovers', async () => {
  const server = await serve({ DATA_DIR: scratch(), METRICS_PORT: String(await freePort()) });
  const { owner, guest, Mac } = await server.fixture();
  await owner.grant(guest, Mac, 3);
  const key = await guest.key('write');
  await server.drained();
  // A limit on file size stands in for a full disk.
  const limitFiles = (size) => shell(`prlimit --pid ${server.process.child.pid} --fsize=${size}:unlimited`);

  await limitFiles(1);
  expect(await owner.tryUpdate(guest, Mac, 5)).toBe('unavailable');
  for (const reader of [guest, key]) expect(await reader.passcodes(Mac)).toEqual(['user-secret']);
  expect(await server.outcome('checkReady')).toBe('ok');
  expect(await server.metric('latchkey_database_write_failures_total{cause="no_space"}')).toBeGreaterThan(0);
  await server.logged(/disk is full/);

  await limitFiles('unlimited');
  await owner.update(guest, Mac, 5);
  expect(await guest.passcodes(Mac)).toEqual([]);
});
