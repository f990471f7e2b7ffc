/** Recognises the rows that head a table. */
import { RfError } from '../engine';
import { type CellValue, isUnused, isZero } from './cell';
import { type Header, PER_BANDWIDTH, readHeader } from './header';
import { isPosition } from './header-meaning';
import { parseTyped } from './typed';
import { findUnit } from './unit';

/** In a table, a 0 may be how Excel sent a blank. */
export const isEmpty = (value: CellValue | undefined): boolean => isZero(value) || isUnused(value);

export const isWords = (value: CellValue | undefined): value is string =>
  typeof value === 'string' && !isUnused(value) && !isFigure(value);

/** Whether a cell starts like a number and holds a figure or a range, however doubtful. */
export function isFigure(value: CellValue | undefined): boolean {
  if (typeof value !== 'string') return typeof value === 'number';
  if (!/^[\s(<>≤≥±+\-−–.,]*\d/.test(value)) return false;
  try {
    return (
      /^[\d\s.,+±/~\-–—−]+([kmg]hz)?\s*$|^[\d\s.,]+(w ?\/ ?kg|mw ?\/ ?g)\b/i.test(value) ||
      parseTyped(value) !== undefined
    );
  } catch (error) {
    if (error instanceof RfError) return true;
    throw error;
  }
}

/** "(dBm)" or "[mW]", alone in its cell. A bare "Ratio" names a column. */
export const isUnitLabel = (value: CellValue | undefined): value is string =>
  typeof value === 'string' &&
  value.length < 30 &&
  !/^\s*(ratio|factor|fraction|x)\s*$/i.test(value) &&
  findUnit(value.replace(/[[\]]|^\s*\(?in (?=\w)/g, '')) !== undefined;

/** Whether some headers name at least two different things that we know. */
export function namesSeveralThings(headers: readonly Header[]): boolean {
  const things = new Set(
    headers
      .filter(({ role, text }) => role !== 'ignored' || PER_BANDWIDTH.test(text))
      .map(({ role, unit }) => `${role} ${unit?.symbol}`),
  );
  const namesAntennas =
    headers.some(({ role }) => role === 'gain') &&
    headers.some(({ name }) => /^antennas?( name| type| model)?$/.test(name));
  return things.size + Number(namesAntennas || headers.filter(isPosition).length > 2) >= 2;
}

export const isHeaderRow = (values: readonly CellValue[]): boolean =>
  namesSeveralThings(
    values.filter((value) => isWords(value) && !isUnitLabel(value)).map((value) => readHeader(String(value))),
  );
