/** Typed figures that follow from nothing and that nothing follows from. A live sheet must not seem to cover them. */
import { groupBy } from '../../../engine';
import { quote } from '../../../input/cell';
import { KINDS } from '../../../input/vocabulary/kinds';
import { type Figure, isBlock, kindOf, type Series } from '../../../reading/figures/figure';
import { cellAt, isComputed } from '../../../sheet/sheet';
import type { Check } from '../check';
import { fillsItsCell } from '../figures';
import { lineageOf } from '../readings/term';
import type { Audit, Gap } from '..';

const UNUSED = 'no result is worked out from it, so changing it changes none.';
const UNKNOWN = 'we cannot tell what it is worked out from. If it is a result, it will not follow a change.';

/** Not so a frequency, or the numbers of a form's lines. */
function mayMatter(series: Series): boolean {
  const { isAnswered, isNamed, label, figures } = series;
  const numbersLines = /^(no\.?|#)?$/i.test(label) && figures.every(({ value }) => Number.isInteger(value));
  return !isAnswered && !numbersLines && !(isNamed && kindOf(series) === 'frequency');
}

function isInput(series: Series): boolean {
  const kind = kindOf(series);
  return kind !== undefined && series.isNamed && !KINDS[kind].isResult;
}

const isInputLine = ({ group, series }: Figure): boolean => isBlock(group) && isInput(series);

/** In a row, descriptions come before the results. Among lines, a conclusion may head the sheet. */
const standsAsResult = (
  { group, order, value }: Figure,
  results: ReadonlySet<Figure>,
  first: number,
): boolean =>
  isBlock(group)
    ? order > first || !Number.isInteger(value)
    : (group.table.groups.length === 1 && order > first) ||
      group.figures.some((other) => other.order < order && results.has(other));

/** One for each column or line. Those that are `listed` have a reason of their own. */
export function untraced({ worstCases }: Audit, checks: readonly Check[], listed: Iterable<Figure>): Gap[] {
  const results = new Set(checks.map(({ figure }) => figure));
  const others = new Set(listed);
  let used: ReadonlySet<Figure> | undefined;
  // Most sheets have no figure that gets as far as this question.
  const isUsed = (figure: Figure): boolean =>
    (used ??= new Set(
      checks.flatMap(({ terms }) => terms.flatMap((term) => lineageOf(term)).map((leaf) => leaf.figure)),
    )).has(figure);

  return worstCases.flatMap(({ prover: { found } }) => {
    const own = checks.filter(({ sheet }) => sheet === found.sheet.name);
    const first = own.reduce((least, { figure }) => Math.min(least, figure.order), Infinity);
    const isTypedWhereItMatters = (figure: Figure): boolean =>
      fillsItsCell(figure) &&
      (isInputLine(figure) || standsAsResult(figure, results, first)) &&
      !isComputed(cellAt(found.sheet, figure.position));
    const isUntraced = (figure: Figure): boolean =>
      !results.has(figure) && !others.has(figure) && isTypedWhereItMatters(figure) && !isUsed(figure);
    const figures = found.series.filter(mayMatter).flatMap((series) => series.figures.filter(isUntraced));
    return groupBy(own.length > 0 ? figures : [], ({ series }) => series).map(
      ([{ series, position }, ...more]) => {
        const rest =
          more.length > 0 ? ` The same goes for ${more.length} more under ${quote(series.label)}.` : '';
        return { sheet: found.sheet.name, position, reason: (isInput(series) ? UNUSED : UNKNOWN) + rest };
      },
    );
  });
}
