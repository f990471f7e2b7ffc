/** What a report says of each standard and each route. */
import { type Method, type Population, type RouteId, type Standard } from '../../engine';

export const shortName = ({ id }: Standard): string => (id === 'ICNIRP1998' ? 'EU' : id);

/** A formula for a distance in cm, in words: in mm where it is small. */
export const distanceInWords = (cm: string): string =>
  `IF(${cm}<5,ROUND(10*${cm},2)&" mm",ROUND(${cm},2)&" cm")`;

/** What a standard's clauses depend on, as formulas that give TRUE or FALSE. */
export interface Circumstances {
  readonly isPortable: string;
  readonly isExempting: string;
  readonly method: Method;
}

const CLAUSES: Readonly<Record<string, (circumstances: Circumstances) => string>> = {
  FCC: ({ isPortable, isExempting, method }) => {
    const rules = `"47 CFR "&IF(${isPortable},"2.1093","2.1091")`;
    return method === 'kdb-d01'
      ? `${rules}&" and 1.1310; KDB 447498 D01 v06"`
      : `${rules}&" and "&IF(${isExempting},"1.1307(b)(3)","1.1310")&"; KDB 447498"`;
  },
  ISED: () => '"RSS-102 Issue 6; Safety Code 6"',
  ICNIRP1998: ({ isExempting }) =>
    `IF(${isExempting},"EN 62479 and EN 50663","EN 62311")&"; Council Recommendation 1999/519/EC"`,
};

/** A formula for the rules that a product is evaluated under. */
export const clausesOf = (standard: Standard, circumstances: Circumstances): string =>
  CLAUSES[standard.id]?.(circumstances) ?? `"${standard.name}"`;

const ERP = 'ERP is the EIRP less 2.15 dB';

/** What a route compares with what. `unit` is that of its value. */
export function equationOf(id: RouteId, unit: string, hasReflection: boolean): string {
  const factor = hasReflection ? 'F·' : '';
  const equations: Record<RouteId, string> = {
    density:
      `S = ${factor}EIRP / (4π·R²), with the EIRP in ${unit === 'W/m²' ? 'W and the distance R in m' : 'mW and the distance R in cm'}` +
      `${hasReflection ? ', and F the reflection factor' : ''}. The value is S, in ${unit}. A band is held to the lowest limit anywhere in it.`,
    evaluated: 'The value is the measured figure given under Radios: a SAR, or a ratio to the limit.',
    'fcc-1mw':
      'The value is the conducted power. A device is exempt at any distance with at most 1 mW from one source, or less than 1 mW from all together.',
    'fcc-sar':
      `The value is the greater of the conducted power and the ERP; ${ERP}. The limit is Pth = ERP20·(d / 20 cm)^x up to 20 cm, and ERP20 up to 40 cm, ` +
      'where ERP20 = min(2040·f, 3060) mW, x = −log10(60 / (ERP20·√f)), f is in GHz and d is at least 0.5 cm.',
    'fcc-erp':
      `The value is the ERP; ${ERP}. From λ/2π outwards the limit in W is 1920·R² up to 1.34 MHz, 3450·R²/f² up to 30 MHz, ` +
      '3.83·R² up to 300 MHz, 0.0128·R²·f up to 1500 MHz and 19.2·R² above, with R in m and f in MHz.',
    kdb: unit
      ? 'The value is the conducted power. The limit is 3.0·50/√(f in GHz) + (d − 50)·min(f, 1500)/150 mW, with d in mm, f in MHz and 7.5 for an extremity; below 100 MHz it is scaled by 1 + log10(100/f). In a sum, an excluded source counts as a quarter of the SAR limit.'
      : 'The value is (P / d)·√f, with P in whole mW, d in whole mm (at least 5) and f in GHz, to one decimal. The limit is 3.0, or 7.5 for an extremity. In a sum, an excluded source counts as its estimated SAR over the SAR limit.',
    'ised-sar':
      'The value is the greater of the conducted power and the EIRP. The limit is from the table’s column at or below the distance, interpolated in frequency; it is 2.5 times as much for a limb, and 5 times for controlled use.',
    'ised-1mw':
      'The value is the greater of the conducted power and the EIRP, and the limit is 1 mW from 6 to 30 GHz. In a sum, each mW counts as 0.1.',
    'ised-eirp':
      'The value is the EIRP. The limit in W is 1 below 20 MHz, 4.49/√f up to 48 MHz, 0.6 up to 300 MHz, 0.0131·f^0.6834 up to 6000 MHz and 5 above, with f in MHz.',
    'eu-low-power':
      'The value is the greater of the conducted power and the EIRP. A source within the limit complies at any distance.',
  };
  return equations[id];
}

export const NO_ROUTE_WORDS =
  'None: no calculation or exemption covers a row with this route. It is in no sum, and must be measured.';

/** The manual's statement, before and after the distance, and in place of that sentence where the distance is 0. */
export interface Statement {
  readonly language?: string;
  readonly claim: string;
  readonly before: string;
  readonly after: string;
  readonly touching: string;
}

/** How the product was taken to be used. A limb's limits are the higher, so a result that took them holds only there. */
export interface IntendedUse {
  readonly population: Population;
  readonly isLimbWorn: boolean;
}

export const englishStatement = (rules: string, { population, isLimbWorn }: IntendedUse): Statement => ({
  claim:
    `This equipment complies with the ${rules} radio-frequency exposure limits for ${population === 'general' ? 'an uncontrolled' : 'a controlled'} environment. ` +
    (isLimbWorn ? 'It must be worn only on a limb, and not on the head or trunk. ' : ''),
  before: 'Install and operate it with at least ',
  after: ' between its antennas and any person.',
  touching: isLimbWorn ? 'It may be worn against the skin.' : 'It may be used against the body.',
});

export const frenchStatement = ({ population, isLimbWorn }: IntendedUse): Statement => ({
  language: 'fr-CA',
  claim:
    `Cet appareil est conforme aux limites d’exposition aux radiofréquences de la norme CNR-102 d’ISDE pour un environnement ${population === 'general' ? 'non contrôlé' : 'contrôlé'}. ` +
    (isLimbWorn ? 'Il doit être porté uniquement sur un membre, et non sur la tête ou le tronc. ' : ''),
  before: 'Il doit être installé et utilisé à une distance d’au moins ',
  after: ' entre ses antennes et toute personne.',
  touching: isLimbWorn ? 'Il peut être porté contre la peau.' : 'Il peut être utilisé contre le corps.',
});
