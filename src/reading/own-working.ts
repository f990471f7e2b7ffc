/** The titles that mark the working in our exhibits and reviewer copies, which must not be read back as a lab's tables. */
import type { Area } from '../sheet/address';
import { extentOf, type Sheet } from '../sheet/sheet';

export const WORKING_TITLES = {
  report: 'For the engineer (not printed)',
  /** Of version 1.0.0. */
  exhibit: 'Working for the results and the chart (not printed)',
  copy: 'Working for this copy',
  /** Of versions 1.0.0 and 1.1.0. */
  rules: 'Limits and thresholds for this copy',
  changes: 'Cells that RF Exposure corrected',
  answers: 'Answers to the queries of RF Exposure',
} as const;

/** Heads the sheet on which a reviewer copy explains itself. */
export const ABOUT_TITLE = 'About this copy';

/** Starts the Notes of a summary in a reviewer copy, once that has stopped. */
export const OUT_OF_DATE = 'OUT OF DATE';
/** Starts them from the first where the summary is frozen, with one sentence that says why. */
export const FROZEN = 'FROZEN in this copy';

/** Each title stands in row 1, and the working lies below it and to its right. */
export function ownWorkingOn(sheet: Sheet): Area | undefined {
  const titles: unknown[] = Object.values(WORKING_TITLES);
  const left = sheet.rows[0]?.findIndex((cell) => titles.includes(cell?.value)) ?? -1;
  return left < 0 ? undefined : { ...extentOf(sheet), left };
}
