/** Decides which rows are alternatives and which transmit together. */
import {
  type Device,
  exclusiveSets,
  fieldsIn,
  groupBy,
  highest,
  InputError,
  type NonEmpty,
  type RadioBand,
  type RadioRow,
  toDb,
} from '../../engine';
import { listOf, quote } from '../cell';
import { MAX_RADIOS } from '../quantities';
import { tidy } from '../text';
import { antennaOf, antennaSets, namesAntenna, withOtherAntennas, withoutAntennaRows } from './antennas';
import type { RadioEntry } from './read-entries';
import { powerBesideEirpDbm } from './read-power';
import type { Remarks } from './table-row';

/** A row as it was read, and as the engine takes it. */
export interface EntryRow {
  readonly entry: RadioEntry;
  readonly row: RadioRow;
}

const CHANNEL_MHZ = 20;

const labelKey = (label: string): string => tidy(label).toLowerCase().replace(/\s/g, '');

/** An odd width is rounded down, so that no fewer radios fit than truly do. */
const widthOf = (bandwidthMhz: number): number =>
  bandwidthMhz < CHANNEL_MHZ
    ? Math.max(1, Math.floor(bandwidthMhz))
    : CHANNEL_MHZ * Math.floor(bandwidthMhz / CHANNEL_MHZ);

function fitInSpectrum(
  entry: RadioEntry,
  spectrumMhz: number,
  remarks: Remarks,
): Pick<RadioRow, 'radios' | 'widthMhz'> {
  const { bandwidthMhz, name } = entry;
  if (bandwidthMhz === undefined)
    throw new InputError(`${name}: its band has Channels, so the row needs a Bandwidth.`);
  const widthMhz = widthOf(bandwidthMhz);
  const fit = Math.min(Math.floor(spectrumMhz / widthMhz), MAX_RADIOS);
  if (fit === 0) {
    throw new InputError(
      `${name}: a Bandwidth of ${bandwidthMhz} MHz does not fit in the band's Channels, ${spectrumMhz} MHz in all.`,
    );
  }
  if (widthMhz < bandwidthMhz) remarks.add('Bandwidth was rounded down, which lets more radios fit', name);
  if ((entry.radios ?? 0) > fit) remarks.add('Radios was lowered to the number that fit in Channels', name);
  return { widthMhz, radios: Math.min(entry.radios ?? fit, fit) };
}

function radioRow(entry: RadioEntry, order: number): RadioRow {
  const {
    name,
    frequency,
    radios = 1,
    toleranceDb = 0,
    capDbm = Infinity,
    duty = 1,
    gainDbi = 0,
    totalEirpDbm,
  } = entry;
  const powerDbm = (entry.powerDbm ?? -Infinity) + toleranceDb + toDb(entry.chains ?? 1);
  const statedPowerDbm = powerBesideEirpDbm(entry);
  const isConducted = totalEirpDbm === undefined && entry.powerDbm !== undefined;
  return {
    order,
    name,
    mode: [entry.mode, entry.condition].filter(Boolean).join(', '),
    frequency,
    radios,
    capDbm,
    duty,
    eirpDbm:
      totalEirpDbm === undefined
        ? powerDbm + gainDbi - (entry.gainDbi === undefined ? 0 : (entry.lossDb ?? 0))
        : totalEirpDbm + toleranceDb - toDb(radios),
    conducted: isConducted ? { powerDbm, gainDbi } : undefined,
    lacksGain: isConducted && entry.gainDbi === undefined,
    statedPowerDbm: statedPowerDbm === undefined ? undefined : statedPowerDbm + toleranceDb,
    reflection: entry.reflection,
    distanceCm: entry.distanceCm,
    evaluated: entry.evaluated,
    isLimbWorn: entry.isLimbWorn,
    isImplant: entry.isImplant || undefined,
    namedBands: entry.namedBands,
  };
}

function exclusiveGroupOf(entries: readonly RadioEntry[], bandName: string): string | undefined {
  const [first, second] = groupBy(
    entries.filter((entry) => entry.exclusiveGroup),
    (entry) => labelKey(entry.exclusiveGroup ?? ''),
  );
  if (first && second) {
    throw new InputError(
      `${second[0].name}: its Exclusive group differs from that of ${first[0].name}, also in ${quote(bandName)}. A band has one group.`,
    );
  }
  return first && labelKey(first[0].exclusiveGroup ?? '');
}

/** The rows of one band that are one radio. */
interface Radio {
  readonly members: NonEmpty<EntryRow>;
  readonly transmitter?: string;
}

function addAntennas(members: readonly EntryRow[], remarks: Remarks): RadioRow[] {
  const named = members.filter(({ entry }) => namesAntenna(entry));
  if (groupBy(named, ({ entry }) => antennaOf(entry)).length < 2) return members.map(({ row }) => row);
  const added = new Map(
    antennaSets(members)
      .flatMap((set) => withOtherAntennas(set.map((some) => some.map(({ row }) => row))))
      .map((row) => [row.order, row]),
  );
  for (const { row } of named)
    remarks.add(
      added.has(row.order)
        ? 'Rows for separate antennas were added, so each shows the total (if they take turns, mark them "SISO")'
        : 'Rows for separate antennas were taken as alternatives, being SISO, totals, beside a total, or unlike in mode or type (if they send at once, give each its own Transmitter)',
      row.name,
    );
  return members.map(({ row }) => added.get(row.order) ?? row);
}

/** The power may already be the total, so it is neither multiplied nor refused. */
function noteUncountedChains(entries: readonly RadioEntry[], remarks: Remarks): void {
  const doubtful = entries.filter(({ lacksChains }) => lacksChains);
  if (doubtful.length === 0) return;
  for (const { name } of withoutAntennaRows(doubtful, entries))
    remarks.add(
      'A label says several chains but one was counted, which may understate exposure (add a Chains column: 1 if the power is the total)',
      name,
    );
}

function radioBand({ members, transmitter }: Radio, channels: number, remarks: Remarks): RadioBand {
  const entries = members.map(({ entry }) => entry);
  const { band, type, name: rowName } = members[0].entry;
  const name = band && transmitter ? `${band} (${transmitter})` : (band ?? transmitter ?? type ?? rowName);

  const mixes = channels > 0 && entries.some((entry) => entry.bandwidthMhz !== undefined);
  const spectrumMhz = mixes ? channels * CHANNEL_MHZ : undefined;
  const fitted = spectrumMhz
    ? members.map(({ entry, row }) => ({
        entry,
        row: { ...row, ...fitInSpectrum(entry, spectrumMhz, remarks) },
      }))
    : members;
  const rows = addAntennas(fitted, remarks);
  noteUncountedChains(entries, remarks);
  if (mixes) remarks.add('Modes may mix, rated at the band’s lowest limit and highest duty', name);
  if (new Set(rows.map((row) => row.capDbm === Infinity)).size > 1)
    remarks.add('The cap was applied only to the rows that give it', name);
  return { name, rows, spectrumMhz, exclusiveGroup: exclusiveGroupOf(entries, name) };
}

/** Rows with no Transmitter under a named one may be the same or another: as another, they give more exposure. */
function splitByTransmitter(members: NonEmpty<EntryRow>): NonEmpty<EntryRow>[] {
  if (!members.some(({ entry }) => entry.transmitter)) return [members];
  let named = '';
  return groupBy(members, ({ entry: { transmitter } }) =>
    transmitter ? (named = labelKey(transmitter)) : `after ${named}`,
  );
}

/** Radios that have no named bands, and radios told apart only by a number. */
const OTHER_RADIO =
  /\b(?:(?:radio|module) ?\d\b|z-?wave|rfid|uwb|sigfox|dect\b|wi-?sun|radar|proprietary|ant\+)/i;

function radioOf({ technology, mode = '' }: RadioEntry): string | undefined {
  const other = OTHER_RADIO.exec(mode)?.[0];
  return other && technology && /\d/.test(other) ? `${technology} ${other}` : (other ?? technology);
}

/** Different technologies are different radios, unless Transmitter says that they are one. Rows that name none may be yet another. */
function splitByTechnology(members: NonEmpty<EntryRow>, remarks: Remarks): Radio[] {
  const { transmitter, band = '' } = members[0].entry;
  const isOneRadio = transmitter || members.every(({ entry }) => fieldsIn(entry));
  const groups = isOneRadio ? [] : groupBy(members, ({ entry }) => radioOf(entry)?.toLowerCase());
  if (groups.filter(([{ entry }]) => radioOf(entry)).length < 2) return [{ members, transmitter }];
  remarks.add(
    'Different technologies in one band were added (if they are one radio, give them one Transmitter)',
    quote(band),
  );
  return groups.map((group) => ({ members: group, transmitter: radioOf(group[0].entry) ?? 'other' }));
}

export function buildDevice(entries: readonly RadioEntry[], remarks: Remarks): Device {
  const all = entries.map((entry, order): EntryRow => ({ entry, row: radioRow(entry, order) }));
  const keys = new Map(
    [...new Set(entries.map(({ band }) => band))].map((band) => [band, band && labelKey(band)]),
  );
  return groupBy(all, ({ entry }) => keys.get(entry.band) ?? entry).flatMap((members) => {
    const channels = highest(members.map(({ entry }) => entry.channels ?? 0));
    return splitByTransmitter(members)
      .flatMap((rows) => splitByTechnology(rows, remarks))
      .map((radio) => radioBand(radio, channels, remarks));
  });
}

/** Says, for the Notes, which rows were taken to transmit together. */
export function describeOverlap(entries: readonly RadioEntry[], device: Device): string {
  if (entries.length === 1) return 'The table has one row.';
  const sets = exclusiveSets(device);
  const hasBands = entries.some((entry) => entry.band !== undefined);
  if (!hasBands && sets.length === device.length)
    return 'With no Band given, every row was taken to transmit at once.';
  const names = sets.map((bands) =>
    bands.length > 1
      ? `one of (${listOf(
          bands.map((band) => band.name),
          'or',
        )})`
      : (bands[0]?.name ?? ''),
  );
  const together = `${names.length > 1 ? 'Taken to transmit together' : 'Taken to transmit alone'}: ${listOf(names)}.`;
  return hasBands ? `${together} Rows of one band are alternatives.` : together;
}
