/** Figures that carry their own labels: lines of label, value and unit in any order, and lines of text. */
import { RfError } from '../../engine';
import { technologiesIn } from '../../input/band-name';
import { isTotalLabel } from '../../input/total-row';
import { isOutcome } from '../../input/vocabulary/kinds';
import { DISTANCE_TO } from '../../input/vocabulary/meanings';
import { type Measure, MEASURES } from '../../input/vocabulary/measures';
import { REFLECTION_LABEL, reflectionAnswered, reflectionIn } from '../../input/vocabulary/reflection';
import { cellName } from '../../sheet/address';
import { rulesNamedIn } from '../titles';
import { Blocks } from './blocks';
import type { Cells } from './cells';
import type { Collector, Home, Label } from './collector';
import { entriesOf, type Entry, isFormula, isSymbol, labelOf } from './entries';
import { type Figure, type Group, kindOf, type Table } from './figure';
import { axesOf, type Header, headerText } from './headers';
import { isWords, type Item, type Line, printedIn } from './items';
import { type Chain, figuresInText, isUpperBound } from './mentions';
import { verdictIn } from './verdicts';

/** "4.5 dBi | 2.818" is one gain in two forms. */
const isOneFigureTwice = ([first, second, third]: Entry['values']): boolean =>
  !third &&
  printedIn(first!.item)[0]?.unit !== undefined &&
  second!.item.number !== undefined &&
  !second!.item.number.unit &&
  !second!.unit;

/** For a figure in a header, such as "< 1", "Distance to 10 W/m²" or "Uncontrolled (1 mW/cm²)". */
const isLimitIn = ({ text }: Item, mention: Item['mentions'][number]): boolean =>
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
    [this.spread, this.captions] = [undefined, []];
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
    const [label, home] = [labelOf(beside, item, 'text'), this.blocks.homeOf(item)];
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

  private read(item: Item): { mentions: Item['mentions']; open: Chain } {
    try {
      return figuresInText(item.text, this.above.open);
    } catch (error) {
      // A number in a sentence that could be read two ways is no figure.
      if (error instanceof RfError) return { mentions: [], open: {} };
      throw error;
    }
  }

  private addAnswer(item: Item, label: Label, home: Home, context: string): void {
    const passes = verdictIn(item.text, label.text);
    const reflection = reflectionAnswered(item.text, label.text);
    if (reflection)
      this.collector.addKnown('reflection', { value: reflection, step: 0 }, item, label, home, '');
    else if (passes !== undefined)
      this.collector.addKnown('verdict', { value: Number(passes), step: 0 }, item, label, home, context);
  }

  /** The caption that ends a label's parts only names a mode, unless it tells what the rest does not. */
  private namesMode({ parts, unit }: Label): boolean {
    const own = this.collector.proposalFor(parts.slice(0, -1), unit);
    const captioned = this.collector.proposalFor(parts, unit);
    return own.isNamed || (parts.length > 1 && !captioned.isNamed && own.hasUnit === captioned.hasUnit);
  }

  private addEntry({ words, values }: Entry, rowWords: string, mayNameBand: boolean): void {
    const { collector } = this;
    const given: Figure[] = [];
    for (const word of words.filter(({ row }) => row === values[0]!.item.row)) {
      // As a label, "Ground reflection" asks what its value answers.
      if (REFLECTION_LABEL.test(word.text)) collector.texts.push(word);
      else given.push(...this.addText(word, mayNameBand));
    }
    const { worked } = this.above.open;
    const labels = values.map(({ item, unit }) => {
      const caption = this.captionOver(item);
      const label = labelOf(words, item, 'line', unit);
      return { ...label, given, parts: caption ? [...label.parts, headerText(caption)] : label.parts };
    });
    const unitOf = (index: number): Measure | undefined => {
      const { parts, unit } = labels[index]!;
      return collector.proposalFor(parts, printedIn(values[index]!.item)[0]?.unit ?? unit).meanings[0]?.unit;
    };
    const isSpread =
      values.length > 1 &&
      !isOneFigureTwice(values) &&
      values.every(({ item }) => !item.text.includes('=')) &&
      values.every(({ item }, index) =>
        isWords(item)
          ? isWords(values[0]!.item)
          : !isWords(values[0]!.item) &&
            unitOf(index)?.dimension === unitOf(0)?.dimension &&
            (unitOf(index) === unitOf(0) || unitOf(0)?.dimension === 'frequency'),
      );
    const name = `${labels[0]!.text}|${unitOf(0)?.symbol}`;
    if (isSpread && this.spread?.labels.has(name) && labels[0]!.text) this.spread = undefined;

    values.forEach(({ item }, index) => {
      const caption = this.captionOver(item);
      const context = `${rowWords} ${caption ? headerText(caption) : ''}`;
      const home = isSpread ? this.columnHome(item) : this.blocks.homeOf(item);
      const own = labels[index]!;
      const label = {
        ...own,
        id: isSpread ? `row ${item.row}` : 'line',
        parts:
          isSpread && caption?.cells.every(isWords) && this.namesMode(own)
            ? own.parts.slice(0, -1)
            : own.parts,
      };
      if (item.kind === 'unreadable') collector.addProblem(item, collector.proposalFor(label.parts));
      else if (isWords(item)) this.addAnswer(item, label, home, context);
      else {
        const mentions = item.text.startsWith('=') ? this.read(item).mentions : printedIn(item);
        const follows =
          index === 0 &&
          worked &&
          words.length > 0 &&
          (words.at(-1)!.text.includes('=') || isFormula(words.at(-1)!.text)) &&
          mentions.length === 1;
        this.cells.addFigures(item, label, home, context, follows ? [{ ...mentions[0]!, worked }] : mentions);
      }
    });
    if (isSpread) this.spread?.labels.add(name);
  }

  /** "Numeric" says only that a figure is not in decibels. */
  private givesUnit(words: readonly Item[]): boolean {
    const { hasUnit, meanings } = this.collector.proposalFor(words.slice(-1).map(({ text }) => text));
    return hasUnit && meanings[0]?.unit !== MEASURES.numeric;
  }

  addLine(line: readonly Item[], mayNameBand = true): void {
    const { row } = line[0]!;
    const follows = this.above.row === row - 1;
    if (
      !follows ||
      (line.length === 1 && isWords(line[0]!) && line[0]!.mentions.every(({ isStated }) => !isStated))
    )
      this.blocks.sectionRow = row;
    const { entries, rest } = entriesOf(line, (words) => this.givesUnit(words));
    // A figure with no label restates the line above.
    const [first] = entries;
    if (entries.length === 1 && first?.words.length === 0 && follows && !line.some(isWords)) {
      const { item, unit = printedIn(item)[0]?.unit } = first.values[0]!;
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
      this.addAnswer(item, labelOf(beside, item, cellName(item)), this.blocks.homeOf(item), item.text);
    });
    const words = entries[0]?.words ?? (rest.length === 1 && rest[0]!.mentions.length === 0 ? rest : []);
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
