import { tokenize } from '@borgar/fx';
import { unzipSync } from 'fflate';
import { openWorkbook } from '../../src/formats/xlsx/workbook';
import { FUNCTIONS } from '../../src/functions';
import { exampleFormula } from '../../src/functions/describe';
import { run } from '../../src/functions/run';
import { makeReviewerCopy } from '../../src/jobs/share';
import { areaAt, areaName, cellName, mapArea } from '../../src/sheet/address';
import { Calculator } from '../../src/sheet/formula/calculator';
import { forEachCell, setCell } from '../../src/sheet/sheet';
import { expectResults, tangledResults, tangledWorkbook, UNTOUCHED } from '../support/tangled-workbook';
import { cellsFrom, partsOf, sheetIn, withPart, workbookOf } from '../support/workbooks';

describe('a tangled workbook', () => {
  const source = tangledWorkbook();
  const asItWas = source.slice();
  const copy = makeReviewerCopy(source);
  const parts = partsOf(copy.bytes);

  it('has the right values on opening, though the source’s were stale or missing', () =>
    expectResults(sheetIn(copy.bytes), tangledResults(20, 20)));

  it('keeps its chart, comment, image, styles and idle sheets byte for byte', () => {
    const [before, after] = [source, copy.bytes].map((bytes) => unzipSync(bytes));
    for (const path of [...Object.keys(UNTOUCHED), 'xl/worksheets/sheet3.xml'])
      expect(after[path]).toEqual(before[path]);
  });

  it('has no call left in any cell, name, rule or table, and no reference to our add-in', () => {
    const formulas = Object.values(parts).flatMap((xml) =>
      [...xml.matchAll(/<(f|formula1?|definedName|calculatedColumnFormula)\b[^>]*>([^<]+)</g)].map(
        (match) => match[2],
      ),
    );
    expect(formulas.length).toBeGreaterThan(30);
    expect(formulas.filter((formula) => /RF[._]|_xlfn/i.test(formula.replace(/"[^"]*"/g, '')))).toEqual([]);
    expect(Object.entries(parts).filter(([, xml]) => /_xldudf_RF|webextension1|calcChain/.test(xml))).toEqual(
      [],
    );
    expect(parts['xl/webextensions/taskpanes.xml'].match(/r:id="\w+"/g)).toEqual(['r:id="rId2"']);
  });

  it('lists its version, rules, equations and frozen cells', () => {
    expect(copy.frozen.map(({ place }) => place)).toEqual(['Data!H4', 'Data!H4', 'Data!H7', 'Data!H14']);
    const about = sheetIn(copy.bytes, 'About this copy').values.join('\n');
    for (const text of [
      /version \d+\.\d+\.\d+/,
      /ISED RSS-102/,
      /corroborated/,
      /EIRP = min/,
      /Data!H14/,
      /"200 mW"/,
    ])
      expect(about).toMatch(text);
  });

  it('is a pure function of its source', () => {
    expect(Buffer.compare(source, asItWas)).toBe(0);
    expect(Buffer.compare(makeReviewerCopy(source).bytes, copy.bytes)).toBe(0);
  });
});

const copyOf = (cells) => makeReviewerCopy(workbookOf({ Sheet1: cells }));

it('puts the physics first', () => {
  expect(
    sheetIn(copyOf({ B5: 3, C5: 23.5, D5: 7.77, E5: '=RF.EIRP_TOTAL(C5,D5,3)' }).bytes).cell('E5').formula,
  ).toMatch(/^C5\+D5\+10\*LOG10\(3\)\+IF\(AND\(Working!B\$\d+="OK",COUNT\(C5,D5\)=2\),0,#VALUE!\)$/);
});

it('writes a limit as its rule does, and prints the rule’s table', () => {
  const { bytes } = copyOf({ A1: '699-716', B1: '=RF.MPE_LIMIT("LTE Band 12")', C2: '=RF.MPE_LIMIT(A1)' });
  const working = sheetIn(bytes, 'Working');
  expect(sheetIn(bytes).cell('B1').formula).toBe('(699/1500)');
  expect(working.formulas).toContainEqual(
    expect.stringMatching(/^IF\(EXACT\(.*A\$1,"699-716"\),699\/1500,.{1,220}$/),
  );
  expect(working.values.join('|')).toContain('|30 to 300|27.5|0.073|0.2|300 to 1500|–|–|f/1500|');
});

it('gives each step a label, a unit and a clause', () => {
  const { bytes } = copyOf({ A1: 2450, B1: '=RF.FCC_SAR_THRESHOLD_MW(A1,5)' });
  const lines = openWorkbook(bytes)
    .sheets.at(-1)
    .rows.map((cells) => Array.from(cells, (cell) => cell?.value));
  expect(lines).toContainEqual(['Sheet1!B1: FCC_SAR_THRESHOLD_MW(A1,5)']);
  expect(lines).toContainEqual(['Pth at 20 cm', 3060, ' mW', '47 CFR 1.1307(b)(3)(i)(B)']);
});

describe.each(FUNCTIONS.map((declaration) => [declaration.id, declaration] as const))(
  'the example of %s',
  (_, declaration) => {
    const { args } = declaration.example;
    // A table or a list goes under the other inputs, and the call to their right.
    const inCells = () => {
      const cells = {};
      const references = args.map((value, index) => {
        const rows = Array.isArray(value) ? value : [[value]];
        const area = areaAt({ row: 10 * index, column: 0 }, rows.length, rows[0].length);
        mapArea(area, (at) => (cells[cellName(at)] = rows[at.row - area.top][at.column]));
        return areaName(area);
      });
      return { ...cells, K1: `=RF.${declaration.id}(${references})` };
    };

    it.each([
      ['as it is printed', () => ({ K1: exampleFormula(declaration) })],
      ['with its arguments in cells', inCells],
    ])('is at most 200 characters, needs no array entry, and keeps its value: %s', (_, cellsOf) => {
      const book = openWorkbook(copyOf(cellsOf()).bytes);
      const all = book.sheets.flatMap(({ rows }) => rows.flat());
      expect(all.filter((cell) => cell.array || (cell.formula && cell.value === null))).toEqual([]);
      expect(sheetIn(book).formulas.filter(({ length }) => length > 200)).toEqual([]);

      // With no saved result to fall back on.
      for (const sheet of book.sheets)
        forEachCell(sheet, (cell, at) => cell.formula && setCell(sheet, at, { ...cell, value: null }));
      const calculator = new Calculator(book);
      const expected = run(
        declaration,
        args.map((value) => (Array.isArray(value) ? value : [[value]])),
      );
      expect(
        expected.map((line, row) =>
          line.map((_, column) => calculator.valueAt(book.sheets[0], { row, column: 10 + column }) ?? ''),
        ),
      ).toEqual(
        expected.map((line) =>
          line.map((value) => (typeof value === 'number' ? expect.closeTo(value, 7) : value)),
        ),
      );
    });
  },
);

it('pins the steps of a call that has no check, so that it can be copied', () =>
  expect(sheetIn(copyOf({ B1: '=RF.FCC_SAR_THRESHOLD_MW(2450,5)' }).bytes).cell('B1').formula).toMatch(
    /,Working!\$B\$\d+\*MIN\(.*\)\^Working!\$B\$\d+,/,
  ));

it('leaves alone an array formula that no result passes through', () => {
  const array = (ref, formula) => ({ xml: `<f t="array" ref="${ref}">${formula}</f><v>3</v>` });
  const { cell } = sheetIn(
    copyOf({
      A1: 1,
      A2: 2,
      B1: array('B1', 'SUM(A1:A2*1)'),
      C1: '=B1',
      B2: array('B2', 'SUM(A1:A2+0)'),
      C2: '=RF.DBM_TO_MW(B2)',
    }).bytes,
  );
  expect([cell('B1').formula, cell('B2').formula]).toEqual(['SUM(A1:A2*1)', 'IF(TODAY(),SUM(A1:A2+0))']);
});

it('uses only functions that Excel 2010 has', () => {
  const known =
    'ABS AND CHOOSE COLUMN COLUMNS COUNT COUNTA EXACT IF IFERROR INDEX INT ISERROR ISLOGICAL ISNUMBER ISTEXT LOG10 MATCH MAX MEDIAN MID MIN N NA NOT NPV OR PI ROUND ROUNDUP ROW ROWS SMALL SQRT SUM SUMPRODUCT SUMSQ TODAY TRANSPOSE VLOOKUP'.split(
      ' ',
    );
  const { bytes, errors } = copyOf(
    Object.fromEntries(
      FUNCTIONS.map((declaration, index) => [`A${1 + 20 * index}`, exampleFormula(declaration)]),
    ),
  );
  const used = [...sheetIn(bytes).formulas, ...sheetIn(bytes, 'Working').formulas].flatMap((formula) =>
    tokenize(formula)
      .filter(({ type }) => type === 'func')
      .map(({ value }) => value),
  );
  expect(errors).toEqual([]);
  expect(used.length).toBeGreaterThan(100);
  expect(used.filter((name) => !known.includes(name))).toEqual([]);
});

it('freezes a formula that cannot be followed, and says so', () => {
  const texts = cellsFrom(Array.from({ length: 600 }, (_, row) => [`${row + 1} mW`]));
  const { bytes, frozen } = copyOf({ ...texts, B1: '=RF.DBM_TO_MW(RF.EIRP_SUM(A1:A600))' });
  expect(sheetIn(bytes).cell('B1')).toMatchObject({
    value: expect.closeTo((600 * 601) / 2, 6),
    formula: expect.stringMatching(/^IF\(AND\(Working!/),
  });
  expect(frozen).toEqual([{ place: 'Sheet1!B1', reason: expect.stringMatching(/whole result is frozen/) }]);
});

it('works through a long chain of cells without running out of stack', () => {
  const chain = Object.fromEntries(
    Array.from({ length: 5000 }, (_, row) => [`A${row + 1}`, `=A${row + 2}+0.001`]),
  );
  expect(sheetIn(copyOf({ ...chain, A5001: 15, B1: '=RF.DBM_TO_MW(A1)' }).bytes).value('B1')).toBeCloseTo(
    100,
    6,
  );
});

it('does not take the names of a workbook that it has copied before', () => {
  const once = copyOf({ A1: '=RF.MPE_LIMIT(900)' }).bytes;
  expect(partsOf(makeReviewerCopy(once).bytes)['xl/workbook.xml']).toContain('name="About this copy 2"');
});

it('lists a blocked spill as an error, and is not stopped by a broken name', () => {
  const source = workbookOf(
    { Sheet1: { A1: '=RF.DBM_TO_MW({1;2})', A2: 5, B1: { xml: '<f>Gone+1</f><v>3</v>' } } },
    { names: { Gone: '#REF!$A$1' } },
  );
  const { bytes, errors } = makeReviewerCopy(source);
  expect([errors, sheetIn(bytes).value('A2')]).toEqual([
    [{ place: 'Sheet1!A1', reason: expect.stringMatching(/in the way/) }],
    5,
  ]);
});

it('keeps a sheet’s own name meaning the same on the working sheet', () => {
  const source = workbookOf(
    { Sheet1: { A1: 20, A2: 23, B1: '=SUM(RF.DBM_TO_MW(A1:A2+Loss))' } },
    { names: { Loss: '2' } },
  );
  const { bytes } = makeReviewerCopy(
    withPart(source, 'xl/workbook.xml', (xml) => xml.replace('name="Loss"', '$& localSheetId="0"')),
  );
  expect(sheetIn(bytes, 'Working').formulas.join()).toContain("'Sheet1'!$A$1:$A$2+'Sheet1'!Loss");
});

it('lets the user’s own dynamic array go on spilling', () => {
  const filter = {
    xml: '<f t="array" ref="B1">_xlfn._xlws.FILTER(A1:A2,RF.DBM_TO_MW(A1:A2)&gt;150)</f><v>23</v>',
    attributes: 'cm="1"',
  };
  expect(partsOf(copyOf({ A1: 20, A2: 23, B1: filter }).bytes)['xl/worksheets/sheet1.xml']).toMatch(
    /<c r="B1" cm="1"><f t="array"/,
  );
});

it.each([
  [{ A1: '=RF.NO_SUCH(1)' }, /^Sheet1!A1: RF.NO_SUCH is not a function/],
  [{ A1: '=RF.DBM_TO_MW(1' }, /^Sheet1!A1: its formula cannot be read/],
  [{ A1: `=${'ABS('.repeat(100)}RF.DBM_TO_MW(1)${')'.repeat(100)}` }, /nested deeper/],
  [{ A1: { xml: '<f>INDEX(RF.EIRP_TABLE(INDIRECT("B1:D2")),2,7)</f><v>1</v>' } }, /inputs cannot be traced/],
])('refuses %j', (cells, message) => expect(() => copyOf(cells)).toThrow(message));

describe('a formula that could hide an error, in a very large workbook', () => {
  const copyWith = (count, other) =>
    makeReviewerCopy(
      workbookOf({
        Sheet1: {
          A1: { xml: `<f>${count}</f><v>2</v>` },
          A2: 20,
          B2: '=RF.DBM_TO_MW(A2)',
          C2: '=IFERROR(B2,0)',
        },
        Big: { A1: 1, ZZ40000: 1, ...other },
      }),
    );

  it('is still made to stop, after ranges that hold no result', () =>
    expect(sheetIn(copyWith('COUNT(Big!A1:ZZ40000)', {}).bytes).formulas.at(-1)).toMatch(
      /NOT\(ISERROR\(\$?B\$?2\)\).*IFERROR\(B2,0\)/,
    ));

  it('is refused if it reads too much to be searched for results', () =>
    expect(() => copyWith('COUNT(Big!A1:ZZ40000)', { B1: '=RF.DBM_TO_MW(A1)' })).toThrow(
      /^Sheet1!A1: .*over 20000000 cells/,
    ));
});
