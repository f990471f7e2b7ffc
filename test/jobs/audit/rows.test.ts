/** A result is held to all that stands on its row. The figures are worked out here, apart from the audit. */
import fc from 'fast-check';
import { planLive } from '../../../src/jobs/audit/live/make-live';
import { seeded } from '../../support/arbitraries';
import { auditSheets, sheetOf, statusesIn } from '../../support/audits';
import { at } from '../../support/workbooks';

const ROWS = [
  ['802.11b', 2412, 22.77, 6.2],
  ['802.11g', 2437, 24.57, 4.7],
  ['802.11n', 2462, 25.71, 4.5],
] as const;
const HEAD = 'Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|EIRP (dBm)|Density at 20 cm (mW/cm2)|Result';

/** `offDb` is added to each row's results, and `cells` stand in a last column. */
const table = ({ header = '', cells = [], offDb = [], names = [], below = '' }: any) =>
  sheetOf(
    [
      `${HEAD}|${header}`,
      ...ROWS.map(([mode, mhz, dbm, dbi], row) => {
        const eirpDbm = dbm + dbi + (offDb[row] ?? 0);
        const density = 10 ** (eirpDbm / 10) / (4 * Math.PI * 400);
        const results = [eirpDbm.toFixed(2), density.toFixed(5), density > 1 ? 'Fail' : 'Pass'];
        return [names[row] ?? mode, mhz, dbm, dbi, ...results, cells[row] ?? ''].join('|');
      }),
      below,
    ].join(';'),
  );
const statuses = (options) => statusesIn(auditSheets([table(options)]));
const ofRow = (status, row) => ['E', 'F', 'G'].map((column) => status[column + row]);

/** Such as "Bafelo". No vocabulary has it. */
const madeUp = fc
  .array(fc.constantFrom('ba', 'fe', 'lo', 'zu', 'wi', 'jo'), { minLength: 3, maxLength: 4 })
  .map((parts) => `Q${parts.join('')}`);

describe('a figure that every row leaves out', () => {
  it('is a query under any name', () =>
    fc.assert(
      fc.property(madeUp, fc.constantFrom(' (dB)', '', ' gain (dBi)', ' (%)'), (word, unit) => {
        const status = statuses({ header: word + unit, cells: [4, 6, 3] });
        expect([status.E2, status.F3, status.E4]).toEqual(['query', 'query', 'query']);
      }),
      seeded(30),
    ));

  it('is named, and leaves open only the pass that it could overturn', () => {
    // 0.157, 0.168 and 0.209 of the limit, with 4, 9 and 3 dB more.
    const audit = auditSheets([table({ header: 'Quillon (dB)', cells: [4, 9, 3] })]);
    const status = statusesIn(audit);
    expect([status.G2, status.G3, status.G4]).toEqual(['right', 'query', 'right']);
    expect(audit.queries[0].reason).toBe(
      'It leaves out H2 ("Quillon (dB)"), which could raise the exposure.',
    );
  });

  it.each([
    ['a count in a remark', { header: 'Remark', cells: ['', '4TX'] }, ['query', 'query', 'right']],
    ['a level in a name', { names: [undefined, 'OFDM, +5 dB'] }, ['query', 'query', 'right']],
    ['a nearer distance', { header: 'Remark', cells: ['', 'at 5 cm'] }, ['right', 'query', 'query']],
    [
      'a level in a marked note',
      { names: [undefined, 'OFDM*'], below: ';* has a 3 dB quillon' },
      ['query', 'query', 'right'],
    ],
  ])('may be %s', (_, options, expected) => {
    const status = statuses(options);
    expect([ofRow(status, 2), ofRow(status, 3)]).toEqual([['right', 'right', 'right'], expected]);
  });

  it.each([
    ['Quillon (dB) [unused]', [4, 6, 3]],
    ['Quillon (dB)', [0, 0, 0]],
    ['Quillon', [1, 6, 11]],
    ['Temperature (°C)', [23, 24, 23]],
    ['Return loss (dB)', [9.5, 11, 14]],
    ['Data rate (Mbps)', [1, 6, 6.5]],
  ])('does no harm under "%s" as %j', (header, cells) =>
    expect(new Set(Object.values(statuses({ header, cells })))).toEqual(new Set(['right'])),
  );

  it('is not held by a power that is only called the maximum', () => {
    const text = 'Max power (dBm)|Tolerance (dB)|Gain (dBi)|EIRP (dBm);20.5|1|3|23.50;18.2|1.5|3|21.20';
    expect(statusesIn(auditSheets([sheetOf(text)]))).toEqual({ D2: 'query', D3: 'query' });
  });

  it('is settled for the later steps by an answer on the first', () => {
    const answers = new Map([['S!E2', 'right']]);
    const audit = auditSheets([table({ header: 'Quillon (dB)', cells: [9, 9, 9] })], { answers });
    expect(ofRow(statusesIn(audit), 2)).toEqual(['right', 'right', 'right']);
  });
});

it.each([
  ['Cable loss (dB)', 'right'],
  ['Quillon (dB) [loss]', 'right'],
  ['Return loss (dB)', 'query'],
  ['Quillon loss (dB)', 'query'],
])('calls a column that takes "%s" off the power %s', (header, expected) => {
  const status = statuses({ header, cells: [1.5, 2.2, 3.1], offDb: [-1.5, -2.2, -3.1] });
  expect([status.E2, status.E3, status.E4]).toEqual([expected, expected, expected]);
});

describe('a row that departs from its column', () => {
  const offDb = [0, 1.7, 0];

  it('is wrong where nothing else sets it apart', () =>
    expect(statuses({ offDb, header: 'Remark', cells: ['indoor', 'indoor', 'indoor'] }).E3).toBe('wrong'));

  it('is a query beside any remark, whichever way it departs, and is not changed', () =>
    fc.assert(
      fc.property(madeUp, fc.constantFrom(-4.3, -1.7, 1.7, 4.3), fc.nat(4), (word, db, where) => {
        const sheet = table({
          offDb: [0, db, 0],
          ...[
            { header: 'Remark', cells: ['', word] },
            { header: 'Use', cells: ['indoor', `indoor ${word}`, 'indoor'] },
            { names: [undefined, `802.11g ${word}`] },
            { names: [undefined, '802.11g (1)'], below: `;(1) ${word}` },
            { below: `;802.11g has a ${word}` },
          ][where],
        });
        const audit = auditSheets([sheet]);
        const corrected = planLive({ sheets: [sheet] }, audit).edits.filter(({ corrects }) => corrects);
        expect([statusesIn(audit).E3, audit.findings, corrected]).toEqual(['query', [], []]);
      }),
      seeded(40),
    ));

  it.each([
    ['the number of a note', table({ offDb, header: 'Note', cells: ['', 1] }), 'H3'],
    ['a note whose figure fits', table({ offDb, below: ';One mode is 1.7 dB up' }), 'A6'],
    ['a comment', { ...table({ offDb }), comments: [{ position: at('C3'), text: 'See the log' }] }, 'C3'],
  ])('is a query beside %s', (_, sheet, cell) =>
    expect(auditSheets([sheet]).queries[0].reason).toMatch(
      new RegExp(`${cell} .* may explain the difference`),
    ),
  );
});

// 47 CFR 1.1310 gives f/1500: 0.61 at 915 MHz, and 0.466 at 699 MHz.
it.each([
  [915, '1', 'wrong'],
  [699, '0.5', 'query'],
  [915, '0.6', 'right'],
])('calls a limit at %d MHz that is rounded to %s %s', (mhz, limit, expected) => {
  const text = `Frequency (MHz)|EIRP (mW)|Density at 20 cm (mW/cm2)|Limit (mW/cm2);2437|200|0.0398|1;${mhz}|400|0.0796|${limit};2440|100|0.0199|1`;
  expect(statusesIn(auditSheets([sheetOf(text)])).D3).toBe(expected);
});

describe('a label that only sounds like a power', () => {
  it('does not hide a factor that the column leaves out', () =>
    expect(statuses({ header: 'Quillon coefficient (power)', cells: [2.56, 2.56, 2.56] }).F2).toBe('query'));

  it('does not let the one row that takes it be corrected', () =>
    expect(statuses({ header: 'Tune-up added (dB)', cells: ['', 1], offDb: [0, 1] }).E3).toBe('query'));
});

it('lowers no figure beside one that nothing uses', () => {
  const cells = [21.5, 23.5, 24.5];
  expect(statuses({ offDb: [0, 1.7] }).E3).toBe('wrong');
  expect(statuses({ header: 'Measured power (dBm)', cells, offDb: [0, 1.7] }).E3).toBe('query');
  expect(statuses({ header: 'Measured power (dBm)', cells, offDb: [0, -1.7] }).E3).toBe('wrong');
});

it('does not call right a row that leaves out what the rest of its column takes from the title', () => {
  const sheet = sheetOf(
    'S = 33.4 ERP / R2 (OET-65 formula 9);Band|ERP (W)|R (m)|Power Density (µW/cm2);850 MHz cellular|44.25|19.6|3.85;700 MHz LTE|15.3|19.6|0.52;1900 MHz PCS|30.6|19.6|2.66',
  );
  expect(statusesIn(auditSheets([sheet]))).toEqual({ D3: 'right', D4: 'query', D5: 'right' });
});
