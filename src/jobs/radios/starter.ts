/** The sheet that the pane of version 1.1.0 started a device on: a title and three settings, over a radio table. */
import type { SettingKey } from '../../reading/device/settings';
import type { Position } from '../../sheet/address';
import type { Sheet } from '../../sheet/sheet';

const LABELS = {
  distanceCm: 'Distance (cm)',
  maxRadios: 'Most radios at once',
  together: 'Transmit together',
} as const satisfies Partial<Record<SettingKey, string>>;

const TITLES: readonly unknown[] = ['Radio table', 'An eight-radio Wi-Fi access point, from its FCC filing'];

/** The cell of each setting. Undefined for any other sheet. */
export function starterCells({ rows }: Sheet): [keyof typeof LABELS, Position][] | undefined {
  const cells = (Object.keys(LABELS) as (keyof typeof LABELS)[]).map((key): [typeof key, Position] => [
    key,
    { row: rows.findIndex((line) => line?.[0]?.value === LABELS[key]), column: 1 },
  ]);
  return cells.every(([, { row }]) => row >= 0) ? cells : undefined;
}

/** Without its title, and the settings that can only lower exposure. Its distance stays, as people may come that near. */
export function withoutStarterLines(sheet: Sheet): Sheet {
  if (!starterCells(sheet)) return sheet;
  const rows = sheet.rows.map((cells) => {
    const label = cells[0]?.value;
    const ownCells =
      label === LABELS.maxRadios || label === LABELS.together ? 2 : Number(TITLES.includes(label));
    return cells.map((cell, column) => (column < ownCells ? undefined : cell));
  });
  return { ...sheet, rows };
}
