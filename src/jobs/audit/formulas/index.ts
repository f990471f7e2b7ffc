/** Faults in RF.* formulas that the functions themselves cannot see. */
import { RfError } from '../../../engine';
import type { Argument } from '../../../functions/argument';
import { isBlank, isError } from '../../../input/cell';
import { madeReport } from '../../../reading/device/made-report';
import { type Area, cellName, contains, type Position, positionsIn, sizeOf } from '../../../sheet/address';
import {
  argumentsOf,
  callsUs,
  declarationOf,
  isOurCall,
  type Node,
  nodesIn,
  parseFormula,
  toTypedForm,
} from '../../../sheet/formula/parse';
import { References, type Site } from '../../../sheet/formula/references';
import { type Book, cellAt, forEachCell, type Sheet } from '../../../sheet/sheet';

export interface FormulaFault {
  readonly sheet: string;
  readonly position: Position;
  readonly message: string;
  /** For a call that is not bound to the add-in: the formula to enter again. */
  readonly reenter?: string;
}

const MOST_CELLS_IN_AN_ARGUMENT = 500_000;

/** Where a 0 means the same as a blank, it does no harm. A radio table's own Notes report its zeros. */
function mindsBlanks(argument: Argument): boolean {
  if (argument.kind === 'number') return !argument.whenBlank?.includesZero && argument.name !== 'loss';
  return argument.kind === 'list' || argument.kind === 'band' || argument.kind === 'raw';
}

function blankArguments(nodes: readonly Node[], site: Site, references: References): string[] {
  return nodes.filter(isOurCall).flatMap((call) => {
    const { id = '', args = [] } = declarationOf(call) ?? {};
    return argumentsOf(call).flatMap((node, index) => {
      const argument = args[Math.min(index, args.length - 1)];
      const range = node && argument && mindsBlanks(argument) ? references.resolve(node, site) : undefined;
      const area = range && references.filledPart(range);
      if (!range || !area || sizeOf(area) > MOST_CELLS_IN_AN_ARGUMENT) return [];
      const blanks = positionsIn(area).filter(
        (position) =>
          cellAt(range.sheet, position)?.formula === undefined &&
          isBlank(cellAt(range.sheet, position)?.value),
      );
      if (!blanks[0]) return [];
      const where = `${range.sheet === site.sheet ? '' : `${range.sheet.name}!`}${cellName(blanks[0])}${blanks.length > 1 ? ` and ${blanks.length - 1} more` : ''}`;
      return `In RF.${id}, ${argument?.name} points at a blank cell (${where}). Excel may send that as 0.`;
    });
  });
}

/** The other sheets that a sheet's RF.* formulas may read: those that they name, or any if they use defined names. */
export function sheetsNeededBy(
  sheet: Sheet,
  { names = [] }: Pick<Book, 'names'>,
  sheetNames: readonly string[],
): string[] {
  // A report's calls read its own cells, which show those of its Device sheet.
  const needed = new Set(sheetNames.filter((name) => name === madeReport(sheet)?.device));
  const note = (formula: string): void =>
    sheetNames.forEach(
      (name) => formula.includes('!') && formula.includes(name.replaceAll("'", "''")) && needed.add(name),
    );
  forEachCell(sheet, ({ formula }) => {
    if (!formula || !callsUs(formula)) return;
    note(formula);
    for (const defined of names)
      if (formula.toLowerCase().includes(defined.name.toLowerCase())) note(defined.formula);
  });
  return [...needed].filter((name) => name !== sheet.name);
}

export function findFormulaFaults(book: Book, sheet: Sheet, area: Area): FormulaFault[] {
  const references = new References(book);
  const faults: FormulaFault[] = [];
  forEachCell(sheet, ({ formula, value }, position) => {
    if (!formula || !contains(area, position) || !callsUs(formula)) return;
    const add = (message: string, reenter?: string): unknown =>
      faults.push({ sheet: sheet.name, position, message, reenter });
    try {
      const nodes = nodesIn(parseFormula(formula).root);
      if (nodes.some((node) => isOurCall(node) && !declarationOf(node)))
        add('It calls an RF function that does not exist. Check the spelling.');
      else if (isError(value) && value.error === '#NAME?')
        add(
          'It shows #NAME?: the call may not be bound to the add-in. Entering it again binds it.',
          toTypedForm(formula),
        );
      for (const message of new Set(blankArguments(nodes, { sheet, position }, references))) add(message);
    } catch (error) {
      if (!(error instanceof RfError)) throw error;
      add(`It was not checked: ${error.message}`);
    }
  });
  return faults;
}
