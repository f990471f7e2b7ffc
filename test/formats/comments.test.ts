/** The .xls and the .ods are `commentedWorkbook()` as LibreOffice 7.4 saves it. */
import { readFileSync } from 'node:fs';
import { openFile } from '../../src/formats/open-file';
import { commentedWorkbook, COMMENTS, commentsOf, mirrorOf, threadXml } from '../support/commented-workbook';
import { sheetIn, withPart } from '../support/workbooks';

const ODS = readFileSync('test/cases/files/commented.ods');
/** LibreOffice leaves the authors out, so nothing tells that this line is one. */
const UNSIGNED = COMMENTS.with(0, ['B1', `Ann Lee:\n${COMMENTS[0][1]}`]);

const open = (bytes) => openFile(bytes, 'file');
const commentsIn = async (bytes) => commentsOf((await open(bytes)).sheets[0]);

it.each<any>([
  ['.xlsx', commentedWorkbook(), COMMENTS],
  ['.ods', ODS, UNSIGNED],
])('reads the comments of an %s, apart from its cells', async (_, bytes, comments) => {
  const book = await open(bytes);
  expect(commentsOf(book.sheets[0])).toEqual(comments);
  expect(sheetIn(book).values).toEqual(['Power', 20, 'Gain', 3]);
  expect(book.sheets[1]).not.toHaveProperty('comments');
});

describe('in an .xlsx', () => {
  const GERMAN =
    '[Kommentarthread]\n\nIhre Version von Excel … https://go.microsoft.com/fwlink/?linkid=870924\n\nKommentar:\n    3 dB\nAntwort:\n    4 dB';

  it.each([
    ['an author’s line that ends as on Windows', 'Ann:_x000D_\n3 dB_x000D_\n4 dB', '3 dB\n4 dB'],
    ['a first line that says more than the author', 'Ann: 3 dB\n4 dB', 'Ann: 3 dB\n4 dB'],
    ['a first line that is not the author', 'Loss:\n3 dB', 'Loss:\n3 dB'],
    ['nothing but its author', 'Ann:\n', undefined],
    ['the copy of a thread that is gone', mirrorOf('Loss:\n    3 dB', '4 dB'), 'Loss:\n    3 dB\n4 dB'],
    ['such a copy in another language', GERMAN, '3 dB\n4 dB'],
  ])('reads a note with %s', async (_, note, text) =>
    expect(await commentsIn(commentedWorkbook([['A1', 'Ann', note]], threadXml('A1')))).toEqual(
      text && [['A1', text]],
    ),
  );

  it('keeps a note that shares a cell with a thread, unless it is that thread’s copy', async () => {
    const beside = (author, note) =>
      commentsIn(commentedWorkbook([['A1', author, note]], threadXml('A1', '4 dB')));
    expect(await beside('Ann', '3 dB')).toEqual([['A1', '3 dB\n4 dB']]);
    expect(await beside('tc={1}', 'Any words: 4 dB')).toEqual([['A1', '4 dB']]);
    expect(await beside('Ann', mirrorOf('4 dB'))).toEqual([['A1', '4 dB']]);
  });

  it('refuses a comment that has no cell', () =>
    expect(open(commentedWorkbook([['', 'Ann', '3 dB']]))).rejects.toThrow(
      /damaged.*comment1.xml has no cell/,
    ));

  it('passes over a link to comments that were removed', async () => {
    const bytes = withPart(commentedWorkbook(), 'xl/worksheets/_rels/sheet1.xml.rels', (xml) =>
      xml.replace('comment1', 'gone'),
    );
    expect(await commentsIn(bytes)).toEqual([COMMENTS[1]]);
  });
});

describe('in an .ods', () => {
  const changed = (pattern, text) => withPart(ODS, 'content.xml', (xml) => xml.replace(pattern, text));

  it('leaves out the line that names the author', async () =>
    expect(await commentsIn(changed('<dc:date>', '<dc:creator>Ann Lee</dc:creator>$&'))).toEqual(COMMENTS));

  it('keeps a comment within a paragraph out of the cell’s text', async () => {
    const note =
      '<office:annotation><text:list><text:list-item><text:p>3<text:tab/>dB</text:p></text:list-item></text:list></office:annotation>';
    const book = await open(changed('<text:p>Power', `$&${note}`));
    expect([sheetIn(book).value('A1'), commentsOf(book.sheets[0])[0]]).toEqual(['Power', ['A1', '3\tdB']]);
  });

  it('reads a comment on a cell that a merge covers', async () => {
    const cell = /<table:table-cell>(.*?)<\/table:table-cell>/;
    expect(
      await commentsIn(changed(cell, '<table:covered-table-cell>$1</table:covered-table-cell>')),
    ).toEqual(UNSIGNED);
  });
});

it('reads the comments of an XML Spreadsheet 2003', async () => {
  const book = await open(
    Buffer.from(`<?xml version="1.0"?><Workbook><Worksheet ss:Name="S"><Table><Row><Cell ss:Index="2">
<Comment ss:Author="Ann"><ss:Data><B><Font>Ann:</Font></B><Font>&#10;3 dB</Font></ss:Data></Comment></Cell></Row></Table></Worksheet></Workbook>`),
  );
  expect([commentsOf(book.sheets[0]), sheetIn(book).values]).toEqual([[['B1', '3 dB']], []]);
});
