/** What can be told about an expression from its text and its references, without its value. */
import { isFigure } from '../../input/header-row';
import { heightOf, sizeOf, widthOf } from '../../sheet/address';
import {
  argumentsOf,
  builtInOf,
  childrenOf,
  declarationOf,
  isCall,
  isOurCall,
  type Node,
  nodesIn,
  operandOf,
} from '../../sheet/formula/parse';
import { isTableColumn } from '../../sheet/formula/references';
import type { Scope } from './scope';

const AGGREGATES = /^(SUM|SUMSQ|SUMPRODUCT|MAX|MIN|AVERAGE|MEDIAN|COUNTA?|AND|OR|ROWS|COLUMNS)$/;
/** These give one value for each value sought; the numbers are the places of the arguments that seek. */
const LOOKUPS = new Map([
  ['VLOOKUP', [0, 2]],
  ['HLOOKUP', [0, 2]],
  ['LOOKUP', [0]],
  ['MATCH', [0]],
  ['SUMIF', [1]],
  ['COUNTIF', [1]],
  ['AVERAGEIF', [1]],
]);
const RANGE_MAKERS =
  /^(INDIRECT|OFFSET|INDEX|SEQUENCE|RANDARRAY|TEXTSPLIT|MAKEARRAY|EXPAND|[HV]STACK|ROW|COLUMN)$/;
const TEXT_MAKERS = /^(CONCAT|CONCATENATE|TEXTJOIN|TEXT)$/;
const ERROR_HIDERS =
  /^(IFERROR|IFNA|IS(ERR|ERROR|NA|NUMBER|TEXT)|COUNT|COUNTA|COUNTIFS?|SUMIFS?|AVERAGEIFS?|M(AX|IN)IFS|AGGREGATE|X?MATCH)$/;

/** Whether a formula could turn an error in its inputs into an answer that looks sound. */
export const mayHideErrors = (root: Node): boolean =>
  nodesIn(root).some((node) => isCall(node) && ERROR_HIDERS.test(builtInOf(node)));

/** For the arguments of INDEX, to which a 0 or a missing index means a whole row or column. */
function picksOneCell([cells, ...indexes]: readonly (Node | undefined)[], scope: Scope): boolean {
  const area = cells && scope.resolve(cells)?.area;
  const isPositive = (node: Node | undefined): boolean =>
    node?.type === 'Literal'
      ? Number(node.value) >= 1
      : node !== undefined && isCall(node) && builtInOf(node) === 'MATCH';
  const isLine = area !== undefined && (heightOf(area) === 1 || widthOf(area) === 1);
  return indexes.length >= (isLine ? 1 : 2) && indexes.every(isPositive);
}

/** True only where no change of inputs can make it several values. */
export function isAlwaysOneValue(node: Node, scope: Scope): boolean {
  const range = scope.resolve(node);
  if (range) return sizeOf(range.area) === 1 && !isTableColumn(node) && !operandOf(node, '#');
  if (
    node.type === 'ReferenceIdentifier' ||
    node.type === 'ArrayExpression' ||
    (node.type === 'BinaryExpression' && node.operator === ':')
  )
    return false;
  const isOne = (part: Node | undefined): boolean => !part || isAlwaysOneValue(part, scope);
  if (!isCall(node)) return childrenOf(node).every(isOne);
  const name = builtInOf(node);
  const args = argumentsOf(node);
  if (isOurCall(node)) {
    const { spills, args: declared = [] } = declarationOf(node) ?? {};
    return (
      !spills &&
      args.every(
        (argument, index) => (declared[index] ?? declared.at(-1))?.kind === 'list' || isOne(argument),
      )
    );
  }
  if (name === 'INDEX' && picksOneCell(args, scope)) return args.slice(1).every(isOne);
  const seeking = LOOKUPS.get(name);
  if (seeking) return seeking.every((index) => isOne(args[index]));
  return (
    AGGREGATES.test(name) ||
    operandOf(node, '@') !== undefined ||
    (!RANGE_MAKERS.test(name) && args.every(isOne))
  );
}

/** Whether a built-in function takes a whole range at this place, in a plain formula too. */
function takesCells(name: string, index: number): boolean {
  const seeking = LOOKUPS.get(name);
  if (seeking) return !seeking.includes(index);
  return AGGREGATES.test(name) || (name === 'INDEX' && index === 0);
}

/** Whether it is worked out otherwise in an array formula: several cells stand where a plain one takes a single value. */
export function needsArrayEntry(node: Node, scope: Scope): boolean {
  const range = scope.resolve(node);
  if (range) return sizeOf(range.area) > 1;
  if (node.type === 'ArrayExpression' || node.type === 'ReferenceIdentifier') return true;
  if (!isCall(node)) return childrenOf(node).some((part) => needsArrayEntry(part, scope));
  // Each of our calls is rewritten with the array entry that its own arguments need.
  if (isOurCall(node)) return !isAlwaysOneValue(node, scope);
  const name = builtInOf(node);
  return argumentsOf(node).some(
    (argument, index) =>
      argument &&
      !(takesCells(name, index) && (scope.resolve(argument) ?? isOurCall(argument))) &&
      needsArrayEntry(argument, scope),
  );
}

/** Whether it might give a figure with its unit, such as "200 mW", which no plain formula can read. */
export const mayGiveFigureText = (node: Node, scope: Scope): boolean =>
  nodesIn(node).some((part) => {
    const makesText = isCall(part) && TEXT_MAKERS.test(builtInOf(part));
    const joinsText = part === node && part.type === 'BinaryExpression' && part.operator === '&';
    if (makesText || joinsText) return true;
    const cells = part.type === 'Literal' || scope.resolve(part) ? scope.evaluate(part) : undefined;
    return cells?.some((line) => line.some((value) => typeof value === 'string' && isFigure(value)));
  });

/** One that we cannot work out may depend on where it is, as an @ does. */
function canBeMoved(argument: Node, scope: Scope): boolean {
  if (scope.resolve(argument) || isOurCall(argument)) return true;
  return scope.evaluate(argument) !== undefined && !nodesIn(argument).some((part) => operandOf(part, '@'));
}

/** Whether the arguments of a formula's calls can stand on another sheet. */
export const meansTheSameAnywhere = (scope: Scope): boolean =>
  nodesIn(scope.parsed.root)
    .flatMap((node) => (isOurCall(node) ? argumentsOf(node) : []))
    .every((argument) => !argument || canBeMoved(argument, scope));
