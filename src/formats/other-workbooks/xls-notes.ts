/** The notes on a sheet of an .xls, of Excel 97 or later. SheetJS can run a note's text on into the record of its fonts. */
import { viewOf } from '../bytes';
import type { Note } from '../comments';

const RECORD = { note: 0x1c, more: 0x3c, object: 0x5d, text: 0x1b6 } as const;

/** Letters, after the byte that says whether each takes one byte or two. */
function lettersIn(bytes: Uint8Array): string {
  const [flags = 0] = bytes;
  const data = viewOf(bytes);
  const codes =
    flags & 1
      ? Array.from({ length: (bytes.length - 1) >> 1 }, (_, index) => data.getUint16(1 + 2 * index, true))
      : [...bytes.subarray(1)];
  return codes.map((code) => String.fromCharCode(code)).join('');
}

/** A note gives its cell and author, and the id of an earlier drawing object that holds its text. */
export class XlsNotes {
  readonly notes: Note[] = [];
  private readonly texts = new Map<number, string>();
  private objectId = 0;
  private lettersLeft = 0;

  take(type: number, bytes: Uint8Array): void {
    const word = (at: number): number => viewOf(bytes).getUint16(at, true);
    if (type === RECORD.object) {
      this.objectId = word(6);
      this.lettersLeft = 0;
    } else if (type === RECORD.text) this.lettersLeft = word(10);
    else if (type === RECORD.more && this.lettersLeft > 0) {
      const piece = lettersIn(bytes).slice(0, this.lettersLeft);
      this.texts.set(this.objectId, (this.texts.get(this.objectId) ?? '') + piece);
      this.lettersLeft -= piece.length;
    } else if (type === RECORD.note) {
      this.notes.push({
        position: { row: word(0), column: word(2) },
        author: lettersIn(bytes.subarray(10)).slice(0, word(8)),
        text: this.texts.get(word(6)) ?? '',
      });
      // Each text is given once, so that many notes cannot multiply a long one.
      this.texts.delete(word(6));
    }
  }
}
