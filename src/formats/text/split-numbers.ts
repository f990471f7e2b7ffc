/** In a .csv typed by hand, a 1,500 or a 20,5 with no quotation marks becomes two fields, and moves the rest of its row along. */
import { InputError } from '../../engine';
import { listOf, quote } from '../../input/cell';

const NUMBER = /^[+-]?[\d.]+$/;
const FEWEST_HEADERS = 2;

const isHeader = (fields: readonly string[]): boolean =>
  fields.filter(Boolean).length >= FEWEST_HEADERS && !fields.some((field) => NUMBER.test(field));

const hasUnits = (header: readonly string[]): boolean =>
  header.slice(1).filter((field) => /[)\]]$/.test(field)).length >= FEWEST_HEADERS;

const joinAsThousands = (left: string, right: string): boolean =>
  /^[1-9]\d{0,2}$/.test(left) && /^\d{3}(\.\d+)?( ?[a-z]+)?$/i.test(right);

const joinAsDecimal = (left: string, right: string): boolean =>
  /^[+-]?\d+$/.test(left) && /^\d{1,3}( ?[a-z]+)?$/i.test(right);

/** The pairs of fields that may each be one number, if there are enough to explain why the row runs past its header. */
function splitNumbers(fields: readonly string[], header: readonly string[]): string[] {
  const excess = fields.length - header.length;
  if (excess <= 0) return [];
  const pairs = (join: (left: string, right: string) => boolean): string[] =>
    fields.flatMap((left, at) => {
      const right = fields[at + 1];
      return right !== undefined && join(left, right) ? `${left},${right}` : [];
    });
  const thousands = pairs(joinAsThousands);
  if (excess === 1 && thousands.length > 0) return thousands;
  // Any two whole numbers would join, so only a line that surely heads columns is held against them.
  const decimals = hasUnits(header) ? pairs(joinAsDecimal) : [];
  return decimals.length >= excess ? decimals : [];
}

const faultIn = (row: number, numbers: readonly string[]): InputError =>
  new InputError(
    `row ${row + 1} has more fields than its header, so ${listOf(numbers.map(quote), 'or')} may be one number. ` +
      'Write it without a comma, or give the last column a header.',
  );

/** The rows under one header. */
class Rows {
  private shortest = Infinity;
  /** The longest row that runs past the header by blanks alone. It is sound if every row ends so. */
  private padded?: { readonly length: number; readonly fault: InputError };

  constructor(private readonly header: readonly string[]) {}

  check(fields: readonly string[], row: number): void {
    const { length } = fields;
    const numbers = splitNumbers(fields, this.header);
    if (numbers.length > 0 && fields.at(-1)) throw faultIn(row, numbers);
    if (numbers.length > 0 && length > (this.padded?.length ?? 0))
      this.padded = { length, fault: faultIn(row, numbers) };
    // A shorter line may be a note.
    if (length >= this.header.length) this.shortest = Math.min(this.shortest, length);
    if (this.padded && this.padded.length > this.shortest) throw this.padded.fault;
  }
}

/** Returns what checks each line in turn. */
export function splitNumberGuard(): (fields: readonly string[], row: number) => void {
  let rows: Rows | undefined;
  let headerLength = 0;
  return (fields, row) => {
    if (isHeader(fields)) {
      // Of a header on several lines, the longest counts.
      if (fields.length >= headerLength) {
        rows = new Rows(fields);
        headerLength = fields.length;
      }
      return;
    }
    headerLength = 0;
    if (fields.some(Boolean)) rows?.check(fields, row);
    else rows = undefined;
  };
}
