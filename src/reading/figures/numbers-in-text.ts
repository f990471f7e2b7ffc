/** Finds the numbers in tidied text, each with its unit, range and tolerance. */
import { RfError } from '../../engine';
import { type Numeral, takeNumeral } from '../../input/numeral';
import { type Measure, MEASURES } from '../../input/vocabulary/measures';
import type { Printed } from './figure';
import { leadingMeasure } from './units-in-text';

export interface Found extends Printed {
  readonly start: number;
  readonly end: number;
}

const START = /(?<![a-wyz\d._#§]|[a-z]x)\d|(?<=log|sqrt)(?!10)\d|(?<![\w.)])\.\d/gi;
/** The digits of one number. Spaces mark thousands only where a value is due, or "Band 5 824 MHz" would be one. */
const DIGITS = String.raw`\d*[.,]?\d+(?:[.,]\d+)*(?:e[+-]?\d+| ?[x×*] ?10 ?\^? ?-\d+| ?[x×*] ?10\^\+?\d+(?![\d./]))?`;
const PLAIN = new RegExp(`^${DIGITS}`, 'i');
const SPACED = /^[1-9]\d{0,2}(?:[ '’]\d{3})+(?:[.,]\d+)?(?!\d)/;

/** In "Chain 1 (dBm)" the unit is the column's, and the number says which chain. */
const NUMBERED_PART =
  /\b(chain|ant|antenna|port|path|core|tx|radio|band|ch|channel|mode|sector|slot)\.? $|^gain $/i;

const LEADS_TO_A_LENGTH = /\b(at|to|of|is|d|r|range|dist\w*|sep\w*|height|diam\w*) $/i;

/** After a name, as in "BLE 1M" and "LTE 20M", a capital M is for a rate or a bandwidth and not for metres. */
const isRate = (before: string, figure: string): boolean =>
  /^\d+M$/.test(figure) && /[a-z] $/i.test(before) && !LEADS_TO_A_LENGTH.test(before);

type Taken = Numeral & { readonly unit?: Measure; readonly end: number };

function numeralIn(digits: string, text: string): Numeral | undefined {
  try {
    const numeral = takeNumeral(digits);
    return numeral?.rest === '' ? numeral : undefined;
  } catch (error) {
    // In a sentence, "3,162" is thousands. Alone in a cell it stays in doubt.
    if (!(error instanceof RfError) || !/[a-z]{4}.* [a-z]{2}|\d\.\d/i.test(text)) throw error;
    return takeNumeral(digits.replace(',', ''));
  }
}

function take(text: string, start: number): Taken | undefined {
  const rest = text.slice(start, start + 60);
  const isDue = /(^|[:=(] ?)$/.test(text.slice(Math.max(start - 2, 0), start));
  const digits = ((isDue && SPACED.exec(rest)) || PLAIN.exec(rest))?.[0];
  const numeral = digits && numeralIn(digits, text);
  if (!numeral) return undefined;
  const after = rest.slice(digits.length);
  const [, bracketed] = /^ ?[([]([^()[\]]+)[)\]]/.exec(after) ?? [];
  const inBrackets = bracketed && leadingMeasure(bracketed);
  const found =
    inBrackets && inBrackets.length === bracketed.length
      ? { unit: inBrackets.unit, length: after.search(/[)\]]/) + 1 }
      : leadingMeasure(after);
  // "802.11b" and "3dBi5" are names.
  if (!found && /^(?!x[ \d(]|x$|log|pi|sqrt)[a-z]/i.test(after)) return undefined;
  return {
    value: numeral.value,
    step: numeral.step,
    unit: found?.unit,
    end: start + digits.length + (found?.length ?? 0),
  };
}

/** The number that follows a mark such as "±" or "to". */
function takeAfter(text: string, from: number, mark: RegExp): Taken | undefined {
  const between = mark.exec(text.slice(from, from + 8))?.[0];
  return between === undefined ? undefined : take(text, from + between.length);
}

function rangeFrom(text: string, low: Taken): Taken | undefined {
  const high = takeAfter(text, low.end, /^ ?(-|~|to) ?/i);
  if (!high || (low.unit && high.unit && low.unit.dimension !== high.unit.dimension)) return undefined;
  const unit = high.unit ?? low.unit;
  // Before an equals sign, "20 dBm - 2.15" is a subtraction.
  const isSum = unit?.dimension !== 'frequency' && /^[^a-z]*(dB\w* ?)?=/i.test(text.slice(high.end));
  const value = (high.value * (unit?.scale ?? 1)) / ((low.unit ?? unit)?.scale ?? 1);
  return isSum || value < low.value ? undefined : { ...high, value, unit: low.unit ?? unit };
}

/** Throws where a number could be read two ways. */
export function numbersIn(text: string): Found[] {
  const found: Found[] = [];
  let end = 0;
  for (const { index } of text.matchAll(START)) {
    const first = index >= end ? take(text, index) : undefined;
    if (!first) continue;
    const before = text.slice(end, index);
    if (NUMBERED_PART.test(before) && /^\d{1,2} ?[([]/.test(text.slice(index, first.end))) continue;
    if (isRate(before, text.slice(index, first.end))) continue;
    const slots = /duty[^=:,;]*[=:] ?$/i.test(before) ? takeAfter(text, first.end, /^ ?[/:] ?/) : undefined;
    if (slots && !first.unit && !/^ ?=/.test(text.slice(slots.end))) {
      end = slots.end;
      found.push({ value: first.value / slots.value, step: 0, unit: MEASURES.fraction, start: index, end });
      continue;
    }
    // After a number or a word, a dash is an operator or a hyphen.
    const sign = (end > 0 ? /[=:(<>≤≥,;/*~] ?([-+])$|[a-z]{2} ([-+])$/i : /(?:^|[^\w)])([-+]) ?$/).exec(
      before,
    );
    const isNegative = (sign?.[1] ?? sign?.[2]) === '-' && !/\w - $|--$/.test(before);
    const start = sign ? end + before.search(/[-+] ?$/) : index;
    const signed = { ...first, value: isNegative ? -first.value : first.value };
    const tolerance = takeAfter(text, first.end, /^ ?\(? ?± ?/);
    const high = tolerance ? undefined : rangeFrom(text, signed);
    const lends = tolerance?.unit !== MEASURES.dB && tolerance?.unit !== MEASURES.percent;
    const bound = /([<>≤≥])=? ?$/.exec(text.slice(end, start))?.[1];
    end = (tolerance ?? high ?? first).end;
    found.push({
      value: signed.value,
      step: first.step,
      unit: first.unit ?? high?.unit ?? (lends ? tolerance?.unit : undefined),
      high: high?.value,
      tolerance,
      side: bound === undefined ? undefined : /[<≤]/.test(bound) ? 'below' : 'above',
      start,
      end,
    });
  }
  return found;
}
