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

export const plainEirpTable: PlainTable = (call) => {
  const { sheet, target } = call;
  const figures = figuresOf(call);
  const entries = eirpTable(call.radios.device);
  // The engine breaks a tie for the highest in a band by the fewest radios, then by the earlier row.
  const bands = groupBy(entries, ({ band }) => band).map((own) =>
    own.sort((a, b) => a.radios - b.radios || a.row.order - b.row.order),
  );
  const ways = bands
    .flat()
    .flatMap((entry) =>
      entry.band.rows
        .filter((row) => row.mode === entry.row.mode && row.radios >= entry.radios)
        .map((row) => ({ entry, row })),
    );

  const options = sheet.steps('Each row on each number of radios', ways);
  options.add('Row', ({ row }) => ({ value: figures.labelOf(row) }));
  options.add('Radios', ({ entry }) => ({ value: entry.radios }));
  const eirp = options.add('Total EIRP (dBm)', ({ row, entry }) => figures.eirpOn(row, entry.radios));
  const backOff = options.add('Back-off (dB)', ({ row, entry: { radios } }) =>
    figures.figure('capDbm', row)
      ? `${figures.uncapped(row, radios)}-${figures.capped(row, radios)}`
      : { value: 0 },
  );
  const ifConducted = (row: RadioRow, formula: Formula | undefined): Formula =>
    row.conducted ? formula! : '""';
  const power = options.add('Power per radio (dBm)', ({ row }, index) =>
    ifConducted(row, `${figures.powerDbm.at(row.order)}-${backOff.at(index)}`),
  );
  const gain = options.add('Gain (dBi)', ({ row }) => ifConducted(row, figures.figure('gainDbi', row)));

  const spans = new Map<EirpEntry | EirpEntry['band'], [number, number]>();
  ways.forEach(({ entry }, index) => {
    for (const key of [entry, entry.band]) spans.set(key, [spans.get(key)?.[0] ?? index, index + 1]);
  });
  const firstHighest = ([from, to]: [number, number]): Step =>
    to - from === 1
      ? { value: to }
      : `${from}+${firstFrom(eirp.range(from, to), `MAX(${eirp.range(from, to)})-${SLACK_DB}`)}`;
  const tops = sheet.steps('The line above that is highest in each band', bands);
  tops.add('Band', ([first]) => ({ value: first!.band.name }));
  const top = tops.add('Line', ([first]) => firstHighest(spans.get(first!.band)!));
  const bandIndexes = new Map(bands.map(([first], index) => [first!.band, index]));
  const used = options.add('Line used');

  return [
    [],
    ...entries.map((entry, index) => {
      const [from, to] = spans.get(entry)!;
      const line = used.set(from, firstHighest([from, to]));
      const of = (column: Column): Formula =>
        to - from > 1 ? `INDEX(${column.range()},${line})` : column.at(from);
      const [isTop, isCapped] = [
        `${top.at(bandIndexes.get(entry.band)!)}=${line}`,
        `${of(backOff)}>${SLACK_DB}`,
      ];
      return [
        ...[entry.band.name, entry.row.mode, entry.radios].map((value) =>
          onlyIf(figures.hold, call.text(value)),
        ),
        db(target.cell(index + 1, 2)),
        of(power),
        onlyIf(figures.hold, of(gain)),
        of(eirp),
        `IF(${isTop},"${HIGHEST_NOTE}"&IF(${isCapped},", capped",""),IF(${isCapped},"capped",""))`,
      ];
    }),
  ];
};
