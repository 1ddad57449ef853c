import { readFileSync } from 'node:fs';
import { scratch } from '../support/cleanup';
import { ROOT, shell } from '../support/process';
import { serve } from '../support/server';
import { eventually } from '../support/wait';

test("the README's tour runs, and its pushes are printed", async () => {
  const server = await serve({ DATA_DIR: scratch() });
  const [, script] = /## A tour with curl[^]*?```sh\n([^]*?)```/.exec(
    readFileSync(`${ROOT}/README.md`, 'utf8'),
  );
  const answers = (await shell(script.replace('http://127.0.0.1:8080', server.url)))
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(answers.map(({ Status }) => Status)).toEqual(Array(7).fill('Success'));
  expect(answers.at(-1).MachineLog).toMatchObject([{ authorized: true, User: { userName: 'Tenant' } }]);
  const pushes = () =>
    server.logLines.filter(({ msg }) => msg === 'push').map(({ payload }) => payload.Action);
  await eventually(() => pushes().length === 2, 'both pushes');
  expect(pushes().sort()).toEqual(['applyPermission', 'updateShenQingStatus']);
});
