/** Rows for the separate antennas of one radio, such as "Chain 0" and "Chain 1", which may send at once. */
import {
  eirpSumDbm,
  type Evaluated,
  FIELD_MEASURES,
  type Fields,
  fieldsIn,
  groupBy,
  highest,
  highestFields,
  InputError,
  type NonEmpty,
  type RadioRow,
  sum,
} from '../../engine';
import { isBlank, isUnused } from '../cell';
import { isTotal } from '../header-meaning';
import { nameKey } from '../text';
import type { Labels } from './row-band';
import { type Column, fieldsOf, type TableRow } from './table-row';

const ONE =
  /(?:\b|_)(?:(?:chain|core|ant|antenna|port)[ ._#-]*(\d\d?|\b[a-d])(?![a-z\d]|\.\d| ?db)|(main|aux)\b)/i;
/** As in "Ant 1+2", "Main + Aux" or "Total". */
const SEVERAL = new RegExp(
  `${ONE.source} ?(?:[+&/,]|and) ?(?:${ONE.source}|[\\da-d]\\b(?!\\.| g| db))|\\b(?:total|sum|combined)\\b`,
  'i',
);
export const ALONE = /siso|\b1 ?(tx|x ?1)\b/i;
/** As in "MIMO", "3x3", "HT20_4TX" or "2T2R", but not "2x20 MHz" or "Band 4 TX". */
const CHAINS = /mimo|\bcdd\b|(^|[^\d.])[2-8](tx|t\dr| chains| ?[x×] ?[1-8](?!\d))|(^|\()[2-8] tx/i;
/** What `readAntenna` adds to a label. */
const MARK = / ?\[\w+\]$/;
const LONGEST_LABEL = 100;

export const isAntennaColumn = ({ name, by }: Column): boolean =>
  !by && /^((tx|rf) )?(ant|antenna|chain|port|core)( (port|chain|no|number|id|type|model|name))?$/.test(name);

/** A bare "1" or "A" takes its word from the header. */
const labelIn = ({ values }: TableRow, columns: readonly Column[]): string =>
  columns
    .flatMap(({ name, index }) => {
      const value = values[index];
      if (isUnused(value) || typeof value === 'object') return [];
      const text = String(value).trim().slice(0, LONGEST_LABEL);
      const isBare = /^#?(\d\d?|[a-d])($| ?[+&/,(])/i.test(text);
      return isBare ? `${/chain|port|core/.exec(name)?.[0] ?? 'antenna'} ${text}` : text;
    })
    .join(' ');

/** The antenna columns of one table's rows, unless they only list types of antenna. */
export function antennaColumnsOf(rows: NonEmpty<TableRow>): Column[] {
  const found = (rows[0].columns.ignored ?? []).filter(isAntennaColumn);
  const namesOne = (row: TableRow): boolean => {
    const label = labelIn(row, found);
    return ONE.test(label) || MARK.test(label);
  };
  return found.length > 0 && rows.some(namesOne) ? found : [];
}

/** The row's antenna, with any mark of SISO or of a total from its other cells. A merged cell goes on from `above`. */
export function readAntenna(
  row: TableRow,
  columns: readonly Column[],
  mode = '',
  role: 'power' | 'eirp',
  above = '',
): string | undefined {
  if (columns.length === 0 && !ONE.test(mode)) return undefined;
  // Under a name such as "Ant 1", a 0 is how Excel sent a blank.
  const isMerged = ({ index }: Column): boolean =>
    isBlank(row.values[index]) || (row.values[index] === 0 && /^[A-Z]/.test(above));
  const label = columns.every(isMerged) ? above.replace(MARK, '') : labelIn(row, columns);
  if (!ONE.test(label) && !ONE.test(mode)) return label || undefined;
  const mark = fieldsOf(row, role).some(({ column }) => isTotal(column))
    ? ' [total]'
    : row.values.some((value) => value !== mode && /^siso$/i.test(String(value)))
      ? ' [SISO]'
      : '';
  return (label + mark).trim() || undefined;
}

export interface AntennaLabels extends Labels {
  readonly antenna?: string;
  readonly chains?: number;
}

const textOf = ({ antenna = '', mode = '', type = '', band = '', transmitter = '' }: AntennaLabels): string =>
  `${antenna}|${mode}|${type}|${band}|${transmitter}`;

export const namesAntenna = ({ antenna = '', mode = '' }: AntennaLabels): boolean =>
  ONE.test(antenna) || ONE.test(mode);

export const saysSeveralChains = (label: unknown): boolean => typeof label === 'string' && CHAINS.test(label);

/** The first antenna that the labels name, if any. */
export function antennaOf(labels: AntennaLabels): string | undefined {
  const [, number, word] = ONE.exec(textOf(labels)) ?? [];
  return (number ?? word)?.toLowerCase();
}

function isSum(labels: AntennaLabels): boolean {
  const text = textOf(labels);
  return SEVERAL.test(text) || (labels.chains ?? 1) > 1 || (!ONE.test(text) && /mimo/i.test(text));
}

/** What the labels say apart from the antenna. Numbered antennas of different types are a list to choose from, but chains are not. */
function restOf(labels: AntennaLabels): string {
  const isChain = /chain|core|port|mimo|main|aux/i.test(textOf(labels));
  const text = textOf(isChain ? { ...labels, antenna: '' } : labels);
  return nameKey(text.replace(SEVERAL, '').replace(ONE, ''));
}

/**
 * The sets of rows that differ only in their antenna, each as a list of rows for each antenna. Left out are rows marked
 * SISO, totals, and the rows that a total already stands for.
 */
export function antennaSets<T extends { readonly entry: AntennaLabels }>(rows: readonly T[]): T[][][] {
  const summed = new Set(
    rows
      .filter(({ entry }) => isSum(entry))
      .map(({ entry }) => restOf(entry))
      .flatMap((rest) => [rest, rest.replace('mimo', '')]),
  );
  const parts = rows.filter(
    ({ entry }) =>
      antennaOf(entry) && !isSum(entry) && !ALONE.test(textOf(entry)) && !summed.has(restOf(entry)),
  );
  return groupBy(parts, ({ entry }) => restOf(entry))
    .map((set) => groupBy(set, ({ entry }) => antennaOf(entry)))
    .filter(({ length }) => length > 1);
}

/** Those of `doubtful` that neither say that they are a total nor have a row for each antenna among `entries`. */
export function withoutAntennaRows<T extends AntennaLabels>(
  doubtful: readonly T[],
  entries: readonly T[],
): T[] {
  const modeOf = (entry: T): string => restOf({ ...entry, antenna: '' }).replace('mimo', '');
  const listed = new Set(
    groupBy(entries.filter(antennaOf), modeOf)
      .filter((rows) => groupBy(rows, antennaOf).length > 1)
      .map(([first]) => modeOf(first)),
  );
  return doubtful.filter((entry) => !SEVERAL.test(textOf(entry)) && !listed.has(modeOf(entry)));
}

function figureOf(evaluated: Evaluated = { ratio: 0 }): number {
  if ('fields' in evaluated) return 0;
  return 'ratio' in evaluated ? evaluated.ratio : evaluated.sarWKg;
}

/** `others` are the highest of each other antenna. */
function added(evaluated: Evaluated, others: readonly { figure: number; fields: Fields }[]): Evaluated {
  if ('fields' in evaluated) {
    const all = [evaluated.fields, ...others.map(({ fields }) => fields)];
    const sums = FIELD_MEASURES.flatMap(({ key }) =>
      evaluated.fields[key] === undefined ? [] : [[key, sum(all.map((fields) => fields[key] ?? 0))]],
    );
    return { fields: Object.fromEntries(sums) as Fields };
  }
  const figure = figureOf(evaluated) + sum(others.map((top) => top.figure));
  return 'ratio' in evaluated ? { ratio: figure } : { ...evaluated, sarWKg: figure };
}

/**
 * Each row of a set, with the strongest row of every other antenna added. They stay alternatives, so the radio counts once
 * against `max_radios`, and in full wherever a name stands for the worst of its rows.
 */
export function withOtherAntennas(antennas: readonly (readonly RadioRow[])[]): RadioRow[] {
  const [first, unlike] = groupBy(antennas.flat(), ({ evaluated }) => evaluated && Object.keys(evaluated)[0]);
  if (first && unlike)
    throw new InputError(
      `${first[0].name} and ${unlike[0].name} are antennas of one radio. Give both the same kind of figure under Evaluated, or mark them "SISO".`,
    );
  const tops = antennas.map((rows) => ({
    orders: rows.map(({ order }) => order),
    eirpDbm: highest(rows.map(({ eirpDbm }) => eirpDbm)),
    figure: highest(rows.map(({ evaluated }) => figureOf(evaluated))),
    fields: highestFields(rows.flatMap((row) => fieldsIn(row) ?? [])),
  }));
  return antennas.flatMap((rows, index) => {
    const others = tops.filter((_, other) => other !== index);
    const otherAntennas = others.map(({ orders }) => orders);
    return rows.map((row) => {
      const { eirpDbm, conducted, statedPowerDbm, evaluated } = row;
      const addedDb =
        eirpDbm > -Infinity ? eirpSumDbm([eirpDbm, ...others.map((top) => top.eirpDbm)]) - eirpDbm : 0;
      return {
        ...row,
        otherAntennas,
        eirpDbm: eirpDbm + addedDb,
        conducted: conducted && { ...conducted, powerDbm: conducted.powerDbm + addedDb },
        statedPowerDbm: statedPowerDbm === undefined ? undefined : statedPowerDbm + addedDb,
        evaluated: evaluated && added(evaluated, others),
      };
    });
  });
}
