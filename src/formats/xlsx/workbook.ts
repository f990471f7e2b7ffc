/** Opens an .xlsx file. */
import { InputError } from '../../engine';
import { parseArea } from '../../sheet/address';
import { type Book, cellBudget, type DataTable, type DefinedName, withComments } from '../../sheet/sheet';
import { MB, startsWith } from '../bytes';
import { damaged } from '../damaged';
import { Package, type Relationship, relationshipIdOf } from './package';
import { readComments } from './read-comments';
import { readSheet, type XlsxSheet } from './read-sheet';
import { type CellStyle, cellStylesOf, type StoredText, storedTextOf } from './read-styles';
import { child, children, type Element, unescapeText } from './xml';
import { isZip, unzip } from './zip';

const MAX_FILE_BYTES = 100 * MB;

/** What the schema puts after the defined names in the workbook part. */
export const AFTER_NAMES = [
  'calcPr',
  'oleSize',
  'customWorkbookViews',
  'pivotCaches',
  'smartTagPr',
  'smartTagTypes',
  'webPublishing',
  'fileRecoveryPr',
  'webPublishObjects',
  'extLst',
];

/** A package, and where its workbook part is. */
export interface WorkbookFile {
  readonly pack: Package;
  readonly path: string;
}

export interface XlsxTable extends DataTable {
  readonly path: string;
}

export interface XlsxBook extends Book, WorkbookFile {
  readonly sheets: readonly XlsxSheet[];
  readonly names: readonly DefinedName[];
  readonly tables: readonly XlsxTable[];
}

/** `root` is that of the workbook part. */
export const listedSheets = (root: Element): Element[] => children(child(root, 'sheets'), 'sheet');

export function checkFileSize(byteCount: number): void {
  if (byteCount === 0) throw new InputError('it is empty.');
  if (byteCount > MAX_FILE_BYTES)
    throw new InputError(
      `it is larger than ${MAX_FILE_BYTES / MB} MB. Copy the sheets that you need to a new workbook.`,
    );
}

/** The container of legacy .xls files, and of encrypted workbooks of any age. */
export const isCompoundFile = (bytes: Uint8Array): boolean => startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0]);

export const ENCRYPTED = 'it is encrypted. Open it, remove the password, and save a copy.';

export function openPackage(bytes: Uint8Array): WorkbookFile {
  checkFileSize(bytes.length);
  const pack = isZip(bytes) ? new Package(unzip(bytes)) : undefined;
  const path = pack?.mainPath;
  if (pack && path?.endsWith('.xml') && pack.xml(path).name === 'workbook') return { pack, path };
  const isEncrypted =
    isCompoundFile(bytes) && new TextDecoder('utf-16le').decode(bytes).includes('EncryptedPackage');
  throw new InputError(
    isEncrypted ? ENCRYPTED : 'it is not an .xlsx workbook. Open it in Excel and save it as .xlsx.',
  );
}

function readStrings({ pack, path }: WorkbookFile): StoredText[] {
  const strings: StoredText[] = [];
  const spend = cellBudget();
  for (const part of pack.relationships(path, 'sharedstrings')) {
    pack.xml(part.path, (element) => {
      if (element.name !== 'si') return false;
      spend(1, 0);
      strings.push(storedTextOf(element));
      return true;
    });
  }
  return strings;
}

function readStyles({ pack, path }: WorkbookFile): CellStyle[] {
  const [part] = pack.relationships(path, 'styles');
  return cellStylesOf(part && pack.xml(part.path));
}

const readTables = (pack: Package, sheet: XlsxSheet, links: readonly Relationship[]): XlsxTable[] =>
  links
    .filter(({ kind }) => kind === 'table')
    .map(({ path }) => {
      const root = pack.xml(path);
      const {
        displayName,
        name = '',
        ref = '',
        headerRowCount = '1',
        totalsRowCount = '0',
      } = root.attributes;
      const area = parseArea(ref);
      if (!area) throw damaged(`${path} has no range`);
      const columns = children(child(root, 'tableColumns'), 'tableColumn').map(({ attributes }) =>
        unescapeText(attributes.name ?? ''),
      );
      return {
        name: displayName ?? name,
        sheet: sheet.name,
        area,
        columns,
        headerRows: Number(headerRowCount),
        totalRows: Number(totalsRowCount),
        path,
      };
    });

export const openWorkbook = (bytes: Uint8Array): XlsxBook => readWorkbook(openPackage(bytes));

export function readWorkbook(file: WorkbookFile): XlsxBook {
  const { pack, path } = file;
  const root = pack.xml(path);
  const listed = listedSheets(root);
  const parts = new Map(pack.relationships(path).map((part) => [part.id, part]));
  const context = { strings: readStrings(file), styles: readStyles(file), spend: cellBudget() };
  const seen = new Set<string>();
  const tables: XlsxTable[][] = [];

  const sheets = listed.flatMap((entry) => {
    const { name = '', state = 'visible' } = entry.attributes;
    const id = relationshipIdOf(entry);
    // A macro module from Excel 95 is listed as a sheet, and has no part.
    if (!id) return [];
    const part = parts.get(id);
    if (!part || seen.has(part.path)) throw damaged(`the sheet "${name}" is missing`);
    seen.add(part.path);
    if (part.kind !== 'worksheet') return [];
    const sheet = readSheet(pack, part.path, unescapeText(name), state !== 'visible', context);
    const links = pack.relationships(part.path);
    tables.push(readTables(pack, sheet, links));
    return withComments(sheet, readComments(pack, links, context.spend));
  });
  const names = children(child(root, 'definedNames'), 'definedName').map(({ attributes, text }) => ({
    name: attributes.name ?? '',
    formula: text,
    sheet: listed[Number(attributes.localSheetId)]?.attributes.name,
  }));
  return { ...file, sheets, names, tables: tables.flat() };
}
