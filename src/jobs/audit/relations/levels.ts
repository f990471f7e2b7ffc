/** From a power, a gain or a measured field to an EIRP. */
import { DIPOLE_GAIN_DBI, eirpTotalDbm, toDb } from '../../../engine';
import type { Kind } from '../../../input/vocabulary/kinds';
import { MEASURES } from '../../../input/vocabulary/measures';
import { COST } from '../weights';
import { asArgument, atom, call, factor, inUnit, operand, type Operand } from './operand';
import { ofFunction, relation, type Relation } from './relation';

const { cm, dB, dBi, dBm, dBuVm, fraction, mW } = MEASURES;

/** What raises or lowers a power on its way. Amateurs have two duties: the mode's, and the share of time on the air. */
const FACTORS = [
  'tolerance?',
  'arrayGain?',
  'correction?',
  'chains?',
  'radios?',
  'loss?',
  'duty?',
  'duty?',
  'dutyLevel?',
  'cap?',
] as const;

function raised(powerDbm: number, gainDbi: number, ...factors: (number | undefined)[]): number {
  const [
    tolerance = 0,
    added = 0,
    correction = 0,
    chains = 1,
    radios = 1,
    lossDb,
    duty = 1,
    airTime = 1,
    dutyDb = 0,
    capDbm,
  ] = factors;
  return (
    dutyDb +
    eirpTotalDbm({
      powerDbm: powerDbm + tolerance + correction,
      gainDbi: gainDbi + added,
      radios: chains * radios,
      // Some labs write a loss with a minus sign.
      lossDb: lossDb && Math.abs(lossDb),
      duty: duty * airTime,
      capDbm,
    })
  );
}

function raisedFormula(
  power: Operand,
  gain: Operand | undefined,
  ...factors: (Operand | undefined)[]
): Operand {
  const [tolerance, added, correction, chains, radios, loss, modeDuty, airTime, dutyLevel, cap] = factors;
  const duty =
    modeDuty && airTime
      ? operand(fraction, `${inUnit(modeDuty, fraction)}*${inUnit(airTime, fraction)}`)
      : (modeDuty ?? airTime);
  const stated = chains && radios ? `${chains.text}*${radios.text}` : (chains ?? radios)?.text;
  const count = stated ?? correction?.count?.text;
  const steps = [tolerance, added, count === stated ? correction : undefined, dutyLevel].flatMap((step) =>
    step ? inUnit(step, dB) : [],
  );
  const needsTotal = Boolean(gain ?? cap ?? count);
  if (!needsTotal && !duty)
    return operand(dBm, [inUnit(power, dBm), ...steps].join('+') + (loss ? `-${inUnit(loss, dB)}` : ''));
  const hasNoOtherFactor = !needsTotal && !loss && steps.length === 0;
  const isLinearNumber = power.unit.decibels && !power.isText;
  if (duty && hasNoOtherFactor && isLinearNumber)
    return operand(power.unit, `${power.text}*${inUnit(duty, fraction)}`);
  const gains =
    steps.length === 0 && gain ? [asArgument(gain, dBi)] : [...(gain ? [inUnit(gain, dBi)] : []), ...steps];
  const rest = [
    loss && asArgument(loss, dB),
    duty && asArgument(duty, fraction),
    cap && asArgument(cap, dBm),
  ];
  return operand(dBm, call('EIRP_TOTAL', asArgument(power, dBm), gains.join('+') || '0', count, ...rest));
}

const adjusted = (kind: 'power' | 'eirp' | 'erp'): Relation =>
  relation({
    name: 'the power with its tolerance, count, loss and duty',
    result: kind,
    inputs: [`${kind}!`, ...FACTORS],
    compute: (powerDbm, ...factors) =>
      factors.some((one) => one !== undefined) ? raised(powerDbm, 0, ...factors) : NaN,
    formula: (power, ...factors) => raisedFormula(power, undefined, ...factors),
  });

/** Some labs take a dipole's gain as this. */
const DIPOLE_VARIANT_DB = 2.17;
/** The range at which a radiated power is measured, where a report does not say. */
const USUAL_RANGE_M = 3;
/** The constant that makes a field at 3 m an EIRP, as labs round it. */
const FIELD_AT_3_M_DB = [95.2, 95.3, 95.16];

const fromField = (result: Kind, cost: number): Relation[] => [
  ofFunction('FIELD_TO_EIRP', dBm, {
    name: 'the measured field',
    result,
    inputs: ['field!', 'distance'],
    isInverse: true,
    cost,
  }),
  ofFunction('FIELD_TO_EIRP', dBm, {
    name: 'the field, measured at 3 m',
    result,
    inputs: ['field!'],
    then: [USUAL_RANGE_M],
    isInverse: true,
    cost: cost + COST.variant,
  }),
  ...FIELD_AT_3_M_DB.map((constantDb) =>
    relation({
      name: `the field at 3 m less ${constantDb} dB`,
      result,
      inputs: ['field!'],
      isInverse: true,
      cost: cost + COST.variant,
      compute: (fieldDbuvM) => fieldDbuvM - constantDb,
      formula: (field) => operand(dBm, `${inUnit(field, dBuVm)}-${constantDb}`),
    }),
  ),
];

export const LEVEL_RELATIONS: readonly Relation[] = [
  adjusted('power'),
  adjusted('eirp'),
  adjusted('erp'),
  relation({
    name: 'power plus gain',
    result: 'eirp',
    inputs: ['power!', 'gain', ...FACTORS],
    compute: raised,
    formula: raisedFormula,
  }),
  ofFunction('EIRP_TO_ERP', dBm, { name: 'the EIRP less 2.15 dB', result: 'erp', inputs: ['eirp'] }),
  relation({
    name: `the EIRP less ${DIPOLE_VARIANT_DB} dB`,
    result: 'erp',
    inputs: ['eirp'],
    cost: COST.variant,
    isLastStep: true,
    compute: (eirpDbm) => eirpDbm - DIPOLE_VARIANT_DB,
    formula: (eirp) => operand(dBm, `${inUnit(eirp, dBm)}-${DIPOLE_VARIANT_DB}`),
  }),
  relation({
    name: 'the ERP plus 2.15 dB',
    result: 'eirp',
    inputs: ['erp!', ...FACTORS],
    compute: (erpDbm, ...factors) => raised(erpDbm + DIPOLE_GAIN_DBI, 0, ...factors),
    formula: (erp, ...factors) =>
      raisedFormula(operand(dBm, call('ERP_TO_EIRP', asArgument(erp, dBm))), undefined, ...factors),
  }),
  relation({
    name: 'the EIRP less the gain',
    result: 'power',
    inputs: ['eirp', 'gain'],
    label: /conducted|output|^p(ower)?\b/,
    cost: COST.rareVariant,
    isInverse: true,
    isLastStep: true,
    compute: (eirpDbm, gainDbi) => eirpDbm - gainDbi,
    formula: (eirp, gain) => operand(dBm, `${inUnit(eirp, dBm)}-${factor(inUnit(gain, dBi))}`),
  }),
  relation({
    name: 'the field with its tolerance',
    result: 'field',
    inputs: ['field!', 'tolerance'],
    label: /toleran|\bmax/,
    isLastStep: true,
    isOneOfMany: true,
    compute: (fieldDbuvM, toleranceDb) => fieldDbuvM + toleranceDb,
    formula: (field, tolerance) => operand(dBuVm, `${inUnit(field, dBuVm)}+${inUnit(tolerance, dB)}`),
  }),
  ...fromField('eirp', 0),
  ...fromField('power', COST.rareVariant),
  relation({
    name: 'the power density over its sphere',
    result: 'eirp',
    inputs: ['density!', 'distance'],
    isInverse: true,
    isLastStep: true,
    cost: COST.rareVariant,
    compute: (densityMwCm2, distanceCm) => toDb(densityMwCm2 * 4 * Math.PI * distanceCm ** 2),
    formula: (density, distance) =>
      operand(mW, `${inUnit(density, MEASURES.mWcm2)}*4*PI()*${atom(inUnit(distance, cm))}^2`),
  }),
];
