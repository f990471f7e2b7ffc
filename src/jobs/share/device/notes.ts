/** The Notes of a summary, which plain formulas cannot write afresh. */
import {
  assess,
  type Clearance,
  clearDevice,
  highest,
  lastOf,
  MOBILE_DISTANCE_CM,
  nearestClearableCm,
  routesOf,
  underServiceCap,
} from '../../../engine';
import { nameOf } from '../../../functions/exposure/notes';
import {
  isChargerCoil,
  OVER_CAP_DB,
  overServiceCap,
  standingWarnings,
  WARNINGS_END,
  WARNINGS_START,
} from '../../../functions/exposure/warnings';
import type { Formula } from '../../../functions/plain';
import { assessmentNotes } from '../../../functions/tables';
import { OUT_OF_DATE } from '../../../reading/own-working';
import type { TableResult } from '../call';
import type { Figures } from './figures';
import type { TableCall } from './table-call';

export const FOLLOWED = 'a power, gain, tolerance, loss, duty, cap or distance';

export const STOPPED = `${OUT_OF_DATE}: this copy follows a number typed over ${FOLLOWED}. Something else has changed, such as a name, a frequency, a row or a column, or a figure is not valid. Undo that, or ask for a new copy.`;
const CHANGED = 'An input has changed since this copy was made. The figures follow it; the notes cannot. ';

/** A reviewer may bring the device this near, where other routes have their warnings. */
const NEAR_CM = 0.5;

/** The rows that are over their service's cap, in words. `figures` follow the table, unless it is frozen. */
function serviceCapWarning(call: TableCall, { rows }: Clearance, figures: Figures | undefined): Formula {
  const names = rows.flatMap((rated) => {
    const { row } = rated;
    const uncapped = underServiceCap({ ...rated, row: { ...row, capDbm: Infinity } });
    if (!uncapped) return [];
    const name = (): Formula => call.text(`, ${nameOf(rated)}`);
    if (!figures) return underServiceCap(rated) && uncapped.marginDb < -OVER_CAP_DB ? name() : [];
    return `IF(${figures.capped(row, row.radios)}>${uncapped.cap.eirpDbm + OVER_CAP_DB},${name()},"")`;
  });
  if (names.length === 0) return '""';
  const joined = names.reduce(
    (held, name) => call.sheet.step('Rows over their service’s cap', `${held}&${name}`),
    '""',
  );
  const [before = '', after] = overServiceCap('|').split('|');
  return `IF(${joined}="","",${call.text(before)}&MID(${joined},3,32767)&"${after} ")`;
}

/** What EXPOSURE_SUMMARY can still say once an input has changed. */
export function changedExposureNotes(call: TableCall, figures?: Figures): Formula {
  const { radios, rules, method } = call;
  const clearanceAt = (distanceCm: number): Clearance =>
    clearDevice(radios.device, { rules, method, distanceCm });
  const now = clearanceAt(call.value('distance'));
  const mayComeNear = figures !== undefined && !now.rows.some(isChargerCoil);
  const standing = new Set([now, ...(mayComeNear ? [clearanceAt(NEAR_CM)] : [])].flatMap(standingWarnings));
  const warnings = call.sheet.step(
    'Important notes',
    `${call.text([...standing].map((warning) => `${warning} `).join(''))}&${serviceCapWarning(call, now, figures)}`,
  );
  return `${call.text(CHANGED)}&IF(${warnings}="","","${WARNINGS_START}"&${warnings}&"${WARNINGS_END} ")&${call.text(radios.routeNotes.join(' '))}`;
}

/** The same for MPE_SUMMARY: the notes that hold at any distance, after a warning if it is near. */
export function changedMpeNotes(call: TableCall): Formula {
  const { rules, radios, rows } = call;
  const farCm = highest([MOBILE_DISTANCE_CM, ...rows.map((row) => nearestClearableCm(row, rules))]);
  const far = [
    ...assessmentNotes(assess(radios.device, farCm, rules, call.value('max_radios'))),
    ...radios.notes,
  ];
  const near = `Nearer than ${Number(farCm.toFixed(2))} cm, power density may not clear every row. ${routesOf(rules.standard).densityWarning ?? 'Use SAR, an exemption, or measured E and H.'} `;
  return `IF(${call.settings().distance}<${farCm},${call.text(near)},"")&${call.text(far.join(' '))}`;
}

/** A summary's own Notes, which are its last cell, until any input differs; and then `whenChanged`. */
export const notesOf = (call: TableCall, summary: TableResult, whenChanged: Formula): Formula =>
  `IF(${call.isAsMade()},${call.text(lastOf(lastOf(summary)))},${whenChanged})`;

/** The same, for as long as `verdict` has not stopped. */
export const liveNotes = (
  call: TableCall,
  verdict: Formula,
  summary: TableResult,
  whenChanged: Formula,
): Formula => `IF(ISERROR(${verdict}),${call.text(STOPPED)},${notesOf(call, summary, whenChanged)})`;
