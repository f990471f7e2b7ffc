/** What an exhibit of version 1.0.0 would say now, from the functions that it was built on. */
import { highest } from '../../engine';
import { findFunction } from '../../functions';
import { run } from '../../functions/run';
import { type CellValue, listOf } from '../../input/cell';
import type { Conditions } from '../../reading/conditions';

/** So many standards stand side by side. */
const ACROSS = 3;

function conclusionOf(results: readonly CellValue[], ids: readonly string[]): string {
  if (results.every((result) => result === 'PASS'))
    return `the product complies with the ${listOf(ids)} limits.`;
  return results.includes('FAIL')
    ? 'the product exceeds a limit. It must be kept at the distance below.'
    : 'power density cannot show compliance: see the notes in section 6.';
}

/** Its lines of results, in order. */
export function exhibitLines(radios: CellValue[][], conditions: Conditions): CellValue[][] {
  const { distanceCm, maxRadios = 'all', standards, population } = conditions;
  const call = (id: string, ...args: CellValue[]): CellValue[][] =>
    run(findFunction(id)!, [radios, ...args.map((value) => [[value]])]);
  const ids = standards.map(({ id }) => id);
  const summaries = ids.map((id) => call('MPE_SUMMARY', distanceCm, maxRadios, id, population));
  const each = (label: string): CellValue[] =>
    summaries.map((rows) => rows.find(([own]) => own === label)?.[1] ?? null);
  const [labelled = []] = summaries;
  const sideBySide = ids.flatMap((_, first) =>
    first % ACROSS > 0
      ? []
      : labelled.map(([label = null]) => [label, ...each(String(label)).slice(first, first + ACROSS)]),
  );
  const manualCm = highest(each('Distance for the manual (cm)').map(Number));
  return [
    ...sideBySide,
    ['Conclusion', `At ${Number(distanceCm.toFixed(2))} cm, ${conclusionOf(each('Result'), ids)}`],
    [
      'For the user manual',
      `Install and operate this equipment with at least ${manualCm} cm between its antennas and any person.`,
    ],
    ...ids.flatMap((id) => call('WORST_CASE', maxRadios, id, population)),
    ...call('EIRP_TABLE'),
  ];
}
