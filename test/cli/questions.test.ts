/** 27 dBm and 6 dBi are 0.397 of the limit at 20 cm, and 1.580 with 6 dB more. */
import { readFileSync } from 'node:fs';
import { newWorkbook } from '../../src/formats/xlsx/add-sheet';
import { simpleLayout } from '../../src/sheet/layout';
import { cli, scratch } from '../support/cli';
import { pagesOf } from '../support/report';
import { partsOf } from '../support/workbooks';

const HEADER = 'Band,Power (dBm),Gain (dBi)';
const ZORP = scratch('zorp.csv', `${HEADER},Zorp (dB)\nWi-Fi 5 GHz,27,6,6\n`);
const run = (command, file, ...flags) => cli([command, file, '--distance', 20, ...flags]);

it.each(['report', 'assess'])('%s exits with 1 over a question that blocks, and lists it', (command) => {
  const { status, json } = run(command, ZORP, '--json');
  expect([status, json().result]).toEqual([1, 'OPEN QUESTION']);
  expect(json().questions).toEqual([
    { sheet: 'Sheet1', cell: 'D1', text: expect.stringMatching(/1\.58, not 0\.397/), blocks: true },
  ]);
  expect(json().reading.map(({ cell, state }) => `${cell} ${state}`)).toEqual([
    'A1 used',
    'B1 used',
    'C1 used',
    'D1 question',
  ]);
});

it('prints the question first, with a flag that answers it, and the cells of each figure', () =>
  expect(run('report', ZORP).stdout).toMatch(
    /^OPEN QUESTION at 20 cm\n.*Questions, which must be answered.*D1 "Zorp \(dB\)".*--read\s+"D1=extra\s+gain".*Power 27 dBm \(B2\); Gain 6 dBi\s+\(C2\)/s,
  ));

it.each([
  ['D1=extra gain', 1, 'FAIL', 1.58],
  ['sheet1!d1 = unused', 0, 'PASS', 0.397],
])('takes --read "%s"', (answer, status, result, ratio) => {
  const done = run('report', ZORP, '--read', answer, '--json');
  expect([done.status, done.json()]).toMatchObject([
    status,
    { result, questions: [], standards: [{ ratio: expect.closeTo(ratio, 3) }] },
  ]);
});

it.each([
  [['D1'], /"D1" is not a cell and a meaning/],
  [['D1=blarg'], /"blarg" is no meaning/],
  [['D2=unused'], /D2 holds 6\. An answer goes on a header/],
  [['H9=unused'], /H9 is empty/],
  [['Other!D1=unused'], /no sheet "Other"/],
  [['D1 comment=unused'], /has no comment/],
  [['D1=unused', 'D1=loss'], /D1 is answered twice/],
])('refuses --read %j', (answers, message) =>
  expect(run('report', ZORP, ...answers.flatMap((answer) => ['--read', answer]))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  }),
);

it('refuses --read given 201 times, and names its limit', () => {
  const times = (count) => Array.from({ length: count }, (_, row) => ['--read', `A${row + 1}=unused`]).flat();
  expect(run('report', ZORP, ...times(201))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--read: it may be given at most 200 times/),
  });
  // 200 get as far as the sheet.
  expect(run('report', ZORP, ...times(200)).stderr).toMatch(/zorp\.csv: /);
});

it('asks about another sheet, and takes its answer', () => {
  const sheet = (name, rows) =>
    simpleLayout(
      name,
      [20],
      rows.map((values) => values.map((value) => ({ value }))),
    );
  const sheets = [
    sheet('Radios', [HEADER.split(','), ['Wi-Fi 5 GHz', 27, 6]]),
    sheet('Notes', [['Zorp 6 dB']]),
  ];
  const file = scratch('two.xlsx', newWorkbook(sheets).pack.bytes());
  expect(run('report', file, '--json').json().questions).toMatchObject([
    { sheet: 'Notes', cell: 'A1', blocks: true },
  ]);
  expect(run('report', file, '--read', 'Notes!A1=unused').status).toBe(0);
});

it.each([
  [`${HEADER}\nWi-Fi 5 GHz,,6\n`, 'B2', /it is blank/],
  ['Band,Power (dBm)\nWi-Fi 5 GHz,27\n', 'B2', /no Gain column/],
  ['Power (dBm),27\nGain (dBi),6\n', 'A1', /no Frequency column/],
])('gives only the question where something is missing in %j', (text, cell, message) => {
  const { status, json } = run('report', scratch('missing.csv', text), '--json');
  expect([status, json()]).toEqual([
    2,
    { questions: [{ sheet: 'Sheet1', cell, text: expect.stringMatching(message), blocks: true }] },
  ]);
});

describe('the report', () => {
  const pagesAfter = (file, ...flags) => {
    run('report', file, '--out', scratch('made.xlsx'), ...flags);
    return pagesOf(new Uint8Array(readFileSync(scratch('made.xlsx'))));
  };

  it.each([[[]], [['--for-reviewer']]])(
    'prints a question that blocks, and no statement of compliance, with %j',
    (flags) => {
      const { results, text } = pagesAfter(ZORP, ...flags);
      expect(results.FCC).toMatchObject({ result: 'OPEN QUESTION', sum: expect.closeTo(0.397, 3) });
      expect(text).toMatch(
        /no statement of compliance is made.*D28 "Zorp \(dB\)": is it added.*1\.58, not 0\.397/s,
      );
      expect(text).not.toMatch(/product complies|complies with/);
    },
  );

  it.each(['xlsx', 'docx'])('is not cleared by being read back from its .%s', (kind) => {
    run('report', ZORP, '--out', scratch(`again.${kind}`));
    expect(cli(['report', scratch(`again.${kind}`), '--json']).json().result).toBe('OPEN QUESTION');
  });

  it('prints a question that does not block', () => {
    const { results, text } = pagesAfter(scratch('small.csv', `${HEADER},Zorp (dB)\nWi-Fi 5 GHz,27,6,1\n`));
    expect([results.FCC.result, text]).toEqual([
      'PASS',
      expect.stringMatching(/product complies.*D28 "Zorp \(dB\)"/s),
    ]);
  });

  it('records an answer', () => {
    const { results, text } = pagesAfter(ZORP, '--read', 'D1=unused');
    expect([results.FCC.result, text]).toEqual([
      'PASS',
      expect.stringMatching(/answered.*D28 "Zorp \(dB\) \[unused\]"/),
    ]);
    expect(text).not.toMatch(/Open question/);
  });

  it('does not call a power declared that stands in no cell', () => {
    const two = scratch(
      'two.csv',
      'Band,Ant 1 power (dBm),Ant 2 power (dBm),Gain (dBi)\nWi-Fi 5 GHz,20,20,6\n',
    );
    run('report', two, '--out', scratch('two.docx'));
    const word = partsOf(readFileSync(scratch('two.docx')))['word/document.xml'];
    expect(word).toMatch(
      /Worked out from the figures declared for the product, in line 1 \(row 2: power from B2, C2\)/,
    );
    expect(word).not.toMatch(/As declared/);
    expect(pagesAfter(two).text).toMatch(
      /As declared for the product.\nBand \| Ant 1 power \(dBm\) \| Ant 2 power/,
    );
  });
});

it('prints no distance for the manual and no maximum gain while a question blocks', () => {
  const { stdout } = run('report', ZORP);
  expect(stdout).toMatch(/FCC +OPEN QUESTION +0\.397\d* +none yet\n/);
  expect(stdout).toMatch(/0\.397\d* +OPEN\s+QUESTION *\n/);
});
