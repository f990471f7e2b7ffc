import { translateFormulaToA1, translateFormulaToR1C1 } from '@borgar/fx/xlsx';
import fc from 'fast-check';
import { makeReviewerCopy } from '../../../src/jobs/share';
import { Calculator } from '../../../src/sheet/formula/calculator';
import { fillingOf } from '../../../src/sheet/formula/filled-down';
import { openWorkbook } from '../../../src/formats/xlsx/workbook';
import { seeded } from '../../support/arbitraries';
import { cellsFrom, sheetIn, workbookOf } from '../../support/workbooks';

it('fills a formula down as the parser’s own translation does', () => {
  const operand = fc.constantFrom(
    ...[
      'B27',
      '$C$305',
      'C$4',
      '$A9:D12',
      'XFD48',
      '7:9',
      'A:B',
      "'Q3 B4'!A2",
      'Sheet2!A2',
      'Radios2[C3]',
      '"B27"',
      '2E5',
    ],
    ...['Gain25', 'LOG10(B27)', 'B27#', '{1,2}', 'RF.DBM_TO_MW(F14)'],
  );
  fc.assert(
    fc.property(fc.array(operand, { minLength: 1, maxLength: 4 }), fc.nat(1000), (operands, down) => {
      const formula = operands.join('+');
      expect(fillingOf(formula)(down)).toBe(
        translateFormulaToA1(translateFormulaToR1C1(formula, 'A1'), `A${down + 1}`),
      );
    }),
    seeded(300),
  );
});

it('works out each row of a filled column from its own cells', () => {
  const rows = [1, 2, 4, 8].map((value, index) => [
    value,
    `=A${index + 1}*$A$2`,
    `=SUM(A$2:A${index + 1})`,
    '=A1',
  ]);
  const book = openWorkbook(workbookOf({ S: cellsFrom(rows) }));
  const calculator = new Calculator(book);
  expect(
    [1, 2, 3].map((column) => rows.map((_, row) => calculator.valueAt(book.sheets[0], { row, column }))),
  ).toEqual([
    [2, 4, 8, 16],
    [3, 2, 6, 14],
    [1, 1, 1, 1],
  ]);
});

it('gives each row of a long column in a reviewer copy the formula that it would have at its top', () => {
  const odd = [20, 21, '1 W', 23, null, 25];
  const copyOf = (powers) => {
    const rows = [...powers, ...Array(600).fill(20)].map((power, index) => [
      power,
      `=RF.POWER_DENSITY(RF.EIRP_TOTAL(A${index + 1},$C$1),20)`,
    ]);
    return sheetIn(makeReviewerCopy(workbookOf({ S: { ...cellsFrom(rows), C1: 3 } })).bytes);
  };
  const together = copyOf(odd);
  odd.forEach((power, index) => {
    const alone = copyOf([power]).cell('B1');
    expect(together.cell(`B${index + 1}`)).toEqual({
      ...alone,
      formula: alone.formula.replaceAll('A1', `A${index + 1}`),
    });
  });
  expect(together.cell('B1').formula).toMatch(/\+IF\(AND\(ISNUMBER\(A1\)/);
});
