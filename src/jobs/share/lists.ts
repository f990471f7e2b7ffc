/** An argument that is a list of numbers, as arrays that need no array entry. */
import type { Formula, PlainRange } from '../../functions/plain';
import { type CellValue, isBlank } from '../../input/cell';
import type { Quantity } from '../../input/quantities';
import { readQuantity } from '../../input/read-quantity';
import type { Source, Surroundings } from './call';
import { allOf } from './conditions';
import { boundsOn, CannotFollow, type Needs, numberOperand } from './operands';
import { MAX_LINES } from './working/runs';

const added = (terms: Formula): Formula => `SUMPRODUCT(${terms})`;

export const holdsText = ({ values = [] }: Source): boolean =>
  values.some((line) => line.some((value) => typeof value === 'string'));

/** For cells that hold only numbers and blanks. */
export function rangeOperand(source: Source, quantity: Quantity, { require, couldRead }: Needs): PlainRange {
  const { rows, columns, isConstant, isOneValue } = source;
  const cells = source.whole();
  const given = isConstant ? '1' : `ISNUMBER(${cells})`;
  require(`COUNT(${cells})=COUNTA(${cells})`);
  if (!isConstant) couldRead(`SUMPRODUCT(1*ISTEXT(${cells}))=0`);
  return {
    values: cells,
    given,
    valid: [given, ...boundsOn(cells, quantity).map((test) => `(${test})`)].join('*'),
    count: isConstant ? String(rows * columns) : `COUNT(${cells})`,
    highest: `MAX(${cells})`,
    total: isOneValue ? (term) => term : added,
    rows,
    columns,
  };
}

/** A text cannot stand in arithmetic, so each cell is read in a line of its own on the working sheet. */
export function readCellByCell(
  source: Source,
  label: string,
  quantity: Quantity,
  around: Surroundings,
  needs: Needs,
): PlainRange {
  const { rows, columns } = source;
  if (rows * columns > MAX_LINES.run) throw new CannotFollow('Its range is long, and holds text.');
  const elements = Array.from({ length: rows * columns }, (_, index) =>
    source.element(Math.floor(index / columns), index % columns, needs),
  );
  const lineAt = around.linesFor(
    `each cell of its ${label}`,
    elements.map(({ formula }) => formula),
  );
  const read = (cell: CellValue): number | undefined =>
    isBlank(cell) ? undefined : readQuantity(cell, quantity);
  const cells = elements.map((element, index) => {
    const { step } = lineAt(index);
    const tests: Formula[] = [];
    const value = numberOperand(
      element,
      { quantity, read, whenBlank: { plain: 0 } },
      { ...needs, require: (test) => void tests.push(test) },
    );
    const given = step('Is given', `1*(${element.formula}<>"")`);
    return {
      given,
      values: step(`As read${quantity.unit ? ` (${quantity.unit.symbol})` : ''}`, value ?? '0'),
      valid: step('Is valid', tests.length > 0 ? `${given}*${allOf(tests)}` : given),
    };
  });
  const column = (key: keyof (typeof cells)[number]): Formula =>
    `${cells[0]![key]}:${cells.at(-1)![key].replace(/^.*!/, '')}`.replace(/([!:])([A-Z]+)/g, '$1$$$2$$');
  const [given, values] = [column('given'), column('values')];
  return {
    given,
    values,
    valid: column('valid'),
    count: `SUM(${given})`,
    highest: `(SUMPRODUCT(MAX(${given}*(${values}+999)))-999)`,
    total: added,
    rows: cells.length,
    columns: 1,
  };
}
