import { findFigures } from '../../src/reading/figures';
import { kindOf } from '../../src/reading/figures/figure';
import { verdictIn } from '../../src/reading/figures/verdicts';
import { cellName } from '../../src/sheet/address';
import { sheetOf } from '../support/audits';

/** Each group's figures, as what their labels propose. */
const groupsIn = (text) =>
  findFigures(sheetOf(text))
    .tables.flatMap(({ groups }) => groups)
    .map(({ figures }) =>
      figures
        .map(
          ({ position, series }) =>
            `${cellName(position)} ${kindOf(series)} ${series.meanings[0]?.unit.symbol}`,
        )
        .join(', '),
    );

it.each([
  ['label, value and unit', 'Output power|0.1|W', ['B1 power W']],
  ['symbol, label and value with its unit', 'P|Max power input to the antenna:|14.39 mW', ['C1 power mW']],
  ['label, unit and value', 'Maximum TX power|Pout [W]|5', ['C1 power W']],
  ['value, unit and label', '20|dBm|Conducted output power', ['A1 power dBm']],
  ['two forms in a row', 'Antenna gain|3|dBi =|2|numerical', ['B1 gain dBi, D1 gain numeric']],
  ['blocks side by side', 'Frequency (MHz)|2412||Antenna gain (dBi)|3', ['B1 frequency MHz, E1 gain dBi']],
  ['a distance in a line of text', 'R = distance to the antenna, R=0.2m', ['A1 distance m']],
  ['a space within a unit', 'EIRP (m W)|Power density (m W/cm2);100|0.02', ['A2 eirp mW, B2 density mW/cm²']],
  ['a column for each mode', 'EIRP (W)|1|2', ['B1 eirp W', 'C1 eirp W']],
  ['a limit by its neighbour', 'E-field (V/m)|Limit;3.5|40', ['A2 field V/m, B2 fieldLimit V/m']],
  [
    'a limit by its own words',
    'Power density (mW/cm2)|Allowed (mW/cm2);1.58|1',
    ['A2 density mW/cm², B2 limit mW/cm²'],
  ],
  ['a length that is no distance', 'Antenna length|1|m', ['B1 length m']],
  [
    'the next block',
    'Power (W)|1;Power density|0.2;Power (W)|2',
    ['B1 power W, B2 density mW/cm²', 'B3 power W'],
  ],
])('reads %s', (_, text, groups) => expect(groupsIn(text)).toEqual(groups));

it('gives the body of a grid the figures on its axis', () => {
  const { series } = findFigures(
    sheetOf('Safe distance (m);Power (W)|Gain (dBi);|3|6|9;1|0.1|0.2|0.3;2|0.2|0.3|0.4'),
  );
  const body = series.filter((one) => kindOf(one) === 'safeDistance');
  expect(body.map(({ given: [axis] }) => [kindOf(axis.series), axis.value])).toEqual([
    ['gain', 3],
    ['gain', 6],
    ['gain', 9],
  ]);
});

it('leaves out a table of limits that is copied from a standard', () => {
  const { tables, leftOut } = findFigures(
    sheetOf('Frequency (MHz)|Power density (mW/cm2);30-300|0.2;300-1500|f/1500'),
  );
  expect([tables, leftOut.map(({ reason }) => reason)]).toEqual([
    [],
    [expect.stringMatching(/copied from a standard/)],
  ]);
});

it.each([
  ['Compiles', '', true],
  ['No SAR measurement needed', '', true],
  ['SAR evaluation is required', '', false],
  ['Potential Hazard', '', false],
  ['does not comply', '', false],
  ['No', 'SAR test required?', true],
  ['Yes', 'Excluded?', true],
  ['Yes', 'Outdoor use', undefined],
  ['The device must comply with the limits', '', undefined],
])('takes %j under %j for the verdict %s', (text, label, passes) =>
  expect(verdictIn(text, label)).toBe(passes),
);
