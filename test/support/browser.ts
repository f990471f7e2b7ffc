import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { serve } from './cli';

function chromiumPath() {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) =>
    ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)),
  );
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!found) throw new Error('These tests need Chromium on the PATH, or its path in CHROMIUM.');
  return found;
}

/** The built site in a browser. A request for any other address is recorded and refused. */
export async function startBrowser() {
  const [server, browser] = await Promise.all([serve(), chromium.launch({ executablePath: chromiumPath() })]);
  return {
    url: server.url,
    browser,
    async newPage(options = {}) {
      const page = await (
        await browser.newContext({ viewport: { width: 1400, height: 900 }, ...options })
      ).newPage();
      const [outside, errors] = [[], []];
      page.setDefaultTimeout(45_000);
      page.on('pageerror', (error) => errors.push(error.message));
      await page.context().route(
        (url) => !url.href.startsWith(server.url),
        (route) => (outside.push(route.request().url()), route.abort()),
      );
      return Object.assign(page, { outside, errors });
    },
    async stop() {
      await browser.close();
      server.stop();
    },
  };
}

/** Once the pane has caught up with the cells, and has no task running. */
export const caughtUp = (page) =>
  page.waitForFunction(
    `document.querySelector('.panel[aria-busy="false"]') && !document.querySelector('progress')`,
  );

/** The verdicts that a user can see, each with its first line. */
export const VISIBLE_VERDICTS = `[...document.querySelectorAll('.verdict')]
  .filter((card) => card.checkVisibility({ visibilityProperty: true }))
  .map(({ children: [title, line] }) => title.textContent + ', ' + line.textContent)`;

export const downloadOf = async (page, start) =>
  readFileSync(await (await Promise.all([page.waitForEvent('download'), start()]))[0].path());

export async function openInSandbox(page, path) {
  await page.setInputFiles('#commands input[type=file]', path);
  await page.waitForFunction(`document.querySelector('#commands input[type=file]').value === ''`);
  await settled(page);
}

export const settled = (page) => page.waitForSelector('body[aria-busy="false"]');

export async function openSandbox(site, example = 'access-point', options = {}) {
  const page = await site.newPage(options);
  await page.goto(`${site.url}?example=${example}`);
  await settled(page);
  return page;
}

/** As a user would: the cell's name in the name box, then Enter. */
export async function goToCell(page, name) {
  const box = page.locator('[data-u-comp="defined-name"] input');
  await box.click();
  await box.fill(name);
  await box.press('Enter');
}

export async function typeInCell(page, name, text) {
  await goToCell(page, name);
  await page.keyboard.type(text, { delay: 15 });
  await page.keyboard.press('Enter');
}

/** The active sheet's cells, by name. */
export const cellsOf = (page): Promise<any> =>
  page.evaluate(`(async () => {
    const { rows } = await spreadsheet.read((await spreadsheet.selection()).sheet);
    const cells = {};
    rows.forEach((line, row) => line.forEach((cell, column) => (cells[String.fromCharCode(65 + column) + (row + 1)] = cell)));
    return cells;
  })()`);
