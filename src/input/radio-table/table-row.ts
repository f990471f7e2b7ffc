import { type Band, groupBy, InputError, type NonEmpty } from '../../engine';
import { type CellValue, isError, isUnused, isZero, listOf, unreadable } from '../cell';
import { type Column, hasRole, type Spot, type Table } from '../grid/grid';
import { atCell, Unanswered } from '../grid/unanswered';
import type { Quantity } from '../quantities';
import { readQuantity } from '../read-quantity';
import type { Role } from '../vocabulary/kinds';

/** The most rows that one radio table may hold, not counting blank ones. */
export const MAX_TABLE_ROWS = 100_000;
export const MAX_LABEL_LENGTH = 255;

export type { Column };

/** A table's columns by role. Some roles, such as power, may have several. */
export type Columns = Readonly<Partial<Record<Role, NonEmpty<Column>>>>;

export const columnsByRole = (all: readonly Column[]): Columns =>
  Object.fromEntries(groupBy(all, ({ role }) => role).map((own) => [own[0].role, own]));

/** One row of a radio table, wherever it was found. */
export interface TableRow {
  /** Such as "row 5". */
  readonly name: string;
  readonly table: Table;
  readonly columns: Columns;
  readonly values: readonly CellValue[];
  /** The frequency that a title above the row gives, and the title itself if it names one band. */
  readonly title?: { readonly frequency: Band; readonly band?: string };
  /** Tells apart the tables of a sheet, where each is under a title of its own and names its own bands. */
  readonly tableTitle?: string;
  /** Set where the host may have sent this table's blanks as 0. */
  readonly zeroMayBeBlank?: boolean;
  /** Set where a list of antennas may give it a gain. */
  readonly listedGains?: 'directional' | 'plain';
  readonly spotOf: (column: Column) => Spot;
  /** Names a cell of this row for a message. */
  readonly place: (column: Column) => string;
}

export interface Field {
  readonly row: TableRow;
  readonly column: Column;
  readonly value: CellValue;
}

/** Runs `work`, and ties any fault in it to the field's cell. */
export const atField = <T>({ row, column }: Pick<Field, 'row' | 'column'>, work: () => T): T =>
  atCell(
    () => row.spotOf(column),
    () => row.place(column),
    work,
  );

/** A fault in a cell of a row, or in the row as a whole if it has no such column. */
export const faultIn = (row: TableRow, column: Column | undefined, message: string): Unanswered =>
  new Unanswered(
    `${column ? row.place(column) : row.name}: ${message}`,
    row.spotOf(column ?? row.table.columns[0]),
  );

/** Only a power or a gain in decibels can truly be 0; anywhere else a 0 is a blank. */
const canBeZero = ({ role, unit }: Column): boolean =>
  ['power', 'gain', 'eirp', 'erp'].includes(role) && !unit?.decibels;

const NO_FIELDS: readonly Field[] = [];

/** The row's filled cells of one role. */
export function fieldsOf(row: TableRow, role: Role): readonly Field[] {
  const columns = row.columns[role];
  if (!columns) return NO_FIELDS;
  const fields: Field[] = [];
  for (const column of columns) {
    const value = row.values[column.index] ?? null;
    if (!isUnused(value) && (!isZero(value) || canBeZero(column))) fields.push({ row, column, value });
  }
  return fields;
}

export function readField(field: Field, quantity: Quantity, unit = field.column.unit): number {
  const { column, value } = field;
  return atField(field, () => {
    if (!column.unitProblem) return readQuantity(value, quantity, quantity.unit && unit);
    const hasOwnUnit = typeof value === 'string' && /[a-z]/i.test(value.replace(/\de[+-]?\d/i, ''));
    if (!hasOwnUnit) throw new InputError(column.unitProblem);
    return readQuantity(value, quantity);
  });
}

function readLabel(field: Field): string {
  const { value } = field;
  const label = isError(value) ? undefined : String(value).trim();
  if (label !== undefined && label.length <= MAX_LABEL_LENGTH) return label;
  return atField(field, () => {
    throw isError(value)
      ? unreadable(value)
      : new InputError(`a name may have at most ${MAX_LABEL_LENGTH} characters.`);
  });
}

export function labelOf(row: TableRow, role: Role): string | undefined {
  const fields = fieldsOf(row, role);
  return fields.length > 1 ? fields.map(readLabel).join(' ') : fields[0] && readLabel(fields[0]);
}

/** A remark may concern only the power density at one distance, or only the clearing of rows by their own routes. */
export type Audience = 'density' | 'routes';

/** One that is costly to write is written only if it is listed. */
type Subject = string | (() => string);

const MAX_LISTED = 12;
const spelled = (subject: Subject, index: number): string =>
  typeof subject === 'string' ? subject : index < MAX_LISTED ? subject() : '';

/** Gathers what the user should know about how a table was read: each remark once, with all that it concerns. */
export class Remarks {
  private readonly remarks = new Map<string, { subjects: Set<Subject>; only?: Audience }>();

  add(remark: string, subject: Subject, only?: Audience): void {
    const known = this.remarks.get(remark) ?? { subjects: new Set(), only };
    known.subjects.add(subject);
    this.remarks.set(remark, known);
  }

  list(audience: Audience = 'density'): string[] {
    return [...this.remarks]
      .filter(([, { only = audience }]) => only === audience)
      .map(
        ([remark, { subjects }]) => `${remark}: ${listOf([...subjects].map(spelled), 'and', MAX_LISTED)}.`,
      );
  }
}

/** A lab's report rates each row alone, and lists channels and bands that take turns. */
export const ratesEachRow = ({ table }: TableRow): boolean =>
  table.shape === 'a column per mode' ||
  hasRole(table, 'density', 'ratio', 'field', 'safeDistance', 'verdict');
