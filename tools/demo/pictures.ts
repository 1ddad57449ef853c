// npm run pictures: takes the pictures in docs/pictures/ from the demo. It needs chromium and fonts-noto-cjk.
import { writeFileSync } from 'node:fs';
import type { Browser, Page } from 'playwright-core';
import en from '../../console/src/texts/en.json' with { type: 'json' };
import zh from '../../console/src/texts/zh.json' with { type: 'json' };
import { launchChromium, logIn, settled } from '../local/browser.js';
import { BuiltServer } from '../local/built-server.js';
import { fillSample, sampleSettings, STREET } from './sample.js';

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

async function takePictures(
  browser: Browser,
  url: string,
  [language, locale, texts]: (typeof LANGUAGES)[number],
): Promise<void> {
  const { manager, tenant } = await fillSample(url, language, ZONE);
  const page = await browser.newPage({ viewport: DESK, locale, timezoneId: ZONE, reducedMotion: 'reduce' });
  const press = (name: string): Promise<void> =>
    page.getByRole('button', { name, exact: true }).first().click();
  await logIn(page, url, manager);
  await page.goto(`${url}/console`);
  await save(page, `today.${language}`);
  await page.goto(`${url}/console/door?mac=${STREET}`);
  await save(page, `door.${language}`);
  await press(texts.letIn.title);
  await page.getByText(texts.letIn.byLink).click();
  await page.getByLabel(texts.draft.noEnd).check();
  await save(page, `letting-in.${language}`);

  await logIn(page, url, tenant);
  await page.setViewportSize(PHONE);
  await page.goto(`${url}/console/keys`);
  await press(texts.passcode.show);
  await save(page, `keys.${language}`);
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
