/** What the text and the JSON of `report` are both made from. */
import type { RatedRow } from '../../engine';
import type { Exposure } from '../../functions/exposure/answer';
import type { AntennaLine } from '../../functions/exposure/antennas';
import { type ExposureLine, exposureLines } from '../../functions/exposure/tables';

/** All that is said under one standard. */
export interface Answer extends Exposure {
  readonly antennas: readonly AntennaLine[];
}

/** A row with its line of EXPOSURE_TABLE. */
export interface RatedLine {
  readonly rated: RatedRow;
  readonly line: ExposureLine;
}

/** Costly, since it searches for each row's largest gain. */
export const ratedLines = (exposure: Exposure): RatedLine[] =>
  exposureLines(exposure).map((line, order) => ({ rated: exposure.clearance.rows[order]!, line }));

/** Names a function's arguments as the user knows them: as flags, or as the lines of a Device sheet. */
export type Reword = (note: string) => string;
