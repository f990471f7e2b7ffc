/** What the copy used and what it froze, for the "About this copy" sheet. */
import { describeRules, type Population, type Rules, type Standard } from '../../engine';
import { isPerCell } from '../../functions/argument';
import type { Declaration } from '../../functions/declaration';
import { unlessRefused } from '../../input/grid/unanswered';
import { type Area, areaName, enclosing } from '../../sheet/address';
import type { PlainCall } from './call';

export interface Frozen {
  /** Such as "Sheet1!B2:B9". */
  readonly place: string;
  readonly reason: string;
}

/** Gathers areas under reasons, and joins an area to the one just above it. */
export class PlaceList {
  private readonly runs: { sheet: string; area: Area; reason: string }[] = [];
  private readonly named: Frozen[] = [];
  private readonly lastRun = new Map<string, { area: Area }>();

  add(sheet: string, area: Area, reason: string): void {
    const key = `${area.left} ${area.right} ${sheet}!${reason}`;
    const last = this.lastRun.get(key);
    if (last && area.top >= last.area.top && area.top <= last.area.bottom + 1) {
      last.area = enclosing(last.area, area);
    } else {
      const run = { sheet, area, reason };
      this.runs.push(run);
      this.lastRun.set(key, run);
    }
  }

  addNamed(place: string, reason: string): void {
    this.named.push({ place, reason });
  }

  list(): Frozen[] {
    return [
      ...this.runs.map(({ sheet, area, reason }) => ({ place: `${sheet}!${areaName(area)}`, reason })),
      ...this.named,
    ];
  }
}

export class Usage {
  readonly functions = new Set<Declaration>();
  readonly rules = new Map<string, Rules>();
  readonly frozen = new PlaceList();
  /** A name or a rule could not be kept, and now gives #N/A. */
  hasLostFormulas = false;

  noteCall({ declaration, sources }: PlainCall): void {
    this.functions.add(declaration);
    const chosen = (name: string): unknown[] => {
      const index = declaration.args.findIndex((argument) => argument.name === name);
      const argument = declaration.args[index];
      if (!argument || !isPerCell(argument)) return [];
      const cells = new Set(sources[index]?.values?.flat() ?? [null]);
      return [...cells].flatMap((cell) => unlessRefused(() => [argument.read(cell)]) ?? []);
    };
    for (const standard of chosen('standard') as Standard[]) {
      for (const population of chosen('population') as Population[])
        this.rules.set(describeRules({ standard, population }), { standard, population });
    }
  }
}
