/** Which kinds of figure the words of a label point to, and the units in which each is met. */
import { type Kind, KINDS } from './kinds';
import { type Measure, MEASURES } from './measures';
import { unaccented, WORDS } from './words';

/** How far a label and a unit go towards a meaning. */
export const DOUBT = { named: 0, likely: 1, unlikely: 2, possible: 3 } as const;

export interface Meaning {
  readonly kind: Kind;
  readonly unit: Measure;
  readonly doubt: number;
}

const { named, likely, unlikely, possible } = DOUBT;
const { dB, dBi, dBm, dBW, fraction, GHz, m, mm, mW, numeric, percent, Vm, Am, W, Wm2 } = MEASURES;

/** A list of words, or one of the symbols that stand for them. */
const or = (words: RegExp, symbols: RegExp): RegExp => new RegExp(`${words.source}|${symbols.source}`);

export const LIMIT = WORDS.limit;
export const THRESHOLD = WORDS.threshold;
const DISTANCE = or(WORDS.distance, /spacing|^(r|d|r ?min|d ?min|range)$/);
/** What follows is the limit, as in "Distance to 10 W/m²". */
export const DISTANCE_TO = /\bdist\w* to$/i;
const GAIN = or(WORDS.gain, /^(d?g|g ?(ant|max|t|i|es|num|abs))$/);
const POWER = or(
  WORDS.power,
  /^p ?(t|x|tx|out|in|av\w*|ant|burst|peak|cond\w*|\d|composite|total)?$|^tx burst|\bpep\b/,
);
const DENSITY = or(WORDS.density, /radi\w+ level|^(pd|s|mpe|s ?\d)( at| result| value|$)/);
const RADIATED = or(WORDS.eirp, /^p ?g$/);
const ERP = WORDS.erp;
const OVER_A_DIPOLE = /\b(over|above|ref\w*|re|wrt|to) (a )?(half wave )?dipole/;
export const RESULT = /result|calc|\bvalue\b|answer|evaluat|^(total|sum)$|\bthe sum\b|结果/;

type Rule = readonly [pattern: RegExp, ...proposed: (Kind | readonly [Kind, number])[]];

/** The first rule that matches, and that proposes a kind of the unit's dimension, holds. */
const RULES: readonly Rule[] = [
  [/√|sqrt|\broot\b/, 'rootFrequency'],
  [/radian length/, 'radianLength'],
  [/wave ?length|lambda|^λ$/, 'wavelength'],
  [/(near|far).?(field|zone)|fresnel/, ['distance', likely]],
  [
    /diam|(major|minor) axis|(antenna|dish|reflector) size|(largest|max\w*|antenna) dimension|^d(ia|s|fa)$/,
    'diameter',
  ],
  [/\barea\b(?! of interest)/, 'area'],
  [/height|length|width|\bsize\b|altitude|elevation|horizontal|vertical/, 'length'],
  [/\beffici|^η$/, 'efficiency'],
  [/reflect(ion|ed)|ground factor/, 'reflection'],
  [WORDS.margin, 'margin', ['marginFactor', likely], ['headroom', likely]],
  [/recommend|manual|declared|prescribed/, 'statedDistance', ['distance', likely]],
  [
    or(
      WORDS.safe,
      /where|at which|boundary|\bmpe\b|complian|required|calculated|keep out|exclusion zone|dist\w* to$/,
    ),
    'safeDistance',
    ['distance', likely],
  ],
  [/^d$|\bmin|^[rd] ?min/, ['distance', likely], ['safeDistance', likely]],
  [DISTANCE, 'distance', ['safeDistance', unlikely]],
  [/^(band |total |max )?(eirp cap|cap( eirp)?)$/, 'cap'],
  [or(WORDS.frequency, /^f ?(c|low|high)?$/), 'frequency'],
  [/^(sum |total )?ratio limit$|^limit (of|on|for) (the )?(sum|ratio)/, 'ratioLimit'],
  [
    /^(?!.*(time|duty) ratio).*\bratios?\b|quotient|\bfractions\b|(percent\w*|fraction|share|^) ?of (\w+ ){0,3}(limit|mpe|standard)|^(s|pd|mpe result) limit$|\bter\b/,
    'ratio',
  ],
  [or(WORDS.tolerance, /^tol$|^tune ?up$/), 'tolerance'],
  [
    or(WORDS.duty, /^dc$|(time av\w*|frame av\w*|division) factor|time (averaging|ratio)$/),
    'duty',
    'dutyLevel',
  ],
  [/array|beam ?forming|\bbf\b|cdd|\bpa\b|amp\b|amplifier|boost|addition|extra|mimo gain/, 'arrayGain'],
  [or(WORDS.loss, /^(cable|feeder|coax)$/), 'loss'],
  [
    /^((number|no|num|max|maximum|active) )?(of )?(active )?(radios|tx ?rx|transceivers|carriers|channels)\b|^(qty|quantity|radio count)$|(number|no|num) (of )?(transmitters|carriers|channels)/,
    'radios',
  ],
  [
    /^((number|no|num) )?(of )?(tx |transmit )?(chains|antennas)\b|^(n ?tx|n ?ant|(number|no) of (tx|(tx |antenna )?ports)|(chain|antenna) count)$/,
    'chains',
  ],
  [/correction|^10 ?log/, 'correction'],
  [/\b(receiv\w*|rx|off|idle|listen\w*) (time|period)|\btime (off|receiving)/, 'timeOff'],
];

/** The units in which a bare number of each kind is met, the usual one first. */
const USUAL_UNITS: Partial<Record<Kind, readonly Measure[]>> = {
  frequency: [MEASURES.MHz, GHz],
  gain: [dBi, numeric],
  power: [dBm, mW, W],
  eirp: [dBm, mW, W],
  erp: [dBm, mW, W],
  threshold: [mW, W, dBm],
  distance: [MEASURES.cm, mm, m],
  safeDistance: [MEASURES.cm, m],
  wavelength: [m, MEASURES.cm],
  radianLength: [m, MEASURES.cm, mm],
  diameter: [m, MEASURES.cm],
  area: [MEASURES.m2, MEASURES.cm2],
  density: [MEASURES.mWcm2, Wm2],
  limit: [MEASURES.mWcm2, Wm2],
  field: [Vm],
  fieldLimit: [Vm],
  magneticField: [Am],
  magneticLimit: [Am],
  duty: [fraction, percent],
  efficiency: [fraction, percent],
  ratio: [fraction, percent],
};

/** Labs write dB for dBi and even for dBW, and "linear" for any plain number. */
function unitsFor(kind: Kind, written: Measure | undefined): readonly Measure[] {
  const { unit: base } = KINDS[kind];
  if (!written || kind === 'rootFrequency') return USUAL_UNITS[kind] ?? [base];
  if (written.dimension === base.dimension) return [written];
  if (written === dB) return base === dBi ? [dBi] : base === dBm ? [dBm, dBW] : [];
  if (written === dBi && kind === 'arrayGain') return [dB];
  return written === numeric && base === fraction ? [fraction] : [];
}

export const meaningsFor = (kind: Kind, written: Measure | undefined, doubt: number = named): Meaning[] =>
  unitsFor(kind, written).map((unit, index) => ({
    kind,
    unit,
    doubt: index > 0 ? Math.max(doubt, unlikely) : doubt,
  }));

const fromRule = ([, ...proposed]: Rule, unit: Measure | undefined): Meaning[] =>
  proposed.flatMap((entry) =>
    typeof entry === 'string' ? meaningsFor(entry, unit) : meaningsFor(entry[0], unit, entry[1]),
  );

/** The kinds for which the unit matters as much as the words. */
function exposureKinds(name: string, unit: Measure | undefined): readonly (readonly [Kind, number])[] {
  const dimension = unit?.dimension;
  const isLimit = (LIMIT.test(name) || DISTANCE_TO.test(name)) && !/tune ?up|toleran/.test(name);
  const either = (kind: Kind, limit: Kind): [Kind, number][] =>
    isLimit || /standard|guideline|thresh/.test(name)
      ? [[limit, named]]
      : [
          [kind, named],
          [limit, unlikely],
        ];
  if (dimension === 'density' || (!unit && DENSITY.test(name)))
    return isLimit || DENSITY.test(name) || RESULT.test(name) ? either('density', 'limit') : [];
  if (dimension === 'E field' || (!unit && /\be field|electric|field strength|^e$/.test(name)))
    return either('field', 'fieldLimit');
  if (dimension === 'H field' || (!unit && /\bh field|magnetic|^h$/.test(name)))
    return either('magneticField', 'magneticLimit');
  if (dimension === 'SAR') return either('sar', 'sarLimit');
  if (dimension === 'gain' ? GAIN.test(name) || isLimit : GAIN.test(name) && dimension !== 'power')
    return isLimit || /complian|to meet/.test(name)
      ? [
          ['maxGain', named],
          ['gain', unlikely],
        ]
      : [['gain', named], ...(/\bmax/.test(name) ? ([['maxGain', unlikely]] as const) : [])];
  const isPower = POWER.test(name) || RADIATED.test(name) || ERP.test(name) || /radiated/.test(name);
  if (dimension === 'power' || (isPower && (!unit || unit === dB))) {
    if (isLimit || /thresh|\bp ?th\b|\berp ?(th|20)|(exempt|exclu)\w* (power )?level/.test(name))
      return [['threshold', named]];
    if (THRESHOLD.test(name))
      return isPower
        ? [
            ['power', likely],
            ['threshold', likely],
          ]
        : [
            ['threshold', likely],
            ['power', likely],
          ];
    if (/(higher|greater|larger) of|whichever/.test(name)) return [['power', named]];
    const isEirp = RADIATED.test(name);
    const isErp = ERP.test(name);
    if (isEirp && isErp)
      return [
        ['eirp', likely],
        ['erp', likely],
      ];
    if (isEirp || isErp)
      return [[isEirp ? 'eirp' : 'erp', /conducted|greater|higher/.test(name) ? likely : named]];
    if (/radiated/.test(name))
      return [
        ['eirp', likely],
        ['erp', likely],
      ];
    if (isPower)
      return [
        ['power', named],
        ['eirp', /conducted|input|to (the )?antenna/.test(name) ? possible : unlikely],
      ];
  }
  return !unit && /\bsar ?\d?$|^σ? ?sar/.test(name) && !isLimit && !THRESHOLD.test(name)
    ? /\d$|estimat|measured|σ|sum/.test(name)
      ? [
          ['sar', likely],
          ['exclusion', likely],
        ]
      : [
          ['exclusion', likely],
          ['sar', likely],
        ]
    : [];
}

export function meaningsNamedBy(words: string, unit: Measure | undefined): Meaning[] {
  const name = unaccented(words);
  // "Gain (mW eq.)" is a plain factor.
  if (unit === mW && /^(\w+ )?(antenna |ant )?gain( eq\w*)?$/.test(name)) return meaningsFor('gain', numeric);
  if ((!unit || unit === dB) && GAIN.test(name) && OVER_A_DIPOLE.test(name))
    return meaningsFor('gain', MEASURES.dBd);
  if (unit === percent && /\btime\b/.test(name) && /transmit|\btx\b|on (the )?air/.test(name))
    return meaningsFor('duty', percent);
  if (unit === percent && /\bmpe$/.test(name)) return meaningsFor('ratio', percent);
  const exposure = exposureKinds(name, unit).flatMap(([kind, doubt]) => meaningsFor(kind, unit, doubt));
  // With no unit, "power with tolerance" and "distance gain" are told by the quantity that they name.
  const isQualified =
    !unit &&
    exposure.length > 0 &&
    !/(power|gain|tune ?up) (toleran|uncertain|loss)|^tune ?up$|margin|ratio\b|dist|^(array|beam|bf|cdd|add)/.test(
      name,
    );
  const isGainRatio =
    GAIN.test(name) &&
    /ratio|factor|times|\babs|directional|total|incl|with|net|minus/.test(name) &&
    exposure.length > 0;
  if (isGainRatio && !unit && /ratio|factor|times|\babs/.test(name)) return meaningsFor('gain', numeric);
  if (isQualified || isGainRatio) return exposure;
  for (const rule of RULES) {
    const meanings = rule[0].test(name) ? fromRule(rule, unit) : [];
    const isAboutLength =
      meanings[0]?.unit.dimension === 'distance' && !/^(wavelength|diameter|length)$/.test(meanings[0].kind);
    if (meanings.length > 0 && (unit || !isAboutLength || DISTANCE.test(name))) return meanings;
  }
  return exposure;
}
