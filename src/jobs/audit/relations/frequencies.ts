/** What follows from a frequency alone. */
import { LIGHT_SPEED_M_MHZ, wavelengthM } from '../../../engine';
import { MEASURES } from '../../../input/vocabulary/measures';
import { atom, factor, inUnit, operand } from './operand';
import { relation, type Relation } from './relation';

const { fraction, GHz, m } = MEASURES;

export const FREQUENCY_RELATIONS: readonly Relation[] = [
  relation({
    name: 'the middle of the band',
    result: 'frequency',
    inputs: ['frequency', 'frequency'],
    label: /cent(er|re)|\bmid/,
    isLastStep: true,
    isOneOfMany: true,
    compute: (low, high) => (low.lowMhz + high.highMhz) / 2,
  }),
  relation({
    name: 'the root of the frequency',
    result: 'rootFrequency',
    inputs: ['frequency'],
    compute: ({ highMhz }) => Math.sqrt(highMhz / 1000),
    formula: (frequency) => operand(fraction, `SQRT(${inUnit(frequency, GHz)})`),
  }),
  relation({
    name: 'the speed of light over the frequency',
    result: 'wavelength',
    inputs: ['frequency'],
    compute: ({ lowMhz }) => 100 * wavelengthM(lowMhz),
    formula: (frequency) => operand(m, `${LIGHT_SPEED_M_MHZ}/${atom(inUnit(frequency, MEASURES.MHz))}`),
  }),
  relation({
    name: 'the wavelength over 2π',
    result: 'radianLength',
    inputs: ['wavelength'],
    compute: (wavelengthCm) => wavelengthCm / (2 * Math.PI),
    formula: (wavelength) => operand(m, `${factor(inUnit(wavelength, m))}/(2*PI())`),
  }),
];
