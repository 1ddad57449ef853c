import en from '../../../console/src/texts/en.json';
import zh from '../../../console/src/texts/zh.json';
import { newMac, newPhone } from '../../support/client';
import { house } from '../../support/console';
import { sharedServer } from '../../support/server';
import { drop, openImport, rowsOf } from './import-tab';

const server = sharedServer();

const SHEETS = {
  doors: {
    operation: 'importMachines',
    row: () => `${newMac()},Washer,004821,739105,Asia/Shanghai,6`,
    fields: ['Mac', 'MachineName', 'UserPass', 'AdminPass', 'TimeZone', 'HourlyRate'],
  },
  people: {
    operation: 'importPeople',
    row: () => `Ann,${newPhone()},${newPhone()}@example.com,Front door,guest,2040-01-01,2040-06-30`,
    fields: ['Name', 'Phone', 'Email', 'Doors', 'Permission', 'StartTime', 'EndTime'],
  },
};

test.each([
  ['doors', 'en-GB', en],
  ['people', 'en-GB', en],
  ['doors', 'zh-CN', zh],
  ['people', 'zh-CN', zh],
])('every column of the template for %s in %s is read', async (kind, locale, { import: texts }) => {
  const { operation, row, fields } = SHEETS[kind];
  const { owner } = await house(server);
  const tab = await openImport(server, owner, kind, { locale });
  const template = await tab.download(texts.template);
  expect(template).toBe(`\ufeff${texts[kind].headers}\r\n`);
  await drop(tab, Buffer.from(template));
  await tab.shows(texts.noRows);

  const answer = tab.page.waitForResponse(`**/${operation}`);
  await drop(tab, Buffer.from(template + row()));
  const { Columns } = await (await answer).json();
  expect(Columns.map(({ readAs }) => readAs)).toEqual(fields);
  expect(await rowsOf(tab).count()).toBe(1);
  expect(await tab.button(texts.apply).isEnabled()).toBe(true);
});
