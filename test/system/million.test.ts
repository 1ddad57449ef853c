// A million log entries go through an import, an export, a backup and a restore on the other engine.
import { scratch } from '../support/cleanup';
import { oldDatabase, oldHash } from '../support/old-server';
import { finish, latchkey, launchLatchkey } from '../support/process';
import { serve } from '../support/server';
import { MILLION, newStorage, onMysql, sql } from '../support/storage';
import { eventually, sleep } from '../support/wait';

const MAX_MEGABYTES = 300;

let from;
beforeAll(async () => {
  from = await oldDatabase({
    user: [{ id: 1, userName: '=房东', phone: '110', passWord: oldHash('12345') }],
    machine: [1, 2].map((id) => ({ id, macAddress: `door-${id}`, machineName: '前门' })),
    user_machine: [1, 2].map((id) => ({ id, userId: 1, machineId: id, permission: 2 })),
  });
  await onMysql(
    from,
    `INSERT INTO machine_usage SELECT n + 1, 1, 1 + n % 2, n % 2, '2016-08-06 02:57:53' + INTERVAL n SECOND FROM ${MILLION} ORDER BY n`,
  );
});

async function withinMemory(what, args, env) {
  const running = launchLatchkey(args, env);
  let peak = 0;
  const sampler = setInterval(
    () => running.child.exitCode === null && (peak = Math.max(peak, running.peakMegabytes())),
    100,
  );
  expect(await finish(running).finally(() => clearInterval(sampler))).toMatchObject({ code: 0 });
  report(what, peak);
}

function report(what, megabytes) {
  process.stderr.write(`${what}: ${Math.round(megabytes)} MB at most\n`);
  expect(megabytes).toBeGreaterThan(0);
  expect(megabytes).toBeLessThan(MAX_MEGABYTES);
}

test.each([
  ['sqlite', 'mysql'],
  ['mysql', 'sqlite'],
])(
  'into %s and on to %s, each step under 300 MB',
  async (engine, other) => {
    const target = await newStorage(engine);
    const interrupted = launchLatchkey(['import', '--from', from], target);
    await eventually(() => interrupted.stderr.includes('machine_usage'), 'progress');
    await interrupted.stop('SIGKILL');
    expect(await latchkey(['serve'], target)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('run it again'),
    });
    await withinMemory(`import into ${engine}`, ['import', '--from', from], target);

    const server = await serve(target);
    const { token } = (await server.call('login', { Phone: '110', Password: '12345' })).User;
    const response = await fetch(`${server.url}/admin/exportMachineLog`, {
      method: 'POST',
      body: JSON.stringify({ Token: token, MacList: [{ Mac: 'All' }] }),
    });
    // A client that stalls must not make the server buffer the rest.
    await sleep(2000);
    let [lines, tail] = [0, Buffer.alloc(0)];
    for await (const chunk of response.body) {
      for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
      tail = Buffer.concat([tail, chunk]).subarray(-300);
    }
    expect(lines).toBe(1_000_001);
    expect(tail.toString()).toEqual(expect.stringMatching(/\n1000000,.*'=房东.*\r\n$/));
    report(`export from ${engine}`, server.process.peakMegabytes());

    const [file, copy] = [`${scratch()}/backup.gz`, await newStorage(other)];
    await withinMemory(`backup of ${engine}`, ['backup', file], target);
    await withinMemory(`restore into ${other}`, ['restore', file], copy);
    expect(await sql(copy, 'SELECT COUNT(*) AS count FROM log_entries')).toEqual([{ count: 1_000_000 }]);
  },
  900_000,
);
