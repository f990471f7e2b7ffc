/** The edits that free a workbook's cells of the add-in. */
import { at } from '../../engine';
import { isError } from '../../input/cell';
import { ownReport } from '../../reading/own-report';
import { areaAt, cellName, contains } from '../../sheet/address';
import { sameValue } from '../../sheet/formula/calculator';
import { callsUs, fitsExcel, parseFormula } from '../../sheet/formula/parse';
import type { Site } from '../../sheet/formula/references';
import type { ResultsToSave } from '../../sheet/formula/results-to-save';
import { type Cell, cellAt, forEachCell, setCell, type Sheet } from '../../sheet/sheet';
import type { CellEdit } from '../../formats/xlsx/edit-cells';
import { awake } from './working/arrays';
import { Hiders } from './hiders';
import { Paths } from './paths';
import { RepeatsDown } from './repeat-down';
import { rewriteFormula, type Rewritten } from './rewrite-formula';
import { Runs } from './working/runs';
import { type Copy, Scope } from './scope';
import { showSteps } from './show-steps';
import { PlaceList } from './usage';

export const mayReferToSpill = (formula: string): boolean => /ANCHORARRAY\(|[\d\]]#/i.test(formula);

/** Whether a formula calls us, or may refer to a spill of ours. */
export const needsRewriting = (formula: string): boolean => callsUs(formula) || mayReferToSpill(formula);

/** Joining lets go of the many small pieces that a long string was built from. */
const compact = (formula: string | undefined): string | undefined =>
  formula && [formula.slice(0, 1), formula.slice(1)].join('');

export class CellRewriting {
  /** How many formulas called the add-in. */
  converted = 0;
  readonly errors = new PlaceList();
  private readonly edits = new Map<Sheet, Map<Cell, CellEdit>>();
  private readonly frozen = new Set<Cell>();
  private traced?: Paths;
  private hiders?: Hiders;

  constructor(
    private readonly copy: Copy,
    private readonly sheets: readonly Sheet[],
    private readonly results: ResultsToSave,
  ) {}

  private rewritten(cell: Cell, site: Site, repeats: RepeatsDown, runs: Runs): Rewritten {
    const { formula = '' } = cell;
    const put = runs.putFor(site.position, formula);
    return (
      (put ? undefined : repeats.find(cell, site)) ??
      at(`${site.sheet.name}!${cellName(site.position)}`, () => {
        const scope = new Scope(this.copy, parseFormula(formula), site, { put });
        const made = rewriteFormula(scope, cell);
        if (!put) repeats.remember(cell, scope, made);
        return made;
      })
    );
  }

  /** `saved` is the sheet as the file has it, before any spill was resized. */
  rewrite(sheet: Sheet, saved: Sheet): void {
    const edits = new Map<Cell, CellEdit>();
    this.edits.set(sheet, edits);
    const repeats = new RepeatsDown(this.copy);
    const runs = new Runs(this.copy.working, sheet);
    forEachCell(sheet, (cell, position) => {
      const { formula } = cell;
      if (edits.has(cell)) return;
      const rewritten =
        formula && needsRewriting(formula) && this.rewritten(cell, { sheet, position }, repeats, runs);
      if (!rewritten || rewritten.cells[0]?.formula === formula) {
        const value = this.results.valueAt(sheet, position);
        if (!sameValue(value, cellAt(saved, position)?.value ?? null))
          edits.set(cell, { position, cell: { ...cell, value }, valueOnly: true });
        return;
      }
      this.converted += Number(callsUs(formula));
      if (rewritten.frozen.length > 0) this.frozen.add(cell);
      for (const reason of rewritten.frozen)
        this.copy.usage.frozen.add(sheet.name, cell.array ?? areaAt(position), reason);
      for (const { position: own, formula: plain, array, anchor, spills } of rewritten.cells) {
        // A row that a table may grow into is empty for now.
        const isSpare = !contains(cell.array ?? areaAt(position), own);
        if (isSpare) setCell(sheet, own, { value: '' });
        const value = this.results.valueAt(sheet, own);
        const old = cellAt(sheet, own)!;
        if (isError(value)) this.errors.add(sheet.name, areaAt(own), value.message ?? value.error);
        edits.set(old, {
          position: own,
          cell: { value, formula: compact(plain), array, anchor },
          dynamic: spills && 'keep',
        });
      }
    });
  }

  /** It reads every formula, so it is only done for a workbook that needs it. */
  private get paths(): Paths {
    return (this.traced ??= new Paths(this.sheets, this.copy.calculator.references));
  }

  private wakeArrays(sheet: Sheet, edits: Map<Cell, CellEdit>): void {
    forEachCell(sheet, (cell, position) => {
      const edit = edits.get(cell);
      const isOurs = edit !== undefined && !edit.valueOnly;
      const { array, formula } = edit?.cell ?? cell;
      if (!array || !formula || !fitsExcel(awake(formula))) return;
      if (isOurs || this.paths.passesOn(cell))
        edits.set(cell, {
          position,
          cell: { ...(edit?.cell ?? cell), formula: awake(formula) },
          dynamic: isOurs ? edit.dynamic : 'keep',
        });
    });
  }

  /** Call once every sheet has been rewritten. */
  editsOf(sheet: Sheet): CellEdit[] {
    const edits = this.edits.get(sheet) ?? new Map<Cell, CellEdit>();
    // A report looks for errors on purpose, and stops its own verdicts.
    if (this.converted > 0 && !ownReport(sheet)?.isCurrent)
      (this.hiders ??= new Hiders(this.copy, () => this.paths, this.frozen)).guard(sheet, edits);
    this.wakeArrays(sheet, edits);
    showSteps(sheet, edits, ({ position }) => this.results.valueAt(sheet, position));
    this.edits.delete(sheet);
    return [...edits.values()];
  }
}
