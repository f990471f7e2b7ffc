/** Slips in RF.* formulas that the functions themselves cannot see, since they are given only values. */
import { RfError } from '../../../engine';
import { isError } from '../../../input/cell';
import { madeReport } from '../../../reading/device/made-report';
import { ownReport } from '../../../reading/own-report';
import { type Area, contains, type Position, WHOLE_SHEET } from '../../../sheet/address';
import { FilledDown } from '../../../sheet/formula/filled-down';
import {
  callsUs,
  declarationOf,
  isOurCall,
  nodesIn,
  type Parsed,
  parseFormula,
  toTypedForm,
} from '../../../sheet/formula/parse';
import { References } from '../../../sheet/formula/references';
import { type Book, type Cell, forEachCell, type Sheet } from '../../../sheet/sheet';
import { nicknames } from './bands';
import { blankCells } from './blanks';
import { type CallAt, callAt, type CallSlip, type Setting, withEdits } from './call';
import { Labels } from './labels';
import { orderSlip } from './order';
import { powerSlip } from './powers';
import { shortRanges } from './ranges';
import { labelledIn } from './said';
import { conversionSlip, unitSlip } from './units';
import { unquoted } from './unquoted';

export interface FormulaFault {
  readonly sheet: string;
  readonly position: Position;
  readonly message: string;
  /** As it is typed, and what was probably meant. */
  readonly formula: string;
  readonly mended?: string;
  /** The call is sound, but is not bound to the add-in until it is entered again. */
  readonly isUnbound?: true;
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

/** Units are only compared once each argument is in its place. */
function againstLabels(call: CallAt): CallSlip[] {
  const labelled = labelledIn(call);
  const misplaced = orderSlip(labelled, call);
  if (misplaced) return [misplaced];
  return [
    conversionSlip(labelled, call),
    ...labelled.flatMap((one) => [unitSlip(one, call), powerSlip(one, call)]),
  ].filter((slip) => slip !== undefined);
}

function slipsIn(setting: Setting): CallSlip[] {
  return nodesIn(setting.parsed.root)
    .filter(isOurCall)
    .flatMap((node) => {
      const declaration = declarationOf(node);
      if (!declaration)
        return { message: 'It calls an RF function that does not exist. Check the spelling.' };
      const call = callAt(node, declaration, setting);
      const words = unquoted(call);
      // What those were taken for means nothing.
      return words.length > 0
        ? words
        : [againstLabels, shortRanges, nicknames, blankCells].flatMap((check) => check(call));
    });
}

/** One mend can bring the next slip to light, as when a swapped argument is also in another unit. */
const MAX_ROUNDS = 4;

/** A mend is offered only if it leaves no slip, since half of one could pass for the whole. */
function mending(
  formula: string,
  slipsWith: (parsed: Parsed) => CallSlip[],
): Pick<FormulaFault, 'message' | 'mended'> {
  const messages = new Set<string>();
  let parsed = parseFormula(formula);
  for (let round = 0; round <= MAX_ROUNDS; round++) {
    const slips = slipsWith(parsed);
    for (const { message } of slips) messages.add(message);
    if (slips.length === 0) return { message: [...messages].join(' '), mended: parsed.text };
    const edits = slips.flatMap((slip) => slip.edits ?? []);
    if (edits.length === 0) break;
    parsed = parseFormula(withEdits(parsed.text, edits));
  }
  return { message: [...messages].join(' '), mended: undefined };
}

const UNBOUND = 'It shows #NAME?: the call may not be bound to the add-in. Entering it again binds it.';

export function findFormulaFaults(book: Book, sheet: Sheet, area: Area = WHOLE_SHEET): FormulaFault[] {
  const references = new References(book);
  const labels = new Labels();
  const filled = new FilledDown<Parsed>();
  // A report of ours has no formula that its user wrote.
  let isOurs: boolean | undefined;

  const faultIn = (
    { formula = '', value }: Cell,
    position: Position,
  ): Omit<FormulaFault, 'sheet' | 'position' | 'formula'> | undefined => {
    const slipsWith = (parsed: Parsed, down = 0): CallSlip[] =>
      slipsIn({ parsed, site: { sheet, position, down }, references, labels });
    const { made, down } =
      filled.find(formula, position) ?? filled.remember(formula, position, parseFormula(formula));
    isOurs ??= ownReport(sheet) !== undefined;
    if (isOurs || slipsWith(made, down).length === 0)
      return isError(value) && value.error === '#NAME?' ? { message: UNBOUND, isUnbound: true } : undefined;
    // Only its own text can be mended.
    return mending(toTypedForm(formula), slipsWith);
  };

  const faults: FormulaFault[] = [];
  forEachCell(sheet, (cell, position) => {
    const { formula } = cell;
    if (!formula || !contains(area, position) || !callsUs(formula)) return;
    const add = (fault: ReturnType<typeof faultIn>): unknown =>
      fault && faults.push({ sheet: sheet.name, position, formula: toTypedForm(formula), ...fault });
    try {
      add(faultIn(cell, position));
    } catch (error) {
      if (!(error instanceof RfError)) throw error;
      add({ message: `It was not checked: ${error.message}` });
    }
  });
  return faults;
}
