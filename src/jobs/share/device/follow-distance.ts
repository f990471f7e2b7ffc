/** Under power density the worst case is the same at every distance, so a frozen result can still follow that. */
import {
  highest,
  leastManualCm,
  nearestClearableCm,
  nearFieldCm,
  type RadioBand,
  type RadioRow,
  rateRow,
  ROUTES,
  routeTiers,
  worstClearable,
} from '../../../engine';
import type { Result } from '../../../functions/declaration';
import {
  EXPOSURE_SUMMARY_LABELS,
  EXPOSURE_SUMS_HEADER,
  EXPOSURE_TABLE_HEADER,
} from '../../../functions/exposure/tables';
import { db, type Formula, within } from '../../../functions/plain';
import { SUMMARY_KEYS, type SummaryKey } from '../../../functions/tables';
import type { Matrix } from '../../../input/cell';
import { allHold, onlyIf } from '../conditions';
import { plainManualCm } from './density';
import { changedExposureNotes, changedMpeNotes } from './notes';
import type { TableCall } from './table-call';

export interface Following {
  /** True while nothing but the distance has changed, and that is one that can be followed. */
  readonly holds: Formula;
  /** How far the distance is followed, to end a sentence. */
  readonly limits: string;
  /** Undefined for a cell that is the same at every distance. */
  readonly formulaAt: (row: number, column: number) => Formula | undefined;
}

/** Each costs a search when the copy is made. Nearer than them all, the verdict is #N/A. */
const MOST_NEARER_SEARCHES = 6;

const rowsOf = ({ radios }: TableCall): RadioRow[] => radios.device.flatMap(({ rows }) => rows);
const passOrFail = (ratio: Formula): Formula => `IF(${within(ratio)},"PASS","FAIL")`;

const holdsWhile = (call: TableCall, ...conditions: Formula[]): Formula =>
  call.sheet.step(
    'Only the distance has changed, and can be followed',
    allHold([...call.unchanged('table', 'max_radios'), call.settings().hold, ...conditions]),
  );

/** Scales a figure from the distance that the copy was made at. */
const atDistance = (call: TableCall, value: Result): Formula =>
  `${call.text(value)}*(${call.value<number>('distance')}/${call.settings().distance})^2`;

const notesOf = (call: TableCall, result: Matrix<Result>, whenChanged: Formula): Formula =>
  `IF(${call.isAsMade()},${call.text(result.at(-1)![1]!)},${whenChanged})`;

/** As the distance shrinks, power density judges fewer rows. Those that are left may still fail. */
function mpeVerdict(call: TableCall, ratio: Formula): Formula {
  const [{ rules, radios }, { distance }] = [call, call.settings()];
  const [allFromCm, ...nearerCm] = [
    ...new Set(rowsOf(call).map((row) => nearestClearableCm(row, rules))),
  ].sort((a, b) => b - a);
  const nearest = nearerCm.length > MOST_NEARER_SEARCHES ? 'NA()' : '"NOT APPLICABLE"';
  const nearer = nearerCm.slice(0, MOST_NEARER_SEARCHES).reduceRight((otherwise, fromCm) => {
    const neededCm = worstClearable(radios.device, fromCm, rules, call.value('max_radios')).distanceCm;
    return `IF(${distance}>=${fromCm},IF(${within(`(${neededCm}/${distance})^2`)},"NOT APPLICABLE","FAIL"),${otherwise})`;
  }, nearest);
  return `IF(${distance}>=${allFromCm},${passOrFail(ratio)},${nearer})`;
}

function followMpeSummary(call: TableCall, result: Matrix<Result>): Following {
  const { distance } = call.settings();
  const cell = (key: SummaryKey): Formula => call.target.cell(SUMMARY_KEYS.indexOf(key), 1);
  const nearFieldsCm = highest(rowsOf(call).map(nearFieldCm));
  const formulas: Partial<Record<SummaryKey, Formula>> = {
    density: atDistance(call, result[SUMMARY_KEYS.indexOf('density')]![1]!),
    ratio: `(${cell('minDistance')}/${distance})^2`,
    margin: `-${db(cell('ratio'))}`,
    manualDistance: plainManualCm(distance, cell('minDistance'), String(nearFieldsCm)),
    result: mpeVerdict(call, cell('ratio')),
    notes: notesOf(call, result, changedMpeNotes(call)),
  };
  return { holds: holdsWhile(call), limits: '', formulaAt: (row) => formulas[SUMMARY_KEYS[row]!] };
}

/** The whole cm from which power density judges every row, at the call's distance. Undefined if it does not now. */
function densityFromCm(call: TableCall): number | undefined {
  const { rules, radios, method } = call;
  const [distanceCm, fromCm] = [call.value<number>('distance'), leastManualCm(rowsOf(call), rules)];
  const takesDensity = (band: RadioBand): boolean =>
    band.rows.every((row) => {
      const site = { row, rules, distanceCm };
      const { rating } = rateRow(band, site, routeTiers(site, method));
      return row.distanceCm === undefined && rating?.route === ROUTES.density;
    });
  return distanceCm >= fromCm && radios.device.every(takesDensity) ? fromCm : undefined;
}

type ExposureCells = (call: TableCall, result: Matrix<Result>) => Following['formulaAt'];

/** The cells of each EXPOSURE function that change with the distance, while power density judges every row. */
const EXPOSURE_CELLS: Readonly<Record<string, ExposureCells>> = {
  EXPOSURE_SUMMARY: (call, result) => {
    const sumRow = EXPOSURE_SUMMARY_LABELS.indexOf('Sum of ratios');
    const formulas: Record<string, Formula> = {
      Result: passOrFail(call.target.cell(sumRow, 1)),
      'Sum of ratios': atDistance(call, result[sumRow]![1]!),
      Notes: notesOf(call, result, changedExposureNotes(call)),
    };
    return (row) => formulas[EXPOSURE_SUMMARY_LABELS[row]!];
  },
  EXPOSURE_TABLE: (call, result) => {
    const isAsMade = call.isAsMade();
    call.restsOn(isAsMade);
    return (row, column) => {
      if (row === 0) return undefined;
      const value = result[row]![column]!;
      const cell = (header: string): Formula => call.target.cell(row, EXPOSURE_TABLE_HEADER.indexOf(header));
      switch (EXPOSURE_TABLE_HEADER[column]) {
        case 'Distance (cm)':
          return call.settings().distance;
        case 'Value':
          return atDistance(call, value);
        case 'Ratio':
          return `${cell('Value')}/${cell('Limit')}`;
        case 'Result':
          return passOrFail(cell('Ratio'));
        case 'Maximum gain (dBi)':
          // It needs a search of its own at each distance.
          return onlyIf(isAsMade, call.text(value));
        default:
          return undefined;
      }
    };
  },
  EXPOSURE_SUMS: (call, result) => (row, column) => {
    const value = result[row]![column];
    return typeof value === 'number' && ['Value', 'Term'].includes(EXPOSURE_SUMS_HEADER[column]!)
      ? atDistance(call, value)
      : undefined;
  },
};

/** Undefined for a result that takes no distance, or in which a row has another route or a distance of its own. */
export function followDistance(id: string, call: TableCall, result: Matrix<Result>): Following | undefined {
  if (id === 'MPE_SUMMARY') return followMpeSummary(call, result);
  const cellsOf = EXPOSURE_CELLS[id];
  const fromCm = cellsOf && densityFromCm(call);
  if (!cellsOf || fromCm === undefined) return undefined;
  return {
    holds: holdsWhile(call, `${call.settings().distance}>=${fromCm}`),
    limits: ` (from ${fromCm} cm, and not by the largest gains)`,
    formulaAt: cellsOf(call, result),
  };
}
