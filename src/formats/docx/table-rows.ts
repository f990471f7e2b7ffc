/**
 * The rows of Word's tables, written as text. As the library's objects, a cell takes about 8 KB until the file is
 * packed, and a long report has 100,000. So each table gets a mark, and its rows take that place afterwards.
 */
import { ImportedXmlComponent } from 'docx';
import { Package, ROOT } from '../xlsx/package';
import { encoded, escapeXml, tag } from '../xlsx/xml';
import { unzip } from '../xlsx/zip';

export interface WordCell {
  readonly text: string;
  readonly widthTwips: number;
  readonly span?: number;
  readonly styleId: string;
  readonly fill?: string;
}

export interface WordRow {
  readonly cells: readonly WordCell[];
  /** It is printed again at the top of each page. */
  readonly isHeader: boolean;
  readonly leastHeightTwips?: number;
  readonly keepsWithNext: boolean;
}

const MARK = 'rfRows';
const MARKS = new RegExp(`<${MARK} table="(\\d+)" ?/>`);

function cellXml({ text, widthTwips, span, styleId, fill }: WordCell, keepsWithNext: boolean): string {
  const properties = tag(
    'w:tcPr',
    {},
    tag('w:tcW', { 'w:type': 'dxa', 'w:w': widthTwips }),
    span ? tag('w:gridSpan', { 'w:val': span }) : '',
    fill ? tag('w:shd', { 'w:fill': fill, 'w:val': 'clear' }) : '',
    '<w:vAlign w:val="center"/>',
  );
  const style = tag('w:pPr', {}, tag('w:pStyle', { 'w:val': styleId }), keepsWithNext ? '<w:keepNext/>' : '');
  const paragraphs = text
    .split('\n')
    .map((line) =>
      tag('w:p', {}, style, line && tag('w:r', {}, tag('w:t', { 'xml:space': 'preserve' }, escapeXml(line)))),
    );
  return tag('w:tc', {}, properties, ...paragraphs);
}

function rowXml({ cells, isHeader, leastHeightTwips, keepsWithNext }: WordRow): string {
  const properties = tag(
    'w:trPr',
    {},
    '<w:cantSplit/>',
    isHeader ? '<w:tblHeader/>' : '',
    leastHeightTwips ? tag('w:trHeight', { 'w:val': leastHeightTwips, 'w:hRule': 'atLeast' }) : '',
  );
  return tag('w:tr', {}, properties, ...cells.map((cell) => cellXml(cell, keepsWithNext)));
}

export class TableRows {
  private readonly tables: (readonly WordRow[])[] = [];

  /** What to put in a table, in place of these rows. */
  markFor(rows: readonly WordRow[]): ImportedXmlComponent {
    return new ImportedXmlComponent(MARK, { table: String(this.tables.push(rows) - 1) });
  }

  /** Texts and tables' numbers take turns in `parts`. */
  private *withRows(parts: readonly string[]): Generator<string> {
    for (const [index, part] of parts.entries()) {
      if (index % 2 === 0) yield part;
      else for (const row of this.tables[Number(part)] ?? []) yield rowXml(row);
    }
  }

  /** The Word file with its marks replaced. */
  putInto(file: Uint8Array): Uint8Array {
    const pack = new Package(unzip(file));
    for (const { path } of pack.relationships(ROOT, 'officedocument')) {
      const parts = pack.text(path).split(MARKS);
      pack.write(path, () => encoded(this.withRows(parts)));
    }
    return pack.bytes();
  }
}
