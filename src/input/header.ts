/** What a column holds, from the whole of its header. */
import { RfError } from '../engine';
import { isOtherUnit } from './account/mentions';
import { splitHeader } from './header-unit';
import { DISTANCE } from './quantities';
import { readQuantity } from './read-quantity';
import { remembering } from './remember';
import { tidy } from './text';
import { type Unit, UNITS } from './unit';
import { splitAnswer } from './vocabulary/answers';
import { isPower, nameOfRole, type Role } from './vocabulary/kinds';
import { DOUBT, meaningsNamedBy, THRESHOLD } from './vocabulary/meanings';
import { says, unaccented, WORDS, wordsBeyond } from './vocabulary/words';

export interface Header {
  readonly text: string;
  /** The text without its unit, in lower case. */
  readonly name: string;
  readonly role: Role;
  readonly unit?: Unit;
  readonly unitProblem?: string;
  /** From "Pd at 20cm". */
  readonly atDistanceCm?: number;
  /** Its role comes from the user's answer, or from its unit alone, and not from its words. */
  readonly by?: 'answer' | 'unit';
}

const MAX_HEADER_LENGTH = 200;

type Rule = readonly [Role, RegExp];

/** What these words say holds whatever else the header has. */
const WITH_ANY_UNIT: readonly Rule[] = [
  ['exclusiveGroup', /^(mutually )?exclusive( group| set)?$/],
  [
    'ignored',
    /\bpsd\b|spectral|consumption|supply|beam ?width|\brbw\b|sensitivity|rssi|freq\w* (tol|error|stab)/,
  ],
  ['bandwidth', /band ?(width|breite)|\bbw\b|^(channel )?width$|带宽|帯域幅|대역폭/],
  ['band', /^((freq|frequency|operating|tx|rf|lte|nr|cellular|wi ?fi|wlan) )?bands?( name)?$/],
  ['band', WORDS.band],
  ['reflection', /^((ground|full|total) )?reflections?( (factor|coefficient))?$/],
];

/** The names of columns that hold words, counts or settings. */
const WITH_NO_UNIT: readonly Rule[] = [
  ['body', /^((part|region) of (the )?)?body( part| region)?$|^(limb|extremity)( worn)?$|^worn( on)?$/],
  ['body', /^((exposure|test|use) )?position$|^exposure( condition)?$|^use$/],
  [
    'ignored',
    /setting|scal\w+ factor|power (class|index|source)|(gain|power|antenna) type|^(notes?|remarks?|comments?)\b|\bsar\b/,
  ],
  ['verdict', /^(test |mpe |final )?(results?|verdict|conclusion|status)$|hazard|pass fail/],
  ['verdict', /^compli(ance|ant|es)( y(es)? no?)?$/],
  ['mode', /^(number )?radios? and /],
  ['channels', /^((number|no|num) )?(of )?(20 ?(mhz)? )?channels$/],
  ['power', /^tune ?up$/],
  ['ratio', /^fraction$/],
];

/** What a unit says where the words say nothing. */
const BY_UNIT: Partial<Record<Unit['dimension'], Role>> = {
  power: 'power',
  gain: 'gain',
  distance: 'distance',
  frequency: 'frequency',
  density: 'density',
  'E field': 'field',
  'H field': 'magneticField',
};

const SAR_UNIT = /w ?\/ ?kg|mw ?\/ ?g\b/i;
export const PER_BANDWIDTH = /(?:(?:db\w*|w) ?\/|\bper\b) ?(\d*) ?([kmg]?hz)/i;

function evaluatedRole(name: string, text: string): Role | undefined {
  if (/^evaluated( (ratio|value|figure|to limit))*( kg)?$/.test(name)) return 'evaluated';
  const isMeasured = /measured|reported|evaluated|scaled/.test(name);
  // A bare "1-g SAR" heads the threshold of an exclusion.
  if (!SAR_UNIT.test(text) && !(isMeasured && /\bsar\b/.test(name))) return undefined;
  if (says(name, 'limit') || THRESHOLD.test(name)) return 'sarLimit';
  return (isMeasured || /sar|\bdas\b/.test(name)) && !/estim|calc|sum/.test(name) ? 'evaluated' : 'sar';
}

function roleByWords(name: string, unit: Unit | undefined): Pick<Header, 'role' | 'unit'> | undefined {
  const isBare = !unit || (unit === UNITS.numeric && !says(name, 'gain') && !/^d?g$/.test(name));
  const [role] =
    [...WITH_ANY_UNIT, ...(isBare ? WITH_NO_UNIT : [])].find(([, words]) => words.test(name)) ?? [];
  if (role) return { role, unit };
  if (unit?.dimension === 'frequency' && /spacing|offset|step|deviation/.test(name))
    return { role: 'ignored', unit };
  const meanings = meaningsNamedBy(name, isBare ? undefined : unit).filter(
    ({ doubt }) => doubt <= DOUBT.likely,
  );
  // "Pmax" is a threshold only in a low-power exclusion, and as a power it gives more exposure.
  const meaning = (/^p ?max/.test(name) && meanings.find(({ kind }) => kind === 'power')) || meanings[0];
  // Under "Power", a figure in dB is a change to it, and not one itself.
  if (meaning && isPower(meaning.kind) && unit === UNITS.dB) return { role: 'ignored', unit };
  if (meaning?.kind === 'tolerance' && says(name, 'gain')) return { role: 'arrayGain', unit };
  if (meaning?.kind === 'gain' && meaning.unit !== UNITS.dBi)
    return { role: 'gain', unit: meaning.unit as Unit };
  if (meaning) return { role: meaning.kind, unit };
  if (/ band$/.test(name) && unit?.dimension === 'distance') return { role: 'band' };
  if (!isBare) return undefined;
  if (says(name, 'limit')) return { role: 'limit' };
  if (THRESHOLD.test(name)) return { role: 'threshold' };
  if (/evaluation result/.test(name)) return { role: 'density' };
  if (/^(transmitter|radio|module|tx|technology)( name| id)?$/.test(name)) return { role: 'transmitter' };
  return says(name, 'mode') ? { role: 'mode' } : undefined;
}

const AT_DISTANCE =
  /(?:\bat|@) ?(?:[rd] ?= ?)?(\d[\d.,]* ?(?:[cm]?m|in(?:ch(?:es)?)?|ft))\b|\(? ?\b(\d+ ?cm)\b ?\)?/i;

function distanceIn(text: string): number | undefined {
  const match = AT_DISTANCE.exec(text);
  try {
    return match ? readQuantity(match[1] ?? match[2] ?? '', DISTANCE) : undefined;
  } catch (error) {
    if (error instanceof RfError) return undefined;
    throw error;
  }
}

function read(text: string): Header {
  const answer = splitAnswer(text);
  if (answer.rest.length > MAX_HEADER_LENGTH)
    return { text, name: '', role: answer.role ?? 'ignored', by: answer.role && 'answer' };
  // With its accents, "máxima" would begin with the unit m.
  const tidied = unaccented(tidy(answer.rest));
  const split = splitHeader(
    tidied
      .replace(AT_DISTANCE, ' ')
      // The field along z is no frequency.
      .replace(/^Hz(?=\W+(A\/m|[um]T)\b)/, 'H z')
      // "20 MHz channels" and "Power at 2.4 GHz" name a frequency without being in one.
      .replace(/\b\d[\d.]* ?([kmg]hz\b|%)/gi, ' ')
      .replace(/\b(dBm|m?W) ?\/ ?(?=(port|chain|ant|path|carrier|ch|sector)[a-z]*\b)/i, '$1 per '),
  );
  const [first, second] = answer.unit ? [answer.unit] : split.units;
  const words = split.name;
  const fixed = answer.role ?? (PER_BANDWIDTH.test(tidied) ? 'ignored' : evaluatedRole(words, tidied));
  const isOfOther = !first && !answer.role && isOtherUnit(/\(([^()]+)\)$/.exec(tidied)?.[1] ?? '');
  const named = isOfOther
    ? { role: 'ignored' as const }
    : fixed
      ? { role: fixed, unit: first }
      : roleByWords(words, first);
  const byUnit = named || says(words, 'other', 'otherLevel') ? undefined : first && BY_UNIT[first.dimension];
  const twoUnits =
    first && second && `its header names two units, ${first.symbol} and ${second.symbol}. Keep one.`;
  // An answer stands in place of the words that were in doubt.
  const name = answer.role ? nameOfRole(answer.role).toLowerCase() : words;
  return {
    text,
    name: answer.scope ? `${name.replace(/\b(per|each|total|combined|sum)\b/g, '')} ${answer.scope}` : name,
    role: named?.role ?? byUnit ?? 'ignored',
    unit: named ? named.unit : first,
    unitProblem: answer.unit ? undefined : (split.unitProblem ?? twoUnits),
    atDistanceCm: distanceIn(tidied),
    by: answer.role ? 'answer' : byUnit && wordsBeyond(words, 'plain').length > 0 ? 'unit' : undefined,
  };
}

export const readHeader = remembering((raw): Header => read(raw.replace(/\s+/g, ' ').trim()));
