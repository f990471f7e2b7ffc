import type { RouteId } from '../../engine';
import { DENSITY } from './density';
import { EU_LOW_POWER } from './eu-low-power';
import { EVALUATED } from './evaluated';
import { FCC_1MW } from './fcc-1mw';
import { FCC_ERP } from './fcc-erp';
import { FCC_SAR } from './fcc-sar';
import { FIELD } from './field';
import { ISED_1MW } from './ised-1mw';
import { ISED_EIRP } from './ised-eirp';
import { ISED_IMPLANT } from './ised-implant';
import { ISED_SAR } from './ised-sar';
import { KDB } from './kdb';
import type { PlainForm, PlainRoute } from './route';

/** Of two printed thresholds that are as likely, the audit takes the one that is listed first. */
export const PLAIN_ROUTES: Readonly<Record<RouteId, PlainRoute>> = {
  density: DENSITY,
  evaluated: EVALUATED,
  field: FIELD,
  kdb: KDB,
  'fcc-sar': FCC_SAR,
  'fcc-erp': FCC_ERP,
  'fcc-1mw': FCC_1MW,
  'ised-sar': ISED_SAR,
  'ised-1mw': ISED_1MW,
  'ised-implant': ISED_IMPLANT,
  'ised-eirp': ISED_EIRP,
  'eu-low-power': EU_LOW_POWER,
};

/** The form that gave a threshold in this unit. */
export const formOf = (id: RouteId, unit: string): PlainForm =>
  PLAIN_ROUTES[id].forms.find((form) => (form.unit ?? unit) === unit)!;
