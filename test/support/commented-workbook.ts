/** A sheet with each kind of cell comment, and one with none. */
import { cellName } from '../../src/sheet/address';
import { escape, relationships, workbookOf } from './workbooks';

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
export const THREADS = 'http://schemas.microsoft.com/office/2017/10/relationships/threadedComment';
const THREAD_ID = '{00000000-0000-4000-8000-000000000001}';

/** The note that Excel saves beside a threaded comment. */
export const mirrorOf = (first, ...replies) =>
  '[Threaded comment]\n\nYour version of Excel allows you to read this threaded comment; however, any edits to it will get removed if the file is opened in a newer version of Excel. Learn more: https://go.microsoft.com/fwlink/?linkid=870924\n\n' +
  [`Comment:\n    ${first}`, ...replies.map((reply) => `Reply:\n    ${reply}`)].join('\n');

/** Each note is its cell, its author and its runs of text. */
const notesXml = (notes) =>
  `<comments ${MAIN}><authors>${notes.map(([, author]) => `<author>${author}</author>`).join('')}</authors><commentList>${notes
    .map(
      ([cell, , ...runs], index) =>
        `<comment ref="${cell}" authorId="${index}"><text>${runs.map((run) => `<r><t xml:space="preserve">${escape(run)}</t></r>`).join('')}</text></comment>`,
    )
    .join('')}</commentList></comments>`;

export const threadXml = (cell, ...texts) =>
  `<ThreadedComments xmlns="http://schemas.microsoft.com/office/spreadsheetml/2018/threadedcomments">${texts
    .map(
      (text, index) =>
        `<threadedComment ref="${cell}" ${index ? `id="{${index}}" parentId` : 'id'}="${THREAD_ID}"><text>${escape(text)}</text></threadedComment>`,
    )
    .join('')}</ThreadedComments>`;

export const THREAD = ['Is it < 6 dBi?', 'No, 8 dBi & 2 dB'];
export const NOTES = [
  ['D9', 'Ann Lee', 'Gain:\n天线 5 dBi'],
  ['B1', 'Ann Lee', 'Ann Lee:', '\nTune-up ±1.5 dB\nat 25 °C'],
  ['A2', `tc=${THREAD_ID}`, mirrorOf(THREAD[0], THREAD[1])],
];
export const COMMENTS = [
  ['B1', 'Tune-up ±1.5 dB\nat 25 °C'],
  ['A2', THREAD.join('\n')],
  ['D9', 'Gain:\n天线 5 dBi'],
];

export const commentsOf = ({ comments }: any) =>
  comments?.map(({ position, text }) => [cellName(position), text]);

export const commentedWorkbook = (notes = NOTES, thread = threadXml('A2', ...THREAD)) =>
  workbookOf(
    { Radios: { A1: 'Power', B1: 20, A2: 'Gain', B2: 3 }, Bare: { A1: 1 } },
    {
      parts: {
        // Where openpyxl puts it.
        'xl/comments/comment1.xml': notesXml(notes),
        'xl/threadedComments/threadedComment1.xml': thread,
        'xl/worksheets/_rels/sheet1.xml.rels': relationships([
          ['comments', '/xl/comments/comment1.xml'],
          [THREADS, '../threadedComments/threadedComment1.xml'],
        ]),
      },
      types: {
        'xl/comments/comment1.xml': 'spreadsheetml.comments',
        'xl/threadedComments/threadedComment1.xml': 'application/vnd.ms-excel.threadedcomments+xml',
      },
    },
  );
