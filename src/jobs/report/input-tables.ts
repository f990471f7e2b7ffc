/** The radios and the antennas as a report's formulas read them, and as its page shows them. */
import type { CellValue } from '../../input/cell';
import type { RadioTable } from '../../input/radio-table';
import type { Stated } from '../../reading/particulars';
import type { Addresses, Item } from '../../sheet/document/document';
import { carriedColumn, type CarriedQuestions, carriedQuestions, weighedUnder } from './questions';
import { listColumns, type RadioColumn, radioColumns, readBack } from './radio-columns';
import { workedOutLines } from './radio-notes';
import { renumbered } from './same-device';
import type { SideCells } from './side-cells';

export interface PageColumn extends RadioColumn {
  /** Its header, and then a cell for each row. */
  readonly items: readonly Item[];
}

export interface InputTable {
  readonly columns: readonly PageColumn[];
  /** What the functions are given. */
  readonly range: (at: Addresses) => string;
  /** Set where that range is the page's own table, to be typed in. */
  readonly isTyped?: true;
}

export interface InputTables {
  /** As the report's formulas will read them. */
  readonly radios: RadioTable;
  readonly table: InputTable;
  readonly list?: InputTable;
  /** A row's number of radios, where the table has them. */
  readonly countAt?: (row: number) => Item;
  /** Where its figures are not all as the lab typed them, a sentence that says so. */
  readonly origin?: string;
  readonly carried?: CarriedQuestions;
}

const holdsWords = ({ header }: RadioColumn): boolean => /^(Band|Type|Mode|Position|Antenna)$/.test(header);

/** A column of the page that shows cells of the working. */
export const viewOf = (
  column: RadioColumn,
  cells: readonly Item[],
  isWords = holdsWords(column),
): PageColumn => ({
  ...column,
  items: [
    { value: column.header, role: 'header' },
    ...cells.map((cell): Item => ({
      formula: (at) => at.cell(cell),
      numberFormat: column.numberFormat,
      role: isWords ? 'text' : undefined,
    })),
  ],
});

function typedTable(own: readonly RadioColumn[]): InputTable {
  const columns = own.map((column): PageColumn => {
    const { header, values, numberFormat } = column;
    const cells = values.map((value): Item => ({
      value,
      numberFormat,
      role: holdsWords(column) ? 'text input' : 'input',
    }));
    return { ...column, items: [{ value: header, role: 'header' }, ...cells] };
  });
  const { items } = columns[0]!;
  // With the empty row under it.
  return { columns, isTyped: true, range: (at) => at.block(items[0]!, items.length + 1, columns.length) };
}

function keptTable(caption: string, own: readonly RadioColumn[], side: SideCells): InputTable {
  const cells = own.map(({ header, values }) =>
    [header, ...values].map((value: CellValue): Item => ({ value })),
  );
  const rows = cells[0]!.map((_, row) => cells.map((items) => items[row]!));
  side.addTable({ caption, columns: own.length, rows });
  return {
    columns: own.map((column, index) => viewOf(column, cells[index]!.slice(1))),
    range: (at) => at.block(rows[0]![0]!, rows.length, own.length),
  };
}

/** In our own columns. The formulas cannot see the lab's questions, so the most that those could add is a column too. With no `side`, the table is the page's. */
export function writtenTables(source: RadioTable, stated: Stated, side?: SideCells): InputTables {
  const [plain, listed] = [radioColumns(source), listColumns(source.antennas)];
  const [asRead, weighed] = [readBack(plain, listed), weighedUnder(source, stated)];
  const carried = carriedColumn(weighed, weighedUnder(asRead, renumbered(stated, source, asRead)));
  const own = [...plain, ...carried];
  const tableOf = (caption: string, columns: readonly RadioColumn[]): InputTable =>
    side ? keptTable(caption, columns, side) : typedTable(columns);
  const table = tableOf('The radios', own);
  const counts = own.findIndex(({ header }) => header === 'Radios');
  return {
    radios: carried.length > 0 ? readBack(own, listed) : asRead,
    table,
    list: listed.length > 0 ? tableOf('The antennas', listed) : undefined,
    countAt:
      counts < 0
        ? undefined
        : (row) => ({ formula: (at) => `INDEX(${table.range(at)},${row + 2},${counts + 1})` }),
    origin: workedOutLines(source)[0],
    carried: carriedQuestions(weighed, carried.length > 0),
  };
}
