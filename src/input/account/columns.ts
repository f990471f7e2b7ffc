/** Accounts for each column of a radio table, and for the figures in its rows' names. */
import { eirpSumDbm, highest, sum, toDb } from '../../engine';
import { type CellValue, isBlank, isError, isUnused } from '../cell';
import type { Column, Table } from '../grid/grid';
import { unlessRefused } from '../grid/unanswered';
import { PER_BANDWIDTH } from '../header';
import { isPerAntenna, isPerRadio, leftOver } from '../header-meaning';
import { isFigure, isUnitLabel } from '../header-row';
import { BANDWIDTH, GAIN, POWER, type Quantity, SEPARATION } from '../quantities';
import { ALONE, namesAntenna, withoutAntennaRows } from '../radio-table/antennas';
import { usedAs } from '../radio-table/columns';
import type { RadioEntry } from '../radio-table/read-entries';
import { fieldsOf, type TableRow } from '../radio-table/table-row';
import { readQuantity } from '../read-quantity';
import { type Unit, UNITS } from '../unit';
import { splitAnswer } from '../vocabulary/answers';
import { isKindOfFigure, isPower, KINDS, nameOfRole } from '../vocabulary/kinds';
import { says, wordsBeyond, wordsIn } from '../vocabulary/words';
import type { Account, Doubt, Worst } from './account';
import { type Aside, mentionsUnder } from './asides';
import { isNumberedName, type Mention, mentionsIn } from './mentions';
import { CHECKING_ROLES } from './own-results';
import { SAYS_MORE, wordsWeight } from './sentences';
import { unitInText } from './settle';
import {
  harmless,
  inTurn,
  isBoundary,
  isNumbering,
  nearer,
  raised,
  times,
  toSum,
  type Weight,
  weightOf,
  WEIGHTS,
} from './weights';

/** The rows that one table gave, each with its place among those of the device. */
export interface Part {
  readonly table: Table;
  readonly rows: readonly { readonly row: TableRow; readonly entry: RadioEntry; readonly order: number }[];
}
type PartRow = Part['rows'][number];

/** The worst of each row that has one. */
export const byRow =
  (worsts: ReadonlyMap<number, Worst>): Worst =>
  (entry, order, scales) =>
    worsts.get(order)?.(entry, order, scales) ?? entry;

/** Weighs each row by so many dB. Undefined if none gains any. */
function eachRow({ rows }: Part, dbOf: (row: PartRow) => number): Worst | undefined {
  const levels = new Map(rows.map((row) => [row.order, dbOf(row)]));
  return [...levels.values()].some((db) => db > 0.05)
    ? (entry, order) => raised(entry, levels.get(order) ?? 0)
    : undefined;
}

const figureIn = (
  row: TableRow,
  { index, unit }: Column,
  quantity: Quantity,
  as = unit,
): number | undefined =>
  isUnused(row.values[index])
    ? undefined
    : unlessRefused(() => readQuantity(row.values[index]!, quantity, as));

/** Where each channel plan begins, and how far apart its channels are, in MHz. */
const CHANNEL_PLANS = [
  [2407, 5],
  [5000, 5],
  [5950, 5],
  [2402, 1],
  [2402, 2],
  [2401, 1],
  [2350, 5],
] as const;

const MOST_CHAINS = 16;

/** What a column of bare numbers is shown to be by its values alone. */
function byValues({ index, unit, name }: Column, { rows }: Part): string | undefined {
  const figures = rows.flatMap(({ row, entry }) =>
    typeof row.values[index] === 'number' ? { value: row.values[index], ...entry.frequency } : [],
  );
  if (unit || figures.length === 0) return undefined;
  const isChannel = ({ value, lowMhz, highMhz }: (typeof figures)[number]): boolean =>
    lowMhz === highMhz && CHANNEL_PLANS.some(([from, apart]) => from + apart * value === lowMhz);
  if (/sar/.test(name) && figures.every(({ value }) => value === 3 || value === 7.5))
    return 'the threshold of an exclusion';
  // One small number is as likely a count that happens to fit a plan.
  const isTelling = figures.some(({ value }) => value !== figures[0]!.value || value > MOST_CHAINS);
  if (isTelling && figures.every(isChannel)) return 'channels that match the frequencies';
  const runs = figures.length === rows.length && figures.every(({ value }, at) => value === at + 1);
  return runs && (index === 0 || figures.length > 4) ? 'a running number' : undefined;
}

/** The rows of each table whose power may be that of one chain. */
const uncounted = new WeakMap<Part, Set<RadioEntry>>();

/** Whether a row's count of chains is already in its figures, or is left to a note. */
function holdsChains({ about }: Mention, { row, entry }: PartRow, part: Part): boolean {
  const entries = (): RadioEntry[] => part.rows.map((own) => own.entry);
  if (!uncounted.has(part))
    uncounted.set(
      part,
      new Set(
        withoutAntennaRows(
          entries().filter((one) => !one.holdsChains),
          entries(),
        ),
      ),
    );
  const isPlainPower = (row.columns.power ?? []).every(
    (column) => leftOver(column).length === 0 && !isPerAntenna(column),
  );
  return !uncounted.get(part)!.has(entry) || (/x ?mi[ms]o/.test(about) && isPlainPower);
}

/** The weights of one cell that is not read as a figure of its row. */
function cellWeights(column: Column, value: CellValue, own: PartRow, part: Part, isName: boolean): Weight[] {
  if (isError(value))
    return /date/.test(value.message ?? '')
      ? []
      : [
          {
            asks: 'it holds an error. Would its figure add to the power?',
            answers: ['unused'],
            worst: times(WEIGHTS.words),
          },
        ];
  if (isUnitLabel(value) || (typeof value === 'string' && splitAnswer(value).role)) return [];
  const isText = !isFigure(value);
  if (isName && !isText) return [];
  const mentions = isName
    ? mentionsIn(String(value)).filter((one) => one.unit ?? one.counts ?? !isPartOfName(one))
    : mentionsUnder(column, value);
  const weights = mentions.flatMap((one) =>
    one.counts === 'chains' && holdsChains(one, own, part) ? [] : weightOf(one),
  );
  if (!isText || weights.some(({ state }) => !state)) return weights;
  const words = wordsIn(String(value));
  if (
    /beam ?form|txbf/.test(words) &&
    !says(words, 'not') &&
    own.entry.powerDbm !== undefined &&
    !own.row.columns.arrayGain &&
    !own.row.columns.gain?.some(({ name }) => /direction|total|incl|^dg/.test(name))
  )
    return [
      {
        asks: 'does the gain hold the array gain of beamforming?',
        answers: ['unused'],
        how: 'If not, give that a column, "Beamforming gain (dB)". If so, head the gain "Directional gain".',
        worst: times(mentions.find(({ counts }) => counts)?.value ?? WEIGHTS.words),
      },
    ];
  if (isName) return says(words, 'amplifier') ? [wordsWeight(String(value), false)] : weights;
  // "Yes" says that there is more of whatever its header names.
  const isYes =
    says(words, 'yes') && !isNumbering(column.name) && !says(column.name, 'other', 'together', 'outcome');
  const isWithOthers =
    says(words, 'together') &&
    !says(words, 'not', 'technologies') &&
    !/\d/.test(words) &&
    part.rows.every(({ entry }) => entry.band === own.entry.band && !entry.transmitter) &&
    !own.entry.holdsChains;
  return [
    ...weights,
    isYes || isWithOthers
      ? SAYS_MORE
      : words.includes(' ') || /[^\0-\u2fff]/.test(words)
        ? wordsWeight(String(value), mentions.length > 0 || says(column.name, 'antenna'))
        : harmless('text'),
  ];
}

/** "Band 4", "MCS 7" or "GSM 850", as against "Zorp 4". */
const isPartOfName = ({ value, about }: Mention): boolean =>
  value > WEIGHTS.mostCount ||
  about === '' ||
  wordsBeyond(about, 'modulation', 'numbering', 'channel', 'plain', 'technologies').length === 0;

/** One question for a whole column. It names the header, unless the figures stand in some rows' texts. */
function accountForCells(column: Column, part: Part, isName: boolean, account: Account): Weight | undefined {
  const worsts = new Map<number, Worst>();
  const known = new Map<CellValue, Weight[]>();
  let [first, settled]: [Doubt | undefined, Weight | undefined] = [undefined, undefined];
  let above: CellValue = null;
  for (const own of part.rows) {
    const typed = own.row.values[column.index] ?? null;
    // A blank may mean the same again.
    const value: CellValue = isBlank(typed) || (typed === 0 && own.row.zeroMayBeBlank) ? above : typed;
    above = value;
    if (isUnused(value) || (typeof value === 'string' && isNumberedName(value))) continue;
    const dependsOnRow = typeof value === 'string' && /\d ?[tx×s]|beam|bf/i.test(value);
    const weights =
      (dependsOnRow ? undefined : known.get(value)) ?? cellWeights(column, value, own, part, isName);
    known.set(value, weights);
    const open = weights.flatMap((weight) => (weight.state ? [] : weight));
    settled ??= weights.find(({ state }) => state);
    if (open.length === 0) continue;
    if (open.some(({ worst }) => worst))
      worsts.set(own.order, inTurn(open.flatMap(({ worst }) => worst ?? [])));
    const isInText = isName || (!isFigure(value) && String(value).includes(' '));
    if (!first || (!first.worst && open[0]!.worst))
      first = {
        ...open[0]!,
        spot: isInText ? own.row.spotOf(column) : column.spot,
        text: isInText ? String(value) : column.text || String(value),
      };
  }
  if (first) account.ask({ ...first, worst: worsts.size > 0 ? byRow(worsts) : undefined });
  return settled;
}

/** The doubts about a column that is used: its unit, what its power is for, and the words that are left over in it. */
function doubtsAbout(column: Column, part: Part, asides: readonly Aside[]): Omit<Doubt, 'spot' | 'text'>[] {
  const { role, unit, by, name } = column;
  const doubts: Omit<Doubt, 'spot' | 'text'>[] = [];
  const add = (asks: string, answers: string[], worst: Worst | undefined, how?: string): void =>
    void (worst && doubts.push({ asks, answers, worst, how }));
  if (column.isLent || by === 'answer') return doubts;
  const inHeader = /\d/.test(column.text) ? mentionsIn(splitAnswer(column.text).rest) : [];
  for (const mention of inHeader.filter(
    (one) => one.counts === 'things' || one.unit === UNITS.dB || one.unit === UNITS.percent,
  )) {
    const weight = weightOf({ ...mention, about: '' });
    if (!weight.state && !/incl/.test(name))
      add(
        'do the figures under it already hold the one in it?',
        [nameOfRole(role).toLowerCase()],
        weight.worst,
        `If so, put [${nameOfRole(role).toLowerCase()}] after it. If not, give that figure a column.`,
      );
  }
  const isDropped = ({ row, entry }: PartRow): boolean =>
    entry.duty === undefined && fieldsOf(row, 'duty').length > 0;
  if (
    role === 'duty' &&
    part.rows.some(isDropped) &&
    !part.table.columns.some((other) => other !== column && /time|frame|source|duty/.test(other.name))
  )
    doubts.push({
      asks: 'it was not taken off an average power. Is that the average within a burst?',
      answers: [],
      how: 'If so, put [power] after the header of the power.',
    });
  if (role !== 'gain' && !isPower(role)) return doubts;

  const quantity = role === 'gain' ? GAIN : POWER;
  const isOdd = leftOver(column).length > 0;
  const said = unitInText(column, asides)?.unit;
  // In S = PG/4πR², with P in watts, G is a ratio.
  const mayBeRatio =
    name === 'g' &&
    !unit &&
    part.table.columns.some((other) => other.role === 'power' && other.unit?.decibels);
  const others = part.table.columns.filter((other) => other.role === role && other !== column);
  const isRestated = others.some(
    (other) =>
      other.unit &&
      part.rows.every(
        ({ row }) =>
          Math.abs((figureIn(row, other, quantity) ?? NaN) - (figureIn(row, column, quantity) ?? NaN)) < 0.1,
      ),
  );
  if (!isRestated && (said || mayBeRatio || (isOdd && (!unit || unit === UNITS.dB)))) {
    const units: Unit[] = said
      ? [said]
      : role !== 'gain'
        ? [UNITS.W, UNITS.dBW, UNITS.mW]
        : unit
          ? [UNITS.dBd]
          : [UNITS.numeric, UNITS.dBd];
    const worst = eachRow(
      part,
      ({ row }) =>
        highest(units.map((other) => figureIn(row, column, quantity, other) ?? -Infinity)) -
        (figureIn(row, column, quantity) ?? Infinity),
    );
    if (worst ?? said)
      doubts.push({
        asks: 'what is its unit?',
        answers: [...units, quantity.unit!].map(({ symbol }) => symbol),
        worst,
      });
  }

  // Two such columns make one question.
  if (
    isOdd &&
    others.length > 0 &&
    !others.some((other) => other.index > column.index && other.by !== 'answer' && leftOver(other).length > 0)
  ) {
    const worst = eachRow(part, ({ row }) => {
      const own = figureIn(row, column, quantity) ?? NaN;
      const rest = others.flatMap((other) => figureIn(row, other, quantity) ?? []);
      const odd = others.flatMap((other) =>
        leftOver(other).length > 0 ? (figureIn(row, other, quantity) ?? []) : [],
      );
      const added = odd.length < rest.length ? [...odd, highest(rest)] : odd;
      const restates = others.some(
        (other) => other.unit !== unit && Math.abs((figureIn(row, other, quantity) ?? NaN) - own) < 0.1,
      );
      if (restates || rest.length === 0 || Number.isNaN(own)) return 0;
      return (role === 'gain' ? sum([own, ...added]) : eirpSumDbm([own, ...added])) - highest([own, ...rest]);
    });
    if (role === 'gain') add('is it added to the other gain?', ['extra gain', 'gain', 'unused'], worst);
    else
      add(
        'is it sent as well as the power beside it?',
        [nameOfRole(role).toLowerCase(), 'unused'],
        worst,
        `If so, head the two "Ant 1" and "Ant 2". If the higher one counts, put [${nameOfRole(role).toLowerCase()}] after it.`,
      );
  } else if (role === 'power' && by === 'unit' && others.length === 0)
    add(
      'is it the conducted power?',
      ['power', 'EIRP', 'ERP'],
      eachRow(part, ({ entry }) => 2.15 - (entry.gainDbi ?? Infinity)),
    );

  if (role !== 'gain' && isPerAntenna(column) && !isPerRadio(column)) {
    const isCounted = ({ entry, row }: PartRow): boolean =>
      (entry.chains ?? entry.radios ?? row.columns.chains) !== undefined ||
      entry.holdsChains === true ||
      namesAntenna(entry) ||
      ALONE.test(entry.mode ?? '');
    add(
      'how many of those send at once?',
      ['total'],
      eachRow(part, (own) => (isCounted(own) ? 0 : toDb(WEIGHTS.uncounted))),
      'Give their number in a Chains column. If there is only one, put [total] after it.',
    );
  }
  return doubts;
}

/** A power in each MHz, over the row's bandwidth. */
function spectralWeight(column: Column, part: Part): Weight {
  const [, count, per = ''] = PER_BANDWIDTH.exec(column.text)!;
  const perMhz = readQuantity(`${count || 1} ${per}`, BANDWIDTH);
  const worst = eachRow(part, ({ row, entry }) => {
    const widthMhz = highest(
      (row.columns.bandwidth ?? []).map((other) => figureIn(row, other, BANDWIDTH) ?? 0),
    );
    const ownDbm = entry.powerDbm ?? entry.totalEirpDbm ?? NaN;
    return (
      (figureIn(row, column, POWER) ?? NaN) +
      toDb(widthMhz / perMhz) -
      ownDbm -
      (says(column.name, 'eirp') ? (entry.gainDbi ?? 0) : 0)
    );
  });
  return worst && !/psd|spectral|limit/.test(column.name)
    ? {
        asks: 'over the bandwidth it is more than the power given. Which is sent?',
        answers: ['unused'],
        how: 'Type the whole power under Power, or put [unused] after it.',
        worst,
      }
    : harmless('a spectral density');
}

export const isResultColumn = ({ role }: Column): boolean =>
  isKindOfFigure(role) && (KINDS[role].isResult === true || role === 'field' || role === 'sar');

function weightOfUnused(column: Column, part: Part, account: Account): Weight | undefined {
  const { role, name, by, index } = column;
  if (by === 'answer' && role === 'ignored') return harmless('unused, as answered');
  if (PER_BANDWIDTH.test(column.text)) return spectralWeight(column, part);
  if (role === 'verdict') {
    const fails =
      part.rows.some(({ row }) => /^fail|^ng$|不合格/i.test(String(row.values[index]))) &&
      !CHECKING_ROLES.some((one) => part.rows[0]!.row.columns[one]);
    return fails
      ? {
          asks: 'the sheet says that a row fails. What does it know that the figures do not say?',
          answers: ['unused'],
          worst: toSum(() => WEIGHTS.words),
        }
      : { state: 'result', readAs: nameOfRole(role) };
  }
  if (role === 'distance' || role === 'statedDistance') {
    if (isBoundary(name)) return harmless('a length');
    const lengths = part.rows.map(
      ({ row, order }) => [order, nearer(figureIn(row, column, SEPARATION) ?? Infinity)] as const,
    );
    return {
      asks: 'do people come this near?',
      answers: ['distance', 'safe distance', 'unused'],
      worst: byRow(new Map(lengths)),
    };
  }
  if (isResultColumn(column)) return { state: 'result', readAs: nameOfRole(role) };
  if (role === 'bandwidth') return harmless('a bandwidth');
  if (
    role === 'channels' &&
    !part.table.columns.some(
      (other) => isPower(other.role) && (isPerAntenna(other) || leftOver(other).length > 0),
    )
  )
    return harmless('the channels in the band');
  if (
    role === 'correction' &&
    part.rows.every(
      ({ row, entry }) =>
        Math.abs(Number(row.values[index]) - toDb((entry.radios ?? 1) * (entry.chains ?? 1))) < 0.1,
    )
  )
    return { state: 'result', readAs: 'the correction for the count of radios' };
  if (/slot/.test(name))
    return {
      asks: 'it was not taken off the power. Does it give a duty?',
      answers: ['unused'],
      how: 'If so, give it in a Duty column, such as "2/8".',
    };
  const shown = byValues(column, part);
  const isRoom = column.unit === UNITS.percent && part.table.columns[index - 1]?.text.match(/[°℃]/);
  return shown
    ? harmless(shown)
    : isRoom
      ? harmless('a condition of the room')
      : accountForCells(column, part, false, account);
}

export function accountForColumns(part: Part, asides: readonly Aside[], account: Account): void {
  const rows = part.rows.map(({ row }) => row);
  for (const column of part.table.columns) {
    const { spot, text, role, unit, atDistanceCm } = column;
    const readAs = usedAs(column, rows);
    const isName = ['band', 'mode', 'transmitter', 'ignored'].includes(role);
    const detail = `${unit && isKindOfFigure(role) ? ` in ${unit.symbol}` : ''}${atDistanceCm ? ` at ${atDistanceCm} cm` : ''}`;
    const isColumn = !column.isLent;
    if (readAs) {
      account.enter({ spot, text, state: 'used', readAs: readAs + detail, isColumn });
      if (isName) accountForCells(column, part, true, account);
      for (const doubt of doubtsAbout(column, part, asides)) account.ask({ ...doubt, spot, text });
      continue;
    }
    const weight =
      weightOfUnused(column, part, account) ??
      harmless(
        part.rows.some(({ row }) => !isUnused(row.values[column.index])) ? 'no figure of exposure' : 'empty',
      );
    if (weight.state)
      account.enter({
        spot,
        text,
        ...weight,
        readAs: weight.readAs + (weight.state === 'result' ? detail : ''),
        isColumn,
      });
    else {
      account.enter({ spot, text, state: 'harmless', readAs: 'it adds no exposure', isColumn });
      account.ask({ ...weight, spot, text });
    }
  }
}
