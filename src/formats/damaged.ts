/** The refusal of a file that does not keep to its own format. */
import { InputError, RfError } from '../engine';

export const damaged = (detail: string): InputError =>
  new InputError(
    `it is damaged (${detail}). Open it in Excel or Word, let that repair it, and save a copy as .xlsx or .docx.`,
  );

/** Takes any failure that has no message of ours for damage. */
export function orDamaged<T>(detail: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof RfError ? error : damaged(detail);
  }
}
