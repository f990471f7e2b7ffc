/** Blank cells, which Excel may send to a function as 0. */
import { nameOf } from '../../../functions';
import type { Argument } from '../../../functions/argument';
import { run } from '../../../functions/run';
import { isBlank, isError, listOf } from '../../../input/cell';
import { readHeader } from '../../../input/header';
import { textOf } from '../../../reading/lab-cells';
import { areaAt, type Position, positionsIn, sizeOf } from '../../../sheet/address';
import { sameValue } from '../../../sheet/formula/calculator';
import type { Range } from '../../../sheet/formula/references';
import { cellAt } from '../../../sheet/sheet';
import { type CallAt, type CallSlip, type Passed, rangeName, valuesPassed } from './call';

const MAX_CELLS_IN_AN_ARGUMENT = 500_000;

/** Where a 0 means the same as a blank, it does no harm. */
function mindsBlanks(argument: Argument): boolean {
  if (argument.kind === 'number') return !argument.whenBlank?.includesZero && argument.name !== 'loss';
  return argument.kind === 'list' || argument.kind === 'band' || argument.kind === 'raw';
}

function blanksIn(range: Range, { references }: CallAt): Position[] {
  const area = references.filledPart(range);
  return (sizeOf(area) > MAX_CELLS_IN_AN_ARGUMENT ? [] : positionsIn(area)).filter((position) => {
    const cell = cellAt(range.sheet, position);
    return cell?.formula === undefined && isBlank(cell?.value);
  });
}

const namesOf = (blanks: readonly Position[], { sheet }: Range, { site }: CallAt): string =>
  listOf(
    blanks.map((position) => rangeName({ sheet, area: areaAt(position) }, site)),
    'and',
    3,
  );

/** Most blanks of a radio table are harmless. So the call is made both ways, and the answers compared. */
function inTable({ range }: Passed, index: number, call: CallAt): CallSlip[] {
  const blanks = range ? blanksIn(range, call) : [];
  const inputs = blanks.length > 0 ? valuesPassed(call) : undefined;
  const zeros = inputs?.[index]?.map((row) => row.map((value) => value ?? 0));
  if (!range || !inputs || !zeros) return [];
  const meant = run(call.declaration, inputs).flat();
  const sent = run(call.declaration, inputs.with(index, zeros)).flat();
  const refusal = meant.find(isError);
  if (!sent.some((value, at) => typeof value === 'number' && !sameValue(value, meant[at] ?? null))) return [];
  const { sheet, area } = range;
  const ofLevels = blanks.filter(
    ({ row, column }) =>
      /^(power|gain|eirp|erp)$/.test(readHeader(textOf(cellAt(sheet, { row: area.top, column }))).role) &&
      sheet.rows[row]?.some(Boolean),
  );
  const where = ofLevels.length > 0 ? ` (${namesOf(ofLevels, range, call)})` : '';
  return [
    {
      message: `${nameOf(call.declaration)} reads a table with blank or merged cells${where}. Excel may send each as 0, which ${refusal ? 'would pass for a figure' : 'would change the answer'}. Type the figure in every row, or a dash where there is none.`,
    },
  ];
}

/** After this, "A3" is only the end of another reference, such as BA3. */
const START_OF_A_REFERENCE = /[A-Z]$/i;

/** As in IF(A3="","",…), where the formula itself looks at whether the cell is blank. */
function isGuarded({ text }: Passed, { parsed }: CallAt): boolean {
  const formula = parsed.text.replaceAll(' ', '');
  const own = text.replaceAll(' ', '');
  return [`${own}=""`, `${own}<>""`, `ISBLANK(${own})`, `ISNUMBER(${own})`].some((test) =>
    formula
      .split(test)
      .slice(0, -1)
      .some((before) => !START_OF_A_REFERENCE.test(before)),
  );
}

export const blankCells = (call: CallAt): CallSlip[] =>
  call.passed.flatMap((passed, index) => {
    const { argument, range } = passed;
    if (argument.kind === 'table') return inTable(passed, index, call);
    const blanks = range && mindsBlanks(argument) && !isGuarded(passed, call) ? blanksIn(range, call) : [];
    return range && blanks.length > 0
      ? {
          message: `In ${nameOf(call.declaration)}, ${argument.name} points at a blank cell (${namesOf(blanks, range, call)}). Excel may send that as 0.`,
        }
      : [];
  });
