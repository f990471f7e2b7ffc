/** When V8 collects garbage. Left to itself, it lets the heap grow to four times what is live. */
import { setFlagsFromString } from 'node:v8';

const LARGE_FILE_BYTES = 2 ** 20;
/** How far the heap may outgrow what was live at the last collection, in per cent. */
const GROWTH = { freely: 1000, sparingly: 40, barely: 10 };

const grow = (how: keyof typeof GROWTH): void => setFlagsFromString(`--heap-growing-percent=${GROWTH[how]}`);

/** Nearly all that an audit makes lives until it ends, so on a small file collecting is time wasted. Call it before reading. */
export function spareTimeOverMemory(): void {
  grow('freely');
  // New objects get their full room at once, and are not copied at each step on the way to it.
  setFlagsFromString('--semi-space-growth-factor=16');
}

export function restrainHeapToRead(fileBytes: number): void {
  if (fileBytes > LARGE_FILE_BYTES) grow('sparingly');
}

/** A long report is far larger than the table that it is made from. */
export const restrainHeapToReport = (): void => grow('sparingly');

const LARGE_SHEET_ROWS = 50_000;

/** An update holds the audit, the formulas and their results at once. */
export function restrainHeapToUpdate(rows: number): void {
  if (rows > LARGE_SHEET_ROWS) grow('barely');
}
