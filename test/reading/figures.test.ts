import { requireChecks } from '../../src/jobs/audit';
import { findFigures } from '../../src/reading/figures';
import { kindOf } from '../../src/reading/figures/figure';
import { verdictIn } from '../../src/reading/figures/verdicts';
import { areaName, cellName } from '../../src/sheet/address';
import { auditSheets, sheetOf } from '../support/audits';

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

describe('a table that is too wide', () => {
  const line = (start, filler, columns) => start + `|${filler}`.repeat(columns - 4);
  const header = (columns) => line('Frequency (MHz)|Power (dBm)|Gain (dBi)|EIRP (dBm)', 'Note', columns);
  const row = (columns) => line('2412|20|3|23', 1, columns);
  const leftOutOf = (...lines) =>
    findFigures(sheetOf(lines.join(';'))).leftOut.map(({ area, reason }) => `${areaName(area)} ${reason}`);
  const REASON = 'it heads more than 500 columns, the most that a table may have';

  it('has its header left out, once', () => {
    expect(leftOutOf(header(500), row(500))).toEqual([]);
    // Column 501 is SG: 19 × 26 + 7.
    expect(leftOutOf(header(501), row(501), row(501))).toEqual([`A1:SG1 ${REASON}`]);
    expect(leftOutOf(header(501), line('a|b|c|d', 'e', 501), row(501))).toEqual([`A1:SG2 ${REASON}`]);
  });

  it('is not seen in words with no figures under them', () =>
    expect(leftOutOf(header(600), header(600))).toEqual([]));

  it('is why an audit is refused', () => {
    const audit = auditSheets([sheetOf([header(600), row(600), row(600)].join(';'))]);
    expect(() => requireChecks(audit)).toThrow(`A1:WB1 (${REASON})`);
    expect(audit.unused.map(({ reason }) => reason)).toContain(REASON);
  });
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
