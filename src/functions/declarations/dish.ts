import {
  dishDensityMwCm2,
  dishRegions,
  InputError,
  LIGHT_SPEED_M_MHZ,
  mapNonEmpty,
  type Provenance,
} from '../../engine';
import { DUTY, LENGTH_M, RANGE_M } from '../../input/quantities';
import { frequencyBand, number, optionalNumber } from '../argument';
import { cellFunction, type Declaration, tableFunction } from '../declaration';
import { type Formula, linear, ofAll, type PlainContext, pointsOf, within } from '../plain';
import { sphere } from '../routes/density';
import { frequency, gain, power } from './arguments';

const diameter = number('diameter_m', LENGTH_M, 'Diameter of the dish in m, or text such as "2 ft".');
const efficiency = optionalNumber(
  'efficiency',
  DUTY,
  'Aperture efficiency as a fraction, or text such as "65%". Default: worked out from the gain.',
  { plain: 0 },
);

const equation =
  'surface: 4P/A; near field, to D²/4λ: Snf = 16ηP/(πD²); transition, to 0.6·D²/λ: Snf·(D²/4λ)/R; far field: PG/(4πR²); η = Gλ²/(πD)²';

const EFFICIENCY_RULE: Provenance = {
  clause: 'OET Bulletin 65, equations 14 (efficiency) and 17 (transition)',
  checked: 'one source',
};
const rules: readonly Provenance[] = [
  { clause: 'OET Bulletin 65, equations 11 to 13, 16 and 18', checked: 'corroborated' },
  EFFICIENCY_RULE,
];

const REGIONS_HEADER = ['Region', 'From (m)', 'To (m)', 'Power density (mW/cm²)'];

interface PlainDish {
  readonly surface: Formula;
  readonly nearField: Formula;
  readonly nearFieldEnd: Formula;
  readonly farFieldStart: Formula;
  readonly farField: (range: Formula) => Formula;
}

function plainDish(
  power: Formula,
  gain: Formula,
  frequency: Formula,
  diameter: Formula,
  efficiency: Formula | undefined,
  { require, step }: PlainContext,
  where = '',
): PlainDish {
  const wavelength = step(`Wavelength${where} (m)`, `${LIGHT_SPEED_M_MHZ}/${frequency}`);
  const fromGain = `${linear(gain)}*(${wavelength}/(PI()*${diameter}))^2`;
  const used = step(
    `Efficiency${where}`,
    efficiency ? `IF(${efficiency}=0,${fromGain},${efficiency})` : fromGain,
    EFFICIENCY_RULE.clause,
  );
  const surface = `16*${linear(power)}/(PI()*(100*${diameter})^2)`;
  require(within(used));
  return {
    surface,
    nearField: `${used}*${surface}`,
    nearFieldEnd: `${diameter}^2/(4*${wavelength})`,
    farFieldStart: `0.6*${diameter}^2/${wavelength}`,
    farField: (range) => `${linear(`(${power}+${gain})`)}/${sphere(`(100*${range})`)}`,
  };
}

export const DISH_FUNCTIONS: readonly Declaration[] = [
  cellFunction({
    id: 'DISH_DENSITY',
    description: 'On-axis power density of a dish in mW/cm², in whichever region holds the range (OET 65).',
    args: [
      power,
      gain,
      frequency,
      diameter,
      number('range_m', RANGE_M, 'Distance along the axis in m. 0 is the surface of the dish.'),
      efficiency,
    ],
    equation,
    rules,
    example: { args: ['2.17 W', 49.2, 14200, 2.4, 10], result: '0.125' },
    compute: (powerDbm, gainDbi, band, diameterM, rangeM, efficiency) =>
      dishDensityMwCm2({ powerDbm, gainDbi, diameterM, efficiency }, band, rangeM),
    plain: ([power, gain, band, diameter, range, efficiency], context) => {
      const { step } = context;
      const densities = mapNonEmpty(pointsOf(band), ({ frequency, where }) => {
        const dish = plainDish(power, gain, frequency, diameter, efficiency, context, where);
        const surface = step('At the surface (mW/cm²)', dish.surface);
        const nearField = step(`In the near field${where} (mW/cm²)`, dish.nearField);
        const end = step(`Near field ends${where} (m)`, dish.nearFieldEnd);
        const start = step(`Far field starts${where} (m)`, dish.farFieldStart);
        const nearer = `${nearField}*MIN(1,${end}/${range})`;
        const density = `IF(${range}=0,${surface},IF(${within(start, range)},${dish.farField(range)},${nearer}))`;
        return where ? step(`Power density${where} (mW/cm²)`, density) : density;
      });
      return ofAll('MAX', densities);
    },
  }),
  tableFunction({
    id: 'DISH_REGIONS',
    description:
      'Spills the regions in front of a dish, in m, with the highest on-axis density of each in mW/cm² (OET 65).',
    args: [
      power,
      gain,
      frequencyBand('frequency', 'One frequency in MHz, or text such as "14.25 GHz".'),
      diameter,
      efficiency,
    ],
    equation,
    rules,
    example: {
      args: ['2.17 W', 49.2, 14200, 2.4],
      result: [
        REGIONS_HEADER,
        ['Surface', '0', '0', '0.192'],
        ['Near field', '0', '68.2', '0.125'],
        ['Transition', '68.2', '163.7', '0.125'],
        ['Far field', '163.7', '', '0.0536'],
      ],
    },
    spills: true,
    compute: (powerDbm, gainDbi, band, diameterM, efficiency) => {
      if (band.lowMhz !== band.highMhz)
        throw new InputError('frequency: the regions move with frequency, so give one, not a band.');
      const regions = dishRegions({ powerDbm, gainDbi, diameterM, efficiency }, band.lowMhz);
      return [
        REGIONS_HEADER,
        ['Surface', 0, 0, regions.surfaceMwCm2],
        ['Near field', 0, regions.nearFieldEndM, regions.nearFieldMwCm2],
        ['Transition', regions.nearFieldEndM, regions.farFieldStartM, regions.nearFieldMwCm2],
        ['Far field', regions.farFieldStartM, '', regions.farFieldMwCm2],
      ];
    },
    plain: ([power, gain, band, diameter, efficiency], context) => {
      const { cell } = context;
      const dish = plainDish(power, gain, band.low, diameter, efficiency, context);
      return [
        [],
        [undefined, undefined, undefined, dish.surface],
        [undefined, undefined, dish.nearFieldEnd, dish.nearField],
        [undefined, cell(2, 2), dish.farFieldStart, cell(2, 3)],
        [undefined, cell(3, 2), undefined, dish.farField(cell(4, 1))],
      ];
    },
  }),
];
