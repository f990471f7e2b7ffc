import { tokenize } from '@borgar/fx';
import { unzipSync } from 'fflate';
import { FUNCTIONS } from '../../../src/functions';
import { exampleFormula } from '../../../src/functions/describe';
import { makeReviewerCopy } from '../../../src/jobs/share';
import { expectResults, tangledResults, tangledWorkbook, UNTOUCHED } from '../../support/tangled-workbook';
import { cellsFrom, partsOf, sheetIn, withPart, workbookOf } from '../../support/workbooks';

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
  ).toMatch(/^C5\+D5\+10\*LOG10\(3\)\+IF\(AND\(/);
});

it('writes a limit as its rule does', () => {
  const { cell } = sheetIn(
    copyOf({ A1: '699-716', B1: '=RF.MPE_LIMIT("LTE Band 12")', B2: '=RF.MPE_LIMIT(A1)' }).bytes,
  );
  expect(cell('B1').formula).toBe('(699/1500)');
  expect(cell('B2').formula).toMatch(/^IF\(EXACT\(A1,"699-716"\),699\/1500,.{1,220}$/);
});

it('uses only functions that Excel 2010 has', () => {
  const known =
    'ABS AND CHOOSE COLUMN COLUMNS COUNT COUNTA EXACT IF IFERROR INDEX INT ISERROR ISLOGICAL ISNUMBER ISTEXT LOG10 MATCH MAX MEDIAN MID MIN N NA NOT OR PI ROUND ROUNDUP ROW ROWS SMALL SQRT SUM SUMPRODUCT SUMSQ TODAY TRANSPOSE VLOOKUP'.split(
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

it('freezes a formula that cannot be kept within Excel’s length, and says so', () => {
  const texts = cellsFrom(Array.from({ length: 20 }, (_, row) => [`${row + 1} mW`]));
  const { bytes, frozen } = copyOf({ ...texts, B1: '=RF.DBM_TO_MW(RF.EIRP_SUM(A1:A20))' });
  expect(sheetIn(bytes).cell('B1')).toMatchObject({
    value: expect.closeTo(210, 9),
    formula: expect.stringMatching(/^IF\('Working'!/),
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
