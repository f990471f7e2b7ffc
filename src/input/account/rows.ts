/** The doubts about single rows: a blank that may mean the same again, a value that contradicts its header, an unscaled SAR. */
import { band, highest, lowest, toDb } from '../../engine';
import { isBlank, mayBeMerged } from '../cell';
import type { Column } from '../grid/grid';
import { unlessRefused } from '../grid/unanswered';
import { DUTY, POWER, type Quantity } from '../quantities';
import type { RadioEntry } from '../radio-table/read-entries';
import { isDutyFactor, isScaledSar, isScalingFactor, sarScaling } from '../radio-table/sar-scaling';
import { fieldsOf, type TableRow } from '../radio-table/table-row';
import { readIncrement, tuneUpAboveMeasuredDb } from '../radio-table/tune-up';
import { UNITS } from '../unit';
import { hasAnswer } from '../vocabulary/answers';
import type { Role } from '../vocabulary/kinds';
import type { Account, Worst } from './account';
import { byRow, figureIn, type Part } from './part';
import { byDb, nearer, times, withGain } from './weights';

/** What each figure that raises exposure would do, if a blank under it stood for it. */
const SAME_AGAIN: Partial<Record<Role, (above: RadioEntry, own: RadioEntry) => Worst | false>> = {
  tolerance: ({ toleranceDb = 0 }, own) => !own.toleranceDb && toleranceDb > 0 && byDb(toleranceDb),
  chains: ({ chains = 1 }, own) => own.powerDbm !== undefined && chains > 1 && times(chains),
  radios: ({ radios = 1 }, own) =>
    own.powerDbm !== undefined && !own.bandwidthMhz && radios > 1 && times(radios),
  reflection: ({ reflection = 1 }) => reflection > 1 && times(reflection),
  distance: ({ distanceCm }, own) =>
    own.distanceCm === undefined && distanceCm !== undefined && nearer(distanceCm),
  gain: ({ gainDbi = 0 }, own) =>
    (own.powerDbm === undefined ? gainDbi < 0 : own.gainDbi === 0) && ((entry) => withGain(entry, gainDbi)),
  arrayGain: ({ addedGainDb = 0 }) => addedGainDb > 0 && byDb(addedGainDb),
};

interface Found {
  readonly row: TableRow;
  readonly worsts: Map<number, Worst>;
}

/** Gathers the rows that one question is about. It names the first. */
const noting = (found: Found | undefined, row: TableRow, order: number, worst: Worst): Found =>
  found ? (found.worsts.set(order, worst), found) : { row, worsts: new Map([[order, worst]]) };

function askAboutBlanks(column: Column, { rows }: Part, account: Account): void {
  const weigh = SAME_AGAIN[column.role];
  if (!weigh || column.isLent) return;
  let found: Found | undefined;
  let above: RadioEntry | undefined;
  for (const { row, entry, order } of rows) {
    const value = row.values[column.index];
    if (!isBlank(value) && !(value === 0 && row.zeroMayBeBlank)) above = entry;
    else if (above && (above.band === entry.band || column.role === 'reflection')) {
      const worst = weigh(above, entry);
      if (worst) found = noting(found, row, order, worst);
    }
  }
  if (found)
    account.ask({
      spot: found.row.spotOf(column),
      text: column.text,
      asks: 'the cell is blank, or a bare 0. Is it the same as above?',
      answers: [],
      how: `Type its value in each row${column.unit ? `, with its unit if it is 0` : ''}, or a dash for none.`,
      worst: byRow(found.worsts),
    });
}

/** No channel of these bands lies at so few MHz, unless it is in the short waves. */
const mayBeGhz = ({ lowMhz, highMhz }: RadioEntry['frequency']): boolean =>
  (lowMhz >= 2.4 && highMhz <= 2.5) || (lowMhz >= 5.15 && highMhz <= 5.925);

/**
 * By how much a measured SAR may be short: of that at the row's highest power, where no header says which it was measured at;
 * of the scaling of the row above, whose cells may be merged with its own; and of that at full duty.
 */
function unscaledDb(row: TableRow, { evaluated }: RadioEntry, scalingAbove: number): number {
  const { columns, table, values } = row;
  if (!evaluated || !('sarWKg' in evaluated) || columns.evaluated?.some(isScaledSar)) return 0;
  const figures = (role: Role, quantity: Quantity): number[] =>
    (columns[role] ?? []).flatMap((column) => figureIn(row, column, quantity) ?? []);
  const levels = figures('power', POWER);
  const toleranceDb = highest([
    0,
    ...fieldsOf(row, 'tolerance').flatMap((field) =>
      hasAnswer(field.column.text) ? [] : (unlessRefused(() => readIncrement(field)) ?? []),
    ),
  ]);
  const ownDb =
    tuneUpAboveMeasuredDb(row) === undefined
      ? toleranceDb + (levels.length > 0 ? highest(levels) - lowest(levels) : 0)
      : 0;
  const scaledBy = [...(columns.power ?? []), ...table.columns.filter(isScalingFactor)];
  const isMerged = scaledBy.some(({ index }) => mayBeMerged(values[index]));
  const duty = table.columns.some(isDutyFactor)
    ? 1
    : lowest([
        1,
        ...figures('duty', { ...DUTY, bounds: [] })
          .map((one) => (one > 1 ? one / 100 : one))
          .filter(Boolean),
      ]);
  return ownDb + (isMerged ? Math.max(toDb(scalingAbove / (sarScaling(row) ?? 1)), 0) : 0) - toDb(duty);
}

export function accountForRows(part: Part, account: Account): void {
  for (const column of part.table.columns) askAboutBlanks(column, part, account);
  let inGhz: Found | undefined;
  let unscaled: Found | undefined;
  let assumed: Found | undefined;
  let scalingAbove = 1;
  for (const { row, entry, order } of part.rows) {
    const { lowMhz, highMhz } = entry.frequency;
    const { lowestMhz } = entry;
    if (
      mayBeGhz(entry.frequency) &&
      fieldsOf(row, 'frequency').some(
        ({ value, column }) => typeof value === 'number' && column.unit === UNITS.MHz,
      )
    )
      inGhz = noting(inGhz, row, order, (own) => ({
        ...own,
        frequency: band(1000 * lowMhz, 1000 * highMhz),
      }));
    if (entry.evaluated) {
      const shortDb = unscaledDb(row, entry, scalingAbove);
      if (shortDb > 0) unscaled = noting(unscaled, row, order, byDb(shortDb));
      scalingAbove = Math.max(scalingAbove, sarScaling(row) ?? 1);
    }
    if (lowestMhz)
      assumed = noting(assumed, row, order, (own) => ({ ...own, frequency: band(lowestMhz, highMhz) }));
  }
  const ask = (
    found: Found | undefined,
    column: Column | undefined,
    asks: string,
    answers: string[],
    how?: string,
  ): void =>
    found &&
    column &&
    account.ask({
      spot: answers.length > 0 ? column.spot : found.row.spotOf(column),
      text: column.text,
      asks,
      answers,
      how,
      worst: byRow(found.worsts),
    });
  ask(
    inGhz,
    inGhz?.row.columns.frequency?.[0],
    'is the frequency in GHz?',
    [],
    'Type it with its unit, as in "5.8 GHz".',
  );
  ask(
    unscaled,
    unscaled?.row.columns.evaluated?.[0],
    'has each been scaled up to the highest power and duty?',
    ['evaluated'],
    'If so, put [evaluated] after it. If not, type the scaled SAR.',
  );
  ask(
    assumed,
    part.table.columns[0],
    'which band is the row in? The usual ones were taken.',
    [],
    'Give its frequencies in a Frequency column.',
  );
}
