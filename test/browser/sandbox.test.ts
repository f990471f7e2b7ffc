/** The three things that users do, from start to end. */
import { cellsOf, goToCell, openInSandbox, openSandbox, startBrowser, typeInCell } from '../support/browser';
import { cli, scratch } from '../support/cli';
import { eventually } from '../support/eventually';
import { LAB_SHEETS } from '../support/lab-sheets';

let site, page;
beforeAll(async () => (site = await startBrowser()));
afterAll(() => site.stop());
afterEach(async () => {
  expect([page.errors, page.outside]).toEqual([[], []]);
  await page.close();
});

const pane = () => page.locator('#pane');
const press = (name) => pane().getByRole('button', { name }).first().click();
const shows = (text) => pane().getByText(text).first().waitFor();
const valueOf = async (name) => (await cellsOf(page))[name]?.value;
const nameOf = (cells, value) =>
  Object.keys(cells).find((name) => /^[A-H]/.test(name) && cells[name]?.value === value);

const openFile = (path) => openInSandbox(page, path);

it('types formulas, with autocomplete, spills and messages', async () => {
  page = await openSandbox(site, 'empty');
  await goToCell(page, 'A1');
  await page.keyboard.type('=RF.EIRP_T', { delay: 30 });
  await page.getByText('Spills the total EIRP').first().waitFor();
  await page.keyboard.type('OTAL(23.5, 7.77, 3)', { delay: 15 });
  // Univer's list of functions closes only after a pause, and until then takes Enter for itself.
  await page.waitForTimeout(1500);
  await page.keyboard.press('Enter');
  await typeInCell(page, 'B1', '=RF.POWER_DENSITY(A1,{20;25})');
  await typeInCell(page, 'C1', '=RF.MPE_DISTANCE(A1,RF.MPE_LIMIT(2.4))');
  await typeInCell(page, 'D1', '=RF.EIRP_TOTAL(20,3,,1)');
  await eventually(async () => {
    const { A1, B2, D1 } = await cellsOf(page);
    expect([A1.value, B2.value, D1.value]).toEqual([expect.closeTo(36.04, 2), expect.closeTo(0.5117, 4), 22]);
  });
  await goToCell(page, 'C1');
  await page.getByText(/#VALUE! frequency: 2.4 .* Is it in GHz/).waitFor();
});

it('draws a long number rounded to its column, as Excel would, and edits it whole', async () => {
  page = await openSandbox(site, 'empty');
  await page.evaluate(`{
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.drawn = new Set();
    CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
      drawn.add(text);
      fillText.call(this, text, ...rest);
    };
  }`);
  await typeInCell(page, 'A1', '36.0412125472');
  await page.waitForFunction(`drawn.has('36.041213')`);
  await goToCell(page, 'A1');
  await page.keyboard.press('F2');
  await page.waitForTimeout(500);
  await page.keyboard.type('3');
  await page.keyboard.press('Enter');
  await eventually(async () => expect(await valueOf('A1')).toBe(36.04121254723));
});

it('opens on the access point, where a changed power changes the distance', async () => {
  page = await openSandbox(site);
  const cells = await cellsOf(page);
  await shows('FCC: PASS');
  // 3 radios at 26.5 + 7.77 dBm make 8019.02 mW, beside 2233.42 mW at 5.7 GHz.
  await typeInCell(page, nameOf(cells, 23.5), '26.5');
  await shows('FCC: FAIL');
  await shows('28.56 cm');
  const { rows } = await page.evaluate('spreadsheet.read("RF exposure")');
  expect(rows.flat().map((cell) => cell?.value)).toContainEqual(expect.closeTo(28.563, 3));
});

it('shows the invented gateway under three standards, and the wearable exempt', async () => {
  page = await openSandbox(site, 'gateway');
  for (const verdict of ['FCC: PASS', 'ISED: PASS', 'EU: PASS']) await shows(verdict);
  expect(await valueOf('B6')).toMatch(/^Invented/);
  await page.getByLabel('Open an example').selectOption('wearable');
  await eventually(async () =>
    expect(await cellsOf(page)).toMatchObject({
      A1: { value: expect.stringMatching(/^Invented/) },
      B12: { value: 'SAR-based' },
      B17: { value: 'Exempt' },
    }),
  );
});

it('evaluates every sheet that `update` made live to its audited values', async () => {
  page = await openSandbox(site, 'empty');
  for (const [index, [path]] of LAB_SHEETS.entries()) {
    const { edits } = cli(['update', path, scratch(`live-${index}.xlsx`), '--json']).json();
    await openFile(scratch(`live-${index}.xlsx`));
    const cells = await cellsOf(page);
    expect(edits.length).toBeGreaterThan(2);
    for (const { cell, formula, after } of edits)
      expect(cells[cell]).toMatchObject({
        formula: formula.slice(1),
        value: typeof after === 'number' ? expect.closeTo(after, 8) : after,
      });
  }
});

it('inserts a function, and asks before it overwrites a cell', async () => {
  page = await openSandbox(site, 'empty');
  await typeInCell(page, 'A1', 'keep');
  await goToCell(page, 'A1');
  await pane().getByRole('tab', { name: 'Functions' }).click();
  await pane().getByLabel('Search the functions').fill('lowest limit');
  await press(/^RF.MPE_LIMIT/);
  await pane().getByLabel('frequency').fill('US915');
  await press('Insert in the selected cell');
  await shows('A1 already holds "keep".');
  expect(await valueOf('A1')).toBe('keep');
  await press('Replace');
  await eventually(async () => expect(await valueOf('A1')).toBeCloseTo(902 / 1500, 3));
});
