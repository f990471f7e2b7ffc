/** Formulas that are not in cells: conditional formats, validations, defined names and table columns. */
import { at } from '../../engine';
import { cornerOf, parseArea } from '../../sheet/address';
import { fitsExcel, parseFormula } from '../../sheet/formula/parse';
import type { Site } from '../../sheet/formula/references';
import { emptySheet, type Sheet } from '../../sheet/sheet';
import type { XlsxBook } from '../../formats/xlsx/workbook';
import {
  amending,
  child,
  children,
  descendants,
  type Element,
  escapeXml,
  type Splice,
} from '../../formats/xlsx/xml';
import { CannotFollow, TooLong } from './operands';
import { needsRewriting } from './rewrite-cells';
import { Rewriter } from './rewriter';
import { type Copy, Scope } from './scope';

const HOLDS_FORMULA = /^(f|formula[12]?|calculatedColumnFormula|totalsRowFormula|definedName)$/;
const ORIGIN = { row: 0, column: 0 };

function rewritten(copy: Copy, formula: string, site: Site, place: string): string {
  return at(place, () => {
    const rewriter = new Rewriter(new Scope(copy, parseFormula(formula), site, { roams: true }));
    try {
      const text = rewriter.text();
      if (!fitsExcel(text)) throw new TooLong();
      for (const reason of rewriter.frozen) copy.usage.frozen.addNamed(place, reason);
      return text;
    } catch (error) {
      if (!(error instanceof CannotFollow)) throw error;
      copy.usage.frozen.addNamed(place, `${error.message} It now gives #N/A.`);
      copy.usage.hasLostFormulas = true;
      return 'NA()';
    }
  });
}

function rewriteUnder(copy: Copy, element: Element, xml: string, site: Site, place: string): Splice[] {
  const { name, attributes, text, innerStart, innerEnd } = element;
  if (HOLDS_FORMULA.test(name) && needsRewriting(text))
    return [{ start: innerStart, end: innerEnd, text: escapeXml(rewritten(copy, text, site, place)) }];
  if (name === 'cfvo' && needsRewriting(attributes.val ?? ''))
    return [amending(xml, element, { val: rewritten(copy, attributes.val ?? '', site, place) })];
  const cells = attributes.sqref ?? child(element, 'sqref')?.text;
  const area = cells === undefined ? undefined : parseArea(cells.split(' ')[0] ?? '');
  const kind = name === 'dataValidation' ? 'validation' : 'conditional format';
  return element.children.flatMap((inner) =>
    area
      ? rewriteUnder(
          copy,
          inner,
          xml,
          { ...site, position: cornerOf(area) },
          `The ${kind} on ${site.sheet.name}!${cells}`,
        )
      : rewriteUnder(copy, inner, xml, site, place),
  );
}

/** For the part of a worksheet that lies outside its cells. */
export const rewriteSheetRules =
  (copy: Copy, sheet: Sheet) =>
  (root: Element, xml: string): Splice[] =>
    rewriteUnder(copy, root, xml, { sheet, position: ORIGIN }, sheet.name);

export function rewriteNamesAndTables(
  copy: Copy,
  { pack, path, names, tables }: XlsxBook,
  sheets: readonly Sheet[],
): void {
  const sheetNamed = (name: string | undefined): Sheet =>
    sheets.find((sheet) => sheet.name === name) ?? emptySheet('');
  pack.edit(path, (root, xml) =>
    children(child(root, 'definedNames'), 'definedName').flatMap((element, index) =>
      rewriteUnder(
        copy,
        element,
        xml,
        { sheet: sheetNamed(names[index]?.sheet), position: ORIGIN },
        `The name ${names[index]?.name}`,
      ),
    ),
  );
  for (const { path: part, sheet, area, headerRows, name } of tables) {
    pack.edit(part, (root, xml) =>
      descendants(root, 'tableColumn').flatMap((column, index) => {
        const site = {
          sheet: sheetNamed(sheet),
          position: { row: area.top + headerRows, column: area.left + index },
        };
        return rewriteUnder(copy, column, xml, site, `New rows of ${name}[${column.attributes.name}]`);
      }),
    );
  }
}
