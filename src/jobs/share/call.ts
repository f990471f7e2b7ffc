/** One RF.* call, as its plain form finds it. */
import type { NonEmpty } from '../../engine';
import type { Declaration, Result } from '../../functions/declaration';
import type { Formula, PlainSteps } from '../../functions/plain';
import type { Shape } from '../../functions/run';
import type { CellValue, Matrix } from '../../input/cell';
import type { Element, Needs } from './operands';
import type { RuleTables } from './working/rule-tables';
import type { IsFree } from './working/unchanged';

/** What a call is given for one argument. */
export interface Source extends Shape {
  /** As it is now; undefined if that cannot be known. */
  readonly values: Matrix | undefined;
  readonly isConstant?: boolean;
  /** Set where no change can make it several. */
  readonly isOneValue?: boolean;
  readonly element: (row: number, column: number, needs: Needs) => Element;
  readonly whole: () => Formula;
  /** A condition that holds while it is unchanged, but for any free cells. None for a constant. */
  readonly unchanged: (isFree?: IsFree) => Formula | undefined;
  /** For cells of a sheet: conditions that hold while nothing is added under or beside them. */
  readonly nothingAdded?: () => Formula[];
}

export interface PlainCall {
  readonly declaration: Declaration;
  readonly sources: readonly (Source | undefined)[];
  /** Its arguments are constants that the add-in takes, and so need no check. */
  readonly isSettled: boolean;
}

/** What a function that spills gives when the copy is made. The runner gives no empty table. */
export type TableResult = NonEmpty<NonEmpty<Result>>;

export interface Surroundings {
  readonly rules: RuleTables;
  readonly noteFrozen: Needs['noteFrozen'];
  readonly couldRead: Needs['couldRead'];
  /** Notes a condition without which a live result stops with an error. */
  readonly restsOn: (condition: Formula) => void;
  readonly frozenValue: (value: CellValue) => Formula;
  /** A table on the working sheet, with a line for each name. */
  readonly linesFor: (what: string, names: readonly string[]) => (index: number) => Pick<PlainSteps, 'step'>;
}
