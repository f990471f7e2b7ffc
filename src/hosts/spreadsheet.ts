/** All that the pane needs of a spreadsheet. Excel and the sandbox each have an adapter. */
import { InputError } from '../engine';
import type { Area, Position } from '../sheet/address';
import type { Layout } from '../sheet/layout';
import type { DefinedName, Sheet } from '../sheet/sheet';

/** Excel measures in points, and a browser in pixels. */
export const PT_PER_PX = 0.75;

export interface Place {
  readonly sheet: string;
  readonly area: Area;
}

/** What to put in a cell. A text value stays text, even if it starts with "=". */
export type Entry = { readonly position: Position } & (
  { readonly formula: string } | { readonly value: string | number | boolean }
);

/** The share of the work that is done, from 0 to 1. */
export type Progress = (fraction: number) => void;

/** Cells may have changed, on any sheet; or another sheet has come into view. */
export type Change = 'cells' | 'view';
export type StopWatching = () => Promise<void>;

export interface ReadSheet extends Sheet {
  /** Set if the host never said that it had finished calculating, so that a formula may hold an old result. */
  readonly mayBeStale?: true;
}

export interface PeekedSheet extends ReadSheet {
  /** Set if the host cannot tell which cells are merged until the next `read`. */
  readonly areMergesUnknown?: boolean;
}

/** A failure that the user can do something about rejects with an RfError. */
export interface Spreadsheet {
  /** Which program this is, with its version and platform. */
  describe(): string;
  sheetNames(): Promise<string[]>;
  definedNames(): Promise<DefinedName[]>;
  /** Like `peek`, it waits for the user to finish editing a cell. */
  sheetInView(): Promise<string>;
  selection(): Promise<Place>;
  select(place: Place): Promise<void>;
  /**
   * The filled cells of a sheet, or of an area of it, each at its own position, once they are calculated.
   * Call it only on a click: in Excel it can clear the user's Undo.
   */
  read(sheet: string, area?: Area, progress?: Progress): Promise<ReadSheet>;
  /** The same, for following edits. It leaves Undo alone, and waits for the user to finish editing a cell. */
  peek(sheet: string, area?: Area): Promise<PeekedSheet>;
  /** Leaves formats alone, but for Text under a formula. It does not ask: the caller must have. */
  write(sheet: string, entries: readonly Entry[], progress?: Progress): Promise<void>;
  /** Adds the sheet and shows it. Its name must be free. Returns what the host failed to draw, such as "its chart". */
  addSheet(layout: Layout): Promise<string[]>;
  /** The same in place of the sheet of that name, which stays as it was if this fails. References to that sheet are lost. */
  replaceSheet(layout: Layout): Promise<string[]>;
  watch(listener: (change: Change) => void): Promise<StopWatching>;
  /** The whole workbook as an .xlsx file. `noteLoss` is given a sentence for each thing that the file lacks. */
  workbookBytes(noteLoss?: (sentence: string) => void): Promise<Uint8Array>;
  /** Gives the user a workbook, and says how. */
  deliver(bytes: Uint8Array, fileName: string): Promise<'opened' | 'downloaded'>;
  /** Saves a file of any kind. Absent where the host cannot. */
  readonly download?: (bytes: Uint8Array, fileName: string) => void;
}

export const noSuchSheet = (name: string): InputError =>
  new InputError(`There is no sheet "${name}". Has it been renamed or deleted?`);

export const protectedSheet = (name: string): InputError =>
  new InputError(
    `The sheet "${name}" is protected, so nothing was changed. Choose Review > Unprotect Sheet, then try again.`,
  );
