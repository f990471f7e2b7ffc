/** An engineer at work on a Device sheet in the sandbox: typing, saving, a template and a comparison. */
import { readFileSync } from 'node:fs';
import { openFile } from '../../src/formats/open-file';
import { deviceAmong } from '../../src/reading/device/blocks';
import { statedOn } from '../../src/reading/device/stated';
import { ownReport } from '../../src/reading/own-report';
import {
  caughtUp,
  cellsOf,
  downloadOf,
  goToCell,
  openSandbox,
  startBrowser,
  typeInCell,
  VISIBLE_VERDICTS,
} from '../support/browser';
import { scratch } from '../support/cli';
import { eventually } from '../support/eventually';
import { accessibilityFaults } from '../support/pane-page';
import { partsOf } from '../support/workbooks';

let site, page;
beforeAll(async () => {
  site = await startBrowser();
  page = await openSandbox(site, 'access-point');
});
afterAll(() => site.stop());
afterEach(() => expect([page.errors, page.outside]).toEqual([[], []]));

const press = async (name) => (await caughtUp(page), page.getByRole('button', { name }).first().click());
async function identityIn(bytes) {
  const { sheets } = await openFile(bytes, 'saved');
  const device = deviceAmong(sheets);
  return (device ? statedOn(device) : ownReport(sheets[0]).particulars).identity;
}

const cellBeside = async (label) =>
  Object.entries(await cellsOf(page))
    .find(([, cell]: any) => cell?.value === label)[0]
    .replace('A', 'B');

it.each(['A. Smith', '1. Floor', '# 4', '* see note'])(
  'keeps "%s", which starts like a list',
  async (text) => {
    const name = await cellBeside('Approved by');
    await typeInCell(page, name, text);
    await eventually(async () => expect((await cellsOf(page))[name].value).toBe(text));
  },
);

it('takes a text that is deleted for a blank', async () => {
  const name = await cellBeside('Approved by');
  await goToCell(page, name);
  await page.keyboard.press('Delete');
  await eventually(async () => expect((await cellsOf(page))[name]).toBeUndefined());
});

it.each([
  ['Save as .xlsx', 'M1'],
  ['Save as Word', 'M2'],
])('has in the file of %s a cell that was still being typed', async (command, model) => {
  await goToCell(page, await cellBeside('Model'));
  await page.keyboard.type(model, { delay: 15 });
  expect(await identityIn(await downloadOf(page, () => press(command)))).toContainEqual({
    label: 'Model',
    text: model,
  });
});

it('no longer says that it is saved once a cell is changed', async () => {
  await downloadOf(page, () => press('Save as .xlsx'));
  await page.getByText(/^Saved /).waitFor();
  await typeInCell(page, await cellBeside('Applicant'), 'Acme');
  await page.getByText(/^Saved /).waitFor({ state: 'detached' });
});

it('ticks a standard that is clicked straight after a distance is typed', async () => {
  await caughtUp(page);
  await page.getByLabel('Distance (cm)').fill('50');
  await page.getByLabel('EU', { exact: true }).click({ delay: 120 });
  // The filing's 0.7961 at 25 cm, by the inverse square.
  await eventually(async () =>
    expect(await page.evaluate(VISIBLE_VERDICTS)).toEqual([
      expect.stringMatching(/^FCC: PASS, 19.9/),
      expect.stringMatching(/^EU: PASS/),
    ]),
  );
});

describe('a Word template', () => {
  const choose = (path) => page.getByLabel('Word template').setInputFiles(path);

  it('is refused by its name, if it is no Word file', async () => {
    await page.getByText('Your Word template').click();
    await choose(scratch('letterhead.docx', 'text'));
    await press('Save as Word');
    await page
      .getByRole('alert')
      .getByText(/letterhead.docx: it is not a Word file/i)
      .waitFor();
  });

  it('takes the report, until it is removed', async () => {
    await choose(scratch('ours.docx', readFileSync('examples/template.docx')));
    const saved = async () =>
      partsOf(await downloadOf(page, () => press('Save as Word')))['word/document.xml'];
    expect(await saved()).toMatch(/RF exposure report.*Model: M2.*Evaluation under the FCC rules/s);
    expect(await accessibilityFaults(page, '#pane')).toEqual([]);
    await page.getByText('Any Word file of yours').scrollIntoViewIfNeeded();
    if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/template.png` });
    await press('Use no template');
    expect(await saved()).not.toContain('Model: M2');
  });
});

it('compares with an earlier report, and follows the cells', async () => {
  await page.getByText('Compare with an earlier design').click();
  await page
    .getByLabel('Its Device sheet, report or radio table')
    .setInputFiles('examples/reports/access-point.docx');
  await page.getByText('The worst-case exposure did not rise.').waitFor();
  await page.getByLabel('Distance (cm)').fill('24');
  await page.keyboard.press('Enter');
  await page.getByText(/^Exposure rose/).waitFor();
  // The filing's 0.7961 at 25 cm, by the inverse square.
  expect(await page.locator('#pane').innerText()).toMatch(
    /Before: 0.7961 PASS\s+Now: 0.8638 PASS.*Before: 25 cm\s+Now: 24 cm/s,
  );
  expect(await accessibilityFaults(page, '#pane')).toEqual([]);
  await page.getByText('Now: 24 cm').scrollIntoViewIfNeeded();
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/compare.png` });
});

it('takes an earlier lab sheet at the distance that it states', async () => {
  const sheet = 'Distance (cm),30\n\nBand,Frequency (MHz),Power (dBm),Gain (dBi)\nWi-Fi,2437,30,0';
  await page
    .getByLabel('Its Device sheet, report or radio table')
    .setInputFiles(scratch('earlier.csv', sheet));
  await page.getByText('Before: 30 cm').waitFor();
  // 1000 mW over 4π·900 cm².
  expect(await page.locator('#pane').innerText()).toMatch(/EU: sum of ratios\s+Before: 0.08842 PASS/);
});

describe('who transmits together', () => {
  const pane = () => page.locator('#pane');

  it('is asked again when a radio that it names is deleted', async () => {
    await press('New device');
    await page.getByText('type a row for each band').waitFor();
    const sheet = 'void spreadsheet.grid.api.getActiveWorkbook().getActiveSheet()';
    const rows = ['LoRa', 'BLE', 'Wi-Fi'].map((name) => [name, null, 30, null, 0, null, 2440]);
    await page.evaluate(`${sheet}.getRange(28, 0, 3, 7).setValues(${JSON.stringify(rows)})`);
    await press('Confirm');
    await pane()
      .getByText(/^59.68 % of the limit/)
      .waitFor();
    await page.evaluate(`${sheet}.deleteRows(28, 1)`);
    await pane()
      .getByText(/^Transmit together: "LoRa" picks no row/)
      .waitFor();
    expect(await page.evaluate(VISIBLE_VERDICTS)).toEqual([]);
    await press('Confirm');
    // Twice 1000 mW over 4π·400 cm².
    await pane()
      .getByText(/^39.79 % of the limit/)
      .waitFor();
  });

  it('is named as on screen where it clashes with the most radios', async () => {
    await page.getByText('More conditions').click();
    await page.getByLabel('Most radios at once').fill('1');
    await page.keyboard.press('Enter');
    await pane()
      .getByText(
        'Transmit together already says which radios transmit at once. Leave out Most radios at once.',
      )
      .waitFor();
  });
});
