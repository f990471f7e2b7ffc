/** The doubt about beamforming that is spoken of, where no array gain was taken. */
import { chainsIn, holdsArrayGain, marksBeamforming, saysBeamforming } from '../radio-table/beamforming';
import type { Account, Doubt, Worst } from './account';
import type { Numbered } from './alternatives';
import type { Aside } from './asides';
import { byRow } from './part';
import { times, WEIGHTS } from './weights';

/** The first cell among some rows that says that they form beams. */
function firstMark(some: readonly Numbered[]): Pick<Doubt, 'spot' | 'text'> | undefined {
  for (const { row } of some) {
    const column = row.table.columns.find((one) => marksBeamforming(row, one));
    if (column) return { spot: row.spotOf(column), text: String(row.values[column.index]) };
  }
  return undefined;
}

export function askAboutBeamforming(
  all: readonly Numbered[],
  asides: readonly Aside[],
  account: Account,
): void {
  const title = asides.find(({ text, company }) => !company && saysBeamforming(text));
  // Where some rows are marked, a title says nothing of the others.
  const isOfAll = title !== undefined && !all.some(({ entry }) => entry.isBeamforming);
  const doubted = all.filter(
    ({ row, entry }) =>
      entry.powerDbm !== undefined &&
      (entry.isBeamforming ? chainsIn(row) === 0 : isOfAll && chainsIn(row) !== 1) &&
      !holdsArrayGain(row),
  );
  // A row that backs off has no mark of its own. It has the gain of the row above, and is in doubt only if that is.
  const sign = firstMark(doubted) ?? title;
  if (!sign || doubted.length === 0) return;
  const worsts = doubted.map((own): [number, Worst] => [
    own.order,
    times(chainsIn(own.row) || WEIGHTS.uncounted),
  ]);
  account.ask({
    spot: sign.spot,
    text: sign.text,
    asks: 'does the gain hold the array gain of beamforming?',
    answers: ['unused'],
    how: 'If not, name the mode with its chains, as in "4TX beamforming". If so, head the gain "Directional gain".',
    worst: byRow(new Map(worsts)),
  });
}
