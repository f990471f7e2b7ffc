/** Finds elements in XML that has been parsed once already, and so is known to be well formed, without building a tree. */
import { remembering } from '../../input/remember';

export interface Found {
  /** With its colon, or empty. */
  readonly prefix: string;
  /** As they are written. */
  readonly attributes: string;
  readonly start: number;
  readonly innerStart: number;
  readonly innerEnd: number;
  readonly end: number;
}

/** Comments and the like are matched too, so that no tag is found within one. */
const tagsNamed = remembering(
  (name) =>
    new RegExp(
      String.raw`<(?:(/?)([^\s<>:/!?]+:|)${name}((?:\s+[^\s=]+\s*=\s*(?:"[^"]*"|'[^']*'))*)\s*(/?)>|!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>)`,
      'gs',
    ),
);

const attributeNamed = remembering((name) => new RegExp(String.raw`\s${name}\s*=\s*["']([\w$]*)`));

/** The outermost elements of a name, between two offsets. */
export function* findElements(whole: string, name: string, from: number, to: number): Generator<Found> {
  const pattern = tagsNamed(name);
  const xml = whole.slice(from, to);
  let at = 0;
  let depth = 0;
  let opening: RegExpExecArray | undefined;
  for (;;) {
    pattern.lastIndex = at;
    const match = pattern.exec(xml);
    if (!match) return;
    at = pattern.lastIndex;
    const { 1: closes, 2: prefix, 4: closesItself } = match;
    if (prefix === undefined) continue;
    if (depth === 0) opening = match;
    depth += closes ? -1 : closesItself ? 0 : 1;
    if (depth !== 0 || !opening) continue;
    const [start, end] = [from + opening.index, from + at];
    const innerEnd = closes ? from + match.index : end;
    yield {
      prefix,
      attributes: opening[3] ?? '',
      start,
      innerStart: start + opening[0].length,
      innerEnd,
      end,
    };
  }
}

/** For an attribute that holds an address or a number, and so nothing escaped. */
export const attributeIn = (found: Found | undefined, name: string): string | undefined =>
  found && attributeNamed(name).exec(found.attributes)?.[1];
