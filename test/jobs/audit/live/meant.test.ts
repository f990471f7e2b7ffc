import fc from 'fast-check';
import { auditBook } from '../../../../src/jobs/audit';
import { planLive } from '../../../../src/jobs/audit/live/make-live';
import { cellName } from '../../../../src/sheet/address';
import { Calculator } from '../../../../src/sheet/formula/calculator';
import { cellAt, setCell } from '../../../../src/sheet/sheet';
import { seeded } from '../../../support/arbitraries';
import { sheetOf, statusesIn } from '../../../support/audits';
import { cellsOf, changedSheet, expectedOn, inputOf, textOf } from '../../../support/live-sheets';
import { at } from '../../../support/workbooks';

function live(sheet, ...declined) {
  const book = { sheets: [typeof sheet === 'string' ? sheetOf(sheet) : sheet] };
  const audit = auditBook(book);
  const plan = planLive(book, audit, new Set(declined.map((cell) => `S!${cell}`)));
  const byCell = (items, of) => Object.fromEntries(items.map((one) => [cellName(one.position), of(one)]));
  return {
    sheet: plan.book.sheets[0],
    statuses: statusesIn(audit),
    formulas: byCell(plan.edits, ({ formula }) => formula),
    kept: byCell(plan.kept, ({ reason }) => reason),
    /** The value of each cell once `typed` has been typed. */
    after(typed) {
      for (const [cell, value] of Object.entries<any>(typed))
        setCell(plan.book.sheets[0], at(cell), { value });
      const calculator = new Calculator(plan.book);
      return (cell) => calculator.valueAt(plan.book.sheets[0], at(cell));
    },
  };
}

it('follows any one input to every result and verdict of a generated sheet', () => {
  fc.assert(
    fc.property(changedSheet, ({ sheet, change, changed }) => {
      const valueOf = live(textOf(cellsOf(sheet))).after({ [inputOf(sheet, change)]: change.value });
      const expected = expectedOn(changed);
      expect(Object.fromEntries(Object.keys(expected).map((cell) => [cell, valueOf(cell)]))).toEqual(
        expected,
      );
    }),
    seeded(150),
  );
});

const HEAD =
  'Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|Power density at 20 cm (mW/cm2)|Limit (mW/cm2)|Result';
const TABLE = `${HEAD};802.11b|2437|24.5|6|0.2232|1|Pass;802.11g|2437|23|6|0.1580|1|Pass;LoRa|915|22|2|0.0500|0.61|Pass`;
const POWERS =
  'Mode|Frequency (MHz)|Power (dBm);802.11b|2412|18.21;802.11b|2437|18.55;802.11g|2412|17.1;BLE|2402|4.3;BLE|2440|5.12';
const densityAt20Cm = (eirpDbm) => expect.closeTo(10 ** (eirpDbm / 10) / (4 * Math.PI * 400), 6);

describe('a worst case', () => {
  it('is the highest of its column, and its verdict follows any row', () => {
    const { formulas, after } = live(
      'Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|EIRP (mW)|Power density at 20 cm (mW/cm2)|Limit (mW/cm2)|Result;802.11b|2437|24.5|6|1122.02|0.2232|1|Pass;802.11g|2437|23|6|794.33|0.1580|1|Pass;802.11n|2437|22|6|630.96|0.1255|1|Pass;;Worst-case EIRP (mW)|1122.02;Worst-case power density (mW/cm2)|0.2232;Verdict|Pass',
    );
    expect([formulas.B6, formulas.B7]).toEqual(['MAX(E2:E4)', 'MAX(F2:F4)']);
    expect(['B6', 'B7', 'B8'].map(after({ C4: 33 }))).toEqual([
      expect.closeTo(7943.28, 1),
      densityAt20Cm(39),
      'Fail',
    ]);
  });

  it.each([
    ['a line', `${TABLE};;Highest density (mW/cm2)|0.2232;Limit (mW/cm2)|1;Verdict|Pass`, 'B8'],
    ['a row', `${TABLE};Max||||0.2232|1|Pass`, 'G5'],
    ['a row with no limit', `${TABLE};Worst case||||0.2232||Pass`, 'G5'],
    ['a row with inputs', `${TABLE};Worst case|2437|24.5|6|0.2232|1|Pass`, 'G5'],
  ])('in %s fails once a row is over its own, lower limit', (_, text, verdict) => {
    // 0.792 mW/cm², within the limit of 1 and over that of 0.61.
    expect(live(text).after({ C4: 34 })(verdict)).toBe('Fail');
    expect(live(text).after({ C3: 30 })(verdict)).toBe('Pass');
  });

  it('is in question as a pass while a row is over its own limit', () => {
    const text = `${HEAD};802.11b|2437|30.5|6|0.8886|1|Pass;LoRa|915|34|2|0.7920|0.61|Fail;;Max density (mW/cm2)|0.8886;Limit (mW/cm2)|1;Verdict|Pass`;
    expect(live(text).statuses.B7).toBe('query');
  });

  it.each([
    [`${TABLE};Worst case|2437|23|6|0.1580|1|Pass`, 'E5'],
    [`${TABLE};Worst case||||0.0500`, 'E5'],
    [`${TABLE};;Worst-case power (dBm)|23`, 'B6'],
    [`${TABLE};;Radio|Power density (mW/cm2);WLAN|0.1580;LoRa|0.0500`, 'B7'],
  ])('is a query where another row is worse: %s', (text, cell) => {
    expect(live(text).statuses[cell]).toBe('query');
  });

  it('reaches over every table of its quantity', () => {
    const second =
      'Band|Frequency (MHz)|Power (dBm)|Gain (dBi)|PD at 20 cm (mW/cm2);LTE B2|1850|23|1|0.0500;LTE B4|1710|23|2|0.0629';
    const { after } = live(`${TABLE};;${second};;Worst-case power density (mW/cm2)|0.2232`);
    expect(after({ C7: 36 })('B10')).toEqual(densityAt20Cm(37));
  });

  it('stays within its table where each table has its own', () => {
    const second = `${HEAD};LTE B2|1850|23|1|0.0500|1|Pass;LTE B4|1710|30|2|0.3153|1|Pass`;
    const line = 'Max power density (mW/cm2)';
    const { formulas } = live(`${TABLE};;${line}|0.2232;;${second};;${line}|0.3153`);
    expect([formulas.B6, formulas.B12]).toEqual(['MAX(E2:E4)', 'MAX(E9:E10)']);
  });

  it('of a radio’s channels feeds its row in a summary', () => {
    const { formulas } = live(
      `${POWERS};;Radio|Frequency (MHz)|Max power (dBm)|Gain (dBi)|Power density at 20 cm (mW/cm2);WLAN|2437|18.55|3|0.0284;BLE|2440|5.12|3|0.00129`,
    );
    expect([formulas.C9, formulas.C10]).toEqual(['MAX(C2:C4)', 'MAX(C5:C6)']);
  });

  it('that is not printed is taken inside the formula', () => {
    const { after } = live(
      `${POWERS};;Antenna gain (dBi)|3;Distance (cm)|20;Power density (mW/cm2)|0.0284;Limit (mW/cm2)|1;Result|Pass`,
    );
    expect(['B10', 'B12'].map(after({ C4: 35 }))).toEqual([densityAt20Cm(38), 'Fail']);
  });

  it('stands for the blank rows below its cell', () => {
    const { after } = live(
      'Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|Power density at 20 cm (mW/cm2);802.11b|2412|18.55|3|0.0284;|2437|18.21||;|2462|17||;BLE|2402|4.3|3|0.00129;|2440|5.12||',
    );
    expect(['E2', 'E5'].map(after({ C4: 30 }))).toEqual([densityAt20Cm(33), densityAt20Cm(8.12)]);
  });

  it('that stays typed is still the highest inside a later formula', () => {
    const { after, kept } = live(
      `${TABLE};;Worst-case power density|0.2232 mW/cm2;Limit (mW/cm2)|1;Ratio|0.2232`,
    );
    expect(kept.B6).toMatch(/would lose the unit/);
    expect(after({ C3: 30 })('B8')).toEqual(densityAt20Cm(36));
  });

  it('that refers to one row is made the highest, once', () => {
    const sheet = sheetOf(`${TABLE};;Worst-case power density (mW/cm2)|0.2232`);
    setCell(sheet, at('B6'), { ...cellAt(sheet, at('B6')), formula: 'E2' });
    const first = live(sheet);
    expect([first.formulas.B6, live(first.sheet).formulas.B6]).toEqual(['MAX(E2:E4)', undefined]);
  });

  it('is not made of a figure that repeats some other row', () => {
    const { formulas, kept } = live(`${TABLE};;Power density (mW/cm2)|0.1580`);
    expect([formulas.B6, kept.B6]).toEqual([
      undefined,
      'it takes E3, and we cannot tell which rows that stands for.',
    ]);
  });

  it.each([
    ['another radio’s power', 'Bluetooth power (dBm)|24.5'],
    ['a power that is only near the highest', 'Max power (dBm)|25'],
  ])('is not made of %s', (_, line) => {
    expect(live(`${TABLE};;${line}`).formulas.B6).toBeUndefined();
  });
});

it('adds the worst of each radio in a column of totals', () => {
  const { formulas } = live(
    'Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|Power density at 20 cm (mW/cm2)|Limit (mW/cm2)|Ratio|Sum of ratios;802.11b|2437|24.5|6|0.2232|1|0.2232|0.3052;802.11g|2437|23|6|0.1580|1|0.1580|;LoRa|915|22|2|0.0500|0.61|0.0819|',
  );
  expect(formulas.H2).toBe('SUM(MAX(G2:G3),G4)');
});

describe('a verdict', () => {
  it.each([
    ['in a row', TABLE, 'E2', 'F2', 'G2'],
    ['beside a density that stays typed', TABLE.replace('0.2232', '0.225'), 'E2', 'F2', 'G2'],
    [
      'in a block',
      'Frequency (MHz)|2437;Power (dBm)|24.5;Gain (dBi)|6;Distance (cm)|20;Power density (mW/cm2)|0.2232;Limit (mW/cm2)|1;Result|Pass',
      'B5',
      'B6',
      'B7',
    ],
    [
      'beside a ratio',
      'Frequency (MHz)|Power (dBm)|Gain (dBi)|Distance (cm)|Power density (mW/cm2)|Limit (mW/cm2)|Ratio|Result;2437|24.5|6|20|0.2232|1|0.2232|Pass',
      'E2',
      'F2',
      'H2',
    ],
    [
      'beside the limit of a rule',
      'Frequency (GHz)|Max power (mW)|Distance (mm)|Calculated value|SAR exclusion limit|Result;2.48|5|5|1.575|3.0|Pass;2.402|4|5|1.240|3.0|Pass',
      'D2',
      'E2',
      'F2',
    ],
  ])('%s follows a figure or a limit that is typed over', (_, text, figure, limit, verdict) => {
    expect(live(text).after({})(verdict)).toBe('Pass');
    expect(live(text).after({ [figure]: 4 })(verdict)).toBe('Fail');
    expect(live(text).after({ [limit]: 0.1 })(verdict)).toBe('Fail');
    expect(live(text).after({ [figure]: 4, [limit]: 7.5 })(verdict)).toBe('Pass');
  });
});

it('works later cells out from a figure whose correction is declined', () => {
  const text =
    'Mode|Power (dBm)|Gain (dBi)|EIRP (dBm)|Power density at 20 cm (mW/cm2);802.11a|20|3|23|0.03969;802.11b|21|3|24|0.04997;802.11g|22|3|25|0.06291;802.11n|23|3|23|0.03969';
  expect(live(text).after({})('E5')).toEqual(densityAt20Cm(26));
  const { formulas, kept, after } = live(text, 'D5');
  expect([formulas.D5, kept.D5]).toEqual([
    undefined,
    'it should be 26 dBm, but that correction was declined.',
  ]);
  expect([after({})('E5'), after({ D5: 30 })('E5')]).toEqual([densityAt20Cm(23), densityAt20Cm(30)]);
});

it('keeps each table’s total to its own rows', () => {
  const table = (rows, total) =>
    `Mode|Frequency (MHz)|EIRP (dBm)|Distance (cm)|Ratio;${rows};Total||||${total}`;
  const { formulas } = live(
    `${table('WLAN|2412|20|20|0.01989;BLE|2402|10|20|0.00199', 0.02188)};;${table('WLAN|2412|30|20|0.19894;BLE|2402|13|20|0.00397', 0.20291)}`,
  );
  expect([formulas.E4, formulas.E9]).toEqual(['SUM(E2:E3)', 'SUM(E7:E8)']);
});

const RATIOS =
  'Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|Distance (cm)|Power density (mW/cm2)|Limit (mW/cm2)|Ratio';
const TWO_RADIOS = `${RATIOS};LTE B2|1880|25|3|20|0.1255|1.000|0.1255;LTE B12|707|20|1|20|0.0250|0.471|0.0531;802.11b|2437|19|2|20|0.0250|1.000|0.0250;802.11a|5500|16|4|20|0.0199|1.000|0.0199`;
const block = (mhz, dbm, dbi, density, limit, ratio) =>
  `Frequency (MHz)|${mhz};Power (dBm)|${dbm};Antenna gain (dBi)|${dbi};Distance (cm)|20;Power density (mW/cm2)|${density};Limit (mW/cm2)|${limit};Ratio|${ratio};;`;
const BLOCKS =
  block(915, 22, 2, '0.0500', 0.61, 0.0819) +
  block(2437, 19, 3, 0.0315, 1, 0.0315) +
  block(2440, -4, 1, 0.0001, 1, 0.0001);
const ratioAt20Cm = (eirpDbm, mhz) => 10 ** (eirpDbm / 10) / (4 * Math.PI * 400) / Math.min(mhz / 1500, 1);

const ANTENNAS = 'Antenna|Gain (dBi);Dipole|2.0;Patch|5.5;Chip|0.5';
const WITH_PATCH =
  'Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|Distance (cm)|Power density (mW/cm2)|Limit (mW/cm2)|Result;Normal|2440|20|5.5|20|0.0706|1.000|Pass;Boost|2440|23|5.5|20|0.1408|1.000|Pass';

it.each([
  [
    'the last block in a total',
    `${BLOCKS}Sum of ratios|0.114`,
    { B18: 35 },
    'B25',
    ratioAt20Cm(24, 915) + ratioAt20Cm(22, 2437) + ratioAt20Cm(36, 2440),
  ],
  [
    'the last block in a worst case',
    `${BLOCKS}Worst single ratio|0.0819`,
    { B18: 35 },
    'B25',
    ratioAt20Cm(36, 2440),
  ],
  [
    'a radio’s own rows, though another’s has the same figure',
    `${TWO_RADIOS};;Radio|Power density (mW/cm2)|Limit (mW/cm2)|Ratio;WWAN|0.1255|1.000|0.1255;WLAN|0.0250|1.000|0.0250;Sum|||0.1506`,
    { C4: 34 },
    'D10',
    ratioAt20Cm(28, 1880) + ratioAt20Cm(36, 2437),
  ],
  [
    'each row’s own limit in a sum along a row',
    `${TWO_RADIOS};;WWAN power density (mW/cm2)|WWAN limit (mW/cm2)|WLAN power density (mW/cm2)|WLAN limit (mW/cm2)|Sum of ratios;0.1255|1.000|0.0250|1.000|0.1506`,
    { C3: 30 },
    'E8',
    ratioAt20Cm(31, 707) + ratioAt20Cm(21, 2437),
  ],
  [
    'the rows that a combination names',
    `${TWO_RADIOS};;Simultaneous transmission|Sum of ratios;LTE + WLAN 2.4G|0.1506;LTE + WLAN 5G|0.1454`,
    { C3: 30, C4: 30 },
    'B9',
    ratioAt20Cm(31, 707) + ratioAt20Cm(20, 5500),
  ],
  [
    'each row’s own limit in a margin',
    `${TWO_RADIOS};;Worst-case margin (mW/cm2)|0.4463`,
    { C4: 35 },
    'B7',
    1 - ratioAt20Cm(37, 2437),
  ],
  [
    'every row in a closing row with an unknown name',
    `${TWO_RADIOS};Ungünstigster Fall|||||0.1255`,
    { C4: 35 },
    'F6',
    ratioAt20Cm(37, 2437),
  ],
  [
    'each antenna’s own power, though the two are equal',
    'Frequency (MHz)|Ant 1 power (dBm)|Ant 2 power (dBm)|Gain (dBi)|Distance (cm)|Ant 1 power density (mW/cm2)|Ant 2 power density (mW/cm2)|Total power density (mW/cm2);2437|19|19|3|20|0.0315|0.0315|0.0631',
    { B2: 30 },
    'H2',
    ratioAt20Cm(33, 2437) + ratioAt20Cm(22, 2437),
  ],
  [
    'any antenna to the rows that copy the highest gain',
    `${ANTENNAS};Max gain (dBi)|5.5;;${WITH_PATCH}`,
    { B2: 15 },
    'F9',
    ratioAt20Cm(38, 2440),
  ],
  [
    'any antenna to the rows that take the highest gain, with no line between',
    `${ANTENNAS};;${WITH_PATCH}`,
    { B2: 15 },
    'F8',
    ratioAt20Cm(38, 2440),
  ],
  [
    'a column of ratios with an unknown name',
    TWO_RADIOS.replace('Ratio', 'Verhältnis'),
    { C3: 30 },
    'H3',
    ratioAt20Cm(31, 707),
  ],
])('follows %s', (_, text, typed, cell, expected) =>
  expect(live(text).after(typed)(cell)).toBeCloseTo(expected, 6),
);

it.each([
  [
    'a verdict on a figure in a sentence',
    'WLAN + LTE: 0.0250 + 0.1255 = 0.1505 < 1;Result|Pass',
    'B8',
    /inside a text/,
  ],
  ['a worst case that names no quantity', 'Worst case|0.1255', 'B7', /may repeat F2 or H2/],
  ['a figure whose label says nothing that we know', 'Quillon reserve (dB)|9.01', 'B7', /If it is a result/],
  ['a figure whose label misleads', 'Sub-GHz radio ratio|0.0532', 'B7', /If it is a result/],
  ['a verdict in another language', 'Ergebnis|Bestanden', 'B7', /Bestanden/],
])('lists %s as still typed', (_, lines, cell, reason) => {
  const { formulas, kept } = live(`${TWO_RADIOS};;${lines}`);
  expect([formulas[cell], kept[cell]]).toEqual([undefined, expect.stringMatching(reason)]);
});

it('lists a column of results that it cannot place once, and no column that only describes the rows', () => {
  const { kept } = live(
    'Mode|Channel|Rate (Mbps)|Frequency (MHz)|Power (dBm)|Gain (dBi)|Power density at 20 cm (mW/cm2)|Quillon index;802.11b|6|5.5|2437|24.5|6|0.2232|7.41;802.11g|11|54|2462|23|6|0.1580|3.77',
  );
  expect(kept).toEqual({ H2: expect.stringMatching(/1 more under "Quillon index"/) });
});

it('lists the gains of rows that may each have their own antenna, and links none', () => {
  const { formulas, kept } = live(
    `${ANTENNAS};;${WITH_PATCH.replace('20|5.5|20|0.0706', '20|2.0|20|0.0315')}`,
  );
  expect([formulas.D7, formulas.D8, kept]).toEqual([
    undefined,
    undefined,
    { D7: expect.stringMatching(/may repeat B2/), D8: expect.stringMatching(/may repeat B3/) },
  ]);
});

it('lists an input above the table that its rows do not take', () =>
  expect(live(`Antenna gain (dBi)|5.5;;${WITH_PATCH}`).kept).toEqual({
    B1: expect.stringMatching(/changing it changes none/),
  }));
