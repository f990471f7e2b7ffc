/** The paragraphs and tables of a web page. Test software often saves one under the name .xls. */
import { Parser } from 'htmlparser2';
import { InputError } from '../../engine';
import type { Block, Format, TableCell, TextRun } from './blocks';

const MAX_HTML_ELEMENTS = 500_000;
const MAX_DEPTH = 200;

const BREAKS_LINE = /^(?:br|p|div|li|h[1-6]|caption|pre|table|tr)$/;
const NOT_SHOWN = /^(?:script|style|title|xml|del|rt)$/;

function formatOf(name: string, { style = '', face = '', hidden }: Record<string, string>): Format {
  const isRaised = name === 'sup' || /vertical-align: *super/i.test(style);
  const isLowered = name === 'sub';
  return {
    ...((isRaised || isLowered) && { script: isRaised ? 'super' : 'sub' }),
    ...((name === 's' || name === 'strike' || /line-through(?! *: *none)/i.test(style)) && { struck: true }),
    ...((hidden !== undefined || /display: *none/i.test(style)) && { hidden: true }),
    ...((/^symbol$/i.test(face) || /font-family: *["']?symbol/i.test(style)) && { isSymbol: true }),
  };
}

const spanOf = (attribute: string | undefined): number => Math.max(parseInt(attribute ?? '') || 1, 1);

/** An open element, and where text and cells within it go. */
interface Scope {
  format: Format;
  isSkipped?: boolean;
  isPre?: boolean;
  rows?: TableCell[][];
  lines?: TextRun[][];
}

export function readHtml(html: string): Block[] {
  const blocks: Block[] = [];
  let scope: Scope = { format: {} };
  const enclosing: Scope[] = [];
  let loose: TextRun[] | undefined;
  let count = 0;
  const breakLine = (): void => {
    const { lines } = scope;
    if (!lines) loose = undefined;
    else if (lines.at(-1)?.length) lines.push([]);
  };
  const addText = (text: string): void => {
    const { format, lines } = scope;
    if (!lines && !loose) blocks.push({ line: (loose = []) });
    (lines?.at(-1) ?? loose)?.push({ ...format, text });
  };

  new Parser({
    onopentag(name, attributes) {
      if (++count > MAX_HTML_ELEMENTS || enclosing.length >= MAX_DEPTH)
        throw new InputError(
          `it is too large a web page: the most is ${MAX_HTML_ELEMENTS} elements, ${MAX_DEPTH} deep. Open it in Excel and save it as .xlsx.`,
        );
      if (BREAKS_LINE.test(name)) breakLine();
      const inner = { ...scope, format: { ...scope.format, ...formatOf(name, attributes) } };
      inner.isSkipped ||= NOT_SHOWN.test(name);
      inner.isPre ||= name === 'pre';
      if (name === 'table') {
        inner.rows = [];
        inner.lines = undefined;
        blocks.push({ rows: inner.rows });
      } else if (name === 'tr') inner.rows?.push([]);
      else if (name === 'td' || name === 'th') {
        if (inner.rows?.length === 0) inner.rows.push([]);
        inner.lines = [[]];
        const cell = {
          lines: inner.lines,
          across: spanOf(attributes.colspan),
          down: spanOf(attributes.rowspan),
        };
        inner.rows?.at(-1)?.push(cell);
      }
      enclosing.push(scope);
      scope = inner;
    },
    onclosetag(name) {
      scope = enclosing.pop() ?? scope;
      if (BREAKS_LINE.test(name)) breakLine();
    },
    ontext(text) {
      const { isSkipped, isPre } = scope;
      if (isSkipped) return;
      (isPre ? text.split(/\r?\n/) : [text.replace(/[ \t\r\n]+/g, ' ')]).forEach((piece, index) => {
        if (index > 0) breakLine();
        addText(piece);
      });
    },
  }).end(html);
  return blocks;
}
