/** Typing formulas, in the pane: finding a function, a slip and its mend, and the validation record. */
import {
  cellsOf,
  downloadOf,
  goToCell,
  openInSandbox,
  openSandbox,
  startBrowser,
  typeInCell,
} from '../support/browser';
import { scratch } from '../support/cli';
import { eventually } from '../support/eventually';
import { CLIENTS } from '../support/office-clients';
import { accessibilityFaults, openPane, ribbon, typeRows } from '../support/pane-page';
import { sheetIn } from '../support/workbooks';

let site, page;
beforeAll(async () => void (site = await startBrowser()));
afterAll(() => site.stop());
afterEach(async () => {
  expect([page.errors, page.outside]).toEqual([[], []]);
  await page.close();
});

const pane = () => page.locator('.rf-pane');
const press = (name) => pane().getByRole('button', { name }).first().click();
const shows = (text) => pane().getByText(text).first().waitFor();
const picture = (name) =>
  process.env.SCREENSHOTS && page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });

it('finds a function in the user’s words, and shows its formula and result before it is inserted', async () => {
  page = await openSandbox(site, 'empty');
  await openInSandbox(page, scratch('tag.csv', 'Power (mW),Gain (dBi)\n2,0\n'));
  await goToCell(page, 'D2');
  await pane().getByRole('tab', { name: 'Functions' }).click();
  await pane().getByLabel('Search the functions').fill('is my tag exempt');
  await picture('search');
  await press(/^RF.FCC_EXEMPTION The first/);
  const power = pane().getByLabel('power');
  expect([await power.inputValue(), await power.getAttribute('placeholder')]).toEqual(['', 'Such as 5 W']);
  await power.fill('A2');
  await press('Insert in the selected cell');
  await shows('Give the gain, frequency and distance_mm.');
  for (const [name, text] of Object.entries({ gain: 'B2', frequency: '2402/2440/2480', distance_mm: '5' }))
    await pane().getByLabel(name).fill(text);
  await shows('=RF.FCC_EXEMPTION(A2,B2,"2402/2440/2480",5)');
  await shows(/A2 is under "Power \(mW\)"/);
  await picture('preview');
  expect(await accessibilityFaults(page, '#pane')).toEqual([]);
  // 3 mW is over the 2.717 mW that is exempt at 2480 MHz and 5 mm.
  await power.fill('3 mW');
  await shows('It gives Evaluation required');
  await press('Insert in the selected cell');
  await eventually(async () => expect((await cellsOf(page)).D2?.value).toBe('Evaluation required'));
});

it('queries each slip, and mends one or all', async () => {
  page = await openPane(site);
  await typeRows(page, [
    ['Frequency (GHz)', 'Power (mW)', 'Gain (dBi)', 'EIRP (dBm)', 'Limit (mW/cm²)'],
    [60, 100, 3, '=RF.EIRP_TOTAL(B2,C2)', '=RF.MPE_LIMIT(A2)'],
    [24, 10, 3, '=RF.EIRP_TOTAL(B3,C3)', '=RF.MPE_LIMIT(A3*1000)'],
  ]);
  await ribbon(page, 'Check');
  await press('Check sheet');
  await shows('B2 is under "Power (mW)", but RF.EIRP_TOTAL takes its power in dBm.');
  await pane().getByText('Mend all 3 formulas').scrollIntoViewIfNeeded();
  await picture('slips');
  expect(await accessibilityFaults(page)).toEqual([]);
  await press('Put that in E2');
  await press('Mend all 2 formulas');
  await shows('4 results: 4 right, none wrong, 0 queries');
  expect(await page.evaluate('office.sheets[0].sheet.rows[1].slice(3).map(({ value }) => value)')).toEqual([
    23, 1,
  ]);
});

it('warns of a blank gain that Excel sends as 0', async () => {
  page = await openPane(site, { sendsZeros: true });
  await typeRows(page, [
    ['Band', 'Power (dBm)', 'Gain (dBi)', '', '=RF.EXPOSURE_SUMMARY(A1:C3,20)'],
    ['BLE', 0, 12, '', ''],
    ['Wi-Fi 5 GHz', 27, '', '', ''],
  ]);
  await ribbon(page, 'Check');
  await press('Check sheet');
  await shows(/blank or merged cells \(C3\). Excel may send each as 0/);
  expect(await page.evaluate('office.sheets[0].sheet.rows[1][5].value')).toBe('PASS');
});

it('works out again a result that Excel left pending', async () => {
  page = await openPane(site, { calculationState: 'Pending' });
  await page.evaluate(`office.sheets[0].sheet.rows.push(
    ['Power (dBm)', 'Gain (dBi)', 'EIRP (dBm)'].map((value) => ({ value })),
    [{ value: 30 }, { value: 3 }, { value: 23, formula: 'RF.EIRP_TOTAL(A2,B2)' }],
  )`);
  await ribbon(page, 'Check');
  await press('Check sheet');
  await shows(/Its formula gives 33, though 23 is saved/);
});

it('downloads a reviewer copy that Excel will not open, or names the command on a Mac', async () => {
  page = await openPane(site, { failing: ['createWorkbook'] });
  await typeRows(page, [['=RF.DBM_TO_MW(20)']]);
  await ribbon(page, 'Share');
  expect(sheetIn(await downloadOf(page, () => press('Make reviewer copy'))).value('A1')).toBeCloseTo(100);
  await shows('The copy was downloaded.');
  await page.close();
  page = await openPane(site, { failing: ['createWorkbook'], platform: 'Mac' });
  await ribbon(page, 'Share');
  await press('Make reviewer copy');
  await shows(/would not open the copy.*rf-exposure share/);
});

describe('Validate', () => {
  it('passes in the sandbox, on the functions bundle', async () => {
    page = await openSandbox(site, 'empty');
    await typeInCell(page, 'A1', 'kept');
    await press('Validate');
    await shows(/^All \d+ cases passed/);
    await picture('validate');
  });

  it('fails on a wrong limit in that bundle', async () => {
    const newPage = async (options) => {
      const own = await site.newPage(options);
      await own.route('**/functions.js', async (route) => {
        const body = await (await route.fetch()).text();
        expect(body).toContain('.02619');
        await route.fulfill({ contentType: 'text/javascript', body: body.replaceAll('.02619', '.02691') });
      });
      return own;
    };
    page = await openSandbox({ ...site, newPage }, 'empty');
    await press('Validate');
    await shows(/^Validation failed in 2 of \d+ cases/);
  });

  it.each(Object.keys(CLIENTS))('names the host, through the client for %s', async (platform) => {
    page = await openPane(site, { platform });
    await press('Validate');
    await shows(/^All \d+ cases passed/);
    expect(await page.evaluate('office.sheets[1].sheet.rows.flat().map((cell) => cell?.value)')).toContain(
      `Excel 16.0.1 (${platform})`,
    );
  });
});
