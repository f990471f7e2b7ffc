import fc from 'fast-check';
import { readDelimited } from '../../../src/formats/text/read-delimited';
import { seeded } from '../../support/arbitraries';

const shown = (cell) => (cell?.value?.error ? '!' : (cell?.value ?? ''));
const read = (...lines) =>
  readDelimited(lines.join('\n'), 'S')
    .rows.filter(Boolean)
    .map((cells) => Array.from(cells, shown).join('|'));

it('reads lined-up columns with blank cells, ruled lines, a heading and a header of two lines', () =>
  expect(
    read(
      'RF exposure of the gateway',
      '',
      '              Frequency    Output   Antenna',
      'Mode                       power    gain     Result',
      '                (MHz)      (dBm)    (dBi)',
      '---------------------------------------------------',
      'LTE Band 12   699 - 716    23 ± 1     -2.5   Pass',
      '',
      '                   707      22.5             Pass',
      '5 GHz radio',
      '802.11n HT20      5180      18 dBm     4     Pass',
    ),
  ).toEqual([
    'RF exposure of the gateway',
    'Mode|Frequency (MHz)|Output power (dBm)|Antenna gain (dBi)|Result',
    'LTE Band 12|699 - 716|23 ± 1|-2.5|Pass',
    '|707|22.5||Pass',
    '5 GHz radio',
    '802.11n HT20|5180|18 dBm|4|Pass',
  ]));

it('reads ragged lines, as they are pasted from a PDF', () =>
  expect(
    read(
      'Mode Frequency (MHz) Max Tune-up Power (dBm) Gain (dBi) Power Density (mW/cm2) Result',
      '802.11n HT20 2412 20,5 3 0,0445 Pass',
      '2462 20 - 0,0199 Pass',
      'LTE Band 12 707 24 2 0,0792 Pass',
    ),
  ).toEqual([
    'Mode|Frequency (MHz)|Max Tune-up Power (dBm)|Gain (dBi)|Power Density (mW/cm2)|Result',
    '802.11n HT20|2412|20.5|3|0.0445|Pass',
    '|2462|20|-|0.0199|Pass',
    'LTE Band 12|707|24|2|0.0792|Pass',
  ]));

it('gives a ragged line of units to the headers of figures', () =>
  expect(read('Band Mode Frequency Output Power Antenna Gain', '(MHz) (W) (dBi)', 'UHF FM 450 25 3')).toEqual(
    ['Band|Mode|Frequency (MHz)|Output Power (W)|Antenna Gain (dBi)', 'UHF|FM|450|25|3'],
  ));

it.each([
  ['lacks a figure', 'FM 450 25'],
  ['has one too many', 'FM 450 25 1 3'],
])('does not guess at a ragged row that %s', (_, line) =>
  expect(read('Mode Frequency (MHz) Power (W) Gain (dBi)', 'AM 450 25 3', line)[2]).toBe('!|!|!|!'),
);

it.each([
  ['FM MCS=7 450 25 3', 'FM MCS=7|450|25|3'],
  ['FM 2 × 2 450 25 3', '!|!|!|!'],
  ['FM 450 25 * 3', '!|!|!|!'],
  ['S = 50 / (4 * 3.14 * 400) = 0.01', 'S = 50 / (4 * 3.14 * 400) = 0.01'],
])('tells a row from an equation under a table: %s', (line, row) =>
  expect(read('Mode Frequency (MHz) Power (W) Gain (dBi)', 'AM 450 25 3', line)[2]).toBe(row),
);

it('reads labels and values, and leaves sentences and equations whole', () =>
  expect(
    read(
      'Frequency      2437   MHz',
      'Output power     20   dBm',
      'Gain: 3 dBi',
      'At 20 cm the limit is 1.0 mW/cm2 for the public.',
      '0.112/0.466 + 0.033/0.602 = 0.296',
    ),
  ).toEqual([
    'Frequency|2437|MHz',
    'Output power|20|dBm',
    'Gain:|3 dBi',
    'At 20 cm the limit is 1.0 mW/cm2 for the public.',
    '0.112/0.466 + 0.033/0.602 = 0.296',
  ]));

it('does not take labels and values for the header of a line with two figures', () =>
  expect(
    read(
      'Antenna gain   3     dBi',
      'Power          20    dBm    100    mW',
      'At 5 mm, as below, it is exempt.',
    ),
  ).toEqual(['Antenna gain|3|dBi', 'Power|20|dBm|100|mW', 'At 5 mm, as below, it is exempt.']));

it('keeps a lined-up cell of several figures whole', () =>
  expect(
    read('Mode  Frequency  Power            Distance', 'BLE   2480       6 dBm / 3.98 mW  5 mm')[1],
  ).toBe('BLE|2480|6 dBm / 3.98 mW|5 mm'));

it('takes a padded .csv for a .csv', () =>
  expect(read('Mode  ,  Frequency ,  Power', 'LTE 12,   707 MHz  ,  24 dBm')).toEqual([
    'Mode|Frequency|Power',
    'LTE 12|707 MHz|24 dBm',
  ]));

it('loses no digit of any lines', () => {
  const word = fc.constantFrom(
    'Mode',
    'Power',
    'Gain',
    '(dBm)',
    'dBm',
    'Band',
    '12',
    '2437',
    '-',
    '±',
    ' ',
    '    ',
    '\n',
    '\n',
  );
  const digits = (text) => text.replace(/\D/g, '').length;
  fc.assert(
    fc.property(fc.array(word, { maxLength: 40, size: 'max' }), (words) => {
      const cells = readDelimited(words.join(' '), 'S').rows.flat();
      return digits(cells.map((cell) => cell?.stored ?? cell?.value).join()) >= digits(words.join());
    }),
    seeded(1000),
  );
});
