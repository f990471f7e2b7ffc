/** What the pane asks of Excel while the user edits, through each of Microsoft's clients. */
import { caughtUp, startBrowser, VISIBLE_VERDICTS } from '../support/browser';
import { eventually } from '../support/eventually';
import { CLIENTS } from '../support/office-clients';
import { openPane, ribbon, typeRows } from '../support/pane-page';

let site, page;
beforeAll(async () => (site = await startBrowser()));
afterAll(() => site.stop());
afterEach(async () => {
  expect([page.errors, page.outside]).toEqual([[], []]);
  await page.close();
});

const press = (name) => page.getByRole('button', { name }).first().click();
const shows = (verdict) =>
  eventually(async () => expect((await page.evaluate(VISIBLE_VERDICTS)).join()).toMatch(verdict));

/** The requests made during some work and a good while after it. */
async function requestsDuring(work) {
  await page.evaluate('office.requests.length = 0');
  await work();
  await page.waitForFunction('!office.isBusy');
  await page.waitForTimeout(600);
  return page.evaluate('office.requests');
}

// At 20 cm, 30 dBm EIRP is 1000 / (4π·400) = 19.89 % of the FCC's 1 mW/cm², and 40 dBm is 198.9 %.
const TABLE = [
  ['Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)'],
  [2412, '=RF.MW_TO_DBM(E2)', 0],
];
const setPowerMw = (mw) => typeRows(page, [[mw]], 1, 4);

it.each(Object.keys(CLIENTS))(
  'on %s, asks nothing while closed, and writes nothing while open',
  async (platform) => {
    page = await openPane(site, { platform, visibilityMode: 'Hidden' });
    await page.getByRole('button', { name: 'Start' }).waitFor();
    expect(await requestsDuring(() => typeRows(page, TABLE).then(() => setPowerMw(1000)))).toEqual([]);

    await ribbon(page, 'Assess');
    await caughtUp(page);
    expect(await requestsDuring(() => setPowerMw(1000))).toEqual([]);
    await press('Use selection');
    await shows(/FCC: PASS, 19.89 %/);

    const following = await requestsDuring(async () => {
      await setPowerMw(10_000);
      await shows(/FCC: FAIL, 198.9 %/);
    });
    expect([following.length > 3, following.filter(({ isWrite }) => isWrite)]).toEqual([true, []]);

    // Its format makes the power 40 mW, which is 40 / (4π·400) = 0.796 %.
    const formatting = await requestsDuring(async () => {
      await page.evaluate('office.active.getRangeByIndexes(1, 0, 1, 1).rowHidden = true');
      await page.getByText('Row 2 of Sheet1 is hidden').waitFor();
      await typeRows(page, [['Power']], 0, 1);
      await page.waitForFunction('!office.isBusy');
      await shows(/FCC: FAIL/);
      await page.evaluate(`office.active.getRangeByIndexes(1, 1, 1, 1).numberFormat = [['0" mW"']]`);
      await shows(/FCC: PASS, 0.796 %/);
      await page.evaluate(`office.active.getRangeByIndexes(1, 1, 1, 1).numberFormat = [['General']]`);
      await typeRows(page, [['Power (dBm)']], 0, 1);
    });
    expect(formatting.filter(({ isWrite }) => isWrite)).toEqual([]);

    await ribbon(page, 'Assess');
    expect(await page.evaluate('office.timesShown')).toBe(1);
    await caughtUp(page);
    const closing = await requestsDuring(() => page.evaluate('office.setVisible(false)'));
    expect(closing.filter(({ isWrite }) => isWrite)).toEqual([]);
    expect(await requestsDuring(() => setPowerMw(1000))).toEqual([]);
    expect(await page.evaluate(VISIBLE_VERDICTS)).toEqual([]);
    await page.evaluate('office.setVisible(true)');
    await shows(/FCC: PASS, 19.89 %/);
  },
);

it('inserts a report from a blank Device sheet, and offers Word except on a Mac', async () => {
  page = await openPane(site, { platform: 'Mac', failing: ['chart.axes'] });
  await press('New device');
  await page.getByText('type a row for each band').waitFor();
  await typeRows(page, [['BLE', '', 30, '', 0]], 28);
  await shows(/PASS, 19.89 %/);
  expect(await page.getByRole('button', { name: 'Save as Word' }).count()).toBe(0);
  await press('Insert report');
  await page.getByText(/It follows "Device".*would not draw its chart/).waitFor();
  await shows(/PASS, 19.89 %/);
  expect(await page.evaluate('office.active.name')).toBe('RF exposure');
});

it('shows no verdict while a function is busy, while a cell is being edited, or after a paste', async () => {
  page = await openPane(site);
  await typeRows(page, TABLE);
  await setPowerMw(1000);
  await press('Use selection');
  await shows(/PASS/);

  await page.evaluate('office.lateMs = 60_000');
  await setPowerMw(10_000);
  await page.waitForTimeout(1000);
  expect(await page.evaluate(VISIBLE_VERDICTS)).toEqual([]);

  await page.evaluate('office.lateMs = 0; office.type([[10_000]], 1, 4); office.isEditing = true');
  await page.waitForTimeout(1000);
  expect(await page.evaluate(VISIBLE_VERDICTS)).toEqual([]);
  await page.evaluate('office.isEditing = false');
  await shows(/FAIL/);

  await typeRows(page, [[5180, 20, 0]], 1);
  await page.getByText(/may have been pasted, moved or merged/).waitFor();
  expect(await page.evaluate(VISIBLE_VERDICTS)).toEqual([]);
  await press('Use selection');
  await shows(/PASS, 1.99 %/);
});

it.each([
  ['a title', [['Evaluated at 5 mm'], []], [], [], /5 mm in A1/],
  ['a header', [], ['Power density at 10 cm (mW/cm2)'], [0.796], /10 cm in D1/],
  ['a column that is not the rows’ own', [], ['R (m)'], [0.1], /10 cm in D2/],
])('asks for the distance where %s gives one under 20 cm', async (_, above, header, cell, where) => {
  page = await openPane(site);
  const rows = [...above, [...TABLE[0], ...header], [2412, 30, 0, ...cell]];
  for (const [index, row] of rows.entries()) if (row.length > 0) await typeRows(page, [row], index);
  await press('Use selection');
  await page.getByText(where).waitFor();
  expect(await page.evaluate(VISIBLE_VERDICTS)).toEqual([]);
  await press('Copy to a Device sheet');
  await page.getByText('give the separation from people').waitFor();
  const distance = page.getByLabel('Distance (cm)');
  expect([await page.evaluate(VISIBLE_VERDICTS), await distance.inputValue()]).toEqual([[], '']);
  await distance.fill('40');
  await page.keyboard.press('Enter');
  if (above.length > 0) {
    await shows(/OPEN QUESTION/);
    await page.getByRole('button', { name: 'unused', exact: true }).click();
  }
  await shows(/PASS, 4.97 % of the limit at 40 cm/);
});
