/** Headers that run over several rows, and tables that stand side by side. */
import { type Header, readHeader } from './header';
import { isUnitLabel } from './header-row';
import { isPower, type Role } from './vocabulary/kinds';

export interface HeaderCell {
  readonly text: string;
  /** It is merged across several columns. */
  readonly isGroup?: boolean;
}

/** These keep their meaning whatever group they stand under. */
const SELF_CONTAINED: readonly Role[] = [
  'frequency',
  'distance',
  'gain',
  'mode',
  'band',
  'verdict',
  'duty',
  'loss',
];

type Stack = readonly (HeaderCell & { row: number })[];

const bracketed = (text: string): string => (isUnitLabel(text) && !/^[([]/.test(text) ? `(${text})` : text);

/** One header for each column of some rows of header cells. */
export function stackHeaders(
  rows: readonly (readonly (HeaderCell | undefined)[])[],
  read: (text: string) => Header = readHeader,
): Header[] {
  const joined = (stack: Stack): Header => read(stack.map(({ text }) => bracketed(text)).join(' '));
  const stacks = Array.from({ length: Math.max(...rows.map(({ length }) => length)) }, (_, column): Stack =>
    rows.flatMap((cells, row) => (cells[column] ? { ...cells[column], row } : [])),
  );

  const headers = stacks.map((stack, column) => {
    const [first, ...rest] = stack;
    const own = joined(stack);
    if (!first) return own;
    const { role, unit, name, unitProblem } = joined(rest);
    if (first.isGroup && name && SELF_CONTAINED.includes(role) && !/safe|complian|allow/i.test(first.text))
      return { ...own, role, unit, unitProblem };

    // Without merges, a group's name stands over its first column only.
    for (let left = column - 1; left >= 0 && first.row > 0; left--) {
      const beside = stacks[left] ?? [];
      const above = beside.filter(({ row }) => row < first.row);
      if (above.length === beside.length) break;
      if (above.length === 0) continue;
      const grouped = joined([...above, ...stack]);
      const fits = grouped.role === own.role && !(own.unit && joined(above).unit);
      return own.role === 'ignored' || own.name === '' || fits ? grouped : own;
    }
    return own;
  });
  const unitProblem = 'its unit stands in a column of its own. Put the unit in the header, or in each cell.';
  return headers.map((header, column) =>
    !header.unit && /^units?$/.test(headers[column + 1]?.name ?? '') ? { ...header, unitProblem } : header,
  );
}

/** Fields or a list of antennas may stand beside the radios, past an empty column, with frequencies of their own. */
function startAfterGap(headers: readonly Header[]): number | undefined {
  const has = (some: readonly Header[], ...roles: Header['role'][]): boolean =>
    some.some(({ role }) => roles.includes(role));
  const standsAlone = (some: readonly Header[]): boolean =>
    has(some, 'frequency', 'band') &&
    (has(some, 'power', 'eirp', 'erp', 'field', 'magneticField') ||
      (has(some, 'gain') && some[0]?.role === 'ignored'));
  const start = headers.findIndex(
    ({ text }, index) =>
      text !== '' &&
      headers[index - 1]?.text === '' &&
      standsAlone(headers.slice(0, index)) &&
      standsAlone(headers.slice(index)),
  );
  return start < 0 ? undefined : start;
}

/** The column at which a second table begins beside the first: it names a frequency, band or mode again, with a power of its own. */
export function secondTableStart(headers: readonly Header[]): number | undefined {
  const givesPower = ({ role }: Header): boolean => isPower(role);
  const firstPower = headers.findIndex(givesPower);
  const start = headers.findIndex((header, index) => {
    if (firstPower < 0 || index <= firstPower || !headers.slice(index).some(givesPower)) return false;
    const before = headers.slice(0, index);
    const repeatsName =
      ['frequency', 'band', 'mode'].includes(header.role) && before.some(({ role }) => role === header.role);
    return (
      repeatsName ||
      (givesPower(header) &&
        before.some(({ text }) => text === header.text) &&
        before.some(({ role }) => role === 'gain'))
    );
  });
  return start < 0 ? startAfterGap(headers) : start;
}
