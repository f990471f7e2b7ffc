/** What Assess reads: the radio table that belongs to a sheet, and the settings that the sheet holds. */
import { InputError, RfError } from '../../../engine';
import type { PeekedSheet, Spreadsheet } from '../../../hosts/spreadsheet';
import { isBlank, isError } from '../../../input/cell';
import { type LabRadios, radiosOn } from '../../../jobs/radios';
import { nearerDistance, needsDistance, type PrintedDistance } from '../../../jobs/radios/distance';
import { REPORT_NAME } from '../../../jobs/report';
import { assessedTable, SUMMARY } from '../../../reading/assessed-table';
import type { Conditions } from '../../../reading/conditions';
import { type OwnReport, ownReport, REPORT_WORDS } from '../../../reading/own-report';
import { type Area, areaAt, areaName, cellName, cornerOf, parseArea } from '../../../sheet/address';
import { type Cell, cellAt, extentOf, forEachCell, partOf, type Sheet } from '../../../sheet/sheet';
import { type Selected, selectedCells } from './selection';
import { distanceHome, type Home, homeAt, type Homes, type Setting, SETTINGS } from './settings';
import { readStarter, usersPartOf } from './starter';

interface Radios {
  readonly radios: LabRadios | RfError;
  /** Set where only this area of their sheet was read. */
  readonly only?: Area;
  /** The one table that they come from, unless there are several, or it is a report's own. */
  readonly table?: { readonly sheet: Sheet; readonly area: Area };
}

export interface Source extends Radios {
  /** Of the sheet in view. */
  readonly name: string;
  /** The one that the radios are on: for a report, the one that it follows. */
  readonly sheet: Sheet;
  readonly homes: Homes;
  /** The conditions that the sheet's own results are worked out under. */
  readonly stated?: Conditions;
  /** Set for a lab's sheet that prints a distance nearer than the usual one, which then must not be assumed. */
  readonly nearer?: PrintedDistance;
  readonly report?: OwnReport;
  /** Set for a report whose own results no longer cover its table. */
  readonly isOutOfDate?: boolean;
  /** The cells that a report takes from the sheet that it follows. Its formulas see no others. */
  readonly link?: Area;
  /** Set if the workbook has more sheets than those that were read and our reports. */
  readonly hasOtherSheets?: boolean;
  /** Set for a table of ours in which nothing has been typed yet. */
  readonly isBlank?: boolean;
}

const refusal = (message: string): Radios => ({ radios: new InputError(message) });
const MERGES_UNKNOWN =
  'Cells may have been pasted, moved or merged since the table was read. Choose Use selection to read it again.';

/** The radios in what `cells` gives of a sheet, or the reason that there are none. */
function radiosIn(sheet: Sheet, cells: () => Sheet): Radios {
  try {
    const radios = radiosOn([cells()]);
    const area = radios.readings.length === 1 ? parseArea(radios.readings[0]!.table) : undefined;
    return { radios, table: area && { sheet, area } };
  } catch (error) {
    if (error instanceof RfError) return { radios: error };
    throw error;
  }
}

const hasCellsIn = (sheet: Sheet, row: number, { left, right }: Area): boolean =>
  sheet.rows[row]?.slice(left, right + 1).some(Boolean) ?? false;

/** Whether a cell of a filled row is blank under another, as it would be if the two were merged. */
function hasGapUnderCell(sheet: Sheet, table: Area): boolean {
  let isFound = false;
  forEachCell(partOf(sheet, table), (_, { row, column }) => {
    isFound ||=
      row > table.top && hasCellsIn(sheet, row + 1, table) && !cellAt(sheet, { row: row + 1, column });
  });
  return isFound;
}

function starterSource(sheet: PeekedSheet): Source | undefined {
  const starter = readStarter(sheet);
  if (!starter) return undefined;
  const { homes, table: under } = starter;
  const found = radiosIn(sheet, () => usersPartOf(sheet, homes));
  // A note may stand between the settings and the header.
  const area = { ...under, top: Math.max(under.top, found.table?.area.top ?? 0) };
  const { radios } = sheet.areMergesUnknown && hasGapUnderCell(sheet, area) ? refusal(MERGES_UNKNOWN) : found;
  return {
    name: sheet.name,
    sheet,
    radios,
    table: { sheet, area },
    homes,
    isBlank: extentOf(sheet).bottom === area.top,
  };
}

function labSource(sheet: PeekedSheet, selected: Selected | undefined): Source {
  const found = sheet.areMergesUnknown
    ? refusal(MERGES_UNKNOWN)
    : radiosIn(sheet, () => (selected ? selectedCells(sheet, selected) : sheet));
  const distance = distanceHome(selected ? partOf(sheet, selected.area) : sheet);
  const { radios } = found;
  const isAssumed = !distance && !(radios instanceof RfError) && needsDistance(radios);
  const nearer = isAssumed ? nearerDistance(sheet, radios) : undefined;
  return { ...found, name: sheet.name, sheet, only: selected?.area, homes: { distance }, nearer };
}

const homesFrom = (homeOf: (setting: Setting) => Home | undefined): Homes =>
  Object.fromEntries(SETTINGS.map((setting) => [setting, homeOf(setting)]));

/** A sheet with a summary formula of the user's own. */
function summarySource(sheet: Sheet): Source | undefined {
  const { name } = sheet;
  const assessed = assessedTable(sheet);
  if (!assessed) {
    let broken: string | undefined;
    forEachCell(sheet, ({ formula = '', value }, position) => {
      if (SUMMARY.test(formula) && isError(value)) broken ??= cellName(position);
    });
    // The pane's own settings must not stand in for those that the sheet cannot read.
    if (!broken) return undefined;
    return {
      ...refusal(`The sheet’s own summary, in ${broken}, shows an error. Select that cell to see why.`),
      name,
      sheet,
      homes: {},
    };
  }
  const { area, options, cells = {} } = assessed;
  const found = hasCellsIn(sheet, area.bottom + 1, area)
    ? refusal(
        `Row ${area.bottom + 2} is just under the table, but the sheet’s summary does not read it. Widen that formula’s range, or move the row.`,
      )
    : radiosIn(sheet, () => sheet);
  return {
    ...found,
    name,
    sheet,
    homes: homesFrom((setting) => cells[setting] && homeAt(sheet, cells[setting])),
    stated: options,
  };
}

/** The cells of another sheet that a report's formula shows. */
const linkIn = (formula = ''): Area | undefined =>
  parseArea(/!(\$[A-Z]+\$\d+(?::\$[A-Z]+\$\d+)?)/.exec(formula)?.[1] ?? '');

const BLANK_ON_REPORT = {
  distance: undefined,
  maxRadios: REPORT_WORDS.allRadios,
  together: REPORT_WORDS.allBands,
};

function homeOnReport(sheet: Sheet, setting: Setting, followed: Sheet | undefined): Home | undefined {
  const isLabel = (cell: Cell | undefined): boolean => cell?.value === REPORT_WORDS[setting];
  const row = sheet.rows.findIndex((cells) => cells?.some(isLabel));
  const cells = sheet.rows[row] ?? [];
  const column = cells.findIndex(
    (cell, index) => index > cells.findIndex(isLabel) && (cell?.formula ?? !isBlank(cell?.value)),
  );
  if (column < 0) return undefined;
  const link = followed && linkIn(cells[column]?.formula);
  return link
    ? homeAt(followed, link)
    : { ...homeAt(sheet, areaAt({ row, column })), blank: BLANK_ON_REPORT[setting] };
}

/** With any rows that have been typed under it since, and the text around it unless its sheet has other tables. */
function followedRadios(followed: Sheet, link: Area, isStopped: boolean): Radios {
  let { bottom } = link;
  while (hasCellsIn(followed, bottom + 1, link)) bottom++;
  const starter = starterSource(followed);
  if (starter) return starter;
  const only = { ...link, bottom };
  const whole = radiosIn(followed, () => followed);
  // What stopped the report may be a radio further down the same table.
  return whole.table && (isStopped || areaName(whole.table.area) === areaName(only))
    ? whole
    : { ...radiosIn(followed, () => partOf(followed, only)), only };
}

function reportSource(sheet: Sheet, report: OwnReport, followed: Sheet | undefined): Source {
  const { options: stated, hasUnreadRows } = assessedTable(sheet) ?? {};
  const link = linkIn(cellAt(sheet, cornerOf(report.area))?.formula);
  const { radios, table, only }: Radios = !stated
    ? refusal('One of the report’s conditions of use cannot be read, such as its distance.')
    : report.departure
      ? refusal(report.departure)
      : followed && link
        ? followedRadios(followed, link, report.isStopped)
        : { ...radiosIn(sheet, () => sheet), table: undefined };
  const homes = homesFrom((setting) => homeOnReport(sheet, setting, followed));
  return {
    name: sheet.name,
    sheet: followed && link ? followed : sheet,
    link: followed && link,
    radios,
    table,
    only,
    homes,
    stated,
    report,
    isOutOfDate: report.isStopped || hasUnreadRows,
  };
}

/** Whether a sheet needs no choosing, from a glimpse of its top. */
export function looksLikeOurs(top: Sheet): boolean {
  let isOurs = false;
  forEachCell(
    top,
    ({ formula = '', value }) => (isOurs ||= SUMMARY.test(formula) || value === REPORT_WORDS.title),
  );
  return isOurs || readStarter(top) !== undefined;
}

/** The last report that was made from a sheet's table. */
export async function reportFollowing(
  host: Spreadsheet,
  name: string,
): Promise<{ sheet: Sheet; report: OwnReport } | undefined> {
  for (const other of (await host.sheetNames()).filter((one) => one.startsWith(REPORT_NAME)).reverse()) {
    const sheet = await host.peek(other);
    const report = ownReport(sheet);
    if (report?.follows === name) return { sheet, report };
  }
  return undefined;
}

/** A lab's table has few cells for settings, so once it has a report, that is where the others are. */
async function withReportsHomes(host: Spreadsheet, source: Source): Promise<Source> {
  const { sheet } = (await reportFollowing(host, source.name)) ?? {};
  if (!sheet) return source;
  return {
    ...source,
    homes: homesFrom((setting) => source.homes[setting] ?? homeOnReport(sheet, setting, undefined)),
  };
}

async function sourceOn(
  host: Spreadsheet,
  how: 'read' | 'peek',
  name: string,
  selected: Selected | undefined,
): Promise<Source> {
  const sheet = await host[how](name);
  const report = ownReport(sheet);
  if (report)
    return reportSource(
      sheet,
      report,
      report.follows === undefined ? undefined : await host[how](report.follows),
    );
  return (
    (selected ? undefined : (summarySource(sheet) ?? starterSource(sheet))) ??
    withReportsHomes(host, labSource(sheet, selected))
  );
}

export async function readSource(...args: Parameters<typeof sourceOn>): Promise<Source> {
  const [[host], source] = [args, await sourceOn(...args)];
  const isOther = (name: string): boolean =>
    name !== source.name && name !== source.sheet.name && !name.startsWith(REPORT_NAME);
  return { ...source, hasOtherSheets: (await host.sheetNames()).some(isOther) };
}

/** Where a sheet that is no report keeps its own settings. */
export const settingsOn = (sheet: Sheet): Pick<Source, 'homes' | 'stated'> =>
  summarySource(sheet) ?? starterSource(sheet) ?? labSource(sheet, undefined);
