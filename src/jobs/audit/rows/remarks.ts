/** What sets one row apart from those of its column that follow. Any of it may be why its figure differs. */
import { toDb } from '../../../engine';
import { isNumberedName, type Mention, mentionsIn } from '../../../input/account/mentions';
import type { Meaning } from '../../../input/vocabulary/meanings';
import { findMeasure, MEASURES } from '../../../input/vocabulary/measures';
import { says, wordsIn } from '../../../input/vocabulary/words';
import { type Figure, isBlock, kindOf } from '../../../reading/figures/figure';
import type { Item } from '../../../reading/figures/items';
import { type Position, sameCell } from '../../../sheet/address';
import { agrees, shownOf } from '../readings/fit';
import { isInQuestion } from '../readings/leaves';
import type { Prover } from '../readings/prover';
import { shifted } from '../slips';
import { marksIn, type RowCells, type Text } from './cells';

/** A row is held against so many others, and so many of the sheet's notes are searched for it. */
const MAX = { peers: 30, notes: 200 };
/** Words in the name of a mode that may also say how much it sends. */
const MAY_COUNT = /peak|total|combined|sum|worst|mimo|bf|beamform|cdd|stbc|chain|slot/;

const wordsOf = (text: string): string[] => wordsIn(text.replace(/\d+/g, ' ')).split(' ').filter(Boolean);
const onlyNames = (word: string): boolean =>
  says(word, 'modulation', 'technologies', 'channel') && !MAY_COUNT.test(word);

/** What a figure in a note would add to a power, or take from it. */
const levelOf = ({ value, unit, counts }: Mention): number =>
  unit === MEASURES.dB ? value : unit === MEASURES.percent ? toDb(value / 100) : counts ? toDb(value) : 0;

interface Peers {
  readonly words: ReadonlySet<string>;
  /** Where along their rows they have anything. */
  readonly filled: ReadonlySet<number>;
}

export class Remarks {
  private readonly peers = new Map<Figure['series'], Peers>();
  private readonly notes: readonly Text[];

  constructor(
    private readonly prover: Prover,
    private readonly cells: RowCells,
    private readonly isAccounted: (figure: Figure) => boolean,
  ) {
    const { texts, tables } = prover.found;
    const isSentence = ({ row, text }: Item): boolean =>
      text.includes(' ') &&
      !tables.some(
        ({ shape, area }) => shape !== 'labels and values' && row >= area.top && row <= area.bottom,
      );
    this.notes = texts
      .slice(0, MAX.notes)
      .filter(isSentence)
      .map(({ row, column, text }) => ({ position: { row, column }, text }));
  }

  private along({ group }: Figure, { row, column }: Position): number {
    return group.table.shape === 'a column per mode' ? row : column;
  }

  private peersOf(figure: Figure): Peers {
    const known = this.peers.get(figure.series);
    if (known) return known;
    const isFollowing = ({ group }: Figure): boolean =>
      !group.figures.some((other) => isInQuestion(this.prover.settled.get(other)));
    const following = figure.series.figures.filter(isFollowing);
    const cells = following
      .slice(0, MAX.peers)
      .flatMap(({ group, position }) => this.cells.filled(group, position));
    const peers = {
      words: new Set(cells.flatMap(({ text, isNumber }) => (isNumber ? [] : wordsOf(text)))),
      filled: new Set(cells.map(({ position }) => this.along(figure, position))),
    };
    this.peers.set(figure.series, peers);
    return peers;
  }

  /** In its own cells: a word, a mark or a whole cell that the rows which follow do not have. */
  private inRow(figure: Figure): Text | undefined {
    const { group, position: at } = figure;
    const peers = this.peersOf(figure);
    const cells = this.cells.filled(group, at);
    return cells.find(({ position, text, isNumber }, index) => {
      const own = group.figures.filter((other) => sameCell(other.position, position));
      // The words before a line's figure are its label.
      if (isBlock(group) && position.column <= at.column) return false;
      if (own.some(({ series }) => kindOf(series) === 'verdict') && !/[(,;]/.test(text)) return false;
      const isRead = own.some(({ form, series }) => form !== 'prose' && form !== 'name' && kindOf(series));
      const isAlone = peers.filled.size > 0 && !peers.filled.has(this.along(figure, position));
      if (!isBlock(group) && isAlone && !own.some((one) => one === figure || this.isAccounted(one)))
        return true;
      if (isNumber || isNumberedName(text)) return false;
      if (marksIn(text).length > 0 && !isBlock(group)) return true;
      if (isRead || findMeasure(text.replace(/[()[\]]/g, ''))) return false;
      // With no row to hold it against, its first text is its name.
      const isName =
        index === cells.findIndex((cell) => !cell.isNumber) &&
        peers.filled.size === 0 &&
        !/[(,;+]/.test(text);
      return !isName && wordsOf(text).some((word) => !peers.words.has(word) && !onlyNames(word));
    });
  }

  /** A note elsewhere that names the row, or has a figure that would explain it. */
  private inNotes(figure: Figure, explains: (db: number) => boolean): Text | undefined {
    const { group, series } = figure;
    const frequency = group.figures.find((one) => kindOf(one.series) === 'frequency' && !one.isNominal);
    const names = [group.words[0], frequency?.value].flatMap((name) =>
      name ? ` ${wordsIn(String(name))} ` : [],
    );
    const isNamed = (text: string): boolean =>
      series.figures.length > 1 &&
      !isBlock(group) &&
      names.some((name) => ` ${wordsIn(text)} `.includes(name));
    const isExplained = (text: string): boolean =>
      mentionsIn(text)
        .map(levelOf)
        .some((db) => db !== 0 && (explains(db) || explains(-db)));
    return this.notes.find(({ text }) => isNamed(text) || isExplained(text));
  }

  /** `value` is what its reading gives, for a figure that is a number. */
  on(figure: Figure, reading?: { readonly meaning: Meaning; readonly value: number }): Text | undefined {
    const explains = (db: number): boolean =>
      reading !== undefined &&
      agrees(shownOf(figure, reading.meaning), shifted(reading.meaning, reading.value, db));
    return (
      this.cells.commentsOn(figure.group, figure.position)[0] ??
      this.inRow(figure) ??
      this.inNotes(figure, explains)
    );
  }
}
