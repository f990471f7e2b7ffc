/** The figures that one figure may have been worked out from, each with a cost for how far away it stands. */
import { isLevelKind, type Kind, KINDS } from '../../../input/vocabulary/kinds';
import { DOUBT } from '../../../input/vocabulary/meanings';
import type { SheetFigures } from '../../../reading/figures';
import {
  type Figure,
  type Group,
  isBlock,
  kindOf,
  mayBe,
  type Series,
  type Table,
} from '../../../reading/figures/figure';
import { cellName } from '../../../sheet/address';
import { COST } from '../weights';
import { isWorstCaseRow } from './summaries';

export interface Candidate {
  readonly figure: Figure;
  readonly cost: number;
  readonly isBorrowed?: boolean;
  readonly caveat?: string;
}

/** These bound the search, whatever the size of the sheet. */
const MAX = {
  own: 8,
  borrowed: 6,
  fromAColumn: 12,
  scanned: 60,
  repeated: 200,
  pooled: 500,
  joinedTables: 20,
};

/** A total takes these from the row above it. */
const SHARED_BY_A_TOTAL: readonly Kind[] = ['distance', 'frequency', 'limit', 'fieldLimit', 'reflection'];

/** What a row is known by in another table, the surest first: its mode and its frequency, or either. */
function keysOf({ words, figures }: Group): string[] {
  const mode = words.slice(0, 2).join(' ');
  const frequency =
    figures.find(({ series, form }) => form !== 'name' && kindOf(series) === 'frequency')?.value ?? '';
  return [`${mode}|${frequency}`, `${mode}|`, `|${frequency}`].filter((key) => key !== '|');
}

/** A blank in a row of worst cases is not the last row's figure, unless the row is worked out from a power of its own. */
const mayCarry = (group: Group, kind: Kind): boolean =>
  !isWorstCaseRow(group) ||
  (!isLevelKind(kind) && group.figures.some(({ series }) => kindOf(series) === 'power'));

/** What stands before a figure is likelier to be its input than what stands after. */
const farness = (from: Figure, to: Figure): number =>
  to.order < from.order ? from.order - to.order : 4 * (to.order - from.order) + 1e9;

const doubtOf = ({ series }: Figure): number => series.meanings[0]?.doubt ?? DOUBT.possible;

function isColumnOf(series: Series, kind: Kind): boolean {
  const { form } = series.figures[0];
  return mayBe(series, kind, DOUBT.named) && form !== 'name' && form !== 'prose';
}

export class Scope {
  private readonly pools = new Map<Kind, Figure[]>();
  private readonly columns = new Map<Table, Map<Kind, boolean>>();
  private readonly rowsByKey = new Map<Table, Map<string, Group>>();

  constructor(private readonly found: SheetFigures) {}

  /** Every figure of a kind that others may borrow, in reading order. Of a long column only a few are kept. */
  private pool(kind: Kind): Figure[] {
    let pool = this.pools.get(kind);
    if (!pool) {
      pool = this.found.series
        .filter((series) => mayBe(series, kind))
        .flatMap(({ figures }) => {
          if (isBlock(figures[0].group)) return figures;
          const distinct = [
            ...new Map(figures.slice(0, MAX.pooled).map((figure) => [figure.value, figure])).values(),
          ];
          return distinct.sort((a, b) => b.value - a.value).slice(0, MAX.fromAColumn);
        })
        .filter(({ form }) => form !== 'blank')
        .sort((a, b) => a.order - b.order);
      this.pools.set(kind, pool);
    }
    return pool;
  }

  private hasColumn(table: Table, kind: Kind): boolean {
    let known = this.columns.get(table);
    if (!known) this.columns.set(table, (known = new Map<Kind, boolean>()));
    let has = known.get(kind);
    if (has === undefined) known.set(kind, (has = table.series.some((series) => isColumnOf(series, kind))));
    return has;
  }

  /** The first row that has each key. */
  private rowsOf(table: Table): Map<string, Group> {
    const known = this.rowsByKey.get(table);
    if (known) return known;
    const entries = table.groups.flatMap((row) => keysOf(row).map((key) => [key, row] as const));
    const rows = new Map(entries.reverse());
    this.rowsByKey.set(table, rows);
    return rows;
  }

  /** The rows of other tables that have this row's mode and frequency. */
  private joinedTo(group: Group): Group[] {
    const keys = keysOf(group);
    const others = this.found.tables
      .filter((table) => table !== group.table && table.shape !== 'labels and values')
      .slice(0, MAX.joinedTables);
    return others.flatMap((table) => {
      const rows = this.rowsOf(table);
      return keys.flatMap((key) => rows.get(key) ?? []).slice(0, 1);
    });
  }

  private own(target: Figure, group: Group, kind: Kind): Candidate[] {
    const isOfKind = ({ series }: Figure): boolean => mayBe(series, kind, DOUBT.possible);
    const given = target.series.given.filter(({ series }) => mayBe(series, kind));
    if (given.length > 0) return given.map((figure) => ({ figure, cost: -doubtOf(figure) }));
    let own = group.figures.filter(
      (figure) =>
        figure !== target &&
        isOfKind(figure) &&
        (mayBe(figure.series, kind, DOUBT.unlikely) || figure.order < target.order),
    );
    // A frequency that is typed outranks the one that a name stands for.
    if (
      kind === 'frequency' &&
      own.some((figure) => !figure.isNominal && mayBe(figure.series, kind) && figure.form !== 'prose')
    )
      own = own.filter(({ isNominal }) => !isNominal);
    if (own.length > 1)
      own.sort((a, b) => doubtOf(a) - doubtOf(b) || farness(target, a) - farness(target, b));
    const candidates: Candidate[] = own
      .slice(0, MAX.own)
      .map((figure, rank) => ({ figure, cost: rank * COST.nextNearest }));
    for (const { figure, isMerged } of group.carried)
      if (
        figure !== target &&
        mayBe(figure.series, kind, DOUBT.unlikely) &&
        (isMerged || mayCarry(group, kind))
      )
        candidates.push({ figure, cost: 0, isBorrowed: !isMerged });
    if (group.isTotal && candidates.length === 0 && SHARED_BY_A_TOTAL.includes(kind)) {
      const above = group.table.groups[group.table.groups.indexOf(group) - 1];
      return above
        ? this.own(target, above, kind).map((one) => ({
            ...one,
            cost: one.cost + COST.borrowed,
            isBorrowed: true,
          }))
        : [];
    }
    return candidates;
  }

  private borrowed(target: Figure, group: Group, kind: Kind, mayTakeRows: boolean): Candidate[] {
    const pool = this.pool(kind);
    if (pool.length === 0) return [];
    let [low, high] = [0, pool.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (pool[middle]!.order < target.order) low = middle + 1;
      else high = middle;
    }
    const near = pool
      .slice(Math.max(low - MAX.scanned, 0), low + MAX.scanned)
      .filter((figure) => figure.group.table !== group.table);
    const loose = near
      .filter((figure) => isBlock(figure.group))
      .sort((a, b) => farness(target, a) - farness(target, b));
    const typed = loose.filter(
      (figure, index) =>
        loose.findIndex(({ value, high }) => value === figure.value && high === figure.high) === index,
    );
    const candidates: Candidate[] = typed.slice(0, MAX.borrowed).map((figure, rank) => {
      const nearer = typed
        .slice(0, rank)
        .find(
          (other) =>
            other.series === figure.series &&
            other.form !== 'name' &&
            other.position.row !== figure.position.row,
        );
      return {
        figure,
        cost: COST.borrowed + rank * COST.nextNearest,
        isBorrowed: true,
        caveat:
          nearer &&
          `it takes ${cellName(figure.position)}, though ${cellName(nearer.position)} stands nearer`,
      };
    });
    const inRows = near.filter((figure) => !isBlock(figure.group));
    if (inRows.length === 0) return candidates;
    const joined = isBlock(group) ? [] : this.joinedTo(group).flatMap((row) => this.own(target, row, kind));
    if (joined.length > 0 || !mayTakeRows)
      return [...joined.map((one) => ({ ...one, isBorrowed: true })), ...candidates];
    // A line under a table speaks of its worst row.
    const nearest = inRows.reduce((a, b) => (farness(target, b) < farness(target, a) ? b : a)).group.table;
    const rows = inRows.sort(
      (a, b) =>
        Number(b.group.table === nearest) - Number(a.group.table === nearest) ||
        b.series.figures[0].order - a.series.figures[0].order ||
        b.value - a.value,
    );
    return candidates.concat(
      rows.slice(0, MAX.fromAColumn).map((figure, rank) => ({
        figure,
        cost: 2 * COST.borrowed + rank * COST.nextNearest,
        isBorrowed: true,
      })),
    );
  }

  /** The figures of a kind in other tables, which a summary may repeat. */
  elsewhere({ group }: Figure, kind: Kind): Figure[] {
    return this.found.series
      .filter((series) => mayBe(series, kind))
      .flatMap(({ figures }) => figures.slice(0, MAX.repeated))
      .filter((figure) => figure.group.table !== group.table);
  }

  /** With `isWide`, all that might excuse a figure before it is called wrong. */
  candidates(target: Figure, group: Group, kind: Kind, wanted: Kind, isWide: boolean): Candidate[] {
    const own = this.own(target, group, kind);
    const hasOwn = own.some(({ figure }) => mayBe(figure.series, kind) && !figure.isNominal);
    const isBound = own.some(({ figure }) => target.series.given.includes(figure));
    // With no label, a figure borrows only the distance and the frequency, which a sheet states once for all.
    const mayBorrow = kindOf(target.series) !== undefined || kind === 'distance' || kind === 'frequency';
    const isInItsTable = !isBlock(group) && (hasOwn || this.hasColumn(group.table, kind));
    if (!isWide && (isBound || !mayBorrow || isInItsTable)) return own;
    // A figure that may be an input is not worked out from the rows of some other table.
    const isInput = !KINDS[wanted].isResult;
    const isSingle = group.table.groups.length === 1;
    if (isLevelKind(kind) && !isWide && isInput && !isSingle)
      return own.concat(
        this.borrowed(target, group, kind, false).filter(
          ({ figure }) => !isBlock(figure.group) && figure.group.words[0] === group.words[0],
        ),
      );
    const borrowed = this.borrowed(
      target,
      group,
      kind,
      isWide || !isLevelKind(kind) || (isSingle && !isInput),
    );
    return own.concat(
      hasOwn ? borrowed.map((one) => ({ ...one, cost: one.cost + COST.unlikely })) : borrowed,
    );
  }
}
