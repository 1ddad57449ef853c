// A SIGHUP that comes before the server is ready. tls.test.ts has the later ones.
import { readFileSync } from 'node:fs';
import { scratch } from '../support/cleanup';
import { latchkey, launchLatchkey, ROOT, signalAt } from '../support/process';
import { eventually } from '../support/wait';

const WHILE_LOADING = { NODE_OPTIONS: `--import "${ROOT}/test/support/hangup-while-loading.mjs"` };

describe.each(['serve', 'worker'])('%s', (command) => {
  test.each([
    ['loads its modules', WHILE_LOADING],
    ['migrates', signalAt('SIGHUP', 'CREATE TABLE machines')],
  ])('outlives a SIGHUP while it %s', async (_, hangup) => {
    const running = launchLatchkey([command], { DATA_DIR: scratch(), PORT: '0', ...hangup });
    await eventually(() => running.child.signalCode ?? running.stdout.includes('is ready'), 'the start');
    expect(await running.stop()).toBe(0);
  });
});

test('any other command dies of it', async () => {
  expect(await latchkey(['migrate'], { DATA_DIR: scratch(), ...WHILE_LOADING })).toMatchObject({
    code: 'SIGHUP',
  });
});

// Node itself takes a moment to start, and systemd counts a death by SIGHUP as a clean exit.
test('the systemd unit restarts a server that SIGHUP has killed', () => {
  expect(readFileSync(`${ROOT}/docs/operators/deploying.md`, 'utf8')).toMatch(
    /^RestartForceExitStatus=SIGHUP$/m,
  );
});
