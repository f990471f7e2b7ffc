/** COUNTIF(results,"FAIL")=0 would go on passing over results that have stopped, so such a formula is made to stop with them. */
import { at, InputError } from '../../engine';
import type { Formula } from '../../functions/plain';
import { isError } from '../../input/cell';
import { type Area, areaAt, cellName, positionsIn, sizeOf } from '../../sheet/address';
import { fitsExcel, nodesIn, tryToParse } from '../../sheet/formula/parse';
import { isRelative, type Range, type Site } from '../../sheet/formula/references';
import { type Cell, cellAt, forEachCell, type Sheet } from '../../sheet/sheet';
import type { CellEdit } from '../../formats/xlsx/edit-cells';
import { allOf, onlyIfAll } from './conditions';
import { mayHideErrors } from './expressions';
import { MAX_CELLS_SEARCHED, type Paths } from './paths';
import { type Copy, Scope } from './scope';
import { stillIs } from './working/unchanged';

/** A quick test for the functions in `mayHideErrors`. */
const MAY_HIDE_ERRORS = /IFERROR|IFNA|\bIS[A-Z]+\(|COUNT|[A-Z]IFS?\(|AGGREGATE|MATCH/i;

/** Where the formula that fills a cell is typed. */
const homeOf = ({ sheet, position }: Site): Site => ({
  sheet,
  position: cellAt(sheet, position)?.anchor ?? position,
});

const cellOf = ({ sheet, position }: Site): Cell | undefined => cellAt(sheet, position);

const sitesIn = ({ sheet, area }: Range): Site[] =>
  positionsIn(area).map((position) => ({ sheet, position }));

/** Cells, as runs down their columns. */
function runsOf(sites: readonly Site[]): Range[] {
  const runs: { sheet: Sheet; area: Area }[] = [];
  const inOrder = sites.toSorted(
    ({ sheet, position }, other) =>
      sheet.name.localeCompare(other.sheet.name) ||
      position.column - other.position.column ||
      position.row - other.position.row,
  );
  for (const { sheet, position } of inOrder) {
    const last = runs.at(-1);
    if (last?.sheet === sheet && last.area.left === position.column && last.area.bottom + 1 === position.row)
      last.area = { ...last.area, bottom: position.row };
    else runs.push({ sheet, area: areaAt(position) });
  }
  return runs;
}

export class Hiders {
  private searched = 0;
  private readonly resultColumns = new Map<Sheet, Set<number>>();

  /** `frozen` are the calls that do not follow every number. */
  constructor(
    private readonly copy: Copy,
    private readonly paths: () => Paths,
    private readonly frozen: ReadonlySet<Cell>,
  ) {}

  private filled(range: Range): Site[] {
    const area = this.copy.calculator.references.filledPart(range);
    if ((this.searched += sizeOf(area)) > MAX_CELLS_SEARCHED)
      throw new InputError(
        `it could hide an error in the results that it reads, and with others like it reads over ${MAX_CELLS_SEARCHED} cells, too many to check. Narrow its ranges, or share a workbook without it.`,
      );
    return sitesIn({ ...range, area });
  }

  private mayStop(site: Site): boolean {
    const cell = cellOf(homeOf(site));
    return cell?.formula !== undefined && this.paths().hangsOnACall(cell);
  }

  /** Spares the search a table that is looked up thousands of times, and holds no result. */
  private mayHoldResults({ sheet, area }: Range): boolean {
    const columns = this.resultColumns.get(sheet) ?? new Set();
    if (!this.resultColumns.has(sheet))
      forEachCell(sheet, (_, position) => this.mayStop({ sheet, position }) && columns.add(position.column));
    this.resultColumns.set(sheet, columns);
    return [...columns].some((column) => column >= area.left && column <= area.right);
  }

  /** The typed and blank cells that some results are worked out from, and whether one on the way is frozen. */
  private inputsOf(results: readonly Site[]): { inputs: Site[]; isFrozen: boolean } {
    const seen = new Map<string, Site>();
    const add = (site: Site): void => void seen.set(`${site.sheet.name}!${cellName(site.position)}`, site);
    results.map(homeOf).forEach(add);
    for (const site of seen.values()) {
      const parsed = tryToParse(cellOf(site)?.formula ?? '');
      for (const range of parsed ? this.copy.calculator.references.inputsOf(parsed, site).ranges : [])
        this.filled(range).map(homeOf).forEach(add);
    }
    const all = [...seen.values()];
    return {
      inputs: all.filter((site) => cellOf(site)?.formula === undefined),
      isFrozen: all.map(cellOf).some((cell) => cell && this.frozen.has(cell)),
    };
  }

  /** Holds while results that are errors now, such as those of a blank row, are errors for the same cause. */
  private haveTheSameCause(errors: readonly Site[], scope: Scope): Formula[] {
    const { inputs, isFrozen } = this.inputsOf(errors);
    const valueOf = (site: Site): Cell['value'] => cellOf(site)?.value ?? null;
    const numbers = inputs.filter((site) => typeof valueOf(site) === 'number');
    const blanks = inputs.filter((site) => valueOf(site) === null);
    // Beside a blank or a text, a number is not the cause.
    const free = new Set(isFrozen || numbers.length === inputs.length ? [] : numbers);
    const textOf = (range: Range): Formula => scope.rangeText(range, false);
    return [
      ...runsOf(blanks).map((run) => `COUNTA(${textOf(run)})=0`),
      ...runsOf([...free]).map((run) => `COUNT(${textOf(run)})=${sizeOf(run.area)}`),
      ...inputs
        .filter((site) => valueOf(site) !== null && !free.has(site))
        .map((site) =>
          stillIs(this.copy.working, textOf({ ...site, area: areaAt(site.position) }), valueOf(site)),
        ),
    ];
  }

  /** Conditions that hold while no result that a formula reads is an error, but for those that are now. */
  private resultsAreSound(scope: Scope): Formula[] {
    const { calculator } = this.copy;
    const mayStop = (site: Site): boolean => this.mayStop(site);
    return nodesIn(scope.parsed.root).flatMap((node) => {
      const range = scope.resolve(node);
      const sites = range && this.mayHoldResults(range) ? this.filled(range) : [];
      if (!range || !sites.some(mayStop)) return [];
      const errors = sites.filter(({ sheet, position }) => isError(calculator.valueAt(sheet, position)));
      const cells = scope.rangeText(
        { ...range, area: calculator.references.filledPart(range) },
        !isRelative(node),
      );
      if (errors.length === 0 && sites.length === 1) return `NOT(ISERROR(${cells}))`;
      const causes = this.haveTheSameCause(errors.filter(mayStop), scope);
      const most = causes.length > 0 ? `IF(${allOf(causes)},${errors.length},0)` : errors.length;
      return `SUMPRODUCT(--ISERROR(${cells}))<=${most}`;
    });
  }

  guard(sheet: Sheet, edits: Map<Cell, CellEdit>): void {
    forEachCell(sheet, (cell, position) => {
      const parsed =
        cell.formula && MAY_HIDE_ERRORS.test(cell.formula) ? tryToParse(cell.formula) : undefined;
      if (!parsed || !mayHideErrors(parsed.root)) return;
      const scope = new Scope(this.copy, parsed, { sheet, position });
      const conditions = [...new Set(at(scope.place, () => this.resultsAreSound(scope)))];
      const edited = edits.get(cell)?.cell ?? cell;
      if (conditions.length === 0 || !edited.formula) return;
      const formula = onlyIfAll(conditions, edited.formula);
      at(scope.place, () => {
        if (!fitsExcel(formula))
          throw new InputError(
            'it could hide an error in the results that it reads, and is too long to be given a check. Clear those that show an error, or split it.',
          );
      });
      edits.set(cell, { position, cell: { ...edited, formula }, dynamic: 'keep' });
    });
  }
}
