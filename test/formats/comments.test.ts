/** The .xls and the .ods are `commentedWorkbook()` as LibreOffice 7.4 saves it. */
import { readFileSync } from 'node:fs';
import { utils, write } from '@e965/xlsx';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { openFile } from '../../src/formats/open-file';
import { XlsNotes } from '../../src/formats/other-workbooks/xls-notes';
import {
  commentedWorkbook,
  COMMENTS,
  commentsOf,
  mirrorOf,
  NOTES,
  THREAD,
  THREADS,
  threadXml,
} from '../support/commented-workbook';
import { at, sheetIn, withPart } from '../support/workbooks';

const [XLS, ODS] = ['xls', 'ods'].map((kind) => readFileSync(`test/cases/files/commented.${kind}`));
/** LibreOffice leaves the authors out, so nothing tells that this line is one. */
const UNSIGNED = COMMENTS.with(0, ['B1', `Ann Lee:\n${COMMENTS[0][1]}`]);

function bySheetJs(bookType, notes = NOTES) {
  const radios = utils.aoa_to_sheet([
    ['Power', 20],
    ['Gain', 3],
  ]);
  for (const [cell, a, ...runs] of notes) (radios[cell] ??= { t: 'z' }).c = [{ a, t: runs.join('') }];
  const book = utils.book_new({ ...radios, '!ref': 'A1:D9' }, 'Radios');
  utils.book_append_sheet(book, utils.aoa_to_sheet([[1]]), 'Bare');
  return write(book, { bookType, type: 'buffer' });
}

const open = (bytes) => openFile(bytes, 'file');
const commentsIn = async (bytes) => commentsOf((await open(bytes)).sheets[0]);

it.each<any>([
  ['.xlsx', commentedWorkbook(), COMMENTS],
  ['.ods', ODS, UNSIGNED],
  ['.xls', XLS, UNSIGNED],
  ['.xlsb', bySheetJs('xlsb'), COMMENTS],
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

describe('in a binary workbook', () => {
  it('reads the threads of an .xlsb, which are XML', async () => {
    const linked = withPart(bySheetJs('xlsb'), 'xl/worksheets/_rels/sheet1.bin.rels', (xml) =>
      xml.replace('</Relationships>', `<Relationship Id="t" Type="${THREADS}" Target="../thread.xml"/>$&`),
    );
    const thread = strToU8(threadXml('A2', ...THREAD, '9 dBi'));
    expect(await commentsIn(zipSync({ ...unzipSync(linked), 'xl/thread.xml': thread }))).toEqual(
      COMMENTS.with(1, ['A2', [...THREAD, '9 dBi'].join('\n')]),
    );
  });

  it('leaves out the author’s line in an .xls', async () =>
    expect(await commentsIn(bySheetJs('biff8', [['B1', 'Ann', 'Ann:\n3 dB']]))).toEqual([['B1', '3 dB']]));

  it('follows a note of an .xls over records of both widths, up to that of its fonts', () => {
    const [reader, words] = [new XlsNotes(), (...values) => new Uint8Array(Uint16Array.from(values).buffer)];
    reader.take(0x5d, words(0x15, 0x12, 0x19, 7));
    reader.take(0x1b6, words(0, 0, 0, 0, 0, 4, 16));
    reader.take(0x3c, Buffer.from('\x003±', 'latin1'));
    reader.take(0x3c, Uint8Array.of(1, ...Buffer.from('天线', 'utf16le')));
    reader.take(0x3c, words(0, 5, 0, 0, 4, 0, 0, 0));
    reader.take(0x1c, Uint8Array.of(...words(2, 1, 0, 7, 1), 0, 65, 0));
    expect(reader.notes).toEqual([{ position: at('B3'), author: 'A', text: '3±天线' }]);
  });

  it('reads a note of Excel 95, in its code page', async () => {
    const bytes = bySheetJs('biff5', [['B1', 'Ann', '12~1']]);
    bytes[bytes.indexOf('12~1') + 2] = 0xb1;
    expect(await commentsIn(bytes)).toEqual([['B1', '12±1']]);
  });
});
