/** Which columns of a radio table are used. */
import { type Device, noGain, type NonEmpty, type RadioRow } from '../../engine';
import { technologiesIn } from '../band-name';
import { isUnused, listOf, quote, shorten } from '../cell';
import { hasRole } from '../grid/grid';
import { Unanswered } from '../grid/unanswered';
import { isWords } from '../header-row';
import { frequencyInName } from '../read-band';
import { nameOfRole, type Role } from '../vocabulary/kinds';
import { antennaColumnsOf } from './antennas';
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
  'evaluated',
  'body',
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
  { table, columns, title, name }: TableRow,
  typeColumns: readonly Column[],
  remarks: Remarks,
): void {
  const headers = Object.values(columns)
    .flat()
    .filter((column) => column.text)
    .sort((a, b) => a.index - b.index);
  const missing: Role[] = hasRole(table, 'eirp', 'erp', 'evaluated', 'field', 'magneticField')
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
      (headers[0] ?? table.columns[0]).spot,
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
      row.spotOf((row.columns.gain ?? row.columns.power ?? row.table.columns)[0]),
    );
}

const scalesItsSar = (row: TableRow, { index }: Column): boolean =>
  isUnused(row.values[index]) ||
  (typeof row.values[index] === 'number' &&
    fieldsOf(row, 'evaluated').some(({ column }) => /sar|kg/i.test(column.text)));

/** Whether a column is read as what its header says. */
function isUsed(column: Column, rows: NonEmpty<TableRow>): boolean {
  const [{ table, columns }] = rows;
  const placesFields = (): boolean => rows.every((row) => readFields(row)?.atCm);
  switch (column.role) {
    case 'field':
    case 'magneticField':
      return rows.some((row) => readFields(row)?.columns.includes(column));
    case 'distance':
      return isOwnDistance(column) || placesFields();
    case 'statedDistance':
      return placesFields();
    case 'bandwidth':
      return canMix(columns) || table.columns.some(({ perMhz }) => perMhz);
    case 'channels':
      return canMix(columns);
    default:
      return USED_ROLES.includes(column.role);
  }
}

/** What a column is read as, if it is read. `rows` are those of its table. */
export function usedAs(column: Column, rows: NonEmpty<TableRow>): string | undefined {
  const { role } = column;
  if (isScalingFactor(column) && rows.every((row) => scalesItsSar(row, column))) return 'Scaling of the SAR';
  if (role === 'ignored' && typeColumnsOf(rows).includes(column)) return 'Name of the radio';
  if (role === 'ignored') return antennaColumnsOf(rows).includes(column) ? 'Antenna' : undefined;
  if (role === 'body' && rows.every((row) => readFields(row)?.measured)) return 'Position of the probe';
  return isUsed(column, rows) ? nameOfRole(role) : undefined;
}

/** The columns that name a radio in any of one table's rows. */
export const typeColumnsOf = (rows: NonEmpty<TableRow>): Column[] =>
  (rows[0].columns.ignored ?? []).filter(
    (column) => isTypeColumn(column) && rows.some((row) => typeOf(row, [column])),
  );
