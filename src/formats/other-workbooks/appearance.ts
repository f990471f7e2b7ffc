/** What SheetJS passes over or misreads in a binary workbook: fonts, formatted text, hidden rows and comments. */
import { WHOLE_SHEET } from '../../sheet/address';
import type { cellBudget, Comment } from '../../sheet/sheet';
import type { Note } from '../comments';
import type { Font } from '../rich-text';

/** Where a text changes its font, and to which. */
export type FontChanges = readonly (readonly [start: number, font: Font | undefined])[];

export interface CellAppearance {
  readonly font?: Font;
  readonly changes?: FontChanges;
}

export const cellKey = (row: number, column: number): number => row * (WHOLE_SHEET.right + 1) + column;

export class SheetAppearance {
  readonly hiddenRows = new Set<number>();
  readonly hiddenColumns = new Set<number>();
  /** By `cellKey`, for the few cells that are struck through or formatted within. */
  readonly cells = new Map<number, CellAppearance>();
  notes: readonly Note[] = [];
  threads: readonly Comment[] = [];
  isFilled = false;
  private nextColumn = 0;

  /** `spend` counts the cells of the whole workbook, before SheetJS builds any. */
  constructor(private readonly spend: ReturnType<typeof cellBudget>) {}

  addCell(row: number, column: number, font: Font | undefined, changes?: FontChanges): void {
    this.spend(1, 0);
    this.isFilled = true;
    if (font?.struck || changes?.length) this.cells.set(cellKey(row, column), { font, changes });
  }

  hideColumns(first: number, last: number): void {
    const end = Math.min(last, WHOLE_SHEET.right);
    for (this.nextColumn = Math.max(first, this.nextColumn); this.nextColumn <= end; this.nextColumn++)
      this.hiddenColumns.add(this.nextColumn);
  }
}

/** Both formats begin a font alike: its height, its flags, and its script at `scriptAt`. */
export function fontAt(data: DataView, scriptAt: number, isSymbol: boolean): Font {
  const script = data.byteLength > scriptAt ? data.getUint8(scriptAt) : 0;
  return {
    struck: (data.getUint8(2) & 8) !== 0,
    script: ([undefined, 'super', 'sub'] as const)[script],
    isSymbol,
  };
}

/** Whether a font's record ends in the name "Symbol", in one byte or two to a letter. */
export const namesSymbol = (bytes: Uint8Array): boolean =>
  String.fromCharCode(...bytes.subarray(-20).filter((byte) => byte > 1)).endsWith('\x06Symbol');
