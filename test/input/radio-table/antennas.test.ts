/** Totals are worked out apart from the code: 20 dBm is 100 mW, and every limit here is 1 mW/cm². */
import { readRadioTable } from '../../../src/input/radio-table';
import { cellsOf, radioColumns } from '../../../src/jobs/report/radio-columns';
import { call, exposure, exposureRows, grid } from '../../support/device';

const [ADDED, APART] = [/separate antennas were added/, /separate antennas were taken as alternatives/];
const totalMw = (table, options = {}) => exposure(table, 20, options).sum * 4 * Math.PI * 400;

it.each([
  ['Band|Mode|EIRP;5 GHz|Chain 0|20;|Chain 1|20', 200, ADDED],
  ['Band|Mode|EIRP;5 GHz|11n ANT1|20;|11n ANT2|10;|11a ANT1|20.2', 110, ADDED],
  ['Band|Mode|Chain|EIRP;5 GHz|11n|0|20;||1|20;||2|10', 210, ADDED],
  ['Band|Antenna port|Power|Gain;5 GHz|A|10|10;|B|10|0', 110, ADDED],
  ['Band|Antenna|EIRP;5 GHz|Main (PIFA)|20;|Aux (dipole)|20', 200, ADDED],
  ['Transmitter|Band|Port|EIRP;AP|5 GHz|1|20;AP|5 GHz|2|20', 200, ADDED],
  ['Band|Ant|Frequency|EIRP (mW);A|Ant 1|5180|10;||5240|30;|Ant 2|5180|50;||5240|20', 80, ADDED],
  ['Band|Ant|Mode|EIRP (mW);5 GHz|Ant 1|a|10;0|0|n|30;0|Ant 2|a|10;0|0|n|40', 70, ADDED],
  ['Band|Mode|Antenna|EIRP (mW);5 GHz|SISO|1|150;||2|150;|MIMO|1|100;||2|100', 200, ADDED],
  ['Band|Mode|Antenna|EIRP (mW);5 GHz|SISO|1|250;||2|150;|MIMO|1|100;||2|100', 250, APART],
  ['Band|Mode|EIRP|Cap;5 GHz|Chain 0|20|20;|Chain 1|20|20', 100, ADDED],
  ['Band|Antenna|Setup|EIRP;5 GHz|1|SISO|20;|2|SISO|20', 100, APART],
  ['Band|Antenna|EIRP (mW);5 GHz|Ant 1|100;|Ant 2|100;|Ant 1+2|160', 160, APART],
  ['Band|Mode|EIRP (mW);5 GHz|11n Ant 1|100;|11n Ant 2|100;|11n MIMO|160', 160, APART],
  ['Band|Mode|Total power|Gain;5 GHz|Ant 1|20|0;|Ant 2|20|0', 100, APART],
  ['Band|Mode|Power|Gain|Chains;5 GHz|Ant 1|20|0|2;|Ant 2|20|0|2', 200, APART],
  ['Band|Antenna|Antenna type|EIRP;5 GHz|1|Dipole|20;|2|Patch|20', 100, APART],
  ['Band|Antenna|EIRP;5 GHz|Omni|20;|6 ft dish|20;|Antenna 5 dBi|20', 100, /ignored: "Antenna"/],
  ['Mode|Frequency|EIRP;Chain 0|5180|20;Chain 1|5180|20', 200, /at once/],
])('reads %s', (table, mw, note) => {
  const radios = readRadioTable(grid(table));
  const { notes, routeNotes, entries } = radios;
  expect(totalMw(table)).toBeCloseTo(mw, 6);
  expect(call('WORST_CASE', table).at(-1)[4]).toBeCloseTo(mw, 6);
  if (entries[0].band) for (const list of [notes, routeNotes]) expect(list.join(' ')).toMatch(note);
  // As a report writes it out again.
  expect(totalMw(cellsOf(radioColumns(radios)))).toBeCloseTo(mw, 6);
});

it.each([
  'Band|Mode|EIRP;Wi-Fi 5 GHz|Chain 0|20;|Chain 1|20;BLE||10',
  'Band|EIRP;Wi-Fi 5 GHz Ant 1|20;Wi-Fi 5 GHz Ant 2|20;Wi-Fi 2.4 GHz|10;BLE|10',
  'Mode|Chain|EIRP;Wi-Fi 5 GHz|0|20;Wi-Fi 5 GHz|1|20;BLE|0|10',
])('keeps the antennas added under one name in together: %s', (table) =>
  expect(totalMw(table, { together: 'Wi-Fi+BLE' })).toBeCloseTo(210, 6),
);

it('counts the chains as one radio', () =>
  expect(totalMw('Band|Mode|EIRP;5 GHz|Chain 0|20;|Chain 1|20', { most: 1 })).toBeCloseTo(200, 6));

it('adds the conducted powers for an exemption', () =>
  expect(exposureRows('Band|Chain|Power (mW)|Gain;BLE|0|2|-3;|1|1.5|-3', '5 mm')).toMatchObject(
    Array(2).fill({ value: expect.closeTo(3.5, 9), result: 'EVALUATION REQUIRED' }),
  ));

it('adds measured figures, and refuses one beside a calculated antenna', () => {
  const table = 'Band|Mode|EIRP|SAR (W/kg);Wi-Fi 5 GHz|Ant 1||0.9;|Ant 2|';
  expect(exposure(`${table}|0.9`, '5 mm')).toMatchObject({ result: 'FAIL', sum: 1.125 });
  expect(exposure(`${table}10|`, '5 mm').message).toMatch(/row 2 and row 3 are antennas of one radio/);
});

describe('a label that says several chains', () => {
  const UNCOUNTED =
    /several chains but one was counted.*Chains column: 1 if the power is the total\): ([^.]*)\./;
  const rowsNamed = (cells) => UNCOUNTED.exec(readRadioTable(cells).notes.join(' '))?.[1];
  const withMode = (mode) => `Band|Mode|Power|Gain;5 GHz|${mode}|20|0`;

  it.each(['2x2 MIMO', '4TX', '3x3', 'MIMO', 'HT20_2TX', '11ax 4 × 4', '2T2R', '11n (2 Tx)', '11a CDD'])(
    'counts one chain for %s, and says so',
    (mode) => {
      const table = withMode(mode);
      expect(totalMw(table)).toBeCloseTo(100, 6);
      for (const id of ['MPE_SUMMARY', 'EXPOSURE_SUMMARY'])
        expect(call(id, table, 20).flat().join(' ')).toMatch(UNCOUNTED);
    },
  );

  it.each(['SISO', '1x1', '1TX', '802.11ax', '2x20 MHz', 'Ch 2 TX', 'MIMO total', 'MIMO Ant 1+2'])(
    'says nothing of %s',
    (mode) => expect(rowsNamed(grid(withMode(mode)))).toBeUndefined(),
  );

  it.each([
    ['Band|Mode|Power|Gain;5 GHz|SISO|20|0;|MIMO|20|0;||19|0', 'row 3 and row 4'],
    ['Band|Power|Gain;Wi-Fi 5 GHz 2x2|20|0', 'row 2'],
    ['Band|Remark|Power|Gain;5 GHz|4TX|20|0', 'row 2'],
    ['Band|Mode|EIRP per antenna;5 GHz|MIMO|20', 'row 2'],
    ['Band|Mode|Power|Gain;5 GHz|MIMO Ant 1|20|0', 'row 2'],
    ['Band|Mode|Power|Gain;5 GHz|11a Ant 1|20|0;|11a Ant 2|20|0;|11n 2x2|20|0', 'row 4'],
  ])('names the rows of %s', (table, rows) => expect(rowsNamed(grid(table))).toBe(rows));

  it.each([
    'Band|Mode|Power|Gain|Chains;5 GHz|MIMO|20|0|1',
    'Band|Mode|Total power|Gain;5 GHz|MIMO|20|0',
    'Band|Mode|Combined power|Gain;5 GHz|MIMO|20|0',
    'Band|Mode|EIRP;5 GHz|MIMO|20',
    'Band|Mode|Chain 0 power|Chain 1 power|Gain;5 GHz|MIMO|20|20|0',
    'Band|Mode|Antenna|Power|Gain;5 GHz|2x2 MIMO|1|20|0;||2|20|0',
    'Band|Mode|Power|Gain;5 GHz|11n Ant 1|20|0;|11n Ant 2|20|0;|11n MIMO|22|0',
  ])('is settled by %s, in a report too', (table) => {
    expect(rowsNamed(grid(table))).toBeUndefined();
    expect(rowsNamed(cellsOf(radioColumns(readRadioTable(grid(table)))))).toBeUndefined();
  });

  it('is not settled by writing a report', () => {
    const radios = readRadioTable(grid(withMode('MIMO')));
    expect(rowsNamed(cellsOf(radioColumns(radios)))).toBe('row 2');
  });
});
