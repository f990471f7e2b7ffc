/** The route that each row takes, among those that it was rated by. */
import { type RadioRow, type RouteId, ROUTES } from '../../../engine';
import { NO_ROUTE } from '../../../functions/exposure/tables';
import type { Formula } from '../../../functions/plain';
import type { PlainForm } from '../../../functions/routes/route';
import type { Column, Steps } from '../working/steps';
import type { Figures } from './figures';
import { countsTo, mostRadios, onRadios } from './radio-counts';

/** One route's columns. A row that it does not apply to has no value, ratio or share. */
export interface Rated {
  readonly id: RouteId;
  readonly form: PlainForm;
  readonly unit: (row: RadioRow) => string;
  readonly covers: (row: RadioRow) => boolean;
  readonly applies: Column;
  readonly frequency: Column;
  readonly limit: Column;
  /** The limit's own formula, to show in a result. */
  readonly law: (row: RadioRow) => Formula;
  readonly ratio: Column;
  /** On one radio, on two, and so on. */
  readonly values: readonly Column[];
  readonly shares: readonly Column[];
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
    of: (rated: Rated, row: RadioRow) => Formula,
    none: (row: RadioRow) => Formula = () => '""',
  ): Column {
    const make = (): Column =>
      this.table.add(
        header,
        (row) =>
          `CHOOSE(1+${this.number.at(row.order)},${[none(row), ...this.routes.map((rated) => (rated.covers(row) ? of(rated, row) : none(row)))].join(',')})`,
      );
    return this.made.get(header) ?? this.made.set(header, make()).get(header)!;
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

  private byCount(header: string, of: (rated: Rated) => readonly Column[], none?: () => Formula): Column[] {
    const counts = countsTo(mostRadios(this.table.items));
    return counts.map((count) =>
      this.column(
        onRadios(header, count, counts),
        (rated, { order }) => of(rated)[count - 1]!.at(order),
        none,
      ),
    );
  }

  get values(): Column[] {
    return this.byCount('Value', ({ values }) => values);
  }

  get shares(): Column[] {
    return this.byCount(
      'Share',
      ({ shares }) => shares,
      () => '0',
    );
  }
}
