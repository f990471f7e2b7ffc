/** What must hold whatever the words are. Each label has an invented word, so none of it rests on the vocabulary. */
import fc from 'fast-check';
import { RfError } from '../../../src/engine';
import { radiosOn } from '../../../src/jobs/radios';
import { seeded } from '../../support/arbitraries';
import { exposure } from '../../support/device';
import { answerFor } from '../../support/questions';

const syllable = fc.constantFrom('zor', 'vub', 'kwi', 'gex', 'jub', 'xaf', 'yol', 'wum', 'qib', 'fuz');
const nonsense = fc.tuple(syllable, syllable).map(([a, b]) => a[0].toUpperCase() + a.slice(1) + b);

/** 37.01 dBm EIRP is the limit at 20 cm, above 1500 MHz. */
const LIMIT_DBM = 10 * Math.log10(4 * Math.PI * 400);

const sheetOf = (cells, comments?) => ({
  name: 'S',
  merges: [],
  comments,
  rows: cells.map((values) => values.map((value) => (value === null ? undefined : { value }))),
});
/** As a function is given them: every row as wide as the widest. */
const rangeOf = (cells) =>
  cells.map((values) =>
    Array.from({ length: Math.max(...cells.map(({ length }) => length)) }, (_, at) => values[at] ?? null),
  );

function fromCommand(cells, comments?) {
  try {
    const { result, clearance, questions } = answerFor(radiosOn([sheetOf(cells, comments)]));
    return { result, sum: clearance.worst.sum, questions: questions.length };
  } catch (error) {
    if (error instanceof RfError) return { result: 'refused' };
    throw error;
  }
}
const isCleared = ({ result }) => result === 'PASS' || result === 'EXEMPT';

/** A part of a device's power, and how it may be written. */
const part = fc.oneof(
  fc
    .integer({ min: 5, max: 120 })
    .map((tenths) => ({ db: tenths / 10, value: tenths / 10, unit: 'dB', text: `${tenths / 10} dB` })),
  fc
    .tuple(fc.integer({ min: 2, max: 8 }), fc.constantFrom('×#', 'x#', '#x', '#TX', '#'))
    .map(([count, form]) => ({
      db: 10 * Math.log10(count),
      value: count,
      unit: '',
      text: form.replace('#', String(count)),
    })),
  fc.integer({ min: 15, max: 100 }).map((percent) => ({
    db: 10 * Math.log10(1 + percent / 100),
    value: percent,
    unit: '%',
    text: `${percent} %`,
  })),
);

const HEADER = ['Band', 'Mode', 'Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)'];
const PLACES = {
  column: (row, word, { value, unit }) => ({
    cells: [
      [...HEADER, unit ? `${word} (${unit})` : word],
      [...row, value],
    ],
  }),
  'column of text': (row, word, { text }) => ({
    cells: [
      [...HEADER, word],
      [...row, text],
    ],
  }),
  remark: (row, word, { text }) => ({
    cells: [
      [...HEADER, 'Remarks'],
      [...row, `${word} ${text}`],
    ],
  }),
  title: (row, word, { text }) => ({ cells: [[`${word} ${text}`], HEADER, row] }),
  note: (row, word, { text }) => ({ cells: [HEADER, row, [], [`Note: ${text} ${word.toLowerCase()}`]] }),
  'note right under the rows': (row, word, { text }) => ({ cells: [HEADER, row, [`${word}: ${text}`]] }),
  line: (row, word, { value, unit }) => ({
    cells: [[word, value, ...(unit ? [unit] : [])], [], HEADER, row],
  }),
  'line under the table': (row, word, { value, unit }) => ({
    cells: [HEADER, row, [], [unit ? `${word} (${unit})` : word, value]],
  }),
  'row of figures under labels': (row, word, { value, unit }) => ({
    cells: [HEADER, row, [], [unit ? `${word} (${unit})` : word, 'Brax', 'Tove'], [value, 1, 1]],
  }),
  mode: ([band, mode, ...rest], word, { text }) => ({
    cells: [HEADER, [band, `${mode} ${word} ${text}`, ...rest]],
  }),
  comment: (row, word, { text }) => ({
    cells: [HEADER, row],
    comments: [{ position: { row: 1, column: 3 }, text: `${word} ${text}` }],
  }),
};

/** Words of ours that spare a question when they stand alone. Beside one that we do not know, they must not. */
const EVERYDAY =
  'level step class type unit line setting tier size current supplied rx receiver noise allowance margin max total'.split(
    ' ',
  );
/** These have one sense, but spare a bare number only in a label that is known whole. */
const TELLING = 'version serial temperature battery sensitivity isolation limit'.split(' ');
const label = fc.oneof(
  nonsense,
  fc.tuple(nonsense, fc.constantFrom(...EVERYDAY)).map(([ours, known]) => `${ours} ${known}`),
  fc.tuple(nonsense, fc.constantFrom(...EVERYDAY)).map(([ours, known]) => `${known} ${ours}`),
);

/** A device that fails by a tenth of a dB or more, with a part of its power taken out of its row. */
const failing = fc
  .record({
    overDb: fc.integer({ min: 1, max: 4 }),
    gainDbi: fc.integer({ min: -2, max: 12 }),
    mhz: fc.constantFrom(2412, 2462),
    word: label,
    part,
  })
  .map(({ overDb, gainDbi, mhz, word, part }) => ({
    row: [
      '2.4 GHz',
      '802.11n',
      mhz,
      Number((LIMIT_DBM + overDb / 10 - gainDbi - part.db).toFixed(2)),
      gainDbi,
    ],
    word,
    part,
  }));

describe.each(Object.keys(PLACES))('a failing device with part of its power in a %s', (place) => {
  it('is never cleared', () =>
    fc.assert(
      fc.property(failing, ({ row, word, part }) => {
        const { cells, comments } = PLACES[place](row, word, part);
        // Without that part it passes, so only the part can stop it.
        expect(fromCommand([HEADER, row]).result).toBe('PASS');
        expect(['OPEN QUESTION', 'FAIL']).toContain(fromCommand(cells, comments).result);
        if (!comments) expect(['OPEN QUESTION', 'FAIL']).toContain(exposure(rangeOf(cells), 20).result);
      }),
      seeded(250),
    ));
});

it.each(TELLING)('does not let "%s" spare a bare number under a word that follows it', (known) => {
  const row = ['2.4 GHz', '802.11n', 2412, 27, 6];
  for (const place of ['column', 'line', 'line under the table']) {
    const { cells } = PLACES[place](row, `${known} zorvub`, { value: 6, unit: '' });
    expect([place, fromCommand(cells).result]).toEqual([place, 'OPEN QUESTION']);
  }
});

it.each([
  'Total = P + 10 log N, where N = 4',
  'Antennas of up to 12 dBi are permitted',
  'Output power is limited to 33 dBm',
  'Rx/Tx antennas: 4',
  'Figures for 1 of 4 co-located transmitters',
  'Margin: 5 dB',
  '※空中線電力は１ＭＨｚあたりの値',
  'Two units are fitted; three channels run simultaneously',
])('is not cleared beside "%s"', (note) => {
  const cells = [HEADER, ['2.4 GHz', '802.11n', 2412, 27, 6], [], [note]];
  expect(['OPEN QUESTION', 'FAIL']).toContain(fromCommand(cells).result);
});

it.each([
  ['Tx path no.', 4],
  ['Production margin (+)', 5],
  ['Margin (dB)', 5],
  ['Power class upper limit', 33],
  ['Power class upper limit (dBm)', 33],
  ['Rise at high supply', 5],
  ['Card slots', 4],
])('is not cleared with a column "%s" of %d', (header, value) => {
  const cells = [
    [...HEADER, header],
    ['2.4 GHz', '802.11n', 2412, 27, 6, value],
  ];
  expect(['OPEN QUESTION', 'FAIL']).toContain(fromCommand(cells).result);
  expect(['OPEN QUESTION', 'FAIL']).toContain(exposure(cells, 20).result);
});

it.each([
  // 10·log(1 ÷ 0.397) is 4.0 dB.
  ['Margin (dB)', 4],
  ['Limit (dBm)', 30],
  ['MPE limit', 1],
  ['Power setting', 20],
  ['Hardware version', 3],
  ['Antenna type', 'PA-5X'],
])('asks nothing about a column "%s" of %s', (header, value) => {
  const cells = [
    [...HEADER, header],
    ['2.4 GHz', '802.11n', 2412, 27, 6, value],
  ];
  expect(fromCommand(cells)).toMatchObject({ result: 'PASS', questions: 0 });
});

/** Tables that use every column which raises exposure. */
const EXTRAS = {
  'Tolerance (dB)': fc.constantFrom(1, 1.5, 2),
  Chains: fc.constantFrom(2, 3, 4),
  Radios: fc.constantFrom(2, 3),
  'Beamforming gain (dB)': fc.constantFrom(3, 4.77),
  Reflection: fc.constantFrom('ground', 'Yes', 2.56, 4),
  'Max tune-up power (dBm)': fc.constantFrom(26, 27.5),
  'EIRP (dBm)': fc.constantFrom(33, 34.5),
  'Cable loss (dB)': fc.constantFrom(0.5, 2),
  'Duty cycle (%)': fc.constantFrom(25, 50),
  'Distance (cm)': fc.constantFrom(21, 30),
};
const ROWS = [
  ['2.4 GHz', '802.11b', 2412, 'Main radio'],
  ['2.4 GHz', '802.11g', 2437, 'Scanner'],
  ['5 GHz', '802.11a', 5745, 'Main radio'],
  ['900 MHz', 'LoRa', 915, 'Sensor link'],
];
const table = fc
  .record({
    rows: fc.subarray(ROWS, { minLength: 1 }),
    hasTransmitter: fc.boolean(),
    extras: fc.subarray(Object.keys(EXTRAS), { maxLength: 3 }),
  })
  .chain(({ rows, hasTransmitter, extras }) =>
    fc
      .tuple(
        ...rows.map(() =>
          fc.tuple(
            fc.integer({ min: 10, max: 25 }),
            fc.integer({ min: 1, max: 6 }),
            ...extras.map((name) => EXTRAS[name]),
          ),
        ),
      )
      .map((figures) => [
        [
          'Band',
          'Mode',
          'Frequency (MHz)',
          ...(hasTransmitter ? ['Transmitter'] : []),
          'Power (dBm)',
          'Gain (dBi)',
          ...extras,
        ],
        ...rows.map((row, index) => [...row.slice(0, hasTransmitter ? 4 : 3), ...figures[index]]),
      ]),
  );

/** One header's words are replaced. Its unit stays, or goes too. */
const garbled = fc.tuple(table, fc.nat(), nonsense, fc.boolean()).map(([cells, at, word, keepsUnit]) => {
  const column = at % cells[0].length;
  const header = cells[0].map((text, index) =>
    index === column ? `${word}${keepsUnit ? (/ \(.*\)/.exec(text)?.[0] ?? '') : ''}` : text,
  );
  return { cells, changed: [header, ...cells.slice(1)] };
});

it('never gives a lower sum without a question when a label is nonsense', () =>
  fc.assert(
    fc.property(garbled, ({ cells, changed }) => {
      const [before, after] = [fromCommand(cells), fromCommand(changed)];
      expect(before.result).not.toBe('refused');
      if (after.result !== 'refused' && after.questions === 0)
        expect(after.sum).toBeGreaterThanOrEqual(before.sum * (1 - 1e-9));
    }),
    seeded(600),
  ));

const HARMLESS = [
  (word) => [`${word} (V)`, (row) => 3.3 + row],
  (word) => [`${word} (°C)`, (row) => 23 + row],
  (word) => [`${word} (Mbps)`, (row) => 6 * row],
  (word) => [word, (row) => `2025-05-0${row}`],
  (word) => [word, (row) => 24110350 + 7 * row],
  (word) => [word, () => '12 V, 24 W'],
];

it('changes nothing for harmless columns', () =>
  fc.assert(
    fc.property(
      table,
      fc.array(fc.tuple(fc.constantFrom(...HARMLESS), nonsense), { minLength: 1, maxLength: 3 }),
      (cells, added) => {
        const columns = added.map(([make, word]) => make(word) as any);
        const wider = cells.map((values, row) => [
          ...values,
          ...columns.map(([header, valueAt]) => (row === 0 ? header : valueAt(row))),
        ]);
        expect(fromCommand(wider)).toEqual(fromCommand(cells));
        expect(exposure(wider, 20).result).toBe(exposure(cells, 20).result);
      },
    ),
    seeded(200),
  ));

/** Lines that the command reads, and that a function can only ask about. */
const LINES = [
  ['Tune-up tolerance is 2 dB'],
  ['Ground reflection is included'],
  ['Reflection factor', 4],
  ['Number of antennas', 4],
  ['Beamforming gain (dB)', 6],
  ['All radios transmit at the same time'],
  ['S = 33.4 ERP / R2'],
];

it('clears nothing in a function that the command does not', () =>
  fc.assert(
    fc.property(
      garbled,
      fc.boolean(),
      fc.subarray(LINES, { maxLength: 2 }),
      fc.boolean(),
      ({ cells, changed }, isGarbled, lines, isAbove) => {
        const own = isGarbled ? changed : cells;
        const all = isAbove ? [...lines, [], ...own] : [...own, [], ...lines];
        if (isCleared(exposure(rangeOf(all), 20))) expect(fromCommand(all).result).toMatch(/^(PASS|EXEMPT)$/);
      },
    ),
    seeded(800),
  ));
