/** What each release saved, read and calculated again today. */
import { readFileSync } from 'node:fs';
import { openWorkbook } from '../../src/formats/xlsx/workbook';
import { deviceAmong } from '../../src/reading/device/blocks';
import { statedOn } from '../../src/reading/device/stated';
import { Calculator, fillInResults } from '../../src/sheet/formula/calculator';
import { cellAt, forEachCell, setCell } from '../../src/sheet/sheet';
import { cli } from '../support/cli';
import { afterTyping, cellBeside } from '../support/device-sheet';
import { RELEASED_PARTICULARS } from '../support/released-device';
import { sheetIn } from '../support/workbooks';

function statementWith(frequencyMhz?) {
  const book = openWorkbook(readFileSync('test/cases/exhibits/1.0.0-access-point.xlsx'));
  const [sheet] = book.sheets;
  let statement, frequency;
  forEachCell(sheet, ({ value, formula }, position) => {
    if (formula?.includes('Install and operate')) statement = position;
    if (value === 'Frequency (MHz)') frequency ??= { ...position, row: position.row + 1 };
  });
  if (frequencyMhz) setCell(sheet, frequency, { value: frequencyMhz });
  return new Calculator(book).valueAt(sheet, statement);
}

it('keeps its distance for the manual', () => expect(statementWith()).toMatch(/at least 28 cm/));

it('states no distance, and never 0 cm, once a row is inside λ/2π', () =>
  expect(statementWith(13.56)).toMatchObject({ error: '#N/A' }));

describe('a report that 1.1.0 saved', () => {
  /** Its conclusion, once one of the radio table's cells is typed over. */
  function conclusionWith(old, value) {
    const book = openWorkbook(readFileSync('test/cases/released/1.1.0.xlsx'));
    const sheet = book.sheets.at(-1);
    let conclusion, typed;
    forEachCell(sheet, (cell, position) => {
      if (cell.formula && /^At .* complies/.test(String(cell.value))) conclusion ??= position;
      if (cell.value === old && !cell.formula && !cell.anchor) typed ??= position;
    });
    setCell(sheet, typed, { value });
    forEachCell(
      sheet,
      (cell, position) => (cell.formula ?? cell.anchor) && setCell(sheet, position, { ...cell, value: null }),
    );
    fillInResults(book);
    return cellAt(sheet, conclusion).value;
  }

  it('says that it complies as it did', () =>
    expect(conclusionWith('802.11g 3x MIMO', '802.11g 3x MIMO')).toMatch(/complies/));

  it('stops, and does not say so, over an open question', () =>
    expect(conclusionWith('802.11g 3x MIMO', '802.11g zorp 6 dB')).toMatch(/^NOT VALID/));
});

describe.each(['1.2.0-access-point.xlsx', '1.2.0-access-point-for-reviewer.xlsx'])('%s', (name) => {
  const path = `test/cases/exhibits/${name}`;
  const { sheets } = openWorkbook(readFileSync(path));
  const device = deviceAmong(sheets);

  it('is read whole from its Device sheet', () =>
    expect(statedOn(device)).toMatchObject({ ...RELEASED_PARTICULARS, distanceCm: 25, maxRadios: 8 }));

  // The filing's 6252.45 mW, over 4π·25² cm².
  it('gives the filing’s result, with no warning', () =>
    expect(cli(['report', path, '--json']).json()).toMatchObject({
      warnings: [],
      questions: [],
      standards: expect.arrayContaining([
        expect.objectContaining({ standard: 'FCC', result: 'PASS', ratio: expect.closeTo(0.7961, 4) }),
      ]),
    }));

  it('has a report that follows a new distance', () => {
    const typed = { [cellBeside(device.sheet, 'Distance (cm)')]: 50 };
    const after = afterTyping(sheets, typed, sheets.indexOf(device.sheet));
    expect(sheetIn({ sheets: after }, 0).values).toContainEqual(expect.closeTo(0.7961 / 4, 4));
  });
});
