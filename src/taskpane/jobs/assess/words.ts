/** The pane's words for what a function calls by its argument. */
import { SETTING_LABELS } from '../../../jobs/radios/starter';

export const METHOD_LABELS = {
  auto: 'Exemptions under 20 cm',
  exemption: 'Exemptions at every distance',
  'kdb-d01': 'KDB 447498 D01 under 20 cm',
};

const { maxRadios, together } = SETTING_LABELS;

const FIELDS: readonly (readonly [RegExp, string])[] = [
  [/give method as "[\w-]+, ([^"]+)"/, 'allow "$1" under More conditions'],
  [/give together as/, `set ${together} to`],
  [/^together(?=:| already says)/i, together],
  [/max_radios/g, maxRadios],
  [/"kdb-d01"( under 20 cm)?/g, `"${METHOD_LABELS['kdb-d01']}"`],
  [/"auto"/g, `"${METHOD_LABELS.auto}"`],
  [/RF\.TABLE_READING/g, '"How the sheet was read"'],
];

/** A note or a message, with each field named as it stands on screen. */
export const inPane = (text: string): string =>
  FIELDS.reduce((result, [pattern, words]) => result.replace(pattern, words), text);
