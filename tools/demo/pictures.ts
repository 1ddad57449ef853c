// npm run pictures: takes the pictures in docs/pictures/ from the demo. It needs chromium and fonts-noto-cjk.
import { writeFileSync } from 'node:fs';
import type { Browser, Page } from 'playwright-core';
import en from '../../console/src/texts/en.json' with { type: 'json' };
import zh from '../../console/src/texts/zh.json' with { type: 'json' };
import { launchChromium, logIn, settled } from '../local/browser.js';
import { BuiltServer } from '../local/built-server.js';
import { SampleDevices } from './devices.js';
import { NAMES } from './names.js';
import { BIKES, fillSample, type Sample, sampleSettings, STREET, WASHER } from './sample.js';

const ZONE = 'Asia/Shanghai';
const DESK = { width: 1280, height: 880 };
const PHONE = { width: 360, height: 640 };
const LANGUAGES = [
  ['en', 'en-GB', en],
  ['zh', 'zh-CN', zh],
] as const;

/** As WebP, which Playwright's own call does not offer, at a third of a PNG's size. */
async function save(page: Page, name: string): Promise<void> {
  await settled(page);
  await page.mouse.move(0, 0);
  await page.evaluate('Promise.allSettled(document.getAnimations().map(({ finished }) => finished))');
  const chromium = await page.context().newCDPSession(page);
  const { data } = await chromium.send('Page.captureScreenshot', { format: 'webp', quality: 85 });
  writeFileSync(`docs/pictures/${name}.webp`, Buffer.from(data, 'base64'));
}

/** For the guide to connected locks, which is in English. */
async function takeDevicePictures(
  page: Page,
  url: string,
  { manager, tenant }: Sample,
  devices: SampleDevices,
): Promise<void> {
  const press = (name: string): Promise<void> =>
    page.getByRole('button', { name, exact: true }).last().click();
  await devices.start(manager);
  await logIn(page, url, manager);
  await page.setViewportSize({ ...DESK, height: 640 });
  await page.goto(`${url}/console/gateways`);
  await save(page, 'gateways.en');
  await press(en.gateways.add);
  await page.getByRole('dialog').getByLabel(en.common.name).fill('Cellar');
  await page.getByLabel(en.account.yourPassword).fill(manager.Password);
  await press(en.doors.addSubmit);
  await page.getByText(en.start.waiting).waitFor();
  await save(page, 'gateway-command.en');

  await devices.link(manager);
  await logIn(page, url, manager);
  await page.setViewportSize(DESK);
  await page.goto(`${url}/console/door?mac=${BIKES}&tab=device`);
  await save(page, 'lock.en');
  await logIn(page, url, tenant);
  await page.setViewportSize(PHONE);
  await page.goto(`${url}/console/keys`);
  await press(en.ownPin.show);
  await page.getByRole('article', { name: NAMES.en.bikes }).scrollIntoViewIfNeeded();
  await save(page, 'pin.en');
}

async function takePictures(
  browser: Browser,
  url: string,
  [language, locale, texts]: (typeof LANGUAGES)[number],
): Promise<void> {
  const sample = await fillSample(url, language, ZONE);
  const { manager, tenant } = sample;
  const page = await browser.newPage({ viewport: DESK, locale, timezoneId: ZONE, reducedMotion: 'reduce' });
  const press = (name: string): Promise<void> =>
    page.getByRole('button', { name, exact: true }).first().click();
  await logIn(page, url, manager);
  await page.goto(`${url}/console`);
  await save(page, `today.${language}`);
  await page.goto(`${url}/console/door?mac=${STREET}`);
  await save(page, `door.${language}`);
  await press(texts.letIn.title);
  await page.getByText(texts.letIn.withAccount).click();
  await page.getByText(texts.letIn.byLink).click();
  await page.getByLabel(texts.draft.noEnd).check();
  await save(page, `letting-in.${language}`);
  await page.goto(`${url}/console/stays`);
  await save(page, `stays.${language}`);

  await page.setViewportSize(PHONE);
  await page.goto(`${url}/console/pass#${sample.passCode}`);
  await save(page, `pass.${language}`);
  await logIn(page, url, tenant);
  await page.goto(`${url}/console/keys`);
  await press(texts.passcode.show);
  await save(page, `keys.${language}`);
  await page.setViewportSize(DESK);
  await page.goto(`${url}/console/reserve?mac=${WASHER}`);
  await save(page, `reserve.${language}`);
  if (language !== 'en') return;
  const devices = new SampleDevices(url, NAMES.en);
  await takeDevicePictures(page, url, sample, devices).finally(() => devices.stop());
}

const browser = await launchChromium();
try {
  for (const language of LANGUAGES) {
    const server = new BuiltServer(sampleSettings(ZONE));
    await server.start();
    await takePictures(browser, server.url, language).finally(() => server.stop());
  }
} finally {
  await browser.close();
}
