/** An "XML Spreadsheet 2003", which test software often saves under the name .xls. */
import { translateFormulaToA1 } from '@borgar/fx/xlsx';
import type { CellValue } from '../../input/cell';
import { areaAt, cellName, type Position, WHOLE_SHEET } from '../../sheet/address';
import type { Cell, DefinedName } from '../../sheet/sheet';
import { damaged } from '../damaged';
import { cellFromRuns, type Font, type Run } from '../rich-text';
import type { CellStyle } from '../xlsx/read-styles';
import { child, contentOf, descendants, type Element, parseXml } from '../xlsx/xml';
import { type ForeignBook, UNTRANSLATED } from './formulas';
import { serialOf, SheetBuilder } from './sheet-builder';

const NAMED_FORMATS: Record<string, string | undefined> = {
  General: undefined,
  'General Number': undefined,
  Fixed: '0.00',
  Standard: '#,##0.00',
  Percent: '0.00%',
  Scientific: '0.00E+00',
};
const FONTS: Record<string, Font> = { Sup: { script: 'super' }, Sub: { script: 'sub' }, S: { struck: true } };

const attributeOf = (element: Element | undefined, name: string): string | undefined =>
  element?.attributes[`ss:${name}`] ?? element?.attributes[name];
const countOf = (element: Element, name: string): number =>
  Math.max(Math.trunc(Number(attributeOf(element, name))) || 0, 0);
/** Rows, columns and cells follow the one before, unless they say where they are. */
const indexOf = (element: Element, next: number): number => (countOf(element, 'Index') || next + 1) - 1;

function formatNamed(format: string): string | undefined {
  if (Object.hasOwn(NAMED_FORMATS, format)) return NAMED_FORMATS[format];
  return / (?:Date|Time)$/.test(format) ? 'yyyy-mm-dd' : format;
}

/** What a style leaves out is as in its parent. */
function styleOf(element: Element, parent: CellStyle = {}): CellStyle {
  const format = child(element, 'NumberFormat');
  const font = child(element, 'Font');
  return {
    numberFormat: format ? formatNamed(attributeOf(format, 'Format') ?? 'General') : parent.numberFormat,
    font: font ? { struck: attributeOf(font, 'StrikeThrough') === '1' } : parent.font,
  };
}

const runsIn = (element: Element, font: Font | undefined): Run[] =>
  contentOf(element).flatMap((part) =>
    typeof part === 'string' ? { ...font, text: part } : runsIn(part, { ...font, ...FONTS[part.name] }),
  );

const textOf = (element: Element): string =>
  runsIn(element, undefined)
    .map(({ text }) => text)
    .join('');

function valueOf({ text }: Element, type: string): CellValue {
  if (type === 'Boolean') return text === '1';
  if (type === 'Error') return { error: text };
  const value = type === 'DateTime' ? serialOf(text) : text.trim() ? Number(text) : null;
  if (value !== null && !Number.isFinite(value)) throw damaged('a cell has no valid value');
  return value;
}

function inA1(formula: string, position: Position): string {
  try {
    return translateFormulaToA1(formula, cellName(position)).replace(/^=/, '');
  } catch {
    return UNTRANSLATED;
  }
}

function cellOf(
  element: Element,
  position: Position,
  { numberFormat, font }: CellStyle = {},
): Cell | undefined {
  const data = child(element, 'Data');
  const source = attributeOf(element, 'Formula');
  if (!data && !source) return undefined;
  const type = attributeOf(data, 'Type') ?? 'String';
  const content: Cell =
    data && type === 'String'
      ? cellFromRuns(runsIn(data, font))
      : { value: data ? valueOf(data, type) : null, struck: font?.struck || undefined };
  const formula = source && (attributeOf(element, 'ArrayRange') ? UNTRANSLATED : inA1(source, position));
  return { ...content, numberFormat, formula };
}

export function readXml2003(xml: string): ForeignBook {
  const builder = new SheetBuilder();
  const styles = new Map<string | undefined, CellStyle>();
  const names: DefinedName[] = [];
  let [row, column] = [0, 0];
  let columnStyles: (string | undefined)[] = [];
  const readNames = (parent: Element, sheet?: string): void => {
    for (const item of descendants(parent, 'NamedRange'))
      names.push({
        name: attributeOf(item, 'Name') ?? '',
        formula: inA1(attributeOf(item, 'RefersTo') ?? '', { row: 0, column: 0 }),
        sheet,
      });
  };
  const readRow = (element: Element): void => {
    row = indexOf(element, row);
    if (attributeOf(element, 'Hidden') === '1') builder.hiddenRows.add(row);
    let next = 0;
    for (const item of element.children) {
      const position = { row, column: indexOf(item, next) };
      const area = areaAt(position, countOf(item, 'MergeDown') + 1, countOf(item, 'MergeAcross') + 1);
      const style =
        attributeOf(item, 'StyleID') ?? attributeOf(element, 'StyleID') ?? columnStyles[position.column];
      const cell = cellOf(item, position, styles.get(style));
      if (cell) builder.put(position, cell);
      builder.merge(area);
      const note = child(item, 'Comment');
      if (note) builder.note({ position, author: attributeOf(note, 'Author'), text: textOf(note) });
      next = area.right + 1;
    }
    row += 1 + countOf(element, 'Span');
  };
  const readColumn = (element: Element): void => {
    column = Math.max(column, indexOf(element, column));
    const end = Math.min(column + 1 + countOf(element, 'Span'), WHOLE_SHEET.right + 1);
    for (; column < end; column++) {
      columnStyles[column] = attributeOf(element, 'StyleID');
      if (attributeOf(element, 'Hidden') === '1') builder.hiddenColumns.add(column);
    }
  };

  const root = parseXml(xml, 'its content', (element) => {
    if (element.name === 'Style')
      styles.set(
        attributeOf(element, 'ID') ?? '',
        styleOf(element, styles.get(attributeOf(element, 'Parent'))),
      );
    else if (element.name === 'Row') readRow(element);
    else if (element.name === 'Column') readColumn(element);
    else if (element.name === 'Worksheet') {
      builder.finish(
        attributeOf(element, 'Name') ?? '',
        /Hidden/.test(child(child(element, 'WorksheetOptions'), 'Visible')?.text ?? ''),
      );
      readNames(element, builder.sheets.at(-1)?.name);
      [row, column] = [0, 0];
      columnStyles = [];
    } else return false;
    return true;
  });
  readNames(root);
  return { sheets: builder.sheets, names };
}
