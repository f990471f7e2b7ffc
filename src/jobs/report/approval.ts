/** A report follows its Device sheet at once, but its date and its approval are for the figures that it was made with. */
import { type Clearance, sum } from '../../engine';
import { isApproval } from '../../reading/particulars';
import type { Item } from '../../sheet/document/document';
import type { Calls } from './calls';
import type { IdentityItem } from './particulars';
import type { WorkingCells } from './working-cells';

/** Two marks that differ by less than this share are the same. */
const SAME_MARK = 1e-7;

/** Every ratio and every worst sum, added up. It stands for the figures, since a change to any of them moves it. */
export const markOf = (clearances: readonly Clearance[]): number =>
  sum(clearances.flatMap(({ rows, worst }) => [worst.sum, ...rows.map(({ rating }) => rating?.ratio ?? 0)]));

export const isSameMark = (a: number, b: number): boolean => Math.abs(a - b) <= SAME_MARK * Math.abs(b);

/** A warning that is empty unless an approved report has come to show other figures than `mark` stands for. */
export function approvalWarning(
  all: readonly Calls[],
  identity: readonly IdentityItem[],
  mark: Item,
  working: WorkingCells,
): Item {
  const approvals = identity.filter(isApproval);
  const marks = all.map((calls) =>
    working.add(
      `${calls.name}: its ratios, added up`,
      (at) => `SUM(${calls.column(at, 'Ratio')})+N(${calls.says(at, 'Sum of ratios')})`,
    ),
  );
  const words = working.add(
    'If the figures have changed',
    'The figures have changed since this report was last updated, so its date and approval may not be for them. ',
  );
  return working.add('Whether they have', (at) => {
    const now = marks.map((item) => at.cell(item)).join('+');
    const was = at.cell(mark);
    const names = [...approvals.map(({ item }) => at.cell(item)), '""'].join('&');
    return `IF(AND(${names}<>"",ABS(${now}-${was})>${SAME_MARK.toExponential().toUpperCase()}*${was}),${at.cell(words)},"")`;
  });
}
