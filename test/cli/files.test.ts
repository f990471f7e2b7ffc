/** The files of test/cases/files, through the command. Each expected figure is S = PG/(4πR²), worked out apart from the code. */
import { readFileSync } from 'node:fs';
import { cli, scratch } from '../support/cli';
import { formattedWorkbook } from '../support/formatted-workbook';
import { tangledWorkbook } from '../support/tangled-workbook';
import { validationErrors } from '../support/validator';
import { partsOf, sheetIn, withPart } from '../support/workbooks';
import { formattedXlsb } from '../support/xlsb';

const file = (name) => (name.includes('/') ? name : `test/cases/files/${name}`);
const assess = (name, ...flags) => cli(['assess', file(name), '--distance', 20, '--json', ...flags]);
const audit = (name) => cli(['audit', file(name), '--json']);
const wrongCells = (name) =>
  audit(name)
    .json()
    .findings.map(({ cell }) => cell);

let count = 0;
function written(command, name) {
  const path = scratch(`written-${count++}.xlsx`);
  const { status, stderr, json } = cli([command, file(name), path, '--json']);
  expect([status, stderr]).toEqual([0, '']);
  return { path, bytes: readFileSync(path), report: json() };
}

it('reads watts in Shift-JIS', () =>
  expect(assess('sjis-watts.csv').json()).toMatchObject({
    eirpDbm: expect.closeTo(46.98, 2),
    result: 'FAIL',
  }));

it('refuses those watts when it is told the wrong encoding', () =>
  expect(assess('sjis-watts.csv', '--encoding', 'latin1').status).toBe(2));

it('keeps a title in GBK', () =>
  expect(sheetIn(written('update', 'gbk.csv').bytes).value('A1')).toBe('射频暴露评估'));

it('leaves a footnote mark out of a distance, and makes no formula that would take it in', () => {
  expect(wrongCells('footnote.xlsx')).toEqual([]);
  const { value } = sheetIn(written('update', 'footnote.xlsx').bytes);
  expect([value('G2'), value('I2')]).toEqual([expect.closeTo(1.5803, 4), expect.stringMatching(/^fail$/i)]);
});

it('does not take "2.437" among decimal commas for 2.437', () => {
  expect(assess('thousands-point.xlsx')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/B2.*ambiguous/),
  });
  expect(wrongCells('thousands-point.xlsx')).toEqual([]);
});

it('counts a hidden row, and says so', () => {
  const { result, notes } = assess('hidden-row.xlsx').json();
  expect([result, notes]).toEqual([
    'FAIL',
    expect.arrayContaining(['Row 6 of MPE is hidden, and was included.']),
  ]);
});

it.each([
  ['module-sheet.xlsx', 'G4'],
  ['spaces.txt', 'G4'],
  ['report.docx', 'G5'],
])('finds the wrong density in %s', (name, cell) => expect(wrongCells(name)).toEqual([cell]));

it('passes over a list of instruments', () =>
  expect(assess('equipment.xlsx').json()).toMatchObject({
    result: 'PASS',
    ratio: expect.closeTo(0.2492, 4),
    unused: [{ table: 'Equipment!A1:E4' }],
  }));

it('updates a workbook with a list of antennas, and lists that as not used', () => {
  const { edits, unused } = written('update', 'antennas.xlsx').report;
  expect([edits.length, unused]).toMatchObject([16, [{ table: expect.stringMatching(/^Antennas!/) }]]);
});

it('writes a template as a workbook', () => {
  const types = partsOf(written('update', 'template.xltx').bytes)['[Content_Types].xml'];
  expect([types.includes('sheet.main'), types.includes('template.main')]).toEqual([true, false]);
});

it('keeps a Strict workbook Strict', () => {
  const live = written('update', 'strict.xlsx');
  for (const { bytes } of [live, written('share', live.path)])
    expect(Object.values(partsOf(bytes)).join()).not.toMatch(
      /openxmlformats.org\/(spreadsheetml|drawingml|officeDocument)/,
    );
});

describe('passes the Open XML SDK’s validator', () => {
  it.each([
    'gbk.csv',
    'report.docx',
    'formatted.xls',
    'formatted.ods',
    scratch('formatted.xlsb', formattedXlsb(formattedWorkbook())),
  ])('with a workbook made from %s', (name) => {
    const { bytes, report } = written('update', name);
    expect(validationErrors(bytes)).toEqual([]);
    expect(report.lost.length > 0).toBe(!name.endsWith('.csv'));
  });

  it.each(['hidden-row.xlsx', 'template.xltx', 'strict.xlsx'])('with %s, updated and then shared', (name) => {
    const live = written('update', name);
    expect([live, written('share', live.path)].flatMap(({ bytes }) => validationErrors(bytes))).toEqual([]);
  });

  it('with the reviewer copy of a tangled workbook, beyond what was wrong before', () => {
    const source = tangledWorkbook();
    const { bytes } = written('share', scratch('tangled.xlsx', source));
    expect(validationErrors(source)).toEqual(expect.arrayContaining(validationErrors(bytes)));
  });

  it.each([[[]], [['--for-reviewer']]])('with an exhibit %j', (flags) => {
    const path = scratch(`exhibit-${count++}.xlsx`);
    assess('examples/gateway.csv', '--standard', 'FCC,ISED', '--out', path, ...flags);
    expect(validationErrors(readFileSync(path))).toEqual([]);
  });

  it('which does find a fault', () =>
    expect(
      validationErrors(
        withPart(readFileSync(file('round.xlsx')), 'xl/workbook.xml', (xml) =>
          xml.replace('<sheets>', '<oops/>$&'),
        ),
      ),
    ).not.toEqual([]));
});
