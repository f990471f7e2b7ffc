import { type CellValue, isError } from '../../input/cell';
import { areaName, cellName, type Position } from '../../sheet/address';
import type { Cell } from '../../sheet/sheet';
import { type Attributes, escapeText, escapeXml, tag } from './xml';

/** The error codes that a cell may cache directly. Newer ones, such as #SPILL!, are stored as #VALUE!. */
const STORED_ERRORS = new Set(['#NULL!', '#DIV/0!', '#VALUE!', '#REF!', '#NAME?', '#NUM!', '#N/A']);

export const formulaXml = ({ formula, array }: Pick<Cell, 'formula' | 'array'>): string =>
  formula === undefined
    ? ''
    : `<f${array ? ` t="array" ref="${areaName(array)}"` : ''}>${escapeText(formula)}</f>`;

export const textXml = (text: string): string =>
  tag('t', /^\s|\s$|\n/.test(text) ? { 'xml:space': 'preserve' } : {}, escapeText(text));

function valueXml(value: CellValue, isResult: boolean): [type: string | undefined, xml: string] {
  if (value === null) return [undefined, ''];
  if (isError(value))
    return ['e', `<v>${STORED_ERRORS.has(value.error) ? escapeXml(value.error) : '#VALUE!'}</v>`];
  if (typeof value === 'string')
    return isResult ? ['str', `<v>${escapeText(value)}</v>`] : ['inlineStr', `<is>${textXml(value)}</is>`];
  return [typeof value === 'boolean' ? 'b' : undefined, `<v>${Number(value)}</v>`];
}

/** `formula` is an `f` element or nothing. A spilled cell has no formula, but its text is still a result. */
export function cellXml(
  position: Position,
  { s, cm }: Attributes,
  formula: string,
  value: CellValue,
  isSpilled: boolean,
): string {
  const [type, xml] = valueXml(value, formula !== '' || isSpilled);
  // Written out by hand, as it is by far the commonest element.
  const attributes = `${s === undefined ? '' : ` s="${s}"`}${cm ? ` cm="${cm}"` : ''}${type ? ` t="${type}"` : ''}`;
  return `<c r="${cellName(position)}"${attributes}>${formula}${xml}</c>`;
}
