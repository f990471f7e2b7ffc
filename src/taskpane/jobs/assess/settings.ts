/** Each setting of an assessment has one home: a cell or a formula if the sheet has it, and otherwise the pane. */
import {
  type Allowance,
  at,
  FCC,
  InputError,
  type Method,
  MOBILE_DISTANCE_CM,
  type Standard,
  STANDARDS,
} from '../../../engine';
import type { Place } from '../../../hosts/spreadsheet';
import { type CellValue, isBlank } from '../../../input/cell';
import { COUNT, SEPARATION } from '../../../input/quantities';
import { readQuantity } from '../../../input/read-quantity';
import { readTogether } from '../../../input/together';
import { type Unit, UNITS } from '../../../input/unit';
import { statedSeparation } from '../../../jobs/radios/distance';
import { SETTING_LABELS } from '../../../jobs/radios/starter';
import { labValue } from '../../../reading/lab-cells';
import type { Conditions, Populations } from '../../../reading/conditions';
import { type Area, areaAt, cornerOf, sizeOf } from '../../../sheet/address';
import { cellAt, isComputed, type Sheet } from '../../../sheet/sheet';

export type Setting = keyof typeof SETTING_LABELS;
export const SETTINGS = Object.keys(SETTING_LABELS) as Setting[];

/** The cell that holds a setting. */
export interface Home {
  readonly place: Place;
  readonly value: CellValue;
  /** The pane writes over a typed value, but never over a formula or a range. */
  readonly isTyped: boolean;
  /** Its label's unit, if that is not the pane's own. */
  readonly unit?: Unit;
  /** The words that it holds in place of a blank. */
  readonly blank?: string;
}
export type Homes = Partial<Record<Setting, Home>>;

/** What the pane holds for one sheet. */
export interface Choices extends Record<Setting, string> {
  /** Undefined until the user ticks one. */
  standards?: readonly Standard[];
  /** Until then, the distance is only the usual one. */
  isDistanceGiven?: boolean;
  population: Populations;
  method: Method;
  allowances: readonly Allowance[];
}

export const newChoices = (): Choices => ({
  distance: String(MOBILE_DISTANCE_CM),
  maxRadios: '',
  together: '',
  population: 'general',
  method: 'auto',
  allowances: [],
});

export function homeAt(sheet: Sheet, area: Area, unit?: Unit): Home {
  const cell = cellAt(sheet, cornerOf(area));
  const isTyped = sizeOf(area) === 1 && !isComputed(cell);
  return { place: { sheet: sheet.name, area }, value: labValue(cell), isTyped, unit };
}

/** The distance that a lab's sheet states beside a label, if it states just one. */
export function distanceHome(sheet: Sheet): Home | undefined {
  const stated = statedSeparation(sheet);
  return stated && homeAt(sheet, areaAt(stated.position), stated.unit === UNITS.cm ? undefined : stated.unit);
}

/** `stated` are the conditions in the sheet's own formulas, to which the pane can only add standards. */
export function standardsOf(choices: Choices, stated?: Conditions): Standard[] {
  const ticked = choices.standards ?? (stated ? [] : [FCC]);
  return [
    ...new Set([...(stated?.standards ?? []), ...STANDARDS.filter((standard) => ticked.includes(standard))]),
  ];
}

export function conditionsOf(choices: Choices, homes: Homes, stated?: Conditions): Conditions {
  const standards = standardsOf(choices, stated);
  if (stated) return { ...stated, standards };
  if (standards.length === 0) throw new InputError('Choose at least one standard.');
  const read = <T>(setting: Setting, reader: (value: CellValue, unit?: Unit) => T): T => {
    const { value, unit, blank } = homes[setting] ?? { value: choices[setting] };
    return at(SETTING_LABELS[setting], () => reader(value === blank ? null : value, unit));
  };
  const isAll = (value: CellValue): boolean => isBlank(value) || /^\s*all\s*$/i.test(String(value));
  return {
    distanceCm: read('distance', (value, unit) => readQuantity(value, SEPARATION, unit)),
    maxRadios: read('maxRadios', (value) => (isAll(value) ? undefined : readQuantity(value, COUNT))),
    together: read('together', (value) => readTogether([[value]])),
    standards,
    population: choices.population,
    method: choices.method,
    allowances: choices.allowances,
  };
}
