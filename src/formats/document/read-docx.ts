/** The paragraphs and tables of a Word document, with its tracked changes accepted. */
import { bookmarksOf, REPORT_TITLE, SECTIONS } from '../../sheet/document/document';
import { isSymbolFace } from '../rich-text';
import type { Package } from '../xlsx/package';
import { child, children, descendants, type Element } from '../xlsx/xml';
import type { Block, Format, Line, TableCell, TextRun } from './blocks';

/** Deleted or moved away; a second copy for older readers; and phonetic guides. */
const NOT_READ = new Set(['del', 'moveFrom', 'Fallback', 'rt', 'pPr', 'sdtPr', 'rPrChange']);
/** The elements that say something with no content. All other empty ones are dropped as they are parsed. */
const MARKS = new Set(
  'tc tr p t tab br cr sym noBreakHyphen strike dstrike vanish vertAlign position rStyle rFonts gridSpan gridBefore vMerge del bookmarkStart'.split(
    ' ',
  ),
);

const attributeOf = (element: Element | undefined, name = 'val'): string | undefined =>
  element?.attributes[element.prefix + name];

function formatOf(properties: Element | undefined): Format {
  const flag = (name: string): boolean | undefined => {
    const element = child(properties, name);
    return element && !['0', 'false', 'off'].includes(attributeOf(element) ?? '');
  };
  const alignment = attributeOf(child(properties, 'vertAlign'));
  // Text may also be raised by hand, in half points.
  const isRaised = alignment === 'superscript' || Number(attributeOf(child(properties, 'position'))) >= 6;
  const struck = flag('strike') || (flag('dstrike') ?? flag('strike'));
  const hidden = flag('vanish');
  return {
    ...(struck !== undefined && { struck }),
    ...(hidden !== undefined && { hidden }),
    ...((alignment || isRaised) && {
      script: isRaised ? 'super' : alignment === 'subscript' ? 'sub' : undefined,
    }),
    ...(isSymbolFace(attributeOf(child(properties, 'rFonts'), 'ascii')) && { isSymbol: true }),
  };
}

/** The children of one kind, through any content controls and other wrappers. */
const within = (element: Element, ...names: string[]): Element[] =>
  element.children.flatMap((item) =>
    names.includes(item.name) ? [item] : NOT_READ.has(item.name) ? [] : within(item, ...names),
  );

const CHARACTERS: Record<string, string> = { tab: '\t', noBreakHyphen: '-', br: '\n', cr: '\n' };

class DocumentReader {
  constructor(private readonly styles: ReadonlyMap<string | undefined, Format>) {}

  private runsOfRun(run: Element): TextRun[] {
    // In an equation a run has two sets of properties, and Word's own come last.
    const properties = children(run, 'rPr').at(-1);
    const format = { ...this.styles.get(attributeOf(child(properties, 'rStyle'))), ...formatOf(properties) };
    return run.children.flatMap((item) => {
      if (item.name === 'ruby') return this.runsIn(item);
      if (item.name !== 'sym')
        return { ...format, text: item.name === 't' ? item.text : (CHARACTERS[item.name] ?? '') };
      const text = String.fromCharCode(parseInt(attributeOf(item, 'char') ?? '', 16) || 0xfffd);
      return { ...format, text, isSymbol: isSymbolFace(attributeOf(item, 'font')) };
    });
  }

  /** An equation is written out on one line. */
  private runsIn(element: Element): TextRun[] {
    if (NOT_READ.has(element.name)) return [];
    if (element.name === 'r') return this.runsOfRun(element);
    const runs = element.children.flatMap((item) => this.runsIn(item));
    const text = runs.map((run) => run.text).join('');
    const bracketed = /^[\p{L}\d.]*$/u.test(text) ? text : `(${text})`;
    switch (element.name) {
      case 'den':
        return [{ text: `/${/^[\d.]+$|^\p{L}+$/u.test(text) ? text : `(${text})`}` }];
      case 'num':
        return [{ text: bracketed }];
      case 'sup':
        return [{ text: text && `^${bracketed}` }];
      case 'sub':
        return [{ text, script: 'sub' }];
      case 'rad':
        return [{ text: `√(${text})` }];
      case 'd':
        return [{ text: `(${text})` }];
      default:
        return runs;
    }
  }

  private linesOf(paragraph: Element): Line[] {
    let line: TextRun[] = [];
    const lines = [line];
    for (const run of this.runsIn(paragraph)) {
      if (run.text === '\n') lines.push((line = []));
      else line.push(run);
    }
    return lines;
  }

  /** A table within a cell follows the table that holds it. */
  private tableBlocks(table: Element): Block[] {
    const nested: Block[][] = [];
    const above = new Map<number, TableCell>();
    const kept = within(table, 'tr').filter((row) => !child(child(row, 'trPr'), 'del'));
    const rows = kept.map((row) => {
      const count = (element: Element | undefined): number =>
        Math.max(Math.trunc(Number(attributeOf(element))) || 0, 0);
      let column = count(child(child(row, 'trPr'), 'gridBefore'));
      const cells: TableCell[] = column > 0 ? [{ lines: [], across: column, down: 1 }] : [];
      for (const element of within(row, 'tc')) {
        const properties = child(element, 'tcPr');
        const blocks = this.blocksIn(element);
        const lines = blocks.flatMap((block) => ('line' in block ? [block.line] : []));
        nested.push(blocks.filter((block) => 'rows' in block));
        const cell = { lines, across: count(child(properties, 'gridSpan')) || 1, down: 1 };
        const merge = child(properties, 'vMerge');
        const head = merge && attributeOf(merge) !== 'restart' ? above.get(column) : undefined;
        if (head) head.down++;
        else cells.push(cell);
        above.set(column, head ?? cell);
        column += cell.across;
      }
      return cells;
    });
    return [{ rows }, ...nested.flat()];
  }

  private blocksIn(container: Element): Block[] {
    return this.blocksOf(within(container, 'p', 'tbl'));
  }

  blocksOf(elements: readonly Element[]): Block[] {
    return elements.flatMap((element) =>
      element.name === 'tbl'
        ? this.tableBlocks(element)
        : [
            ...this.linesOf(element).map((line) => ({ line })),
            ...within(element, 'txbxContent').flatMap((box) => this.blocksIn(box)),
          ],
    );
  }
}

/** A report of ours on a lab's template, put in our own order. The template's text goes last, so that it changes no figure. */
function inReportOrder(root: Element, elements: readonly Element[]): Element[] | undefined {
  const marks = new Map(
    descendants(root, 'bookmarkStart').map((mark) => [attributeOf(mark, 'name'), mark.start]),
  );
  const starts = SECTIONS.flatMap((section, rank) => {
    const { start, end } = bookmarksOf(section);
    const from = marks.get(start);
    // One that has lost its end runs on to the next.
    return from === undefined ? [] : { rank, from, to: marks.get(end) ?? Infinity };
  }).sort((a, b) => a.from - b.from);
  const rankOf = ({ start, end }: Element): number => {
    const section = starts.findLast(({ from }) => from < end);
    return section && start < section.to ? section.rank : SECTIONS.length;
  };
  return starts.length > 0 ? [...elements].sort((a, b) => rankOf(a) - rankOf(b)) : undefined;
}

export function readDocx(pack: Package, path: string): Block[] {
  const styles = pack
    .relationships(path, 'styles')
    .flatMap((part) => children(pack.xml(part.path), 'style'))
    .map((style) => [attributeOf(style, 'styleId'), formatOf(child(style, 'rPr'))] as const);
  const root = pack.xml(path, ({ name, children: inner }) => inner.length === 0 && !MARKS.has(name));
  const reader = new DocumentReader(new Map(styles));
  const elements = within(root, 'p', 'tbl');
  const ordered = inReportOrder(root, elements);
  return ordered
    ? [{ line: [{ text: REPORT_TITLE }] }, ...reader.blocksOf(ordered)]
    : reader.blocksOf(elements);
}
