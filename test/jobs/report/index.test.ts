import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { FCC, ICNIRP1998, ISED, RfError, STANDARDS } from '../../../src/engine';
import { newWorkbook } from '../../../src/formats/xlsx/add-sheet';
import { openWorkbook } from '../../../src/formats/xlsx/workbook';
import { readRadioTable } from '../../../src/input/radio-table';
import { typedReport } from '../../../src/jobs/report';
import { ACCESS_POINT, GATEWAY, HANDHELD } from '../../../src/jobs/device/examples';
import { makeReviewerCopy } from '../../../src/jobs/share';
import { assessedTable } from '../../../src/reading/assessed-table';
import { ownReport } from '../../../src/reading/own-report';
import { withDetails } from '../../../src/reading/particulars';
import { radiosOn } from '../../../src/jobs/radios';
import { cellName } from '../../../src/sheet/address';
import { fillInResults } from '../../../src/sheet/formula/calculator';
import { cellAt, copyOf, forEachCell, setCell } from '../../../src/sheet/sheet';
import { figureText, seeded } from '../../support/arbitraries';
import { tableIn } from '../../support/functions';
import { pagesOf, reportBytes, standingAlone } from '../../support/report';
import { at, cellsFrom, partsOf, sheetIn, workbookOf } from '../../support/workbooks';

const options = { distanceCm: 20, standards: [FCC], population: 'general' } as const;
const layoutOf = (table, own = {}) => typedReport(readRadioTable(table), { ...options, ...own });
const sheetOf = (rows, more = {}) =>
  openWorkbook(workbookOf({ Lab: { ...cellsFrom(rows), ...more } })).sheets[0];
const valuesOf = (row, ...headers) => headers.map((header) => row[header].value);
const near = (value, digits = 3) => expect.closeTo(value, digits);

/** The first sheet, after typing in the last. */
function afterTyping(sheets, cells) {
  const copies = sheets.map(copyOf);
  for (const [name, value] of Object.entries<any>(cells)) setCell(copies.at(-1), at(name), { value });
  fillInResults({ sheets: copies });
  return copies[0];
}

const [accessPoint, gateway, handheld] = [ACCESS_POINT, GATEWAY, HANDHELD].map(standingAlone);

it('ships the same examples as files and in the pane', () => {
  expect(ACCESS_POINT.table).toEqual(tableIn('examples/access-point.csv'));
  expect(GATEWAY.table).toEqual(tableIn('examples/gateway.csv').slice(1));
  expect(HANDHELD.table).toEqual(tableIn('examples/handheld.csv').slice(1));
});

describe('the power of a row with several chains', () => {
  const saysAnywhere = (layout, words) =>
    layout.rows.flat().some((cell) => typeof cell?.value === 'string' && cell.value.includes(words));

  it('is stated for the access point, so that no note doubts it', () => {
    expect(saysAnywhere(accessPoint, 'may understate')).toBe(false);
    expect(Object.keys(pagesOf(accessPoint).radios[0])).toEqual([
      'Band',
      'Mode',
      'Frequency (MHz)',
      ...ACCESS_POINT.table[0].slice(3),
    ]);
  });

  // 100 mW at 20 cm is 0.019894 mW/cm².
  it.each([
    [['Power'], [20], 1, 'one radio, on all its chains', true],
    [['Total power'], [20], 1, 'one radio, on all its chains', false],
    [['Power', 'Chains'], [20, 2], 2, 'each chain where Chains is over 1', false],
  ])('is described as it was read under %j', (headers, cells, chains, words, isDoubted) => {
    const layout = layoutOf([
      ['Band', 'Mode', 'Gain', ...headers],
      ['5 GHz', '2x2 MIMO', 0, ...cells],
    ]);
    const { text, results } = pagesOf(layout);
    expect(text).toContain(words);
    expect([results.FCC.sum, saysAnywhere(layout, 'may understate')]).toEqual([
      near(chains * 0.019894, 5),
      isDoubted,
    ]);
  });
});

describe('what it prints', () => {
  it('gives the access point’s filed result, a line for every row, and its sum term by term', () => {
    const { results, text, tables } = pagesOf(accessPoint);
    expect(results).toEqual({ FCC: { result: 'PASS', sum: near(0.7961, 4), manualCm: 23 } });
    expect(tables('Route')[0]).toHaveLength(16);
    // 3 radios at 23.5 + 7.77 dBm are 4019.03 mW, over 4π·25² cm².
    expect(valuesOf(tables('Route')[0][3], 'Gain (dBi)', 'EIRP (mW)', 'Value', 'Limit', 'Result')).toEqual([
      7.77,
      near(4019.03, 2),
      near(0.5117, 4),
      1,
      'PASS',
    ]);
    for (const words of ['47 CFR 2.1091', '0.5117 + 0.2844 + 0.0000 = 0.7961 ≤ 1', 'at least 23 cm'])
      expect(text).toContain(words);
    expect(text).not.toMatch(/not read|UNCONFIRMED|CNR-102/);
  });

  it('gives Canada in W/m² and in French, and the EU in V/m as well', () => {
    const { tables, text } = pagesOf(gateway);
    // 26 dBm at 20 cm, against 0.02619·699^0.6834 W/m² and 1.375·√699 V/m.
    expect(valuesOf(tables('Route')[1][0], 'Value', 'Limit', 'Unit')).toEqual([
      near(0.792),
      near(2.302),
      'W/m²',
    ]);
    expect(valuesOf(tables('Limit (V/m)')[0][0], 'Field strength (V/m)', 'Limit (V/m)')).toEqual([
      near(17.28, 2),
      near(36.35, 2),
    ]);
    expect(text).toMatch(/CNR-102 d’ISDE.*non contrôlé.*au moins 20 cm/);
  });

  it('shows an exemption, with its clause and equation and without a chart', () => {
    const { results, text } = pagesOf(handheld);
    expect([results.FCC.result, results.ISED.result, handheld.chart]).toEqual([
      'EXEMPT',
      'EXEMPT',
      undefined,
    ]);
    expect(text).toMatch(/2\.1093 and 1\.1307\(b\)\(3\).*exempt from routine.*Pth = ERP20.*at least 10 mm/s);
    expect(text).not.toContain('S = EIRP');
  });

  it('gives the manual the distance of the strictest standard, and does not say that a failing product complies', () => {
    const { text } = pagesOf(
      layoutOf(ACCESS_POINT.table, { distanceCm: 25, maxRadios: 8, standards: [FCC, ISED] }),
    );
    expect(text).toMatch(/At 25 cm, the product exceeds a limit.*> 1.*at least 28 cm/s);
  });

  it('does not let the manual allow on the body what was cleared only for a limb', () => {
    // 3 W/kg is within the 4 W/kg of a limb, and over the 1.6 W/kg of the trunk.
    const table = [
      ['Band', 'Power', 'Gain', 'Body', 'Evaluated'],
      ['LTE Band 13', 23, 0, 'wrist', '3 W/kg'],
    ];
    const { text } = pagesOf(layoutOf(table, { distanceCm: 0, standards: [FCC, ISED] }));
    expect(text).toMatch(/only on a limb, and not on the head or trunk.*uniquement sur un membre/s);
    expect(text).not.toMatch(/against the body|contre le corps/);
  });

  it('gives no statement while a row has no route', () => {
    const table = [
      ['Band', 'Power', 'Gain'],
      ['BLE', 0, 1],
      ['NFC', 20, -30],
    ];
    const { results, text } = pagesOf(layoutOf(table, { distanceCm: 0.5 }));
    expect(results.FCC).toMatchObject({ result: 'EVALUATION REQUIRED', manualCm: '–' });
    expect(text).toMatch(/It is in no sum.*None can be given/s);
  });

  it('warns of an unconfirmed table until the engineer records a check, and remembers that', () => {
    const box = [];
    forEachCell(
      handheld,
      ({ value }, { row, column }) =>
        value === 'Checked against the standard by' && box.push({ row, column: column + 1 }),
    );
    const checked = copyOf(handheld);
    for (const position of box) setCell(checked, position, { value: 'The engineer' });
    fillInResults({ sheets: [checked] });
    const again = layoutOf(HANDHELD.table, {
      ...HANDHELD.options,
      confirmed: ownReport(checked).particulars.confirmed,
    });
    expect(
      [handheld, checked, again].map((sheet) => pagesOf(sheet).text.match(/UNCONFIRMED/g)?.length),
    ).toEqual([2, undefined, undefined]);
  });

  it('takes every standard at once, with no error and no call of ours in a merged cell', () => {
    const layout = layoutOf(GATEWAY.table.slice(0, 3), { standards: STANDARDS });
    const errors = [];
    forEachCell(layout, ({ value }: any) => value?.error && errors.push(value));
    expect([errors, Object.keys(pagesOf(layout).results).length]).toEqual([[], STANDARDS.length]);
    expect(
      layout.merges.filter(({ top, left }) =>
        cellAt(layout, { row: top, column: left }).formula?.includes('RF.'),
      ),
    ).toEqual([]);
  });

  it('has its radio table in the first 30 rows, and stores its calls as Excel does', () => {
    expect([accessPoint, gateway, handheld].map((layout) => pagesOf(layout).radios[0].Band.row < 30)).toEqual(
      [true, true, true],
    );
    const parts = partsOf(newWorkbook([handheld]).pack.bytes());
    expect(parts['xl/worksheets/sheet1.xml']).toMatch(
      /cm="1" t="str"><f t="array" ref="\w+:\w+">_xldudf_RF_EXPOSURE_SUMMARY\(/,
    );
    expect(parts['xl/worksheets/sheet1.xml']).not.toMatch(/<f[^>]*>[^<]*RF\./);
    expect(parts['xl/webextensions/webextension1.xml']).toMatch(
      /id="6f1d7c0e-3b52-4a8e-9c47-d2a15e8b7f30".*_xldudf_RF_EXPOSURE_SUMMARY/,
    );
  });
});

describe('as it is edited', () => {
  const { radios, beside } = pagesOf(gateway);
  const edited = (cells) => pagesOf(afterTyping([gateway], cells));

  it('follows a frequency and a name in every section', () => {
    const { tables, text } = edited({
      [radios[0]['Frequency (MHz)'].name]: 450,
      [radios[0].Mode.name]: 'Band 31',
    });
    expect(valuesOf(tables('Route')[0][0], 'Mode', 'Limit')).toEqual(['Band 31', near(450 / 1500)]);
    expect(text).toContain('LTE | LTE Band 31');
    expect(text).not.toContain('Band 12');
  });

  it('follows a distance into the exemptions, with their clauses and equations', () => {
    const { results, text } = edited({ [beside('Separation distance (cm)').name]: '5 mm' });
    expect(results.FCC.result).toBe('EVALUATION REQUIRED');
    expect(text).toMatch(/2\.1093.*Portable.*Pth = ERP20.*UNCONFIRMED: RSS-102/s);
    expect(text).not.toContain('S = EIRP');
  });

  it.each([
    [
      'a row typed under the table',
      Object.fromEntries(
        ['LoRa', 'SF7', 915, 36, 0, 3].map((value, column) => [
          `${'ABCDEF'[column]}${radios.at(-1).Band.row + 2}`,
          value,
        ]),
      ),
      /make the report again/,
    ],
    [
      'a row that is emptied',
      Object.fromEntries(Object.values<any>(radios[1]).map(({ name }) => [name, null])),
      /make the report again/,
    ],
    [
      'a name that makes another transmitter',
      { [radios[1].Band.name]: 'Second modem' },
      /make the report again/,
    ],
    [
      'other combinations',
      { [beside('Transmit together').name]: 'LTE+Wi-Fi; LTE+Bluetooth' },
      /make the report again/,
    ],
    [
      'a power that is no number',
      { [radios[0]['Power (dBm)'].name]: 'high' },
      /cannot be read. Select cell [A-Z]+\d+/,
    ],
  ])('stops for %s', (_, cells, message) => {
    const { results, text } = edited(cells);
    expect(Object.values<any>(results).map(({ result }) => result)).toEqual(Array(3).fill('NOT VALID'));
    expect(text).toMatch(message);
    expect(text).not.toMatch(/PASS|complies with/);
  });
});

it.each([
  ['Route', 'Ratio'],
  ['Route', 'EIRP (dBm)'],
  ['Adds to the sum', 'Radios'],
  ['Sum of ratios', 'Distance for the manual (cm)'],
  ['Largest gain, FCC (dBi)', 'Largest gain, FCC (dBi)'],
])('gives no verdict once a result is typed over: in the table with %s, its %s', (table, header) => {
  const { name, row } = pagesOf(accessPoint).tables(table)[0][0][header];
  const { text } = pagesOf(afterTyping([accessPoint], { [name]: 1.638 }));
  expect(text).toContain(`NOT VALID: a cell in row ${row + 1} that is no input has been typed over.`);
  expect(text).not.toMatch(/PASS|complies with|≤ 1/);
});

it.each(['Exposure', 'Method', 'Power density (mW/cm²)'])(
  'gives no verdict once the cell beside "%s" is retyped',
  (label) =>
    expect(
      pagesOf(afterTyping([accessPoint], { [pagesOf(accessPoint).beside(label).name]: 'Other' })).results.FCC
        .result,
    ).toBe('NOT VALID'),
);

it('gives no verdict once a column is typed beside its radios', () => {
  const { row, name } = pagesOf(handheld).radios[0]['Gain (dBi)'];
  const beside = (down) => cellName({ row: row + down, column: at(name).column + 1 });
  const { results } = pagesOf(afterTyping([handheld], { [beside(-1)]: 'Chains', [beside(0)]: 4 }));
  expect(results.FCC.result).toBe('NOT VALID');
});

it('says on its first page why a reviewer copy is frozen, and still follows the distance', () => {
  const table = [
    ['Band', 'Frequency', 'EIRP', 'Channels', 'Bandwidth'],
    ['2.4 GHz', 2412, 20, 3, 20],
    ['2.4 GHz', 2412, 24, 3, 40],
  ];
  const { bytes } = makeReviewerCopy(reportBytes({ table, options }));
  const { text, results, beside } = pagesOf(bytes);
  // One mode of each width makes 351.19 mW.
  expect(results.FCC.sum).toBeCloseTo(351.19 / (4 * Math.PI * 400), 5);
  expect(text).toMatch(/FROZEN in this copy: its modes may mix on channels of different widths.*3 +Radios/s);
  const [report, ...added] = openWorkbook(bytes).sheets;
  const at40cm = [copyOf(report), ...added.map(copyOf)];
  setCell(at40cm[0], at(beside('Separation distance (cm)').name), { value: 40 });
  fillInResults({ sheets: at40cm });
  expect(pagesOf(at40cm[0]).results.FCC).toEqual({
    result: 'PASS',
    sum: near(351.19 / (4 * Math.PI * 1600), 6),
    manualCm: 20,
  });
});

describe('read back', () => {
  const _ = null;
  const EVERY_COLUMN = [
    [
      'Band',
      'Transmitter',
      'Mode',
      'Frequency (GHz)',
      'Radios',
      'Power (mW)',
      'Gain (dBd)',
      'ERP (W)',
      'Tolerance',
      'Loss',
      'Chains',
      'Duty',
      'Cap',
      'Exclusive group',
      'Reflection',
      'Distance (mm)',
      'Body',
      'Evaluated',
    ],
    ['A', 'x', '=1+1', '2.4-2.5', 2, 100, 1, _, 1, 0.5, 2, 50, _, 'g', 'ground', _, _, _],
    [_, 'y', '<b>&"', 2.4, _, 1, _, 0.0005, _, _, _, _, '0 dBm', _, _, '0 mm', 'limb', _],
    ['12', _, "'x", 5.5, _, 20, 3, _, _, _, _, _, _, 'g', _, 300, _, _],
    ['NFC', _, _, 0.01356, _, _, _, _, _, _, _, _, _, _, _, _, _, '5%'],
    ['Cell', _, _, 0.8, _, _, _, _, _, _, _, _, _, _, _, _, _, '0.4 W/kg'],
  ];
  const essence = ({ device }) =>
    JSON.parse(
      JSON.stringify(device, (key, value) =>
        key === 'name' || key === 'mode' ? undefined : typeof value === 'number' ? value.toFixed(9) : value,
      ),
    );
  const identity = withDetails({ lab: '=Lab & <Co>', fccId: '2ABCD-1', date: '2026-01-02' });
  const conditions = {
    distanceCm: 0,
    standards: [ISED, ICNIRP1998],
    population: 'occupational',
    method: 'exemption',
    together: [['x', '12'], ['NFC']],
  };
  const bytes = reportBytes({ table: EVERY_COLUMN, options: { ...conditions, identity } });

  it.each([
    ['a report', () => bytes],
    ['its reviewer copy', () => makeReviewerCopy(bytes).bytes],
  ])('%s gives the same device, conditions and details', (_name, make) => {
    const { sheets } = openWorkbook(make());
    expect(essence(radiosOn(sheets))).toEqual(essence(readRadioTable(EVERY_COLUMN)));
    expect(ownReport(sheets[0])).toMatchObject({ conditions, particulars: { identity } });
    expect(sheetIn(make()).values).toEqual(expect.arrayContaining(['=1+1', '<b>&"', "'x", '12']));
  });

  it('keeps a technology that only the lab’s header gave, and a row named by its number', () => {
    const lab = sheetOf([
      ['Module'],
      [],
      ['LTE Band', 'Frequency', 'Power', 'Gain'],
      [12, 699, 23, 2],
      [4, 1710, 23, 2],
    ]);
    // 25 dBm at 20 cm is 0.0629 mW/cm², against 0.466 and 1.
    const sums = [[['LTE']], [['row 4', 'row 5']]].map(
      (together) => pagesOf(typedReport(radiosOn([lab]), { ...options, together })).results.FCC.sum,
    );
    expect(sums).toEqual([near(0.135), near(0.1979)]);
  });

  it('keeps a band that was named under Frequency, and so its service’s cap', () => {
    const table = [
      ['Band', 'Frequency', 'Power', 'Gain'],
      ['Modem', 'LTE Band 66', 24, 2],
    ];
    // 1 W of EIRP, by 47 CFR 27.50(d)(4), less 24 dBm.
    expect(
      pagesOf(layoutOf(table)).tables('Declared gain (dBi)')[0][0]['Largest gain, FCC (dBi)'].value,
    ).toBe(6);
  });

  it('reads an exhibit of version 1.0.0, with a row that was added after its last', () => {
    const [sheet] = openWorkbook(readFileSync('test/cases/exhibits/1.0.0-access-point.xlsx')).sheets;
    const { area, options: stated } = assessedTable(sheet);
    expect([radiosOn([sheet]).entries.length, stated]).toEqual([
      16,
      expect.objectContaining({ distanceCm: 25, maxRadios: 8, standards: [FCC, ISED] }),
    ]);
    const rows = sheet.rows.slice();
    rows.splice(
      area.bottom + 1,
      0,
      ['LoRa', 'SF7', 915, 1, 36, 0].map((value) => ({ value })),
    );
    const grown = { ...sheet, rows, merges: [] };
    expect([
      radiosOn([grown]).entries.length,
      assessedTable(sheet).hasUnreadRows,
      assessedTable(grown).hasUnreadRows,
    ]).toEqual([17, false, true]);
  });

  it('gives a device or a clear refusal, whatever is typed over its first page', () => {
    const edit = fc.tuple(
      fc.nat(30),
      fc.nat(8),
      fc.oneof(figureText, fc.constantFrom(null, 0, true, { error: '#REF!' })),
    );
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 12 }), (edits) => {
        const sheet = copyOf(handheld);
        for (const [row, column, value] of edits) setCell(sheet, { row, column }, { value });
        try {
          radiosOn([sheet]);
        } catch (error) {
          expect(error).toBeInstanceOf(RfError);
        }
      }),
      seeded(60),
    );
  });

  it('reads a reviewer copy of version 1.0.0', () => {
    const { sheets } = openWorkbook(readFileSync('test/cases/exhibits/1.0.0-gateway-for-reviewer.xlsx'));
    expect(essence(radiosOn(sheets))).toEqual(essence(readRadioTable(GATEWAY.table)));
  });
});
