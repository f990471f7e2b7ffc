/** The records of a part of an .xlsb file. */

export function* recordsOf(part: Uint8Array): Generator<{ type: number; bytes: Uint8Array }> {
  let at = 0;
  const number = (mostBytes: number): number => {
    let value = 0;
    for (let index = 0; index < mostBytes; index++) {
      const byte = part[at++] ?? 0;
      value += (byte & 0x7f) << (7 * index);
      if (byte < 0x80) break;
    }
    return value;
  };
  while (at < part.length) {
    const type = number(2);
    const length = number(4);
    if (at + length > part.length) throw new RangeError('A record is cut short');
    yield { type, bytes: part.subarray(at, (at += length)) };
  }
}
