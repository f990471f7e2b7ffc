import { splice } from '../../formats/xlsx/xml';
import type { Formula } from '../../functions/plain';
import { type Node, nodesIn, parseFormula, spanOf } from '../../sheet/formula/parse';

/** A reference for which `textFor` gives nothing stays as it is. */
export function replaceReferences(
  formula: Formula,
  textFor: (reference: Extract<Node, { type: 'ReferenceIdentifier' }>) => Formula | undefined,
): Formula {
  const splices = nodesIn(parseFormula(formula).root).flatMap((node) => {
    const text = node.type === 'ReferenceIdentifier' && textFor(node);
    return text ? { start: spanOf(node)[0], end: spanOf(node)[1], text } : [];
  });
  return splice(formula, splices);
}
