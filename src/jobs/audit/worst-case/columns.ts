/** The figures that a worst case may have been taken from. */
import type { Kind } from '../../../input/vocabulary/kinds';
import { type Figure, type Group, isBlock, kindOf, type Series } from '../../../reading/figures/figure';
import { isLessExposure } from '../readings/fit';
import { leafOf } from '../readings/leaves';
import type { Prover } from '../readings/prover';
import { sumsUpRows } from '../readings/summaries';
import type { Leaf } from '../readings/term';

export function leafFor({ settled }: Prover, figure: Figure): Leaf {
  const reading = settled.get(figure);
  return leafOf(figure, reading?.meaning ?? figure.series.meanings[0]!, reading);
}

/** Beyond rounding. */
export const isWorse = (kind: Kind, value: number, than: number): boolean =>
  kind === 'distance' ? value < than : isLessExposure({ kind }, than, value);

/** "Ant 1 power" and "Ant 2 power" are one quantity. */
const quantityOf = ({ name }: Series): string => name.replace(/\d+|\b[a-d]\b/g, '');

/** Its column, and those of the same quantity in its own and other tables. */
function seriesLike({ found }: Prover, source: Series): Series[] {
  const isTwin = (series: Series): boolean =>
    quantityOf(series) === quantityOf(source) && series.meanings[0]?.unit === source.meanings[0]?.unit;
  const isInBlock = isBlock(source.figures[0].group);
  const all = found.tables.flatMap(({ series }) => {
    const ofKind = series.filter(
      (one) => one === source || (kindOf(source) !== undefined && kindOf(one) === kindOf(source)),
    );
    const twins = ofKind.filter(isTwin);
    return twins.length > 0 ? twins : ofKind.filter(({ isNamed }) => isNamed);
  });
  return [...new Set(all)].filter((series) => isBlock(series.figures[0].group) === isInBlock);
}

/** Those of `source`'s quantity that `target` could sum up. It is among them. */
export function columnOf(prover: Prover, source: Figure, target: Figure): Figure[] {
  const isUnderItsRows = sumsUpRows(target.group);
  const isInReach = ({ group: { table }, order, series }: Figure): boolean =>
    isBlock(source.group) && series === source.series
      ? order < target.order
      : source.group.table === target.group.table
        ? table === target.group.table && (!isUnderItsRows || order < target.order)
        : table !== target.group.table && (order < target.order || table === source.group.table);
  const isPeer = (figure: Figure): boolean =>
    figure !== target && !figure.group.isTotal && figure.form !== 'operand';
  return seriesLike(prover, source.series)
    .flatMap(({ figures }) => figures)
    .filter((figure) => figure === source || (isPeer(figure) && isInReach(figure)));
}

/** The rows around one that no total or worst case parts from it. */
export function sectionOf(row: Group): Set<Group> {
  const { groups } = row.table;
  const at = groups.indexOf(row);
  const end = groups.findIndex((group, index) => index > at && sumsUpRows(group));
  const start = groups.findLastIndex((group, index) => index < at && sumsUpRows(group)) + 1;
  return new Set(groups.slice(start, end < 0 ? undefined : end));
}
