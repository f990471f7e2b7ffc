/** Formulas, parsed by fx, and our own calls among them. */
import {
  type AstExpression,
  type CallExpression,
  parse,
  stringifyTokens,
  type Token,
  tokenize,
} from '@borgar/fx/xlsx';
import { InputError } from '../../engine';
import { findFunction } from '../../functions';
import { type Declaration, NAMESPACE } from '../../functions/declaration';

/** Excel's own limits. */
export const MAX_FORMULA_LENGTH = 8192;
const MAX_NESTING = 64;

export const STORED_PREFIX = `_xldudf_${NAMESPACE}_`;
const OUR_NAME = new RegExp(`^(?:${STORED_PREFIX}|(?:_xl(?:udf|l|fn)\\.)?${NAMESPACE}\\.)(\\w+)$`, 'i');
const MENTION = new RegExp(`${NAMESPACE}[._]`, 'i');

const STARTS_WITH_CALL = new RegExp(`^(${STORED_PREFIX}|${NAMESPACE}\\.)\\w+\\(`);

export type Node = AstExpression;
export type Call = CallExpression;
export type Span = readonly [start: number, end: number];

export interface Parsed {
  readonly text: string;
  readonly root: Node;
  /** By where a call starts. A node's own location leaves out the brackets around it; these do not. */
  readonly argumentSpans: ReadonlyMap<number, readonly Span[]>;
}

export const storedName = ({ id }: Pick<Declaration, 'id'>): string => STORED_PREFIX + id;

/** The id in either spelling of one of our names, whether or not such a function exists. */
const idInName = (name: string): string | undefined => OUR_NAME.exec(name)?.[1]?.toUpperCase();

/** A quick test that spares most formulas the parser. */
const mayCallUs = (formula: string): boolean => MENTION.test(formula);

/** Whether a name with no brackets after it is one of our functions, as in MAP(A1:A3, RF.DBM_TO_MW). */
export const isOurName = (name: string): boolean => findFunction(idInName(name) ?? '') !== undefined;

const isOurToken = (token: Token | undefined): boolean =>
  token?.type === 'func'
    ? idInName(token.value) !== undefined
    : token?.type === 'range_named' && isOurName(token.value);

export const callsUs = (formula: string): boolean =>
  mayCallUs(formula) && (STARTS_WITH_CALL.test(formula) || tokenize(formula).some(isOurToken));

export const isCall = (node: Node): node is Call => node.type === 'CallExpression';
export const calleeOf = ({ callee }: Call): string => (callee.type === 'Identifier' ? callee.name : '');

interface Names {
  readonly builtIn: string;
  readonly ourId?: string;
}

const callees = new WeakMap<Call, Names>();

/** Read once, as a call that is filled down is asked about on every row. */
function namesOf(call: Call): Names {
  let names = callees.get(call);
  if (!names) {
    const name = calleeOf(call);
    names = { builtIn: name.toUpperCase().replace(/^(_XL(FN|WS)\.)+/, ''), ourId: idInName(name) };
    callees.set(call, names);
  }
  return names;
}

/** In capitals, without the prefix that files put on newer functions. */
export const builtInOf = (call: Call): string => namesOf(call).builtIn;
export const isOurCall = (node: Node): node is Call => isCall(node) && namesOf(node).ourId !== undefined;
export const declarationOf = (call: Call): Declaration | undefined => findFunction(namesOf(call).ourId ?? '');

/** A skipped argument is undefined. */
export const argumentsOf = (call: Call): (Node | undefined)[] =>
  call.arguments.map((argument) => argument ?? undefined);

/** The operand of `A1#` or `@A1:A9`, in either the typed or the stored spelling. */
export function operandOf(node: Node, operator: '#' | '@'): Node | undefined {
  if (node.type === 'UnaryExpression' && node.operator === operator) return node.arguments[0];
  return isCall(node) && builtInOf(node) === (operator === '#' ? 'ANCHORARRAY' : 'SINGLE')
    ? argumentsOf(node)[0]
    : undefined;
}

/** Where a node stands in the text. The parser places `A1#` at its # alone. */
export function spanOf(node: Node): Span {
  const [start = 0, end = 0] = node.loc ?? [];
  const anchor = node.type === 'UnaryExpression' ? operandOf(node, '#') : undefined;
  return [anchor ? spanOf(anchor)[0] : start, end];
}

export function childrenOf(node: Node): Node[] {
  switch (node.type) {
    case 'CallExpression':
      // A LAMBDA may be called where it is written, though the parser's types do not say so.
      return [node.callee as unknown as Node, ...argumentsOf(node)].flatMap((part) => part ?? []);
    case 'UnaryExpression':
    case 'BinaryExpression':
      return node.arguments;
    case 'LambdaExpression':
      return node.body ? [node.body] : [];
    case 'LetExpression':
      return [...node.declarations.map(({ init }) => init), node.body].flatMap((part) => part ?? []);
    default:
      return [];
  }
}

/** The node and everything under it, outermost first. */
export function nodesIn(root: Node): Node[] {
  const nodes = [root];
  for (const node of nodes) nodes.push(...childrenOf(node));
  return nodes;
}

/** Drops the "[2]!" that a clash with another add-in puts before our names, and the sheet before a #REF!. */
function withoutStrayPrefixes(tokens: Token[]): Token[] {
  const endsPrefix = (index: number): boolean =>
    tokens[index]?.value === '!' && (isOurToken(tokens[index + 1]) || tokens[index + 1]?.type === 'error');
  return tokens.filter((_, index) => !endsPrefix(index) && !endsPrefix(index + 1));
}

/** The argument spans of every call, and the deepest nesting of calls and of brackets. */
function scanBrackets(tokens: readonly Token[]): {
  spans: Map<number, Span[]>;
  calls: number;
  brackets: number;
} {
  const spans = new Map<number, Span[]>();
  const open: { list?: Span[]; from: number; calls: number }[] = [];
  let [calls, brackets] = [0, 0];
  tokens.forEach(({ type, value, loc: [start = 0, end = 0] = [] }, index) => {
    if (type !== 'operator') return;
    const inner = open.at(-1);
    const before = tokens[index - 1];
    if (value === '(' || value === '{') {
      const list = value === '(' && before?.type === 'func' ? [] : undefined;
      if (list) spans.set(before?.loc?.[0] ?? 0, list);
      const depth = (inner?.calls ?? 0) + (list ? 1 : 0);
      brackets = Math.max(brackets, open.push({ list, from: end, calls: depth }));
      calls = Math.max(calls, depth);
    } else if (inner && (value === ',' || value === ')' || value === '}')) {
      inner.list?.push([inner.from, start]);
      inner.from = end;
      if (value !== ',') open.pop();
    }
  });
  return { spans, calls, brackets };
}

export function fitsExcel(formula: string): boolean {
  if (formula.length > MAX_FORMULA_LENGTH) return false;
  // Counting brackets is quick, and spares all but deep formulas the tokenizer.
  let [depth, deepest] = [0, 0];
  for (let at = 0; at < formula.length; at++) {
    if (formula[at] === '(') deepest = Math.max(deepest, ++depth);
    else if (formula[at] === ')') depth--;
  }
  return deepest <= MAX_NESTING / 2 || scanBrackets(tokenize(formula)).calls <= MAX_NESTING;
}

export function parseFormula(formula: string): Parsed {
  // Stored names are longer than typed ones, so a file may hold somewhat more than Excel lets anyone type.
  if (formula.length > 2 * MAX_FORMULA_LENGTH)
    throw new InputError(`its formula is longer than Excel’s ${MAX_FORMULA_LENGTH} characters.`);
  // A reference to a deleted sheet keeps its address after the #REF!.
  const typed = formula
    .replace(/^=/, '')
    .replace(/("[^"]*")|#REF!(?:#REF!|[$A-Z\d:]+)/g, (_, quoted?: string) => quoted ?? '#REF!');
  const text = typed.includes('!') ? stringifyTokens(withoutStrayPrefixes(tokenize(typed))) : typed;
  const tokens = tokenize(text, { withLocation: true });
  const { spans, calls, brackets } = scanBrackets(tokens);
  if (calls > MAX_NESTING + 1 || brackets > 4 * MAX_NESTING)
    throw new InputError(`its formula is nested deeper than Excel’s ${MAX_NESTING} levels.`);
  try {
    return {
      text,
      root: parse(tokens),
      argumentSpans: spans,
    };
  } catch (error) {
    throw new InputError(
      `its formula cannot be read (${error instanceof Error ? error.message : String(error)}).`,
    );
  }
}

/** Undefined for a formula that cannot be read. */
export function tryToParse(formula: string): Parsed | undefined {
  try {
    return parseFormula(formula);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function renamed(formula: string, name: (id: string) => string): { formula: string; callsAddIn: boolean } {
  const tokens = withoutStrayPrefixes(tokenize(formula));
  const text = tokens
    .map((token) => (isOurToken(token) ? name(idInName(token.value) ?? '') : token.value))
    .join('');
  return { formula: text, callsAddIn: tokens.some(isOurToken) };
}

export const toTypedForm = (formula: string): string =>
  (mayCallUs(formula) ? renamed(formula, (id) => `${NAMESPACE}.${id}`).formula : formula).replace(
    /_xlfn\.ANCHORARRAY\(([^()]+)\)/g,
    '$1#',
  );

/** As a file holds it: our calls under their internal names, and `A1#` as a function. */
export function toStoredForm(formula: string): { formula: string; callsAddIn: boolean } {
  const stored = renamed(formula, (id) => storedName({ id }));
  if (!formula.includes('#')) return stored;
  const tokens = tokenize(stored.formula);
  const isSpill = (index: number): boolean =>
    tokens[index]?.type === 'operator' && tokens[index].value === '#';
  const text = tokens
    .map(({ value }, index) =>
      isSpill(index) ? '' : isSpill(index + 1) ? `_xlfn.ANCHORARRAY(${value})` : value,
    )
    .join('');
  return { ...stored, formula: text };
}
