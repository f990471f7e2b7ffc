/** The arguments that several functions share, so that each reads and is described the same everywhere. */
import { POPULATION, REFLECTION_WORDS, STANDARD } from '../../input/choices';
import {
  COUNT,
  DISTANCE,
  DISTANCE_MM,
  DUTY,
  EIRP,
  GAIN,
  LIMIT,
  LOSS,
  POWER,
  REFLECTION,
} from '../../input/quantities';
import { choice, frequencyBand, number, optionalNumber } from '../argument';

export const power = number(
  'power',
  POWER,
  'Conducted power in dBm, or text such as "200 mW". A blank cell can read as 0 dBm.',
);
export const TIME_AVERAGED = 'Give the maximum time-averaged power, with tune-up tolerance.';
export const eirp = number(
  'eirp',
  EIRP,
  'EIRP in dBm, or text such as "4 W" or "10 W ERP". A blank cell can read as 0 dBm.',
);
export const gain = number(
  'gain',
  GAIN,
  'Antenna gain in dBi, or text such as "2.15 dBd". A blank cell can read as 0 dBi.',
);
export const distance = number('distance', DISTANCE, 'Distance in cm, or text such as "8 in".');
export const distanceMm = number(
  'distance_mm',
  DISTANCE_MM,
  'Separation in mm, or text such as "2 cm". Under 5 mm, 0 included, counts as 5 mm.',
);
export const realDistanceMm = {
  ...distanceMm,
  description:
    'Separation in mm, or text such as "2 cm". Only the SAR-based route counts under 5 mm as 5 mm.',
};
export const limit = number(
  'limit',
  LIMIT,
  'Power density limit in mW/cm², or text such as "10 W/m²". See RF.MPE_LIMIT.',
);
export const frequency = frequencyBand(
  'frequency',
  'Frequency in MHz, or text such as "2.4 GHz". A band, such as "2400-2483.5" or "LTE Band 12", takes its strictest value.',
);

export const radios = optionalNumber(
  'radios',
  COUNT,
  'Number of identical radios that transmit at once. Default 1.',
  { plain: 1 },
);
export const loss = optionalNumber('loss', LOSS, 'Cable loss in dB, as a positive number. Default 0.', {
  plain: 0,
});
export const duty = optionalNumber(
  'duty',
  DUTY,
  'Duty cycle as a fraction, or text such as "50%" or "2 slots" (2/8). Default, or 0: always on.',
  { plain: 1, includesZero: true },
);

export const reflection = optionalNumber(
  'reflection',
  REFLECTION,
  'Factor on the density, 1 to 4, or "none" (1, the default), "ground" (2.56) or "full" (4).',
  { plain: 1, includesZero: true },
  REFLECTION_WORDS,
);

export const standard = {
  ...choice(
    'standard',
    STANDARD,
    'FCC (default), ISED, ICNIRP1998 (EU), ICNIRP2020 and more. RF.RULE_SOURCE says if a table is unconfirmed.',
    'FCC',
  ),
  enumId: 'STANDARD',
};
export const population = {
  ...choice(
    'population',
    POPULATION,
    '"general" (default; uncontrolled, public) or "occupational" (controlled).',
    'general',
  ),
  enumId: 'POPULATION',
};
