/** An engineer at work on a report in the sandbox: typing, saving, a template and a comparison. */
import { readFileSync } from 'node:fs';
import { openFile } from '../../src/formats/open-file';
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
import { pagesOf } from '../support/report';
import { partsOf } from '../support/workbooks';

let site, page;
beforeAll(async () => {
  site = await startBrowser();
  page = await openSandbox(site, 'access-point');
});
afterAll(() => site.stop());
afterEach(() => expect([page.errors, page.outside]).toEqual([[], []]));

const press = async (name) => (await caughtUp(page), page.getByRole('button', { name }).click());
const identityIn = async (bytes) =>
  ownReport((await openFile(bytes, 'saved')).sheets[0]).particulars.identity;

async function cellBeside(label) {
  const [name] = Object.entries(await cellsOf(page)).find(([, cell]: any) => cell?.value === label);
  const [, letter, row] = /(\D+)(\d+)/.exec(name);
  const { merges } = await page.evaluate('spreadsheet.read("Access point")');
  const left = letter.charCodeAt(0) - 65;
  const right = merges.find((merge) => merge.top === Number(row) - 1 && merge.left === left)?.right ?? left;
  return String.fromCharCode(66 + right) + row;
}

it.each(['A. Smith', '1. Floor', '# 4', '* see note'])(
  'keeps "%s", which starts like a list',
  async (text) => {
    const name = await cellBeside('Approved by');
    await typeInCell(page, name, text);
    await eventually(async () => expect((await cellsOf(page))[name].value).toBe(text));
  },
);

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
    await page.getByText('Your lab, for the report').click();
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
  await page.getByLabel('Its report or radio table').setInputFiles('examples/reports/access-point.docx');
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
  await page.getByLabel('Its report or radio table').setInputFiles(scratch('earlier.csv', sheet));
  await page.getByText('Before: 30 cm').waitFor();
  // 1000 mW over 4π·900 cm².
  expect(await page.locator('#pane').innerText()).toMatch(/EU: sum of ratios\s+Before: 0.08842 PASS/);
});

describe('who transmits together', () => {
  const pane = () => page.locator('#pane');

  it('is asked again when a radio that it names is deleted', async () => {
    await press('Blank table');
    await page.getByText('Type a row for each band').waitFor();
    const sheet = 'void spreadsheet.grid.api.getActiveWorkbook().getActiveSheet()';
    const rows = ['LoRa', 'BLE', 'Wi-Fi'].map((name) => [name, null, 30, null, 0, null, 2440]);
    await page.evaluate(`${sheet}.getRange(6, 0, 3, 7).setValues(${JSON.stringify(rows)})`);
    await press('Confirm');
    await pane()
      .getByText(/^59.68 % of the limit/)
      .waitFor();
    await page.evaluate(`${sheet}.deleteRows(6, 1)`);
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

describe('a report that follows a table', () => {
  const pane = () => page.locator('#pane');
  const setIn = (sheet, name, rows) =>
    page.evaluate(
      `void spreadsheet.grid.api.getActiveWorkbook().getSheetByName('${sheet}').getRange('${name}').setValues(${JSON.stringify(rows)})`,
    );
  const report = async () => pagesOf(await page.evaluate('spreadsheet.read("RF exposure")'));

  it('stops for a radio that is typed under the table, after a blank row', async () => {
    await page.getByLabel('Most radios at once').fill('');
    await page.keyboard.press('Enter');
    await press('Insert report');
    await pane()
      .getByText(/It follows the radio table/)
      .waitFor();
    expect((await report()).results.FCC.result).toBe('PASS');
    await setIn('Radio table', 'A20:E20', [['LTE Band 12', null, 33, null, 3]]);
    await eventually(async () => expect((await report()).results.FCC.result).toBe('NOT VALID'));
  });

  it('gets no verdict in the pane once its own table is typed over', async () => {
    const { name } = (await report()).radios[0]['Power (dBm)'];
    await typeInCell(page, name, '40');
    await pane().getByText(`but its ${name} was typed over`).waitFor();
    expect(await page.evaluate(VISIBLE_VERDICTS)).toEqual([]);
  });
});
