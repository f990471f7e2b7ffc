/** The figures of a row that no reading uses, each weighed as the radio reader weighs it. */
import { type Band, band, FCC, highest, toDb } from '../../../engine';
import { mentionsUnder } from '../../../input/account/asides';
import { areChannels, isRunningNumber } from '../../../input/account/bare-numbers';
import { weightOf } from '../../../input/account/figure-weights';
import { isNumberedName, type Mention, mentionsIn } from '../../../input/account/mentions';
import { byDb, type Weight } from '../../../input/account/weights';
import { readHeader } from '../../../input/header';
import { chainOf, holdsTolerance, isPerAntenna, isTotal, leftOver } from '../../../input/header-meaning';
import type { RadioEntry } from '../../../input/radio-table/read-entries';
import { findUnit } from '../../../input/unit';
import { splitAnswer } from '../../../input/vocabulary/answers';
import { isOutcome, isPower, type Kind, KINDS, POWERS } from '../../../input/vocabulary/kinds';
import { MEASURES, toBase } from '../../../input/vocabulary/measures';
import type { SheetFigures } from '../../../reading/figures';
import {
  type Figure,
  type Group,
  isBlock,
  isKind,
  kindOf,
  type Series,
} from '../../../reading/figures/figure';
import { hasForeignUnit } from '../../../reading/figures/proposal';
import { splitLabel } from '../../../reading/figures/units-in-text';
import { type Position, sameCell } from '../../../sheet/address';
import { isAmongFigures, meaningOf } from '../figures';
import { bandOf } from '../readings/alike';
import { follows } from '../readings/fit';
import { isStep } from '../readings/leaves';
import type { Prover } from '../readings/prover';
import { isPowerLeaf, type Leaf, leavesOf } from '../readings/term';
import type { RowCells, Text } from './cells';

export interface Unread extends Text {
  /** The most that it could add to the exposure that the reading gives. */
  readonly addsDb: number;
  /** It would bring people nearer, and leave the power as it is. */
  readonly isDistance: boolean;
}

/** So many rows show what a column of bare numbers is. */
const SAMPLE = 20;
/** The words of a gain that already holds what several antennas add. */
const OF_THE_ARRAY = /direction|total|incl|^dg|composite|combined/;

const leavesAs = (lineage: readonly Leaf[], ...kinds: Kind[]): Leaf[] =>
  lineage.filter(({ meaning }) => kinds.includes(meaning.kind));

const has = (lineage: readonly Leaf[], ...kinds: Kind[]): boolean =>
  lineage.some(({ meaning }) => kinds.includes(meaning.kind));

/** No question is put from here, so only the worst that it could do is wanted. */
const adding = (db: number): Weight[] => [{ asks: '', answers: [], worst: byDb(db) }];

/** The row as one reading takes it. */
function entryOf(frequency: Band, lineage: readonly Leaf[]): RadioEntry {
  const most = (...kinds: Kind[]): number | undefined => {
    const leaves = leavesAs(lineage, ...kinds);
    return leaves.length > 0 ? highest(leaves.map(({ value }) => value)) : undefined;
  };
  return {
    name: '',
    frequency,
    powerDbm: most('power'),
    gainDbi: most('gain'),
    totalEirpDbm: most('eirp', 'erp'),
    distanceCm: most('distance'),
  };
}

function numbersRows(found: SheetFigures, { figures, hasUnit }: Series): boolean {
  const sample = figures.slice(0, SAMPLE);
  const { group } = figures[0];
  if (hasUnit || isBlock(group)) return false;
  const channels = sample.map(({ value, group: own }) => ({ value, ...(bandOf(found, own) ?? band(1)) }));
  return areChannels(channels) || isRunningNumber(sample, group.figures[0] === figures[0]);
}

/** Whether the labels of a reading's inputs say outright that they hold a factor. */
function isHeld(kind: Kind, lineage: readonly Leaf[]): boolean {
  const powers = lineage.filter(isPowerLeaf).map(({ figure }) => figure);
  const gains = leavesAs(lineage, 'gain').map(({ figure }) => figure.series);
  if (kind === 'tolerance')
    return powers.some(({ series, tolerance }) => tolerance !== undefined || holdsTolerance(series));
  // An EIRP that is the lab's own input holds all that comes before the antenna.
  if (!has(lineage, 'power')) return true;
  if (kind === 'arrayGain') return gains.some(({ name }) => OF_THE_ARRAY.test(name));
  return (
    has(lineage, 'chains', 'radios', 'correction') ||
    powers.some(({ series }) => isTotal(series)) ||
    gains.some(({ name }) => OF_THE_ARRAY.test(name))
  );
}

/** "3x MIMO" beside a plain power names the mode whose whole power that is. */
const isCounted = ({ about }: Mention, lineage: readonly Leaf[]): boolean =>
  isHeld('chains', lineage) ||
  (/x ?mi[ms]o/.test(about) &&
    !lineage.filter(isPowerLeaf).some(({ figure }) => isPerAntenna(figure.series)));

/** Among words that we do not know, it takes both a name and a unit of its own to say what a figure is. */
function isAsLabelled(series: Series): boolean {
  if (series.isAnswered) return true;
  const { units } = splitLabel(series.label);
  if (isKind(series, ...POWERS) && !series.figures[0].unit) {
    if (units.includes(MEASURES.dB)) return false;
    if (!series.hasUnit) return leftOver(series).length === 0;
  }
  return series.isNamed || leftOver(series).length === 0;
}

const measuresIn = (text: string): Mention[] =>
  isNumberedName(text) || splitAnswer(text).role
    ? []
    : mentionsIn(text).filter((one) => one.unit ?? one.counts ?? one.isAssigned);

/** What a row holds that no reading accounts for. */
interface Leftovers {
  readonly figures: readonly Figure[];
  readonly texts: readonly Text[];
}

const NOTHING_LEFT: Leftovers = { figures: [], texts: [] };

export class UnreadFigures {
  private readonly leftovers = new Map<Group, Leftovers>();
  private readonly used = new Set<Figure>();
  private readonly numbering = new Map<Series, boolean>();

  constructor(
    private readonly prover: Prover,
    private readonly cells: RowCells,
  ) {
    for (const reading of prover.settled.values())
      if (isStep(reading)) for (const { figure } of leavesOf(reading.term)) this.used.add(figure);
  }

  /** A reading uses it, or it follows from one. */
  isAccounted(figure: Figure): boolean {
    const settled = this.prover.settled.get(figure);
    return this.used.has(figure) || (settled !== undefined && follows(settled.fit));
  }

  private numbersRows(series: Series): boolean {
    let does = this.numbering.get(series);
    if (does === undefined) this.numbering.set(series, (does = numbersRows(this.prover.found, series)));
    return does;
  }

  private weightsUnderLabel(figure: Figure): Weight[] {
    const { series, value, unit = series.hasUnit ? series.meanings[0]?.unit : undefined } = figure;
    if (this.numbersRows(series)) return [];
    // Among loose lines, a number with no label or with two units is a constant or numbers a line.
    if (isBlock(figure.group) && (series.label === '' || splitLabel(series.label).units.length > 1))
      return [];
    if (hasForeignUnit(series.label)) return [];
    const header = readHeader(series.label);
    const own = unit && findUnit(unit.symbol);
    if (unit && !own) return [];
    return mentionsUnder({ ...header, unit: figure.unit ? own : (header.unit ?? own) }, value).map(
      (mention) => weightOf(mention),
    );
  }

  private weightsOfFigure(figure: Figure, lineage: readonly Leaf[]): Weight[] {
    const { series, value } = figure;
    if (series.isAnswered && series.meanings.length === 0) return [];
    const meaning = isAsLabelled(series) ? meaningOf(series) : undefined;
    if (!meaning) return this.weightsUnderLabel(figure);
    const { kind, unit } = meaning;
    switch (kind) {
      case 'distance':
        return has(lineage, 'distance') ? this.weightsUnderLabel(figure) : [];
      case 'tolerance':
      case 'arrayGain':
      case 'correction':
        return isHeld(kind, lineage) ? [] : adding(value);
      case 'chains':
      case 'radios':
        return isHeld(kind, lineage) ? [] : adding(toDb(value));
      case 'gain':
        // Under words that we do not know, a second gain may be that of something more.
        return has(lineage, 'gain') && leftOver(series).length > 0 ? adding(toBase(value, unit)) : [];
      case 'power': {
        const powers = leavesAs(lineage, 'power').map((leaf) => leaf.figure.series);
        const isOtherChain = chainOf(series) && powers.length > 0 && powers.every((one) => chainOf(one));
        return isOtherChain ? adding(toDb(2)) : [];
      }
      default:
        // A margin that is not the one to the limit may be one that is still to add.
        return KINDS[kind].unit === MEASURES.dB && KINDS[kind].isResult ? this.weightsUnderLabel(figure) : [];
    }
  }

  private weightsOfText({ position, text }: Text, group: Group, lineage: readonly Leaf[]): Weight[] {
    const own = group.figures.filter((figure) => sameCell(figure.position, position));
    if (own.some(({ form }) => form !== 'prose' && form !== 'name')) return [];
    const isRead = ({ value }: Mention): boolean =>
      own.some((figure) => figure.value === value && this.isAccounted(figure));
    return measuresIn(text)
      .filter((one) => !isRead(one))
      .filter((one) => one.counts !== 'chains' || !isCounted(one, lineage))
      .map((mention) => weightOf(mention));
  }

  /** The first figure of a row that is neither an input, a result nor a name, whatever it could do. */
  idleBeside(target: Figure): Text | undefined {
    const idle = target.group.figures.find((figure) => {
      const { series } = figure;
      const isKnown =
        series.isAnswered === true || isKind(series, 'frequency', 'verdict') || this.numbersRows(series);
      const isResult =
        KINDS[kindOf(series) ?? 'power'].isResult ?? this.prover.settled.get(figure)?.isWeak === false;
      return isAmongFigures(figure) && !isKnown && !isResult && !this.isAccounted(figure);
    });
    return idle && { position: idle.position, text: idle.series.label };
  }

  /** All that is not shown to be harmless, in the rows that a result takes its power from. */
  behind(target: Figure, lineage: readonly Leaf[]): Unread[] {
    if (lineage.some(({ figure, meaning }) => figure.group === target.group && isPower(meaning.kind)))
      return this.inGroup(target.group, target, lineage);
    const rows = new Set(lineage.filter(isPowerLeaf).map(({ figure }) => figure.group));
    return (rows.size > 0 ? [...rows] : [target.group]).flatMap((row) => this.inGroup(row, target, lineage));
  }

  /** A table's row is the same for each of its results. In a block, only the line of `at` is meant. */
  private leftIn(group: Group, at: Position): Leftovers {
    const known = this.leftovers.get(group);
    if (known) return known;
    const figures = group.figures.filter((one) => isAmongFigures(one) && !this.isAccounted(one));
    const own = isBlock(group) ? [] : this.cells.filled(group, at, true).filter(({ isNumber }) => !isNumber);
    const texts = [...own, ...this.cells.commentsOn(group, at), ...this.cells.notesMarkedIn(own)].filter(
      ({ text }) => measuresIn(text).length > 0,
    );
    const left = figures.length + texts.length > 0 ? { figures, texts } : NOTHING_LEFT;
    if (!isBlock(group)) this.leftovers.set(group, left);
    return left;
  }

  private inGroup(group: Group, target: Figure, lineage: readonly Leaf[]): Unread[] {
    const left = this.leftIn(group, target.position);
    if (left === NOTHING_LEFT) return [];
    const found: [Text, Weight][] = [];
    for (const figure of left.figures) {
      if (figure === target) continue;
      // A later result that does not follow is in question itself, and no input of this one.
      if (
        figure.order > target.order &&
        this.prover.settled.get(figure)?.isWeak === false &&
        isOutcome(kindOf(figure.series) ?? 'power')
      )
        continue;
      for (const weight of this.weightsOfFigure(figure, lineage))
        found.push([{ position: figure.position, text: figure.series.label }, weight]);
    }
    for (const text of left.texts)
      for (const weight of this.weightsOfText(text, group, lineage)) found.push([text, weight]);

    return found.flatMap(([text, weight]) => {
      if (weight.state) return [];
      const entry = entryOf(bandOf(this.prover.found, group) ?? band(1), lineage);
      const { distanceCm = 0 } = entry;
      const scales = { rules: { standard: FCC, population: 'general' }, distanceCm, sum: Infinity } as const;
      const worst = weight.worst?.(entry, 0, scales) ?? entry;
      const nearestCm = worst.distanceCm;
      const isDistance = nearestCm !== undefined && nearestCm !== entry.distanceCm;
      const addsDb = isDistance ? 2 * toDb(distanceCm / nearestCm) : (worst.toleranceDb ?? 0);
      return { position: text.position, text: text.text, addsDb, isDistance };
    });
  }
}
