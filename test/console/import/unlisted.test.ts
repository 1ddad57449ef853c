import { house } from '../../support/console';
import { sharedServer } from '../../support/server';
import { apply, cellOf, drop, openImport, reconnect } from './import-tab';

const server = sharedServer();
const END = 'End this access when I import';

/** An earlier import gave Ann flat 101 and a group, and she should have had flat 102. */
async function wrongFlat() {
  const { owner, guest, Mac: front } = await house(server);
  const wrong = await owner.addMachine({ MachineName: 'Flat 101' });
  const right = await owner.addMachine({ MachineName: 'Flat 102' });
  await owner.group([front]);
  const sheet = (doors) => ['Name,Phone,Doors', `Ann,${guest.phone},${doors}`];
  await owner.importSheet('People', sheet('Flat 101; Stairway B').join('\n'));
  const mayOpen = async (Mac) => (await guest.call('checkAccess', { Mac })).Access.allowed;
  return { tab: await openImport(server, owner, 'people'), sheet, mayOpen, front, wrong, right };
}

test('what the sheet no longer lists is shown, and one tick ends it', async () => {
  const { tab, sheet, mayOpen, front, wrong, right } = await wrongFlat();
  await drop(tab, sheet('Flat 102'));
  await tab.shows(/^Ann: Stairway B \(group\), Flat 101/);
  await tab.shows(/still has: Stairway B \(group\), Flat 101/, cellOf(tab, 'Ann', 'Doors'));
  await tab.fill({ [END]: true });
  await tab.shows('Imported access will end', cellOf(tab, 'Ann', 'Doors'));
  expect(await mayOpen(wrong)).toBe(true);
  await apply(tab);
  await tab.shows('Imported access has ended');
  expect(await mayOpen(wrong)).toBe(false);
  expect(await mayOpen(front)).toBe(false);
  expect(await mayOpen(right)).toBe(true);
});

test('the tick does not reach the next file, and without it nothing ends', async () => {
  const { tab, sheet, mayOpen, wrong } = await wrongFlat();
  await drop(tab, sheet('Flat 102'));
  await tab.fill({ [END]: true });
  await tab.shows('Imported access will end');
  await drop(tab, sheet('Flat 102'));
  expect(await tab.field(END).isChecked()).toBe(false);
  await apply(tab);
  await tab.shows('No longer listed, but still has');
  expect(await mayOpen(wrong)).toBe(true);
});

test('a tick whose preview got no answer cannot be applied unseen', async () => {
  const { tab, sheet } = await wrongFlat();
  await drop(tab, sheet('Flat 102'));
  await tab.page.route('**/importPeople', (route) => route.abort());
  await tab.field(END).click();
  await tab.shows('The server did not answer');
  expect(await tab.button('Import it').count()).toBe(0);
  await reconnect(tab);
  await tab.press('Try again');
  await tab.shows('Imported access will end');
  expect(await tab.field(END).isChecked()).toBe(true);
});

test('the file and its tick outlast a change of language', async () => {
  const { tab, sheet } = await wrongFlat();
  await drop(tab, sheet('Flat 102'));
  await tab.fill({ [END]: true });
  await tab.press('中文');
  await tab.shows('将收回导入的权限');
  expect(await tab.field('导入时收回这些权限').isChecked()).toBe(true);
});
