/** Why a result that was checked is left as it is. */
import { type CellValue, quote } from '../../../input/cell';
import { DOUBT } from '../../../input/vocabulary/meanings';
import { type Figure, kindOf } from '../../../reading/figures/figure';
import { contains } from '../../../sheet/address';
import type { Cell, Sheet } from '../../../sheet/sheet';
import type { Check } from '../check';
import { showFigure } from '../describe';
import { fillsItsCell } from '../figures';
import { isRules, leavesOf, type Term } from '../readings/term';

function whyNotCorrected(check: Check): string | undefined {
  const right = `it should be ${showFigure(check.expected, check)}`;
  if (check.formula !== undefined && check.isKnockOn)
    return 'its own formula is only wrong because its input is.';
  return check.unsafe || check.isProved
    ? undefined
    : `${right} by its labels, but that would lower the exposure, and no other figure on the sheet proves it.`;
}

/** What a reading, or a step in it, takes for granted about the standard or the population. */
function assumedRules({ datum, caveat, step, inputs }: Term): string | undefined {
  if (isRules(datum)) return caveat;
  return step ? assumedRules(step) : inputs && firstAssumedIn(inputs);
}

function firstAssumedIn(terms: readonly (Term | undefined)[]): string | undefined {
  for (const term of terms) {
    const assumed = term && assumedRules(term);
    if (assumed) return assumed;
  }
  return undefined;
}

const isOneWordVerdict = ({ series }: Figure, value: CellValue): boolean =>
  kindOf(series) === 'verdict' && /^\s*(pass(ed)?|fail(ed)?|yes|no|y|n|compl\w+|ok)\s*$/i.test(String(value));

const restsOnUnlabelled = ({ figure, terms }: Check): boolean =>
  !figure.series.isNamed ||
  terms.some((term) => leavesOf(term).some(({ meaning }) => meaning.doubt >= DOUBT.possible));

function whyNoFormula(check: Check, sheet: Sheet, { numberFormat, value }: Cell): string | undefined {
  const { figure, terms, position, isLoose } = check;
  if (figure.form === 'text' && figure.unit)
    return `a formula would lose the unit written in ${quote(value)}.`;
  if ((figure.side ?? !fillsItsCell(figure)) && !isOneWordVerdict(figure, value))
    return `a formula would lose the rest of ${quote(value)}.`;
  if (numberFormat === '@') return 'the cell is formatted as Text, where a formula would not calculate.';
  if (
    figure.group.table.groups.length > 1 &&
    sheet.merges.some((merge) => merge.bottom > merge.top && contains(merge, position))
  )
    return 'it is merged over several rows, which no one row’s formula stands for.';
  const assumption = firstAssumedIn(terms);
  if (assumption) return `${assumption}. Choose that standard and population, then try again.`;
  const showsOtherDigits =
    check.status === 'right' && Math.abs(Number(check.expected) - Number(check.printed)) > figure.step / 2;
  // Where no label says what a column is, another reading may fit as closely, so only the very digits will do.
  return isLoose || (showsOtherDigits && restsOnUnlabelled(check))
    ? `a formula would give ${showFigure(check.expected, check)}, and the lab’s figure is near enough to stand.`
    : undefined;
}

/** Undefined if it is to become a formula. */
export function whyKept(check: Check, sheet: Sheet, cell: Cell): string | undefined {
  const reason = whyNoFormula(check, sheet, cell);
  if (check.status !== 'wrong') return reason;
  return (
    whyNotCorrected(check) ?? (reason && `it should be ${showFigure(check.expected, check)}, but ${reason}`)
  );
}
