import { editCells } from '../../../src/formats/xlsx/edit-cells';
import { openWorkbook } from '../../../src/formats/xlsx/workbook';
import { at, partsOf, withPart, workbookOf } from '../../support/workbooks';

const SHEET = 'xl/worksheets/sheet1.xml';

function edited(content, values) {
  const book = openWorkbook(
    withPart(workbookOf({ S: {} }), SHEET, () => `<worksheet>${content}</worksheet>`),
  );
  const edits = Object.entries<number>(values).map(([name, value]) => ({
    position: at(name),
    cell: { value },
  }));
  editCells(book.pack, book.sheets[0], edits);
  return partsOf(book.pack.bytes())[SHEET].replace(/<\/?worksheet>/g, '');
}
const cell = (name, value, style = '') => `<c r="${name}"${style}><v>${value}</v></c>`;

it('puts new cells and rows in their places', () =>
  expect(
    edited(`<sheetData><row r="2" spans="2:2">${cell('B2', 0)}</row><row r="4"/></sheetData>`, {
      A5: 5,
      A1: 1,
      C2: 3,
      A2: 2,
      A4: 4,
    }),
  ).toBe(
    `<sheetData><row r="1">${cell('A1', 1)}</row><row r="2">${cell('A2', 2)}${cell('B2', 0)}${cell('C2', 3)}</row><row r="4">${cell('A4', 4)}</row><row r="5">${cell('A5', 5)}</row></sheetData>`,
  ));

it('fills an empty sheet', () =>
  expect(edited('<sheetData/>', { A1: 1 })).toBe(`<sheetData><row r="1">${cell('A1', 1)}</row></sheetData>`));

it('is not misled by what only looks like a row or a cell', () => {
  const text = '<c r="A1" t="str"><v><![CDATA[</c></row><row r="9">]]></v></c>';
  const control = '<controls><anchor><xdr:row>0</xdr:row></anchor></controls>';
  expect(
    edited(
      `<!-- <sheetData/> --><sheetData><row r='1' x="a>b">${text}<c s = '3'><v>0</v></c></row></sheetData>${control}`,
      { B1: 2, A3: 3 },
    ),
  ).toBe(
    `<!-- <sheetData/> --><sheetData><row r='1' x="a>b">${text}${cell('B1', 2, ' s="3"')}</row><row r="3">${cell('A3', 3)}</row></sheetData>${control}`,
  );
});
