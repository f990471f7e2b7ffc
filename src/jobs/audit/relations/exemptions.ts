/** The figures of the exemptions from evaluation: each route's own thresholds, and the ways in which labs depart from them. */
import {
  band,
  dbmToMw,
  fromDb,
  ISED_SAR_COLUMNS_MM,
  ISED_SAR_TABLES,
  type IsedIssue,
  isedSarThresholdMw,
  NEAREST_MM,
  toDb,
} from '../../../engine';
import { PLAIN_ROUTES } from '../../../functions/routes';
import { isedSarWords } from '../../../functions/routes/ised-sar';
import { KDB_WORDS } from '../../../functions/routes/kdb';
import type { PrintedThreshold } from '../../../functions/routes/route';
import type { Kind } from '../../../input/vocabulary/kinds';
import { MEASURES } from '../../../input/vocabulary/measures';
import { COST } from '../weights';
import { atom, factor, inUnit, operand, quotient } from './operand';
import { ofFunction, relation, type Relation } from './relation';

const { fraction, GHz, mm, mW, Wkg } = MEASURES;

const LIMB = /extremit|\b10[- ]?g\b|limb|wrist|hand/i;
const TRUNK = /\b1[- ]?g\b|head|trunk/i;
const WORKERS = /worker|occupational|(?<!un-?)controlled/i;

const usedMm = (distanceCm: number): number => Math.max(10 * distanceCm, NEAREST_MM);

const rule = { result: 'threshold', isOneOfMany: true } as const;
const forLimbs = { onlyIfStated: LIMB, notFor: TRUNK, cost: COST.variant } as const;

const constant = (
  result: Kind,
  name: string,
  value: number,
  conditions: Partial<Relation> = {},
): Relation => ({
  name,
  result,
  inputs: [],
  isOneOfMany: true,
  compute: () => value,
  ...conditions,
});

function ofThreshold(printed: PrintedThreshold): Relation {
  const { name, topic, label, notFor, isFor, rarity = isFor && 'variant', isLastStep } = printed;
  const conditions = {
    topic,
    label,
    notFor: notFor ?? (isFor === 'limbs' ? TRUNK : undefined),
    onlyIfStated: isFor && (isFor === 'limbs' ? LIMB : WORKERS),
    cost: rarity && COST[rarity],
    isLastStep,
  };
  return 'mw' in printed
    ? constant('threshold', name, toDb(printed.mw), conditions)
    : ofFunction(printed.of.id, mW, {
        ...rule,
        ...conditions,
        name,
        inputs: printed.inputs,
        then: printed.then,
      });
}

/** Labs read the table at a nearby row or column as often as they interpolate. */
const rss102Variants = (issue: IsedIssue): Relation[] => {
  const rowsMhz = ISED_SAR_TABLES[issue].rows.map(({ frequencyMhz }) => frequencyMhz);
  const shared = { ...rule, ...isedSarWords(issue), inputs: ['frequency', 'distance'] } as const;
  const nearestRow = (frequencyMhz: number): number =>
    rowsMhz.reduce((a, b) => (Math.abs(b - frequencyMhz) < Math.abs(a - frequencyMhz) ? b : a));
  const atColumn = (frequencyMhz: number, distanceMm: number): number =>
    isedSarThresholdMw(band(frequencyMhz), distanceMm >= 50 ? 51 : distanceMm, issue);
  return [
    relation({
      ...shared,
      cost: COST.variant,
      isLastStep: true,
      // The rule interpolates, so the nearest row will only do where it is no higher.
      compute: ({ lowMhz }, distanceCm) => {
        const nearestMw = atColumn(nearestRow(lowMhz), usedMm(distanceCm));
        return nearestMw <= atColumn(lowMhz, usedMm(distanceCm)) ? toDb(nearestMw) : NaN;
      },
    }),
    relation({
      ...shared,
      cost: COST.rareVariant,
      isLastStep: true,
      compute: ({ highMhz }, distanceCm) => {
        const distanceMm = Math.min(usedMm(distanceCm), 50);
        const nearerMm = ISED_SAR_COLUMNS_MM.findLast((columnMm) => columnMm <= distanceMm) ?? NEAREST_MM;
        const [nearer, farther] = [atColumn(highMhz, nearerMm), atColumn(highMhz, nearerMm + 5)];
        return toDb(nearer + ((farther - nearer) * (distanceMm - nearerMm)) / 5);
      },
    }),
  ];
};

const exclusion = { name: 'the KDB 447498 formula', result: 'exclusion' } as const;

export const EXEMPTION_RELATIONS: readonly Relation[] = [
  ofFunction('SAR_EXCLUSION', fraction, {
    ...exclusion,
    inputs: ['source', 'frequency', 'distance'],
    then: [false],
  }),
  ofFunction('SAR_EXCLUSION', fraction, {
    ...exclusion,
    inputs: ['source', 'frequency', 'distance'],
    cost: COST.variant,
    isLastStep: true,
  }),
  relation({
    ...exclusion,
    inputs: ['source', 'rootFrequency', 'distance'],
    compute: (powerDbm, root, distanceCm) => (dbmToMw(powerDbm) / usedMm(distanceCm)) * root,
    formula: (power, root, distance) =>
      operand(fraction, `${factor(inUnit(power, mW))}/MAX(${inUnit(distance, mm)},5)*${root.text}`),
  }),
  relation({
    ...exclusion,
    inputs: ['source', 'rootFrequency', 'distance'],
    cost: COST.variant,
    isLastStep: true,
    compute: (powerDbm, root, distanceCm) => (Math.round(dbmToMw(powerDbm)) / usedMm(distanceCm)) * root,
    formula: (power, root, distance) =>
      operand(fraction, `ROUND(${inUnit(power, mW)},0)/MAX(${inUnit(distance, mm)},5)*${root.text}`),
  }),
  constant('exclusionLimit', 'the KDB 447498 limit for 1 g', 3, {
    notFor: /^(?!.*\b1[- ]?g\b).*(extremit|10[- ]?g\b)/i,
  }),
  constant('exclusionLimit', 'the KDB 447498 limit for an extremity', 7.5, forLimbs),
  ofFunction('ESTIMATED_SAR', Wkg, {
    name: 'the KDB 447498 estimate',
    result: 'sar',
    inputs: ['source', 'frequency', 'distance'],
    topic: /estimat/i,
    isLastStep: true,
    isOneOfMany: true,
  }),
  ofFunction('ESTIMATED_SAR', Wkg, {
    ...forLimbs,
    name: 'the KDB 447498 estimate for an extremity',
    result: 'sar',
    inputs: ['source', 'frequency', 'distance'],
    then: [true],
    topic: /estimat/i,
    isLastStep: true,
    isOneOfMany: true,
  }),
  constant('sarLimit', 'the FCC’s and ISED’s limit for 1 g', 1.6),
  constant('sarLimit', 'the limit for 10 g of the head or trunk', 2, {
    topic: /\ben\b|icnirp|\b10[- ]?g\b/i,
    cost: COST.variant,
  }),
  constant('sarLimit', 'the limit for a limb', 4, forLimbs),
  constant('sarLimit', 'the limit for the whole body', 0.08, { label: /whole/ }),

  ...Object.values(PLAIN_ROUTES).flatMap(({ printed = [] }) => printed.map(ofThreshold)),
  relation({
    ...rule,
    name: 'the KDB 447498 threshold, with the distance unrounded',
    inputs: ['rootFrequency', 'distance'],
    topic: KDB_WORDS,
    cost: COST.variant,
    isLastStep: true,
    compute: (root, distanceCm) => (distanceCm > 5 ? NaN : toDb((3 * usedMm(distanceCm)) / root)),
    formula: (root, distance) => operand(mW, `3*MAX(${inUnit(distance, mm)},5)/${root.text}`),
  }),
  relation({
    ...rule,
    name: 'the older threshold of 60/f',
    inputs: ['frequency'],
    topic: /60 ?\/ ?\(?f/i,
    compute: ({ highMhz }) => toDb(60_000 / highMhz),
    formula: (frequency) => operand(mW, `60/${atom(inUnit(frequency, GHz))}`),
  }),
  ...rss102Variants(6),
  ...rss102Variants(5),

  ...(['eirp', 'erp'] as const).map((radiated) =>
    relation({
      name: 'the greater of the conducted and the radiated power',
      result: 'power',
      inputs: ['power!', radiated],
      label: /higher|greater|larger|\bmax\w* ?(of\b|\(p)/,
      isLastStep: true,
      isOneOfMany: true,
      compute: Math.max,
      formula: (power, other) =>
        operand(power.unit, `MAX(${inUnit(power, power.unit)},${inUnit(other, power.unit)})`),
    }),
  ),
  relation({
    name: 'the power over its threshold',
    result: 'ratio',
    inputs: ['source', 'threshold!'],
    cost: COST.variant,
    compute: (powerDbm, thresholdDbm) => fromDb(powerDbm - thresholdDbm),
    formula: (power, threshold) => quotient(power, threshold, mW),
  }),
];
