/** The reviewer copy of a Device sheet and its report, edited in a running LibreOffice with no forced recalculation. */
import { newWorkbook } from '../../src/formats/xlsx/add-sheet';
import { GATEWAY, MODULE } from '../../src/jobs/device/examples';
import { makeReviewerCopy } from '../../src/jobs/share';
import { cellBeside, deviceSheets, radioCell, rowCells, rowOf } from '../support/device-sheet';
import { edited } from '../support/libreoffice';
import { pagesOf } from '../support/report';

function copyOf(example, own = {}) {
  const sheets = deviceSheets(example, own);
  return { device: sheets[0], bytes: makeReviewerCopy(newWorkbook(sheets).pack.bytes()).bytes };
}

const { device, bytes } = copyOf(
  {
    ...GATEWAY,
    table: [...GATEWAY.table.slice(0, 3), ['LTE', null, 'Band 12, 16QAM', '699-716', 22, 1, 2, null]],
  },
  { lines: 'worst', remarks: ['Ours, with a * and a ?'] },
);
const top = rowOf(device, 'Radios') + 2;
const LORA = ['LoRa', null, 'SF7', 915, 36, 0, 3];
const STOPS = {
  'a radio typed under the last': { type: rowCells(top + 3, LORA) },
  'a radio after a blank row': { type: rowCells(top + 5, LORA) },
  'a row inserted among them': { insertRow: top + 2, type: rowCells(top + 1, LORA) },
  'a row deleted': { deleteRow: top + 1 },
  'a column inserted': { insertColumn: 6, type: { [`F${top}`]: 'Chains', [`F${top + 1}`]: 4 } },
  'another population': { type: { [cellBeside(device, 'Population')]: 'Occupational' } },
  'a standard in another letter case': { type: { [cellBeside(device, 'Standards')]: 'fcc' } },
  'a row that was left out coming to govern': { type: { [radioCell(device, 2, 'Power (dBm)')]: 33 } },
};

let followed, stopped, withList;
beforeAll(() => {
  const listed = copyOf(MODULE);
  const follows = [
    {},
    { type: { [radioCell(device, 0, 'Power (dBm)')]: 30 } },
    { type: { [cellBeside(device, 'Distance (cm)')]: 40, [cellBeside(device, 'FCC ID')]: '2ABCD-7' } },
  ];
  const sessions = [
    { bytes, edits: follows },
    { bytes: listed.bytes, edits: [{}] },
    ...Object.values(STOPS).map((edit) => ({ bytes, edits: [edit] })),
  ];
  [followed, [withList], ...stopped] = edited(sessions).map((books) =>
    books.map(({ sheets }) => pagesOf(sheets[1])),
  );
});

// Band 12 at 26 dBm of EIRP is 0.0792 mW/cm² at 20 cm, against 0.466; at 33 dBm it is 0.397.
it('follows a power, the distance and the identity', () => {
  expect(followed.map(({ results }) => [results.FCC.sum, results.ISED.result])).toEqual([
    [expect.closeTo(0.17, 3), 'PASS'],
    [expect.closeTo(0.852, 3), 'FAIL'],
    [expect.closeTo(0.213, 3), 'PASS'],
  ]);
  expect(followed[2].beside('FCC ID').value).toBe('2ABCD-7');
});

it('holds with a list of antennas', () =>
  expect(withList.results.FCC).toMatchObject({ result: 'PASS', sum: expect.closeTo(0.7156, 4) }));

it.each(Object.keys(STOPS).map((what, index) => [what, index] as const))('stops at %s', (_, index) => {
  const [{ text }] = stopped[index];
  expect(text).toMatch(/NOT VALID: this report must be updated|OUT OF DATE/);
  expect(text).not.toMatch(/PASS|complies with/);
});
