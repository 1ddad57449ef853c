import axe from 'axe-core';
import { newMac, newPhone } from '../../support/client';
import { house, PHONE } from '../../support/console';
import { sharedServer } from '../../support/server';
import { workbook } from '../../support/workbooks';
import {
  apply,
  cellOf,
  DESK,
  drop,
  isInSight,
  openImport,
  reconnect,
  rowsOf,
  scrollsSideways,
} from './import-tab';

const server = sharedServer();

test('a sheet of doors changes nothing until it is confirmed, and hides its passcodes', async () => {
  const owner = await server.user();
  const Mac = newMac();
  const tab = await openImport(server, owner, 'doors');
  await drop(
    tab,
    workbook([
      ['MAC', 'Name', 'Passcode'],
      [Mac, 'Street door', '004821'],
    ]),
  );
  await tab.shows('New: 1');
  expect(await tab.text()).not.toContain('004821');
  await tab.fill({ 'Show passcodes': true });
  expect(await cellOf(tab, Mac, 'Passcode').innerText()).toBe('004821');
  expect((await owner.call('listMachines')).Total).toBe(0);
  await apply(tab);
  expect(await owner.passcodes(Mac)).toEqual(['004821']);
});

test('doors are shown by name, and a warning stands beside its cell and above the rows', async () => {
  const { owner, guest, Mac } = await house(server);
  const twins = [
    await owner.addMachine({ MachineName: 'Shed' }),
    await owner.addMachine({ MachineName: 'Shed' }),
  ];
  await owner.group([Mac]);
  const tab = await openImport(server, owner, 'people', PHONE);
  await drop(tab, [
    'Name,Phone,Doors,Room,Until',
    `Ann,${guest.phone},${Mac}; Stairway B,Front door,2040-06-30`,
    `Bob,${newPhone()},${twins.join(';')},Attic,2020-06-30`,
  ]);
  expect(await cellOf(tab, 'Ann', 'Doors').innerText()).toBe('Stairway B (group) and Front door');
  expect(await cellOf(tab, 'Bob', 'Doors').innerText()).toBe(`Shed (${twins[0]}) and Shed (${twins[1]})`);
  expect(await cellOf(tab, 'Bob', 'Until').innerText()).toContain('This end has passed');
  expect(await rowsOf(tab).first().innerText()).toContain('Bob');
  expect(await isInSight(tab.page.getByText('The column "Room" is not read'))).toBe(true);
  expect(await isInSight(tab.page.getByText('Row 3: This end has passed'))).toBe(true);
  expect(await tab.button('Import it').isEnabled()).toBe(true);
});

test.each([
  ['at a desk', DESK],
  ['on a phone', PHONE],
])('%s, the one refused row of 5,000 comes first, with its reason in sight', async (_, options) => {
  const { owner } = await house(server);
  const tab = await openImport(server, owner, 'people', options);
  const header = 'Name,Phone,E-mail,Doors,Role,From,Until';
  const tenants = Array.from(
    { length: 4999 },
    (_, index) => `Tenant ${index},,tenant${index}@example.com,Front door,user,2039-01-01,2040-06-30`,
  );
  await drop(tab, [header, ...tenants, `Zoe,${newPhone()},,Front door,user,2039-01-01,soon`]);
  expect(await isInSight(tab.page.getByText(/^Row 5001: Until/))).toBe(true);
  expect(await rowsOf(tab).first().innerText()).toMatch(/5001\s+Refused\s+Zoe/);
  expect(await cellOf(tab, 'Zoe', 'Until').innerText()).toMatch(/^Until /);
  expect(await scrollsSideways(tab)).toBe(false);
  expect(await tab.button('Import it').isDisabled()).toBe(true);

  await tab.press('50');
  expect(await rowsOf(tab).last().innerText()).toContain('Tenant 4998');
  await drop(tab, [header, `Zoe,${newPhone()},,Front door,user,2039-01-01,`]);
  await tab.shows('1 row gives access with no end');
  expect(await rowsOf(tab).count()).toBe(1);
  expect(await tab.button('Import it').isEnabled()).toBe(true);
});

test('the widest sheet, with a fault in several cells, fits the screen at every width', async () => {
  const tab = await openImport(server, await server.user(), 'doors');
  await drop(tab, [
    'MAC,Name,Door passcode,Admin passcode,Type,Time zone,Hourly rate',
    `${newMac()},${'Long'.repeat(20)},123456,654321,1,America/Los_Angeles,12.5`,
    `${newMac()},Shed,1.38E+10,654321,lock,Mars,free`,
  ]);
  const tooNarrow = [];
  for (let width = 360; width <= 1440; width += 20) {
    await tab.page.setViewportSize({ width, height: 720 });
    const fits = await tab.page
      .locator('table')
      .evaluate((table) => table.offsetWidth <= table.parentElement.offsetWidth);
    if (!fits) tooNarrow.push(width);
  }
  expect(tooNarrow).toEqual([]);
});

test('a cell that is not applied says what stays', async () => {
  const { owner, guest } = await house(server);
  const Mac = newMac();
  const doors = (passcode) => ['MAC,Name,Passcode,Hourly rate', `${Mac},Washer,${passcode},0`];
  await owner.importSheet('Machines', doors('111111').join('\n'));
  await owner.change(Mac, { HourlyRate: 6 });
  const tab = await openImport(server, owner, 'doors');
  await drop(tab, doors('222222'));
  await tab.shows('A cell that is the same as at the last import is not applied again');
  expect(await cellOf(tab, Mac, 'Hourly rate').innerText()).toContain(
    'a different value holds now, and stays',
  );
  expect(await cellOf(tab, Mac, 'Passcode').innerText()).toContain('never changes a passcode that is set');
  await apply(tab);
  expect(await owner.passcodes(Mac)).toEqual(['111111']);

  const lease = (period) => ['Name,Phone,Door,From,Until', `Ann,${guest.phone},Front door,${period}`];
  await owner.importSheet('People', lease('2020-01-01,2039-12-31').join('\n'));
  await tab.page.getByRole('tab', { name: 'People' }).click();
  await drop(tab, lease('2040-01-01,2040-12-31'));
  expect(await cellOf(tab, 'Ann', 'From').innerText()).toContain('A renewal moves only the end');
  expect(await cellOf(tab, 'Ann', 'Until').innerText()).toBe('the end of 31 Dec 2040');
});

test('columns that make up one value are shown, and so are warnings that the console does not know', async () => {
  const owner = await server.user();
  const tab = await openImport(server, owner, 'people');
  const columns = { Given: 'FirstName', Family: 'LastName', Lease: 'Period', Pet: 'FromLater', Note: null };
  const json = {
    ...(await owner.importSheet('People', 'Phone,Door', { DryRun: true })),
    Columns: Object.entries(columns).map(([header, readAs]) => ({ header, readAs })),
    Warnings: [{ code: 'from_later', Msg: 'About the file.' }],
    Rows: [
      {
        row: 2,
        status: 'added',
        values: {
          Name: 'Ann Lee',
          StartTime: '2040-01-01 00:00',
          EndTime: '2040-07-01 00:00',
          FromLater: 'Cat',
        },
        warnings: [
          { code: 'marked_gone', Msg: 'About the row.' },
          { code: 'marked_gone', column: 'Note', Msg: 'About an unread cell.' },
          { code: 'from_later', column: 'Family', Msg: 'About the name.' },
        ],
      },
    ],
  };
  await tab.page.route('**/importPeople', (route) => route.fulfill({ json }));
  await drop(tab, ['Any file']);
  await tab.shows('About the file.');
  expect(await cellOf(tab, 'Ann', 'Given / Family').innerText()).toMatch(/^Ann Lee\s+About the name\.$/);
  expect(await cellOf(tab, 'Ann', 'Lease').innerText()).toMatch(/1 Jan 2040, 00:00.+the end of 30 Jun 2040/);
  expect(await cellOf(tab, 'Ann', 'Pet').innerText()).toBe('Cat');
  expect(await rowsOf(tab).innerText()).toMatch(/About the row\.\s+Note: About an unread cell\./);
});

test('a file that cannot be read says why, and a preview that got no answer is tried again', async () => {
  const { owner, guest, Mac } = await house(server);
  const tab = await openImport(server, owner, 'people');
  await drop(tab, ['MAC,Name', `${Mac},Front door`]);
  await tab.shows('a phone or an e-mail address', tab.page.getByRole('alert'));
  await tab.page.route('**/importPeople', (route) => route.abort());
  await drop(tab, ['Phone,Door', `${guest.phone},Front door`]);
  await reconnect(tab);
  await tab.press('Try again');
  await tab.shows('New: 1');
});

test('a row that is refused only when the file is applied is shown as refused', async () => {
  const { owner, guest, Mac } = await house(server);
  const tab = await openImport(server, owner, 'people');
  await drop(tab, ['Phone,Door', `${guest.phone},Front door`]);
  await owner.change(Mac, { MachineName: 'Gate' });
  await tab.press('Import it');
  await tab.shows(/^Row 2: .*Front door/);
  expect(await tab.text()).not.toContain('The spreadsheet is imported');
});

test.each([
  ['in English, light, at a desk', DESK],
  ['in Chinese, dark, on a phone', { ...PHONE, locale: 'zh-CN', colorScheme: 'dark' }],
])('%s, a preview with every kind of note has no serious fault', async (_, options) => {
  const { owner, guest } = await house(server);
  await owner.addMachine({ MachineName: 'Gate' });
  const header = 'Name,Phone,Door,Until';
  const invited = `Bob,${newPhone()},Gate,`;
  await owner.importSheet('People', [header, `Ann,${guest.phone},Gate,`, invited].join('\n'));
  const tab = await openImport(server, owner, 'people', options);
  await drop(tab, [
    header,
    `Ann,${guest.phone},Front door,2020-01-01`,
    invited,
    `Office,${owner.phone},Gate,`,
  ]);
  expect(await tab.page.getByRole('checkbox').count()).toBe(2);
  await tab.page.evaluate(`${axe.source}; 0`);
  const faults = await tab.page.evaluate(async () => {
    await Promise.allSettled(document.getAnimations().map(({ finished }) => finished));
    const { violations } = await window.axe.run({ resultTypes: ['violations'], preload: false });
    return violations
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
  });
  expect(faults).toEqual([]);
});
