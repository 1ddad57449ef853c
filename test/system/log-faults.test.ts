import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { freePort } from '../../tools/local/daemons';
import { scratch } from '../support/cleanup';
import { launch, ROOT, shell } from '../support/process';
import { Server, serve } from '../support/server';
import { atOnce, eventually } from '../support/wait';

const DROPPED = 'latchkey_log_lines_dropped_total';

/** Calls until lines are dropped. Every call must be answered. */
const callUntilDropping = (server) =>
  eventually(async () => {
    expect(new Set(await atOnce(200, () => server.outcome('logout')))).toEqual(new Set(['invalid_token']));
    return (await server.metric(DROPPED)) > 0;
  }, 'dropped lines');

const start = async () => serve({ DATA_DIR: scratch(), METRICS_PORT: String(await freePort()) });

test.each([
  ['closed', (pipe) => pipe.destroy()],
  ['not read', (pipe) => pipe.pause()],
])(
  "when the log's pipe is %s, it serves on, counts what it drops, and stops on SIGTERM",
  async (_, spoil) => {
    const server = await start();
    const { child } = server.process;
    spoil(child.stdout);
    await callUntilDropping(server);
    child.kill('SIGTERM');
    await eventually(() => child.exitCode === 0, 'a clean exit');
    child.stdout.destroy();
  },
);

test('a reader that comes back gets whole lines, and is told how many it missed', async () => {
  const server = await start();
  server.process.child.stdout.pause();
  await callUntilDropping(server);
  server.process.child.stdout.resume();
  expect((await server.logged(/lines were dropped/)).dropped).toBe(await server.metric(DROPPED));
});

test("when the log's file can grow no more, it serves on, and writes again once it can", async () => {
  const [DATA_DIR, PORT, METRICS_PORT, limit] = [scratch(), await freePort(), await freePort(), 2 ** 26];
  const file = `${DATA_DIR}/log`;
  writeFileSync(file, '');
  truncateSync(file, limit - 5000);
  const command = `exec prlimit --fsize=${limit}:unlimited ${process.execPath} ${ROOT}/dist/cli/main.js serve >> ${file}`;
  const running = launch('sh', ['-c', command], { DATA_DIR, PORT, METRICS_PORT });
  const server = Object.assign(new Server({ METRICS_PORT }), { url: `http://127.0.0.1:${PORT}` });
  await eventually(() => server.outcome('checkReady').catch(() => false), 'the start');
  await callUntilDropping(server);
  await shell(`prlimit --pid ${running.child.pid} --fsize=unlimited`);
  expect(await running.stop()).toBe(0);
  const lines = readFileSync(file)
    .subarray(limit - 5000)
    .toString()
    .trim()
    .split('\n');
  expect(lines.map((line) => JSON.parse(line).msg)).toContain('stopping');
});
