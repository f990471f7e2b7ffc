/** A table with a row per mode. */
import { isTotalLabel } from '../input/total-row';
import type { Position } from '../sheet/address';
import { holdsFigures, type LabField, type LabRecord, type LabTable, numbersColumns } from './lab-table';
import { findRowHeader } from './row-header';
import { isFigureItem, type Item, type Scan, startsInItsColumn, textOf } from './scan';

/** "Distance (cm) | 20" under a table starts a block of its own, though "High power | 20 | 3" is one more mode. */
function startsBlock(scan: Scan, items: readonly Item[], afterGap: boolean): boolean {
  const [label] = items;
  if (label?.kind !== 'words' || isTotalLabel(label.value)) return false;
  const header = scan.header(textOf(label));
  const isMarked =
    header.unit !== undefined || textOf(label).endsWith(':') || items.some(({ kind }) => kind === 'unit');
  return holdsFigures(header) && (afterGap ? isMarked || items.length === 2 : isMarked && items.length <= 3);
}

/** "Sum of ratios: | 0.18" belongs under Ratio, in whichever column the figure stands. */
function sumOfRatios(
  fields: readonly LabField[],
  [label, figure, other]: readonly Item[],
): (Position | undefined)[] | undefined {
  const ratios = fields.filter(({ role }) => role === 'ratio');
  if (!label || !figure || other || !isTotalLabel(label.value) || !/ratio/i.test(textOf(label)))
    return undefined;
  if (ratios.some(({ at }) => at.column === figure.column)) return undefined;
  return fields.map((field, index) =>
    index === 0 ? label.home : field === ratios[0] && ratios.length === 1 ? figure.home : undefined,
  );
}

export function findRowTable(scan: Scan, top: number): LabTable | undefined {
  const header = findRowHeader(scan, top);
  if (!header) return undefined;
  const { fields } = header;
  const [left, right] = [fields[0]!.at.column, fields.at(-1)!.at.column];
  const records: LabRecord[] = [];
  const passedOver: Position[] = [];
  let lone: Item[] = [];
  let heading: string | undefined;
  let [bottom, previous] = [header.bottom, header.bottom];
  let [metHeader, afterTotal] = [false, false];

  for (const row of scan.rowsAfter(header.bottom)) {
    const items = scan
      .line(row, left, right)
      .filter(({ kind }, _, all) => kind !== 'dash' || all.some((other) => other.kind !== 'dash'));
    if (items.length === 0) continue;
    const afterGap = row > previous + 1;
    previous = row;
    if (records.length === 0 && numbersColumns(items.map(textOf))) continue;
    const [first] = items;
    // A lone "5 GHz" is a heading too, unless it stands in a column of figures.
    const isHeading =
      typeof first?.value === 'string' &&
      (first.kind !== 'figure' || (/hz/i.test(first.value) && !holdsFigures(fields[first.column - left]!)));
    if (items.length === 1 && first && isHeading) {
      lone.push(first);
      continue;
    }
    metHeader =
      !items.some(isFigureItem) && (scan.looksLikeHeader(items) || findRowHeader(scan, row) !== undefined);
    if (
      metHeader ||
      (!items.some(isFigureItem) && (afterGap || lone.length > 0)) ||
      startsBlock(scan, items, afterGap || afterTotal || lone.length > 0)
    )
      break;

    heading = lone.length > 0 ? textOf(lone.at(-1)) : heading;
    passedOver.push(...lone.map(({ home }) => home));
    lone = [];
    const positions = fields.map(({ at: { column }, role }) => {
      const item = scan.at(row, column);
      return !item
        ? { row, column }
        : startsInItsColumn(item) || role === 'frequency'
          ? item.home
          : undefined;
    });
    records.push({ name: `row ${row + 1}`, positions: sumOfRatios(fields, items) ?? positions, heading });
    bottom = row;
    afterTotal = isTotalLabel(first?.value ?? null);
  }
  if (records.length === 0) return undefined;
  if (!metHeader)
    passedOver.push(...lone.filter(({ row }, index) => row === bottom + 1 + index).map(({ home }) => home));
  const area = { top, left, bottom, right };
  return {
    sheet: scan.sheet,
    area,
    shape: 'a row per mode',
    titles: scan.titlesAbove(area),
    fields,
    records,
    passedOver,
  };
}
