/** A standard's tables of limits, as a report prints them. */
import {
  type Curve,
  FIELD_MEASURES,
  fieldsIn,
  FIELDS_UP_TO_MHZ,
  groupBy,
  highest,
  limitCurve,
  ROUTES,
  routesOf,
  type Segment,
  show,
  W_M2_PER_MW_CM2,
} from '../../engine';
import { printedLaw } from '../../functions/plain-curve';
import { POPULATION_WORDS } from '../../reading/own-report';
import { type Block, headers, type Item, label, type Table, text } from '../../sheet/document/document';
import { transposed } from './arrange';
import type { Calls } from './calls';

export const showsField = (calls: Calls): boolean =>
  routesOf(calls.standard).showsField === true && calls.takesDensity;

const law = (segment: Segment | undefined, scale = 1): Item => ({
  value: printedLaw(segment && [scale * segment.coefficient, segment.exponent]),
});

const curveRows = (name: string, curve: Curve, scale = 1): [Item[], ...Item[][]] => [
  headers(
    'Frequency f (MHz)',
    ...curve.map(({ fromMhz, toMhz }) =>
      fromMhz === toMhz ? show(toMhz) : `${show(fromMhz)}–${show(toMhz)}`,
    ),
  ),
  [label(name), ...curve.map((segment) => law(segment, scale))],
];

const fitted = (rows: Table['rows']): Table => ({
  kind: 'table',
  widths: transposed(rows).map((column) => highest(column.map(({ value }) => String(value).length)) + 1),
  rows,
});

/** The standard's whole table, so that it holds whatever the frequencies become. */
export function limitsTable(calls: Calls): Block[] {
  const { rules } = calls.clearance;
  const { densityUnit } = rules.standard;
  const curve = limitCurve(rules, 'S');
  const rows = curveRows(
    `Power density (${densityUnit})`,
    curve,
    densityUnit === 'W/m²' ? W_M2_PER_MW_CM2 : 1,
  );
  if (showsField(calls))
    rows.push([
      label('Field strength (V/m)'),
      ...curve.map(({ fromMhz }) => law(limitCurve(rules, 'E').find((field) => field.fromMhz === fromMhz))),
    ]);
  const sources = groupBy(curve, ({ clause, averaging }) => clause + averaging).map(
    ([first]) => `${first.clause}, averaged over ${first.averaging}`,
  );
  return [
    text(
      `Limits for ${POPULATION_WORDS[rules.population].toLowerCase()} exposure, from ${rules.standard.name}: ${sources.join('; ')}.`,
    ),
    fitted(rows),
  ];
}

/** The same for measured fields, as far up as they go. */
export function fieldLimitsTables({ clearance: { rows, rules } }: Calls): Block[] {
  if (!rows.some(({ rating }) => rating?.route === ROUTES.field)) return [];
  const topMhz = highest([
    FIELDS_UP_TO_MHZ,
    ...rows.flatMap(({ row }) => (fieldsIn(row) ? row.frequency.highMhz : [])),
  ]);
  const curveOf = (measure: 'E' | 'H'): Curve =>
    limitCurve(rules, measure)
      .filter(({ fromMhz }) => fromMhz <= topMhz)
      .sort((a, b) => a.fromMhz - b.fromMhz);
  return [
    text(
      `Limits on the fields for ${POPULATION_WORDS[rules.population].toLowerCase()} exposure, under ${rules.standard.name}. ` +
        'Where two overlap, the lower holds. Where it limits only the power density, they are those of a plane wave at that limit.',
    ),
    ...FIELD_MEASURES.map(({ measure, unit }) => fitted(curveRows(`${measure} (${unit})`, curveOf(measure)))),
  ];
}
