/** What became of each column and each figure of a sheet: it is used, a result, harmless, or in doubt. */
import type { Rules } from '../../engine';
import type { Spot } from '../grid/grid';
import type { RadioEntry } from '../radio-table/read-entries';
import { hasAnswer } from '../vocabulary/answers';

export type State = 'used' | 'result' | 'harmless' | 'question';

export interface Reading {
  readonly spot: Spot;
  readonly text: string;
  readonly state: State;
  readonly readAs: string;
  /** Set on the header of a column, whose meaning may be changed. */
  readonly isColumn?: boolean;
  /** Its text holds an answer. */
  readonly isAnswered?: boolean;
}

/** What a device is judged under, and the sum of ratios that it comes to as read. */
export interface Scales {
  readonly rules: Rules;
  readonly distanceCm: number;
  readonly sum: number;
}

/** A row as it would be if something meant the worst that it ordinarily does. `order` is its place among the rows. */
export type Worst = (entry: RadioEntry, order: number, scales: Scales) => RadioEntry;

/** Something that was not understood. It is put as a question wherever it could add exposure. */
export interface Doubt {
  readonly spot: Spot;
  readonly text: string;
  /** Such as "is it added to the power?" */
  readonly asks: string;
  /** The meanings to offer, the likeliest first. */
  readonly answers: readonly string[];
  /** How to answer, where a meaning in brackets will not do. */
  readonly how?: string;
  /** Absent for a reduction that was not taken, which can only lower exposure. */
  readonly worst?: Worst;
  /** It adds nothing at this distance or farther. */
  readonly nearerThanCm?: number;
  /** The result stands even if this could overturn it. */
  readonly neverBlocks?: boolean;
}

export class Account {
  readonly readings: Reading[] = [];
  readonly doubts: Doubt[] = [];

  enter(reading: Reading): void {
    this.readings.push(hasAnswer(reading.text) ? { ...reading, isAnswered: true } : reading);
  }

  ask(doubt: Doubt): void {
    this.doubts.push(doubt);
  }
}
