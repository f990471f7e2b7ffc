/** Finds every table on a sheet, and says what was left over. */
import { nameOfRole } from '../input/vocabulary/kinds';
import { type Area, areaAt, enclosing } from '../sheet/address';
import type { Sheet } from '../sheet/sheet';
import { fieldKey, type LabField, type LabTable, tableName } from './lab-table';
import { findLabelTable } from './label-table';
import { ownWorkingOn } from './own-working';
import { findRowTable } from './row-table';
import { isFigureItem, Scan } from './scan';
import { type Proof, settleRoles, withSharedSettings } from './settle-roles';

export interface Unused {
  readonly table: string;
  readonly reason: string;
}

export interface SheetTables {
  readonly tables: readonly LabTable[];
  /** Figures that belong to none of those tables. */
  readonly unread: readonly Unused[];
}

/** A header repeated at a page break goes on under the title of the table before, and in its units. */
function continuing(table: LabTable, before: LabTable | undefined): LabTable {
  const repeats =
    before?.fields.length === table.fields.length &&
    before.fields.every(({ name }, index) => name === table.fields[index]?.name);
  if (!repeats || before.area.left !== table.area.left) return table;
  const fields = table.fields.map((field, index) => ({
    ...field,
    unit: field.unit ?? before.fields[index]?.unit,
  }));
  if (table.titles.length > 0 || table.area.top !== before.area.bottom + 1) return { ...table, fields };
  const heading = before.records.at(-1)?.heading;
  return { ...table, fields, titles: heading ? [heading] : before.titles };
}

function unreadAreas(scan: Scan): Area[] {
  const areas: Area[] = [];
  for (const row of scan.rows) {
    const items = scan.line(row);
    if (
      !items.some(
        (item) =>
          isFigureItem(item) &&
          (typeof item.value !== 'string' || (items.length > 1 && !/hz/i.test(item.value))),
      )
    )
      continue;
    const area = enclosing(areaAt(items[0]!), areaAt(items.at(-1)!));
    areas.push(areas.at(-1)?.bottom === row - 1 ? enclosing(areas.pop()!, area) : area);
  }
  return areas;
}

export function findTables(sheet: Sheet, proof?: Proof): SheetTables {
  const scan = new Scan(sheet);
  const working = ownWorkingOn(sheet);
  if (working) scan.claim(working);
  const tables: LabTable[] = [];
  const tableAt = (row: number): LabTable | undefined => findRowTable(scan, row) ?? findLabelTable(scan, row);
  for (const row of scan.rows) {
    // Tables may stand side by side.
    for (let table = tableAt(row); table; table = tableAt(row)) {
      scan.claim(table.area);
      tables.push(continuing(table, tables.at(-1)));
    }
  }
  return {
    tables: withSharedSettings(tables.map((table) => settleRoles(table, proof))),
    unread: [
      ...unreadAreas(scan).map((area) => ({
        table: tableName({ sheet, area }),
        reason: 'its headers were not recognised',
      })),
      ...(working
        ? [{ table: tableName({ sheet, area: working }), reason: 'it is this add-in’s own working' }]
        : []),
    ],
  };
}

/** How a table was read, for the user to check. */
export interface Reading {
  readonly table: string;
  readonly shape: LabTable['shape'];
  readonly title?: string;
  readonly fields: readonly {
    key: string;
    where: string;
    header: string;
    role: string;
    unit?: string;
    takenFor: string;
  }[];
}

const takenFor = ({ role, unit, atDistanceCm }: LabField): string =>
  role === 'ignored'
    ? 'not used'
    : `${nameOfRole(role)}${unit ? ` in ${unit.symbol}` : ''}${atDistanceCm ? ` at ${atDistanceCm} cm` : ''}`;

export const readingOf = (table: LabTable): Reading => ({
  table: tableName(table),
  shape: table.shape,
  title: table.titles[0],
  fields: table.fields.map((field) => ({
    key: fieldKey(table.sheet, field),
    where: field.where,
    header: field.text,
    role: field.role,
    unit: field.unit?.symbol,
    takenFor: takenFor(field),
  })),
});
