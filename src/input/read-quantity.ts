/** A cell, to a number in a known unit. */
import { DIPOLE_GAIN_DBI, fromDb, InputError, type RfError, toDb } from '../engine';
import { type CellValue, isBlank, isError, quote, unreadable } from './cell';
import type { Bound, Quantity } from './quantities';
import { type Amount, parseTyped, type Radiated, type Typed } from './typed';
import { convert, convertOrLeast, isLogarithmic, type Unit, UNITS } from './unit';

/** Two forms of a value that differ by less than this, beyond their rounding, are the same value. */
const SAME_WITHIN = 0.01;

/** Labs write dB for dBi, and "linear" for a fraction. */
function unitFor(written: Unit, quantity: Quantity): Unit | undefined {
  const dimension = quantity.unit?.dimension;
  if (written.dimension === dimension) return written;
  if (written === UNITS.dB && dimension === 'gain') return UNITS.dBi;
  return written === UNITS.numeric && dimension === 'fraction' ? UNITS.fraction : undefined;
}

function requireUnit(written: Unit, quantity: Quantity): Unit {
  const unit = unitFor(written, quantity);
  if (unit) return unit;
  throw new InputError(`${written.symbol} is the wrong kind of unit. Expected ${quantity.expected}.`);
}

const raisedByDb = (value: number, unit: Unit, db: number): number =>
  isLogarithmic(unit) ? value + db : value * fromDb(unit.decibels === 20 ? db / 2 : db);

function dipoleShiftDb(written: Radiated | undefined, quantity: Quantity): number {
  if (!written || written === quantity.radiated) return 0;
  if (quantity.radiated) return written === 'ERP' ? DIPOLE_GAIN_DBI : -DIPOLE_GAIN_DBI;
  throw new InputError(`an ${written} already includes the antenna gain. Expected ${quantity.expected}.`);
}

function inOwnUnit(
  value: number,
  unit: Unit | undefined,
  radiated: Radiated | undefined,
  quantity: Quantity,
): number {
  const shiftDb = dipoleShiftDb(radiated, quantity);
  if (!unit || !quantity.unit) return value;
  return raisedByDb(convert(value, unit, quantity.unit), quantity.unit, shiftDb);
}

/** The end of "15±1" that gives more exposure, in the unit of the 15. */
function worseEnd(value: number, unit: Unit | undefined, tolerance: Amount, quantity: Quantity): number {
  const change = quantity.worse === 'higher' ? tolerance.value : -tolerance.value;
  if (!tolerance.unit || tolerance.unit === unit) return value + change;
  if (unit && tolerance.unit === UNITS.dB && (isLogarithmic(unit) || unit.decibels))
    return raisedByDb(value, unit, change);
  if (unit && tolerance.unit === UNITS.percent && unit.dimension === 'power') {
    return raisedByDb(value, unit, toDb(1 + change / 100));
  }
  throw new InputError(
    `a tolerance in ${tolerance.unit.symbol} does not go with this value. Type the worst value itself.`,
  );
}

function sameValue(amount: Amount, unit: Unit, aside: Amount, asideUnit: Unit): boolean {
  const span = ({ value, step }: Amount, from: Unit): number[] =>
    [-1, 1].map((way) => {
      const end = value + (way * step) / 2;
      const widened = raisedByDb(end, from, toDb(1 + way * SAME_WITHIN));
      return convertOrLeast(widened, from, asideUnit);
    });
  const a = span(amount, unit);
  const b = span(aside, asideUnit);
  return Math.min(...a) <= Math.max(...b) && Math.min(...b) <= Math.max(...a);
}

/** "1.995 (3 dBi)" or "3 (4.77 dB)": the two forms must agree, or we cannot tell which is meant. */
function readPair(
  amount: Amount,
  aside: Amount,
  quantity: Quantity,
  written: Unit | undefined,
): number | undefined {
  if (quantity.whole) {
    const agrees = aside.unit === UNITS.dB && sameValue({ ...amount, step: 0 }, UNITS.mW, aside, UNITS.dBm);
    return agrees && !written ? amount.value : undefined;
  }
  if (!aside.unit) return undefined;
  const asideUnit = requireUnit(aside.unit, quantity);
  const kin = Object.values(UNITS).filter(
    (unit) => unit.dimension === asideUnit.dimension && unit !== UNITS.dBd,
  );
  const unit = (written ? [written] : kin).find((candidate) =>
    sameValue(amount, candidate, aside, asideUnit),
  );
  if (!unit) return undefined;
  const radiated = amount.radiated ?? aside.radiated;
  const outer = inOwnUnit(amount.value, unit, radiated, quantity);
  const inner = inOwnUnit(aside.value, asideUnit, aside.radiated ?? radiated, quantity);
  // The bracketed form is usually the original, so it stands unless the other is clearly worse.
  const outerIsWorse = (quantity.worse === 'higher' ? outer - inner : inner - outer) > 2 * SAME_WITHIN;
  return outerIsWorse ? outer : inner;
}

const holds = ({ must, value }: Bound, actual: number): boolean =>
  must === '>' ? actual > value : must === '>=' ? actual >= value : actual <= value;

function checkBounds(value: number, cell: CellValue, quantity: Quantity, isBare: boolean): number {
  if (!Number.isFinite(value) || (quantity.whole && !Number.isInteger(value)))
    throw unexpected(cell, quantity);
  for (const bound of quantity.bounds) {
    if ((isBare || !bound.onlyWhenBare) && !holds(bound, value))
      throw new InputError(`${quote(cell)} ${bound.otherwise}`);
  }
  return value;
}

export function unexpected(cell: CellValue, { expected }: Pick<Quantity, 'expected'>): RfError {
  if (isError(cell)) return unreadable(cell);
  return new InputError(
    `${isBlank(cell) ? 'it is blank' : `${quote(cell)} cannot be read`}. Expected ${expected}.`,
  );
}

export const GSM_SLOTS = 8;
/** "1/4", "1:8.3", or "2 slots" of a GSM frame. */
const SHARE = /^\s*(\d+) ?(?=\D)(?:[/:] ?(\d+(?:\.\d+)?))? ?(?:(?:(?:tx|ul|up|uplink|time) ?)?slots?)?$/i;
/** A power that is given as a range, "26~30", is its top. */
const RANGE = /^\s*(-?\d+(?:\.\d+)?) ?(?:~|～|…|to|\.\.+) ?(-?\d+(?:\.\d+)?)( ?[a-z]+)?\s*$/i;

function parse(cell: CellValue, quantity: Quantity): Typed | undefined {
  if (typeof cell === 'number') return { amount: { value: cell, step: 0 } };
  if (typeof cell !== 'string') return undefined;
  const [, top, bottom = GSM_SLOTS] = (quantity.unit === UNITS.fraction && SHARE.exec(cell.trim())) || [];
  const [, low, high, unit = ''] = (quantity.unit === UNITS.dBm && RANGE.exec(cell)) || [];
  if (high) return parseTyped(Math.max(Number(low), Number(high)) + unit);
  return top
    ? { amount: { value: Number(top) / Number(bottom), step: 0, unit: UNITS.fraction } }
    : parseTyped(cell);
}

/** Reads a cell as the quantity. A unit in the cell wins over `headerUnit`, and that over the quantity's own. */
export function readQuantity(cell: CellValue, quantity: Quantity, headerUnit?: Unit): number {
  if (typeof cell === 'number' && (!headerUnit || headerUnit === quantity.unit))
    return checkBounds(cell, cell, quantity, !headerUnit);
  const typed = parse(cell, quantity);
  if (!typed) throw unexpected(cell, quantity);
  const { amount, tolerance, aside, side } = typed;
  if (side && (side === 'above') === (quantity.worse === 'higher')) {
    throw new InputError(`${quote(cell)} leaves the worst value open. Type that value itself.`);
  }

  // In "15±1 dBm" the unit at the end serves both numbers.
  const trailing = tolerance?.unit?.dimension === quantity.unit?.dimension ? tolerance?.unit : undefined;
  const named = amount.unit ?? trailing ?? headerUnit;
  const written = named && requireUnit(named, quantity);
  if (aside) {
    const value = tolerance ? undefined : readPair(amount, aside, quantity, written);
    if (value === undefined)
      throw new InputError(`the two figures in ${quote(cell)} disagree. Keep the right one.`);
    return checkBounds(value, cell, quantity, false);
  }
  const unit = written ?? quantity.unit;
  const value = tolerance ? worseEnd(amount.value, unit, tolerance, quantity) : amount.value;
  const radiated = amount.radiated ?? tolerance?.radiated;
  return checkBounds(inOwnUnit(value, unit, radiated, quantity), cell, quantity, !written);
}
