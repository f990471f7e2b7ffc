/** How a Device sheet looks: what is ours is plain, and what is there to be typed in is shaded. */
import { highest } from '../../engine';
import { isBlank } from '../../input/cell';
import { type BlockName, isOurText } from '../../reading/device/blocks';
import { SETTINGS } from '../../reading/device/settings';
import { HEADER_FILL, INK, NOTE_COLOR } from '../../sheet/document/document';
import { heightPt } from '../../sheet/document/pages';
import { INPUT_COLORS, LABEL_FILL } from '../../sheet/document/styles';
import { type Layout, simpleLayout, type Style, type StyledCell } from '../../sheet/layout';
import { type DeviceRows, headingRow, type Row } from './rows';

const WIDTHS = { labels: 24, values: 28, others: 14, most: 32 };
/** A remark runs on across so many columns. */
const REMARK_COLUMNS = 6;

const INPUT: Style = { boxed: true, ...INPUT_COLORS };
/** Text, so that "0012" keeps its zeros and a date stays as it was typed. */
const TEXT_INPUT: Style = { ...INPUT, align: 'left', numberFormat: '@' };
const STYLES = {
  title: { bold: true, sizePt: 16, color: INK },
  heading: { bold: true, sizePt: 13, color: INK },
  note: { color: NOTE_COLOR, sizePt: 10 },
  label: { boxed: true, fill: LABEL_FILL, wrap: true },
  header: { bold: true, fill: HEADER_FILL, boxed: true, wrap: true, align: 'center' },
} as const satisfies Record<string, Style>;

type StyledRow = (StyledCell | undefined)[];

/** The first cells take these styles, filled or not. Any after them are notes. */
const styled = (row: Row, styles: readonly Style[]): StyledRow =>
  Array.from({ length: Math.max(row.length, styles.length) }, (_, column) => {
    const cell = row[column];
    const style = styles[column];
    // A number in a text cell would become text at its next edit.
    const own =
      typeof cell?.value === 'number' && style?.numberFormat ? { ...style, numberFormat: undefined } : style;
    return own ? { value: null, ...cell, style: own } : cell && { ...cell, style: STYLES.note };
  });

const filledIn = (row: Row): number => row.filter((cell) => !isBlank(cell?.value) && !isOurText(cell)).length;

/** Its header is the first row with several cells. A long text alone in its row is a note. */
function table(rows: readonly Row[], styleOf: (column: number) => Style): StyledRow[] {
  const header = rows.findIndex((row) => filledIn(row) > 1);
  const columns = highest([
    0,
    ...rows.map((row) => (filledIn(row) > 1 ? row.findLastIndex(Boolean) + 1 : 0)),
  ]);
  return rows.map((row, index) => {
    const isNote =
      index < header || (filledIn(row) === 1 && rows.slice(index).every((rest) => filledIn(rest) < 2));
    const styles = Array.from({ length: isNote ? 0 : columns }, (_, column) =>
      index === header ? STYLES.header : styleOf(column),
    );
    return styled(row, styles);
  });
}

const figures = (rows: readonly Row[]): StyledRow[] =>
  table(rows, (column) => ({ ...INPUT, align: column < 2 ? 'left' : 'center' }));
const texts = (rows: readonly Row[]): StyledRow[] =>
  rows.map((row) =>
    styled(row, [STYLES.label, { ...TEXT_INPUT, wrap: String(row[1]?.value).includes('\n') }]),
  );

const BLOCK_LOOKS: Readonly<Record<BlockName, (rows: readonly Row[]) => StyledRow[]>> = {
  Identity: texts,
  Conditions: (rows) =>
    rows.map((row) =>
      styled(row, [
        STYLES.label,
        row[0]?.value === SETTINGS.together.label
          ? { ...TEXT_INPUT, wrap: true }
          : { ...INPUT, align: 'left' },
      ]),
    ),
  Radios: figures,
  Antennas: figures,
  Checks: texts,
  Remarks: (rows) =>
    rows.map((row) => styled(row, Array<Style>(REMARK_COLUMNS).fill({ ...TEXT_INPUT, boxed: false }))),
  Revisions: (rows) => table(rows, () => ({ ...TEXT_INPUT, wrap: true })),
};

/** Only for a row that needs more than the usual, so that the others still grow as they are typed in. */
function heightOf(row: StyledRow, widths: readonly number[]): number | undefined {
  const needed = row.map((cell, column) =>
    heightPt(String(cell?.value ?? ''), cell?.style ?? {}, widths[column] ?? WIDTHS.others),
  );
  return highest([0, ...needed]) > heightPt('', {}, WIDTHS.others) ? highest(needed) : undefined;
}

/** Wide enough for its tables' texts, and for their headers on two lines. */
function widthOf(cells: readonly StyledRow[], column: number): number {
  const needed = cells.map((row) => {
    const { value, style } = row[column] ?? {};
    return typeof value === 'string' && style?.boxed
      ? Math.ceil(value.length / (style.wrap ? 1.6 : 1)) + 2
      : 0;
  });
  return Math.min(highest([WIDTHS.others, ...needed]), WIDTHS.most);
}

export function deviceLayout({ head, blocks }: DeviceRows, name: string): Layout {
  const cells = [
    ...head.map((row, index) => styled(row, index === 0 ? [STYLES.title] : [])),
    ...[...blocks].flatMap(([block, rows]) => {
      const hasGap = rows.length > 0 && !rows.at(-1)?.some(Boolean);
      return [
        styled(headingRow(block), [STYLES.heading]),
        ...BLOCK_LOOKS[block](hasGap ? rows.slice(0, -1) : rows),
        ...(hasGap ? [[]] : []),
      ];
    }),
  ];
  const others = highest([REMARK_COLUMNS, ...cells.map(({ length }) => length)]) - 2;
  const widths = [
    WIDTHS.labels,
    WIDTHS.values,
    ...Array.from({ length: others }, (_, index) => widthOf(cells, index + 2)),
  ];
  return { ...simpleLayout(name, widths, cells), rowHeightsPt: cells.map((row) => heightOf(row, widths)) };
}
