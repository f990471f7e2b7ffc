/** Oversized files of each format but .xlsx and .csv, under a heap far smaller than they would need if taken in whole. */
import { CFB, utils, write } from '@e965/xlsx';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { cliProcess, scratch } from '../support/cli';
import { formattedWorkbook } from '../support/formatted-workbook';
import { relationships } from '../support/workbooks';
import { formattedXlsb } from '../support/xlsb';

const zipped = (parts) =>
  zipSync(Object.fromEntries(Object.entries<string>(parts).map(([path, text]) => [path, strToU8(text)])), {
    level: 1,
  });
const docx = (body) =>
  zipped({
    '_rels/.rels': relationships([['officeDocument', 'word/document.xml']]),
    'word/document.xml': `<document>${body}</document>`,
  });
const ods = (body) =>
  zipped({
    mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
    'content.xml': `<body>${body}</body>`,
  });
const written = (bookType) =>
  write(utils.book_new(utils.aoa_to_sheet([[1]]), 'S'), { bookType, type: 'buffer' });

/** 25,000 records of 256 numbers each, before the end of the one sheet. */
function hugeXls() {
  const container = CFB.read(written('biff8'), { type: 'buffer' });
  const stream = Buffer.from(CFB.find(container, '/Workbook').content);
  const record = Buffer.alloc(4 + 6 + 6 * 256);
  record.writeUInt16LE(0xbd);
  record.writeUInt16LE(record.length - 4, 2);
  CFB.utils.cfb_add(
    container,
    '/Workbook',
    Buffer.concat([stream.subarray(0, -4), ...Array(25_000).fill(record), stream.subarray(-4)]),
  );
  return CFB.write(container, { type: 'buffer' });
}

function hugeXlsb() {
  const number = Buffer.from([13, 8, 0, 0, 0, 0, 6, 0, 0, 0]);
  return zipSync(
    { ...unzipSync(written('xlsb')), 'xl/worksheets/sheet1.bin': Buffer.alloc(6e6 * number.length, number) },
    { level: 1 },
  );
}

/** Its list of references to sheets (record 362) claims two billion entries. */
function runawayXlsb() {
  const parts = unzipSync(formattedXlsb(formattedWorkbook()));
  const workbook = Buffer.from(parts['xl/workbook.bin']);
  workbook.writeUInt32LE(2e9, workbook.indexOf('ea02', 0, 'hex') + 3);
  return zipSync({ ...parts, 'xl/workbook.bin': workbook });
}

it.each<any>([
  ['an .xlsb with a length that SheetJS would follow for ever', runawayXlsb, /damaged/],
  ['an .xls of six million cells', hugeXls, /too large/],
  ['an .xlsb of six million cells', hugeXlsb, /too large/],
  [
    'an .ods that repeats one cell over a whole sheet',
    () =>
      ods(
        '<table><table-row table:number-rows-repeated="1048576"><table-cell table:number-columns-repeated="16384"><p>1</p></table-cell></table-row></table>',
      ),
    /too large/,
  ],
  ['an .ods of 100,000 sheets', () => ods('<table/>'.repeat(100_000)), /more than 1000 sheets/],
  [
    'an XML spreadsheet whose rows reach the last column',
    () =>
      `<Workbook><Worksheet>${'<Row><Cell ss:Index="16384"><Data>1</Data></Cell></Row>'.repeat(5000)}</Worksheet></Workbook>`,
    /too large/,
  ],
  ['a Word file of a million paragraphs', () => docx('<p><r><t>1</t></r></p>'.repeat(1e6)), /too large/],
  [
    'a Word table a billion columns wide',
    () => docx('<tbl><tr><tc><tcPr><gridSpan val="1000000000"/></tcPr></tc></tr></tbl>'),
    /500 columns/,
  ],
  ['a web page of a million cells', () => `<table>${'<tr><td>1<td>2'.repeat(500_000)}`, /too large/],
  ['a web page nested a million deep', () => `<html>${'<div>'.repeat(1e6)}`, /too large/],
  ['20 MB of spaced text', () => 'a  1  2  3\n'.repeat(2e6), /too large/],
])('refuses %s', (_, make, message) =>
  expect(cliProcess(['audit', scratch('oversized', make())], ['--max-old-space-size=256'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  }),
);
