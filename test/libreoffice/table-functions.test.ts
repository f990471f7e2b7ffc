/** The functions that read a radio table, in a reviewer copy whose figures were then changed, against the engine. */
import fc from 'fast-check';
import { findFunction } from '../../src/functions';
import { literal } from '../../src/functions/describe';
import { run } from '../../src/functions/run';
import { ACCESS_POINT } from '../../src/jobs/device/examples';
import { makeReviewerCopy } from '../../src/jobs/share';
import { cellName } from '../../src/sheet/address';
import { seeded } from '../support/arbitraries';
import { recalculated } from '../support/libreoffice';
import { retypedSheets, sheetIn, workbookOf } from '../support/workbooks';

/** A table as a lab would type it, a row to a line. */
const typed = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) =>
      line.split('|').map((cell) => (cell.trim() === '' ? null : isNaN(cell) ? cell.trim() : Number(cell))),
    );

const TABLES = {
  'the access point': ACCESS_POINT.table,
  'every optional column': typed(`
    Band   | Mode | Frequency | Radios | Power  | Tolerance (dB) | Gain | Loss | Chains | Duty | Cap | Exclusive group | Reflection
    LTE    | B12  | 699-716   | 1      | 23     | 1              | 2    | 0.5  |        |      |     | modem           | ground
    LTE    | B2   | 1850-1910 | 1      | 23     | –              | 4    |      |        | 50%  | 25  | modem           | –
    NR     | n77  | 3300-4200 | 2      | 20     | 2              | 1    | 1    | 2      | 0.25 |     | modem           | –
    Wi-Fi  | b    | 2412      | 3      | 100 mW |                | 3    |      | 2      | 80   | 27  |                 | –
    Wi-Fi  | g    | 2412      | 2      | 18     | 1.5            | 3    |      | 1      |      |     |                 | –
    mmWave | ad   | 60480     | 1      | 10     |                | 15   |      |        |      |     |                 | –`),
  'other units': typed(`
    Frequency (GHz) | Power (mW) | Gain (dBd) | ERP (W) | Cap (W) | Remark
    0.9             | 200        | 1          |         | 1       | typical
    2.4             |            |            | 0.2     |         |
    5.8             | 50         | 3          |         |         |
    0.15            | 100        | 0          |         |         |`),
  'several columns of one kind': typed(`
    Mode | Frequency | Measured power (dBm) | Tune-up power (dBm) | Gain 1 (dBi) | Gain 2 (dBi) | EIRP (dBm)
    b    | 2412      | 18.2                 | 19                  | 2            | 3            | -20
    a    | 5180      | 15.1                 | 16                  | 4            | 3.5          | -20`),
  'sources of a few milliwatts': typed(`
    Band | Frequency | Radios | Peak power (dBm) | Gain | Cap
    BLE  | 2402-2480 | 1      | -4               | 1    |
    LoRa | 902-928   | 2      | -8               | -1   |
    UWB  | 7987      | 1      | -9               | 3    |`),
  'a row for each chain': typed(`
    Band  | Mode | Chain | Frequency | Power | Gain | Radiated EIRP
    Wi-Fi | n    | A     | 2412      | 15    | 2    |
    Wi-Fi | n    | A     | 2462      | 16    | 2    |
    Wi-Fi | n    | B     | 2437      | 14    | 4    |
    Wi-Fi | n    | C     | 2437      |       |      | 9
    Wi-Fi | b    | A     | 2412      | 18    | 2    |`),
  'rows with their own routes': typed(`
    Band        | Frequency | Power | Gain | Radiated EIRP | Distance (mm) | Body | Evaluated
    LTE Band 13 | 777-787   |       |      |               |               |      | 0.4 W/kg
    BLE         | 2402-2480 | 2     | 1    |               | 8             | limb |
    NFC         | 13.56     | 5     | -30  |               |               |      |
    Thread      | 2405      | 1     |      | 3             | 70            |      |
    VHF         | 88-108    | 3     | -2   |               |               |      |`),
};
const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
const orBlank = (values) => fc.oneof({ weight: 3, arbitrary: values }, fc.constantFrom(null, 0));
const NEW_FIGURES: [RegExp, fc.Arbitrary<unknown>][] = [
  [/\(mW\)/, between(0.1, 900)],
  [/\(W\)/, between(0.01, 3)],
  [/Peak/, fc.oneof(between(-20, 3), between(-20, -6))],
  [/Radiated/, between(-5, 10)],
  [/Distance/, orBlank(between(1, 300))],
  [/Tune-up/, between(6, 30)],
  [/power/i, fc.oneof(between(-10, 5), between(5, 30))],
  [/Gain/, between(-3, 9)],
  [/Tolerance|Loss/, orBlank(between(0, 3))],
  [/Duty/, orBlank(between(0.05, 3))],
  [/Cap/, orBlank(between(15, 36))],
];

/** A cell keeps its figure or takes a new one. A blank power or gain is what makes a row one of EIRP, and stays. */
const changed = ([header, ...rows]) =>
  fc
    .tuple(
      ...rows.map((row) =>
        fc.tuple(
          ...row.map((value, column) => {
            const fresh = NEW_FIGURES.find(([pattern]) => pattern.test(header[column]))?.[1];
            const isIdle = value === null && /power|gain|e.?rp/i.test(header[column]);
            return fresh && !isIdle ? fc.oneof(fc.constant(value), fresh) : fc.constant(value);
          }),
        ),
      ),
    )
    .map((body) => [header, ...body]);

const CALLS = {
  EIRP_TABLE: () => [],
  WORST_CASE: ({ most, standard }) => [most, standard],
  MPE_SUMMARY: ({ distance, most, standard }) => [distance, most, standard],
  EXPOSURE_TABLE: ({ distance, standard, population, method, together }) => [
    distance,
    standard,
    population,
    method,
    together,
  ],
  EXPOSURE_SUMMARY: ({ distance, most, standard, population, method, together }) => [
    distance,
    most,
    standard,
    population,
    method,
    together,
  ],
  EXPOSURE_SUMS: (given) => CALLS.EXPOSURE_SUMMARY(given),
};
/** Power density alone cannot judge a row that has only a measured figure. */
const callsFor = (table) =>
  Object.keys(CALLS).filter((id) => id.startsWith('EXPOSURE') || !table[0].includes('Evaluated'));

const SETTINGS = [
  { standard: 'FCC' },
  { standard: 'ISED', isLimited: true },
  { standard: 'EU', isStated: true },
  { standard: 'FCC', method: 'kdb-d01' },
  { standard: 'FCC', population: 'occupational', isLimited: true },
  { standard: 'ISED', method: 'exemption', isStated: true },
  { standard: 'FCC', method: 'limb, far-field' },
  { standard: 'ISED', method: 'auto, interpolation, far-field' },
];
const TOGETHER = {
  'every optional column': 'LTE+Wi-Fi; NR+Wi-Fi+mmWave',
  'sources of a few milliwatts': 'BLE+LoRa',
  'rows with their own routes': 'LTE+BLE; BLE+Thread+VHF',
};
const DISTANCES = fc.oneof(between(20, 60), between(0.1, 20), fc.constantFrom(0.5, 5, 20));
const [DISTANCE, MAX] = ['O1', 'O2'];

const cellsOf = (table) =>
  Object.fromEntries(
    table.flatMap((row, down) => row.map((value, column) => [cellName({ row: down, column }), value ?? ''])),
  );
const cornerOf = (id) => ({ row: 0, column: 16 * (Object.keys(CALLS).indexOf(id) + 1) });

const trials = Object.entries(TABLES).flatMap(([name, table]) =>
  fc
    .sample(
      fc.record({
        after: changed(table as any),
        distance: DISTANCES,
        most: fc.integer({ min: 1, max: 9 }),
      }),
      seeded(SETTINGS.length),
    )
    .map((trial, index) => {
      const { isLimited, isStated, ...settings } = SETTINGS[index % SETTINGS.length];
      return {
        ...trial,
        ...settings,
        name,
        table,
        most: isLimited && trial.most,
        together: isStated && TOGETHER[name],
      };
    }),
);

function sheetFor({ table, most, ...words }: any) {
  const range = `A1:${cellName({ row: table.length - 1, column: table[0].length - 1 })}`;
  const quoted = Object.fromEntries(
    ['standard', 'population', 'method', 'together'].map((key) => [key, words[key] && literal(words[key])]),
  );
  const given = { ...quoted, distance: DISTANCE, most: most && MAX };
  const calls = callsFor(table).map((id) => [
    cellName(cornerOf(id)),
    `=RF.${id}(${[range, ...CALLS[id](given)]})`,
  ]);
  return { ...cellsOf(table), [DISTANCE]: 25, [MAX]: 2, ...Object.fromEntries(calls) };
}

function disagreements(sheet, id, inputs) {
  const corner = cornerOf(id);
  const expected: any[][] = run(findFunction(id), inputs);
  // The line after the last must be empty, and the notes are prose.
  return [...expected, expected[0].map(() => '')].flatMap((line, row) =>
    line.flatMap((value, column) => {
      const name = cellName({ row, column: corner.column + column });
      const actual = sheet.value(name) ?? '';
      const agrees =
        typeof value === 'number'
          ? typeof actual === 'number' &&
            Math.abs(actual - value) <=
              1e-9 * Math.abs(value) + (expected[0][column] === 'Maximum gain (dBi)' ? 1e-8 : 1e-11)
          : (value.error ? actual.error === value.error : actual === value) || line[0] === 'Notes';
      return agrees ? [] : [{ id, name, value, actual }];
    }),
  );
}

const inputsOf = (id, table, given) => [table, ...CALLS[id](given).map((value) => value && [[value]])];

describe('after seeded changes', () => {
  let copy, book;
  beforeAll(() => {
    copy = makeReviewerCopy(
      workbookOf(Object.fromEntries(trials.map((trial, index) => [`Trial ${index}`, sheetFor(trial)]))),
    );
    const typed = trials.map(({ after, distance, most = 2 }) => ({
      ...cellsOf(after),
      [DISTANCE]: distance,
      [MAX]: most,
    }));
    book = recalculated(retypedSheets(copy.bytes, typed));
  });

  it('nothing was frozen, and only a distance for the manual is in error', () =>
    expect([copy.frozen, copy.errors.filter(({ reason }) => !/inside λ\/2π/.test(reason))]).toEqual([
      [],
      [],
    ]));

  it.each(trials.map((trial, index) => [trial.name, index, trial] as const))(
    '%s agrees with the engine (%d)',
    (_, index, trial) => {
      const wrong = callsFor(trial.table).flatMap((id) =>
        disagreements(sheetIn(book, index), id, inputsOf(id, trial.after, trial)),
      );
      expect(wrong.slice(0, 4)).toEqual([]);
    },
  );
});

it('follows a table with no Gain under the older exclusion, and clears nothing from 20 cm', () => {
  const table = typed('Band|Frequency|Power\nBLE|2402-2480|4\nThread|2405|2');
  const given = { table, standard: 'FCC', method: 'kdb-d01' };
  const ids = ['EXPOSURE_TABLE', 'EXPOSURE_SUMMARY'];
  const sheet = { ...sheetFor(given), [DISTANCE]: 0.5 };
  for (const id of ['EIRP_TABLE', 'WORST_CASE', 'MPE_SUMMARY']) delete sheet[cellName(cornerOf(id))];
  const copy = makeReviewerCopy(workbookOf({ Near: sheet, Far: sheet }));
  const book = recalculated(retypedSheets(copy.bytes, [{ C2: 7 }, { [DISTANCE]: 25 }]));
  const after = table.with(1, ['BLE', '2402-2480', 7]);
  expect(
    ids.flatMap((id) =>
      disagreements(sheetIn(book, 0), id, inputsOf(id, after, { ...given, distance: 0.5 })),
    ),
  ).toEqual([]);
  expect(sheetIn(book, 1).value(cellName({ row: 1, column: cornerOf(ids[1]).column + 1 }))).toBe(
    'EVALUATION REQUIRED',
  );
});

describe('a table that cannot be searched', () => {
  const mixed = typed(`
    Band    | Frequency | Power | Gain | Channels | Bandwidth | Reflection
    2.4 GHz | 2412      | 27    | 3    | 3        | 20        | ground
    2.4 GHz | 2412      | 31    | 3    | 3        | 40        | ground
    mmWave  | 60480     | 10    | 20   |          |           | –`);
  const large = typed('Band|Frequency|Radios|Power|Gain\nArray|3600|30|10|5\nVHF|150|1|30|0');
  const ownDistance = mixed.map((row, index) => [...row, ['Distance (mm)', null, null, 300][index]]);
  const cases = [
    ...[
      [mixed, 25, 60],
      [mixed, 25, 20],
      [mixed, 25, 12],
      [mixed, 25, 5],
      [mixed, 10, 40],
      [ownDistance, 25, 40],
    ].map(([table, madeAt, distance]) => ({ table, madeAt, distance, standard: 'ISED' })),
    ...[70, 32, 25].map((distance) => ({ table: large, madeAt: 40, distance, most: 26, standard: 'FCC' })),
  ] as any[];
  let book;
  beforeAll(() => {
    const sheets = cases.map((given, index) => [
      `S${index}`,
      { ...sheetFor(given), [DISTANCE]: given.madeAt, [MAX]: 26 },
    ]);
    const { bytes } = makeReviewerCopy(workbookOf(Object.fromEntries(sheets)));
    book = recalculated(
      retypedSheets(
        bytes,
        cases.map(({ distance }) => ({ [DISTANCE]: distance })),
      ),
    );
  });
  const wrongIn = (index, id) =>
    disagreements(sheetIn(book, index), id, inputsOf(id, cases[index].table, cases[index]));
  const summaryOf = (index, row) =>
    sheetIn(book, index).value(cellName({ row, column: cornerOf('EXPOSURE_SUMMARY').column + 1 }));

  it.each([0, 1, 2, 3, 4, 6, 7, 8])('follows any distance in MPE_SUMMARY (%d)', (index) =>
    expect(wrongIn(index, 'MPE_SUMMARY')).toEqual([]),
  );

  it('stops MPE_SUMMARY where a row’s own distance would become a question', () =>
    expect(wrongIn(5, 'MPE_SUMMARY')).toContainEqual(
      expect.objectContaining({ actual: { error: '#N/A' }, value: 'OPEN QUESTION' }),
    ));

  it.each([0, 1, 6, 7])('follows it while power density judges every row (%d)', (index) => {
    expect(['EXPOSURE_SUMMARY', 'EXPOSURE_SUMS'].flatMap((id) => wrongIn(index, id))).toEqual([]);
    // The large table is only too large where its radios are limited, and EXPOSURE_TABLE takes no limit.
    const stoppedGains = cases[index].table === mixed ? ['BY2', 'BY3', 'BY4'] : [];
    expect(wrongIn(index, 'EXPOSURE_TABLE').map(({ name, actual }) => [name, actual])).toEqual(
      stoppedGains.map((name) => [name, { error: '#N/A' }]),
    );
  });

  it.each([2, 3, 4, 5, 8])('stops where another route or distance could count (%d)', (index) =>
    expect([1, 2, 5].map((row) => summaryOf(index, row))).toEqual([
      { error: '#N/A' },
      { error: '#N/A' },
      expect.stringMatching(/^OUT OF DATE/),
    ]),
  );
});

describe('a change that cannot be followed', () => {
  const table = TABLES['several columns of one kind'];
  const mixed = [
    ['Band', 'Frequency', 'EIRP', 'Channels', 'Bandwidth'],
    ['2.4 GHz', 2412, 20, 3, 20],
    ['2.4 GHz', 2412, 24, 3, 40],
  ];
  const CHANGES = [
    ['a frequency', table, { B2: 700 }],
    ['a name', table, { A2: 'BLE' }],
    ['a header', table, { C1: 'Measured power (W)' }],
    ['a power typed with its unit', table, { C2: '2 W' }],
    ['a power that is cleared', table, { C2: '' }],
    ['a tune-up that now reads as dB to add', table, { D2: 2 }],
    ['an EIRP that is now above the power and the gain', table, { G2: 40 }],
    ['a distance of 0', table, { [DISTANCE]: 0 }],
    [
      'an EIRP that is now below the power and the gain',
      typed('Frequency|Power|Gain|EIRP (W)\n2412|-5|-2|0.002'),
      { D2: 0.0001 },
    ],
    [
      'a power that now outweighs the EIRP',
      typed('Frequency|Power (mW)|Gain|EIRP\n2412|20000|10|62'),
      { B2: 300000 },
    ],
    ['a power among mixed channel widths', mixed, { C2: 30 }],
  ] as const;
  let copy, book;
  beforeAll(() => {
    const sheets = CHANGES.map(([, own], index) => [
      `S${index}`,
      sheetFor({ table: own, standard: 'FCC', most: undefined }),
    ]);
    copy = makeReviewerCopy(workbookOf(Object.fromEntries(sheets)));
    book = recalculated(
      retypedSheets(
        copy.bytes,
        CHANGES.map(([, , cells]) => cells),
      ),
    );
  });
  const summaryCell = (row) => cellName({ row, column: cornerOf('MPE_SUMMARY').column + 1 });

  it.each(CHANGES.map(([name], index) => [name, index] as const))(
    'stops the verdict, and says why: %s',
    (_, index) => {
      const { value } = sheetIn(book, index);
      const stopped = ['EXPOSURE_TABLE', 'EXPOSURE_SUMMARY', 'EXPOSURE_SUMS'].map((id, at) =>
        value(cellName({ row: 1, column: cornerOf(id).column + [11, 1, 7][at] })),
      );
      expect(stopped).toEqual(Array(3).fill({ error: '#N/A' }));
      expect([5, 9, 10].map((row) => value(summaryCell(row)))).toEqual([
        { error: '#N/A' },
        { error: '#N/A' },
        expect.stringMatching(/^OUT OF DATE.*ask for a new copy/),
      ]);
    },
  );

  it('gives the reason that a result is frozen, beside it and in the list', () =>
    expect([sheetIn(book, CHANGES.length - 1).value(summaryCell(10)), copy.frozen[0].reason]).toEqual(
      Array(2).fill(expect.stringContaining('channels of different widths')),
    ));
});
