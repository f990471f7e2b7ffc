/** Where a filing is right we agree with it, within its rounding or 1 %. Where it is wrong we give the right value. */
import corrected from '../cases/filings-corrected.json';
import filings from '../cases/filings.json';
import { notApplicable, refused, useFunctions } from '../support/functions';

const { RF } = useFunctions();

/** Each printed figure of a filing, as our functions would be asked for it. */
function formulasFor({ kind, inputs: i, standard, population }: any) {
  const either = (dbm, mw, w) =>
    dbm !== undefined
      ? `${dbm}±${i.tolerance_db ?? 0}`
      : mw !== undefined
        ? `${mw} mW`
        : w !== undefined
          ? `${w} W`
          : undefined;
  const power = either(i.power_dbm, i.power_mw, i.power_w);
  const gain = i.gain_numeric ? `${i.gain_numeric} numeric` : i.gain_dbi;
  const eirp = async () =>
    kind === 'field_to_eirp'
      ? RF.FIELD_TO_EIRP(i.field_dbuv_m, i.measure_distance_m)
      : (i.eirp_dbm ??
        either(undefined, i.eirp_mw, undefined) ??
        RF.EIRP_TOTAL(power, gain, 1, i.loss_db, i.duty));
  const ruleLimit = () => RF.MPE_LIMIT(i.freq_mhz, standard, population);
  const limit = async () => i.limit_mw_cm2 ?? (i.limit_w_m2 ? `${i.limit_w_m2} W/m2` : ruleLimit());
  const erpMw = async () => RF.DBM_TO_MW(await RF.EIRP_TO_ERP(await eirp()));
  const density = async () => RF.POWER_DENSITY(await eirp(), i.distance_cm);
  const distance = async () => RF.MPE_DISTANCE(await eirp(), await limit());
  const region =
    (row, column, factor = 1) =>
    async () => {
      const regions = await RF.DISH_REGIONS(power, gain, i.freq_mhz, i.diameter_m, i.efficiency);
      return regions.error ? regions : regions[row][column] * factor;
    };
  return {
    eirp_dbm: eirp,
    eirp_mw: async () => RF.DBM_TO_MW(await eirp()),
    erp_mw: erpMw,
    density_mw_cm2: density,
    density_w_m2: async () => RF.CONVERT(await density(), 'mW/cm2', 'W/m2'),
    limit_mw_cm2: ruleLimit,
    limit_w_m2: async () => 10 * (await ruleLimit()),
    distance_cm: distance,
    distance_m: async () => (await distance()) / 100,
    margin_db: async () => RF.MPE_MARGIN(await eirp(), i.distance_cm, await limit()),
    // Under an EIRP cap, power and gain change places in MAX_RADIO_POWER.
    max_gain_dbi: async () =>
      i.eirp_limit_dbm
        ? RF.MAX_RADIO_POWER(i.eirp_limit_dbm, i.power_dbm, 1, i.loss_db)
        : RF.MAX_GAIN(power, i.distance_cm, await limit()),
    // That filing's frequency is not legible; at any, the ratio times the threshold is the power compared.
    value: async () =>
      kind === 'fcc_exemption'
        ? (await RF.FCC_EXEMPTION_RATIO(power, gain, 2480, 5)) * (await RF.FCC_SAR_THRESHOLD_MW(2480, 5))
        : RF.SAR_EXCLUSION(power ?? (await eirp()), i.freq_mhz, `${i.distance_cm} cm`, false),
    threshold_mw: () => RF.SAR_EXCLUSION_THRESHOLD_MW(i.freq_mhz, `${i.distance_cm} cm`),
    directional_gain_dbi: () =>
      RF.DIRECTIONAL_GAIN([i.gains_dbi], i.correlated ? 'correlated' : 'uncorrelated'),
    surface_density_mw_cm2: region(1, 3),
    surface_density_w_m2: region(1, 3, 10),
    near_density_mw_cm2: region(2, 3),
    near_density_w_m2: region(2, 3, 10),
    near_field_m: region(2, 2),
    far_field_m: region(4, 1),
    far_density_mw_cm2: region(4, 3),
    far_density_w_m2: region(4, 3, 10),
    efficiency: async () => (await region(2, 3)()) / (await region(1, 3)()),
  };
}

let results;
beforeAll(async () => {
  results = await Promise.all(
    filings.map((filing) =>
      Promise.all(Object.keys(filing.printed).map((key) => formulasFor(filing)[key]())),
    ),
  );
});

filings.forEach(({ source, kind, printed, agrees, inputs }: any, index) =>
  it(`${agrees ? 'agrees with' : 'corrects'} ${index}, ${kind}: ${source}`, () => {
    expect(index in corrected).toBe(!agrees);
    Object.entries(printed).forEach(([key, text]: any, at) => {
      const [actual, right] = [results[index][at], corrected[index]?.[key]];
      if (corrected[index] === 'refused') return expect(actual).toEqual(refused(/^power: .*decibels/));
      // The formula starts at 100 MHz, though one filing uses it at 13.56.
      if (key === 'value' && inputs.freq_mhz < 100)
        return expect(actual).toEqual(notApplicable(/SAR_EXCLUSION_THRESHOLD_MW/));
      if (right !== undefined) return expect(actual / right).toBeCloseTo(1, 5);
      const value = Number(text.replace(',', '.'));
      const halfDigit = 0.5 * 10 ** -(text.split(/[.,]/)[1]?.length ?? 0);
      return expect(Math.abs(actual - value)).toBeLessThanOrEqual(
        Math.max(halfDigit, /_db/.test(key) ? 0.043 : 0.01 * Math.abs(value)),
      );
    });
  }),
);
