import { readFileSync } from 'node:fs';
import { openWorkbook } from '../../../src/formats/xlsx/workbook';
import { writeLive } from '../../../src/jobs/audit/live/update-file';
import { makeReviewerCopy } from '../../../src/jobs/share';
import { Calculator } from '../../../src/sheet/formula/calculator';
import { copyOf, setCell } from '../../../src/sheet/sheet';
import { at, partsOf, sheetIn, workbookOf } from '../../support/workbooks';

const saved = (formula, value) => ({ xml: `<f>${formula}</f><v>${value}</v>` });
const cellXml = (bytes, name) =>
  new RegExp(`<c r="${name}".*?</c>`).exec(partsOf(bytes)['xl/worksheets/sheet1.xml'])[0];
const recalculates = (bytes) => partsOf(bytes)['xl/workbook.xml'].includes('fullCalcOnLoad');

function madeLive(bytes) {
  const source = openWorkbook(bytes);
  const book = { ...source, sheets: source.sheets.map(copyOf) };
  setCell(book.sheets[0], at('B1'), { value: 99, formula: 'RF.DBM_TO_MW(A1)' });
  return writeLive(source, { book, calculator: new Calculator(book), edits: [], kept: [] });
}

describe.each([
  ['making a cell live', 99, madeLive],
  ['a reviewer copy', saved('RF.DBM_TO_MW(A1)', 99), (bytes) => makeReviewerCopy(bytes).bytes],
])('%s', (_, B1, write) => {
  it('leaves alone what does not depend on it, though stale, unknown or never worked out', () => {
    const others = {
      A2: saved('A1*2', 7),
      B2: saved('A2+1', 8),
      C2: saved('BESSELJ(A2,1)', 0.5),
      D2: '=A1+1',
    };
    const source = workbookOf({ S: { A1: 20, B1, ...others } });
    const bytes = write(source);
    for (const name of Object.keys(others)) expect(cellXml(bytes, name)).toBe(cellXml(source, name));
    expect(recalculates(bytes)).toBe(true);
  });

  it('brings up to date what does, on any sheet, in any order and through names', () => {
    const sheets = {
      S: { A1: 20, B1, A2: saved('A3+1', 199), A3: saved('Twice', 198) },
      T: { A1: saved('SUM(S!A:A)', 417) },
    };
    const bytes = write(workbookOf(sheets, { names: { Twice: 'S!$B$1*2' } }));
    expect([sheetIn(bytes).value('A2'), sheetIn(bytes, 'T').value('A1')]).toEqual([201, 421]);
    expect(recalculates(bytes)).toBe(false);
  });

  it('leaves to Excel what depends on it and cannot be worked out', () => {
    const bytes = write(
      workbookOf({ S: { A1: 20, B1, A2: saved('BESSELJ(B1,1)', 0.5), A3: saved('A2*2', 1) } }),
    );
    expect([sheetIn(bytes).value('A2'), sheetIn(bytes).value('A3'), recalculates(bytes)]).toEqual([
      null,
      null,
      true,
    ]);
  });
});

it('keeps a result that is rounded to a computed number of digits', () => {
  const source = readFileSync('test/cases/files/round.xlsx');
  const { bytes } = makeReviewerCopy(source);
  expect([cellXml(bytes, 'A8'), recalculates(bytes)]).toEqual([cellXml(source, 'A8'), false]);
});
