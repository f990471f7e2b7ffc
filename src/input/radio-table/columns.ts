/** Which columns of a radio table are used, and what is said of the rest. */
import { InputError } from '../../engine';
import { technologiesIn } from '../band-name';
import { listOf, quote, shorten } from '../cell';
import { isWords } from '../header-row';
import { frequencyInName } from '../read-band';
import { nameOfRole, type Role } from '../vocabulary/kinds';
import { isAntennaColumn } from './antennas';
import { isOwnDistance } from './read-site';
import { type Column, type Columns, MAX_LABEL_LENGTH, type Remarks, type TableRow } from './table-row';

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
const isTypeColumn = ({ name }: Column): boolean =>
  /^((radio|rf|signal|tx|wireless|test) )?(type|system|service|standard|rat|function|description|item|name|application|interface|technology|technologies)?$/.test(
    name,
  );

/** Whether what a column holds could ever change how its rows are read. */
export const mayBeRead = (column: Column): boolean =>
  [...USED_ROLES, 'distance', 'evaluated', 'body', 'channels', 'bandwidth'].includes(column.role) ||
  (column.role === 'ignored' && (isTypeColumn(column) || isAntennaColumn(column)));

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
  antennaColumns: readonly Column[],
  remarks: Remarks,
): void {
  const headers = Object.values(columns)
    .flat()
    .filter((column) => column.text)
    .sort((a, b) => a.index - b.index);
  const missing: Role[] =
    columns.eirp || columns.erp ? [] : (['power', 'gain'] as const).filter((role) => !columns[role]);
  const hasLabel = columns.band ?? columns.mode ?? columns.transmitter ?? typeColumns[0];
  if (!columns.frequency && !hasLabel && !title) missing.unshift('frequency');
  // Whether a Gain is needed depends on the route.
  if (missing.some((role) => role !== 'gain')) {
    throw new InputError(
      `the header for ${name} has no ${listOf(
        missing.map((role) => nameOfRole(role)),
        'or',
      )} column, only ` +
        `${listOf(headers.map((column) => quote(column.text)))}. It needs Frequency, with Power and Gain or an EIRP.`,
    );
  }
  for (const column of headers) {
    const { role, text, name: words, unit } = column;
    if (/eirp limit/.test(words))
      remarks.add(
        'An EIRP limit was not applied (if power backs off to meet it, head the column "Cap")',
        quote(text),
      );
    if ((role === 'power' || role === 'gain') && !unit)
      remarks.add('With no unit in the header, a bare number was read as dBm or dBi', quote(text));
    const isUsed =
      USED_ROLES.includes(role) ||
      typeColumns.includes(column) ||
      antennaColumns.includes(column) ||
      (canMix(columns) && (role === 'channels' || role === 'bandwidth'));
    const subject = `"${shorten(text, 60)}"`;
    if (role === 'evaluated' || role === 'body' || (role === 'distance' && isOwnDistance(column)))
      remarks.add('Columns ignored here, though RF.EXPOSURE_SUMMARY reads them', subject, 'density');
    else if (!isUsed) remarks.add('Columns ignored', subject);
  }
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
