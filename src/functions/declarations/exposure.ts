import {
  eFieldVM,
  fieldToEirpDbm,
  marginDb,
  maxGainDbi,
  mpeDistanceCm,
  mpeRatio,
  powerDensityMwCm2,
} from '../../engine';
import { FIELD, MEASURING_RANGE_M } from '../../input/quantities';
import { number } from '../argument';
import { cellFunction, type Declaration } from '../declaration';
import { db, type Formula, ifGiven, linear } from '../plain';
import { FAR_FIELD_RULE, plainDensity, reflected, sphere } from '../routes/density';
import { distance, duty, eirp, limit, loss, power, reflection } from './arguments';

const rules = [FAR_FIELD_RULE];

const density = (eirp: Formula, distance: Formula, reflection?: Formula): Formula =>
  plainDensity(linear(eirp), distance, reflection);

export const EXPOSURE_FUNCTIONS: readonly Declaration[] = [
  cellFunction({
    id: 'POWER_DENSITY',
    description: 'Far-field power density at a distance, in mW/cm².',
    args: [eirp, distance, reflection],
    equation: 'S = reflection · EIRP / (4π·distance²), with EIRP in mW',
    remarks:
      'This is the equation alone. Nearer than 20 cm at or below 6 GHz, or inside λ/2π, it cannot show compliance.',
    rules,
    example: { args: [22.37, 20], result: '0.034334' },
    compute: powerDensityMwCm2,
    plain: ([eirp, distance, reflection]) => density(eirp, distance, reflection),
  }),
  cellFunction({
    id: 'MPE_DISTANCE',
    description: 'The distance, in cm, at which the power density equals the limit.',
    args: [eirp, limit, reflection],
    equation: 'distance = √(reflection · EIRP / (4π·limit)), with EIRP in mW',
    rules,
    example: { args: ['6219.8 mW', 1], result: '22.248' },
    compute: mpeDistanceCm,
    plain: ([eirp, limit, reflection]) => `SQRT(${reflected(reflection, linear(eirp))}/(4*PI()*${limit}))`,
  }),
  cellFunction({
    id: 'MPE_RATIO',
    description: 'Power density divided by the limit. At or below 1 complies.',
    args: [eirp, distance, limit, reflection],
    equation: 'ratio = S / limit',
    rules,
    example: { args: ['6219.8 mW', 25, 1], result: '0.7919' },
    compute: mpeRatio,
    plain: ([eirp, distance, limit, reflection]) => `${density(eirp, distance, reflection)}/${limit}`,
  }),
  cellFunction({
    id: 'MPE_MARGIN',
    description: 'How far the power density is under the limit, in dB. Positive complies.',
    args: [eirp, distance, limit, reflection],
    equation: 'margin = 10·log10(limit / S)',
    rules,
    example: { args: [16, 20, 1], result: '21.0' },
    compute: (...values) => marginDb(mpeRatio(...values)),
    plain: ([eirp, distance, limit, reflection]) => db(`${limit}/(${density(eirp, distance, reflection)})`),
  }),
  cellFunction({
    id: 'MAX_GAIN',
    description: 'The highest antenna gain that complies at a distance, in dBi.',
    args: [power, distance, limit, loss, duty],
    equation: 'gain = 10·log10(4π·distance²·limit) − power + loss − 10·log10(duty)',
    rules,
    example: { args: [20.37, 20, 1], result: '16.6427' },
    compute: maxGainDbi,
    plain: ([power, distance, limit, loss, duty]) =>
      `${db(`${sphere(distance)}*${limit}`)}-${power}${ifGiven(loss, (x) => `+${x}`)}${ifGiven(duty, (x) => `-${db(x)}`)}`,
  }),
  cellFunction({
    id: 'E_FIELD',
    description: 'Far-field electric field strength at a distance, in V/m.',
    args: [eirp, distance, reflection],
    equation: 'E = √(30 · reflection · EIRP) / distance, in watts and metres',
    rules,
    example: { args: ['1 W', '1 m'], result: '5.477' },
    compute: eFieldVM,
    plain: ([eirp, distance, reflection]) =>
      `SQRT(30*${reflected(reflection, linear(eirp))}/1000)/(${distance}/100)`,
  }),
  cellFunction({
    id: 'FIELD_TO_EIRP',
    description: 'The EIRP, in dBm, that gives a measured field strength in free space.',
    args: [
      number(
        'field_dbuv_m',
        FIELD,
        'Field strength in dBµV/m, or text such as "0.05 V/m". A blank cell can read as 0 dBµV/m.',
      ),
      number('range_m', MEASURING_RANGE_M, 'Measuring distance in m.'),
    ],
    equation: 'EIRP = field + 20·log10(range) − 104.77',
    example: { args: [81.28, 3], result: '-13.95' },
    compute: fieldToEirpDbm,
    plain: ([field, range]) => `${field}+20*LOG10(${range})-90-${db('30')}`,
  }),
];
