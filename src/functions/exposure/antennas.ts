/** The distance for the manual with each of a list's antennas. */
import { groupBy, highest, manualDistanceCm, MOBILE_DISTANCE_CM, mwToDbm } from '../../engine';
import type { Antenna, RadioTable } from '../../input/radio-table';
import { buildDevice } from '../../input/radio-table/build-device';
import { antennasFor, withAntenna } from '../../input/radio-table/listed-gains';
import { Remarks } from '../../input/radio-table/table-row';
import type { Result } from '../declaration';
import { clearTable, type ExposureConditions, weighTable } from './answer';
import { OPEN_QUESTION } from './questions';

export const ANTENNA_TABLE_HEADER = [
  'Antenna',
  'Band',
  'Gain (dBi)',
  'EIRP (dBm)',
  'Distance for the manual (cm)',
];

/** A line of ANTENNA_TABLE. What cannot be known is null. */
export interface AntennaLine {
  readonly antenna: string;
  readonly band: string;
  readonly gainDbi: number;
  /** Of the strongest row that it serves. */
  readonly eirpDbm: number | null;
  readonly manualDistanceCm: number | null;
  /** A question could call for a greater distance, so none is given. */
  readonly isOpen: boolean;
}

/** The device with one antenna in each band that it covers, and the worst in any other. */
export function fittedWith(table: RadioTable, lines: readonly Antenna[]): RadioTable {
  const entries = table.entries.map((entry) => withAntenna(entry, lines, table.antennas));
  // The list's own questions are about its other antennas.
  const doubts = table.doubts.filter(
    ({ spot }) => !table.antennas.some((one) => one.spot === spot && !lines.includes(one)),
  );
  return { ...table, entries, doubts, device: buildDevice(entries, new Remarks()) };
}

/** Gives the places of the rows that a line of the list serves. */
export function servedBy({ entries, antennas }: RadioTable): (antenna: Antenna) => number[] {
  const listed = entries.map((entry) => antennasFor(entry, antennas));
  return (antenna) => listed.flatMap((own, order) => (own.includes(antenna) ? order : []));
}

export function antennaLines(
  table: RadioTable,
  asked: Omit<ExposureConditions, 'distanceCm'>,
): AntennaLine[] {
  const served = servedBy(table);
  const lines: AntennaLine[] = [];
  for (const own of groupBy(table.antennas, ({ name }) => name)) {
    const fitted = fittedWith(table, own);
    const { clearance } = clearTable(fitted, { ...asked, distanceCm: MOBILE_DISTANCE_CM });
    const distanceCm = manualDistanceCm(clearance);
    const there = distanceCm === undefined ? undefined : weighTable(fitted, { ...asked, distanceCm });
    const isOpen = there?.blocks ?? false;
    for (const antenna of own) {
      const eirpMw = highest([0, ...served(antenna).map((order) => clearance.rows[order]!.eirpMw)]);
      lines[table.antennas.indexOf(antenna)] = {
        antenna: antenna.name,
        band: antenna.band || 'All',
        gainDbi: antenna.gainDbi,
        eirpDbm: eirpMw > 0 ? mwToDbm(eirpMw) : null,
        manualDistanceCm: eirpMw > 0 && !isOpen ? (distanceCm ?? null) : null,
        isOpen,
      };
    }
  }
  return lines;
}

export const antennaRows = (lines: readonly AntennaLine[]): Result[][] => [
  ANTENNA_TABLE_HEADER,
  ...lines.map(({ antenna, band, gainDbi, eirpDbm, manualDistanceCm, isOpen }) => [
    antenna,
    band,
    gainDbi,
    eirpDbm ?? '',
    isOpen ? OPEN_QUESTION : (manualDistanceCm ?? ''),
  ]),
];
