/** A template's {{placeholders}}: a field gets its text, and a section's place is marked. */
import { InputError } from '../../engine';
import { listOf, quote } from '../../input/cell';
import { damaged } from '../damaged';
import type { Package } from '../xlsx/package';
import {
  child,
  children,
  type Element,
  escapeXml,
  inserting,
  replacing,
  type Splice,
  tag,
} from '../xlsx/xml';
import { BODY_PART } from './template';

/** Takes the sections that are placed nowhere else. */
export const REST = 'report';
/** Control characters, which we write from no user's text. So none of that is ever taken for a mark. */
export const MARK = { start: '\u0091', end: '\u0092' };

/** Braces that do not pair up match too, so that a slip is not printed. */
const PLACEHOLDER = /\{\{([^{}]*)\}\}|\{\{[^{}]*\}?|\{?[^{}]{0,20}\}\}/g;
const PARTS_WITH_TEXT = ['header', 'footer', 'footnotes', 'endnotes'];
/** What a paragraph of nothing but text is made of. */
const PLAIN = ['pPr', 'rPr', 'r', 't', 'proofErr', 'lastRenderedPageBreak'];
/** Word's own page. */
const USUAL_TWIPS = { width: 12_240, margin: 1440 };

export interface Placeholders {
  /** The text for each label. */
  readonly fields: Readonly<Record<string, string>>;
  readonly sections: readonly string[];
}

export interface Place {
  readonly section: string;
  /** Between the page's margins there. */
  readonly textTwips: number;
}

const keyOf = (name: string): string => name.trim().replace(/\s+/g, ' ').toLowerCase();

/** Unlike `descendants`, this also looks inside what it finds: a text box puts paragraphs in a paragraph. */
const everyOf = (element: Element, name: string): Element[] =>
  element.children.flatMap((item) => [...(item.name === name ? [item] : []), ...everyOf(item, name)]);

const textsOf = (element: Element): Element[] =>
  element.children.flatMap((item) => (item.name === 't' ? [item] : item.name === 'p' ? [] : textsOf(item)));

/** Those in the flow of the page, through any content controls. */
const flowOf = (element: Element): Element[] =>
  element.children.flatMap((item) => (item.name === 'p' ? [item] : item.name === 'tbl' ? [] : flowOf(item)));

const isPlain = ({ name, children: inner }: Element): boolean =>
  PLAIN.includes(name) && (name.endsWith('Pr') || inner.every(isPlain));

const asText = (text: string): string =>
  text
    .split('\n')
    .map((line) => tag('w:t', { 'xml:space': 'preserve' }, escapeXml(line)))
    .join('<w:br/>');

const markOf = (section: string): string =>
  tag('w:p', {}, tag('w:r', {}, asText(MARK.start + section + MARK.end)));

/** Word splits a placeholder over runs at will. Its text goes where it starts, and so takes that run's look. */
function rewritten(texts: readonly Element[], changes: readonly Splice[]): Splice[] {
  let end = 0;
  return texts.flatMap((element) => {
    const start = end;
    end += element.text.length;
    const own = changes.filter((change) => change.start < end && change.end > start);
    const text = own.reduceRight(
      (rest, change) =>
        rest.slice(0, Math.max(change.start - start, 0)) +
        (change.start >= start ? change.text : '') +
        rest.slice(change.end - start),
      element.text,
    );
    return own.length > 0 ? replacing(element, asText(text)) : [];
  });
}

/** A section's properties stand at its end. */
function textTwipsAt(body: Element, at: number): number {
  const properties = everyOf(body, 'sectPr').find(({ start }) => start >= at);
  const figure = (name: string, attribute: string, usual: number): number => {
    const value = Number(child(properties, name)?.attributes[`w:${attribute}`]);
    return value >= 0 ? value : usual;
  };
  const margins = figure('pgMar', 'left', USUAL_TWIPS.margin) + figure('pgMar', 'right', USUAL_TWIPS.margin);
  const width = figure('pgSz', 'w', USUAL_TWIPS.width) - margins - figure('pgMar', 'gutter', 0);
  return Math.max(width / (figure('cols', 'num', 1) || 1), USUAL_TWIPS.margin);
}

/** Word would take what we put in a content control for its prompt, hold it to plain text, or fill it again from a property. */
const freedControls = (root: Element): Splice[] =>
  everyOf(root, 'sdt')
    .filter((control) =>
      everyOf(control, 't')
        .map(({ text }) => text)
        .join('')
        .includes('{{'),
    )
    .flatMap((control) => children(control, 'sdtPr').map((properties) => replacing(properties, '')));

class Filling {
  readonly places: Place[] = [];

  constructor(private readonly known: Placeholders) {}

  private unknown(written: string, isClosed: boolean): InputError {
    const names = [...Object.keys(this.known.fields), ...this.known.sections, REST];
    return new InputError(
      isClosed
        ? `${quote(written)} is not a placeholder that a report has. Those are ${listOf(names.map((name) => `{{${name}}}`))}.`
        : `${quote(written)} is half a placeholder. One has two braces at each end, as in {{FCC ID}}.`,
    );
  }

  private place(section: string, body: Element, at: number): void {
    if (this.places.some((place) => place.section === section))
      throw new InputError(`{{${section}}} stands twice, and a section is printed once.`);
    this.places.push({ section, textTwips: textTwipsAt(body, at) });
  }

  /** `body` is given where the paragraph is in its flow, so that a section may follow it. */
  paragraph(paragraph: Element, body: Element | undefined): Splice[] {
    const texts = textsOf(paragraph);
    const whole = texts.map(({ text }) => text).join('');
    if (whole.includes(MARK.start)) throw damaged('its text holds a control character');
    const changes: Splice[] = [];
    let placed: { section: string; start: number } | undefined;
    for (const { 0: written, 1: name, index: start } of whole.matchAll(PLACEHOLDER)) {
      const key = keyOf(name ?? '');
      const end = start + written.length;
      const field = Object.entries(this.known.fields).find(([label]) => keyOf(label) === key);
      changes.push({ start, end, text: field ? field[1] : '' });
      if (field) continue;
      if (key !== REST && !this.known.sections.includes(key)) throw this.unknown(written, name !== undefined);
      if (!body || whole.slice(end).trim())
        throw new InputError(
          `${written} places a whole section. Put it on a line of its own, outside any table, text box, header or footer.`,
        );
      this.place(key, body, paragraph.start);
      placed = { section: key, start };
    }
    if (!placed) return rewritten(texts, changes);
    const { section } = placed;
    const hasLead = whole.slice(0, placed.start).trim() !== '';
    const endsSection = child(child(paragraph, 'pPr'), 'sectPr') !== undefined;
    if (!hasLead && !endsSection && isPlain(paragraph)) return [replacing(paragraph, markOf(section))];
    // A break that follows the placeholder must follow the section.
    const breaksAfter =
      endsSection || everyOf(paragraph, 'br').some(({ start }) => texts.every((text) => text.start < start));
    return [
      ...rewritten(texts, changes),
      inserting(breaksAfter ? paragraph.start : paragraph.end, markOf(section)),
    ];
  }

  body(body: Element): Splice[] {
    const flow = new Set(flowOf(body));
    const splices = everyOf(body, 'p').flatMap((one) =>
      this.paragraph(one, flow.has(one) ? body : undefined),
    );
    if (this.places.some(({ section }) => section === REST)) return splices;
    const end = child(body, 'sectPr')?.start ?? body.innerEnd;
    this.place(REST, body, end);
    return [...splices, inserting(end, markOf(REST))];
  }
}

/** Gives the places that it marked, in their order. One of them is always `REST`. */
export function fillPlaceholders(pack: Package, known: Placeholders): Place[] {
  const filling = new Filling(known);
  pack.edit(BODY_PART, (root) => {
    const body = child(root, 'body');
    if (!body?.children.length) throw damaged(`${BODY_PART} has no page`);
    return [...freedControls(body), ...filling.body(body)];
  });
  const others = pack.relationships(BODY_PART).filter(({ kind }) => PARTS_WITH_TEXT.includes(kind));
  for (const path of new Set(others.map((part) => part.path)))
    pack.edit(path, (root) => [
      ...freedControls(root),
      ...everyOf(root, 'p').flatMap((one) => filling.paragraph(one, undefined)),
    ]);
  return filling.places;
}
