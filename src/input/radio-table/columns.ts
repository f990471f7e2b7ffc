/** Which columns of a radio table are used. */
import { type Device, noGain, type RadioRow } from '../../engine';
import { technologiesIn } from '../band-name';
import { isUnused, listOf, quote, shorten } from '../cell';
import { Unanswered } from '../grid/unanswered';
import { isWords } from '../header-row';
import { frequencyInName } from '../read-band';
import { nameOfRole, type Role } from '../vocabulary/kinds';
import { antennaColumnsFrom } from './antennas';
import { readFields } from './read-fields';
import { isOwnDistance } from './read-site';
import { isScalingFactor } from './sar-scaling';
import {
  type Column,
  type Columns,
  fieldsOf,
  MAX_LABEL_LENGTH,
  type Remarks,
  type TableRow,
} from './table-row';

const USED_ROLES: readonly Role[] = [
  'band',
  'transmitter',
  'mode',
  'frequency',
  'radios',
  'power',
  'tolerance',
  'chains',
  'gain',
  'arrayGain',
  'loss',
  'duty',
  'cap',
  'exclusiveGroup',
  'eirp',
  'erp',
  'reflection',
];

/** Labs head the name of a radio in many ways, or not at all. Under these, text counts where it names a technology. */
const isTypeColumn = ({ name, by }: Column): boolean =>
  !by &&
  /^((radio|rf|signal|tx|wireless|test) )?(type|configuration|system|service|standard|rat|function|description|item|name|application|interface|technology|technologies)?$/.test(
    name,
  );

export function typeOf(row: TableRow, typeColumns: readonly Column[]): string | undefined {
  const texts = typeColumns.map(({ index }) => row.values[index]).filter(isWords);
  return texts
    .find(
      (text) => text.length <= MAX_LABEL_LENGTH && (technologiesIn(text).length > 0 || frequencyInName(text)),
    )
    ?.trim();
}

export const canMix = (columns: Columns): boolean => Boolean(columns.channels && columns.bandwidth);

export function checkColumns(
  { columns, title, name }: TableRow,
  typeColumns: readonly Column[],
  remarks: Remarks,
): void {
  const headers = Object.values(columns)
    .flat()
    .filter((column) => column.text)
    .sort((a, b) => a.index - b.index);
  const missing: Role[] =
    columns.eirp || columns.erp || columns.evaluated || columns.field || columns.magneticField
      ? []
      : (['power', 'gain'] as const).filter((role) => !columns[role]);
  const hasLabel = columns.band ?? columns.mode ?? columns.transmitter ?? typeColumns[0];
  if (!columns.frequency && !hasLabel && !title) missing.unshift('frequency');
  // Whether a Gain is needed depends on the route.
  if (missing.some((role) => role !== 'gain')) {
    throw new Unanswered(
      `the header for ${name} has no ${listOf(
        missing.map((role) => nameOfRole(role)),
        'or',
      )} column, only ` +
        `${listOf(headers.map((column) => quote(column.text)))}. It needs Frequency, with Power and Gain, an EIRP or measured fields. Add a column, or a line such as "Frequency (MHz) | 2412" above the table.`,
      headers[0]!.spot,
    );
  }
  for (const column of headers) {
    const { role, text, name: words, unit } = column;
    if (/eirp limit/.test(words))
      remarks.add(
        'An EIRP limit was not applied (if power backs off to meet it, head the column "Cap")',
        quote(text),
      );
    if (column.perMhz) remarks.add('A power for each MHz was added up over the row’s Bandwidth', quote(text));
    if (column.isSlots) remarks.add('A count of slots was read as a duty, out of GSM’s eight', quote(text));
    if ((role === 'power' || role === 'gain') && !unit)
      remarks.add('With no unit in the header, a bare number was read as dBm or dBi', quote(text));
    if (role === 'evaluated' || role === 'body' || (role === 'distance' && isOwnDistance(column)))
      remarks.add(
        'Columns ignored here, though RF.EXPOSURE_SUMMARY reads them',
        `"${shorten(text, 60)}"`,
        'density',
      );
  }
}

/** Power density needs a gain on every row. */
export function requireGains(
  { device, rows }: { readonly device: Device; readonly rows: readonly TableRow[] },
  isSpared?: (row: RadioRow) => boolean,
): void {
  const gainless = device.flatMap((band) => band.rows).find((row) => row.lacksGain && !isSpared?.(row));
  const row = gainless && rows[gainless.order]!;
  if (row)
    throw new Unanswered(
      row.listedGains
        ? `${row.name} has no Gain, and no antenna in the list is for its band. Give it one or the other.`
        : noGain(gainless).message,
      row.spotOf(row.columns.gain?.[0] ?? row.columns.power![0]!),
    );
}

const scalesItsSar = (row: TableRow, { index }: Column): boolean =>
  isUnused(row.values[index]) ||
  (typeof row.values[index] === 'number' &&
    fieldsOf(row, 'evaluated').some(({ column }) => /sar|kg/i.test(column.text)));

/** What a column is read as, if it is read. `rows` are those of its table. */
export function usedAs(column: Column, rows: readonly TableRow[]): string | undefined {
  const { role } = column;
  if (isScalingFactor(column) && rows.every((row) => scalesItsSar(row, column))) return 'Scaling of the SAR';
  if (role === 'ignored' && typeColumnsFrom(rows, 0).includes(column)) return 'Name of the radio';
  if (role === 'ignored') return antennaColumnsFrom(rows, 0).includes(column) ? 'Antenna' : undefined;
  if (role === 'body' && rows.every((row) => readFields(row)?.measured)) return 'Position of the probe';
  if (role === 'field' || role === 'magneticField')
    return rows.some((row) => readFields(row)?.columns.includes(column)) ? nameOfRole(role) : undefined;
  const isUsed =
    (/distance/i.test(role) && role !== 'safeDistance' && rows.every((row) => readFields(row)?.atCm)) ||
    [...USED_ROLES, 'evaluated', 'body'].includes(role) ||
    (role === 'bandwidth' && rows[0]!.table.columns.some(({ perMhz }) => perMhz)) ||
    (role === 'distance' && isOwnDistance(column)) ||
    ((role === 'channels' || role === 'bandwidth') && canMix(rows[0]!.columns));
  return isUsed ? nameOfRole(role) : undefined;
}

/** The columns that name a radio in any row under the header of `rows[start]`. */
export function typeColumnsFrom(rows: readonly TableRow[], start: number): Column[] {
  const { columns } = rows[start]!;
  return (columns.ignored ?? []).filter(isTypeColumn).filter((column) => {
    for (let index = start; rows[index]?.columns === columns; index++)
      if (typeOf(rows[index]!, [column])) return true;
    return false;
  });
}
