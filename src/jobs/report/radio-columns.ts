/** A radio table written out again, in our own headers and units, so that it reads back the same on every host. */
import { type Band, type Evaluated, FIELD_MEASURES, fieldsIn, show } from '../../engine';
import { mayBeImplant } from '../../input/account/implants';
import type { CellValue, Matrix } from '../../input/cell';
import { type Antenna, type RadioEntry, type RadioTable, readRadioTable } from '../../input/radio-table';
import { readAntennaRange } from '../../input/radio-table/antenna-list';
import { namesAntenna, saysSeveralChains } from '../../input/radio-table/antennas';
import { transposed } from './arrange';

export interface RadioColumn {
  readonly header: string;
  readonly numberFormat?: string;
  readonly values: readonly CellValue[];
}

/** A blank would reach a function as 0 on some hosts, and 0 is a power. */
export const UNUSED = '–';
const LEVEL = '0.0##';
/** More of a lab's own columns would not fit across a page. */
export const MAX_COLUMNS_ON_A_PAGE = 16;

const frequencyCell = ({ lowMhz, highMhz }: Band): CellValue =>
  lowMhz === highMhz ? lowMhz : `${lowMhz}-${highMhz}`;

function evaluatedCell(figure: Evaluated): string | undefined {
  if ('fields' in figure) return undefined;
  return 'sarWKg' in figure
    ? `${figure.sarWKg} W/kg${figure.isOver10g ? ' (10 g)' : ''}`
    : `${show(100 * figure.ratio, 12)}%`;
}

function bodyCell(entry: RadioEntry): string | undefined {
  if (entry.isImplant) return 'implant';
  return entry.isLimbWorn ? 'limb' : entry.isImplant === false && mayBeImplant(entry) ? 'body' : undefined;
}

/** Where a bare 0 would be taken for a blank. */
const withUnitIfZero = (value: number | undefined, unit: string): CellValue | undefined =>
  value === 0 ? `0 ${unit}` : value;

export const isLabelledMimo = ({ band, mode, type, transmitter, antenna }: RadioEntry): boolean =>
  [band, mode, type, transmitter, antenna].some(saysSeveralChains);

/** Whether the lab's table said that the power is the total on the row's several chains. Ours must say so too. */
const isChainTotal = (entry: RadioEntry): boolean =>
  entry.powerDbm !== undefined && !entry.lacksChains && isLabelledMimo(entry);

const mayBePerChain = (entry: RadioEntry): boolean =>
  entry.chains !== undefined || entry.lacksChains === true || namesAntenna(entry);

/** The columns that any row uses. */
export function columnsOf(entries: readonly RadioEntry[]): RadioColumn[] {
  const column = (
    header: string,
    valueOf: (entry: RadioEntry, index: number) => CellValue | undefined,
    numberFormat?: string,
  ): RadioColumn[] => {
    const values = entries.map(valueOf);
    return values.some((value) => value !== undefined)
      ? [{ header, numberFormat, values: values.map((value) => value ?? UNUSED) }]
      : [];
  };
  const hasCounts = entries.some(({ radios, bandwidthMhz }) => (radios ?? 1) > 1 || (radios && bandwidthMhz));
  const hasPowers = entries.some(({ powerDbm, totalEirpDbm }) => (powerDbm ?? totalEirpDbm) !== undefined);
  // The header says it for every row, if it can. Otherwise a 1 under Chains says it for one.
  const areTotals = entries.some(isChainTotal) && !entries.some(mayBePerChain);
  // A mode that is left out would be filled down from the row above.
  const followsMode = ({ band }: RadioEntry, index: number): boolean =>
    entries[index - 1]?.band === band && entries.slice(0, index).some(({ mode }) => mode);
  return [
    column(
      'Band',
      ({ band, type, transmitter }, index) =>
        band ?? ((type ?? transmitter) ? undefined : `Radio ${index + 1}`),
    ),
    column('Type', ({ type }) => type),
    column('Mode', (entry, index) => entry.mode ?? (followsMode(entry, index) ? 'other' : undefined)),
    column('Position', ({ condition }) => condition),
    column('Antenna', ({ antenna }) => antenna),
    column('Frequency (MHz)', ({ frequency }) => frequencyCell(frequency)),
    column('Radios', ({ radios, bandwidthMhz }) =>
      hasCounts ? (radios ?? (bandwidthMhz ? undefined : 1)) : undefined,
    ),
    column(
      areTotals ? 'Combined chain power (dBm)' : 'Power (dBm)',
      ({ powerDbm, statedPowerDbm, evaluated }) =>
        (evaluated ? withUnitIfZero(powerDbm, 'dBm') : powerDbm) ?? withUnitIfZero(statedPowerDbm, 'dBm'),
      LEVEL,
    ),
    column('Tolerance (dB)', ({ toleranceDb }) => toleranceDb, LEVEL),
    column('Chains', (entry) => entry.chains ?? (!areTotals && isChainTotal(entry) ? 1 : undefined)),
    column(
      entries.some(({ isBeamforming }) => isBeamforming) ? 'Directional gain (dBi)' : 'Gain (dBi)',
      ({ gainDbi, powerDbm }) => (powerDbm === undefined ? withUnitIfZero(gainDbi, 'dBi') : gainDbi),
      LEVEL,
    ),
    column(
      'Extra or array gain (dB)',
      ({ gainDbi, addedGainDb }) => (gainDbi === undefined ? addedGainDb : undefined),
      LEVEL,
    ),
    column('Loss (dB)', ({ lossDb }) => lossDb, LEVEL),
    column(
      'EIRP (dBm)',
      ({ totalEirpDbm }) =>
        hasPowers || entries.some(fieldsIn) ? withUnitIfZero(totalEirpDbm, 'dBm') : UNUSED,
      LEVEL,
    ),
    column('Cap (dBm)', ({ capDbm }) => withUnitIfZero(capDbm, 'dBm'), LEVEL),
    column('Duty', ({ duty }) => duty, '0.0###%'),
    column('Reflection', ({ reflection }) => reflection),
    column('Distance (cm)', ({ distanceCm }) => withUnitIfZero(distanceCm, 'mm')),
    column('Body', bodyCell),
    column('Evaluated', ({ evaluated }) => evaluated && evaluatedCell(evaluated)),
    ...FIELD_MEASURES.map(({ measure, key, unit }) =>
      column(`Evaluated ${measure}-field (${unit})`, (entry) => fieldsIn(entry)?.[key], '0.0###'),
    ),
    column('Channels', ({ channels }) => channels),
    column('Bandwidth (MHz)', ({ bandwidthMhz }) => bandwidthMhz),
    column('Transmitter', ({ transmitter }) => transmitter),
    column('Exclusive group', ({ exclusiveGroup }) => exclusiveGroup),
  ].flat();
}

export const cellsOf = (columns: readonly RadioColumn[]): Matrix =>
  transposed(columns.map(({ header, values }) => [header, ...values]));

/** None where no antennas are listed. */
export function listColumns(antennas: readonly Antenna[]): RadioColumn[] {
  if (antennas.length === 0) return [];
  const gain = antennas.every(({ isDirectional }) => isDirectional) ? 'Directional gain (dBi)' : 'Gain (dBi)';
  return [
    { header: 'Antenna', values: antennas.map(({ name }) => name) },
    { header: 'Band', values: antennas.map(({ band }) => band || 'All') },
    { header: gain, values: antennas.map(({ gainDbi }) => gainDbi), numberFormat: LEVEL },
    ...(antennas.some(({ lossDb }) => lossDb)
      ? [{ header: 'Loss (dB)', values: antennas.map(({ lossDb }) => lossDb ?? UNUSED), numberFormat: LEVEL }]
      : []),
  ];
}

/** The device as the report's formulas will read it. */
export const readBack = (radios: readonly RadioColumn[], list: readonly RadioColumn[]): RadioTable =>
  readRadioTable(cellsOf(radios), list.length > 0 ? readAntennaRange(cellsOf(list)) : undefined);

const cellularNames = ({ namedBands = [] }: RadioEntry): string =>
  namedBands.flatMap(({ name, technology }) => (technology === 'cellular' ? name : [])).join('/');

/** Where a header or the Frequency said what a row is, as "LTE Band" does over a 12, a Type column says it instead. */
export function radioColumns(radios: RadioTable): RadioColumn[] {
  // A gain from the list has its home there.
  const entries = radios.entries.map((entry) =>
    entry.withoutAntenna ? { ...entry, gainDbi: undefined, lossDb: entry.withoutAntenna.lossDb } : entry,
  );
  const reread = readBack(columnsOf(entries), listColumns(radios.antennas)).entries;
  return columnsOf(
    entries.map((entry, index) => {
      const { technology } = entry;
      const names = cellularNames(entry);
      const again = reread[index] ?? entry;
      if (technology === undefined || (technology === again.technology && names === cellularNames(again)))
        return entry;
      return {
        ...entry,
        type:
          technology === 'cellular' ? `${names.startsWith('n') ? 'NR' : 'LTE'} ${names}`.trim() : technology,
      };
    }),
  );
}
