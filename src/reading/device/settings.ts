/** The lines under a Device sheet's Conditions: what each is called, and how its cell is read and written. */
import { ALLOWANCES, InputError, type Method, METHODS, type Standard } from '../../engine';
import { type CellValue, isBlank, isError, unreadable } from '../../input/cell';
import {
  ALLOWANCE,
  choices,
  type Choices,
  METHOD,
  POPULATION,
  readChoice,
  STANDARD,
} from '../../input/choices';
import { COUNT, SEPARATION } from '../../input/quantities';
import { readQuantity } from '../../input/read-quantity';
import { readTogether } from '../../input/together';
import { type Populations, shortName } from '../conditions';
import { METHOD_WORDS, POPULATION_WORDS, REPORT_WORDS } from '../own-report';
import type { Lines, Stated } from '../particulars';

export type SettingKey =
  | 'distanceCm'
  | 'standards'
  | 'population'
  | 'method'
  | 'allowances'
  | 'maxRadios'
  | 'together'
  | 'lines'
  | 'hasLargestAntennas';

export interface Setting<Value> {
  /** Sheets in users' hands are read by their labels and hints, so neither ever changes. */
  readonly label: string;
  readonly hint: string;
  /** A blank is refused, unless its meaning is the cautious one. */
  readonly read: (cell: CellValue) => Value;
  readonly write: (value: Value) => string | number;
}

export const POPULATION_LABELS = { general: 'General', occupational: 'Occupational', both: 'Both' };
export const METHOD_LABELS = {
  auto: 'Exemptions under 20 cm',
  exemption: 'Exemptions at every distance',
  'kdb-d01': 'KDB 447498 D01 under 20 cm',
};
export const LINES_LABELS = { all: 'Every row', worst: 'Worst of each band' };

/** Any of the words that the command or a report has for one is taken too. */
const labelled = <Key extends string>(
  labels: Readonly<Record<Key, string>>,
  aliasesOf: (key: Key) => readonly string[],
): Choices<Key> =>
  choices(
    (Object.keys(labels) as Key[]).map((key) => ({
      name: labels[key],
      value: key,
      aliases: [key, ...aliasesOf(key)],
    })),
  );

const aliasesIn = <T>({ options }: Choices<T>, key: string): readonly string[] =>
  options.find(({ name }) => name === key)?.aliases ?? [];

const POPULATIONS = labelled<Populations>(POPULATION_LABELS, (key) => [
  POPULATION_WORDS[key],
  ...aliasesIn(POPULATION, key),
]);
const METHOD_CHOICES = labelled<Method>(METHOD_LABELS, (key) => [
  METHOD_WORDS[key],
  ...aliasesIn(METHOD, key),
]);
const LINE_CHOICES = labelled<Lines>(LINES_LABELS, () => []);
const YES_OR_NO = labelled({ true: 'Yes', false: 'No' }, () => []);

const isBlankOr = (cell: CellValue, words: RegExp): boolean =>
  isBlank(cell) || words.test(String(cell).trim());

function namesIn(cell: CellValue): string[] {
  if (isError(cell)) throw unreadable(cell);
  return String(cell ?? '')
    .split(/[,;+&\n]|\sand\s/)
    .map((name) => name.trim())
    .filter(Boolean);
}

function readStandards(cell: CellValue): Standard[] {
  const standards = namesIn(cell).map((name) => readChoice(name, STANDARD));
  if (standards.length === 0) throw new InputError('choose at least one, such as FCC.');
  return [...new Set(standards)];
}

function readDistance(cell: CellValue): number {
  if (isBlank(cell)) throw new InputError('give the separation from people, such as 20, or "5 mm".');
  return readQuantity(cell, SEPARATION);
}

export const SETTINGS: { readonly [Key in SettingKey]: Setting<Stated[Key]> } = {
  distanceCm: {
    label: 'Distance (cm)',
    hint: 'From the antennas to people. Such as 20, or 5 mm',
    read: readDistance,
    // A bare 0 could be a blank.
    write: (cm) => cm || '0 mm',
  },
  standards: {
    label: 'Standards',
    hint: 'With commas between, such as FCC, ISED, EU',
    read: readStandards,
    write: (standards) => standards.map(shortName).join(', '),
  },
  population: {
    label: 'Population',
    hint: 'General, Occupational or Both',
    read: (cell) => (isBlank(cell) ? 'general' : readChoice(cell, POPULATIONS)),
    write: (population) => POPULATION_LABELS[population],
  },
  method: {
    label: 'Method',
    hint: 'Exemptions under 20 cm, Exemptions at every distance, or KDB 447498 D01 under 20 cm',
    read: (cell) => (isBlank(cell) ? METHODS[0] : readChoice(cell, METHOD_CHOICES)),
    write: (method = 'auto') => METHOD_LABELS[method],
  },
  allowances: {
    label: 'Allowances',
    hint: 'None, or any of limb, interpolation, far-field',
    read: (cell) => {
      const asked = isBlankOr(cell, /^none$/i)
        ? []
        : namesIn(cell).map((name) => readChoice(name, ALLOWANCE));
      return ALLOWANCES.filter((one) => asked.includes(one));
    },
    write: (allowances = []) => allowances.join(', ') || 'None',
  },
  maxRadios: {
    label: REPORT_WORDS.maxRadios,
    hint: 'Blank for all',
    read: (cell) => (isBlankOr(cell, /^all$/i) ? undefined : readQuantity(cell, COUNT)),
    write: (most = Infinity) => (most < Infinity ? most : ''),
  },
  together: {
    label: REPORT_WORDS.together,
    hint: 'Such as LTE+Wi-Fi; LTE+BLE. Blank for every band at once',
    read: (cell) => (isBlankOr(cell, /^all( bands)?$/i) ? undefined : readTogether([[cell]])),
    write: (together = []) => together.map((names) => names.join('+')).join('; '),
  },
  lines: {
    label: 'Lines to print',
    hint: 'Every row, or Worst of each band',
    read: (cell) => (isBlank(cell) ? 'all' : readChoice(cell, LINE_CHOICES)),
    write: (lines = 'all') => LINES_LABELS[lines],
  },
  hasLargestAntennas: {
    label: 'Largest antennas',
    hint: 'Yes or No: whether the report gives the largest gain for each row',
    read: (cell) =>
      isBlank(cell) || readChoice(typeof cell === 'boolean' ? String(cell) : cell, YES_OR_NO) === 'true',
    write: (isWanted = true) => (isWanted ? 'Yes' : 'No'),
  },
};

export const SETTING_KEYS = Object.keys(SETTINGS) as SettingKey[];

/** What a setting's cell holds for these conditions. */
export const cellFor = <Key extends SettingKey>(key: Key, stated: Pick<Stated, Key>): string | number =>
  SETTINGS[key].write(stated[key]);

const { maxRadios, together, allowances } = SETTINGS;
const FIELDS: readonly (readonly [RegExp, string])[] = [
  [/give method as "[\w-]+, ([^"]+)"/, `put "$1" under ${allowances.label}`],
  [/give together as/, `set ${together.label} to`],
  [/(^|: )together(?=:| already says)/i, `$1${together.label}`],
  [/max_radios/g, maxRadios.label],
  [/"kdb-d01"( under 20 cm)?/g, `"${METHOD_LABELS['kdb-d01']}"`],
  [/"auto"/g, `"${METHOD_LABELS.auto}"`],
];

/** A note or a message, with the functions' arguments named as the Device sheet and the pane name them. */
export const inSettings = (text: string): string =>
  FIELDS.reduce((result, [pattern, words]) => result.replace(pattern, words), text);
