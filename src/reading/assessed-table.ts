/** A sheet that already assesses a radio table says where that table is: in its formulas, or by being a report of ours. */
import { RfError, type Standard } from '../engine';
import { readArgument } from '../functions/run';
import type { Matrix } from '../input/cell';
import type { Approach } from '../input/choices';
import { type Area, areaName } from '../sheet/address';
import { argumentsOf, declarationOf, isOurCall, type Node, parseFormula } from '../sheet/formula/parse';
import { References, type Site } from '../sheet/formula/references';
import { forEachCell, type Sheet, valuesIn } from '../sheet/sheet';
import type { Conditions } from './conditions';
import { ownReport } from './own-report';

export interface AssessedTable {
  readonly area: Area;
  readonly listArea?: Area;
  readonly options: Conditions;
  /** The formulas of an exhibit of version 1.0.0 miss a row that was added after its last. `area` takes it in. */
  readonly hasUnreadRows?: boolean;
  /** The cells that its summary formulas take these conditions from. */
  readonly cells?: { readonly distance?: Area; readonly maxRadios?: Area; readonly together?: Area };
}

export const SUMMARY = /(MPE|EXPOSURE)_SUMMARY/i;

function summaryAt(formula: string, site: Site): AssessedTable | undefined {
  const { root } = parseFormula(formula);
  const declaration = isOurCall(root) ? declarationOf(root) : undefined;
  if (!isOurCall(root) || !declaration || !SUMMARY.test(declaration.id)) return undefined;
  const references = new References({ sheets: [site.sheet] });
  const rangeOf = (node: Node | undefined): Area | undefined => {
    const range = node && references.resolve(node, site);
    return range && references.filledPart(range);
  };
  const [table, ...others] = argumentsOf(root);
  const area = rangeOf(table);
  if (!area) return undefined;
  // The table itself is not read here.
  const inputs: (Matrix | undefined)[] = [undefined];
  for (const node of others) {
    if (!node || node.type === 'Literal') inputs.push(node && [[node.value]]);
    else {
      const range = rangeOf(node);
      if (!range) return undefined;
      inputs.push(valuesIn(site.sheet, range));
    }
  }
  const indexOf = (name: string): number => declaration.args.findIndex((argument) => argument.name === name);
  const given = <T>(name: string): T => {
    const argument = declaration.args[indexOf(name)];
    return (argument && readArgument(argument, inputs, indexOf(name))) as T;
  };
  const options: Conditions = {
    distanceCm: given('distance'),
    maxRadios: given('max_radios'),
    standards: [given<Standard>('standard')],
    population: given('population'),
    ...given<Approach | undefined>('method'),
    together: given('together'),
  };
  const cellsOf = (name: string): Area | undefined => {
    const node = argumentsOf(root)[indexOf(name)];
    return node && references.resolve(node, site)?.area;
  };
  const cells = {
    distance: cellsOf('distance'),
    maxRadios: cellsOf('max_radios'),
    together: cellsOf('together'),
  };
  return { area, listArea: cellsOf('antennas'), options, cells };
}

/** Undefined unless the sheet is a report, or its summary formulas all point at one table on it. */
export function assessedTable(sheet: Sheet): AssessedTable | undefined {
  const report = ownReport(sheet);
  if (report?.conditions) return { area: report.area, options: report.conditions };
  const found: AssessedTable[] = [];
  forEachCell(sheet, ({ formula }, position) => {
    try {
      const summary = formula && SUMMARY.test(formula) ? summaryAt(formula, { sheet, position }) : undefined;
      if (summary) found.push(summary);
    } catch (error) {
      // A formula that is in error says nothing about the table.
      if (!(error instanceof RfError)) throw error;
    }
  });
  const [first] = found;
  if (!first || found.some(({ area }) => areaName(area) !== areaName(first.area))) return undefined;
  return {
    area: report?.area ?? first.area,
    hasUnreadRows: report && report.area.bottom > first.area.bottom,
    listArea: first.listArea,
    cells: first.cells,
    options: { ...first.options, standards: [...new Set(found.flatMap(({ options }) => options.standards))] },
  };
}
