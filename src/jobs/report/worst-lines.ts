/** A short report prints, of each band, only the lines that govern it. */
import { type Band, groupBy, isNonEmpty, maxGains, type NonEmpty, type RatedRow } from '../../engine';
import { areFarApart } from '../../input/radio-table/row-band';
import type { Particulars } from '../../reading/particulars';
import type { Formula, Item } from '../../sheet/document/document';
import type { Calls } from './calls';
import type { WorkingCells } from './working-cells';

/** Less than this between two ratios or gains is rounding. */
const DUST = '1E-9';

const isRange = ({ lowMhz, highMhz }: Band): boolean => highMhz > lowMhz;

/** Channels of one band lie near each other, and its ranges overlap. */
const areOneBand = (a: Band, b: Band): boolean =>
  isRange(a) && isRange(b) ? a.lowMhz < b.highMhz && b.lowMhz < a.highMhz : !areFarApart(a, b);

/** A radio such as "LTE" may have several frequency bands under its one name, and each must print. */
const bandsOf = ({ clearance }: Calls): RatedRow[][] =>
  groupBy(clearance.rows, ({ band }) => band).flatMap((rows) => {
    const bands: [RatedRow, ...RatedRow[]][] = [];
    for (const rated of rows) {
      const own = bands.find(([first]) => areOneBand(first.row.frequency, rated.row.frequency));
      if (own) own.push(rated);
      else bands.push([rated]);
    }
    return bands;
  });

/** The first of those with the highest figure. None where no row has one. */
function topOf(rows: readonly RatedRow[], figureOf: (rated: RatedRow) => number | undefined): RatedRow[] {
  const known = rows.flatMap((rated) => {
    const figure = figureOf(rated);
    return figure === undefined ? [] : { rated, figure };
  });
  const [top] = known.sort((a, b) => b.figure - a.figure);
  return top ? [top.rated] : [];
}

/** Each band's highest ratio, its first row that no route covers and the one that allows the least gain; and every row that a sum takes. */
function governing(calls: Calls, hasGains: boolean): RatedRow[] {
  const gains = hasGains ? maxGains(calls.clearance) : [];
  const lessGain = ({ row }: RatedRow): number | undefined => {
    const gain = gains[row.order];
    return gain && -gain.gainDbi;
  };
  return [
    ...bandsOf(calls).flatMap((rows) => [
      ...topOf(rows, ({ rating }) => rating?.ratio),
      ...topOf(rows, ({ rating }) => (rating ? undefined : 0)),
      ...topOf(rows, lessGain),
    ]),
    ...calls.clearance.sums.flatMap(({ terms }) => terms.map(({ rated }) => rated)),
  ];
}

/** The rows that print, by their places. A row that governs under one standard prints under all. */
export function linesToPrint(
  all: NonEmpty<Calls>,
  { lines, hasLargestAntennas = true }: Particulars,
): number[] {
  const rows =
    lines === 'worst' ? all.flatMap((calls) => governing(calls, hasLargestAntennas)) : all[0].clearance.rows;
  return [...new Set(rows.map(({ row }) => row.order))].sort((a, b) => a - b);
}

/** True while no row that is left out has come to govern its band, or moved to another. */
export function linesStillGovern(
  all: readonly Calls[],
  lines: readonly number[],
  { hasLargestAntennas = true }: Particulars,
  working: WorkingCells,
): Formula {
  const printed = new Set(lines);
  const checks = all.flatMap((calls) =>
    bandsOf(calls).flatMap((rows) => {
      const orders = rows.map(({ row }) => row.order);
      const shown = orders.filter((order) => printed.has(order));
      const check = (order: number): Item => ({
        formula: (at) => {
          const own = (header: string): string => calls.line(at, order, header);
          const others = (header: string): string =>
            shown.map((line) => calls.line(at, line, header)).join(',');
          const ratio = 'Ratio';
          const gain = 'Maximum gain (dBi)';
          const faults = [
            `${own('Band')}<>${calls.line(at, shown[0]!, 'Band')}`,
            `IF(${own(ratio)}="",COUNT(${others(ratio)})=${shown.length},${own(ratio)}>MAX(${others(ratio)})+${DUST})`,
            ...(hasLargestAntennas
              ? [`IF(${own(gain)}="",FALSE,${own(gain)}<MIN(${others(gain)})-${DUST})`]
              : []),
          ];
          return `IF(OR(${faults.join(',')}),1,0)`;
        },
      });
      return orders.filter((order) => !printed.has(order)).map(check);
    }),
  );
  if (!isNonEmpty(checks)) return () => 'TRUE';
  working.addTable({
    caption: '1 for a row that must now print',
    columns: 1,
    rows: checks.map((item) => [item]),
  });
  return (at) => `SUM(${at.block(checks[0], checks.length)})=0`;
}
