/** Univer shows 36.0412… as 3.604E+01 where it does not fit its column. Excel rounds it, and so does this. */
import { CellValueType, type Injector, InterceptorEffectEnum, isDefaultFormat } from '@univerjs/core';
import { INTERCEPTOR_POINT, SheetInterceptorService } from '@univerjs/preset-sheets-core';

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

/** Only what is drawn changes. */
export function roundGeneralNumbers(injector: Injector): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    effect: InterceptorEffectEnum.Value,
    handler: (cell, { workbook, worksheet, col }, next) => {
      if (typeof cell?.v !== 'number' || cell.t === CellValueType.BOOLEAN) return next(cell);
      if (!isDefaultFormat(workbook.getStyles().getStyleByCell(cell)?.n?.pattern)) return next(cell);
      return next({ ...cell, v: roundedToFit(cell.v, worksheet.getColumnWidth(col)) });
    },
  });
}
