/** The calls of a validation record. No expected value comes from the product: each is printed in a filing or a rule, or was worked out from one. */
import { band, findLimit, isConfirmed, type NonEmpty, STANDARDS } from '../../engine';
import { LIMIT_POINTS, type LimitPoints } from './limits';

export interface Case {
  /** TABLE stands for the range of the record’s own radio table. */
  readonly call: string;
  /** Printed in place of a call whose group says the rest. */
  readonly name?: string;
  /** A figure, with the digits that it must agree to; or a text. */
  readonly expected: string;
  readonly source: string;
  /** Our copy of its rule is unconfirmed. */
  readonly isUnconfirmed?: boolean;
}

export interface CaseGroup {
  readonly title: string;
  readonly cases: readonly Case[];
}

export const TABLE: NonEmpty<NonEmpty<string | number>> = [
  ['Band', 'Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)', 'Radios'],
  ['Cellular', 699, 24, 2, 1],
  ['Wi-Fi', 2412, 20, 6, 2],
];

const filing = (id: string): string => `fcc.report/FCC-ID/${id}`;
const SENSICAST = 'Manual of the Sensicast OEM200';
const DISH = 'Filing: fcc.report/ELS, General Dynamics SATCOM, 0640-EX-ST-2004';
const SUM = 'OET 65, eq. 4, on the table above: 0.16996 + 2 × 0.07920';

const row = (call: string, expected: string, source: string, isUnconfirmed?: true): Case => ({
  call,
  expected,
  source,
  isUnconfirmed,
});

export const FUNCTION_CASES: readonly CaseGroup[] = [
  {
    title: 'Power and gain',
    cases: [
      row('RF.MULTI_RADIO_CORRECTION(3)', '4.7712', '10·log10(3)'),
      row('RF.EIRP_TOTAL(7.74, 3.63)', '11.37', filing('PBN-EX23DTH/1869280')),
      row('RF.EIRP_TOTAL(23, 6, 2, 1, 0.5)', '28.000', '23 + 6 − 1 + 10·log10(2 × 0.5)'),
      row('RF.EIRP_SUM(36, 33.5)', '37.938', '10·log10(3981.07 + 2238.72)'),
      row('RF.MAX_RADIO_POWER(36, 6, 2)', '26.990', '36 − 6 − 10·log10(2)'),
      row('RF.DBM_TO_MW(15)', '31.6', filing('X55AX5/4277748')),
      row('RF.MW_TO_DBM(71.121)', '18.520', filing('TV7MQS/4443604')),
      row('RF.EIRP_TO_ERP(30)', '27.850', 'OET 65, eq. 5: 2.15 dB less'),
      row('RF.ERP_TO_EIRP("10 W")', '42.150', 'OET 65, eq. 5: 40 dBm + 2.15 dB'),
      row(
        'RF.DIRECTIONAL_GAIN({2.66,2.76}, "uncorrelated")',
        '2.71',
        'Filing: Sporton report FR442525, p. 20',
        true,
      ),
      row('RF.DIRECTIONAL_GAIN({2.66,2.76})', '5.7204', 'KDB 662911: 10·log10((Σ 10^(G/20))²/2)', true),
      row('RF.CONVERT(8, "in", "cm")', '20.320', '8 × 2.54'),
    ],
  },
  {
    title: 'Exposure and limits',
    cases: [
      row('RF.POWER_DENSITY(22.37, 20)', '0.034334', filing('XXMJN5189M16/4304587')),
      row('RF.POWER_DENSITY(22.37, 20, "ground")', '0.08790', 'The same, × 2.56 by OET 65, eq. 7'),
      row('RF.MPE_DISTANCE(11.37, 1)', '1.04', filing('PBN-EX23DTH/1869280')),
      row('RF.MPE_RATIO(23.95, 20, 0.5498)', '0.08985', 'OET 65, eq. 4: 248.31/(4π·20²)/0.5498'),
      row('RF.MPE_MARGIN(16, 20, 1)', '21.0', SENSICAST),
      row('RF.MAX_GAIN(20.37, 20, 1)', '16.64269855', filing('XXMJN5189M16/4304587')),
      row('RF.E_FIELD("1 W", "1 m")', '5.4772', '√(30 × 1 W)/1 m'),
      row('RF.FIELD_TO_EIRP(86.93, 3)', '-8.2988', '(E × 3 m)²/30, with E = 86.93 dBµV/m'),
      row(
        'RF.COMBINED_RATIO({30;33}, 25, {0.6;1})',
        '0.46625',
        'OET 65, eq. 4: (1000/0.6 + 1995.26)/(4π·25²)',
      ),
      row('RF.COMBINED_DISTANCE({30;33}, {0.6;1})', '17.071', 'OET 65, eq. 4: √((1000/0.6 + 1995.26)/4π)'),
      row('RF.MPE_LIMIT(824.7)', '0.5498', filing('X2U-SHAMU-M2M/1292097')),
      row('RF.MPE_LIMIT("902-928")', '0.60133', '47 CFR 1.1310, Table 1: 902/1500'),
      row('RF.FIELD_LIMIT(13.56, "E")', '60.767', '47 CFR 1.1310, Table 1: 824/13.56'),
      row('LEFT(RF.RULE_SOURCE(2412), 17)', 'FCC 47 CFR 1.1310', 'The rule’s own title'),
      row('INDEX(RF.BAND_RANGE("LTE Band 12"), 1, 1)', '699.00', '3GPP band 12, uplink: 699 to 716 MHz'),
    ],
  },
  {
    title: 'A whole device',
    cases: [
      row('INDEX(RF.EXPOSURE_SUMMARY(TABLE, 20), 3, 2)', '0.32836', SUM),
      row('INDEX(RF.EXPOSURE_SUMMARY(TABLE, 20), 2, 2)', 'PASS', '47 CFR 1.1310: that sum is under 1'),
      row(
        'INDEX(RF.EXPOSURE_SUMMARY(TABLE, 20, "all", "ISED"), 3, 2)',
        '0.63929',
        'The same, against RSS-102: 0.02619·f^0.6834 W/m²',
      ),
      row(
        'INDEX(RF.EXPOSURE_TABLE(TABLE, 20), 2, 11)',
        '0.16996',
        'OET 65, eq. 4: 398.11/(4π·20²)/(699/1500)',
      ),
      row('INDEX(RF.EXPOSURE_SUMS(TABLE, 20), 4, 8)', '0.32836', SUM),
      row(
        'INDEX(RF.ANTENNA_TABLE({"Band","Power";"Wi-Fi 5 GHz",27}, {"Antenna","Band","Gain";"Panel","5 GHz",23}), 2, 5)',
        '90.0',
        'OET 65, eq. 4: √(100000/4π) = 89.2, rounded up',
      ),
      row('INDEX(RF.TABLE_READING(TABLE), 4, 4)', 'Power in dBm', 'The header of the table above'),
      row('INDEX(RF.EIRP_TABLE(TABLE), 4, 7)', '29.010', '20 + 6 + 10·log10(2)'),
      row('INDEX(RF.WORST_CASE(TABLE), 4, 7)', '11.461', 'OET 65, eq. 4: 20 × √0.32836'),
      row('INDEX(RF.MPE_SUMMARY(TABLE, 20), 6, 2)', '0.32836', SUM),
    ],
  },
  {
    title: 'Exemptions',
    cases: [
      row('RF.FCC_SAR_THRESHOLD_MW(2480, 5)', '2.7172', '47 CFR 1.1307(b)(3)(i)(B): 3060 × (0.5/20)^1.9048'),
      row('RF.FCC_SAR_THRESHOLD_MW(450, 10)', '44.373', '47 CFR 1.1307(b)(3)(i)(B): 918 × (1/20)^1.0113'),
      row('RF.FCC_ERP_THRESHOLD_MW("1 MHz", 50000)/1000', '4800000', '47 CFR 1.1307(b)(3)(i)(C): 1920·R² W'),
      row('RF.FCC_ERP_THRESHOLD_MW("10 MHz", 5000)', '862500', 'The same: 3450·R²/f² W'),
      row('RF.FCC_ERP_THRESHOLD_MW(100, 1000)', '3830.0', 'The same: 3.83·R² W'),
      row('RF.FCC_ERP_THRESHOLD_MW(900, 200)', '460.80', 'The same: 0.0128·R²·f W'),
      row('RF.FCC_ERP_THRESHOLD_MW(2400, 200)', '768.00', 'The same: 19.2·R² W'),
      row('RF.FCC_EXEMPTION(4, 1, "BLE", 5)', 'SAR-based', '47 CFR 1.1307(b)(3): 2.5119 mW is under 2.7172'),
      row(
        'RF.FCC_EXEMPTION(4.4, 0, "BLE", 5)',
        'Evaluation required',
        '47 CFR 1.1307(b)(3): 2.7542 mW is over 2.7172',
      ),
      row('RF.FCC_EXEMPTION_RATIO(4, 1, 2480, 5)', '0.92443', '47 CFR 1.1307(b)(3): 2.5119/2.7172'),
      row('RF.SAR_EXCLUSION("3 mW", 2480, 5, FALSE)', '0.945', filing('ZNFHBSS80/3157154')),
      row('RF.SAR_EXCLUSION_THRESHOLD_MW(2480, 5)', '9.525', filing('ZNFHBSS80/3157154')),
      row('RF.ESTIMATED_SAR("8 mW", 2450, 5)', '0.33392', 'KDB 447498 D01, 4.3.2: (8/5)·√2.45/7.5', true),
      row('RF.ISED_EIRP_THRESHOLD_MW(2402)', '2676.4', 'RSS-102 Issue 6, 6.6: 0.0131·f^0.6834 W', true),
      row('RF.ISED_SAR_THRESHOLD_MW(2450, 10)', '7.00', 'RSS-102 Issue 6, Table 11', true),
      row('RF.ISED_SAR_THRESHOLD_MW(2450, 5, 5)', '4.00', 'RSS-102 Issue 5, Table 1', true),
      row('RF.EU_LOW_POWER_THRESHOLD_MW(2440)', '20.00', 'EN 62479: 2 W/kg × 10 g'),
    ],
  },
  {
    title: 'Dishes',
    cases: [
      row('RF.DISH_DENSITY("2.17 W", 49.2, 14200, 2.4, 10)', '0.125', DISH),
      row('INDEX(RF.DISH_REGIONS("2.17 W", 49.2, 14200, 2.4), 2, 4)', '0.192', DISH),
    ],
  },
];

const MEASURES = { S: 'Power density', E: 'E field', H: 'H field' } as const;

function limitCases({ standard: id, population, densityUnit, points }: LimitPoints): Case[] {
  const standard = STANDARDS.find((one) => one.id === id);
  return points.flatMap((point) =>
    (['S', 'E', 'H'] as const).flatMap((measure) => {
      const { mhz } = point;
      const [law, value] = point[measure] ?? [];
      if (value === undefined) return [];
      const checked = standard && findLimit({ standard, population }, measure, band(mhz))?.segment.checked;
      // A bare frequency so low would be taken for GHz.
      const frequency = mhz < 13.5 ? `"${mhz} MHz"` : mhz;
      const start =
        measure === 'S' ? `RF.MPE_LIMIT(${frequency}` : `RF.FIELD_LIMIT(${frequency}, "${measure}"`;
      return {
        call: `${start}, "${id}", "${population}")`,
        name: `${MEASURES[measure]} at ${mhz} MHz`,
        expected: value.toPrecision(5),
        source: `${law} ${{ S: densityUnit, E: 'V/m', H: 'A/m' }[measure]}`,
        isUnconfirmed: !checked || !isConfirmed(checked),
      };
    }),
  );
}

export const LIMIT_CASES: readonly CaseGroup[] = LIMIT_POINTS.map((table) => ({
  title: `${table.standard}, ${table.population}: ${table.clause}`,
  cases: limitCases(table),
}));
