/** Tables whose quantities run down the sheet: a column per mode, or one block of label, value and unit. */
import { groupBy } from '../engine';
import type { Header } from '../input/header';
import { isUnitLabel } from '../input/header-row';
import { mayBeUnit } from '../input/header-unit';
import type { Role } from '../input/vocabulary/kinds';
import { type Area, columnName, type Position } from '../sheet/address';
import { holdsFigures, type LabField, type LabTable } from './lab-table';
import { findRowHeader } from './row-header';
import { isFigureItem, type Item, type Scan, textOf } from './scan';

/** A second one of these starts the next block. */
const ONCE_PER_BLOCK = ['power', 'eirp', 'erp', 'gain', 'frequency', 'band', 'mode'];

const RAISING_FACTORS: readonly Role[] = ['tolerance', 'radios', 'chains', 'arrayGain'];
const RAISING_ROLES: readonly Role[] = ['power', 'eirp', 'erp', 'gain', ...RAISING_FACTORS];

/** Whether a label begins another radio, though it is worded differently: "WLAN frequency", then "BT frequency". */
function startsOver(role: Role, earlier: readonly Role[]): boolean {
  const since = earlier.includes(role) ? earlier.slice(earlier.indexOf(role)) : [];
  if (role === 'power') return since.includes('density') || since.includes('safeDistance');
  return (
    ['frequency', 'band', 'mode'].includes(role) &&
    since.includes('gain') &&
    (since.includes('power') || earlier.includes('power'))
  );
}

interface Line {
  readonly row: number;
  readonly label: string;
  readonly values: readonly Item[];
  readonly units: readonly Item[];
  readonly afterGap: boolean;
  /** It is kept in the block only to be listed as not used. */
  readonly isAdrift?: true;
}

const headerOf = (scan: Scan, label: string, unit: Item | undefined): Header =>
  scan.header(unit ? `${label} (${textOf(unit).replace(/[()[\]]/g, '')})` : label);

const fieldHeader = (scan: Scan, { label, isAdrift }: Line, unit: Item | undefined): Header => ({
  ...headerOf(scan, label, unit),
  ...(isAdrift && { role: 'ignored' }),
});

/** "Watts (max)", "PEP watts", or a short word that may be a unit which we cannot read. */
const givesUnit = (text: string): boolean =>
  isUnitLabel(text.split(/[\s,]/)[0]) ||
  (/^\D{1,15}$/.test(text) && isUnitLabel(/\w+(?=\W*$)/.exec(text)?.[0]) && !/[=/]|\bin$/.test(text)) ||
  (text.length <= 8 && mayBeUnit(text));

function readLine(
  scan: Scan,
  row: number,
  left: number,
  right: number,
  above: Line | undefined,
  afterGap: boolean,
): Line | undefined {
  const items = scan.line(row, left + 1, right);
  // "5 | Watts (max)" has its unit too, though not alone in the cell.
  const followsFigure = (item: Item): boolean =>
    item.kind === 'words' && scan.at(row, item.column - 1)?.kind === 'figure';
  // So has "Pout [W] | 5", in a column of symbols.
  const isSymbol = (item: Item): boolean =>
    item.kind === 'words' && isUnitLabel(/^\S{1,8} ?([([].+[)\]])$/.exec(textOf(item))?.[1]);
  const units = items.filter(
    (item) => item.kind === 'unit' || isSymbol(item) || (followsFigure(item) && givesUnit(textOf(item))),
  );
  // A figure and a unit with no label restate the line above.
  const label = textOf(scan.at(row, left)) || (units.length > 0 && !afterGap ? (above?.label ?? '') : '');
  const header = scan.header(label);
  const takesWords = header.role !== 'ignored' && !holdsFigures(header) && units.length === 0;
  const values = items.filter((item) => (takesWords ? item.kind !== 'unit' : isFigureItem(item)));
  // A bare "Radiated power" would be taken for an EIRP.
  const isErp =
    header.role === 'eirp' &&
    !/eirp/.test(header.name) &&
    items.some((item) => /^\(?e\.?r\.?p\W*$/i.test(textOf(item)));
  return values.length > 0
    ? { row, label: isErp ? `${label} ERP` : label, values, units, afterGap }
    : undefined;
}

/** A loss or a duty that stands alone between two blocks may be meant for either, so it lowers neither. */
function withoutLoneRelief(scan: Scan, lines: Line[]): Line[] {
  const last = lines.at(-1)!;
  const isLone = last.afterGap && ['loss', 'duty'].includes(scan.header(last.label).role);
  return isLone ? [...lines.slice(0, -1), { ...last, isAdrift: true }] : lines;
}

function blockLines(scan: Scan, top: number, left: number, right: number): Line[] {
  const lines: Line[] = [];
  const seen = new Set<string>();
  const roles: Role[] = [];
  for (const row of scan.rowsAfter(top - 1)) {
    const items = scan.line(row, left, right);
    if (items.length > 1 && !items.some(isFigureItem) && row > top && findRowHeader(scan, row)) break;
    const above = lines.at(-1);
    const line = readLine(scan, row, left, right, above, above !== undefined && row > above.row + 1);
    if (!line) continue;
    const { role, name, unit } = headerOf(scan, line.label, line.units[0]);
    const key = `${name} ${unit?.symbol}`;
    const isAnotherAntenna = role === 'gain' && roles.at(-1) === 'gain' && !line.afterGap;
    if (ONCE_PER_BLOCK.includes(role) && !isAnotherAntenna && (seen.has(key) || startsOver(role, roles))) {
      // The next block began at the last gap, if nothing since then is a result.
      if (line.afterGap) return withoutLoneRelief(scan, lines);
      const gap = lines.findLastIndex(({ afterGap }) => afterGap);
      return gap > 0 &&
        lines.slice(gap).every(({ label }) => !['density', 'safeDistance'].includes(scan.header(label).role))
        ? lines.slice(0, gap)
        : lines;
    }
    seen.add(key);
    roles.push(role);
    lines.push(line);
  }
  return lines;
}

/** The row of names over the value columns, such as ", Cellular, PCS". Unless it says otherwise, each is a band. */
function namesField(scan: Scan, row: number, left: number, columns: readonly number[]): LabField | undefined {
  if (!columns.every((column) => typeof scan.at(row, column)?.value === 'string')) return undefined;
  const text = textOf(scan.at(row, left)) || 'Names';
  return { text, name: 'band', role: 'band', at: { row, column: left }, where: `row ${row + 1}` };
}

/** A value's unit follows it, unless the line's first unit comes before its first value. */
function unitOf({ values, units }: Line, { column }: Item): Item | undefined {
  const isAhead = (units[0]?.column ?? Infinity) < values[0]!.column;
  const before = units.findLast((unit) => unit.column < column);
  return isAhead ? before : (units.find((unit) => unit.column > column) ?? before);
}

/** "500 | mW | 2 | W" is a field for each unit, which has `only` some of the columns. */
function byUnit(line: Line): (Line & { unit?: Item; only?: number[] })[] {
  const groups = groupBy(line.values, (value) => textOf(unitOf(line, value)));
  return groups.map((values) => ({
    ...line,
    unit: unitOf(line, values[0]!),
    only: line.units.length > 1 ? values.map(({ column }) => column) : undefined,
  }));
}

function transposed(
  scan: Scan,
  lines: readonly Line[],
  left: number,
  columns: readonly number[],
): Pick<LabTable, 'shape' | 'fields' | 'records'> {
  const parts = lines.flatMap(byUnit);
  const fields: LabField[] = parts.map((part) => ({
    ...fieldHeader(scan, part, part.unit),
    at: { row: part.row, column: part.only?.[0] ?? left },
    where: `row ${part.row + 1}`,
  }));
  const names = fields.some(({ role }) => role === 'band')
    ? undefined
    : namesField(scan, lines[0]!.row - 1, left, columns);
  const homeOf = (row: number, column: number): Position => scan.at(row, column)?.home ?? { row, column };
  const records = columns.map((column) => ({
    name: `column ${columnName(column)}`,
    positions: [
      ...(names ? [homeOf(names.at.row, column)] : []),
      ...parts.map(({ row, only }) => (!only || only.includes(column) ? homeOf(row, column) : undefined)),
    ],
  }));
  return { shape: 'a column per mode', fields: names ? [names, ...fields] : fields, records };
}

function vertical(scan: Scan, lines: readonly Line[]): Pick<LabTable, 'shape' | 'fields' | 'records'> {
  const fields = lines.flatMap((line) =>
    line.values.map((value): LabField => ({
      ...fieldHeader(scan, line, unitOf(line, value)),
      at: value.home,
      where: `row ${line.row + 1}`,
    })),
  );
  const name = `rows ${lines[0]!.row + 1}–${lines.at(-1)!.row + 1}`;
  return { shape: 'labels and values', fields, records: [{ name, positions: fields.map(({ at }) => at) }] };
}

/** Offers another figure, as "or 8 with the patch" does. */
const ANOTHER_FIGURE = /\b(or|up to|max\w*)\b\D{0,3}\d/i;

/** Such as "Tolerance | up to 2", in a block or just under it, or "Gain | 3 | or 8". */
function factorsInWords(scan: Scan, { top, left, bottom }: Area, right: number): Position[] {
  const found: Position[] = [];
  for (let row = top; row <= bottom || scan.isLabel(scan.at(row, left)); row++) {
    const items = scan.line(row, left + 1, right);
    if (row > bottom && items.some(isFigureItem)) break;
    const { role } = scan.header(textOf(scan.at(row, left)));
    const isUncounted = (item: Item): boolean =>
      items.some(isFigureItem)
        ? RAISING_ROLES.includes(role) && ANOTHER_FIGURE.test(textOf(item))
        : RAISING_FACTORS.includes(role);
    found.push(...items.filter((item) => item.kind === 'words' && isUncounted(item)).map(({ home }) => home));
  }
  return found;
}

export function findLabelTable(scan: Scan, row: number): LabTable | undefined {
  const items = scan.line(row);
  const words = items.filter(({ kind }) => kind === 'words');
  const firstFigure = items.find(
    (item) => item.column > (words[0]?.column ?? Infinity) && isFigureItem(item),
  );
  // A symbol such as "P" may stand between a label and its figure; a full label there is the nearer claim.
  const isFullLabel = (item: Item): boolean =>
    scan.isLabel(item) && textOf(item).length > 4 && !scan.at(row, item.column - 1);
  const label =
    words.findLast((item) => item.column < (firstFigure?.column ?? 0) && isFullLabel(item)) ?? words[0];
  if (!label || !firstFigure) return undefined;
  const left = label.column;
  const unit = items.find((item) => item.kind === 'unit' && item.column > left);
  if (headerOf(scan, textOf(label), unit).role === 'ignored') return undefined;
  const nextBlock = items.find(
    (item, index) =>
      item.column > firstFigure.column && scan.isLabel(item) && items.slice(index).some(isFigureItem),
  );
  const right = nextBlock ? nextBlock.column - 1 : Infinity;

  // Lines such as "Mode | 802.11b" hold no figure, so the scan has passed them by.
  let top = row;
  while (scan.isLabel(scan.at(top - 1, left)) && readLine(scan, top - 1, left, right, undefined, false))
    top--;
  const lines = blockLines(scan, top, left, right);
  if (!lines.some((line) => line.row === row)) return undefined;

  const known = lines.filter(({ label: text, units }) => holdsFigures(headerOf(scan, text, units[0])));
  const columnsOf = (values: readonly Item[]): string => values.map(({ column }) => column).join();
  // Two powers in two units restate one another, unless each stands under a frequency of its own.
  const hasSeveralFrequencies = known.some(
    ({ label: text, values }) =>
      scan.header(text).role === 'frequency' &&
      values.length > 1 &&
      known.every((other) => columnsOf(other.values) === columnsOf(values)),
  );
  const isOneValue = ({ label: text, values, units }: Line): boolean =>
    values.length === 1 ||
    (!hasSeveralFrequencies && new Set(units.map(textOf)).size === values.length) ||
    scan.header(text).role === 'frequency';
  const columns = [...new Set(known.flatMap(({ values }) => values.map(({ column }) => column)))].sort(
    (a, b) => a - b,
  );
  const body = known.every(isOneValue) ? vertical(scan, lines) : transposed(scan, lines, left, columns);
  const lastColumn = lines
    .flatMap(({ values, units }) => [...values, ...units])
    .reduce((most, { column }) => Math.max(most, column), left);
  const area = { top: body.fields[0]!.at.row, left, bottom: lines.at(-1)!.row, right: lastColumn };
  return {
    sheet: scan.sheet,
    area,
    titles: scan.titlesAbove(area),
    passedOver: factorsInWords(scan, area, right),
    ...body,
  };
}
