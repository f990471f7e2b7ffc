/** The figures that a row was given, each with the cells that it came from. */
import { FIELD_MEASURES, fieldsIn, show, showBand, toDb } from '../../engine';
import { peakEirpDbm } from '../../input/account/weights';
import { cellOf, keyOf, type Spot } from '../../input/grid/grid';
import type { RadioTable } from '../../input/radio-table';
import { readFields } from '../../input/radio-table/read-fields';
import { powerBesideEirpDbm } from '../../input/radio-table/read-power';
import { fieldsOf } from '../../input/radio-table/table-row';
import type { Role } from '../../input/vocabulary/kinds';

export interface Traced {
  readonly figure: 'Frequency' | 'Power' | 'Gain' | 'EIRP' | 'Duty' | 'E field' | 'H field';
  /** With its unit. */
  readonly shown: string;
  /** None for an EIRP that is only the power and the gain added up. */
  readonly spots: readonly Spot[];
  /** One of those cells holds this very number. */
  readonly isAsTyped: boolean;
}

const level = (value: number, unit: string): string => `${show(Number(value.toFixed(2)), 6)} ${unit}`;

/** The power is that of one radio on all its chains, with its tolerance. The gain is net of any loss. The EIRP is before any cap or duty. */
export function traceOf({ rows, entries }: Pick<RadioTable, 'rows' | 'entries'>, order: number): Traced[] {
  const row = rows[order]!;
  const entry = entries[order]!;
  const {
    powerDbm,
    toleranceDb = 0,
    chains = 1,
    gainDbi,
    lossDb = 0,
    totalEirpDbm,
    duty,
    listedAntenna,
  } = entry;
  const traced = (
    figure: Traced['figure'],
    shown: string,
    value: number | undefined,
    ...roles: Role[]
  ): Traced => {
    const fields = roles.flatMap((role) => fieldsOf(row, role));
    const spots = new Map(fields.map(({ column }) => [keyOf(row.spotOf(column)), row.spotOf(column)]));
    const isAsTyped =
      value === undefined ||
      fields.some(({ value: typed }) => Math.abs(parseFloat(String(typed).replace(',', '.')) - value) < 1e-9);
    return { figure, shown, spots: [...spots.values()], isAsTyped };
  };
  const tracedGain = (dbi: number): Traced => {
    const shown = level(dbi - lossDb, 'dBi');
    return listedAntenna
      ? { figure: 'Gain', shown, spots: [listedAntenna.spot], isAsTyped: true }
      : traced('Gain', shown, dbi, 'gain', 'arrayGain', ...(lossDb ? (['loss'] as const) : []));
  };
  const conductedDbm = powerDbm ?? powerBesideEirpDbm(entry);
  const eirpDbm = peakEirpDbm(entry);
  const radiated: Role[] = readFields(row)?.eirps ? ['field'] : ['eirp', 'erp'];
  const isDerived = powerDbm === undefined && entry.statedPowerDbm === undefined;
  // Under a column for each position, the unit may change from row to row.
  const fieldRoles = (measure: 'E' | 'H'): Role[] =>
    row.columns.field && row.columns.magneticField
      ? [measure === 'E' ? 'field' : 'magneticField']
      : ['field', 'magneticField'];
  const isNamed = fieldsOf(row, 'frequency').length === 0;
  const chainsDb = powerDbm === undefined ? 0 : toDb(chains);
  return [
    traced(
      'Frequency',
      showBand(entry.frequency),
      undefined,
      ...(isNamed ? (['band', 'mode'] as const) : (['frequency'] as const)),
    ),
    conductedDbm !== undefined &&
      traced(
        'Power',
        level(conductedDbm + toleranceDb + chainsDb, 'dBm'),
        conductedDbm,
        ...(isDerived ? [...radiated, 'gain' as const] : (['power'] as const)),
        'tolerance',
        'chains',
      ),
    gainDbi !== undefined && tracedGain(gainDbi),
    eirpDbm > -Infinity &&
      !(totalEirpDbm === undefined && gainDbi === undefined) &&
      traced(
        'EIRP',
        level(eirpDbm, 'dBm'),
        totalEirpDbm,
        ...(totalEirpDbm === undefined ? (['radios'] as const) : radiated),
      ),
    ...FIELD_MEASURES.map(({ measure, key, unit }) => {
      const field = fieldsIn(entry)?.[key];
      return (
        field !== undefined &&
        traced(`${measure} field`, `${show(field, 4)} ${unit}`, field, ...fieldRoles(measure))
      );
    }),
    duty !== undefined && traced('Duty', `${show(100 * duty, 4)} %`, undefined, 'duty'),
  ].filter((one) => typeof one === 'object');
}

export const describeTraced = ({ figure, shown, spots }: Traced): string =>
  `${figure} ${shown}${spots.length > 0 ? ` (${spots.map(cellOf).join(', ')})` : ''}`;
