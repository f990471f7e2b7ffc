/** A call that reads a radio table: its arguments as they are now, and as the working sheet sees them. */
import {
  type Combination,
  highest,
  impliedCombination,
  type Method,
  type RadioRow,
  type Rules,
} from '../../../engine';
import type { NumberArgument } from '../../../functions/argument';
import type { Formula, PlainSteps } from '../../../functions/plain';
import { readArgument } from '../../../functions/run';
import type { CellValue, Matrix } from '../../../input/cell';
import type { Approach } from '../../../input/choices';
import type { RadioTable } from '../../../input/radio-table';
import { combinationsOf, type Together } from '../../../input/together';
import { allHold, onlyIf } from '../conditions';
import { type Needs, NO_NEEDS, quantityOperand } from '../operands';
import type { PlainCall, Source, Surroundings, TableResult } from '../call';
import type { Copy } from '../scope';
import type { IsFree } from '../working/unchanged';
import type { WorkingSheet } from '../working/working-sheet';

/** Where a call's result goes. */
export interface Target {
  /** Conditions, for a cell of the result, that hold while it has the inputs that the working has. */
  readonly sameCells: readonly Formula[];
  /** A report's own checks read the Notes, and stop its verdicts. */
  readonly isInReport: boolean;
  /** Moves the formula of a cell of the result to the working sheet. */
  readonly aside: (label: string, formula: Formula) => Formula;
  readonly needsArrayEntry: (formula: Formula) => boolean;
  /** The address of a cell of the result, counted from 0. */
  readonly cell: (row: number, column: number) => Formula;
  /** How many rows it may take, up to those wanted, if its height may change. */
  readonly room?: (wanted: number) => number;
}

/** A formula for each cell of the result. Where it gives none, the cell is a fixed label. */
export type PlainTable = (call: TableCall, result: TableResult) => Matrix<Formula | undefined>;

/** The arguments, other than the table and the number of radios, that a result depends on. */
export interface Settings {
  /** The same for two calls that can share their working. */
  readonly key: string;
  /** True while they are valid, and those that are not followed are unchanged. */
  readonly hold: Formula;
  /** In cm; #N/A unless they hold. */
  readonly distance: Formula;
}

export class TableCall {
  readonly sheet: WorkingSheet;
  readonly show: PlainSteps['show'];
  readonly radios: RadioTable;
  readonly tableSource: Source;
  /** Those without which its results stop. */
  readonly conditions = new Set<Formula>();

  constructor(
    private readonly call: PlainCall,
    { working, rules }: Copy,
    readonly target: Target,
    private readonly around: Surroundings,
  ) {
    this.sheet = working;
    this.show = rules.show;
    this.radios = this.value('table');
    this.tableSource = this.source('table')!;
  }

  private indexOf(name: string): number {
    return this.call.declaration.args.findIndex((argument) => argument.name === name);
  }

  private source(name: string): Source | undefined {
    return this.call.sources[this.indexOf(name)];
  }

  /** What the engine now receives for an argument. Undefined if the function has no such argument. */
  value<T>(name: string): T {
    const index = this.indexOf(name);
    const argument = this.call.declaration.args[index];
    return (argument &&
      readArgument(
        argument,
        this.call.sources.map((source) => source?.values),
        index,
      )) as T;
  }

  get rules(): Rules {
    const { allowances } = this.value<Approach | undefined>('method') ?? {};
    return { standard: this.value('standard'), population: this.value('population'), allowances };
  }

  get method(): Method {
    return this.value<Approach | undefined>('method')?.method ?? 'auto';
  }

  /** Band by band. */
  get rows(): RadioRow[] {
    return this.radios.device.flatMap(({ rows }) => rows);
  }

  get combinations(): readonly Combination[] {
    const together = this.value<Together | undefined>('together');
    return together
      ? combinationsOf(this.radios, together).combinations
      : [impliedCombination(this.radios.device)];
  }

  text(value: CellValue): Formula {
    return this.around.frozenValue(value);
  }

  noteFrozen(why: string, conditions: readonly Formula[]): void {
    this.around.noteFrozen(why, conditions);
  }

  /** Makes a formula that could hide an error in the result stop with it. */
  restsOn(condition: Formula): void {
    this.conditions.add(condition);
    this.around.restsOn(condition);
  }

  /** Conditions that hold while these arguments are as they are now. */
  unchanged(...names: string[]): Formula[] {
    return names.flatMap((name) =>
      name === 'table' ? this.tableUnchanged() : (this.source(name)?.unchanged() ?? []),
    );
  }

  /** The same for the table but for its free cells, and for any list of antennas. Neither may have a new row under it, or a new column beside it. */
  tableUnchanged(isFree?: IsFree): Formula[] {
    const holds = ({ unchanged, nothingAdded, whole }: Source, free?: IsFree): Formula[] => {
      const isSame = unchanged(free);
      const isAlone =
        nothingAdded &&
        this.sheet.once(`margin ${whole()}`, () =>
          this.sheet.step('Check: no row added under it, nor column beside', allHold(nothingAdded())),
        );
      return [isSame ?? [], isAlone ?? []].flat();
    };
    const list = this.source('antennas');
    return [...holds(this.tableSource, isFree), ...(list ? holds(list) : [])];
  }

  /** The same for two calls that read the same radios. */
  get tablesKey(): string {
    return `${this.tableSource.whole()} ${this.source('antennas')?.whole() ?? ''}`;
  }

  /** A cell that is true while every argument is as it is now. */
  isAsMade(): Formula {
    const test = allHold(this.unchanged(...this.names));
    return this.sheet.once(`as made ${test}`, () =>
      this.step('Every input is as it was in the first place', test),
    );
  }

  private get names(): string[] {
    return this.call.declaration.args.map(({ name }) => name);
  }

  /** Undefined if the call gives no such argument. */
  private number(name: string): { formula: Formula; conditions: Formula[] } | undefined {
    const source = this.source(name);
    if (!source) return undefined;
    const { quantity } = this.call.declaration.args[this.indexOf(name)] as NumberArgument;
    const conditions: Formula[] = [];
    const needs: Needs = { ...NO_NEEDS, require: (condition) => void conditions.push(condition) };
    return { formula: quantityOperand(source.element(0, 0, needs), quantity, needs), conditions };
  }

  private step(caption: string, formula: Formula): Formula {
    return this.sheet.step(caption, this.target.needsArrayEntry(formula) ? { array: formula } : formula);
  }

  settings(): Settings {
    const pinned = this.names.filter(
      (name) => !['table', 'antennas', 'distance', 'max_radios'].includes(name),
    );
    const distance = this.number('distance');
    // Nearer than this, the add-in would ask a question.
    const leastCm = highest(this.radios.doubts.flatMap(({ nearerThanCm }) => nearerThanCm ?? []));
    const isFarEnough = distance && leastCm > 0 && this.value<number>('distance') >= leastCm;
    const conditions = [
      ...(distance?.conditions ?? []),
      ...(isFarEnough ? [`${distance.formula}>=${leastCm}`] : []),
      ...this.unchanged(...pinned),
    ];
    const given = pinned.map((name) => this.source(name)?.values);
    const key = JSON.stringify([this.tablesKey, distance?.formula, conditions, given]);
    const settings = this.sheet.once(key, () => {
      const hold = this.step('Check: valid distance, and the same rules', allHold(conditions));
      return {
        key,
        hold,
        distance: distance ? this.step('Distance (cm)', onlyIf(hold, distance.formula)) : 'NA()',
      };
    });
    this.restsOn(settings.hold);
    return settings;
  }

  /** A number of radios is followed. With no limit there is no table to share them out, so that must stay as it is. */
  radioLimit(): { most?: Formula; holds?: Formula } {
    const isLimited = (this.value<number | undefined>('max_radios') ?? Infinity) < Infinity;
    const most = isLimited ? this.number('max_radios') : undefined;
    const conditions = most?.conditions ?? this.unchanged('max_radios');
    if (conditions.length === 0) return { most: most?.formula };
    const limit = this.sheet.once(conditions.join(), () => {
      const holds = this.step(
        `Check: most radios at once is ${most ? 'a whole number' : 'unchanged'}`,
        allHold(conditions),
      );
      return { holds, most: most && this.step('Most radios at once', onlyIf(holds, most.formula)) };
    });
    this.restsOn(limit.holds);
    return limit;
  }
}
