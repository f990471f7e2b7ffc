/** What `report --json` prints. Scripts depend on its keys. */
import { fieldOf, sourcesUsed } from '../../engine';
import type { Exposure } from '../../functions/exposure/answer';
import { questionNotes } from '../../functions/exposure/questions';
import { describeTerms, exposureLines, sumOfRatios } from '../../functions/exposure/tables';
import { cellOf } from '../../input/grid/grid';
import type { LabRadios } from '../../jobs/radios';
import { traceOf } from '../../jobs/radios/trace';
import type { Reword } from './answer';

export function asJson(exposure: Exposure, reword: Reword): object {
  const { clearance, manualDistanceCm, notes } = exposure;
  return {
    standard: clearance.rules.standard.id,
    population: clearance.conditions.rules.isBesideGeneral ? 'occupational' : clearance.rules.population,
    result: exposure.result,
    ratio: sumOfRatios(clearance) ?? null,
    worstCombination: describeTerms(clearance.worst),
    manualDistanceCm: manualDistanceCm ?? null,
    notes: [...questionNotes(exposure), ...notes].map(reword),
    rows: exposureLines(exposure).map((line, index) => {
      const rated = clearance.rows[index]!;
      return { place: rated.row.name, ...line, field: fieldOf(rated) ?? null };
    }),
    combinations: clearance.sums.map(({ combination, sum, terms }) => ({
      name: combination.name,
      sum,
      terms: terms.map(({ rated, radios, share }) => ({ place: rated.row.name, radios, share })),
    })),
    rules: sourcesUsed(clearance),
  };
}

export const givenJson = (radios: LabRadios): object[] =>
  radios.entries.map(({ name }, order) => ({
    place: name,
    figures: traceOf(radios, order).map(({ figure, shown, spots }) => ({
      figure,
      shown,
      cells: spots.map(cellOf),
    })),
  }));
