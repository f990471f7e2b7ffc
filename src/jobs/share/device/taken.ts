/** The route that each row takes, among those that it was rated by. */
import { type RadioRow, type RouteId, ROUTES } from '../../../engine';
import { NO_ROUTE } from '../../../functions/exposure/tables';
import type { Formula, PlainLimit } from '../../../functions/plain';
import type { PlainForm } from '../../../functions/routes/route';
import type { Column, Steps } from '../working/steps';
import type { Figures } from './figures';
import { ByCount, mostRadios } from './radio-counts';

/** What a route holds one row to. */
export interface Covered {
  readonly unit: string;
  /** The limit's own formulas, to show in a result. */
  readonly law: PlainLimit;
}

/** One route's columns. A row that it does not apply to has no value, ratio or share. */
export interface Rated {
  readonly id: RouteId;
  readonly form: PlainForm;
  /** The rows that it reaches at some distance. */
  readonly covered: ReadonlyMap<RadioRow, Covered>;
  readonly applies: Column;
  readonly frequency: Column;
  readonly limit: Column;
  readonly ratio: Column;
  readonly values: ByCount;
  readonly shares: ByCount;
}

/** The route that each row takes, by its number from 1, or 0 for none; and that route's columns, as they are asked for. */
export class Taken {
  readonly number: Column;
  private readonly table: Steps<RadioRow>;
  private readonly made = new Map<string, Column>();

  constructor(
    figures: Figures,
    caption: string,
    private readonly routes: readonly Rated[],
    numberOf: (table: Steps<RadioRow>) => (row: RadioRow) => Formula,
  ) {
    const legend = routes.map(({ id }, index) => `${index + 1} ${ROUTES[id].name}`).join(', ');
    this.table = figures.steps(caption, `Routes: ${legend || 'none'}`);
    this.number = this.table.add('Route number', numberOf(this.table));
  }

  column(
    header: string,
    of: (rated: Rated, row: RadioRow, covered: Covered) => Formula,
    none: (row: RadioRow) => Formula = () => '""',
  ): Column {
    const chosenFor = (row: RadioRow): Formula => {
      const byRoute = this.routes.map((rated) => {
        const covered = rated.covered.get(row);
        return covered ? of(rated, row, covered) : none(row);
      });
      return `CHOOSE(1+${this.number.at(row.order)},${[none(row), ...byRoute].join(',')})`;
    };
    const column = this.made.get(header) ?? this.table.add(header, chosenFor);
    this.made.set(header, column);
    return column;
  }

  get name(): Column {
    return this.column(
      'Route',
      ({ id }) => `"${ROUTES[id].name}"`,
      () => `"${NO_ROUTE}"`,
    );
  }

  /** 1 or 0. */
  get isExempting(): Column {
    return this.column(
      'Is an exemption',
      ({ id }) => String(Number(ROUTES[id].isExemption)),
      () => '0',
    );
  }

  get limit(): Column {
    return this.column('Limit', ({ limit }, { order }) => limit.at(order));
  }

  get unit(): Column {
    return this.column('Unit', (_rated, _row, { unit }) => `"${unit}"`);
  }

  private byCount(name: string, of: (rated: Rated) => ByCount, none?: () => Formula): ByCount {
    return new ByCount(name, mostRadios(this.table.items), (header, count) =>
      this.column(header, (rated, { order }) => of(rated).on(count).at(order), none),
    );
  }

  get values(): ByCount {
    return this.byCount('Value', ({ values }) => values);
  }

  get shares(): ByCount {
    return this.byCount(
      'Share',
      ({ shares }) => shares,
      () => '0',
    );
  }
}
