import { existsSync, linkSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { unzipSync } from 'fflate';
import { cli, cliProcess, scratch } from '../support/cli';
import { LAB_SHEETS } from '../support/lab-sheets';
import { UNTOUCHED } from '../support/tangled-workbook';
import { cellsFrom, partsOf, sheetIn, workbookOf } from '../support/workbooks';

const [CLEAN, FILED] = ['examples/access-point.csv', 'examples/access-point-as-filed.tsv'];

describe('assess', () => {
  it.each([CLEAN, FILED])('gives 22.306 cm for %s', (file) => {
    const { status, json } = cli(['assess', file, '--distance', 25, '--max-radios', 8, '--json']);
    expect([status, json()]).toMatchObject([
      0,
      {
        radios: 8,
        eirpMw: expect.closeTo(6252.45, 2),
        ratio: expect.closeTo(0.7961, 4),
        minDistanceCm: expect.closeTo(22.306, 3),
        result: 'PASS',
      },
    ]);
  });

  it('prints the three tables, how columns were read and what was not used', () => {
    const { stdout } = cli(['assess', FILED, '--distance', '10 in', '--max-radios', 8]);
    for (const text of [
      /"Output Power per Tx\/Rx" +Power/,
      /A51:C54: it adds up/,
      /A56:F57/,
      /36\.04 +highest\s+in band/,
      /Total +8 +37\.96 +6252\.45/,
      /Summary at 25.4 cm/,
      /Result +PASS/,
    ])
      expect(stdout).toMatch(text);
  });

  it('reports the strictest of several standards, and exits 1 unless all pass', () => {
    const { status, json } = cli([
      'assess',
      CLEAN,
      '--distance',
      25,
      '--max-radios',
      8,
      '--standard',
      'FCC,RSS-102',
      '--json',
    ]);
    expect([status, json()]).toMatchObject([
      1,
      {
        result: 'FAIL',
        minDistanceCm: expect.closeTo(27.956, 3),
        standards: [{ result: 'PASS' }, { result: 'FAIL' }],
      },
    ]);
    expect(cli(['assess', CLEAN, '--distance', 19]).status).toBe(1);
  });
});

describe('audit', () => {
  it.each(LAB_SHEETS)('reports exactly the wrong cells of %s', (path, cells) => {
    const { status, json } = cli(['audit', path, '--json']);
    expect([
      status,
      json()
        .findings.map(({ cell }) => cell)
        .sort(),
    ]).toEqual([Number(cells.length > 0), cells]);
  });

  it('gives each finding its values, its direction and its cause', () => {
    expect(
      cli(['audit', 'test/cases/lab-sheets/tune-up-gain-slip.csv', '--json']).json().findings,
    ).toMatchObject([
      {
        cell: 'E2',
        printed: 1.12,
        expected: expect.closeTo(1.259, 3),
        unsafe: true,
        cause: expect.stringContaining('10^(dB/20)'),
      },
      {
        cell: 'F2',
        printed: 0.00445,
        expected: expect.closeTo(0.005, 5),
        unsafe: true,
        cause: expect.stringContaining('10^(dB/20)'),
      },
    ]);
  });

  it('lists the rows that it cannot check', () =>
    expect(cli(['audit', FILED]).stdout).toMatch(
      /B43, B45 and B47: "2\+".*E43, E45 and E47: .*without a power/s,
    ));

  it('gives the answer first and the counts last, and is not clean while the verdict is open', () => {
    const open = scratch(
      'open.csv',
      'Power (dBm),Gain (dBi),EIRP (dBm),Power density (mW/cm2),Limit (mW/cm2),Result\n20,3,23,0.04,1,Pass',
    );
    const { status, stdout } = cliProcess(['audit', open], [], { COLUMNS: '300' });
    const lines = stdout.trim().split('\n');
    expect(lines[0]).toMatch(/open.csv: .* a look. The verdict itself was not confirmed.$/);
    expect(lines.at(-1)).toMatch(/4 results: .* unchecked. The verdict itself was not confirmed.$/);
    expect([status, cli(['audit', open, '--strict']).status]).toEqual([0, 1]);
    expect(cli(['update', open, scratch('open.xlsx'), '--json']).json().verdictOpen).toBe(true);
  });

  it('shows progress over many files, and goes on past a bad one', () => {
    const { status, stderr, json } = cli(['audit', 'missing.csv', ...Array(9).fill(FILED), '--json']);
    expect([status, json().findings.length]).toEqual([2, 9]);
    expect(stderr).toMatch(/missing.csv: there is no such file.*\[10\/10\]/s);
  });
});

describe('update', () => {
  it.each(LAB_SHEETS)('leaves nothing wrong in %s, and nothing for a second run to do', (path) => {
    const [once, twice] = [scratch('once.xlsx'), scratch('twice.xlsx')];
    expect(cli(['update', path, once, '--json']).json().edits.length).toBeGreaterThan(2);
    expect(cli(['update', once, twice, '--json']).json().edits).toEqual([]);
    expect(partsOf(readFileSync(twice))).toEqual(partsOf(readFileSync(once)));
    expect(cli(['audit', once]).status).toBe(0);
  });

  it('keeps inputs, formulas, styles and every other part', () => {
    const cells = cellsFrom([
      ['Power (mW)', 'Gain (dBi)', 'EIRP (W)', 'Note'],
      [100, 3, { xml: '<v>0.2</v>', attributes: 's="0"' }, { xml: '<f>C2*2</f><v>0.4</v>' }],
      [100, 0, { xml: '<f>A3/1000</f><v>0.1</v>' }],
    ]);
    const source = workbookOf({ Lab: cells, Other: { A1: 'idle' } }, { parts: UNTOUCHED });
    const input = scratch('lab.xlsx', source);
    expect(cli(['update', input, scratch('live.xlsx')]).status).toBe(0);
    const live = readFileSync(scratch('live.xlsx'));
    const [before, after] = [source, live].map((bytes) => unzipSync(bytes));
    expect(Object.keys(before).filter((path) => Buffer.compare(before[path], after[path]) !== 0)).toEqual([
      '[Content_Types].xml',
      '_rels/.rels',
      'xl/_rels/workbook.xml.rels',
      'xl/worksheets/sheet1.xml',
    ]);
    expect(partsOf(live)['xl/worksheets/sheet1.xml']).toContain(
      '<c r="C2" s="0" cm="1"><f t="array" ref="C2">_xldudf_RF_DBM_TO_MW(_xldudf_RF_EIRP_TOTAL(_xldudf_RF_MW_TO_DBM(A2),B2))/1000</f>',
    );
    expect(['A2', 'C2', 'D2', 'C3'].map(sheetIn(live).cell)).toMatchObject([
      { value: 100 },
      { value: expect.closeTo(0.1995, 4) },
      { formula: 'C2*2', value: expect.closeTo(0.399, 3) },
      { formula: 'A3/1000' },
    ]);
    expect(Buffer.compare(readFileSync(input), source)).toBe(0);
  });
});

it('shares a workbook, and lists what was frozen', () => {
  const source = workbookOf({ S: { A1: '200 mW', B1: '=RF.EIRP_TOTAL(A1,3)', D1: '=RF.DBM_TO_MW(A1)' } });
  const { status, stdout } = cli(['share', scratch('source.xlsx', source), scratch('shared.xlsx')]);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/^Wrote .*formulas made plain.*Frozen.*S!B1 and S!D1: .*read once/s),
  ]);
  expect(Object.values(partsOf(readFileSync(scratch('shared.xlsx')))).join()).not.toContain('_xldudf_');
});

it.each([[[]], [['--for-reviewer']]])(
  'reads its own exhibit %j back as the same device, with no finding',
  (flags) => {
    const [exhibit, options] = [scratch(`own${flags.length}.xlsx`), ['--distance', 25, '--max-radios', 8]];
    cli(['assess', CLEAN, ...options, '--out', exhibit, ...flags]);
    expect(cli(['assess', exhibit, ...options, '--json']).json().minDistanceCm).toBeCloseTo(22.306, 3);
    expect(cli(['audit', exhibit])).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('is a report of this add-in'),
    });
  },
);

it('finds no fault in an exhibit whose EIRPs allow for a duty', () => {
  const exhibit = scratch('gateway.xlsx');
  cli(['assess', 'examples/gateway.csv', '--distance', 20, '--out', exhibit, '--for-reviewer']);
  expect(cli(['audit', exhibit]).status).toBe(0);
});

describe('bad input', () => {
  const ambiguous = scratch(
    'ambiguous.csv',
    'Frequency;Power (mW);Gain;EIRP\n2412;3,162;3;38\n2412;100;3;23',
  );
  const book = scratch('book.xlsx', workbookOf({ S: { A1: '=RF.DBM_TO_MW(1)' } }));
  linkSync(book, scratch('same-book.xlsx'));

  it.each([
    [['assess', ambiguous, '--distance', 20], /ambiguous.csv: B2 \("Power \(mW\)"\): "3,162" is ambiguous/],
    [['audit', ambiguous], /ambiguous.csv: Sheet1!B2: "3,162" is ambiguous/],
    [['update', ambiguous, scratch('never.xlsx')], /B2: "3,162" is ambiguous/],
    [['audit', CLEAN], /access-point.csv: nothing could be checked/],
    [['assess', 'README.md', '--distance', 20], /README.md: /],
    [['assess', 'examples', '--distance', 20], /examples: it is a folder/],
    [['assess', CLEAN], /--distance/],
    [['assess', CLEAN, '--distance', 0], /--distance: "0" must be above 0/],
    [['assess', CLEAN, '--distance', 20, '--standard', 'ICNIRP'], /Which edition/],
    [['assess', CLEAN, '--distance', 20, '--sheet', 'Radios'], /no sheet "Radios"/],
    [['assess', CLEAN, '--distance', 20, '--for-reviewer'], /needs --out/],
    [['assess', CLEAN, '--distance', 20, '--out', scratch('no/such/folder.xlsx')], /no such file or folder/],
    [['share', CLEAN, scratch('never.xlsx')], /not an .xlsx workbook/],
    [['share', book, book], /it is the input file/],
    [['share', book, scratch('same-book.xlsx')], /it is the input file/],
    [['share', book, scratch('never.csv')], /must end in .xlsx/],
    [['frobnicate'], /unknown command/],
  ])('exits 2 with its message, case %#', (args, message) => {
    expect(cli(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
    expect(existsSync(scratch('never.xlsx'))).toBe(false);
  });

  it('leaves no draft behind when the output cannot be put in place', () => {
    mkdirSync(scratch('folder.xlsx'));
    expect(cli(['share', book, scratch('folder.xlsx')]).status).toBe(2);
    expect(readdirSync(dirname(book)).filter((name) => name.endsWith('.tmp'))).toEqual([]);
  });
});
