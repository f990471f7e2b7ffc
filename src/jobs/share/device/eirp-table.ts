/** EIRP_TABLE, as plain formulas. */
import { type EirpEntry, eirpTable, groupBy, type RadioRow } from '../../../engine';
import { db, type Formula } from '../../../functions/plain';
import { HIGHEST_NOTE } from '../../../functions/tables';
import { onlyIf } from '../conditions';
import type { Column, Step } from '../working/steps';
import { figuresOf } from './figures';
import type { PlainTable } from './table-call';
import { firstFrom } from './worst';

/** Two EIRPs this close are a tie, as in the engine. */
const SLACK_DB = '1E-10';

/** Lines of the working, from one index up to another. */
interface Span {
  readonly from: number;
  readonly to: number;
}

/** A row that could give a line of the result. */
interface Way {
  readonly entry: EirpEntry;
  readonly row: RadioRow;
}

interface BandWays extends Span {
  readonly name: string;
  /** Each with its line in the result, from 1. */
  readonly entries: readonly (Span & { readonly entry: EirpEntry; readonly line: number })[];
}

/** In the order in which the engine breaks a tie for the highest in a band: the fewest radios, then the earlier row. */
function waysOf(entries: readonly EirpEntry[]): { ways: Way[]; bands: BandWays[] } {
  const ways: Way[] = [];
  const numbered = entries.map((entry, index) => ({ entry, line: index + 1 }));
  const bands = groupBy(numbered, ({ entry }) => entry.band).map((own) => {
    const first = ways.length;
    own.sort(({ entry: a }, { entry: b }) => a.radios - b.radios || a.row.order - b.row.order);
    const spanned = own.map(({ entry, line }) => {
      const from = ways.length;
      for (const row of entry.band.rows)
        if (row.mode === entry.row.mode && row.radios >= entry.radios) ways.push({ entry, row });
      return { entry, line, from, to: ways.length };
    });
    return { name: own[0].entry.band.name, entries: spanned, from: first, to: ways.length };
  });
  return { ways, bands };
}

export const plainEirpTable: PlainTable = (call) => {
  const { sheet, target } = call;
  const figures = figuresOf(call);
  const { ways, bands } = waysOf(eirpTable(call.radios.device));

  const options = sheet.steps('Each row on each number of radios', ways);
  options.add('Row', ({ row }) => ({ value: figures.labelOf(row) }));
  options.add('Radios', ({ entry }) => ({ value: entry.radios }));
  const eirp = options.add('Total EIRP (dBm)', ({ row, entry }) => figures.eirpOn(row, entry.radios));
  const backOff = options.add('Back-off (dB)', ({ row, entry: { radios } }) =>
    figures.figure('capDbm', row)
      ? `${figures.uncapped(row, radios)}-${figures.capped(row, radios)}`
      : { value: 0 },
  );
  const ifConducted = (row: RadioRow, formula: Formula | undefined): Step => (row.conducted ? formula : '""');
  const power = options.add('Power per radio (dBm)', ({ row }, index) =>
    ifConducted(row, `${figures.powerDbm.at(row.order)}-${backOff.at(index)}`),
  );
  const gain = options.add('Gain (dBi)', ({ row }) => ifConducted(row, figures.figure('gainDbi', row)));

  const firstHighest = ({ from, to }: Span): Step =>
    to - from === 1
      ? { value: to }
      : `${from}+${firstFrom(eirp.range(from, to), `MAX(${eirp.range(from, to)})-${SLACK_DB}`)}`;
  const tops = sheet.steps('The line above that is highest in each band', bands);
  tops.add('Band', ({ name }) => ({ value: name }));
  const top = tops.add('Line', firstHighest);
  const used = options.add('Line used');
  const lines = bands
    .flatMap(({ entries }, bandIndex) => entries.map((own) => ({ ...own, bandIndex })))
    .sort((a, b) => a.line - b.line);

  return [
    [],
    ...lines.map(({ entry, line, from, to, bandIndex }) => {
      const way = used.set(from, firstHighest({ from, to }));
      const of = (column: Column): Formula =>
        to - from > 1 ? `INDEX(${column.range()},${way})` : column.at(from);
      const isTop = `${top.at(bandIndex)}=${way}`;
      const isCapped = `${of(backOff)}>${SLACK_DB}`;
      return [
        ...[entry.band.name, entry.row.mode, entry.radios].map((value) =>
          onlyIf(figures.hold, call.text(value)),
        ),
        db(target.cell(line, 2)),
        of(power),
        onlyIf(figures.hold, of(gain)),
        of(eirp),
        `IF(${isTop},"${HIGHEST_NOTE}"&IF(${isCapped},", capped",""),IF(${isCapped},"capped",""))`,
      ];
    }),
  ];
};
