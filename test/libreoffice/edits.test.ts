/**
 * Each kind of reviewer copy, edited in a running LibreOffice with no forced recalculation. The engine's answer is that of the
 * workbook that it was made from, with the same cells typed.
 */
import fc from 'fast-check';
import { openWorkbook } from '../../src/formats/xlsx/workbook';
import { makeReviewerCopy } from '../../src/jobs/share';
import { cellName, offset } from '../../src/sheet/address';
import { fillInResults } from '../../src/sheet/formula/calculator';
import { cellAt, forEachCell, setCell } from '../../src/sheet/sheet';
import { between, seeded } from '../support/arbitraries';
import { COPIES } from '../support/copies';
import { edited } from '../support/libreoffice';
import { validationErrors } from '../support/validator';
import { at, cellsFrom, relationships, sheetIn, workbookOf } from '../support/workbooks';

const SESSIONS = 3;
const FIGURES = {
  powers: fc.oneof(between(-8, 8), between(8, 33)),
  gains: between(-3, 9),
  distances: fc.oneof(between(20, 60), between(1, 20)),
  frequencies: fc.oneof(between(100, 6000), fc.constantFrom('902-928', '5150-5250')),
};

const editOf = (inputs, kinds) =>
  fc.oneof(
    ...kinds.map((kind) =>
      fc
        .tuple(fc.constantFrom<string>(...inputs[kind]), FIGURES[kind])
        .map(([cell, value]) => ({ type: { [cell]: value } })),
    ),
  );

const kinds = COPIES.map((kind) => {
  const { live, inputs, table } = kind;
  const { bytes } = makeReviewerCopy(live);
  // LibreOffice's first edit is the one that can go unseen, so there are many short sessions.
  const figures = fc.sample(
    fc.tuple(...['powers', 'distances', 'gains', 'powers'].map((which) => editOf(inputs, [which]))),
    seeded(SESSIONS),
  );
  const frequencies = fc.sample(editOf(inputs, ['frequencies']), seeded(SESSIONS));
  const { top, bottom, left, right } = table ?? ({} as any);
  const name = (row, column) => cellName({ row, column });
  const radio = (row) =>
    Object.fromEntries(['Wi-Fi', 2412, 33, 3].map((value, column) => [name(row, left + column), value]));
  const chains = (column) => ({ [name(top, column)]: 'Chains', [name(top + 1, column)]: 4 });
  const reshapings = table
    ? {
        'a row typed under it': { type: radio(bottom + 1) },
        'a row inserted under it': { insertRow: bottom + 2, type: radio(bottom + 1) },
        'a row inserted in it': { insertRow: bottom + 1, type: radio(bottom) },
        'a power typed on a duplicate of its sheet': { duplicate: true, type: { [inputs.powers[0]]: 40 } },
        'a distance typed on a duplicate': { duplicate: true, type: { [inputs.distances[0]]: 3 } },
        'a row deleted': { deleteRow: bottom + 1 },
        'a column typed beside it': { type: chains(right + 1) },
        'a column inserted after it': { insertColumn: right + 2, type: chains(right + 1) },
        'a column inserted in it': { insertColumn: right + 1, type: chains(right) },
        'a column inserted before it': { insertColumn: left + 1, type: chains(left) },
      }
    : {};
  // In the access point this makes another row the worst.
  figures[0][0] = { type: { [inputs.powers[2 % inputs.powers.length]]: 27 } };
  const sessions = figures.map((edits, index) => [...edits, frequencies[index]]);
  return { ...kind, bytes, sessions, reshapings };
});

function engineAfter(live, edits) {
  const book = openWorkbook(live);
  for (const { type } of edits)
    for (const [cell, value] of Object.entries<any>(type)) setCell(book.sheets[0], at(cell), { value });
  fillInResults(book);
  return book.sheets[0];
}

const isSame = (actual, value) =>
  typeof value === 'number' || typeof value === 'boolean'
    ? typeof actual === 'number' && Math.abs(actual - Number(value)) <= 1e-8 * Math.abs(Number(value)) + 1e-8
    : value?.error
      ? actual.error !== undefined
      : actual === (value ?? '');

/** The cells that differ from the engine's, but for the notes, which are prose. */
function differences(seen, engine) {
  const found = [];
  forEachCell(engine, ({ value }, position) => {
    const actual: any = cellAt(seen.sheets[0], position)?.value ?? '';
    if (!isSame(actual, value) && !/An input has changed since|^Nearer than/.test(actual))
      found.push({ cell: cellName(position), actual, value });
  });
  return found;
}

const VERDICT =
  /^(PASS|EXEMPT|FAIL|EVALUATION REQUIRED|Pass|Fail)$|product (complies|is exempt|meets)\b.*\.$/;
const MESSAGE = /^(OUT OF DATE|NOT VALID|STOPPED): .*(Undo|new copy)/;
const messagesIn = (seen, sheet) =>
  sheetIn(seen, sheet).values.filter((value) => MESSAGE.test(String(value)));

/** No verdict is left on what is printed. */
function expectStopped(seen) {
  const [first] = seen.sheets;
  const aside = first.rows[0].findIndex((cell) => /^For the engineer|^Working for/.test(cell?.value));
  const printed = first.rows.flatMap((cells) => cells.slice(0, aside < 0 ? undefined : aside));
  expect(printed.filter((cell) => VERDICT.test(cell?.value))).toEqual([]);
  expect(messagesIn(seen, 0)).not.toEqual([]);
}

describe.each(kinds)('a copy of $name', ({ live, bytes, sessions, reshapings, table, isFrozen }) => {
  let seen, reshaped;
  beforeAll(() => {
    const all = [...sessions, ...Object.values(reshapings).map((edit) => [edit])];
    seen = edited(all.map((edits) => ({ bytes, edits })));
    reshaped = seen.splice(sessions.length);
  });

  it('passes the Open XML SDK', () => expect(validationErrors(bytes)).toEqual([]));

  it(`${isFrozen ? 'stops at' : 'follows'} powers, gains and distances, in every cell`, () =>
    sessions.forEach((edits, session) =>
      edits.slice(0, -1).forEach((_, index) => {
        const book = seen[session][index];
        if (isFrozen) expectStopped(book);
        else expect(differences(book, engineAfter(live, edits.slice(0, index + 1))).slice(0, 4)).toEqual([]);
      }),
    ));

  it('follows a frequency, or stops with a message', () =>
    sessions.forEach((edits, session) => {
      const book = seen[session].at(-1);
      if (table) return expectStopped(book);
      const wrong = differences(book, engineAfter(live, edits));
      expect(wrong.filter(({ actual }) => !actual.error)).toEqual([]);
      const isText = typeof Object.values(edits.at(-1).type)[0] === 'string';
      expect([wrong.length > 0, messagesIn(book, 'Working').length > 0]).toEqual([isText, isText]);
    }));

  Object.keys(reshapings).forEach((what, index) =>
    it(`stops with a message at ${what}`, () => expectStopped(reshaped[index][0])),
  );
});

const kindNamed = (name) => kinds.find((kind) => kind.name === name);

it('says in the header of each table why it has stopped', () => {
  const { bytes, corners } = kindNamed('each function of a radio table') as any;
  const [[seen]] = edited([{ bytes, edits: [{ type: { B2: 915 } }] }]);
  for (const corner of corners) {
    const header = Array.from({ length: 13 }, (_, column) => cellName(offset(at(corner), 0, column)));
    expect(header.map(sheetIn(seen).value)).toContainEqual(expect.stringMatching(MESSAGE));
  }
});

it('stops a frozen verdict once its sum is typed over', () => {
  const { bytes, sum } = kindNamed('a radio table with an open question') as any;
  const [[asMade, seen]] = edited([{ bytes, edits: [{}, { type: { [sum]: 1.638 } }] }]);
  expect(sheetIn(asMade).value('B8')).toBe('PASS');
  expectStopped(seen);
});

it('stops a verdict once the figure beside it is typed over', () => {
  const report = kindNamed('the report of the access point') as any;
  const { bytes, sum, result } = kindNamed('each function of a radio table') as any;
  const [summary, ...reports] = edited([
    { bytes, edits: [{ type: { [sum]: 1.638 } }] },
    ...report.figures.map((cell) => ({ bytes: report.bytes, edits: [{ type: { [cell]: 1.638 } }] })),
  ]);
  expect(sheetIn(summary[0]).value(result)).toEqual({ error: '#N/A' });
  for (const [seen] of reports) expectStopped(seen);
});

describe('a lab’s table of typed calls', () => {
  const { bytes } = kindNamed('a table of typed calls');
  const limitsAndResults = (seen, rows) =>
    rows.map((row) => ['B', 'H', 'J'].map((column) => sheetIn(seen).value(column + row)));

  const STOPPED = [{ error: '#VALUE!' }, { error: '#VALUE!' }];

  it('keeps each row’s own limit when a row is inserted or deleted', () => {
    const [[inserted], [deleted]] = edited([
      { bytes, edits: [{ insertRow: 3, type: { B4: 450, C4: 33 } }] },
      { bytes, edits: [{ deleteRow: 2, type: { B2: 450, C2: 33 } }] },
    ]);
    expect([limitsAndResults(inserted, [4, 5]), limitsAndResults(deleted, [2, 3])]).toEqual(
      Array(2).fill([
        [450, expect.closeTo(0.3, 9), 'Fail'],
        [915, expect.closeTo(0.61, 9), 'Pass'],
      ]),
    );
  });

  it('takes no limit from another row’s steps, once it is sorted, a row is copied or the sheet duplicated', () => {
    const [[sorted], [copied], [duplicated]] = edited([
      { bytes, edits: [{ sortDown: 'A2:J4' }] },
      { bytes, edits: [{ copy: ['A3:J3', 'A5'], type: { B5: 150, C5: 31 } }] },
      { bytes, edits: [{ duplicate: true, type: { B2: 150, C3: 40 } }] },
    ]);
    expect([
      ...limitsAndResults(sorted, [2, 3]),
      ...limitsAndResults(copied, [5]),
      ...limitsAndResults(duplicated, [2, 3]),
    ]).toEqual([...[2437, 707, 150, 150].map((mhz) => [mhz, ...STOPPED]), [2437, 1, 'Fail']]);
  });
});

describe('a formula of the lab’s own', () => {
  const DATA = cellsFrom([
    ['dBm', 'dBi', 'MHz'],
    [20, 3, 2400],
    [24, 2, 900],
    [21, 2, 700],
  ]);
  const VERDICTS = Object.fromEntries(
    [2, 3, 4].map((row) => [`D${row}`, `=IF(RF.MPE_RATIO(A${row},20,1)<=1,"PASS","FAIL")`]),
  );
  const NEW_ROW = { insertRow: 3, type: { A3: 40, B3: 6, C3: 900 } };
  const RATIO = 'RF.COMBINED_RATIO(RF.EIRP_TOTAL(A2:A4,B2:B4),20,RF.MPE_LIMIT(C2:C4))';
  const SPILL = { E2: '=RF.MPE_RATIO(A2:A4,20,1)' };
  const RATIOS = Object.fromEntries([2, 3, 4, 5].map((row) => [`E${row}`, `=RF.MPE_RATIO(A${row},20,1)`]));
  const TEN = Array.from({ length: 10 }, (_, index) => `I${index + 1}`);
  const CASES: any[] = [
    ['calls over a range, with a row inserted in it', RATIO, NEW_ROW],
    ['a spill, with a row inserted in it', 'SUM(E2:E4)', NEW_ROW, SPILL],
    ['an expression over a range, with a row inserted in it', 'SUM(RF.MPE_RATIO(A2:A4+1,20,1))', NEW_ROW],
    ['calls over a range, on a duplicate of the sheet', RATIO, { duplicate: true, type: { A2: 40 } }],
    [
      'IFERROR around a call that is given a text',
      'IFERROR(RF.MPE_RATIO(A2,20,1),0)',
      { type: { A2: '10 W' } },
    ],
    [
      'a count of failures, with a text in one row',
      'COUNTIF(E2:E4,"FAIL")',
      { type: { A3: '40 dBm' } },
      { ...VERDICTS, E2: '=D2', E3: '=D3', E4: '=D4' },
    ],
    [
      'a unit that was read once, on a duplicate of the sheet',
      'RF.CONVERT(A2,F1,"mW")',
      { duplicate: true, type: { F1: 'W' } },
      { F1: 'dBm' },
    ],
    ['a power cleared on a duplicate', 'RF.EIRP_TOTAL(A2,B2)', { duplicate: true, type: { A2: '' } }],
    [
      'a limit below 0 on a duplicate',
      'RF.MPE_RATIO(A2,20,F1)',
      { duplicate: true, type: { F1: -1 } },
      { F1: 0.5 },
    ],
    [
      'two powers swapped on a duplicate',
      'RF.MPE_MARGIN(RF.MW_TO_DBM(RF.COMBINED_RATIO(A2:A4,20,F2:F4)),20,1)',
      { duplicate: true, type: { A2: 24, A3: 19 } },
      { F2: 0.2, F3: 1, F4: 1 },
    ],
    [
      'a text typed in a list on a duplicate',
      'RF.MPE_RATIO(RF.EIRP_SUM(A2:A5),20,1)',
      { duplicate: true, type: { A5: '10 W' } },
    ],
    [
      'a count of failures, with a text in a row that was blank',
      'COUNTIF(E2:E5,">1")',
      { type: { A5: '10 W' } },
      RATIOS,
    ],
    ['the same on a duplicate', 'COUNTIF(E2:E5,">1")', { duplicate: true, type: { A5: '10 W' } }, RATIOS],
    [
      'the same once the blank row is filled',
      'COUNTIF(E2:E5,">1")',
      { type: { A5: 20, A3: '10 W' } },
      RATIOS,
    ],
    ['IFERROR over a row that was blank', 'IFERROR(E5,0)', { type: { A5: '10 W' } }, RATIOS],
    [
      'a frozen formula, with one of many inputs changed on a duplicate',
      `IF(RF.MPE_RATIO(RF.EIRP_SUM(H1:H600),20,1)>0,${TEN.join('+')},0)`,
      { duplicate: true, type: { I1: 2 } },
      { H1: '1 W', H600: 0, ...Object.fromEntries(TEN.map((cell) => [cell, 1])) },
    ],
  ];
  let seen;
  beforeAll(() => {
    const copyOf = (formula, more) =>
      makeReviewerCopy(workbookOf({ S: { ...DATA, ...more, G1: `=${formula}` } })).bytes;
    seen = edited(
      CASES.map(([, formula, edit, more]) => ({
        bytes: copyOf(formula, more),
        edits: [{ type: { A2: 19 } }, edit],
      })),
    );
  });

  it.each(CASES.map(([name], index) => [name, index]))('follows a number, and then stops: %s', (_, index) =>
    expect(seen[index].map((book) => sheetIn(book).value('G1'))).toEqual([
      expect.any(Number),
      { error: expect.stringMatching(/^#/) },
    ]),
  );
});

it('follows a radio table that is the whole of an Excel Table', () => {
  const columns = ['Band', 'Frequency', 'Power', 'Gain'];
  const live = workbookOf(
    {
      S: {
        ...cellsFrom([columns, ['Wi-Fi', 2437, 20, 3]]),
        F1: '=RF.EXPOSURE_SUMMARY(T[#All],20)',
        after: '<tableParts count="1"><tablePart r:id="rId1"/></tableParts>',
      },
    },
    {
      types: { 'xl/tables/table1.xml': 'spreadsheetml.table' },
      parts: {
        'xl/worksheets/_rels/sheet1.xml.rels': relationships([['table', '../tables/table1.xml']]),
        'xl/tables/table1.xml': `<table xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main" id="1" name="T" displayName="T" ref="A1:D2"><tableColumns count="4">${columns.map((name, index) => `<tableColumn id="${index + 1}" name="${name}"/>`).join('')}</tableColumns></table>`,
      },
    },
  );
  const [[seen]] = edited([{ bytes: makeReviewerCopy(live).bytes, edits: [{ type: { C2: 37 } }] }]);
  expect(['G2', 'G3'].map(sheetIn(seen).value)).toEqual([
    'FAIL',
    expect.closeTo(10_000 / (4 * Math.PI * 400), 9),
  ]);
});
