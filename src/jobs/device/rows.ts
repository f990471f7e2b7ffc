/** A Device sheet as rows of values under its headings, which can be changed without moving anything by hand. */
import { RfError } from '../../engine';
import { isBlank, type Matrix } from '../../input/cell';
import {
  BLOCK_HINTS,
  type BlockName,
  BLOCKS,
  DEVICE_WORDS,
  type DeviceSheet,
  isCopiedFrom,
} from '../../reading/device/blocks';
import { cellFor, SETTING_KEYS, type SettingKey, SETTINGS } from '../../reading/device/settings';
import { textOf } from '../../reading/lab-cells';
import { BLANK_IDENTITY, labelKey, type Stated } from '../../reading/particulars';
import { absoluteName, type Area, onSheet, WHOLE_SHEET } from '../../sheet/address';
import type { Link } from '../../sheet/formula/link';
import type { Cell } from '../../sheet/sheet';

export type Row = readonly (Cell | undefined)[];

export interface DeviceRows {
  /** Those above the first heading. */
  readonly head: readonly Row[];
  /** Each without its heading, and with its blank rows. */
  readonly blocks: ReadonlyMap<BlockName, readonly Row[]>;
}

const RADIO_HEADER = [
  'Band',
  'Mode',
  'Power (dBm)',
  'Tolerance (dB)',
  'Gain (dBi)',
  'Duty',
  'Frequency (MHz)',
];
export const ANTENNA_HEADER = ['Antenna', 'Band', 'Gain (dBi)', 'Loss (dB)'];
export const REVISION_HEADER = ['Revision', 'Change', 'Date', 'Approved by'];

/** Left to type in. One more parts each block from the next. */
export const SPARE_ROWS: Readonly<Record<BlockName, number>> = {
  Identity: 0,
  Conditions: 0,
  Radios: 6,
  Antennas: 3,
  Checks: 3,
  Remarks: 3,
  Revisions: 3,
};

export const rowsOf = (values: Matrix): Row[] =>
  values.map((line) => line.map((value) => (isBlank(value) ? undefined : { value })));

export const blankRows = (count: number): Row[] => Array<Row>(count).fill([]);

export const headingRow = (name: BlockName): Row => rowsOf([[name, null, BLOCK_HINTS[name]]])[0] ?? [];

/** In our order, if the block had been deleted. */
export function withBlock(
  device: DeviceRows,
  name: BlockName,
  rows: readonly Row[],
  spare = SPARE_ROWS[name],
): DeviceRows {
  const blocks = new Map(device.blocks).set(name, [...rows, ...blankRows(spare + 1)]);
  const ordered = [...blocks].sort(([a], [b]) => BLOCKS.indexOf(a) - BLOCKS.indexOf(b));
  return { ...device, blocks: device.blocks.has(name) ? blocks : new Map(ordered) };
}

export function blankDevice(): DeviceRows {
  const contents: Record<BlockName, readonly Row[]> = {
    Identity: rowsOf(BLANK_IDENTITY.map(({ label }) => [label])),
    Conditions: rowsOf(Object.values(SETTINGS).map(({ label, hint }) => [label, null, hint])),
    Radios: [...rowsOf([RADIO_HEADER]), ...blankRows(SPARE_ROWS.Radios)],
    Antennas: rowsOf([ANTENNA_HEADER]),
    Checks: [],
    Remarks: [],
    Revisions: rowsOf([REVISION_HEADER]),
  };
  const head = rowsOf([[DEVICE_WORDS.title, null, DEVICE_WORDS.lead], []]);
  return BLOCKS.reduce<DeviceRows>((rows, name) => withBlock(rows, name, contents[name]), {
    head,
    blocks: new Map(),
  });
}

/** A formula gives way to its result, since what it refers to may not come with it. */
export function rowsOn({ sheet, blocks }: DeviceSheet): DeviceRows {
  const between = (top: number, bottom: number): Row[] =>
    Array.from({ length: bottom - top + 1 }, (_, index) =>
      Array.from(
        sheet.rows[top + index] ?? [],
        (cell) => cell && { value: cell.value, numberFormat: cell.numberFormat },
      ),
    );
  const [first] = blocks.values();
  return withSource(
    {
      head: between(0, (first?.top ?? 0) - 1),
      blocks: new Map([...blocks].map(([name, { top, bottom }]) => [name, between(top + 1, bottom)])),
    },
    undefined,
  );
}

/** As the source of a copy, this stands for a whole sheet. */
export const WHOLE_COLUMNS: Area = { ...WHOLE_SHEET, right: 25 };

const referenceTo = ({ sheet, area }: Link): string =>
  onSheet(sheet, area.bottom === WHOLE_SHEET.bottom ? '$A:$Z' : absoluteName(area));

/** With the line that says where the radios were copied from, or without it. */
export function withSource(device: DeviceRows, source: Link | undefined): DeviceRows {
  const [title = [], second = [], ...rest] = device.head.map((row) => (isCopiedFrom(row) ? [] : row));
  const words = 'another sheet, which the pane compares with this one';
  const line: Row = source
    ? [
        { value: DEVICE_WORDS.copiedFrom },
        {
          value: words,
          formula: `IFERROR(IF(ROWS(${referenceTo(source)}),"${words}"),"a sheet that has been deleted")`,
        },
      ]
    : [];
  const kept = second.some(Boolean) ? [...(source ? [line] : []), second] : [line];
  return { ...device, head: [title, ...kept, ...rest] };
}

/** Sets the value beside a label. A label that the block lacks gets a line after its last. */
function withLine(
  device: DeviceRows,
  name: BlockName,
  label: string,
  valueOf: (now: Cell | undefined) => Cell | undefined,
): DeviceRows {
  const rows = [...(device.blocks.get(name) ?? [])];
  const row = rows.findIndex(([first]) => labelKey(textOf(first)) === labelKey(label));
  const [own = { value: label }, now, ...rest] = rows[row] ?? [];
  const line = [own, valueOf(now), ...rest];
  if (row >= 0) return { ...device, blocks: new Map(device.blocks).set(name, rows.with(row, line)) };
  return withBlock(device, name, [
    ...rows.slice(0, rows.findLastIndex((cells) => cells.some(Boolean)) + 1),
    line,
  ]);
}

/** The user's own wording stays where it means the same, as "5 mm" does. */
function withSetting<Key extends SettingKey>(
  device: DeviceRows,
  key: Key,
  stated: Pick<Stated, Key>,
): DeviceRows {
  const { label, read, write } = SETTINGS[key];
  const value = cellFor(key, stated);
  const meansTheSame = (cell: Cell): boolean => {
    try {
      return write(read(cell.value)) === value;
    } catch (error) {
      if (error instanceof RfError) return false;
      throw error;
    }
  };
  return withLine(device, 'Conditions', label, (now) =>
    now && meansTheSame(now) ? now : rowsOf([[value]])[0]?.[0],
  );
}

/** Those that are not given are left as they are. */
export const withSettings = (device: DeviceRows, stated: Partial<Stated>): DeviceRows =>
  SETTING_KEYS.filter((key) => key in stated).reduce(
    (rows, key) => withSetting(rows, key, stated as Stated),
    device,
  );

export const withTexts = (
  device: DeviceRows,
  name: BlockName,
  texts: Iterable<readonly [string, string]>,
): DeviceRows =>
  [...texts].reduce(
    (rows, [label, text]) => withLine(rows, name, label, () => rowsOf([[text]])[0]?.[0]),
    device,
  );
