/** Files into the sandbox and out again. */
import { readFileSync } from 'node:fs';
import { openFile } from '../../src/formats/open-file';
import { areaName, cellName } from '../../src/sheet/address';
import { forEachCell } from '../../src/sheet/sheet';
import {
  caughtUp,
  cellsOf,
  downloadOf,
  goToCell,
  openInSandbox,
  openSandbox,
  startBrowser,
  typeInCell,
} from '../support/browser';
import { scratch } from '../support/cli';
import { commentedWorkbook, COMMENTS, commentsOf } from '../support/commented-workbook';
import { eventually } from '../support/eventually';
import { pagesOf } from '../support/report';
import { formattedWorkbook } from '../support/formatted-workbook';
import { cellsFrom, partsOf, relationships, sheetIn, workbookOf } from '../support/workbooks';
import { validationErrors } from '../support/validator';
import { formattedXlsb } from '../support/xlsb';

let site, page;
const dialogs = [];
beforeAll(async () => {
  site = await startBrowser();
  page = await openSandbox(site);
  page.on('dialog', (dialog) => (dialogs.push(dialog.type()), dialog.accept()));
});
afterAll(() => site.stop());
afterEach(() => expect([page.errors, page.outside]).toEqual([[], []]));

const wouldWarn = () => page.evaluate(`!dispatchEvent(new Event('beforeunload', { cancelable: true }))`);
const save = () => downloadOf(page, () => page.getByRole('button', { name: 'Save as .xlsx' }).click());

/** What a reader of the sheet is told, but for the results of formulas. */
function typedIn(sheet) {
  const cells = {};
  forEachCell(sheet, ({ value, formula, struck }, position) => {
    if (!formula && value !== null && value !== '') cells[cellName(position)] = [value, Boolean(struck)];
  });
  return {
    cells,
    merges: sheet.merges.map(areaName).sort(),
    rows: [...(sheet.hiddenRows ?? [])],
    columns: [...(sheet.hiddenColumns ?? [])],
  };
}

it('warns before unsaved work is lost, and saves inserted rows with their merges', async () => {
  await caughtUp(page);
  expect(await wouldWarn()).toBe(false);
  await page.evaluate(
    'void spreadsheet.grid.api.getActiveWorkbook().getSheetByName("RF exposure").insertRows(9, 2)',
  );
  expect(await wouldWarn()).toBe(true);
  const saved = await save();
  await page.getByText(/lacks its chart and page setup/).waitFor();
  const [, sheet] = (await openFile(saved, 'saved.xlsx')).sheets;
  const distance = pagesOf(sheet).beside('Separation distance (cm)');
  expect([distance.value, sheet.merges.map(areaName)]).toEqual([
    25,
    expect.arrayContaining([expect.stringMatching(`^${distance.name}:`)]),
  ]);
  expect([pagesOf(sheet).results.FCC.result, await wouldWarn()]).toEqual(['PASS', false]);

  await page.getByRole('button', { name: 'make the reviewer copy' }).click();
  await page.getByRole('button', { name: 'Make reviewer copy', exact: true }).click();
  await page.getByText(/made plain.*lacks its chart and page setup/).waitFor();

  await typeInCell(page, 'C4', 'A lab');
  await openInSandbox(page, 'examples/gateway.csv');
  expect([dialogs, await wouldWarn()]).toEqual([['confirm'], false]);
});

it.each([
  'formatted.xls',
  'formatted.xlsb',
  'formatted.ods',
  'report.docx',
  'sjis-watts.csv',
  'gbk.csv',
  'hidden-row.xlsx',
  'thousands-point.xlsx',
])('reads %s as the command does', async (name) => {
  const path = name.endsWith('.xlsb')
    ? scratch(name, formattedXlsb(formattedWorkbook()))
    : `test/cases/files/${name}`;
  await openInSandbox(page, path);
  const [expected] = (await openFile(readFileSync(path), name)).sheets;
  const shown = await page.evaluate(`spreadsheet.read(${JSON.stringify(expected.name)}).then((sheet) => ({
    ...sheet, rows: Array.from(sheet.rows, (cells) => cells ?? []), hiddenRows: [...sheet.hiddenRows ?? []], hiddenColumns: [...sheet.hiddenColumns ?? []] }))`);
  expect(typedIn(shown)).toEqual(typedIn(expected));
});

describe('a file’s comments', () => {
  const inGrid = (code) =>
    page.evaluate(
      `(async (api, sheet = api.getActiveWorkbook().getActiveSheet()) => void (await ${code}))(spreadsheet.grid.api)`,
    );
  const ask = async (call) => commentsOf(await page.evaluate(`spreadsheet.${call}`));
  const cells = async () => (await ask(`peek('Radios')`)).map(([cell]) => cell).join();
  beforeEach(() => openInSandbox(page, scratch('commented.xlsx', commentedWorkbook())));

  it('come with a read of their sheet or area', async () => {
    expect(await ask(`read('Radios')`)).toEqual(COMMENTS);
    expect(await ask(`peek('Radios', { top: 0, left: 1, bottom: 5, right: 5 })`)).toEqual([COMMENTS[0]]);
    expect(await ask(`read('Bare')`)).toBeUndefined();
  });

  it('are read far from any filled cell', async () => {
    await openInSandbox(page, scratch('far.xlsx', commentedWorkbook([['BZ5000', 'Ann', '3 dB']])));
    expect(await cells()).toBe('A2,BZ5000');
  });

  it('stay when a cell is typed in or cleared', async () => {
    await typeInCell(page, 'B1', '23');
    await inGrid(`sheet.getRange('A1:D9').clearContent()`);
    expect(await ask(`peek('Radios')`)).toEqual(COMMENTS);
  });

  it('follow rows and columns that are inserted, moved, deleted and brought back', async () => {
    for (const [code, expected] of [
      ['sheet.insertRowsBefore(1, 2)', 'B1,A4,D11'],
      ['sheet.insertRowsAfter(0, 1)', 'B1,A5,D12'],
      ['sheet.insertColumnsAfter(1, 1)', 'B1,A5,E12'],
      ['sheet.insertColumnsBefore(1, 1)', 'C1,A5,F12'],
      ['sheet.deleteRows(4, 1)', 'C1,F11'],
      ['api.undo()', 'C1,A5,F12'],
      ['sheet.deleteColumns(2, 1)', 'A5,E12'],
      ['api.undo()', 'C1,A5,F12'],
      [`sheet.moveRows(sheet.getRange('5:5'), 0)`, 'A1,C2,F12'],
      ['sheet.setRowHeight(0, 40).setColumnWidth(0, 200).hideRows(1, 1)', 'A1,C2,F12'],
    ]) {
      // Univer throws if a script deletes a row while a whole column is selected.
      await goToCell(page, 'A1');
      await inGrid(code);
      expect([code, await cells()]).toEqual([code, expected]);
    }
  });
});

it('names a hidden row in the pane’s notes', async () => {
  await openInSandbox(page, 'test/cases/files/hidden-row.xlsx');
  await page.getByRole('tab', { name: 'Assess' }).click();
  await page.getByRole('button', { name: 'Use selection' }).click();
  await page.getByText('Row 6 of MPE is hidden, and was included.').waitFor();
});

it('says why it cannot open a file, and keeps the open workbook', async () => {
  await openInSandbox(page, scratch('report.xlsx', '%PDF-1.7'));
  await page.getByText(/report.xlsx: it is/i).waitFor();
  expect(await page.evaluate('spreadsheet.sheetInView()')).toBe('MPE');
  await page.getByText('FCC: FAIL').waitFor();
});

it('neither assesses nor saves a figure that the command refuses, until it is typed again', async () => {
  await openInSandbox(page, scratch('doubt.csv', 'Frequency (MHz);Power (mW);Gain (dBi)\n2412;1.500;0,0\n'));
  await page.getByRole('tab', { name: 'Assess' }).click();
  await page.getByRole('button', { name: 'Use selection' }).click();
  await page
    .locator('#pane')
    .getByText(/"1.500" is ambiguous/)
    .waitFor();
  await page.getByRole('button', { name: 'Save as .xlsx' }).click();
  await page
    .locator('#notice')
    .getByText(/B2: "1.500" is ambiguous/)
    .waitFor();
  await typeInCell(page, 'B2', '1500');
  // 1500 mW over 4π × 20² cm².
  await page.getByText('29.84 % of the limit').waitFor();
});

it('reads a pasted footnote mark or struck-out figure as a person would', async () => {
  const html =
    '<table><tr><td>20<sup>1</sup></td><td><s>25</s>20</td><td>mW/cm<sup>2</sup></td></tr></table>';
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await goToCell(page, 'A9');
  await page.evaluate(
    `navigator.clipboard.write([new ClipboardItem({ 'text/html': new Blob(['${html}'], { type: 'text/html' }) })])`,
  );
  await page.keyboard.press('Control+V');
  await eventually(async () =>
    expect(await cellsOf(page)).toMatchObject({
      A9: { value: '20', stored: '201' },
      B9: { value: '20' },
      C9: { value: 'mW/cm²' },
    }),
  );
});

const formula = (text, saved) => ({ xml: `<f>${text}</f><v>${saved}</v>` });

/** Column C adds within an Excel Table, E1 takes its highest, and E2 and E3 rest on a function that only Excel has. */
const WITH_A_TABLE = workbookOf(
  {
    Data: {
      ...cellsFrom([
        ['Power', 'Gain', 'EIRP', null, formula('MAX(Radios[EIRP])', 25)],
        [
          20,
          3,
          formula('Radios[[#This Row],[Power]]+Radios[[#This Row],[Gain]]', 23),
          null,
          formula('LABMACRO(A2)', 7),
        ],
        [
          21,
          4,
          formula('Radios[[#This Row],[Power]]+Radios[[#This Row],[Gain]]', 25),
          null,
          formula('IFERROR(E2*2,0)', 14),
        ],
      ]),
      after: '<tableParts count="1"><tablePart r:id="rId1"/></tableParts>',
    },
  },
  {
    types: { 'xl/tables/table1.xml': 'spreadsheetml.table' },
    parts: {
      'xl/worksheets/_rels/sheet1.xml.rels': relationships([['table', '../tables/table1.xml']]),
      'xl/tables/table1.xml':
        '<table xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" id="1" name="Radios" displayName="Radios" ref="A1:C3"><tableColumns count="3"><tableColumn id="1" name="Power"/><tableColumn id="2" name="Gain"/><tableColumn id="3" name="EIRP"/></tableColumns></table>',
    },
  },
);

it('works out formulas that use an Excel Table, and saves untouched those that it cannot', async () => {
  const sheetXml = (bytes) => partsOf(bytes)['xl/worksheets/sheet1.xml'];
  await openInSandbox(page, scratch('table.xlsx', WITH_A_TABLE));
  const { C2, E1 } = await cellsOf(page);
  expect([C2.value, E1.value]).toEqual([23, 25]);
  expect(sheetXml(await save())).toBe(sheetXml(WITH_A_TABLE));
  await page.getByText(/Data!E2 cannot be worked out here/).waitFor();

  await typeInCell(page, 'A2', '30');
  await eventually(async () => expect((await cellsOf(page)).E1.value).toBe(33));
  const saved = await save();
  expect(['C2', 'E1', 'E2', 'E3'].map(sheetIn(saved).cell)).toEqual([
    { formula: 'Radios[[#This Row],[Power]]+Radios[[#This Row],[Gain]]', value: 33 },
    { formula: 'MAX(Radios[EIRP])', value: 33 },
    { formula: 'LABMACRO(A2)', value: 7 },
    { formula: 'IFERROR(E2*2,0)', value: 14 },
  ]);
  expect(partsOf(saved)['xl/workbook.xml']).toContain('fullCalcOnLoad="1"');
});

it.each([
  ['a workbook', () => scratch('plain.xlsx', workbookOf({ Data: cellsFrom([['Duty', 1]]) }))],
  ['a text file', () => scratch('plain.csv', 'Duty,1\n')],
])('saves a date and a percentage that are typed into %s with their formats', async (_, file) => {
  await openInSandbox(page, file());
  await typeInCell(page, 'B1', '25%');
  await typeInCell(page, 'B2', '2026-03-05');
  await eventually(async () => expect((await cellsOf(page)).B2).toBeDefined());
  const saved = await save();
  expect(['B1', 'B2'].map(sheetIn(saved).cell)).toEqual([
    { value: 0.25, numberFormat: '0%' },
    // Days since 30 December 1899.
    { value: 46086, numberFormat: expect.stringMatching(/^y+-m+-d+$/) },
  ]);
  expect(validationErrors(saved)).toEqual([]);
});
