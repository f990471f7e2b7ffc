/** The pane's adapter for the sandbox. */
import type { ICellData } from '@univerjs/core';
import type { FWorkbook, FWorksheet } from '@univerjs/preset-sheets-core';
import { isXlsx, type OpenedFile, refuseDoubts } from '../../formats/open-file';
import { isError } from '../../input/cell';
import { isDeviceSheet } from '../../reading/device/blocks';
import { type Area, areaAt, contains, cornerOf, enclosing, WHOLE_SHEET } from '../../sheet/address';
import { markAmbiguous } from '../../sheet/ambiguous';
import { toTypedForm } from '../../sheet/formula/parse';
import type { Layout } from '../../sheet/layout';
import { cellAt, type DefinedName, isComputed, partOf, type Sheet } from '../../sheet/sheet';
import { download } from '../browser/download';
import {
  type Change,
  type Entry,
  noSuchSheet,
  type Place,
  type Progress,
  type Spreadsheet,
  type StopWatching,
} from '../spreadsheet';
import { Activity } from './activity';
import { errorMessageAt, registerFunctions } from './bundle-functions';
import { decorate } from './decorations';
import { doubtsIn, markDoubts } from './doubts';
import { layOutBook } from './open-book';
import { Origins } from './origins';
import { layoutAsShown, readGrid } from './read-grid';
import { type Saved, saveWorkbook } from './save-workbook';
import { sheetData, toArea, toRange, valueData } from './sheet-data';
import type { Grid } from './start-univer';

export class SandboxSpreadsheet implements Spreadsheet {
  readonly download = download;
  /** Settles once the first sheet is calculated and drawn. */
  readonly ready: Promise<void>;
  private readonly activity: Activity;
  private workbook: FWorkbook;
  /** The first sheets, with their results, until Univer has worked them out again or anything is edited. */
  private untouched: readonly Layout[] | undefined;
  private origins = new Origins();

  /** It starts on sheets of ours, since Univer is slow to replace one workbook with another. */
  constructor(
    private readonly grid: Grid,
    first: readonly Layout[],
  ) {
    this.workbook = this.createWorkbook(first);
    this.activity = new Activity(grid);
    registerFunctions(grid.injector);
    this.untouched = first;
    this.onEdit(() => (this.untouched = undefined));
    grid.api.addEvent(grid.api.Event.ActiveSheetChanged, () => void this.decorateSheetInView());
    this.ready = this.finish(first).finally(() => (this.untouched = undefined));
  }

  private sheetNamed(name: string): FWorksheet {
    const sheet = this.workbook.getSheetByName(name);
    if (!sheet) throw noSuchSheet(name);
    return sheet;
  }

  calculated(): Promise<void> {
    return this.activity.calculated();
  }

  private createWorkbook(layouts: readonly Layout[]): FWorkbook {
    const sheets = layouts.map((layout, index) => ({ ...sheetData(layout), id: `sheet-${index}` }));
    return this.grid.api.createWorkbook({
      sheetOrder: sheets.map(({ id }) => id),
      sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
    });
  }

  private replaceWorkbook(layouts: readonly Layout[], file?: Uint8Array): void {
    this.grid.api.disposeUnit(this.workbook.getId());
    this.workbook = this.createWorkbook(layouts);
    this.origins = new Origins(file);
    this.untouched = undefined;
    this.activity.rearranged.clear();
  }

  private async decorateSheetInView(): Promise<void> {
    await this.calculated();
    const sheet = this.workbook.getActiveSheet();
    const layout = this.origins.takeUndecorated(sheet.getSheetId());
    if (layout) decorate(this.grid, sheet, layout);
  }

  private finish(layouts: readonly Layout[], areNew = true): Promise<void> {
    for (const layout of layouts)
      this.origins.addLayout(this.sheetNamed(layout.name).getSheetId(), layout, areNew);
    return this.decorateSheetInView();
  }

  /** Replaces the workbook with sheets of ours. */
  openLayouts(layouts: readonly Layout[]): Promise<void> {
    this.replaceWorkbook(layouts);
    return this.finish(layouts);
  }

  /** Replaces the workbook with a lab's own, and shows its Device sheet if it has one. */
  async openBook(book: OpenedFile, file: Uint8Array): Promise<void> {
    const bytes = isXlsx(book) ? file : undefined;
    const { sheets, layouts, ours, names } = layOutBook(book);
    this.replaceWorkbook(layouts, bytes);
    for (const sheet of sheets)
      this.origins.doubts.set(this.sheetNamed(sheet.name).getSheetId(), doubtsIn(sheet));
    for (const { name, formula, sheet } of names) {
      (sheet === undefined ? this.workbook : this.workbook.getSheetByName(sheet))?.insertDefinedName(
        name,
        toTypedForm(formula),
      );
    }
    await this.calculated();
    const device = sheets.find((sheet) => isDeviceSheet(sheet) && !sheet.hidden);
    if (device) this.sheetNamed(device.name).activate();
    await this.finish(ours, false);
    for (const { name, rows } of bytes ? sheets : [])
      if (rows.some((cells) => cells.some(isComputed)))
        this.origins.asOpened.set(name, readGrid(this.grid, this.sheetNamed(name)));
  }

  /** The error in the selected cell, with the add-in's message if it has one. */
  selectedError(): { error: string; message?: string } | undefined {
    const sheet = this.workbook.getActiveSheet();
    const range = this.workbook.getActiveRange();
    if (!range) return undefined;
    const position = cornerOf(toArea(range.getRange()));
    const {
      value = null,
      formula = '',
      anchor,
    } = cellAt(readGrid(this.grid, sheet, areaAt(position)), position) ?? {};
    if (!isError(value)) return undefined;
    return {
      error: value.error,
      message: anchor || /RF\./i.test(formula) ? errorMessageAt(sheet.getSheetId(), position) : undefined,
    };
  }

  onSelection(listener: () => void): void {
    const { api } = this.grid;
    api.addEvent(api.Event.SelectionChanged, listener);
    api.addEvent(api.Event.ActiveSheetChanged, listener);
  }

  /** Calls back when the user or the pane changes the workbook, but not when a formula is recalculated. */
  onEdit(listener: () => void): void {
    this.activity.listen(({ isEdit }) => isEdit && listener());
  }

  async sheetNames(): Promise<string[]> {
    return this.workbook.getSheets().map((sheet) => sheet.getSheetName());
  }

  async definedNames(): Promise<DefinedName[]> {
    return this.workbook.getDefinedNames().map((defined) => ({
      name: defined.getName(),
      sheet: this.workbook.getSheetBySheetId(defined.getLocalSheetId() ?? '')?.getSheetName(),
      formula: defined.getFormulaOrRefString().replace(/^=/, ''),
    }));
  }

  async sheetInView(): Promise<string> {
    return this.workbook.getActiveSheet().getSheetName();
  }

  async selection(): Promise<Place> {
    const range = this.workbook.getActiveRange()?.getRange();
    return {
      sheet: this.workbook.getActiveSheet().getSheetName(),
      area: range ? toArea(range) : areaAt({ row: 0, column: 0 }),
    };
  }

  async select({ sheet: name, area }: Place): Promise<void> {
    const sheet = this.sheetNamed(name).activate();
    sheet.getRange(toRange(area)).activate();
    const visible = sheet.getVisibleRange();
    // Its last row and column may be cut off.
    const inFullView = visible && {
      ...toArea(visible),
      bottom: visible.endRow - 1,
      right: visible.endColumn - 1,
    };
    const isInView = inFullView && contains(inFullView, cornerOf(area));
    if (!isInView) sheet.scrollToCell(Math.max(area.top - 5, 0), Math.max(area.left - 4, 0));
  }

  /** A click outside the grid leaves a cell's editor open, with text that the user takes to be in the cell. */
  private async commitTyping(): Promise<void> {
    if (this.workbook.isCellEditing()) await this.workbook.endEditingAsync(true);
  }

  async read(name: string, area?: Area, progress?: Progress): Promise<Sheet> {
    await this.commitTyping();
    const sheet = await this.peek(name, area);
    progress?.(1);
    return sheet;
  }

  async peek(sheet: string, area?: Area): Promise<Sheet> {
    const untouched = this.untouched?.find(({ name }) => name === sheet);
    if (untouched) return partOf(untouched, area ?? WHOLE_SHEET);
    await this.calculated();
    const source = this.sheetNamed(sheet);
    const read = readGrid(this.grid, source, area);
    markDoubts(read, this.origins.doubts.get(source.getSheetId()));
    markAmbiguous(read);
    return read;
  }

  async write(name: string, entries: readonly Entry[], progress?: Progress): Promise<void> {
    const sheet = this.sheetNamed(name);
    const cells: Record<number, Record<number, ICellData>> = {};
    for (const entry of entries) {
      const content =
        'formula' in entry
          ? { f: `=${entry.formula}`, v: null, t: null }
          : { f: null, ...valueData(entry.value) };
      (cells[entry.position.row] ??= {})[entry.position.column] = { si: null, p: null, ...content };
    }
    if (entries.length > 0)
      sheet
        .getRange(toRange(entries.map(({ position }) => areaAt(position)).reduce(enclosing)))
        .setValues(cells);
    await this.calculated();
    progress?.(1);
  }

  async addSheet(layout: Layout): Promise<string[]> {
    this.workbook.insertSheet(layout.name, { sheet: sheetData(layout) });
    await this.finish([layout]);
    return [];
  }

  async replaceSheet(layout: Layout): Promise<string[]> {
    const old = this.sheetNamed(layout.name);
    const index = old.getIndex();
    const sheet = sheetData(layout);
    this.workbook.deleteSheet(old);
    this.workbook.insertSheet(layout.name, { index, sheet });
    await this.finish([layout]);
    return [];
  }

  async watch(listener: (change: Change) => void): Promise<StopWatching> {
    const stop = this.activity.listen(({ change }) => listener(change));
    return async () => stop();
  }

  async save(): Promise<Saved> {
    await this.commitTyping();
    await this.calculated();
    const sheets = this.workbook.getSheets().map((source) => {
      const id = source.getSheetId();
      const sheet = readGrid(this.grid, source);
      // An .xlsx keeps the text that casts the doubt.
      if (!this.origins.file) {
        markDoubts(sheet, this.origins.doubts.get(id));
        refuseDoubts(sheet);
      }
      const rearranged = this.activity.rearranged.has(id) ? layoutAsShown(sheet, source) : undefined;
      const isInView = id === this.workbook.getActiveSheet().getSheetId();
      return {
        sheet,
        isInView,
        layout: this.origins.layouts.get(id),
        isNew: this.origins.newSheets.has(id),
        rearranged,
        asOpened: this.origins.asOpened.get(sheet.name),
      };
    });
    return saveWorkbook(sheets, await this.definedNames(), this.origins.file);
  }

  async workbookBytes(noteLoss?: (sentence: string) => void): Promise<Uint8Array> {
    const { bytes, losses } = await this.save();
    for (const loss of losses) noteLoss?.(loss);
    return bytes;
  }

  async deliver(bytes: Uint8Array, fileName: string): Promise<'downloaded'> {
    download(bytes, fileName);
    return 'downloaded';
  }

  describe(): string {
    return `The sandbox (Univer, not Excel), in ${navigator.userAgent}`;
  }
}
