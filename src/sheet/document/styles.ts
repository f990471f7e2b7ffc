/** How a document's parts look on a worksheet. */
import type { Style } from '../layout';
import { HEADER_FILL, INK, isWords, type Item, NOTE_COLOR, type Text, WARNING_COLOR } from './document';

/** For a cell that is there to be typed in. */
export const INPUT_COLORS: Style = { fill: '#FFFCEB', color: '#0B3FA8' };
export const LABEL_FILL = '#F4F6F9';

const ROLE_STYLES: Partial<Record<NonNullable<Item['role']>, Style>> = {
  header: { bold: true, fill: HEADER_FILL },
  label: { fill: LABEL_FILL },
  input: INPUT_COLORS,
  'text input': INPUT_COLORS,
  total: { bold: true },
  verdict: { bold: true },
};
const TONE_STYLES: Record<NonNullable<Text['tone']>, Style> = {
  strong: { bold: true },
  note: { color: NOTE_COLOR, sizePt: 10 },
  warning: { bold: true, color: WARNING_COLOR, sizePt: 10 },
  quote: { italic: true },
};

/** For what stands outside the document's own text. */
export const SMALL: Style = { color: NOTE_COLOR, sizePt: 9, align: 'left' };
export const TITLE: Style = { bold: true, sizePt: 18, color: INK };

export const headingStyle = (level: 1 | 2): Style => ({
  bold: true,
  color: INK,
  sizePt: level === 1 ? 13 : 11,
});

export const textStyle = ({ tone }: Text): Style => ({
  wrap: true,
  top: true,
  ...(tone && TONE_STYLES[tone]),
});

export const cellStyle = (item: Item): Style => ({
  sizePt: 10,
  boxed: true,
  wrap: true,
  align: isWords(item) ? 'left' : 'center',
  ...(item.role && ROLE_STYLES[item.role]),
});

export const asideStyle = ({ role }: Item): Style =>
  role === 'text input' ? { ...SMALL, ...INPUT_COLORS, boxed: true } : SMALL;
