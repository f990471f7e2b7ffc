/** Oversized input, under a heap far smaller than it would need if it were taken in whole. */
import { truncateSync } from 'node:fs';
import { constants, deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { cliProcess, scratch } from '../support/cli';
import { cellsFrom, withPart, workbookOf } from '../support/workbooks';

const capped = (...args) => cliProcess(args, ['--max-old-space-size=256']);
const assess = (file) => capped('assess', file, '--distance', 20, '--json');
const TABLE = 'Frequency,Power,Gain,Radios\n2412,19,1,1\n';

/** A zip whose one entry unpacks to 3 GB of zeros, and declares the given size. */
function bomb(declaredBytes) {
  const megabyte = deflateRawSync(Buffer.alloc(2 ** 20), { finishFlush: constants.Z_SYNC_FLUSH });
  const packed = Buffer.concat([...Array(3000).fill(megabyte), deflateRawSync('')]);
  const zip = Buffer.from(zipSync({ 'xl/workbook.xml': packed }, { level: 0 }));
  const entry = zip.lastIndexOf('PK\x01\x02');
  zip.writeUInt16LE(8, entry + 10);
  zip.writeUInt32LE(declaredBytes, entry + 24);
  return zip;
}

const hugeFile = () => (truncateSync(scratch('huge.csv', TABLE), 200 * 2 ** 20), scratch('huge.csv'));

it.each([
  ['a file of 200 MB', hugeFile, /larger than 100 MB/],
  [
    'a zip that unpacks to gigabytes',
    () => scratch('bomb.xlsx', bomb(3000 * 2 ** 20)),
    /unpacks to more than/,
  ],
  ['a zip that hides its size', () => scratch('liar.xlsx', bomb(1000)), /damaged/],
  ['too many cells', () => scratch('cells.csv', `${'1,'.repeat(999)}1\n`.repeat(6000)), /too large/],
  ['too many rows', () => scratch('rows.csv', TABLE + '\n'.repeat(2_000_000)), /more rows or columns/],
  [
    'a billion radios',
    () => scratch('radios.csv', `${TABLE}2412,19,1,1000000000`),
    /D3 .*most allowed, 1024/,
  ],
  [
    'a billion channels',
    () => scratch('channels.csv', 'Band,EIRP,Channels,Bandwidth\n5 GHz,20,1000000000,20'),
    /most allowed, 256/,
  ],
  [
    'a figure a megabyte long',
    () => scratch('text.csv', `${TABLE}2412,${'1 '.repeat(500_000)},1,1`),
    /B3 .*cannot be read/,
  ],
])('refuses %s', (_, makeFile, message) =>
  expect(assess(makeFile())).toMatchObject({ status: 2, stderr: expect.stringMatching(message) }),
);

it('takes a billion radios at once as no limit', () => {
  expect(
    capped('assess', scratch('table.csv', TABLE), '--distance', 20, '--max-radios', 1e9, '--json').json()
      .eirpMw,
  ).toBeCloseTo(100, 9);
});

it('reads a million rows that are mostly blank', () => {
  expect(
    assess(scratch('blank.csv', `${TABLE}${',,,\n'.repeat(1_000_000)}5180,19,1,1`)).json().eirpMw,
  ).toBeCloseTo(200, 9);
});

it('assesses and shares a sheet whose stated size, last cell, merges and ranges are huge', () => {
  const cells = {
    ...cellsFrom([
      ['Frequency', 'EIRP'],
      [2412, 20],
    ]),
    XFD1048576: 'end',
    after: '<mergeCells><mergeCell ref="D5:XFC1048575"/></mergeCells>',
  };
  const book = workbookOf({
    Radios: cells,
    Results: { A1: '=RF.MPE_SUMMARY(Radios!A:B,20)', D1: '=SUM(Radios!1:1048576)' },
  });
  const file = scratch(
    'vast.xlsx',
    withPart(book, 'xl/worksheets/sheet1.xml', (xml) =>
      xml.replace('<sheetData>', '<dimension ref="A1:XFD1048576"/>$&'),
    ),
  );
  expect(assess(file).json().eirpMw).toBeCloseTo(100, 9);
  expect(capped('share', file, scratch('vast-copy.xlsx'))).toMatchObject({ status: 0, stderr: '' });
});
