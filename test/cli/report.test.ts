import { readFileSync } from 'node:fs';
import { cli, scratch } from '../support/cli';
import { pagesOf } from '../support/report';

const near = (value) => expect.closeTo(value, 3);
const widest = (text) => Math.max(...text.split('\n').map(({ length }) => length));
const EARBUD = scratch('earbud.csv', 'Band,Power (dBm),Gain (dBi)\nBLE,4,1\n');
// From a public FCC exhibit, whose sum is 0.296 from rounded terms.
const GATEWAY = scratch(
  'gateway.csv',
  `Type,Worst Case Frequency (MHz),Maximum Output Power(dBm)#1,Antenna Gain#2 (dBi),Minimum use distance (cm)
${[
  [2, 1850],
  [4, 824],
  [5, 1710],
  [12, 699],
  [13, 777],
  [25, 1850],
  [26, 814],
]
  .map(([band, mhz]) => `LTE Cat M/NB Band ${band},${mhz},24.00,3.50,20`)
  .join('\n')}
LORA,902.3,18.73,3.50,20
BLE,2480,7.90,0.41,20
`,
);

it('gives the worst result of several standards, and exits 1 unless each is cleared', () => {
  const { status, json } = cli([
    'report',
    EARBUD,
    '--distance',
    '5 mm',
    '--standard',
    'FCC,ISED,EU',
    '--json',
  ]);
  expect([status, json()]).toMatchObject([
    1,
    {
      result: 'EVALUATION REQUIRED',
      standards: [
        {
          standard: 'FCC',
          result: 'EXEMPT',
          ratio: near(0.924),
          rows: [{ route: 'SAR-based', frequencyMhz: 2480 }],
        },
        { standard: 'ISED', result: 'EVALUATION REQUIRED', ratio: near(1.064), manualDistanceCm: null },
        { standard: 'ICNIRP1998', result: 'EXEMPT', ratio: near(0.158) },
      ],
    },
  ]);
  expect(cli(['report', EARBUD, '--distance', '0 mm', '--method', 'kdb-d01']).status).toBe(0);
});

it('leads with the answer and the flag to add, within 80 columns', () => {
  const { stdout } = cli(['report', GATEWAY, '--distance', 20, '--standard', 'FCC,ISED,EU']);
  expect(stdout).toMatch(
    /^FAIL at 20 cm\n.*What to do\n[^\n]*Can each radio.*--together\s+"LTE\+LoRa\+BLE".*"Type" +Name of the radio/s,
  );
  expect(widest(stdout)).toBeLessThanOrEqual(80);
});

it('takes a --together for each combination', () => {
  const { status, json } = cli([
    'report',
    GATEWAY,
    '--distance',
    20,
    '--together',
    'LTE+LoRa+BLE',
    '--together',
    'LoRa+BLE',
    '--json',
  ]);
  expect([status, json().standards[0]]).toMatchObject([
    0,
    { result: 'PASS', combinations: [{ sum: near(0.297) }, { sum: near(0.057) }] },
  ]);
});

it.each([
  [
    'a reflection stated in words',
    'Average Power at the Antenna,1 watts\nAntenna Gain in dBi,6 dBi\nDistance to the Area of Interest,5 feet\nFrequency of Operation,2400 MHz\nAre Ground Reflections Calculated?,Yes\n',
    2.028,
  ],
  [
    'units beside symbols',
    'Factor,Unit,GSM 900\nFrequency,f [MHz],900\nMaximum TX power,Pout [W],5\nAntenna gain,G [dB],10\n',
    16.579,
  ],
])('fails a sheet with %s, in both commands', (_, text, ratio) => {
  const [report, assess] = ['report', 'assess'].map((command) =>
    cli([command, scratch('sheet.csv', text), '--distance', 20, '--json']).json(),
  );
  for (const answer of [report.standards[0], assess])
    expect(answer).toMatchObject({ result: 'FAIL', ratio: near(ratio) });
});

it.each([
  [['--distnce', 20], /unknown option '--distnce'.*Did you mean --distance/s],
  [[], /--distance is required/],
  [['--distance', 20, '--max-radios', 0], /"0" is not a whole number from 1/],
  [['--distance', 20, '--max-radios', 2, '--together', 'BLE'], /Leave out --max-radios/],
  [['--distance', 20, '--together', 'BLE+LTE'], /"LTE" picks no row/],
])('refuses %j', (flags, message) =>
  expect(cli(['report', EARBUD, ...flags])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  }),
);

it('says when it replaced a file', () => {
  const write = () => cli(['assess', EARBUD, '--distance', 20, '--out', scratch('twice.xlsx')]).stdout;
  expect([write(), write()]).toEqual([
    expect.stringMatching(/^FCC: PASS.*\nWrote\s/s),
    expect.stringMatching(/\nReplaced\s/),
  ]);
});

it.each(['report', 'assess', 'audit', 'update', 'share', 'serve', 'site'])(
  'gives an example in the help of %s',
  (command) => {
    const { stdout } = cli([command, '--help']);
    expect(stdout).toContain(`$ rf-exposure ${command} `);
    expect(widest(stdout)).toBeLessThanOrEqual(80);
  },
);

it('needs no Gain under the older exclusion, to answer or to write the report', () => {
  const file = scratch('no-gain.csv', 'Mode,Frequency (MHz),Power (mW)\nBT,2480,8\n');
  const flags = ['report', file, '--distance', '5 mm', '--json'];
  const { status, json } = cli([...flags, '--method', 'kdb-d01', '--out', file.replace(/csv$/, 'xlsx')]);
  // 8 mW / 5 mm × √2.48 = 2.5.
  expect([status, json().standards[0].rows[0]]).toMatchObject([0, { value: 2.5, eirpDbm: null }]);
  expect(cli(flags).status).toBe(2);
});

it('asks when the sheet prints a distance under 20 cm that is nearer than the one asked for', () => {
  const file = scratch('worn.csv', 'Separation,5,mm\n\nBand,Power (dBm),Gain (dBi)\nBLE,4,1\n');
  const notesAt = (distance) =>
    cli(['report', file, '--distance', distance, '--json']).json().standards[0].notes.join();
  expect(notesAt('20')).toMatch(/A1 "Separation 5 mm": do people come this near/);
  expect(notesAt('5 mm')).not.toMatch(/nearer than --distance/);
});

describe('both populations', () => {
  // 40 dBm on 5027 cm², against 1 and 5 mW/cm².
  const file = scratch('base.csv', 'Band,Power (dBm),Gain (dBi)\nWi-Fi 5 GHz,30,10\n');

  it.each(['report', 'assess'])('%s gives each, and the general one decides', (command) => {
    const run = cli([command, file, '--distance', 20, '--population', 'both', '--json']);
    expect(run.status).toBe(1);
    expect(run.json()).toMatchObject({
      result: 'FAIL',
      standards: [
        { population: 'general', result: 'FAIL', ratio: expect.closeTo(1.989), manualDistanceCm: 29 },
        { population: 'occupational', result: 'PASS', ratio: expect.closeTo(0.398), manualDistanceCm: 20 },
      ],
    });
  });

  it('has a statement for each in the report, which is read back', () => {
    const out = scratch('both.xlsx');
    cli(['report', file, '--distance', 30, '--population', 'both', '--standard', 'FCC,ISED', '--out', out]);
    const { text, results } = pagesOf(new Uint8Array(readFileSync(out)));
    expect(Object.keys(results)).toEqual(['FCC', 'ISED', 'FCC occupational', 'ISED occupational']);
    expect(text).toContain(
      'At 30 cm, for the general population, the product complies with the FCC and ISED limits',
    );
    const workers = text.slice(text.lastIndexOf('Occupational (controlled)'));
    expect(workers).toContain('at least 20 cm between its antennas and workers');
    expect(workers).not.toMatch(/any person|toute personne/);
    expect(cli(['report', out, '--json']).json().standards).toHaveLength(4);
  });
});

it('takes an allowance only with --allow, and its report keeps it', () => {
  const [file, out] = [
    scratch('watch.csv', 'Band,Power (dBm),Gain (dBi),Body\nBLE,7,-2,wrist\n'),
    scratch('watch.xlsx'),
  ];
  expect(cli(['report', file, '--distance', '5 mm']).stdout).toMatch(
    /^EVALUATION REQUIRED.*add\s+--allow\s+limb/s,
  );
  expect(cli(['report', file, '--distance', '5 mm', '--allow', 'limb', '--out', out]).status).toBe(0);
  expect(pagesOf(new Uint8Array(readFileSync(out))).text).toContain('The allowance "limb" was taken');
  expect(cli(['report', out, '--json']).json().standards[0].ratio).toBeCloseTo(0.738, 3);
  expect(cli(['report', out, '--allow', 'none']).status).toBe(1);
});
