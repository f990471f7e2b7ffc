/** Accounts for the text and the lines around a table, once it is known which of them the rows have taken. */
import { fieldsIn, FULL_REFLECTION, highest } from '../../engine';
import { technologiesIn } from '../band-name';
import type { RadioEntry } from '../radio-table/read-entries';
import { areFarApart } from '../radio-table/row-band';
import { convert, convertOrLeast, UNITS } from '../unit';
import { isNumbering } from '../vocabulary/labels';
import { says, wordsBeyond } from '../vocabulary/words';
import type { Account, Worst } from './account';
import { type Aside, frequencyStatedBy } from './asides';
import { weightOf } from './figure-weights';
import { type Mention, MAX_TEXT } from './mentions';
import {
  asResult,
  byDb,
  harmless,
  inTurn,
  isOpen,
  isPowerOf,
  MORE_EXPOSURE,
  type Open,
  times,
  type Weight,
  WEIGHTS,
} from './weights';
import { isPlain, SAYS_MORE, wordsWeight } from './word-weights';
import { ROUNDING_DB } from '../radio-table/strongest';

/** What the asides are read against. */
export interface Rows {
  readonly entries: readonly RadioEntry[];
  /** How many sources were added up. */
  readonly sources: number;
  /** Their EIRP in all, before any duty. */
  readonly totalDbm: number;
  /** The sheets that hold radio tables. */
  readonly sheets: readonly (string | undefined)[];
  /** The footnote marks in the table's headers and names. */
  readonly marks: ReadonlySet<string>;
  /** The sheet's own results agree with ours. */
  readonly areChecked: boolean;
  /** The distance that the sheet states for its results. */
  readonly statedCm?: number;
}

export const FOOTNOTE_MARK = /\*+|[†‡※]|#\d+/g;
/** The company of a figure that is of the whole device, and not of one radio. */
export const SUMMARY = 'the sheet’s summary of its rows';
/** Such as "Antenna type: helical", whose value is a name and no sentence. */
const NAMES_A_VALUE = /^(?!note|remark)[^:.]{1,30}(: [^\s:\u3000-\uffff]+( [^\s:]+)?)+$/i;
const NAME_IT = 'Type a label beside it that ends in what it is, such as [extra gain] or [unused].';
/** The lines of one radio stand within so many rows of one another, and so many cells. */
const NEAR_ROWS = 3;
const MAX_NEIGHBOURS = 12;

/** "Two radios" counts the device's sources, as "two such modules" does not. */
const namesSources = (about: string): boolean =>
  /transmit|radio/.test(about) &&
  !/these|such|modul/.test(about) &&
  wordsBeyond(about, 'plain', 'together').length === 0;

/** A figure that the rows already hold is only said again. */
function restates(
  { value, unit, counts, about }: Mention,
  rows: readonly RadioEntry[],
  sources: number,
): boolean {
  if (says(about, 'more')) return false;
  if (counts === 'things' && value === sources && namesSources(about)) return true;
  if (counts === 'chains' || (!unit && says(about, 'chain', 'antenna') && !/modul/.test(about)))
    return rows.some(({ chains = 1 }) => chains >= value) || rows.every(({ holdsChains }) => holdsChains);
  if (!unit)
    return (
      /^(radio|band|transmitter|technolog)/.test(about) &&
      (value === sources || rows.some(({ radios }) => radios === value))
    );
  if (unit.decibels && value <= 0) return false;
  if (unit.dimension === 'power')
    return (
      says(about, 'power', 'eirp', 'erp') &&
      rows.some((row) => isPowerOf(row, convert(value, unit, UNITS.dBm), about))
    );
  if (unit.dimension === 'E field' || unit.dimension === 'H field') {
    const [key, own] =
      unit.dimension === 'E field' ? (['eVM', UNITS.Vm] as const) : (['hAM', UNITS.Am] as const);
    return rows.some((row) => convert(value, unit, own) <= 1.01 * (fieldsIn(row)?.[key] ?? NaN));
  }
  if (unit.dimension === 'gain')
    return rows.some(
      ({ gainDbi = NaN }) => Math.abs(gainDbi - convert(value, unit, UNITS.dBi)) <= ROUNDING_DB,
    );
  return unit === UNITS.dB && says(about, 'loss') && rows.some(({ lossDb }) => lossDb === value);
}

const ANOTHER_RADIO: Weight = {
  asks: 'is it another radio of this device?',
  answers: ['unused'],
  how: 'If so, give it a row. If not, put [unused] after its words.',
  worst: byDb(WEIGHTS.unknownDb),
  isRadio: true,
};

/** The most that the FCC allows a spurious emission at 3 m. */
const SPURIOUS_DBUV_M = 74;

const isSent = ({ unit, value }: Mention): boolean =>
  unit === UNITS.dBuVm
    ? value > SPURIOUS_DBUV_M
    : unit?.dimension === 'power' || unit?.dimension === 'H field';

/** A line that names a radio and its frequency or its power, and is in no table, may be one that we have not read. */
function isAnotherRadio(aside: Aside, all: readonly Aside[], { entries }: Rows): boolean {
  const powers = aside.mentions.filter((one) => isSent(one) && isOpen(weightOf(one)));
  if (powers.length === 0) return false;
  const near = all.filter(
    ({ spot }) => spot.sheet === aside.spot.sheet && Math.abs(spot.row - aside.spot.row) <= NEAR_ROWS,
  );
  const bands = aside.band ? [aside.band] : near.flatMap((other) => frequencyStatedBy(other) ?? []);
  const isForm =
    aside.label &&
    !powers.every((one) => restates(one, entries, 0)) &&
    near.some(({ label }) => label?.role === 'frequency') &&
    near.some(({ label }) => /gain|ei?rp/.test(label?.role ?? ''));
  return isForm || bands.some((band) => entries.every(({ frequency }) => areFarApart(band, frequency)));
}

/** "All powers in watts" is taken or asked about where it bears on a column. */
const namesUnits = ({ words }: Aside): boolean =>
  /watt/.test(words) && isPlain(words.replace(/\w*watts?/g, ''));

function weightsOf(
  aside: Aside,
  neighbours: readonly Aside[],
  rows: Rows,
  isAbout: (entry: RadioEntry) => boolean,
): Weight[] {
  const { words, mentions, label, text } = aside;
  if (text.length > MAX_TEXT)
    return [
      {
        ...SAYS_MORE,
        asks: `it is too long to search, at over ${MAX_TEXT} characters. Does it add to the power?`,
      },
    ];
  if (isAnotherRadio(aside, neighbours, rows)) return [ANOTHER_RADIO];
  // Its figures may be a row's that has strayed from the table.
  if (
    label?.role === 'ignored' &&
    technologiesIn(label.text).length > 0 &&
    !isNumbering(words) &&
    aside.values.length > 1
  )
    return [ANOTHER_RADIO];
  if (
    /reflect(ion|ed wave)|ground effect|33\.4/i.test(text) &&
    !says(words, 'not') &&
    !/ignor|neglect|false/.test(words)
  )
    return [
      {
        ...SAYS_MORE,
        asks: 'does a reflection add to the power density?',
        answers: ['reflection', 'unused'],
        worst: times(FULL_REFLECTION),
      },
    ];
  const isUnnamed =
    words === '' && label?.name === '' && !mentions.some(({ unit }) => unit?.symbol.startsWith('dB'));
  if (isUnnamed && (!rows.sheets.includes(aside.spot.sheet) || mentions.every(({ value }) => value <= 1)))
    return [harmless('figures that nothing names')];
  const own = rows.entries.filter(isAbout);
  const isOfRoom = ({ unit, about }: Mention): boolean =>
    unit === UNITS.percent &&
    label?.role === 'ignored' &&
    !says(about, 'power', 'gain', 'more') &&
    neighbours.some((other) => Math.abs(other.spot.row - aside.spot.row) <= 1 && /[°℃]/.test(other.text));
  const weights = mentions.map((one) =>
    restates(one, own, rows.sources)
      ? harmless('said again in the table')
      : isOfRoom(one)
        ? harmless('a condition of the room')
        : weightOf(one, own.some(fieldsIn)),
  );
  if (weights.some(isOpen) || label || namesUnits(aside)) return weights;
  if (
    says(words, 'together') &&
    !says(words, 'not') &&
    rows.sources === 1 &&
    !own.some((entry) => (entry.holdsChains && !fieldsIn(entry)) || entry.chains || entry.radios)
  )
    return [
      {
        asks: 'does something transmit that the table does not add?',
        answers: ['unused'],
        how: 'If so, give each radio a row with its own Transmitter. If not, put [unused] after it.',
        worst: times(WEIGHTS.words),
      },
    ];
  const isMarked = rows.marks.has(/^\s*\(?(\*+|[†‡※]|#\d+)/.exec(text)?.[1] ?? '');
  const namesValue = NAMES_A_VALUE.test(text) && !isMarked && !says(words, 'amplifier');
  const isFormula = text.includes('=') && !says(words, 'each', 'amplifier');
  return [
    ...weights,
    isFormula
      ? harmless('a formula')
      : wordsWeight(text, mentions.length > 0 || words === '' || namesValue, isMarked),
  ];
}

/** An EIRP of the whole device is held to the sum of all its sources. */
function totalWeight({ mentions, company }: Aside, { totalDbm }: Rows): Weight | undefined {
  const isTotal = (about: string): boolean =>
    says(about, 'eirp') && (company === SUMMARY || says(about, 'total'));
  const totalsDbm = mentions.flatMap(({ value, unit, about }) =>
    unit?.dimension === 'power' && isTotal(about) ? convertOrLeast(value, unit, UNITS.dBm) : [],
  );
  const excessDb = highest(totalsDbm.map((dbm) => dbm - totalDbm));
  if (excessDb > ROUNDING_DB) return { ...MORE_EXPOSURE, worst: byDb(excessDb) };
  return company === SUMMARY || (totalsDbm.length > 0 && totalsDbm.length === mentions.length)
    ? asResult(SUMMARY)
    : undefined;
}

/** Each figure in doubt is weighed on every row. Past this many weighings, the rest of the sheet is one question. */
const MAX_WEIGHINGS = 500_000;
const TOO_MUCH: Open = {
  asks: 'from here on there are too many figures to weigh. Does any add to the power?',
  answers: [],
  how: 'Answer the other questions, or give the radio table alone.',
  worst: byDb(WEIGHTS.unknownDb),
};

/** Enters each aside that the rows have not taken, or asks about it. */
export function accountForAsides(asides: readonly Aside[], rows: Rows, account: Account): void {
  let firstUnweighed: Aside | undefined;
  let weighings = 0;
  asides.forEach((aside, index) => {
    const { spot, text, answer, company, band } = aside;
    if (answer.role === 'ignored' || (company && company !== SUMMARY))
      return account.enter({ spot, text, state: 'harmless', readAs: company ?? 'unused, as answered' });
    if (weighings > MAX_WEIGHINGS) return void (firstUnweighed ??= aside);
    const isNear = (entry: RadioEntry): boolean => !band || !areFarApart(band, entry.frequency);
    const isAbout = rows.entries.some(isNear) ? isNear : (): boolean => true;
    const neighbours = asides.slice(Math.max(index - MAX_NEIGHBOURS, 0), index + MAX_NEIGHBOURS);
    const total = totalWeight(aside, rows);
    const weights = total ? [total] : weightsOf(aside, neighbours, rows, isAbout);
    const open = weights.filter(isOpen);
    const first = open.find(({ worst }) => worst) ?? open[0];
    if (!first) {
      const settled = weights[0] ?? harmless('text');
      return settled.state && account.enter({ spot, text, ...settled });
    }
    const all = inTurn(open.flatMap(({ worst }) => worst ?? []));
    const worst: Worst = (entry, order, scales) => {
      // A sum that the sheet prints is at the sheet's own distance.
      const sum = scales.sum * (scales.distanceCm / (rows.statedCm ?? scales.distanceCm)) ** 2;
      return isAbout(entry) ? all(entry, order, { ...scales, sum }) : entry;
    };
    const neverBlocks = rows.areChecked && !first.isRadio;
    const how = /\p{L}/u.test(String(aside.values[0] ? aside.label?.text : text)) ? first.how : NAME_IT;
    account.ask({ ...first, how, spot, text, worst: first.worst && worst, neverBlocks });
    weighings += rows.entries.length;
  });
  if (firstUnweighed) account.ask({ ...TOO_MUCH, spot: firstUnweighed.spot, text: firstUnweighed.text });
}
