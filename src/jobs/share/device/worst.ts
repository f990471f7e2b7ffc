/** The search for the worst case, as tables of MAX formulas. */
import { type Combination, FLOAT_SLACK, type RadioRow, routesOf, type Rules, sum } from '../../../engine';
import type { Formula } from '../../../functions/plain';
import { onlyIf } from '../conditions';
import type { Column, Step } from '../working/steps';
import type { WorkingSheet } from '../working/working-sheet';
import { ByCount, countsTo, mostRadios } from './radio-counts';

/** Rows of which at most one transmits at a time. */
export interface Member {
  readonly name: string;
  readonly rows: readonly RadioRow[];
}

export const membersOf = ({ members }: Combination): Member[] =>
  members.map(({ name, bands }) => ({
    name,
    rows: bands.flatMap(({ rows }) => rows).sort((a, b) => a.order - b.order),
  }));

export interface Search {
  readonly caption: string;
  readonly clause: string;
  readonly members: readonly Member[];
  readonly labelOf: (row: RadioRow) => string;
  /** What a row adds to the sum on so many radios. */
  readonly termOf: (row: RadioRow, radios: number) => Formula;
  /** The most radios at once, if there is such a limit. */
  readonly most?: Formula;
  /** True while that limit, or the lack of one, is one that the search can follow. */
  readonly holds?: Formula;
}

/** For each member: what it adds to the worst case, on how many radios, and its row's place in the table, from 1. */
export type Picks = Record<'term' | 'radios' | 'place', Column>;

export interface Worst {
  readonly sum: Formula;
  /** A member that is silent has 0 for all three. */
  readonly picks: () => Picks;
}

export const sumClauseOf = ({ standard }: Rules): string =>
  routesOf(standard).sumRule?.clause ?? standard.name;

/** Where the first value of at least `least` is. INDEX spares Excel an array formula, and SUMPRODUCT LibreOffice. */
export const firstFrom = (range: Formula, least: Formula): Formula =>
  `SUMPRODUCT(MATCH(TRUE,INDEX(${range}>=${least},0),0))`;

/** Where the first value that ties with `best` is. */
export const firstAt = (range: Formula, best: Formula): Formula =>
  firstFrom(range, `${best}*${1 - FLOAT_SLACK}`);

/** Shares a limited number of radios among the members. `bestOn` holds each member's highest term for each count. */
function shareOut(
  sheet: WorkingSheet,
  { caption, clause, members, most }: Search,
  bestOn: ByCount,
): { sum: Formula; fill: (radios: Column, left: Column) => void } {
  const total = sum(members.map(({ rows }) => mostRadios(rows)));
  const table = sheet.steps(
    `${caption}: the highest sum on at most so many radios`,
    countsTo(total, 0),
    clause,
  );
  table.add('Radios', (value) => ({ value }));
  const each = members.map(({ name, rows }, index) => {
    const size = mostRadios(rows);
    const alone = table.add(name, (count) =>
      count === 0
        ? { value: 0 }
        : `MAX(${bestOn.on(1).range(index, index + 1, bestOn.on(Math.min(count, size)))})`,
    );
    return { name, index, size, alone };
  });
  let together = each[0]!.alone;
  const later = each.slice(1).map((member) => {
    const { index, size, alone } = member;
    const before = together;
    const ways = (count: number): Formula[] =>
      countsTo(Math.min(count, size), 0).map((own) => `${before.at(count - own)}+${alone.at(own)}`);
    together = table.add(`The first ${index + 1} together`, (count) => `MAX(${ways(count).join(',')})`);
    return { ...member, before };
  });
  const all = together.range();
  const worst = sheet.step('The highest sum', `INDEX(${all},1+MIN(${most},${total}))`, clause);

  // Back from the last member, each takes the fewest radios that reach the sum, and leaves the rest.
  const fill = (radios: Column, left: Column): void => {
    left.set(members.length - 1, `${firstAt(all, worst)}-1`);
    for (const { name, index, size, alone, before } of later.toReversed()) {
      const here = left.at(index);
      const ways = table
        .add(`Sum if ${name} has these`, (own) =>
          own > size
            ? undefined
            : `IF(${own}>${here},0,INDEX(${before.range()},1+${here}-${own})+${alone.at(own)})`,
        )
        .range(0, size + 1);
      left.set(index - 1, `${here}-${radios.set(index, `${firstAt(ways, `MAX(${ways})`)}-1`)}`);
    }
    radios.set(0, left.at(0));
  };
  return { sum: worst, fill };
}

/** Ties go to fewer radios, then to the earlier row, as in the engine. */
export function worstOf(sheet: WorkingSheet, search: Search): Worst {
  const { caption, clause, members, termOf, most, holds } = search;
  const rows = members.flatMap((member) => member.rows);
  const spans = members.map(({ name, rows: own }, index) => {
    const from = sum(members.slice(0, index).map((earlier) => earlier.rows.length));
    return { name, from, to: from + own.length };
  });

  const options = sheet.steps(`${caption}: what each row adds, on each number of radios`, rows, clause);
  options.add('Row', (row) => ({ value: search.labelOf(row) }));
  const places = options.add('Place in the table', ({ order }) => ({ value: order + 1 }));
  const terms = new ByCount('Term', mostRadios(rows), (header, count) =>
    options.add(header, (row) => (count <= row.radios ? termOf(row, count) : { value: 0 })),
  );
  const hasOneRadio = terms.most === 1;

  const table = sheet.steps(`${caption}: the worst of the rows that are alternatives`, spans, clause);
  table.add('Alternatives', ({ name }) => ({ value: name }));
  const bestOn = new ByCount('Highest', terms.most, (header, count) =>
    table.add(header, ({ from, to }) => {
      const best = `MAX(${terms.on(count).range(from, to)})`;
      return holds && !most ? onlyIf(holds, best) : best;
    }),
  );
  const bestsOf = (index: number): Formula => bestOn.range(index, index + 1);
  const shared = most === undefined ? undefined : shareOut(sheet, search, bestOn);
  const best =
    shared || hasOneRadio ? bestOn.on(1) : table.add('Highest', (_, index) => `MAX(${bestsOf(index)})`);

  const picks = (): Picks => {
    const radios = table.add('Radios used', (_, index): Step => {
      if (shared) return undefined;
      return hasOneRadio ? { value: 1 } : firstAt(bestsOf(index), best.at(index));
    });
    shared?.fill(radios, table.add('Radios left for it'));
    const unlessSilent = (index: number, formula: Formula): Formula =>
      shared ? `IF(${radios.at(index)}=0,0,${formula})` : formula;
    const term = shared
      ? table.add('Its term', (_, index) =>
          unlessSilent(index, `INDEX(${bestsOf(index)},1,${radios.at(index)})`),
        )
      : best;
    const place = table.add('Its row’s place', ({ from, to }, index) => {
      if (to - from === 1) return unlessSilent(index, places.at(from));
      const block = terms.range(from, to);
      const column = hasOneRadio ? block : `INDEX(${block},0,${radios.at(index)})`;
      return unlessSilent(index, `INDEX(${places.range(from, to)},${firstAt(column, term.at(index))})`);
    });
    return { term, radios, place };
  };
  let picked: Picks | undefined;
  return {
    sum: shared?.sum ?? sheet.step('The highest sum', `SUM(${best.range()})`, clause),
    picks: () => (picked ??= picks()),
  };
}
