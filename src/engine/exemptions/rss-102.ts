/** Canada's exemptions from routine evaluation. */
import { type Band, band as bandOf, candidatesMhz, showBand } from '../band';
import type { Provenance } from '../checked';
import { extentOf, lowestIn } from '../curve';
import { NotApplicableError } from '../errors';
import { lastOf, mapNonEmpty } from '../lists';
import { lowest } from '../units';
import { type Reach, requireReach } from './reach';
import {
  ISED_EIRP_W,
  ISED_SAR_COLUMNS_MM,
  ISED_SAR_TABLES,
  ISED_USE_FACTORS,
  type IsedIssue,
  type IsedUse,
  type SarTable,
} from './rss-102-tables';

export const ISED_SAR_REACH: Reach = {
  rule: 'The RSS-102 SAR exemption',
  band: bandOf(0.1, 6000),
  farthestMm: 200,
  instead: 'Beyond 20 cm use RF.ISED_EIRP_THRESHOLD_MW; nearer, evaluate the exposure.',
};

export const NERVE_STIMULATION =
  'Below 10 MHz, RSS-102 also wants nerve stimulation assessed, and no exemption here covers that.';

export const ISED_IMPLANT_RULE: Provenance = {
  clause: 'RSS-102 Issue 6, 6.3, implants',
  checked: 'recalled',
};

export const ISED_1MW_RULE: Provenance = { clause: 'ISED notice 2021-DRS0005', checked: 'verified' };
export const ISED_1MW_BAND = bandOf(6000, 30_000);
/** What each of its milliwatts adds to a sum of ratios. */
export const ISED_1MW_SHARE = 0.1;

export function isedEirpThresholdMw(band: Band): number {
  const thresholdW = lowestIn(ISED_EIRP_W, band)?.value;
  if (thresholdW !== undefined) return 1000 * thresholdW;
  throw new NotApplicableError(
    `RSS-102 covers ${showBand(extentOf(ISED_EIRP_W))}, not ${showBand(band)}. Check the frequency and its unit.`,
  );
}

export interface SarPoint {
  readonly frequencyMhz: number;
  readonly thresholdMw: number;
}

const between = (a: SarPoint, b: SarPoint, frequencyMhz: number): number =>
  a.thresholdMw +
  ((b.thresholdMw - a.thresholdMw) * (frequencyMhz - a.frequencyMhz)) / (b.frequencyMhz - a.frequencyMhz);

/**
 * One distance column as points to interpolate between, over the rule's whole reach. The table stops at
 * 5800 MHz: from there the last two rows' trend goes on where it falls, and the last row holds otherwise.
 */
export function isedSarColumn(table: SarTable, column: number): SarPoint[] {
  const points = mapNonEmpty(table.rows, (row) => ({
    frequencyMhz: row.frequencyMhz,
    thresholdMw: row.thresholdsMw[column]!,
  }));
  const { lowMhz, highMhz } = ISED_SAR_REACH.band;
  const last = lastOf(points);
  const topMw = Math.min(last.thresholdMw, between(points.at(-2)!, last, highMhz));
  return [{ ...points[0], frequencyMhz: lowMhz }, ...points, { frequencyMhz: highMhz, thresholdMw: topMw }];
}

function nearerColumn(table: SarTable, distanceMm: number): number {
  const column = Math.max(ISED_SAR_COLUMNS_MM.filter((columnMm) => columnMm <= distanceMm).length - 1, 0);
  return distanceMm === ISED_SAR_COLUMNS_MM.at(-1) && !table.lastColumnIncludesEdge ? column - 1 : column;
}

export function isedSarThresholdMw(
  band: Band,
  distanceMm: number,
  issue: IsedIssue = 6,
  use: IsedUse = 'general',
): number {
  requireReach(ISED_SAR_REACH, band, distanceMm);
  const table = ISED_SAR_TABLES[issue];
  const points = isedSarColumn(table, nearerColumn(table, distanceMm));
  const thresholdsMw = candidatesMhz(
    band,
    points.map((point) => point.frequencyMhz),
  ).map((frequencyMhz) => {
    const above = points.findIndex((point, index) => index > 0 && point.frequencyMhz >= frequencyMhz);
    return between(points[above - 1]!, points[above]!, frequencyMhz);
  });
  return ISED_USE_FACTORS[use] * lowest(thresholdsMw);
}
