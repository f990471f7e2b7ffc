/** Where the sandbox's sheets came from, which Univer does not keep and saving needs. A new workbook has new origins. */
import type { Layout } from '../../sheet/layout';
import type { Sheet } from '../../sheet/sheet';
import type { Doubts } from './doubts';

/** Sheets are known by Univer's ids, unless a comment says otherwise. */
export class Origins {
  /** By name: the file's sheets that have formulas, as Univer first worked them out. */
  readonly asOpened = new Map<string, Sheet>();
  readonly doubts = new Map<string, Doubts>();
  readonly layouts = new Map<string, Layout>();
  /** Those that were laid out here, and not in the file. */
  readonly newSheets = new Set<string>();
  /** Those whose highlights and chart wait until they are shown. */
  private readonly undecorated = new Set<string>();

  /** `file` is the .xlsx that was opened, if one was. */
  constructor(readonly file?: Uint8Array) {}

  addLayout(id: string, layout: Layout, isNew: boolean): void {
    this.layouts.set(id, layout);
    this.undecorated.add(id);
    if (isNew) this.newSheets.add(id);
  }

  /** A sheet's layout, but only the first time that it is asked for. */
  takeUndecorated(id: string): Layout | undefined {
    return this.undecorated.delete(id) ? this.layouts.get(id) : undefined;
  }
}
