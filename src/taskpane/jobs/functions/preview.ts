/** What a formula would give in the selected cell, before it is put there. */
import type { Spreadsheet } from '../../../hosts/spreadsheet';
import { isError, type Matrix, plural } from '../../../input/cell';
import { describeFault, showValue } from '../../../jobs/audit/describe';
import { findFormulaFaults, sheetsNeededBy } from '../../../jobs/audit/formulas';
import { areaAt, WHOLE_SHEET } from '../../../sheet/address';
import { savedValuesOf } from '../../../sheet/formula/evaluate';
import { type Node, nodesIn, parseFormula } from '../../../sheet/formula/parse';
import { References } from '../../../sheet/formula/references';
import { type Book, copyOf, emptySheet, setCell, type Sheet } from '../../../sheet/sheet';
import { type Child, el, hint, message } from '../../dom';

const MAX_LINES = 6;
/** Where the formula is tried, so that no range that it reads holds it. */
const ASIDE = { row: 0, column: WHOLE_SHEET.right };

/** The sheet in view with the formula on it, and those that it reads. */
async function bookWith(
  host: Spreadsheet,
  formula: string,
  root: Node,
): Promise<{ book: Book; sheet: Sheet }> {
  const readsCells = nodesIn(root).some(({ type }) => type === 'ReferenceIdentifier');
  const sheet = readsCells ? copyOf(await host.peek(await host.sheetInView())) : emptySheet('');
  const own = emptySheet(sheet.name);
  for (const one of [sheet, own]) setCell(one, ASIDE, { value: null, formula });
  const names = readsCells ? await host.definedNames() : [];
  const sheets = [sheet];
  for (const name of readsCells ? sheetsNeededBy(own, { names }, await host.sheetNames()) : [])
    sheets.push(await host.peek(name));
  return { book: { sheets, names }, sheet };
}

function resultView(cells: Matrix | undefined): Child[] {
  const first = cells?.[0]?.[0];
  if (!cells) return [hint('Its result will show once it is in the sheet.')];
  if (isError(first)) return [message('error', `It gives ${first.error}. ${first.message ?? ''}`)];
  if (cells.flat().length === 1)
    return [el('p', {}, 'It gives ', el('strong', {}, showValue(first ?? null)))];
  return [
    el('p', {}, `It spills ${plural(cells.length, 'row')}:`),
    ...cells.slice(0, MAX_LINES).map((line) => hint(line.map(showValue).filter(Boolean).join(' · '))),
  ];
}

export async function previewOf(host: Spreadsheet, formula: string): Promise<Child[]> {
  const { root } = parseFormula(formula);
  const { book, sheet } = await bookWith(host, formula, root);
  const cells = savedValuesOf(root, new References(book), { sheet, position: ASIDE });
  const faults = findFormulaFaults(book, sheet, areaAt(ASIDE));
  return [...resultView(cells), ...faults.map((fault) => message('warning', describeFault(fault)))];
}
