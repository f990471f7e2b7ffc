/** From an empty workbook to a downloaded report. With SCREENSHOTS set to a folder, each step's picture goes there. */
import { openFile } from '../../src/formats/open-file';
import {
  caughtUp,
  downloadOf,
  openSandbox,
  settled,
  startBrowser,
  typeInCell,
  VISIBLE_VERDICTS,
} from '../support/browser';
import { cli, scratch } from '../support/cli';
import { accessibilityFaults } from '../support/pane-page';
import { pagesOf } from '../support/report';
import { partsOf } from '../support/workbooks';

let site, page;
beforeAll(async () => {
  site = await startBrowser();
  page = await openSandbox(site, 'empty', { viewport: { width: 1400, height: 1100 } });
  page.on('dialog', (dialog) => dialog.accept());
});
afterAll(() => site.stop());
afterEach(() => expect([page.errors, page.outside]).toEqual([[], []]));

const pane = () => page.locator('#pane');
const press = async (name) => (await caughtUp(page), pane().getByRole('button', { name }).first().click());
const shows = (text) => pane().getByText(text).first().waitFor();
const verdicts = async () => (await caughtUp(page), page.evaluate(VISIBLE_VERDICTS));
const tick = (standard) => pane().getByLabel(standard, { exact: true }).check();
const sheetNamed = async (bytes, name) =>
  (await openFile(bytes, 'saved')).sheets.find((sheet) => sheet.name === name);
const reportInView = async () =>
  pagesOf({
    rows: await page.evaluate(
      'spreadsheet.sheetInView().then((name) => spreadsheet.read(name)).then(({ rows }) => rows)',
    ),
  });

async function typeRadio(row, band, powerDbm, gainDbi) {
  for (const [column, text] of Object.entries({ A: band, C: powerDbm, E: gainDbi }))
    await typeInCell(page, `${column}${row}`, String(text));
}

async function look(step) {
  await caughtUp(page);
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    expect(await accessibilityFaults(page, '#pane')).toEqual([]);
    if (process.env.SCREENSHOTS)
      await pane().screenshot({ path: `${process.env.SCREENSHOTS}/${step}-${colorScheme}.png` });
  }
  expect(await page.evaluate('document.querySelector(".scroller").scrollWidth')).toBeLessThanOrEqual(320);
}

async function savedWord() {
  const { sheets } = await openFile(await downloadOf(page, () => press('Save as Word')), 'report.docx');
  return sheets[0].rows
    .flat()
    .map((cell) => cell?.value)
    .join(' | ');
}

describe('a gateway', () => {
  it('starts from a blank table that inherits nothing from the example', async () => {
    await look('1-empty');
    await press('Example');
    await tick('ISED');
    expect(await verdicts()).toEqual([
      expect.stringMatching(/^FCC: PASS, 79.61 %/),
      expect.stringMatching(/^ISED: FAIL/),
    ]);
    await press('Blank table');
    await shows('Type a row for each band');
    expect(
      await pane()
        .getByLabel(/^Distance/)
        .inputValue(),
    ).toBe('20');
    expect(
      await pane()
        .getByLabel(/^Most radios/)
        .inputValue(),
    ).toBe('');
    expect(await pane().getByLabel('ISED', { exact: true }).isChecked()).toBe(false);
    await look('2-blank');
  });

  // Over 4π·20² cm²: 316.2 mW against 699/1500 is 13.50 %, 501.2 mW at 1850 MHz 9.97 %, 199.5 mW 3.97 % and 12.59 mW 0.25 %.
  it('asks who transmits together, and gives each verdict and each row’s route', async () => {
    await typeRadio(7, 'LTE Band 12', 23, 2);
    await typeRadio(8, 'LTE Band 2', 23, 4);
    await typeRadio(9, 'Wi-Fi 2.4 GHz', 20, 3);
    expect(await verdicts()).toEqual(['FCC: PASS, 27.44 % of the limit at 20 cm']);
    await press('Confirm');
    expect(await verdicts()).toEqual(['FCC: PASS, 17.47 % of the limit at 20 cm']);

    await typeRadio(10, 'BLE', 8, 3);
    expect(await verdicts()).toEqual([]);
    expect(await pane().getByLabel('LTE + Wi-Fi + BLE at once, each on one band at a time').isChecked()).toBe(
      true,
    );
    await look('3-together');
    await press('Confirm');
    await tick('ISED');
    await tick('EU');
    expect(await verdicts()).toEqual([
      'FCC: PASS, 17.72 % of the limit at 20 cm',
      expect.stringMatching(/^ISED: PASS/),
      expect.stringMatching(/^EU: PASS/),
    ]);
    await pane().getByText('Each row under FCC').click();
    await shows('Power density: 0.0629 of 0.466 mW/cm² · in the worst sum');
    await look('4-verdicts');
  });

  it('inserts a report that follows the table, with one home for the distance', async () => {
    await pane().getByText('Your lab').click();
    await pane().getByLabel('Lab name').fill('Example Lab & Co');
    await pane().getByLabel('Lab address').fill('1 Example Road');
    await press('Insert report');
    await shows('It follows the radio table on "Radio table"');
    await look('5-report');
    expect((await reportInView()).beside('Laboratory').value).toBe('Example Lab & Co');

    await pane()
      .getByLabel(/^Distance/)
      .fill('40');
    await page.keyboard.press('Enter');
    expect((await verdicts())[0]).toBe('FCC: PASS, 4.43 % of the limit at 40 cm');
    expect((await reportInView()).results.FCC).toMatchObject({
      result: 'PASS',
      sum: expect.closeTo(0.0443, 4),
    });
    await page.evaluate(`spreadsheet.write('Radio table', [{ position: { row: 1, column: 1 }, value: 20 }])`);
    expect((await verdicts())[0]).toMatch(/17.72 %/);
    expect(
      await pane()
        .getByLabel(/^Distance/)
        .inputValue(),
    ).toBe('20');
  });

  it('makes the report again after a radio is added, and keeps what was typed on it', async () => {
    await typeInCell(page, 'C8', 'R-42');
    await page.evaluate(
      `spreadsheet.write('Radio table', ['GSM850', '', 33, '', 3].map((value, column) => ({ position: { row: 10, column }, value })))`,
    );
    await shows('no longer shows the whole table');
    expect((await verdicts())[0]).toMatch(/^FCC: FAIL/);
    await press('Insert report');
    await shows('You can delete "RF exposure"');
    const report = await reportInView();
    expect([report.results.FCC.result, report.beside('Report number').value]).toEqual(['FAIL', 'R-42']);
    expect(await savedWord()).toMatch(/Example Lab & Co.*R-42.*FAIL.*GSM850/s);
  });

  it('saves a workbook that says that it needs the add-in, and offers the reviewer copy', async () => {
    const saved = await downloadOf(page, () => page.getByRole('button', { name: 'Save as .xlsx' }).click());
    await page.getByText(/Saved rf-exposure-needs-add-in.xlsx. It needs the add-in/).waitFor();
    expect(partsOf(saved)['xl/workbook.xml']).toContain('activeTab="4"');
    expect(cli(['report', scratch('saved.xlsx', saved), '--distance', 20, '--json']).json().result).toBe(
      'FAIL',
    );
    await page.getByRole('button', { name: 'make the reviewer copy' }).click();
    const copy = await downloadOf(page, () => press('Make reviewer copy'));
    await look('6-share');
    expect(pagesOf(await sheetNamed(copy, 'RF exposure 2')).results.FCC.result).toBe('FAIL');
    expect(Object.values(partsOf(copy)).join()).not.toContain('_xldudf_');
  });
});

// 4 dBm and 1 dBi at 5 mm: 2.512 mW against the FCC's 2.717 mW, and 3.162 mW EIRP against the EU's 20 mW.
it('clears an earbud by exemption, and still knows the lab', async () => {
  await page.getByLabel('Open an example').selectOption('empty');
  await settled(page);
  await press('Blank table');
  await shows('Type a row for each band');
  await typeRadio(7, 'BLE', 4, 1);
  await pane()
    .getByLabel(/^Distance/)
    .fill('5 mm');
  await page.keyboard.press('Enter');
  await tick('ISED');
  await tick('EU');
  expect(await verdicts()).toEqual([
    expect.stringMatching(/^FCC: EXEMPT, 92.4\d % of the limit at 5 mm/),
    expect.stringMatching(/^ISED: EVALUATION REQUIRED, 106.4 %/),
    expect.stringMatching(/^EU: EXEMPT, 15.81 %/),
  ]);
  await shows(/To clear the device, lower its power/);
  await shows(/Rule tables \(\d unconfirmed\)/);
  await look('7-earbud');
  await press('Insert report');
  await shows('The report is on the new sheet');
  await look('8-earbud-report');
  expect((await reportInView()).results).toMatchObject({
    FCC: { result: 'EXEMPT' },
    ISED: { result: 'EVALUATION REQUIRED' },
  });
  expect(await savedWord()).toMatch(/Example Lab & Co.*EXEMPT.*SAR-based/s);
});
