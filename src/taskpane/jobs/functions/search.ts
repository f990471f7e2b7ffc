/** Finds functions by whole words, and by what their users call things. */
import MiniSearch from 'minisearch';
import { findFunction, FUNCTIONS } from '../../../functions';
import type { Declaration } from '../../../functions/declaration';
import { namedBandsIn, technologiesIn } from '../../../input/band-name';

const SMALL_DEVICE = 'exempt portable wearable tag beacon earbud headset handheld remote watch sensor body';
/** Stands for any radio or band that the query names, such as "BLE" or "LTE Band 12". */
const A_RADIO = 'namedradio';

/** By id, the words that a function's own description lacks. */
const ALSO_CALLED: Readonly<Record<string, string>> = {
  EXPOSURE_SUMMARY: `${A_RADIO} ${SMALL_DEVICE} product comply compliance pass fail verdict simultaneous colocation together`,
  EXPOSURE_TABLE: `${A_RADIO} exempt modes each band`,
  EXPOSURE_SUMS: 'simultaneous colocation total',
  FCC_EXEMPTION: `${A_RADIO} ${SMALL_DEVICE} usa d04`,
  FCC_EXEMPTION_RATIO: 'exempt simultaneous',
  FCC_SAR_THRESHOLD_MW: 'exempt portable d04',
  SAR_EXCLUSION: 'exempt portable old legacy',
  ISED_SAR_THRESHOLD_MW: 'canada ic exempt portable',
  ISED_EIRP_THRESHOLD_MW: 'canada ic exempt mobile',
  EU_LOW_POWER_THRESHOLD_MW: 'europe ce red exempt',
  BAND_RANGE: `${A_RADIO} channel edges uplink`,
  MPE_LIMIT: `${A_RADIO} fcc ised canada europe eu icnirp reference level permissible`,
  FIELD_LIMIT: 'nfc rfid charger wpt qi magnetic electric',
  MPE_DISTANCE: 'safe separation minimum far manual',
  COMBINED_RATIO: 'simultaneous colocation total',
  COMBINED_DISTANCE: 'simultaneous colocation safe separation',
  POWER_DENSITY: 'pd mpe exposure',
  MAX_GAIN: 'largest biggest maximum allowed',
  DIRECTIONAL_GAIN: 'mimo beamforming array chains cdd',
  MULTI_RADIO_CORRECTION: '10log mimo chains',
  EIRP_TOTAL: 'radiated conducted cable loss',
  FIELD_TO_EIRP: 'dbuv radiated measurement',
  CONVERT: 'watt milliwatt dbw dbd dbi inch feet',
  DBM_TO_MW: 'milliwatt watt',
  MW_TO_DBM: 'milliwatt watt',
  DISH_DENSITY: 'satellite vsat parabolic aperture',
  DISH_REGIONS: 'satellite vsat parabolic aperture near',
};

/** Where several fit, most users want these. */
const TO_START_WITH = ['EXPOSURE_SUMMARY', 'FCC_EXEMPTION'];

const FILLERS = new Set(
  'a an and are at be can do does for how i in is it my of on or rf the to what which with'.split(' '),
);
/** A match that scores under this share of the best is by a stray word. */
const LEAST_SHARE = 0.2;

const stemOf = (word: string): string => word.toLowerCase().replace(/^(\w{3,}?)(ions?|ed|s)$/, '$1');

const index = new MiniSearch({
  fields: ['id', 'called', 'description', 'rest'],
  tokenize: (text) => text.replace(/co-loc/gi, 'coloc').split(/[^\p{L}\p{N}]+/u),
  processTerm: (word) => (FILLERS.has(word.toLowerCase()) ? null : stemOf(word)),
  searchOptions: {
    boost: { id: 4, called: 3, description: 2 },
    boostDocument: (id: string) => (TO_START_WITH.includes(id) ? 2 : 1),
    // The last word may not be finished.
    prefix: (_, place, words) => place === words.length - 1,
    fuzzy: (word) => word.length > 5 && 1,
  },
});
index.addAll(
  FUNCTIONS.map(({ id, description, remarks = '', args }) => ({
    id,
    description,
    called: ALSO_CALLED[id] ?? '',
    rest: [remarks, ...args.map(({ name }) => name)].join(' '),
  })),
);

/** The best first. */
export function searchFunctions(query: string): Declaration[] {
  const namesRadio = technologiesIn(query).length > 0 || namedBandsIn(query).length > 0;
  const found = index.search(namesRadio ? `${A_RADIO} ${query}` : query);
  const ids = found
    .filter(({ score }) => score >= LEAST_SHARE * (found[0]?.score ?? 0))
    .map(({ id }) => id as string);
  const named = query
    .trim()
    .toUpperCase()
    .replace(/^=?RF\./, '')
    .replaceAll(' ', '_');
  return [...new Set([named, ...ids])].flatMap((id) => findFunction(id) ?? []);
}
