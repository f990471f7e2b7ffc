import { eirpTotalDbm, multiRadioCorrectionDb } from '../eirp';
import { InputError } from '../errors';
import { groupBy } from '../lists';
import { highest, sum } from '../units';
import { type Device, type RadioBand, type RadioRow, requirePower } from './device';

const MAX_EIRP_TABLE_ROWS = 200_000;
/** Two EIRPs this close are a tie. */
const SLACK_DB = 1e-10;

export interface EirpEntry {
  readonly band: RadioBand;
  readonly row: RadioRow;
  readonly radios: number;
  readonly correctionDb: number;
  /** How far each radio backs off to keep the band at its cap. */
  readonly backOffDb: number;
  readonly eirpDbm: number;
  readonly highestInBand: boolean;
}

const totalDbm = (row: RadioRow, radios: number): number =>
  eirpTotalDbm({ powerDbm: row.eirpDbm, gainDbi: 0, radios, duty: row.duty, capDbm: row.capDbm });

const mostRadios = (rows: readonly RadioRow[]): number => highest(rows.map((row) => row.radios));
const modesOf = (band: RadioBand): RadioRow[][] => groupBy(band.rows, (row) => row.mode);

function bandEntries(band: RadioBand): EirpEntry[] {
  const entries = modesOf(band).flatMap((rows) =>
    Array.from({ length: mostRadios(rows) }, (_, index) => {
      const radios = index + 1;
      const row = rows
        .filter((candidate) => candidate.radios >= radios)
        .reduce((best, next) => (totalDbm(next, radios) > totalDbm(best, radios) + SLACK_DB ? next : best));
      const correctionDb = multiRadioCorrectionDb(radios);
      const excessDb = row.eirpDbm + correctionDb - row.capDbm;
      const backOffDb = excessDb > SLACK_DB ? excessDb : 0;
      return { band, row, radios, correctionDb, backOffDb, eirpDbm: totalDbm(row, radios) };
    }),
  );
  const topDbm = highest(entries.map((entry) => entry.eirpDbm));
  const [top] = entries
    .filter((entry) => entry.eirpDbm >= topDbm - SLACK_DB)
    .sort((a, b) => a.radios - b.radios || a.row.order - b.row.order);
  return entries.map((entry) => ({ ...entry, highestInBand: entry === top }));
}

/** An entry per band, mode and count of radios, from the strongest row that allows that count. */
export function eirpTable(device: Device): EirpEntry[] {
  requirePower(device);
  const size = sum(device.flatMap(modesOf).map(mostRadios));
  if (size > MAX_EIRP_TABLE_ROWS) {
    throw new InputError(
      `The EIRP table would have ${size} rows; the most is ${MAX_EIRP_TABLE_ROWS}. Split the table.`,
    );
  }
  return device.flatMap(bandEntries);
}
