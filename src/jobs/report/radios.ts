/** The report's radio table: its own, or a view of the one that the user has. */
import { highest, InputError, RfError } from '../../engine';
import { type CellValue, isBlank, isError, listOf } from '../../input/cell';
import { cellOf } from '../../input/grid/grid';
import { type RadioEntry, type RadioTable, readRadioTable } from '../../input/radio-table';
import { namesAntenna } from '../../input/radio-table/antennas';
import { REPORT_WORDS } from '../../reading/own-report';
import {
  absoluteName,
  type Area,
  cornerOf,
  offset,
  onSheet,
  overlapOf,
  WHOLE_SHEET,
  widthOf,
} from '../../sheet/address';
import { type Addresses, type Block, heading, type Item, text } from '../../sheet/document/document';
import { lengthOf } from '../../sheet/document/text-length';
import { cellAt, valuesIn } from '../../sheet/sheet';
import { traceOf } from '../radios/trace';
import type { Links } from './options';
import { CARRIED_HEADER } from './questions';
import { isLabelledMimo, listColumns, type RadioColumn, radioColumns, readBack } from './radio-columns';

/** More would not fit across a page. */
const MOST_LINKED_COLUMNS = 16;
/** How far under the user's table a radio is looked for. */
const ROWS_WATCHED = 100;
const BOLD_WIDENING = 1.06;

export interface RadiosSection {
  /** As the report's formulas will read it. */
  readonly radios: RadioTable;
  readonly blocks: readonly Block[];
  /** The table as the functions read it, down to the empty row under it. */
  readonly range: (at: Addresses) => string;
  /** The same for the list of antennas, if there is one. */
  readonly listRange?: (at: Addresses) => string;
  /** A row's number of radios, where the report's own table has them. */
  readonly countAt?: (row: number) => Item;
  /** True while no row has been added or removed, and no column typed beside it. `next` is the heading that follows the section. */
  readonly keepsItsRows: (at: Addresses, next: Item) => string;
}

/** A table as far as the results and the questions depend on it, whatever its rows are called. */
const essenceOf = ({ entries, doubts }: RadioTable): string =>
  JSON.stringify(
    [entries.map((entry) => ({ ...entry, name: undefined })), doubts.map(({ asks, text }) => asks + text)],
    (_, value: unknown) => (typeof value === 'number' ? Number(value.toPrecision(12)) : value),
  );

function linkedValues({ sheet, table }: Links): CellValue[][] {
  const values = valuesIn(sheet, table);
  while (values.at(-1)?.every(isBlank)) values.pop();
  return values;
}

/** Whether the range is one plain table, under one row of headers, that reads as the same device. */
export function canLink(links: Links, radios: RadioTable): boolean {
  if (
    radios.antennas.length > 0 ||
    widthOf(links.table) > MOST_LINKED_COLUMNS ||
    links.sheet.merges.some((merge) => overlapOf(merge, links.table))
  )
    return false;
  const values = linkedValues(links);
  try {
    return (
      values.filter((row) => !row.every(isBlank)).length === radios.entries.length + 1 &&
      essenceOf(readRadioTable(values)) === essenceOf(radios)
    );
  } catch (error) {
    if (error instanceof RfError) return false;
    throw error;
  }
}

export const linkTo = ({ sheet }: Links, area: Area): string => onSheet(sheet.name, absoluteName(area));

/** The widest word of a column, or enough for its longer texts to take two lines. */
function widthFor([header, ...values]: readonly CellValue[]): number {
  const words = String(header ?? '')
    .split(' ')
    .map((word) => BOLD_WIDENING * lengthOf(word));
  const texts = values.map((value) => (typeof value === 'string' ? value.length : 0));
  return 0.85 * highest([5, ...words, Math.min(highest(texts), 22)]) + 1;
}

function ownRows(columns: readonly RadioColumn[]): Item[][] {
  return [
    columns.map(({ header }) => ({ value: header, role: 'header' })),
    ...columns[0]!.values.map((_, row) =>
      columns.map(({ header, values, numberFormat }): Item => ({
        value: values[row],
        numberFormat,
        role: /^(Band|Type|Mode|Position|Antenna)$/.test(header) ? 'text input' : 'input',
      })),
    ),
  ];
}

/** By position, so that a row added to the user's table or deleted from it leaves no reference broken. */
function linkedRows(links: Links, watched: string): Item[][] {
  return linkedValues(links).map((values, row) =>
    values.map((value, column): Item => {
      const cell = `INDEX(${watched},${row + 1},${column + 1})`;
      const { numberFormat } = cellAt(links.sheet, offset(cornerOf(links.table), row, column)) ?? {};
      return {
        value,
        formula: () => `IF(${cell}="","",${cell})`,
        numberFormat,
        role: row === 0 ? 'header' : column < 2 ? 'text' : undefined,
      };
    }),
  );
}

function whosePower(entries: readonly RadioEntry[]): string {
  if (entries.some(({ chains = 1 }) => chains > 1))
    return 'one radio, or of each chain where Chains is over 1';
  if (entries.some(namesAntenna)) return 'one radio, or of the antenna that the row names';
  return entries.some(isLabelledMimo) ? 'one radio, on all its chains' : 'one radio';
}

/** The rows whose power, gain or EIRP stands in no cell of the lab's as the report prints it. */
const workedOut = (radios: RadioTable): string[] =>
  radios.entries.flatMap(({ name }, order) => {
    const figures = traceOf(radios, order).filter(({ isAsTyped }) => !isAsTyped);
    const from = figures.map(
      ({ figure, spots }) =>
        `${figure.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())} from ${spots.map(cellOf).join(', ')}`,
    );
    return figures.length > 0 ? `line ${order + 1} (${name}: ${from.join('; ')})` : [];
  });

function noteOn({ entries }: RadioTable, derived: readonly string[]): string {
  const has = (figure: (entry: RadioEntry) => unknown): boolean => entries.some(figure);
  return [
    derived.length > 0
      ? `Worked out from the figures declared for the product, in ${listOf(derived)}.`
      : 'As declared for the product.',
    has(({ powerDbm }) => powerDbm !== undefined) &&
      `Power is the conducted power of ${whosePower(entries)}.`,
    has(({ totalEirpDbm, gainDbi }) => totalEirpDbm !== undefined && gainDbi !== undefined) &&
      'Where there is no power, it is the EIRP less the gain.',
    has(({ toleranceDb }) => toleranceDb) && 'The tolerance is added to it.',
    has(({ listedAntenna }) => listedAntenna) &&
      `A row with no gain takes the worst for its band under ${REPORT_WORDS.antennas}.`,
    has(({ radios = 1 }) => radios > 1) && 'A row may run on up to its number of radios.',
    has(({ capDbm }) => capDbm !== undefined) && 'Power backs off to keep the total EIRP within a cap.',
  ]
    .filter(Boolean)
    .join(' ');
}

const filledIn = (range: string): string => `SUMPRODUCT(--(${range}<>""))`;

/** A table that the functions read, under its heading and a note. */
interface InputTable {
  readonly title: Item;
  readonly blocks: readonly Block[];
  readonly range: (at: Addresses) => string;
  /** They hold while it keeps its shape. */
  readonly tests: (at: Addresses, next: Item) => string[];
}

function inputTable(words: string, note: string, rows: Item[][]): InputTable {
  const [corner, columns, title] = [rows[0]![0]!, rows[0]!.length, heading(1, words)];
  const widths = rows[0]!.map((_, column) => widthFor(rows.map((row) => row[column]!.value ?? null)));
  return {
    title: title.item,
    blocks: [title, text(note, 'note'), { kind: 'table', isUnmerged: true, isRange: true, widths, rows }],
    range: (at) => at.block(corner, rows.length + 1, columns),
    tests: (at, next) => [
      `ROWS(${at.between(title.item, next)})=${rows.length + 4}`,
      `${filledIn(at.block(corner, 1, columns, rows.length))}=0`,
      `${filledIn(at.block(corner, rows.length, 1, 0, columns))}=0`,
    ],
  };
}

/** What a report with its own table says of the lab's: the worst that its open questions could add, and lines to print. */
interface Carried {
  readonly db?: number;
  readonly lines: readonly string[];
}

export function radiosSection(
  radios: RadioTable,
  links: Links | undefined,
  carried?: Carried,
): RadiosSection {
  if (links && !canLink(links, radios))
    throw new InputError('The report cannot follow that range: it is not one plain radio table.');
  // A row and a column more, to see what is typed just outside the table.
  const around =
    links &&
    overlapOf({ ...links.table, bottom: links.table.bottom + 1, right: links.table.right + 1 }, WHOLE_SHEET)!;
  const carriedColumn = carried?.db
    ? [{ header: CARRIED_HEADER, values: radios.entries.map(() => carried.db!) }]
    : [];
  const own = links ? [] : [...radioColumns(radios), ...carriedColumn];
  const rows = links && around ? linkedRows(links, linkTo(links, around)) : ownRows(own);
  const counts = own.findIndex(({ header }) => header === 'Radios');
  const note = [noteOn(radios, links ? [] : workedOut(radios)), ...(carried?.lines ?? [])].join('\n');
  const table = inputTable(REPORT_WORDS.radios, note, rows);
  const listed = listColumns(radios.antennas);
  const list =
    listed[0] &&
    inputTable(REPORT_WORDS.antennas, 'Those that the product may be sold with.', ownRows(listed));
  const filled = (values: readonly (readonly CellValue[])[]): number =>
    values.flat().filter((value) => value !== null && value !== '').length;

  return {
    radios: links ? readRadioTable(linkedValues(links)) : readBack(own, listed),
    blocks: [...table.blocks, ...(list?.blocks ?? [])],
    range: table.range,
    listRange: list?.range,
    countAt:
      counts < 0
        ? undefined
        : (row) => ({ formula: (at) => `INDEX(${table.range(at)},${row + 2},${counts + 1})` }),
    keepsItsRows: (at, next) => {
      const tests = [...table.tests(at, list?.title ?? next), ...(list?.tests(at, next) ?? [])];
      if (links && around) {
        const outside = filled(valuesIn(links.sheet, around)) - filled(linkedValues(links));
        const shown = at.block(rows[0]![0]!, rows.length, rows[0]!.length);
        tests.push(`${filledIn(linkTo(links, around))}=${filledIn(shown)}+${outside}`);
        const under = overlapOf(
          { ...around, top: around.bottom + 1, bottom: around.bottom + ROWS_WATCHED },
          WHOLE_SHEET,
        );
        // An error there cannot be counted.
        if (under && !valuesIn(links.sheet, under).flat().some(isError))
          tests.push(`${filledIn(linkTo(links, under))}=${filled(valuesIn(links.sheet, under))}`);
      }
      return `AND(${tests.join(',')})`;
    },
  };
}
