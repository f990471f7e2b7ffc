/** A piece of a formula with its unit, so that a conversion is written once, and only where it is needed. */
import { show } from '../../../engine';
import { type Measure, MEASURES } from '../../../input/vocabulary/measures';

export interface Operand {
  readonly text: string;
  readonly unit: Measure;
  /** A cell of text such as "10 W", which our functions read and arithmetic does not. */
  readonly isText?: boolean;
  /** That text has its own unit, so it can be passed as it is. */
  readonly hasUnit?: boolean;
  /** It is 10·log10 of this count, which a function can take in its place. */
  readonly count?: Operand;
}

export const operand = (unit: Measure, text: string): Operand => ({ text, unit });

/** A call of one of our functions. Arguments left out at the end are dropped. */
export function call(id: string, ...args: (string | undefined)[]): string {
  while (args.length > 0 && !args.at(-1)) args.pop();
  return `RF.${id}(${args.join(',')})`;
}

function hasOuter(text: string, operators: RegExp): boolean {
  let outer = text.replace(/"[^"]*"/g, '');
  for (let last = ''; last !== outer;) [last, outer] = [outer, outer.replace(/\([^()]*\)/g, '')];
  return operators.test(outer);
}

/** Bracketed if it is a sum, to be multiplied. */
export const factor = (text: string): string => (hasOuter(text, /[-+&]/) ? `(${text})` : text);
/** Bracketed unless it is one thing, to divide by or to raise. */
export const atom = (text: string): string => (hasOuter(text, /[-+&*/^]/) ? `(${text})` : text);

function times(text: string, scale: number): string {
  if (Math.abs(scale - 1) < 1e-12) return text;
  const [up, down] = [show(scale, 12), show(1 / scale, 12)];
  return up.length <= down.length ? `${factor(text)}*${up}` : `${factor(text)}/${down}`;
}

const plus = (text: string, offset: number): string =>
  offset === 0 ? text : `${text}${offset > 0 ? '+' : ''}${show(offset, 12)}`;

const spelled = ({ symbol }: Measure): string => `"${symbol.replace('²', '2').replace('µ', 'u')}"`;

/** As a number in `to`. */
export function inUnit({ text, unit: from, isText }: Operand, to: Measure): string {
  if (isText) return call('CONVERT', text, spelled(from), spelled(to));
  if (from === to) return text;
  if (from.decibels && !to.decibels) {
    const linear = times(text, from.scale);
    return plus(
      from.dimension === 'power' ? call('MW_TO_DBM', linear) : `${from.decibels}*LOG10(${linear})`,
      -to.offset,
    );
  }
  if (to.decibels && !from.decibels) {
    const level = plus(text, from.offset);
    return times(
      to.dimension === 'power' ? call('DBM_TO_MW', level) : `10^(${factor(level)}/${to.decibels})`,
      1 / to.scale,
    );
  }
  return plus(times(text, from.scale / to.scale), from.offset - to.offset);
}

/** As an argument of one of our functions, which reads a text cell by itself. */
export function asArgument(given: Operand, to: Measure): string {
  if (given.hasUnit) return given.text;
  if (given.unit.dimension === 'frequency' && given.isText && given.unit !== MEASURES.MHz)
    return `${given.text}&" ${given.unit.symbol}"`;
  return given.isText && given.unit === to ? given.text : inUnit(given, to);
}

/** One over the other, in whichever linear unit needs the fewest conversions. */
export function quotient(top: Operand, bottom: Operand, linear: Measure): Operand {
  const unit = [bottom.unit, top.unit].find(({ symbol }) => !symbol.startsWith('dB')) ?? linear;
  return operand(MEASURES.fraction, `${factor(inUnit(top, unit))}/${atom(inUnit(bottom, unit))}`);
}
