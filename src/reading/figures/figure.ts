/** Every number on a sheet, with what stands around it. Nothing here is yet known to be an input or a result. */
import type { Kind } from '../../input/vocabulary/kinds';
import { DOUBT, type Meaning } from '../../input/vocabulary/meanings';
import type { Measure } from '../../input/vocabulary/measures';
import type { Area, Position } from '../../sheet/address';
import type { Arithmetic } from './arithmetic';

/** A number as it is printed. */
export interface Printed {
  readonly value: number;
  /** What one unit of the last shown digit is worth. */
  readonly step: number;
  readonly unit?: Measure;
  /** The top of a range. */
  readonly high?: number;
  /** The 1 in "13±1". */
  readonly tolerance?: { readonly value: number; readonly unit?: Measure };
  /** The true value lies on this side. */
  readonly side?: 'below' | 'above';
}

/** The figures under one label and unit: a column, or the same line of several blocks. */
export interface Series {
  /** Identifies it to the user's corrections. */
  readonly key: string;
  readonly where: string;
  readonly label: string;
  /** The label's words, in lower case and without units. */
  readonly name: string;
  /** The likeliest first. */
  meanings: readonly Meaning[];
  readonly figures: [Figure, ...Figure[]];
  /** Figures in its header, such as the distance in "Pd at 20 cm". */
  readonly given: readonly Figure[];
  /** "Limit" or "Result" and no more, which only its neighbours can explain. */
  readonly vague?: 'limit' | 'result';
  /** Whether the sheet gives its unit. */
  readonly hasUnit: boolean;
  /** Whether its words name a quantity, whatever its unit says. */
  readonly isNamed: boolean;
  /** Its meanings are the user's word. With none, it is not used. */
  isAnswered?: boolean;
}

/**
 * - number: alone in its cell, as a number
 * - text: the whole of its cell, with a unit or a tolerance
 * - part: one of several in a cell
 * - prose: in a line of text or a label
 * - name: what a name stands for, such as "LTE Band 12" or "Yes"
 * - operand: in a sum that is written out
 * - blank: an empty cell in a column of counts or tolerances, which may be filled in later
 */
export type Form = 'number' | 'text' | 'part' | 'prose' | 'name' | 'operand' | 'blank';

export interface Figure extends Printed {
  readonly position: Position;
  /** Its place in reading order. */
  readonly order: number;
  readonly form: Form;
  readonly series: Series;
  readonly group: Group;
  /** Other words that bear on it: its row's, and those above its column. */
  readonly context: string;
  /** The sum that is written out before it. */
  readonly worked?: { readonly arithmetic: Arithmetic; readonly operands: readonly Figure[] };
  /** For a verdict such as "0.6 < 3": the lower and the higher. */
  readonly compares?: readonly [Figure, Figure];
  /** A frequency that only names a band, as "850 MHz cellular" does. */
  readonly isNominal?: true;
}

/** The figures of one radio or mode: a row, a column, or a block of lines. */
export interface Group {
  readonly table: Table;
  readonly figures: Figure[];
  /** From cells that are merged down to it, or that stand above its blanks. */
  readonly carried: { readonly figure: Figure; readonly isMerged: boolean }[];
  /** Its cells of text, such as the mode. */
  readonly words: string[];
  /** It adds up other groups. */
  readonly isTotal?: boolean;
}

export interface Table {
  readonly shape: 'a row per mode' | 'a column per mode' | 'labels and values';
  area: Area;
  readonly groups: Group[];
  readonly series: Series[];
  title?: string;
}

export const isBlock = ({ table }: Group): boolean => table.shape === 'labels and values';

export const mayBe = ({ meanings }: Series, kind: Kind, doubt: number = DOUBT.likely): boolean =>
  meanings.some((meaning) => meaning.kind === kind && meaning.doubt <= doubt);

/** The kind that its label points to, if any. */
export function kindOf({ meanings }: Pick<Series, 'meanings'>): Kind | undefined {
  const likeliest = meanings[0];
  return likeliest && likeliest.doubt < DOUBT.possible ? likeliest.kind : undefined;
}

export function isKind(series: Pick<Series, 'meanings'>, ...kinds: Kind[]): boolean {
  const kind = kindOf(series);
  return kind !== undefined && kinds.includes(kind);
}
