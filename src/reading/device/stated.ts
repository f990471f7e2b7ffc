/** All that a Device sheet states but its radios. Each line is found by its label, and not by its place. */
import { at, InputError } from '../../engine';
import { isError, listOf, quote, unreadable } from '../../input/cell';
import { findUnit, UNITS } from '../../input/unit';
import { splitAnswer } from '../../input/vocabulary/answers';
import { cellName, type Position } from '../../sheet/address';
import { cellAt, type Sheet } from '../../sheet/sheet';
import { labValue, textOf, wordsInFormat } from '../lab-cells';
import { type IdentityLine, labelKey, type Particulars, type Stated } from '../particulars';
import {
  type BlockName,
  DEVICE_WORDS,
  type DeviceLine,
  type DeviceSheet,
  isOurText,
  linesIn,
  placeOn,
} from './blocks';
import { SETTING_KEYS, type SettingKey, SETTINGS } from './settings';

/** A label in column A, and its text in column B. */
export interface LabelledLine extends IdentityLine {
  /** Of the text. */
  readonly position: Position;
}

/** More would not be a report's identity, remarks or revisions. */
const MAX_LINES = 200;
const LONGEST_TEXT = 4000;

function textAt(sheet: Sheet, position: Position): string {
  const cell = cellAt(sheet, position);
  const value = cell?.value === null ? labValue(cell) : cell?.value;
  return at(placeOn(sheet, position), () => {
    if (isError(value)) throw unreadable(value);
    if (textOf(cell).length > LONGEST_TEXT)
      throw new InputError(`it is longer than ${LONGEST_TEXT} characters. Give each paragraph a row.`);
    return textOf(cell);
  });
}

function textLines(device: DeviceSheet, name: BlockName): DeviceLine[] {
  const lines = linesIn(device, name);
  if (lines.length > MAX_LINES)
    throw new InputError(
      `${device.sheet.name} has ${lines.length} lines under ${name}; the most is ${MAX_LINES}.`,
    );
  return lines;
}

const textsOn = ({ sheet }: DeviceSheet, { row, cells }: DeviceLine): string[] =>
  Array.from(cells, (cell, column) => (cell ? textAt(sheet, { row, column }) : ''));

export function labelledLines(device: DeviceSheet, name: 'Identity' | 'Checks'): LabelledLine[] {
  return textLines(device, name).flatMap(({ row, cells }) => {
    const [label = '', text = ''] = textsOn(device, { row, cells: cells.slice(0, 2) });
    return label || text ? { label, text: splitAnswer(text).rest, position: { row, column: 1 } } : [];
  });
}

const keyOfSetting = ({ cells }: DeviceLine): SettingKey | undefined =>
  SETTING_KEYS.find((key) => labelKey(SETTINGS[key].label) === labelKey(textOf(cells[0])));

/** The cell of each setting that has a line. */
export function settingCells(device: DeviceSheet): Map<SettingKey, Position> {
  const cells = new Map<SettingKey, Position>();
  for (const line of linesIn(device, 'Conditions')) {
    const key = keyOfSetting(line);
    const { row } = line;
    const [label, value] = line.cells;
    const place = placeOn(device.sheet, { row, column: label ? 0 : 1 });
    if (key && cells.has(key))
      throw new InputError(`${place}: ${SETTINGS[key].label} is given twice. Keep one.`);
    if (key) cells.set(key, { row, column: 1 });
    else if (label ?? value)
      throw new InputError(
        `${place}: ${quote(textOf(label ?? value))} is not a condition, so it would not count. Put a radio’s figures under Radios, and text under Remarks. ` +
          `The conditions are ${listOf(SETTING_KEYS.map((one) => SETTINGS[one].label))}.`,
      );
  }
  return cells;
}

/** A report's formulas are given the bare number, so a unit in its format or in a note beside it cannot count. */
function requireUnitInCell({ rows }: Sheet, { row, column }: Position): void {
  const [cell, ...beside] = rows[row]?.slice(column) ?? [];
  if (typeof cell?.value !== 'number') return;
  const texts = [wordsInFormat(cell.numberFormat), ...beside.filter((one) => !isOurText(one)).map(textOf)];
  const unit = texts
    .flatMap((text) => [text.trim(), ...text.split(/\P{L}+/u).filter((word) => !/^(in|.)$/i.test(word))])
    .map(findUnit)
    .find((one) => one?.dimension === 'distance' && one !== UNITS.cm);
  if (unit)
    throw new InputError(
      `it shows in ${unit.symbol}, but a bare number here is in cm. Type "${cell.value} ${unit.symbol}" in the cell itself, or clear that unit.`,
    );
}

/** As after a column is inserted before B. */
function requireDistanceInPlace({ rows }: Sheet, { row, column }: Position): void {
  const cells = rows[row] ?? [];
  const moved = cells.findIndex((cell, index) => index > column && textOf(cell) !== '' && !isOurText(cell));
  if (moved > 0 && !cells[column]?.formula && textOf(cells[column]) === '')
    throw new InputError(
      `it is blank. ${cellName({ row, column: moved })} holds ${quote(textOf(cells[moved]))}, but a value belongs in column B. Insert columns only to the right of B.`,
    );
}

export function readSetting<Key extends SettingKey>(
  { sheet }: DeviceSheet,
  key: Key,
  position: Position | undefined,
): Stated[Key] {
  const { label, read } = SETTINGS[key];
  return at(
    `${label}, ${position ? `in ${placeOn(sheet, position)}` : `which has no line under Conditions on ${quote(sheet.name)}`}`,
    () => {
      if (!position) return read(null);
      if (key === 'distanceCm') {
        requireDistanceInPlace(sheet, position);
        requireUnitInCell(sheet, position);
      }
      return read(labValue(cellAt(sheet, position)));
    },
  );
}

export const isCopyNote = ({ cells: [first, ...rest] }: DeviceLine): boolean =>
  textOf(first).startsWith(DEVICE_WORDS.whenCopied) && !rest.some(Boolean);

export function particularsOn(device: DeviceSheet): Particulars {
  const textsIn = (name: BlockName): string[][] =>
    textLines(device, name).map((line) => textsOn(device, line));
  const checks = labelledLines(device, 'Checks').filter(({ text }) => text);
  return {
    identity: labelledLines(device, 'Identity').map(({ label, text }) => ({ label, text })),
    confirmed: Object.fromEntries(checks.map(({ label, text }) => [label, text])),
    remarks: textsIn('Remarks').map((texts) => splitAnswer(texts.filter(Boolean).join(' ')).rest),
    revisions: textsIn('Revisions').map((texts) =>
      texts.slice(0, texts.findLastIndex(Boolean) + 1).map((text) => splitAnswer(text).rest),
    ),
    copyNotes: linesIn(device, 'Radios')
      .filter(isCopyNote)
      .map(({ cells }) => textOf(cells[0]).slice(DEVICE_WORDS.whenCopied.length)),
  };
}

/** A setting that is `given`, as by a flag, is not read from the sheet. */
export function statedOn(device: DeviceSheet, given: Partial<Stated> = {}): Stated {
  const cells = settingCells(device);
  const settings = SETTING_KEYS.map((key) => [
    key,
    key in given ? given[key] : readSetting(device, key, cells.get(key)),
  ]);
  return { ...particularsOn(device), ...(Object.fromEntries(settings) as Stated) };
}
