/** A cell, to a frequency or a band. */
import { type Band, band, highest, InputError, lowest, type RfError } from '../engine';
import { namedBandsIn, technologiesIn, whichBand } from './band-name';
import { type CellValue, quote } from './cell';
import { unlessRefused } from './grid/unanswered';
import { FREQUENCY } from './quantities';
import { readQuantity, unexpected } from './read-quantity';
import { tidy } from './text';
import { MAX_FIGURE_LENGTH, parseTyped } from './typed';
import type { Unit } from './unit';

const SEPARATOR = String.raw` ?(?:-|~|\.\.+|/|&|;|, |to|and) ?`;
const BETWEEN = new RegExp(`([\\dz])${SEPARATOR}(?=\\d)`, 'gi');
const NUMBER = String.raw`\d+(?:[.,]\d+)*`;
const WITH_UNIT = new RegExp(`(^|[^\\d.,])((?:${NUMBER}${SEPARATOR})*${NUMBER} ?[kmg]hz)`, 'gi');
/** "2.4G" and "5.8G" name Wi-Fi bands. "5G", "2.5G" and "5.5G" also name cellular generations. */
const WIFI_NAME = /(^|[^\d.])(2\.4|5\.[1-46-9]) ?G(?!hz)(?=$|[^a-z]|wi|wl)/gi;

const spanning = (frequenciesMhz: readonly number[]): Band =>
  band(lowest(frequenciesMhz), highest(frequenciesMhz));

export const spanOf = (bands: readonly Band[]): Band =>
  bands.length === 1 && bands[0]
    ? bands[0]
    : band(lowest(bands.map(({ lowMhz }) => lowMhz)), highest(bands.map(({ highMhz }) => highMhz)));

/** Below the lowest limit of any standard. */
const LOWEST_MHZ = 0.003;

/** Without its quotes, a range is a subtraction and a list a division. */
function refuseArithmetic(mhz: number, headerUnit: Unit | undefined): void {
  if (mhz < 0)
    throw new InputError(
      `${quote(mhz)} is negative. A range such as 902-928 is a subtraction without its quotes: write "902-928".`,
    );
  if (mhz > 0 && mhz < LOWEST_MHZ && !headerUnit)
    throw new InputError(
      `${quote(mhz)} is too low. A list such as 2402/2440/2480 is a division without its quotes: write "2402/2440/2480".`,
    );
}

/** A figure, a range or the name of a band. */
export function readBand(cell: CellValue, headerUnit?: Unit): Band {
  if (typeof cell === 'number') refuseArithmetic(cell, headerUnit);
  if (typeof cell !== 'string') return band(readQuantity(cell, FREQUENCY, headerUnit));
  if (cell.length > MAX_FIGURE_LENGTH) throw unexpected(cell, FREQUENCY);
  const mayBeName = /[a-z]/i.test(cell.replace(/[kmg]hz/gi, ''));
  const named =
    mayBeName && (namedBandsIn(cell).length > 0 || technologiesIn(cell).length > 0) && bandInName(cell);
  return named || readFigures(cell, headerUnit);
}

function notABand(cell: string): RfError {
  const question = whichBand(cell);
  return question ? new InputError(`${quote(cell)} is not enough. ${question}`) : unexpected(cell, FREQUENCY);
}

/** A range or a list spans its members. In "2.4-2.5 GHz" the last unit serves them all. */
function readFigures(cell: string, headerUnit?: Unit): Band {
  const text = tidy(cell);
  const parts = text
    .replace(WIFI_NAME, '$1$2 GHz')
    .replace(/ ?(wi-?fi|wlan|band)$/i, '')
    .replace(BETWEEN, '$1\n')
    .split('\n');
  const typed = parts.map(parseTyped);
  if (typed.some((part) => !part || part.side || part.tolerance)) throw notABand(cell);
  const unit = typed.at(-1)?.amount.unit ?? typed[0]?.amount.unit ?? headerUnit;
  const frequenciesMhz = parts.map((part) => readQuantity(part, FREQUENCY, unit));
  const [firstMhz = 0, secondMhz = 0] = frequenciesMhz;
  // "2412-62" is shorthand, and "900-2.4 GHz" has two units.
  if (parts.length === 2 && /[-~]|to/i.test(text) && secondMhz < firstMhz / 2) {
    throw new InputError(`${quote(cell)} runs downwards. Write both ends in full, the lower first.`);
  }
  return spanning(frequenciesMhz);
}

/** The widest channel: a figure up to this, beside other numbers, may be a bandwidth as in "LTE B12 (5 MHz)". */
const WIDEST_CHANNEL_MHZ = 320;

/** The frequencies that a name such as "2.4GHz Band" writes out with their unit, unless it hints at lower ones. */
function writtenIn(name: string, mayGiveWidth: boolean): Band | undefined {
  const text = tidy(name).replace(WIFI_NAME, '$1$2 GHz ');
  const rest = text.replace(WITH_UNIT, '$1 ');
  const found = [...text.matchAll(WITH_UNIT)]
    .map((match) => readFigures(match[2] ?? ''))
    .filter(({ highMhz }) => !mayGiveWidth || highMhz > WIDEST_CHANNEL_MHZ);
  if (found.length === 0 || /\b(sub|below|under|up to)\b|<|(^|[^\d.])[3-9]\d\d(?![\d.])/i.test(rest))
    return undefined;
  const written = spanOf(found);
  return written.highMhz <= WIDEST_CHANNEL_MHZ && /\d|lte|\bnr\b|\bbw\b|width/i.test(rest)
    ? undefined
    : written;
}

/** The frequencies that a label gives. Exact figures in it outrank a band's name; round ones, as in "GSM 850 MHz", are part of the name. */
export function bandInName(name: string): Band | undefined {
  if (name.length > 2 * MAX_FIGURE_LENGTH) return undefined;
  const named = namedBandsIn(name).map(({ range }) => range);
  const written = writtenIn(name, named.length > 0 || technologiesIn(name).length > 0);
  if (named.length === 0) return written;
  const range = spanOf(named);
  if (!written) return range;
  const isRound = written.lowMhz % 50 === 0 && written.highMhz % 50 === 0;
  const isNear = written.lowMhz > range.lowMhz / 1.25 && written.highMhz < range.highMhz * 1.25;
  return isRound && isNear ? range : written;
}

/** The same, but undefined where the figures in the label cannot be read. */
export const frequencyInName = (name: string): Band | undefined => unlessRefused(() => bandInName(name));
