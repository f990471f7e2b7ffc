/** What `report` prints for a person to read. */
import { type CombinationSum, describeRules, groupBy, show } from '../../engine';
import type { Exposure } from '../../functions/exposure/answer';
import { type AntennaLine, antennaRows } from '../../functions/exposure/antennas';
import { labelOf, showDistance, showRatio } from '../../functions/exposure/notes';
import { questionsOf } from '../../functions/exposure/reading';
import { describeTerms, sumOfRatios } from '../../functions/exposure/tables';
import type { LabRadios } from '../../jobs/radios';
import { describeTraced, traceOf } from '../../jobs/radios/trace';
import { nameUnder } from '../../reading/conditions';
import { describeSources, fixed } from '../device-command';
import { describeQuestions } from '../questions';
import { bullets, table, titled } from '../terminal';
import { type Answer, type RatedLine, ratedLines, type Reword } from './answer';

const idOf = ({
  clearance: {
    conditions: { rules },
  },
}: Exposure): string => nameUnder(rules, rules.standard.id);
const figure = (value: number | null | undefined): string =>
  value === null || value === undefined ? '' : show(value, 4);

export const resultsTable = (exposures: readonly Exposure[]): string =>
  table([
    ['Standard', 'Result', 'Sum of ratios', 'Distance for the manual'],
    ...exposures.map((exposure) => {
      const { clearance, result, blocks, manualDistanceCm } = exposure;
      const sum = sumOfRatios(clearance);
      return [
        idOf(exposure),
        result,
        sum === undefined ? '' : showRatio(sum),
        blocks || manualDistanceCm === undefined ? 'none yet' : showDistance(manualDistanceCm),
      ];
    }),
  ]);

const radiosTable = (lines: readonly RatedLine[]): string =>
  table([
    ['Radio', 'Place', 'Power (dBm)', 'EIRP (dBm)', 'Distance (cm)'],
    ...lines.map(({ rated, line }) => [
      labelOf(rated),
      rated.row.name,
      fixed(line.powerDbm, 2),
      fixed(line.eirpDbm, 2),
      show(rated.distanceCm),
    ]),
  ]);

const ROUTE_HEADER = ['Radio', 'MHz', 'Value', 'Limit', 'Ratio', 'Result', 'Maximum gain (dBi)'];

const routeHeading = ({ line: { route, unit, ratio } }: RatedLine): string =>
  ratio === null ? 'No route' : `${route}${unit && `, in ${unit}`}`;

/** An open question could lower the maximum gain, so there is none while one `blocks`. */
function routeRow({ rated, line }: RatedLine, blocks: boolean): string[] {
  const { frequencyMhz, value, limit, ratio, result, maxGainDbi } = line;
  // Rounded down, so that the printed gain also passes.
  const gain = blocks || maxGainDbi === null ? '' : (Math.floor(100 * maxGainDbi + 1e-6) / 100).toFixed(2);
  return [
    labelOf(rated),
    show(frequencyMhz),
    figure(value),
    figure(limit),
    ratio === null ? '' : showRatio(ratio),
    result,
    gain,
  ];
}

/** A table for each route and unit, which its heading names, so that the columns fit a terminal. */
const routeTables = (lines: readonly RatedLine[], blocks: boolean): string[] =>
  groupBy(lines, routeHeading).map(
    (alike) =>
      `  ${routeHeading(alike[0])}\n${table([ROUTE_HEADER, ...alike.map((line) => routeRow(line, blocks))])}`,
  );

/** Past this, a sum is given without its terms. */
const MAX_TERMS_SHOWN = 20;

function describeSum(one: CombinationSum): string {
  const { terms, sum, combination } = one;
  if (terms.length > MAX_TERMS_SHOWN)
    return `${combination.name}: ${terms.length} terms add to ${showRatio(sum)}`;
  const shares = terms.length > 1 ? `${terms.map(({ share }) => fixed(share, 3)).join(' + ')} = ` : '';
  return `${describeTerms(one)}: ${shares}${showRatio(sum)}`;
}

function working({ clearance, blocks }: Exposure, lines: readonly RatedLine[]): string {
  const sums = clearance.sums.filter(({ terms }) => terms.length > 0).map(describeSum);
  return titled(
    describeRules(clearance.rules) +
      (clearance.conditions.rules.isBesideGeneral && clearance.rules.population === 'general'
        ? ', for workers too'
        : ''),
    [...routeTables(lines, blocks), titled('  Worst sums', bullets(sums))].filter(Boolean).join('\n\n'),
  );
}

/** A note that every standard has is given once. Any other says whose it is. */
function merged(
  exposures: readonly Exposure[],
  reword: Reword,
  notesOf: (exposure: Exposure) => readonly string[],
): string {
  const isShared = (note: string): boolean => exposures.every((exposure) => notesOf(exposure).includes(note));
  const notes = exposures.flatMap((exposure) =>
    notesOf(exposure).map((note) =>
      isShared(note) || note.startsWith(idOf(exposure)) ? note : `${idOf(exposure)}: ${note}`,
    ),
  );
  return bullets([...new Set(notes)].map(reword));
}

/** Past this, --json has the cells of each row. */
const MAX_ROWS_TRACED = 200;

const antennasTable = (lines: readonly AntennaLine[]): string =>
  table(
    antennaRows(lines).map((row) =>
      row.map((value, column) => (typeof value === 'number' ? fixed(value, column < 4 ? 2 : 0) : value)),
    ),
  );

export function describe(answers: readonly Answer[], radios: LabRadios, reword: Reword): string[] {
  const worked = answers.map((answer) => ({ answer, lines: ratedLines(answer) }));
  return [
    describeQuestions(questionsOf(answers), radios),
    titled(
      'What to do',
      merged(answers, reword, ({ advice }) => advice),
    ),
    ...answers.map((answer) =>
      answer.antennas.length > 0
        ? titled(`Each antenna under ${idOf(answer)}`, antennasTable(answer.antennas))
        : '',
    ),
    titled(
      'Notes',
      merged(answers, reword, ({ advice, notes }) => notes.slice(advice.length)),
    ),
    titled(
      'Each row, as it was read',
      bullets(
        radios.entries
          .slice(0, MAX_ROWS_TRACED)
          .map(({ name }, order) => `${name}: ${traceOf(radios, order).map(describeTraced).join('; ')}`),
      ),
    ),
    titled('Radios, time-averaged', radiosTable(worked[0]!.lines)),
    ...worked.map(({ answer, lines }) => working(answer, lines)),
    ...describeSources(radios),
  ];
}
