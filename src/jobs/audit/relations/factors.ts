/** The factors on a power, where a sheet works them out: a count's correction, a gain and a duty. */
import { fromDb, multiRadioCorrectionDb, toDb } from '../../../engine';
import { MEASURES } from '../../../input/vocabulary/measures';
import { COST } from '../weights';
import { atom, call, inUnit, operand } from './operand';
import { relation, type Relation } from './relation';

const { dB, dBi, fraction, s } = MEASURES;

/** The averaging times of 47 CFR 1.1310, table 1. */
const AVERAGING_S = { occupational: 6 * 60, general: 30 * 60 };

export const FACTOR_RELATIONS: readonly Relation[] = [
  ...(['radios', 'chains'] as const).map((count) =>
    relation({
      name: '10·log10 of the count',
      result: 'correction',
      inputs: [count],
      isLastStep: true,
      compute: multiRadioCorrectionDb,
      formula: (radios) => ({ ...operand(dB, call('MULTI_RADIO_CORRECTION', radios.text)), count: radios }),
    }),
  ),
  relation({
    name: 'the gain with what is added to it or lost',
    result: 'gain',
    inputs: ['gain!', 'arrayGain?', 'chains?', 'loss?'],
    label: /directional|total|effective|\bnet\b|minus|less|incl|with|array|combined/,
    isLastStep: true,
    compute: (gainDbi, addedDb, chains, lossDb) =>
      (addedDb ?? chains ?? lossDb) === undefined
        ? NaN
        : gainDbi + (addedDb ?? 0) + toDb(chains ?? 1) - Math.abs(lossDb ?? 0),
    formula: (gain, added, chains, loss) =>
      operand(
        dBi,
        inUnit(gain, dBi) +
          (added ? `+${inUnit(added, dB)}` : '') +
          (chains ? `+${call('MULTI_RADIO_CORRECTION', chains.text)}` : '') +
          (loss ? `-${inUnit(loss, dB)}` : ''),
      ),
  }),
  ...[2, 3, 4, 8].map((antennas) =>
    relation({
      name: `the gain of ${antennas} correlated antennas`,
      result: 'gain',
      inputs: ['gain!'],
      label: /directional|\bdg\b|beam|array/,
      cost: COST.needsProof,
      isLastStep: true,
      isOneOfMany: true,
      compute: (gainDbi) => gainDbi + toDb(antennas),
      formula: (gain) =>
        operand(dBi, `${inUnit(gain, dBi)}+${call('MULTI_RADIO_CORRECTION', String(antennas))}`),
    }),
  ),
  ...[10, -10, 20].map((decibels, index) =>
    relation({
      name: `${decibels}·log10 of the duty`,
      result: 'dutyLevel',
      inputs: ['duty!'],
      cost: index > 0 ? COST.variant : 0,
      isInverse: true,
      isLastStep: true,
      isOneOfMany: true,
      compute: (duty) => decibels * Math.log10(duty),
      formula: (duty) => operand(dB, `${decibels}*LOG10(${inUnit(duty, fraction)})`),
    }),
  ),
  relation({
    name: 'the duty in dB',
    result: 'duty',
    inputs: ['dutyLevel!'],
    isInverse: true,
    isLastStep: true,
    isOneOfMany: true,
    compute: (levelDb) => fromDb(-Math.abs(levelDb)),
  }),
  relation({
    name: 'the time on over the period',
    result: 'duty',
    inputs: ['time!', 'time!'],
    isLastStep: true,
    isOneOfMany: true,
    compute: (onS, periodS) => (onS < periodS ? onS / periodS : NaN),
    formula: (on, period) => operand(fraction, `${inUnit(on, s)}/${atom(inUnit(period, s))}`),
  }),
  relation({
    name: 'the time on over the time on and off',
    result: 'duty',
    inputs: ['time!', 'timeOff!'],
    isLastStep: true,
    isOneOfMany: true,
    compute: (onS, offS) => onS / (onS + offS),
    formula: (on, off) => operand(fraction, `${inUnit(on, s)}/(${inUnit(on, s)}+${inUnit(off, s)})`),
  }),
  relation({
    name: 'the greatest share of the averaging time that is spent transmitting',
    result: 'duty',
    inputs: ['time!', 'timeOff!', 'rules'],
    isOneOfMany: true,
    compute: (onS, offS, { population }) => {
      const windowS = AVERAGING_S[population];
      const cycleS = onS + offS;
      return (Math.floor(windowS / cycleS) * onS + Math.min(onS, windowS % cycleS)) / windowS;
    },
  }),
];
