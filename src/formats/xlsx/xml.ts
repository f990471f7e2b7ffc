/** XML is read with its offsets and changed by splicing, so that whatever we do not touch stays as it was. */
import { SaxesParser } from 'saxes';
import { InputError } from '../../engine';
import { damaged, orDamaged } from '../damaged';

export const XML_HEADER = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const MAX_DEPTH = 100;
/** Rows and strings are handled as they are read, so only an absurd part keeps this many elements at once. */
const MAX_KEPT_ELEMENTS = 500_000;

export interface Element {
  /** Without its prefix. */
  readonly name: string;
  /** With its colon, or empty. */
  readonly prefix: string;
  readonly attributes: Readonly<Record<string, string>>;
  readonly children: Element[];
  text: string;
  /** How much of its parent's text comes before it. */
  readonly textBefore: number;
  readonly start: number;
  /** Where the content starts and ends. Both equal `end` in an element that closes itself. */
  readonly innerStart: number;
  innerEnd: number;
  end: number;
}

/** The parser's own empty table takes more memory than the rest of an element. */
const NO_ATTRIBUTES: Element['attributes'] = Object.freeze(Object.create(null));

function hasAny(attributes: object): boolean {
  for (const name in attributes) if (name) return true;
  return false;
}

/** `consume` sees each element as it closes, and returns true to keep it out of the tree. */
export function parseXml(xml: string, part: string, consume?: (element: Element) => boolean): Element {
  const parser = new SaxesParser({ position: false, xmlns: false } as const);
  const open: { element: Element; keptBefore: number }[] = [];
  let root: Element | undefined;
  let kept = 0;
  const tagStart = (): number => xml.lastIndexOf('<', parser.position - 1);
  const addText = (text: string): void => {
    const top = open.at(-1);
    if (top) top.element.text += text;
  };
  parser.on('opentag', ({ name, attributes }) => {
    const colon = name.indexOf(':') + 1;
    const end = parser.position;
    const element = {
      name: name.slice(colon),
      prefix: name.slice(0, colon),
      attributes: hasAny(attributes) ? attributes : NO_ATTRIBUTES,
      children: [],
      text: '',
      textBefore: open.at(-1)?.element.text.length ?? 0,
      start: tagStart(),
      innerStart: end,
      innerEnd: end,
      end,
    };
    if (open.push({ element, keptBefore: kept++ }) > MAX_DEPTH || kept > MAX_KEPT_ELEMENTS)
      throw new InputError(
        `it is too large: ${part} has over ${MAX_KEPT_ELEMENTS} elements, or nests them over ${MAX_DEPTH} deep. Copy the tables that you need to a new file.`,
      );
  });
  parser.on('closetag', ({ isSelfClosing }) => {
    const { element, keptBefore } = open.pop()!;
    if (!isSelfClosing) [element.innerEnd, element.end] = [tagStart(), parser.position];
    if (consume?.(element)) kept = keptBefore;
    else open.at(-1)?.element.children.push(element);
    root = element;
  });
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', () => {
    throw damaged(`${part} is not well-formed XML`);
  });
  orDamaged(`${part} cannot be read`, () => parser.write(xml).close());
  return root!;
}

export const child = (element: Element | undefined, name: string): Element | undefined =>
  element?.children.find((item) => item.name === name);

export const children = (element: Element | undefined, name: string): Element[] =>
  element?.children.filter((item) => item.name === name) ?? [];

export const descendants = (element: Element, name: string): Element[] =>
  element.children.flatMap((item) => (item.name === name ? [item] : descendants(item, name)));

/** An element's text and children, in their order. */
export function contentOf({ text, children: inner }: Element): (string | Element)[] {
  const parts = inner.flatMap((item, index) => [
    text.slice(inner[index - 1]?.textBefore, item.textBefore),
    item,
  ]);
  return [...parts, text.slice(inner.at(-1)?.textBefore)].filter(Boolean);
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

export const escapeXml = (text: string): string =>
  /[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (character) => ENTITIES[character] ?? character) : text;

const MAY_NEED_ESCAPE = /[&<>]|[^ -~]|_x[\da-fA-F]{4}_/;
const NEEDS_CODE = /_(?=x[\da-fA-F]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
const coded = (character: string): string =>
  `_x${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`;

/** For an element's content. What XML cannot hold is written as _xHHHH_, and so is the underscore of text that looks like that. */
export const escapeText = (text: string): string =>
  MAY_NEED_ESCAPE.test(text)
    ? text.replace(NEEDS_CODE, coded).replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
    : text;

export const unescapeText = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** `content` must already be XML. */
export function tag(name: string, attributes: Attributes = {}, ...content: string[]): string {
  let opening = name;
  for (const key in attributes) {
    if (attributes[key] !== undefined) opening += ` ${key}="${escapeXml(String(attributes[key]))}"`;
  }
  const inner = content.join('');
  return inner ? `<${opening}>${inner}</${name}>` : `<${opening}/>`;
}

/** Gives our own markup the prefix that a part uses for the same namespace. */
export const prefixed = (prefix: string, xml: string): string =>
  prefix ? xml.replace(/<(\/?)(?=[a-zA-Z]+[\s/>])/g, `<$1${prefix}`) : xml;

const CHUNK_LENGTH = 2 ** 18;

/** Lists of pieces of text, in UTF-8, a chunk at a time. */
export function* encoded(...lists: Iterable<string>[]): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let pending = '';
  for (const pieces of lists) {
    for (const piece of pieces) {
      pending += piece;
      if (pending.length < CHUNK_LENGTH) continue;
      yield encoder.encode(pending);
      pending = '';
    }
  }
  yield encoder.encode(pending);
}

export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const replacing = ({ start, end }: Element, text: string): Splice => ({ start, end, text });
export const inserting = (at: number, text: string): Splice => ({ start: at, end: at, text });

/** Writes an element again with some attributes changed and more content at its end. */
export function amending(xml: string, element: Element, attributes: Attributes, appended = ''): Splice {
  const inner = xml.slice(element.innerStart, element.innerEnd) + prefixed(element.prefix, appended);
  return replacing(
    element,
    tag(element.prefix + element.name, { ...element.attributes, ...attributes }, inner),
  );
}

export function splice(text: string, splices: readonly Splice[]): string {
  const pieces: string[] = [];
  let at = 0;
  for (const { start, end, text: replacement } of [...splices].sort(
    (a, b) => a.start - b.start || a.end - b.end,
  )) {
    pieces.push(text.slice(at, start), replacement);
    at = end;
  }
  pieces.push(text.slice(at));
  return pieces.join('');
}

/** Adds content to a list such as `definedNames`. If the list is absent, it goes before the first of `later`. */
export function addingTo(
  xml: string,
  parent: Element,
  list: string,
  later: readonly string[],
  content: string,
  count?: number,
): Splice {
  const existing = child(parent, list);
  if (existing) return amending(xml, existing, count === undefined ? {} : { count }, content);
  const next = parent.children.find(({ name }) => later.includes(name));
  return inserting(next?.start ?? parent.innerEnd, prefixed(parent.prefix, tag(list, { count }, content)));
}
