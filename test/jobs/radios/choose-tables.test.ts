import { requirePower } from '../../../src/engine';
import { radiosOn } from '../../../src/jobs/radios';
import { readDelimited } from '../../../src/formats/text/read-delimited';

const sheetOf = (text, name) => readDelimited(text.replaceAll('|', '\t').replaceAll(';', '\n'), name);
const RADIOS = 'Frequency (MHz)|Power (dBm)|Gain (dBi);2437|20|3';
const beside = (other) => radiosOn([sheetOf(RADIOS, 'Radios'), sheetOf(other, 'Other')]);

it.each([
  ['Instrument|Frequency range|Max power|Cal. due;Sensor|50 MHz to 18 GHz|+20 dBm|2027', /equipment/],
  ['Model|Frequency|Gain|Max power|VSWR;Whip|2400|3|50 W|1.5', /equipment/],
  ['Manufacturer|Frequency|Power;Acme|9000|30', /equipment/],
  ['Mode|Frequency (MHz)|Measured power (dBm);b|2412|19.1;b|2462|19.4', /no gain/],
  ['Frequency|Gain (dBi);2.4G/5G|3 / 4.5', /no power/],
])('lists the sheet %s as not used', (other, reason) => {
  const { entries, unused, notes } = beside(other);
  expect(entries).toHaveLength(1);
  expect(unused).toEqual([
    { table: expect.stringMatching(/^Other!/), reason: expect.stringMatching(reason) },
  ]);
  expect(notes.join()).toMatch(/Not used as a radio table: Other!/);
});

it('reads a form beside a list of equipment that has a row with no figures', () => {
  const { entries } = radiosOn([
    sheetOf('Frequency (MHz)|2412;Output power (dBm)|17;Antenna gain (dBi)|3', 'Form'),
    sheetOf(
      'Instrument|Frequency range|Max power|Cal. due;Sensor|50 MHz to 18 GHz|+20 dBm|2027;Cable|-||-',
      'Other',
    ),
  ]);
  expect(entries).toMatchObject([{ frequency: { lowMhz: 2412 }, powerDbm: 17, gainDbi: 3 }]);
});

it('does not pass over a radio that lacks only its gain', () =>
  expect(() => requirePower(beside('Mode|Frequency (MHz)|Power (dBm);LTE|707|24').device)).toThrow(
    /no Gain column/,
  ));

it('reads a module list that is a radio table', () =>
  expect(beside('Model|Frequency (MHz)|Power (dBm)|Gain (dBi);X1|707|24|2').entries).toHaveLength(2));

describe('a unit in another language', () => {
  const powerDbm = (text) => radiosOn([sheetOf(text, 'S')]).entries[0].powerDbm;
  const inHeader = (unit) => `Frequency|Power${unit}|Gain;450|10|3`;
  const besideFigure = (unit) => `Frequency|450|MHz;Power|10|${unit};Gain|3|dBi`;

  it.each([inHeader('（瓦）'), inHeader(' [Вт]'), inHeader(', ワット'), besideFigure('와트')])(
    'is read in %s',
    (text) => expect(powerDbm(text)).toBe(40),
  );
  it.each([
    inHeader(' (วัตต์)'),
    inHeader(' (hp)'),
    inHeader(' (?W)'),
    inHeader('\ufffdiW\ufffdj'),
    besideFigure('วัตต์'),
  ])('is refused in %s', (text) => expect(() => powerDbm(text)).toThrow(/not one that we read/));
  it.each([inHeader(' (max)'), inHeader(' (BT)'), inHeader(' (功率) (dBm)')])(
    'is not imagined in %s',
    (text) => expect(powerDbm(text)).toBe(10),
  );
  it('and a space within a unit does not change it', () => expect(powerDbm(inHeader(' (k W)'))).toBe(70));
  it.each(['20①', '¹20', '20₁', '1½'])('and %s gains no digit', (figure) =>
    expect(() => powerDbm(`Frequency|Power (mW)|Gain;450|${figure}|3`)).toThrow(/cannot be read/),
  );
});
