/** The reviewer copy of each kind of device's report, after an edit: it says what the add-in would, or it has stopped. */
import { FCC, ISED } from '../../src/engine';
import { openWorkbook } from '../../src/formats/xlsx/workbook';
import { CHARGER, MODULE } from '../../src/jobs/device/examples';
import { makeReviewerCopy } from '../../src/jobs/share';
import { parseArea } from '../../src/sheet/address';
import { fillInResults } from '../../src/sheet/formula/calculator';
import { setCell } from '../../src/sheet/sheet';
import { grid } from '../support/device';
import { recalculated } from '../support/libreoffice';
import { pagesOf, reportBytes } from '../support/report';
import { retypedSheets } from '../support/workbooks';

const device = (table, distanceCm, more = {}) => ({
  table: grid(table),
  options: { distanceCm, standards: [FCC, ISED], population: 'general', ...more },
});
const IMPLANT = device('Frequency (MHz)|Power (dBm)|Gain (dBi)|Body;403|-3|-25|implant', 0.5);
const first = (header) => (pages) => pages.tables(header)[0][0][header].name;
const distance = (pages) => pages.beside('Separation distance (cm)').name;

function edited(source, cellOf, value) {
  const live = reportBytes(source);
  const cell = cellOf(pagesOf(live));
  const copy = makeReviewerCopy(live);
  expect([copy.frozen, copy.errors]).toEqual([[], []]);
  const book = openWorkbook(live);
  const { top: row, left: column } = parseArea(cell);
  setCell(book.sheets[0], { row, column }, { value });
  fillInResults(book);
  return {
    engine: pagesOf(book.sheets[0]),
    seen: pagesOf(recalculated(retypedSheets(copy.bytes, [{ [cell]: value }])).sheets[0]),
  };
}

const printed = ({ lines }) =>
  lines
    .flat()
    .flatMap(({ name, value }) =>
      value === ''
        ? []
        : `${name} ${typeof value === 'number' ? Number(value.toFixed(6)) : String(value).trim()}`,
    );

it.each([
  ['a module’s power', MODULE, first('Power (dBm)'), 29, 'Dish'],
  ['a charger’s distance', CHARGER, distance, 18, '50 % condition'],
  ['an implant’s power', IMPLANT, first('Power (dBm)'), 4, 'An implant has no exemption'],
  [
    'a fob’s gain',
    device('Frequency (MHz)|EIRP (dBm)|Gain (dBi);433.92|-2.83|-3', 0.5),
    first('Gain (dBi)'),
    -20,
    'EVALUATION REQUIRED',
  ],
  [
    'a gain that passes the service’s cap',
    device('Band|Power (dBm)|Gain (dBi);LTE Band 2|24|3', 30),
    first('Gain (dBi)'),
    10,
    'cap for user equipment',
  ],
  [
    'a coil’s power',
    device('Frequency (kHz)|Power (dBm)|Gain (dBi);125|10|-30', 0.5),
    first('Power (dBm)'),
    -9,
    'nerve stimulation',
  ],
  [
    'a power, for both populations',
    device('Band|Power (dBm)|Gain (dBi);Wi-Fi 5 GHz|20|10', 20, { population: 'both' }),
    first('Power (dBm)'),
    30,
    'workers',
  ],
])('follows %s', (_, source, cellOf, value, words) => {
  const { engine, seen } = edited(source, cellOf, value);
  expect(printed(seen)).toEqual(printed(engine));
  expect(seen.text).toContain(words);
});

it.each([
  ['an antenna’s gain', MODULE, first('Gain (dBi)'), 40],
  ['a measured field', CHARGER, first('Evaluated H-field (A/m)'), 3],
  ['a distance nearer than the fields were measured at', CHARGER, distance, 5],
  ['the word "implant"', IMPLANT, first('Body'), 'body'],
])('stops once %s is changed', (_, source, cellOf, value) =>
  expect(Object.values<any>(edited(source, cellOf, value).seen.results).map(({ result }) => result)).toEqual([
    'NOT VALID',
    'NOT VALID',
  ]),
);
