/** Each kind of number that we read: its unit, which way is worse, and the slips that it refuses. */
import type { Radiated } from './typed';
import { type Unit, UNITS } from './unit';

export interface Bound {
  readonly must: '>' | '>=' | '<=';
  readonly value: number;
  /** Follows the offending value in the message. */
  readonly otherwise: string;
  /** A written unit shows that the user means it. */
  readonly onlyWhenBare?: true;
}

export interface Quantity {
  /** Completes "Expected …". */
  readonly expected: string;
  /** Of a bare number, of the bounds and of the result. None for a count. */
  readonly unit?: Unit;
  /** The direction of more exposure, in which a tolerance is applied. */
  readonly worse: 'higher' | 'lower';
  readonly bounds: readonly Bound[];
  readonly whole?: true;
  /** Set on a radiated power, which may be given as either kind. */
  readonly radiated?: Radiated;
}

/** The most radios, or antennas, in one row. */
export const MAX_RADIOS = 1024;
const MAX_CHANNELS = 256;

const ABOVE_ZERO: Bound = {
  must: '>',
  value: 0,
  otherwise: 'must be above 0. A blank cell can arrive as 0.',
};
const NOT_NEGATIVE: Bound = { must: '>=', value: 0, otherwise: 'cannot be negative.' };
const atMost = (value: number, otherwise = `is above the most allowed, ${value}.`): Bound => ({
  must: '<=',
  value,
  otherwise,
});

export const POWER: Quantity = {
  expected: 'a power, such as 23 or "200 mW"',
  unit: UNITS.dBm,
  worse: 'higher',
  bounds: [
    atMost(150, 'is above 150 dBm. Is it in mW? Write the unit, as in "200 mW".'),
    { must: '>=', value: -300, otherwise: 'is below −300 dBm.' },
  ],
};
export const EIRP: Quantity = { ...POWER, radiated: 'EIRP' };
export const ERP: Quantity = { ...POWER, radiated: 'ERP' };
export const POWER_MW: Quantity = {
  ...EIRP,
  expected: 'a power, such as 200 or "0.2 W"',
  unit: UNITS.mW,
  bounds: [
    { ...ABOVE_ZERO, otherwise: 'must be above 0 mW. Is it blank, or already in dBm?' },
    atMost(1e15, 'is above 150 dBm.'),
  ],
};

export const GAIN: Quantity = {
  expected: 'a gain, such as 3 or "2.15 dBd"',
  unit: UNITS.dBi,
  worse: 'higher',
  bounds: [
    atMost(90, 'is above 90 dBi. Is it a numeric gain? Write the unit, as in "200 numeric".'),
    { must: '>=', value: -200, otherwise: 'is below −200 dBi.' },
  ],
};

export const LOSS: Quantity = {
  expected: 'a loss in dB, such as 1.5',
  unit: UNITS.dB,
  worse: 'lower',
  bounds: [
    { ...NOT_NEGATIVE, otherwise: 'is negative. Give a loss as a positive number of dB.' },
    atMost(200),
  ],
};

export const TOLERANCE: Quantity = {
  expected: 'a tolerance in dB, such as 1',
  unit: UNITS.dB,
  worse: 'higher',
  bounds: [NOT_NEGATIVE, atMost(10, 'is above 10 dB. Is it a whole power? Then head the column "(dBm)".')],
};

export const DUTY: Quantity = {
  expected: 'a fraction, such as 0.5 or "50%"',
  unit: UNITS.fraction,
  worse: 'higher',
  bounds: [ABOVE_ZERO, atMost(1, 'is above 1, or 100 %. For a percentage write the sign, as in "50%".')],
};

const distance = (unit: Unit, least: Bound): Quantity => ({
  expected: `a distance, such as a number of ${unit.symbol} or "8 in"`,
  unit,
  worse: 'lower',
  bounds: [least],
});
export const DISTANCE = distance(UNITS.cm, ABOVE_ZERO);
/** A bare 0 may be a blank, but "0 mm" is a device that touches the body. */
export const SEPARATION: Quantity = {
  ...DISTANCE,
  expected: 'a distance, such as 20 (cm) or "5 mm"',
  bounds: [
    NOT_NEGATIVE,
    { ...ABOVE_ZERO, onlyWhenBare: true, otherwise: 'may be a blank cell. For touching, write "0 mm".' },
  ],
};
export const DISTANCE_MM = distance(UNITS.mm, NOT_NEGATIVE);
export const LENGTH_M = distance(UNITS.m, ABOVE_ZERO);
export const RANGE_M = distance(UNITS.m, NOT_NEGATIVE);
/** A field measured farther away means a stronger source. */
export const MEASURING_RANGE_M: Quantity = { ...LENGTH_M, worse: 'higher' };

export const LIMIT: Quantity = {
  expected: 'a power density, such as 1 or "10 W/m²"',
  unit: UNITS.mWcm2,
  worse: 'lower',
  bounds: [
    ABOVE_ZERO,
    {
      ...atMost(100, 'is above 100 mW/cm². Is it a frequency? Use RF.MPE_LIMIT(frequency).'),
      onlyWhenBare: true,
    },
  ],
};

export const FREQUENCY: Quantity = {
  expected: 'a frequency or a band, such as 2412, "2.4 GHz", "2400-2483.5" or "LTE Band 12"',
  unit: UNITS.MHz,
  worse: 'lower',
  bounds: [
    ABOVE_ZERO,
    {
      must: '>=',
      value: 13.5,
      onlyWhenBare: true,
      otherwise:
        'is below 13.5 and has no unit. Is it in GHz? Write the unit, as in "2.4 GHz" or "6.78 MHz".',
    },
  ],
};

export const BANDWIDTH: Quantity = {
  expected: 'a width in MHz, such as 20',
  unit: UNITS.MHz,
  worse: 'lower',
  bounds: [ABOVE_ZERO],
};

export const FIELD: Quantity = {
  expected: 'a field strength, such as 95.2 or "0.05 V/m"',
  unit: UNITS.dBuVm,
  worse: 'higher',
  bounds: [
    atMost(250, 'is above 250 dBµV/m. Is it in µV/m? Write the unit.'),
    { must: '>=', value: -200, otherwise: 'is below −200 dBµV/m.' },
  ],
};

const measured = (unit: Unit): Quantity => ({
  expected: `a field in ${unit.symbol}`,
  unit,
  worse: 'higher',
  bounds: [NOT_NEGATIVE, atMost(1e6)],
});
export const MEASURED_FIELDS = { E: measured(UNITS.Vm), H: measured(UNITS.Am) };

const count = (...bounds: Bound[]): Quantity => ({
  expected: 'a whole number from 1',
  worse: 'higher',
  whole: true,
  bounds: [
    { must: '>=', value: 1, otherwise: 'must be at least 1. A blank cell can arrive as 0.' },
    ...bounds,
  ],
});
export const COUNT = count();
export const RADIOS = count(atMost(MAX_RADIOS));
export const CHANNELS = count(atMost(MAX_CHANNELS));

/** An evaluated figure, once its unit is known. */
export const SHARE_OF_LIMIT: Quantity = {
  expected: 'a figure such as 0.5, "50%" or "0.8 W/kg"',
  unit: UNITS.fraction,
  worse: 'higher',
  bounds: [NOT_NEGATIVE, atMost(1e6)],
};

const REFLECTION_RANGE =
  'is outside 1 to 4. It multiplies the density: 1 for none, 2.56 for ground, 4 for full.';
export const REFLECTION: Quantity = {
  expected: 'a factor from 1 to 4, or "none", "ground" or "full"',
  worse: 'higher',
  bounds: [{ must: '>=', value: 1, otherwise: REFLECTION_RANGE }, atMost(4, REFLECTION_RANGE)],
};
