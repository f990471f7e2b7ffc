/** Whatever is done to the workbook, the pane's verdict is the engine's on the cells as they stand, or is withheld. */
import fc from 'fast-check';
import { FCC } from '../../src/engine';
import { exposureOf } from '../../src/functions/exposure/answer';
import { readRadioTable } from '../../src/input/radio-table';
import {
  caughtUp,
  openInSandbox,
  openSandbox,
  startBrowser,
  typeInCell,
  VISIBLE_VERDICTS,
} from '../support/browser';
import { scratch } from '../support/cli';

const STEPS = 60;
const SEED = Number(process.env.FUZZ_SEED ?? 7);

let site, page;
beforeAll(async () => {
  site = await startBrowser();
  page = await openSandbox(site, 'empty');
  page.on('dialog', (dialog) => dialog.accept());
});
afterAll(() => site.stop());
afterEach(() => expect([page.errors, page.outside]).toEqual([[], []]));

const pane = () => page.locator('#pane');
const press = (name) => pane().getByRole('button', { name }).first().click();
const verdicts = async () => (await caughtUp(page), page.evaluate(VISIBLE_VERDICTS));

/** Runs code on Univer's own API. In the same tick it takes what the pane shows, and the cells of the sheet in view. */
const inGrid = (code = ''): Promise<any> =>
  page.evaluate(`(() => {
    const book = spreadsheet.grid.api.getActiveWorkbook();
    const sheet = book.getActiveSheet();
    ${code};
    return { shown: ${VISIBLE_VERDICTS}, cells: book.getActiveSheet().getDataRange().getValues() };
  })()`);

async function openAndAssess(path) {
  await openInSandbox(page, path);
  await pane().getByRole('tab', { name: 'Assess' }).click();
  await press('Use selection');
}

const isPower = (header) => /power \(dBm\)$/i.test(header);
const headerRow = (cells) => cells.findIndex((row) => row.some(isPower));

/** On a Device sheet, the row of the heading under the radios. */
const endRow = (cells) => [...cells, ['Antennas']].findIndex(([first]) => first === 'Antennas');

/** Undefined where the engine refuses the cells. */
function enginesAnswer(cells) {
  const beside = (label) => cells.find(([first]) => first === label)?.[1];
  try {
    const { clearance, result } = exposureOf(readRadioTable(cells.slice(headerRow(cells), endRow(cells))), {
      rules: { standard: FCC, population: 'general' },
      distanceCm: beside('Distance (cm)') ?? 20,
      maxRadios: beside('Most radios at once') ?? undefined,
    });
    return { result, sum: clearance.worst.sum };
  } catch {
    return undefined;
  }
}

function expectTrueOrWithheld({ shown, cells }, step) {
  if (shown.length === 0) return false;
  const [, result, percent] = /^FCC: ([A-Z ]+), (?:As read, )?([\d.]+) %/.exec(shown.join());
  const engine = enginesAnswer(cells);
  expect({ step, result, ratio: Number(percent) / 100 / engine?.sum }).toEqual({
    step,
    result: engine?.result,
    ratio: expect.closeTo(1, 2),
  });
  return true;
}

it('follows an edit in an opened file, typed as a user would', async () => {
  await openAndAssess('examples/gateway.csv');
  expect(await verdicts()).toEqual([expect.stringMatching(/^FCC: PASS/)]);
  await typeInCell(page, 'E3', '40');
  expect(await verdicts()).toEqual([expect.stringMatching(/^FCC: FAIL/)]);
});

it('writes the report from the cells as they are', async () => {
  await press('Copy to a Device sheet');
  await pane().getByText('their home from now on').waitFor();
  await caughtUp(page);
  await press('Insert report');
  await pane().getByText('The report is on the new sheet').waitFor();
  expect((await inGrid()).cells.flat()).toEqual(
    expect.arrayContaining(['FAIL', expect.stringMatching(/does not comply/)]),
  );
  await inGrid(
    `book.getSheetByName('Device').getRange('B17').setValue(100); book.getSheetByName('Sheet1').activate()`,
  );
  expect(await verdicts()).toEqual([expect.stringMatching(/^FCC: PASS, .* at 100 cm/)]);
});

it('shows none beside a summary formula that cannot read its distance', async () => {
  await openAndAssess(scratch('one.csv', 'Frequency (MHz),Power (dBm),Gain (dBi)\n2412,30,0\n'));
  await inGrid(
    `sheet.getRange('A5').setValue(40); sheet.getRange('A7').setFormula('=RF.EXPOSURE_SUMMARY(A1:C2,A5)')`,
  );
  expect(await verdicts()).toEqual(['FCC: PASS, 4.97 % of the limit at 40 cm']);
  await inGrid(`sheet.getRange('A5').setValue('far')`);
  expect(await verdicts()).toEqual([]);
});

it('gives no verdict on a selection once its table has grown out of it', async () => {
  const rows = 'Frequency (MHz),Power (dBm),Gain (dBi)\n2412,20,0\n';
  await openAndAssess(scratch('two-devices.csv', `${rows}5180,20,0\n\n\n${rows}`));
  await inGrid(`sheet.getRange('A1:C3').activate()`);
  await press('Use selection');
  expect(await verdicts()).toEqual([expect.stringMatching(/PASS, 3.98 %/)]);
  await inGrid(`sheet.insertRowsBefore(2, 2)`);
  expect(await verdicts()).toEqual([]);
  await pane()
    .getByText(/may have moved or grown/)
    .waitFor();
});

it('takes a lab’s distance from its own cell, in that cell’s unit', async () => {
  await openAndAssess(
    scratch('own.csv', 'Frequency (MHz),Power (dBm),Gain (dBi)\n2412,30,0\n\nDistance,400,mm\n'),
  );
  expect(await verdicts()).toEqual(['FCC: PASS, 4.97 % of the limit at 40 cm']);
  await inGrid(`sheet.getRange('B4').setValue(200)`);
  expect(await verdicts()).toEqual(['FCC: PASS, 19.89 % of the limit at 20 cm']);
});

it(`is never stale over ${STEPS} random steps`, async () => {
  const files = [
    'examples/access-point.csv',
    scratch(
      'small.csv',
      'Band,Frequency (MHz),Power (dBm),Gain (dBi)\nA,915,27,2\nB,2412,20,3\nC,5180,18,5\n',
    ),
  ];
  await openAndAssess(files[1]);
  const kinds = ['edit', 'spoil', 'insert', 'append', 'delete', 'distance', 'undo', 'switch', 'add', 'open'];
  const plan = fc.sample(
    fc.noBias(
      fc.record({
        kind: fc.constantFrom(...kinds, 'edit', 'insert', 'switch'),
        pick: fc.nat(999),
        dbm: fc.integer({ min: 10, max: 40 }),
        waits: fc.nat(3),
      }),
    ),
    { seed: SEED, numRuns: STEPS },
  );
  const seen = { shown: 0, results: new Set() };
  for (const [index, { kind, pick, dbm, waits }] of plan.entries()) {
    const { cells } = await inGrid();
    const top = headerRow(cells);
    const end =
      1 + cells.slice(0, endRow(cells)).findLastIndex((line) => line.some((value) => value !== null));
    const [header, row] = [cells[top], top + 1 + (pick % Math.max(end - top - 1, 1))];
    const figures = {
      Band: `New ${index}`,
      'Frequency (MHz)': 2000 + pick,
      [header.find(isPower)]: dbm,
      'Gain (dBi)': 1,
    };
    const put = (at) =>
      `sheet.getRange(${at}, 0, 1, ${header.length}).setValues([${JSON.stringify(header.map((name) => figures[name] ?? ''))}])`;
    const power = `sheet.getRange(${row}, ${header.findIndex(isPower)})`;
    if (kind === 'open') await openAndAssess(files[pick % files.length]);
    if (kind === 'add')
      await caughtUp(page)
        .then(() => press('Example'))
        .then(() => caughtUp(page));
    const code = {
      edit: `${power}.setValue(${dbm})`,
      spoil: `${power}.setValue('high')`,
      insert: `sheet.insertRowsBefore(${row}, 1); ${put(row)}`,
      append: `${top > 2 ? `sheet.insertRowsBefore(${end}, 1);` : ''} ${put(end)}`,
      delete: `sheet.deleteRows(${row}, 1)`,
      distance: top > 2 ? `sheet.getRange('B17').setValue(${20 + (pick % 30)})` : '',
      undo: 'book.undo()',
      switch: `book.getSheets().at(${pick} % book.getSheets().length).activate()`,
    }[kind];
    const step = `${index}: ${kind}`;
    expectTrueOrWithheld(await inGrid(code), `just after ${step}`);
    if (kind === 'spoil') {
      expect(await verdicts()).toEqual([]);
      await inGrid('book.undo()');
    }
    // Some steps follow at once, while the pane is still reading.
    if (waits === 0) continue;
    await caughtUp(page);
    const now = await inGrid();
    const isShown = expectTrueOrWithheld(now, step);
    expect({ step, isShown }).toEqual({ step, isShown: enginesAnswer(now.cells) !== undefined });
    if (isShown) seen.results.add(now.shown[0].split(',')[0]);
    seen.shown += Number(isShown);
  }
  expect([seen.shown > STEPS / 3, [...seen.results]]).toEqual([
    true,
    expect.arrayContaining(['FCC: PASS', 'FCC: FAIL']),
  ]);
}, 400_000);
