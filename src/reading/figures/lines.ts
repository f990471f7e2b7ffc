/** Figures that carry their own labels: lines of label, value and unit in any order, and lines of text. */
import { mapNonEmpty, type NonEmpty, RfError } from '../../engine';
import { technologiesIn } from '../../input/band-name';
import { isTotalLabel } from '../../input/total-row';
import { isOutcome } from '../../input/vocabulary/kinds';
import { DISTANCE_TO } from '../../input/vocabulary/meanings';
import { type Measure, MEASURES } from '../../input/vocabulary/measures';
import { REFLECTION_LABEL, reflectionIn } from '../../input/vocabulary/reflection';
import { cellName } from '../../sheet/address';
import { rulesNamedIn } from '../titles';
import { Blocks } from './blocks';
import type { Cells } from './cells';
import type { Collector, Home, Label } from './collector';
import { entriesOf, type Entry, isFormula, isSymbol, labelOf, type Value } from './entries';
import { type Figure, type Group, kindOf, type Table } from './figure';
import { axesOf, type Header, headerText } from './headers';
import { isWords, type Item, type Line, printedIn } from './items';
import { type Chain, figuresInText, isUpperBound, type Mention } from './mentions';

/** A value of an entry, with what names it. */
interface Labelled {
  readonly item: Item;
  /** Its last part is the caption, if there is one. */
  readonly label: Label;
  readonly caption: Header | undefined;
}

const isBareNumber = ({ item: { number }, unit }: Value): boolean =>
  number !== undefined && !number.unit && !unit;

/** "4.5 dBi | 2.818" is one gain in two forms. */
const isOneFigureTwice = ([first, second, third]: NonEmpty<Value>): boolean =>
  second !== undefined && !third && printedIn(first.item)[0]?.unit !== undefined && isBareNumber(second);

const isHeading = (line: Line): boolean =>
  line.length === 1 && isWords(line[0]) && line[0].mentions.every(({ isStated }) => !isStated);

function endsInSum(words: readonly Item[]): boolean {
  const last = words.at(-1);
  return last !== undefined && (last.text.includes('=') || isFormula(last.text));
}

/** For a figure in a header, such as "< 1", "Distance to 10 W/m²" or "Uncontrolled (1 mW/cm²)". */
const isLimitIn = ({ text }: Item, mention: Mention): boolean =>
  isUpperBound(mention) ||
  DISTANCE_TO.test(mention.labels[0] ?? '') ||
  (mention.unit?.dimension === 'density' && rulesNamedIn(text).population !== undefined);

export class Lines {
  /** Words that stand over the columns of the lines to come, such as "Controlled" and "Uncontrolled". */
  captions: readonly Header[] = [];
  private readonly blocks: Blocks;
  private spread: { table: Table; groups: Map<number, Group>; labels: Set<string> } | undefined;
  private above: { row: number; words: readonly Item[]; open: Chain } = { row: -2, words: [], open: {} };

  constructor(
    private readonly collector: Collector,
    private readonly cells: Cells,
  ) {
    this.blocks = new Blocks(collector);
  }

  /** A table has come between. */
  interrupt(): void {
    this.blocks.close();
    this.spread = undefined;
    this.captions = [];
  }

  addCaptions(lines: readonly Line[], captions: readonly Header[]): void {
    // Those that name a mode for each column name no band for the lines that follow.
    const modes = captions.filter((header) => technologiesIn(headerText(header)).length > 0);
    for (const line of lines) this.addLine(line, modes.length < 2);
    this.captions = captions;
  }

  private columnHome(item: Item): Home {
    this.spread ??= {
      table: this.collector.addTable('a column per mode', item),
      groups: new Map(),
      labels: new Set(),
    };
    const { table, groups } = this.spread;
    return (proposal) => {
      const known = groups.get(item.column);
      if (known) return known;
      const captions = this.captionOver(item)?.cells.filter(isWords) ?? [];
      // One that starts with an input is a mode, whatever it is called.
      const isTotal =
        captions.some(({ text }) => isTotalLabel(text)) && isOutcome(kindOf(proposal) ?? 'power');
      const group = this.collector.addGroup(table, isTotal);
      groups.set(item.column, group);
      for (const cell of captions) {
        group.words.push(cell.text);
        this.cells.addBands(cell, labelOf([], cell, 'names'), () => group);
      }
      return group;
    };
  }

  private captionOver({ column }: Item): Header | undefined {
    return this.captions.find((header) => header.column === column);
  }

  /** The figures in a text, and the verdict, band or reflection that it states. */
  private addText(item: Item, mayNameBand: boolean, beside: readonly Item[] = []): Figure[] {
    const { collector } = this;
    const label = labelOf(beside, item, 'text');
    const home = this.blocks.homeOf(item);
    collector.texts.push(item);
    const { mentions, open } = /[\d=]/.test(item.text) ? this.read(item) : { mentions: [], open: {} };
    this.above = { ...this.above, open };
    const figures = this.cells.addFigures(item, label, home, item.text, mentions);
    const own = { ...label, text: item.text, id: cellName(item) };
    const keep = this.blocks.present(item);
    if (mayNameBand && !figures.some(({ series }) => kindOf(series) === 'frequency'))
      this.cells.addBands(item, { ...own, id: 'band' }, keep);
    const reflection = reflectionIn(item.text);
    if (reflection) collector.addKnown('reflection', { value: reflection, step: 0 }, item, own, keep, '');
    return figures;
  }

  private read(item: Item): { mentions: readonly Mention[]; open: Chain } {
    try {
      return figuresInText(item.text, this.above.open);
    } catch (error) {
      // A number in a sentence that could be read two ways is no figure.
      if (error instanceof RfError) return { mentions: [], open: {} };
      throw error;
    }
  }

  /** The caption that ends a label's parts only names a mode, unless it tells what the rest does not. */
  private namesMode({ parts, unit }: Label): boolean {
    const own = this.collector.proposalFor(parts.slice(0, -1), unit);
    const captioned = this.collector.proposalFor(parts, unit);
    return own.isNamed || (parts.length > 1 && !captioned.isNamed && own.hasUnit === captioned.hasUnit);
  }

  private unitOf({ item, label }: Labelled): Measure | undefined {
    return this.collector.proposalFor(label.parts, printedIn(item)[0]?.unit ?? label.unit).meanings[0]?.unit;
  }

  /** Whether the values are all words, or all figures of one quantity: so one for each mode. */
  private areOfOneQuantity(values: NonEmpty<Labelled>): boolean {
    if (values.some(({ item }) => item.text.includes('='))) return false;
    if (values.some(({ item }) => isWords(item))) return values.every(({ item }) => isWords(item));
    const first = this.unitOf(values[0]);
    return values.every((value) => {
      const unit = this.unitOf(value);
      return unit === first || (unit?.dimension === 'frequency' && first?.dimension === 'frequency');
    });
  }

  private addEntry({ words, values }: Entry, rowWords: string, mayNameBand: boolean): void {
    const { collector } = this;
    const given: Figure[] = [];
    for (const word of words.filter(({ row }) => row === values[0].item.row)) {
      // As a label, "Ground reflection" asks what its value answers.
      if (REFLECTION_LABEL.test(word.text)) collector.texts.push(word);
      else given.push(...this.addText(word, mayNameBand));
    }
    const worked = endsInSum(words) ? this.above.open.worked : undefined;
    const labelled = mapNonEmpty(values, ({ item, unit }): Labelled => {
      const caption = this.captionOver(item);
      const label = labelOf(words, item, 'line', unit);
      const parts = caption ? [...label.parts, headerText(caption)] : label.parts;
      return { item, caption, label: { ...label, given, parts } };
    });
    const isSpread = values.length > 1 && !isOneFigureTwice(values) && this.areOfOneQuantity(labelled);
    const [first] = labelled;
    const name = `${first.label.text}|${this.unitOf(first)?.symbol}`;
    if (isSpread && this.spread?.labels.has(name) && first.label.text) this.spread = undefined;

    labelled.forEach(({ item, caption, label: own }, index) => {
      const context = `${rowWords} ${caption ? headerText(caption) : ''}`;
      const home = isSpread ? this.columnHome(item) : this.blocks.homeOf(item);
      const label = {
        ...own,
        id: isSpread ? `row ${item.row}` : 'line',
        parts:
          isSpread && caption?.cells.every(isWords) && this.namesMode(own)
            ? own.parts.slice(0, -1)
            : own.parts,
      };
      if (item.kind === 'unreadable') collector.addProblem(item, collector.proposalFor(label.parts));
      else if (isWords(item)) this.cells.addAnswer(item, label, home, context);
      else {
        const printed = item.text.startsWith('=') ? this.read(item).mentions : printedIn(item);
        const isResultOfSum = worked && index === 0 && printed.length === 1;
        const held = isResultOfSum ? printed.map((result) => ({ ...result, worked })) : printed;
        this.cells.addFigures(item, label, home, context, held);
      }
    });
    if (isSpread) this.spread?.labels.add(name);
  }

  /** "Numeric" says only that a figure is not in decibels. */
  private givesUnit(words: readonly Item[]): boolean {
    const { hasUnit, meanings } = this.collector.proposalFor(words.slice(-1).map(({ text }) => text));
    return hasUnit && meanings[0]?.unit !== MEASURES.numeric;
  }

  addLine(line: Line, mayNameBand = true): void {
    const { row } = line[0];
    const follows = this.above.row === row - 1;
    if (!follows || isHeading(line)) this.blocks.sectionRow = row;
    const { entries, rest } = entriesOf(line, (words) => this.givesUnit(words));
    // A figure with no label restates the line above.
    const [first] = entries;
    if (entries.length === 1 && first?.words.length === 0 && follows && !line.some(isWords)) {
      const { item, unit = printedIn(item)[0]?.unit } = first.values[0];
      if (
        this.collector.proposalFor(
          this.above.words.map(({ text }) => text),
          unit,
        ).isNamed ||
        item.text.startsWith('=')
      )
        first.words = this.above.words;
    }
    let rowWords = '';
    for (const entry of entries) {
      // A symbol such as "Sff" goes on from the words before it in the row.
      rowWords = `${entry.words.every(isSymbol) ? rowWords : ''} ${entry.words.map(({ text }) => text).join(' ')}`;
      this.addEntry(entry, rowWords, mayNameBand);
    }
    rest.forEach((item, index) => {
      const beside = rest
        .slice(0, index)
        .filter(({ mentions }) => mentions.length === 0)
        .slice(-1);
      this.addText(item, mayNameBand, beside);
      this.cells.addAnswer(item, labelOf(beside, item, cellName(item)), this.blocks.homeOf(item), item.text);
    });
    const words = first?.words ?? (rest.length === 1 && rest[0]?.mentions.length === 0 ? rest : []);
    this.above = { ...this.above, row, words };
  }

  /** The figures that a column's header gives. An axis of bare numbers takes its unit from a cell beside it. */
  addHeader(header: Header, all: readonly Header[]): Figure[] {
    const { collector } = this;
    const { axes, rest } = axesOf(header);
    const beside = [...all.filter(({ column }) => column > header.column), ...all.slice(1)]
      .flatMap(({ cells }) => cells)
      .find(({ unit }) => unit)?.unit;
    const inWords = rest.filter(isWords).flatMap((item) => {
      collector.texts.push(item);
      const mentions = item.mentions
        .filter(({ unit, side }) => unit ?? side)
        .map((mention) => ({
          ...mention,
          labels: isLimitIn(item, mention) ? ['limit'] : [],
        }));
      return this.cells.addFigures(
        item,
        labelOf([], item, `header ${header.column} ${cellName(item)}`),
        this.blocks.homeOf(item),
        '',
        mentions,
      );
    });
    const onAxes = axes.flatMap(({ item, words }) => {
      const label = labelOf(words, item, `header ${cellName(item)}`, words.length > 0 ? undefined : beside);
      return this.cells.addFigures(
        item,
        isUpperBound(printedIn(item)[0]!) ? { ...label, parts: ['limit'] } : label,
        // The figures of an axis have nothing to do with one another.
        () => this.blocks.apart(item),
        '',
      );
    });
    return [...inWords, ...onAxes];
  }
}
