/** What a column holds, from the names that labs give it. */
import { RfError } from '../engine';
import { splitHeader } from './header-unit';
import { DISTANCE } from './quantities';
import { readQuantity } from './read-quantity';
import { tidy } from './text';
import { type Dimension, type Unit, UNITS } from './unit';

/** Every role, with the name that we show for it. */
export const ROLES = {
  band: 'Band',
  transmitter: 'Transmitter',
  mode: 'Mode',
  frequency: 'Frequency',
  radios: 'Radios',
  power: 'Power',
  tolerance: 'Tolerance',
  chains: 'Chains',
  gain: 'Gain',
  arrayGain: 'Added gain',
  loss: 'Loss',
  duty: 'Duty',
  cap: 'Cap',
  exclusiveGroup: 'Exclusive group',
  channels: 'Channels',
  bandwidth: 'Bandwidth',
  eirp: 'EIRP',
  erp: 'ERP',
  correction: 'Correction',
  distance: 'Distance',
  reflection: 'Reflection',
  evaluated: 'Evaluated',
  body: 'Part of the body',
  density: 'Power density',
  limit: 'Limit',
  ratio: 'Ratio to limit',
  margin: 'Margin',
  safeDistance: 'Safe distance',
  statedDistance: 'Recommended distance',
  maxGain: 'Maximum gain',
  verdict: 'Result',
  ignored: 'Not used',
} as const;

export type Role = keyof typeof ROLES;

export interface Header {
  readonly text: string;
  /** The text without its unit, in lower case. */
  readonly name: string;
  readonly role: Role;
  readonly unit?: Unit;
  readonly unitProblem?: string;
  /** From "Pd at 20cm". */
  readonly atDistanceCm?: number;
}

const MAX_HEADER_LENGTH = 200;

type Test = (name: string, dimension: Dimension | undefined) => boolean;

const named =
  (pattern: RegExp): Test =>
  (name) =>
    pattern.test(name);
const measuring =
  (wanted: Dimension): Test =>
  (_, dimension) =>
    dimension === wanted;
const unitless: Test = (_, dimension) => dimension === undefined;
const all =
  (...tests: Test[]): Test =>
  (name, dimension) =>
    tests.every((test) => test(name, dimension));
const any =
  (...tests: Test[]): Test =>
  (name, dimension) =>
    tests.some((test) => test(name, dimension));
const not =
  (test: Test): Test =>
  (name, dimension) =>
    !test(name, dimension);

const isDistance = any(measuring('distance'), all(unitless, named(/distance|separation|boundary|^[rd]$/)));
const isLimit = named(/limit|requ[a-z]*ment|permissible/);
const isGain = any(measuring('gain'), named(/gain|^d?g$/));

/** The first match wins, so the narrow names come before the broad. */
const RULES: readonly (readonly [Role, Test])[] = [
  ['exclusiveGroup', named(/^(mutually )?exclusive( group| set)?$/)],
  ['evaluated', all(not(measuring('density')), named(/^evaluated( (ratio|value|figure|to limit))*( kg)?$/))],
  // A bare "1-g SAR" heads the threshold of an exclusion.
  [
    'evaluated',
    all(
      named(
        /^((max|maximum|highest|measured|reported|evaluated|10? ?g) )*sar( (10? ?g|or|ratio|value))*( k?g)?$/,
      ),
      named(/measured|reported|evaluated|kg$/),
    ),
  ],
  [
    'body',
    all(
      unitless,
      named(
        /^((part|region) of (the )?)?body( part| region)?$|^(limb|extremity)( worn)?$|^worn( on)?$|^((exposure|test|use) )?position$|^exposure( condition)?$|^use$/,
      ),
    ),
  ],
  [
    'ignored',
    named(
      /\bpsd\b|spectral|\bsar\b|thresh|exempt|diameter|wavelength|height|sensitivity|rssi|consumption|supply|beam ?width/,
    ),
  ],
  [
    'ignored',
    all(
      unitless,
      named(/setting|power (class|index|source)|(gain|power|antenna) type|^(notes?|remarks?|comments?)\b/),
    ),
  ],
  ['margin', named(/margin/)],
  [
    'verdict',
    all(
      unitless,
      named(
        /^(test |mpe |final )?(results?|verdict|conclusion|status)$|hazard|pass fail|^compli(ance|ant|es)( y(es)? no?)?$/,
      ),
    ),
  ],
  ['statedDistance', all(isDistance, named(/recommend|manual|declared/))],
  [
    'safeDistance',
    all(isDistance, named(/safe|where|boundary|\bmpe\b|complian|required|calculated|keep out|^d$/)),
  ],
  ['distance', isDistance],
  [
    'ratio',
    all(
      not(isGain),
      not(measuring('density')),
      not(named(/duty/)),
      named(/\bratio\b|(^|percent\w* |fraction )of (\w+ )?(limit|mpe)|^(s|pd|mpe result) limit$/),
    ),
  ],
  ['ratio', all(measuring('fraction'), named(/limit|mpe|density/))],
  // Not "EIRP limit": test reports print that beside an EIRP, which may well exceed it.
  ['cap', named(/^(band |total |max )?(eirp cap|cap( eirp)?)$/)],
  [
    'limit',
    all(isLimit, any(unitless, measuring('density')), not(isGain), not(named(/eirp|erp|power(?! density)/))),
  ],
  [
    'density',
    any(measuring('density'), all(unitless, named(/density|^(pd|s|mpe)$|radiation level|evaluation result/))),
  ],
  [
    'reflection',
    all(named(/reflections?\b/), not(isGain), not(named(/power|eirp|erp|loss|limit|input|antenna/))),
  ],
  ['maxGain', all(isGain, named(/allow|permi|complian|limit/))],
  ['ignored', all(isLimit, not(isGain), not(named(/tune ?up/)))],
  [
    'eirp',
    all(not(measuring('gain')), not(named(/effective radiated|\berp\b/)), named(/\beirp\b|radiated|^pg$/)),
  ],
  ['erp', all(not(measuring('gain')), named(/\berp\b|effective radiated/))],
  ['power', all(measuring('power'), named(/power|tune|\bp\b/))],
  [
    'arrayGain',
    all(
      isGain,
      named(
        /array|beam ?forming|bf\b|cdd|\bpa\b|amp\b|amplifier|boost|addition|extra|mimo gain|toleran|uncertain/,
      ),
      not(named(/directional|total|incl|with/)),
    ),
  ],
  ['gain', isGain],
  ['loss', all(named(/loss|attenuat/), not(named(/return|path|power/)))],
  ['ignored', all(named(/duty/), any(measuring('level'), named(/correct/)))],
  ['duty', all(named(/duty/), not(named(/power/)))],
  [
    'tolerance',
    all(
      named(/toleran|uncertain|^tol$|^tune ?up$/),
      not(measuring('power')),
      not(named(/freq|power (with|incl)|^max/)),
      any(measuring('level'), named(/tol|uncertain/)),
    ),
  ],
  ['power', any(measuring('power'), named(/power|pwr|^p( burst|out|t)?$|tune ?up|^tx burst/))],
  ['mode', named(/^(number )?radios? and /)],
  [
    'radios',
    named(
      /^((number|no|num|max|maximum|active) )?(of )?(active )?(radios|tx ?rx|transceivers)\b|^radio count|^(qty|quantity)$|(number|no|num) (of )?transmitters/,
    ),
  ],
  [
    'chains',
    named(
      /^((number|no|num) )?(of )?(tx |transmit )?(chains|antennas)\b|^(n ?tx|n ?ant|(number|no) of (tx|(tx |antenna )?ports)|(chain|antenna) count)$/,
    ),
  ],
  ['correction', named(/^(multi radio |radio )?correction( factor)?$|^10 ?log/)],
  ['bandwidth', named(/band ?width|\bbw\b|^(channel )?width$/)],
  ['channels', all(unitless, named(/^((number|no|num) )?(of )?(20 ?(mhz)? )?channels$/))],
  ['ignored', named(/spacing|offset|step|deviation|freq\w* (tol|error|stab)/)],
  ['band', named(/^((freq|frequency|operating|tx|rf|lte|nr|cellular|wi ?fi|wlan) )?bands?( name)?$/)],
  ['frequency', any(measuring('frequency'), named(/freq|^f$/))],
  ['transmitter', named(/^(transmitter|radio|module|tx|technology)( name| id)?$/)],
  ['mode', named(/\bmodes?\b|^(modulation|protocol)$/)],
];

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

export const OVER_A_DIPOLE = /\b(over|above|ref\w*|re|wrt|to) (a )?(half wave )?dipole/;

function gainUnit(name: string, written: Unit | undefined): Unit | undefined {
  if ((!written || written === UNITS.dB) && OVER_A_DIPOLE.test(name)) return UNITS.dBd;
  return written ?? (/ratio|factor/.test(name) ? UNITS.numeric : undefined);
}

export function readHeader(raw: string): Header {
  const text = raw.replace(/\s+/g, ' ').trim();
  if (text.length > MAX_HEADER_LENGTH) return { text, name: '', role: 'ignored' };
  const tidied = tidy(text);
  // "20 MHz channels" and "Power at 2.4 GHz" name a frequency without being in one.
  const split = splitHeader(tidied.replace(AT_DISTANCE, ' ').replace(/\b\d[\d.]* ?[kmg]hz\b/gi, ' '));
  const { name, units } = split;
  const [first, second] = units;
  const role =
    /\/ ?[kmg]?hz/i.test(tidied) && /db|w ?\//i.test(tidied)
      ? 'ignored'
      : (RULES.find(([, test]) =>
          test(name, first === UNITS.numeric && !/gain|^d?g$/.test(name) ? undefined : first?.dimension),
        )?.[0] ?? 'ignored');
  const unit = role === 'gain' ? gainUnit(name, first) : first;
  const twoUnits =
    first && second && `its header names two units, ${first.symbol} and ${second.symbol}. Keep one.`;
  return {
    text,
    name,
    role,
    unit,
    unitProblem: split.unitProblem ?? twoUnits,
    atDistanceCm: distanceIn(tidied),
  };
}
