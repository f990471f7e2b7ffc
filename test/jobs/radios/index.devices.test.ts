/** The devices that labs get, each through the functions, as a sheet, and as a report with its own table. */
import fc from 'fast-check';
import { FCC, ICNIRP1998, ISED } from '../../../src/engine';
import { exposureOf } from '../../../src/functions/exposure/answer';
import { radiosOn } from '../../../src/jobs/radios';
import { typedReport } from '../../../src/jobs/report';
import { sheetOf } from '../../support/audits';
import { call, exposure, exposureRows } from '../../support/device';
import { pagesOf } from '../../support/report';

const STANDARDS = { FCC, ISED, EU: ICNIRP1998 };
const [EVALUATE, OPEN] = ['EVALUATION REQUIRED', 'OPEN QUESTION'];
const radiosIn = (table) => radiosOn([sheetOf(table)]);
const reportOn = (table, distanceCm, standard = 'FCC', more = {}) =>
  pagesOf(
    typedReport(radiosIn(table), {
      distanceCm,
      standards: [STANDARDS[standard]],
      population: 'general',
      ...more,
    }),
  );

/** With no sum, only the result is compared. */
function expectEverywhere(table, distanceCm, standard, result, sum?) {
  const near = sum && expect.closeTo(sum, 2 - Math.floor(Math.log10(sum)));
  const { clearance, result: ofSheet } = exposureOf(radiosIn(table), {
    rules: { standard: STANDARDS[standard], population: 'general' },
    distanceCm,
  });
  const expected = sum ? { result, sum: near } : { result };
  expect({
    call: exposure(table, `${distanceCm} cm`, { standard }),
    sheet: { result: ofSheet, sum: clearance.worst.sum },
    report: reportOn(table, distanceCm, standard).results[standard],
  }).toMatchObject({ call: expected, sheet: expected, report: expected });
}

const CHARGER =
  'Mode|Frequency (kHz)|Position|Distance (cm)|H-field (A/m)|E-field (V/m);Qi 15 W|127.7|Top|20|0.42|2.1;Qi 15 W|127.7|Left|15|0.31|1.8';
const COIL = 'Mode|Frequency (kHz)|Power (dBm)|Gain (dBi);Tag reader|125|10|-30';

describe('measured fields', () => {
  test.each([
    ['a row for each position', CHARGER, 'FCC', 'PASS', 0.42 / 1.63],
    ['the same under ISED', CHARGER, 'ISED', 'PASS', 0.42 / (0.73 / 0.1277)],
    ['the same in the EU', CHARGER, 'EU', 'PASS', 0.42 / 5],
    [
      'µT',
      'Frequency (kHz)|Position|B (µT);127.7|Top|2.5;127.7|Left|1',
      'FCC',
      'FAIL',
      (2.5 * 0.7958) / 1.63,
    ],
    ['an E nearer its limit than H', 'Frequency (MHz)|E (V/m)|H (A/m);0.1277|307|0.1', 'FCC', 'PASS', 0.5],
    ['below 100 kHz', 'Frequency (kHz)|E (V/m)|H (A/m);85|8.3|45', 'FCC', 'PASS', 0.5],
    ['two coils', 'Frequency (kHz)|H-field (A/m);127.7|0.9;326.5|0.9', 'FCC', 'FAIL', 1.8 / 1.63],
    [
      'a column for each position',
      'H-field strength at 15 cm (A/m);Load|Frequency (kHz)|Position A|Position B|Position C|Position E|50% limit|Limit;1%|127.7|0.2|0.3|0.5|0.6|0.815|1.63;99%|127.7|0.2|0.3|0.7|0.4|0.815|1.63',
      'FCC',
      'PASS',
      0.7 / 1.63,
    ],
    [
      'a table for each field',
      'E-field (V/m);Battery|Frequency (kHz)|Top|Left|Right;Empty|127.7|3|2|1;||||;H-field (A/m);Battery|Frequency (kHz)|Top|Left|Right;Empty|127.7|0.3|1.7|0.1',
      'FCC',
      'FAIL',
      1.7 / 1.63,
    ],
    [
      'a probe’s axes',
      'Frequency (kHz)|Hx (A/m)|Hy (A/m)|Hz (A/m);127.7|1|1|1',
      'FCC',
      'FAIL',
      Math.sqrt(3) / 1.63,
    ],
  ])('%s', (_, table, standard, result, sum) => expectEverywhere(table, 15, standard, result, sum));

  test('a field is added to a radio’s ratio', () =>
    expectEverywhere(
      'Band|Frequency (MHz)|Power (dBm)|Gain (dBi)|H-field (A/m);Qi|0.1277|||0.42;Wi-Fi|2437|30|0|',
      20,
      'FCC',
      'PASS',
      0.42 / 1.63 + 1000 / (1600 * Math.PI),
    ));

  test('nearer than it was measured, a field is a question', () => expectEverywhere(CHARGER, 5, 'FCC', OPEN));

  test('a reading under a header that we do not know cannot give a pass', () =>
    expectEverywhere('Frequency (kHz)|H-field (A/m)|Vexmor;127.7|0.42|1.9', 15, 'FCC', OPEN));

  test.each([
    ['coils in columns', 'Frequency (kHz)|Position|Coil 1 H (A/m)|Coil 2 H (A/m);127.7|Top|0.9|0.95'],
    ['things of any name in rows', 'Mode|Frequency (kHz)|H (A/m);Vexmor 1|127.7|0.9;Vexmor 2|127.7|0.95'],
    ['coils by name', 'Frequency (kHz)|Phone H (A/m)|Earbuds H (A/m);127.7|0.9|0.95'],
    ['coils by number', 'Coil|Frequency (kHz)|H (A/m);1|127.7|0.9;2|127.7|0.95'],
    [
      'coils that a note says run at once',
      'Mode|Frequency (kHz)|H (A/m);Phone|127.7|0.9;Watch|127.7|0.95;Both charge at the same time.',
    ],
    ['a factor on the probe', 'Frequency (kHz)|H-field (A/m)|Probe correction factor;127.7|1.4|1.3'],
    ['a farther probe, named in its position', 'Frequency (kHz)|Position|H (A/m);127.7|Top (30 cm)|0.4'],
  ])('%s cannot give a pass', (_, table) => expectEverywhere(table, 15, 'FCC', OPEN));

  test.each([
    [
      'with its frequency said once',
      'Frequency: 127.7 kHz;E-Field (V/m);Load|A|B|C|Limit;1%|1.2|1.3|3.3|614;;H-Field (A/m);Load|A|B|C|Limit;Full|0.2|0.3|0.93|1.63',
      0.93 / 1.63,
    ],
    [
      'as labels and values',
      'Operating frequency|127.7 kHz;Test distance|20 cm;Max E-field|4.3 V/m;Max H-field|0.72 A/m',
      0.72 / 1.63,
    ],
    [
      'with its positions across',
      'Position|Front|Rear|Top;Frequency (kHz)|145|145|145;E (V/m)|1.1|1.3|2.4;H (A/m)|0.2|0.3|0.9',
      0.9 / 1.63,
    ],
    [
      'beside a table of radios',
      'Mode|Frequency (kHz)|H-field (A/m)||Mode|Frequency (MHz)|Power (dBm)|Gain (dBi);Qi|127.7|0.8||WLAN|2437|28|2',
      0.8 / 1.63 + 1000 / (1600 * Math.PI),
    ],
  ])('a sheet %s is read', (_, table, sum) =>
    expect(reportOn(table, 20).results.FCC).toMatchObject({ result: 'PASS', sum: expect.closeTo(sum, 4) }),
  );

  test('an answer says that coils take turns', () =>
    expectEverywhere(
      'Frequency (kHz)|Coil 1 H (A/m) [h field]|Coil 2 H (A/m);127.7|0.9|0.95',
      15,
      'FCC',
      'PASS',
      0.95 / 1.63,
    ));

  test('a table of limits is no source', () =>
    expectEverywhere(
      'Band|Power (dBm)|Gain (dBi);Wi-Fi 2.4 GHz|30|0;||;Frequency range (MHz)|E (V/m)|H (A/m)|Averaging time (min);0.3-1.34|614|1.63|30;30-300|27.5|0.073|30',
      20,
      'FCC',
      'PASS',
      1000 / (1600 * Math.PI),
    ));

  test.each([
    ['0.42', 'is met, at 25.77 %'],
    ['0.9', 'is not met, at 55.21 %'],
  ])('the 50 %% condition, with %s A/m, is a note and is printed', (field, words) => {
    const table = CHARGER.replace('0.42', field);
    expect(exposure(table, 15)).toMatchObject({ result: 'PASS', notes: expect.stringContaining(words) });
    expect(reportOn(table, 15).text).toContain(words);
  });

  test('with only H, the notes say that E has not been judged', () =>
    expect(exposure('Frequency (kHz)|H (A/m);127.7|0.4', 15).notes).toContain('Only H is given for row 2'));
});

describe('nerve stimulation', () => {
  test.each(['ISED', 'EU'])('under %s a coil needs a field, and its report says so', (standard) => {
    expectEverywhere(COIL, 0.5, standard, EVALUATE);
    expect(reportOn(COIL, 0.5, standard).text).toContain('nerve stimulation must be assessed too');
  });

  test('a source below 10 MHz is never cleared under ISED or the EU without a field', () =>
    fc.assert(
      fc.property(
        fc.integer({ min: 3, max: 9999 }),
        fc.integer({ min: -60, max: 40 }),
        fc.constantFrom('0 mm', '5 mm', 10, 20, 1e5),
        fc.constantFrom('ISED', 'EU'),
        fc.constantFrom('auto', 'exemption', 'kdb-d01', 'auto, far-field, limb, interpolation'),
        fc.constantFrom('general', 'occupational'),
        fc.constantFrom('–', '0.01 W/kg'),
        (khz, dbm, distance, standard, method, population, sar) => {
          const table = `Frequency (kHz)|Power (dBm)|Gain (dBi)|Evaluated;${khz} kHz|${dbm}|-1|${sar}`;
          expect(exposure(table, distance, { standard, method, population }).result).toBe(EVALUATE);
        },
      ),
      { seed: 22, numRuns: 300 },
    ));
});

describe('a device known by what it radiates', () => {
  test.each([
    // 17.17 dBm against a Pth of 23.17 mW.
    ['a key fob', 'Mode|Frequency (MHz)|EIRP (dBm)|Gain (dBi);ASK|433.92|-2.83|-20', EVALUATE, 2.25],
    ['its ERP', 'Mode|Frequency (MHz)|ERP (dBm)|Gain (dBi);ASK|433.92|-4.98|-20', EVALUATE, 2.25],
    // 94 dBµV/m at 3 m is −1.23 dBm, so 3.00 mW conducted, against 2.744.
    [
      'a remote',
      'Mode|Frequency (MHz)|Field strength at 3 m (dBuV/m)|Gain (dBi);GFSK|2450|94|-6',
      EVALUATE,
      1.094,
    ],
    [
      'in mV/m',
      'Frequency (MHz)|E (mV/m)|Test distance (m)|Antenna gain (dBi);2450|50.12|3|-6',
      EVALUATE,
      1.094,
    ],
    ['at 10 m', 'Frequency (MHz)|Emission level @ 10 m (dBµV/m)|Gain (dBi);2450|83.54|-6', EVALUATE, 1.094],
    [
      'a range that is not given',
      'Frequency (MHz)|Field strength (dBµV/m)|Gain (dBi);2450|94|0',
      OPEN,
      undefined,
    ],
  ])('%s', (_, table, result, sum) => expectEverywhere(table, 0.5, 'FCC', result, sum));
});

describe('an implant', () => {
  const IMPLANT = 'Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|Body;MedRadio|403|10|-25|implant';
  test.each([
    ['of 10 mW', IMPLANT, 'FCC', EVALUATE, 10],
    ['of 10 mW, under ISED', IMPLANT, 'ISED', EVALUATE, 10],
    ['of 10 mW, in the EU', IMPLANT, 'EU', EVALUATE, undefined],
    ['of 0.5 mW', IMPLANT.replace('|10|', '|-3|'), 'FCC', 'EXEMPT', 0.5012],
    ['of 0.5 mW, under ISED', IMPLANT.replace('|10|', '|-3|'), 'ISED', 'EXEMPT', 0.5012],
    ['by a yes', 'Band|Power (mW)|Gain (dBi)|Implanted;BLE|2|-20|Yes', 'FCC', EVALUATE, 2],
    ['by its name', 'Band|Mode|Power (mW)|Gain (dBi);BLE|Implantat|2|-20', 'FCC', EVALUATE, 2],
    [
      'beside another radio',
      'Band|Power (mW)|Gain (dBi)|Body;BLE|0.1|-20|implant;Zigbee|1|0|body',
      'FCC',
      EVALUATE,
      undefined,
    ],
    [
      'in a place that we do not know',
      'Band|Power (mW)|Gain (dBi)|Body;BLE|2|-20|intracardiac',
      'FCC',
      OPEN,
      undefined,
    ],
    ['in a title', 'Implantable monitor;Band|Power (mW)|Gain (dBi);BLE|2|-20', 'FCC', OPEN, undefined],
    [
      'by the name of a device',
      'Device: cardiac pacemaker;Band|Power (mW)|Gain (dBi);BLE|2|-20',
      'FCC',
      OPEN,
      undefined,
    ],
    [
      'by the name of a row',
      'Band|Mode|Power (mW)|Gain (dBi);BLE|Pacemaker link|2|-20',
      'FCC',
      OPEN,
      undefined,
    ],
    ['by its band', 'Frequency (MHz)|Power (dBm)|Gain (dBi);403|10|-25', 'FCC', OPEN, undefined],
    ['with only an EIRP', 'Frequency (MHz)|EIRP (dBm)|Body;403|-16|implant', 'FCC', OPEN, undefined],
    ['but not its programmer', IMPLANT.replace('implant', 'body'), 'FCC', 'EXEMPT', 0.389],
  ])('%s', (_, table, standard, result, sum) => expectEverywhere(table, 0.5, standard, result, sum));

  test('takes no other route under the older method', () =>
    expect(exposure(IMPLANT, '5 mm', { method: 'kdb-d01' })).toMatchObject({
      result: EVALUATE,
      sum: expect.closeTo(10),
    }));
});

const SPHERE = 1600 * Math.PI;

describe('a power for each MHz', () => {
  test.each([
    [
      'UWB',
      'Mode|Frequency (MHz)|EIRP density (dBm/MHz)|Bandwidth (MHz);UWB channel 5|6489.6|-41.3|499.2',
      'PASS',
      7.362e-6,
    ],
    ['in the cell', 'Frequency (MHz)|EIRP|Bandwidth (GHz);6489.6|-41.3 dBm/MHz|0.4992', 'PASS', 7.362e-6],
    ['conducted', 'Frequency (MHz)|PSD (mW/MHz)|BW (MHz)|Gain (dBi);5500|10|80|10', 'FAIL', 8000 / SPHERE],
    [
      'for each 500 kHz',
      'Frequency (MHz)|PSD (dBm/500kHz)|BW (MHz)|Gain (dBi);5785|20|20|0',
      'PASS',
      4000 / SPHERE,
    ],
    [
      'in Japanese',
      '周波数 (MHz)|変調方式|空中線電力 (mW/MHz)|占有帯域幅 (MHz)|空中線利得 (dBi);2437|OFDM|10|38|10',
      'PASS',
      3800 / SPHERE,
    ],
    [
      'in a title',
      'Unit: dBm/MHz;Frequency (MHz)|Power|Bandwidth (MHz)|Gain (dBi);5500|15|80|6',
      OPEN,
      undefined,
    ],
    ['as a density in dBm', 'Frequency (MHz)|Power density (dBm)|Gain (dBi);5500|15|6', OPEN, undefined],
    [
      'by a resolution bandwidth',
      'Frequency (MHz)|Power (dBm)|RBW (MHz)|Bandwidth (MHz)|Gain (dBi);5500|15|1|80|6',
      OPEN,
      undefined,
    ],
    ['in words', 'Frequency (MHz)|EIRP per MHz (dBm)|Bandwidth (MHz);5500|20|20', 'PASS', 2000 / SPHERE],
    [
      'beside a row with a power',
      'Band|Frequency (MHz)|EIRP (dBm)|EIRP PSD (dBm/MHz)|Bandwidth (MHz);BLE|2440|30||;Link|5500||20|20',
      'PASS',
      3000 / SPHERE,
    ],
  ])('%s', (_, table, result, sum) => expectEverywhere(table, 20, 'FCC', result, sum));

  test('needs a bandwidth', () =>
    expect(exposure('Frequency (MHz)|EIRP (dBm/MHz);6489.6|-41.3', 20).message).toContain(
      'needs the row’s Bandwidth',
    ));
});

describe('slots', () => {
  const GSM =
    'Band|Mode|Slots|Burst power (dBm)|Gain (dBi);GSM850|GPRS|1|33|2;GSM850|GPRS|2|32|2;GSM850|GPRS|4|29.5|2';
  test.each([
    // 31.5 dBm for half the time, against 824/1500.
    ['of GSM', GSM, 'PASS', 0.2558],
    ['under another header', GSM.replace('Slots', 'No. of Tx time slots'), 'PASS', 0.2558],
    ['beside a power that is already averaged', GSM.replace('Burst', 'Frame-averaged'), 'FAIL', 1.145],
    ['of another frame', 'Mode|Frequency (MHz)|Slots|Power (dBm)|Gain (dBi);TETRA|824|1|33|2', 'FAIL', 1.145],
    ['that may be a number', GSM.replace('Slots', 'Slot'), 'FAIL', 1.145],
  ])('%s', (_, table, result, sum) => expectEverywhere(table, 20, 'FCC', result, sum));
});

describe('a tune-up power', () => {
  const BLE = 'Band|Measured power (dBm)|Target power (dBm)|Tolerance (dB)|Gain (dBi);BLE|3.9|3|1|1';
  const SAR = 'Band|Measured power (dBm)|Tune-up power (dBm)|Measured SAR (W/kg);LTE Band 2|22.5|24|1.2';
  test.each([
    // 4 dBm against a Pth of 2.717 mW.
    ['above the measured one', BLE, 'EXEMPT', 0.9244],
    ['below the measured one', BLE.replace('3.9', '4.5'), EVALUATE, 10 ** 0.45 / 2.717],
    ['with no target', 'Band|Measured power (dBm)|Tolerance (dB)|Gain (dBi);BLE|3.9|1|1', EVALUATE, 1.137],
    ['scales a SAR', SAR, 'FAIL', (1.2 * 10 ** 0.15) / 1.6],
    [
      'whatever the powers are called',
      'Band|Vexmor power (mW)|Rated power (mW)|SAR (W/kg);LTE Band 2|160|250|1.25',
      'FAIL',
      (1.25 * 250) / 160 / 1.6,
    ],
    [
      'or by its factors',
      'Band|Measured SAR (W/kg)|Tune-up scaling factor|Duty cycle scaling factor;LTE Band 2|1.2|1.3|1.1',
      'FAIL',
      (1.2 * 1.3 * 1.1) / 1.6,
    ],
    [
      'in cells that may be merged',
      'Band|Position|Measured power (dBm)|Tune-up power (dBm)|SAR 1g (W/kg);LTE B2|Front|22.5|24|0.5;|Back|||1.2',
      OPEN,
      undefined,
    ],
    ['that is only a tolerance', 'Band|Tolerance (dB)|Measured SAR (W/kg);LTE B2|1|1.4', OPEN, undefined],
    ['or a full duty', 'Band|Duty cycle (%)|Measured SAR (W/kg);Wi-Fi 2.4 GHz|70|1.2', OPEN, undefined],
    [
      'or what an answer adds',
      'Band|Measured SAR (W/kg)|Vexmor (dB) [extra gain];LTE B2|1.4|1',
      'FAIL',
      (1.4 * 10 ** 0.1) / 1.6,
    ],
    [
      'with a tolerance in per cent',
      'Band|Power (mW)|Tolerance (%) [tolerance]|Gain (dBi);BLE|2|20|0',
      'EXEMPT',
      2.4 / 2.717,
    ],
    ['but not one that is reported', SAR.replace('Measured SAR', 'Reported SAR'), 'PASS', 0.75],
    [
      'as a target and a tolerance',
      'Band|Measured power (dBm)|Target (dBm)|Tolerance (dB)|Scaling factor|SAR 1g (W/kg);LTE Band 2|23|23|1|1.259|1.2',
      'PASS',
      (1.2 * 10 ** 0.1) / 1.6,
    ],
  ])('%s', (_, table, result, sum) => expectEverywhere(table, 0.5, 'FCC', result, sum));
});

describe('beamforming', () => {
  const AP = 'Band|Mode|Total power (dBm)|Antenna gain (dBi);Wi-Fi 5 GHz|802.11ax 4TX beamforming|28|6';
  const ONE = 10 ** 3.4 / SPHERE;
  test.each([
    ['with its chains in its name', AP, 'FAIL', 4 * ONE],
    ['as TxBF', AP.replace('4TX beamforming', 'HE80 TxBF 3x3'), 'FAIL', 3 * ONE],
    [
      'by a yes',
      'Band|Beamforming|Chains|Total power (dBm)|Gain (dBi);Wi-Fi 5 GHz|Yes|4|28|6',
      'FAIL',
      4 * ONE,
    ],
    ['by a no', 'Band|Beamforming|Chains|Total power (dBm)|Gain (dBi);Wi-Fi 5 GHz|No|4|28|6', 'PASS', ONE],
    [
      'on a power for each chain',
      'Band|Mode|Chains|Power (dBm)|Gain (dBi);Wi-Fi 5 GHz|Beamforming|2|28|6',
      'FAIL',
      4 * ONE,
    ],
    [
      'on unequal antennas',
      'Band|Mode|Total power (dBm)|Ant 1 gain (dBi)|Ant 2 gain (dBi);Wi-Fi 5 GHz|Beamforming|28|6|0',
      'PASS',
      (10 ** 2.8 * (10 ** 0.3 + 1) ** 2) / 2 / SPHERE,
    ],
    ['under a directional gain', AP.replace('Antenna gain', 'Directional gain'), 'PASS', ONE],
    ['denied', AP.replace('beamforming', 'non-beamforming'), 'PASS', ONE],
    ['with no count', AP.replace('4TX ', ''), OPEN, undefined],
    ['in a title', `Beamforming access point;${AP.replace(' beamforming', '')}`, OPEN, undefined],
  ])('%s', (_, table, result, sum) => expectEverywhere(table, 20, 'FCC', result, sum));

  test('is a mode of DIRECTIONAL_GAIN', () =>
    expect(call('DIRECTIONAL_GAIN', [[6, 6, 6, 6]], 'beamforming')[0][0]).toBeCloseTo(12.02, 2));
});

test('under the KDB method, NFC adds 0.25, and the report says why', () => {
  const table = 'Band|Power (mW)|Gain (dBi);BLE|1|0;NFC|0.001|0';
  expect(exposureRows(table, '5 mm', { method: 'kdb-d01' })[1].route).toBe('SAR exclusion');
  expect(reportOn(table, 0.5, 'FCC', { method: 'kdb-d01' }).text).toContain(
    'adds 0.25 to the sum, as if it stood at its threshold',
  );
});

test('a report prints that a service’s cap is exceeded', () => {
  // 47 CFR 24.232(c) allows 2 W EIRP.
  const { text, results } = reportOn('Band|Power (dBm)|Gain (dBi);LTE Band 2|24|10', 20);
  expect(results.FCC.result).toBe('PASS');
  expect(text).toContain('cap for user equipment in the band is exceeded by row 2');
});
