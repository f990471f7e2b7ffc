/** A lab's table, or an earlier report, moved into a Device sheet. */
import { readdirSync, readFileSync } from 'node:fs';
import { FCC, ISED } from '../../../src/engine';
import { openFile } from '../../../src/formats/open-file';
import { readDelimited } from '../../../src/formats/text/read-delimited';
import { readChoice, STANDARD } from '../../../src/input/choices';
import { unlessRefused } from '../../../src/input/grid/unanswered';
import { SEPARATION } from '../../../src/input/quantities';
import { readQuantity } from '../../../src/input/read-quantity';
import { newDevice, reportOn, takenAgain } from '../../../src/jobs/device';
import { earlierOn, USUAL } from '../../../src/jobs/device/earlier';
import { exampleDevice, HANDHELD } from '../../../src/jobs/device/examples';
import { WHOLE_COLUMNS } from '../../../src/jobs/device/rows';
import { radiosOn } from '../../../src/jobs/radios';
import { weighedUnder } from '../../../src/jobs/report/questions';
import { deviceSheet, sourceOf } from '../../../src/reading/device/blocks';
import { statedOn } from '../../../src/reading/device/stated';
import cases from '../../cases/radio-tables.json';
import { sheetOf } from '../../support/audits';
import { afterTyping, cellBeside, radioCell, rowOf, valuesOf } from '../../support/device-sheet';
import { pagesOf } from '../../support/report';
import { at } from '../../support/workbooks';

const stated = (sheet) => statedOn(deviceSheet(sheet));
const judged = (sheet) => weighedUnder(radiosOn([sheet]), stated(sheet))[0];
const copied = (text, own = {}, answers = []) =>
  newDevice(radiosOn([sheetOf(text)], answers), { ...USUAL, ...own });
const headerOf = (sheet) => sheet.rows[rowOf(sheet, 'Radios') + 1].map((cell) => cell?.value).filter(Boolean);

const TABLES = [
  ...Object.entries<any>(cases).map(
    ([name, { csv, distance, standard = 'FCC', population = 'general' }]) => ({
      name,
      sheet: readDelimited(csv, 'S'),
      conditions: {
        distanceCm: readQuantity(distance, SEPARATION),
        standards: [readChoice(standard, STANDARD)],
        population,
      },
    }),
  ),
  ...readdirSync('test/cases/reports')
    .filter((name) => name.endsWith('.csv'))
    .map((name) => ({
      name,
      sheet: readDelimited(readFileSync(`test/cases/reports/${name}`, 'utf8'), 'S'),
      conditions: USUAL,
    })),
];

it('gives every table of the cases the result and the sum that it had, on the Device sheet and on its report', () => {
  const outcomes = TABLES.flatMap(({ name, sheet, conditions }) => {
    const radios = unlessRefused(() => radiosOn([sheet]));
    const before = radios && unlessRefused(() => weighedUnder(radios, conditions)[0]);
    if (!before) return [];
    const device = newDevice(radios, conditions);
    const [after, [shown]] = [judged(device), Object.values<any>(pagesOf(reportOn(device)).results)];
    const sums = [after.clearance.worst.sum, shown.sum === '–' ? 0 : shown.sum];
    const isSame = sums.every((sum) => Math.abs(sum - before.clearance.worst.sum) <= 1e-9 * sum);
    return { name, isSame: isSame && after.result === before.result && shown.result === before.result };
  });
  expect(outcomes.length).toBeGreaterThan(140);
  expect(outcomes.filter(({ isSame }) => !isSame)).toEqual([]);
});

it('keeps the lab’s own headers and figures, and leaves out its results', () => {
  const device = copied(
    'Band|Channel|Freq (GHz)|Power (mW)|Gain (dBd)|EIRP (mW)|Density at 20 cm (mW/cm2);Wi-Fi|6|2.437|100|0|164.06|0.0326',
  );
  expect(headerOf(device)).toEqual(['Band', 'Channel', 'Freq (GHz)', 'Power (mW)', 'Gain (dBd)']);
});

it('writes a form out as a table, and says what it worked out', () => {
  const device = copied('Frequency (MHz)|2437;Power (mW)|100;Antenna gain (dBi)|3');
  expect(headerOf(device)).toEqual(['Band', 'Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)']);
  expect(pagesOf(reportOn(device)).text).toMatch(/Worked out from the figures declared.*power from B2/);
});

describe('a question', () => {
  // 30 dBm at 20 cm is 0.199 of the limit, and 9 dB more is 1.58.
  const [COLUMN, NOTE] = [
    'Band|Power|Gain|Zorp (dB);Wi-Fi 2.4 GHz|30|0|9',
    'Band|Power|Gain;Wi-Fi 2.4 GHz|30|0;;Zorp of 9 dB',
  ];

  it('on a column stays open, and can be answered on the Device sheet', () => {
    const device = copied(COLUMN);
    const answered = afterTyping([device], {
      [radioCell(device, -1, 'Zorp (dB)')]: 'Zorp (dB) [extra gain]',
    })[0];
    expect([judged(device).result, judged(answered).clearance.worst.sum]).toEqual([
      'OPEN QUESTION',
      expect.closeTo(1.58, 2),
    ]);
  });

  it('on a note does too', () => {
    const device = copied(NOTE);
    const answered = afterTyping([device], {
      [`A${rowOf(device, 'Zorp of 9 dB') + 1}`]: 'Zorp of 9 dB [unused]',
    })[0];
    expect([judged(device).result, judged(answered).result]).toEqual(['OPEN QUESTION', 'PASS']);
  });

  it.each([
    [COLUMN, 'D1', 'Zorp (dB) [unused]'],
    [NOTE, 'A4', 'Zorp of 9 dB [unused]'],
  ])('that was answered is not asked again, and the report prints the answer', (text, cell, answer) => {
    const device = copied(text, {}, [{ spot: { sheet: 'S', ...at(cell) }, meaning: 'unused' }]);
    expect(judged(device)).toMatchObject({ result: 'PASS', questions: [] });
    expect(pagesOf(reportOn(device)).text).toContain(answer);
  });
});

it('gives the lab’s distance one home, unless it is nearer than the Device sheet’s', () => {
  const lab = 'Distance (cm)|25;;Band|Power|Gain;Wi-Fi 2.4 GHz|30|0';
  expect(earlierOn([sheetOf(lab)], radiosOn([sheetOf(lab)])).stated).toEqual({ distanceCm: 25 });
  expect(
    [25, 40].map(
      (distanceCm) =>
        valuesOf(copied(lab, { distanceCm })).filter((value) => value === 'Distance (cm)').length,
    ),
  ).toEqual([1, 2]);
});

it('names the same rows in Transmit together, where they go by their numbers', () =>
  // 25 dBm at 20 cm is 0.0629 mW/cm², against 0.466 and 1.
  expect(
    judged(
      copied('Frequency|Power|Gain;699|23|2;1710|23|2;2440|23|2', {
        together: [['row 2', 'row 3'], ['row 4']],
      }),
    ).clearance.worst.sum,
  ).toBeCloseTo(0.1979, 4));

it('takes a table again, and keeps all else', () => {
  const first = exampleDevice(HANDHELD);
  const [own] = afterTyping([first], {
    [cellBeside(first, 'FCC ID')]: '2ABCD-1',
    [`A${rowOf(first, 'Remarks') + 2}`]: 'Ours.',
  });
  const radios = radiosOn([sheetOf('Band|Power|Gain;LoRa 915 MHz|20|0;BLE|0|0')]);
  const again = takenAgain(deviceSheet(own), radios, { sheet: 'It’s ours', area: WHOLE_COLUMNS });
  expect(stated(again)).toEqual(stated(own));
  expect([radiosOn([again]).entries.map(({ powerDbm }) => powerDbm), sourceOf(again).sheet]).toEqual([
    [20, 0],
    'It’s ours',
  ]);
});

describe('an earlier report', () => {
  async function moved(path) {
    const { sheets } = await openFile(readFileSync(`test/cases/${path}`), path);
    const radios = radiosOn(sheets);
    return newDevice(radios, { ...USUAL, ...earlierOn(sheets, radios).stated });
  }

  it('of 1.1.0 that follows a table gives its identity, its conditions and its checks', async () => {
    const device = await moved('exhibits/1.1.0-handheld-following.xlsx');
    const { identity, ...rest } = stated(device);
    expect(identity.map(({ text }) => text)).toEqual([
      ...['Example Lab', '1 Example Road', 'Handheld', 'Example Radio Co', 'H-1', '2ABCD-H1', '0123A-H1'],
      ...['R-0042', '2026-03-04', 'The engineer', 'The manager'],
    ]);
    expect(rest).toMatchObject({
      distanceCm: 1,
      standards: [FCC, ISED],
      population: 'occupational',
      together: [['LoRa', 'BLE']],
      confirmed: { 'RSS-102 Issue 6, 6.3, Table 11': 'The engineer' },
    });
    expect(radiosOn([device]).entries.map(({ powerDbm }) => powerDbm)).toEqual([9, 3]);
  });

  it.each([
    'exhibits/1.0.0-access-point.xlsx',
    'exhibits/1.1.0-access-point-for-reviewer.xlsx',
    'released/1.1.0.xlsx',
  ])('in %s gives the filed result', async (path) => {
    const device = await moved(path);
    expect(stated(device)).toMatchObject({ distanceCm: 25, maxRadios: 8 });
    expect(pagesOf(reportOn(device)).results.FCC).toMatchObject({
      result: 'PASS',
      sum: expect.closeTo(0.7961, 4),
    });
  });

  it('of 1.1.0 is refused once its copy of the table is typed over', async () => {
    const { sheets } = await openFile(
      readFileSync('test/cases/exhibits/1.1.0-handheld-following.xlsx'),
      'old',
    );
    const { name } = pagesOf(sheets[1]).radios[0]['Power (dBm)'];
    expect(() => radiosOn(afterTyping(sheets, { [name]: 33 }, 1))).toThrow(
      `follows the radio table on "Radio table", but its ${name} was typed over.`,
    );
  });
});

it('takes the product’s lines from a lab’s sheet, but not its approval', () => {
  const sheet = sheetOf(
    'Model:|XR-7;FCC ID|2AB-XR7;Approved by|The manager;;Band|Power (dBm)|Gain (dBi);BLE|4|0',
  );
  expect(earlierOn([sheet], radiosOn([sheet])).details).toEqual({ model: 'XR-7', fccId: '2AB-XR7' });
});
