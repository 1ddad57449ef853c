import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { openPage } from '../support/browser';
import { atEnd, scratch } from '../support/cleanup';
import { operation } from '../support/contract';
import { serve } from '../support/server';
import { eventually } from '../support/wait';

test('a newcomer goes from register to the log in Swagger UI, with the examples as they stand', async () => {
  const server = await serve({ DATA_DIR: scratch() });
  const { page, outside } = await openPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(server.url);

  /** `edit` stands for typing over the example. */
  async function execute(id, edit) {
    const block = page.locator(`#operations-${operation(id).tags[0]}-${id}`);
    await block.locator('.opblock-summary-control').click();
    const body = block.locator('textarea.body-param__text');
    await eventually(async () => (await body.inputValue()) !== '', 'the example');
    if (edit) await body.fill(edit(await body.inputValue()));
    const [response] = await Promise.all([
      page.waitForResponse(`**${operation(id).path}`),
      block.getByRole('button', { name: 'Execute' }).click(),
    ]);
    const answer = await response.json();
    expect(answer).toMatchObject({ Status: 'Success' });
    await block.locator('.live-responses-table').getByText(answer.Msg).waitFor();
    if (process.env.SCREENSHOTS) await block.screenshot({ path: `${process.env.SCREENSHOTS}/${id}.png` });
    await block.locator('.opblock-summary-control').click();
    return answer;
  }

  async function authorize(token) {
    await page.locator('.scheme-container button.authorize').click();
    const dialog = page.locator('.modal-ux');
    const logout = dialog.getByRole('button', { name: 'Remove authorization' });
    if (await logout.isVisible()) await logout.click();
    await dialog.locator('input').fill(token);
    await dialog.getByRole('button', { name: 'Apply credentials' }).click();
    await dialog.locator('button.btn-done').click();
  }

  await execute('register');
  const landlord = (await execute('login')).User.token;
  await authorize(landlord);
  expect((await execute('addMachine')).Machine).toMatchObject({ machineName: '前门', userPass: '771904' });

  const asTenant = (example) => example.replace('13800138000', '13900139000');
  await execute('register', asTenant);
  await authorize((await execute('login', asTenant)).User.token);
  await execute('applyForPermission');
  await authorize(landlord);
  await execute('decideApplication');
  await execute('reportOperation');
  expect((await execute('listMachineLog')).MachineLog).toMatchObject([{ action: '0', authorized: true }]);

  await eventually(() => server.logLines.filter(({ msg }) => msg === 'push').length === 2, 'both pushes');
  await page.evaluate('scrollTo(0, 0)');
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/page.png` });
  expect(outside).toEqual([]);
  expect(errors).toEqual([]);
});

test.each(['/locks/', '/locks/docs/'])("Try it out stays under a proxy's path, from %s", async (path) => {
  const server = await serve({ DATA_DIR: scratch() });
  const proxy = createServer((incoming, outgoing) => {
    const { url, method, headers } = incoming;
    if (!url.startsWith('/locks/')) return outgoing.writeHead(404).end();
    const pass = (answer) => answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
    return incoming.pipe(request(server.url + url.slice('/locks'.length), { method, headers }, pass));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => proxy.close().closeAllConnections());
  const { page } = await openPage();
  await page.goto(`http://127.0.0.1:${proxy.address().port}${path}`);
  const block = page.locator('#operations-auth-register');
  await block.locator('.opblock-summary-control').click();
  await eventually(async () => (await block.locator('textarea').inputValue()) !== '', 'the example');
  const [response] = await Promise.all([
    page.waitForResponse('**/api/register'),
    block.getByRole('button', { name: 'Execute' }).click(),
  ]);
  expect(await response.json()).toMatchObject({ Status: 'Success' });
});
