/** Make live: shows each edit, makes those that the user accepts, and offers to undo them. */
import { listOf, plural } from '../../../input/cell';
import { type Audit, placeOf } from '../../../jobs/audit';
import { changesSheet } from '../../../jobs/audit/live/changes-sheet';
import { type LiveEdit, planLive } from '../../../jobs/audit/live/make-live';
import { byPosition, areaAt } from '../../../sheet/address';
import type { Book, Sheet } from '../../../sheet/sheet';
import { button, buttons, el, fill, focusOn, hint, message } from '../../dom';
import { goToOn } from '../../go-to';
import type { JobContext } from '../../job';
import { joinSentences } from '../../sentences';
import type { Step } from '../../tasks';
import { applyEdits, undoEdits } from './edits';
import { correctionsList, editsList, gapsList } from './view';

/** The check whose results are made live. */
interface Owner {
  /** The preview takes the place of the findings. */
  readonly results: HTMLElement;
  readonly showFindings: () => void;
  readonly checkAgain: (sheet: string, step: Step) => Promise<void>;
}

export class MakeLive {
  readonly undoBar = el('div');
  private readonly undoable: { sheet: Sheet; edits: readonly LiveEdit[] }[] = [];

  constructor(
    private readonly context: JobContext,
    private readonly owner: Owner,
  ) {}

  preview(sheet: Sheet, book: Book, audit: Audit): Promise<void> {
    const { results, showFindings } = this.owner;
    const goTo = goToOn(this.context, sheet.name);
    const declined = new Set<string>();
    const offered = new Map<string, LiveEdit>();
    const draw = (): void => {
      const { edits, kept } = planLive(book, audit, declined);
      // Declining one correction can make another needless, or call for a new one.
      for (const place of offered.keys()) if (!declined.has(place)) offered.delete(place);
      for (const edit of edits) if (edit.corrects) offered.set(placeOf(edit), edit);
      const corrections = [...offered.values()].sort(byPosition);
      const toggle = (place: string): void => {
        if (!declined.delete(place)) declined.add(place);
        draw();
        document.getElementById(`rf-correct-${place}`)?.focus();
      };
      fill(
        results,
        el('h2', {}, 'Make live'),
        hint(
          edits.length > 0
            ? `This replaces ${plural(edits.length, 'result')} with formulas. Inputs and formats stay as they are.`
            : 'There is no typed result to replace.',
          corrections.length > 0 && ' What a corrected cell held is kept on a new sheet.',
        ),
        buttons(
          edits.length > 0 &&
            button(`Replace ${plural(edits.length, 'cell')}`, () => this.apply(sheet, edits), 'primary'),
          button('Cancel', showFindings),
        ),
        correctionsList(corrections, declined, goTo, toggle),
        gapsList('Left as they are', 'kept', [...kept, ...audit.unchecked], goTo),
        editsList(
          edits.filter(({ corrects }) => !corrects),
          goTo,
        ),
      );
    };
    return this.context.tasks.run('Preparing the formulas', async () => {
      draw();
      focusOn(results);
    });
  }

  private apply(sheet: Sheet, edits: readonly LiveEdit[]): Promise<void> {
    const { host, tasks } = this.context;
    return tasks.run('Writing the formulas', async (step) => {
      const undo = { sheet, edits };
      // Offered from the first cell written, so that work which fails half way can be undone too.
      await applyEdits(host, sheet, edits, (fraction) => {
        if (!this.undoable.includes(undo)) {
          this.undoable.push(undo);
          this.showUndo();
        }
        void step('Writing the formulas', fraction);
      });
      const changes = changesSheet(edits, await host.sheetNames());
      if (changes) await host.addSheet(changes);
      const corrected = edits.find(({ corrects }) => corrects);
      if (corrected) await host.select({ sheet: sheet.name, area: areaAt(corrected.position) });
      await this.owner.checkAgain(sheet.name, step);
    });
  }

  private showUndo(): void {
    const last = this.undoable.at(-1);
    fill(
      this.undoBar,
      last &&
        message(
          'success',
          el(
            'div',
            { class: 'spread' },
            `${plural(last.edits.length, 'cell')} made live.`,
            button('Undo', () => this.undo()),
          ),
        ),
    );
  }

  private undo(): Promise<void> {
    const { host, tasks } = this.context;
    return tasks.run('Putting the typed results back', async (step) => {
      const last = this.undoable.at(-1);
      if (!last) return undefined;
      const skipped = await undoEdits(
        host,
        last.sheet,
        last.edits,
        (fraction) => void step('Putting the typed results back', fraction),
      );
      this.undoable.pop();
      this.showUndo();
      await this.owner.checkAgain(last.sheet.name, step);
      return joinSentences(
        'The typed results are back.',
        skipped.length > 0 && `Left alone, as they have been edited since: ${listOf(skipped)}.`,
        last.edits.some(({ corrects }) => corrects) && 'The sheet of changes stays until you delete it.',
      );
    });
  }
}
