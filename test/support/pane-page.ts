import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { clientScript } from './office-clients';

const OFFICE_FOLDER = 'https://appsforoffice.microsoft.com/lib/1/hosted/';

const standIn = buildSync({
  entryPoints: ['test/support/office-stand-in.ts'],
  bundle: true,
  write: false,
  globalName: 'standIn',
}).outputFiles[0].text;

/**
 * The add-in's own page, with Microsoft's client and our stand-in for Excel served in place of office.js. The
 * stand-in's state, which `settings` start, is the page's `office`.
 */
export async function openPane(site, { height = 800, platform = 'PC', ...settings }: any = {}) {
  const page = await site.newPage({ viewport: { width: 320, height } });
  // After ten seconds the web client looks for the Office page around it, of which there is none here.
  page.on(
    'pageerror',
    ({ message }) => message.endsWith('Parameter name: conversationId') && page.errors.pop(),
  );
  const setUp = `window.office = standIn.installOffice(window, ${JSON.stringify({ platform, ...settings, registered: [] })});
    window.CustomFunctions = { associate: (id) => office.registered.push(id) };`;
  await page.route(`${OFFICE_FOLDER}**`, (route) => {
    // The loader in office.js asks for more scripts, and waits for ever if it is not answered.
    if (route.request().url() !== `${OFFICE_FOLDER}office.js`) return undefined;
    const body = [clientScript(platform), standIn, setUp].join(';\n');
    return route.fulfill({ contentType: 'text/javascript; charset=utf-8', body });
  });
  await page.goto(`${site.url}taskpane.html`, { waitUntil: 'domcontentloaded' });
  return page;
}

/** Types rows into the stand-in's active sheet, from A1 unless told. */
export const typeRows = (page, rows, row = 0, column = 0) =>
  page.evaluate(`office.type(${JSON.stringify(rows)}, ${row}, ${column})`);

export const ribbon = (page, job) =>
  page.evaluate(`new Promise((completed) => office.actions.show${job}({ completed }))`);

export async function accessibilityFaults(page, within = 'html') {
  await page.evaluate(readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations, passes } = await page.evaluate(`axe.run('${within}')`);
  expect(passes.length).toBeGreaterThan(10);
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
