/** What a label and a unit propose that a figure is. The sheet's own numbers decide later. */
import { isNonEmpty, mapNonEmpty } from '../../engine';
import { splitHeader } from '../../input/header-unit';
import { tidy } from '../../input/text';
import { splitAnswer } from '../../input/vocabulary/answers';
import { isKindOfFigure, type Kind, nameOfRole } from '../../input/vocabulary/kinds';
import {
  DOUBT,
  LIMIT,
  type Meaning,
  meaningsFor,
  meaningsNamedBy,
  RESULT,
  THRESHOLD,
} from '../../input/vocabulary/meanings';
import { type Measure, MEASURES } from '../../input/vocabulary/measures';
import { EXACT_REDUCTIONS, says, unaccented } from '../../input/vocabulary/words';
import { kindOf, type Series } from './figure';
import { splitLabel } from './units-in-text';

export type Proposal = Pick<Series, 'name' | 'meanings' | 'vague' | 'hasUnit' | 'isNamed' | 'isAnswered'>;

const { named, likely, unlikely, possible } = DOUBT;
const { dBi, dBm, mW, numeric, percent } = MEASURES;

/** Labels of numbers that play no part in an assessment. */
const NO_FIGURE =
  /\bpsd\b|spectral|band ?width|\bbw\b|beam ?width|sensitiv|rssi|voltage|temperat|humid|data rate|\bprf\b|repetition|angle|^(no|number|item|index|id|sn|ch|channel|chan|row|page|rate|ant|antenna|port|chain|band|mode|date|version|rev)( no| number| id)?$/;

const NAMES_RULES =
  /^((fcc|ised|ic|icnirp|eu|rss|\d+|wb|local|gen\w*|pop\w*|public|occ\w*|(un)?controlled|environment|exposure|workers?) ?)+$(?<=[a-z])/;

/** Under a unit of density, "Power density / Limit" heads the two figures and not their ratio. */
const OVER_ITS_LIMIT =
  /(?<![\w/])\(?([sehp]i?|pd|erp|mpe|power( density)?) ?\/ ?(\w{0,4} ?limit|\w{1,2}_?lim|[seh]_?l|(p|erp)_?th|threshold)\)?(?= ?(\^?2)?( ?\(%\))?($| (of|for) ))/i;

/** After a comparison, it only qualifies some other distance. */
const RADIAN_LENGTH = /(?<![<>≤≥].*)(λ|lambda) ?\/ ?\(?2 ?[*·]? ?(π|pi)\)?/i;

/** "(P/d) x √f" is the figure that the root goes into. */
const TIMES_A_ROOT = /^[([].*\/.*[x*·×] ?[([]?(√|sqrt).*/i;

/** The unit in "at 20 cm" or "rated + 20 %" is not the label's own. */
const FIGURE_IN_LABEL =
  /(?<![\w.^])\d[\d.,]* ?(?:(?:[kmg]hz|[cm]?m|in|ft|m?w|db\w?)\b(?! ?\/)|%|[mu]?w ?\/ ?c?m ?\^?2|v ?\/ ?m\b)|\b(\d+|six|thirty)[ -]min\w*/gi;
/** Spectral densities and flux densities, for which we have no kind of figure. */
const FOREIGN_UNITS = [/(db\w*|w) ?\/ ?\d* ?[kmg]?hz/i, /[([] ?([mun]T|mG) ?[)\]]/];

export const hasForeignUnit = (label: string): boolean =>
  FOREIGN_UNITS.some((unit) => unit.test(tidy(label)));

/** Kinds that a unit allows, where no words say more. */
const BY_DIMENSION: Readonly<Record<Measure['dimension'], readonly (readonly [Kind, number])[]>> = {
  power: [
    ['power', likely],
    ['eirp', unlikely],
    ['erp', possible],
    ['threshold', possible],
  ],
  gain: [['gain', likely]],
  level: [
    ['gain', possible],
    ['tolerance', possible],
    ['loss', possible],
  ],
  distance: [
    ['distance', likely],
    ['safeDistance', possible],
  ],
  frequency: [['frequency', named]],
  density: [
    ['density', likely],
    ['limit', unlikely],
  ],
  'E field': [
    ['field', likely],
    ['fieldLimit', unlikely],
  ],
  'H field': [
    ['magneticField', likely],
    ['magneticLimit', unlikely],
  ],
  fraction: [
    ['ratio', unlikely],
    ['duty', possible],
  ],
  area: [['area', likely]],
  SAR: [
    ['sar', likely],
    ['sarLimit', unlikely],
  ],
  time: [['time', likely]],
};

/** What a bare number under no known label may be. */
const UNLABELLED: readonly Meaning[] = (
  [
    ['frequency', MEASURES.MHz],
    ['power', dBm],
    ['power', mW],
    ['gain', dBi],
    ['gain', numeric],
    ['distance', MEASURES.cm],
    ['eirp', dBm],
    ['eirp', mW],
    ['limit', MEASURES.mWcm2],
    ['density', MEASURES.mWcm2],
    ['ratio', MEASURES.fraction],
    ['safeDistance', MEASURES.cm],
  ] as const
).map(([kind, unit]) => ({ kind, unit, doubt: possible }));

/** Labels that are written as a formula, put into words: "S/Slim", "λ/2π" and "Max(P, ERP)". */
const inWords = (label: string): string =>
  label
    .replace(RADIAN_LENGTH, ' radian length ')
    .replace(OVER_ITS_LIMIT, ' ratio ')
    .replace(TIMES_A_ROOT, 'result')
    .replace(/(?<=\btime\b.*)\(min\.?\)/i, '(minutes)')
    .replace(/\bmax\w*\.? ?[({[](?=[\w ]+(,| or | and ) ?e\.?i?\.?r\.?p)/i, 'greater of (');

/** A return loss, or one in the test set-up, takes nothing from what the product sends. */
function doubtOfLoss({ kind }: Meaning, name: string): number {
  if (kind !== 'loss') return named;
  const telling = unaccented(name)
    .split(' ')
    .filter((word) => says(word, 'loss') || !says(word, 'plain'));
  return EXACT_REDUCTIONS.loss.test(telling.join(' ')) ? named : unlikely;
}

/** `own` is the unit beside the figure itself, which outranks any in the label. */
export function propose(label: string, own?: Measure): Proposal {
  const { role, rest } = splitAnswer(label);
  const tidied = inWords(tidy(rest).slice(0, 300));
  const { name, units } = splitLabel(tidied.replace(FIGURE_IN_LABEL, ' '));
  const written = own ? [own] : units.length > 0 ? units : [undefined];
  const base = { name, hasUnit: written[0] !== undefined };
  if (role) {
    const meanings = isKindOfFigure(role) ? meaningsFor(role, written[0]) : [];
    const answered = { name: nameOfRole(role).toLowerCase(), isNamed: meanings.length > 0, isAnswered: true };
    return { ...base, ...answered, meanings };
  }
  // "Channel" heads a number of no account, but "Channel (MHz)" a frequency.
  const isSavedByUnit = base.hasUnit && /^(ch|chan|band|ant|mode|port)/.test(name) && !/width/.test(name);
  if (hasForeignUnit(tidied) || (NO_FIGURE.test(name) && !isSavedByUnit))
    return { ...base, meanings: [], isNamed: false };

  // A unit that we cannot read is never taken for the usual one.
  const extra =
    !base.hasUnit && splitHeader(label.slice(0, 200)).unitProblem
      ? unlikely
      : written.length > 1
        ? likely
        : named;
  const meanings = written
    .flatMap((unit) => meaningsNamedBy(name, unit))
    .map((meaning) => ({ ...meaning, doubt: Math.max(meaning.doubt, extra, doubtOfLoss(meaning, name)) }));
  if (meanings.length > 0) return { ...base, meanings, isNamed: true };
  const [unit] = written;
  if (unit) {
    const byUnit =
      written.length > 1 || (unit === percent && /toleran|uncertain|deviat|humid/.test(name))
        ? []
        : BY_DIMENSION[unit.dimension];
    const meanings = byUnit.flatMap(([kind, doubt]) => meaningsFor(kind, unit, doubt));
    return {
      ...base,
      meanings,
      isNamed: false,
      vague: unit === percent && LIMIT.test(name) && !/mpe/.test(name) ? 'limit' : undefined,
    };
  }
  const isLimit =
    (LIMIT.test(name) || /thresh/.test(name) || NAMES_RULES.test(name)) && !/calc|result/.test(name);
  const vague = isLimit ? 'limit' : RESULT.test(name) || THRESHOLD.test(name) ? 'result' : undefined;
  return {
    ...base,
    meanings: UNLABELLED,
    isNamed: vague !== undefined,
    vague,
  };
}

/** The first part that names a quantity; else the first, with any unit that another gives. */
export function proposeFromParts(parts: readonly string[], unit: Measure | undefined): Proposal {
  const whole = propose(parts.join(' '), unit);
  if (!isNonEmpty(parts) || parts.length === 1) return whole;
  const ofParts = mapNonEmpty(parts, (part) => propose(part, unit));
  const each = [...ofParts, whole];
  const answered = each.findLast(({ isAnswered }) => isAnswered);
  if (answered) return answered;
  const [first] = ofParts;
  const unitDecides = first.hasUnit && (first.meanings.length === 0 || (!unit && !whole.isNamed));
  const naming = each.filter((one) => one.isNamed || (one === first && unitDecides));
  // "Calculated" beside "Wavelength" would name a distance only by way of its unit.
  const byWords = parts.findIndex((part, at) => ofParts[at]?.isNamed && kindOf(propose(part)) !== undefined);
  const best =
    (first.isNamed && propose(parts[0]).vague === 'result' ? ofParts[byWords] : undefined) ??
    naming.find(({ vague }) => !vague) ??
    naming[0] ??
    each.find(({ hasUnit }) => hasUnit) ??
    first;
  return !best.hasUnit && whole.hasUnit && whole.isNamed ? whole : { ...best, name: whole.name };
}
