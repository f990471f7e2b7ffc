/** A failure whose message is meant for the user. */
export abstract class RfError extends Error {}

/** The input is wrong or in doubt. A cell shows it as #VALUE!. */
export class InputError extends RfError {
  override readonly name: string = 'InputError';
}

/** The input is sound but the rule does not cover it. A cell shows it as #N/A. */
export class NotApplicableError extends RfError {
  override readonly name: string = 'NotApplicableError';
}

/** Runs `work`, and puts the place (an argument, a cell, a file) in front of any message that it fails with. */
export function at<T>(place: string | (() => string), work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof RfError)
      error.message = `${typeof place === 'string' ? place : place()}: ${error.message}`;
    throw error;
  }
}

/** The same for work that is under way. */
export const atLater = <T>(place: string, work: Promise<T>): Promise<T> =>
  work.catch((error: unknown) =>
    at(place, () => {
      throw error;
    }),
  );
