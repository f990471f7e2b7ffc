/** Table rows, to checked figures in our own units. */
import {
  type Band,
  type Evaluated,
  fieldsIn,
  fromDb,
  groupBy,
  type NamedBand,
  sum,
  type Technology,
} from '../../engine';
import { technologiesIn } from '../band-name';
import { mayBeMerged } from '../cell';
import { isEmpty, isFigure } from '../header-row';
import { BANDWIDTH, CHANNELS, MAX_RADIOS } from '../quantities';
import { frequencyInName } from '../read-band';
import { isTotalLabel, isTotalRow } from '../total-row';
import type { Role } from '../vocabulary/kinds';
import type { Antenna } from './antenna';
import { antennaColumnsOf, readAntenna, saysSeveralChains } from './antennas';
import { isBeamforming } from './beamforming';
import { canMix, checkColumns, typeColumnsOf, typeOf } from './columns';
import { conditionOf } from './read-fields';
import { openEndedRadios, readPower, readWorst, type RowPower } from './read-power';
import { readIsImplant, readIsLimbWorn, readReflection, readRouteColumns, sarFault } from './read-site';
import {
  areFarApart,
  bandsHolding,
  identifier,
  impliedFrequency,
  type Labels,
  nameUnderFrequency,
  ownFrequency,
  technologyOfModulation,
  usualBands,
} from './row-band';
import { type Column, faultIn, fieldsOf, labelOf, type Remarks, type TableRow } from './table-row';

/** One row of the radio table, with merged labels filled down. */
export interface RadioEntry extends RowPower, Labels {
  readonly name: string;
  /** The position and the load at which its fields were measured. */
  readonly condition?: string;
  /** From an Antenna, Chain or Port column. */
  readonly antenna?: string;
  /** A label says that it has several chains, and no column says how many the power is for. */
  readonly lacksChains?: boolean;
  /** Its figures are for all its chains, or a column counts them. */
  readonly holdsChains?: boolean;
  readonly isBeamforming?: boolean;
  /** Where its gain is from a list: that antenna, and the row as it was typed. */
  readonly listedAntenna?: Antenna;
  readonly withoutAntenna?: RadioEntry;
  /** Set where its band was assumed: the lowest that its technology uses anywhere. */
  readonly lowestMhz?: number;
  readonly technology?: Technology;
  readonly namedBands?: readonly NamedBand[];
  readonly frequency: Band;
  readonly exclusiveGroup?: string;
  readonly channels?: number;
  readonly bandwidthMhz?: number;
  readonly reflection?: number;
  readonly distanceCm?: number;
  readonly evaluated?: Evaluated;
  readonly isLimbWorn?: boolean;
  /** False where its Body names some other place. */
  readonly isImplant?: boolean;
  /** Why its Distance or Evaluated cannot be read. It stops only the answers that use them. */
  readonly routeFault?: string;
}

function addsUpOthers(row: TableRow): boolean {
  const hasFigure = (role: Role): boolean =>
    fieldsOf(row, role).some(({ value }) => isFigure(value) && !isEmpty(value));
  return isTotalRow(
    row.values.find((value) => !isEmpty(value)),
    hasFigure,
    row.columns.frequency !== undefined,
  );
}

/** AutoSum across a whole table adds up its frequencies too, and the total of a lone radio repeats its own. */
function sumsEveryColumn(row: TableRow, above: readonly RadioEntry[]): boolean {
  if (above.length === 0 || !isTotalLabel(row.values.find((value) => !isEmpty(value)))) return false;
  const sumMhz = sum(above.map(({ frequency }) => frequency.lowMhz));
  return Math.abs((ownFrequency(row)?.lowMhz ?? 0) / sumMhz - 1) < 1e-9;
}

/** "2+" radios, no power and an EIRP: from that count on, the mode backs off to that total. */
function backedOff(entry: RadioEntry, above: RadioEntry | undefined): RadioEntry {
  const capDbm = entry.totalEirpDbm ?? Infinity;
  if (above?.powerDbm === undefined || above.gainDbi === undefined || above.mode !== entry.mode)
    return { ...entry, capDbm };
  const needed = Math.ceil(fromDb(capDbm - above.powerDbm - above.gainDbi + (above.lossDb ?? 0)));
  const radios = Math.min(Math.max(entry.radios ?? 1, needed), MAX_RADIOS);
  return { ...above, name: entry.name, radios, capDbm, duty: entry.duty };
}

/** The Band to fill down, unless its name is a frequency that rules this row out. */
function bandFromAbove(
  row: TableRow,
  own: Band | undefined,
  above: RadioEntry | undefined,
  remarks: Remarks,
): string | undefined {
  if (!own || !above?.band || !areFarApart(own, above.frequency)) return above?.band;
  const named = frequencyInName(above.band);
  if (named && areFarApart(own, named)) {
    remarks.add('A blank Band was not filled from above, which names another frequency', row.name);
    return undefined;
  }
  remarks.add(
    'A blank Band was filled from above although the frequency differs, so these rows do not add to that band',
    row.name,
  );
  return above.band;
}

/** What the rows under one header share. */
interface Reader {
  readonly typeColumns: readonly Column[];
  readonly antennaColumns: readonly Column[];
  readonly identify: ReturnType<typeof identifier>;
  readonly remarks: Remarks;
}

function readEntry(
  row: TableRow,
  above: RadioEntry | undefined,
  { typeColumns, antennaColumns, identify, remarks }: Reader,
): RadioEntry {
  const ownBand = labelOf(row, 'band');
  const ownMode = labelOf(row, 'mode');
  const ownType =
    nameUnderFrequency(row, remarks) ?? (typeColumns.length > 0 ? typeOf(row, typeColumns) : undefined);
  const { distanceCm, evaluated, routeFault } = readRouteColumns(row, remarks);
  const isMeasured = fieldsIn({ evaluated }) !== undefined;
  // A charger's report gives the frequency once, for all its positions.
  const mayShareFrequency = isMeasured && !ownBand && row.columns.frequency;
  const own =
    ownFrequency(row, remarks) ??
    (mayShareFrequency && above && fieldsIn(above) ? above.frequency : undefined);
  const titleBand = own && row.title && areFarApart(own, row.title.frequency) ? undefined : row.title?.band;
  // A merged cell is blank. A dash or "N/A" says that the row has no band.
  const isMerged = (columns: readonly Column[] = []): boolean =>
    columns.length > 0 && columns.every(({ index }) => mayBeMerged(row.values[index]));
  const hint = (): Band | undefined =>
    own ?? (technologiesIn(ownMode ?? '').length > 0 ? frequencyInName(ownMode ?? '') : undefined);
  const band =
    ownBand ??
    (isMerged(row.columns.band) ? bandFromAbove(row, hint(), above, remarks) : undefined) ??
    titleBand;
  const sameBand = band === above?.band ? above : undefined;
  const mode = ownMode ?? (row.columns.mode && sameBand?.mode);
  const continues = own && sameBand && isMerged(typeColumns) && !areFarApart(own, sameBand.frequency);
  const type = ownType ?? (continues ? sameBand.type : undefined);
  const labels = { band, mode, type, transmitter: labelOf(row, 'transmitter') };
  const identity = identify(row, labels, above);
  const inherits = sameBand && band !== undefined && !(sameBand.namedBands?.length && sameBand.mode !== mode);
  const frequency =
    own ?? impliedFrequency(row, labels, identity, inherits ? sameBand.frequency : undefined, remarks);
  const namedBands = own
    ? bandsHolding(row, own, identity, remarks)
    : identity.named.filter(({ range }) => !areFarApart(range, frequency));
  const usual = own ? undefined : usualBands(row, identity);
  const mixes = canMix(row.columns);
  // Named one by one: spreading an object costs more than all the reading of a row.
  const {
    radios,
    powerDbm,
    gainDbi,
    addedGainDb,
    chains,
    lacksChains,
    lossDb,
    totalEirpDbm,
    statedPowerDbm,
    toleranceDb,
    capDbm,
    duty,
  } = readPower(row, remarks, evaluated !== undefined);
  const entry: RadioEntry = {
    name: row.name,
    band,
    transmitter: labels.transmitter ?? (isMeasured ? undefined : row.tableTitle),
    mode,
    condition: isMeasured ? conditionOf(row) || undefined : undefined,
    type,
    antenna: readAntenna(
      row,
      antennaColumns,
      mode,
      totalEirpDbm === undefined ? 'power' : 'eirp',
      sameBand?.antenna,
    ),
    technology: identity.technology ?? namedBands[0]?.technology ?? technologyOfModulation(mode, frequency),
    namedBands,
    frequency,
    radios,
    powerDbm,
    gainDbi,
    addedGainDb,
    chains,
    holdsChains: !lacksChains,
    isBeamforming: isBeamforming(row) || undefined,
    lowestMhz: frequency === usual?.range ? usual.lowestMhz : undefined,
    lacksChains: lacksChains && [band, mode, type, ...row.values].some(saysSeveralChains),
    lossDb,
    totalEirpDbm,
    statedPowerDbm,
    toleranceDb,
    capDbm,
    duty,
    exclusiveGroup: labelOf(row, 'exclusiveGroup')?.replace(/^(no?|false)$/i, '') || undefined,
    channels: mixes ? readWorst(row, 'channels', CHANNELS) : undefined,
    bandwidthMhz: mixes ? readWorst(row, 'bandwidth', BANDWIDTH) : undefined,
    reflection: readReflection(row, remarks),
    distanceCm,
    evaluated,
    isLimbWorn: readIsLimbWorn(row, labels, remarks),
    isImplant: readIsImplant(row),
    routeFault: routeFault ?? sarFault(row, evaluated, frequency),
  };
  if (openEndedRadios(row) === undefined) return entry;
  remarks.add('An open count of radios with no power was read as a cap on the total EIRP', row.name);
  return backedOff(entry, sameBand);
}

/** A table's title stands in for Transmitter, but it does not say that two technologies are one radio. */
function withTitlesSplit(entries: RadioEntry[], titles: ReadonlySet<string | undefined>): RadioEntry[] {
  if (titles.size < 2) return entries;
  const titled = entries.filter(
    ({ transmitter, technology }) => transmitter && technology && titles.has(transmitter),
  );
  const mixed = new Set(
    groupBy(titled, ({ transmitter }) => transmitter)
      .filter((group) => group.some(({ technology }) => technology !== group[0].technology))
      .flat(),
  );
  return entries.map((entry) =>
    mixed.has(entry) ? { ...entry, transmitter: `${entry.transmitter}, ${entry.technology}` } : entry,
  );
}

export interface Entries {
  readonly entries: readonly RadioEntry[];
  /** The row of each entry, and the rows that add others up. */
  readonly rows: readonly TableRow[];
  readonly totals: readonly TableRow[];
}

export function readEntries(all: readonly TableRow[], remarks: Remarks): Entries {
  const entries: RadioEntry[] = [];
  const rows: TableRow[] = [];
  const totals: TableRow[] = [];
  let titleBand: string | undefined;
  let above: RadioEntry | undefined;
  const identify = identifier();
  for (const own of groupBy(all, ({ columns }) => columns)) {
    const reader = {
      typeColumns: typeColumnsOf(own),
      antennaColumns: antennaColumnsOf(own),
      identify,
      remarks,
    };
    checkColumns(own[0], reader.typeColumns, remarks);
    for (const row of own) {
      if (row.title?.band !== titleBand) above = undefined;
      titleBand = row.title?.band;
      const isAutoSum = sumsEveryColumn(row, entries);
      if (isAutoSum || addsUpOthers(row)) {
        remarks.add('Passed over as a total', row.name);
        // AutoSum over several rows adds decibels, which means nothing.
        if (!isAutoSum || entries.length === 1) totals.push(row);
      } else {
        entries.push((above = readEntry(row, above, reader)));
        rows.push(row);
      }
    }
  }
  if (entries.length === 0) throw faultIn(all[0]!, undefined, 'there are no rows under the header.');
  return {
    entries: withTitlesSplit(entries, new Set(all.map(({ tableTitle }) => tableTitle))),
    rows,
    totals,
  };
}
