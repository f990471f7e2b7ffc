/** Our calculator, and our reading of other formats' formulas, against LibreOffice. */
import { readFileSync } from 'node:fs';
import { openFile } from '../../src/formats/open-file';
import { openWorkbook } from '../../src/formats/xlsx/workbook';
import { BUILT_INS } from '../../src/sheet/formula/built-ins';
import { Calculator } from '../../src/sheet/formula/calculator';
import { scratch } from '../support/cli';
import { convert } from '../support/libreoffice';
import { agrees, randomFormulas, sheetOf } from '../support/random-formulas';
import { workbookOf } from '../support/workbooks';

/** Ranges where one value is expected, a formula that is filled down, and what the random ones leave out. */
const FORMULAS = [
  'A1:A5*2',
  'SQRT(B1:B5)',
  ...[3, 4, 5].map((row) => `A${row}+B${row - 1}*$B$2`),
  'B1:B5+1',
  '_xlfn.IFNA(NA(),3)+VALUE("2.5")',
  'AND(ISNA(NA()),ISERR(1/0),TRUE())',
  'SUMPRODUCT(TRANSPOSE({1,2,3,4,5}),B1:B5)',
  'MIN(2,D3)',
  'ROW(B4)*10+COLUMN($B$4)+ISLOGICAL(1=1)+ISLOGICAL(B1)',
  'MEDIAN(B1:B4)+MEDIAN(1,9,2)',
  'NPV(1/104,B1:B4,COUNTA(B1:B4))',
  ...randomFormulas(4000, Number(process.env.FUZZ_SEED ?? 2)),
];
const source = workbookOf({ S: sheetOf(FORMULAS) });
const savedAs = (format) => openFile(readFileSync(convert(scratch('random.xlsx', source), format)), format);

/** Each formula of `book`, worked out with no saved result to fall back on, against that of `reference`. */
function compared(book, reference) {
  const rows = book.sheets[0].rows.map((cells) =>
    cells.map((cell) => (cell.formula ? { ...cell, value: null } : cell)),
  );
  const sheet = { ...book.sheets[0], rows };
  const calculator = new Calculator({ sheets: [sheet] });
  const known = FORMULAS.map((formula, row) => ({
    formula,
    ours: rows[row][5].formula ? calculator.valueAt(sheet, { row, column: 5 }) : undefined,
    theirs: reference.sheets[0].rows[row][5].value,
  })).filter(({ ours }) => ours !== undefined);
  return {
    share: known.length / FORMULAS.length,
    wrong: known.filter(({ ours, theirs }) => !agrees(ours, theirs)),
  };
}

let reference;
beforeAll(async () => void (reference = await savedAs('xlsx')));

it('tries every function that we work out', () =>
  expect(
    [...BUILT_INS.keys()].filter((name) => !FORMULAS.some((formula) => formula.includes(`${name}(`))),
  ).toEqual([]));

it.each(['xlsx', 'xls', 'ods'])(
  'gives LibreOffice’s result or none, for random formulas in an .%s',
  async (format) => {
    const { share, wrong } = compared(
      format === 'xlsx' ? openWorkbook(source) : await savedAs(format),
      reference,
    );
    expect(wrong).toEqual([]);
    expect(share).toBeGreaterThan(0.85);
  },
);
