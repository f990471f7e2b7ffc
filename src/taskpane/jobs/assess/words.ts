/** The pane's words for what a function calls by its argument. */
import type { Clearance } from '../../../engine';
import { nameUnder, shortName } from '../../../reading/conditions';
import { inSettings } from '../../../reading/device/settings';

/** A note or a message, with each field named as it stands on screen. */
export const inPane = (text: string): string =>
  inSettings(text).replaceAll('RF.TABLE_READING', '"How the sheet was read"');

export const titleOf = ({ conditions: { rules } }: Clearance): string =>
  nameUnder(rules, shortName(rules.standard));
