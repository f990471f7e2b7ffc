/** The pane's adapter for Excel. */
import { parseArea, WHOLE_SHEET } from '../../sheet/address';
import { download } from '../browser/download';
import type { Spreadsheet } from '../spreadsheet';
import { addSheet, replaceSheet } from './add-sheet';
import { findSheet, inExcel, rangeOf } from './batch';
import { awaitCalculation, peekAtSheet, readSheet } from './read-sheet';
import { watch } from './watch';
import { canDownload, deliver, workbookBytes } from './workbook-file';
import { writeCells } from './write-cells';

export const excelSpreadsheet: Spreadsheet = {
  describe() {
    const { platform, version } = Office.context.diagnostics;
    return `Excel ${version} (${String(platform)})`;
  },

  sheetNames: () =>
    inExcel(async (context) => {
      const { worksheets } = context.workbook;
      worksheets.load('items/name');
      await context.sync();
      return worksheets.items.map(({ name }) => name);
    }),

  definedNames: () =>
    inExcel(async (context) => {
      const { names, worksheets } = context.workbook;
      worksheets.load('items/name');
      await context.sync();
      const scopes = [
        { sheet: undefined, list: names },
        ...worksheets.items.map((sheet) => ({ sheet: sheet.name, list: sheet.names })),
      ];
      for (const { list } of scopes) list.load('items/name, items/formula');
      await context.sync();
      return scopes.flatMap(({ sheet, list }) =>
        list.items.map(({ name, formula }) => ({ name, sheet, formula: String(formula).replace(/^=/, '') })),
      );
    }),

  sheetInView: () =>
    inExcel(async (context) => {
      const sheet = context.workbook.worksheets.getActiveWorksheet();
      sheet.load('name');
      await context.sync();
      return sheet.name;
    }, 'after any edit'),

  selection: () =>
    inExcel(async (context) => {
      const range = context.workbook.getSelectedRange();
      const sheet = context.workbook.worksheets.getActiveWorksheet();
      range.load('address');
      sheet.load('name');
      await context.sync();
      return { sheet: sheet.name, area: parseArea(range.address) ?? WHOLE_SHEET };
    }),

  select: (place) =>
    inExcel(async (context) => {
      const sheet = await findSheet(context, place.sheet);
      sheet.activate();
      rangeOf(sheet, place.area).select();
      await context.sync();
    }),

  read: (sheet, area, progress) => inExcel((context) => readSheet(context, sheet, area, progress)),
  peek: (sheet, area) => inExcel((context) => peekAtSheet(context, sheet, area), 'after any edit'),
  write: (sheet, entries, progress) => inExcel((context) => writeCells(context, sheet, entries, progress)),
  addSheet: (layout) => inExcel((context) => addSheet(context, layout)),
  replaceSheet: (layout) => inExcel((context) => replaceSheet(context, layout)),
  watch,
  workbookBytes: () => inExcel(awaitCalculation).then(workbookBytes),
  deliver,

  get download() {
    return canDownload() ? download : undefined;
  },
};
