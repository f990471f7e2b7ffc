/** What `report --json` prints. Scripts depend on its keys. */
import { fieldOf, sourcesUsed } from '../../engine';
import { questionNotes } from '../../functions/exposure/questions';
import { describeTerms, sumOfRatios } from '../../functions/exposure/tables';
import { cellOf } from '../../input/grid/grid';
import type { LabRadios } from '../../jobs/radios';
import { traceOf } from '../../jobs/radios/trace';
import { type Answer, ratedLines, type Reword } from './answer';

export function asJson(answer: Answer, reword: Reword): object {
  const { clearance, manualDistanceCm, notes, result, antennas } = answer;
  return {
    standard: clearance.rules.standard.id,
    population: clearance.conditions.rules.isBesideGeneral ? 'occupational' : clearance.rules.population,
    result,
    ratio: sumOfRatios(clearance) ?? null,
    worstCombination: describeTerms(clearance.worst),
    manualDistanceCm: manualDistanceCm ?? null,
    notes: [...questionNotes(answer), ...notes].map(reword),
    rows: ratedLines(answer).map(({ rated, line }) => ({
      place: rated.row.name,
      ...line,
      field: fieldOf(rated) ?? null,
    })),
    combinations: clearance.sums.map(({ combination, sum, terms }) => ({
      name: combination.name,
      sum,
      terms: terms.map(({ rated, radios, share }) => ({ place: rated.row.name, radios, share })),
    })),
    rules: sourcesUsed(clearance),
    antennas,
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
