/** From a workbook's sheets to a device's radios. Its tables are read just as a function reads a range, and its forms as tables. */
import { lastOf } from '../../engine';
import { USUAL_UNITS } from '../../input/account/settle';
import { peakEirpDbm } from '../../input/account/weights';
import { findTables, type Found } from '../../input/grid/find-tables';
import { areaName, cellOf, type Grid, hasRole, keyOf, spotIn, type Table } from '../../input/grid/grid';
import { unlessRefused } from '../../input/grid/unanswered';
import type { RadioTable } from '../../input/radio-table';
import { areFarApart } from '../../input/radio-table/row-band';
import { Remarks } from '../../input/radio-table/table-row';
import { isPower } from '../../input/vocabulary/kinds';
import { findFigures } from '../../reading/figures';
import { areaAt, contains } from '../../sheet/address';
import type { Sheet } from '../../sheet/sheet';
import { unseenNotes } from '../../sheet/unseen';
import { whyUnused } from './choose-tables';
import { formsIn, type FormTable } from './forms';
import { commentsOn, type GivenAnswer, gridOf, withAnswers } from './grid';
import { isOurResult, keeping, sheetsToRead, typedPartOf } from './own-sheets';
import { type Read, readFound } from './read';
import { withoutStarterLines } from './starter';
import { ROUNDING_DB } from '../../input/radio-table/strongest';

export type { GivenAnswer };

/** How a table was read, for the user to check. */
export interface TableRead {
  readonly table: string;
  readonly shape: Table['shape'];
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

export interface LabRadios extends Read {
  readonly readings: readonly TableRead[];
}

interface SheetFound extends Found {
  readonly sheet: Sheet;
  readonly grid: Grid;
}

function foundOn(sheet: Sheet): SheetFound {
  const grid = gridOf(sheet);
  const { tables, loose } = findTables(grid);
  return {
    sheet,
    grid,
    tables: tables.filter((table) => !isOurResult(table, sheet)),
    loose: [...loose, ...commentsOn(sheet)],
  };
}

/** The forms on a sheet. If the workbook has a radio table, they are sought only outside the sheet’s tables. */
function formsOn({ sheet, grid, loose, tables }: SheetFound, hasTables: boolean): FormTable[] {
  if (hasTables && loose.length === 0) return [];
  const rest = hasTables
    ? keeping(sheet, (_, position) => !tables.some(({ area }) => contains(area, position)))
    : sheet;
  // Beside a radio table, text never becomes a radio.
  const isStated = ({ columns, lines }: FormTable): boolean =>
    columns.every(
      (column) => !isPower(column.role) || keyOf(column.spot) !== keyOf(spotIn(lines[0], column)),
    );
  return formsIn(findFigures(rest), grid).filter(
    (form) => !hasTables || (form.shape !== 'a row per mode' && isStated(form)),
  );
}

const isWholeForm = (form: Table): boolean =>
  hasRole(form, 'frequency', 'band') && hasRole(form, 'gain', 'eirp', 'erp', 'field', 'magneticField');

function readingOf(table: Table, { account }: RadioTable): TableRead {
  const readAs = new Map(
    account.map(({ spot, text, state, readAs }) => [
      keyOf(spot) + text,
      state === 'harmless' ? 'not used' : readAs,
    ]),
  );
  return {
    table: areaName(table),
    shape: table.shape,
    title: table.titles[0],
    fields: table.columns.map(({ spot, where, text, role, unit }) => ({
      key: `${spot.sheet}!${cellOf(spot)}`,
      where,
      header: text,
      role,
      unit: (unit ?? USUAL_UNITS[role])?.symbol,
      takenFor: readAs.get(keyOf(spot) + text) ?? 'not used',
    })),
  };
}

export function radiosOn(given: readonly Sheet[], answers: readonly GivenAnswer[] = []): LabRadios {
  const remarks = new Remarks();
  const sheets = sheetsToRead(
    given.map((sheet) => withAnswers(sheet, answers)),
    remarks,
  );
  const found = sheets.map((sheet) => foundOn(withoutStarterLines(typedPartOf(sheet, remarks))));
  const tables = found.flatMap((one) => one.tables);
  const loose = found.flatMap((one) => one.loose);
  const read = (all: readonly Table[], own?: Remarks): Read =>
    readFound({ tables: all, loose }, sheets.length > 1, own);

  const radioTables = tables.filter((table) => !whyUnused(table, tables, false));
  const forms = found.flatMap((one) => formsOn(one, radioTables.length > 0));
  const whole = forms.filter(isWholeForm);
  // A form that only says again what a row says is no second radio.
  const rows =
    whole.length > 0 && radioTables.length > 0 ? (unlessRefused(() => read(tables).entries) ?? []) : [];
  const restates = (form: Table): boolean =>
    rows.length > 0 &&
    (unlessRefused(() => readFound({ tables: [form], loose: [] }).entries)?.every((entry) =>
      rows.some(
        (row) =>
          !areFarApart(row.frequency, entry.frequency) &&
          Math.abs(peakEirpDbm(row) - peakEirpDbm(entry)) <= ROUNDING_DB,
      ),
    ) ??
      false);
  const listsFrequencies = tables.some((table) => !whyUnused(table, tables, true));
  const taken = whole.length > 0 || listsFrequencies ? whole.filter((form) => !restates(form)) : forms;
  const apart = tables.filter(
    (table) =>
      radioTables.includes(table) ||
      !taken.some((form) => form.sheet === table.sheet && contains(table.area, lastOf(form.columns).spot)),
  );
  const radios = read([...apart, ...taken], remarks);

  const unseen = sheets.flatMap((sheet) => {
    const areas = radios.tables
      .filter((table) => table.sheet === sheet.name)
      .flatMap(({ area, columns }) => [
        area,
        ...columns.filter(({ isLent }) => isLent).map(({ spot }) => areaAt(spot)),
      ]);
    return areas.length > 0 ? unseenNotes(sheet, areas) : [];
  });
  return {
    ...radios,
    notes: [...radios.notes, ...unseen],
    routeNotes: [...radios.routeNotes, ...unseen],
    readings: radios.tables.map((table) => readingOf(table, radios)),
  };
}
