/** A row that forms beams has the directional gain of KDB 662911: that of its antennas, and of their array. */
import { directionalGainDbi, groupBy, highest, toDb } from '../../engine';
import { mentionsIn } from '../account/mentions';
import { type CellValue, isUnused } from '../cell';
import { withColumns } from '../grid/change';
import type { Column, Table } from '../grid/grid';
import { chainOf, isAnsweredUnused } from '../header-meaning';
import { GAIN, RADIOS } from '../quantities';
import { splitAnswer } from '../vocabulary/answers';
import { says, wordsIn } from '../vocabulary/words';
import { type Field, fieldsOf, readField, type TableRow } from './table-row';

const WORD = String.raw`beam[ -]?(?:form|steer)\w*|(?:^|[^a-z])(?:tx ?|[ei])?bf(?![a-z])|strahlform\w*|波束|ビームフォ|빔 ?포밍`;
const BEAMFORMING = new RegExp(WORD, 'i');
const DENIED = new RegExp(
  String.raw`(?:\b(?:non?|not|without|w/o|ohne|sans)\b|[非无])[ _-]*(?:support\w* )?(?:${WORD})|(?:${WORD})[ :=(]*(?:is )?(?:off|disabled|not?|n/a)\b`,
  'gi',
);

export const saysBeamforming = (text: CellValue | undefined): boolean =>
  typeof text === 'string' &&
  BEAMFORMING.test(text) &&
  BEAMFORMING.test(text.replace(DENIED, ' ')) &&
  !splitAnswer(text).role;

const isNo = (value: CellValue | undefined): boolean =>
  /^(n|no|off|false|disabled|nein|non|否|无)$/i.test(String(value).trim());
const isYes = (value: CellValue | undefined): boolean => says(wordsIn(String(value)), 'yes');

/** "Beamforming" heads a gain in dB, unless it has only yes and no under it. */
export const withBeamformingMarks = (table: Table): Table =>
  withColumns(table, ({ role, text, index }) =>
    role === 'arrayGain' &&
    saysBeamforming(text) &&
    table.lines.every(
      ({ values: { [index]: value } }) => isUnused(value) || value === 0 || isYes(value) || isNo(value),
    )
      ? { role: 'ignored' }
      : undefined,
  );

/** Whether the row's cell in a column says that it forms beams. */
export function marksBeamforming({ values }: TableRow, column: Column): boolean {
  const value = values[column.index];
  if (typeof value === 'number' || isAnsweredUnused(column)) return false;
  return (
    saysBeamforming(value) || (column.role === 'ignored' && saysBeamforming(column.text) && isYes(value))
  );
}

export const isBeamforming = (row: TableRow): boolean =>
  row.table.columns.some((column) => marksBeamforming(row, column));

export const isDirectional = ({ name }: Column): boolean =>
  /directional|^dg\b|beam|array|\b(tx)?bf\b|定向|方向性/.test(name) &&
  !/uncorrelated|without|excl|omni|\bnon?\b/.test(name);

/** Whether the row's gains, or else those of a list of antennas, already hold the array's. */
export const holdsArrayGain = (row: TableRow): boolean =>
  fieldsOf(row, 'arrayGain').some(({ column }) => /array|beam|bf|mimo/i.test(column.text)) ||
  (fieldsOf(row, 'gain').length > 0
    ? fieldsOf(row, 'gain').some(({ column }) => isDirectional(column))
    : row.listedGains === 'directional');

const byChain = (fields: readonly Field[]): Field[][] =>
  groupBy(
    fields.filter(({ column }) => chainOf(column)),
    ({ column }) => chainOf(column),
  );

/** The most chains that any of the row's cells counts. 0 if none does. */
export const chainsIn = (row: TableRow): number =>
  highest([
    0,
    ...fieldsOf(row, 'chains').map((field) => readField(field, RADIOS)),
    ...(['power', 'gain'] as const)
      .map((role) => byChain(fieldsOf(row, role)).length)
      .filter((count) => count > 1),
    ...row.values.flatMap((value) =>
      typeof value === 'string'
        ? mentionsIn(value).flatMap(({ counts, value: count }) => (counts === 'chains' ? count : []))
        : [],
    ),
  ]);

/** What forming beams adds to the row's highest gain, with one stream, which is the worst. */
export function beamformingGainDb(row: TableRow): number {
  const chains = isBeamforming(row) && !holdsArrayGain(row) ? chainsIn(row) : 0;
  if (chains < 2) return 0;
  const fields = fieldsOf(row, 'gain');
  const gainsDbi = fields.map((field) => readField(field, GAIN));
  const isEachGiven = fields.length === chains && byChain(fields).length === chains;
  return isEachGiven ? Math.max(directionalGainDbi(gainsDbi) - highest(gainsDbi), 0) : toDb(chains);
}
