/** The flags that several commands share. They are read as the functions read their arguments. */
import { Option } from 'commander';
import { at, InputError, type Population, type Standard, STANDARDS } from '../engine';
import { encodingNamed } from '../formats/text/encodings';
import { listOf, quote } from '../input/cell';
import { POPULATION, readChoice, STANDARD } from '../input/choices';
import { DISTANCE, type Quantity } from '../input/quantities';
import { readQuantity } from '../input/read-quantity';
import type { Populations } from '../reading/conditions';
import type { Sheet } from '../sheet/sheet';

export const EXIT = { ok: 0, found: 1, badInput: 2 } as const;

export interface RuleFlags {
  readonly standard?: Standard;
  readonly population?: Population;
}

const STANDARD_IDS = STANDARDS.map(({ id }) => id).join(', ');
const readStandard = (text: string): Standard => at('--standard', () => readChoice(text, STANDARD));

export const standardOption = (): Option =>
  new Option(
    '--standard <name>',
    `the limits, where a header does not say: ${STANDARD_IDS} (default: FCC)`,
  ).argParser(readStandard);

export const standardsOption = (): Option =>
  new Option(
    '--standard <names>',
    `one or more, with commas between: ${STANDARD_IDS} (default: FCC)`,
  ).argParser((text, earlier: Standard[] = []) => [
    ...new Set([...earlier, ...text.split(',').map(readStandard)]),
  ]);

export const populationOption = (): Option =>
  new Option('--population <name>', 'general (default) or occupational').argParser((text) =>
    at('--population', () => readChoice(text, POPULATION)),
  );

export const populationsOption = (): Option =>
  new Option(
    '--population <name>',
    'general (default), occupational, or both: the general one then decides',
  ).argParser((text): Populations =>
    /^both$/i.test(text.trim()) ? 'both' : at('--population', () => readChoice(text, POPULATION)),
  );

export const encodingOption = (): Option =>
  new Option(
    '--encoding <name>',
    'of a text file, where it cannot be told: shift_jis, gbk, big5, euc-kr…',
  ).argParser((text) => at('--encoding', () => encodingNamed(text)));

export const jsonOption = (): Option => new Option('--json', 'print JSON instead of tables');

export const sheetOption = (): Option =>
  new Option('--sheet <name>', 'read only this sheet (default: every sheet)');

export function chosenSheets(sheets: readonly Sheet[], name: string | undefined): readonly Sheet[] {
  const chosen = sheets.filter(
    (sheet) => name === undefined || sheet.name.toLowerCase() === name.toLowerCase(),
  );
  if (chosen.length === 0 && name !== undefined)
    throw new InputError(
      `it has no sheet ${quote(name)}, only ${listOf(sheets.map((sheet) => quote(sheet.name)))}.`,
    );
  return chosen;
}

/** There are no cells here, so no message speaks of a blank one. */
export function readDistance(text: string, quantity: Quantity): number {
  if (Number(text) <= 0)
    throw new InputError(
      `${quote(text)} must be above 0. For a device that touches the body, use report with "0 mm".`,
    );
  return readQuantity(text, quantity);
}

export const unprintedDistanceOption = (): Option =>
  new Option('--distance <cm>', 'the separation, where the sheet does not print it').argParser((text) =>
    at('--distance', () => readDistance(text, DISTANCE)),
  );
