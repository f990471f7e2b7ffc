import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { openFile } from '../../src/formats/open-file';
import { areaName } from '../../src/sheet/address';
import { unseenNotes } from '../../src/sheet/unseen';
import { seeded } from '../support/arbitraries';
import { isReadOrRefused, mangled, manglings } from '../support/fuzzing';
import { relationships } from '../support/workbooks';

const run = (text, format = '') => `<w:r><w:rPr>${format}</w:rPr><w:t>${text}</w:t></w:r>`;
const paragraph = (content) => `<w:p>${content.startsWith('<') ? content : run(content)}</w:p>`;
const cell = (content, format = '') =>
  `<w:tc><w:tcPr>${format}</w:tcPr>${[content]
    .flat()
    .map((part) => (part.startsWith('<w:tbl') ? part : paragraph(part)))
    .join('')}</w:tc>`;
const row = (...cells) =>
  `<w:tr>${cells.map((item) => (/^<w:(tc|trPr|sdt)\b/.test(item) ? item : cell(item))).join('')}</w:tr>`;
const table = (...rows) => `<w:tbl>${rows.join('')}</w:tbl>`;
const docx = (body) =>
  zipSync({
    '_rels/.rels': strToU8(relationships([['officeDocument', 'word/document.xml']])),
    'word/_rels/document.xml.rels': strToU8(relationships([['styles', 'styles.xml']])),
    'word/styles.xml': strToU8(
      `<w:styles><w:style w:styleId="Note"><w:rPr>${RAISED}</w:rPr></w:style></w:styles>`,
    ),
    'word/document.xml': strToU8(`<w:document><w:body>${body}</w:body></w:document>`),
  });
const [RAISED, STRUCK] = ['<w:vertAlign w:val="superscript"/>', '<w:strike/>'];

async function read(bytes) {
  const [sheet] = (await openFile(bytes, 'report')).sheets;
  return {
    rows: sheet.rows.filter(Boolean).map((cells) => Array.from(cells, (item) => item?.value ?? '').join('|')),
    merges: sheet.merges.map(areaName),
    notes: unseenNotes(sheet),
  };
}

const BODY = [
  paragraph('RF exposure'),
  table(
    row(cell('Mode', '<w:vMerge w:val="restart"/>'), cell('Power', '<w:gridSpan w:val="3"/>')),
    row(
      cell('', '<w:vMerge/>'),
      cell('(dBm)', '<w:gridSpan w:val="2"/>'),
      run('(') + '<w:r><w:sym w:font="Symbol" w:char="F06D"/></w:r>' + run('W)'),
    ),
    row(
      'a',
      cell(run('20') + run('1', RAISED), '<w:gridSpan w:val="2"/>'),
      run('5') + run('2', '<w:rStyle w:val="Note"/>'),
    ),
    row(
      'b',
      cell(
        `<w:del><w:r><w:delText>25</w:delText></w:r></w:del><w:ins>${run('21')}</w:ins>`,
        '<w:gridSpan w:val="2"/>',
      ),
      run('9', STRUCK) + run('6'),
    ),
    row('<w:trPr><w:del/></w:trPr>', 'deleted', '1', '2'),
    row(
      'c',
      cell(['<w:r><w:noBreakHyphen/><w:t>3</w:t></w:r>', '100'], '<w:gridSpan w:val="2"/>'),
      `<w:sdt><w:sdtContent>${cell(['7', '8'])}</w:sdtContent></w:sdt>`,
    ),
    row(run('d', STRUCK), cell(run('30', STRUCK), '<w:gridSpan w:val="2"/>'), run('4', '<w:vanish/>')),
  ),
  paragraph(''),
  paragraph('<w:r><w:t>Distance</w:t><w:tab/><w:t>20 cm</w:t><w:br/><w:t>R=0.2m</w:t></w:r>'),
  table(row(cell(['Outer', table(row('Gain', '3'))]))),
  paragraph(
    '<m:oMath><m:r><m:t>S=</m:t></m:r><m:f><m:num><m:r><m:t>199.5</m:t></m:r></m:num><m:den><m:r><m:t>4π×</m:t></m:r><m:sSup><m:e><m:r><m:t>20</m:t></m:r></m:e><m:sup><m:r><m:t>2</m:t></m:r></m:sup></m:sSup></m:den></m:f></m:oMath>',
  ),
].join('');

it('reads a Word file’s tables and lines as they are shown, with changes accepted', async () =>
  expect(await read(docx(BODY))).toEqual({
    rows: [
      'RF exposure',
      'Mode|Power',
      '|(dBm)|(µW)',
      'a|20|5',
      'b|21|6',
      'c|-3|7',
      '|100|8',
      'd|30|4',
      'Distance|20 cm',
      'R=0.2m',
      'Outer',
      'Gain|3',
      'S=199.5/(4π×20^2)',
    ],
    merges: ['A2:A3', 'B2:C2', 'A6:A7'],
    notes: [
      'Row 8 of Sheet1 is hidden, and was included.',
      'Row 8 of Sheet1 is struck through, and was included.',
    ],
  }));

const PAGE = `<html><head><meta charset="gb2312"><title>x</title><style>td{}</style></head><body><h1>RF &amp; you</h1>
<table><tr><th rowspan="2">Mode<th colspan="2">Power<tr><td>(dBm)<td>(&micro;W)
<tr><td>a<td>20<sup>1</sup><td><s>9</s>6
<tr style="display:none"><td>b<td>1<td>2</table><p>R=0.2m</p>`;

it('reads a web page, whatever its name', async () =>
  expect(await read(Buffer.from(PAGE))).toEqual({
    rows: ['RF & you', 'Mode|Power', '|(dBm)|(µW)', 'a|20|6', 'b|1|2', 'R=0.2m'],
    merges: ['A2:A3', 'B2:C2'],
    notes: ['Row 5 of Sheet1 is hidden, and was included.'],
  }));

it('takes a page’s word for its encoding', async () => {
  const bytes = Buffer.from(PAGE.replace('RF &amp; you', '\xd5\xc5\xce\xb0'), 'latin1');
  expect((await read(bytes)).rows[0]).toBe('张伟');
});

it.each([
  ['Word file', (picks) => docx(mangled(BODY, picks))],
  ['web page', (picks) => Buffer.from(mangled(PAGE, picks))],
])('reads any mangled %s, or refuses it with a message', (_, make) =>
  fc.assert(
    fc.asyncProperty(manglings, (picks) => isReadOrRefused(() => read(make(picks)))),
    seeded(150),
  ),
);
