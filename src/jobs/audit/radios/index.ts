/** A device's radios, read as the audit proves that the sheet is meant, so that no stated unit or factor is dropped. */
import {
  type Band,
  groupBy,
  highest,
  InputError,
  lowest,
  type RadioRow,
  showBand,
  toDb,
} from '../../../engine';
import { type CellValue, listOf } from '../../../input/cell';
import { readRadioTable } from '../../../input/radio-table';
import { Remarks } from '../../../input/radio-table/table-row';
import { POWERS } from '../../../input/vocabulary/kinds';
import { assessedTable } from '../../../reading/assessed-table';
import { findFigures, type SheetFigures } from '../../../reading/figures';
import { isKind, type Series } from '../../../reading/figures/figure';
import { ownReport } from '../../../reading/own-report';
import { findRadios, type LabRadios, NoRadioTableError } from '../../../reading/radio-tables';
import type { Proof } from '../../../reading/settle-roles';
import { toleranceRemark } from '../../../reading/stated-columns';
import { areaName } from '../../../sheet/address';
import type { Sheet } from '../../../sheet/sheet';
import { Prover } from '../readings/prover';
import { abridged, provedMeanings } from './proof';
import { reflectionOfSheet } from './reflection';
import { type Source, sourceIn } from './sources';
import { toleranceOf } from './tolerance';
import { uncountedBySources, uncountedByTable } from './uncounted';

/** Two readings of one EIRP closer than this differ only by rounding. */
const SAME_DB = 0.08;

/** What the audit makes of the sheets. */
interface Working {
  readonly found: readonly SheetFigures[];
  readonly proofs: ReadonlyMap<string, Proof>;
  readonly sources: readonly Source[];
  /** No long table was cut short, so the sources can stand for the device. */
  readonly isWhole: boolean;
}

const hasPower = ({ series }: { readonly series: readonly Series[] }): boolean =>
  series.some((one) => isKind(one, ...POWERS));

function workingOf(sheets: readonly Sheet[]): Working {
  const provers = sheets.map((sheet) => new Prover(findFigures(abridged(sheet)), {}, () => false));
  // A sheet with no radios of its own, such as one on the method, speaks for the others.
  const shared = highest([1, ...provers.filter(({ found }) => !hasPower(found)).map(reflectionOfSheet)]);
  const found = provers.map((prover) => prover.found);
  const tolerance = toleranceOf(found);
  const proofs = new Map<string, Proof>();
  const sources = provers.flatMap((prover) => {
    const { sheet, tables } = prover.found;
    const proof = {
      meanings: provedMeanings(prover),
      reflection: Math.max(shared, reflectionOfSheet(prover)),
      tolerance,
    };
    proofs.set(sheet.name, proof);
    return tables.flatMap(({ groups }) => groups.flatMap((group) => sourceIn(prover, group, proof) ?? []));
  });
  return { found, proofs, sources, isWhole: found.every(({ sheet }, index) => sheet === sheets[index]) };
}

const overlap = (a: Band, b: Band | undefined): boolean =>
  !b || (a.lowMhz <= b.highMhz && b.lowMhz <= a.highMhz);
const rowsAt = (rows: readonly RadioRow[], { band }: Source): RadioRow[] =>
  rows.filter(({ frequency }) => overlap(frequency, band));

/** Both with their reflection. A row's is before its cap and its duty. */
const sourceDbm = ({ eirpDbm, reflection }: Source): number => eirpDbm + toDb(reflection);
const rowDbm = ({ eirpDbm, radios, reflection = 1 }: RadioRow): number => eirpDbm + toDb(radios * reflection);

/** An EIRP with no power behind it may be the total of so many rows. */
const excessDb = (source: Source, highestDbm: number, rows: number): number =>
  sourceDbm(source) - highestDbm - (source.powerDbm === undefined ? toDb(Math.max(rows, 1)) : 0);

/** The sources that are stronger than any row at their own frequency. */
function beyondTheirRows(sources: readonly Source[], rows: readonly RadioRow[]): Source[] {
  const levelOf = (some: readonly RadioRow[]): [number, number] => [highest(some.map(rowDbm)), some.length];
  const levels = new Map(
    groupBy(rows, ({ frequency }) => showBand(frequency)).map((some) => [
      showBand(some[0]!.frequency),
      levelOf(some),
    ]),
  );
  return sources.filter((source) => {
    const level = (source.band && levels.get(showBand(source.band))) ?? levelOf(rowsAt(rows, source));
    return !source.isHearsay && excessDb(source, ...level) > SAME_DB;
  });
}

/** Whether some source gives all that the row does. */
function isCovered(row: RadioRow, sources: readonly Source[]): boolean {
  const leastDbm = Math.min(rowDbm(row), row.capDbm + toDb(row.reflection ?? 1)) + toDb(row.duty) - SAME_DB;
  return (
    !row.evaluated && sources.some((one) => overlap(row.frequency, one.band) && sourceDbm(one) >= leastDbm)
  );
}

export const withNotes = (radios: LabRadios, notes: readonly string[]): LabRadios => ({
  ...radios,
  notes: [...radios.notes, ...notes],
  routeNotes: [...radios.routeNotes, ...notes],
});

const SOURCE_HEADERS = [
  'Mode',
  'Frequency',
  'Power (dBm)',
  'Gain (dBi)',
  'EIRP (dBm)',
  'Reflection',
  'Distance',
];

/** It keeps the distance that the headers gave its frequency, if they gave one throughout. */
function cellsOf(source: Source, rows: readonly RadioRow[]): CellValue[] {
  const { name, band, eirpDbm, powerDbm, reflection } = source;
  if (!band)
    throw new InputError(`${name} has an EIRP of ${eirpDbm.toFixed(2)} dBm, but no frequency. Add one.`);
  const distancesCm = rowsAt(rows, source).flatMap(({ distanceCm }) => distanceCm ?? []);
  return [
    name.slice(0, 100),
    `${band.lowMhz}-${band.highMhz} MHz`,
    ...(powerDbm === undefined
      ? [null, null, `${eirpDbm} dBm`]
      : [`${powerDbm} dBm`, `${eirpDbm - powerDbm} dBi`, null]),
    reflection,
    distancesCm.length > 0 && distancesCm.length === rowsAt(rows, source).length
      ? `${lowest(distancesCm)} cm`
      : null,
  ];
}

/** `rows` are those that the headers gave, if any. */
function fromSources({ sources, found }: Working, rows: readonly RadioRow[], why: string): LabRadios {
  const width = SOURCE_HEADERS.length - (rows.some(({ distanceCm }) => distanceCm !== undefined) ? 0 : 1);
  const table = [SOURCE_HEADERS, ...sources.map((source) => cellsOf(source, rows))];
  const radios = readRadioTable(table.map((cells) => cells.slice(0, width)));
  const readings = found.flatMap(({ sheet, tables }) =>
    tables.filter(hasPower).map(({ area, shape, title }) => ({
      table: `${sheet.name}!${areaName(area)}`,
      shape,
      title,
      fields: [],
    })),
  );
  const taken = listOf(sources.map(({ name, eirpDbm }) => `${name} at ${eirpDbm.toFixed(2)} dBm EIRP`));
  const remarks = new Remarks();
  for (const { name, tolerance } of sources) if (tolerance) remarks.add(toleranceRemark(tolerance), name);
  return withNotes({ ...radios, readings, unused: [] }, [
    `${why}, so the radios were taken from the sheet’s own working: ${taken}.`,
    ...remarks.list(),
    ...uncountedBySources(found, sources),
  ]);
}

export function provedRadios(sheets: readonly Sheet[]): LabRadios {
  if (sheets.some((sheet) => ownReport(sheet) ?? assessedTable(sheet))) return findRadios(sheets);
  const working = workingOf(sheets);
  const { found, proofs, sources, isWhole } = working;
  let radios: LabRadios;
  try {
    radios = findRadios(sheets, proofs);
  } catch (error) {
    // Any other fault is in a cell of a radio table, which the user must put right.
    if (!(error instanceof NoRadioTableError) || !isWhole || sources.every(({ isHearsay }) => isHearsay))
      throw error;
    return fromSources(working, [], 'No radio table was found');
  }

  const rows = radios.device.flatMap((band) => band.rows);
  // A row with no gain is refused by whatever needs one, and must not be dropped here.
  if (rows.some(({ lacksGain }) => lacksGain)) return withNotes(radios, uncountedByTable(found, radios, []));
  const highestDbm = highest(rows.map(rowDbm));
  const missed = sources.find((source) => excessDb(source, highestDbm, rows.length) > SAME_DB);
  if (!missed) return withNotes(radios, uncountedByTable(found, radios, beyondTheirRows(sources, rows)));
  if (isWhole && rows.every((row) => isCovered(row, sources)))
    return fromSources(working, rows, 'The headers alone gave less than the sheet works out');
  throw new InputError(
    `${missed.name} works out at ${missed.eirpDbm.toFixed(2)} dBm EIRP, which is more than the headers give. Put every radio in one table, with the unit in each header.`,
  );
}
