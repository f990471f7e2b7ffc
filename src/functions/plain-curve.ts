/** A limit or a threshold as the rule prints it: `699/1500`, not a look-up. */
import {
  type Band,
  band as bandOf,
  CHECKED,
  type Curve,
  describeProvenance,
  describeRules,
  isNonEmpty,
  type Law,
  type LimitTable,
  lowestIn,
  type Rules,
  type Segment,
  show,
  showLaw,
} from '../engine';
import { type Formula, ofAll, type PlainBand, type PlainLimit, type RuleTable, tidyNumber } from './plain';

export function plainLaw(
  { coefficient, exponent }: Pick<Segment, 'coefficient' | 'exponent'>,
  f: Formula,
): Formula {
  const factor = tidyNumber(coefficient);
  const divisor = tidyNumber(1 / coefficient);
  const size = Math.abs(exponent);
  if (exponent === 0) return factor;
  const power = size === 1 ? f : size === 0.5 ? `SQRT(${f})` : `${f}^${size}`;
  if (exponent < 0) return `${factor}/${power}`;
  return divisor.length < factor.length - 1 ? `${power}/${divisor}` : `${factor}*${power}`;
}

/** The law at the frequency where a band that cannot change has its lowest value. */
function plainLowest(curve: Curve, band: Band): Formula {
  const found = lowestIn(curve, band);
  return found ? plainLaw(found.segment, tidyNumber(found.atMhz)) : 'NA()';
}

/** The whole curve as a chain of IFs, for a frequency that may change. */
function plainSteps(curve: Curve, f: Formula): Formula {
  const edges = [...new Set(curve.flatMap(({ fromMhz, toMhz }) => [fromMhz, toMhz]))].sort((a, b) => a - b);
  const lawsOf = (segments: Curve): Formula => {
    const laws = [...new Set(segments.map((segment) => plainLaw(segment, f)))];
    return isNonEmpty(laws) ? ofAll('MIN', laws) : 'NA()';
  };
  return edges.reduceRight((beyond, edge) => {
    const below = curve.filter(({ fromMhz, toMhz }) => fromMhz < edge && edge <= toMhz);
    const above = curve.filter(({ fromMhz, toMhz }) => fromMhz <= edge && edge < toMhz);
    const { value = NaN } = lowestIn(curve, bandOf(edge)) ?? {};
    const gives = (segments: Curve): boolean =>
      Math.min(...segments.map(({ coefficient, exponent }) => coefficient * edge ** exponent)) === value;
    if (gives(below)) return `IF(${f}<=${edge},${lawsOf(below)},${beyond})`;
    const from = gives(above) ? beyond : `IF(${f}=${edge},${plainLowest(curve, bandOf(edge))},${beyond})`;
    return `IF(${f}<${edge},${lawsOf(below)},${from})`;
  }, 'NA()');
}

/** The lowest value of a curve in a band; #N/A if the band leaves it. */
export function plainCurve(curve: Curve, { fixed, written, low }: PlainBand): Formula {
  if (fixed) return `(${plainLowest(curve, fixed)})`;
  if (!written) return plainSteps(curve, low);
  return `IF(${written.test},${plainLowest(curve, written.band)},${plainSteps(curve, low)})`;
}

/** The same, with the frequency at which it holds where the band is fixed. */
export function lowestOnCurve(curve: Curve, band: PlainBand): PlainLimit {
  const atMhz = band.fixed && lowestIn(curve, band.fixed)?.atMhz;
  return { frequency: atMhz ? tidyNumber(atMhz) : band.low, limit: plainCurve(curve, band) };
}

const FREQUENCIES = 'Frequency f (MHz)';
const spanOf = ({ fromMhz, toMhz }: Pick<Segment, 'fromMhz' | 'toMhz'>): string =>
  fromMhz === toMhz ? show(toMhz) : `${show(fromMhz)} to ${show(toMhz)}`;
export const printedLaw = (law: Law | undefined): string => (law ? showLaw(law).replace(/\^2$/, '²') : '–');

/** `header` names the curve's value, with its unit. */
export const curveTable = (title: string, header: string, curve: Curve): RuleTable => ({
  title,
  source: describeProvenance(curve[0]!),
  header: [FREQUENCIES, header],
  rows: curve.map((segment) => [spanOf(segment), printedLaw([segment.coefficient, segment.exponent])]),
});

/** Its clause, and how well it was checked. */
export const describeTable = (table: LimitTable): string =>
  `${describeProvenance(table)}${table.fieldsChecked ? ` Its E and H columns: ${CHECKED[table.fieldsChecked]}.` : ''}`;

export const limitTables = (rules: Rules): RuleTable[] =>
  rules.standard.tables[rules.population].map((table) => ({
    title: `${describeRules(rules)}. Averaging time: ${table.averaging}`,
    source: describeTable(table),
    header: [FREQUENCIES, 'E (V/m)', 'H (A/m)', `S (${rules.standard.densityUnit})`],
    rows: table.rows.map((row) => [
      spanOf(row),
      ...[row.E, row.H, row.S].map(printedLaw),
      ...(row.checked && row.checked !== table.checked ? [`This row: ${CHECKED[row.checked]}.`] : []),
    ]),
  }));
