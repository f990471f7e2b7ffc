/** A product's radios, as the worst-case search sees them. */
import type { Band } from '../band';
import type { NamedBand } from '../bands/named-bands';
import { InputError } from '../errors';
import { groupBy } from '../lists';

/** Measured where people may be. At least one is given. */
export interface Fields {
  readonly eVM?: number;
  readonly hAM?: number;
}

/** What a test found for a row on all its radios. */
export type Evaluated =
  | { readonly sarWKg: number; readonly isOver10g?: boolean }
  | { readonly ratio: number }
  | { readonly fields: Fields };

export const fieldsIn = ({ evaluated }: { readonly evaluated?: Evaluated }): Fields | undefined =>
  evaluated && 'fields' in evaluated ? evaluated.fields : undefined;

/** One way to run a band: one row of the radio table. */
export interface RadioRow {
  /** Its place in the table: the lower wins a tie. */
  readonly order: number;
  /** What messages call it, such as "row 5". */
  readonly name: string;
  readonly mode: string;
  readonly frequency: Band;
  /** The row may run on any number of radios up to this. */
  readonly radios: number;
  /** Of one radio, with chains, tolerance and loss, before the cap and the duty cycle. -Infinity if only `evaluated` is known. */
  readonly eirpDbm: number;
  /** What makes up `eirpDbm`, unless the table gives only radiated power. */
  readonly conducted?: { readonly powerDbm: number; readonly gainDbi: number };
  /** The table gives a power but no gain. `eirpDbm` then only stands in for the power, and no answer may use or show it. */
  readonly lacksGain?: boolean;
  /** Of one radio, where the table gives a conducted power but the EIRP does not come from it. */
  readonly statedPowerDbm?: number;
  /** For each other antenna of its radio, the `order` of its rows. The strongest of each is already in this row's figures. */
  readonly otherAntennas?: readonly (readonly number[])[];
  /** On the total EIRP. Infinity when there is none. */
  readonly capDbm: number;
  readonly duty: number;
  /** The spectrum that each radio takes up, in whole MHz. Given for every row of a band with `spectrumMhz`. */
  readonly widthMhz?: number;
  /** A factor on the power density. */
  readonly reflection?: number;
  /** The rest count only in `clearDevice`. */
  readonly distanceCm?: number;
  readonly evaluated?: Evaluated;
  readonly isLimbWorn?: boolean;
  readonly isImplant?: boolean;
  /** The bands that its labels name, if its frequency is in them. */
  readonly namedBands?: readonly NamedBand[];
}

/** Rows that are alternatives to one another. Bands transmit together, unless they share an exclusive group. */
export interface RadioBand {
  readonly name: string;
  readonly rows: readonly RadioRow[];
  readonly exclusiveGroup?: string;
  /** When given, modes may run side by side as long as their widths fit in it. */
  readonly spectrumMhz?: number;
}

export type Device = readonly RadioBand[];

/** Sets of bands of which at most one transmits at a time. */
export const exclusiveSets = (device: Device): RadioBand[][] =>
  groupBy(device, (band) => band.exclusiveGroup ?? band);

export const noGain = ({ name }: RadioRow): InputError =>
  new InputError(
    `${name} has no Gain column, or nothing in it. Give a Gain or an EIRP: only an evaluated row, or the FCC’s "kdb-d01" under 20 cm, needs neither.`,
  );

export function requirePower(device: Device): void {
  for (const { rows } of device) {
    const gainless = rows.find(({ lacksGain }) => lacksGain);
    if (gainless) throw noGain(gainless);
    const row = rows.find(({ eirpDbm }) => eirpDbm === -Infinity);
    if (row)
      throw new InputError(
        `${row.name}: it has only a measured figure. Give its Power and Gain, or use RF.EXPOSURE_SUMMARY.`,
      );
  }
}
