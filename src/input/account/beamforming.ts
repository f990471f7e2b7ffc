/** The doubt about beamforming that is spoken of, where no array gain was taken. */
import { chainsIn, holdsArrayGain, marksBeamforming, saysBeamforming } from '../radio-table/beamforming';
import type { Account, Worst } from './account';
import type { Numbered } from './alternatives';
import type { Aside } from './asides';
import { byRow } from './part';
import { times, WEIGHTS } from './weights';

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
  const row = doubted[0]?.row;
  if (!row) return;
  const column = row.table.columns.find((one) => marksBeamforming(row, one));
  const worsts = doubted.map((own): [number, Worst] => [
    own.order,
    times(chainsIn(own.row) || WEIGHTS.uncounted),
  ]);
  account.ask({
    spot: column ? row.spotOf(column) : title!.spot,
    text: column ? String(row.values[column.index]) : title!.text,
    asks: 'does the gain hold the array gain of beamforming?',
    answers: ['unused'],
    how: 'If not, name the mode with its chains, as in "4TX beamforming". If so, head the gain "Directional gain".',
    worst: byRow(new Map(worsts)),
  });
}
