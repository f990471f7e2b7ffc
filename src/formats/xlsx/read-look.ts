/** How a sheet of ours looks and prints, read back from its file. It knows only what `add-sheet.ts` writes. */
import { cornerOf, parseArea } from '../../sheet/address';
import { type Highlight, type Layout, type Style, type StyledCell, widthPx } from '../../sheet/layout';
import { cellAt, copyOf, extentOf, setCell, type Sheet } from '../../sheet/sheet';
import { readChart } from './read-chart';
import { cellStylesOf } from './read-styles';
import type { XlsxBook } from './workbook';
import { child, children, type Element, unescapeText } from './xml';

/** Empty cells are styled for typing in, but not far beyond the last that is filled. */
const SPARE = { rows: 100, columns: 30 };

const isOn = (value: string | undefined): boolean => value === '1' || value === 'true';

const flagIn = (parent: Element | undefined, name: string): boolean =>
  child(parent, name) !== undefined && isOn(child(parent, name)?.attributes.val ?? '1');

function colorIn(parent: Element | undefined, name: string): string | undefined {
  const rgb = child(parent, name)?.attributes.rgb;
  return rgb && /^[\da-f]{8}$/i.test(rgb) ? `#${rgb.slice(2)}` : undefined;
}

function stylesIn(root: Element | undefined): Style[] {
  const listed = (list: string, id: string | undefined): Element | undefined =>
    child(root, list)?.children[Number(id)];
  const formats = cellStylesOf(root);
  return children(child(root, 'cellXfs'), 'xf').map((xf, index): Style => {
    const { fontId, fillId, borderId } = xf.attributes;
    const font = listed('fonts', fontId);
    const alignment = child(xf, 'alignment')?.attributes;
    return {
      bold: flagIn(font, 'b'),
      italic: flagIn(font, 'i'),
      sizePt: Number(child(font, 'sz')?.attributes.val) || undefined,
      color: colorIn(font, 'color'),
      fill: colorIn(child(listed('fills', fillId), 'patternFill'), 'fgColor'),
      boxed: child(listed('borders', borderId), 'top')?.attributes.style !== undefined,
      align: (['left', 'center', 'right'] as const).find((side) => side === alignment?.horizontal),
      top: alignment?.vertical === 'top',
      wrap: isOn(alignment?.wrapText),
      shrink: isOn(alignment?.shrinkToFit),
      numberFormat: formats[index]?.numberFormat,
    };
  });
}

function highlightsIn(root: Element, styles: Element | undefined): Highlight[] {
  return children(root, 'conditionalFormatting').flatMap((group) =>
    children(group, 'cfRule').flatMap((rule) => {
      if (rule.attributes.type !== 'expression') return [];
      const look = child(styles, 'dxfs')?.children[Number(rule.attributes.dxfId)];
      const area = parseArea(group.attributes.sqref ?? '');
      const formula = child(rule, 'formula')?.text;
      const fill = colorIn(child(child(look, 'fill'), 'patternFill'), 'bgColor');
      const color = colorIn(child(look, 'font'), 'color');
      return area && formula && fill && color ? { area, formula, fill, color } : [];
    }),
  );
}

function printOf({ names }: XlsxBook, name: string, root: Element): Layout['print'] {
  const areaNamed = (wanted: string): ReturnType<typeof parseArea> =>
    parseArea(names.find((defined) => defined.sheet === name && defined.name === wanted)?.formula ?? '');
  const area = areaNamed('_xlnm.Print_Area');
  const titles = areaNamed('_xlnm.Print_Titles');
  const footer = /^&L(.*)&R/.exec(
    unescapeText(child(child(root, 'headerFooter'), 'oddFooter')?.text ?? ''),
  )?.[1];
  if (!area || footer === undefined) return undefined;
  return {
    columns: area.right + 1,
    rows: area.bottom + 1,
    titleRows: titles && titles.bottom + 1,
    breaksBeforeRows: children(child(root, 'rowBreaks'), 'brk').map(({ attributes }) =>
      Number(attributes.id),
    ),
    footer,
  };
}

function widthsIn(root: Element, columns: number): number[] {
  const listed = children(child(root, 'cols'), 'col').map(({ attributes }) => attributes);
  return Array.from({ length: columns }, (_, column) => {
    const width = Number(
      listed.find(({ min, max }) => Number(min) <= column + 1 && column < Number(max))?.width,
    );
    return width > 1 ? (7 * width - widthPx(0)) / 7 : 13;
  });
}

/** `sheet` has the cells of the book's sheet of that name. */
export function withItsLook(sheet: Sheet, book: XlsxBook): Layout {
  const { pack } = book;
  const { path } = book.sheets.find(({ name }) => name === sheet.name)!;
  const [part] = pack.relationships(book.path, 'styles');
  const styleSheet = part && pack.xml(part.path);
  const styles = stylesIn(styleSheet);
  const styled = copyOf(sheet);
  const { bottom, right } = extentOf(sheet);
  const rowHeightsPt: number[] = [];
  const root = pack.xml(path, (element) => {
    if (element.name !== 'row') return false;
    const { r, ht, customHeight } = element.attributes;
    if (Number(r) > bottom + SPARE.rows) return true;
    if (isOn(customHeight)) rowHeightsPt[Number(r) - 1] = Number(ht);
    for (const { attributes } of children(element, 'c')) {
      const area = parseArea(attributes.r ?? '');
      const style = styles[Number(attributes.s)];
      if (!area || !style || area.left > right + SPARE.columns) continue;
      const cell: StyledCell = { value: null, ...cellAt(sheet, cornerOf(area)), style };
      setCell(styled, cornerOf(area), cell);
    }
    return true;
  });
  return {
    ...styled,
    columnWidths: widthsIn(root, extentOf(styled).right + 1),
    rowHeightsPt,
    highlights: highlightsIn(root, styleSheet),
    chart: readChart(pack, path),
    print: printOf(book, sheet.name, root),
  };
}
