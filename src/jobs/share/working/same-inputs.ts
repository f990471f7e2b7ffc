/**
 * Steps stay behind when a formula is sorted, or its sheet is duplicated, and go on reading the cells that they first did.
 * So a formula that takes a figure from them first compares its own inputs with theirs.
 */
import type { Formula } from '../../../functions/plain';
import { isError } from '../../../input/cell';
import { areaAt, areaName, mapArea, sizeOf } from '../../../sheet/address';
import { ifKnown } from '../../../sheet/formula/operators';
import { type Node, nodesIn } from '../../../sheet/formula/parse';
import type { Range } from '../../../sheet/formula/references';
import { qualified, type Scope } from '../scope';
import type { Put } from './steps';

/** A larger range is compared by its sum. */
const MOST_REPEATED_CELLS = 100_000;

/** The cells that a node reads. One that is an error now cannot be compared. */
export const rangesIn = (node: Node, scope: Scope): Range[] =>
  nodesIn(node)
    .flatMap((part) => (part.type === 'ReferenceIdentifier' && scope.resolve(part)) || [])
    .map((range) => ({ ...range, area: scope.copy.calculator.references.filledPart(range) }))
    .filter(
      (range) =>
        !ifKnown(() => scope.copy.calculator.read(range))
          ?.flat()
          .some(isError),
    );

/** For one cell, or by their sum for several, which lets rows be inserted among them. */
export function hasSameValue(scope: Scope, range: Range, put: Put, label: string): Formula {
  const [own, theirs] = [scope.rangeText(range, false), qualified(range)];
  return sizeOf(range.area) === 1
    ? `${put(label, theirs)}=${own}`
    : `${put('Sum of the cells that it reads', `SUM(${theirs})`)}=SUM(${own})`;
}

/** Cell for cell, for every range that a node reads. */
export function readsSameCells(node: Node, scope: Scope): Formula[] {
  const { working } = scope.copy;
  const put: Put = (label, step) =>
    working.once(`input ${step as string}`, () => working.pinned(working.step(label, step)));
  return rangesIn(node, scope).map((range) => {
    const { sheet, area } = range;
    const name = `${sheet.name}!${areaName(area)}`;
    if (sizeOf(area) === 1 || sizeOf(area) > MOST_REPEATED_CELLS)
      return hasSameValue(scope, range, put, `Input, from ${name}`);
    const repeated = working.once(`input ${name}`, () => {
      const cells = mapArea(area, (position) => qualified({ sheet, area: areaAt(position) }));
      const block = working.reserve(`Input, from ${name}`, cells.length, cells[0]!.length);
      working.fill(
        block,
        cells.map((line) => line.map((cell) => ({ value: null, formula: `IF(${cell}="","",${cell})` }))),
      );
      return working.reference(block);
    });
    return `SUMPRODUCT(1-EXACT(${scope.rangeText(range, false)}&"",${repeated}&""))=0`;
  });
}
