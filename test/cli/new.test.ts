import { existsSync, readFileSync } from 'node:fs';
import { openWorkbook } from '../../src/formats/xlsx/workbook';
import { cli, scratch } from '../support/cli';
import { cellBeside, radioCell, rowCells, rowOf } from '../support/device-sheet';
import { pagesOf } from '../support/report';
import { validationErrors } from '../support/validator';
import { partsOf, retyped } from '../support/workbooks';

const sheetsOf = (path) => openWorkbook(readFileSync(path)).sheets;
const linesOf = ({ rows }) =>
  Object.fromEntries(rows.flatMap((cells) => (cells[0] ? [[cells[0].value, cells[1]?.value]] : [])));
const made = (name, ...flags) => ({ path: scratch(name), ...cli(['new', scratch(name), ...flags]) });
const typedIn = (path, cellsFor) =>
  scratch('typed.xlsx', retyped(readFileSync(path), cellsFor(sheetsOf(path)[0])));

it('writes a valid workbook with each label in column A, and what the flags say beside it', () => {
  const { path, status } = made(
    'blank.xlsx',
    '--distance',
    '5 mm',
    '--standard',
    'FCC,EU',
    '--population',
    'both',
    '--fcc-id',
    '=2ABCD',
    '--lines',
    'worst',
  );
  const [sheet] = sheetsOf(path);
  expect([status, sheet.name, validationErrors(readFileSync(path))]).toEqual([0, 'Device', []]);
  expect(linesOf(sheet)).toMatchObject({
    'FCC ID': '=2ABCD',
    'Distance (cm)': 0.5,
    Standards: 'FCC, EU',
    Population: 'Both',
    'Lines to print': 'Worst of each band',
  });
  expect(cli(['report', path])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/type a row under Radios/),
  });
});

it('is judged as it is typed in, with no flag', () => {
  const typed = typedIn(made('typing.xlsx').path, (sheet) => ({
    ...rowCells(rowOf(sheet, 'Radios') + 2, ['Wi-Fi', 'b', 35, 0, 0, 1, 2437]),
    [cellBeside(sheet, 'Standards')]: 'FCC, ISED',
  }));
  // 3162 mW at 20 cm is 0.629 mW/cm², against 1 and 0.02619·2437^0.6834 W/m².
  expect(cli(['report', typed, '--json']).json()).toMatchObject({
    result: 'FAIL',
    standards: [
      { result: 'PASS', ratio: expect.closeTo(0.629, 3) },
      { result: 'FAIL', ratio: expect.closeTo(1.164, 3) },
    ],
  });
  expect(cli(['report', typed, '--distance', 40]).status).toBe(0);
});

it('says that it took the usual distance, and takes none where the sheet prints a nearer one', () => {
  const table = 'Band,Power,Gain\nBLE,4,1\n';
  const [usual, near] = [
    made('usual.xlsx', '--from', scratch('a.csv', table)),
    made('near.xlsx', '--from', scratch('b.csv', `Worn at 5 mm\n\n${table}`)),
  ];
  expect([usual.stdout, near.stdout]).toEqual([
    expect.stringMatching(/is the usual 20/),
    expect.stringMatching(/has 5 mm in A1/),
  ]);
  expect(cli(['report', near.path]).stderr).toMatch(/Distance \(cm\), in Device!B17: give the separation/);
});

it('keeps the lab’s lines, remarks and revisions through every kind of output', () => {
  const { path } = made('own.xlsx', '--from', 'examples/gateway.csv', '--standard', 'ISED');
  const typed = typedIn(path, (sheet) => ({
    ...rowCells(rowOf(sheet, 'IC number'), ['HVIN', '0012']),
    ...rowCells(rowOf(sheet, 'Remarks') + 1, ['Our remark.']),
    ...rowCells(rowOf(sheet, 'Revisions') + 2, ['A', 'First issue']),
  }));
  const [both, copy, word, back] = ['both.xlsx', 'copy.xlsx', 'word.docx', 'back.xlsx'].map((name) =>
    scratch(name),
  );
  const runs = [
    ['report', typed, '--out', both, '--model', 'GW-2'],
    ['report', both, '--out', copy, '--for-reviewer'],
    ['report', copy, '--out', word],
    ['new', back, '--from', word],
  ];
  expect(runs.map((run) => cli(run)).map(({ status, stderr }) => [status, stderr])).toEqual(
    Array(4).fill([0, '']),
  );
  expect([both, copy].map((file) => sheetsOf(file).map(({ name }) => name))).toEqual([
    ['RF exposure', 'Device'],
    ['RF exposure', 'Device', 'About this copy', 'Working'],
  ]);
  expect(pagesOf(sheetsOf(copy)[0]).text).toMatch(/GW-2.*HVIN \| 0012.*Our remark.*A \| First issue/s);
  expect(linesOf(sheetsOf(back)[0])).toMatchObject({
    HVIN: '0012',
    Model: 'GW-2',
    Standards: 'ISED',
    A: 'First issue',
    'Our remark.': undefined,
  });
  expect(cli(['compare', typed, back, '--json']).json()).toMatchObject({ changes: [], rose: false });
});

it('prints a module of 114 rows short, and refuses to read that back', () => {
  const rows = ['2.4 GHz,2437', '5 GHz,5500'].flatMap((band) =>
    Array.from({ length: 57 }, (_, index) => `${band},MCS${index},${10 + index / 10},3`),
  );
  const table = scratch(
    'module.csv',
    ['Band,Frequency (MHz),Mode,Power (dBm),Gain (dBi)', ...rows].join('\n'),
  );
  expect(
    cli(['report', table, '--distance', 20, '--lines', 'worst', '--out', scratch('short.docx')]).status,
  ).toBe(0);
  expect(new Set(partsOf(readFileSync(scratch('short.docx')))['word/document.xml'].match(/MCS\d+/g))).toEqual(
    new Set(['MCS56']),
  );
  expect(cli(['report', scratch('short.docx')])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/does not hold every radio/),
  });
});

it('names a Device sheet’s lines as they stand there, and warns of a radio that is in no combination', () => {
  const { path } = made('names.xlsx', '--from', 'examples/gateway.csv', '--together', 'LTE+Wi-Fi');
  expect(cli(['report', path, '--json']).json().warnings).toEqual([
    expect.stringMatching(/^Transmit together does not name .*Bluetooth/),
  ]);
  const clash = typedIn(path, (sheet) => ({ [cellBeside(sheet, 'Most radios at once')]: 2 }));
  expect(cli(['report', clash]).stderr).toMatch(
    /Transmit together already says.*Leave out Most radios at once/,
  );
});

it('takes an answer for a Device sheet’s cell into the one that it writes', () => {
  const { path } = made(
    'asked.xlsx',
    '--from',
    scratch('zorp.csv', 'Band,Power,Gain,Zorp (dB)\nWi-Fi 5 GHz,27,6,6\n'),
  );
  const cell = radioCell(sheetsOf(path)[0], -1, 'Zorp (dB)');
  cli(['report', path, '--read', `${cell}=unused`, '--out', scratch('answered.xlsx')]);
  expect(
    [path, scratch('answered.xlsx')].map((file) => cli(['report', file, '--json']).json().result),
  ).toEqual(['OPEN QUESTION', 'PASS']);
});

it.each([
  ['no.csv', [], /must end in .xlsx/],
  ['no.xlsx', ['--from', 'absent.csv'], /absent.csv: there is no such file/],
  ['no.xlsx', ['--read', 'A1=unused'], /Add --from/],
  ['no.xlsx', ['--lines', 'some'], /all, worst/],
])('refuses %s with %j, and writes nothing', (name, flags, cause) => {
  const { status, stderr, path } = made(name, ...flags);
  expect([status, stderr, existsSync(path)]).toEqual([2, expect.stringMatching(cause), false]);
});

it.each([[[]], [['--read', 'A1=unused']]])(
  'takes a lab’s FCC ID, and asks nothing about it, with %j',
  (flags) => {
    // 35 dBm at 20 cm is 0.629 of the limit, so a doubt of two chains would block.
    const from = scratch('id.csv', 'FCC ID,2AXYZ-BH200\n\nBand,Power (dBm),Gain (dBi)\nWi-Fi 5 GHz,29,6');
    const out = scratch('id.xlsx');
    cli(['new', out, '--from', from, ...flags]);
    expect(openWorkbook(readFileSync(out)).sheets[0].rows[8].map(({ value }) => value)).toEqual([
      'FCC ID',
      '2AXYZ-BH200',
    ]);
    expect(cli(['report', out, '--json']).json()).toMatchObject({ result: 'PASS', questions: [] });
  },
);
