/** One cell's formula, kept as live as it can be. */
import { InputError } from '../../engine';
import type { Formula } from '../../functions/plain';
import {
  type Area,
  areaAt,
  areaName,
  cornerOf,
  heightOf,
  overlapOf,
  type Position,
  positionsIn,
} from '../../sheet/address';
import { fitsExcel, isOurCall } from '../../sheet/formula/parse';
import type { Cell } from '../../sheet/sheet';
import { allOf, onlyIfAll } from './conditions';
import { isAlwaysOneValue, mayHideErrors, meansTheSameAnywhere, needsArrayEntry } from './expressions';
import { inputsUnchanged, Untraceable } from './inputs';
import { isEmptyAt } from './working/margin';
import { CannotFollow, TooLong } from './operands';
import { Rewriter } from './rewriter';
import { listOn, titleOf } from './working/runs';
import { readsSameCells } from './working/same-inputs';
import type { Scope } from './scope';

export interface PlainCell {
  readonly position: Position;
  readonly formula?: string;
  readonly array?: Area;
  readonly anchor?: Position;
  /** It is the user's own array formula, and may go on spilling. */
  readonly spills?: true;
}

export interface Rewritten {
  readonly cells: readonly PlainCell[];
  /** What was frozen, in words. */
  readonly frozen: readonly string[];
  /** Whether it turns to an error on a change that it cannot follow. */
  readonly mayStop: boolean;
}

/** More conditions than this would make each cell's own formula too long. */
const MAX_CONDITIONS = 8;

/** Longer checks than this go to the working sheet. */
const LONGEST_CHECKS = 100;

/** The conditions that a formula of the user's must meet as a whole, beyond those that its calls carry. */
function conditionsFor({ scope, line, stillTrue, readable, sameCells }: Rewriter, text: Formula): Formula[] {
  if (!mayHideErrors(scope.parsed.root))
    return [...sameCells].filter((condition) => !text.includes(condition));
  const stops = [...stillTrue, ...readable];
  const isLong = stops.join().length > LONGEST_CHECKS;
  return [
    ...(isLong ? [line.aside('Nothing has stopped inside it', allOf(stops))] : stops),
    ...line.inPlace(),
  ];
}

function ownFormula(rewriter: Rewriter, cell: Cell, area: Area): PlainCell[] {
  const { scope } = rewriter;
  const { root } = scope.parsed;
  const text = rewriter.text();
  const formula = onlyIfAll(conditionsFor(rewriter, text), text);
  // Excel stores every formula with a call of ours as an array, whether or not it is one.
  const spills = cell.array !== undefined && (!isAlwaysOneValue(root, scope) || needsArrayEntry(root, scope));
  const first = cornerOf(area);
  const others = positionsIn(area).slice(1);
  return [
    {
      position: first,
      formula,
      array: spills || rewriter.needsArrayEntry(formula) ? area : undefined,
      spills: spills || undefined,
    },
    ...others.map((position) => ({ position, anchor: first })),
  ];
}

/** The rows that a result can take, up to those wanted, as a spill would: over empty cells only. */
function roomFor(wanted: number, area: Area, { copy, site: { sheet } }: Scope): number {
  const taken = [
    ...sheet.merges,
    ...copy.watched.flatMap((range) => (range.sheet === sheet ? range.area : [])),
  ];
  const isEmpty = (row: Area): boolean =>
    !taken.some((other) => overlapOf(other, row)) &&
    positionsIn(row).every((position) => isEmptyAt(sheet, position));
  let rows = heightOf(area);
  while (rows < wanted && isEmpty({ ...area, top: area.top + rows, bottom: area.top + rows })) rows++;
  return rows;
}

function live(scope: Scope, cell: Cell, area: Area): Rewritten {
  const rewriter = new Rewriter(scope);
  const { root } = scope.parsed;
  let cells: PlainCell[];
  if (isOurCall(root)) {
    const { formulas } = rewriter.block(
      root,
      ({ rows, columns }) => {
        if (areaName(areaAt(scope.site.position, rows, columns)) !== areaName(area))
          throw new CannotFollow('Its result does not fit the cells that it has.');
        return area;
      },
      cell.isFixedSize || scope.copy.refersToSpills ? undefined : (wanted) => roomFor(wanted, area, scope),
    );
    cells = positionsIn({ ...area, bottom: area.top + formulas.length - 1 }).map((position) => {
      const formula = formulas[position.row - area.top]?.[position.column - area.left];
      return {
        position,
        formula,
        array: formula && rewriter.needsArrayEntry(formula) ? areaAt(position) : undefined,
      };
    });
  } else {
    cells = ownFormula(rewriter, cell, area);
  }
  if (!cells.every(({ formula = '' }) => fitsExcel(formula))) throw new TooLong();
  return { cells, frozen: [...rewriter.frozen], mayStop: rewriter.frozen.size + rewriter.stillTrue.size > 0 };
}

function frozen(scope: Scope, area: Area, reason: string): Rewritten {
  const { working, calculator } = scope.copy;
  let conditions = inputsUnchanged(scope);
  if (conditions.length > MAX_CONDITIONS) {
    const checks = working.reserve(`Are the inputs of ${scope.place} unchanged?`, conditions.length, 1);
    working.fill(
      checks,
      inputsUnchanged(scope.with({ moved: true })).map((formula) => [{ value: true, formula }]),
    );
    conditions = [`AND(${working.reference(checks)})`];
  }
  // The checks on its ranges stand on the working sheet.
  if (conditions.some((test) => test.includes('!')))
    conditions.push(...new Set(readsSameCells(scope.parsed.root, scope)));
  const cells = positionsIn(area).map((position) => {
    const value = calculator.valueAt(scope.site.sheet, position);
    if (value === undefined) throw new Untraceable();
    return { position, formula: onlyIfAll(conditions, working.value(value)) };
  });
  if (!cells.every(({ formula }) => fitsExcel(formula)))
    throw new CannotFollow('it reads too many separate cells to be checked. Split it into several formulas.');
  return { cells, frozen: [`${reason} The whole result is frozen.`], mayStop: true };
}

function attempt(work: () => Rewritten): Rewritten | CannotFollow | Untraceable {
  try {
    return work();
  } catch (error) {
    if (error instanceof CannotFollow || error instanceof Untraceable) return error;
    throw error;
  }
}

/** Live; else frozen; and if it cannot even be frozen safely, live on trust. */
export function rewriteFormula(scope: Scope, cell: Cell): Rewritten {
  const area = cell.array ?? areaAt(scope.site.position);
  const { working } = scope.copy;
  const isMovable = (): boolean => meansTheSameAnywhere(scope);
  let outcome = attempt(() => live(scope.manner.put && !isMovable() ? scope.with({}) : scope, cell, area));
  // One that was to keep its steps in its own cell may not have room for them.
  if (outcome instanceof TooLong && !scope.manner.put && isMovable()) {
    working.section(titleOf(scope.place, scope.parsed.text));
    outcome = attempt(() => live(scope.with({ put: listOn(working) }), cell, area));
  }
  if (!(outcome instanceof Error)) return outcome;
  const reason = outcome.message;
  const held = attempt(() => frozen(scope, area, reason));
  if (!(held instanceof Error)) return held;
  const trusted = attempt(() => live(scope.with({ trusting: true }), cell, area));
  if (trusted instanceof Error) throw new InputError(held.message);
  return {
    ...trusted,
    frozen: [
      ...trusted.frozen,
      'An input could not be worked out here. It is followed if it is one plain number, and gives an error if not.',
    ],
  };
}
