import { proverOf } from '../../../src/jobs/audit';
import { answersSheet, lineFor, TAKEN_BACK } from '../../../src/jobs/audit/answers';
import { planLive } from '../../../src/jobs/audit/live/make-live';
import { fillInResults } from '../../../src/sheet/formula/calculator';
import { setCell } from '../../../src/sheet/sheet';
import { auditSheets, names, sheetOf, statusesIn } from '../../support/audits';
import { at } from '../../support/workbooks';

const HEAD = 'Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|EIRP (dBm)|Power density at 20 cm (mW/cm2)|Remark';
const OTHERS =
  '802.11a|5180|20.4|3.1|23.5|0.0445|;802.11b|2412|18.2|4.5|22.7|0.0370|;802.11g|2437|17.6|2.2|19.8|0.0190|';
/** Its density holds an eighth of the power. */
const GSM = 'GSM|824|32.5|1.5|34.0|0.0625|One slot';
const TEXT = `${HEAD};${OTHERS};${GSM}`;

const isDensity = ({ unit }) => unit.dimension === 'density';

function answered(answer, text = TEXT) {
  const audit = auditSheets([sheetOf(text)]);
  const query = audit.queries.find(isDensity);
  return answersSheet(lineFor(query, answer, proverOf(audit, query)), ['S']);
}

const statusOf = (cell, sheet, answers, options?) => statusesIn(auditSheets([sheet, answers], options))[cell];

it('is kept in words, with the figures that it was given for', () =>
  expect(answered('right').rows[4].map(({ value }) => value)).toEqual([
    'S',
    'F5',
    'Power density at 20 cm (mW/cm2)',
    '0.0625 mW/cm²',
    'It is right as printed',
    'GSM; One slot; Power density at 20 cm (mW/cm2); Frequency (MHz): 824; Power (dBm): 32.5; Gain (dBi): 1.5',
  ]));

it.each(['right', 'wrong'])('makes its query %s, wherever its row has moved', (answer) => {
  expect(statusOf('F5', sheetOf(TEXT), answered(answer))).toBe(answer);
  expect(statusOf('F2', sheetOf(`${HEAD};${GSM};${OTHERS}`), answered(answer))).toBe(answer);
});

it('holds once the sheet is live', () => {
  const sheets = [sheetOf(TEXT), answered('right')];
  const { book, edits } = planLive({ sheets }, auditSheets(sheets));
  fillInResults(book);
  expect([edits.length, statusOf('F5', book.sheets[0], sheets[1])]).toEqual([7, 'right']);
});

it.each([
  ['its power', '32.5|1.5|34.0', '33.5|1.5|35.0'],
  ['its own figure', '0.0625', '0.0525'],
  ['its remark', 'One slot', 'Four slots'],
  ['its mode', 'GSM', 'GPRS'],
])('lapses when %s changes', (_, from, to) =>
  expect(statusOf('F5', sheetOf(TEXT.replace(from, to)), answered('right'))).toBe('query'),
);

it('does not lapse when another row changes', () =>
  expect(statusOf('F5', sheetOf(TEXT.replace('5180', '5745')), answered('right'))).toBe('right'));

it('no longer holds once it is taken back', () => {
  const answers = answered('right');
  setCell(answers, auditSheets([sheetOf(TEXT), answers]).answered.get('S!F5').at, { value: TAKEN_BACK });
  expect([answers.rows[at('E5').row][4].value, statusOf('F5', sheetOf(TEXT), answers)]).toEqual([
    TAKEN_BACK,
    'query',
  ]);
});

it.each([
  ['a step', TEXT, '34.0', '44.0'],
  [
    'a second power',
    'Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|Max output (mW)|Pd at 20 cm (mW/cm2);GSM|824|17|3|80|0.00397',
    '|80|',
    '|8000|',
  ],
])('lapses when %s that is typed on its row changes', (_, text, from, to) => {
  const answers = answered('right', text);
  const [cell] = names(auditSheets([sheetOf(text)]).queries.filter(isDensity));
  expect([text, text.replace(from, to)].map((one) => statusOf(cell, sheetOf(one), answers))).toEqual([
    'right',
    expect.stringMatching(/query|wrong/),
  ]);
});
