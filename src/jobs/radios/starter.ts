/** The lines that we put over the radio table of a sheet to start from. */
import type { CellValue } from '../../input/cell';
import type { Position } from '../../sheet/address';
import type { Sheet } from '../../sheet/sheet';

export const SETTING_LABELS = {
  distance: 'Distance (cm)',
  maxRadios: 'Most radios at once',
  together: 'Transmit together',
} as const;

export const STARTER_TITLES = {
  blank: 'Radio table',
  example: 'An eight-radio Wi-Fi access point, from its FCC filing',
} as const;

export const isStarterTitle = (value: CellValue | undefined): boolean =>
  value === STARTER_TITLES.blank || value === STARTER_TITLES.example;

/** Its title, and the settings that can only lower exposure. Its distance stays, as people may come that near. */
export function withoutStarterLines(sheet: Sheet): Sheet {
  const labels = sheet.rows.map((cells) => cells[0]?.value);
  if (!Object.values(SETTING_LABELS).every((label) => labels.includes(label))) return sheet;
  const rows = sheet.rows.map((cells, row) => {
    const label = labels[row];
    const isSetting = label === SETTING_LABELS.maxRadios || label === SETTING_LABELS.together;
    const ownCells = isSetting ? 2 : Number(isStarterTitle(label));
    return cells.map((cell, column) => (column < ownCells ? undefined : cell));
  });
  return { ...sheet, rows };
}
const LABELS = {
  distanceCm: SETTING_LABELS.distance,
  maxRadios: SETTING_LABELS.maxRadios,
  together: SETTING_LABELS.together,
};

/** The cell of each setting. Undefined for any other sheet. */
export function starterCells({ rows }: Sheet): [keyof typeof LABELS, Position][] | undefined {
  const cells = (Object.keys(LABELS) as (keyof typeof LABELS)[]).map((key): [typeof key, Position] => [
    key,
    { row: rows.findIndex((line) => line?.[0]?.value === LABELS[key]), column: 1 },
  ]);
  return cells.every(([, { row }]) => row >= 0) ? cells : undefined;
}
