/** An OpenDocument spreadsheet. SheetJS would lose its number formats, hidden rows and most of its references. */
import type { CellValue } from '../../input/cell';
import { areaAt, type Position, WHOLE_SHEET } from '../../sheet/address';
import type { Cell, DefinedName } from '../../sheet/sheet';
import { damaged } from '../damaged';
import { cellFromRuns, type Font, type Run } from '../rich-text';
import type { Package } from '../xlsx/package';
import { children, contentOf, descendants, type Element } from '../xlsx/xml';
import type { ForeignBook } from './formulas';
import { notesOn } from './ods-notes';
import { OdsStyles } from './ods-styles';
import { excelFormula, excelReference } from './open-formula';
import { serialOf, SheetBuilder } from './sheet-builder';

const countOf = ({ attributes }: Element, name: string): number =>
  Math.max(Math.trunc(Number(attributes[`table:number-${name}`])) || 1, 1);
const isHidden = ({ attributes }: Element): boolean =>
  (attributes['table:visibility'] ?? 'visible') !== 'visible';

/** What is not text. */
function valueOf({ attributes }: Element, shown: () => string): CellValue | undefined {
  if (attributes['calcext:value-type'] === 'error')
    return { error: /^#[A-Z/0]+[!?]?$/.test(shown()) ? shown() : '#VALUE!' };
  const type = attributes['office:value-type'];
  if (type === undefined || type === 'string') return undefined;
  if (type === 'boolean') return attributes['office:boolean-value'] === 'true';
  if (type === 'time') return shown();
  const value =
    type === 'date' ? serialOf(attributes['office:date-value'] ?? '') : Number(attributes['office:value']);
  if (!Number.isFinite(value)) throw damaged('a cell has no valid value');
  return value;
}

const FORMATS_BY_TYPE: Record<string, string> = { percentage: '0.00%', date: 'yyyy-mm-dd' };

class OdsReader {
  readonly styles = new OdsStyles();
  readonly builder = new SheetBuilder();
  readonly names: DefinedName[] = [];
  private columnStyles: (string | undefined)[] = [];
  private row = 0;
  /** Cells are not searched for comments until one has been seen. */
  private hasNotes = false;

  private runsIn(element: Element, font: Font | undefined): Run[] {
    return contentOf(element).flatMap((part): Run | Run[] => {
      if (typeof part === 'string') return { ...font, text: part };
      if (part.name === 'annotation') return [];
      if (['s', 'tab', 'line-break'].includes(part.name))
        return { ...font, text: part.name === 'line-break' ? '\n' : ' ' };
      return this.runsIn(part, { ...font, ...this.styles.named(part.attributes['text:style-name']).font });
    });
  }

  private cellOf(element: Element, position: Position, rowStyle: string | undefined): Cell | undefined {
    const { attributes } = element;
    const type = attributes['office:value-type'];
    const source = attributes['table:formula'];
    const paragraphs = children(element, 'p');
    if (!type && !source && paragraphs.length === 0) return undefined;
    const style = this.styles.named(
      attributes['table:style-name'] ?? rowStyle ?? this.columnStyles[position.column],
    );
    const text = (): Cell =>
      cellFromRuns(
        paragraphs.flatMap((line, index) => [
          ...(index > 0 ? [{ ...style.font, text: '\n' }] : []),
          ...this.runsIn(line, style.font),
        ]),
      );
    const value = valueOf(element, () => String(text().value));
    const numberFormat = style.numberFormat ?? FORMATS_BY_TYPE[type ?? ''];
    const cell: Cell = {
      ...(value === undefined ? text() : { value, struck: style.font?.struck || undefined }),
      numberFormat,
    };
    if (!source) return cell;
    const array = attributes['table:number-matrix-rows-spanned']
      ? areaAt(position, countOf(element, 'matrix-rows-spanned'), countOf(element, 'matrix-columns-spanned'))
      : undefined;
    return { ...cell, formula: excelFormula(source), array };
  }

  private readRow(element: Element): void {
    const repeats = countOf(element, 'rows-repeated');
    let column = 0;
    let isFilled = false;
    for (const item of element.children) {
      const corner = { row: this.row, column };
      const across = countOf(item, 'columns-repeated');
      column += across;
      if (this.hasNotes) for (const note of notesOn(item, corner)) this.builder.note(note);
      // What a merge covers is not shown.
      if (item.name !== 'table-cell') continue;
      this.builder.merge(areaAt(corner, countOf(item, 'rows-spanned'), countOf(item, 'columns-spanned')));
      const cell = this.cellOf(item, corner, element.attributes['table:default-cell-style-name']);
      if (cell) this.builder.fill(areaAt(corner, repeats, across), cell);
      isFilled ||= cell !== undefined;
    }
    if (isFilled && isHidden(element))
      for (let down = 0; down < repeats; down++) this.builder.hiddenRows.add(this.row + down);
    this.row += repeats;
  }

  private readColumn(element: Element): void {
    const end = Math.min(
      this.columnStyles.length + countOf(element, 'columns-repeated'),
      WHOLE_SHEET.right + 1,
    );
    while (this.columnStyles.length < end) {
      if (isHidden(element)) this.builder.hiddenColumns.add(this.columnStyles.length);
      this.columnStyles.push(element.attributes['table:default-cell-style-name']);
    }
  }

  readNames(list: Element, sheet?: string): void {
    for (const { attributes } of list.children) {
      const [name = '', address, expression] = ['name', 'cell-range-address', 'expression'].map(
        (key) => attributes[`table:${key}`],
      );
      const formula = address
        ? excelReference(address)
        : excelFormula(`=${expression?.replace(/^(?:of:)?=/, '')}`);
      if (formula) this.names.push({ name, formula, sheet });
    }
  }

  /** Takes each element that it has a use for, as it closes. */
  consume(element: Element): boolean {
    const { name, attributes } = element;
    this.hasNotes ||= name === 'annotation';
    if (name === 'styles' || name === 'automatic-styles') this.styles.add(element);
    else if (name === 'table-column') this.readColumn(element);
    else if (name === 'table-row') this.readRow(element);
    else if (name === 'table') {
      this.builder.finish(
        attributes['table:name'] ?? '',
        this.styles.isHiddenSheet(attributes['table:style-name']),
      );
      for (const list of children(element, 'named-expressions'))
        this.readNames(list, this.builder.sheets.at(-1)?.name);
      this.columnStyles = [];
      this.row = 0;
    } else return false;
    return true;
  }
}

export function readOds(pack: Package): ForeignBook {
  const reader = new OdsReader();
  if (pack.has('styles.xml'))
    for (const list of children(pack.xml('styles.xml'), 'styles')) reader.styles.add(list);
  const root = pack.xml('content.xml', (element) => reader.consume(element));
  for (const list of descendants(root, 'named-expressions')) reader.readNames(list);
  return { sheets: reader.builder.sheets, names: reader.names };
}
