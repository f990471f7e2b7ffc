/** Walks the records of an .xls file, of Excel 5 or later, for its appearance and comments. */
import { InputError } from '../../engine';
import { cellBudget } from '../../sheet/sheet';
import { viewOf } from '../bytes';
import type { Font } from '../rich-text';
import { fontAt, type FontChanges, namesSymbol, SheetAppearance } from './appearance';
import { XlsNotes } from './xls-notes';

const RECORD = {
  begin: 0x809,
  end: 0x0a,
  password: 0x2f,
  font: 0x31,
  style: 0xe0,
  sheet: 0x85,
  strings: 0xfc,
  more: 0x3c,
  row: 0x208,
  columns: 0x7d,
  sharedText: 0xfd,
  richText: 0xd6,
  numbers: 0xbd,
} as const;
/** A formula, a number in two forms, a text, and a boolean or error. */
const PLAIN_CELLS = [0x06, 0x203, 0x27e, 0x204, 0x205];
const EXCEL_97 = 0x600;

function* recordsOf(stream: Uint8Array, from: number): Generator<{ type: number; bytes: Uint8Array }> {
  const view = viewOf(stream);
  // A chart within a sheet has a beginning and an end of its own.
  let depth = 0;
  for (let at = from; at + 4 <= stream.length;) {
    const type = view.getUint16(at, true);
    const next = at + 4 + view.getUint16(at + 2, true);
    if (type === RECORD.begin) depth++;
    else if (type === RECORD.end && --depth <= 0) return;
    else if (depth === 1) yield { type, bytes: stream.subarray(at + 4, next) };
    at = next;
  }
  throw new RangeError('The records break off');
}

/** The font changes of each shared string. The table runs on over many records, and may break within a string. */
function readStrings(
  pieces: readonly DataView[],
  fontOf: (index: number) => Font | undefined,
): Map<number, FontChanges> {
  const found = new Map<number, FontChanges>();
  let [piece, at] = [0, 8];
  const current = (): DataView => {
    const data = pieces[piece];
    if (!data) throw new RangeError('The strings break off');
    return data;
  };
  const left = (): number => current().byteLength - at;
  const byte = (): number => {
    while (left() <= 0) [piece, at] = [piece + 1, -left()];
    return current().getUint8(at++);
  };
  const word = (): number => byte() + 256 * byte();

  for (let index = 0; piece < pieces.length - 1 || left() > 0; index++) {
    let letters = word();
    let flags = byte();
    const runs = flags & 8 ? word() : 0;
    const phonetic = flags & 4 ? word() + 65_536 * word() : 0;
    for (;;) {
      const size = flags & 1 ? 2 : 1;
      const here = Math.min(letters, Math.floor(left() / size));
      at += here * size;
      if ((letters -= here) === 0) break;
      // The rest of the letters are in the next record, which says anew how wide they are.
      [piece, at] = [piece + 1, 0];
      flags = byte();
    }
    if (runs > 0)
      found.set(
        index,
        Array.from({ length: runs }, () => [word(), fontOf(word())]),
      );
    at += phonetic;
    while (left() < 0) [piece, at] = [piece + 1, -left()];
  }
  return found;
}

export const isBeforeExcel97 = (stream: Uint8Array): boolean =>
  viewOf(stream).getUint16(4, true) !== EXCEL_97;

/** In the order of the sheets. It throws a RangeError where a record is cut short. */
export function xlsAppearance(stream: Uint8Array): SheetAppearance[] {
  const fonts: Font[] = [];
  const styleFonts: number[] = [];
  const starts: number[] = [];
  const pieces: DataView[] = [];
  // There is no font 4.
  const fontOf = (index: number): Font | undefined => fonts[index > 4 ? index - 1 : index];
  let isInStrings = false;
  for (const { type, bytes } of recordsOf(stream, 0)) {
    isInStrings = type === RECORD.strings || (isInStrings && type === RECORD.more);
    if (isInStrings) pieces.push(viewOf(bytes));
    else if (type === RECORD.font) fonts.push(fontAt(viewOf(bytes), 8, namesSymbol(bytes)));
    else if (type === RECORD.style) styleFonts.push(viewOf(bytes).getUint16(0, true));
    else if (type === RECORD.sheet) starts.push(viewOf(bytes).getUint32(0, true));
    else if (type === RECORD.password)
      throw new InputError(
        'it is encrypted, or its structure is protected. Open it in Excel, remove the password or the protection, and save a copy.',
      );
  }
  const strings = pieces.length > 0 ? readStrings(pieces, fontOf) : undefined;

  const spend = cellBudget();
  if (new Set(starts).size < starts.length) throw new RangeError('Two sheets are one');
  return starts.map((start) => {
    const appearance = new SheetAppearance(spend);
    const notes = isBeforeExcel97(stream) ? undefined : new XlsNotes();
    for (const { type, bytes } of recordsOf(stream, start)) {
      const data = viewOf(bytes);
      const word = (at: number): number => data.getUint16(at, true);
      const fontIn = (at: number): Font | undefined => fontOf(styleFonts[word(at)] ?? 0);
      spend(0, 1);
      if (type === RECORD.row && (word(12) & 0x20 || word(6) === 0)) appearance.hiddenRows.add(word(0));
      else if (type === RECORD.columns && (word(8) & 1 || word(4) === 0))
        appearance.hideColumns(word(0), word(2));
      else if (PLAIN_CELLS.includes(type)) appearance.addCell(word(0), word(2), fontIn(4));
      else if (type === RECORD.sharedText)
        appearance.addCell(word(0), word(2), fontIn(4), strings?.get(data.getUint32(6, true)));
      else if (type === RECORD.numbers) {
        for (let at = 4; at + 6 <= bytes.length; at += 6)
          appearance.addCell(word(0), word(2) + (at - 4) / 6, fontIn(at));
      } else if (type === RECORD.richText && isBeforeExcel97(stream)) {
        const runs = viewOf(bytes.subarray(9 + word(6)));
        const changes = Array.from(
          { length: runs.byteLength >> 1 },
          (_, run) => [runs.getUint8(2 * run), fontOf(runs.getUint8(2 * run + 1))] as const,
        );
        appearance.addCell(word(0), word(2), fontIn(4), changes);
      } else notes?.take(type, bytes);
    }
    appearance.notes = notes?.notes ?? [];
    return appearance;
  });
}
