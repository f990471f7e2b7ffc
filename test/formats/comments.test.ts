import { openFile } from '../../src/formats/open-file';
import { commentedWorkbook, COMMENTS, commentsOf, mirrorOf, threadXml } from '../support/commented-workbook';
import { sheetIn, withPart } from '../support/workbooks';

const open = (bytes) => openFile(bytes, 'file');
const commentsIn = async (bytes) => commentsOf((await open(bytes)).sheets[0]);

it.each<any>([['.xlsx', commentedWorkbook()]])(
  'reads the comments of an %s, apart from its cells',
  async (_, bytes) => {
    const book = await open(bytes);
    expect(commentsOf(book.sheets[0])).toEqual(COMMENTS);
    expect(sheetIn(book).values).toEqual(['Power', 20, 'Gain', 3]);
    expect(book.sheets[1]).not.toHaveProperty('comments');
  },
);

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
