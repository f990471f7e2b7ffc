import { readFileSync } from 'node:fs';
import { CFB } from '@e965/xlsx';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { openFile } from '../../src/formats/open-file';
import { makeReviewerCopy } from '../../src/jobs/share';
import { figureText, seeded } from '../support/arbitraries';
import { isReadOrRefused, mangled } from '../support/fuzzing';
import { tangledWorkbook } from '../support/tangled-workbook';
import { partsOf, sheetIn, withPart, workbookOf } from '../support/workbooks';

const valuesOf = async (content, name = 'table.csv') =>
  sheetIn(await openFile(Buffer.from(content), name)).values;
const TEXT = 'Mode,S (mW/cm²),Power\r\n"a, b",0.05,12±1\r\n';
const SHEET = 'xl/worksheets/sheet1.xml';

it.each([
  ['UTF-8', TEXT],
  ['UTF-8 with a mark', `\ufeff${TEXT}`],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16 with no mark', Buffer.from(TEXT, 'utf16le').swap16()],
  ['a Windows code page', Buffer.from(TEXT, 'latin1')],
  ['semicolons and decimal commas', 'Mode;S (mW/cm²);Power\na, b;0,05;12±1'],
  ['tabs and old Mac line ends', 'Mode\tS (mW/cm²)\tPower\ra, b\t0.05\t12±1'],
  ['a declared separator', 'sep=|\nMode|S (mW/cm²)|Power\na, b|0.05|12±1'],
])('reads %s', (_, content) =>
  expect(valuesOf(content)).resolves.toEqual(['Mode', 'S (mW/cm²)', 'Power', 'a, b', 0.05, '12±1']),
);

it('reads a Windows dash', () =>
  expect(valuesOf(Buffer.from('a,763 \x96 806', 'latin1'))).resolves.toEqual(['a', '763 – 806']));

it.each([
  ['3,162;0,5', 3.162],
  ['"3,162",0.5', 3162],
  ['3,162;5', '3,162'],
  ['3.162,5', 3.162],
  ['3.162;0,5', { error: '#VALUE!', message: expect.stringMatching(/ambiguous/) }],
])('settles the first figure of %j by the rest of the file, or not at all', async (line, expected) => {
  expect((await valuesOf(`a${line.includes(';') ? ';' : ','}b\n${line}`))[2]).toEqual(expected);
});

it('reads a sheet with prefixed names, no addresses and a huge stated size', () => {
  const xml =
    '<x:worksheet xmlns:x="urn:x"><x:dimension ref="A1:XFD1048576"/><x:sheetData><x:row><x:c><x:v>20</x:v></x:c><x:c><x:f>RF.DBM_TO_MW(A1)</x:f></x:c></x:row></x:sheetData></x:worksheet>';
  const { bytes } = makeReviewerCopy(withPart(workbookOf({ S: {} }), SHEET, () => xml));
  expect(sheetIn(bytes).values).toEqual([20, 100]);
  expect(partsOf(bytes)[SHEET]).toContain('<x:c r="B1"><x:f>10^');
});

function compoundFile(streamName) {
  const container = CFB.utils.cfb_new();
  CFB.utils.cfb_add(container, streamName, [1, 2, 3]);
  return CFB.write(container, { type: 'buffer' });
}
const sound = workbookOf({ S: { A1: 1 } });

it.each([
  ['an empty file', Buffer.alloc(0), /empty/],
  ['an old Word file', compoundFile('WordDocument'), /Word .doc.*save it as .docx/],
  ['XML that is no spreadsheet', Buffer.from('<?xml version="1.0"?><a/>'), /XML.*Save/],
  ['an encrypted workbook', compoundFile('EncryptedPackage'), /encrypted.*remove the password/],
  ['a truncated workbook', sound.subarray(0, sound.length - 40), /damaged.*repair/],
  ['a workbook with a changed byte', sound.with(70, sound[70] ^ 1), /damaged/],
  ['a workbook with broken XML', withPart(sound, SHEET, (xml) => xml.slice(0, -5)), /damaged.*sheet1.xml/],
  [
    'a cell off the sheet',
    withPart(sound, SHEET, (xml) => xml.replace('"A1"', '"ZZZZ1"')),
    /outside the sheet/,
  ],
  [
    'an array over the whole sheet',
    workbookOf({ S: { A1: { xml: '<f t="array" ref="A1:XFD1048576">1</f>' } } }),
    /too large/,
  ],
  ['some other zip file', zipSync({ 'content.xml': strToU8('<a/>') }), /no workbook.*Save/],
  [
    'an encrypted .ods',
    zipSync({
      mimetype: strToU8('application/vnd.oasis.opendocument.spreadsheet'),
      'META-INF/manifest.xml': strToU8('<encryption-data/>'),
    }),
    /encrypted/,
  ],
  ['a PDF', Buffer.from('%PDF-1.7'), /PDF.*Save/],
  ['an image', readFileSync('assets/icons/icon-32.png'), /not a spreadsheet/],
  ['an unclosed quotation', Buffer.from('a,b\n"c,d\ne,f'), /row 2/],
])('says what to do with %s', (_, bytes, message) =>
  expect(openFile(bytes, 'file')).rejects.toThrow(message),
);

it('reads any text, or refuses it with a message', async () => {
  const piece = fc.oneof(figureText, fc.constantFrom(',', ';', '\t', '\n', '"'));
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 20 }), (pieces) =>
      isReadOrRefused(() => openFile(Buffer.from(pieces.join('')), 'a.csv')),
    ),
    seeded(2000),
  );
});

it('copies any mangled workbook, or refuses it with a message', async () => {
  const source = tangledWorkbook();
  const paths = Object.keys(partsOf(source)).filter((path) =>
    /sheet1|workbook|table|Types|_rels\/.rels|taskpanes/.test(path),
  );
  const junk = fc.constantFrom(
    '',
    '0',
    '-1',
    '99999999',
    'A1:XFD1',
    'A:A',
    '#REF!',
    'Top',
    'H9',
    '(',
    ')',
    ',',
    '{1}',
    'RF.EIRP_SUM',
    'RF.WORST_CASE',
    'row',
    '__proto__',
  );
  const path = fc.oneof(fc.constant(SHEET), fc.constantFrom(...paths));
  await fc.assert(
    fc.asyncProperty(
      path,
      fc.array(fc.tuple(fc.nat(), junk), { minLength: 1, maxLength: 3 }),
      (part, picks) =>
        isReadOrRefused(() => makeReviewerCopy(withPart(source, part, (xml) => mangled(xml, picks)))),
    ),
    seeded(150),
  );
  await fc.assert(
    fc.asyncProperty(fc.nat(source.length - 1), fc.nat(255), (at, byte) =>
      isReadOrRefused(() => openFile(source.with(at, byte), 'a.xlsx')),
    ),
    seeded(300),
  );
});
