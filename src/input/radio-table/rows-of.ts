/** A table's lines as rows to read, each with the frequency that its title gives. */
import { type Band, InputError } from '../../engine';
import { quote, shorten } from '../cell';
import { cellOf, hasRole, type Line, spotIn, type Table } from '../grid/grid';
import { frequencyInName } from '../read-band';
import { tidy } from '../text';
import { columnsByRole, MAX_TABLE_ROWS, type TableRow } from './table-row';

/** A longer text is a paragraph, and what it mentions need not be the table's subject. */
const LONGEST_TITLE = 80;

function titleFrequency(title: string): TableRow['title'] {
  const frequency: Band | undefined = title.length <= LONGEST_TITLE ? frequencyInName(title) : undefined;
  if (!frequency) return undefined;
  const words =
    tidy(title)
      .match(/\b[a-z]{2,}/gi)
      ?.filter((word) => !/^([kmg]hz|band|to|frequency|the)$/i.test(word)) ?? [];
  // Rows under a title that names one band and little else become alternatives, which lowers the total.
  const namesBand =
    words.length === 0 || (/\bband\b/i.test(title) && words.length <= 2 && !/dual|multi|tri/i.test(title));
  return { frequency, band: namesBand && frequency.highMhz < 1.25 * frequency.lowMhz ? title : undefined };
}

/** A reader of the frequency that a line's heading, or else the table's title, gives. */
function titleFrequencies({ titles }: Table): (line: Line) => TableRow['title'] {
  const fromTitle = titles.map(titleFrequency).find(Boolean);
  const byHeading = new Map([[undefined as string | undefined, fromTitle]]);
  return ({ heading }) => {
    // Under a heading of its own, a line is no longer known to share the title's band.
    if (heading !== undefined && !byHeading.has(heading))
      byHeading.set(heading, titleFrequency(heading) ?? (fromTitle && { frequency: fromTitle.frequency }));
    return byHeading.get(heading);
  };
}

export function rowsOf(
  tables: readonly Table[],
  {
    zeroMayBeBlank,
    hasSeveralSheets,
    listedGains,
  }: Pick<TableRow, 'zeroMayBeBlank' | 'listedGains'> & { hasSeveralSheets?: boolean },
): TableRow[] {
  const count = tables.reduce((held, { lines }) => held + lines.length, 0);
  if (count > MAX_TABLE_ROWS) throw new InputError(`it has ${count} rows; the most is ${MAX_TABLE_ROWS}.`);
  // Tables under different titles may be different transmitters in one band, so their rows are not taken as alternatives.
  const titleOf = (table: Table): string | undefined =>
    hasRole(table, 'band') ? shorten(table.titles[0] ?? table.sheet ?? '', 40) : undefined;
  const areSeveral = new Set(tables.flatMap((table) => titleOf(table) ?? [])).size > 1;
  return tables.flatMap((table) => {
    const columns = columnsByRole(table.columns);
    const frequencyOf = titleFrequencies(table);
    const prefix = hasSeveralSheets ? `${table.sheet}!` : '';
    const tableTitle = areSeveral ? titleOf(table) || 'untitled' : undefined;
    return table.lines.map((line): TableRow => ({
      name: prefix + line.name,
      table,
      columns,
      values: line.values,
      title: frequencyOf(line),
      tableTitle,
      zeroMayBeBlank,
      listedGains,
      spotOf: (column) => spotIn(line, column),
      place: (column) =>
        table.sheet === undefined
          ? `${line.name}, ${quote(column.text)}`
          : `${prefix}${cellOf(spotIn(line, column))} (${quote(column.text)})`,
    }));
  });
}
