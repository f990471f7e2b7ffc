/** Runs work in Excel, and puts its refusals into words. */
import { InputError } from '../../engine';
import { type Area, heightOf, widthOf } from '../../sheet/address';
import { noSuchSheet } from '../spreadsheet';

/** The requirement set that the pane needs. The functions need none, so the manifest does not ask for it. */
export const EXCEL_API_VERSION = '1.13';

const EXPLANATIONS: Record<string, string> = {
  InvalidOperationInCellEditMode: 'A cell is being edited. Press Enter or Esc in the sheet, then try again.',
  AccessDenied:
    'Excel refused, because the sheet or the workbook is protected or read-only. Unprotect it on the Review tab, then try again.',
  InvalidSelection: 'Select one block of cells, not several blocks or a chart.',
  ResponsePayloadSizeLimitExceeded:
    'These cells hold more text than Excel will hand over at once. Select a smaller part.',
};

export function requireSet(name: string, version: string, feature: string): void {
  if (Office.context.requirements.isSetSupported(name, version)) return;
  throw new InputError(
    `This Excel is too old to ${feature}: that needs ${name} ${version}, as in an up-to-date Microsoft 365. The RF functions and the rf-exposure command still work.`,
  );
}

/** While a cell is being edited, work for `now` is refused, and other work waits. */
export async function inExcel<T>(
  work: (context: Excel.RequestContext) => Promise<T>,
  when: 'now' | 'after any edit' = 'now',
): Promise<T> {
  requireSet('ExcelApi', EXCEL_API_VERSION, 'work with the pane');
  try {
    return await Excel.run({ delayForCellEdit: when !== 'now' }, work);
  } catch (error) {
    const explanation = EXPLANATIONS[(error as Partial<OfficeExtension.Error>).code ?? ''];
    throw explanation ? new InputError(explanation) : error;
  }
}

export async function findSheet(context: Excel.RequestContext, name: string): Promise<Excel.Worksheet> {
  const sheet = context.workbook.worksheets.getItemOrNullObject(name);
  await context.sync();
  if (sheet.isNullObject) throw noSuchSheet(name);
  return sheet;
}

export const rangeOf = (sheet: Excel.Worksheet, area: Area): Excel.Range =>
  sheet.getRangeByIndexes(area.top, area.left, heightOf(area), widthOf(area));

/** In order, so many at a time. */
export const batchesOf = <T>(items: readonly T[], size: number): T[][] =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );

/** Whole rows of an area, in pieces of about so many cells. */
export function piecesOf(area: Area, cells: number): Area[] {
  const rows = Math.max(1, Math.floor(cells / widthOf(area)));
  return Array.from({ length: Math.ceil(heightOf(area) / rows) }, (_, index) => {
    const top = area.top + index * rows;
    return { ...area, top, bottom: Math.min(top + rows - 1, area.bottom) };
  });
}

/** Excel takes a text that starts with =, + or - for a formula, and "12" for a number, unless it is marked. */
export const asTyped = (value: string | number | boolean): string | number | boolean =>
  typeof value === 'string' && value !== '' ? `'${value}` : value;
