/** Reading a Device sheet, as a lab may change it. */
import { FCC, ICNIRP1998, ISED, KDB_ESTIMATE_RULE } from '../../src/engine';
import { newDevice } from '../../src/jobs/device';
import { USUAL } from '../../src/jobs/device/earlier';
import { exampleDevice, GATEWAY, MODULE } from '../../src/jobs/device/examples';
import { radiosOn } from '../../src/jobs/radios';
import { weighedUnder } from '../../src/jobs/report/questions';
import { deviceSheet, isDeviceSheet } from '../../src/reading/device/blocks';
import { statedOn } from '../../src/reading/device/stated';
import { cellName } from '../../src/sheet/address';
import { sheetOf } from '../support/audits';
import { afterTyping, cellBeside, rowCells, rowOf } from '../support/device-sheet';

const [blank, gateway] = [newDevice(undefined, USUAL), exampleDevice(GATEWAY)];
const typed = (cells, sheet = gateway) => afterTyping([sheet], cells)[0];
const stated = (sheet) => statedOn(deviceSheet(sheet));
const judged = (sheet) => weighedUnder(radiosOn([sheet]), stated(sheet))[0];
const withRows = (sheet, row, removed, ...lines) => ({
  ...sheet,
  rows: Array.from(sheet.rows, (cells = []) => cells).toSpliced(
    row,
    removed,
    ...lines.map((line) => line.map((value) => (value === null ? undefined : { value }))),
  ),
});

// 30 dBm of EIRP at 20 cm is 1000 / (4π·400) = 0.19894 of the FCC's limit.
const oneRadio = typed(rowCells(rowOf(blank, 'Radios') + 2, ['Wi-Fi 2.4 GHz', null, 30, null, 0]), blank);

it('is judged with no question and no note about our own labels and hints', () => {
  const { result, clearance, questions } = judged(oneRadio);
  expect([result, clearance.worst.sum, questions]).toEqual(['PASS', expect.closeTo(0.19894, 5), []]);
  expect(radiosOn([oneRadio]).routeNotes.join()).not.toMatch(/not used|Device/);
});

it.each([
  ['Distance (cm)', '5 mm', { distanceCm: 0.5 }],
  ['Standards', 'ised; EU and fcc', { standards: [ISED, ICNIRP1998, FCC] }],
  ['Population', 'controlled', { population: 'occupational' }],
  ['Population', 'both', { population: 'both' }],
  ['Population', null, { population: 'general' }],
  ['Method', 'kdb-d01', { method: 'kdb-d01' }],
  ['Method', 'Exemptions at every distance', { method: 'exemption' }],
  ['Allowances', 'far-field, limb', { allowances: ['limb', 'far-field'] }],
  ['Most radios at once', 2, { maxRadios: 2 }],
  ['Transmit together', 'LTE+Wi-Fi; LTE', { together: [['LTE', 'Wi-Fi'], ['LTE']] }],
  ['Transmit together', 'All bands', { together: undefined }],
  ['Lines to print', 'worst', { lines: 'worst' }],
  ['Largest antennas', 'no', { hasLargestAntennas: false }],
])('reads %s given as %j', (label, value, expected) =>
  expect(stated(typed({ [cellBeside(gateway, label)]: value }))).toMatchObject(expected),
);

it.each([
  ['Distance (cm)', null, /^Distance \(cm\), in Device!B17: give the separation/],
  ['Standards', null, /^Standards, in Device!B18: choose at least one/],
  ['Standards', 'FCC, Mars', /^Standards, in Device!B18: "Mars"/],
  ['Population', 'pets', /^Population, in Device!B19: "pets".*General, Occupational or Both/],
  ['FCC ID', { error: '#REF!' }, /^Device!B9: it holds the error #REF!/],
])('refuses %s given as %j', (label, value, message) =>
  expect(() => stated(typed({ [cellBeside(gateway, label)]: value }))).toThrow(message),
);

it.each([
  [
    'a line that is no condition',
    (row) => withRows(gateway, row, 0, ['Amplifier (dB)', 10]),
    /A18: "Amplifier \(dB\)" is not a condition/,
  ],
  [
    'a condition given twice',
    (row) => withRows(gateway, row, 0, ['distance (cm):', 5]),
    /A18: Distance \(cm\) is given twice/,
  ],
  ['a deleted Standards', (row) => withRows(gateway, row, 1), /Standards, which has no line/],
  ['a deleted heading', () => withRows(gateway, rowOf(gateway, 'Radios'), 1), /lost its heading "Radios"/],
  [
    'a second heading',
    () => withRows(gateway, 4, 0, ['Antennas']),
    /A5 and A\d+ both read as the heading "Antennas"/,
  ],
])('refuses %s', (_, change, message) =>
  expect(() => stated(change(rowOf(gateway, 'Standards')))).toThrow(message),
);

it('finds each line by its label, whatever the lab renames, deletes or inserts', () => {
  const own = withRows(
    gateway,
    rowOf(gateway, 'Laboratory'),
    2,
    ['Test house', 'Example Lab'],
    [],
    ['HVIN', '0012'],
    ['Antennas', 'Two dipoles'],
  );
  const { identity, standards } = stated(typed({ A1: 'Our gateway' }, own));
  expect(identity.slice(0, 4).map(Object.values)).toEqual([
    ['Test house', 'Example Lab'],
    ['HVIN', '0012'],
    ['Antennas', 'Two dipoles'],
    ['Product', GATEWAY.description],
  ]);
  expect([standards, judged(own).clearance.worst.sum]).toEqual([
    [FCC, ISED, ICNIRP1998],
    judged(gateway).clearance.worst.sum,
  ]);
});

it.each([1, 2, 6])('counts a radio typed %d rows under the last', (down) => {
  const cells = rowCells(rowOf(oneRadio, 'Radios') + 2 + down, ['LoRa', null, 30, null, 0, null, 2440]);
  expect(judged(typed(cells, oneRadio)).clearance.worst.sum).toBeCloseTo(2 * 0.19894, 4);
});

describe('a figure outside the tables', () => {
  const remark = cellName({ row: rowOf(blank, 'Remarks') + 1, column: 0 });
  const revisions = rowOf(blank, 'Revisions');
  const check = (clause) => typed(rowCells(rowOf(blank, 'Checks') + 1, [clause, 'The engineer']), oneRadio);
  const ownLine = (...line) => withRows(oneRadio, 5, 0, line);

  it.each([
    ['a remark', typed({ [remark]: 'A booster adds 10 dB.' }, oneRadio)],
    ['a remark with its unit in brackets', typed({ [remark]: 'Booster gain (dB) 10' }, oneRadio)],
    ['a note beside a condition', typed({ D19: 'Zorp 10 dB' }, oneRadio)],
    ['a line of the identity', ownLine('Zorp (dB)', 10)],
    ['a line about the product', ownLine('EUT antenna gain', '15 dBi')],
    ['a line about the product’s distance', ownLine('EUT separation distance', '5 mm')],
    ['the model of an antenna', ownLine('Antenna model', 'Panel, 15 dBi')],
    ['a line that could head a list of antennas', ownLine('Antenna', 'Panel, 15 dBi')],
    ['a remark with no unit', typed({ [remark]: 'Antenna gain is 15.' }, oneRadio)],
    ['a bare figure under any label', ownLine('Quillet stacks', 8)],
    ['a factor under any label', ownLine('Quillet', 'x8')],
    ['a label that ends as a signature’s does', ownLine('Boosted by', '9 dB')],
    ['a label that names a part, and not its name', ownLine('Module', 'Panel, 15 dBi')],
    ['a remark with a count', typed({ [remark]: 'Quillet stacks: 8' }, oneRadio)],
    ['a count in a label', ownLine('Quillet stacks 8')],
    ['the product’s name', typed({ [cellBeside(blank, 'Product')]: 'Hub with 15 dBi antenna' }, oneRadio)],
    ['its model', typed({ [cellBeside(blank, 'Model')]: 'B-2, 30 W' }, oneRadio)],
    ['its marketing name', ownLine('PMN', 'Booster 30 W')],
    ['a revision', typed({ [cellBeside(blank, 'Revisions', 2)]: 'The gain is now 12 dBi.' }, oneRadio)],
    [
      'a column of the revisions',
      typed(
        { ...rowCells(revisions + 1, ['Revision', 'Gain (dBi)']), ...rowCells(revisions + 2, ['B', 12]) },
        oneRadio,
      ),
    ],
    ['a line of the lab’s own under Checks', check('KDB 447498, booster of 10 dB')],
    ['a title', typed({ A2: 'With its 10 dB zorp' }, oneRadio)],
  ])('is never cleared unseen, in %s', (_, sheet) =>
    expect(['OPEN QUESTION', 'FAIL']).toContain(judged(sheet).result),
  );

  it.each([
    [
      'a remark with no figure',
      typed({ [remark]: 'The antenna is fixed, and the power is as declared.' }, oneRadio),
    ],
    ['an answered remark', typed({ [remark]: 'The fan takes 24 W. [unused]' }, oneRadio)],
    ['the product’s name', typed({ [cellBeside(blank, 'Product')]: 'Hub 3000, 2.4 GHz' }, oneRadio)],
    ['an answered name', ownLine('PMN', 'Booster 30 W [unused]')],
    ['a check on a rule', check('47 CFR 27.50(c)(10)')],
    ['a check on a rule that names a distance', check(KDB_ESTIMATE_RULE.clause)],
    ['a numbered label', ownLine('HVIN 3', 'GW-3')],
    ['its firmware', ownLine('Firmware version', '2.1')],
    ['a job number', ownLine('Job no.', '20871')],
    [
      'a remark that cites a rule',
      typed({ [remark]: 'Assessed under 47 CFR 2.1091 and KDB 447498 D01.' }, oneRadio),
    ],
    ['a revision', typed(rowCells(revisions + 2, [2, '2027-01-02', 'Added 3 photographs']), oneRadio)],
    [
      'an answered revision',
      typed({ [cellBeside(blank, 'Revisions', 2)]: 'The gain was 12 dBi. [unused]' }, oneRadio),
    ],
  ])('raises no question in %s', (_, sheet) =>
    expect(judged(sheet)).toMatchObject({ result: 'PASS', questions: [] }),
  );
});

it('prints a remark without its answer', () =>
  expect(
    stated(typed({ [`A${rowOf(blank, 'Remarks') + 2}`]: 'The fan takes 24 W. [unused]' }, oneRadio)).remarks,
  ).toEqual(['The fan takes 24 W.']));

it('prints a name and a revision without their answers', () => {
  const { identity, revisions } = stated(
    typed(
      {
        [cellBeside(blank, 'Product')]: '30 W fan [unused]',
        [cellBeside(blank, 'Revisions', 2)]: 'Was 12 dBi [unused]',
      },
      oneRadio,
    ),
  );
  expect([identity[2].text, revisions[1][1]]).toEqual(['30 W fan', 'Was 12 dBi']);
});

describe('a distance that shows in another unit', () => {
  const row = rowOf(blank, 'Distance (cm)');
  const withFormat = (numberFormat) => ({
    ...oneRadio,
    rows: Array.from(oneRadio.rows, (cells = []) => cells).with(row, [
      { value: 'Distance (cm)' },
      { value: 25, numberFormat },
    ]),
  });

  it.each([
    ['by its format', withFormat('0" mm"')],
    ['by the cell beside it', typed({ [`C${row + 1}`]: 'mm' }, oneRadio)],
    ['by a note', typed({ [`D${row + 1}`]: 'measured in millimetres' }, oneRadio)],
  ])('is refused, %s', (_, sheet) =>
    expect(() => stated(sheet)).toThrow(/B17: it shows in mm, but a bare number here is in cm/),
  );

  it('is taken in cm', () => expect(stated(withFormat('0" cm"')).distanceCm).toBe(25));
});

it.each([
  [0, /its labels belong in column A. Delete the columns that were inserted before them/],
  [1, /C17 holds "20", but a value belongs in column B/],
])('says what is wrong when a column is inserted at %i', (column, words) => {
  const sheet = {
    ...oneRadio,
    rows: Array.from(oneRadio.rows, (cells = []) => cells.toSpliced(column, 0, undefined)),
  };
  expect(isDeviceSheet(sheet)).toBe(true);
  expect(() => stated(sheet)).toThrow(words);
});

it('takes a gain from its list of antennas', () =>
  // The dish's 25 dBi less 1.5 dB, and the panel's 12 less 1, on 22 and 23 dBm.
  expect(judged(exampleDevice(MODULE)).clearance.worst.sum).toBeCloseTo(
    (10 ** 4.55 + 10 ** 3.4) / (4 * Math.PI * 65 ** 2),
    6,
  ));

it('is the only sheet that is read, and says so', () => {
  const { entries, routeNotes } = radiosOn([sheetOf('Band|Power|Gain;BLE|40|3'), oneRadio]);
  expect([entries.length, routeNotes.join()]).toEqual([
    1,
    expect.stringMatching(/Only the Device sheet "Device" was read, and not.*"S"/),
  ]);
  expect(() => radiosOn([oneRadio, { ...gateway, name: 'Other' }])).toThrow(
    /several Device sheets, "Device" and "Other"/,
  );
});

it('is not seen in a lab’s sheet that has some of its words', () =>
  expect(
    isDeviceSheet(
      sheetOf('Conditions;Distance (cm)|20;Standards|FCC;Population|General;Radios;Band|Power|Gain'),
    ),
  ).toBe(false));
