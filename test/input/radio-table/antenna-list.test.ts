import { readFileSync } from 'node:fs';
import { FCC } from '../../../src/engine';
import { antennaLines } from '../../../src/functions/exposure/antennas';
import { radiosOn } from '../../../src/jobs/radios';
import { typedReport } from '../../../src/jobs/report';
import { sheetOf } from '../../support/audits';
import { cli, scratch } from '../../support/cli';
import { call, grid } from '../../support/device';
import { answerFor } from '../../support/questions';
import { pagesOf } from '../../support/report';

const RADIOS = 'Band|Mode|Power (dBm);Wi-Fi 5 GHz|802.11ac|27;Wi-Fi 5 GHz|802.11a|25';
const LIST = 'Antenna|Band|Gain (dBi);Omni|Wi-Fi 5 GHz|5;Panel|Wi-Fi 5 GHz|23;Dish|Wi-Fi 5 GHz|30';
const DUAL = 'Band|Power (dBm);Wi-Fi 2.4 GHz|30;Wi-Fi 5 GHz|30';
const SPHERE = 1600 * Math.PI;
const rules = { standard: FCC, population: 'general' } as const;

const summary = (table, list, distance = 20) => {
  const rows = call('EXPOSURE_SUMMARY', table, distance, null, null, null, null, null, grid(list));
  return rows[0][0].error ? rows[0][0] : { result: rows[1][1], sum: rows[2][1], notes: rows[5][1] };
};
const onTwoSheets = (table, list) => radiosOn([sheetOf(table), { ...sheetOf(list), name: 'Antennas' }]);
const distances = (table, list) =>
  call('ANTENNA_TABLE', table, grid(list))
    .slice(1)
    .map((line) => line[4]);

test('ANTENNA_TABLE gives each antenna’s EIRP and distance', () =>
  // √(EIRP / 4π): 11.2, 89.2 and 199.7 cm.
  expect(call('ANTENNA_TABLE', RADIOS, grid(LIST))).toEqual([
    ['Antenna', 'Band', 'Gain (dBi)', 'EIRP (dBm)', 'Distance for the manual (cm)'],
    ['Omni', 'Wi-Fi 5 GHz', 5, expect.closeTo(32), 20],
    ['Panel', 'Wi-Fi 5 GHz', 23, expect.closeTo(50), 90],
    ['Dish', 'Wi-Fi 5 GHz', 30, expect.closeTo(57), 200],
  ]));

test.each([
  ['by band', RADIOS, LIST, 10 ** 5.7],
  [
    'by frequency, in dBd',
    RADIOS,
    'Model|Frequency range (GHz)|Antenna gain (dBd);A-1|5.15-5.85|7.85;A-2|2.4-2.5|20',
    10 ** 3.7,
  ],
  [
    'with two gains in a cell',
    RADIOS,
    'Antenna|Band|Gain (dBi);Panel|2.4/5 GHz|8/10;Omni|5 GHz|5 (typ.)',
    10 ** 3.7,
  ],
  ['in Chinese', RADIOS, '天线型号|频段(MHz)|增益(dBi);A1|2400~2483.5|12;A1|5150~5850|10', 10 ** 3.7],
  ['with no band', RADIOS, 'Antenna|Gain (dBi);Omni|5;Panel|10', 10 ** 3.7],
  [
    'net of its loss',
    RADIOS,
    'Antenna|Band|Gain (dBi)|Cable loss (dB);Near|5 GHz|10|0.5;Far|5 GHz|12|4',
    10 ** 3.65,
  ],
  [
    'with a column for each band',
    DUAL,
    'Antenna type|2.4 GHz gain (dBi)|5 GHz gain (dBi);Dipole|0|3;Patch|10|0',
    1e4 + 10 ** 3.3,
  ],
  ['for two bands at once', DUAL, 'Antenna|Band|Gain (dBi);Dipole|2.4/5 GHz|10;Stub|5 GHz|0', 2e4],
  [
    'by technology',
    'Band|Power (dBm);Wi-Fi 2.4 GHz|30;BLE|10',
    'Antenna|Band|Gain (dBi);Panel|Wi-Fi|10;Chip|BLE|0',
    1e4 + 10,
  ],
  [
    'beside a blank Gain',
    'Band|Power (dBm)|Gain (dBi);Wi-Fi 5 GHz|27|;LTE Band 2|20|10',
    LIST,
    10 ** 5.7 + 1000,
  ],
  ['with beamforming', 'Band|Mode|Total power (dBm);Wi-Fi 5 GHz|2TX beamforming|27', LIST, 2 * 10 ** 5.7],
])('a row with no gain takes the worst: %s', (_, table, list, eirpMw) => {
  const radios = onTwoSheets(table, list);
  const report = typedReport(radios, { distanceCm: 20, standards: [FCC], population: 'general' });
  const sums = [
    summary(table, list).sum,
    answerFor(radios).clearance.worst.sum,
    answerFor(radiosOn([sheetOf(`${table};;${list}`)])).clearance.worst.sum,
    pagesOf(report).results.FCC.sum,
    answerFor(radiosOn([report])).clearance.worst.sum,
  ];
  expect(sums).toEqual(sums.map(() => expect.closeTo(eirpMw / SPHERE, 3)));
  expect(answerFor(radios).questions).toEqual([]);
});

test('a row whose own gain is lower is a question, and its report says so', () => {
  const table = 'Band|Power (dBm)|Gain (dBi);Wi-Fi 5 GHz|27|5';
  expect(summary(table, LIST)).toMatchObject({
    result: 'OPEN QUESTION',
    notes: expect.stringContaining(
      'antennas!C4 "Dish, 30 dBi": can it be used with a radio that was given a lower gain? That would make the sum 99.71',
    ),
  });
  const report = typedReport(onTwoSheets(table, LIST), {
    distanceCm: 20,
    standards: [FCC],
    population: 'general',
  });
  expect(pagesOf(report).results.FCC.result).toBe('OPEN QUESTION');
  expect(distances(table, LIST)).toEqual([20, 90, 200]);
});

test.each([
  ['whose band we cannot read', 'Antenna|Band|Gain (dBi);Omni|5 GHz|5;Dish|Vexmor|30'],
  ['whose band is partly read', 'Antenna|Band|Gain (dBi);Omni|5 GHz|5;Dish|2.4G/5G|30'],
  ['whose band may be cellular', 'Antenna|Band|Gain (dBi);Omni|5 GHz|5;Dish|5G|30'],
  ['whose name gives more gain', 'Antenna|Band|Gain (dBi)|Type;Panel 23 dBi|5 GHz|5|patch'],
  ['with a second gain that we do not know', 'Antenna|Band|Gain (dBi)|Vexmor gain (dB);Omni|5 GHz|6|6'],
  ['with a figure that we do not know', 'Antenna|Band|Gain (dBi)|Vexmor (dB);Omni|5 GHz|5|9'],
  ['with a loss that may be the test set-up’s', 'Antenna|Band|Gain (dBi)|Fixture loss (dB);Omni|5 GHz|5|9'],
])('an antenna %s cannot give a pass', (_, list) => {
  expect(summary(RADIOS, list).result).toBe('OPEN QUESTION');
  expect(answerFor(onTwoSheets(RADIOS, list)).result).toBe('OPEN QUESTION');
  expect(distances(RADIOS, list).at(-1)).toBe('OPEN QUESTION');
});

test.each(['', 'TBD'])('an antenna whose gain is "%s" is asked about', (gain) => {
  const list = `Antenna|Band|Gain (dBi);Omni|5 GHz|5;Panel|5 GHz|${gain}`;
  expect(summary(RADIOS, list)).toMatchObject({
    result: 'OPEN QUESTION',
    notes: expect.stringContaining('C3 "Panel": what is the gain'),
  });
  expect(answerFor(onTwoSheets(RADIOS, list)).result).toBe('OPEN QUESTION');
});

test('a radio that is known by its EIRP takes the lowest gain, for its conducted power', () =>
  // 6 dBm against a Pth of 2.717 mW.
  expect(
    summary('Frequency (MHz)|EIRP (dBm);2480|0 dBm', 'Antenna|Band|Gain (dBi);Chip|2.4 GHz|-6', 0.5).sum,
  ).toBeCloseTo(1.465, 3));

test('a list may stand beside the radios', () =>
  expect(
    answerFor(
      radiosOn([
        sheetOf(
          'Mode|Frequency (MHz)|Power (dBm)||Antenna|Band|Gain (dBi);WLAN|2437|26||Dipole|2.4 GHz|2;||||Panel|2.4 GHz|12',
        ),
      ]),
    ).clearance.worst.sum,
  ).toBeCloseTo(10 ** 3.8 / SPHERE));

test('an antenna is fitted in each band that it covers, and other bands keep their worst', () =>
  // 2 W; 10 W + 10 W; and 100 W beside the panel's 10 W.
  expect(
    distances(
      DUAL,
      'Antenna|Band|Gain;Stub|2.4 GHz|0;Stub|5 GHz|0;Panel|2.4 GHz|10;Panel|5 GHz|10;Dish|5 GHz|20',
    ),
  ).toEqual([20, 20, 40, 40, 94]));

test('a typed gain gives way only where it is the list’s highest', () => {
  expect(distances('Band|Power|Gain;Wi-Fi 5 GHz|27|30', LIST)).toEqual([20, 90, 200]);
  expect(distances('Band|Power|Gain;Wi-Fi 5 GHz|27|23', LIST)).toEqual([90, 90, 200]);
});

test('a radio that no antenna serves still needs a gain', () => {
  expect(summary(`${RADIOS};LTE Band 12|QPSK|23`, LIST).message).toContain('row 4 has no Gain');
  expect(antennaLines(onTwoSheets(RADIOS, `${LIST};Whip|LTE Band 12|2`), { rules }).at(-1)).toMatchObject({
    eirpDbm: null,
    manualDistanceCm: null,
  });
});

test.each([
  ['Name|Colour;Omni|red', 'antennas: no list was found'],
  ['Antenna|Band|Gain (dBi)|Loss (dB);Omni|5 GHz|5|5 W', 'antennas: row 2, "Loss (dB)"'],
])('a list that cannot be read is named: %s', (list, message) =>
  expect(summary(RADIOS, list).message).toContain(message),
);

describe('a long list', () => {
  const ofLength = (count) => `Antenna|Band|Gain (dBi)${';Omni|5 GHz|5'.repeat(count - 1)};Dish|5 GHz|30`;

  test('is read to its 500th antenna', () =>
    expect(summary(RADIOS, ofLength(500)).sum).toBeCloseTo(10 ** 5.7 / SPHERE));

  test('is refused at 501, with the limit', () => {
    const refusal = 'the list has 501 antennas; the most is 500.';
    expect(summary(RADIOS, ofLength(501)).message).toContain(refusal);
    expect(call('ANTENNA_TABLE', RADIOS, grid(ofLength(501)))[0][0].message).toContain(refusal);
  });

  test('is refused on a sheet too', () =>
    expect(() => answerFor(onTwoSheets('Band|Power|Gain;Wi-Fi 5 GHz|27|5', ofLength(501)))).toThrow(
      'the list has 501 antennas; the most is 500.',
    ));
});

test('the command gives them in its JSON, and in a report that it reads back', () => {
  const [file, out] = [
    scratch('list.csv', `${RADIOS};;${LIST}`.replaceAll('|', ',').replaceAll(';', '\n')),
    scratch('list.xlsx'),
  ];
  const expected = {
    result: 'FAIL',
    standards: [
      {
        ratio: expect.closeTo(99.7, 1),
        antennas: [
          ['Omni', 20],
          ['Panel', 90],
          ['Dish', 200],
        ].map(([antenna, manualDistanceCm]) => ({ antenna, manualDistanceCm })),
      },
    ],
  };
  expect(cli(['report', file, '--distance', 20, '--json', '--out', out]).json()).toMatchObject(expected);
  expect(cli(['report', out, '--json']).json()).toMatchObject(expected);
  expect(pagesOf(new Uint8Array(readFileSync(out))).text).toContain('Panel | Wi-Fi 5 GHz | 23 | 50 | 90');
  const word = scratch('list.docx');
  cli(['report', out, '--out', word]);
  expect(cli(['report', word, '--json']).json()).toMatchObject(expected);
});
