/** Writes a document as a Word file. Load this module with import(): the library is large. */
import * as docx from 'docx';
import type { CellValue } from '../../input/cell';
import type { Document, Item } from '../../sheet/document/document';
import { TableRows } from './table-rows';
import { MARGIN_TWIPS, PAGE_TWIPS, repeatedStyle, WordDrawing } from './word-drawing';
import { BASE_STYLES, NUMBERING, stylesWith } from './word-styles';

/** `valueOf` gives each item's text or figure, with its formula worked out. */
export async function writeDocument(
  document: Document,
  valueOf: (item: Item) => CellValue,
): Promise<Uint8Array> {
  const tableRows = new TableRows();
  const drawing = new WordDrawing(document, valueOf, tableRows);
  const { title, runningHead } = document;
  const file = new docx.Document({
    title,
    creator: '',
    lastModifiedBy: '',
    externalStyles: BASE_STYLES,
    styles: stylesWith(runningHead.map((_, index) => repeatedStyle(index))),
    numbering: NUMBERING,
    sections: [
      {
        properties: {
          page: {
            size: PAGE_TWIPS,
            margin: {
              top: 1200,
              bottom: 1200,
              left: MARGIN_TWIPS,
              right: MARGIN_TWIPS,
              header: 600,
              footer: 600,
            },
          },
        },
        headers: { default: drawing.header() },
        footers: { default: drawing.footer() },
        children: [drawing.title(), ...drawing.blocks(document.blocks)],
      },
    ],
  });
  return tableRows.putInto(new Uint8Array(await docx.Packer.toArrayBuffer(file)));
}
