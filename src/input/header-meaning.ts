/** What the wording of a header says has already gone into its figures. */
import type { Header } from './header';
import { oncePer } from './remember';
import { says, wordsBeyond } from './vocabulary/words';

/** Each is asked of every row, and a table has few headers. */
const byName = <T>(read: (name: string) => T): ((header: Pick<Header, 'name'>) => T) =>
  oncePer(({ name }) => read(name));

const QUALIFIERS =
  /\b(incl\w*|time|frame|based|after|less|loss|cable|duty|cycle|upper|available|into|half wave|over|ref|times|abs\w*|gemessen\w*|mesuree?|medida|range)\b/g;

/** The words in the header of a power or a gain that we do not know. They may say anything of its figures. */
export const leftOver = byName((name) =>
  wordsBeyond(
    name.replace(QUALIFIERS, ''),
    'plain',
    'power',
    'gain',
    'antenna',
    'eirp',
    'erp',
    'average',
    'total',
    'tolerance',
    'each',
    'chain',
    'modulation',
    'technologies',
  ).filter((word) => (word.length > 1 || word > '\u3000') && word !== 'dg'),
);

/** An average already holds its duty, unless it is that of a burst. */
export const isTimeAveraged = byName(
  (name) =>
    (/source based|duty/.test(name) || says(name, 'average')) &&
    !/without|before|\bno\b|excl|burst/.test(name),
);

/** Power that reaches the antenna, or a gain net of its cable. */
export const includesLoss = ({ name }: Header): boolean =>
  /(to|at|into) (the )?antenna|antenna input|\bnet\b|effective|(incl\w*|after|less|with) (cable )?loss/.test(
    name,
  );

export const isTotal = byName((name) => says(name, 'total') && !/\bper\b/.test(name));
export const isPerRadio = ({ name }: Header): boolean => /\b(per|each) (radio|tx|transmitter)/.test(name);
/** The figure is for one of several antennas, chains or other things. */
export const isPerAntenna = byName(
  (name) =>
    says(name, 'each') &&
    (says(name, 'chain', 'antenna', 'channel') || leftOver({ name }).length > 0) &&
    !/ (par|na)$/.test(name),
);
export const isTuneUp = ({ name }: Header): boolean => /tune|toleran/.test(name) && !isNominal({ name });
export const isTopOfTuneUp = ({ name }: Pick<Header, 'name'>): boolean =>
  /tune/.test(name) && /\bmax|upper|limit/.test(name) && !/target|nominal/.test(name);
export const includesTolerance = ({ name }: Pick<Header, 'name'>): boolean =>
  /\b(incl\w*|with) (the )?(tune ?up )?toleran/.test(name) && !/\bnot incl/.test(name);
/** A plain "tune-up power" may be the middle of its range. */
export const holdsTolerance = (header: Pick<Header, 'name'>): boolean =>
  includesTolerance(header) || isTopOfTuneUp(header);
export const isNominal = ({ name }: Pick<Header, 'name'>): boolean =>
  /target|nominal|\bsoll|目标|目標|목표/.test(name) && !/\bmax/.test(name);

export const isAnsweredUnused = ({ role, by }: Header): boolean => role === 'ignored' && by === 'answer';

/** Which antenna or radio a column is for, where each has its own: "1" in "Ant 1 power". */
export const chainOf = ({ name }: Pick<Header, 'name'>): string | undefined =>
  /\b(?:chain|ant|antenna|port|core|tx|path|radio|module|transmitter) ?(\d|\b[a-d])\b|\b(main|aux|primary|secondary)\b/
    .exec(name)
    ?.slice(1)
    .find(Boolean);

/** A figure under "tune-up" or "tolerance" that could as well be dB to add as a whole power in dBm. */
export const mayBeIncrement = (header: Header, value: unknown): value is number =>
  isTuneUp(header) && !header.unit?.decibels && typeof value === 'number' && value > 0 && value <= 5;

/** A whole tune-up power is never well below another power of its row. The word "tolerance" needs less of a gap. */
export const isSmallBeside = (header: Header, value: unknown, otherDbm: number): boolean =>
  mayBeIncrement(header, value) && otherDbm - value >= (/toleran/.test(header.name) ? 0.5 : 6);

export const isMeasured = ({ name }: Pick<Header, 'name'>): boolean =>
  /\bmeas|actual|gemessen|mesur|medid|misurat|实测|实际|测量|実測|測定|측정|измерен/.test(name) &&
  !/tune|toleran|target/.test(name);

const PLACE = String.raw`(?:[a-fx-z]|\d|top|bottom|left|right|front|back|rear|above|below)`;
const OF_PLACE = String.raw`(?:test|probe|measured|position|pos|point|side|location|face|surface|axis)`;
const POSITION = new RegExp(`^(${OF_PLACE} )*${PLACE}( ${PLACE}| ${OF_PLACE})*$`);

/** Where a probe was held, such as "Position A" or "Top". */
export const isPosition = ({ name }: Pick<Header, 'name'>): boolean => POSITION.test(name);
