/** Takes apart what is typed in one cell, such as "12±1 dBm", "<10", "10 W ERP" or "1.995 (3 dBi)". */
import { InputError } from '../engine';
import { type Numeral, takeNumeral } from './numeral';
import { tidy } from './text';
import { withEvenTolerances } from './uneven-tolerance';
import { findUnit, isMegaOrMilli, MEGA_OR_MILLI, type Unit } from './unit';

/** No figure is longer than this, and the patterns here stay quick below it. */
export const MAX_FIGURE_LENGTH = 100;

export type Radiated = 'EIRP' | 'ERP';

export interface Amount extends Numeral {
  readonly unit?: Unit;
  readonly radiated?: Radiated;
}

export interface Typed {
  readonly amount: Amount;
  /** The true value lies on this side of the amount. */
  readonly side?: 'below' | 'above';
  readonly tolerance?: Amount;
  /** The same value again in brackets, in another form. */
  readonly aside?: Amount;
}

function parseAmount(text: string): Amount | undefined {
  const numeral = takeNumeral(text.trim());
  if (!numeral) return undefined;
  const { value, step, rest } = numeral;
  const [, spelling = rest, tag] = /^(.*?) ?\(?(e\.?(?:i\.?)?r\.?p)\.?\)?$/i.exec(rest) ?? [];
  const radiated = tag === undefined ? undefined : /i/i.test(tag) ? 'EIRP' : 'ERP';
  if (spelling === '') return { value, step, radiated };
  if (isMegaOrMilli(spelling)) throw new InputError(MEGA_OR_MILLI);
  const unit = findUnit(spelling);
  return unit && { value, step, unit, radiated };
}

/** Undefined when the text is not a figure at all. Throws when it is one, but could be read two ways. */
export function parseTyped(raw: string): Typed | undefined {
  if (raw.length > 10 * MAX_FIGURE_LENGTH) return undefined;
  // "(1.2dBi)" is a figure, but "(3)" may be an accountant's −3.
  const text = withEvenTolerances(tidy(raw)).replace(/^\(([^()]*[a-z])\)$/i, '$1');
  if (text.length > MAX_FIGURE_LENGTH) return undefined;
  const [, sign, main = '', toleranceText, asideText] =
    /^([<>≤≥]=?)?([^±]*?)(?:\(? ?±([^()]+)\)?)?(?:\( ?([-+.\d][^()]*)\))?$/.exec(text) ?? [];
  const amount = parseAmount(main);
  const tolerance = toleranceText === undefined ? undefined : parseAmount(toleranceText);
  const aside = asideText === undefined ? undefined : parseAmount(asideText);
  const isToleranceUnread = toleranceText && !(tolerance && tolerance.value >= 0);
  if (!amount || isToleranceUnread || (asideText && !aside)) return undefined;
  return {
    amount,
    tolerance,
    aside,
    side: sign === undefined ? undefined : /[<≤]/.test(sign) ? 'below' : 'above',
  };
}
