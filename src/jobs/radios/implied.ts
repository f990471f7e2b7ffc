/** Columns that a table lacks, and that its other cells give. */
import { highest } from '../../engine';
import { mentionsIn } from '../../input/account/mentions';
import { type CellValue, isBlank } from '../../input/cell';
import { withColumn, withColumns } from '../../input/grid/change';
import { type Column, hasRole, type Line, spotIn, type Table } from '../../input/grid/grid';
import { readHeader } from '../../input/header';
import { chainOf, isPerAntenna } from '../../input/header-meaning';
import { isAntennaColumn } from '../../input/radio-table/antennas';
import { isPower } from '../../input/vocabulary/kinds';
import { isNumbering } from '../../input/vocabulary/labels';
import { says } from '../../input/vocabulary/words';

const countIn = (value: CellValue | undefined): number | undefined =>
  typeof value === 'string' ? mentionsIn(value).find(({ counts }) => counts === 'chains')?.value : undefined;

const isUnexplained = ({ role, unit, by }: Column): boolean => role === 'ignored' && !unit && !by;
const identifiesRow = (column: Column): boolean => isAntennaColumn(column) || isNumbering(column.name);

/** Beside "Power per stream", "Streams" is their count. Failing such a column, "4TX" in the row is. */
export function withCounts(table: Table): Table {
  const each = table.columns.find(
    (column) => isPower(column.role) && isPerAntenna(column) && !chainOf(column),
  );
  if (!each || hasRole(table, 'chains', 'radios')) return table;
  const namesCount = ({ name }: Column): boolean =>
    says(name, 'chain', 'antenna') ||
    name.split(' ').some((word) => word.length > 4 && each.name.includes(word.slice(0, -2)));
  const holdsCounts = ({ index }: Column): boolean =>
    table.lines.every(({ values }) => isBlank(values[index]) || Number.isInteger(values[index]));
  const counted = table.columns.find(
    (column) => isUnexplained(column) && !identifiesRow(column) && namesCount(column) && holdsCounts(column),
  );
  if (counted) return withColumns(table, (column) => (column === counted ? { role: 'chains' } : undefined));
  const holderOf = ({ values }: Line): Column | undefined =>
    table.columns.find(({ index }) => countIn(values[index]));
  const first = table.lines.find(holderOf);
  const holder = first && holderOf(first);
  if (!holder) return table;
  return withColumn(
    table,
    { ...readHeader('Chains'), text: holder.text },
    holder.spot,
    (line) => highest([1, ...line.values.flatMap((value) => countIn(value) ?? [])]),
    (line) => spotIn(line, holderOf(line) ?? each),
  );
}

/** With no Gain column, a gain in each row's text is its own, as in "Collinear, 4 dBd" under Antenna. */
export function withGainInText(table: Table): Table {
  if (hasRole(table, 'gain', 'eirp', 'erp')) return table;
  const gainIn = (value: CellValue | undefined): string | undefined => {
    const [gain, other] =
      typeof value === 'string' ? mentionsIn(value).filter(({ unit }) => unit?.dimension === 'gain') : [];
    return gain?.unit && !other ? `${gain.value} ${gain.unit.symbol}` : undefined;
  };
  const column = table.columns.find(
    ({ index, by }) => !by && table.lines.every(({ values }) => gainIn(values[index])),
  );
  return column
    ? withColumn(
        table,
        { ...readHeader('Gain (dBi)'), text: column.text },
        column.spot,
        ({ values }) => gainIn(values[column.index])!,
        (line) => spotIn(line, column),
      )
    : table;
}
