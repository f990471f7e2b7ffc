/** The sheet that a user starts from: the settings, and under them a radio table. */
import type { CellValue, Matrix } from '../../../input/cell';
import { keeping } from '../../../jobs/radios/own-sheets';
import { isStarterTitle, SETTING_LABELS, STARTER_TITLES } from '../../../jobs/radios/starter';
import { type Area, areaAt, contains, offset } from '../../../sheet/address';
import { type Layout, simpleLayout, type Style, type StyledCell } from '../../../sheet/layout';
import { extentOf, forEachCell, type Sheet } from '../../../sheet/sheet';
import { homeAt, type Homes, newChoices, type Setting, SETTINGS } from './settings';

const STYLES = {
  title: { bold: true, sizePt: 13, color: '#1F3A5F' },
  note: { color: '#55606B', sizePt: 10 },
  header: { bold: true, fill: '#E4EAF1', boxed: true, wrap: true, align: 'center' },
  input: { boxed: true, align: 'center', fill: '#FFF8DC', color: '#0B3FA8' },
} as const satisfies Record<string, Style>;

const BLANK_HEADER = [
  'Band',
  'Mode',
  'Power (dBm)',
  'Tolerance (dB)',
  'Gain (dBi)',
  'Duty',
  'Frequency (MHz)',
];
const BLANK_ROWS = 12;

const styled = (values: readonly CellValue[], style: Style): StyledCell[] =>
  values.map((value) => ({ value, style }));

export function starterSheet(
  name: string,
  title: string,
  settings: Partial<Record<Setting, CellValue>>,
  [header = [], ...rows]: Matrix,
): Layout {
  return simpleLayout(
    name,
    header.map((text, column) => (column < 2 || text === 'Mode' ? 22 : 15)),
    [
      styled([title], STYLES.title),
      ...SETTINGS.map((setting) => [
        { value: SETTING_LABELS[setting], style: { boxed: true } },
        { value: settings[setting] ?? null, style: STYLES.input },
      ]),
      [],
      styled(header, STYLES.header),
      ...rows.map((row) => styled(row, STYLES.input)),
    ],
  );
}

export const blankSheet = (name: string): Layout =>
  starterSheet(name, STARTER_TITLES.blank, { distance: Number(newChoices().distance) }, [
    BLANK_HEADER,
    ...Array<null[]>(BLANK_ROWS).fill(BLANK_HEADER.map(() => null)),
  ]);

/** Such a sheet is known by the labels of its settings. Its table is all that lies under them. */
export function readStarter(sheet: Sheet): { homes: Homes; table: Area } | undefined {
  const homes: Homes = {};
  let lastRow = 0;
  forEachCell(sheet, ({ value }, position) => {
    const setting = SETTINGS.find((key) => SETTING_LABELS[key] === value && !homes[key]);
    if (!setting) return;
    homes[setting] = homeAt(sheet, areaAt(offset(position, 0, 1)));
    lastRow = position.row;
  });
  const top = sheet.rows.findIndex((cells, row) => row > lastRow && cells?.some(Boolean));
  if (top < 0 || !SETTINGS.every((setting) => homes[setting])) return undefined;
  const extent = extentOf(sheet);
  return { homes, table: { ...extent, top, bottom: Math.max(extent.bottom, top + BLANK_ROWS) } };
}

/** All but the lines of its settings, which are read from their homes, and a title that is still as we wrote it. */
export function usersPartOf(sheet: Sheet, homes: Homes): Sheet {
  const lines = Object.values(homes).map(({ place: { area } }) => ({ ...area, left: area.left - 1 }));
  return keeping(
    sheet,
    ({ value }, position) => !isStarterTitle(value) && !lines.some((line) => contains(line, position)),
  );
}
