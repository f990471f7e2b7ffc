import type { Band, Technology } from '../../engine';
import type { Spot } from '../grid/grid';

/** A line of a list of antennas: one of them, in one band. */
export interface Antenna {
  readonly name: string;
  /** As the list gives it. Empty where the antenna is for every band. */
  readonly band: string;
  readonly frequencies: readonly Band[];
  readonly technologies: readonly Technology[];
  /** Its cell under Band was only partly read, or is blank and was taken to be the same as above. */
  readonly isBandInDoubt: boolean;
  readonly gainDbi: number;
  readonly isDirectional: boolean;
  readonly lossDb?: number;
  /** Of its gain. */
  readonly spot: Spot;
}
