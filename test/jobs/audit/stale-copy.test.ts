import { readFileSync } from 'node:fs';
import { openWorkbook } from '../../../src/formats/xlsx/workbook';
import { auditBook } from '../../../src/jobs/audit';
import { radiosOn } from '../../../src/jobs/radios';
import { makeReviewerCopy } from '../../../src/jobs/share';
import { cellName } from '../../../src/sheet/address';
import { COPIES } from '../../support/copies';
import { pagesOf } from '../../support/report';
import { retyped } from '../../support/workbooks';

const released = (name) => new Uint8Array(readFileSync(`test/cases/exhibits/${name}-for-reviewer.xlsx`));
const audit = (bytes) => auditBook(openWorkbook(bytes));
function cellHolding(bytes, wanted) {
  const { rows } = openWorkbook(bytes).sheets[0];
  const isTyped = (cell) => cell?.value === wanted && !cell.formula;
  const row = rows.findIndex((cells) => cells?.some(isTyped));
  return cellName({ row, column: rows[row].findIndex(isTyped) });
}
const firstRadio = (bytes, header) =>
  Object.entries<any>(pagesOf(bytes).radios[0]).find(([name]) => header.test(name))[1].name;

it.each([
  ['1.0.0-gateway', 7],
  ['1.1.0-access-point', 16],
])('reads every radio of the copy %s, and finds nothing wrong or out of date', (name, rows) => {
  const { counts, stale, isVerdictOpen } = audit(released(name));
  expect(radiosOn(openWorkbook(released(name)).sheets).entries).toHaveLength(rows);
  expect([counts.right > 50, counts.wrong, counts.query, stale, isVerdictOpen]).toEqual([
    true,
    0,
    0,
    [],
    false,
  ]);
});

it.each(COPIES)('finds nothing out of date in a new copy of $name', ({ live }) =>
  expect(audit(makeReviewerCopy(live).bytes).stale).toEqual([]),
);

it.each([
  ['1.0.0-gateway', 'power', (bytes) => ({ [cellHolding(bytes, 23)]: 33 })],
  ['1.1.0-access-point', 'power', (bytes) => ({ [firstRadio(bytes, /power/)]: 33 })],
  ['1.1.0-access-point', 'frequency', (bytes) => ({ [firstRadio(bytes, /^Frequency/)]: 450 })],
  ['1.1.0-wearable', 'power', () => ({ B4: 20 })],
])(
  'says that the copy %s is out of date, once it is saved with a new %s and its old results',
  (name, _, cells) => {
    const { notes, isVerdictOpen } = audit(retyped(released(name), cells(released(name))));
    expect([notes[0], isVerdictOpen]).toEqual([
      expect.stringMatching(/^This reviewer copy is out of date: \d+ cells/),
      true,
    ]);
  },
);
