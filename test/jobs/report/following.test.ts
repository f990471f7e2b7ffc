/** A report on a Device sheet follows it, or says that it must be updated. */
import fc from 'fast-check';
import { FCC } from '../../../src/engine';
import { openFile } from '../../../src/formats/open-file';
import { newWorkbook } from '../../../src/formats/xlsx/add-sheet';
import { auditBook } from '../../../src/jobs/audit';
import { makeReviewerCopy } from '../../../src/jobs/share';
import { unlessRefused } from '../../../src/input/grid/unanswered';
import { readRadioTable } from '../../../src/input/radio-table';
import { newDevice, reportOn, withItsReport } from '../../../src/jobs/device';
import { USUAL } from '../../../src/jobs/device/earlier';
import { ACCESS_POINT, CHARGER, GATEWAY, HANDHELD, MODULE } from '../../../src/jobs/device/examples';
import { workbookWarnings } from '../../../src/jobs/device/workbook';
import { radiosOn } from '../../../src/jobs/radios';
import { reportDocument } from '../../../src/jobs/report';
import { weighedUnder } from '../../../src/jobs/report/questions';
import { deviceSheet } from '../../../src/reading/device/blocks';
import { statedOn } from '../../../src/reading/device/stated';
import { withDetails } from '../../../src/reading/particulars';
import { cellName } from '../../../src/sheet/address';
import { seeded } from '../../support/arbitraries';
import {
  afterTyping,
  cellBeside,
  deviceSheets,
  radioCell,
  rowCells,
  rowOf,
} from '../../support/device-sheet';
import { pagesOf } from '../../support/report';

const gateway = deviceSheets(GATEWAY);
const [device] = gateway;
const after = (cells, sheets = gateway) => pagesOf(afterTyping(sheets, cells)[1]);
const resultsOf = ({ results }) => Object.values<any>(results).map(({ result }) => result);
const warningsOn = (sheets, given = {}) =>
  workbookWarnings(sheets, deviceSheet(sheets[0]), radiosOn(sheets), given);

it.each([ACCESS_POINT, GATEWAY, HANDHELD, CHARGER, MODULE])(
  'has nothing typed in it, and follows a figure, for the $name',
  (example) => {
    const sheets = deviceSheets(example);
    const { lines, results } = pagesOf(sheets[1]);
    expect(lines.flat().filter(({ formula, value }) => !formula && value !== '')).toEqual([]);
    const column = example.table[0].findIndex((header) => /power|H-field/i.test(header));
    const raised = after(
      { [radioCell(sheets[0], 0, example.table[0][column])]: example.table[1][column] + 15 },
      sheets,
    );
    expect(raised.results.FCC.sum).toBeGreaterThan(results.FCC.sum);
  },
);

it('follows a power until ISED alone fails', () => {
  // Band 12 at 33 dBm of EIRP is 0.397 mW/cm²: 0.852 of the FCC's 0.466, and 1.72 of ISED's 0.230.
  const sheets = deviceSheets({ ...GATEWAY, table: GATEWAY.table.slice(0, 2) });
  const { results } = after({ [radioCell(sheets[0], 0, 'Power (dBm)')]: 30 }, sheets);
  expect([results.FCC, results.ISED]).toMatchObject([
    { result: 'PASS', sum: expect.closeTo(0.852, 3) },
    { result: 'FAIL', sum: expect.closeTo(1.72, 2) },
  ]);
});

it('follows the table that a newcomer types', () => {
  const blank = newDevice(undefined, USUAL);
  const top = rowOf(blank, 'Radios') + 2;
  const rows = [
    ['LTE Band 12', null, 23, 1, 2],
    ['LTE Band 2', null, 23, null, 4],
    ['Wi-Fi 2.4 GHz', '802.11n', 20, null, 0, 0.5],
    ['BLE', null, 0, null, 3],
  ];
  const sheets = withItsReport(
    afterTyping([blank], Object.assign({}, ...rows.map((row, index) => rowCells(top + index, row))))[0],
  );
  expect(resultsOf(after({ [radioCell(blank, 3, 'Power (dBm)')]: 40 }, sheets))).toEqual(['FAIL']);
});

it('follows the distance and the identity, and prints a check', () => {
  const sheets = deviceSheets(HANDHELD, { confirmed: { 'RSS-102 Issue 6, 6.3, Table 11': 'The engineer' } });
  const cells = {
    'Distance (cm)': '12 mm',
    'FCC ID': '=2ABCD',
    'Approved by': 'A. Smith',
  };
  const { text } = after(
    Object.fromEntries(Object.entries(cells).map(([label, value]) => [cellBeside(sheets[0], label), value])),
    sheets,
  );
  expect(pagesOf(deviceSheets(HANDHELD)[1]).text).toMatch(/UNCONFIRMED.*under Checks on the Device sheet/s);
  expect(text).toMatch(
    /^Report number: +FCC ID: =2ABCD.*At 12 mm, the product is exempt.*Signatures.*Approved by \| A. Smith/s,
  );
  expect(text).not.toMatch(/UNCONFIRMED|NOT VALID/);
});

const under = rowOf(device, 'Radios') + 2 + 7;
it.each([
  ['a radio under the last', rowCells(under, ['LoRa', null, 'SF7', 915, 36, 0, 3])],
  ['a radio after a blank row', rowCells(under + 1, ['LoRa', null, 'SF7', 915, 36, 0, 3])],
  ['a column beside the table', { I28: 'Chains', I29: 4 }],
  ['a cell far to the right', { ZA90: 'Amplifier 10 dB' }],
  ['a header', { [radioCell(device, -1, 'Power (dBm)')]: 'Power (W)' }],
  ['an emptied row', rowCells(under - 1, Array(8).fill(null))],
  ['other standards', { [cellBeside(device, 'Standards')]: 'FCC' }],
  ['another population', { [cellBeside(device, 'Population')]: 'Occupational' }],
  ['other combinations', { [cellBeside(device, 'Transmit together')]: 'LTE+Wi-Fi' }],
  ['a hint typed over', { C17: '5 mm in use' }],
  ['a renamed line', { A4: 'Test house' }],
  ['a date where text was', { [cellBeside(device, 'Date')]: 46_000 }],
  ['an antenna', rowCells(rowOf(device, 'Antennas') + 2, ['Dish', '5 GHz', 25])],
  ['a remark', { [`A${rowOf(device, 'Remarks') + 2}`]: 'Ours.' }],
])('must be updated after %s', (_, cells) => {
  const pages = after(cells);
  expect(resultsOf(pages)).toEqual(Array(3).fill('NOT VALID'));
  expect(pages.text).toMatch(/NOT VALID: this report must be updated/);
  expect(pages.text).not.toMatch(/PASS|complies with/);
});

it.each(['Separation', 'Note'])('must be updated when a figure is typed in the line %s', (label) => {
  const sheets = deviceSheets(GATEWAY, {
    identity: [{ label: 'Separation', text: 'see manual' }],
    confirmed: { Note: 'ok' },
  });
  expect(resultsOf(after({ [cellBeside(sheets[0], label)]: '5 mm' }, sheets))).toEqual(
    Array(3).fill('NOT VALID'),
  );
});

it('names no cell of its working when a figure cannot be read', () =>
  expect(after({ [radioCell(device, 0, 'Power (dBm)')]: 'high' }).text).toMatch(
    /NOT VALID: a radio or a condition on the Device sheet cannot be read. Assess/,
  ));

it('gives the command’s result or none, whatever is typed anywhere on the Device sheet', () => {
  const sheets = deviceSheets(HANDHELD, { standards: [FCC], together: undefined, distanceCm: 20 });
  const top = rowOf(sheets[0], 'Radios');
  const edit = fc.tuple(
    fc.oneof(fc.integer({ min: top + 2, max: top + 3 }), fc.nat(sheets[0].rows.length)),
    fc.nat(6),
    fc.constantFrom(null, 0, 3, 38, 915, '5 mm', '2 W', 'Wi-Fi', 'x4', 'ISED', '9 dB'),
  );
  let followed = 0;
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 2 }), (edits) => {
      const [own, report] = afterTyping(
        sheets,
        Object.fromEntries(edits.map(([row, column, value]) => [cellName({ row, column }), value])),
      );
      const shown = pagesOf(report).results.FCC;
      if (!['PASS', 'EXEMPT'].includes(shown.result)) return;
      followed++;
      const [judged] = unlessRefused(() => weighedUnder(radiosOn([own]), statedOn(deviceSheet(own)))) ?? [];
      expect(shown).toMatchObject({
        result: judged?.result,
        sum: expect.closeTo(judged?.clearance.worst.sum, 9),
      });
    }),
    seeded(120),
  );
  expect(followed).toBeGreaterThan(20);
});

it('holds a table that only the command can read, and stops at any change to it', () => {
  const own = { ...device, comments: [{ position: { row: under - 1, column: 4 }, text: 'Zorp 20 dB' }] };
  const sheets = withItsReport(own);
  expect(resultsOf(pagesOf(sheets[1]))).toEqual(Array(3).fill('OPEN QUESTION'));
  expect(resultsOf(after({ [radioCell(own, 0, 'Power (dBm)')]: 10 }, sheets))).toEqual(
    Array(3).fill('NOT VALID'),
  );
});

describe('typed over', () => {
  const { radios, tables, beside } = pagesOf(gateway[1]);
  const typed = (name, value) => afterTyping(gateway, { [name]: value }, 1);

  it.each([
    ['a power', radios[0]['Power (dBm)'].name, 33],
    ['the distance', beside('Separation distance (cm)').name, 5],
  ])('with %s that adds exposure, gives no verdict and is refused', (_, name, value) => {
    const sheets = typed(name, value);
    expect(pagesOf(sheets[1]).text).toMatch(/NOT VALID: a cell in row \d+ has been typed over/);
    expect(() => warningsOn(sheets)).toThrow(
      `RF exposure!${name} was typed over in the report, where nothing counts. That could add exposure.`,
    );
  });

  it.each([
    ['a lower power', radios[0]['Power (dBm)'].name, 3],
    ['a ratio', tables('Route')[0][0].Ratio.name, 0.01],
    ['a verdict', tables('Route')[0][0].Result.name, 'EXEMPT'],
    ['the FCC ID', beside('FCC ID').name, '2ABCD-9'],
  ])('with %s, is named beside the Device sheet’s result', (_, name, value) =>
    expect(warningsOn(typed(name, value))).toEqual([
      expect.stringContaining(`RF exposure!${name} was typed over`),
    ]),
  );

  it('is refused for a reviewer, and named by an audit', () => {
    const { name } = tables('Route')[0][0].Result;
    const sheets = typed(name, 'EXEMPT');
    expect(() =>
      makeReviewerCopy(newWorkbook([gateway[0], { ...gateway[1], rows: sheets[1].rows }]).pack.bytes()),
    ).toThrow(`RF exposure!${name} was typed over`);
    expect(auditBook({ sheets }).notes).toContainEqual(
      expect.stringContaining(`RF exposure!${name} was typed over`),
    );
  });

  it('is not said of a report that is as it was made', () => expect(warningsOn(gateway)).toEqual([]));
});

it('says so when the figures change under an approval, and only then', () => {
  const approved = deviceSheets(GATEWAY, { identity: withDetails({ approvedBy: 'The manager' }) });
  const cells = { [radioCell(device, 4, 'Power (dBm)')]: 17 };
  const WORDS = /figures have changed since/;
  expect(
    [after({}, approved), after(cells), after(cells, approved)].map(({ text }) => WORDS.test(text)),
  ).toEqual([false, false, true]);
  expect(warningsOn(afterTyping(approved, cells))).toEqual([expect.stringMatching(WORDS)]);
  expect(warningsOn(approved, { distanceCm: 30 })).toEqual([expect.stringMatching(WORDS)]);
  expect(warningsOn(approved, { distanceCm: 20 })).toEqual([]);
});

it('is refused without its Device sheet', () =>
  expect(() => radiosOn([gateway[1]])).toThrow(/made from a Device sheet, which is not in this workbook/));

it('must be updated if it was made from a Device sheet that has gone', () =>
  expect(warningsOn([{ ...device, name: 'Copy' }, gateway[1]])).toEqual([
    expect.stringMatching(/"RF exposure" was made from a Device sheet that is no longer there/),
  ]));

it('keeps the lab’s texts out of its formulas', () => {
  const text = '=HYPERLINK("x")&<b>';
  const [, report] = deviceSheets(GATEWAY, {
    identity: [{ label: text, text }],
    remarks: [text],
    revisions: [
      ['Revision', 'Change'],
      ['1', text],
    ],
  });
  expect(pagesOf(report).text.split(text)).toHaveLength(5);
  expect(report.rows.flat().filter((cell) => cell?.formula?.includes('HYPERLINK'))).toEqual([]);
});

describe('with only the worst lines', () => {
  const MODES = ['802.11b', '802.11g', '802.11n'];
  const table = [
    ['Band', 'Mode', 'Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)'],
    ...[
      ['2.4 GHz', 2437],
      ['5 GHz', 5500],
    ].flatMap(([band, mhz]) => MODES.map((mode, index) => [band, mode, mhz, [20, 24, 22][index], 3])),
  ];
  const options = { ...USUAL, lines: 'worst' };
  const sheets = deviceSheets({ table, options });

  it('prints one line for each band, says so, and rests on them all', () => {
    const { radios, tables, text, results } = pagesOf(sheets[1]);
    const modes = [radios, tables('Route')[0], tables('Declared gain (dBi)')[0]].map((rows) =>
      rows.map(({ Mode }) => Mode.value),
    );
    expect(modes).toEqual(Array(3).fill(['802.11g', '802.11g']));
    expect(text).toContain('Only the worst line of each band is printed: 2 of the 6 rows.');
    // Twice 27 dBm over 4π·400 cm².
    expect(results.FCC.sum).toBeCloseTo(0.19942, 5);
  });

  it('follows a row that is left out, until it comes to govern', () =>
    expect(
      [23, 25].map(
        (dbm) => after({ [radioCell(sheets[0], 2, 'Power (dBm)')]: dbm }, sheets).results.FCC.result,
      ),
    ).toEqual(['PASS', 'NOT VALID']));

  it('also prints the row that allows the least gain', () => {
    const [own] = afterTyping([sheets[0]], {
      [radioCell(sheets[0], 0, 'Power (dBm)')]: 26,
      [radioCell(sheets[0], 0, 'Gain (dBi)')]: 0,
    });
    expect(pagesOf(reportOn(own)).radios.map(({ Mode }) => Mode.value)).toEqual([
      '802.11b',
      '802.11g',
      '802.11g',
    ]);
  });

  it('prints each frequency band of a radio that has several', () =>
    expect(
      pagesOf(
        deviceSheets(
          { ...GATEWAY, table: GATEWAY.table.slice(0, 4) },
          { lines: 'worst', hasLargestAntennas: false },
        )[1],
      ).text,
    ).toMatch(/Band 12.*Band 2\b/s));

  it('is refused as a Word file to read back', async () => {
    const { sheets: word } = await openFile(
      await reportDocument(readRadioTable(table), options),
      'short.docx',
    );
    expect(() => radiosOn(word)).toThrow(
      /prints only the worst line of each band, so it does not hold every radio/,
    );
  });
});
