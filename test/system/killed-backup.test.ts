import { readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { scratch } from '../support/cleanup';
import { finish, latchkey, launchLatchkey, ROOT } from '../support/process';
import { newStorage } from '../support/storage';
import { eventually } from '../support/wait';

let storage, folder;
beforeAll(async () => {
  storage = await newStorage('sqlite');
  await latchkey(['migrate'], storage);
});
beforeEach(() => void (folder = scratch()));

const files = () => readdirSync(folder).sort();
const backUp = async (name) =>
  expect(await latchkey(['backup', `${folder}/${name}`], storage)).toMatchObject({ code: 0 });

async function heldBackup(name) {
  const running = launchLatchkey(['backup', `${folder}/${name}`], {
    ...storage,
    NODE_OPTIONS: `--require "${ROOT}/test/support/hold-rename.cjs"`,
  });
  const isDraft = (file) => file.endsWith(`${running.child.pid}.partial`);
  return { running, draft: await eventually(() => files().find(isDraft), 'the draft') };
}

test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])(
  '%s removes the draft, and leaves the earlier backup',
  async (signal) => {
    await backUp('nightly.gz');
    const earlier = readFileSync(`${folder}/nightly.gz`);
    const { running } = await heldBackup('nightly.gz');
    expect(await running.stop(signal)).toBe(signal);
    expect(files()).toEqual(['nightly.gz']);
    expect(readFileSync(`${folder}/nightly.gz`)).toEqual(earlier);
  },
);

test('after kill -9, the next backup into that folder removes the draft, and nothing else', async () => {
  const [killed, slow] = [await heldBackup('monday.gz'), await heldBackup('tuesday.gz')];
  await killed.running.stop('SIGKILL');
  const { pid } = killed.running.child;
  const ofAnotherHost = `monday.gz.0123456789ab-${pid}.partial`;
  const others = [ofAnotherHost, `film.${pid}.partial`, `${killed.draft}.kept`];
  for (const name of others) writeFileSync(`${folder}/${name}`, '');
  const link = `link-${killed.draft}`;
  symlinkSync(others[0], `${folder}/${link}`);

  await backUp('tuesday.gz');
  expect(files()).toEqual([...others, link, slow.draft, 'tuesday.gz'].sort());
  expect(await finish(slow.running)).toMatchObject({ code: 0 });
});
