import { launchChromium, logIn, settled } from '../../tools/local/browser';
import { atEnd } from './cleanup';
import { PASSWORD } from './client';

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };

let browser;
const tabs = [];

/** A browser tab on the console. It finds things by role and label, and remembers all that went wrong in it. */
class Tab {
  faults = [];
  /** The API's refusals that the test has yet to expect. */
  refusals = [];
  urls = [];

  constructor(page, url) {
    Object.assign(this, { page, url });
    page.setDefaultTimeout(40_000);
    page.on('pageerror', (error) => this.faults.push(error.message));
    page.on('console', (message) => {
      // Chromium itself logs each refusal and each lost call. A breach of the content security policy comes here too.
      const isOfCall =
        /^Failed to load resource/.test(message.text()) &&
        /\/(api|user|admin)\//.test(message.location().url);
      if (message.type() === 'error')
        (isOfCall ? this.refusals : this.faults).push(`${message.text()} ${message.location().url}`);
    });
    page.on('request', (request) => {
      if (new URL(request.url()).origin !== new URL(url).origin)
        this.faults.push(`It called ${request.url()}`);
      this.urls.push(request.url());
    });
  }

  async go(path) {
    await this.page.goto(`${this.url}/console${path}`);
    await settled(this.page);
    return this;
  }

  /** The open dialog, or else the page. */
  get top() {
    return this.page.locator('[role=dialog], body:not(:has([role=dialog]))');
  }

  button(name, within = this.top) {
    return within.getByRole('button', { name, exact: true });
  }

  press(name, within) {
    return this.button(name, within).click();
  }

  /** Presses a dialog's button, and waits until it has closed. */
  async finish(name) {
    await this.press(name, this.page.getByRole('dialog'));
    await this.page.getByRole('dialog').waitFor({ state: 'hidden' });
  }

  /** Presses a button that opens a dialog. */
  async open(name, within) {
    await this.press(name, within);
    await this.page.getByRole('dialog').waitFor();
  }

  field(label) {
    return this.top.getByLabel(label, { exact: true }).and(this.page.locator('input, select, textarea'));
  }

  /** Text is typed, `true` ticks, and `{ option }` picks from a list. */
  async fill(values) {
    for (const [label, value] of Object.entries(values)) {
      const field = this.field(label);
      if (typeof value === 'boolean') await field.click();
      else if (value.option) await field.selectOption({ label: value.option });
      else await field.fill(value);
      await field.blur();
    }
  }

  async pick(label, name) {
    await this.field(label).click();
    await this.field(label).fill(name);
    await this.page.getByRole('option', { name }).click();
  }

  /** Of a switch, or of a day of the week. */
  choose(label) {
    return this.top.getByText(label, { exact: true }).click();
  }

  async fromMenu(of, name) {
    await this.press(`More for ${of}`);
    await this.page.getByRole('menuitem', { name }).click();
  }

  follow(name) {
    return this.top.getByRole('link', { name, exact: true }).first().click();
  }

  section(name) {
    return this.page.getByRole('region', { name });
  }

  row(hasText, within = this.top) {
    return within.getByRole('listitem').filter({ hasText });
  }

  /** Fails unless the text comes to be shown. */
  async shows(text, within = this.page) {
    try {
      await within.getByText(text).first().waitFor();
    } catch {
      throw new Error(`${text} is not shown. The page says:\n${await this.text()}`);
    }
  }

  text() {
    return this.page.locator('body').innerText();
  }

  /** Waits for a refusal, which must stand beside this field. */
  async refusedAt(label, text) {
    await this.shows(text, this.page.getByRole('alert'));
    const describedBy = await this.field(label).getAttribute('aria-describedby');
    expect(await this.page.locator(`[id="${describedBy.split(' ')[0]}"]`).innerText()).toMatch(text);
    this.refusals.length = 0;
  }

  async download(name) {
    const [file] = await Promise.all([this.page.waitForEvent('download'), this.press(name)]);
    return Buffer.concat(await (await file.createReadStream()).toArray()).toString();
  }
}

/** In English and on Shanghai's clock, as `user` if there is one. */
export async function openConsole({ url }, user, options = {}) {
  if (!browser) {
    browser = await launchChromium();
    atEnd(() => browser.close());
  }
  const context = await browser.newContext({
    locale: 'en-GB',
    timezoneId: 'Asia/Shanghai',
    reducedMotion: 'reduce',
    ...options,
  });
  const page = await context.newPage();
  if (user) await logIn(page, url, { Phone: user.phone ?? user.Phone, Password: user.Password ?? PASSWORD });
  tabs.push(new Tab(page, url));
  return tabs.at(-1);
}

afterEach(async () => {
  const used = tabs.splice(0);
  for (const { page } of used) await page.context().close();
  expect(used.flatMap(({ faults, refusals }) => [...faults, ...refusals])).toEqual([]);
});

export async function named(server, UserName) {
  const user = await server.user();
  await user.call('updateProfile', { UserName });
  return user;
}

/** An owner with a front door, and Flat 12, who has no key yet. */
export async function house(server, machine = {}) {
  const [owner, guest] = [await named(server, 'Office'), await named(server, 'Flat 12')];
  return { owner, guest, Mac: await owner.addMachine({ MachineName: 'Front door', ...machine }) };
}

export const doorPath = (mac) => `/door?${new URLSearchParams({ mac })}`;
