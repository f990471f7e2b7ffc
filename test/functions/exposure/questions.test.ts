/** At 20 cm and above 1500 MHz the limit is 5026.5 mW: 33 dBm is 0.397 of it, 36 dBm 0.792 and 39 dBm 1.580. */
import { call, exposure, exposureRows } from '../../support/device';

const HEADER = 'Band|Frequency (MHz)|Power (dBm)|Gain (dBi)';
const ROW = '2.4 GHz|2412|27|6';
const withColumn = (header, value) => `${HEADER}|${header};${ROW}|${value}`;
const reading = (table) =>
  Object.fromEntries(
    call('TABLE_READING', table)
      .slice(1)
      .map(([cell, , state]) => [cell, state]),
  );

describe('a column that could overturn the result', () => {
  const table = withColumn('Zorp (dB)', 6);

  it('blocks it, changes no figure, and leads the Notes', () =>
    expect(exposure(table, 20)).toMatchObject({
      result: 'OPEN QUESTION',
      sum: expect.closeTo(0.397, 3),
      manualCm: 20,
      notes: expect.stringMatching(
        /^Question: E1 "Zorp \(dB\)": is it added to the power\? That would make the sum 1.58, not 0.397\. Put \[extra gain\]/,
      ),
    }));

  it('does so in every function that gives a result', () => {
    expect(Object.fromEntries(call('MPE_SUMMARY', table, 20)).Result).toBe('OPEN QUESTION');
    expect(exposureRows(table, 20)[0].result).toBe('OPEN QUESTION');
    expect(call('EXPOSURE_SUMS', table, 20).at(-1)[1]).toBe('Sum (open question)');
  });

  it('is still put where the result stands', () =>
    expect(exposure(table, 30)).toMatchObject({
      result: 'PASS',
      notes: expect.stringMatching(/^Question: E1 .* 0.702, not 0.176/),
    }));

  it('leaves a FAIL as it is', () =>
    expect(exposure(withColumn('Zorp (dB)', 6).replace('|27|', '|33|'), 20).result).toBe('FAIL'));
});

it('weighs all the questions together', () => {
  const [one, both] = [withColumn('Zorp (dB)', 3), withColumn('Zorp (dB)|Blip', '3|2')];
  expect([exposure(one, 20).result, exposure(both, 20).result]).toEqual(['PASS', 'OPEN QUESTION']);
});

it.each([
  withColumn('Zorp (dB)', -2),
  withColumn('Supply (V)', 12),
  `Exposure at 20 cm;${HEADER};${ROW}`,
  `${HEADER};${ROW};;The antenna gain is 6 dBi.`,
  `${HEADER};${ROW};;Powered by a 24 W adapter.`,
])('asks nothing where nothing is added: %s', (table) =>
  expect(exposure(table, 20).notes).not.toMatch(/Question/),
);

it.each([
  [withColumn('Zorp (dB) [extra gain]', 6), 1.58],
  [withColumn('Zorp (dB) [tolerance]', 3), 0.792],
  [withColumn('Zorp (dB) [loss]', 3), 0.199],
  [withColumn('Zorp (dB) [unused]', 6), 0.397],
  [withColumn('Zorp [chains]', 2), 0.794],
  [withColumn('Zorp [radios]', 2), 0.794],
  [withColumn('Zorp (%) [duty]', 50), 0.198],
  [`${HEADER};${ROW};;Zorp of 3 dB [extra gain]`, 0.792],
  [`${HEADER};${ROW};;Four zorps [radios]`, 1.588],
  [`${HEADER};${ROW};;Zorp 20 % [tolerance]`, 0.476],
  [`Fan 24 W [unused];${HEADER};${ROW}`, 0.397],
  [`Zorp [extra gain]|3|dB;;${HEADER};${ROW}`, 0.792],
  ['Band|Mode|Power (dBm)|Gain (dBi);5 GHz|HE20 4TX [chains]|27|6', 1.588],
  ['Band|Mode|Power per zorp (dBm) [total]|Gain (dBi);5 GHz|HE20 4TX|27|6', 0.397],
  ['Band|Zorp power [W]|Gain (dBi);5 GHz|0.5|6', 0.396],
])('takes the answer in %s', (table, sum) => {
  const answer = exposure(table, 20);
  expect(answer.sum).toBeCloseTo(sum, 3);
  expect(answer.notes).not.toMatch(/Question/);
});

it.each([
  ['a return loss', withColumn('Return loss (dB)', 10)],
  ['the loss of the test set-up', withColumn('Test cable loss (dB)', 1)],
  ['the duty of a test signal', withColumn('Test signal duty (%)', 25)],
  ['a duty beside an average', 'Band|Average power (dBm)|Gain (dBi)|Duty (%);5 GHz|27|6|25'],
  [
    'a loss beside a gain that may hold it',
    'Band|Power (dBm)|Installed gain (dBi)|Cable loss (dB);5 GHz|27|6|2',
  ],
])('does not take %s off the power', (_, table) => expect(exposure(table, 20).sum).toBeCloseTo(0.397, 3));

it.each([
  ['a higher density than ours', withColumn('Power density at 20 cm (mW/cm2)', 1.255)],
  ['a longer safe distance than ours', withColumn('Safe distance (cm)', 25.1)],
  ['a higher total than its rows', `${HEADER}|Ratio;${ROW}|0.397;Total||||1.2`],
  ['a nearer distance', `${HEADER};${ROW};;It is worn at 5 mm.`],
  ['a stronger antenna', `${HEADER};${ROW};;The panel antenna has 12 dBi.`],
  ['a power for each of several things', 'Band|Power per zorp (dBm)|Gain (dBi);5 GHz|27|6'],
  ['a unit that we cannot read', 'Band|Zorp power|Gain (dBi);5 GHz|27|6'],
  ['names that may add', 'Band|Mode|Power (dBm)|Gain (dBi);5 GHz|Video|30|6;5 GHz|Control|30|6'],
  ['a blank under a tolerance', 'Band|Power (dBm)|Tolerance (dB)|Gain (dBi);5 GHz|20|3|6;5 GHz|30||6'],
  ['a blank gain that came as 0', 'Band|Power (dBm)|Gain (dBi);5 GHz|20|9;0|30|0'],
  [
    'a sentence on the power',
    `${HEADER};2.4 GHz|2412|30|6;;The power of production units is raised in winter.`,
  ],
  ['a sentence in a language that we do not know', `${HEADER};2.4 GHz|2412|30|6;;กำลังส่งต่อสายอากาศ`],
])('clears no device over %s', (_, table) => expect(exposure(table, 20).result).toBe('OPEN QUESTION'));

it('asks about a series of modes, and lets the result stand', () =>
  expect(exposure('Band|Mode|Power (dBm)|Gain (dBi);5 GHz|Mode 1|30|6;5 GHz|Mode 2|30|6', 20)).toMatchObject({
    result: 'PASS',
    notes: expect.stringMatching(/^Question: .* 1.584, not 0.792/),
  }));

it('leaves "3x MIMO" beside a plain Power to a note, and asks about it beside any other', () => {
  const resultUnder = (power) =>
    exposure(`Band|Mode|${power} (dBm)|Gain (dBi);5 GHz|3x MIMO|27|6`, 20).result;
  expect([resultUnder('Power'), resultUnder('Zorp power')]).toEqual(['PASS', 'OPEN QUESTION']);
});

describe('TABLE_READING', () => {
  it('gives each column and each text one state', () =>
    expect(reading(`Router R-210;${HEADER}|EIRP (mW)|Limit|Data rate|Zorp (dB);${ROW}|1995|1|54|2`)).toEqual({
      A1: 'harmless',
      ...{ A2: 'used', B2: 'used', C2: 'used', D2: 'used', E2: 'used' },
      ...{ F2: 'result', G2: 'harmless', H2: 'question' },
    }));

  it('names the cell where something is missing', () =>
    expect(call('TABLE_READING', `${HEADER};2.4 GHz|2412|lots|6`)[1]).toEqual([
      'C2',
      '',
      'question',
      '',
      expect.stringMatching(/"lots" cannot be read/),
    ]));
});

describe('tables as labs type them', () => {
  const TWO = 'Band|Mode|Frequency (MHz)|Ant 1 power (dBm)|Ant 2 power (dBm)';

  it('takes a tune-up for each antenna on them all', () =>
    // 21 + 3.01 + 11 dBm, against ISED's 0.5366 mW/cm².
    expect(
      exposure(
        `${TWO}|Tune-up per antenna (dBm)|Antenna gain (dBi);2.4G WLAN|802.11n HT20|2412|19.6|19.2|20±1|11`,
        20,
        { standard: 'ISED' },
      ),
    ).toMatchObject({ result: 'FAIL', sum: expect.closeTo(1.175, 3) }));

  it.each([
    ['the stronger antenna of a SISO row', `${TWO}|Gain (dBi);5 GHz|SISO|5180|27|26|6`],
    ['a Total that repeats a lone radio', `${HEADER};${ROW};Total|2412|27|6`],
    [
      'bare antennas under one header',
      'Band|Frequency (MHz)|Tune-up power (dBm)||Gain (dBi);||Ant 1|Ant 2|;5 GHz|5180|23.99|23.99|6',
    ],
    ['a channel with its frequency', `${HEADER};2.4 GHz|CH1 (2412)|27|6`],
    ['an uneven tolerance', `${HEADER};2.4 GHz|2412|26 +1/-2|6`],
    ['GHz under MHz on a Wi-Fi row', 'Mode|Frequency (MHz)|Power (dBm)|Gain (dBi);802.11a|5.8|27|6'],
  ])('reads %s', (_, table) =>
    expect(exposure(table, 20)).toMatchObject({ result: 'PASS', sum: expect.closeTo(0.397, 3) }),
  );
});

it('puts one question for the rest of a sheet that holds too many figures to weigh', () => {
  const lines = (count, make) => Array.from({ length: count }, (_, index) => make(index));
  const table = [
    HEADER,
    ...lines(1000, (index) => `2.4 GHz|${2402 + (index % 79)}|0|0`),
    '|||',
    ...lines(600, (index) => `Zorp ${index} gives 0 dBm EIRP or 0.001 dB|||`),
  ].join(';');
  const questions = call('TABLE_READING', table).filter(([, , state]) => state === 'question');
  expect(questions.filter((line) => /too many figures to weigh/.test(line.join()))).toHaveLength(1);
  expect(exposure(table, 20).result).toBe('OPEN QUESTION');
});
