import { type Declaration, NAMESPACE } from './declaration';
import { ASSESSMENT_FUNCTIONS } from './declarations/assessment';
import { COMBINED_FUNCTIONS } from './declarations/combined';
import { CONVERT_FUNCTIONS } from './declarations/convert';
import { DEVICE_FUNCTIONS } from './declarations/device';
import { DISH_FUNCTIONS } from './declarations/dish';
import { EXPOSURE_FUNCTIONS } from './declarations/exposure';
import { FCC_EXEMPTION_FUNCTIONS } from './declarations/fcc-exemptions';
import { LIMIT_FUNCTIONS } from './declarations/limits';
import { POWER_FUNCTIONS } from './declarations/power';
import { EU_LOW_POWER_THRESHOLD } from './routes/eu-low-power';
import { FCC_ERP_THRESHOLD } from './routes/fcc-erp';
import { FCC_SAR_THRESHOLD } from './routes/fcc-sar';
import { ISED_EIRP_THRESHOLD } from './routes/ised-eirp';
import { ISED_SAR_THRESHOLD } from './routes/ised-sar';
import { ESTIMATED_SAR, SAR_EXCLUSION, SAR_EXCLUSION_THRESHOLD } from './routes/kdb';

/** The functions under the headings that the help uses. */
export const FAMILIES: Readonly<Record<string, readonly Declaration[]>> = {
  'Power and gain': [...POWER_FUNCTIONS, ...CONVERT_FUNCTIONS],
  Exposure: [...EXPOSURE_FUNCTIONS, ...COMBINED_FUNCTIONS],
  Limits: LIMIT_FUNCTIONS,
  'A whole device': [...DEVICE_FUNCTIONS, ...ASSESSMENT_FUNCTIONS],
  Exemptions: [
    FCC_SAR_THRESHOLD,
    FCC_ERP_THRESHOLD,
    ...FCC_EXEMPTION_FUNCTIONS,
    SAR_EXCLUSION,
    SAR_EXCLUSION_THRESHOLD,
    ESTIMATED_SAR,
    ISED_EIRP_THRESHOLD,
    ISED_SAR_THRESHOLD,
    EU_LOW_POWER_THRESHOLD,
  ],
  Dishes: DISH_FUNCTIONS,
};

export const FUNCTIONS: readonly Declaration[] = Object.values(FAMILIES).flat();

const BY_ID = new Map(FUNCTIONS.map((declaration) => [declaration.id, declaration]));

export const findFunction = (id: string): Declaration | undefined => BY_ID.get(id.toUpperCase());

/** As typed in a formula. */
export const nameOf = ({ id }: Pick<Declaration, 'id'>): string => `${NAMESPACE}.${id}`;
