/** Bytes to text, in whichever encoding a lab's tools saved them. */
import { InputError } from '../../engine';
import { startsWith } from '../bytes';
import { decodeAs, encodingNamed, guessEncoding } from './encodings';

export const NOT_A_SPREADSHEET = 'Save the table from your spreadsheet as .xlsx or .csv.';

/** With no byte-order mark, UTF-16 still shows in the zero half of its Latin letters. */
function utf16Of(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  const head = bytes.subarray(0, 1000);
  const zeros = (parity: number): number =>
    head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zeros(1) > head.length / 4 && zeros(0) < head.length / 20) return 'utf-16le';
  return zeros(0) > head.length / 4 && zeros(1) < head.length / 20 ? 'utf-16be' : undefined;
}

/** Old tools end a text file with Ctrl-Z, or pad it with zeros. */
function lengthUnpadded(length: number, codeAt: (index: number) => number | undefined): number {
  while (length > 0 && [0, 0x1a].includes(codeAt(length - 1) ?? 0)) length--;
  return length;
}

function refuseOtherKinds(start: string): void {
  if (start.startsWith('%PDF'))
    throw new InputError(
      'it is a PDF file, not a spreadsheet. Save its tables as text, or paste them into a text file.',
    );
  if (/^\s*(\{\\rtf|\{\s*"|\[\s*\{)/.test(start))
    throw new InputError(`it is JSON or an RTF document, not a spreadsheet. ${NOT_A_SPREADSHEET}`);
  if (/(?![\t\n\v\f\r\x80-\x9f])\p{Cc}/u.test(start))
    throw new InputError(`it is not a spreadsheet or a text table. ${NOT_A_SPREADSHEET}`);
}

/** What a file marks as its encoding wins over `encoding`, and that over what a web page or XML declares, or a guess. */
export function decodeText(bytes: Uint8Array, encoding?: string): string {
  const utf16 = utf16Of(bytes);
  if (utf16) {
    const text = new TextDecoder(utf16).decode(bytes);
    const unpadded = text.slice(
      0,
      lengthUnpadded(text.length, (index) => text.charCodeAt(index)),
    );
    refuseOtherKinds(unpadded.slice(0, 10_000));
    return unpadded;
  }
  const content = bytes.subarray(
    0,
    lengthUnpadded(bytes.length, (index) => bytes[index]),
  );
  const start = new TextDecoder().decode(content.subarray(0, 10_000));
  refuseOtherKinds(start);
  const isMarked = startsWith(bytes, [0xef, 0xbb, 0xbf]);
  if (isMarked) return new TextDecoder().decode(content);

  const unicode = encoding ? undefined : decodeAs(content, 'utf-8');
  if (unicode !== undefined) return unicode;
  const declared = /^\s*<[^]*?\b(?:charset|encoding)=["']?([\w-]+)/i.exec(start)?.[1];
  const chosen = encodingNamed(encoding ?? declared ?? guessEncoding(content));
  const text = decodeAs(content, chosen);
  if (text === undefined)
    throw new InputError(
      `it is not valid ${chosen} text. Name its encoding with --encoding, or save it as UTF-8.`,
    );
  return text;
}
