/** Divides loose lines into blocks, each of one radio. */
import { isOutcome } from '../../input/vocabulary/kinds';
import type { Position } from '../../sheet/address';
import type { Collector, Home } from './collector';
import { type Figure, type Group, isKind, kindOf } from './figure';
import type { Proposal } from './proposal';

/** A longer block is split, which bounds the search. */
const MAX_FIGURES_IN_A_BLOCK = 300;

function endsWorking({ series }: Figure): boolean {
  const kind = kindOf(series);
  return kind ? isOutcome(kind) : series.vague === 'result';
}

/** "WLAN output power" and "BT output power" differ only in whose they are. */
function areNamedAlike(a: string, b: string): boolean {
  const [first, second] = [a.split(' '), b.split(' ')];
  return [-2, 1].some((from) => first.slice(from).join() === second.slice(from).join());
}

const isSameInput = ({ series, form }: Figure, proposal: Proposal): boolean =>
  form !== 'name' &&
  kindOf(series) === kindOf(proposal) &&
  series.meanings[0]?.unit === proposal.meanings[0]?.unit &&
  (isKind(series, 'frequency') || areNamedAlike(series.name, proposal.name));

export class Blocks {
  /** The row after the last gap, or that of the last heading. */
  sectionRow = 0;
  private block: Group | undefined;

  constructor(private readonly collector: Collector) {}

  close(): void {
    this.block = undefined;
  }

  /** A block that later figures do not join. */
  apart(corner: Position): Group {
    return this.collector.addGroup(this.collector.addTable('labels and values', corner));
  }

  /** Where an input comes again after a result or a gap: the last row that is sure to be the earlier radio's. */
  private endBefore(row: number, proposal: Proposal): number | undefined {
    if (!proposal.isNamed || !isKind(proposal, 'frequency', 'power', 'eirp', 'gain')) return undefined;
    const figures = this.block?.figures ?? [];
    const index = figures.findIndex((figure) => isSameInput(figure, proposal));
    const earlier = figures[index];
    if (!earlier || earlier.position.row >= row) return undefined;
    const result = figures.slice(index + 1).findLast(endsWorking);
    if (result) return result.position.row;
    const isInNewSection = earlier.series.name === proposal.name && this.sectionRow > earlier.position.row;
    return isInNewSection ? earlier.position.row : undefined;
  }

  /** The present block, unless the figure begins the next radio's. */
  homeOf(position: Position): Home {
    return (proposal) => {
      const { block } = this;
      const endRow = this.endBefore(position.row, proposal);
      if (block && endRow === undefined && block.figures.length < MAX_FIGURES_IN_A_BLOCK) return block;
      this.block = this.apart(position);
      if (block && endRow !== undefined) {
        const from = block.figures.findIndex(
          ({ position: { row } }) => row > endRow && row >= this.sectionRow,
        );
        if (from >= 0) this.collector.move(block.figures.splice(from), this.block);
      }
      return this.block;
    };
  }

  /** For what a line only implies, such as a band, which begins no radio. */
  present(position: Position): Home {
    return () => (this.block ??= this.apart(position));
  }
}
