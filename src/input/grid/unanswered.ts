/** A fault that is tied to the cell where it can be put right. */
import { at, InputError, RfError } from '../../engine';
import type { Spot } from './grid';

/** Something is missing or cannot be read, so that no sum can be given until a cell is put right. */
export class Unanswered extends InputError {
  constructor(
    readonly asks: string,
    readonly spot: Spot,
  ) {
    super(asks);
  }
}

/** Runs `work`, and ties any fault in it to a cell, which `place` names. */
export function atCell<T>(spot: () => Spot, place: string | (() => string), work: () => T): T {
  try {
    return at(place, work);
  } catch (error) {
    throw error instanceof InputError && !(error instanceof Unanswered)
      ? new Unanswered(error.message, spot())
      : error;
  }
}

/** Undefined where the work is refused. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof RfError) return undefined;
    throw error;
  }
}

/** What is missing, in place of a result that cannot be given without it. */
export function orUnanswered<T>(work: () => T): T | Unanswered {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unanswered) return error;
    throw error;
  }
}
