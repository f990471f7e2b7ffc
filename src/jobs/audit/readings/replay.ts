/** The reading of one row, over the figures of another. */
import { type Figure, type Group, isBlock } from '../../../reading/figures/figure';
import { type Ground, leafOf } from './leaves';
import type { Search } from './search';
import { applied, isApplied, isLeaf, isRules, type Leaf, mapInputs, type Term } from './term';

const sameRules = (a: Term['datum'], b: Term['datum']): boolean =>
  isRules(a) && isRules(b) && a.standard === b.standard && a.population === b.population;

function sameLeaf(search: Search, model: Leaf): Leaf | undefined {
  const leaf = search
    .printed(model.meaning.kind)
    .find(
      ({ figure, meaning }) => figure.series === model.figure.series && meaning.unit === model.meaning.unit,
    );
  const isFarther = leaf?.isBorrowed && !model.isBorrowed && leaf.figure.group.table !== search.group.table;
  return isFarther || (model.caveat && !leaf?.caveat) ? undefined : leaf;
}

/** Finds each input afresh, so it serves for any row of the column. */
export function replayed(search: Search, model: Term, isLast = true): Term | undefined {
  if (isLeaf(model)) return sameLeaf(search, model);
  if (!isApplied(model))
    return model.datum ? search.termsFor('rules').find(({ datum }) => sameRules(datum, model.datum)) : model;
  const inputs = mapInputs(model, (input) => replayed(search, input, false));
  const cost = search.costOf(model.relation, isLast);
  return inputs && cost !== undefined ? search.apply(model.relation, inputs, cost) : undefined;
}

const areAlike = (ground: Ground, a: Group, b: Group): boolean =>
  a.figures.length === b.figures.length &&
  a.carried.length + b.carried.length === 0 &&
  a.figures.every(({ series }, index) => series === b.figures[index]?.series) &&
  ground.rules.namedInRow(a) === ground.rules.namedInRow(b);

const lessCostOf = (cost: number, input: Term | undefined): number => cost - (input?.cost ?? 0);

function movedLeaf(ground: Ground, model: Leaf, from: Group, to: Group): Leaf | undefined {
  if (model.figure.group !== from) return isBlock(model.figure.group) ? model : undefined;
  const figure = to.figures[from.figures.indexOf(model.figure)];
  const reading = figure && ground.readingOf(figure);
  if (!figure || reading === 'busy') return undefined;
  const isAsBefore = reading
    ? model.step &&
      reading.fit === 'exact' &&
      reading.meaning.unit === model.meaning.unit &&
      reading.meaning.kind === model.meaning.kind
    : !model.step;
  return isAsBefore ? leafOf(figure, model.meaning, reading, model.cost) : undefined;
}

function moved(ground: Ground, model: Term, from: Group, to: Group): Term | undefined {
  if (isLeaf(model)) return movedLeaf(ground, model, from, to);
  if (!isApplied(model)) return model;
  const { relation } = model;
  // Such a relation depends on the row's own words.
  if (relation.label ?? relation.topic ?? relation.notFor ?? relation.onlyIfStated) return undefined;
  const inputs = mapInputs(model, (input) => moved(ground, input, from, to));
  return inputs && applied(relation, inputs, model.inputs.reduce(lessCostOf, model.cost));
}

/** With no search at all, which is what makes a long table quick. Undefined unless the two rows are laid out alike. */
export const copiedDown = (ground: Ground, model: Term, above: Figure, figure: Figure): Term | undefined =>
  areAlike(ground, above.group, figure.group) ? moved(ground, model, above.group, figure.group) : undefined;
