/** The outcome of an assessment, as the pane shows it. */
import {
  CHECKED,
  type Clearance,
  densityDistanceCm,
  describeRules,
  isConfirmed,
  isWithin,
  type RatedRow,
  show,
  sourcesUsed,
} from '../../../engine';
import type { Exposure } from '../../../functions/exposure/answer';
import type { AntennaLine } from '../../../functions/exposure/antennas';
import { labelOf, showDistance } from '../../../functions/exposure/notes';
import { OPEN_QUESTION } from '../../../functions/exposure/questions';
import { sumOfRatios } from '../../../functions/exposure/tables';
import { plural } from '../../../input/cell';
import { cellOf } from '../../../input/grid/grid';
import type { RadioTable } from '../../../input/radio-table';
import { traceOf } from '../../../jobs/radios/trace';
import type { Particulars } from '../../../reading/particulars';
import { button, type Child, details, el, hint, message, pagedList } from '../../dom';
import { inPane, titleOf } from './words';

const TONES = {
  PASS: 'success',
  EXEMPT: 'success',
  FAIL: 'error',
  'EVALUATION REQUIRED': 'warning',
  [OPEN_QUESTION]: 'warning',
} as const;

/** Never rounded down to 100 % when it is over. */
const percent = (ratio: number): string =>
  `${!isWithin(ratio, 1) && ratio < 1.0005 ? 'just over 100' : show(100 * ratio, ratio < 0.1 ? 3 : 4)} %`;

/** Where the sum comes to exactly 1, if power density judges every row. */
export const minimumDistanceCm = (clearance: Clearance): number | undefined =>
  densityDistanceCm(clearance) && clearance.rows[0]!.distanceCm * Math.sqrt(clearance.worst.sum);

const unconfirmedIn = (clearance: Clearance, confirmed: Particulars['confirmed']): number =>
  sourcesUsed(clearance).filter(({ clause, checked }) => !isConfirmed(checked) && !confirmed?.[clause])
    .length;

function questionsLine({ questions, blocks, atWorst }: Exposure): string | undefined {
  const count = questions.filter((question) => question.blocks === blocks).length;
  if (blocks) return `No result until you answer the ${count === 1 ? 'question' : 'questions'} below.`;
  return atWorst && `${count === 1 ? 'The question' : 'Questions'} below could raise this.`;
}

export function verdictCard(exposure: Exposure, { confirmed }: Particulars): HTMLElement {
  const { clearance, result, blocks, manualDistanceCm, advice, warnings } = exposure;
  const { rows } = clearance;
  const sum = sumOfRatios(clearance);
  const minimumCm = minimumDistanceCm(clearance);
  const distances = new Set(rows.map(({ distanceCm }) => distanceCm));
  const where = distances.size > 1 ? 'each row’s own distance' : showDistance(rows[0]!.distanceCm);
  const unrouted = rows.filter(({ rating }) => !rating).length;
  const lines = [
    sum !== undefined &&
      `${blocks ? 'As read, ' : ''}${percent(sum)} of the limit at ${where}${unrouted > 0 ? `, without ${plural(unrouted, 'row')} that no route covers` : ''}`,
    !blocks &&
      manualDistanceCm !== undefined &&
      `${minimumCm ? `Minimum ${minimumCm.toFixed(2)} cm; ` : ''}${showDistance(manualDistanceCm)} for the manual`,
    questionsLine(exposure),
    advice[0] && inPane(advice[0]),
    ...warnings.map(inPane),
    unconfirmedIn(clearance, confirmed) > 0 && 'This rests on an unconfirmed table: see Rule tables.',
  ];
  return el(
    'div',
    { class: `message ${TONES[result]} verdict` },
    el('strong', {}, `${titleOf(clearance)}: ${result}`),
    ...lines.map((line) => line && el('span', {}, line)),
  );
}

/** The figures that a row was given, each with its cells. */
const traceView = (radios: RadioTable, order: number): HTMLElement =>
  el(
    'dl',
    { class: 'trace' },
    ...traceOf(radios, order).flatMap(({ figure, shown, spots }) => [
      el('dt', {}, figure),
      el('dd', {}, shown),
      el('dd', {}, spots.map(cellOf).join(', ')),
    ]),
  );

function rowView(rated: RatedRow, { clearance, resultOf }: Exposure, radios: RadioTable): Child[] {
  const { worst, rows } = clearance;
  const { rating, row } = rated;
  const terms = worst.terms.filter((term) => term.rated === rated);
  const label = labelOf(rated);
  const name = el('span', {}, el('strong', {}, label), label !== row.name && el('small', {}, ` ${row.name}`));
  const trace = traceView(radios, row.order);
  if (!rating)
    return [
      el('div', { class: 'spread' }, name, el('span', {}, 'No route')),
      hint('It must be evaluated.'),
      trace,
    ];
  const { route, value, ratio, threshold } = rating;
  const bar = el('div', { class: isWithin(ratio, 1) ? undefined : 'over' });
  bar.style.width = `${100 * Math.min(ratio, 1)}%`;
  const parts = [
    `${route.name}: ${show(value, 3)} of ${show(threshold.limit, 3)} ${threshold.unit}`,
    ...(row.radios > 1 ? [plural(row.radios, 'radio')] : []),
    ...(resultOf(row.order) === OPEN_QUESTION ? ['a question is open'] : []),
    // A term may be on fewer radios than its row, or add an estimated SAR in place of its ratio.
    ...terms.flatMap(({ share }) => {
      if (percent(share) !== percent(ratio)) return `adds ${percent(share)} to the worst sum`;
      return worst.terms.length < rows.length ? 'in the worst sum' : [];
    }),
  ];
  return [
    el('div', { class: 'spread' }, name, el('span', {}, percent(ratio))),
    el('div', { class: 'bar', 'aria-hidden': 'true' }, bar),
    hint(parts.join(' · ')),
    trace,
  ];
}

/** Those of the worst sum come first, and then the others from the highest. */
export function rowsView(exposure: Exposure, radios: RadioTable, isOpen: boolean): HTMLDetailsElement {
  const { clearance } = exposure;
  const ratioOf = ({ rating }: RatedRow): number => rating?.ratio ?? Number.MAX_VALUE;
  const leading = new Set([
    ...clearance.worst.terms.map(({ rated }) => rated),
    ...[...clearance.rows].sort((a, b) => ratioOf(b) - ratioOf(a)),
  ]);
  return details(
    `Each row under ${titleOf(clearance)}`,
    isOpen,
    hint(describeRules(clearance.rules)),
    pagedList([...leading], (rated) => rowView(rated, exposure, radios), 'shares'),
  );
}

export function antennasView(clearance: Clearance, lines: readonly AntennaLine[]): HTMLDetailsElement {
  const distanceOf = ({ isOpen, eirpDbm, manualDistanceCm }: AntennaLine): string => {
    if (manualDistanceCm !== null) return showDistance(manualDistanceCm);
    return isOpen ? 'A question is open' : eirpDbm === null ? 'Serves no row' : 'None yet';
  };
  return details(
    `Each antenna under ${titleOf(clearance)}`,
    true,
    hint('The distance for the manual, with that antenna fitted.'),
    pagedList(
      lines,
      (line) => [
        el('div', { class: 'spread' }, el('strong', {}, line.antenna), el('span', {}, distanceOf(line))),
        hint(
          [
            line.band,
            `${show(line.gainDbi)} dBi`,
            ...(line.eirpDbm === null ? [] : [`EIRP ${show(line.eirpDbm, 4)} dBm`]),
          ].join(' · '),
        ),
      ],
      'tables',
    ),
  );
}

export function notesView(exposures: readonly Exposure[]): HTMLDetailsElement {
  const lists = exposures.map(({ notes }) => new Set(notes));
  // The warnings stand beside the verdict.
  const notes = exposures.flatMap(({ clearance, notes: own, warnings }) =>
    own
      .filter((note) => !warnings.includes(note))
      .map((note) =>
        lists.every((list) => list.has(note)) || note.startsWith(titleOf(clearance))
          ? note
          : `${titleOf(clearance)}: ${note}`,
      ),
  );
  const distinct = [...new Set(notes)];
  return details(`Notes (${distinct.length})`, true, pagedList(distinct, inPane, 'notes'));
}

/** How well we checked our copy of each table that the verdicts rest on. `record` goes to where the user's own check is typed. */
export function rulesView(
  clearances: readonly Clearance[],
  { confirmed = {} }: Particulars,
  record?: (clause: string) => unknown,
): HTMLDetailsElement {
  const unconfirmed = clearances.reduce((count, clearance) => count + unconfirmedIn(clearance, confirmed), 0);
  const sources = clearances.flatMap((clearance) =>
    sourcesUsed(clearance).map((source) => ({ ...source, standard: titleOf(clearance) })),
  );
  return details(
    `Rule tables${unconfirmed > 0 ? ` (${unconfirmed} unconfirmed)` : ''}`,
    unconfirmed > 0,
    pagedList(
      sources,
      ({ standard, clause, checked }) => [
        el('strong', {}, `${standard}, ${clause}`),
        hint(
          `Our copy is ${CHECKED[checked]}.`,
          confirmed[clause] && ` Checked against the standard by ${confirmed[clause]}.`,
        ),
        record &&
          !isConfirmed(checked) &&
          !confirmed[clause] &&
          button('Record who checked it', () => record(clause), 'link'),
      ],
      'tables',
    ),
    unconfirmed > 0 &&
      message(
        'warning',
        'The report prints a warning until you record, under Checks on the Device sheet, who checked each of these.',
      ),
  );
}
