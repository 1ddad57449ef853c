import { openPage } from '../support/browser';
import { scratch } from '../support/cleanup';
import { operation, operations } from '../support/contract';
import { underPath } from '../support/path-proxy';
import { serve } from '../support/server';
import { eventually } from '../support/wait';

const shownIds = (page) => page.locator('.opblock-summary-operation-id').allTextContents();

test('a newcomer runs the first section from top to bottom, doing only what the page says', async () => {
  // The page must call the server that it came from.
  const server = await serve({ DATA_DIR: scratch(), PUBLIC_URL: 'http://127.0.0.1:9' });
  const { page, outside } = await openPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  await page.goto(server.url);
  const answers = {};

  const blockOf = (id) => page.locator(`.opblock[id$="-${id}"]`);
  // A real click first waits for two still frames, and drawing this page is most of the test's time.
  const toggle = (id) => blockOf(id).locator('.opblock-summary-control').dispatchEvent('click');

  async function opened(id, use) {
    await toggle(id);
    await use();
    await toggle(id);
  }

  /** What the description says to take from elsewhere. */
  function takenFields(description) {
    const [, field, path, from] = /(\w+) is the ([\w.]+) that (\w+) answered/.exec(description) ?? [];
    return field && { [field]: path.split('.').reduce((value, key) => value[key], answers[from]) };
  }

  async function execute(id, { example, fields } = {}) {
    const block = blockOf(id);
    const body = block.locator('textarea.body-param__text');
    if (operation(id).requestBody)
      await eventually(async () => (await body.inputValue()) !== '', 'the example');
    if (example) {
      await block.locator('.examples-select select').selectOption(example);
      const phone = example === 'tenant' ? '13900139000' : '13800138000';
      await eventually(async () => (await body.inputValue()).includes(phone), 'the other example');
    }
    if (fields)
      await body.fill(
        JSON.stringify(JSON.parse(await body.inputValue()), (name, value) => fields[name] ?? value),
      );
    const [response] = await Promise.all([
      page.waitForResponse(`**${operation(id).path}`),
      block.locator('button.execute').dispatchEvent('click'),
    ]);
    expect([id, response.ok() || (await response.text())]).toEqual([id, true]);
    await block.locator('.live-responses-table').waitFor();
    answers[id] = await response.json();
    if (process.env.SCREENSHOTS) await block.screenshot({ path: `${process.env.SCREENSHOTS}/${id}.png` });
  }

  await page.locator('.opblock').first().waitFor();
  const inPageOrder = await shownIds(page);
  expect([inPageOrder.length, inPageOrder[0], inPageOrder.at(-1)]).toEqual([15, 'register', 'logout']);
  for (const id of inPageOrder) {
    await opened(id, async () => {
      const description = await blockOf(id).locator('.opblock-description').first().innerText();
      const [, example] = /log in as the (landlord|tenant)/.exec(description) ?? [];
      if (example) await opened('login', () => execute('login', { example }));
      await execute(id, { fields: takenFields(description) });
      if (description.includes('Run both examples')) await execute(id, { example: 'tenant' });
    });
  }

  expect(answers.addMachine.Machine).toMatchObject({ machineName: '前门', userPass: '771904' });
  expect(answers.listUserAccess.Machines).toMatchObject([{ Machine: { userPass: '771904' } }]);
  await page.evaluate('scrollTo(0, 0)');
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/page.png` });
  expect(outside).toEqual([]);
  expect(errors).toEqual([]);
}, 600_000);

test('the page starts short, and the filter finds an operation in a closed section', async () => {
  const { page } = await openPage();
  await page.goto((await serve({ DATA_DIR: scratch() })).url);
  await page.locator('.opblock').first().waitFor();
  const first = await shownIds(page);
  const convention = page.getByText('Every API route is');
  expect(await convention.isVisible()).toBe(false);
  await page.getByText('Conventions').click();
  expect(await convention.isVisible()).toBe(true);
  for (const [phrase, ids] of [
    ['REVOKEACCESS', ['revokeAccess']],
    ['/api/delMachines', ['deleteMachines']],
    ['webhook delete ', ['deleteWebhook']],
    ['批量上报', ['reportOperations']],
    ['nothing of the kind', []],
    ['/', operations.map(({ id }) => id)],
    ['', first],
  ]) {
    await page.locator('.operation-filter-input').fill(phrase);
    const wanted = ids.toSorted().join();
    await eventually(
      async () => (await shownIds(page)).sort().join() === wanted,
      `the matches of "${phrase}"`,
    );
  }
});

test.each(['/', '/docs/'])(
  "Try it out and the console's link stay under a proxy's path, from %s",
  async (path) => {
    const { url } = await underPath(await serve({ DATA_DIR: scratch() }));
    const { page } = await openPage();
    await page.goto(url + path);
    const link = await page.getByRole('link', { name: 'console' }).evaluate(({ href }) => href);
    expect((await fetch(link)).url).toBe(`${url}/console`);
    const block = page.locator('.opblock[id$="-register"]');
    await block.locator('.opblock-summary-control').click();
    await eventually(async () => (await block.locator('textarea').inputValue()) !== '', 'the example');
    const [response] = await Promise.all([
      page.waitForResponse('**/api/register'),
      block.getByRole('button', { name: 'Execute' }).click(),
    ]);
    expect(await response.json()).toMatchObject({ Status: 'Success' });
  },
);
