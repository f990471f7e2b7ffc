/**
 * V8 lets its heap grow to several times what is live. Collecting sooner keeps a large workbook under 1 GB, but it costs
 * time, so a small one is spared.
 */
import { setFlagsFromString } from 'node:v8';
import type { Book } from '../sheet/sheet';

const LARGE = { bytes: 2 ** 20, rows: 50_000 };

const growBy = (percent: number): void => setFlagsFromString(`--heap-growing-percent=${percent}`);

export function restrainHeapToRead(fileBytes: number): void {
  if (fileBytes > LARGE.bytes) growBy(40);
}

/** An update holds the audit, the formulas and their results at once. */
export function restrainHeapToUpdate({ sheets }: Book): void {
  if (sheets.some(({ rows }) => rows.length > LARGE.rows)) growBy(10);
}
