/** Most formulas of a large sheet are the one above, filled down. What was made of the first then serves them all. */
import { isRange, tokenize } from '@borgar/fx/xlsx';
import type { Position } from '../address';

/** The formula as it is when filled so many rows down. */
export type Filling = (down: number) => string;

export function fillingOf(formula: string): Filling {
  const head = { text: '' };
  // Each row number that moves, with the text up to the next.
  const moving: { readonly row: number; text: string }[] = [];
  const addText = (text: string): void => void ((moving.at(-1) ?? head).text += text);
  for (const token of tokenize(formula)) {
    const start = isRange(token) ? token.value.lastIndexOf('!') + 1 : token.value.length;
    addText(token.value.slice(0, start));
    for (const part of token.value.slice(start).split(/(\$?\d+)/)) {
      if (/^\d/.test(part)) moving.push({ row: Number(part), text: '' });
      else addText(part);
    }
  }
  return (down) => moving.reduce((before, { row, text }) => before + (row + down) + text, head.text);
}

interface Run<T> {
  readonly formula: string;
  readonly row: number;
  readonly made: T;
  filling?: Filling;
}

export const withoutDigits = (formula: string): string => formula.replace(/\d+/g, '');

/** Remembers the last formula of each column of one sheet. */
export class FilledDown<T> {
  private readonly runs = new Map<number, Run<T>>();

  /** What was made of the formula that this one is filled from, and how far below that it stands. */
  find(formula: string, { row, column }: Position): { made: T; down: number } | undefined {
    const run = this.runs.get(column);
    if (!run || (!run.filling && withoutDigits(run.formula) !== withoutDigits(formula))) return undefined;
    run.filling ??= fillingOf(run.formula);
    return run.filling(row - run.row) === formula ? { made: run.made, down: row - run.row } : undefined;
  }

  remember(formula: string, { row, column }: Position, made: T): { made: T; down: number } {
    this.runs.set(column, { formula, row, made });
    return { made, down: 0 };
  }
}
