import { chmodSync, existsSync, readFileSync, statSync } from 'node:fs';
import { cli, cliProcess, scratch } from '../support/cli';
import { pagesOf } from '../support/report';
import { partsOf } from '../support/workbooks';

const HANDHELD = [
  'examples/handheld.csv',
  '--distance',
  '10 mm',
  '--standard',
  'FCC,ISED',
  '--together',
  'LoRa+BLE',
];

it('takes the lab from the environment, and makes a report again from itself with nothing retyped', () => {
  const [first, word, last] = ['first.xlsx', 'second.docx', 'third.xlsx'].map((name) => scratch(name));
  const statuses = [
    cliProcess(['report', ...HANDHELD, '--fcc-id', '2ABCD-1', '--out', first], [], {
      RF_EXPOSURE_LAB: 'A lab',
    }),
    cliProcess(['report', first, '--model', 'H-1', '--out', word], [], { RF_EXPOSURE_LAB: 'Another lab' }),
    cli(['report', word, '--out', last, '--for-reviewer']),
  ].map(({ status, stderr }) => [status, stderr]);
  const { beside, results } = pagesOf(readFileSync(last));
  expect(statuses).toEqual(Array(3).fill([0, '']));
  expect(
    ['Laboratory', 'FCC ID', 'Model', 'Separation distance (cm)', 'Transmit together'].map(
      (label) => beside(label).value,
    ),
  ).toEqual(['A lab', '2ABCD-1', 'H-1', 1, 'LoRa+BLE']);
  expect(Object.keys(results)).toEqual(['FCC', 'ISED']);
});

it.each([
  [[...HANDHELD, '--out', scratch('never.pdf')], /must end in .xlsx or .docx/],
  [[...HANDHELD, '--out', scratch('never.docx'), '--for-reviewer'], /Word file needs no add-in/],
  [['examples/handheld.csv', '--out', scratch('never.docx')], /--distance is required/],
])('refuses case %#', (flags, message) => {
  expect(cli(['report', ...flags])).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(existsSync(scratch('never.docx'))).toBe(false);
});

describe('--template', () => {
  it('writes the report into the lab’s file, and that reads back as the same report', () => {
    const out = scratch('on-template.docx');
    const made = cli([
      'report',
      ...HANDHELD,
      '--fcc-id',
      '2ABCD-1',
      '--template',
      'examples/template.docx',
      '--out',
      out,
      '--json',
    ]);
    const ratios = (run) => run.json().standards.map(({ standard, ratio }) => [standard, ratio]);
    expect(partsOf(readFileSync(out))['word/footer1.xml']).toContain('FCC ID: 2ABCD-1');
    expect(ratios(cli(['report', out, '--json']))).toEqual(ratios(made));
  });

  it.each([
    ['examples/template.docx', 'no.xlsx', /--template is for a Word report/],
    ['examples/gateway.csv', 'no.docx', /examples\/gateway.csv: it is not a Word file/],
    ['examples/reports/gateway.xlsx', 'no.docx', /gateway.xlsx: it is not a Word file/],
    ['absent.docx', 'no.docx', /absent.docx: there is no such file/],
  ])('refuses %s for %s, and writes nothing', (template, name, cause) => {
    const { status, stderr } = cli(['report', ...HANDHELD, '--template', template, '--out', scratch(name)]);
    expect([status, stderr, existsSync(scratch(name))]).toEqual([2, expect.stringMatching(cause), false]);
  });

  it('never writes over the template', () => {
    const bytes = readFileSync('examples/template.docx');
    const path = scratch('own.docx', bytes);
    expect(cli(['report', ...HANDHELD, '--template', path, '--out', path]).stderr).toMatch(/never changed/);
    expect(readFileSync(path)).toEqual(bytes);
  });
});

it.each([0o600, 0o666])('keeps the permissions %o of a file that it replaces', (mode) => {
  const out = scratch(`kept-${mode}.xlsx`, '');
  chmodSync(out, mode);
  expect(cli(['report', 'examples/gateway.csv', '--distance', 20, '--out', out]).stdout).toMatch(/Replaced/);
  expect(statSync(out).mode & 0o777).toBe(mode);
});

it('says that a reviewer copy is frozen, and only where it is', () => {
  const said = (file) =>
    cli(['report', file, '--distance', 20, '--out', scratch('frozen.xlsx'), '--for-reviewer']).stderr;
  expect(said(scratch('asking.csv', 'Band,Power (dBm),Gain (dBi),Zorp (dB)\nWi-Fi 5 GHz,20,0,3'))).toMatch(
    /frozen/,
  );
  expect(said('examples/gateway.csv')).toBe('');
});
