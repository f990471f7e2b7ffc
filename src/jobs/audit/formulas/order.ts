/** Figures whose labels give another quantity than the argument that they are passed to. */
import { nameOf } from '../../../functions';
import type { Argument } from '../../../functions/argument';
import { UNITS } from '../../../input/unit';
import { type Kind, KINDS } from '../../../input/vocabulary/kinds';
import { type CallAt, type CallSlip, quantityOf } from './call';
import type { Label } from './labels';
import type { Labelled } from './said';

/** Kinds that say what a figure is with no unit to help. */
const PLAIN_KINDS: readonly Kind[] = [
  'frequency',
  'power',
  'eirp',
  'erp',
  'gain',
  'loss',
  'duty',
  'distance',
  'limit',
];
const A_COUNT = 'count';

function familyOf({ role, unit }: Label): string | undefined {
  // Labs also write a loss in "dBm".
  if (role === 'loss') return UNITS.dB.dimension;
  // A figure in dB may be a gain, a loss or a correction.
  if (unit && unit !== UNITS.dB && unit !== UNITS.numeric) return unit.dimension;
  if (role === 'radios' || role === 'chains') return unit ? undefined : A_COUNT;
  const kind = PLAIN_KINDS.find((one) => one === role);
  return kind && KINDS[kind].unit.dimension;
}

function familyFor(argument: Argument): string | undefined {
  const quantity = quantityOf(argument);
  return quantity?.whole ? A_COUNT : quantity?.unit?.dimension;
}

function fits(label: Label | undefined, argument: Argument): boolean {
  const own = label && familyOf(label);
  const wanted = familyFor(argument);
  return own === undefined || wanted === undefined || own === wanted;
}

/** The arguments in the order that their labels give, if there is one. What has no label goes where room is made. */
function reordered(labelled: readonly Labelled[]): string[] | undefined {
  const places = labelled.map(({ argument, text, said }) => ({ argument, held: { text, label: said } }));
  const isMisfit = ({ argument, held }: (typeof places)[number]): boolean => !fits(held.label, argument);
  for (let tries = places.length; tries > 0; tries--) {
    const own = places.find(isMisfit);
    if (!own) break;
    const family = own.held.label && familyOf(own.held.label);
    const other = places.find(
      (place) => familyFor(place.argument) === family && (!place.held.label || isMisfit(place)),
    );
    if (!other) return undefined;
    [own.held, other.held] = [other.held, own.held];
  }
  const isWhole = places.every(
    (place) => !isMisfit(place) && (place.argument.optional ?? place.held.text !== ''),
  );
  return isWhole ? places.map(({ held }) => held.text) : undefined;
}

export function orderSlip(
  labelled: readonly Labelled[],
  { declaration, span }: CallAt,
): CallSlip | undefined {
  const misfits = labelled.flatMap(({ argument, said }) =>
    said && !fits(said, argument)
      ? `${said.subject} ${said.says}, but stands where ${nameOf(declaration)} takes its ${argument.name}.`
      : [],
  );
  if (misfits.length === 0) return undefined;
  const texts = reordered(labelled);
  return { message: misfits.join(' '), edits: texts && [[span, texts.join(',').replace(/,+$/, '')]] };
}
