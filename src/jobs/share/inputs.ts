/** Traces every cell that a formula reads, so that a frozen result can tell when one has changed. */
import { InputError } from '../../engine';
import type { Formula } from '../../functions/plain';
import { enclosing, sizeOf } from '../../sheet/address';
import { ifKnown } from '../../sheet/formula/operators';
import {
  argumentsOf,
  builtInOf,
  childrenOf,
  isCall,
  isOurName,
  type Node,
  nodesIn,
  type Parsed,
} from '../../sheet/formula/parse';
import type { Range } from '../../sheet/formula/references';
import type { Scope } from './scope';

export class Untraceable extends InputError {
  constructor() {
    super(
      'its inputs cannot be traced (INDIRECT, OFFSET, another workbook or an unsaved result), so a frozen result could go stale unseen. Refer to the cells directly.',
    );
  }
}

/** A1:INDEX(…) lies somewhere inside the box around all that it names. */
function boxAround(node: Node, scope: Scope): Range | undefined {
  if (node.type !== 'BinaryExpression' || node.operator !== ':') return undefined;
  const ranges = nodesIn(node).flatMap((part) => scope.resolve(part) ?? []);
  const own = ranges.filter(({ sheet }) => sheet === ranges[0]?.sheet);
  return own[0] && { sheet: own[0].sheet, area: own.map(({ area }) => area).reduce(enclosing) };
}

/** Whether a node reads cells that its references do not show. SUMIF stretches a short last range to fit its first. */
function readsUnseen(node: Node, scope: Scope): boolean {
  if (!isCall(node)) return false;
  const [first, , last] = argumentsOf(node).map((argument) => argument && scope.resolve(argument));
  const isStretched = first !== undefined && last !== undefined && sizeOf(first.area) !== sizeOf(last.area);
  const name = builtInOf(node);
  return /^(INDIRECT|OFFSET)$/.test(name) || (/^(SUM|AVERAGE)IF$/.test(name) && isStretched);
}

/** Any name or address, but for a parameter of LET or LAMBDA, or one of our functions. */
const standsForCells = (node: Node): boolean =>
  node.type === 'ReferenceIdentifier' && !/^_xl(pm|op)\./i.test(node.value) && !isOurName(node.value);

/** Conditions that hold while every input of the formula keeps its value. */
export function inputsUnchanged(scope: Scope): Formula[] {
  const { calculator } = scope.copy;
  const conditions = new Set<Formula>();
  const seen = new Set<Parsed | undefined>([undefined]);
  const waiting = [scope.parsed.root];
  for (const node of waiting) {
    const named = scope.resolve(node);
    const range = named ?? boxAround(node, scope);
    const values = range && ifKnown(() => calculator.read(range));
    const definition = named ? undefined : calculator.references.definitionOf(node, scope.site);
    const isLost = !named && !definition && standsForCells(node);
    if ((range && !values) || isLost || readsUnseen(node, scope)) throw new Untraceable();
    if (range && values) conditions.add(scope.unchanged(node, range, values));
    if (definition && !seen.has(definition)) waiting.push(definition.root);
    if (!named) waiting.push(...childrenOf(node));
    seen.add(definition);
  }
  return [...conditions];
}
