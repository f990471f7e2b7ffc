/** A whole device under one standard: the route that each row ends with, each combination's sum, and the result. */
import {
  type Combination,
  FLOAT_SLACK,
  isNonEmpty,
  MOBILE_DISTANCE_CM,
  type RadioRow,
  ROUTES,
} from '../../../engine';
import { type Formula, within } from '../../../functions/plain';
import { type Ratings, ratingsOf } from './ratings';
import type { TableCall } from './table-call';
import { type Rated, Taken } from './taken';
import { type Member, membersOf, type Search, sumClauseOf, type Worst, worstOf } from './worst';

export interface Sum extends Worst {
  readonly combination: Combination;
  readonly members: readonly Member[];
}

export interface Judgement {
  readonly ratings: Ratings;
  readonly taken: Taken;
  readonly sums: readonly Sum[];
  /** The highest of the sums. */
  readonly worst: Formula;
  readonly result: Formula;
  /** The standard's whole-device route, and a cell that is true where the device takes it. */
  readonly whole?: { readonly rated: Rated; readonly isTaken: Formula };
}

export const isClearedBy = (result: Formula): Formula => `OR(${result}="PASS",${result}="EXEMPT")`;

/** How many rows are judged by power density. `also` is an array of further tests. */
export const densityRows = ({ name }: Taken, also = '1'): Formula =>
  `SUMPRODUCT((${name.range()}="${ROUTES.density.name}")*${also})`;

function judge(call: TableCall, limited: Pick<Search, 'most' | 'holds'>): Judgement {
  const { sheet, combinations } = call;
  const ratings = ratingsOf(call);
  const { title, byRows, whole, routes, figures, rules } = ratings;

  const search = (what: string, termOf: Search['termOf']): { sums: Sum[]; worst: Formula } => {
    const sums = combinations.map((combination) => {
      const members = membersOf(combination);
      return {
        combination,
        members,
        ...worstOf(sheet, {
          caption: `${title}, ${combination.name}, ${what}`,
          clause: sumClauseOf(rules),
          members,
          labelOf: (row) => figures.labelOf(row),
          termOf,
          ...limited,
        }),
      };
    });
    if (isNonEmpty(sums) && sums.length === 1) return { sums, worst: sums[0].sum };
    const table = sheet.steps(`${title}, ${what}: each combination`, sums);
    table.add('Combination', ({ combination }) => ({ value: combination.name }));
    const each = table.add('Sum', ({ sum }) => sum);
    return { sums, worst: sheet.step('The highest of them', `MAX(${each.range()})`) };
  };
  const shareIn =
    ({ shares }: Pick<Taken, 'shares'>): Search['termOf'] =>
    (row: RadioRow, count) =>
      shares.on(count).at(row.order);

  const own = search('by each row’s own route', shareIn(byRows));
  const hard = routes.some(({ id }) => ROUTES[id].isExemption)
    ? search(
        'without the exempt rows',
        (row, count) => `(1-${byRows.isExempting.at(row.order)})*${shareIn(byRows)(row, count)}`,
      )
    : own;
  const cleared = `IF(SUM(${byRows.isExempting.range()})>0,"EXEMPT","PASS")`;
  const isCleared = `AND(${within(own.worst)},MIN(${byRows.number.range()})>0)`;
  const result = sheet.step(
    'Result by each row’s own route',
    `IF(${within(hard.worst)},IF(${isCleared},${cleared},"EVALUATION REQUIRED"),"FAIL")`,
    sumClauseOf(rules),
  );
  if (!whole) return { ratings, taken: byRows, ...own, result };

  const name = ROUTES[whole.id].name;
  const asWhole = search(`by the route "${name}"`, shareIn(whole));
  const far = sheet.step(
    `Rows that power density judges from ${MOBILE_DISTANCE_CM} cm`,
    densityRows(byRows, `(${ratings.cm.range()}>=${MOBILE_DISTANCE_CM})`),
  );
  const tests = [
    { label: 'Some row is nearer, or exempt', test: `${far}<${figures.rows.length}` },
    { label: 'No far row fails', test: `NOT(AND(${result}="FAIL",${far}>0))` },
    ...asWhole.sums.map(({ combination, sum, picks }) => ({
      label: combination.name,
      test: `IF(SUM(${picks().radios.range()})=1,${within(sum)},${sum}*${1 + FLOAT_SLACK}<1)`,
    })),
    { label: 'It does better', test: `OR(NOT(${isClearedBy(result)}),${asWhole.worst}<${own.worst})` },
  ];
  const table = sheet.steps(
    `${title}: the tests for the route "${name}", which every row takes or none does`,
    tests,
    sumClauseOf(rules),
  );
  table.add('Test', ({ label }) => ({ value: label }));
  const isWhole = sheet.step('Are they all met?', `AND(${table.add('Is met', ({ test }) => test).range()})`);
  const isTaken = figures.rows.every(({ isImplant }) => isImplant)
    ? sheet.step('Or it is over, and an implant has no other', `OR(${isWhole},NOT(${within(asWhole.worst)}))`)
    : isWhole;
  const taken = new Taken(
    figures,
    `${title}: the route that each row ends with`,
    [...routes, whole],
    () =>
      ({ order }) =>
        `IF(${isTaken},${routes.length + 1},${byRows.number.at(order)})`,
  );
  return {
    ratings,
    taken,
    whole: { rated: whole, isTaken },
    ...search('as judged', shareIn(taken)),
    result: `IF(${isWhole},"EXEMPT",${result})`,
  };
}

/** Calls with the same arguments share their steps. */
export function judgementOf(call: TableCall): Judgement {
  const limited = call.radioLimit();
  ratingsOf(call);
  return call.sheet.once(`judgement ${call.settings().key} ${JSON.stringify(limited)}`, () =>
    judge(call, limited),
  );
}
