/** The FCC's SAR-based exemption. */
import {
  allows,
  FCC_SAR_REACH,
  FCC_SAR_RULE,
  fccSarThresholdMw,
  limbFactor,
  mapNonEmpty,
} from '../../engine';
import { cellFunction, type Declaration } from '../declaration';
import { distanceMm, frequency } from '../declarations/arguments';
import {
  floored,
  type Formula,
  inReach,
  lowestOf,
  type PlainBand,
  type PlainLimit,
  type PlainSteps,
  pointsOf,
} from '../plain';
import { asErp, erp, ERP_IN_WORDS, FCC_2021, type PlainRoute, type PlainSource } from './route';

function plainPth(band: PlainBand, mm: Formula, steps: PlainSteps): PlainLimit {
  const step = (label: string, formula: Formula): Formula => steps.step(label, formula, FCC_SAR_RULE.clause);
  const limits = mapNonEmpty(pointsOf(band, [1500]), ({ frequency, where }) => {
    const erp20cm = step(`Pth at 20 cm${where} (mW)`, `MIN(2040*${frequency}/1000,3060)`);
    const exponent = step(`Exponent x${where}`, `-LOG10(60/(${erp20cm}*SQRT(${frequency}/1000)))`);
    return {
      label: `Pth${where} (mW)`,
      frequency,
      limit: `${erp20cm}*MIN(${floored(mm)}/200,1)^${exponent}`,
    };
  });
  return lowestOf(limits, step);
}

/** #N/A where it does not apply. */
export const plainSarThreshold = (band: PlainBand, mm: Formula, steps: PlainSteps): Formula =>
  `IF(${inReach(FCC_SAR_REACH, band, mm)},${plainPth(band, mm, steps).limit},NA())`;

export const powerOrErp = (source: PlainSource): Formula => `MAX(${source.power},${erp(source)})`;

export const FCC_SAR_THRESHOLD: Declaration = cellFunction({
  id: 'FCC_SAR_THRESHOLD_MW',
  description: 'Pth in mW: the FCC’s SAR-based exemption threshold, for 0.3 to 6 GHz and up to 400 mm.',
  args: [frequency, distanceMm],
  equation:
    'Pth = ERP20·(d/200 mm)^x up to 200 mm, then ERP20; ERP20 = min(2040·f, 3060); x = −log10(60/(ERP20·√f)); f in GHz',
  remarks: 'Compare it with the greater of the conducted power and the ERP.',
  rules: [FCC_SAR_RULE],
  example: { args: [2450, 5], result: '2.744' },
  compute: fccSarThresholdMw,
  plain: ([band, mm], steps) => plainSarThreshold(band, mm, steps),
});

export const FCC_SAR: PlainRoute = {
  forms: [
    {
      equation: () =>
        `The value is the greater of the conducted power and the ERP; ${ERP_IN_WORDS}. The limit is Pth = ERP20·(d / 20 cm)^x up to 20 cm, and ERP20 up to 40 cm, ` +
        'where ERP20 = min(2040·f, 3060) mW, x = −log10(60 / (ERP20·√f)), f is in GHz and d is at least 0.5 cm.',
      reaches: ({ mm }) => `${mm}<=${FCC_SAR_REACH.farthestMm}`,
      limit: (site, steps) => {
        const pth = plainPth(site.band, site.mm, steps);
        const factor = allows(site.rules, 'limb') ? limbFactor(site) : 1;
        return factor > 1 ? { ...pth, limit: `${factor}*${pth.limit}` } : pth;
      },
      value: powerOrErp,
      eirpAt: asErp,
    },
  ],
  printed: [
    {
      name: 'the FCC’s SAR-based threshold',
      of: FCC_SAR_THRESHOLD,
      inputs: ['frequency', 'distance'],
      topic: FCC_2021,
      notFor: /mpe.based|rss|\bised/i,
      rarity: 'variant',
    },
    {
      name: 'the FCC’s threshold at 20 cm',
      of: FCC_SAR_THRESHOLD,
      inputs: ['frequency'],
      then: [200],
      label: /erp ?20/,
    },
  ],
};
