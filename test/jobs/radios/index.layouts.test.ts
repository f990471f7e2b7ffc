/** Layouts in which a unit or a gain stands away from its figure. Each EIRP is worked out apart from the code. */
import { radiosOn } from '../../../src/jobs/radios';
import { sheetOf } from '../../support/audits';
import { askedAbout } from '../../support/questions';

const askedIn = (text) => askedAbout(radiosOn([sheetOf(text)]));
const eirpsIn = (text) =>
  radiosOn([sheetOf(text)]).device.flatMap(({ rows }) => rows.map(({ eirpDbm }) => +eirpDbm.toFixed(2)));

it.each([
  'Frequency|2412|MHz|900|MHz;Power|500|mW|2|W;Gain|3|dBi|1|dBd',
  'Frequency|MHz|2412|GHz|0.9;Power|mW|500|W|2;Gain|dBi|3|dBi|3.15',
])('gives each column its own unit in %s', (text) => expect(eirpsIn(text)).toEqual([29.99, 36.16]));

it.each([
  ['All powers in kW;Frequency (MHz)|Power|Gain (dBi);98|1|3', 63],
  ['Antenna gains (dBd);Frequency (MHz)|Power (dBm)|Gain;150|20|3', 25.15],
  ['Frequency (MHz)|Power|Gain (dBi);150|2|3;Note: power in watts', 36.01],
])('takes a unit that is only said in words, where it gives more: %s', (text, eirpDbm) =>
  expect(eirpsIn(text)).toEqual([eirpDbm]),
);

it('asks before it takes one that gives less', () => {
  const text = 'P is in mW;Frequency (MHz)|Power|Gain (dBi);2412|20|3';
  expect([eirpsIn(text), askedIn(text)]).toEqual([[23], ['B2']]);
});

it('takes such a unit for a distance', () => {
  const text = 'Distances are in mm;Frequency (MHz)|Power (dBm)|Gain (dBi)|Distance;150|20|3|5';
  expect(radiosOn([sheetOf(text)]).entries[0].distanceCm).toBe(0.5);
});

it('reads a bare number where the words give the usual unit, or that of something else', () =>
  expect(eirpsIn('Power in dBm, density in mW / cm2;Frequency (MHz)|Power|Gain;150|20|3')).toEqual([23]));

const table = (mhz) => `Frequency (MHz)|Power (dBm);${mhz}|20`;

it.each([
  ['over each table', `Gain (dBi)|3;;${table(2412)};;Gain (dBi)|8;;${table(5180)}`, [23, 28]],
  ['under each table', `${table(2412)};;Gain (dBi)|3;;${table(5180)};;Gain (dBi)|8`, [23, 28]],
  ['with an added gain', `Gain (dBi)|3;Beamforming gain (dB)|3;;${table(2412)}`, [26]],
  ['twice, for two antennas', 'Frequency (MHz)|2412;Power (dBm)|20;Gain (dBi)|3;Gain (dBi)|8', [28]],
])('takes a gain that stands %s', (_, text, eirpsDbm) => expect(eirpsIn(text)).toEqual(eirpsDbm));

it('takes a power in two units under the two ends of a band for one radio', () =>
  expect(eirpsIn('Frequency (MHz)|2412|2462;Power|30|dBm|1|W;Gain|3|dBi|1|numeric')).toEqual([33]));

it.each([
  ['Power|1|PEP watts;Gain|3|dBi', 33],
  ['Power|1|(max, in W);Gain|3|dBi', 33],
  ['Radiated power|23|dBm|ERP', 25.15],
])('takes the unit from the words after a figure in %s', (lines, eirpDbm) =>
  expect(eirpsIn(`Frequency (MHz)|150;${lines}`)).toEqual([eirpDbm]),
);

it.each([
  ['Tolerance (dB)', 'up to 2'],
  ['Number of radios', 'two'],
])('asks about %s given as "%s"', (label, words) =>
  expect(askedIn(`Frequency (MHz)|2412;Power (dBm)|20;Gain (dBi)|3;${label}|${words}`)).toEqual(['A4']),
);

it('asks about a row that was pasted into one cell, but not a note that lists channels', () => {
  const askedWith = (text) => {
    const sheet = sheetOf('Band|Frequency (MHz)|Power (dBm)|Gain (dBi);A|2412|20|3;x;A|2462|18|3');
    sheet.rows[2] = [{ value: text }];
    return askedAbout(radiosOn([sheet]));
  };
  expect([askedWith('n;2437;36;6'), askedWith('Channels 1, 6, 11')]).toEqual([['A3'], []]);
});

const block = (mhz) => `Frequency (MHz)|${mhz};Power (dBm)|20;Gain (dBi)|3`;

it('asks about a second gain in words', () =>
  expect(askedIn(`${block(2412)}|or 8 with the patch`)).toEqual(['C3']));

it('gives a loss that stands alone between two blocks to neither', () => {
  expect(eirpsIn(`${block(2412)};;Cable loss (dB)|2;;${block(5180)}`)).toEqual([23, 23]);
  expect(eirpsIn(`${block(2412)};Cable loss (dB)|2;;${block(5180)}`)).toEqual([21, 23]);
  expect(eirpsIn(`${block(2412)};;Cable loss (dB)|2`)).toEqual([21]);
});

it('asks about a bare G beside watts, where it may be a ratio', () => {
  expect(askedIn('Frequency (MHz)|P (W)|G;2412|1|4')).toEqual(['C1']);
  expect(eirpsIn('Frequency (MHz)|P (W)|G (numeric);150|1|4')).toEqual([36.02]);
  expect(eirpsIn('Frequency (MHz)|P (W)|G;150|1|4 dBi')).toEqual([34]);
  expect(eirpsIn('Frequency (MHz)|P (dBm)|G;150|30|4')).toEqual([34]);
});

describe('a figure in an odd place', () => {
  const [header, row] = ['Band|Frequency (MHz)|Power (dBm)|Gain (dBi)', 'Wi-Fi|2412|27|6'];

  it.each([
    ['beside the header', `${header}||A zorp adds 6 dB;${row}`, 'F1'],
    ['right beside the header', `${header}|Antenna gain is now 9 dBi;${row}`, 'E1'],
    ['in a header over marks', `${header}|Zorp +6 dB;${row}|x`, 'E1'],
    ['under a letter that is also a unit', `${header}|Zorp (G);${row}|6`, 'E1'],
    ['after a label and a word', `${header};${row};;Zorp: about 4`, 'A4'],
  ])('is asked about %s', (_, text, cell) => expect(new Set(askedIn(text))).toEqual(new Set([cell])));

  it('is added once a note beside the header is answered', () =>
    expect(eirpsIn(`${header}||A zorp adds 6 dB [extra gain];${row}`)).toEqual([39]));
});

it('refuses a number format in another unit than its header', () => {
  const sheet = sheetOf('Frequency (MHz)|Power (dBm)|Gain (dBi);2412|30|3');
  sheet.rows[1][1].numberFormat = '0" mW"';
  expect(() => radiosOn([sheet])).toThrow(/^B2 .*number format shows mW, under a header in dBm/);
});

it('asks nothing about the lines that we put on a sheet to start from', () =>
  expect(
    askedIn(
      'An eight-radio Wi-Fi access point, from its FCC filing;Distance (cm)|25;Most radios at once|8;Transmit together;;' +
        'Band|Frequency (MHz)|Power (dBm)|Gain (dBi);Wi-Fi|2412|27|6',
    ),
  ).toEqual([]));

it('does not call a column ignored when the EIRP was worked out from it', () => {
  const text = 'Frequency (MHz)|Field strength at 3 m (dBuV/m)|Tested by;2450|94|AB';
  expect(eirpsIn(text)).toEqual([-1.23]);
  expect(radiosOn([sheetOf(text)]).notes).toContain('Columns ignored: "Tested by".');
});
