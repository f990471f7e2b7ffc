/** In a .csv typed by hand, a 1,500 with no quotation marks becomes two fields, and moves the rest of its row along. */
import { InputError } from '../../engine';

const NUMBER = /^[+-]?[\d.]+$/;
const FEWEST_HEADERS = 2;

const isHeader = (fields: readonly string[]): boolean =>
  fields.filter(Boolean).length >= FEWEST_HEADERS && !fields.some((field) => NUMBER.test(field));

/** Returns what checks each line in turn. It takes a line that runs past its header, with two fields that would join. */
export function splitNumberGuard(): (fields: readonly string[], row: number) => void {
  let headerLength = Infinity;
  return (fields, row) => {
    if (!fields.some(Boolean)) headerLength = Infinity;
    else if (isHeader(fields)) headerLength = fields.length;
    if (fields.length !== headerLength + 1 || !fields.at(-1)) return;
    const at = fields.findIndex(
      (field, index) =>
        /^[1-9]\d{0,2}$/.test(field) && /^\d{3}(\.\d+)?( ?[a-z]+)?$/i.test(fields[index + 1] ?? ''),
    );
    if (at >= 0)
      throw new InputError(
        `row ${row + 1} has more fields than its header, so "${fields[at]},${fields[at + 1]}" may be one number. ` +
          'Leave out the thousands mark, or give the last column a header.',
      );
  };
}
