/** Any file that a lab may hand us, to its sheets. It is told by its content, since names mislead. */
import { atLater, InputError } from '../engine';
import { isError } from '../input/cell';
import { cellName } from '../sheet/address';
import { markAmbiguous } from '../sheet/ambiguous';
import { layoutOf } from '../sheet/layout';
import { type Book, forEachCell, type Sheet } from '../sheet/sheet';
import type { Block } from './document/blocks';
import type { ForeignBook } from './other-workbooks/formulas';
import { decodeText, NOT_A_SPREADSHEET } from './text/decode-text';
import { readDelimited } from './text/read-delimited';
import { addNames, newWorkbook } from './xlsx/add-sheet';
import { Package } from './xlsx/package';
import { checkFileSize, ENCRYPTED, isCompoundFile, readWorkbook, type XlsxBook } from './xlsx/workbook';
import { isZip, unzip } from './xlsx/zip';

const ONLY_SHEET = 'Sheet1';

export interface OpenOptions {
  /** For a text file whose encoding cannot be told from its bytes. */
  readonly encoding?: string;
}

export interface OpenedFile extends Book {
  /** What the file holds that an .xlsx made from it will not. */
  readonly lost?: readonly string[];
}

/** Whether the file is an .xlsx, which can be edited in place. */
export const isXlsx = (file: Book): file is XlsxBook => 'pack' in file;

// Every reader but those of .xlsx and text is imported only when a file needs it.

async function fromWorkbook(book: ForeignBook): Promise<OpenedFile> {
  book.sheets.forEach((sheet) => markAmbiguous(sheet));
  return (await import('./other-workbooks/formulas')).withSoundFormulas(book);
}

const fromDocument = async (blocks: readonly Block[]): Promise<OpenedFile> => ({
  sheets: [(await import('./document/blocks')).sheetOfBlocks(blocks, ONLY_SHEET)],
  lost: [
    'The layout and fonts: paragraphs and tables follow one another down one sheet',
    'Any pictures, embedded objects, footnotes, comments, page headers and deleted text',
  ],
});

async function readPackage(pack: Package): Promise<OpenedFile> {
  const path = pack.mainPath;
  if (path?.endsWith('.bin'))
    return fromWorkbook(await (await import('./other-workbooks/read-binary')).readXlsb(pack, path));
  if (path?.startsWith('word/'))
    return fromDocument((await import('./document/read-docx')).readDocx(pack, path));
  if (path && pack.xml(path).name === 'workbook') {
    const book = readWorkbook({ pack, path });
    book.sheets.forEach((sheet) => markAmbiguous(sheet));
    return book;
  }
  if (!pack.has('mimetype') || !pack.text('mimetype').includes('opendocument.spreadsheet'))
    throw new InputError(
      `it is a zip file or a document, but no workbook or Word file. ${NOT_A_SPREADSHEET}`,
    );
  if (pack.has('META-INF/manifest.xml') && pack.text('META-INF/manifest.xml').includes('encryption-data'))
    throw new InputError(ENCRYPTED);
  return fromWorkbook((await import('./other-workbooks/read-ods')).readOds(pack));
}

async function readText(text: string): Promise<OpenedFile> {
  const start = text.slice(0, 2000).trimStart();
  if (!/^<[?!a-z]/i.test(start)) return { sheets: [readDelimited(text, ONLY_SHEET)] };
  if (/<(?:\w+:)?Workbook[\s>]/.test(start) && !/<html/i.test(start))
    return fromWorkbook((await import('./other-workbooks/read-xml-2003')).readXml2003(text.trimStart()));
  if (/<(?:html|table|pre)[\s>]/i.test(text))
    return fromDocument((await import('./document/read-html')).readHtml(text));
  throw new InputError(`it is XML, but no spreadsheet. ${NOT_A_SPREADSHEET}`);
}

async function read(bytes: Uint8Array, { encoding }: OpenOptions): Promise<OpenedFile> {
  checkFileSize(bytes.length);
  if (isZip(bytes)) return readPackage(new Package(unzip(bytes)));
  if (isCompoundFile(bytes))
    return fromWorkbook(await (await import('./other-workbooks/read-binary')).readXls(bytes));
  return readText(decodeText(bytes, encoding));
}

/** Any message that it fails with starts with the file's name. */
export const openFile = (
  bytes: Uint8Array,
  fileName: string,
  options: OpenOptions = {},
): Promise<OpenedFile> => atLater(fileName, read(bytes, options));

/** Written out, a figure in doubt would lose what casts the doubt on it. */
export function refuseDoubts(sheet: Sheet): void {
  forEachCell(sheet, ({ value }, position) => {
    if (isError(value) && value.message)
      throw new InputError(`${sheet.name}!${cellName(position)}: ${value.message}`);
  });
}

/** The file as a workbook that can be edited: itself, or a new one with each number shown as it was. */
export function asWorkbook(file: OpenedFile): XlsxBook {
  if (isXlsx(file)) return file;
  file.sheets.forEach(refuseDoubts);
  const made = newWorkbook(file.sheets.map(layoutOf));
  addNames(made, file.names ?? []);
  return readWorkbook(made);
}
