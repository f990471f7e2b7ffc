/** One RF.* call as it stands on a sheet, for the checks on what it is passed. */
import type { Argument } from '../../../functions/argument';
import type { Declaration } from '../../../functions/declaration';
import type { Matrix } from '../../../input/cell';
import type { Quantity } from '../../../input/quantities';
import { areaName } from '../../../sheet/address';
import { savedValuesOf } from '../../../sheet/formula/evaluate';
import {
  argumentsOf,
  type Call,
  type Node,
  type Parsed,
  type Span,
  spanOf,
} from '../../../sheet/formula/parse';
import type { Range, References, Site } from '../../../sheet/formula/references';
import type { Labels } from './labels';

export interface Passed {
  readonly argument: Argument;
  /** Undefined for one that is left out. */
  readonly node?: Node;
  /** As it was typed, with any brackets around it. */
  readonly text: string;
  readonly span?: Span;
  /** Set where it is only a reference. */
  readonly range?: Range;
}

export interface Setting {
  readonly parsed: Parsed;
  readonly site: Site;
  readonly references: References;
  readonly labels: Labels;
}

export interface CallAt extends Setting {
  readonly declaration: Declaration;
  /** One for each argument that the function has, or that it is given. */
  readonly passed: readonly Passed[];
  /** From its first argument to its last. */
  readonly span: Span;
}

export type Edit = readonly [span: Span, text: string];

export interface CallSlip {
  readonly message: string;
  /** What would mend it. None where only the user can tell. */
  readonly edits?: readonly Edit[];
}

export const quantityOf = (argument: Argument): Quantity | undefined =>
  'quantity' in argument ? argument.quantity : undefined;

export function callAt(call: Call, declaration: Declaration, setting: Setting): CallAt {
  const { parsed, site, references } = setting;
  const nodes = argumentsOf(call);
  const spans = parsed.argumentSpans.get(spanOf(call)[0]) ?? [];
  const { args } = declaration;
  const passed = Array.from({ length: Math.max(args.length, nodes.length) }, (_, index) => {
    const node = nodes[index];
    const span = spans[index];
    const argument = args[index] ?? args.at(-1);
    const text = span ? parsed.text.slice(...span).trim() : '';
    return argument ? { argument, node, span, text, range: node && references.resolve(node, site) } : [];
  }).flat();
  return { ...setting, declaration, passed, span: [spans[0]?.[0] ?? 0, spans.at(-1)?.[1] ?? 0] };
}

/** What the function is given. Undefined if some of it cannot be worked out here. */
export function valuesPassed({ passed, references, site }: CallAt): (Matrix | undefined)[] | undefined {
  const inputs = passed.map(({ node }) => node && savedValuesOf(node, references, site));
  return passed.some(({ node }, index) => node && !inputs[index]) ? undefined : inputs;
}

/** With its sheet, if that is not the formula's own. */
export const rangeName = ({ sheet, area }: Range, site: Site): string =>
  `${sheet === site.sheet ? '' : `${sheet.name}!`}${areaName(area)}`;

/** Where two overlap, the outer one is made. The next check finds what is left. */
export function withEdits(text: string, edits: readonly Edit[]): string {
  let mended = '';
  let from = 0;
  for (const [[start, end], own] of edits.toSorted(([a], [b]) => a[0] - b[0] || b[1] - a[1])) {
    if (start < from) continue;
    mended += text.slice(from, start) + own;
    from = end;
  }
  return mended + text.slice(from);
}
