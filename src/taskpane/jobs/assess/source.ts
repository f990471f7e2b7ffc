/** What Assess has read: a Device sheet with its report, or a table that has no Device sheet yet. */
import { InputError, RfError } from '../../../engine';
import type { LabRadios } from '../../../jobs/radios';
import type { DeviceSheet } from '../../../reading/device/blocks';
import type { MadeReport } from '../../../reading/device/made-report';
import type { Details, Stated } from '../../../reading/particulars';
import type { Area } from '../../../sheet/address';
import type { Link } from '../../../sheet/formula/link';
import type { Sheet } from '../../../sheet/sheet';

/** The host's `read` after a click, and its `peek` otherwise. */
export type ReadOrPeek = 'read' | 'peek';

interface Read {
  /** The name of the sheet in view. */
  readonly inView: string;
  /** The one that the radios are on. */
  readonly sheet: Sheet;
  readonly radios: LabRadios | RfError;
  readonly stated: Stated | RfError;
}

export interface DeviceSource extends Read {
  readonly kind: 'device';
  /** Undefined if its blocks cannot be found. */
  readonly device?: DeviceSheet;
  /** Nothing has been typed under Radios yet. */
  readonly isBlank: boolean;
  readonly report?: { readonly sheet: Sheet; readonly made: MadeReport };
  /** The table that its radios were copied from, as that now is. */
  readonly copied?: { readonly link: Link; readonly radios: LabRadios | RfError };
}

export interface LabSource extends Read {
  readonly kind: 'lab';
  /** Set where only this area of the sheet was read. */
  readonly only?: Area;
  /** The conditions that the sheet gives. The others are the usual ones. */
  readonly own?: Partial<Stated>;
  readonly details?: Details;
  /** Why there is no verdict until a distance is given. */
  readonly lacksDistance?: string;
  /** Set for an earlier report whose own results no longer cover its table. */
  readonly isOutOfDate?: boolean;
  readonly hasOtherSheets: boolean;
}

export type Source = DeviceSource | LabSource;

/** What there is to assess. */
export interface Subject {
  readonly source: Source;
  readonly radios: LabRadios;
  readonly stated: Stated;
}

/** Unlike `unlessRefused`, it keeps the refusal, for the pane to show. */
export function orRefusal<T>(work: () => T): T | RfError {
  try {
    return work();
  } catch (error) {
    if (error instanceof RfError) return error;
    throw error;
  }
}

export function subjectOf(source: Source): Subject {
  const { radios, stated } = source;
  if (radios instanceof RfError) throw radios;
  if (stated instanceof RfError) throw stated;
  return { source, radios, stated };
}

export const mergesUnknown = (): InputError =>
  new InputError(
    'Cells may have been pasted, moved or merged since the table was read. Choose Use selection to read it again.',
  );
