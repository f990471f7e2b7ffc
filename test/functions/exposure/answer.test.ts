/** Expected values are worked from the rules' formulas and tables, or come from the filing named beside them. */
import { call, exposure, exposureRows } from '../../support/device';

const near = (value, digits = 3) => expect.closeTo(value, digits);
const saying = (pattern) => expect.stringMatching(pattern);
const EARBUD = 'Band|Power|Gain;BLE|4|1';

describe('an earbud', () => {
  it.each([
    ['FCC', 'EXEMPT', 0.924, 'SAR-based', 0.5],
    ['EU', 'EXEMPT', 0.158, 'Low power', 0.5],
    ['ISED', 'EVALUATION REQUIRED', 1.064, 'SAR exemption', ''],
    ['JAPAN', 'EVALUATION REQUIRED', '', 'None', ''],
  ])('under %s is %s', (standard, result, ratio: any, route, manualCm) => {
    const sum = ratio && near(ratio);
    expect(exposure(EARBUD, '5 mm', { standard })).toMatchObject({ result, sum, manualCm });
    expect(exposureRows(EARBUD, '5 mm', { standard })).toMatchObject([{ result, ratio: sum, route }]);
  });

  it('is told what would clear it, and that the table is unconfirmed', () => {
    const { notes } = exposure(EARBUD, '5 mm', { standard: 'ISED' });
    expect(notes).toMatch(
      /^To clear .* by 0.28 dB, or keep it 10 mm .*Row 2 \(BLE\) is at 1.064 times .* measure its SAR.*UNCONFIRMED/,
    );
    expect(exposure('Band|Power|Gain;BLE|3.72|1', '5 mm', { standard: 'ISED' }).result).toBe('EXEMPT');
    for (const standard of ['FCC', 'EU'])
      expect(exposure(EARBUD, '0 mm', { standard }).notes).not.toMatch(/UNCONFIRMED/);
  });

  it('is told of an allowance only when it would change the result', () => {
    expect(exposure(EARBUD, '9 mm', { standard: 'ISED' }).notes).toMatch(/interpolation/);
    expect(exposure('Band|Power|Gain;BLE|9|1', '9 mm', { standard: 'ISED' }).notes).not.toMatch(
      /interpolation/,
    );
    expect(exposure('Band|Power|Gain|Body;BLE|7|0|wrist', '5 mm')).toMatchObject({
      result: 'EVALUATION REQUIRED',
      notes: saying(/2.5 times/),
    });
  });
});

it.each([
  // 20 cm
  ['FCC', 'auto', 2450, 19.99, 'SAR-based'],
  ['FCC', 'auto', 2450, 20, 'Power density'],
  ['ISED', 'auto', 2450, 19.99, 'SAR exemption'],
  ['ISED', 'auto', 2450, 20, 'Power density'],
  ['EU', 'auto', 2450, 19.99, 'Low power'],
  ['EU', 'auto', 2450, 20, 'Power density'],
  ['CHINA', 'auto', 2450, 19.99, 'None'],
  ['CHINA', 'auto', 2450, 20, 'Power density'],
  ['ISED', 'exemption', 2450, 19.99, 'SAR exemption'],
  ['ISED', 'exemption', 2450, 20, 'EIRP exemption'],
  ['EU', 'exemption', 2450, 200, 'Low power'],
  ['CHINA', 'exemption', 2450, 20, 'Power density'],
  ['FCC', 'kdb-d01', 2450, 19.99, 'SAR exclusion'],
  ['FCC', 'kdb-d01', 2450, 20, 'Power density'],
  ['ISED', 'kdb-d01', 2450, 1, 'SAR exemption'],
  // The ends of Pth: 40 cm, 300 MHz and 6 GHz
  ['FCC', 'exemption', 2450, 25, 'SAR-based'],
  ['FCC', 'exemption', 2450, 40.01, 'MPE-based'],
  ['FCC', 'auto', 300, 1, 'SAR-based'],
  ['FCC', 'auto', 299.9, 1, 'None'],
  ['FCC', 'auto', 6000, 1, 'SAR-based'],
  ['FCC', 'auto', 6000.1, 1, 'Power density'],
  ['FCC', 'exemption', 6000.1, 1, 'MPE-based'],
  ['FCC', 'kdb-d01', 6000.1, 1, 'Power density'],
  // λ/2π is 15.91 cm at 299.9 MHz, 1.70 mm at 28 GHz and 351.9 cm at 13.56 MHz
  ['FCC', 'auto', 299.9, 15.92, 'MPE-based'],
  ['FCC', 'auto', 299.9, 15.9, 'None'],
  ['FCC', 'auto', 28_000, 0.171, 'Power density'],
  ['FCC', 'auto', 28_000, 0.17, 'None'],
  ['FCC', 'auto', 13.56, 352, 'Power density'],
  ['FCC', 'auto', 13.56, 351, 'None'],
  ['EU', 'auto', 13.56, 351, 'Low power'],
  ['ISED', 'auto', 13.56, 351, 'EIRP exemption'],
  // Where SAR ends
  ['ISED', 'auto', 6000.1, 5, '1 mW'],
  ['ISED', 'auto', 5999, 5, 'SAR exemption'],
  ['ISED', 'auto', 30_000, 5, '1 mW'],
  ['ISED', 'auto', 30_001, 5, 'None'],
  ['EU', 'auto', 10_000, 5, 'Low power'],
  ['EU', 'auto', 10_001, 5, 'Power density'],
  ['EU', 'auto', 10, 5, 'Low power'],
  ['EU', 'auto', 9.99, 5, 'None'],
  ['JAPAN', 'auto', 6000, 5, 'None'],
  ['JAPAN', 'auto', 6000.1, 5, 'Power density'],
])('under %s, by %s, takes 2 mW at %d MHz and %d cm by %s', (standard, method, mhz, cm, route) =>
  expect(exposureRows(`Frequency (MHz)|Power (mW)|Gain;${mhz}|2|0`, cm, { standard, method })[0].route).toBe(
    route,
  ),
);

it.each([
  [
    'a weak source beside a measured SAR',
    'Band|Power|Gain|Evaluated;BLE|0|0|;LTE B2|23|0|0.8 W/kg',
    '5 mm',
    {},
    'EXEMPT',
    0.868,
  ],
  [
    'a measured row needs no power',
    'Band|Power|Gain|SAR (W/kg);BLE|0|0|;LTE B2|||0.8',
    '5 mm',
    {},
    'EXEMPT',
    0.868,
  ],
  ['a measured limb', 'Band|EIRP|Evaluated|Body;LTE B2|23|2 W/kg|limb-worn', '0 mm', {}, 'PASS', 0.5],
  ['the EU’s 2 W/kg', 'Band|EIRP|Evaluated;LTE B3|23|1 W/kg', 1, { standard: 'EU' }, 'PASS', 0.5],
  ['a 10 g figure in the EU', 'Band|EIRP|10g SAR (W/kg);LTE B3|23|1', 1, { standard: 'EU' }, 'PASS', 0.5],
  [
    'a 10 g figure for the FCC’s trunk',
    'Band|EIRP|Evaluated;LTE B2|23|1 W/kg (10 g)',
    1,
    {},
    'EVALUATION REQUIRED',
    '',
  ],
  ['a threshold headed "1-g SAR"', 'Band|Power|Gain|1-g SAR;BLE|0|0|3', '5 mm', {}, 'EXEMPT', 0.368],
  ['a lab’s own R, which is not the row’s distance', 'Band|EIRP|R (m);BLE|40|3', 20, {}, 'FAIL', 1.989],
  ['a limb in the Mode', 'Band|Mode|EIRP (mW);BLE|limb-worn|30', 1, { standard: 'EU' }, 'EXEMPT', 0.75],
  ['a bare figure is a ratio', 'Band|EIRP|Evaluated;LTE B2|23|1.2', 1, {}, 'FAIL', 1.2],
  ['a percentage', 'Band|EIRP|Evaluated;NFC|-40|5%;BLE|0.001|', 20, {}, 'PASS', 0.05],
  [
    'a failing SAR beside an exempt row',
    'Band|Power|Gain|Evaluated;BLE|0|0|;LTE B2|23|0|2 W/kg',
    '5 mm',
    {},
    'FAIL',
    1.618,
  ],
  [
    'a sum that only the exempt row tips over',
    'Band|Power|Gain|Evaluated;BLE|0|0|;LTE B2|23|0|1.2 W/kg',
    '5 mm',
    {},
    'EVALUATION REQUIRED',
    1.118,
  ],
  ['a worker’s SAR', 'Band|EIRP|Evaluated;LTE B2|23|4 W/kg', 1, { population: 'occupational' }, 'PASS', 0.5],
  [
    'the same beside an exempt row',
    'Band|Power|Gain|Evaluated;BLE|0|0|;LTE B2|23|0|0.8 W/kg',
    '5 mm',
    { population: 'occupational' },
    'EXEMPT',
    0.868,
  ],
  ['1 mW alone', 'Band|Power (mW)|Gain;NFC|1|0', 1, {}, 'EXEMPT', 1],
  ['just over 1 mW', 'Band|Power (mW)|Gain;NFC|1.001|0', 1, {}, 'EVALUATION REQUIRED', ''],
  ['sources under 1 mW in all', 'Band|Power (mW)|Gain;NFC|0.49|0;BLE|0.5|0', '5 mm', {}, 'EXEMPT', 0.99],
  ['two of 0.5 mW', 'Band|Power (mW)|Gain;NFC|0.5|0;BLE|0.5|0', '5 mm', {}, 'EVALUATION REQUIRED', 0.184],
  ['NFC beside Wi-Fi', 'Band|EIRP;Wi-Fi 2.4 GHz|30;NFC|-40', 20, {}, 'EVALUATION REQUIRED', 0.199],
  [
    '0.1 for each mW above 6 GHz',
    'Frequency|Power (mW)|Gain;2450|1.5|0;8000|1|0',
    '5 mm',
    { standard: 'ISED' },
    'EXEMPT',
    0.6,
  ],
  [
    'more than 1 mW there',
    'Frequency|Power (mW)|Gain;8000|1.2|0',
    '5 mm',
    { standard: 'ISED' },
    'EVALUATION REQUIRED',
    1.2,
  ],
  ['ISED’s limb', 'Frequency|Power (mW)|Gain|Limb;2450|6|0|yes', '5 mm', { standard: 'ISED' }, 'EXEMPT', 0.8],
  [
    'a hand-held is no limb',
    'Frequency|Power (mW)|Gain|Use;2450|30|0|hand-held',
    1,
    { standard: 'EU' },
    'EVALUATION REQUIRED',
    1.5,
  ],
  // 0.167 and 0.360 W/kg over 1.6.
  [
    'estimated SAR',
    'Frequency|Power (mW)|Gain;2480|3.98|0;914.9|14.13|0',
    '0 mm',
    { method: 'kdb-d01' },
    'EXEMPT',
    0.33,
  ],
  [
    'a row that is not excluded alone',
    'Frequency|Power (mW)|Gain;2480|10|0',
    '5 mm',
    { method: 'kdb-d01' },
    'EVALUATION REQUIRED',
    1.033,
  ],
  [
    '0.4 W/kg beyond 50 mm',
    'Frequency|Power (mW)|Gain;2450|100|0;900|100|0',
    6,
    { method: 'kdb-d01' },
    'EXEMPT',
    0.5,
  ],
  [
    'conducted power above a stated EIRP',
    'Frequency|Power (mW)|EIRP (mW);2450|30|10',
    1,
    { standard: 'EU' },
    'EVALUATION REQUIRED',
    1.5,
  ],
  ['a duty', 'Frequency|Power (mW)|Gain|Duty;2450|40|0|25%', 1, { standard: 'EU' }, 'EXEMPT', 0.5],
  [
    'Wi-Fi and Zigbee in one band',
    'Band|Mode|Frequency|Power|Gain;2.4 GHz|Wi-Fi 802.11b|2412-2462|29|6;2.4 GHz|Zigbee|2405-2480|28|6',
    20,
    {},
    'FAIL',
    1.129,
  ],
  ['ground reflection', 'Frequency|Power|Gain|Reflection;2400|30|6|Yes', 20, {}, 'FAIL', 2.028],
  [
    'a row’s own distance',
    'Band|Power|Gain|Distance;BLE|0|0|5 mm;Wi-Fi 5 GHz|30|0|',
    20,
    {},
    'EXEMPT',
    0.567,
  ],
  [
    'a 0 that is no blank',
    'Band|Power|Gain|Distance (mm);BLE|10|0|0;NFC|0|0|',
    400,
    {},
    'EVALUATION REQUIRED',
    3.68,
  ],
])('judges %s', (_, table, distance, options, result, sum: any) =>
  expect(exposure(table, distance, options)).toMatchObject({ result, sum: sum && near(sum) }),
);

it.each([
  [
    'Band|EIRP;Wi-Fi 2.4 GHz|30;NFC|-40',
    20,
    {},
    /^Row 3 \(NFC\) has no route.*λ\/2π.*not in the sum.*E-field.*H-field/,
  ],
  ['Band|Power (mW)|Gain;NFC|0.5|0;BLE|0.5|0', 1, {}, /2 cm apart/],
  ['Band|Power|Gain|Evaluated|Body;BLE|4|1|0.1|limb', 1, {}, /^(?!.*ignored).*only on a limb/],
  ['Band|Power|Gain;BLE|5|0', '5 mm', { method: 'kdb-d01' }, /Judged alone, row 2 .* 0.3\./],
  ['Frequency|EIRP;6500|5', 1, {}, /grants .* show measured SAR/],
  ['Frequency|EIRP;6.78 MHz|5', 1, { standard: 'ISED' }, /nerve stimulation/],
  ['Frequency|EIRP;2450|0.1;900|0.1', 1, { standard: 'ISED' }, /our own cautious choice/],
  ['Frequency|EIRP;2450|0.1', 1, {}, /taken to equal the EIRP/],
  [
    'Band|EIRP|Distance;BLE|20|30',
    20,
    {},
    /^Judged at the row’s own Distance, not at 20 cm: row 2 \(30 cm\)/,
  ],
  ['Band|Power|Gain;LTE B66|24|7', 20, {}, /cap for user equipment/],
  // As HARDWARIO's CHESTER report to EN 62311 prints it.
  ['Band|EIRP;LTE Band 28|27.5', 20, { standard: 'EU' }, /20.54 V\/m against 36.46/],
  [
    'Frequency|EIRP (W);2450|4;5500|4',
    20,
    {},
    /^The sum of ratios is 1.592, .* every power by 2.02 dB, .* row 2 alone by 5.91 dB, or keep it 26 cm/,
  ],
])('says what qualifies %s', (table, distance, options, note) =>
  expect(exposure(table, distance, options).notes).toMatch(note),
);

it.each([
  ['FCC', 'auto', 2450, 20, 4 * Math.PI * 400, 'PASS', 'FAIL'],
  ['FCC', 'exemption', 2450, 20, 3060, 'EXEMPT', 'EVALUATION REQUIRED'],
  ['FCC', 'kdb-d01', 2450, 10, 150 / Math.sqrt(2.45) + 500, 'EXEMPT', 'EVALUATION REQUIRED'],
  ['ISED', 'auto', 2450, 3.5, 128, 'EXEMPT', 'EVALUATION REQUIRED'],
  ['ISED', 'exemption', 6000, 20, 5000, 'EXEMPT', 'EVALUATION REQUIRED'],
  ['EU', 'auto', 2450, 1, 20, 'EXEMPT', 'EVALUATION REQUIRED'],
])(
  'under %s, by %s, clears %d MHz at %d cm up to %d mW and no further',
  (standard, method, mhz, cm, mw, at, over) => {
    const result = (factor) =>
      exposure(`Frequency|Power (mW)|Gain;${mhz}|${mw * factor}|0`, cm, { standard, method }).result;
    expect([result(1), result(1.0001)]).toEqual([at, over]);
  },
);

it('gives the KDB figure up to 50 mm and from 100 MHz, and a threshold in mW otherwise', () => {
  const limit = ([mhz, cm]) =>
    exposureRows(`Frequency|Power|Gain;${mhz}|0|0`, cm, { method: 'kdb-d01' })[0].limit;
  expect(
    [
      [2450, 5],
      [2450, 5.1],
      [100, 1],
      [13.56, 1],
    ].map(limit),
  ).toEqual([3, near(105.8, 1), 3, near(443, 0)]);
});

it('gives a distance for the manual only where the device is cleared', () => {
  const manual = (table, distance) => exposure(table, distance).manualCm;
  // 8 W needs √(8000/4π) = 25.2 cm.
  expect([20, 100].map((cm) => manual('Frequency|EIRP (W);2450|8', cm))).toEqual([26, 26]);
  expect(manual('Frequency|EIRP;2450|10', 100)).toBe(20);
  expect(manual('Band|EIRP;BLE|10;NFC|-40', 20)).toBe('');
  expect(manual('Band|EIRP|Distance;BLE|10|;LTE B2|40|50', 20)).toBe(50);
});

describe('a cellular gateway', () => {
  // The powers and gains of a public FCC exhibit, whose bands 4 and 5 have each other's frequencies.
  const lte = [
    [2, 1850],
    [4, 824],
    [5, 1710],
    [12, 699],
    [13, 777],
    [25, 1850],
    [26, 814],
    [66, 1710],
  ];
  const table = `Type|Frequency|Power|Gain;${lte.map(([band, mhz]) => `LTE Cat M/NB Band ${band}|${mhz}|24|3.5`).join(';')};LORA|902.3|18.73|3.5;BLE|2480|7.9|0.41`;

  it('passes with one band of each radio', () =>
    expect(exposure(table, 20, { together: 'LTE+LoRa+BLE' })).toMatchObject({
      result: 'PASS',
      sum: near(0.297),
      worst: 'LTE Cat M/NB Band 12 + LORA + BLE',
      notes: saying(
        /row 3 \(824 MHz, but Band 4 is 1710–1755 MHz\) and row 4 \(1710 MHz, but Band 5 is 824–849 MHz\)/,
      ),
    }));

  it('is told what to type when its bands were added up', () =>
    expect(exposure(table, 20)).toMatchObject({
      result: 'FAIL',
      notes: saying(/^Can each radio send on only one.*"LTE\+LoRa\+BLE".* PASS, at 0.297/),
    }));

  it('is not told so when it would fail anyway', () =>
    expect(exposure(table, 20 / 3, { standard: 'JAPAN' }).notes).not.toMatch(/give together/));
});

describe('together', () => {
  const table = `Transmitter|Band|Mode|EIRP (mW)
    |LTE B2||1
    |n77||2
    |GSM1900||4
    |2.4 GHz|802.11b|8
    |5 GHz|802.11a|16
    |2.4 GHz|BLE|32
    Radar|60 GHz||64`;
  const totalMw = (together) => {
    const { sum, message } = exposure(table.replace('n77', '5G NR n77'), 20, { together });
    return message ?? Math.round(sum * 4 * Math.PI * 400);
  };

  it.each([
    ['LTE+Wi-Fi+BLE+Radar', 116],
    ['radar + lte + 5G NR; GSM', 67],
    ['Radar+NR Band 77', 66],
    ['Radar+WLAN 2.4G+Wi-Fi 5 GHz', 88],
    ['Radar & Bluetooth', 96],
    ['Radar+802.11b', 72],
    ['Radar+2.4 GHz', 96],
    ['Radar+LTE B2/802.11b', 72],
    ['Radar+row 3', 66],
    ['Radar+Wi-Fi; BLE+cellular', 80],
    ['Radar+Wi-Fi, BLE+cellular', 80],
    [[['Radar+Wi-Fi'], [null], ['BLE+cellular']], 80],
    [[['Radar', 'Wi-Fi', 'BLE']], 112],
    ['LTE+BLE', 64],
    ['Radar+Radar', 128],
  ])('reads %j', (together, expected) => expect(totalMw(together)).toBe(expected));

  it.each([
    ['LTE+Zigbee', /together: "Zigbee" picks no row.*"Wi-Fi 2.4 GHz", "Wi-Fi 5 GHz", "BLE" or "Radar"/],
    ['LTE, Wi-Fi', /comma/],
    ['LTE/Wi-Fi/BLE', /slash/],
    [Array.from({ length: 101 }, (_, index) => `a${index}`).join('+'), /most is 100/],
    ['LTE/'.repeat(600), /500 in all/],
    ['LTE+'.repeat(6000), /longer than/],
  ])('refuses case %#', (together, message) => expect(totalMw(together)).toMatch(message));

  it('does not say that names in a column were taken together', () => {
    const { notes } = exposure(table, 20, { together: [['LTE'], ['Wi-Fi']] });
    expect(notes).toMatch(/Taken to transmit alone .*"\+".*: LTE and Wi-Fi\./);
    expect(notes).not.toMatch(/Taken to transmit together/);
  });

  it('notes rows in no combination, and cannot go with max_radios', () => {
    expect(exposure(table, 20, { together: 'LTE+BLE' }).notes).toMatch(
      /In no combination.*row 5, row 6 and row 8/,
    );
    expect(exposure(table, 20, { together: 'LTE+BLE', most: 2 }).message).toMatch(/Leave out max_radios/);
  });
});

it('gives the largest antennas that a cellular module’s manual prints for 20 cm', () => {
  const printed = { 13: 10.2, 14: 10.2, 17: 9.7, 26: 10.4, 25: 9, 30: 1, 38: 9, 66: 6 };
  const table = `Band|Power|Gain;${Object.keys(printed)
    .map((band) => `B${band}|${band === '30' ? 23 : 24}|0`)
    .join(';')}`;
  const gains = exposureRows(table, 20, { together: 'LTE' }).map(({ gain }) => gain);
  expect(gains).toEqual(Object.values(printed).map((gain) => near(gain, 1)));
});

it.each(['Frequency|Power|Gain;LTE Band 66|24|0', 'Band|Frequency|Power|Gain;LTE|B66|24|0'])(
  'knows the band named under Frequency in %s',
  (table) => {
    expect(exposureRows(table, 20, { together: 'cellular' })[0].gain).toBeCloseTo(6, 6);
    expect(exposure(table, 20).notes).toMatch(/uplink/);
  },
);

it('holds the burst, not the average, to the cap, and only under the FCC', () => {
  const gain = (standard) =>
    exposureRows('Band|Power|Gain|Duty;PCS1900|30|0|1 slot', 20, { standard })[0].gain;
  expect([gain('FCC'), gain('EU')]).toEqual([near(3.01, 2), near(15.7, 1)]);
});

it('gives no largest antenna beside a row whose share is unknown', () =>
  expect(exposureRows('Band|Power|Gain;BLE|10|0;NFC|10|0', 20).map(({ gain }) => gain)).toEqual(['', '']));

describe('a table with no Gain', () => {
  const table = 'Band|Power (mW);BLE|8';
  const method = 'kdb-d01';

  // 8 mW / 5 mm × √2.48 = 2.5, against 3.
  it('is cleared by the older exclusion, and shows no EIRP', () =>
    expect(exposureRows(table, '5 mm', { method })).toMatchObject([
      { route: 'SAR exclusion', value: 2.5, limit: 3, result: 'EXEMPT', eirp: '', gain: '' },
    ]));

  it('is cleared by a measured SAR', () =>
    expect(exposure('Band|Power|SAR (W/kg);LTE B2|24|1.2', '5 mm')).toMatchObject({ sum: near(0.75) }));

  it('is not advised a distance at which its gain would count', () =>
    expect(exposure('Band|Power (W);BLE|3', '5 mm', { method }).notes).not.toMatch(/cleared at/));

  it.each([
    [table, 20, { method }],
    [table, 1, {}],
    [table, 1, { method, standard: 'ISED' }],
    ['Band|Power (mW);BLE|0.5', 1, {}],
    ['Frequency|Power;8000|0', 1, { method }],
    ['Band|Power|Cap;BLE|20|5', 1, { method }],
  ])('is refused where the gain counts: %s at %d cm, %j', (own, distance, options) =>
    expect(exposure(own, distance, options).message).toMatch(/row 2.*Gain/),
  );
});

it('takes no SAR for a millimetre-wave row', () => {
  const measured = (band) => exposure(`Band|Evaluated|EIRP;${band}|0.8 W/kg|`, '5 mm');
  expect(measured('n260').message).toMatch(/row 2: SAR clears nothing above 10 GHz/);
  expect(measured('U-NII-7').sum).toBe(0.5);
});

it.each(['1.7 W/kg', '1.7 mW/g'])(
  'does not take a first row of just a name and %s for part of the header',
  (sar) =>
    expect(exposure(`Band|Power|Gain|Evaluated;LTE B2|||${sar};BLE|-3|1|`, '5 mm').result).toBe('FAIL'),
);

it('lists each mode of a mixed band once for each time that it is named', () => {
  const table = 'Band|Mode|EIRP|Channels|Bandwidth;2.4 GHz|narrow|20|3|20;2.4 GHz|wide|24|3|40';
  const [, ...lines] = call('EXPOSURE_SUMS', table, 20, null, null, null, null, '2.4 GHz+2.4 GHz');
  // 100 mW and 251.19 mW, over the 5026.5 cm² of a sphere of 20 cm.
  const modes = [
    ['2.4 GHz narrow', near(0.01989, 5)],
    ['2.4 GHz wide', near(0.04997, 5)],
  ];
  expect(lines.map((line) => [line[2], line[7]])).toEqual([...modes, ...modes, ['', near(0.13973, 5)]]);
});
