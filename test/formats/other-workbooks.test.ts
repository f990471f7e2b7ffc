/** The .xls and the .ods are `formattedWorkbook()` as LibreOffice 7.4 saves it. */
import { readFileSync } from 'node:fs';
import { CFB, utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { asWorkbook, openFile } from '../../src/formats/open-file';
import { areaName } from '../../src/sheet/address';
import { Calculator } from '../../src/sheet/formula/calculator';
import { unseenNotes } from '../../src/sheet/unseen';
import { seeded } from '../support/arbitraries';
import { formattedWorkbook } from '../support/formatted-workbook';
import { isReadOrRefused, mangled, manglings } from '../support/fuzzing';
import { at, sheetIn, withPart } from '../support/workbooks';
import { formattedXlsb } from '../support/xlsb';

const [XLS, ODS] = ['xls', 'ods'].map((kind) => readFileSync(`test/cases/files/formatted.${kind}`));
const XLSB = formattedXlsb(formattedWorkbook());
const open = (bytes) => openFile(bytes, 'file');

const data = (value) => `<Data ss:Type="${typeof value === 'number' ? 'Number' : 'String'}">${value}</Data>`;
const cells = (values, attributes = '') =>
  values.map((value) => `<Cell ${attributes}>${data(value)}</Cell>`).join('');
const density = `<Cell ss:StyleID="fixed" ss:Formula="=10^((RC[-3]+RC[-2])/10)/(4*PI()*Distance^2)">${data(0.0396944825)}</Cell>`;
const XML_2003 = `<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Styles>
<Style ss:ID="struck"><Font ss:StrikeThrough="1"/></Style><Style ss:ID="fixed"><NumberFormat ss:Format="0.0000"/></Style>
<Style ss:ID="watts"><NumberFormat ss:Format="0&quot; W&quot;"/></Style><Style ss:ID="share"><NumberFormat ss:Format="0%"/></Style></Styles>
<Names><NamedRange ss:Name="Distance" ss:RefersTo="='Other sheet'!R1C1"/></Names>
<Worksheet ss:Name="射频"><Table><Column ss:Index="4" ss:Hidden="1"/>
<Row><Cell ss:Index="6">${data('S (mW/cm<Sup>2</Sup>)')}</Cell></Row>
<Row><Cell ss:MergeDown="1">${data('802.11b')}</Cell>${cells([2412, 20, 3, '20<Sup>1</Sup>'])}${density}</Row>
<Row><Cell ss:Index="2">${data(2462)}</Cell>${cells([20, 3, '<S>25</S>20'])}${density}</Row>
<Row>${cells(['LTE B12', 707, 24, 2], 'ss:StyleID="struck"')}</Row><Row ss:Hidden="1">${cells(['BLE', 2440])}</Row></Table></Worksheet>
<Worksheet ss:Name="Other sheet"><Table><Row>${cells([20])}${cells([25], 'ss:StyleID="watts"')}${cells([0.5], 'ss:StyleID="share"')}</Row>
<Row><Cell ss:Formula="=SUM(射频!R2C3:R3C3)">${data(40)}</Cell></Row></Table></Worksheet></Workbook>`;

describe.each([
  ['.xlsx', formattedWorkbook()],
  ['.xls', XLS],
  ['.xlsb', XLSB],
  ['.ods', ODS],
  ['XML Spreadsheet 2003', Buffer.from(XML_2003)],
])('a lab’s %s', (kind, bytes) => {
  it.each([
    ['as it is read', (file) => file],
    ['as an .xlsx made from it', asWorkbook],
  ])('keeps its figures, units and unseen rows %s', async (_, convert) => {
    const book = convert(await open(bytes));
    const [radios, other] = [sheetIn(book, '射频'), sheetIn(book, 'Other sheet')];
    expect(['F1', 'B3', 'E2', 'E3'].map(radios.value)).toEqual(['S (mW/cm²)', 2462, '20', '20']);
    expect([radios.cell('F2'), other.cell('B1'), other.cell('C1')].map((cell) => cell.numberFormat)).toEqual([
      '0.0000',
      '0" W"',
      '0%',
    ]);
    expect(book.sheets[0].merges.map(areaName)).toEqual(['A2:A3']);
    expect(unseenNotes(book.sheets[0])).toEqual([
      'Row 5 of 射频 is hidden, and was included.',
      'Column D of 射频 is hidden, and was included.',
      'Row 4 of 射频 is struck through, and was included.',
    ]);
    if (kind === '.xlsb') return;
    expect(radios.cell('F3').formula).toBe('10^((C3+D3)/10)/(4*PI()*Distance^2)');
    expect(other.cell('A2').formula).toMatch(/^SUM\('?射频'?!\$?C\$?2:\$?C\$?3\)$/);
    expect(new Calculator(book).valueAt(book.sheets[0], at('F3'))).toBeCloseTo(
      10 ** 2.3 / (1600 * Math.PI),
      12,
    );
  });
});

it('keeps the saved value of a formula that an .xlsx could not hold, and says so', async () => {
  const changed = withPart(ODS, 'content.xml', (xml) =>
    xml.replace('[.C2]', "['file:///other.ods'#$S.C2]").replace('ROUND(', 'ORG.OPENOFFICE.ROUND('),
  );
  const book = await open(changed);
  expect(sheetIn(book).cell('F2')).toEqual({ value: 0.0396944825240344, numberFormat: '0.0000' });
  expect(book.lost[0]).toMatch(/formulas in 射频!F2 and Other sheet!B2.*saved values/);
});

it('takes a unit from the format of a cell’s column, row or parent style', async () => {
  const xml = `<?xml version="1.0"?><Workbook><Styles><Style ss:ID="watts"><NumberFormat ss:Format="0&quot; W&quot;"/></Style>
<Style ss:ID="bold" ss:Parent="watts"><Font ss:Bold="1"/></Style><Style ss:ID="plain" ss:Parent="watts"><NumberFormat/></Style></Styles>
<Worksheet ss:Name="S"><Table><Column ss:StyleID="watts"/>
<Row>${cells([25])}${cells([25], 'ss:StyleID="bold"')}${cells([25], 'ss:StyleID="plain"')}</Row></Table></Worksheet></Workbook>`;
  const formatsIn = (cells) => cells.map(({ numberFormat }) => numberFormat);
  expect(formatsIn((await open(Buffer.from(xml))).sheets[0].rows[0])).toEqual(['0" W"', '0" W"', undefined]);

  const byRow = withPart(ODS, 'content.xml', (content) => {
    // The style of the other sheet's watts.
    const style = 'ce5';
    const row = `<table:table-row table:default-cell-style-name="${style}"><table:table-cell office:value-type="float" office:value="5"/></table:table-row>`;
    return content.replace('<table:table-row', `${row}$&`);
  });
  expect(formatsIn((await open(byRow)).sheets[0].rows[0])).toEqual(['0" W"']);
});

const bookOf = (rows) => utils.book_new(utils.aoa_to_sheet(rows), 'S');

it('reads Excel 95, in its code page', async () => {
  const bytes = write(bookOf([['12~1', 3]]), { bookType: 'biff5', type: 'buffer' });
  bytes[bytes.indexOf('12~1') + 2] = 0xb1;
  expect(sheetIn(await open(bytes)).values).toEqual(['12±1', 3]);
});

it('follows the strings of an .xls over many records', async () => {
  const rows = Array.from({ length: 900 }, (_, row) => [
    `${row % 2 ? '模式' : 'mode'} ${row} `.repeat(row % 40) + '.',
  ]);
  expect(
    sheetIn(await open(write(bookOf(rows), { bookType: 'biff8', type: 'buffer', bookSST: true }))).values,
  ).toEqual(rows.flat());
});

function withStream(change) {
  const container = CFB.read(Buffer.from(XLS), { type: 'buffer' });
  change(CFB.find(container, '/Workbook').content);
  return CFB.write(container, { type: 'buffer' });
}

it('says that an .xls is encrypted', () => {
  // The second record becomes the one that announces a password.
  const bytes = withStream((stream) => stream.writeUInt16LE(0x2f, 4 + stream.readUInt16LE(2)));
  return expect(open(bytes)).rejects.toThrow(/encrypted.*password/);
});

const changes = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 1, 2, 127, 254, 255)), {
  minLength: 1,
  maxLength: 4,
});
const changed = (bytes, picks) =>
  picks.reduce((made, [pick, byte]) => made.fill(byte, pick % made.length, (pick % made.length) + 1), bytes);

it.each<any>([
  ['.xls container', changes, (picks) => changed(Buffer.from(XLS), picks)],
  ['.xls', changes, (picks) => withStream((stream) => changed(stream, picks))],
  [
    '.xlsb',
    changes,
    (picks) => {
      const parts = unzipSync(XLSB);
      const binary = Object.keys(parts).filter((path) => path.endsWith('.bin'));
      changed(parts[binary[picks[0][0] % binary.length]], picks);
      return zipSync(parts, { level: 0 });
    },
  ],
  [
    '.ods',
    manglings,
    (picks) =>
      withPart(ODS, 'content.xml', (xml) => xml.replace(/<office:body>.*/s, (body) => mangled(body, picks))),
  ],
  ['XML Spreadsheet 2003', manglings, (picks) => Buffer.from(mangled(XML_2003, picks))],
])('converts any mangled %s, or refuses it with a message', (_, picks, make) =>
  fc.assert(
    fc.asyncProperty(picks, (picked) => isReadOrRefused(async () => asWorkbook(await open(make(picked))))),
    seeded(60),
  ),
);
