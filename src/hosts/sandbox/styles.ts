/** Our cell styles as Univer's, and back. */
import {
  BorderStyleTypes,
  HorizontalAlign,
  type IStyleData,
  VerticalAlign,
  WrapStrategy,
} from '@univerjs/core';
import { BORDER_COLOR, FONT, type Style } from '../../sheet/layout';

const ALIGNMENTS = {
  left: HorizontalAlign.LEFT,
  center: HorizontalAlign.CENTER,
  right: HorizontalAlign.RIGHT,
};

export function styleData({
  bold,
  italic,
  sizePt = FONT.sizePt,
  color,
  fill,
  align,
  top,
  wrap,
  shrink,
  boxed,
  numberFormat,
}: Style): IStyleData {
  const edge = { s: BorderStyleTypes.THIN, cl: { rgb: BORDER_COLOR } };
  return {
    ff: `${FONT.name}, Carlito, Arial`,
    fs: sizePt,
    bl: bold ? 1 : 0,
    it: italic ? 1 : 0,
    vt: top ? VerticalAlign.TOP : VerticalAlign.MIDDLE,
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(align && { ht: ALIGNMENTS[align] }),
    ...(wrap && { tb: WrapStrategy.WRAP }),
    ...(shrink && { stf: 1 }),
    ...(boxed && { bd: { t: edge, r: edge, b: edge, l: edge } }),
    ...(numberFormat && { n: { pattern: numberFormat } }),
  };
}

export const styleFrom = ({ bl, it, fs, cl, bg, ht, vt, tb, stf, bd, n }: IStyleData): Style => ({
  bold: bl === 1,
  italic: it === 1,
  sizePt: fs,
  color: cl?.rgb ?? undefined,
  fill: bg?.rgb ?? undefined,
  align: (['left', 'center', 'right'] as const).find((side) => ALIGNMENTS[side] === ht),
  top: vt === VerticalAlign.TOP,
  shrink: stf === 1,
  wrap: tb === WrapStrategy.WRAP,
  boxed: Boolean(bd?.t),
  numberFormat: n?.pattern,
});
