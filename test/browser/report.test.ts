/** A Device sheet, its report and the lab's own table in a real spreadsheet. */
import { readFileSync } from 'node:fs';
import { withItsLook } from '../../src/formats/xlsx/read-look';
import { openWorkbook } from '../../src/formats/xlsx/workbook';
import { downloadOf, openInSandbox, startBrowser, typeInCell } from '../support/browser';
import { cli, scratch } from '../support/cli';
import { inSandbox } from '../support/engineer';
import { eventually } from '../support/eventually';
import { pagesOf } from '../support/report';
import { validationErrors } from '../support/validator';
import { partsOf } from '../support/workbooks';

let site, user, page;
beforeAll(async () => {
  site = await startBrowser();
  user = await inSandbox(site, 'access-point');
  ({ page } = user);
});
afterAll(() => site.stop());
afterEach(() => expect([page.errors, page.outside]).toEqual([[], []]));

const pages = async (name = 'RF exposure') => pagesOf(await page.evaluate(`spreadsheet.read('${name}')`));
const gives = (result) => eventually(async () => expect((await pages()).results.FCC.result).toBe(result));
const shows = (text) => user.pane.getByText(text).first().waitFor();
const picture = async (name) =>
  process.env.SCREENSHOTS &&
  (await user.settle(), page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` }));

/** Alone it is at half the limit, and beside the access point over it. */
const LORA = ['LoRa', '902-928', 'SF7', 1, 36, 0];
const FIRST_RADIO = 28;

describe('the access point', () => {
  it('opens on its Device sheet, with a report that gives the filed sum', async () => {
    await gives('PASS');
    const { text } = await pages();
    expect(text).toContain('0.5117 + 0.2844 + 0.0000 = 0.7961 ≤ 1');
    expect([text.match(/#[A-Z]/), await page.evaluate('spreadsheet.sheetInView()')]).toEqual([
      null,
      'Device',
    ]);
  });

  it.each([0, 7, 16, 17])(
    'stops for a radio added as number %d, and goes on once it is deleted',
    async (order) => {
      await user.insertRow('Device', FIRST_RADIO + order);
      await user.type('Device', FIRST_RADIO + order, 0, LORA);
      await gives('NOT VALID');
      const { text } = await pages();
      expect(text).toMatch(/must be updated.*Choose Update report/);
      expect(text).not.toMatch(/PASS|complies|#SPILL/);
      await user.deleteRow('Device', FIRST_RADIO + order);
      await gives('PASS');
    },
  );

  it('gives no verdict anywhere for a power that is typed in the report, until that is dropped', async () => {
    const { name } = (await pages()).radios[0]['Combined chain power (dBm)'];
    await user.show('RF exposure');
    await typeInCell(page, name, '33');
    await gives('NOT VALID');
    await shows(`RF exposure!${name} was typed over in the report`);
    await picture('typed-over');
    expect([await user.verdicts(), await user.offers('Save as Word')]).toEqual([[], false]);
    const saved = scratch('typed-over.xlsx', await user.save());
    expect(cli(['report', saved])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`RF exposure!${name} was typed over`),
    });
    expect(cli(['report', saved, '--sheet', 'Device']).status).toBe(0);
    await user.press('Update report');
    await gives('PASS');
  });

  it('looks as it did when its file is opened again, also after a row is inserted and a sheet renamed', async () => {
    const looksIn = (bytes) => {
      const book = openWorkbook(bytes);
      return book.sheets.map((sheet) => {
        const { rows, columnWidths, highlights, chart, print } = withItsLook(sheet, book);
        return {
          fills: rows.slice(0, 30).map((cells) => cells[1]?.style?.fill),
          widths: columnWidths.slice(0, 6).map(Math.round),
          highlights,
          chart,
          print,
        };
      });
    };
    const first = await user.save();
    await user.reopen(first);
    const inGrid = `(() => {
      const sheet = spreadsheet.grid.api.getActiveWorkbook().getActiveSheet();
      return [sheet.getSheetName(), sheet.getRange('B17').getBackground().toUpperCase(), sheet.getColumnWidth(1)];
    })()`;
    expect([await page.evaluate(inGrid), (await user.verdicts())[0]]).toEqual([
      ['Device', '#FFFCEB', 201],
      expect.stringMatching(/^FCC: PASS/),
    ]);
    await user.show('RF exposure');
    await page.evaluate(
      `void spreadsheet.grid.api.getActiveWorkbook().getActiveSheet().scrollToCell(${looksIn(first)[1].chart.area.top}, 0)`,
    );
    await page.getByRole('img', { name: 'Worst-case exposure against distance' }).waitFor();
    await picture('reopened');

    await user.insertRow('Device', 50);
    await user.press('Update report');
    await shows('is up to date');
    const rewritten = await user.save();
    await user.rename('Device', 'Ours');
    const renamed = await user.save();
    expect([looksIn(rewritten), looksIn(renamed), validationErrors(rewritten)]).toEqual([
      looksIn(first),
      looksIn(first),
      [],
    ]);
    expect(await page.locator('#notice').innerText()).not.toMatch(/lacks (the|its)/);
  });
});

describe('a lab’s own table', () => {
  const LAB = 'Band,Frequency (MHz),Power (dBm),Gain (dBi)\nWi-Fi,2412,30,0\n';

  it('is copied once, and the pane then says that the Device sheet is its home', async () => {
    await openInSandbox(page, scratch('lab.csv', LAB));
    await user.pane.getByRole('tab', { name: 'Assess' }).click();
    await user.press('Use selection');
    expect(await user.verdicts()).toEqual(['FCC: PASS, 19.89 % of the limit at 20 cm']);
    await picture('lab-table');
    await user.press('Copy to a Device sheet');
    await shows('which is their home from now on');
    await user.press('Insert report');
    await gives('PASS');
  });

  it('is said to differ once a power is raised there, under any name, and is taken again', async () => {
    await user.rename('Sheet1', 'From the client');
    await user.show('From the client');
    await user.type('From the client', 1, 2, [40]);
    await shows('The table on "From the client" now differs from the Device sheet.');
    await shows('Power (dBm): 40 there, 30 on the Device sheet');
    await picture('differs');
    expect(cli(['report', scratch('differs.xlsx', await user.save()), '--json']).json().warnings).toEqual([
      expect.stringMatching(/"From the client" now differs/),
    ]);
    await user.press('Take it again');
    await shows('are now those of "From the client"');
    expect(await user.verdicts()).toEqual(['FCC: FAIL, 198.9 % of the limit at 20 cm']);
    expect(['NOT VALID', 'FAIL']).toContain((await pages()).results.FCC.result);
    await user.press('Update report');
    await gives('FAIL');
    expect(await page.evaluate('spreadsheet.sheetNames()')).toEqual([
      'From the client',
      'Device',
      'RF exposure',
    ]);
  });

  it('asks before it drops a radio that was typed only on the Device sheet', async () => {
    await user.type('Device', FIRST_RADIO + 1, 0, ['LoRa', 915, 36, 0]);
    await shows('LoRa: only on the Device sheet');
    await user.press('Take it again');
    await shows('That drops a radio or lowers the exposure');
    await user.press('Replace them all the same');
    await shows('are now those of "From the client"');
    await user.press('Update report');
    await gives('FAIL');
  });

  it('is no longer compared once the user says so', async () => {
    await user.type('Device', FIRST_RADIO, 2, [30]);
    await user.press('Stop comparing');
    await gives('PASS');
    expect(await user.offers('Take it again')).toBe(false);
  });
});

it('moves a report of 1.1.0 into a Device sheet, and leaves the rest of its file as it was', async () => {
  const path = 'test/cases/exhibits/1.1.0-handheld-following.xlsx';
  await openInSandbox(page, path);
  await user.pane.getByRole('tab', { name: 'Assess' }).click();
  const before = await user.verdicts();
  expect(before).toEqual([expect.stringMatching(/^FCC: EXEMPT/), expect.stringMatching(/^ISED: EXEMPT/)]);
  await user.press('Copy to a Device sheet');
  await shows('The earlier report is no longer read');
  await user.press('Insert report');
  await shows('"RF exposure 2"');
  const [old, now] = [await pages(), await pages('RF exposure 2')];
  const front = ({ lines }) =>
    lines
      .slice(2, 20)
      .flat()
      .map(({ value }) => (typeof value === 'number' ? value.toFixed(9) : value));
  expect([await user.verdicts(), front(now)]).toEqual([before, front(old)]);
  const word = partsOf(await downloadOf(page, () => user.press('Save as Word')))['word/document.xml'];
  expect(word).toMatch(/The manager.*checked against the standard by The engineer/s);
  expect(partsOf(await user.save())['xl/worksheets/sheet1.xml']).toBe(
    partsOf(readFileSync(path))['xl/worksheets/sheet1.xml'],
  );
});
