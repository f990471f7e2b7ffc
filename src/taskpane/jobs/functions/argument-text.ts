/** What is typed in a field of the insert form, as it goes into the formula. */
import type { Declaration } from '../../../functions/declaration';
import { literal } from '../../../functions/describe';
import { namedBandsIn } from '../../../input/band-name';
import { tryToParse } from '../../../sheet/formula/parse';

/** A reference, a number or a formula stays as typed. Words, "200 mW" and a band such as 2400-2483.5 or 2402/2480 become text. */
export function asArgument(typed: string, { kind, name }: Declaration['args'][number]): string {
  const text = typed.trim();
  if (text === '' || text.startsWith('=')) return text.slice(1);
  if (kind === 'list' && /^(-?[\d.]+(, |; ?| ))+-?[\d.]+$/.test(text))
    return `{${text.split(/[,; ]+/).join(';')}}`;
  if (/^[\d\s.,/&–-]+$/.test(text) && !/^-?\d*\.?\d+$/.test(text)) return literal(text);
  // To Excel, "n77" and "GSM850" are cells. Here only one such as B2 is, alone or in a sum.
  const isCell = /^[A-Za-mo-z]\d+ ?($|[^\w ])|[*!$]/.test(text);
  if (!isCell && /frequency|name/.test(name) && namedBandsIn(text).length > 0) return literal(text);
  const root = tryToParse(text)?.root;
  if (!root) return literal(text);
  const isWords = kind === 'choice' || name === 'together';
  const isRange = (kind === 'table' || kind === 'list') && !isWords;
  const isWord = root.type === 'ReferenceIdentifier' && root.kind === 'name' && !isRange;
  // "RSS-102" is a subtraction to Excel, and "LTE+BLE" a sum.
  return isWord || (isWords && root.type === 'BinaryExpression') ? literal(text) : text;
}
