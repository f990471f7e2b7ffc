/** What each table of a sheet was taken for, so that the user can check it. */
import { describeRules } from '../../engine';
import { type Kind, KINDS } from '../../input/vocabulary/kinds';
import type { Meaning } from '../../input/vocabulary/meanings';
import { kindOf, type Series, type Table } from '../../reading/figures/figure';
import { areaName } from '../../sheet/address';
import type { Check } from './check';
import { fillsItsCell, meaningOf } from './figures';
import { follows } from './readings/fit';
import type { Prover } from './readings/prover';
import { type Leaf, lineageOf } from './readings/term';

export interface TableReading {
  readonly table: string;
  readonly shape: Table['shape'];
  readonly title?: string;
  readonly rules: string;
  readonly fields: readonly {
    key: string;
    where: string;
    header: string;
    role: Kind | 'ignored';
    unit?: string;
    takenFor: string;
  }[];
}

export interface UnusedTable {
  readonly table: string;
  readonly reason: string;
}

export const NO_CHECKS = 'nothing in it could be checked';

function fieldOf(
  series: Series,
  { settled }: Prover,
  asInput: Meaning | undefined,
): TableReading['fields'][number] {
  const proved = series.figures
    .slice(0, 20)
    .map((figure) => settled.get(figure))
    .find((one) => one && follows(one.fit))?.meaning;
  const meaning = proved ?? asInput ?? meaningOf(series);
  const unit = meaning && meaning.unit.symbol !== 'fraction' ? meaning.unit.symbol : undefined;
  const takenFor = meaning ? `${KINDS[meaning.kind].name}${unit ? ` in ${unit}` : ''}` : 'not used';
  return {
    key: series.key,
    where: series.where,
    header: series.label,
    role: meaning?.kind ?? 'ignored',
    unit,
    takenFor,
  };
}

/** Those that have a label of their own. A total row's figures stand under their column's. */
function listedIn({ series: all }: Table, inHeaders: ReadonlySet<Series>): Series[] {
  return all.filter((series) => {
    const { form, isNominal, compares, group } = series.figures[0];
    const isImplied = form === 'operand' || form === 'blank' || isNominal || compares;
    if (isImplied || inHeaders.has(series)) return false;
    return !group.isTotal || all.find(({ key }) => key === series.key) === series;
  });
}

/** A table's first row stands for the rest. */
const inputsOf = (checks: readonly Check[]): Leaf[] =>
  checks
    .filter(({ figure: { group } }) => group === group.table.groups[0])
    .flatMap(({ terms }) => terms.flatMap((term) => lineageOf(term)));

export function tablesRead(
  prover: Prover,
  checks: readonly Check[],
): { readings: TableReading[]; unused: UnusedTable[] } {
  const { sheet, tables, series, leftOut } = prover.found;
  const inputs = inputsOf(checks);
  const used = new Set([...checks, ...inputs].map(({ figure }) => figure.group.table));
  // One that the user has corrected stays listed, so that the correction can be changed back.
  for (const table of tables) if (table.series.some(({ isAnswered }) => isAnswered)) used.add(table);
  const meanings = new Map(inputs.map(({ figure, meaning }) => [figure.series, meaning]));
  const inHeaders = new Set(series.flatMap(({ given }) => given.map((figure) => figure.series)));
  const nameOf = ({ area }: Pick<Table, 'area'>): string => `${sheet.name}!${areaName(area)}`;
  const readingOf = (table: Table): TableReading => {
    const ruled = table.series.find((one) => kindOf(one) === 'limit') ?? table.series[0]!;
    return {
      table: nameOf(table),
      shape: table.shape,
      title: table.title,
      rules: describeRules(prover.rules.properFor(ruled.figures[0])),
      fields: listedIn(table, inHeaders).map((one) =>
        fieldOf(one, prover, kindOf(one) ? undefined : meanings.get(one)),
      ),
    };
  };
  const holdsFigures = (table: Table): boolean =>
    checks.length === 0 || table.series.some(({ figures }) => fillsItsCell(figures[0]));
  return {
    readings: tables
      .filter((table) => used.has(table))
      .map(readingOf)
      .filter(({ fields }) => fields.length > 0),
    unused: [
      ...tables
        .filter((table) => !used.has(table) && holdsFigures(table))
        .map((table) => ({ table: nameOf(table), reason: NO_CHECKS })),
      ...leftOut.map((one) => ({ table: nameOf(one), reason: one.reason })),
    ],
  };
}
