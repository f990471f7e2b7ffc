/** Each weight has a sheet that is read rightly with it, and wrongly without. */
import { readFileSync } from 'node:fs';
import { readDelimited } from '../../../src/formats/text/read-delimited';
import * as usualAudit from '../../../src/jobs/audit';
import * as usualLive from '../../../src/jobs/audit/live/make-live';
import { COST, EVIDENCE } from '../../../src/jobs/audit/weights';
import { cellName } from '../../../src/sheet/address';
import slips from '../../cases/slips.json';
import { withFreshModules } from '../../support/afresh';

const report = (name) => readFileSync(`test/cases/reports/${name}.csv`, 'utf8');
const typed = (text) => `sep=|\n${text.replaceAll(';', '\n')}`;
const RSS_102 = typed(
  'RSS-102 Issue 5;;Frequency (MHz)|Distance (mm)|Exemption limit (mW);1300|5|17;1500|5|7',
);

/** By weight: the value that takes it away, a sheet, a cell, and that cell's status and formula. */
const NEEDS = {
  step: [0, report('eu-lte-lora-field'), 'F3', /^right/],
  unnamed: [
    0,
    typed(
      'EN 62479 low-power exclusion;Modulation|Channel (MHz)|Conducted (dBm)|Ant. gain (dBi)|EIRP (dBm)|EIRP (mW)|Pmax (mW)|Verdict;GFSK|2402|6.42|1.35|7.77|5.984|20|PASS',
    ),
    'H3',
    /^right IF\(F3\/G3<=1,/,
  ],
  nextNearest: [0, report('ham-worked-distance'), 'B17', /^right/],
  sameWord: [
    0,
    typed(
      'Frequency (MHz)|Ant 1 power (dBm)|Ant 2 power (dBm)|Gain (dBi)|Distance (cm)|Ant 1 power density (mW/cm2)|Ant 2 power density (mW/cm2);2437|19|19|3|20|0.0315|0.0315',
    ),
    'F2',
    /^right .*B2/,
  ],
  borrowed: [0, report('das-composite-6vm'), 'B3', /^right/],
  variant: [
    0,
    typed(
      'Frequency (MHz)|Power (dBm)|Gain (dBi)|EIRP (dBm)|EIRP Limit (dBm)|Distance (cm)|Power density (mW/cm2)|Result;2437|30|9|39|36|20|1.580|FAIL',
    ),
    'H2',
    /^right .*G2/,
  ],
  rareVariant: [0, RSS_102, 'C5', /^right/],
  unlikely: [
    0,
    typed(
      'Frequency|Target power|Tolerance|Max tune-up power|Cable loss|Duty (%)|No. of antennas|Gain|Pd at 20cm;2412|20|±1|21.0|1|50|2|3|0.0397',
    ),
    'I2',
    /^right/,
  ],
  far: [Infinity, slips['odd-row-ground-1'].csv, 'G4', /^right/],
  tie: [0, RSS_102, 'C5', /^right/],
  mayBeInput: [
    Infinity,
    typed(
      'Frequency|146.52|MHz;Transmitter output (PEP)|160|W;Feed line loss|1.4|dB;Power at antenna|115.9|W;Mode duty factor (FM)|100|%;Share of each half hour|50|%;Average power at antenna|58.0|W;Antenna gain|11.2|dBi;Ground reflection factor|2.56;Distance|42|ft;Power density|0.0950|mW/cm2',
    ),
    'B11',
    /^right/,
  ],
  needsProof: [0, typed('Power (dBm)|Gain (dBi)|EIRP (dBm);20|3|23'), 'C2', /^right/],
  proofBits: [
    0,
    typed('Safe distance (m);Power (W)|Gain (dBi);|3|6|9;1|0.1|0.2|0.3;2|0.2|0.3|0.4'),
    'D5',
    /^unchecked/,
  ],
  unlabelledBits: [
    0,
    typed(
      'Mode||||||;|(GHz)|(dBm)|(dBi)|(numeric)|(cm)|(cm);Mode A|0.699|7.8|2.54|1.79|40|1.359;Mode B|5.18|3.69|1.73|1.49|40|0.5265',
    ),
    'G3',
    /^input$/,
  ],
  tellingBits: [
    0,
    typed('Setting|Gain (dBi)|Power density at 20 cm (mW/cm2);100|3|0.04'),
    'C2',
    /^unchecked/,
  ],
  chance: [
    Infinity,
    report('kdb-ble-three-channels').replace('0.962,3,', '0.962,1,'),
    'G3',
    /^(wrong|query)/,
  ],
  anyCopyChance: [Infinity, report('kdb-threshold-mw'), 'A6', /^input$/],
};

function outcomeOf({ auditBook }, { planLive }, text, cell) {
  const book = { sheets: [readDelimited(text, 'S')] };
  const audit = auditBook(book);
  const isIt = ({ position }) => cellName(position) === cell;
  const edit = planLive(book, audit).edits.find(isIt);
  return `${audit.cells.find(isIt)?.status ?? 'input'} ${edit?.formula ?? ''}`.trim();
}

const usualOutcome = (text, cell) => outcomeOf(usualAudit, usualLive, text, cell);

/** The relations take their costs as they load, so each change needs them loaded afresh. */
const outcomeWith = (changes, text, cell) =>
  withFreshModules(async () => {
    for (const weights of Object.values<any>(await import('../../../src/jobs/audit/weights')))
      for (const name in changes) if (name in weights) weights[name] = changes[name];
    const audit = await import('../../../src/jobs/audit');
    return outcomeOf(audit, await import('../../../src/jobs/audit/live/make-live'), text, cell);
  });

it.each(Object.keys({ ...COST, ...EVIDENCE }))('needs %s', async (name) => {
  const [without, text, cell, expected] = NEEDS[name];
  expect(usualOutcome(text, cell)).toMatch(expected);
  expect(await outcomeWith({ [name]: without }, text, cell)).not.toMatch(expected);
});

it.each([
  [
    'adds no tolerance to a power that holds it',
    'Tune-up power (dBm)|Tolerance (dB)|Gain (dBi)|EIRP (dBm);21|1|3|20',
    'D2',
    /^query$/,
  ],
  [
    'does not take two powers that stand apart for one',
    'Power (dBm)|Gain (dBi)|Max output (mW)|Pd at 20 cm (mW/cm2);17|3|80|0.0318',
    'C2',
    /^(query|input)$/,
  ],
  [
    'does not add a measured power to a target',
    'Measured power (dBm)|Target power (dBm)|Total power (dBm)|Gain (dBi)|EIRP (dBm);17|18|19|3|22',
    'E2',
    /^right/,
  ],
])('%s', async (_, text, cell, expected) => {
  expect(usualOutcome(typed(text), cell)).toMatch(expected);
  expect(await outcomeWith({ unlikely: 0 }, typed(text), cell)).not.toMatch(expected);
});
