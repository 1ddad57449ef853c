import { newPhone } from '../../support/client';
import { house } from '../../support/console';
import { sharedServer } from '../../support/server';
import { applyForLinks, cellOf, drop, invitationIn, openImport, reconnect } from './import-tab';

const server = sharedServer();
const NEW_LINKS = 'Make new links when I import';
const EXPIRES = 'Expires (sooner if the access ends first)';

test('the screen and the file say when each link expires, and the links work', async () => {
  const { owner } = await house(server);
  const phone = newPhone();
  const tab = await openImport(server, owner, 'people');
  await drop(tab, [
    'Name,Phone,Door,From',
    `=Ann,${phone},Front door,2040-03-01`,
    `Bob,${newPhone()},Front door,2040-05-01`,
  ]);
  await tab.shows('Link expires 8 Mar 2040, 00:00', cellOf(tab, 'Ann', 'Phone'));
  expect(await tab.field(NEW_LINKS).count()).toBe(0);
  const [ann, bob] = await applyForLinks(tab);
  await tab.shows('The links expire between 8 Mar 2040, 00:00 and 8 May 2040, 00:00');
  expect(ann).toEqual({
    Name: "'=Ann",
    'Phone or e-mail': `${phone}\t`,
    Link: expect.stringContaining(`${server.url}/console/join#`),
    [EXPIRES]: '2040-03-08 00:00 (China Time)',
  });
  expect(bob[EXPIRES]).toBe('2040-05-08 00:00 (China Time)');
  expect(await tab.download('Download the links')).toContain(ann.Link);
  expect(await (await server.user()).accept(invitationIn(ann))).toBe('ok');
});

test('one tick replaces lost links, for those who have not accepted theirs', async () => {
  const { owner } = await house(server);
  const sheet = ['Name,Phone,Door', `Ann,${newPhone()},Front door`, `Bob,${newPhone()},Front door`];
  const tab = await openImport(server, owner, 'people');
  await drop(tab, sheet);
  const [ann, lost] = await applyForLinks(tab);
  await (await server.user()).accept(invitationIn(ann));

  await tab.page.reload();
  await drop(tab, sheet);
  await tab.shows('has not accepted their link', cellOf(tab, 'Bob', 'Phone'));
  await tab.shows('Their old links stop working');
  await tab.fill({ [NEW_LINKS]: true });
  await tab.shows('Gets a link: 1');
  const links = await applyForLinks(tab);
  expect(links.map(({ Name }) => Name)).toEqual(['Bob']);
  await tab.shows('The link expires on');

  await drop(tab, sheet);
  expect(await tab.field(NEW_LINKS).isChecked()).toBe(false);
  const bob = await server.user();
  expect(await bob.accept(invitationIn(lost))).toBe('invitation_dead');
  expect(await bob.accept(invitationIn(links[0]))).toBe('ok');
});

test('the links still arrive if the first answer is lost', async () => {
  const { owner } = await house(server);
  const tab = await openImport(server, owner, 'people');
  await drop(tab, ['Name,Phone,Door', `Ann,${newPhone()},Front door`]);
  await tab.page.route('**/importPeople', (route) => route.fetch().then(() => route.abort()));
  await tab.press('Import it');
  await tab.shows('The server did not answer');
  await reconnect(tab);
  const [ann] = await applyForLinks(tab);
  expect(await (await server.user()).accept(invitationIn(ann))).toBe('ok');
});

test('with both ticks, a new link opens only what the sheet lists', async () => {
  const { owner, Mac: unlisted } = await house(server);
  const listed = await owner.addMachine({ MachineName: 'Gate' });
  const phone = newPhone();
  const sheet = (door) => ['Name,Phone,Door', `Ann,${phone},${door}`];
  await owner.importSheet('People', sheet('Front door').join('\n'));
  const tab = await openImport(server, owner, 'people');
  await drop(tab, sheet('Gate'));
  await tab.fill({ 'End this access when I import': true, [NEW_LINKS]: true });
  await tab.shows('Gets a link: 1');
  const [link] = await applyForLinks(tab);
  const ann = await server.user();
  await ann.accept(invitationIn(link));
  const mayOpen = async (Mac) => (await ann.call('checkAccess', { Mac })).Access.allowed;
  expect(await mayOpen(listed)).toBe(true);
  expect(await mayOpen(unlisted)).toBe(false);
});
