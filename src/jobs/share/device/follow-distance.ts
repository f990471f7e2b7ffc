/** Under power density the worst case is the same at every distance, so a frozen result can still follow that. */
import {
  highest,
  leastManualCm,
  nearestClearableCm,
  nearFieldCm,
  type RadioBand,
  rateRow,
  ROUTES,
  routeTiers,
  worstClearable,
} from '../../../engine';
import type { Result } from '../../../functions/declaration';
import { EXPOSURE_SUMMARY_LABELS } from '../../../functions/exposure/tables';
import { db, type Formula, within } from '../../../functions/plain';
import { SUMMARY_KEYS, SUMMARY_LABELS, type SummaryKey } from '../../../functions/tables';
import type { TableResult } from '../call';
import { allHold, onlyIf } from '../conditions';
import { plainManualCm } from './density';
import { cellUnder } from './exposure';
import { changedExposureNotes, changedMpeNotes, notesOf } from './notes';
import type { TableCall } from './table-call';

/** A cell of a result, but for its headings. */
interface ResultCell {
  readonly row: number;
  /** The label of its line, in a summary; or else the header of its column. */
  readonly heading: Result | undefined;
  readonly value: Result;
}

export interface Following {
  /** True while nothing but the distance has changed, and that is one that can be followed. */
  readonly holds: Formula;
  /** How far the distance is followed, to end a sentence. */
  readonly limits: string;
  /** Undefined for a cell that is the same at every distance. */
  readonly formulaFor: (cell: ResultCell) => Formula | undefined;
}

/** Each costs a search when the copy is made. Nearer than them all, the verdict is #N/A. */
const MAX_NEARER_SEARCHES = 6;

const passOrFail = (ratio: Formula): Formula => `IF(${within(ratio)},"PASS","FAIL")`;

const holdsWhile = (call: TableCall, ...conditions: Formula[]): Formula =>
  call.sheet.step(
    'Only the distance has changed, and can be followed',
    allHold([...call.unchanged('table', 'max_radios'), call.settings().hold, ...conditions]),
  );

/** Scales a figure from the distance that the copy was made at. */
const atDistance = (call: TableCall, value: Result): Formula =>
  `${call.text(value)}*(${call.value<number>('distance')}/${call.settings().distance})^2`;

/** As the distance shrinks, power density judges fewer rows. Those that are left may still fail. */
function mpeVerdict(call: TableCall, ratio: Formula): Formula {
  const { rules, radios } = call;
  const { distance } = call.settings();
  const [allFromCm, ...nearerCm] = [...new Set(call.rows.map((row) => nearestClearableCm(row, rules)))].sort(
    (a, b) => b - a,
  );
  const nearest = nearerCm.length > MAX_NEARER_SEARCHES ? 'NA()' : '"NOT APPLICABLE"';
  const nearer = nearerCm.slice(0, MAX_NEARER_SEARCHES).reduceRight((otherwise, fromCm) => {
    const neededCm = worstClearable(radios.device, fromCm, rules, call.value('max_radios')).distanceCm;
    return `IF(${distance}>=${fromCm},IF(${within(`(${neededCm}/${distance})^2`)},"NOT APPLICABLE","FAIL"),${otherwise})`;
  }, nearest);
  return `IF(${distance}>=${allFromCm},${passOrFail(ratio)},${nearer})`;
}

function followMpeSummary(call: TableCall, result: TableResult): Following {
  const { distance } = call.settings();
  const cell = (key: SummaryKey): Formula => call.target.cell(SUMMARY_KEYS.indexOf(key), 1);
  const nearFieldsCm = highest(call.rows.map(nearFieldCm));
  const verdict = mpeVerdict(call, cell('ratio'));
  const notes = notesOf(call, result, changedMpeNotes(call));
  const formulaFor: Following['formulaFor'] = ({ heading, value }) => {
    switch (heading) {
      case SUMMARY_LABELS.density:
        return atDistance(call, value);
      case SUMMARY_LABELS.ratio:
        return `(${cell('minDistance')}/${distance})^2`;
      case SUMMARY_LABELS.margin:
        return `-${db(cell('ratio'))}`;
      case SUMMARY_LABELS.manualDistance:
        return plainManualCm(distance, cell('minDistance'), String(nearFieldsCm));
      case SUMMARY_LABELS.result:
        return verdict;
      case SUMMARY_LABELS.notes:
        return notes;
      default:
        return undefined;
    }
  };
  return { holds: holdsWhile(call), limits: '', formulaFor };
}

/** The whole cm from which power density judges every row, at the call's distance. Undefined if it does not now. */
function densityFromCm(call: TableCall): number | undefined {
  const { rules, radios, method } = call;
  const distanceCm = call.value<number>('distance');
  const fromCm = leastManualCm(call.rows, rules);
  const takesDensity = (band: RadioBand): boolean =>
    band.rows.every((row) => {
      const site = { row, rules, distanceCm };
      const { rating } = rateRow(band, site, routeTiers(site, method));
      return row.distanceCm === undefined && rating?.route === ROUTES.density;
    });
  return distanceCm >= fromCm && radios.device.every(takesDensity) ? fromCm : undefined;
}

type ExposureCells = (call: TableCall, result: TableResult) => Following['formulaFor'];

/** The cells of each EXPOSURE function that change with the distance, while power density judges every row. */
const EXPOSURE_CELLS: Readonly<Record<string, ExposureCells>> = {
  EXPOSURE_SUMMARY: (call, result) => {
    const sum = call.target.cell(EXPOSURE_SUMMARY_LABELS.indexOf('Sum of ratios'), 1);
    const notes = notesOf(call, result, changedExposureNotes(call));
    return ({ heading, value }) => {
      switch (heading) {
        case 'Result':
          return passOrFail(sum);
        case 'Sum of ratios':
          return atDistance(call, value);
        case 'Notes':
          return notes;
        default:
          return undefined;
      }
    };
  },
  EXPOSURE_TABLE: (call) => {
    const isAsMade = call.isAsMade();
    call.restsOn(isAsMade);
    return ({ row, heading, value }) => {
      const cell = (header: string): Formula => cellUnder(call, header, row);
      switch (heading) {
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
  EXPOSURE_SUMS:
    (call) =>
    ({ heading, value }) =>
      typeof value === 'number' && (heading === 'Value' || heading === 'Term')
        ? atDistance(call, value)
        : undefined,
};

/** Undefined for a result that takes no distance, or in which a row has another route or a distance of its own. */
export function followDistance(id: string, call: TableCall, result: TableResult): Following | undefined {
  if (id === 'MPE_SUMMARY') return followMpeSummary(call, result);
  const cellsOf = EXPOSURE_CELLS[id];
  const fromCm = cellsOf && densityFromCm(call);
  if (!cellsOf || fromCm === undefined) return undefined;
  return {
    holds: holdsWhile(call, `${call.settings().distance}>=${fromCm}`),
    limits: ` (from ${fromCm} cm, and not by the largest gains)`,
    formulaFor: cellsOf(call, result),
  };
}
