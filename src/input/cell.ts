import { InputError, NotApplicableError, type RfError, show } from '../engine';

/** An error value such as #N/A. */
export interface CellError {
  readonly error: string;
  readonly message?: string;
}

/** A blank is null, though Excel may also send one as "" or 0. */
export type CellValue = number | string | boolean | null | CellError;

/** Rows of cells. */
export type Matrix<T = CellValue> = readonly (readonly T[])[];

export const isError = (value: unknown): value is CellError =>
  typeof value === 'object' && value !== null && 'error' in value;

export const isBlank = (value: CellValue | undefined): boolean =>
  value === null || value === undefined || (typeof value === 'string' && value.trim() === '');

/** A cell that is merged with the one above is blank, and a host may send a blank as 0. */
export const mayBeMerged = (value: CellValue | undefined): boolean => isBlank(value) || value === 0;

/** A 0 with no unit, as a number or as text. */
export const isZero = (value: CellValue | undefined): boolean =>
  value === 0 || (typeof value === 'string' && /^\s*0+([.,]0+)?\s*$/.test(value));

/** Blank, or one of the marks that labs put in an unused cell. */
export const isUnused = (value: CellValue | undefined): boolean =>
  typeof value === 'string'
    ? /^\s*(?:(?:[-–—−]+|\/|~|n\/?a|n\.a\.|none)\s*)?$/i.test(value)
    : value === null || value === undefined;

export const shorten = (text: string, length: number): string =>
  text.length > length ? `${text.slice(0, length - 1)}…` : text;

/** A value as a message quotes it. */
export function quote(value: CellValue): string {
  if (isError(value)) return value.error;
  if (typeof value === 'number') return show(value, 10);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  return `"${shorten(value ?? '', 40)}"`;
}

/** An #N/A stays one as it passes through, so that "the rule does not apply" is not turned into "bad input". */
export function unreadable({ error, message }: CellError): RfError {
  const Kind = error === '#N/A' ? NotApplicableError : InputError;
  const advice =
    error === '#NAME?'
      ? 'Text in a formula needs quotes, as in "ISED" or "BLE". If this is a cell, see that first.'
      : 'See that cell first.';
  return new Kind(message ?? `it holds the error ${error}. ${advice}`);
}

/** "a, b and c", cut short when the list is long. */
export function listOf(items: readonly string[], conjunction = 'and', most = 12): string {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  return shown.length < 2
    ? shown.join('')
    : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
