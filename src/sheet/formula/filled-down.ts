/** Most formulas of a large sheet are the one above, filled down. What was made of the first then serves them all. */
import { isRange, tokenize } from '@borgar/fx/xlsx';
import type { Position } from '../address';

/** The formula as it is when filled so many rows down. */
export type Filling = (down: number) => string;

export function fillingOf(formula: string): Filling {
  const [texts, rows]: [string[], number[]] = [[''], []];
  const addText = (text: string): void => void (texts[rows.length] += text);
  for (const token of tokenize(formula)) {
    const start = isRange(token) ? token.value.lastIndexOf('!') + 1 : token.value.length;
    addText(token.value.slice(0, start));
    for (const part of token.value.slice(start).split(/(\$?\d+)/)) {
      if (/^\d/.test(part)) texts[rows.push(Number(part))] = '';
      else addText(part);
    }
  }
  return (down) => rows.reduce((text, row, index) => text + (row + down) + texts[index + 1], texts[0]!);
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
