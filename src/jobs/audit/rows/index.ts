/** The account of a result's own row. Nothing on it is ignored because we do not know it. */
import { quote } from '../../../input/cell';
import { isLimit, type Kind } from '../../../input/vocabulary/kinds';
import type { Figure } from '../../../reading/figures/figure';
import { cellName } from '../../../sheet/address';
import type { Reading } from '../readings/leaves';
import type { Prover } from '../readings/prover';
import { isPowerLeaf, lineageOf, type Term } from '../readings/term';
import { RowCells, type Text } from './cells';
import { Remarks } from './remarks';
import { type Unread, UnreadFigures } from './unread';

/** Less than this is lost in rounding. */
const LEAST_DB = 0.05;

/** Such as 'D3 ("Booster (dB)")'. */
export const cite = ({ position, text }: Text): string =>
  `${cellName(position)}${text ? ` (${quote(text)})` : ''}`;

export class Rows {
  private readonly unread: UnreadFigures;
  private readonly remarks: Remarks;

  constructor(private readonly prover: Prover) {
    const cells = new RowCells(prover.found);
    this.unread = new UnreadFigures(prover, cells);
    this.remarks = new Remarks(prover, cells, (figure) => this.unread.isAccounted(figure));
  }

  /** The figures of its row that a reading leaves out, and that could raise what it gives. */
  leftOutBy(figure: Figure, kind: Kind, term: Term): Unread[] {
    if (kind === 'power' || isLimit(kind)) return [];
    const lineage = lineageOf(term);
    if (!lineage.some(isPowerLeaf)) return [];
    const unread = this.unread.behind(figure, lineage);
    if (unread.length === 0) return unread;
    const isAnswered = lineage.some((leaf) => this.prover.isAccepted(leaf.figure));
    return unread.filter(({ addsDb, isDistance }) => addsDb > LEAST_DB && (isDistance || !isAnswered));
  }

  /** A correction that lowers exposure needs every figure on its row accounted for. */
  idleBeside(figure: Figure, kind: Kind): Text | undefined {
    return isLimit(kind) ? undefined : this.unread.idleBeside(figure);
  }

  /** What stands on its row that we cannot account for, and that may be why it does not follow. */
  unexplainedBeside(figure: Figure, term: Term, reading?: Reading): Text | undefined {
    return (
      this.unread.behind(figure, lineageOf(term))[0] ??
      this.remarks.on(figure, reading && { meaning: reading.meaning, value: term.value })
    );
  }
}
