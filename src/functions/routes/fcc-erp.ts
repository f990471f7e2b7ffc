/** The FCC's MPE-based exemption. */
import { FCC_ERP_AT_1M_W, FCC_ERP_RULE, fccErpThresholdMw } from '../../engine';
import { cellFunction, type Declaration } from '../declaration';
import { frequency, realDistanceMm } from '../declarations/arguments';
import { type Formula, type PlainBand, type PlainLimit, type PlainSteps, within } from '../plain';
import { curveTable, lowestOnCurve } from '../plain-curve';
import { plainNearFieldCm } from './density';
import { asErp, erp, ERP_IN_WORDS, FCC_2021, type PlainRoute } from './route';

const isOutsideNearField = (band: PlainBand, mm: Formula): Formula =>
  within(plainNearFieldCm(band), `${mm}/10`);

function limitAt(band: PlainBand, mm: Formula, { step, show }: PlainSteps): PlainLimit {
  const { frequency, limit } = lowestOnCurve(FCC_ERP_AT_1M_W, band);
  show(curveTable('The MPE-based threshold, times R² with R in m', 'ERP (W)', FCC_ERP_AT_1M_W));
  const at1m = step('Threshold ERP at 1 m (W)', limit, FCC_ERP_RULE.clause);
  return { frequency, limit: `1000*${at1m}*(${mm}/1000)^2` };
}

/** #N/A where it does not apply. */
export const plainErpThreshold = (band: PlainBand, mm: Formula, steps: PlainSteps): Formula =>
  `IF(${isOutsideNearField(band, mm)},${limitAt(band, mm, steps).limit},NA())`;

export const FCC_ERP_THRESHOLD: Declaration = cellFunction({
  id: 'FCC_ERP_THRESHOLD_MW',
  description: 'The FCC’s MPE-based exemption threshold on ERP, in mW. It applies from λ/2π outwards.',
  args: [frequency, realDistanceMm],
  equation: 'threshold = coefficient · f^exponent · R², from the table in the rule',
  rules: [FCC_ERP_RULE],
  example: { args: [2400, 200], result: '768' },
  compute: fccErpThresholdMw,
  plain: ([band, mm], steps) => plainErpThreshold(band, mm, steps),
});

export const FCC_ERP: PlainRoute = {
  forms: [
    {
      equation: () =>
        `The value is the ERP; ${ERP_IN_WORDS}. From λ/2π outwards the limit in W is 1920·R² up to 1.34 MHz, 3450·R²/f² up to 30 MHz, ` +
        '3.83·R² up to 300 MHz, 0.0128·R²·f up to 1500 MHz and 19.2·R² above, with R in m and f in MHz.',
      reaches: ({ band, mm }) => isOutsideNearField(band, mm),
      limit: ({ band, mm }, steps) => limitAt(band, mm, steps),
      value: erp,
      eirpAt: asErp,
    },
  ],
  printed: [
    {
      name: 'the FCC’s MPE-based threshold',
      of: FCC_ERP_THRESHOLD,
      inputs: ['frequency', 'distance'],
      topic: FCC_2021,
      notFor: /sar.based|\bp ?th\b|rss|\bised/i,
      rarity: 'variant',
    },
  ],
};
