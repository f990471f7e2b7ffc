/** Far-field power density against the standard's limit. */
import {
  allows,
  isUnderSar,
  LIGHT_SPEED_M_MHZ,
  limitFor,
  MOBILE_DISTANCE_CM,
  nearestClearableCm,
  nearFieldCm,
  type Provenance,
  type Rules,
  W_M2_PER_MW_CM2,
} from '../../engine';
import { type Formula, ifGiven, type PlainBand, tidyNumber } from '../plain';
import { limitTables, plainLaw } from '../plain-curve';
import type { PlainRoute, PlainSite } from './route';

export const FAR_FIELD_RULE: Provenance = {
  clause: 'OET Bulletin 65, equations 3 to 7',
  checked: 'corroborated',
};

export const sphere = (radius: Formula): Formula => `(4*PI()*${radius}^2)`;
export const radiusOf = (area: Formula): Formula => `SQRT(${area}/(4*PI()))`;
export const reflected = (reflection: Formula | undefined, value: Formula): Formula =>
  `${ifGiven(reflection, (x) => `${x}*`)}${value}`;
export const plainDensity = (eirpMw: Formula, cm: Formula, reflection?: Formula): Formula =>
  `${reflected(reflection, eirpMw)}/${sphere(cm)}`;

/** λ/2π. */
export const plainNearFieldCm = ({ low }: PlainBand): Formula => `100*${LIGHT_SPEED_M_MHZ}/${low}/(2*PI())`;

const scaleOf = ({ standard }: Rules): number => (standard.densityUnit === 'W/m²' ? W_M2_PER_MW_CM2 : 1);

/** For the standard's unit and the row's reflection. */
function factorOf({ row, rules }: PlainSite): Formula | undefined {
  const factors = [scaleOf(rules), row.reflection ?? 1].filter((factor) => factor !== 1);
  return factors.length > 0 ? factors.map(tidyNumber).join('*') : undefined;
}

function reaches({ row, rules, band, cm }: PlainSite): Formula {
  if (allows(rules, 'far-field')) return isUnderSar(row, rules) ? `${cm}>=${MOBILE_DISTANCE_CM}` : `${cm}>0`;
  return `${cm}>=${nearestClearableCm(row, rules) > nearFieldCm(row) ? MOBILE_DISTANCE_CM : plainNearFieldCm(band)}`;
}

export const DENSITY: PlainRoute = {
  forms: [
    {
      equation: (unit, hasReflection) =>
        `S = ${hasReflection ? 'F·' : ''}EIRP / (4π·R²), with the EIRP in ${unit === 'W/m²' ? 'W and the distance R in m' : 'mW and the distance R in cm'}` +
        `${hasReflection ? ', and F the reflection factor' : ''}. The value is S, in ${unit}. A band is held to the lowest limit anywhere in it.`,
      reaches,
      limit: ({ row, rules }, { show }) => {
        const { atMhz, segment } = limitFor(rules, 'S', row.frequency);
        const law = { ...segment, coefficient: scaleOf(rules) * segment.coefficient };
        for (const table of limitTables(rules)) show(table);
        return { frequency: String(atMhz), limit: plainLaw(law, String(atMhz)) };
      },
      value: (site) => plainDensity(site.eirp, site.cm, factorOf(site)),
      eirpAt: (site, limit, room) =>
        `${room}*${limit}*${sphere(site.cm)}${ifGiven(factorOf(site), (factor) => `/(${factor})`)}`,
    },
  ],
};
