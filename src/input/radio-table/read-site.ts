/** The columns that say where and how a row exposes people: Reflection, Distance, Evaluated and Body. */
import {
  type Band,
  type Evaluated,
  fromDb,
  FULL_REFLECTION,
  GROUND_REFLECTION,
  highest,
  InputError,
  lowest,
  RfError,
} from '../../engine';
import { type CellValue, isUnused, isZero, quote } from '../cell';
import { findChoice, REFLECTION_WORDS } from '../choices';
import { isAnsweredUnused } from '../header-meaning';
import { REFLECTION, SEPARATION, SHARE_OF_LIMIT, TOLERANCE } from '../quantities';
import { readQuantity } from '../read-quantity';
import { tidy } from '../text';
import { UNITS } from '../unit';
import { says, wordsBeyond, wordsIn } from '../vocabulary/words';
import { LEAST_RANGE_CM, readFields } from './read-fields';
import type { Labels } from './row-band';
import { answeredFactor, isScaledSar, sarScaling } from './sar-scaling';
import {
  atField,
  type Column,
  type Field,
  fieldsOf,
  readField,
  type Remarks,
  type TableRow,
} from './table-row';

const textOf = ({ value }: Field): string => (typeof value === 'object' ? '' : tidy(String(value)));
const isYes = (field: Field): boolean => /^(y|yes|true|x|✓|✔)$/i.test(textOf(field));
const isNo = (field: Field): boolean => /^(n|no|false)$/i.test(textOf(field));

/** The field rises by 1.6 over ground, and no density factor in use is 1.6. */
const GROUND_FIELD_FACTOR = 1.6;
/** 6.02, rounded up. */
const FULL_REFLECTION_DB = 6.1;

/** Labs also give reflection in dB, as a coefficient, as a factor on the field, or over the 4 of 4π. */
export function densityFactor(value: CellValue, { name, unit }: Pick<Column, 'name' | 'unit'>): CellValue {
  if (unit === UNITS.dB) {
    const riseDb = readQuantity(value, TOLERANCE);
    if (riseDb <= FULL_REFLECTION_DB) return Math.min(fromDb(riseDb), FULL_REFLECTION);
    throw new InputError(`${quote(value)} dB is more than a full reflection, which adds 6 dB.`);
  }
  const figure = readQuantity(
    value,
    { ...SHARE_OF_LIMIT, expected: REFLECTION.expected },
    unit === UNITS.percent ? unit : undefined,
  );
  if (figure <= 1 && (/coefficient/.test(name) || unit === UNITS.percent)) return (1 + figure) ** 2;
  if (figure === GROUND_REFLECTION / 4) return GROUND_REFLECTION;
  return figure === GROUND_FIELD_FACTOR || (figure <= 2 && /field/.test(name)) ? figure ** 2 : figure;
}

function reflectionIn(field: Field): number {
  if (isNo(field)) return 1;
  const kind = /full|total|perfect|100/.test(field.column.name) ? 'full' : 'ground';
  const word = isYes(field) ? kind : textOf(field).replace(/reflections?/i, '');
  return (
    findChoice(word, REFLECTION_WORDS) ??
    atField(field, () => readQuantity(densityFactor(field.value, field.column), REFLECTION))
  );
}

export function readReflection(row: TableRow, remarks: Remarks): number | undefined {
  if (!row.columns.reflection) return undefined;
  const factor = highest(fieldsOf(row, 'reflection').map(reflectionIn));
  if (factor <= 1) return undefined;
  remarks.add(`Reflection multiplies the power density by ${quote(factor)}`, row.name);
  return factor;
}

/** A lab's "R", "d" or "Minimum distance" may be a result, or the distance of its own sums, and must not displace the one asked for. */
export const isOwnDistance = ({ name, unit }: Column): boolean =>
  unit === UNITS.mm ||
  /separation|^(antenna |own |row )?distance( (from|to) (the )?(body|user|people|person))?$/.test(name);

function readDistance(row: TableRow, remarks: Remarks, isAtRange: boolean): number | undefined {
  const distances = (row.columns.distance ?? []).filter(isOwnDistance).flatMap((column) => {
    const value = row.values[column.index] ?? null;
    if (isUnused(value)) return [];
    if (!isZero(value) || !row.zeroMayBeBlank) {
      const cm = readField({ row, column, value }, SEPARATION, column.unit ?? UNITS.cm);
      // The range of a test site is not how near people come.
      return isAtRange && cm >= LEAST_RANGE_CM ? [] : cm;
    }
    remarks.add(
      'A bare 0 under Distance may be a blank, and was taken as one (for touching, write "0 mm")',
      row.name,
      'routes',
    );
    return [];
  });
  return distances.length > 0 ? lowest(distances) : undefined;
}

const SAR_UNIT = /\b(w ?\/ ?kg|mw ?\/ ?g)\b/i;
const OVER_10_G = /\(?\b10[ -]?g\b\)?/i;

function evaluatedIn(field: Field, remarks: Remarks): Evaluated {
  const { row, column, value } = field;
  return atField(field, () => {
    const text = typeof value === 'string' ? tidy(value) : '';
    const header = tidy(column.text);
    const figure = SAR_UNIT.test(text) ? text.replace(SAR_UNIT, '').replace(OVER_10_G, '') : value;
    if (/kg/i.test(header) && !SAR_UNIT.test(header)) throw new InputError('give SAR in W/kg.');
    if (
      column.unit &&
      column.unit.dimension !== 'fraction' &&
      !SAR_UNIT.test(header) &&
      column.unit !== UNITS.numeric
    )
      throw new InputError(`give SAR in W/kg or a ratio to the limit, not ${column.unit.symbol}.`);
    const isRatio = text.includes('%') || /ratio|%/i.test(header);
    if (SAR_UNIT.test(text) || (!isRatio && (SAR_UNIT.test(header) || /\bsar\b/i.test(header)))) {
      const scaling = (!isScaledSar(column) && sarScaling(row)) || 1;
      if (scaling > 1)
        remarks.add(
          'The SAR was scaled up to the highest power in its row (if it already is, head it "Reported SAR")',
          row.name,
          'routes',
        );
      return {
        sarWKg: readQuantity(figure, SHARE_OF_LIMIT) * scaling * answeredFactor(row),
        isOver10g: OVER_10_G.test(`${header} ${text}`),
      };
    }
    if (!isRatio)
      remarks.add(
        'A bare number under Evaluated was taken as a ratio to the limit (for SAR, write "W/kg")',
        row.name,
        'routes',
      );
    // A cell that shows 50% holds 0.5.
    const isPercent = column.unit === UNITS.percent && typeof value === 'number' && value > 1;
    return {
      ratio:
        readQuantity(figure, SHARE_OF_LIMIT, isPercent ? UNITS.percent : undefined) * answeredFactor(row),
    };
  });
}

function readEvaluated(row: TableRow, remarks: Remarks): Evaluated | undefined {
  if (!row.columns.evaluated) return undefined;
  const figures = fieldsOf(row, 'evaluated').map((field) => evaluatedIn(field, remarks));
  const sars = figures.filter((figure) => 'sarWKg' in figure);
  const ratios = figures.filter((figure) => 'ratio' in figure);
  if (sars.length > 0 && ratios.length > 0)
    throw new InputError(`${row.name}: it has both an evaluated SAR and an evaluated ratio. Keep one.`);
  return sars.sort((a, b) => b.sarWKg - a.sarWKg)[0] ?? ratios.sort((a, b) => b.ratio - a.ratio)[0];
}

/** A fault in them is kept for the answers that use them: power density at one distance does not. */
export function readRouteColumns(
  row: TableRow,
  remarks: Remarks,
): { distanceCm?: number; evaluated?: Evaluated; routeFault?: string } {
  const { measured, eirps, atCm } = readFields(row) ?? {};
  try {
    const distanceCm = row.columns.distance && readDistance(row, remarks, eirps !== undefined);
    const evaluated = readEvaluated(row, remarks);
    if (measured && evaluated)
      throw new InputError(
        `${row.name}: it has both a measured field and a figure under Evaluated. Keep one.`,
      );
    return measured
      ? { distanceCm: atCm ?? distanceCm, evaluated: { fields: measured } }
      : { distanceCm, evaluated };
  } catch (error) {
    if (error instanceof RfError) return { routeFault: error.message };
    throw error;
  }
}

/** The highest that any of our standards takes SAR to, or that grants show it at. */
const SAR_UP_TO_MHZ = 10_000;

export const sarFault = (
  row: TableRow,
  evaluated: Evaluated | undefined,
  { highMhz }: Band,
): string | undefined =>
  evaluated && 'sarWKg' in evaluated && highMhz > SAR_UP_TO_MHZ
    ? `${row.name}: SAR clears nothing above 10 GHz. Under Evaluated, give its power density as a ratio to the limit.`
    : undefined;

/** "Hand-held" is not among them: such a device may also be held to the head. */
const LIMB = /^((limbs?|wrist|ankle)([ -]?worn)?|extremit(y|ies))( only)?( ?\(?10 ?g\)?)?$/i;

const MAY_BE_LIMB = /limb|wrist|ankle|extrem/i;

/** Limbs have the higher limits, so only a plain mark counts: under Body, or as a Band or Mode or in brackets after one. */
export function readIsLimbWorn(row: TableRow, { band, mode }: Labels, remarks: Remarks): true | undefined {
  if (!row.columns.body && !MAY_BE_LIMB.test(`${band} ${mode}`)) return undefined;
  const marks = fieldsOf(row, 'body').map(
    (field) => LIMB.test(textOf(field)) || (/limb|extrem/.test(field.column.name) && isYes(field)),
  );
  const isMark = (label = ''): boolean => LIMB.test(/\(([^()]*)\)$/.exec(label)?.[1] ?? label);
  if (marks.length > 0 ? !marks.every(Boolean) : !isMark(mode) && !isMark(band)) return undefined;
  remarks.add('Taken as worn only on a limb', row.name, 'routes');
  return true;
}

const NO_IMPLANT = /\b(not?|non|kein\w*)( an?)?[ -]?implant|非植入/i;

export const saysImplant = (text: CellValue | undefined): boolean =>
  typeof text === 'string' && says(text.toLowerCase(), 'implant') && !NO_IMPLANT.test(text);

/** Any cell of the row may say so. False where its Body names some other place, and undefined where nothing says. */
export function readIsImplant(row: TableRow): boolean | undefined {
  const isMarked = (column: Column): boolean => {
    const value = row.values[column.index] ?? null;
    if (typeof value === 'number' || isAnsweredUnused(column)) return false;
    return saysImplant(value) || (saysImplant(column.text) && isYes({ row, column, value }));
  };
  if (row.table.columns.some(isMarked)) return true;
  const places = fieldsOf(row, 'body').map((field) => wordsIn(textOf(field)));
  return places.length > 0 && places.every((words) => wordsBeyond(words, 'onBody').length === 0)
    ? false
    : undefined;
}
