/** The first steps for any radio table: its figures in our units, the checks on them, and each row's EIRP. */
import { conductedDbm, isNonEmpty, type RadioRow } from '../../../engine';
import { db, type Formula, linear } from '../../../functions/plain';
import { ROUNDING_DB } from '../../../input/radio-table/strongest';
import { allHold, allOf, onlyIf } from '../conditions';
import { type Column, rangeAcross, splitLabel, type Step, type Steps } from '../working/steps';
import type { WorkingSheet } from '../working/working-sheet';
import { type FollowedRow, followRows } from './followed-rows';
import { ByCount, mostRadios } from './radio-counts';
import type { TableCall } from './table-call';
import { FIGURE_KEYS, type FigureKey, KINDS } from './table-cells';

const EIRP_EQUATION = 'EIRP = min(power + tolerance + gain − loss + 10·log10(radios), cap) + 10·log10(duty)';

const plusDb = (ratio: Formula | number | undefined = 1): Formula =>
  ratio === 1 ? '' : `+${db(String(ratio))}`;

/** A row with an evaluated figure may have none. */
export const hasPower = ({ eirpDbm }: RadioRow): boolean => eirpDbm > -Infinity;

export class Figures {
  /** In the table's order, which every column here keeps. */
  readonly rows: readonly RadioRow[];
  /** True while the table is one that this working can follow. */
  readonly hold: Formula;
  readonly band: Column;
  readonly mode: Column;
  /** Of one radio, with tolerance and chains. */
  readonly powerDbm: Column;
  /** Time-averaged, and held to the cap. */
  private readonly eirpDbm: ByCount;
  private readonly sheet: WorkingSheet;
  private readonly radioEirpDbm: Column;
  private readonly lines: readonly FollowedRow[];
  private readonly read: Partial<Record<FigureKey, Column>> = {};

  constructor(call: TableCall) {
    const { sheet } = call;
    const { lines, free } = followRows(call);
    this.sheet = sheet;
    this.lines = lines;
    this.rows = lines.map(({ row }) => row);

    const table = sheet.steps('The radio table, and each row’s EIRP', lines, EIRP_EQUATION);
    const hold = sheet.cell('The radio table passes the checks below');
    this.hold = hold.at(0);
    this.band = table.add('Band', ({ band }) => ({ value: band }));
    this.mode = table.add('Mode', ({ row }) => ({ value: row.mode }));
    const keys = FIGURE_KEYS.filter((key) =>
      lines.some(({ entry, followed }) => followed[key] ?? entry[key] !== undefined),
    );
    for (const key of keys)
      this.read[key] = table.add(KINDS[key].header, ({ entry, followed }): Step => {
        const value = entry[key];
        return followed[key]?.formula ?? (value === undefined ? undefined : { value });
      });

    const powerDbm = table.add('Power per radio (dBm)', ({ row, entry }) => {
      if (row.conducted) return onlyIf(this.hold, this.conducted(row) + plusDb(entry.chains));
      const total = this.figure('totalEirpDbm', row);
      const gain = this.figure('gainDbi', row);
      const perRadio = (entry.radios ?? 1) > 1 ? `-${db(String(entry.radios))}` : '';
      const stated = this.figure('statedPowerDbm', row) ?? (total && gain && `${total}${perRadio}-${gain}`);
      return stated && onlyIf(this.hold, stated + this.term('+', 'toleranceDb', row));
    });
    const eirpDbm = table.add('EIRP per radio (dBm)', ({ row, entry: { radios = 1 } }) => {
      if (row.conducted)
        return powerDbm.at(row.order) + this.term('+', 'gainDbi', row) + this.term('-', 'lossDb', row);
      const total = this.figure('totalEirpDbm', row);
      return (
        total &&
        onlyIf(
          this.hold,
          total + this.term('+', 'toleranceDb', row) + (radios > 1 ? `-${db(String(radios))}` : ''),
        )
      );
    });
    [this.powerDbm, this.radioEirpDbm] = this.withOtherAntennas(table, powerDbm, eirpDbm);
    this.eirpDbm = new ByCount('Mean EIRP', mostRadios(this.rows), (header, count) =>
      table.add(`${header} (dBm)`, ({ row }) =>
        count > row.radios || !hasPower(row) ? undefined : this.averaged(row, this.capped(row, count)),
      ),
    );

    const checks = this.checks(sheet.steps('Check: each figure is a number within its range', lines), keys);
    const isUnchanged = call.tableUnchanged((row, column) => free.has(`${row} ${column}`));
    hold.set(0, allHold([...isUnchanged, ...checks]));
  }

  private lineAt(order: number): FollowedRow {
    return this.lines[order]!;
  }

  labelOf({ order }: RadioRow): string {
    return this.lineAt(order).label;
  }

  /** A table of steps with a line for each row, which its first column names. */
  steps(caption: string, clause?: string, rows = this.rows): Steps<RadioRow> {
    const table = this.sheet.steps(caption, rows, clause);
    table.add('Row', (row) => ({ value: this.labelOf(row) }));
    return table;
  }

  /** The power and the EIRP, with the strongest row of each other antenna of the radio added. */
  private withOtherAntennas(table: Steps<FollowedRow>, powerDbm: Column, eirpDbm: Column): [Column, Column] {
    if (!this.rows.some(({ otherAntennas }) => otherAntennas)) return [powerDbm, eirpDbm];
    const addedDb = table.add('Added by its other antennas (dB)', ({ row }) => {
      const others = (row.otherAntennas ?? [])
        .map((orders) =>
          orders.filter((order) => hasPower(this.lineAt(order).row)).map((order) => eirpDbm.at(order)),
        )
        .filter(({ length }) => length > 0)
        .map((cells) => linear(`(MAX(${cells.join(',')})-${eirpDbm.at(row.order)})`));
      return others.length > 0 && hasPower(row) ? db(`1+${others.join('+')}`) : { value: 0 };
    });
    const total = (header: string, own: Column, has: (row: RadioRow) => boolean): Column =>
      table.add(header, ({ row }) =>
        has(row) ? `${own.at(row.order)}+${addedDb.at(row.order)}` : undefined,
      );
    return [
      total('Power on all antennas (dBm)', powerDbm, (row) => conductedDbm(row) !== undefined),
      total('EIRP on all antennas (dBm)', eirpDbm, hasPower),
    ];
  }

  private checks(table: Steps<FollowedRow>, keys: readonly FigureKey[]): Formula[] {
    table.add('Row', ({ label }) => ({ value: label }));
    const columns = keys.map((key) =>
      table.add(splitLabel(KINDS[key].header).name, ({ followed: { [key]: figure } }) =>
        figure ? allOf(figure.checks) : { value: true },
      ),
    );
    if (this.lines.some(({ stated }) => stated))
      columns.push(
        table.add('Typed EIRP is no higher', ({ row, entry: { chains = 1, radios = 1 }, stated }) => {
          const own = this.conducted(row) + this.term('+', 'gainDbi', row) + this.term('-', 'lossDb', row);
          return stated ? `${stated}<=${own}${plusDb(chains * radios)}+${ROUNDING_DB}` : { value: true };
        }),
      );
    return isNonEmpty(columns) ? [rangeAcross(columns)] : [];
  }

  /** The cell that holds one of a row's figures, if the row has it. */
  figure(key: FigureKey, { order }: RadioRow): Formula | undefined {
    const { entry, followed } = this.lineAt(order);
    return (followed[key] ?? entry[key] !== undefined) ? this.read[key]!.at(order) : undefined;
  }

  private term(sign: '+' | '-', key: FigureKey, row: RadioRow): Formula {
    const cell = this.figure(key, row);
    return cell ? sign + cell : '';
  }

  private conducted(row: RadioRow): Formula {
    return this.figure('powerDbm', row) + this.term('+', 'toleranceDb', row);
  }

  /** The EIRP in dBm on so many radios, before the cap and the duty. */
  uncapped(row: RadioRow, radios: number): Formula {
    return this.radioEirpDbm.at(row.order) + plusDb(radios);
  }

  /** `more` is a term to add first. */
  capped(row: RadioRow, radios: number, more = ''): Formula {
    const cap = this.figure('capDbm', row);
    const uncapped = this.uncapped(row, radios) + more;
    return cap ? `MIN(${uncapped},${cap})` : uncapped;
  }

  averaged(row: RadioRow, dbm: Formula): Formula {
    return dbm + plusDb(this.figure('duty', row));
  }

  /** The conducted power in dBm on so many radios: time-averaged, and backed off as the EIRP is. */
  meanPowerDbm(row: RadioRow, radios: number): Formula {
    const cap = this.figure('capDbm', row);
    const backOff = cap ? `+${this.capped(row, radios)}-(${this.uncapped(row, radios)})` : '';
    return this.averaged(row, this.powerDbm.at(row.order) + plusDb(radios) + backOff);
  }

  eirpOn(row: RadioRow, radios: number): Formula {
    return this.eirpDbm.on(radios).at(row.order);
  }

  /** The same, for a row and a count that formulas give. */
  eirpAt(place: Formula, radios: Formula): Formula {
    return `INDEX(${this.eirpDbm.range()},${place},${radios})`;
  }
}

/** Calls over the same ranges share these steps. */
export function figuresOf(call: TableCall): Figures {
  const figures = call.sheet.once(call.tablesKey, () => new Figures(call));
  call.restsOn(figures.hold);
  return figures;
}
