/** Questions about a sheet, and how it was read, in the pane. With SCREENSHOTS set to a folder, pictures go there. */
import { openFile } from '../../src/formats/open-file';
import {
  caughtUp,
  cellsOf,
  downloadOf,
  openInSandbox,
  openSandbox,
  startBrowser,
  VISIBLE_VERDICTS,
} from '../support/browser';
import { scratch } from '../support/cli';
import { commentedWorkbook, threadXml } from '../support/commented-workbook';
import { eventually } from '../support/eventually';
import { accessibilityFaults, openPane, typeRows } from '../support/pane-page';

let site, page;
beforeAll(async () => (site = await startBrowser()));
afterAll(() => site.stop());
afterEach(async () => {
  expect([page.errors, page.outside]).toEqual([[], []]);
  await page.close();
});

const pane = () => page.locator('.rf-pane');
const control = (name) => pane().getByRole('button', { name, exact: true });
const press = async (name) => (await caughtUp(page), control(name).first().click());
const shows = (text) => pane().getByText(text).first().waitFor({ timeout: 10_000 });
const verdictIs = (verdict) =>
  eventually(async () => expect((await page.evaluate(VISIBLE_VERDICTS)).join()).toMatch(verdict));
const linesOf = async (list) => (await caughtUp(page), pane().locator(`.${list} > li`).allInnerTexts());
const copyToDevice = async () => (await press('Copy to a Device sheet'), shows('Following the Device sheet'));
const meaningOf = (cell) => pane().getByLabel(`Meaning of ${cell}`);
const openReading = async () => (await caughtUp(page), pane().getByText('How the sheet was read').click());

async function look(name) {
  // Excel tells of the pane's own writing a moment later, and the pane then reads again.
  await page.waitForTimeout(600);
  await caughtUp(page);
  if (process.env.SCREENSHOTS) await pane().screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
  expect(await accessibilityFaults(page, '.rf-pane')).toEqual([]);
  expect(await page.evaluate('document.querySelector(".scroller").scrollWidth')).toBeLessThanOrEqual(320);
}

// At 20 cm, 27 dBm and 6 dBi are 1995 / (4π·400) = 39.69 % of the FCC's limit. With 6 dB more they are 158 %.
const HEADER = ['Band', 'Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)'];
const ROW = ['Wi-Fi', 2412, 27, 6];
const ZORP = [
  [...HEADER, 'Zorp (dB)'],
  [...ROW, 6],
];
const NOTE = 'A zorp adds 6 dB';

describe('over the stand-in for Excel', () => {
  const valueAt = (row, column) =>
    page.evaluate(`office.active.getRangeByIndexes(${row}, ${column}, 1, 1).values[0][0]`);

  async function assess(rows, settings = {}) {
    page = await openPane(site, { height: 1300, ...settings });
    for (const [index, row] of rows.entries()) if (row.length > 0) await typeRows(page, [row], index);
    await press('Use selection');
  }

  it('gives the distance for each listed antenna, and for both populations', async () => {
    await assess([
      ['Band', 'Power (dBm)'],
      ['Wi-Fi 5 GHz', 27],
      [],
      ['Antenna', 'Band', 'Gain (dBi)'],
      ['Omni', '5 GHz', 5],
      ['Panel', '5 GHz', 23],
    ]);
    await verdictIs(/^FCC: FAIL/);
    await copyToDevice();
    await pane().getByText('More conditions').click();
    await pane().getByLabel('Population').first().selectOption('both');
    // 100 W needs 89.2 cm at 1 mW/cm², and 39.9 cm at 5.
    await verdictIs(/^FCC: FAIL.*FCC occupational: FAIL/);
    expect((await linesOf('tables')).join()).toMatch(
      /Omni\s+20 cm.*Panel\s+90 cm.*Omni\s+20 cm.*Panel\s+40 cm/s,
    );
    await look('antennas');
  });

  it('offers an allowance, and takes it once it is ticked', async () => {
    await assess([
      ['Band', 'Power (dBm)', 'Gain (dBi)'],
      ['NFC', 23, -3],
    ]);
    await verdictIs(/^FCC: EVALUATION REQUIRED/);
    await copyToDevice();
    await shows('put "far-field" under Allowances');
    await pane().getByText('More conditions', { exact: true }).click();
    await pane().getByLabel('Allow "far-field"').check();
    await verdictIs(/^FCC: PASS/);
    expect(await pane().locator('.verdict').innerText()).toContain('The allowance "far-field" was taken');
    await look('allowance');
  });

  it.each([
    ['light', '#FFFFFF'],
    ['dark', '#262626'],
  ])('asks, takes an answer from a button and takes it back, in the %s theme', async (name, theme) => {
    await assess(ZORP, { theme });
    await verdictIs(/^FCC: OPEN QUESTION, As read, 39.69 %/);
    expect(await pane().locator('.verdict.warning').innerText()).not.toMatch(/manual|Minimum/);
    expect(await pane().innerText()).not.toMatch(/PASS/);
    expect(await linesOf('asked')).toEqual([expect.stringMatching(/E1 "Zorp \(dB\)".*1\.58/)]);
    await openReading();
    expect(await pane().locator('.reading .badge').allInnerTexts()).toEqual([
      ...Array(4).fill('used'),
      'question',
    ]);
    await look(`open-${name}`);

    await press('extra gain');
    await verdictIs(/^FCC: FAIL, 158/);
    expect([await valueAt(0, 4), await linesOf('asked')]).toEqual(['Zorp (dB) [extra gain]', []]);
    await look(`answered-${name}`);
    await meaningOf('E1').focus();
    await meaningOf('E1').selectOption('unused');
    await verdictIs(/^FCC: PASS, 39.69 %/);
    await eventually(async () =>
      expect(await page.evaluate('document.activeElement.ariaLabel')).toBe('Meaning of E1'),
    );
    await meaningOf('E1').selectOption('');
    await verdictIs(/^FCC: OPEN QUESTION/);
    expect(await valueAt(0, 4)).toBe('Zorp (dB)');
  });

  it('can take back a meaning that leaves no table to read', async () => {
    await assess([HEADER, ROW]);
    await openReading();
    await meaningOf('C1').selectOption('unused');
    await shows('Answers on this sheet');
    await look('no-table');
    await press('Take back the answer in C1');
    await verdictIs(/^FCC: PASS/);
  });

  it('writes over no formula, and no cell that has changed', async () => {
    await assess([[...HEADER, '="Zorp (dB)"'], ZORP[1]]);
    await shows(/E1 holds a formula/);
    expect(await control('extra gain').count()).toBe(0);

    await typeRows(page, [['Zorp (dB)']], 0, 4);
    await control('extra gain').waitFor();
    await caughtUp(page);
    await page.evaluate(`const stale = [...document.querySelectorAll('.asked button')].find((one) => one.textContent === 'unused');
      office.type([['Blip (dB)']], 0, 4);
      stale.click()`);
    await shows('E1 has changed, so nothing was written');
    expect(await valueAt(0, 4)).toBe('Blip (dB)');
  });

  it('gives a result that a question cannot overturn, with the question', async () => {
    await assess([ZORP[0], [...ROW, 1]]);
    await verdictIs(/^FCC: PASS/);
    await shows('The question below could raise this');
    expect(await linesOf('asked')).toHaveLength(1);
  });

  it('takes the tune-up of each antenna over its measured power', async () => {
    await assess([
      [
        'Band',
        'Mode',
        'Frequency (MHz)',
        'Ant 1 power (dBm)',
        'Ant 2 power (dBm)',
        'Tune-up per antenna (dBm)',
        'Antenna gain (dBi)',
      ],
      ['2.4G WLAN', '802.11n HT20', 2412, 19.6, 19.2, '20±1', 11],
    ]);
    await copyToDevice();
    await pane().getByLabel('ISED', { exact: true }).check();
    await verdictIs(/ISED: FAIL, 117.5 % of the limit at 20 cm/);
    await openReading();
    await look('tune-up');
  });

  it('shows each row with its figures and their cells', async () => {
    await assess([HEADER, ['Wi-Fi', 2412, 20, 3], ['Wi-Fi', 2437, 20, 3], ['Wi-Fi', 2462, 20, 3]]);
    await verdictIs(/PASS/);
    const lines = (await linesOf('shares')).map((line) => line.replace(/\s+/g, ' '));
    expect(new Set(lines).size).toBe(3);
    expect(lines.find((line) => line.includes('row 3'))).toMatch(
      /Frequency 2437 MHz B3 Power 20 dBm C3 Gain 3 dBi D3 EIRP 23 dBm/,
    );
    await look('rows');
  });

  it('reads what is typed around a Device sheet’s table, but asks nothing about its settings', async () => {
    page = await openPane(site, { height: 1300 });
    await press('New device');
    await shows('type a row for each band');
    await typeRows(page, [['Wi-Fi 2.4 GHz', '', 27, '', 6]], 28);
    await typeRows(page, [[3]], 21, 1);
    await verdictIs(/^FCC: PASS/);
    expect(await linesOf('asked')).toEqual([]);
    for (const [row, column] of [
      [0, 3],
      [16, 3],
      [32, 0],
      [28, 9],
    ]) {
      await typeRows(page, [[NOTE]], row, column);
      await verdictIs(/^FCC: OPEN QUESTION/);
      await typeRows(page, [['']], row, column);
      await verdictIs(/^FCC: PASS/);
    }
    await shows('No other sheet counts.');
  });

  it('says that the report must be updated for a comment, which its formulas cannot see', async () => {
    await assess([HEADER, ROW]);
    await copyToDevice();
    await press('Insert report');
    await shows('The report is on the new sheet');
    await page.evaluate(`const device = office.sheets.find(({ name }) => name === 'Device');
      device.annotations.comments.push({ position: { row: 28, column: 2 }, content: '${NOTE}' });
      device.activate()`);
    await verdictIs(/^FCC: OPEN QUESTION/);
    await shows('The report must be updated');
  });
});

describe('in the sandbox', () => {
  const selected = () => page.evaluate('spreadsheet.selection().then(({ area }) => [area.top, area.left])');
  const inGrid = (code) =>
    page.evaluate(`void spreadsheet.grid.api.getActiveWorkbook().getActiveSheet().${code}`);
  const csv = (rows) => scratch('sheet.csv', rows.map((row) => row.join()).join('\n'));

  async function assess(path, prepare = []) {
    page = await openSandbox(site, 'empty', { viewport: { width: 1400, height: 1100 } });
    await openInSandbox(page, path);
    await pane().getByRole('tab', { name: 'Assess' }).click();
    for (const code of prepare) await inGrid(code);
    await press('Use selection');
  }

  it('still gives the access point 22.31 cm, with no question', async () => {
    await assess('examples/access-point.csv');
    await copyToDevice();
    await pane().getByText('More conditions').click();
    await pane().getByLabel('Most radios at once').fill('8');
    await page.keyboard.press('Enter');
    await shows('Minimum 22.31 cm');
    expect(await linesOf('asked')).toEqual([]);
  });

  it('goes to a cell, and makes both reports with a question open', async () => {
    await assess(csv([...ZORP, [], ['Tested by Ann']]));
    await press('Go to E1');
    await eventually(async () => expect(await selected()).toEqual([0, 4]));
    await openReading();
    await press('A4 Tested by Ann');
    await eventually(async () => expect(await selected()).toEqual([3, 0]));

    await copyToDevice();
    const word = await openFile(await downloadOf(page, () => press('Save as Word')), 'report.docx');
    const printed = /^(?=.*OPEN QUESTION)(?=.*Zorp)(?=.*no statement of compliance)/i;
    expect(JSON.stringify(word.sheets[0].rows)).toMatch(printed);
    await press('Insert report');
    await shows('The report is on the new sheet');
    await verdictIs(/^FCC: OPEN QUESTION/);
    expect(JSON.stringify(Object.values(await cellsOf(page)).map((cell: any) => cell?.value))).toMatch(
      printed,
    );
  });

  it('says what is missing, and goes there', async () => {
    await assess(csv([HEADER, ROW, ['BLE', 2402, 'high', 2]]));
    await press('Go to C3');
    await eventually(async () => expect(await selected()).toEqual([2, 2]));
    await look('missing');
  });

  it('takes a merged title for one cell, and says what a selection leaves out', async () => {
    await assess(csv([['Gateway'], [], HEADER, ROW, [], [NOTE]]), [
      `getRange('A1:D1').merge()`,
      `getRange('A1:D1').activate()`,
    ]);
    await verdictIs(/^FCC: OPEN QUESTION/);
    await inGrid(`getRange('A3:D4').activate()`);
    await press('Use selection');
    await verdictIs(/^FCC: PASS/);
    await shows(/Reading A3:D4 .* Cells outside it were not read\./);
  });

  it('asks about a comment, which it cannot write, and warns of a save that drops it', async () => {
    await assess(
      scratch('commented.xlsx', commentedWorkbook([['C2', 'Ann', NOTE]], threadXml('A2', 'Seen'))),
      [`getRange('A1:D2').setValues(${JSON.stringify([HEADER, ROW])})`],
    );
    await verdictIs(/^FCC: OPEN QUESTION/);
    await shows(/cannot write in a comment/);
    expect(await control('unused').count()).toBe(0);
    await look('comment');
    await inGrid(`setName('Renamed')`);
    await downloadOf(page, () => page.getByRole('button', { name: 'Save as .xlsx' }).click());
    await page.getByText(/lacks the styling, comments and charts/).waitFor({ timeout: 10_000 });
  });
});
