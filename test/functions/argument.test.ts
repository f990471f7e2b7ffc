import { decode, eachCall, notApplicable, refused, useFunctions } from '../support/functions';

const { RF, runtime } = useFunctions();
const near = (value) => expect.closeTo(value, 3);

describe('values', () =>
  eachCall(
    [
      [() => RF.EIRP_TOTAL(23.5, 7.77, 3), 36.041],
      [() => RF.EIRP_TOTAL('200 mW', '2.15 dBd'), 27.31],
      [() => RF.EIRP_TOTAL(20, 6, 4, 1, '50%', 28), 24.99],
      [() => RF.EIRP_TOTAL(20, 3, undefined, 1), 22],
      [() => RF.EIRP_TOTAL(20, 3, null, '', null, ''), 23],
      [() => RF.EIRP_TOTAL(20, 3, 1, 0, 0, 0), 23],
      [() => RF.EIRP_TOTAL(20, 3, 1, 0, 1, '0 dBm'), 0],
      [() => RF.EIRP_TOTAL(20, 3, 1, 0, 1, '0'), 23],
      [() => RF.EIRP_TOTAL(0, 0), 0],
      [() => RF.EIRP_TOTAL({ type: 'FormattedNumber', basicValue: 20, numberFormat: '0.0' }, 3), 23],
      [() => RF.EIRP_SUM([[30], [null], ['']], '1 W', [[33.0103]]), 36.021],
      [() => RF.POWER_DENSITY(30, 20, 0), 0.1989],
      [() => RF.POWER_DENSITY(30, 20, 'Ground'), 0.5093],
      [() => RF.POWER_DENSITY('10 W ERP', '1 m', 'full'), 0.5222],
      [() => RF.MPE_LIMIT('902-928'), 0.6013],
      [() => RF.MPE_LIMIT('20-400'), 0.2],
      [() => RF.MPE_LIMIT('2.4 GHz', 'rss 102', 'uncontrolled'), 0.5348],
      [() => RF.MPE_LIMIT(900, 'EN 62311', 'controlled'), 2.25],
      [() => RF.MPE_LIMIT(900, '', 0), 0.6],
      [() => RF.MPE_DISTANCE('50 W', '3.33 W/m²'), 109.3095],
      [() => RF.MAX_GAIN(30, 20, 1, 2, 0.5), 12.023],
      [() => RF.COMBINED_RATIO([[30], [0], [27], [null]], 20, [[1, 0, 0.5, '']]), 0.3984],
      [() => RF.COMBINED_RATIO([[0], [30]], 20, [[1], [1]]), 0.1991],
      [() => RF.ERP_TO_EIRP('10 W ERP'), 42.15],
      [() => RF.CONVERT(1, 'V/m', 'dBuV/m'), 120],
      [() => RF.CONVERT(8, 'in', 'cm'), 20.32],
      [() => RF.CONVERT(0, 'dBd', 'numeric'), 1.6406],
      [() => RF.CONVERT(-3, 'dBW', 'mW'), 501.187],
      [() => RF.DIRECTIONAL_GAIN([[2.66, 2.76]]), 5.7204],
      [() => RF.DIRECTIONAL_GAIN([[3, 3, 3, 3]], 'correlated', 2), 6.01],
      [() => RF.DIRECTIONAL_GAIN([[3, 2, 3, 3]], 'cdd'), 3],
      [() => RF.DIRECTIONAL_GAIN([Array(8).fill(3)], 'cdd'), 6],
    ],
    'gives the value of',
    (result, expected) => expect(result).toEqual(near(expected)),
  ));

describe('errors', () =>
  eachCall(
    [
      [() => RF.EIRP_TOTAL(200, 3), refused(/^power: 200 .*mW/)],
      [() => RF.EIRP_TOTAL(20, 200), refused(/^gain: 200 .*numeric/)],
      [() => RF.EIRP_TOTAL(null, 3), refused(/^power: it is blank/)],
      [() => RF.EIRP_TOTAL(20, ''), refused(/^gain: it is blank/)],
      [() => RF.EIRP_TOTAL(true, 3), refused(/^power: TRUE/)],
      [() => RF.EIRP_TOTAL('25 cm', 3), refused(/^power: cm is the wrong kind of unit/)],
      [() => RF.EIRP_TOTAL('10 W ERP', 3), refused(/^power: an ERP already includes/)],
      [() => RF.EIRP_TOTAL(20, 3, 0), refused(/^radios: 0/)],
      [() => RF.EIRP_TOTAL(20, 3, 1.5), refused(/^radios: 1.5 .*whole number/)],
      [() => RF.EIRP_TOTAL(20, 3, 1, -1), refused(/^loss: -1 is negative/)],
      [() => RF.EIRP_TOTAL(20, 3, 1, 0, 50), refused(/^duty: 50 .*"50%"/)],
      [() => RF.MW_TO_DBM('3,162'), refused(/ambiguous/)],
      [() => RF.MW_TO_DBM(-3), refused(/^mw: -3/)],
      [() => RF.POWER_DENSITY(30, 0), refused(/^distance: 0/)],
      [() => RF.POWER_DENSITY(30, 20, 5), refused(/^reflection: 5/)],
      [() => RF.POWER_DENSITY(30, 1e-200), refused(/too large/)],
      [() => RF.MPE_DISTANCE(30, 2412), refused(/^limit: 2412 .*frequency/)],
      [
        () => RF.MPE_DISTANCE(30, { type: 'Error', basicValue: '#N/A' }),
        notApplicable(/^limit: it holds the error #N\/A/),
      ],
      [() => RF.MPE_LIMIT(2.4), refused(/^frequency: 2.4 .*GHz/)],
      [() => RF.MPE_LIMIT('2.4-2.5'), refused(/^frequency: .*GHz/)],
      [() => RF.MPE_LIMIT(900, 'ICNIRP'), refused(/Which edition/)],
      [() => RF.MPE_LIMIT(900, 'FCC', 'workforce'), refused(/^population: .*general or occupational/)],
      [() => RF.MPE_LIMIT('90-110 GHz'), notApplicable(/never extrapolated/)],
      [() => RF.MPE_LIMIT(13.56, 'ICNIRP2020'), notApplicable(/RF.FIELD_LIMIT/)],
      [() => RF.MPE_LIMIT(900, 'CHINA', 'occupational'), notApplicable(/no occupational/)],
      [() => RF.FIELD_LIMIT(2400, 'E'), notApplicable(/RF.MPE_LIMIT/)],
      [() => RF.EIRP_SUM([[null], ['']]), refused(/every cell is blank/)],
      [() => RF.EIRP_SUM([[30], ['x']]), refused(/^eirp, value 2/)],
      [() => RF.COMBINED_RATIO([[30], [27]], 20, [[1], [0]]), refused(/^limits, value 2/)],
      [() => RF.COMBINED_RATIO([[30], [null]], 20, [[1], [1]]), refused(/^eirps, value 2: it is blank/)],
      [() => RF.COMBINED_DISTANCE([[30], [27], [20]], [[1], [1]]), refused(/do not pair/)],
      [() => RF.POWER_DENSITY([[30], [27], [20]], [[20], [25]]), refused(/^distance: its 2 × 1 cells/)],
      [() => RF.POWER_DENSITY(Array(1000).fill([30]), [Array(1000).fill(20)]), refused(/the most is 500000/)],
      [() => RF.CONVERT(1, 'W', 'cm'), refused(/cannot be converted/)],
      [() => RF.CONVERT(1, 'MW', 'dBm'), refused(/megawatts/)],
      [() => RF.DIRECTIONAL_GAIN([[3, 3]], 'correlated', 3), refused(/^streams/)],
      [() => RF.DISH_REGIONS(30, 60, 5800, 0.6), refused(/efficiency/)],
      [() => RF.DISH_REGIONS([[30], [31]], 30, 5800, 0.6), refused(/^power: .*one value/)],
    ],
    'explains',
    (result, expected) => expect(result).toEqual(expected),
  ));

it('makes a grid of a column against a row, in which a bad cell spoils only its own results', async () => {
  expect(await RF.POWER_DENSITY([[30], ['oops'], [40]], [[20, 100]])).toEqual([
    [near(0.1989), near(0.00796)],
    [refused(/^eirp: "oops"/), refused(/^eirp: "oops"/)],
    [near(1.9894), near(0.0796)],
  ]);
});

it('does not take the invocation object for an optional argument', async () => {
  const results = await runtime.send([
    ['EIRP_TOTAL', [[[20]], [[3]]]],
    ['MPE_LIMIT', [[[900]]]],
    ['POWER_DENSITY', [[[30]], [[20]]]],
  ]);
  expect(results.map(decode)).toEqual([23, near(0.6), near(0.1989)]);
});
