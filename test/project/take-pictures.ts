/** `npm run pictures`: takes the pane's pictures in docs/images again. Needs Chromium. */
import { newWorkbook } from '../../src/formats/xlsx/add-sheet';
import { readRadioTable } from '../../src/input/radio-table';
import { newDevice } from '../../src/jobs/device';
import { USUAL } from '../../src/jobs/device/earlier';
import { withDetails } from '../../src/reading/particulars';
import { openInSandbox, openSandbox, startBrowser } from '../support/browser';
import { scratch } from '../support/cli';

/** The example of docs/questions.md. */
const ASKING = newDevice(
  readRadioTable([
    ['Band', 'Power (dBm)', 'Gain (dBi)', 'Trim (dB)'],
    ['Wi-Fi 5 GHz', 27, 6, 6],
  ]),
  { ...USUAL, identity: withDetails({ product: 'Invented device: a Wi-Fi bridge' }) },
);

async function main() {
  const site = await startBrowser();
  const page = await openSandbox(site, 'access-point', { viewport: { width: 1400, height: 940 } });
  const pane = page.locator('#pane');
  const picture = async (name, of = pane) => {
    await page.mouse.move(0, 0);
    await page.waitForTimeout(1500);
    await of.screenshot({ path: `docs/images/${name}.png` });
  };
  const open = (job) => pane.getByRole('tab', { name: job }).click();
  const press = (name) => pane.getByRole('button', { name }).first().click();

  await picture('sandbox', page);
  await page.setViewportSize({ width: 1400, height: 860 });
  await open('Share');
  await press('Make reviewer copy');
  await picture('pane-share');
  await openInSandbox(page, scratch('trim.xlsx', newWorkbook([ASKING]).pack.bytes()));
  await picture('question', page);
  await openInSandbox(page, 'examples/gateway.csv');
  await open('Assess');
  await press('Use selection');
  await picture('pane-assess');
  await openInSandbox(page, 'test/cases/files/statuses.csv');
  await press('Check sheet');
  await picture('pane-check');
  await page.emulateMedia({ colorScheme: 'dark' });
  await open('Functions');
  await press(/^RF.POWER_DENSITY/);
  await picture('pane-functions');
  await site.stop();
}

void main();
