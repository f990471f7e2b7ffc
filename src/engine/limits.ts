/** Looks limits up in the standards' tables. */
import type { Allowance } from './allowances';
import { type Band, showBand } from './band';
import { CHECKED } from './checked';
import { extentOf, type Lowest, lowestIn, ownedEnds, type Segment } from './curve';
import { NotApplicableError } from './errors';
import type { LimitTable, Measure, Population, Standard } from './standards';
import { W_M2_PER_MW_CM2 } from './units';

/** The limits that an assessment is held to. */
export interface Rules {
  readonly standard: Standard;
  readonly population: Population;
  /** Those that were asked for. They count only in `clearDevice`. */
  readonly allowances?: readonly Allowance[];
  /** Set on workers' limits that are shown beside the general population's. Those decide the result. */
  readonly isBesideGeneral?: true;
}

export const allows = ({ allowances }: Rules, allowance: Allowance): boolean =>
  allowances?.includes(allowance) ?? false;

export interface LimitSegment extends Segment {
  readonly averaging: string;
}

/** In mW/cm², V/m or A/m. */
export type Limit = Lowest<LimitSegment>;

const MEASURE_NAMES: Record<Measure, string> = { S: 'power-density', E: 'E-field', H: 'H-field' };

export const describeRules = ({ standard, population }: Rules): string =>
  `${standard.name}, ${population === 'general' ? 'general population' : 'occupational'}`;

function segmentsOf(table: LimitTable, measure: Measure, divisor: number): LimitSegment[] {
  return table.rows.flatMap((row, index) => {
    const law = row[measure];
    if (!law) return [];
    const { includesFrom, includesTo } = ownedEnds(index, table.rows.length, table.edges);
    return {
      fromMhz: row.fromMhz,
      toMhz: row.toMhz,
      includesFrom: row.fromMhz === row.toMhz || (includesFrom && !row.excludesFrom),
      includesTo,
      coefficient: law[0] / divisor,
      exponent: law[1],
      clause: table.clause,
      averaging: table.averaging,
      checked: row.checked ?? (measure === 'S' ? undefined : table.fieldsChecked) ?? table.checked,
    };
  });
}

const curves = new WeakMap<readonly LimitTable[], Partial<Record<Measure, LimitSegment[]>>>();

/** One measure of a standard's tables, with S in mW/cm². Empty if the standard does not limit it. */
export function limitCurve({ standard, population }: Rules, measure: Measure): readonly LimitSegment[] {
  const tables = standard.tables[population];
  const known = curves.get(tables) ?? {};
  if (!known[measure]) {
    const divisor = measure === 'S' && standard.densityUnit === 'W/m²' ? W_M2_PER_MW_CM2 : 1;
    known[measure] = tables.flatMap((table) => segmentsOf(table, measure, divisor));
    curves.set(tables, known);
  }
  return known[measure];
}

export const findLimit = (rules: Rules, measure: Measure, band: Band): Limit | undefined =>
  lowestIn(limitCurve(rules, measure), band);

function whyNoLimit(rules: Rules, measure: Measure, band: Band): string {
  const curve = limitCurve(rules, measure);
  if (curve.length === 0) return `${rules.standard.id} sets no ${rules.population} limits. Use "general".`;
  const other = measure === 'S' ? 'E' : 'S';
  const instead = measure === 'S' ? 'RF.FIELD_LIMIT for E and H' : 'RF.MPE_LIMIT';
  const advice = findLimit(rules, other, band)
    ? `Use ${instead}.`
    : 'Check the frequency and its unit, or split the band: a limit is never extrapolated.';
  return (
    `${rules.standard.id} has no ${MEASURE_NAMES[measure]} limit for ${showBand(band)}; ` +
    `its table spans ${showBand(extentOf(curve))}. ${advice}`
  );
}

/** The lowest limit anywhere in the band, and the row that sets it. */
export function limitFor(rules: Rules, measure: Measure, band: Band): Limit {
  const limit = findLimit(rules, measure, band);
  if (!limit) throw new NotApplicableError(whyNoLimit(rules, measure, band));
  return limit;
}

export const mpeLimitMwCm2 = (rules: Rules, band: Band): number => limitFor(rules, 'S', band).value;

/** Edition, clause, averaging time and trust, for each limit that holds in the band. */
export function ruleSource(rules: Rules, band: Band): string {
  const measuresBySource = new Map<string, Measure[]>();
  for (const measure of ['S', 'E', 'H'] as const) {
    const segment = findLimit(rules, measure, band)?.segment;
    if (!segment) continue;
    const source = `${segment.clause}; averaging time ${segment.averaging}; ${CHECKED[segment.checked]}.`;
    measuresBySource.set(source, [...(measuresBySource.get(source) ?? []), measure]);
  }
  if (measuresBySource.size === 0) throw new NotApplicableError(whyNoLimit(rules, 'S', band));
  const sources = [...measuresBySource].map(
    ([source, measures]) => `Limit on ${measures.join(', ').replace('S', 'power density')}: ${source}`,
  );
  return [`${describeRules(rules)}.`, ...sources].join(' ');
}
