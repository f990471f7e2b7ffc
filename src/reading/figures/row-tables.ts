/** Tables with a row for each mode. */
import { lastOf, sum } from '../../engine';
import { isOutcome, isPower, type Kind, KINDS } from '../../input/vocabulary/kinds';
import { DOUBT } from '../../input/vocabulary/meanings';
import { type Measure, MEASURES } from '../../input/vocabulary/measures';
import { areaAt, columnName, enclosing } from '../../sheet/address';
import type { Cells } from './cells';
import type { Collector, Label } from './collector';
import { type Figure, type Group, isKind, kindOf, type Printed, type Series, type Table } from './figure';
import { type Header, headerParts, headerText } from './headers';
import { isDash, isFigure, isValue, isWords, type Item, type Items, type Line } from './items';
import { lineLabelOf } from './layout';
import type { Proposal } from './proposal';

const TOTAL =
  /^(grand |worst.case |the )?(totals?|sum|combined|aggregate|simultaneous|cumulative|overall|gesamt|σ|∑)|composite|合计|\b(total|sum|together|combined)$/i;
/** A blank in such a column changes nothing now, but what is typed there later must count. */
const WHEN_BLANK: Partial<Record<Kind, number>> = { radios: 1, chains: 1, tolerance: 0 };

interface Column {
  readonly label: Label;
  readonly proposal: Proposal;
  /** The series of its plain numbers. */
  plain?: Series;
  /** The figures of its last filled cell. */
  last?: readonly Figure[];
  lastWords?: string;
  /** The rows before its first figure. */
  readonly waiting: Group[];
}

/** An input or a limit may be typed once for several rows. A result is its own row's. */
function servesOtherRows({ series }: Figure): boolean {
  const kind = kindOf(series);
  return kind !== undefined && !isOutcome(kind);
}

const startsAsTotal = (line: Line): boolean => TOTAL.test(line[0].text);

/** A row may say "power" of the figure in a column of EIRPs. */
const areKin = (a: Kind, b: Kind): boolean => a === b || (isPower(a) && isPower(b));

/** Whether a figure is the sum of a column that has no total. */
const isSenselessSum = ({ value, step }: Printed, series: Series): boolean =>
  isKind(series, 'frequency', 'limit', 'distance') &&
  series.figures.length > 1 &&
  Math.abs(sum(series.figures.map((figure) => figure.value)) - value) <= step;

export class RowTable {
  private readonly table: Table;
  private readonly columns = new Map<number, Column>();
  private readonly hasFrequency: boolean;
  private widest = 0;

  /** `addHeaderFigures` takes the figures that stand in a header, such as "at 20 cm". */
  constructor(
    private readonly items: Items,
    private readonly collector: Collector,
    private readonly cells: Cells,
    headers: readonly Header[],
    private readonly corner: Item,
    title: string | undefined,
    addHeaderFigures: (header: Header) => readonly Figure[],
  ) {
    this.table = Object.assign(collector.addTable('a row per mode', corner), { title });
    for (const header of headers) {
      // The body of a grid may be named only by its title.
      const parts = [
        ...headerParts(header),
        ...(title &&
        header.cells.some(isFigure) &&
        KINDS[kindOf(collector.proposalFor([title])) ?? 'power'].isResult
          ? [title]
          : []),
      ];
      this.addColumn(
        header.column,
        lastOf(header.cells).row,
        headerText(header),
        parts,
        addHeaderFigures(header),
      );
    }
    this.hasFrequency = [...this.columns.values()].some(({ proposal }) => kindOf(proposal) === 'frequency');
  }

  private addColumn(
    column: number,
    row: number,
    text: string,
    parts: readonly string[],
    given?: readonly Figure[],
  ): Column {
    const label = {
      id: `${this.corner.row} ${column}`,
      text,
      parts,
      at: { row, column },
      where: `column ${columnName(column)}`,
      given,
    };
    const made = { label, proposal: this.collector.proposalFor(parts), waiting: [] };
    this.columns.set(column, made);
    return made;
  }

  /** Whether a later row is one more of this table's, not a line of its own such as "Distance (cm) | 20". */
  takes(line: Line, afterGap: boolean): boolean {
    const values = line.filter(isValue);
    const column = values[0] && this.columns.get(values[0].column);
    if (values.length === 0) return !afterGap && line.length > 2 && line.some(isDash);
    if (values.length >= this.widest && values.length > 2) return true;
    // Frequencies and gains have no total, so such a figure only stands beside its label.
    if (startsAsTotal(line) && values.length < 3 && column && isKind(column.proposal, 'frequency', 'gain'))
      return false;
    const label = lineLabelOf(line, this.collector);
    if (!label) return startsAsTotal(line) || !afterGap || 2 * values.length > this.widest;
    const kind = kindOf(label);
    const isOfColumn = column?.proposal.meanings.some(
      (meaning) => meaning.doubt < DOUBT.possible && (!kind || areKin(kind, meaning.kind)),
    );
    if (startsAsTotal(line) && isOfColumn && !label.hasUnit) return true;
    return !label.isMarked && !afterGap && (isOfColumn === true || 2 * values.length > this.widest);
  }

  private isTotal(line: Line): boolean {
    const has = (...kinds: Kind[]): boolean =>
      line.some((item) => {
        const column = this.columns.get(item.column);
        return column && isFigure(item) && isKind(column.proposal, ...kinds);
      });
    const names = line
      .filter(isWords)
      .slice(0, 2)
      .map(({ text }) => text);
    if (this.table.groups.length === 0) return false;
    if (names.some((text) => TOTAL.test(text))) return !has(this.hasFrequency ? 'frequency' : 'gain');
    return (
      names.some((text) => text.includes('+')) &&
      !has('frequency', 'power', 'gain', 'eirp', 'erp') &&
      this.table.groups.some(({ figures }) => figures.length > line.filter(isFigure).length + 1)
    );
  }

  private addWords(item: Item, { label, proposal }: Column, group: Group): void {
    const home = (): Group => group;
    if (this.cells.addAnswer(item, label, home, '')) return;
    group.words.push(item.text);
    const holdsFigures = proposal.isNamed && kindOf(proposal) !== 'frequency';
    const mentions = item.mentions.filter(
      ({ unit, worked }) =>
        worked ?? (unit && unit.dimension !== 'frequency' && (holdsFigures || unit.dimension !== 'distance')),
    );
    if (mentions.length > 0)
      this.cells.addFigures(item, holdsFigures ? label : { ...label, parts: [] }, home, '', mentions);
    if (!this.hasFrequency || kindOf(proposal) === 'frequency')
      this.cells.addBands(item, { ...label, parts: [] }, home);
  }

  /** From the next cell; or, for a bare "Value" or "Limit", from the row's Unit column. */
  private unitOf(item: Item, line: Line, index: number, { proposal }: Column): Measure | undefined {
    const next = line[index + 1];
    if (next?.column === item.column + 1 && next.unit) return next.unit;
    if (!proposal.vague || /ratio|sum/.test(proposal.name)) return undefined;
    return line.find(
      ({ unit, column }) => unit && /^units?$/.test(this.columns.get(column)?.proposal.name ?? ''),
    )?.unit;
  }

  private addItem(item: Item, line: Line, index: number, column: Column, group: Group): void {
    const { collector } = this;
    if (item.kind === 'unreadable') collector.addProblem(item, column.proposal);
    // Under Gain, "3 / 4.5" is one for each band, and no fraction.
    else if (item.number?.unit === MEASURES.fraction && kindOf(column.proposal) === 'gain')
      collector.problems.push({ position: item, reason: `"${item.text}" is more than one gain.` });
    else if (isWords(item)) this.addWords(item, column, group);
    else if (isFigure(item)) {
      const unit = this.unitOf(item, line, index, column);
      const isPlain = item.text === '' && !unit && !item.number?.unit && !group.isTotal;
      if (isPlain && item.number && column.plain)
        collector.place(item.number, item, 'number', column.plain, group, '');
      else {
        // A column with no header may have its label in the row, as in "Rff = | 92.3 | m".
        const before = line[index - 1];
        const isLabelledInRow = column.label.text === '' && before && isWords(before);
        const parts = isLabelledInRow ? [before.text] : column.label.parts;
        const [figure] = this.cells.addFigures(item, { ...column.label, parts, unit }, () => group, '');
        if (isPlain && !isLabelledInRow) column.plain = figure?.series;
      }
    }
  }

  /** A blank takes what stands above it, as it would under a merge. */
  private fillBlank(at: number, column: Column, row: number, group: Group): void {
    const isMerged = (this.items.mergeAt({ row, column: at })?.top ?? row) < row;
    const kind = kindOf(column.proposal);
    if (column.lastWords) group.words.push(column.lastWords);
    const value = kind && WHEN_BLANK[kind];
    if (kind && value !== undefined && !isMerged) {
      const item = { kind: 'dash', text: '', mentions: [], row, column: at } as const;
      const printed = { value, step: 0, unit: kind === 'tolerance' ? MEASURES.dB : undefined };
      this.collector.addKnown(
        kind,
        printed,
        item,
        { ...column.label, id: `blank ${column.label.id}` },
        () => group,
        '',
        { form: 'blank' },
      );
    }
    if (!column.last) column.waiting.push(group);
    for (const figure of column.last ?? [])
      if (isMerged || servesOtherRows(figure)) group.carried.push({ figure, isMerged });
  }

  /** AutoSum across a whole row adds up even the frequencies or the limits, and gives no figure that means anything. */
  private sumsEveryColumn(line: Line): boolean {
    if (!startsAsTotal(line) || this.table.groups.length < 2) return false;
    return line.some(({ column, number }) => {
      const series = this.columns.get(column)?.plain;
      return series && number && isSenselessSum(number, series);
    });
  }

  addRow(line: Line): void {
    if (this.sumsEveryColumn(line)) {
      const area = enclosing(areaAt(line[0]), areaAt(lastOf(line)));
      this.collector.leftOut.push({ area, reason: 'it adds up every column, even those that have no total' });
      return;
    }
    const group = this.collector.addGroup(this.table, this.isTotal(line));
    line.forEach((item, index) => {
      const column = this.columns.get(item.column) ?? this.addColumn(item.column, this.corner.row, '', []);
      const before = group.figures.length;
      this.addItem(item, line, index, column, group);
      if (group.isTotal) return;
      column.last = group.figures.slice(before);
      column.lastWords = isWords(item) && group.words.at(-1) === item.text ? item.text : undefined;
      // A merged cell's figure may be printed half way down.
      for (const above of column.waiting.splice(0))
        if (column.last[0] && servesOtherRows(column.last[0]))
          above.carried.push(...column.last.map((figure) => ({ figure, isMerged: false })));
    });
    if (!group.isTotal && line.length < this.columns.size)
      for (const [at, column] of this.columns)
        if (!line.some((item) => item.column === at)) this.fillBlank(at, column, line[0].row, group);
    this.widest = Math.max(this.widest, line.filter(isFigure).length);
  }
}
