/** The ways in which labs save typing: ditto marks, units said once or in a column of their own, and footnote marks. */
import type { Aside } from '../../input/account/asides';
import { unitInText } from '../../input/account/settle';
import { type CellValue, isBlank, isUnused, quote } from '../../input/cell';
import { withColumns } from '../../input/grid/change';
import { type Column, type Line, spotIn, type Table } from '../../input/grid/grid';
import { isFigure, isUnitLabel } from '../../input/header-row';
import type { Remarks } from '../../input/radio-table/table-row';
import { isTotalLabel } from '../../input/total-row';
import { type Unit, UNITS } from '../../input/unit';
import type { Role } from '../../input/vocabulary/kinds';
import { says, wordsIn } from '../../input/vocabulary/words';

/** "6 | W" under "Power | Unit" is "6 W". */
export function withUnitColumns(table: Table): Table {
  const joined = table.columns.filter(
    ({ index, unit }) =>
      !unit &&
      table.columns[index + 1]?.role === 'ignored' &&
      table.lines.some(({ values }) => isUnitLabel(values[index + 1])),
  );
  if (joined.length === 0) return table;
  const lines = table.lines.map((line) => {
    const values = line.values.slice();
    for (const { index } of joined)
      if (isFigure(values[index]) && isUnitLabel(values[index + 1]))
        values[index] = `${values[index]} ${values[index + 1]}`;
    return { ...line, values };
  });
  return { ...table, lines };
}

const DITTO = /^\s*(["“”〃″]|'')\s*$/;
const saysSame = (text: string): boolean =>
  text.length > 1 && !/\d/.test(text) && says(wordsIn(text), 'same');
const isDitto = (value: CellValue | undefined): boolean =>
  typeof value === 'string' && value.length < 15 && (DITTO.test(value) || saysSame(value));

/** A blank beside a gain that is typed once for several rows is typed once too. */
const TYPED_ONCE: readonly Role[] = ['gain', 'arrayGain', 'tolerance', 'chains', 'reflection'];

/** Ditto marks repeat the cell above. So does a blank gain, on a row that goes on in the band above. */
export function withRepeats(table: Table, remarks: Remarks): Table {
  const { columns } = table;
  const of = (...roles: Role[]): Column[] => columns.filter(({ role }) => roles.includes(role));
  const gains = of('gain');
  const powers = of('power');
  const names = of('band', 'transmitter');
  const radiated = of('eirp', 'erp');
  const lacksOnlyGain = ({ values }: Line): boolean => {
    const isBlankIn = ({ index }: Column): boolean => isBlank(values[index]);
    return (
      gains.length > 0 && gains.every(isBlankIn) && radiated.every(isBlankIn) && !powers.every(isBlankIn)
    );
  };
  const goesOnFrom = (above: Line, { values }: Line): boolean =>
    !values.some(isTotalLabel) &&
    names.every(({ index }) => isBlank(values[index]) || values[index] === above.values[index]) &&
    !gains.every(({ index }) => isUnused(above.values[index]));
  let above: Line | undefined;
  const lines = table.lines.map((line) => {
    const { values } = line;
    const goesOn = above !== undefined && lacksOnlyGain(line) && goesOnFrom(above, line);
    if (!above || !(goesOn || values.some(isDitto))) return (above = line);
    if (goesOn) remarks.add('A blank Gain was taken as the same again', line.name);
    const filled = values.slice();
    const spots = line.spots?.slice() ?? [];
    for (const column of columns) {
      const { index, role } = column;
      const isTypedAbove = goesOn && isBlank(values[index]) && TYPED_ONCE.includes(role);
      if (!isDitto(values[index]) && !isTypedAbove) continue;
      filled[index] = above.values[index] ?? null;
      spots[index] = spotIn(above, column);
    }
    return (above = { ...line, values: filled, spots });
  });
  return { ...table, lines };
}

/** Such a unit is taken where it gives more exposure than the usual one. Otherwise it is a question. */
const RAISING_UNITS: readonly Unit[] = [UNITS.W, UNITS.kW, UNITS.dBW, UNITS.dBd, UNITS.mm];

export const withUnitsFromText = (table: Table, asides: readonly Aside[], remarks: Remarks): Table =>
  withColumns(table, (column) => {
    const said = unitInText(column, asides);
    if (!said || !RAISING_UNITS.includes(said.unit) || column.unitProblem) return undefined;
    remarks.add(
      `With no unit in the header, ${said.unit.symbol} was taken from ${quote(said.aside.text)}`,
      quote(column.text),
    );
    return { unit: said.unit };
  });

/** No channel is wider than this. */
const WIDEST_MHZ = 320;

/** Beside a frequency, another column of a few MHz is a width, whatever it is called. */
export function withWidths(table: Table): Table {
  const isSmall = ({ index }: Column): boolean =>
    table.lines.every(({ values }) => Number(values[index]) <= WIDEST_MHZ);
  const hasNamed = table.columns.some(
    (column) => column.role === 'frequency' && !column.by && !isSmall(column),
  );
  const isOnlyInMhz = ({ role, by, unit }: Column): boolean =>
    role === 'frequency' && by === 'unit' && unit === UNITS.MHz;
  return withColumns(table, (column) =>
    hasNamed && isOnlyInMhz(column) && isSmall(column) ? { role: 'bandwidth' } : undefined,
  );
}

/** A figure loses its footnote mark where the sheet has that footnote, which is accounted for as any text is. */
export function withoutMarks(table: Table, asides: readonly Aside[]): Table {
  const marks = asides.flatMap(({ text }) => /^(\*+|[†‡※])/.exec(text)?.[1] ?? []);
  const bare = (value: CellValue): CellValue => {
    const [, figure = '', mark = ''] =
      (typeof value === 'string' && /^(.*\d.*?) ?(\*+|[†‡※])$/.exec(value.slice(0, 40))) || [];
    return marks.includes(mark) && isFigure(figure) ? figure : value;
  };
  return marks.length === 0
    ? table
    : { ...table, lines: table.lines.map((line) => ({ ...line, values: line.values.map(bare) })) };
}
