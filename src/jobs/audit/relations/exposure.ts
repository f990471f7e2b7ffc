/** From an EIRP to its density, field, ratio, margin and distance, and the limits that they are held to. */
import {
  fromDb,
  GROUND_REFLECTION,
  IMPEDANCE_OHM,
  limitFor,
  marginDb,
  mpeLimitMwCm2,
  sphereCm2,
  toDb,
} from '../../../engine';
import { type Kind, LIMIT_OF } from '../../../input/vocabulary/kinds';
import { fromBase, type Measure, MEASURES, toBase } from '../../../input/vocabulary/measures';
import { COST } from '../weights';
import { asArgument, atom, call, factor, inUnit, operand, type Operand, quotient } from './operand';
import { ofFunction, relation, type Relation } from './relation';

const { Am, cm, dB, dBi, dBm, fraction, m, MHz, mW, mWcm2, Vm, W, Wm2 } = MEASURES;

const voltsPerM = (fieldDbuvM: number): number => fromBase(fieldDbuvM, Vm);

/** `rules` stands in a formula as its standard and population, or as nothing for the defaults. */
const fieldLimit = (result: Kind, field: 'E' | 'H', unit: Measure): Relation =>
  relation({
    name: 'the limit at its frequency',
    result,
    inputs: ['frequency', 'rules'],
    compute: (band, rules) => toBase(limitFor(rules, field, band).value, unit),
    formula: (frequency, rules) =>
      operand(unit, call('FIELD_LIMIT', asArgument(frequency, MHz), `"${field}"`, rules.text)),
  });

/** A plane wave's density and fields, each from the other. They hold between limits too. */
const planeWave = (
  density: 'density' | 'limit',
  field: 'field' | 'fieldLimit',
  magnetic: Kind,
): Relation[] => {
  const shared = {
    name: 'a plane wave’s 377 Ω',
    isInverse: true,
    isLastStep: true,
    cost: COST.variant,
  } as const;
  return [
    relation({
      ...shared,
      result: density,
      inputs: [`${field}!`],
      compute: (fieldDbuvM) => toBase(voltsPerM(fieldDbuvM) ** 2 / IMPEDANCE_OHM, Wm2),
      formula: (given) => operand(Wm2, `${atom(inUnit(given, Vm))}^2/377`),
    }),
    relation({
      ...shared,
      result: field,
      inputs: [`${density}!`],
      compute: (densityMwCm2) => toBase(Math.sqrt(fromBase(densityMwCm2, Wm2) * IMPEDANCE_OHM), Vm),
      formula: (given) => operand(Vm, `SQRT(377*${factor(inUnit(given, Wm2))})`),
    }),
    relation({
      ...shared,
      isInverse: undefined,
      result: magnetic,
      inputs: [field],
      compute: (fieldDbuvM) => toBase(voltsPerM(fieldDbuvM) / IMPEDANCE_OHM, Am),
      formula: (given) => operand(Am, `${factor(inUnit(given, Vm))}/377`),
    }),
  ];
};

const overItsLimit = (kind: 'density' | 'exclusion' | 'sar'): Relation =>
  relation({
    name: 'the figure over its limit',
    result: 'ratio',
    inputs: [kind === 'density' ? kind : `${kind}!`, LIMIT_OF[kind] as 'limit'],
    compute: (value, limit) => value / limit,
    formula: (value, limit) => quotient(value, limit, fraction),
  });

export const DENSITY_OVER_LIMIT = overItsLimit('density');

const squared = ({ text }: Operand): Operand => operand(fraction, `(${text})^2`);

const withGround = {
  name: 'the far-field equation with ground reflection',
  reflection: GROUND_REFLECTION,
  then: [GROUND_REFLECTION],
  cost: COST.far,
  isLastStep: true,
} as const;

export const EXPOSURE_RELATIONS: readonly Relation[] = [
  relation({
    name: 'the limit at its frequency',
    result: 'limit',
    inputs: ['frequency', 'rules'],
    compute: (band, rules) => mpeLimitMwCm2(rules, band),
    formula: (frequency, rules) => operand(mWcm2, call('MPE_LIMIT', asArgument(frequency, MHz), rules.text)),
  }),
  fieldLimit('fieldLimit', 'E', Vm),
  fieldLimit('magneticLimit', 'H', Am),
  ...planeWave('limit', 'fieldLimit', 'magneticLimit'),
  ...planeWave('density', 'field', 'magneticField'),
  relation({ name: 'the limit on a sum of ratios', result: 'ratioLimit', inputs: [], compute: () => 1 }),

  ofFunction('POWER_DENSITY', mWcm2, {
    name: 'the far-field equation',
    result: 'density',
    inputs: ['eirp', 'distance', 'reflection?'],
  }),
  ofFunction('POWER_DENSITY', mWcm2, {
    ...withGround,
    result: 'density',
    inputs: ['eirp', 'distance'],
  }),
  ofFunction('E_FIELD', Vm, {
    name: '√(30·EIRP) over the distance',
    result: 'field',
    inputs: ['eirp', 'distance', 'reflection?'],
  }),
  ofFunction('MPE_DISTANCE', cm, {
    name: 'the far-field equation',
    result: 'safeDistance',
    inputs: ['eirp', 'limit', 'reflection?'],
  }),
  ofFunction('MPE_DISTANCE', cm, {
    ...withGround,
    result: 'safeDistance',
    inputs: ['eirp', 'limit'],
  }),
  relation({
    name: '√(30·EIRP) over the field limit',
    result: 'safeDistance',
    inputs: ['eirp', 'fieldLimit!'],
    cost: COST.variant,
    compute: (eirpDbm, limitDbuvM) => toBase(Math.sqrt(30 * fromBase(eirpDbm, W)) / voltsPerM(limitDbuvM), m),
    formula: (eirp, limit) => operand(m, `SQRT(30*${factor(inUnit(eirp, W))})/${atom(inUnit(limit, Vm))}`),
  }),
  relation({
    name: 'the inverse-square law',
    result: 'safeDistance',
    inputs: ['density!', 'limit', 'distance'],
    cost: COST.rareVariant,
    isLastStep: true,
    compute: (densityMwCm2, limitMwCm2, distanceCm) => distanceCm * Math.sqrt(densityMwCm2 / limitMwCm2),
    formula: (density, limit, distance) =>
      operand(cm, `${inUnit(distance, cm)}*SQRT(${quotient(density, limit, mWcm2).text})`),
  }),
  ofFunction('MAX_GAIN', dBi, {
    name: 'the far-field equation',
    result: 'maxGain',
    inputs: ['power', 'distance', 'limit'],
  }),
  relation({
    name: 'the limit on the EIRP less the power',
    result: 'maxGain',
    inputs: ['threshold!', 'power'],
    label: /e\.?i?\.?r\.?p/,
    isOneOfMany: true,
    compute: (capDbm, powerDbm) => capDbm - powerDbm,
    formula: (cap, power) => operand(dBi, `${inUnit(cap, dBm)}-${factor(inUnit(power, dBm))}`),
  }),
  relation({
    name: 'the power that just meets the limit',
    result: 'threshold',
    inputs: ['limit', 'distance', 'gain?'],
    label: /max|allow|permi|limit/,
    notFor: /exempt|thresh|^e\.?i?\.?r\.?p\.? limit/,
    topic: /(max\w*|allow\w*|permi\w*) (\w+ ){0,2}(eirp|power)|eirp (\w+ ){0,2}(mpe|exposure)/i,
    cost: COST.rareVariant,
    isLastStep: true,
    isOneOfMany: true,
    compute: (limitMwCm2, distanceCm, gainDbi = 0) => toDb(limitMwCm2 * sphereCm2(distanceCm)) - gainDbi,
    formula: (limit, distance, gain) =>
      operand(
        mW,
        `${factor(inUnit(limit, mWcm2))}*4*PI()*${atom(inUnit(distance, cm))}^2${gain ? `/${atom(inUnit(gain, MEASURES.numeric))}` : ''}`,
      ),
  }),

  relation({
    name: 'the square of the safe distance over the one that is kept',
    result: 'ratio',
    inputs: ['safeDistance!', 'distance!'],
    cost: COST.rareVariant,
    compute: (safeCm, keptCm) => (safeCm / keptCm) ** 2,
    formula: (safe, kept) => squared(quotient(safe, kept, cm)),
  }),
  ...[1, 2].map((power) =>
    relation({
      name: 'the distance that is kept over the safe one',
      result: 'marginFactor',
      inputs: ['statedDistance!', 'safeDistance!'],
      isOneOfMany: true,
      cost: COST.variant,
      compute: (keptCm, safeCm) => (keptCm / safeCm) ** power,
      formula: (kept, safe) => (power === 1 ? quotient(kept, safe, cm) : squared(quotient(kept, safe, cm))),
    }),
  ),
  DENSITY_OVER_LIMIT,
  overItsLimit('exclusion'),
  overItsLimit('sar'),
  relation({
    name: 'the square of the field over its limit',
    result: 'ratio',
    inputs: ['field!', 'fieldLimit'],
    compute: (fieldDbuvM, limitDbuvM) => fromDb(fieldDbuvM - limitDbuvM),
    formula: (field, limit) => squared(quotient(field, limit, Vm)),
  }),
  relation({
    name: 'the field over its limit',
    result: 'ratio',
    inputs: ['field!', 'fieldLimit'],
    cost: COST.variant,
    compute: (fieldDbuvM, limitDbuvM) => fromDb((fieldDbuvM - limitDbuvM) / 2),
    formula: (field, limit) => quotient(field, limit, Vm),
  }),
  relation({
    name: 'the field over its limit',
    result: 'ratio',
    inputs: ['magneticField!', 'magneticLimit'],
    cost: COST.variant,
    compute: (fieldDbuaM, limitDbuaM) => fromDb((fieldDbuaM - limitDbuaM) / 2),
    formula: (field, limit) => quotient(field, limit, Am),
  }),

  relation({
    name: 'the ratio in dB',
    result: 'margin',
    inputs: ['ratio'],
    compute: marginDb,
    formula: (ratio) => operand(dB, `-10*LOG10(${inUnit(ratio, fraction)})`),
  }),
  relation({
    name: 'the limit over the figure',
    result: 'marginFactor',
    inputs: ['ratio'],
    notFor: /percent|%/,
    isOneOfMany: true,
    compute: (ratio) => 1 / ratio,
    formula: (ratio) => operand(fraction, `1/${atom(inUnit(ratio, fraction))}`),
  }),
  relation({
    name: 'the share of the limit that is left',
    result: 'marginFactor',
    inputs: ['ratio'],
    cost: COST.variant,
    isOneOfMany: true,
    compute: (ratio) => 1 - ratio,
    formula: (ratio) => operand(fraction, `1-${factor(inUnit(ratio, fraction))}`),
  }),
  relation({
    name: 'the limit less the density',
    result: 'headroom',
    inputs: ['limit', 'density'],
    isOneOfMany: true,
    compute: (limitMwCm2, densityMwCm2) => limitMwCm2 - densityMwCm2,
    formula: (limit, density) =>
      operand(limit.unit, `${inUnit(limit, limit.unit)}-${factor(inUnit(density, limit.unit))}`),
  }),
];
