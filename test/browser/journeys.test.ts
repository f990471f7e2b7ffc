/** A newcomer's way from an empty workbook to a Word report on a template. With SCREENSHOTS set to a folder, each step's picture goes there. */
import { cpSync } from 'node:fs';
import { openFile } from '../../src/formats/open-file';
import { downloadOf, settled, startBrowser, typeInCell } from '../support/browser';
import { cli, scratch } from '../support/cli';
import { inSandbox } from '../support/engineer';
import { accessibilityFaults } from '../support/pane-page';
import { pagesOf } from '../support/report';
import { partsOf } from '../support/workbooks';

let site, user, page, pane;
beforeAll(async () => {
  site = await startBrowser();
  user = await inSandbox(site, 'empty', { viewport: { width: 1400, height: 1100 } });
  ({ page, pane } = user);
});
afterAll(() => site.stop());
afterEach(() => expect([page.errors, page.outside]).toEqual([[], []]));

const shows = (text) => pane.getByText(text).first().waitFor();
const tick = (standard) => pane.getByLabel(standard, { exact: true }).check();
const sheetNamed = async (bytes, name) =>
  (await openFile(bytes, 'saved')).sheets.find((sheet) => sheet.name === name);
const report = async () => pagesOf(await page.evaluate('spreadsheet.read("RF exposure")'));
const wordFile = () => downloadOf(page, () => user.press('Save as Word'));
const wordText = async () => pagesOf((await openFile(await wordFile(), 'report.docx')).sheets[0]).text;

async function typeRadio(row, band, powerDbm, gainDbi) {
  for (const [column, text] of Object.entries({ A: band, C: powerDbm, E: gainDbi }))
    await typeInCell(page, `${column}${row}`, String(text));
}

async function look(step) {
  await user.settle();
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    expect(await accessibilityFaults(page, '#pane')).toEqual([]);
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: `${process.env.SCREENSHOTS}/${step}-${colorScheme}.png` });
  }
  expect(await page.evaluate('document.querySelector(".scroller").scrollWidth')).toBeLessThanOrEqual(320);
}

describe('a gateway', () => {
  it('starts on a blank Device sheet, at its first radio', async () => {
    await look('1-empty');
    await user.press('New device');
    await shows('type a row for each band');
    expect(await page.evaluate('spreadsheet.selection()')).toMatchObject({
      sheet: 'Device',
      area: { top: 28, left: 0 },
    });
    expect(await pane.getByLabel(/^Distance/).inputValue()).toBe('20');
    await look('2-blank');
  });

  // Over 4π·20² cm²: 316.2 mW against 699/1500 is 13.50 %, 501.2 mW at 1850 MHz 9.97 %, 199.5 mW 3.97 % and 12.59 mW 0.25 %.
  it('asks who transmits together, and gives each verdict and each row’s route', async () => {
    await typeRadio(29, 'LTE Band 12', 23, 2);
    await typeRadio(30, 'LTE Band 2', 23, 4);
    await typeRadio(31, 'Wi-Fi 2.4 GHz', 20, 3);
    expect(await user.verdicts()).toEqual(['FCC: PASS, 27.44 % of the limit at 20 cm']);
    await user.press('Confirm');
    expect(await user.verdicts()).toEqual(['FCC: PASS, 17.47 % of the limit at 20 cm']);

    await typeRadio(32, 'BLE', 8, 3);
    expect(await user.verdicts()).toEqual([]);
    expect(await pane.getByLabel('LTE + Wi-Fi + BLE at once, each on one band at a time').isChecked()).toBe(
      true,
    );
    await look('3-together');
    await user.press('Confirm');
    await tick('ISED');
    await tick('EU');
    await shows('EU: PASS');
    expect(await user.verdicts()).toEqual([
      'FCC: PASS, 17.72 % of the limit at 20 cm',
      expect.stringMatching(/^ISED: PASS/),
      expect.stringMatching(/^EU: PASS/),
    ]);
    await pane.getByText('Each row under FCC').click();
    await shows('Power density: 0.0629 of 0.466 mW/cm² · in the worst sum');
    await look('4-verdicts');
  });

  it('inserts a report that follows the Device sheet, and takes back its word once that changes', async () => {
    await pane.getByText('Your lab').click();
    await pane.getByLabel('Lab name').fill('Example Lab & Co');
    await pane.getByLabel('Lab address').fill('1 Example Road');
    await page.keyboard.press('Tab');
    await typeInCell(page, 'B11', 'R-42');
    await user.press('Insert report');
    await shows('The report is on the new sheet');
    await look('5-report');
    expect((await report()).text).toMatch(/Example Lab & Co.*1 Example Road.*R-42/s);

    await pane.getByLabel(/^Distance/).fill('40');
    await page.keyboard.press('Enter');
    expect((await user.verdicts())[0]).toBe('FCC: PASS, 4.43 % of the limit at 40 cm');
    expect((await report()).results.FCC).toMatchObject({ result: 'PASS', sum: expect.closeTo(0.0443, 4) });
    await user.press('Update report');
    await shows('is up to date');
    await user.type('Device', 16, 1, [20]);
    expect((await user.verdicts())[0]).toMatch(/17.72 %/);
    expect([
      await pane.getByLabel(/^Distance/).inputValue(),
      await pane.getByText('is up to date').count(),
    ]).toEqual(['20', 0]);
  });

  it('asks for a new revision’s number, date and approval, when the figures change under an approval', async () => {
    await user.type('Device', 11, 1, ['2027-01-04']);
    await user.type('Device', 13, 1, ['The manager']);
    await user.press('Update report');
    await user.press('Keep the date and approval');
    await shows('is up to date');

    await user.type('Device', 32, 0, ['GSM850', null, 33, null, 3]);
    await shows('The report must be updated');
    expect((await user.verdicts())[0]).toMatch(/^FCC: FAIL/);
    await user.press('Update report');
    await shows('it says that The manager approved it');
    await look('6-revision');
    await user.press('Make the revision');
    expect((await report()).results.FCC.result).toBe('NOT VALID');
    await pane.getByLabel('What changed').fill('GSM added');
    await pane.getByLabel('Date', { exact: true }).fill('2027-02-01');
    await user.press('Make the revision');
    await shows('is up to date');
    const { results, text } = await report();
    expect([results.FCC.result, await page.evaluate('spreadsheet.sheetNames()')]).toEqual([
      'FAIL',
      ['Sheet1', 'Device', 'RF exposure'],
    ]);
    expect(text).toMatch(
      /R-42 \| Date \| 2027-02-01.*0 \| First issue \| 2027-01-04 \| The manager\n1 \| GSM added \| 2027-02-01/s,
    );
    expect(text.match(/The manager/g)).toHaveLength(1);
  });

  it('saves it as Word, on the template that the pane offers', async () => {
    await pane.getByText('Your Word template').click();
    const template = await downloadOf(page, () => pane.getByText('Download one to start from').click());
    await pane.getByLabel('Word template').setInputFiles(scratch('ours.docx', template));
    const word = await wordFile();
    await look('7-word');
    expect(partsOf(word)['word/document.xml']).toMatch(
      /RF exposure report.*Example Lab &amp; Co.*FAIL.*GSM850.*GSM added/s,
    );
    if (process.env.SCREENSHOTS)
      cpSync(scratch('word.docx', word), `${process.env.SCREENSHOTS}/journey.docx`);
  });

  it('saves a workbook that says that it needs the add-in, and offers the reviewer copy', async () => {
    const saved = await user.save();
    await page.getByText(/Saved rf-exposure-needs-add-in.xlsx. It needs the add-in/).waitFor();
    expect(partsOf(saved)['xl/workbook.xml']).toContain('activeTab="2"');
    expect(cli(['report', scratch('saved.xlsx', saved), '--json']).json()).toMatchObject({
      result: 'FAIL',
      warnings: [],
    });
    await page.getByRole('button', { name: 'make the reviewer copy' }).click();
    const copy = await downloadOf(page, () => user.press('Make reviewer copy'));
    await look('8-share');
    expect(pagesOf(await sheetNamed(copy, 'RF exposure')).results.FCC.result).toBe('FAIL');
    expect(Object.values(partsOf(copy)).join()).not.toContain('_xldudf_');
  });
});

// 4 dBm and 1 dBi at 5 mm: 2.512 mW against the FCC's 2.717 mW, and 3.162 mW EIRP against the EU's 20 mW.
it('clears an earbud by exemption, still knows the lab, and records who checked a table', async () => {
  await page.getByLabel('Open an example').selectOption('empty');
  await settled(page);
  await user.press('New device');
  await shows('type a row for each band');
  await typeRadio(29, 'BLE', 4, 1);
  await pane.getByLabel(/^Distance/).fill('5 mm');
  await page.keyboard.press('Enter');
  await tick('ISED');
  await tick('EU');
  await shows('EU: EXEMPT');
  expect(await user.verdicts()).toEqual([
    expect.stringMatching(/^FCC: EXEMPT, 92.4\d % of the limit at 5 mm/),
    expect.stringMatching(/^ISED: EVALUATION REQUIRED, 106.4 %/),
    expect.stringMatching(/^EU: EXEMPT, 15.81 %/),
  ]);
  await shows(/To clear the device, lower its power/);
  await shows(/Rule tables \(\d unconfirmed\)/);
  await look('9-earbud');
  expect(await wordText()).toMatch(/Example Lab & Co.*EXEMPT.*SAR-based.*UNCONFIRMED: RSS-102/s);

  await user.press('Record who checked it');
  await user.settle();
  const { area } = await page.evaluate('spreadsheet.selection()');
  await user.type('Device', area.top, area.left, ['The engineer']);
  await pane.getByText('Rule tables', { exact: true }).click();
  await shows('Checked against the standard by The engineer');
  await user.press('Insert report');
  await shows('The report is on the new sheet');
  await look('10-earbud-report');
  const { results, text } = await report();
  expect(results).toMatchObject({ FCC: { result: 'EXEMPT' }, ISED: { result: 'EVALUATION REQUIRED' } });
  expect(text).toMatch(/RSS-102.* was checked against the standard by The engineer/);
});
