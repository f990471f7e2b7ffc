/** The radios and the antennas as a report's formulas read them, and as its page shows them. */
import type { RadioTable } from '../../input/radio-table';
import type { Stated } from '../../reading/particulars';
import type { Formula, Item } from '../../sheet/document/document';
import { transposed } from './arrange';
import { carriedColumn, type CarriedQuestions, carriedQuestions, weighedUnder } from './questions';
import { listColumns, type RadioColumn, radioColumns, readBack } from './radio-columns';
import { workedOutLines } from './radio-notes';
import { renumbered } from './same-device';
import type { WorkingCells } from './working-cells';

export interface PageColumn extends RadioColumn {
  readonly top: Item;
  /** Under that header, one for each row. */
  readonly cells: readonly Item[];
}

export interface InputTable {
  readonly columns: readonly PageColumn[];
  /** What the functions are given. */
  readonly range: Formula;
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
  top: { value: column.header, role: 'header' },
  cells: cells.map((cell): Item => ({
    formula: (at) => at.cell(cell),
    numberFormat: column.numberFormat,
    role: isWords ? 'text' : undefined,
  })),
});

/** From the first header down. */
function rangeOf(columns: readonly Pick<PageColumn, 'top' | 'cells'>[], spareRows = 0): Formula {
  const { top, cells } = columns[0]!;
  return (at) => at.block(top, 1 + cells.length + spareRows, columns.length);
}

function typedTable(own: readonly RadioColumn[]): InputTable {
  const columns = own.map((column): PageColumn => {
    const { header, values, numberFormat } = column;
    const cells = values.map((value): Item => ({
      value,
      numberFormat,
      role: holdsWords(column) ? 'text input' : 'input',
    }));
    return { ...column, top: { value: header, role: 'header' }, cells };
  });
  // With the empty row under it.
  return { columns, isTyped: true, range: rangeOf(columns, 1) };
}

function keptTable(caption: string, own: readonly RadioColumn[], working: WorkingCells): InputTable {
  const kept = own.map((column) => ({
    column,
    top: { value: column.header },
    cells: column.values.map((value): Item => ({ value })),
  }));
  working.addTable({
    caption,
    columns: own.length,
    rows: transposed(kept.map(({ top, cells }) => [top, ...cells])),
  });
  return { columns: kept.map(({ column, cells }) => viewOf(column, cells)), range: rangeOf(kept) };
}

/** In our own columns. The formulas cannot see the lab's questions, so the most that those could add is a column too. With no `working`, the table is the page's. */
export function writtenTables(source: RadioTable, stated: Stated, working?: WorkingCells): InputTables {
  const plain = radioColumns(source);
  const listed = listColumns(source.antennas);
  const asRead = readBack(plain, listed);
  const weighed = weighedUnder(source, stated);
  const carried = carriedColumn(weighed, weighedUnder(asRead, renumbered(stated, source, asRead)));
  const own = [...plain, ...carried];
  const tableOf = (caption: string, columns: readonly RadioColumn[]): InputTable =>
    working ? keptTable(caption, columns, working) : typedTable(columns);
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
