/** The verdicts, the questions and the working for what Assess has read. */
import { isNonEmpty } from '../../../engine';
import { type Exposure, RESULT_ORDER } from '../../../functions/exposure/answer';
import { antennaLines } from '../../../functions/exposure/antennas';
import { accountOf, questionsOf } from '../../../functions/exposure/reading';
import { type Child, el, fill, keepFolds } from '../../dom';
import type { Cells } from './answers';
import { curveOf, drawExposure } from './chart';
import { questionsView, readingView } from './reading';
import type { Subject } from './source';
import { antennasView, notesView, rowsView, rulesView, verdictCard } from './view';

const worstFirst = (a: Exposure, b: Exposure): number =>
  RESULT_ORDER.indexOf(a.result) - RESULT_ORDER.indexOf(b.result) ||
  b.clearance.worst.sum - a.clearance.worst.sum;

/** The worst of those that decide the result. */
const governingOf = (exposures: readonly Exposure[]): Exposure =>
  exposures
    .filter(({ clearance }) => !clearance.conditions.rules.isBesideGeneral)
    .reduce((worst, next) => (worstFirst(next, worst) < 0 ? next : worst));

export class Results {
  readonly verdicts = el('div', { class: 'from-cells', 'aria-live': 'polite' });
  readonly questions = el('div', { class: 'from-cells unlabelled' });
  readonly working = el('div', { class: 'from-cells unlabelled' });
  private readonly folds = keepFolds(this.working);
  private readonly canvas = el('canvas', { role: 'img' });

  /** With no verdict, but what stands in its place. */
  showOnly(...instead: Child[]): void {
    fill(this.verdicts, ...instead);
    fill(this.questions);
    fill(this.working);
  }

  /** `notices` stand above the verdicts. */
  show(
    { radios, stated }: Subject,
    exposures: readonly Exposure[],
    cells: Cells,
    notices: readonly Child[],
  ): void {
    const governing = governingOf(exposures);
    const questions = questionsOf([governing, ...exposures]);
    const clearances = exposures.map(({ clearance }) => clearance);
    // A curve shows the distance that clears the device, which an open question leaves unknown.
    const curves = exposures
      .filter(({ blocks }) => !blocks)
      .flatMap(({ clearance }) => curveOf(clearance) ?? []);
    fill(this.verdicts, ...notices, ...exposures.map((exposure) => verdictCard(exposure, stated)));
    fill(this.questions, ...questionsView(questions, cells));
    fill(
      this.working,
      ...(radios.antennas.length > 0 ? clearances : []).map((clearance) =>
        antennasView(clearance, antennaLines(radios, { ...stated, rules: clearance.conditions.rules })),
      ),
      readingView(accountOf(radios, questions), cells),
      notesView(exposures),
      ...exposures.map((exposure) => rowsView(exposure, radios, exposure === governing)),
      curves.length > 0 && el('div', { class: 'chart' }, this.canvas),
      rulesView(clearances, stated, cells.recordCheck),
    );
    this.folds.restore();
    if (isNonEmpty(curves)) drawExposure(this.canvas, curves);
  }
}
