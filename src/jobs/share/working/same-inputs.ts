/**
 * Steps stay behind when a formula is sorted, or its sheet is duplicated, and go on reading the cells that they first did.
 * So a formula that takes a figure from them first compares its own inputs with theirs.
 */
import type { Formula } from '../../../functions/plain';
import { isError } from '../../../input/cell';
import { areaAt, areaName, heightOf, mapArea, sizeOf, widthOf } from '../../../sheet/address';
import { ifKnown } from '../../../sheet/formula/operators';
import { type Node, nodesIn } from '../../../sheet/formula/parse';
import { isRelative, type Range } from '../../../sheet/formula/references';
import { qualified, type Scope } from '../scope';
import type { Put } from './steps';

/** A larger range is compared by its checksum. */
const MAX_REPEATED_CELLS = 100_000;

/** Cells that a formula reads, and its own text for them, which moves as it does when it is copied. */
export interface Read extends Range {
  readonly own: Formula;
}

/** One that is an error now cannot be compared. */
export const rangesIn = (node: Node, scope: Scope): Read[] =>
  nodesIn(node).flatMap((part) => {
    const { calculator } = scope.copy;
    const whole = part.type === 'ReferenceIdentifier' && scope.resolve(part);
    if (!whole) return [];
    const range = { ...whole, area: calculator.references.filledPart(whole) };
    if (
      ifKnown(() => calculator.read(range))
        ?.flat()
        .some(isError)
    )
      return [];
    const isAddress = part.value.replaceAll('$', '') === scope.rangeText(range, false);
    return { ...range, own: isAddress ? part.value : scope.rangeText(range, !isRelative(part)) };
  });

/**
 * For one cell, or by a checksum for several, which lets rows be inserted among them. NPV is the shortest sum that weighs each number by
 * its place, and the count after them shows a text.
 */
export function hasSameValue(range: Read, put: Put, label: string): Formula {
  const { own } = range;
  const theirs = qualified(range);
  const size = sizeOf(range.area);
  if (size === 1) return `${put(label, theirs)}=${own}`;
  const checksum = (cells: Formula): Formula => `NPV(1/${size + 130},${cells},COUNTA(${cells}))`;
  return `ABS(${put('Checksum of the cells that it reads', checksum(theirs))}-${checksum(own)})<1E-6`;
}

/** Cell for cell, for every range that a node reads. */
export function readsSameCells(node: Node, scope: Scope): Formula[] {
  const { working } = scope.copy;
  const put: Put = (label, step) =>
    working.once(`input ${step as string}`, () => working.pinned(working.step(label, step)));
  return rangesIn(node, scope).map((range) => {
    const { sheet, area } = range;
    const name = `${sheet.name}!${areaName(area)}`;
    if (sizeOf(area) === 1 || sizeOf(area) > MAX_REPEATED_CELLS)
      return hasSameValue(range, put, `Input, from ${name}`);
    const repeated = working.once(`input ${name}`, () => {
      const cells = mapArea(area, (position) => qualified({ sheet, area: areaAt(position) }));
      const block = working.reserve(`Input, from ${name}`, heightOf(area), widthOf(area));
      working.fill(
        block,
        cells.map((line) => line.map((cell) => ({ value: null, formula: `IF(${cell}="","",${cell})` }))),
      );
      return working.reference(block);
    });
    return `SUMPRODUCT(1-EXACT(${range.own}&"",${repeated}&""))=0`;
  });
}
