/** Gathers a sheet's figures into series and groups as its cells are read. */
import type { Kind } from '../../input/vocabulary/kinds';
import { meaningsFor } from '../../input/vocabulary/meanings';
import type { Measure } from '../../input/vocabulary/measures';
import { type Area, areaAt, cellName, enclosing, type Position, sameCell } from '../../sheet/address';
import { HOLDS_A_DATE } from '../lab-cells';
import { type Figure, type Form, type Group, kindOf, type Printed, type Series, type Table } from './figure';
import type { Item } from './items';
import { type Proposal, proposeFromParts } from './proposal';

/** What names a figure. Figures of one table with the same `id` and unit are a series. */
export interface Label {
  readonly id: string;
  readonly text: string;
  readonly at: Position;
  readonly where: string;
  /** The parts that may each name it, the likeliest first. */
  readonly parts: readonly string[];
  readonly unit?: Measure;
  readonly given?: readonly Figure[];
}

export interface Problem {
  readonly position: Position;
  readonly reason: string;
  /** The cell holds a figure that could be read two ways. */
  readonly isDoubtful?: boolean;
}

/** Where a figure goes, once it is known which series it is in. */
export type Home = (proposal: Proposal) => Group;

const PLACES_IN_A_ROW = 20_000;
const PLACES_IN_A_CELL = 10_000;
const NO_FIGURES: readonly Figure[] = [];

export interface LeftOut {
  readonly area: Area;
  readonly reason: string;
}

export class Collector {
  readonly tables: Table[] = [];
  readonly problems: Problem[] = [];
  readonly leftOut: LeftOut[] = [];
  /** Every text on the sheet, but those in a table's rows. */
  readonly texts: Item[] = [];
  private readonly proposals = new Map<string, Proposal>();
  private readonly series = new Map<string, Series>();
  private readonly repeats = new Map<string, { group: Group; count: number }>();

  constructor(private readonly sheetName: string) {}

  addTable(shape: Table['shape'], corner: Position): Table {
    const table = { shape, area: areaAt(corner), groups: [], series: [] };
    this.tables.push(table);
    return table;
  }

  addGroup(table: Table, isTotal = false): Group {
    const group = { table, figures: [], carried: [], words: [], isTotal };
    table.groups.push(group);
    return group;
  }

  proposalFor(parts: readonly string[], unit?: Measure): Proposal {
    const key = `${unit?.symbol}|${parts.join('|')}`;
    let proposal = this.proposals.get(key);
    if (!proposal) {
      proposal = proposeFromParts(parts, unit);
      this.proposals.set(key, proposal);
    }
    return proposal;
  }

  /** Adds to a series that is already known, which is all that most cells of a large table need. */
  place(
    printed: Printed,
    position: Position,
    form: Form,
    series: Series,
    group: Group,
    context: string,
    more?: Partial<Figure>,
  ): Figure {
    const { value, step, unit, high, tolerance, side } = printed;
    const { row, column } = position;
    const last = group.figures.at(-1);
    const order =
      last && sameCell(last.position, position)
        ? last.order + 1
        : (row * PLACES_IN_A_ROW + column) * PLACES_IN_A_CELL;
    const figure: Figure = { value, step, position: { row, column }, order, form, series, group, context };
    // Most figures are plain numbers, and a long table has hundreds of thousands.
    if ((unit ?? high ?? tolerance ?? side ?? more) !== undefined)
      Object.assign(figure, { unit, high, tolerance, side }, more);
    const { table } = group;
    const before = series.figures.at(-1)?.group.table;
    if (!before || (before !== table && !table.series.includes(series))) table.series.push(series);
    if (row > table.area.bottom || column > table.area.right || column < table.area.left)
      table.area = enclosing(table.area, areaAt(position));
    series.figures.push(figure);
    group.figures.push(figure);
    return figure;
  }

  /** A date under "Issued" is no figure of ours, but one under "Gain" is a figure that Excel has spoilt. */
  addProblem(item: Item, proposal: Proposal): void {
    if (kindOf(proposal))
      this.problems.push({ position: item, reason: item.text, isDoubtful: item.isDoubtful });
    else if (proposal.meanings.length > 0 && item.text !== HOLDS_A_DATE)
      this.problems.push({ position: item, reason: item.text });
  }

  /** The title of a copied table of limits says nothing of the population that the device is held to. */
  dropTitleOf({ top }: Area): void {
    const isTitle = ({ row, text }: Item): boolean => row >= top - 1 && /limit/i.test(text);
    this.texts.splice(this.texts.findLastIndex((item) => !isTitle(item)) + 1);
  }

  /** Gives the last figures of one block to the next. */
  move(figures: readonly Figure[], group: Group): void {
    for (const figure of figures) {
      Object.assign(figure, { group });
      group.figures.push(figure);
      if (!group.table.series.includes(figure.series)) group.table.series.push(figure.series);
      group.table.area = enclosing(group.table.area, areaAt(figure.position));
    }
  }

  add(
    printed: Printed,
    at: Position,
    form: Form,
    label: Label,
    proposal: Proposal,
    home: Home,
    context: string,
    more?: Partial<Figure>,
  ): Figure {
    const group = home(proposal);
    const id = `${label.id}|${proposal.name}|${proposal.meanings[0]?.kind}|${proposal.meanings[0]?.unit.symbol}|${group.isTotal}`;
    // One label may serve several figures of a group, as in "3 mW, 5 mW". Each has a series of its own.
    const last = this.repeats.get(id);
    const count = last?.group === group ? last.count + 1 : 0;
    this.repeats.set(id, { group, count });
    const seriesId = count > 0 ? `${id}|${count}` : id;
    const known = this.series.get(seriesId);
    if (known) return this.place(printed, at, form, known, group, context, more);
    // A series and its first figure point to each other, so its list is empty until the `place` below.
    const { name, meanings, vague, hasUnit, isNamed, isAnswered } = proposal;
    const series = {
      key: `${this.sheetName}!${cellName(label.at)}`,
      where: label.where,
      label: label.text,
      name,
      meanings,
      vague,
      hasUnit,
      isNamed,
      isAnswered,
      figures: [] as Figure[],
      given: label.given ?? NO_FIGURES,
    } as Series;
    this.series.set(seriesId, series);
    return this.place(printed, at, form, series, group, context, more);
  }

  /** A figure whose kind is plain from its words, such as a verdict. */
  addKnown(
    kind: Kind,
    printed: Printed,
    item: Item,
    label: Label,
    home: Home,
    context: string,
    more?: Partial<Figure>,
  ): Figure {
    const meanings = meaningsFor(kind, printed.unit).slice(0, 1);
    const proposal = {
      name: this.proposalFor(label.parts, undefined).name,
      meanings,
      hasUnit: true,
      isNamed: true,
    };
    return this.add(printed, item, 'name', label, proposal, home, context, more);
  }
}
