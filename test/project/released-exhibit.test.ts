/** An exhibit that release 1.0.0 saved, calculated again with today's functions. */
import { readFileSync } from 'node:fs';
import { openWorkbook } from '../../src/formats/xlsx/workbook';
import { Calculator, fillInResults } from '../../src/sheet/formula/calculator';
import { cellAt, forEachCell, setCell } from '../../src/sheet/sheet';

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
