/** Chooses among a figure's readings, without letting chance choose. */
import { sum } from '../../../engine';
import { isLevelKind, isLimit, KINDS } from '../../../input/vocabulary/kinds';
import { DOUBT, type Meaning } from '../../../input/vocabulary/meanings';
import { type Figure, type Group, isBlock, kindOf, type Series } from '../../../reading/figures/figure';
import { COST, EVIDENCE } from '../weights';
import { bitsOf, type Fit, follows, isLessExposure, isTelling } from './fit';
import type { Reading } from './leaves';
import { leavesOf, lineageOf, type Term } from './term';

export interface Option {
  readonly meaning: Meaning;
  readonly term: Term;
  readonly cost: number;
}

/** A reading, and how some of a column's rows fare under it. */
export interface Vote {
  readonly option: Option;
  /** How many readings were as likely, which is how often it could have fitted by chance. */
  readonly rank: number;
  readonly tried: readonly Figure[];
  readonly fitting: readonly Figure[];
}

export interface Settled extends Reading {
  /** The column's other rows show that this is how it was worked out. */
  readonly isProved: boolean;
  /** The other rows do not follow from it either. */
  readonly isLoneReading?: boolean;
  /** A reading that it does fit, but which gives less exposure than the sheet states. */
  readonly excuse?: string;
}

const isAllowed = ({ cost, meaning }: Option): boolean =>
  cost < COST.needsProof && meaning.doubt < DOUBT.possible;

/** A longer line of text is a sentence, and no statement of an input. */
const LONGEST_STATEMENT = 120;

const isInRowOrSentence = ({ group, form, context }: Figure): boolean =>
  !isBlock(group) || (form === 'prose' && context.length > LONGEST_STATEMENT);

/** A table's rows are not worked out from a power or a result in another table, or in a sentence, unless they prove it. */
function takesAnotherRow(term: Term, { table, isTotal }: Group): boolean {
  const isOrdinaryRow = table.groups.length > 1 && !isTotal;
  const isWorkedOut = !term.isRepeat && (term.relation?.inputs.length ?? 0) > 0;
  return (
    isOrdinaryRow &&
    isWorkedOut &&
    leavesOf(term).some(
      ({ figure, meaning }) =>
        figure.group.table !== table && isLevelKind(meaning.kind) && isInRowOrSentence(figure),
    )
  );
}

/** An unlikely meaning counts where it is of the label's own kind, or the label says little more than "result". */
function suitsLabel({ kind, doubt }: Meaning, series: Series): boolean {
  const labelled = kindOf(series);
  if (doubt < DOUBT.unlikely || kind === labelled) return true;
  const isVague = !series.isNamed || series.vague !== undefined;
  return isVague && labelled !== undefined && KINDS[labelled].isResult === true;
}

/** Its labels say that it is a result, so it is a query if it does not follow. */
export function isExpected(option: Option, { series, form, worked, group }: Figure): boolean {
  const { term, meaning } = option;
  if (!isAllowed(option) || term.isGuess || takesAnotherRow(term, group)) return false;
  const isUnnamedInSentence = form === 'prose' && !series.isNamed && worked === undefined;
  return !(isUnnamedInSentence && term.relation) && suitsLabel(meaning, series);
}

/** How many different values the readings that are clearly likelier give. With `ties`, those as likely too. */
export function likelierThan(options: readonly Option[], { cost }: Option, ties = false): number {
  const likelier = options.filter((other) => other.cost < cost + (ties ? COST.tie : -COST.tie) + 1e-9);
  return new Set(likelier.map(({ term, meaning }) => `${term.value.toPrecision(3)}${meaning.unit.symbol}`))
    .size;
}

/** Whether the rows other than `figure` prove a reading. No figure vouches for itself. */
export function proves({ option, rank, tried, fitting }: Vote, figure: Figure | undefined): boolean {
  const isOther = (other: Figure): boolean => other !== figure;
  const others = fitting.filter(isOther);
  if (3 * others.length < 2 * tried.filter(isOther).length) return false;
  const bitsByValue = new Map(others.map((other) => [other.value, bitsOf(other, option.meaning)]));
  const bits = sum([...bitsByValue.values()]);
  const leaves = leavesOf(option.term);
  const isLabelled = [option, ...leaves].every(({ meaning }) => meaning.doubt < DOUBT.possible);
  // Columns that rise together fit many a wrong reading roughly, so one with no labels must be plain and its figures fine.
  if (
    !isLabelled &&
    (option.term.caveat ?? option.term.assumed ?? bits < EVIDENCE.tellingBits * others.length)
  )
    return false;
  return bits >= (isLabelled ? EVIDENCE.proofBits : EVIDENCE.unlabelledBits) + Math.log2(Math.max(rank, 1));
}

/** Which of another table's rows a figure was taken from is always a guess. */
export const restsOnAnotherTable = (term: Term, { group }: Figure): boolean =>
  term.isRepeat === true ||
  leavesOf(term).some(
    ({ isBorrowed, figure }) => isBorrowed && figure.group.table !== group.table && !isBlock(figure.group),
  );

/** The figure may as well be an input. */
function isWeak({ meaning: { kind, doubt }, term, cost }: Option, figure: Figure): boolean {
  if (doubt > DOUBT.likely || (!KINDS[kind].isResult && restsOnAnotherTable(term, figure))) return true;
  if (isLimit(kind))
    return leavesOf(term).some(
      ({ isBorrowed, figure: input }) =>
        (isBorrowed && input.group.table.groups.length > 1) ||
        (input.isNominal && input.order > figure.order),
    );
  const usesGain = leavesOf(term).some(({ meaning }) => meaning.kind === 'gain' || meaning.kind === 'field');
  const isFarFetched = cost > COST.mayBeInput && (!usesGain || kind === 'power');
  return !KINDS[kind].isResult && (term.relation?.isOneOfMany === true || isFarFetched);
}

/** For a reading of the same figures as the rest of its column takes, or of fewer. */
function departureOf(option: Option, ofColumn: readonly Option[]): string | undefined {
  const usual = new Set(ofColumn.flatMap(({ term }) => lineageOf(term)).map(({ figure }) => figure));
  const departs =
    ofColumn[0]?.meaning.kind === option.meaning.kind &&
    !ofColumn.includes(option) &&
    ofColumn.every(({ term }) => !term.relation?.isOneOfMany) &&
    leavesOf(option.term).every(({ figure }) => usual.has(figure));
  return departs ? 'it is worked out otherwise than the rest of its column' : undefined;
}

/** `ofColumn` are the readings that the column's other rows prove. Undefined for an input. */
export function choose(
  figure: Figure,
  options: readonly Option[],
  ofColumn: readonly Option[],
  fitOf: (option: Option) => Fit,
): Settled | undefined {
  const expected = options.filter((option) => isExpected(option, figure));
  const labelled = expected.filter(({ meaning }) => meaning.doubt <= DOUBT.likely);
  const likeliest = labelled.length > 0 ? labelled : expected;
  const stated = likeliest.find(({ term }) => !term.caveat);
  const proper = ofColumn.find(({ term }) => !term.caveat) ?? ofColumn[0] ?? stated ?? likeliest[0];
  const made = (option: Option, fit: Fit, excuse?: string): Settled => {
    const isProved = ofColumn.includes(option);
    const isUnexplained = !excuse && !follows(fit);
    return {
      meaning: option.meaning,
      term: option.term,
      fit,
      excuse,
      isProved,
      isWeak:
        isUnexplained && (!isProved || restsOnAnotherTable(option.term, figure)) && isWeak(option, figure),
    };
  };

  // Once a figure is held to some reading a slip in it shows, so it may be right by any that its label allows.
  const allowed = options.filter(isAllowed);
  const isByChance = (option: Option): boolean =>
    !ofColumn.includes(option) &&
    (likelierThan(allowed, option) + Number(ofColumn.length > 0)) * 2 ** -bitsOf(figure, option.meaning) >
      EVIDENCE.chance;
  if (!proper) {
    const restating =
      figure.form === 'prose' || figure.form === 'part'
        ? allowed.find((option) => !option.term.caveat && fitOf(option) === 'exact' && !isByChance(option))
        : undefined;
    return restating && made(restating, 'exact');
  }

  const restsOnGuess = leavesOf(proper.term).some(({ meaning }) => meaning.doubt >= DOUBT.possible);
  if (restsOnGuess && !ofColumn.includes(proper) && !isTelling(figure, proper.meaning)) return undefined;

  const fits = new Map<Option, Fit>();
  const fit = (option: Option): Fit => {
    const its = fits.get(option) ?? fitOf(option);
    fits.set(option, its);
    return its;
  };
  let excuse: string | undefined;
  for (const wanted of ['exact', 'loose', 'inherits'] as const) {
    for (const option of [...ofColumn, ...allowed]) {
      const isFar = option.cost >= proper.cost + COST.far || option.term.relation?.isOneOfMany === true;
      if (wanted !== 'exact' && option !== proper && isFar) continue;
      if (fit(option) !== wanted || (option !== proper && isByChance(option))) continue;
      const against = stated?.meaning.kind === option.meaning.kind ? stated : proper;
      const caveat = option.term.caveat ?? departureOf(option, ofColumn);
      if (
        caveat &&
        isLessExposure(option.meaning, option.term.value, (option.term.caveat ? against : proper).term.value)
      )
        excuse ??= caveat;
      // What follows from a step that is off is not saved by some unlikelier reading.
      else return fit(proper) === 'inherits' ? made(proper, 'inherits') : made(option, wanted);
    }
  }
  const best = excuse ? (stated ?? proper) : proper;
  return made(best, follows(fit(best)) ? 'near' : fit(best), excuse);
}
