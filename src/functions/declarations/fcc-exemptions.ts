/** The FCC's exemptions for one source. */
import {
  DIPOLE_GAIN_DBI,
  FCC_1MW_RULE,
  FCC_ERP_AT_1M_W,
  FCC_ERP_RULE,
  FCC_EXEMPTION_REACH,
  FCC_SAR_REACH,
  FCC_SAR_RULE,
  fccErpThresholdMw,
  fccExemption,
  fccExemptionRatio,
  fccSarThresholdMw,
  LIGHT_SPEED_M_MHZ,
} from '../../engine';
import { cellFunction, type Declaration } from '../declaration';
import { acrossBand, type Formula, floored, inReach, linear, type PlainBand, within } from '../plain';
import { plainCurve } from '../plain-curve';
import { distanceMm, frequency, gain, power, TIME_AVERAGED } from './arguments';

function plainPth(band: PlainBand, distanceMm: Formula): Formula {
  const pth = (frequency: Formula): Formula => {
    const erp20cm = `MIN(2040*${frequency}/1000,3060)`;
    return `${erp20cm}*MIN(${floored(distanceMm)}/200,1)^LOG10(${erp20cm}*SQRT(${frequency}/1000)/60)`;
  };
  return `IF(${inReach(FCC_SAR_REACH, band, distanceMm)},${acrossBand('MIN', band, pth, ['1500'])},NA())`;
}

function plainErpThreshold(band: PlainBand, distanceMm: Formula): Formula {
  const outsideNearField = within(`1000*${LIGHT_SPEED_M_MHZ}/${band.low}/(2*PI())`, distanceMm);
  return `IF(${outsideNearField},${plainCurve(FCC_ERP_AT_1M_W, band)}*${distanceMm}^2/1000,NA())`;
}

/** Each route's ratio, or #N/A where it does not apply. */
function plainRoutes([power, gain, band, distanceMm]: [Formula, Formula, PlainBand, Formula]): {
  sar: Formula;
  mpe: Formula;
} {
  const erp = linear(`(${power}+${gain}-${DIPOLE_GAIN_DBI})`);
  return {
    sar: `MAX(${linear(power)},${erp})/${plainPth(band, distanceMm)}`,
    mpe: `${erp}/${plainErpThreshold(band, distanceMm)}`,
  };
}

const realDistanceMm = {
  ...distanceMm,
  description:
    'Separation in mm, or text such as "2 cm". Only the SAR-based route counts under 5 mm as 5 mm.',
};

export const FCC_EXEMPTION_FUNCTIONS: readonly Declaration[] = [
  cellFunction({
    id: 'FCC_SAR_THRESHOLD_MW',
    description: 'Pth in mW: the FCC’s SAR-based exemption threshold, for 0.3 to 6 GHz and up to 400 mm.',
    args: [frequency, distanceMm],
    equation:
      'Pth = ERP20·(d/200 mm)^x up to 200 mm, then ERP20; ERP20 = min(2040·f, 3060); x = −log10(60/(ERP20·√f)); f in GHz',
    remarks: 'Compare it with the greater of the conducted power and the ERP.',
    rules: [FCC_SAR_RULE],
    example: { args: [2450, 5], result: '2.744' },
    compute: fccSarThresholdMw,
    plain: ([band, distanceMm]) => plainPth(band, distanceMm),
  }),
  cellFunction({
    id: 'FCC_ERP_THRESHOLD_MW',
    description: 'The FCC’s MPE-based exemption threshold on ERP, in mW. It applies from λ/2π outwards.',
    args: [frequency, realDistanceMm],
    equation: 'threshold = coefficient · f^exponent · R², from the table in the rule',
    rules: [FCC_ERP_RULE],
    example: { args: [2400, 200], result: '768' },
    compute: fccErpThresholdMw,
    plain: ([band, distanceMm]) => plainErpThreshold(band, distanceMm),
  }),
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
    plain: (operands) => {
      const [power, , band, distanceMm] = operands;
      const { sar, mpe } = plainRoutes(operands);
      const route = `IF(IFERROR(${within(sar)},FALSE),"SAR-based",IF(IFERROR(${within(mpe)},FALSE),"MPE-based","Evaluation required"))`;
      return `IF(${inReach(FCC_EXEMPTION_REACH, band, distanceMm)},IF(${within(linear(power))},"1 mW",${route}),NA())`;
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
    plain: (operands) => {
      const { sar, mpe } = plainRoutes(operands);
      return `IF(${inReach(FCC_SAR_REACH, operands[2], operands[3])},MIN(${sar},IFERROR(${mpe},1E+99)),${mpe})`;
    },
  }),
];
