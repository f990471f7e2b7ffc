/** Each row under every route that its standard offers, and the one that it takes. */
import {
  conductedDbm,
  describeRules,
  isNonEmpty,
  type Method,
  MOBILE_DISTANCE_CM,
  type RadioRow,
  type RouteId,
  ROUTES,
  routesOf,
  routeTiers,
  type Rules,
  type Threshold,
  wholeRouteOf,
} from '../../../engine';
import { fixedBand, type Formula, linear, ofAll, type PlainLimit } from '../../../functions/plain';
import { PLAIN_ROUTES } from '../../../functions/routes';
import { type PlainForm, plainShare, type PlainSite, thresholdOf } from '../../../functions/routes/route';
import { onlyIf } from '../conditions';
import { type Column, onceEach } from '../working/steps';
import { type Figures, figuresOf, hasPower } from './figures';
import { ByCount, mostRadios } from './radio-counts';
import type { TableCall } from './table-call';
import { type Covered, type Rated, Taken } from './taken';
import { sumClauseOf } from './worst';

export class Ratings {
  readonly figures: Figures;
  readonly rules: Rules;
  readonly method: Method;
  readonly title: string;
  readonly cm: Column;
  readonly routes: readonly Rated[];
  /** The route that every row takes or none does, if the standard has one that is open to this device. */
  readonly whole?: Rated;
  readonly byRows: Taken;
  /** Where workers' limits give way to the public's: true once they have. */
  readonly isGeneral?: Formula;
  private readonly mm: Column;
  private readonly eirpMw: ByCount;
  private readonly powerMw: ByCount;

  constructor(private readonly call: TableCall) {
    const figures = figuresOf(call);
    const { hold, distance } = call.settings();
    this.figures = figures;
    this.rules = call.rules;
    this.method = call.method;
    const { rules } = this;
    this.title = rules.standard.id;

    const table = figures.steps(
      `${this.title}: each row’s distance, and its time-averaged totals`,
      describeRules(rules),
    );
    this.cm = table.add('Distance (cm)', (row) => {
      const own = figures.figure('distanceCm', row);
      return onlyIf(
        `AND(${figures.hold},${hold})`,
        own ? `IF(ISNUMBER(${own}),${own},${distance})` : distance,
      );
    });
    this.mm = table.add('Distance (mm)', ({ order }) => `ROUND(10*${this.cm.at(order)},9)`);
    const byCount = (name: string, of: (row: RadioRow, count: number) => Formula): ByCount =>
      new ByCount(name, mostRadios(figures.rows), (header, count) =>
        table.add(`${header} (mW)`, (row) =>
          count <= row.radios && hasPower(row) ? of(row, count) : undefined,
        ),
      );
    this.eirpMw = byCount('EIRP', (row, count) => linear(figures.eirpOn(row, count)));
    this.powerMw = byCount('Power', (row, count) =>
      conductedDbm(row) === undefined
        ? this.eirpMw.on(count).at(row.order)
        : linear(`(${figures.meanPowerDbm(row, count)})`),
    );

    if (routesOf(rules.standard).sumsAreGeneral && rules.population !== 'general') {
      const title = `${this.title}, by workers’ limits`;
      const { isExempting } = this.lowest(title, this.rateAll(title));
      this.isGeneral = call.sheet.step(
        'A row is exempt, so the public’s limits hold',
        `SUM(${isExempting.range()})>0`,
        sumClauseOf(rules),
      );
    }
    this.routes = this.rateAll(this.title);
    this.byRows = this.lowest(this.title, this.routes);
    this.whole = this.rateAsWhole();
  }

  site(row: RadioRow, radios = row.radios): PlainSite {
    return {
      row,
      rules: this.rules,
      band: fixedBand(row.frequency),
      cm: this.cm.at(row.order),
      mm: this.mm.at(row.order),
      power: this.powerMw.on(radios).at(row.order),
      eirp: this.eirpMw.on(radios).at(row.order),
    };
  }

  /** For those of the rows that a form covers. */
  private thresholdsOf(id: RouteId, form: PlainForm, rows: readonly RadioRow[]): Map<RadioRow, Threshold> {
    const thresholds = new Map<RadioRow, Threshold>();
    for (const row of rows) {
      const threshold = thresholdOf(id, { row, rules: this.rules }, form);
      if (threshold) thresholds.set(row, threshold);
    }
    return thresholds;
  }

  private rateAsWhole(): Rated | undefined {
    const { rows } = this.figures;
    const id = wholeRouteOf(rows, this.rules, this.method);
    if (!id || rows.some((row) => row.evaluated)) return undefined;
    const [form] = PLAIN_ROUTES[id].forms;
    const thresholds = this.thresholdsOf(id, form, rows);
    return thresholds.size === rows.length
      ? this.rate(this.title, id, form, thresholds, () => [])
      : undefined;
  }

  /** `opens` gives the conditions on which the route is open to a site that it reaches. */
  private rate(
    title: string,
    id: RouteId,
    form: PlainForm,
    thresholds: ReadonlyMap<RadioRow, Threshold>,
    opens: (site: PlainSite) => Formula[],
  ): Rated {
    const { figures, rules, isGeneral, call } = this;
    const clauses = new Set(
      [...thresholds.values()].flatMap(({ sources }) => sources.map(({ clause }) => clause)),
    );
    const units = new Set([...thresholds.values()].map(({ unit }) => unit));
    const inUnit = units.size === 1 && !units.has('') ? ` (${[...units].join()})` : '';
    const table = figures.steps(
      `${title}: each row by the route "${ROUTES[id].name}"`,
      [...clauses].join('; '),
    );
    const add = (label: string, stepOf: (site: PlainSite) => Formula | undefined): Column =>
      table.add(label, (row) => (thresholds.has(row) ? stepOf(this.site(row)) : undefined));
    const applies = add('Applies', (site) => {
      const tests = [...new Set([...opens(site), ...(form.reaches ? [form.reaches(site)] : [])])];
      return isNonEmpty(tests) ? ofAll('AND', tests) : `${site.cm}>=0`;
    });
    const limitOf = (row: RadioRow): PlainLimit => {
      const steps = { step: onceEach(table.line(row.order)), show: call.show };
      const own = form.limit(this.site(row), steps);
      if (!isGeneral) return own;
      const general = form.limit({ ...this.site(row), rules: { ...rules, population: 'general' } }, steps);
      const either = (key: keyof PlainLimit): Formula =>
        general[key] === own[key] ? own[key] : `IF(${isGeneral},${general[key]},${own[key]})`;
      return { frequency: either('frequency'), limit: either('limit') };
    };
    const covered = new Map<RadioRow, Covered>();
    for (const [row, { unit }] of thresholds) covered.set(row, { unit, law: limitOf(row) });
    const frequency = table.add('Frequency (MHz)', (row) => covered.get(row)?.law.frequency);
    const limit = table.add(`Limit${inUnit}`, (row) => covered.get(row)?.law.limit);

    const most = mostRadios(figures.rows);
    const ifApplies = ({ order }: RadioRow, formula: Formula): Formula =>
      `IF(${applies.at(order)},${formula},"")`;
    const byCount = (name: string, unit: string, of: (site: PlainSite, count: number) => Formula): ByCount =>
      new ByCount(name, most, (header, count) =>
        add(header + unit, ({ row }) =>
          count <= row.radios ? ifApplies(row, of(this.site(row, count), count)) : undefined,
        ),
      );
    const values = byCount('Value', inUnit, form.value);
    const ratio = add('Ratio', ({ row }) =>
      ifApplies(row, `${values.on(row.radios).at(row.order)}/${limit.at(row.order)}`),
    );
    const shares =
      most === 1 && !form.share
        ? new ByCount('Share', most, () => ratio)
        : byCount('Share', '', (site, count) =>
            plainShare(form, site, limit.at(site.row.order), values.on(count).at(site.row.order)),
          );
    return { id, form, covered, applies, frequency, limit, ratio, values, shares };
  }

  private rateAll(title: string): Rated[] {
    const { rules, method, figures } = this;
    const tiersAt = (row: RadioRow, distanceCm: number): (readonly RouteId[])[] =>
      routeTiers({ row, rules, distanceCm }, method);
    const idsFor = (row: RadioRow): RouteId[] =>
      [...tiersAt(row, MOBILE_DISTANCE_CM), ...tiersAt(row, 0)].flat();
    const rated: Rated[] = [];
    const ids = [...new Set(figures.rows.flatMap(idsFor))];
    for (const { id, form } of ids.flatMap((one) =>
      PLAIN_ROUTES[one].forms.map((own) => ({ id: one, form: own })),
    )) {
      const thresholds = this.thresholdsOf(
        id,
        form,
        figures.rows.filter((row) => idsFor(row).includes(id)),
      );
      // From 20 cm, a later tier is open only if no route before it applies. Nearer, there is one tier.
      const opens = ({ row, cm }: PlainSite): Formula[] => {
        const [near, far] = [tiersAt(row, 0), tiersAt(row, MOBILE_DISTANCE_CM)];
        const tier = far.findIndex((open) => open.includes(id));
        const before = rated
          .filter(
            (other) => other.covered.has(row) && far.slice(0, Math.max(tier, 0)).flat().includes(other.id),
          )
          .map(({ applies }) => `NOT(${applies.at(row.order)})`);
        const isNear = `${cm}<${MOBILE_DISTANCE_CM}`;
        if (!near.flat().includes(id)) return [`${cm}>=${MOBILE_DISTANCE_CM}`, ...before];
        return tier < 0 ? [isNear] : before.map((test) => `OR(${isNear},${test})`);
      };
      if (thresholds.size > 0) rated.push(this.rate(title, id, form, thresholds, opens));
    }
    return rated;
  }

  private lowest(title: string, routes: readonly Rated[]): Taken {
    return new Taken(this.figures, `${title}: the route with the lowest ratio`, routes, (table) => {
      const ratiosOf = (row: RadioRow): [Formula, number][] =>
        routes.flatMap(({ covered, ratio }, index): [Formula, number][] =>
          covered.has(row) ? [[ratio.at(row.order), index + 1]] : [],
        );
      const lowest = table.add('Lowest ratio', (row) => {
        const cells = ratiosOf(row).map(([cell]) => cell);
        return cells.length > 0 ? `MIN(${cells.join(',')})` : undefined;
      });
      return (row) =>
        ratiosOf(row).reduceRight(
          (later, [cell, number]) => `IF(${cell}=${lowest.at(row.order)},${number},${later})`,
          `0*${this.cm.at(row.order)}`,
        );
    });
  }
}

export function ratingsOf(call: TableCall): Ratings {
  figuresOf(call);
  return call.sheet.once(`ratings ${call.settings().key}`, () => new Ratings(call));
}
