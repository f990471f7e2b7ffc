/** Univer shows 36.0412… as 3.604E+01 where it does not fit its column. Excel rounds it, and so does this. */
import {
  CellValueType,
  type ICellData,
  isDefaultFormat,
  type IStyleData,
  type Worksheet,
} from '@univerjs/core';
import { SpreadsheetSkeleton } from '@univerjs/preset-sheets-core';

const DIGITS = { most: 10, least: 3 };
/** In the widest font that a cell may fall back to. Univer wants room for one digit more. */
const DIGIT_PX = 8.2;
const PADDING_PX = 4 + DIGIT_PX;

function roundedToFit(value: number, widthPx: number): number {
  const room = (widthPx - PADDING_PX) / DIGIT_PX;
  const wholeDigits = String(Math.trunc(Math.abs(value))).length;
  for (let digits = DIGITS.most; digits >= Math.max(DIGITS.least, wholeDigits); digits--) {
    const rounded = Number(value.toPrecision(digits));
    if (String(rounded).length <= room) return rounded;
  }
  return value;
}

/** The private step in which Univer chooses the text to draw. */
interface Drawing {
  readonly worksheet: Worksheet;
  _applyNumberDisplay(
    row: number,
    column: number,
    drawn: { cellData?: ICellData; displayText?: string },
    style: IStyleData,
  ): void;
}

/** Univer's public way to change what a cell shows also rounds what is edited and copied, so the drawing is wrapped instead. */
export function roundGeneralNumbers(): void {
  const drawing = SpreadsheetSkeleton.prototype as unknown as Drawing;
  const { _applyNumberDisplay: choose } = drawing;
  drawing._applyNumberDisplay = function (row, column, drawn, style) {
    const { v: value, t: type } = drawn.cellData ?? {};
    if (typeof value === 'number' && type !== CellValueType.BOOLEAN && isDefaultFormat(style.n?.pattern))
      drawn.displayText = String(roundedToFit(value, this.worksheet.getColumnWidth(column)));
    choose.call(this, row, column, drawn, style);
  };
}
