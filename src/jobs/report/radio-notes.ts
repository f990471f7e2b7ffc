/** What a report says above its table of radios. */
import { listOf } from '../../input/cell';
import { cellOf } from '../../input/grid/grid';
import type { RadioEntry, RadioTable } from '../../input/radio-table';
import { namesAntenna } from '../../input/radio-table/antennas';
import { REPORT_WORDS } from '../../reading/own-report';
import { traceOf } from '../radios/trace';
import { isLabelledMimo } from './radio-columns';

function whosePower(entries: readonly RadioEntry[]): string {
  if (entries.some(({ chains = 1 }) => chains > 1))
    return 'one radio, or of each chain where Chains is over 1';
  if (entries.some(namesAntenna)) return 'one radio, or of the antenna that the row names';
  return entries.some(isLabelledMimo) ? 'one radio, on all its chains' : 'one radio';
}

/** A sentence on the rows whose power, gain or EIRP, once written out, stands in no cell of the lab's. None if there are none. */
export function workedOutLines(radios: RadioTable): string[] {
  const lines = radios.entries.flatMap(({ name }, order) => {
    const figures = traceOf(radios, order).filter(({ isAsTyped }) => !isAsTyped);
    const from = figures.map(
      ({ figure, spots }) =>
        `${figure.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase())} from ${spots.map(cellOf).join(', ')}`,
    );
    return figures.length > 0 ? `line ${order + 1} (${name}: ${from.join('; ')})` : [];
  });
  return lines.length > 0
    ? [`Worked out from the figures declared for the product, in ${listOf(lines)}.`]
    : [];
}

/** `powers` is how many columns of power the page has. A lab's several say in their own headers what each is. */
export function noteOn(
  { entries }: RadioTable,
  powers: number,
  origin = 'As declared for the product.',
): string {
  const has = (figure: (entry: RadioEntry) => unknown): boolean => entries.some(figure);
  return [
    origin,
    powers === 1 &&
      has(({ powerDbm }) => powerDbm !== undefined) &&
      `Power is the conducted power of ${whosePower(entries)}.`,
    has(({ totalEirpDbm, gainDbi }) => totalEirpDbm !== undefined && gainDbi !== undefined) &&
      'Where there is no power, it is the EIRP less the gain.',
    has(({ toleranceDb }) => toleranceDb) && 'The tolerance is added to it.',
    has(({ listedAntenna }) => listedAntenna) &&
      `A row with no gain takes the worst for its band under ${REPORT_WORDS.antennas}.`,
    has(({ radios = 1 }) => radios > 1) && 'A row may run on up to its number of radios.',
    has(({ capDbm }) => capDbm !== undefined) && 'Power backs off to keep the total EIRP within a cap.',
  ]
    .filter(Boolean)
    .join(' ');
}
