/** Labs' layouts and wordings that are easily misread. The figures are worked out apart from the code. */
import { toDb } from '../../src/engine';
import { radiosOn } from '../../src/jobs/radios';
import { auditSheets, sheetOf, statusesIn } from '../support/audits';

const statuses = (text) => statusesIn(auditSheets([sheetOf(text)]));
const allRight = (cells) => Object.fromEntries(cells.split(' ').map((cell) => [cell, 'right']));
/** With any reflection. */
const levelsIn = (text) =>
  radiosOn([sheetOf(text)]).device.flatMap(({ rows }) =>
    rows.map(({ eirpDbm, reflection = 1 }) => +(eirpDbm + toDb(reflection)).toFixed(2)),
  );

it.each([
  ['Ground reflection is included, cable loss is not', 27.08],
  ['Worst case, with ground reflection and no duty factor', 27.08],
  ['Include ground effects|Yes', 27.08],
  ['Full reflection|Yes', 29.02],
  ['Include ground effects|No', 23],
  ['This does not include cable loss and ground reflection', 23],
  ['Ground reflection, which is small, is ignored', 23],
])('takes the reflection in "%s"', (line, levelDbm) =>
  expect(levelsIn(`Frequency (MHz)|150;Power (dBm)|20;Gain (dBi)|3;${line}`)).toEqual([levelDbm]),
);

it.each([
  'Frequency (MHz)|1900;Power per port (dBm)|20;Gain (dBi)|3;Number of ports|4',
  'Band|Frequency (MHz)|Power per branch (dBm)|Tx branches|Gain (dBi);PCS|1900|20|4|3',
])('counts what the power is given for in %s', (text) => expect(levelsIn(text)).toEqual([29.02]));

it.each(['|(1)|(2)|(3)|(4)', '1|2|3|4|5'])('passes over the column numbers %s', (numbers) => {
  const text = `Frequency (MHz)|Distance (cm)|Power (dBm)|Gain (dBi)|Power density (mW/cm2);${numbers};2412|20|22.16|3|0.06527;2437|20|22.02|3|0.06320`;
  expect([statuses(text), levelsIn(text)]).toEqual([allRight('E3 E4'), [25.16, 25.02]]);
});

it.each([
  [
    'a chain’s number before its unit',
    'Frequency (MHz)|Chain 0 (dBm)|Chain 1 (dBm)|Total power (dBm)|Tolerance (dB)|Max power (mW);2412|22.1|22.6|25.37|1|433.26;5180|20.4|19.8|23.12|1|258.26',
    'D2 F2 D3 F3',
  ],
  ['a percentage in a label', 'Max power (rated + 20 %)|54|W;Antenna gain|3|dBi;EIRP|107.7|W', 'B3'],
  [
    'a density over its limit, among other words',
    'Power density (mW/cm2)|Limit (mW/cm2)|WWAN Power Density / Limit;0.158|0.549|0.288',
    'C2',
  ],
  [
    'a flux density',
    'EIRP (W)|r (m)|E (V/m)||B (µT);||Result|Limit|Result;0.889|0.2|25.82||0.0861;0.562|0.2|20.53||0.0684',
    'C3 C4',
  ],
  [
    'a count across columns that have names',
    'Parameter|Unit|PCS|AWS;Power per port|W|40|60;Number of ports||4|2;Antenna gain|dBi|10|10;Total EIRP|W|1600|1200',
    'C5 D5',
  ],
  [
    'a limit after its result',
    'Frequency|2480 MHz;Power|2.5 mW;Separation distance|5 mm;Result|0.79|<3',
    'B4 C4',
  ],
  [
    'a form that numbers its lines',
    'No.|Item|Value|Unit;1|Conducted power|14.2|dBm;2|Antenna gain|5|dBi;3|EIRP|83.18|mW;4|Distance|20|cm;5|Power density|0.01655|mW/cm2',
    'C4 C6',
  ],
  [
    'an MPE distance that is an input',
    'Frequency (MHz)|MPE Distance (cm)|EIRP (dBm)|Power density (mW/cm2);2412|20.0|25.16|0.06527;2437|20.0|25.02|0.06320',
    'D2 D3',
  ],
  ['a limit in a distance’s header', 'EIRP (W)|Distance to 10 W/m² (m);212.5|1.30;455.4|1.90', 'B2 B3'],
  [
    'a German loss',
    'Sendeleistung [W]|Kabeldämpfung [dB]|Antennengewinn [dBi]|EIRP [W];50|1.2|8.15|247.7',
    'D2',
  ],
  [
    'a sum of fractions',
    'Frequency (MHz)|915|2440;EIRP (mW)|1000|500;Distance (cm)|20|20;% MPE|32.6|9.9;Sum of fractions|0.426',
    'B4 C4 B5',
  ],
  ['λ/2π beside a distance', 'Frequency (MHz)|Distance (m)|λ/2π (mm);777|0.2|61.41;1710|0.2|27.90', 'C2 C3'],
])('doubts nothing for %s', (_, text, cells) => {
  const known = Object.entries(statuses(text)).filter(([, status]) => status !== 'unchecked');
  expect(Object.fromEntries(known)).toEqual(allRight(cells));
});

it('ends a table at the limit on its sum', () => {
  const text =
    'Frequency (MHz)|EIRP (dBm)|Distance (cm)|Ratio;2412|30|20|0.1989;5180|27|20|0.0997;||Sum Ratio|0.2986;||Ratio Limit|1';
  expect([statuses(text), levelsIn(text)]).toEqual([allRight('D2 D3 D4 D5'), [30, 27]]);
});

it('takes a gain over a dipole to be in dBd', () =>
  expect(levelsIn('Frequency (MHz)|Power (dBm)|Gain (dB ref. dipole);150|20|3')).toEqual([25.15]));
