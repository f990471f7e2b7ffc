/** Writes layouts into a workbook as new sheets. */
import { areaName, cellName, columnName, onSheet, type Position } from '../../sheet/address';
import {
  FONT,
  type Layout,
  PAGE_MARGINS_IN,
  ROW_HEIGHT_PT,
  type StyledCell,
  styleOf,
  widthPx,
} from '../../sheet/layout';
import type { DefinedName } from '../../sheet/sheet';
import { addChart } from './chart';
import { cellStorer, dropCalculationChain, prepareForCalls } from './write-calls';
import { NAMESPACES, officePart, Package, relationshipIdOf, ROOT } from './package';
import { StyleSheet } from './styles';
import { AFTER_NAMES, listedSheets, type WorkbookFile } from './workbook';
import { cellXml, formulaXml, textXml } from './write-cell';
import {
  addingTo,
  child,
  children,
  escapeText,
  escapeXml,
  prefixed,
  replacing,
  tag,
  unescapeText,
} from './xml';

const WORKBOOK = officePart('officeDocument', 'spreadsheetml.sheet.main');
const WORKSHEET = officePart('worksheet', 'spreadsheetml.worksheet');

export const sheetNamesOf = ({ pack, path }: WorkbookFile): string[] =>
  listedSheets(pack.xml(path)).map(({ attributes }) => attributes.name ?? '');

export function addNames({ pack, path }: WorkbookFile, names: readonly DefinedName[]): void {
  if (names.length === 0) return;
  pack.edit(path, (root, xml) => {
    const indexOf = (sheet: string): number =>
      listedSheets(root).findIndex(({ attributes }) => attributes.name === sheet);
    const entries = names.map(({ name, formula, sheet }) =>
      tag(
        'definedName',
        { name, localSheetId: sheet === undefined ? undefined : indexOf(sheet) },
        escapeXml(formula),
      ),
    );
    return [addingTo(xml, root, 'definedNames', AFTER_NAMES, entries.join(''))];
  });
}

type CellWriter = (cell: StyledCell, position: Position) => string;

function styledWriter(file: WorkbookFile, styles: StyleSheet): CellWriter {
  const storedCell = cellStorer();
  let dynamic: number | undefined;
  return (cell, position) => {
    const { formula, array, value, anchor } = storedCell(cell, position);
    if (array && dynamic === undefined) dynamic = prepareForCalls(file);
    const looksLikeFormula =
      formula === undefined && !anchor && typeof value === 'string' && /^[=+\-@']./.test(value);
    const style = styleOf(cell) ?? (looksLikeFormula ? {} : undefined);
    const attributes = { s: style && styles.indexOf(style, looksLikeFormula), cm: array && dynamic };
    return cellXml(position, attributes, formulaXml({ formula, array }), value, anchor !== undefined);
  };
}

/** Leaves the workbook's styles alone. Bold, which text can carry itself, is all that survives of a style. */
const unstyledWriter: CellWriter = ({ value, formula, array, anchor, style }, position) =>
  style?.bold && typeof value === 'string' && formula === undefined
    ? tag(
        'c',
        { r: cellName(position), t: 'inlineStr' },
        `<is><r><rPr><rFont val="${FONT.name}"/><b/><sz val="${FONT.sizePt}"/></rPr>${textXml(value)}</r></is>`,
      )
    : cellXml(position, {}, formulaXml({ formula, array }), value, anchor !== undefined);

function rowsXml({ rows, rowHeightsPt = [], hiddenRows }: Layout, write: CellWriter): string {
  const lines: string[] = [];
  for (let row = 0; row < Math.max(rows.length, rowHeightsPt.length); row++) {
    const cells = (rows[row] ?? [])
      .map((cell, column) => (cell ? write(cell, { row, column }) : ''))
      .join('');
    const ht = rowHeightsPt[row];
    if (cells || ht)
      lines.push(
        tag(
          'row',
          { r: row + 1, ht, customHeight: ht && 1, hidden: hiddenRows?.has(row) ? 1 : undefined },
          cells,
        ),
      );
  }
  return tag('sheetData', {}, lines.join(''));
}

function printXml({ print, gridColumns }: Layout): string {
  const margins = tag('pageMargins', { ...PAGE_MARGINS_IN, header: 0.3, footer: 0.35 });
  // No paper size is set, so the printer's own is used: A4 or Letter.
  const setup = tag('pageSetup', {
    orientation: print ? 'portrait' : 'landscape',
    fitToWidth: 1,
    fitToHeight: 0,
  });
  if (!print)
    return (gridColumns ? tag('printOptions', { headings: 1, gridLines: 1 }) : '') + margins + setup;
  const breaks = print.breaksBeforeRows.map((id) => tag('brk', { id, max: 16_383, man: 1 }));
  return [
    margins,
    setup,
    tag('headerFooter', {}, tag('oddFooter', {}, escapeText(`&L${print.footer}&RPage &P of &N`))),
    breaks.length > 0
      ? tag('rowBreaks', { count: breaks.length, manualBreakCount: breaks.length }, ...breaks)
      : '',
  ].join('');
}

function printNames({ name: sheet, print, gridColumns, isUnprinted, rows: filled }: Layout): DefinedName[] {
  // A file has no other way to say so than to print an empty cell.
  if (isUnprinted)
    return [{ name: '_xlnm.Print_Area', sheet, formula: onSheet(sheet, `$A$${filled.length + 2}`) }];
  const { columns = gridColumns, rows = gridColumns && filled.length, titleRows } = print ?? {};
  if (!columns) return [];
  const last = columnName(columns - 1);
  const area = {
    name: '_xlnm.Print_Area',
    sheet,
    formula: onSheet(sheet, rows ? `$A$1:$${last}$${rows}` : `$A:$${last}`),
  };
  return titleRows
    ? [area, { name: '_xlnm.Print_Titles', sheet, formula: onSheet(sheet, `$1:$${titleRows}`) }]
    : [area];
}

function addWorksheet(file: WorkbookFile, layout: Layout, write: CellWriter, highlights: string): void {
  const { pack, path } = file;
  const { name, columnWidths, merges, chart, print, hidden, hiddenColumns } = layout;
  const part = pack.add(path, WORKSHEET, 'xl/worksheets/sheet#.xml', '');
  const columns = columnWidths.map((width, index) =>
    tag('col', {
      min: index + 1,
      max: index + 1,
      width: (widthPx(width) / 7).toFixed(3),
      customWidth: 1,
      hidden: hiddenColumns?.has(index) ? 1 : undefined,
    }),
  );
  const xml = tag(
    'worksheet',
    { xmlns: NAMESPACES.main, 'xmlns:r': NAMESPACES.relationships },
    '<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>',
    tag('sheetViews', {}, tag('sheetView', { showGridLines: print && 0, workbookViewId: 0 })),
    tag('sheetFormatPr', { defaultRowHeight: ROW_HEIGHT_PT }),
    columns.length > 0 ? tag('cols', {}, columns.join('')) : '',
    rowsXml(layout, write),
    merges.length > 0
      ? tag(
          'mergeCells',
          { count: merges.length },
          merges.map((area) => tag('mergeCell', { ref: areaName(area) })).join(''),
        )
      : '',
    highlights,
    printXml(layout),
    chart ? addChart(pack, part.path, layout, chart) : '',
  );
  pack.write(part.path, pack.text(part.path) + xml);

  pack.edit(path, (root, source) => {
    const old = listedSheets(root).find(({ attributes }) => unescapeText(attributes.name ?? '') === name);
    const sheetId =
      1 + Math.max(0, ...listedSheets(root).map(({ attributes }) => Number(attributes.sheetId) || 0));
    const xmlns = root.attributes['xmlns:r'] ? undefined : NAMESPACES.relationships;
    const state = hidden ? 'hidden' : undefined;
    const entry = tag('sheet', { name, sheetId, state, 'xmlns:r': xmlns, 'r:id': part.id });
    return [old ? replacing(old, prefixed(old.prefix, entry)) : addingTo(source, root, 'sheets', [], entry)];
  });
  addNames(file, printNames(layout));
}

/** The layout's name must be free. */
export function addSheet(file: WorkbookFile, layout: Layout): void {
  const styles = new StyleSheet(file);
  const highlights = (layout.highlights ?? []).map((highlight, index) => {
    const rule = tag(
      'cfRule',
      { type: 'expression', dxfId: styles.highlightIndexOf(highlight), priority: index + 1 },
      tag('formula', {}, escapeXml(highlight.formula)),
    );
    return tag('conditionalFormatting', { sqref: areaName(highlight.area) }, rule);
  });
  addWorksheet(file, layout, styledWriter(file, styles), highlights.join(''));
  styles.save();
}

/** In place of the sheet of that name, with its print area. */
export function replaceSheet(file: WorkbookFile, layout: Layout): void {
  const { pack, path } = file;
  const index = sheetNamesOf(file).map(unescapeText).indexOf(layout.name);
  const id = listedSheets(pack.xml(path)).map(relationshipIdOf)[index];
  pack.edit(path, (root) => {
    const list = child(root, 'definedNames');
    const own = children(list, 'definedName').filter(
      ({ attributes }) => attributes.localSheetId === String(index) && attributes.name?.startsWith('_xlnm.'),
    );
    return list && own.length === list.children.length
      ? [replacing(list, '')]
      : own.map((name) => replacing(name, ''));
  });
  const old = pack.relationships(path).find((part) => part.id === id)!;
  for (const drawing of pack.relationships(old.path, 'drawing')) {
    for (const chart of pack.relationships(drawing.path, 'chart')) pack.remove(drawing.path, chart);
    pack.remove(old.path, drawing);
  }
  pack.remove(path, old);
  dropCalculationChain(file);
  addSheet(file, layout);
}

/** For a sheet added to someone else's workbook, whose styles part must keep its bytes. */
export const addUnstyledSheet = (file: WorkbookFile, layout: Layout): void =>
  addWorksheet(file, layout, unstyledWriter, '');

export function newWorkbook(layouts: readonly Layout[]): WorkbookFile {
  const pack = Package.empty();
  const activeTab =
    Math.max(
      layouts.findIndex(({ hidden }) => !hidden),
      0,
    ) || undefined;
  const xml = tag(
    'workbook',
    { xmlns: NAMESPACES.main, 'xmlns:r': NAMESPACES.relationships },
    tag('bookViews', {}, tag('workbookView', { activeTab })),
    '<sheets/>',
  );
  const file = { pack, path: pack.add(ROOT, WORKBOOK, 'xl/workbook.xml', xml).path };
  for (const layout of layouts) addSheet(file, layout);
  return file;
}
