/** A radio table that plain formulas cannot search. Its results are kept as values, for as long as they are true. */
import { sum } from '../../../engine';
import { weighTable } from '../../../functions/exposure/answer';
import { assessTable, type Weighed } from '../../../functions/exposure/questions';
import type { Formula } from '../../../functions/plain';
import { SUMMARY_LABELS } from '../../../functions/tables';
import type { Matrix } from '../../../input/cell';
import type { Table } from '../../../input/grid/grid';
import { unlessRefused } from '../../../input/grid/unanswered';
import type { Together } from '../../../input/together';
import { FROZEN, OUT_OF_DATE } from '../../../reading/own-working';
import type { TableResult } from '../call';
import { allHold, onlyIf } from '../conditions';
import { followDistance } from './follow-distance';
import { mostRadios } from './radio-counts';
import { isSummary, stopping } from './stopping';
import type { TableCall } from './table-call';

/** The most rows, times the most radios in one, that the working takes. */
const MAX_WORKED_OPTIONS = 2000;
/** Where the radios are limited: the most in one row, which keeps each MAX readable, and in all the bands together. */
const MAX_SHARED_RADIOS = { row: 24, all: 200 };

const HAS_QUESTIONS = 'radio table has an open question, which plain formulas cannot weigh';

/** A length in a title becomes a question once a reviewer types a greater distance, so the table is weighed there too. */
const FAR_CM = 1e5;

function hasQuestions(id: string, call: TableCall): boolean {
  const { radios, rules, method } = call;
  const givenCm = call.value<number | undefined>('distance');
  if (givenCm === undefined) return false;
  const maxRadios = call.value<number>('max_radios');
  const together = call.value<Together>('together');
  const weighedAt = (distanceCm: number): Weighed =>
    id === 'MPE_SUMMARY'
      ? assessTable(radios, distanceCm, rules, maxRadios)
      : weighTable(radios, { rules, distanceCm, maxRadios, method, together });
  return [givenCm, FAR_CM].some((distanceCm) => unlessRefused(() => weighedAt(distanceCm))?.atWorst);
}

/** Whether each figure was read from its own cell as it stands, so that a formula can follow that cell. */
const isAsTyped = ({ columns, lines }: Table, { tableSource }: TableCall): boolean =>
  lines.every(
    ({ values, row, spots }) =>
      !spots &&
      columns.every(
        ({ index, spot }) => (values[index] ?? null) === (tableSource.values![row]![spot.column] ?? null),
      ),
  );

function isTooLarge(call: TableCall): boolean {
  const { rows, radios } = call;
  if (rows.length * mostRadios(rows) > MAX_WORKED_OPTIONS) return true;
  const isLimited = call.value<number>('max_radios') < Infinity;
  const inAllBands = sum(radios.device.map((band) => mostRadios(band.rows)));
  return isLimited && (mostRadios(rows) > MAX_SHARED_RADIOS.row || inAllBands > MAX_SHARED_RADIOS.all);
}

/** A clause with no full stop, since a report prints the Notes up to their first. Undefined if the result can be live. */
export function whyFrozen(id: string, call: TableCall): string | undefined {
  if (hasQuestions(id, call)) return HAS_QUESTIONS;
  const { device, tables } = call.radios;
  if (tables.some((table) => !isAsTyped(table, call)))
    return 'radio table takes figures from outside its own rows';
  if (isTooLarge(call)) return 'radio table is too large for plain formulas to search';
  if (id !== 'EIRP_TABLE' && device.some(({ spectrumMhz }) => spectrumMhz !== undefined))
    return 'modes may mix on channels of different widths, which plain formulas cannot search';
  return undefined;
}

/** A frozen verdict is worked out from nothing, so it would outlast a figure typed over beside it. */
const figuresAsMade = (call: TableCall, summary: TableResult): Formula[] =>
  summary.flatMap(([, value], row) =>
    typeof value === 'number' ? `${call.target.cell(row, 1)}=${call.text(value)}` : [],
  );

/** A summary's Notes say why, so that a reviewer need not look for the reason. */
export function frozenTable(
  id: string,
  call: TableCall,
  result: TableResult,
  why: string,
): Matrix<Formula | undefined> {
  const following =
    id === 'TABLE_READING' || why === HAS_QUESTIONS ? undefined : followDistance(id, call, result);
  const holds = following?.holds ?? call.isAsMade();
  const reason = following ? `${why}, so only the distance is followed${following.limits}.` : `${why}.`;
  call.noteFrozen(`Its ${reason}${following ? '' : ' The whole result is frozen.'}`, [holds]);
  const stopped = `${OUT_OF_DATE}: this result is frozen, and an input has changed. Its ${reason} Undo the change, or ask for a new copy.`;
  const verdictRow = result.findIndex(([label]) => label === SUMMARY_LABELS.result);
  const isKept = isSummary(result) && !following;
  const formulas = result.map((line, row) =>
    line.map((value, column) => {
      if (isSummary(result) ? column === 0 : row === 0) return undefined;
      const heading = isSummary(result) ? line[0] : result[0][column];
      const formula = following?.formulaFor({ row, heading, value }) ?? call.text(value);
      if (isKept && row === verdictRow)
        return onlyIf(allHold([holds, ...figuresAsMade(call, result)]), formula);
      if (!isSummary(result) || heading !== SUMMARY_LABELS.notes) return onlyIf(holds, formula);
      const notes = `${call.text(`${FROZEN}: its ${reason} `)}&${formula}`;
      return isKept
        ? `IF(ISERROR(${call.target.cell(verdictRow, 1)}),${call.text(stopped)},${notes})`
        : notes;
    }),
  );
  return stopping(call, result, formulas, holds, stopped);
}
