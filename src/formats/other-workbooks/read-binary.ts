/** Excel's binary workbooks, .xls and .xlsb, through SheetJS. */
import type { CellObject, WorkBook } from '@e965/xlsx';
import { InputError, sum } from '../../engine';
import type { CellValue } from '../../input/cell';
import { parseArea } from '../../sheet/address';
import type { Cell } from '../../sheet/sheet';
import { damaged, orDamaged } from '../damaged';
import { cellFromRuns } from '../rich-text';
import type { Package } from '../xlsx/package';
import { ENCRYPTED } from '../xlsx/workbook';
import { cellKey, type CellAppearance, type SheetAppearance } from './appearance';
import type { ForeignBook } from './formulas';
import { SheetBuilder } from './sheet-builder';
import { streamsOf, UNREADABLE, workbookOf } from './sheetjs';
import { isBeforeExcel97, xlsAppearance } from './xls-appearance';
import { xlsbAppearance } from './xlsb-appearance';

/** These are marked as new in an .xls, and not in an .xlsx. */
const SINCE_2007 = /_xlfn\.(?=(?:IFERROR|SUMIFS|COUNTIFS|AVERAGEIFS?)\()/g;
const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

function valueOf({ t: type, v: value }: CellObject): CellValue {
  if (type === 'e') return { error: ERRORS[Number(value)] ?? '#VALUE!' };
  if (typeof value === 'number') return Number.isFinite(value) ? value : { error: '#NUM!' };
  return value === undefined || value instanceof Date ? null : value;
}

function cellOf(source: CellObject, { font, changes }: CellAppearance = {}): Cell {
  const value = valueOf(source);
  const numberFormat = typeof source.z === 'string' && !/^general$/i.test(source.z) ? source.z : undefined;
  if (typeof value === 'string' && changes) {
    const starts = [[0, font] as const, ...changes];
    const runs = starts.map(([start, own], index) => ({
      ...own,
      text: value.slice(start, starts[index + 1]?.[0]),
    }));
    return { ...cellFromRuns(runs.filter(({ text }) => text)), numberFormat };
  }
  const cell = { value, numberFormat, struck: font?.struck || undefined };
  return source.f
    ? {
        ...cell,
        formula: source.f.replace(SINCE_2007, ''),
        array: source.F ? parseArea(source.F) : undefined,
      }
    : cell;
}

function bookOf(
  { SheetNames: titles, Sheets: sheets, Workbook: settings }: WorkBook,
  appearances: readonly SheetAppearance[],
  isExcel95 = false,
): ForeignBook {
  const builder = new SheetBuilder();
  titles.forEach((title, index) => {
    const source = sheets[title];
    const appearance = appearances[index];
    if (!source && appearance?.isFilled) throw damaged(`the sheet "${title}" cannot be read`);
    // Charts, dialogs and macro modules are listed as sheets too.
    if (!source || (source['!type'] ?? 'sheet') !== 'sheet') return;
    (source['!data'] as (CellObject | undefined)[][] | undefined)?.forEach((cells, row) =>
      cells?.forEach((item, column) => {
        const cell = item && cellOf(item, appearance?.cells.get(cellKey(row, column)));
        if (cell && (cell.value !== null || cell.formula)) builder.put({ row, column }, cell);
        // Only SheetJS has the code page that these are in.
        if (isExcel95)
          for (const { t: text } of item?.c ?? []) builder.note({ position: { row, column }, text });
      }),
    );
    for (const { s, e } of source['!merges'] ?? [])
      builder.merge({ top: s.r, left: s.c, bottom: e.r, right: e.c });
    if (appearance) {
      builder.hiddenRows = appearance.hiddenRows;
      builder.hiddenColumns = appearance.hiddenColumns;
    }
    for (const note of appearance?.notes ?? []) builder.note(note);
    builder.finish(title, Boolean(settings?.Sheets?.[index]?.Hidden), appearance?.threads);
  });
  const names = (settings?.Names ?? []).map(({ Name, Ref, Sheet }) => ({
    name: Name,
    formula: Ref ?? '',
    sheet: Sheet === undefined ? undefined : titles[Sheet],
  }));
  const macroNames = names
    .filter(({ name, formula }) => !formula && !/^_xlfn\./.test(name))
    .map(({ name }) => name.toLowerCase());
  return { sheets: builder.sheets, names, macroNames };
}

/** A compound file, which is also what old Word files and encrypted files of any age are. */
export async function readXls(bytes: Uint8Array): Promise<ForeignBook> {
  const [newer, older, encrypted, document] = await streamsOf(bytes, [
    'Workbook',
    'Book',
    'EncryptedPackage',
    'WordDocument',
  ]);
  const stream = newer ?? older;
  if (encrypted) throw new InputError(ENCRYPTED);
  if (document) throw new InputError('it is an old Word .doc file. Open it in Word and save it as .docx.');
  if (!stream)
    throw new InputError('it is an old Office file with no workbook in it. Save the table as .xlsx or .csv.');
  const appearances = orDamaged(UNREADABLE, () => xlsAppearance(stream));
  const isExcel95 = orDamaged(UNREADABLE, () => isBeforeExcel97(stream));
  // Excel 95 kept text in the machine's code page.
  const source = await workbookOf(bytes, bytes.length, isExcel95);
  return orDamaged(UNREADABLE, () => bookOf(source, appearances, isExcel95));
}

/** SheetJS is given the parts as we unpacked them, so that our limits hold for it. */
export async function readXlsb(pack: Package, path: string): Promise<ForeignBook> {
  const appearances = orDamaged(UNREADABLE, () => xlsbAppearance(pack, path));
  const parts = pack.relationships(path).filter((part) => pack.has(part.path));
  const source = await workbookOf(pack.bytes(), sum(parts.map((part) => pack.content(part.path).length)));
  return orDamaged(UNREADABLE, () => bookOf(source, appearances));
}
