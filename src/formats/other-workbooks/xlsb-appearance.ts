/** Walks the records of an .xlsb file for its appearance and comments. */
import { cellBudget } from '../../sheet/sheet';
import { viewOf } from '../bytes';
import type { Font } from '../rich-text';
import type { Package } from '../xlsx/package';
import { pathsOf, readThreads } from '../xlsx/read-comments';
import { fontAt, type FontChanges, namesSymbol, SheetAppearance } from './appearance';
import { xlsbNotes } from './xlsb-notes';
import { recordsOf } from './xlsb-records';

const RECORD = {
  row: 0,
  sharedText: 7,
  string: 19,
  font: 43,
  style: 47,
  columns: 60,
  richText: 62,
  sheet: 156,
  cellStyles: 617,
} as const;
/** Filled cells; and their short forms, which follow the cell before and so give no column. */
const isCell = (type: number): boolean => (type >= 2 && type <= 11) || type === RECORD.richText;
const isShortCell = (type: number): boolean => type >= 12 && type <= 18;
const BLANK = 1;
const SHORT_BLANK = 12;
const SHORT_SHARED_TEXT = 18;

function changesIn(text: Uint8Array, fonts: readonly Font[]): FontChanges | undefined {
  const data = viewOf(text);
  if (!(data.getUint8(0) & 1)) return undefined;
  const changes: [number, Font | undefined][] = [];
  const start = 9 + 2 * data.getUint32(1, true);
  for (let at = start; at < start + 4 * data.getUint32(start - 4, true); at += 4)
    changes.push([data.getUint16(at, true), fonts[data.getUint16(at + 2, true)]]);
  return changes;
}

/** In the order of the sheets. It throws a RangeError where a record is cut short. */
export function xlsbAppearance(pack: Package, path: string): SheetAppearance[] {
  const parts = pack.relationships(path);
  const recordsIn = (kind: string): ReturnType<typeof recordsOf> => {
    const part = parts.find((candidate) => candidate.kind === kind);
    return recordsOf(part ? pack.content(part.path) : new Uint8Array());
  };
  const fonts: Font[] = [];
  let styleFonts: (Font | undefined)[] = [];
  for (const { type, bytes } of recordsIn('styles')) {
    if (type === RECORD.font) fonts.push(fontAt(viewOf(bytes), 6, namesSymbol(bytes)));
    else if (type === RECORD.cellStyles) styleFonts = [];
    else if (type === RECORD.style) styleFonts.push(fonts[viewOf(bytes).getUint16(4, true)]);
  }
  const strings: (FontChanges | undefined)[] = [];
  const spendOnStrings = cellBudget();
  const spend = cellBudget();
  for (const { type, bytes } of recordsIn('sharedstrings')) {
    spendOnStrings(1, 0);
    if (type === RECORD.string) strings.push(changesIn(bytes, fonts));
  }

  const readSheet = (part: Uint8Array): SheetAppearance => {
    const appearance = new SheetAppearance(spend);
    let [row, column] = [0, 0];
    for (const { type, bytes } of recordsOf(part)) {
      const data = viewOf(bytes);
      const long = (at: number): number => data.getUint32(at, true);
      spend(0, 1);
      if (type === RECORD.row) {
        [row, column] = [long(0), -1];
        if (data.getUint8(11) & 0x10) appearance.hiddenRows.add(row);
      } else if (type === RECORD.columns && data.getUint8(16) & 1) appearance.hideColumns(long(0), long(4));
      else if (type === BLANK || isCell(type) || isShortCell(type)) {
        const at = isShortCell(type) ? 0 : 4;
        column = isShortCell(type) ? column + 1 : long(0);
        if (type === BLANK || type === SHORT_BLANK) continue;
        const isShared = type === RECORD.sharedText || type === SHORT_SHARED_TEXT;
        const changes = isShared
          ? strings[long(at + 4)]
          : type === RECORD.richText
            ? changesIn(bytes.subarray(8), fonts)
            : undefined;
        appearance.addCell(row, column, styleFonts[long(at) & 0xffffff], changes);
      }
    }
    return appearance;
  };

  const appearances: SheetAppearance[] = [];
  for (const { type, bytes } of recordsOf(pack.content(path))) {
    if (type !== RECORD.sheet) continue;
    const id = new TextDecoder('utf-16le').decode(
      bytes.subarray(12, 12 + 2 * viewOf(bytes).getInt32(8, true)),
    );
    const part = parts.find((candidate) => candidate.id === id && candidate.kind === 'worksheet');
    const appearance = readSheet(part ? pack.content(part.path) : new Uint8Array());
    const links = part ? pack.relationships(part.path) : [];
    appearance.notes = pathsOf(pack, links, 'comments').flatMap((notes) =>
      xlsbNotes(pack.content(notes), spend),
    );
    appearance.threads = readThreads(pack, links, spend);
    appearances.push(appearance);
  }
  return appearances;
}
