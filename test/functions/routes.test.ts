/** Expected values are from the rules' own tables and worked examples, or were worked out from their formulas. */
import { eachCall, expectPrinted, notApplicable, useFunctions } from '../support/functions';

const { RF } = useFunctions();

it('gives the FCC’s table of example thresholds (FCC 19-126, Table 1)', async () => {
  const thresholds = await RF.FCC_SAR_THRESHOLD_MW(
    [[300], [450], [835], [1900], [2450], [3600], [5800]],
    [[5, 10, 15, 20, 25, 30, 35, 40, 45, 50]],
  );
  expect(thresholds.map((row) => row.map(Math.round))).toEqual([
    [39, 65, 88, 110, 129, 148, 166, 184, 201, 217],
    [22, 44, 67, 89, 112, 135, 158, 180, 203, 226],
    [9, 25, 44, 66, 90, 116, 145, 175, 207, 240],
    [3, 12, 26, 44, 66, 92, 122, 157, 195, 236],
    [3, 10, 22, 38, 59, 83, 111, 143, 179, 219],
    [2, 8, 18, 32, 49, 71, 96, 125, 158, 195],
    [1, 6, 14, 25, 40, 58, 80, 106, 136, 169],
  ]);
});

describe('values', () =>
  eachCall(
    [
      [() => RF.FCC_SAR_THRESHOLD_MW(450, 10), '44.3725'],
      [() => RF.FCC_SAR_THRESHOLD_MW('2402-2480', 0), '2.717'],
      [() => RF.FCC_SAR_THRESHOLD_MW(6000, '40 cm'), '3060.0'],
      [() => RF.FCC_SAR_THRESHOLD_MW(300, 300), '612.0'],
      [() => RF.FCC_ERP_THRESHOLD_MW(444, 1000), '5683.2'],
      [() => RF.FCC_ERP_THRESHOLD_MW(30, '2 m'), '15320.0'],
      [() => RF.FCC_ERP_THRESHOLD_MW(29.9, '2 m'), '15436'],
      [() => RF.FCC_ERP_THRESHOLD_MW(300, 1000), '3830.0'],
      [() => RF.FCC_ERP_THRESHOLD_MW(301, 1000), '3852.8'],
      [() => RF.FCC_EXEMPTION('1 mW', 20, 2450, 0), '1 mW'],
      [() => RF.FCC_EXEMPTION('2.7 mW', 0, 2450, 5), 'SAR-based'],
      [() => RF.FCC_EXEMPTION('2.8 mW', -10, 2450, 5), 'Evaluation required'],
      [() => RF.FCC_EXEMPTION('2 mW', 5, 2450, 5), 'Evaluation required'],
      [() => RF.FCC_EXEMPTION('5 W', 2.15, 444, 1000), 'MPE-based'],
      [() => RF.FCC_EXEMPTION('5 W', 20, 444, 1000), 'Evaluation required'],
      [() => RF.FCC_EXEMPTION('2 mW', 0, 13.56, 200), 'Evaluation required'],
      [() => RF.FCC_EXEMPTION_RATIO('1 mW', 0, 2450, 5), '0.3645'],
      [() => RF.FCC_EXEMPTION_RATIO('1 W', -7.85, 2450, 400), '0.03255'],
      [() => RF.FCC_ERP_THRESHOLD_MW(28_000, 2), '0.0768'],
      [() => RF.FCC_EXEMPTION(0.5, -5, 28_000, 0), 'Evaluation required'],
      [() => RF.FCC_EXEMPTION_RATIO(-5, 0, 28_000, 2), '2.51'],
      [() => RF.SAR_EXCLUSION_THRESHOLD_MW(2450, 7.4), '13.42'],
      [() => RF.FIELD_LIMIT('127 kHz', 'H'), '1.63'],
      [() => RF.ESTIMATED_SAR('3.98 mW', 'BLE', 0), '0.17'],
      [() => RF.ESTIMATED_SAR('75 mW', 1000, 50, true), '0.0800'],
      [() => RF.ESTIMATED_SAR('75 mW', 1000, 51), '0.400'],
      [() => RF.EU_LOW_POWER_THRESHOLD_MW(868, 'public', true), '40'],
      [() => RF.EU_LOW_POWER_THRESHOLD_MW(868, 'workers'), '100'],
      [() => RF.EU_LOW_POWER_THRESHOLD_MW(868, 'workers', true), '200'],
      [() => RF.SAR_EXCLUSION('7.94 mW', 2412, 5), '2.500'],
      [() => RF.SAR_EXCLUSION('7.94 mW', 2412, 5, false), '2.466'],
      [() => RF.SAR_EXCLUSION('10 mW', 2300, 4.6), '3.000'],
      [() => RF.SAR_EXCLUSION('2.5 mW', '900-1000', 0), '0.600'],
      [() => RF.SAR_EXCLUSION_THRESHOLD_MW(100, 50), '474'],
      [() => RF.SAR_EXCLUSION_THRESHOLD_MW(13.56, 5), '443'],
      [() => RF.SAR_EXCLUSION_THRESHOLD_MW('10 MHz', 80), '988.7'],
      [() => RF.SAR_EXCLUSION_THRESHOLD_MW(900, 80), '338.1'],
      [() => RF.SAR_EXCLUSION_THRESHOLD_MW(2450, 100, true), '739.6'],
      [() => RF.ISED_EIRP_THRESHOLD_MW(902), '1370'],
      [() => RF.ISED_EIRP_THRESHOLD_MW(47.99), '648'],
      [() => RF.ISED_EIRP_THRESHOLD_MW(48), '600.0'],
      [() => RF.ISED_EIRP_THRESHOLD_MW(299.99), '600.0'],
      [() => RF.ISED_EIRP_THRESHOLD_MW(300), '646'],
      [() => RF.ISED_EIRP_THRESHOLD_MW(19.99), '1000.0'],
      [() => RF.ISED_EIRP_THRESHOLD_MW(20), '1004'],
      [() => RF.ISED_EIRP_THRESHOLD_MW(6000), '5000.0'],
      [() => RF.ISED_SAR_THRESHOLD_MW(2450, 0, 5), '4.000'],
      [() => RF.ISED_SAR_THRESHOLD_MW(2175, 9.9), '4.500'],
      [() => RF.ISED_SAR_THRESHOLD_MW(100, 10, 6, 'limb'), '290.0'],
      [() => RF.ISED_SAR_THRESHOLD_MW(2450, 50, 5, 'controlled'), '1545.0'],
      [() => RF.ISED_SAR_THRESHOLD_MW(2450, 50), '209.0'],
      [() => RF.ISED_SAR_THRESHOLD_MW(2450, 51), '245.0'],
      [() => RF.ISED_SAR_THRESHOLD_MW(6000, 25), '30.435'],
      [() => RF.ISED_SAR_THRESHOLD_MW('450-1900', 40), '172.0'],
      [() => RF.DISH_DENSITY('2.17 W', 49.2, 14200, 2.4, 0), '0.192'],
      [() => RF.DISH_DENSITY('2.17 W', 49.2, 14200, 2.4, 100), '0.0853'],
      [() => RF.DISH_DENSITY('2.17 W', 49.2, 14200, 2.4, 1000), '0.001436'],
    ],
    'gives the value of',
    expectPrinted,
  ));

describe('outside a rule', () =>
  eachCall(
    [
      [() => RF.FCC_SAR_THRESHOLD_MW(2450, 401), /400 mm.*FCC_ERP_THRESHOLD_MW/],
      [() => RF.FCC_SAR_THRESHOLD_MW('5925-6425', 10), /6000 MHz.*FCC_ERP_THRESHOLD_MW/],
      [() => RF.FCC_ERP_THRESHOLD_MW(2450, 10), /λ\/2π.*FCC_SAR_THRESHOLD_MW/],
      [() => RF.FCC_EXEMPTION_RATIO('0.5 mW', 0, 13.56, 5), /evaluated SAR or MPE/],
      [() => RF.SAR_EXCLUSION(0, 13.56, 5), /SAR_EXCLUSION_THRESHOLD_MW/],
      [() => RF.ESTIMATED_SAR('1 W', 2450, 60), /must be measured/],
      [() => RF.EU_LOW_POWER_THRESHOLD_MW('6.78 MHz'), /FIELD_LIMIT/],
      [() => RF.SAR_EXCLUSION(0, 2450, 51), /50 mm/],
      [() => RF.ISED_SAR_THRESHOLD_MW(2450, 201), /ISED_EIRP_THRESHOLD_MW/],
    ],
    'says what to use instead of',
    (result, pattern) => expect(result).toEqual(notApplicable(pattern)),
  ));

it('gives a band the strictest threshold anywhere in it', async () => {
  const bands = [
    [20, 160],
    [100, 1500],
    [300, 6000],
    [700, 2600],
    [5000, 6000],
  ];
  const thresholds = ['FCC_SAR_THRESHOLD_MW', 'SAR_EXCLUSION_THRESHOLD_MW', 'ISED_SAR_THRESHOLD_MW'].flatMap(
    (id) => [10, 40, 70, 150].map((mm) => [id, mm]),
  );
  const pairs = await Promise.all(
    thresholds.flatMap(([id, mm]) =>
      bands
        .filter(([low]) => id !== 'FCC_SAR_THRESHOLD_MW' || low >= 300)
        .map(([low, high]) =>
          Promise.all([
            RF[id](`${low}-${high}`, mm),
            RF[id](
              Array.from({ length: 2001 }, (_, step) => [low + ((high - low) * step) / 2000]),
              mm,
            ),
          ]),
        ),
    ),
  );
  for (const [whole, samples] of pairs) {
    const least = Math.min(...samples.flat());
    expect(whole).toBeLessThanOrEqual(least * (1 + 1e-12));
    expect(whole).toBeGreaterThan(least * 0.99);
  }
});
