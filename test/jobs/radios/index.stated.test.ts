/** Whatever a sheet states that raises exposure is counted, asked about or refused. */
import { assess, FCC } from '../../../src/engine';
import { radiosOn } from '../../../src/jobs/radios';
import { sheetOf } from '../../support/audits';
import { answerFor, askedAbout } from '../../support/questions';

const HEADER = 'Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)';
/** Each is 1 W EIRP, where the limit is 1 mW/cm². */
const TABLE = `${HEADER};a|2412|27|3`;
const LINES = 'Frequency = 2412 MHz;The output power is 27 dBm;Antenna gain = 3 dBi';
const second = (watts) => `Frequency = 5500 MHz;The output power is ${watts} W;Antenna gain = 0 dBi`;

const radiosIn = (...texts) =>
  radiosOn(texts.map((text, index) => ({ ...sheetOf(text), name: `S${index + 1}` })));
/** The ratio at 20 cm, over that of 1 W. */
const timesOneWatt = (...texts) =>
  assess(radiosIn(...texts).device, 20, { standard: FCC, population: 'general' }).ratio * 1.6 * Math.PI;
const asked = (text) => askedAbout(radiosIn(text));

describe.each([
  ['a table', (line) => `${line};;${TABLE}`],
  ['lines of text', (line) => `${LINES};${line}`],
])('a reflection beside %s', (_, withLine) => {
  it.each([
    ['A reflection factor of 2.56 is used', 2.56],
    ['A reflection factor of 1.6 is used', 1.6 ** 2],
    ['The reflection coefficient is 0.6', 1.6 ** 2],
    ['Reflection: 100 %', 4],
    ['The reflection factor is 4 dB', 10 ** 0.4],
    ['Reflection factor|2.56', 2.56],
    ['Reflection|full', 4],
    ['The reflection multiplier is 4', 4],
    ['Reflected power is 3 %', 1],
    ['The reflection coefficient is -10 dB', 1],
  ])('is read from "%s"', (line, factor) => expect(timesOneWatt(withLine(line))).toBeCloseTo(factor, 6));

  it('is refused above 4', () =>
    expect(() => radiosIn(withLine('The reflection factor is 6'))).toThrow(/A\d .*6 is outside 1 to 4/));
});

it.each([
  ['under a long table', [`${TABLE}${';b|2412|-99|3'.repeat(400)};;Ground reflection is included`], 2.56],
  ['on another sheet', [TABLE, 'Ground reflection is included'], 2.56],
  ['in the results', [`${HEADER}|Pd at 20cm (mW/cm2);a|2412|27|3|0.5093`], 2.56],
  ['for only one row', [`${HEADER}|Reflection;a|2412|27|3|No;b|5500|17|3|Yes`], 1.256],
])('counts a reflection %s', (_, texts, factor) => expect(timesOneWatt(...texts)).toBeCloseTo(factor, 6));

const TWO_DB = 10 ** 0.2;

describe.each([
  ['over a table', (line) => [`${line};;${TABLE}`]],
  ['under a table', (line) => [`${TABLE};;${line}`]],
  ['on another sheet', (line) => [TABLE, line]],
  ['after lines of text', (line) => [`${LINES};${line}`]],
])('a tolerance %s', (_, withLine) => {
  it.each([
    ['Note: tune-up tolerance is ±2 dB', TWO_DB],
    ['The manufacturing tolerance is +/- 2dB.', TWO_DB],
    ['The output power may vary by ±2 dB', TWO_DB],
    ['The powers do not include the tune-up tolerance of 2 dB.', TWO_DB],
    ['Tune-up tolerance +2/-3 dB', TWO_DB],
    ['Tune-up tolerance: -3 dB / +2 dB', TWO_DB],
    ['Tolerance|+2/-3 dB', TWO_DB],
    ['Power tolerance is 20 %', 1.2],
    ['A tolerance of 20% applies to the output power.', 1.2],
    ['Power tolerance: ±20 %', 1.2],
    ['A power tolerance of 20 % is added', 1.2],
    ['Frequency tolerance is 5 %', 1],
    ['The power supply has a tolerance of 10 %', 1],
  ])('is read from "%s"', (line, factor) => expect(timesOneWatt(...withLine(line))).toBeCloseTo(factor, 6));
});

describe('a tolerance in a sentence', () => {
  const SENTENCE = 'Tune-up tolerance is 2 dB';

  it.each([
    ['Max tune-up power (dBm)|Gain (dBi);2412|27|3', 1],
    ['Power including tolerance (dBm)|Gain (dBi);2412|27|3', 1],
    ['Power (dBm)|Gain (dBi);2412|26±1|3', 1],
    ['Power (dBm)|Tolerance (dB)|Gain (dBi);2412|26|1|3', 1],
    ['Maximum output power (dBm)|Gain (dBi);2412|27|3', TWO_DB],
    ['Tune-up target power (dBm)|Gain (dBi);2412|27|3', TWO_DB],
    ['Power (dBm)|Gain (dBi)|EIRP (dBm);2412|27|3|30', TWO_DB],
    ['Power (dBm)|Gain (dBi)|EIRP (dBm);2412|27|3|32', TWO_DB],
    ['EIRP (dBm);2412|30', TWO_DB],
    ['Tune-up power (dBm)|Gain (dBi);2412|27|3', TWO_DB],
    ['Power without tolerance (dBm)|Gain (dBi);2412|27|3', TWO_DB],
    ['Power not including tolerance (dBm)|Gain (dBi);2412|27|3', TWO_DB],
    ['Power (dBm)|Tolerance (dB)|Gain (dBi);2412|27||3', TWO_DB],
    ['Power (dBm)|Gain (dBi);2412|26±1|3;5500|27|3', 1 + TWO_DB],
  ])('counts once at most over %s', (table, factor) =>
    expect(timesOneWatt(`${SENTENCE};;Frequency (MHz)|${table}`)).toBeCloseTo(factor, 6),
  );

  it('is added on another sheet of radios', () =>
    expect(timesOneWatt(`${SENTENCE};;${TABLE}`, `${HEADER};b|5500|27|3`)).toBeCloseTo(2 * TWO_DB, 6));

  it('is added to one table though another holds it', () =>
    expect(
      timesOneWatt(
        `${SENTENCE};;${TABLE};;Mode|Frequency (MHz)|Max tune-up power (dBm)|Gain (dBi);b|5500|27|3`,
      ),
    ).toBeCloseTo(TWO_DB + 1, 6));

  it.each([
    'The powers above include a tune-up tolerance of 2 dB.',
    'Power measurement uncertainty is ±2 dB',
  ])('is not added where it reads "%s"', (line) =>
    expect(timesOneWatt(`${TABLE};;${line}`)).toBeCloseTo(1, 6),
  );

  it.each([
    [`${SENTENCE};;${TABLE}`, /^The tolerance of 2 dB in A1 was added /],
    [`${LINES};Power tolerance is 20 %`, /^The tolerance of 0.792 dB in A4 was added /],
  ])('is named in the notes of %s', (text, note) =>
    expect(radiosIn(text).notes).toContainEqual(expect.stringMatching(note)),
  );
});

it.each([
  ['27 dBm +2/-3 dB', TWO_DB],
  ['27 dBm (-3/+2 dB)', TWO_DB],
  ['27 dBm +2/-3', TWO_DB],
  ['27 dBm +2 dB', TWO_DB],
  ['27 dBm +20%/-50%', 1.2],
])('takes the top of the uneven tolerance in "%s"', (power, factor) =>
  expect(timesOneWatt(LINES.replace('27 dBm', power))).toBeCloseTo(factor, 6),
);

it('takes the lowest limit between the frequencies that lines state', () =>
  expect(
    timesOneWatt(
      'Low frequency = 10 MHz;High frequency = 100 MHz;The output power is 1 W;Antenna gain = 0 dBi',
    ),
  ).toBeCloseTo(1 / 0.2, 6));

it.each([
  [`Tune-up tolerance is 22;;${TABLE}`, 'A1'],
  [`Power tolerance is 20 % at all frequencies;;${TABLE}`, 'A1'],
  ['Tolerance is 2 dB at each frequency;;Frequency (MHz)|Max power (dBm)|Gain (dBi);2412|27|3', 'A1'],
  [`${TABLE};;The device transmits on 4 chains at once`, 'A4'],
  [`${LINES};It has two external antennas.`, 'A4'],
  [`Number of radios|2;;${TABLE}`, 'A1'],
  [`Beamforming gain is 3 dB;;${TABLE}`, 'A1'],
  [`${TABLE};;${second(0.5)}`, 'A5'],
  ['Frequency = 2412 MHz;The EIRP is 1 W;;Frequency = 5500 MHz;The output power is 9 W', 'A5'],
  [`${HEADER}|Pd at 20cm (mW/cm2);Wi-Fi|2412|-3|3|0.000199;LTE|1900|27|3|0.5093`, 'E1'],
])('asks about what it does not count in %s', (text, cell) => expect(asked(text)).toContain(cell));

it.each([
  `Tolerance (dB)|3;;${TABLE}`,
  `${LINES};Tune-up tolerance is 3 dB`,
  `Tune-up tolerance is 3 dB;;${TABLE}`,
  `Measurement uncertainty is 3 dB;;${TABLE}`,
  'Tune-up tolerance is 1 dB;;Frequency (MHz)|Max tune-up power (dBm)|Gain (dBi);2412|27|3',
  `${TABLE};;${LINES}`,
  `It has 2 antennas;;${HEADER}|Chains;a|2412|27|3|2`,
  'It has 2 antennas;;Frequency (MHz)|Total power (dBm)|Gain (dBi);2412|27|3',
])('has nothing to ask in %s', (text) => expect(asked(text)).toEqual([]));

it('makes no radio of the text beside a table, and clears no device while it may be one', () => {
  const radios = radiosIn(`${TABLE};;${second(0.001)}`);
  expect([radios.entries.length, answerFor(radios).result]).toEqual([1, 'OPEN QUESTION']);
});

it('reads a form beside a table as a radio, unless it only says a row again', () => {
  const form = (mhz, dbm) => `${TABLE};;Frequency (MHz)|${mhz};Power (dBm)|${dbm};Gain (dBi)|3`;
  expect([form(5500, 27), form(2440, 17), form(2412, 27)].map((text) => timesOneWatt(text))).toEqual(
    [2, 1.1, 1].map((times) => expect.closeTo(times, 6)),
  );
});

it('finds a radio after more than 300 modes', () => {
  const modes = (first, last = first) => `|${first}`.repeat(319) + `|${last}`;
  const names = Array.from({ length: 320 }, (_, index) => `|Beam ${index}`).join('');
  const text = `Factor|Unit${names};Frequency|f [MHz]${modes(2412)};Maximum TX power|Pout [W]${modes(0.001, 5)};Antenna gain|G [dB]${modes(10)}`;
  expect(timesOneWatt(text)).toBeCloseTo(319 * 0.01 + 50, 6);
});

it('takes Channels beside a Bandwidth for the room in the band, and not for carriers', () => {
  const table =
    'Band|Mode|Frequency|Power|Gain|Channels|Bandwidth;2.4 GHz|n20|2412|20|3|3|20;2.4 GHz|n40|2412|24|3|3|40';
  // One radio of each mode fills the three channels.
  expect(timesOneWatt(table)).toBeCloseTo((10 ** 2.3 + 10 ** 2.7) / 1000, 6);
});

it('asks about a listed antenna with more gain than any radio was given', () => {
  const askedWith = (dbi) => askedAbout(radiosIn(TABLE, `Antenna|Maker|Gain (dBi);Whip|A|2;Patch|B|${dbi}`));
  expect([askedWith(8), askedWith(3)]).toEqual([['C3'], []]);
});
