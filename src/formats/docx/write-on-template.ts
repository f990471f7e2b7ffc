/** Writes a document into a lab's own Word file. Load this module with import(): the library is large. */
import { type FileChild, type IPatch, patchDocument } from 'docx';
import { at } from '../../engine';
import type { CellValue } from '../../input/cell';
import {
  bookmarksOf,
  type Document,
  type Item,
  type Section,
  SECTIONS,
  text,
} from '../../sheet/document/document';
import { Package } from '../xlsx/package';
import { unzip } from '../xlsx/zip';
import { lendStyles } from './lend-styles';
import { fillPlaceholders, MARK, REST } from './placeholders';
import { TableRows } from './table-rows';
import { openTemplate } from './template';
import { WordDrawing, writable } from './word-drawing';
import { styleId } from './word-styles';
import { writeDocument } from './write-document';

/** A template's font is unknown. This is room for Arial, which is wider than ours. */
const DIGIT_TWIPS = 94;

export interface Template {
  /** Every message about it starts with this. */
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** `fields` has the text for each label that the template may hold. No section is ever left out. */
export async function writeOnTemplate(
  document: Document,
  valueOf: (item: Item) => CellValue,
  { name, bytes }: Template,
  fields: Readonly<Record<string, string>>,
): Promise<Uint8Array> {
  const pack = at(name, () => openTemplate(bytes));
  const texts = Object.fromEntries(Object.entries(fields).map(([label, value]) => [label, writable(value)]));
  const places = at(name, () => fillPlaceholders(pack, { fields: texts, sections: SECTIONS }));
  const ours = new Package(unzip(await writeDocument({ ...document, blocks: [] }, valueOf)));
  const idOf = lendStyles(pack, ours);

  const tableRows = new TableRows();
  const unplaced = SECTIONS.filter((section) => !places.some((place) => place.section === section));
  const patches = places.map(({ section, textTwips }, index): [string, IPatch] => {
    const styleOf = (style: string): string => idOf(styleId(style));
    const drawing = new WordDrawing(document, valueOf, tableRows, {
      textTwips,
      digitTwips: DIGIT_TWIPS,
      styleOf,
    });
    const draw = (one: Section): FileChild[] => {
      const blocks = document.blocks.filter((block) => block.section === one);
      return drawing.blocks(blocks, bookmarksOf(one));
    };
    const children =
      section === REST
        ? [
            // Once a section has been printed, it is too late for a title.
            ...(index === 0 ? [drawing.title()] : []),
            ...unplaced.flatMap(draw),
            ...drawing.blocks([text(`${document.footer}.`, 'note')]),
          ]
        : SECTIONS.filter((one) => one === section).flatMap(draw);
    return [section, { type: 'file', children }];
  });
  const patched = await patchDocument({
    outputType: 'uint8array',
    data: pack.bytes(),
    placeholderDelimiters: MARK,
    patches: Object.fromEntries(patches),
  });
  return tableRows.putInto(patched);
}
