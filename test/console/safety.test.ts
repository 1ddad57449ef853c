import { once } from 'node:events';
import { createServer } from 'node:http';
import { atEnd } from '../support/cleanup';
import { PASSWORD } from '../support/client';
import { doorPath, house, named, openConsole } from '../support/console';
import { underPath } from '../support/path-proxy';
import { sharedServer, startServer } from '../support/server';

const server = sharedServer();

test('a name that holds HTML stays text', async () => {
  const name = '<img src=x onerror=a()><b>{{door}}$t(nav.keys)$&</b>';
  const [owner, guest] = [await named(server, name), await named(server, name)];
  const Mac = await owner.addMachine({ MachineName: name });
  const GroupId = await owner.group([Mac], { Name: name });
  await owner.addMember(GroupId, guest);
  await guest.report(Mac);
  await guest.apply(Mac, { Reason: name });
  const { code } = await owner.invite(Mac, { Label: name });
  const tab = await openConsole(server, owner);
  const pages = [
    '',
    '/doors',
    doorPath(Mac),
    '/people',
    `/people/${guest.id}`,
    `/groups/${GroupId}`,
    '/invitations',
    '/account',
  ];
  for (const [path, text] of [
    ...pages.map((path) => [path, name]),
    ['/activity', `${name} opened ${name}`],
    ['/activity?tab=audit', `${name} gave ${name} a key to ${name}`],
    [`/join#${code}`, `${name} has sent you a key`],
  ]) {
    await tab.go(path);
    await tab.shows(text, tab.page.getByRole('main'));
    expect(await tab.page.locator('main img, main b').count()).toBe(0);
  }
});

test('a page on another origin can neither act with the cookie, nor log the browser in, nor frame the console', async () => {
  const site = createServer((_, answer) =>
    answer.writeHead(200, { 'content-type': 'text/html' }).end('<body></body>'),
  );
  await once(site.listen(0, '127.0.0.1'), 'listening');
  atEnd(() => site.close().closeAllConnections());
  // The worst case: the same site, so that SameSite does not help, and an origin that CORS allows.
  const origin = `http://127.0.0.1:${site.address().port}`;
  const own = await startServer({ CORS_ORIGINS: origin });
  const { owner, guest, Mac } = await house(own);
  const tab = await openConsole(own, owner);
  const other = await tab.page.context().newPage();
  await other.goto(origin);
  const attempt = (path, body, options) =>
    other.evaluate(
      ([url, body, options]) =>
        fetch(url, { method: 'POST', body, ...options }).then(
          ({ status }) => status,
          () => 'blocked',
        ),
      [own.url + path, JSON.stringify(body), options],
    );
  const headers = { 'X-Latchkey-Web': '1' };
  const ways = [
    { credentials: 'include', mode: 'no-cors', headers },
    { credentials: 'include', headers },
    { headers },
  ];
  const outcomes = [];
  for (const way of ways) {
    outcomes.push(await attempt('/api/delMachines', { Machines: [{ Mac }] }, way));
    await attempt('/api/startWebSession', { Phone: guest.phone, Password: PASSWORD }, way);
  }
  expect(outcomes).toEqual([0, 'blocked', 400]);
  const refusal = other.waitForEvent('console', (message) => message.text().includes('frame-ancestors'));
  await other.setContent(`<iframe src="${own.url}/console"></iframe>`);
  await refusal;
  await tab.go('/doors');
  await tab.shows('Front door');
});

test('its files are precompressed and kept, and its page runs no inline script', async () => {
  const page = await fetch(`${server.url}/console/people/1`);
  expect(page.headers.get('content-security-policy')).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(page.headers.get('cache-control')).toBe('no-store');
  const [, path] = /src="\.\/(assets\/.+?\.js)"/.exec(await page.text());
  for (const encoding of ['br', 'gzip']) {
    const { headers } = await fetch(`${server.url}/console/${path}`, {
      headers: { 'accept-encoding': encoding },
    });
    expect([headers.get('content-encoding'), headers.get('cache-control')]).toEqual([
      encoding,
      expect.stringContaining('immutable'),
    ]);
  }
  // As a proxy sends it whose path lacks the final slash.
  expect(await (await fetch(`${server.url}//console/join`)).text()).toContain('<base href="./"');
  expect((await fetch(`${server.url}/console/assets/gone.js`)).status).toBe(404);
});

test("it works under a proxy's path, at any depth, and links to Swagger UI", async () => {
  const [{ owner, guest, Mac }, proxy] = [await house(server), await underPath(server)];
  await owner.grant(guest, Mac, 3);
  const tab = await (await openConsole(proxy)).go(`/people/${guest.id}`);
  await tab.fill({ 'Phone or e-mail': owner.phone, Password: PASSWORD });
  await tab.press('Log in');
  await tab.follow('Front door');
  await tab.open('Let someone in');
  await tab.choose('With an account');
  await tab.choose('Send a link');
  await tab.fill({ 'No end': true });
  await tab.press('Make the link');
  expect(await tab.field('Link').inputValue()).toContain(`${proxy.url}/console/join#`);
  for (const path of ['', '/', '/doors/'])
    await (await tab.go(path)).shows(path.length > 1 ? 'Front door' : 'Requests to decide');
  expect(await tab.page.getByRole('link', { name: 'API reference' }).getAttribute('href')).toBe(
    `${proxy.url}/docs`,
  );
});

test('a list shows that it is loading, and that it failed, and can be tried again', async () => {
  const { owner } = await house(server);
  const tab = await (await openConsole(server, owner)).go('/keys');
  const held = [];
  await tab.page.route('**/getMachines', (route) => held.push(route));
  await Promise.all([tab.page.waitForRequest('**/getMachines'), tab.follow('Doors')]);
  await tab.page.getByRole('status', { name: 'Loading' }).waitFor();
  await tab.page.route('**/getMachines', (route) => route.abort());
  await held[0].abort();
  await tab.shows('The server did not answer');
  await tab.page.unrouteAll();
  tab.refusals.length = 0;
  await tab.press('Try again');
  await tab.shows('Front door');
});

test('someone is let in with the keyboard alone', async () => {
  const { owner, guest, Mac } = await house(server);
  const tab = await (await openConsole(server, owner)).go('');
  const { keyboard } = tab.page;
  async function reach(target) {
    await target.waitFor();
    for (let tabs = 0; tabs < 30; tabs++) {
      if (await target.evaluate((element) => element === document.activeElement)) return;
      await keyboard.press('Tab');
    }
    throw new Error(`Tab does not reach ${target}`);
  }
  await reach(tab.button('Let someone in'));
  await keyboard.press('Enter');
  await reach(tab.page.getByRole('tab', { name: 'Without an account' }));
  await keyboard.press('ArrowRight');
  await reach(tab.field('Door'));
  await keyboard.type('Front');
  await tab.page.getByRole('option', { name: 'Front door' }).waitFor();
  for (const key of ['ArrowDown', 'Enter']) await keyboard.press(key);
  await reach(tab.field('Phone or e-mail'));
  await keyboard.type(guest.phone);
  await reach(tab.field('Until'));
  await keyboard.type('2040-3-1');
  // It closes the calendar, and must leave the dialog.
  await keyboard.press('Escape');
  await reach(tab.button('Next'));
  await keyboard.press('Enter');
  await tab.shows('This is the account of');
  await tab.page.locator('button[type=submit]:enabled').waitFor();
  await reach(tab.button('Give access'));
  await keyboard.press('Enter');
  await tab.shows('Access is given');
  expect(await guest.levels(Mac)).toEqual([4]);
});

test('the language follows the browser, and the switch keeps what is typed and is remembered', async () => {
  const tab = await (await openConsole(server, null, { locale: 'zh-TW' })).go('');
  await tab.fill({ 手机号或邮箱: '138' });
  await tab.press('English');
  expect(await tab.field('Phone or e-mail').inputValue()).toBe('138');
  await tab.page.reload();
  await tab.shows('Welcome');
  expect(await tab.page.locator('html').getAttribute('lang')).toBe('en-GB');
});
