/** Turns what one cell holds into figures: its numbers, the sums and comparisons between them, and the bands that it names. */
import { type Band, bandNamed } from '../../engine';
import { technologiesIn } from '../../input/band-name';
import { frequencyInName } from '../../input/read-band';
import { POWERS } from '../../input/vocabulary/kinds';
import { isLevel, type Measure, MEASURES } from '../../input/vocabulary/measures';
import { reflectionAnswered } from '../../input/vocabulary/reflection';
import { cellName } from '../../sheet/address';
import type { Collector, Home, Label } from './collector';
import { type Figure, type Form, isKind, type Printed } from './figure';
import { isWords, type Item, printedIn } from './items';
import type { Mention, Worked } from './mentions';
import type { Proposal } from './proposal';
import { verdictIn } from './verdicts';

/** A cell of plain numbers has no words around them. */
type Held = Printed & Partial<Mention>;

const LONGEST_NAME = 100;
/** A technology that is named with no band may be in any of these. */
const BANDS_OF: Readonly<Record<string, readonly string[]>> = {
  LoRa: ['EU868', 'US915'],
  'Wi-Fi': ['Wi-Fi 2.4 GHz', 'Wi-Fi 5 GHz'],
};

function bandsNamedIn(text: string): Band[] {
  if (text.length > LONGEST_NAME) return [];
  const band = frequencyInName(text);
  if (band) return [band];
  const [technology = '', other] = technologiesIn(text);
  return other ? [] : (BANDS_OF[technology] ?? []).flatMap((name) => bandNamed(name)?.range ?? []);
}

const isInDecibels = (printed: Printed | undefined): boolean =>
  printed?.unit !== undefined && isLevel(printed.unit);

/** Of two forms in one cell, the one in decibels is the original. */
function originalFirst(item: Item, held: readonly Held[]): readonly Held[] {
  const [first, second] = held;
  const isLevelLast =
    held.length === 2 && second?.unit !== MEASURES.dB && isInDecibels(second) && !isInDecibels(first);
  return isLevelLast && !isWords(item) && !/[=<≤]/.test(item.text) ? held.toReversed() : held;
}

function formOf(item: Item, held: readonly Held[]): Form {
  if (isWords(item)) return 'prose';
  if (held.length > 1 || held[0]?.worked) return 'part';
  return item.text === '' ? 'number' : 'text';
}

/** In prose a bare number counts only where it is named or follows "=". */
function countsInProse(printed: Held, before: string, { isNamed }: Proposal, isCompared: boolean): boolean {
  if (printed.unit ?? printed.worked ?? printed.against) return true;
  return printed.isStated ? isNamed || isCompared : isNamed && /([:<≤]|\bis|\bof) ?$/.test(before);
}

/** "850 MHz" names a band, unless it is given as the frequency. */
const namesBand = ({ high, step }: Printed, unit: Measure | undefined, { name }: Proposal): boolean =>
  unit?.dimension === 'frequency' &&
  !/freq|\bf\b|chan/.test(name) &&
  high === undefined &&
  step * unit.scale >= 10;

export class Cells {
  private readonly bands = new Map<string, Band[]>();

  constructor(private readonly collector: Collector) {}

  addBands(item: Item, label: Label, home: Home): void {
    let bands = this.bands.get(item.text);
    if (!bands) this.bands.set(item.text, (bands = bandsNamedIn(item.text)));
    for (const { lowMhz, highMhz } of bands) {
      const printed = { value: lowMhz, high: highMhz, step: 0, unit: MEASURES.MHz };
      this.collector.addKnown('frequency', printed, item, label, home, '', { isNominal: true });
    }
  }

  /** Adds the reflection or the verdict that a cell's words give in answer to their label. Returns whether they gave one. */
  addAnswer(item: Item, label: Label, home: Home, context: string): boolean {
    const reflection = reflectionAnswered(item.text, label.text);
    if (reflection) {
      this.collector.addKnown('reflection', { value: reflection, step: 0 }, item, label, home, '');
      return true;
    }
    const passes = verdictIn(item.text, label.text);
    if (passes === undefined) return false;
    this.collector.addKnown('verdict', { value: Number(passes), step: 0 }, item, label, home, context);
    return true;
  }

  private addOperands(
    { arithmetic, operands }: Worked,
    item: Item,
    label: Label,
    home: Home,
  ): Figure['worked'] {
    const own = { ...label, id: `operand ${cellName(item)}`, text: '' };
    const add = (operand: Printed): Figure => {
      const byUnit = this.collector.proposalFor([], operand.unit);
      const proposal = operand.unit ? byUnit : { ...byUnit, meanings: [] };
      return this.collector.add({ ...operand, side: undefined }, item, 'operand', own, proposal, home, '');
    };
    return { arithmetic, operands: operands.map(add) };
  }

  /** Undefined for a number in prose that is no figure. `isCompared` tells that a later one is its limit. */
  private meaningOf(
    item: Item,
    printed: Held,
    label: Label,
    isCompared: boolean,
  ): { proposal: Proposal; unit?: Measure } | undefined {
    const { collector } = this;
    const { labels = [], worked, against, isStated, start = 0 } = printed;
    const before = item.text.slice(0, start);
    const isIncrement = /± ?$/.test(before);
    const parts = isIncrement ? ['tolerance'] : against ? labels : [...labels, ...label.parts];
    const written = printed.unit ?? (against ?? label).unit;
    const unit = isIncrement && printed.unit !== MEASURES.percent ? MEASURES.dB : written;
    const proposal = collector.proposalFor(parts, unit);
    const isStep = unit === MEASURES.dB && !isStated && isKind(proposal, ...POWERS);
    if (isWords(item) && (isStep || !countsInProse(printed, before, proposal, isCompared))) return undefined;
    // In "3 (4.77 dB)" the second figure is the first one's correction.
    if (unit === MEASURES.dB && isKind(collector.proposalFor(label.parts), 'radios', 'chains'))
      return { proposal: collector.proposalFor(['correction'], unit), unit };
    const isResult = !proposal.isNamed && !unit && (worked ?? isCompared);
    return { proposal: isResult ? { ...proposal, vague: 'result' } : proposal, unit };
  }

  addFigures(
    item: Item,
    label: Label,
    home: Home,
    context: string,
    held: readonly Held[] = printedIn(item),
  ): Figure[] {
    const { collector } = this;
    const form = formOf(item, held);
    const added = new Map<Printed, Figure>();
    for (const printed of originalFirst(item, held)) {
      const { labels: [near] = [], worked, against } = printed;
      const isCompared = held.some((other) => other.against === printed);
      const meaning = this.meaningOf(item, printed, label, isCompared);
      if (!meaning) continue;
      const { proposal, unit } = meaning;
      const text =
        near && (form === 'prose' || !label.text) ? near.replace(/^\W+|[\s:=(]+$/g, '') : label.text;
      const figure = collector.add(printed, item, form, { ...label, text }, proposal, home, context, {
        isNominal: namesBand(printed, unit, proposal) || undefined,
        worked: worked && this.addOperands(worked, item, label, home),
      });
      added.set(printed, figure);
      const lower = against && added.get(against);
      if (!lower) continue;
      const claim = { ...label, id: `claim ${cellName(item)}` };
      collector.addKnown('verdict', { value: 1, step: 0 }, item, claim, home, context, {
        compares: [lower, figure],
      });
    }
    return [...added.values()];
  }
}
