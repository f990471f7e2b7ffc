/** The calls that give everything a report says under one standard, and the cells of their results. */
import { type Clearance, clearDevice, type Method, ROUTES, type Rules, type Standard } from '../../engine';
import { clearTable } from '../../functions/exposure/answer';
import { ANTENNA_TABLE_HEADER } from '../../functions/exposure/antennas';
import {
  EXPOSURE_SUMMARY_LABELS,
  EXPOSURE_SUMS_HEADER,
  EXPOSURE_TABLE_HEADER,
  exposureSumRows,
  SUM_LABEL,
} from '../../functions/exposure/tables';
import { WARNINGS_END, WARNINGS_START } from '../../functions/exposure/warnings';
import type { RadioTable } from '../../input/radio-table';
import { nameUnder, shortName } from '../../reading/conditions';
import type { Stated } from '../../reading/particulars';
import type { Addresses, Item } from '../../sheet/document/document';
import { distanceInWords } from './wording';
import type { WorkingCells } from './working-cells';

/** The arguments that the report's own cells give. */
export type Arguments = (
  at: Addresses,
) => Record<'table' | 'distance' | 'maxRadios' | 'together', string> & { antennas?: string };

export class Calls {
  readonly standard: Standard;
  readonly name: string;
  readonly method: Method;
  /** As things stand, which decides what the report has room for. */
  readonly clearance: Clearance;
  readonly rows: number;
  /** The lines of the sums that each end a combination. */
  readonly sumLines: readonly number[];
  private readonly lineAfterSums: number;
  readonly summary: Item;
  readonly table: Item;
  readonly sums: Item;
  /** Where antennas are listed. */
  private readonly antennas?: Item;
  /** The least and the greatest distance at which a row is judged, in cm. */
  readonly nearest: Item;
  readonly farthest: Item;
  /** The distance in words, to follow "At". */
  readonly where: Item;
  /** The notes that a reader must not miss, or an empty text. */
  readonly warnings: Item;

  constructor(
    readonly rules: Rules,
    readonly radios: RadioTable,
    readonly options: Stated,
    readonly working: WorkingCells,
    inputs: Arguments,
  ) {
    const { standard, population, allowances = [] } = rules;
    const { method = 'auto' } = options;
    this.standard = standard;
    this.name = nameUnder(rules, shortName(standard));
    this.method = method;
    this.rows = radios.entries.length;
    this.clearance = clearTable(radios, { ...options, rules }).clearance;
    const sumRows = exposureSumRows(this.clearance);
    this.sumLines = sumRows.flatMap(([, name, row], line) => (name === SUM_LABEL && row === '' ? line : []));
    this.lineAfterSums = sumRows.length;
    const call = (id: string, columns: number): Item =>
      working.spill(`${this.name}: ${id}`, columns, (at) => {
        const { table, distance, maxRadios, together, antennas } = inputs(at);
        const words = [standard.id, population, [method, ...allowances].join(', ')].map(
          (word) => `"${word}"`,
        );
        return `RF.${id}(${[table, distance, ...(id === 'EXPOSURE_TABLE' ? [] : [maxRadios]), ...words, together, ...(antennas ? [antennas] : [])].join(',')})`;
      });
    this.summary = call('EXPOSURE_SUMMARY', 2);
    this.table = call('EXPOSURE_TABLE', EXPOSURE_TABLE_HEADER.length);
    this.sums = call('EXPOSURE_SUMS', EXPOSURE_SUMS_HEADER.length);
    if (radios.antennas.length > 0)
      this.antennas = working.spill(`${this.name}: ANTENNA_TABLE`, ANTENNA_TABLE_HEADER.length, (at) => {
        const { table, antennas, together } = inputs(at);
        return `RF.ANTENNA_TABLE(${table},${antennas},"${standard.id}","${population}",${together})`;
      });
    this.nearest = working.add(
      `${this.name}: least distance (cm)`,
      (at) => `MIN(${this.column(at, 'Distance (cm)')})`,
    );
    this.farthest = working.add(
      `${this.name}: greatest distance (cm)`,
      (at) => `MAX(${this.column(at, 'Distance (cm)')})`,
    );
    this.where = working.add(`${this.name}: where`, (at) => {
      const [nearest, farthest] = [at.cell(this.nearest), at.cell(this.farthest)];
      return `IF(${nearest}=${farthest},${distanceInWords(nearest)},"the distances given")`;
    });
    this.warnings = working.add(`${this.name}: important notes`, (at) =>
      this.notesBetween(at, WARNINGS_START, WARNINGS_END),
    );
  }

  /** For learning which routes a change could open. A row that then lacks a figure is not refused, but has no route. */
  clearanceAt(distanceCm: number): Clearance {
    return clearDevice(this.clearance.device, { ...this.clearance.conditions, distanceCm });
  }

  /** A value of the summary. */
  says(at: Addresses, label: string): string {
    return at.cell(this.summary, EXPOSURE_SUMMARY_LABELS.indexOf(label), 1);
  }

  /** What its Notes hold from one mark up to another, or an empty text. */
  notesBetween(at: Addresses, first: string, last: string): string {
    const notes = this.says(at, 'Notes');
    const [start, end] = [first, last].map((words) => `FIND("${words}",${notes})`);
    return `IFERROR(MID(${notes},${start},${end}-${start}),"")`;
  }

  /** A cell of a row's line. */
  line(at: Addresses, row: number, header: string): string {
    return at.cell(this.table, row + 1, EXPOSURE_TABLE_HEADER.indexOf(header));
  }

  column(at: Addresses, header: string): string {
    return at.block(this.table, this.rows, 1, 1, EXPOSURE_TABLE_HEADER.indexOf(header));
  }

  /** A cell of an antenna's line. Only where antennas are listed. */
  antenna(at: Addresses, row: number, header: string): string {
    return at.cell(this.antennas!, row + 1, ANTENNA_TABLE_HEADER.indexOf(header));
  }

  /** A cell of the sums, by its line from 1. */
  term(at: Addresses, line: number, header: string): string {
    return at.cell(this.sums, line, EXPOSURE_SUMS_HEADER.indexOf(header));
  }

  /** How many rows have this under a header. */
  count(at: Addresses, header: string, value: string): string {
    return `SUMPRODUCT(--(${this.column(at, header)}="${value}"))`;
  }

  /** True while the results have the lines that the page was laid out for, and no more. */
  keepsItsLines(at: Addresses): string {
    const { rows, sumLines } = this;
    const result = (row: number): string => this.line(at, row, 'Result');
    const sums = sumLines.map(
      (line) =>
        `AND(LEFT(${this.term(at, line, 'Alternatives')},${SUM_LABEL.length})="${SUM_LABEL}",${this.term(at, line, 'Worst row')}="")`,
    );
    // A few sums are each checked; with more, a change among them still moves the last.
    const checked = sums.length > 12 ? sums.slice(-1) : sums;
    return `AND(${[`${result(rows - 1)}<>""`, `${result(rows)}=""`, ...checked, `${this.term(at, this.lineAfterSums, 'Alternatives')}=""`].join(',')})`;
  }

  get hasMaxRadios(): boolean {
    return (this.options.maxRadios ?? Infinity) < Infinity;
  }

  get takesDensity(): boolean {
    return this.clearance.rows.some(({ rating }) => rating?.route === ROUTES.density);
  }

  /** Whether power density now judges every row, at one distance, so that the sum falls with its square. */
  get isByDensity(): boolean {
    const { rows } = this.clearance;
    const distancesCm = new Set(rows.map(({ distanceCm }) => distanceCm));
    return distancesCm.size <= 1 && rows.every(({ rating }) => rating?.route === ROUTES.density);
  }
}
