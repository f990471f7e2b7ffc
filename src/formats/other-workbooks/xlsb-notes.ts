/** The notes on a sheet of an .xlsb. SheetJS passes over any that it cannot read, without a word. */
import type { Position } from '../../sheet/address';
import type { cellBudget } from '../../sheet/sheet';
import { viewOf } from '../bytes';
import type { Note } from '../comments';
import { recordsOf } from './xlsb-records';

const RECORD = { author: 632, note: 635, text: 637 } as const;

const stringAt = (bytes: Uint8Array, at: number): string =>
  new TextDecoder('utf-16le').decode(bytes.subarray(at + 4, at + 4 + 2 * viewOf(bytes).getUint32(at, true)));

export function xlsbNotes(part: Uint8Array, spend: ReturnType<typeof cellBudget>): Note[] {
  const authors: string[] = [];
  const notes: Note[] = [];
  let heading: { position: Position; author?: string } | undefined;
  for (const { type, bytes } of recordsOf(part)) {
    const long = (at: number): number => viewOf(bytes).getUint32(at, true);
    spend(1, 0);
    if (type === RECORD.author) authors.push(stringAt(bytes, 0));
    else if (type === RECORD.note)
      heading = { position: { row: long(4), column: long(12) }, author: authors[long(0)] };
    else if (type === RECORD.text && heading) notes.push({ ...heading, text: stringAt(bytes, 1) });
  }
  return notes;
}
