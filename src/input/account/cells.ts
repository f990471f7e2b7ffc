/** Weighs the cells of a column that gives its rows no figure: their names, remarks and unknown numbers. */
import { fieldsIn, isNonEmpty } from '../../engine';
import { type CellValue, isBlank, isError, isUnused } from '../cell';
import type { Column } from '../grid/grid';
import { isPerAntenna, leftOver } from '../header-meaning';
import { isFigure, isUnitLabel } from '../header-row';
import { withoutAntennaRows } from '../radio-table/antennas';
import { marksBeamforming } from '../radio-table/beamforming';
import type { RadioEntry } from '../radio-table/read-entries';
import { LOAD } from '../radio-table/read-fields';
import { oncePer } from '../remember';
import { splitAnswer } from '../vocabulary/answers';
import { isNumbering } from '../vocabulary/labels';
import { says, wordsBeyond, wordsIn } from '../vocabulary/words';
import type { Account, Doubt, Worst } from './account';
import type { Numbered } from './alternatives';
import { mentionsUnder } from './asides';
import { weightOf } from './figure-weights';
import { isNumberedName, type Mention, mentionsIn } from './mentions';
import { byRow, type Part } from './part';
import { harmless, inTurn, isOpen, times, type Weight, WEIGHTS } from './weights';
import { SAYS_MORE, wordsWeight } from './word-weights';

/** The rows of a table whose power may be that of one chain. */
const uncountedIn = oncePer(({ rows }: Part): Set<RadioEntry> => {
  const entries = rows.map(({ entry }) => entry);
  const doubtful = entries.filter((entry) => !entry.holdsChains);
  return new Set(withoutAntennaRows(doubtful, entries));
});

/** Whether a row's count of chains is already in its figures, or is left to a note. */
function holdsChains({ about }: Mention, { row, entry }: Numbered, part: Part): boolean {
  const isPlainPower = (row.columns.power ?? []).every(
    (column) => leftOver(column).length === 0 && !isPerAntenna(column),
  );
  return !uncountedIn(part).has(entry) || (/x ?mi[ms]o/.test(about) && isPlainPower);
}

/** The weights of one cell that is not read as a figure of its row. */
function cellWeights(column: Column, value: CellValue, own: Numbered, part: Part, isName: boolean): Weight[] {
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
    one.counts === 'chains' && holdsChains(one, own, part)
      ? []
      : weightOf(one, fieldsIn(own.entry) !== undefined),
  );
  if (!isText || weights.some(isOpen)) return weights;
  const words = wordsIn(String(value));
  if (marksBeamforming(own.row, column) && !words.includes(' ')) return [harmless('a mark of beamforming')];
  if (isName) return says(words, 'amplifier') ? [wordsWeight(String(value), false)] : weights;
  const isLoad = fieldsIn(own.entry) && LOAD.test(column.name);
  // "Yes" says that there is more of whatever its header names.
  const isYes =
    says(words, 'yes') &&
    !isNumbering(column.name) &&
    !says(column.name, 'other', 'together', 'outcome') &&
    !isLoad;
  const saysOnlyTogether =
    says(words, 'together') && !says(words, 'not', 'technologies') && !/\d/.test(words);
  const isWithOthers =
    saysOnlyTogether &&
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
export function accountForCells(
  column: Column,
  part: Part,
  isName: boolean,
  account: Account,
): Weight | undefined {
  const worsts = new Map<number, Worst>();
  const known = new Map<CellValue, Weight[]>();
  let first: Doubt | undefined;
  let settled: Weight | undefined;
  let above: CellValue = null;
  for (const own of part.rows) {
    const typed = own.row.values[column.index] ?? null;
    // A blank may mean the same again.
    const value: CellValue = isBlank(typed) || (typed === 0 && own.row.zeroMayBeBlank) ? above : typed;
    above = value;
    if (isUnused(value) || (typeof value === 'string' && isNumberedName(value))) continue;
    const dependsOnRow = fieldsIn(own.entry) ?? (typeof value === 'string' && /\d ?[tx×s]/i.test(value));
    const weights =
      (dependsOnRow ? undefined : known.get(value)) ?? cellWeights(column, value, own, part, isName);
    known.set(value, weights);
    const open = weights.filter(isOpen);
    settled ??= weights.find(({ state }) => state);
    if (!isNonEmpty(open)) continue;
    if (open.some(({ worst }) => worst))
      worsts.set(own.order, inTurn(open.flatMap(({ worst }) => worst ?? [])));
    const isInText = isName || (!isFigure(value) && String(value).includes(' '));
    if (!first || (!first.worst && open[0].worst))
      first = {
        ...open[0],
        spot: isInText ? own.row.spotOf(column) : column.spot,
        text: isInText ? String(value) : column.text || String(value),
      };
  }
  if (first) account.ask({ ...first, worst: worsts.size > 0 ? byRow(worsts) : undefined });
  return settled;
}
