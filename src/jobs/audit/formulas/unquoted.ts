/** Text that was typed without its quotes, and so became a name, a cell or arithmetic. */
import { literal } from '../../../functions/describe';
import { namedBandsIn } from '../../../input/band-name';
import { isBlank } from '../../../input/cell';
import { unlessRefused } from '../../../input/grid/unanswered';
import { cornerOf } from '../../../sheet/address';
import { nodesIn } from '../../../sheet/formula/parse';
import { cellAt } from '../../../sheet/sheet';
import type { CallAt, CallSlip, Passed } from './call';

/** The ends of one band are nearer than this factor. A sum such as 2412-10 or 2400000/1000 is meant as one. */
const WIDEST_BAND = 2;

function isBandInFigures(text: string): boolean {
  const figures = /^[\d.]+( ?[-/] ?[\d.]+)+$/.test(text) ? text.split(/[-/]/).map(Number) : [];
  return figures.length > 0 && Math.max(...figures) < WIDEST_BAND * Math.min(...figures);
}

function hasUnknownName({ node }: Passed, { parsed, references, site }: CallAt): boolean {
  const isUnknown = (node && nodesIn(node))?.some(
    (part) =>
      part.type === 'ReferenceIdentifier' &&
      part.kind === 'name' &&
      !references.resolve(part, site) &&
      !references.definitionOf(part, site),
  );
  return (
    isUnknown === true && !nodesIn(parsed.root).some(({ type }) => /^(Let|Lambda)Expression$/.test(type))
  );
}

function whatBecameOf(passed: Passed, call: CallAt): string | undefined {
  const { argument, text, range } = passed;
  if (argument.kind === 'band' && isBandInFigures(text))
    return text.includes('/') ? 'a division' : 'a subtraction';
  // To Excel, n77 and GSM850 are cells.
  if (argument.kind === 'band' && range && isBlank(cellAt(range.sheet, cornerOf(range.area))?.value))
    return /^(n|[a-z]{2,})\d+$/i.test(text) && namedBandsIn(text).length > 0 ? 'a cell' : undefined;
  if (!hasUnknownName(passed, call)) return undefined;
  const isWords =
    argument.kind === 'table'
      ? argument.name === 'together'
      : argument.kind !== 'list' && unlessRefused(() => [argument.read(text)]) !== undefined;
  return isWords ? 'a name' : undefined;
}

export const unquoted = (call: CallAt): CallSlip[] =>
  call.passed.flatMap((passed) => {
    const { text, span } = passed;
    const what = whatBecameOf(passed, call);
    return what && span
      ? {
          message: `Without quotes, ${text} is ${what}. Write ${literal(text)}.`,
          edits: [[span, literal(text)] as const],
        }
      : [];
  });
