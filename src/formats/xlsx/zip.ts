/**
 * Reads and writes the zip container. The directory is walked here because fflate's
 * own reader neither checks checksums nor stops an entry that unpacks to more than it declares.
 */
import { buf as crc32 } from 'crc-32';
import { Zip, type ZipInputFile } from 'fflate';
import { InputError, sum } from '../../engine';
import { MB, viewOf } from '../bytes';
import { damaged, orDamaged } from '../damaged';
import { deflater, inflate } from './deflate';

const MAX_UNPACKED_BYTES = 400 * MB;
const DEFLATED = 8;
const SIGNATURES = { entry: 0x02014b50, end: 0x06054b50, end64: 0x06064b50 };
/** A size or offset that is too large for its field, and stands in the zip64 extra field instead. */
const ESCAPE = 0xffffffff;

export const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && (bytes[2] ?? 0xff) < 9;

interface Entry {
  readonly name: string;
  readonly flags: number;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packed: Uint8Array;
}

function readDirectory(bytes: Uint8Array): Entry[] {
  const view = viewOf(bytes);
  const u16 = (at: number): number => view.getUint16(at, true);
  const u32 = (at: number): number => view.getUint32(at, true);
  const u64 = (at: number): number => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (u32(end) !== SIGNATURES.end) end--;

  const entries: Entry[] = [];
  let at = u32(end + 16) === ESCAPE ? u64(u64(end - 12) + 48) : u32(end + 16);
  while (u32(at) === SIGNATURES.entry) {
    const nameEnd = at + 46 + u16(at + 28);
    let extra = nameEnd;
    const [size = 0, packedSize = 0, header = 0] = [u32(at + 24), u32(at + 20), u32(at + 42)].map(
      (value, index, fields) => {
        if (value !== ESCAPE) return value;
        while (u16(extra) !== 1) extra += 4 + u16(extra + 2);
        return u64(extra + 4 + 8 * fields.slice(0, index).filter((field) => field === ESCAPE).length);
      },
    );
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, nameEnd));
    entries.push({
      name,
      flags: u16(at + 8),
      method: u16(at + 10),
      crc: u32(at + 16),
      size,
      packed: bytes.subarray(start, start + packedSize),
    });
    at = nameEnd + u16(at + 30) + u16(at + 32);
  }
  if (u32(at) !== SIGNATURES.end && u32(at) !== SIGNATURES.end64)
    throw new RangeError('The directory breaks off');
  return entries;
}

export function unzip(bytes: Uint8Array): Map<string, Uint8Array> {
  const entries = orDamaged('it is cut short or its directory is broken', () => readDirectory(bytes));
  if (entries.some(({ flags }) => flags & 1))
    throw new InputError('it is an encrypted zip file. Extract the workbook from it first.');
  if (sum(entries.map(({ size, packed }) => Math.max(size, packed.length))) > MAX_UNPACKED_BYTES) {
    throw new InputError(
      `it unpacks to more than ${MAX_UNPACKED_BYTES / MB} MB. Copy the sheets that you need to a new workbook.`,
    );
  }
  const parts = new Map<string, Uint8Array>();
  for (const entry of entries.filter(({ name }) => !name.endsWith('/'))) {
    const part =
      entry.method === 0
        ? entry.packed
        : orDamaged(`${entry.name} does not unpack`, () => inflate(entry.packed, entry.size));
    if (crc32(part) >>> 0 !== entry.crc) throw damaged(`${entry.name} fails its checksum`);
    parts.set(entry.name, part);
  }
  return parts;
}

export function joinChunks(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(sum(chunks.map(({ length }) => length)));
  let length = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, length);
    length += chunk.length;
  }
  return bytes;
}

/** Each part comes in chunks and is compressed as it comes, so a large sheet is never in memory whole. */
export function zip(parts: Iterable<readonly [string, Iterable<Uint8Array>]>): Uint8Array {
  const output: Uint8Array[] = [];
  const archive = new Zip((error, chunk) => {
    if (error) throw error;
    output.push(chunk);
  });
  for (const [name, chunks] of parts) {
    // A fixed date, so that the same parts always give the same bytes.
    const entry: ZipInputFile = {
      filename: name,
      compression: DEFLATED,
      size: 0,
      crc: 0,
      mtime: new Date(2020, 0, 1),
    };
    archive.add(entry);
    const push = deflater((packed) => entry.ondata?.(null, new Uint8Array(packed), false));
    for (const chunk of chunks) {
      entry.size += chunk.length;
      entry.crc = crc32(chunk, entry.crc);
      push(chunk, false);
    }
    push(new Uint8Array(), true);
    entry.ondata?.(null, new Uint8Array(), true);
  }
  archive.end();
  return joinChunks(output);
}
