/** The Notes of a summary, which plain formulas cannot write afresh. */
import { assess, highest, MOBILE_DISTANCE_CM, nearestClearableCm, routesOf } from '../../../engine';
import type { Formula } from '../../../functions/plain';
import { assessmentNotes } from '../../../functions/tables';
import { OUT_OF_DATE } from '../../../reading/own-working';
import type { TableCall } from './table-call';

export const FOLLOWED = 'a power, gain, tolerance, loss, duty, cap or distance';

export const STOPPED = `${OUT_OF_DATE}: this copy follows a number typed over ${FOLLOWED}. Something else has changed, such as a name, a frequency, a row or a column, or a figure is not valid. Undo that, or ask for a new copy.`;
const CHANGED = 'An input has changed since this copy was made. The figures follow it; the notes cannot. ';

/** What EXPOSURE_SUMMARY can still say once an input has changed. */
export const changedExposureNotes = (call: TableCall): Formula =>
  call.text(CHANGED + call.radios.routeNotes.join(' '));

/** The same for MPE_SUMMARY: the notes that hold at any distance, after a warning if it is near. */
export function changedMpeNotes(call: TableCall): Formula {
  const { rules, radios } = call;
  const rows = radios.device.flatMap((band) => band.rows);
  const farCm = highest([MOBILE_DISTANCE_CM, ...rows.map((row) => nearestClearableCm(row, rules))]);
  const far = [
    ...assessmentNotes(assess(radios.device, farCm, rules, call.value('max_radios'))),
    ...radios.notes,
  ];
  const near = `Nearer than ${Number(farCm.toFixed(2))} cm, power density may not clear every row. ${routesOf(rules.standard).densityWarning ?? 'Use SAR, an exemption, or measured E and H.'} `;
  return `IF(${call.settings().distance}<${farCm},${call.text(near)},"")&${call.text(far.join(' '))}`;
}

/** `whenChanged` is what to say once any input differs, for as long as `result` has not stopped. */
export const liveNotes = (call: TableCall, result: Formula, asMade: string, whenChanged: Formula): Formula =>
  `IF(ISERROR(${result}),${call.text(STOPPED)},IF(${call.isAsMade()},${call.text(asMade)},${whenChanged}))`;
