/** Writes terms that differ only by their row, or their column, as one over ranges, which take in a row that is inserted later. */
import { lastOf } from '../../../engine';
import { cornerOf, parseArea, type Position } from '../../../sheet/address';

const RELATIVE_CELL = /(?<![$A-Z\d])([A-Z]{1,3}\d+)(?![\d(])/;
/** Calls are left out, as not all of them work cell by cell over a range. */
const isArithmetic = (text: string): boolean => /^[A-Z$\d.+\-*/^()]+$/.test(text) && !/[A-Z\d]\(/.test(text);

export interface Run {
  readonly text: string;
  /** It works over ranges, which only some functions let it do. */
  readonly isArray: boolean;
}

const positionOf = (cell: string): Position => cornerOf(parseArea(cell)!);

/** How each cell moves from one term to the next, where each stays or all go one step the same way. */
function stepBetween(from: readonly string[], to: readonly string[]): string | undefined {
  if (from.length !== to.length || from.some((piece, index) => index % 2 === 0 && piece !== to[index]))
    return undefined;
  const steps = from.flatMap((piece, index) => {
    if (index % 2 === 0) return [];
    const [a, b] = [positionOf(piece), positionOf(to[index]!)];
    return `${b.row - a.row},${b.column - a.column}`;
  });
  const moves = [...new Set(steps)].filter((step) => step !== '0,0').join(' ');
  return moves === '1,0' || moves === '0,1' ? steps.join(' ') : undefined;
}

/** Terms, each split at its cells, that follow one another by the same step. One alone has no step. */
interface Stretch {
  readonly terms: [string[], ...string[][]];
  step?: string;
}

function written({ terms, step }: Stretch): Run[] {
  const first = terms[0];
  const last = lastOf(terms);
  // Two cells side by side are more often two quantities than two of a kind, with room for a third between.
  const isPair = terms.length === 2 && !step?.includes('1,0');
  if (terms.length === 1 || isPair) return terms.map((pieces) => ({ text: pieces.join(''), isArray: false }));
  const text = first
    .map((piece, index) => (piece === last[index] ? piece : `${piece}:${last[index]}`))
    .join('');
  return [{ text, isArray: first.filter(Boolean).length > 1 }];
}

export function runsOf(terms: readonly string[]): Run[] {
  const runs: Stretch[] = [];
  for (const term of terms) {
    const pieces = isArithmetic(term) ? term.split(RELATIVE_CELL) : [term];
    const run = runs.at(-1);
    const step = run && stepBetween(lastOf(run.terms), pieces);
    if (run && step && step === (run.step ??= step)) run.terms.push(pieces);
    else runs.push({ terms: [pieces] });
  }
  return runs.flatMap(written);
}

/** A call of SUM, MAX or the like. SUMPRODUCT makes every spreadsheet work through an array, with no special entry. */
export function callOver(name: string, terms: readonly string[]): string {
  const runs = runsOf(terms);
  const text = `${name}(${runs.map((run) => run.text).join(',')})`;
  return runs.some(({ isArray }) => isArray) ? `SUMPRODUCT(${text})` : text;
}
