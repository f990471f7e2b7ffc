/** The units found in reports: those that our functions read, and a few that only the audit needs. */
import { findUnit, type Unit, UNITS } from '../unit';

export type Measure = Omit<Unit, 'dimension'> & {
  readonly dimension: Unit['dimension'] | 'area' | 'SAR' | 'time';
};

const linear = (dimension: Measure['dimension'], symbol: string, scale = 1): Measure => ({
  symbol,
  dimension,
  scale,
  offset: 0,
});

export const MEASURES = {
  ...UNITS,
  cm2: linear('area', 'cm²'),
  m2: linear('area', 'm²', 1e4),
  Wkg: linear('SAR', 'W/kg'),
  s: linear('time', 's'),
  ms: linear('time', 'ms', 1e-3),
  us: linear('time', 'µs', 1e-6),
  min: linear('time', 'min', 60),
} as const;

const SPELLINGS: readonly (readonly [RegExp, Measure])[] = [
  [/^(cm ?\^?2|sq(uare)?\.? ?(cm|centimet(er|re)s?))$/i, MEASURES.cm2],
  [/^(m(et(er|re)s?)? ?\^?2|sq(uare)?\.? ?(m|met(er|re)s?))$/i, MEASURES.m2],
  [/^(w ?\/ ?kg|mw ?\/ ?g)$/i, MEASURES.Wkg],
  [/^(sec|seconds?)$/i, MEASURES.s],
  [/^m(s|sec)$/, MEASURES.ms],
  [/^u(s|sec)$/, MEASURES.us],
  [/^(mins|minutes?)$/i, MEASURES.min],
  // The square is often lost on the way from a PDF.
  [/^mw ?\/ ?cm$/i, UNITS.mWcm2],
  [/^w ?\/ ?m$/i, UNITS.Wm2],
];

export const findMeasure = (spelling: string): Measure | undefined =>
  SPELLINGS.find(([pattern]) => pattern.test(spelling))?.[1] ?? findUnit(spelling);

export const isLevel = ({ symbol }: Measure): boolean => symbol.startsWith('dB');

/** To the base unit of its dimension. NaN or −∞ for a linear figure that has no level. */
export const toBase = (value: number, { decibels, scale, offset }: Measure): number =>
  decibels ? decibels * Math.log10(value * scale) : value * scale + offset;

export const fromBase = (value: number, { decibels, scale, offset }: Measure): number =>
  decibels ? 10 ** (value / decibels) / scale : (value - offset) / scale;
