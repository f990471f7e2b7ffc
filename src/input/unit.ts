/** The units that people write, and how each relates to the base unit of its dimension. */
import { DIPOLE_GAIN_DBI, InputError, W_M2_PER_MW_CM2 } from '../engine';
import { tidy } from './text';

export type Dimension =
  'power' | 'gain' | 'level' | 'distance' | 'frequency' | 'density' | 'E field' | 'H field' | 'fraction';

/** base = scale·x + offset; or, for a linear unit with a base in decibels, base = decibels·log10(scale·x). */
export interface Unit {
  readonly symbol: string;
  readonly dimension: Dimension;
  readonly scale: number;
  readonly offset: number;
  readonly decibels?: 10 | 20;
}

const byKey = new Map<string, Unit>();

const keyOf = (spelling: string): string =>
  tidy(spelling)
    .toLowerCase()
    .replace(/ per /g, '/')
    .replace(/(?:sq|square)\.? ?([cm]?m)\b|\b([cm]?m) ?sq\b/, '$1$22')
    .replace(/[\s^.()]/g, '');

function unit(dimension: Dimension, symbol: string, law: Partial<Unit> = {}, ...spellings: string[]): Unit {
  const made = { symbol, dimension, scale: 1, offset: 0, ...law };
  for (const spelling of [symbol, ...spellings]) byKey.set(keyOf(spelling), made);
  return made;
}

const withPlurals = (...words: string[]): string[] => words.flatMap((word) => [word, `${word}s`]);
const metric = (prefix: string): string[] => withPlurals(`${prefix}meter`, `${prefix}metre`);

/** A flux density is read as the H that gives it in air: B/µ0. */
const flux = (symbol: string, microtesla: number, ...spellings: string[]): Unit =>
  unit('H field', symbol, { decibels: 20, scale: (microtesla * 1e7) / (4 * Math.PI) }, ...spellings);

export const UNITS = {
  dBm: unit('power', 'dBm', {}, 'dBmW'),
  dBW: unit('power', 'dBW', { offset: 30 }),
  nW: unit('power', 'nW', { decibels: 10, scale: 1e-6 }),
  uW: unit('power', 'µW', { decibels: 10, scale: 1e-3 }, ...withPlurals('microwatt')),
  mW: unit('power', 'mW', { decibels: 10 }, ...withPlurals('milliwatt', 'mwatt')),
  W: unit(
    'power',
    'W',
    { decibels: 10, scale: 1e3 },
    ...withPlurals('watt'),
    'Wrms',
    'Wpk',
    'Wpeak',
    'Wpep',
    'Wavg',
  ),
  kW: unit('power', 'kW', { decibels: 10, scale: 1e6 }, ...withPlurals('kilowatt')),
  dBi: unit('gain', 'dBi'),
  dBd: unit('gain', 'dBd', { offset: DIPOLE_GAIN_DBI }),
  numeric: unit(
    'gain',
    'numeric',
    { decibels: 10 },
    'linear',
    'numerical',
    'num',
    'lin',
    'ratio',
    'factor',
    'x',
    'times',
    'unitless',
  ),
  dB: unit('level', 'dB'),
  mm: unit('distance', 'mm', { scale: 0.1 }, ...metric('milli')),
  cm: unit('distance', 'cm', {}, ...metric('centi')),
  m: unit('distance', 'm', { scale: 100 }, ...metric('')),
  km: unit('distance', 'km', { scale: 1e5 }, ...metric('kilo')),
  in: unit('distance', 'in', { scale: 2.54 }, 'inch', 'inches', '"'),
  ft: unit('distance', 'ft', { scale: 30.48 }, 'foot', 'feet'),
  Hz: unit('frequency', 'Hz', { scale: 1e-6 }),
  kHz: unit('frequency', 'kHz', { scale: 1e-3 }),
  MHz: unit('frequency', 'MHz'),
  GHz: unit('frequency', 'GHz', { scale: 1e3 }),
  mWcm2: unit('density', 'mW/cm²'),
  uWcm2: unit('density', 'µW/cm²', { scale: 1e-3 }),
  Wcm2: unit('density', 'W/cm²', { scale: 1e3 }),
  Wm2: unit('density', 'W/m²', { scale: 1 / W_M2_PER_MW_CM2 }),
  mWm2: unit('density', 'mW/m²', { scale: 1e-3 / W_M2_PER_MW_CM2 }),
  dBuVm: unit('E field', 'dBµV/m'),
  dBVm: unit('E field', 'dBV/m', { offset: 120 }),
  uVm: unit('E field', 'µV/m', { decibels: 20 }),
  mVm: unit('E field', 'mV/m', { decibels: 20, scale: 1e3 }),
  Vm: unit('E field', 'V/m', { decibels: 20, scale: 1e6 }),
  kVm: unit('E field', 'kV/m', { decibels: 20, scale: 1e9 }),
  dBuAm: unit('H field', 'dBµA/m'),
  dBAm: unit('H field', 'dBA/m', { offset: 120 }),
  uAm: unit('H field', 'µA/m', { decibels: 20 }),
  mAm: unit('H field', 'mA/m', { decibels: 20, scale: 1e3 }),
  Am: unit('H field', 'A/m', { decibels: 20, scale: 1e6 }),
  nT: flux('nT', 1e-3),
  mG: flux('mG', 0.1),
  uT: flux('µT', 1, ...withPlurals('microtesla')),
  mT: flux('mT', 1e3, ...withPlurals('millitesla')),
  fraction: unit('fraction', 'fraction'),
  percent: unit('fraction', '%', { scale: 0.01 }, 'percent'),
} as const;

/** As labs write them in Chinese, Japanese, Korean and Russian. */
const FOREIGN_NAMES: Partial<Record<keyof typeof UNITS, string>> = {
  W: '瓦 瓦特 ワット 와트 Вт',
  mW: '毫瓦 ミリワット 밀리와트 мВт',
  kW: '千瓦 キロワット 킬로와트 кВт',
  dBm: 'дБм',
  dBW: 'дБВт',
  dBi: 'дБи',
  dB: '分贝 分貝 デシベル 데시벨 дБ',
  numeric: '倍 真数',
  mm: '毫米 公釐 мм',
  cm: '厘米 公分 см',
  m: '米 公尺 メートル 미터 м',
  kHz: '千赫 кГц',
  MHz: '兆赫 兆赫兹 МГц',
  GHz: '吉赫 ГГц',
};
for (const [name, spellings] of Object.entries(FOREIGN_NAMES))
  for (const spelling of spellings.split(' ')) byKey.set(keyOf(spelling), UNITS[name as keyof typeof UNITS]);

/** In another case these are words or other units, such as "NT", "Mt" and "mg". */
const KEEPS_ITS_CASE = /^([num]T|mG)$/;

export function findUnit(spelling: string): Unit | undefined {
  const key = keyOf(spelling);
  return /^([num]t|mg)$/.test(key) && !KEEPS_ITS_CASE.test(tidy(spelling).replace(/[\s()]/g, ''))
    ? undefined
    : byKey.get(key);
}

export const isFieldUnit = (unit: Unit | undefined): unit is Unit =>
  unit?.dimension === 'E field' || unit?.dimension === 'H field';

/** Labs type "mw" for milliwatts, but a capital M could be a billion times more. */
export const MEGA_OR_MILLI = '"MW" may mean megawatts or milliwatts. Write mW or kW.';
export const isMegaOrMilli = (spelling: string): boolean => /^M[Ww]$/.test(spelling);

/** Whether a number in this unit is a level in decibels. */
export const isLogarithmic = (unit: Unit): boolean => unit.symbol.startsWith('dB');

/** Drops the dust of scaling by a power of ten, so that 5.15 GHz lands exactly on a band edge. */
const clean = (value: number): number => Number(value.toPrecision(15));

export function convert(value: number, from: Unit, to: Unit): number {
  if (from === to) return value;
  if (from.dimension !== to.dimension) {
    throw new InputError(
      `${from.symbol} (${from.dimension}) cannot be converted to ${to.symbol} (${to.dimension}).`,
    );
  }
  if (from.decibels && to.decibels) return clean((value * from.scale) / to.scale);
  if (from.decibels) {
    if (value <= 0)
      throw new InputError(`${value} ${from.symbol} must be above 0. Is it a figure in decibels?`);
    return from.decibels * Math.log10(value * from.scale) - to.offset;
  }
  if (to.decibels) return 10 ** ((value + from.offset) / to.decibels) / to.scale;
  return clean((value * from.scale + from.offset - to.offset) / to.scale);
}

/** As `convert`, but a linear figure of 0 or less, which has no level, is −∞. */
export const convertOrLeast = (value: number, from: Unit, to: Unit): number =>
  from.decibels && value <= 0 ? -Infinity : convert(value, from, to);
