/** Every route. Each standard lists those that it offers. */
import { type Allowance, LIMB_ALLOWANCE_FACTOR } from '../allowances';
import { type Band, band as bandOf, candidatesMhz, isInside } from '../band';
import type { Provenance } from '../checked';
import { lowestIn } from '../curve';
import { isUnderSar, MOBILE_DISTANCE_CM, nearFieldCm } from '../device/assessment';
import {
  EU_LOW_POWER_OTHER_RULE,
  EU_LOW_POWER_REACH,
  EU_LOW_POWER_RULE,
  euLowPowerThresholdMw,
} from '../exemptions/en-62479';
import {
  FCC_1MW_RULE,
  FCC_ERP_AT_1M_W,
  FCC_ERP_RULE,
  FCC_EXEMPTION_REACH,
  FCC_SAR_REACH,
  FCC_SAR_RULE,
  fccSarThresholdMw,
  findErpThresholdMw,
} from '../exemptions/fcc';
import {
  KDB_ESTIMATE_RULE,
  KDB_FAR_RULE,
  KDB_LOW_RULE,
  KDB_NEAR_RULE,
  KDB_OTHER_ESTIMATE_RULE,
  kdbDipMhz,
  roundHalfUp,
  SAR_EXCLUSION_REACH,
  SAR_THRESHOLD_REACH,
  sarExclusion,
  sarExclusionLimit,
  sarExclusionThresholdMw,
} from '../exemptions/kdb-447498';
import { NEAREST_MM, reaches } from '../exemptions/reach';
import {
  ISED_1MW_BAND,
  ISED_1MW_RULE,
  ISED_1MW_SHARE,
  ISED_IMPLANT_RULE,
  ISED_SAR_REACH,
  isedSarThresholdMw,
} from '../exemptions/rss-102';
import { ISED_EIRP_RULE, ISED_EIRP_W, ISED_SAR_TABLES, type IsedUse } from '../exemptions/rss-102-tables';
import { sphereCm2 } from '../far-field';
import { allows, findLimit } from '../limits';
import type { RouteId } from '../standards';
import { routesOf } from '../standards/routes';
import { DIPOLE_GAIN_DBI, fromDb, mwToDbm, W_M2_PER_MW_CM2 } from '../units';
import { measuredField } from './measured-field';
import type { Route, Site, Threshold } from './route';

/** Without the dust of scaling, so that 3.5 cm lands exactly on a table's 35 mm. */
const mmOf = ({ distanceCm }: Site): number => Math.round(distanceCm * 1e10) / 1e9;

const DIPOLE_GAIN = fromDb(DIPOLE_GAIN_DBI);
const conducted: Threshold['valueOf'] = (powerMw) => powerMw;
const eirp: Threshold['valueOf'] = (_, eirpMw) => eirpMw;
const erp: Threshold['valueOf'] = (_, eirpMw) => eirpMw / DIPOLE_GAIN;
const powerOrErp: Threshold['valueOf'] = (powerMw, eirpMw) => Math.max(powerMw, eirpMw / DIPOLE_GAIN);
const powerOrEirp: Threshold['valueOf'] = (powerMw, eirpMw) => Math.max(powerMw, eirpMw);

type Strictest = Pick<Threshold, 'frequencyMhz' | 'limit'>;

/** Where in a band a threshold is lowest. */
function strictest(
  band: Band,
  turningPointsMhz: readonly number[],
  limitIn: (band: Band) => number,
): Strictest {
  if (band.lowMhz === band.highMhz) return { frequencyMhz: band.lowMhz, limit: limitIn(band) };
  const lowest = candidatesMhz(band, turningPointsMhz)
    .map((frequencyMhz) => ({ frequencyMhz, limit: limitIn(bandOf(frequencyMhz)) }))
    .reduce((held, next) => (next.limit < held.limit ? next : held));
  return { frequencyMhz: lowest.frequencyMhz, limit: limitIn(band) };
}

const inMw = (
  { frequencyMhz, limit }: Strictest,
  valueOf: Threshold['valueOf'],
  source: Provenance,
): Threshold => ({
  frequencyMhz,
  limit,
  unit: 'mW',
  valueOf,
  sources: [source],
});

const flat = ({ row }: Site, limit: number): Strictest => ({ frequencyMhz: row.frequency.lowMhz, limit });

/** The threshold times an allowance's factor, if that was asked for. */
function allowing(
  allowance: Allowance,
  site: Site,
  factorAt: (site: Site) => number,
  threshold: Threshold,
): Threshold {
  const factor = allows(site.rules, allowance) ? factorAt(site) : 1;
  return factor > 1 ? { ...threshold, limit: factor * threshold.limit, allowance } : threshold;
}

function density({ row, rules, distanceCm }: Site): Threshold | undefined {
  if (distanceCm === 0 || (distanceCm < MOBILE_DISTANCE_CM && isUnderSar(row, rules))) return undefined;
  const isNearField = distanceCm < nearFieldCm(row);
  const limit = (!isNearField || allows(rules, 'far-field')) && findLimit(rules, 'S', row.frequency);
  if (!limit) return undefined;
  const unit = rules.standard.densityUnit;
  const scale = unit === 'W/m²' ? W_M2_PER_MW_CM2 : 1;
  const perMw = (scale * (row.reflection ?? 1)) / sphereCm2(distanceCm);
  return {
    frequencyMhz: limit.atMhz,
    limit: scale * limit.value,
    unit,
    sources: [limit.segment],
    valueOf: (_, eirpMw) => perMw * eirpMw,
    allowance: isNearField ? 'far-field' : undefined,
  };
}

function evaluated(site: Site): Threshold | undefined {
  const { evaluated: figure, isLimbWorn } = site.row;
  if (!figure || 'fields' in figure) return undefined;
  if ('ratio' in figure) return { ...flat(site, 1), unit: '', sources: [], valueOf: () => figure.ratio };
  const limits = routesOf(site.rules.standard).sar[site.rules.population];
  if (figure.isOver10g && limits.isOver1g && !isLimbWorn) return undefined;
  const limit = isLimbWorn ? limits.limb : limits.trunk;
  return { ...flat(site, limit), unit: 'W/kg', sources: [limits], valueOf: () => figure.sarWKg };
}

/** A source at its threshold is estimated at 0.4 of 1.6 W/kg, or for a limb 1.0 of 4. */
export const KDB_SHARE_AT_THRESHOLD = 0.25;

function kdb(site: Site): Threshold | undefined {
  const { frequency, isLimbWorn = false } = site.row;
  const distanceMm = mmOf(site);
  const wholeMm = roundHalfUp(mmOf(site));
  if (reaches(SAR_EXCLUSION_REACH, frequency, wholeMm)) {
    const limit = sarExclusionLimit(isLimbWorn);
    const figurePerMw = Math.sqrt(frequency.highMhz / 1000) / Math.max(distanceMm, NEAREST_MM);
    return {
      frequencyMhz: frequency.highMhz,
      limit,
      unit: '',
      sources: [KDB_NEAR_RULE],
      valueOf: (powerMw) => sarExclusion(mwToDbm(powerMw), frequency, distanceMm),
      inSums: {
        shareOf: (powerMw) => (KDB_SHARE_AT_THRESHOLD * powerMw * figurePerMw) / limit,
        sources: [isLimbWorn ? KDB_OTHER_ESTIMATE_RULE : KDB_ESTIMATE_RULE],
      },
    };
  }
  const isOutOfReach = frequency.lowMhz < 100 && wholeMm >= SAR_THRESHOLD_REACH.farthestMm;
  if (isOutOfReach || !reaches(SAR_THRESHOLD_REACH, frequency, distanceMm)) return undefined;
  const lowest = strictest(frequency, [100, kdbDipMhz(distanceMm, isLimbWorn)], (band) =>
    sarExclusionThresholdMw(band, distanceMm, isLimbWorn),
  );
  return {
    ...inMw(lowest, conducted, frequency.lowMhz > 1500 ? KDB_FAR_RULE : KDB_LOW_RULE),
    inSums: { shareOf: () => KDB_SHARE_AT_THRESHOLD, sources: [KDB_OTHER_ESTIMATE_RULE] },
  };
}

const ISED_TABLE = ISED_SAR_TABLES[6];
const ISED_ROWS_MHZ = ISED_TABLE.rows.map((row) => row.frequencyMhz);

/** We know of no factor for a worker's limb, so it takes the worker's. */
export const isedUseOf = ({ row, rules }: Pick<Site, 'row' | 'rules'>): IsedUse =>
  rules.population === 'occupational' ? 'controlled' : row.isLimbWorn ? 'limb' : 'general';

export const limbFactor = ({ row }: Pick<Site, 'row'>): number =>
  row.isLimbWorn ? LIMB_ALLOWANCE_FACTOR : 1;

function isedInterpolation(site: Site): number {
  const distanceMm = mmOf(site);
  if (distanceMm <= NEAREST_MM || distanceMm >= 50) return 1;
  const nearerMm = 5 * Math.floor(distanceMm / 5);
  // Just past the next column, since the last one starts above its 50 mm.
  const [nearer = 1, farther = 1] = [nearerMm, nearerMm + 5.1].map((mm) =>
    isedSarThresholdMw(site.row.frequency, mm),
  );
  return 1 + ((farther / nearer - 1) * (distanceMm - nearerMm)) / 5;
}

const exemption = (
  id: RouteId,
  name: string,
  thresholdAt: Route['thresholdAt'],
  more?: Partial<Route>,
): Route => ({
  id,
  name,
  isExemption: true,
  thresholdAt,
  ...more,
});

export const ROUTES: Readonly<Record<RouteId, Route>> = {
  density: { id: 'density', name: 'Power density', isExemption: false, thresholdAt: density },
  evaluated: { id: 'evaluated', name: 'Evaluated', isExemption: false, thresholdAt: evaluated },
  field: { id: 'field', name: 'Measured field', isExemption: false, thresholdAt: measuredField },
  'fcc-1mw': exemption('fcc-1mw', '1 mW', (site) =>
    isInside(site.row.frequency, FCC_EXEMPTION_REACH.band)
      ? inMw(flat(site, 1), conducted, FCC_1MW_RULE)
      : undefined,
  ),
  'fcc-sar': exemption('fcc-sar', 'SAR-based', (site) => {
    if (!reaches(FCC_SAR_REACH, site.row.frequency, mmOf(site))) return undefined;
    const lowest = strictest(site.row.frequency, [1500], (band) => fccSarThresholdMw(band, mmOf(site)));
    return allowing('limb', site, limbFactor, inMw(lowest, powerOrErp, FCC_SAR_RULE));
  }),
  'fcc-erp': exemption('fcc-erp', 'MPE-based', (site) => {
    const limit = findErpThresholdMw(site.row.frequency, mmOf(site));
    const frequencyMhz = limit && lowestIn(FCC_ERP_AT_1M_W, site.row.frequency)?.atMhz;
    return limit && frequencyMhz ? inMw({ frequencyMhz, limit }, erp, FCC_ERP_RULE) : undefined;
  }),
  kdb: exemption('kdb', 'SAR exclusion', kdb, {
    sumRemark: 'In the sum, an excluded source counts as its estimated SAR over the limit.',
  }),
  'ised-sar': exemption('ised-sar', 'SAR exemption', (site) => {
    if (!reaches(ISED_SAR_REACH, site.row.frequency, mmOf(site))) return undefined;
    const lowest = strictest(site.row.frequency, ISED_ROWS_MHZ, (band) =>
      isedSarThresholdMw(band, mmOf(site), 6, isedUseOf(site)),
    );
    return allowing('interpolation', site, isedInterpolation, inMw(lowest, powerOrEirp, ISED_TABLE));
  }),
  'ised-1mw': exemption(
    'ised-1mw',
    '1 mW',
    (site) =>
      isInside(site.row.frequency, ISED_1MW_BAND)
        ? {
            ...inMw(flat(site, 1), powerOrEirp, ISED_1MW_RULE),
            inSums: {
              shareOf: (powerMw, eirpMw) => ISED_1MW_SHARE * powerOrEirp(powerMw, eirpMw),
              sources: [],
            },
          }
        : undefined,
    { sumRemark: 'In the sum, a source of at most 1 mW above 6 GHz counts as 0.1 for each mW.' },
  ),
  'ised-implant': exemption('ised-implant', '1 mW, implant', (site) =>
    isInside(site.row.frequency, ISED_SAR_REACH.band)
      ? inMw(flat(site, 1), powerOrEirp, ISED_IMPLANT_RULE)
      : undefined,
  ),
  'ised-eirp': exemption('ised-eirp', 'EIRP exemption', ({ row }) => {
    const lowest = lowestIn(ISED_EIRP_W, row.frequency);
    return lowest && inMw({ frequencyMhz: lowest.atMhz, limit: 1000 * lowest.value }, eirp, ISED_EIRP_RULE);
  }),
  'eu-low-power': exemption('eu-low-power', 'Low power', (site) => {
    const { row, rules } = site;
    if (!isInside(row.frequency, EU_LOW_POWER_REACH.band)) return undefined;
    const limit = euLowPowerThresholdMw(row.frequency, rules.population, row.isLimbWorn);
    const isUsual = rules.population === 'general' && !row.isLimbWorn;
    return inMw(flat(site, limit), powerOrEirp, isUsual ? EU_LOW_POWER_RULE : EU_LOW_POWER_OTHER_RULE);
  }),
};
