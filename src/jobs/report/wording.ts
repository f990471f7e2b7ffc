/** What a report says of each standard, and in the statement for the manual. */
import { lastOf, type Method, type NonEmpty, type Population, type Standard } from '../../engine';

/** A formula for a distance in cm, in words: in mm where it is small. */
export const distanceInWords = (cm: string): string =>
  `IF(${cm}<5,ROUND(10*${cm},2)&" mm",ROUND(${cm},2)&" cm")`;

/** A formula for the first of some cells whose text is not empty. */
export const firstFilled = (cells: NonEmpty<string>): string =>
  cells.slice(0, -1).reduceRight((later, cell) => `IF(${cell}="",${later},${cell})`, lastOf(cells));

/** What a standard's clauses depend on, as formulas that give TRUE or FALSE. */
export interface Circumstances {
  readonly isPortable: string;
  readonly isExempting: string;
  readonly method: Method;
  readonly isCharger: boolean;
}

const CLAUSES: Readonly<Record<string, (circumstances: Circumstances) => string>> = {
  FCC: ({ isPortable, isExempting, method, isCharger }) => {
    const more = isCharger ? ' and 680106' : '';
    const rules = `"47 CFR "&IF(${isPortable},"2.1093","2.1091")`;
    return method === 'kdb-d01'
      ? `${rules}&" and 1.1310; KDB 447498 D01 v06${more}"`
      : `${rules}&" and "&IF(${isExempting},"1.1307(b)(3)","1.1310")&"; KDB 447498${more}"`;
  },
  ISED: () => '"RSS-102 Issue 6; Safety Code 6"',
  ICNIRP1998: ({ isExempting }) =>
    `IF(${isExempting},"EN 62479 and EN 50663","EN 62311")&"; Council Recommendation 1999/519/EC"`,
};

/** A formula for the rules that a product is evaluated under. */
export const clausesOf = (standard: Standard, circumstances: Circumstances): string =>
  CLAUSES[standard.id]?.(circumstances) ?? `"${standard.name}"`;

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
  after:
    population === 'general'
      ? ' between its antennas and any person.'
      : ' between its antennas and workers who know of the exposure and can control it. That distance does not protect the public.',
  touching: isLimbWorn ? 'It may be worn against the skin.' : 'It may be used against the body.',
});

export const frenchStatement = ({ population, isLimbWorn }: IntendedUse): Statement => ({
  language: 'fr-CA',
  claim:
    `Cet appareil est conforme aux limites d’exposition aux radiofréquences de la norme CNR-102 d’ISDE pour un environnement ${population === 'general' ? 'non contrôlé' : 'contrôlé'}. ` +
    (isLimbWorn ? 'Il doit être porté uniquement sur un membre, et non sur la tête ou le tronc. ' : ''),
  before: 'Il doit être installé et utilisé à une distance d’au moins ',
  after:
    population === 'general'
      ? ' entre ses antennes et toute personne.'
      : ' entre ses antennes et les travailleurs qui connaissent l’exposition et peuvent la maîtriser. Cette distance ne protège pas le public.',
  touching: isLimbWorn ? 'Il peut être porté contre la peau.' : 'Il peut être utilisé contre le corps.',
});
