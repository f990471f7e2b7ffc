/** The choice among the FCC's exemptions for one source. */
import {
  FCC_1MW_RULE,
  FCC_ERP_RULE,
  FCC_EXEMPTION_REACH,
  FCC_SAR_RULE,
  fccExemption,
  fccExemptionRatio,
} from '../../engine';
import { cellFunction, type Declaration } from '../declaration';
import { type Formula, inReach, linear, type PlainBand, type PlainSteps, within } from '../plain';
import { plainErpThreshold } from '../routes/fcc-erp';
import { plainSarThreshold, powerOrErp } from '../routes/fcc-sar';
import { erp } from '../routes/route';
import { frequency, gain, power, realDistanceMm, TIME_AVERAGED } from './arguments';

/** Each route's ratio, or a text where it does not apply. A text is never within a limit. */
function plainRatios(
  [powerDbm, gainDbi, band, mm]: [Formula, Formula, PlainBand, Formula],
  steps: PlainSteps,
): Record<'power' | 'sar' | 'mpe', Formula> {
  const { step } = steps;
  const power = step('Conducted power (mW)', linear(powerDbm), FCC_1MW_RULE.clause);
  const source = {
    band,
    mm,
    power,
    eirp: step('EIRP (mW)', linear(`(${powerDbm}+${gainDbi})`), FCC_EXEMPTION_REACH.rule),
  };
  const ratio = (
    route: string,
    [label, value]: [string, Formula],
    threshold: Formula,
    clause: string,
  ): Formula => {
    const ifItApplies = (name: string, formula: Formula): Formula =>
      step(name, `IFERROR(${formula},"does not apply")`, clause);
    const limit = ifItApplies(`${route} threshold (mW)`, threshold);
    return ifItApplies(`${route} ratio`, `${step(`${label} (mW)`, value, clause)}/${limit}`);
  };
  const pth = plainSarThreshold(band, mm, steps);
  return {
    power,
    sar: ratio('SAR-based', ['Greater of power and ERP', powerOrErp(source)], pth, FCC_SAR_RULE.clause),
    mpe: ratio('MPE-based', ['ERP', erp(source)], plainErpThreshold(band, mm, steps), FCC_ERP_RULE.clause),
  };
}

export const FCC_EXEMPTION_FUNCTIONS: readonly Declaration[] = [
  cellFunction({
    id: 'FCC_EXEMPTION',
    description:
      'The first FCC route that exempts one source: "1 mW", "SAR-based" or "MPE-based"; else "Evaluation required".',
    args: [power, gain, frequency, realDistanceMm],
    equation: '1 mW: P ≤ 1 mW; SAR-based: max(P, ERP) ≤ Pth; MPE-based: ERP ≤ threshold',
    remarks: `${TIME_AVERAGED} For sources that transmit together, add up RF.FCC_EXEMPTION_RATIO. Medical implants may use only the 1 mW route.`,
    rules: [FCC_1MW_RULE, FCC_SAR_RULE, FCC_ERP_RULE],
    example: { args: ['5 W', 20, 444, 1000], result: 'Evaluation required' },
    givesText: true,
    compute: (powerDbm, gainDbi, band, distanceMm) => fccExemption({ powerDbm, gainDbi, band, distanceMm }),
    plain: (operands, steps) => {
      const applies = steps.step(
        'The rule applies',
        inReach(FCC_EXEMPTION_REACH, operands[2], operands[3]),
        FCC_EXEMPTION_REACH.rule,
      );
      const { power, sar, mpe } = plainRatios(operands, steps);
      const route = `IF(${within(sar)},"SAR-based",IF(${within(mpe)},"MPE-based","Evaluation required"))`;
      return `IF(${applies},${steps.step('The first route that exempts it', `IF(${within(power)},"1 mW",${route})`, FCC_EXEMPTION_REACH.rule)},NA())`;
    },
  }),
  cellFunction({
    id: 'FCC_EXEMPTION_RATIO',
    description:
      'The lower of a source’s SAR-based and MPE-based ratios. Sources together are exempt if these sum to 1 or less.',
    args: [power, gain, frequency, realDistanceMm],
    equation: 'ratio = min(max(P, ERP) / Pth, ERP / threshold), over the routes that apply',
    remarks: `${TIME_AVERAGED} The 1 mW route never enters the sum.`,
    rules: [FCC_SAR_RULE, FCC_ERP_RULE],
    example: { args: ['100 mW', 2.15, 2400, 200], result: '0.03268' },
    compute: (powerDbm, gainDbi, band, distanceMm) =>
      fccExemptionRatio({ powerDbm, gainDbi, band, distanceMm }),
    plain: (operands, steps) => {
      const { sar, mpe } = plainRatios(operands, steps);
      return `IF(ISTEXT(${sar}),IF(ISTEXT(${mpe}),NA(),${mpe}),IF(ISTEXT(${mpe}),${sar},MIN(${sar},${mpe})))`;
    },
  }),
];
