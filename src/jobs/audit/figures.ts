/** What the audit asks of a figure as it was found, before any reading. */
import type { Meaning } from '../../input/vocabulary/meanings';
import { type Figure, kindOf, type Series } from '../../reading/figures/figure';

/** The meaning that its label points to, if any. */
export const meaningOf = (series: Series): Meaning | undefined => kindOf(series) && series.meanings[0];

export const fillsItsCell = ({ form }: Figure): boolean => form === 'number' || form === 'text';

/** It is in a cell of figures, as against a sentence, a name or a sum that is written out. */
export const isAmongFigures = (figure: Figure): boolean => fillsItsCell(figure) || figure.form === 'part';

export const isNeverResult = ({ form }: Figure): boolean =>
  form === 'name' || form === 'operand' || form === 'blank';
