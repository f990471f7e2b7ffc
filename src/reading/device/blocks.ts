/** Finds a Device sheet's blocks by their headings in column A, so that rows may be added and deleted freely. */
import { InputError } from '../../engine';
import { isBlank, listOf, quote } from '../../input/cell';
import { type Area, cellName, type Position } from '../../sheet/address';
import { type Link, linkIn } from '../../sheet/formula/link';
import { type Cell, extentOf, type Sheet } from '../../sheet/sheet';
import { labelKey } from '../particulars';
import { SETTINGS } from './settings';

export const BLOCKS = [
  'Identity',
  'Conditions',
  'Radios',
  'Antennas',
  'Checks',
  'Remarks',
  'Revisions',
] as const;
export type BlockName = (typeof BLOCKS)[number];

/** Sheets in users' hands are read by these words and hints, so they never change. */
export const DEVICE_WORDS = {
  name: 'Device',
  title: 'RF exposure: the device',
  lead: 'Type only on this sheet. The report is made from it.',
  copiedFrom: 'Radios copied from',
  /** Starts a line under the radios that is printed, and not read again. */
  whenCopied: 'When copied: ',
} as const;

export const BLOCK_HINTS: Readonly<Record<BlockName, string>> = {
  Identity: 'Rename, delete or insert lines as you need: each one prints',
  Conditions: 'The pane’s fields read and write these cells',
  Radios: 'A row for each band or mode. Insert rows and columns as you need',
  Antennas: 'Only for a product that is sold with a choice of antennas',
  Checks: 'Each unconfirmed rule table, and who checked it against its standard',
  Remarks: 'A row for each paragraph, printed as typed',
  Revisions: 'Printed as typed',
};

const OUR_TEXTS = new Set<unknown>([
  DEVICE_WORDS.title,
  DEVICE_WORDS.lead,
  ...Object.values(BLOCK_HINTS),
  ...Object.values(SETTINGS).map(({ hint }) => hint),
]);

export const isOurText = (cell: Cell | undefined): boolean => OUR_TEXTS.has(cell?.value);

export interface DeviceSheet {
  readonly sheet: Sheet;
  /** From each heading down to the row before the next, in the sheet's order. */
  readonly blocks: ReadonlyMap<BlockName, Area>;
}

/** A row on which the user has typed, without our hints. */
export interface DeviceLine {
  readonly row: number;
  readonly cells: readonly (Cell | undefined)[];
}

/** With its title typed over, a Device sheet still has this many of its settings. */
const FEWEST_SETTINGS = 6;

const labelIn = (cells: DeviceLine['cells'] | undefined): string =>
  typeof cells?.[0]?.value === 'string' ? labelKey(cells[0].value) : '';

const titleColumn = ({ rows }: Sheet): number =>
  rows[0]?.findIndex((cell) => cell?.value === DEVICE_WORDS.title) ?? -1;

/** A glimpse of its top is enough. */
export function isDeviceSheet(sheet: Sheet): boolean {
  if (titleColumn(sheet) >= 0) return true;
  const labels = new Set(sheet.rows.slice(0, 300).map(labelIn));
  return Object.values(SETTINGS).filter(({ label }) => labels.has(labelKey(label))).length >= FEWEST_SETTINGS;
}

export function linesBetween({ rows }: Sheet, top: number, bottom: number): DeviceLine[] {
  return rows.slice(top, bottom + 1).flatMap((all, index) => {
    const cells = all.map((cell) =>
      isOurText(cell) || (isBlank(cell?.value) && !cell?.formula) ? undefined : cell,
    );
    return cells.some(Boolean) ? { row: top + index, cells } : [];
  });
}

/** Those under a heading. None for a block that has been deleted. */
export function linesIn({ sheet, blocks }: DeviceSheet, name: BlockName): DeviceLine[] {
  const area = blocks.get(name);
  return area ? linesBetween(sheet, area.top + 1, area.bottom) : [];
}

export const placeOn = ({ name }: Sheet, position: Position): string => `${name}!${cellName(position)}`;

export function deviceSheet(sheet: Sheet): DeviceSheet {
  if (titleColumn(sheet) > 0)
    throw new InputError(
      `The Device sheet ${quote(sheet.name)} cannot be read, since its labels belong in column A. Delete the columns that were inserted before them.`,
    );
  const extent = extentOf(sheet);
  const headings = linesBetween(sheet, 0, extent.bottom).flatMap(({ row, cells }) => {
    const name = BLOCKS.find((one) => labelKey(one) === labelIn(cells));
    return name && !cells.slice(1).some(Boolean) ? { name, row } : [];
  });
  const blocks = new Map<BlockName, Area>();
  headings.forEach(({ name, row }, index) => {
    const first = blocks.get(name);
    if (first)
      throw new InputError(
        `${placeOn(sheet, { row: first.top, column: 0 })} and A${row + 1} both read as the heading ${quote(name)}. Rename the one that is not, or give it a value.`,
      );
    blocks.set(name, { ...extent, top: row, bottom: (headings[index + 1]?.row ?? extent.bottom + 1) - 1 });
  });
  const missing = (['Conditions', 'Radios'] as const).filter((name) => !blocks.has(name));
  if (missing.length > 0)
    throw new InputError(
      `The Device sheet ${quote(sheet.name)} has lost its heading ${listOf(missing.map(quote))}. Type it in column A, alone in its row.`,
    );
  return { sheet, blocks };
}

/** The one Device sheet among some, if there is one. */
export function deviceAmong(sheets: readonly Sheet[]): DeviceSheet | undefined {
  const [first, ...others] = sheets.filter(isDeviceSheet);
  if (first && others.length > 0)
    throw new InputError(
      `it has several Device sheets, ${listOf([first, ...others].map(({ name }) => quote(name)))}. Choose one with --sheet.`,
    );
  return first && deviceSheet(first);
}

export const isCopiedFrom = (cells: DeviceLine['cells'] | undefined): boolean =>
  cells?.[0]?.value === DEVICE_WORDS.copiedFrom;

/** The lab's table that its radios were copied from, and the row that says so. A formula refers to it, and so keeps up with a new name. */
export function sourceOf({ rows }: Sheet): (Link & { readonly row: number }) | undefined {
  const row = rows.findIndex(isCopiedFrom);
  const link = linkIn(rows[row]?.[1]?.formula);
  return link && { ...link, row };
}
