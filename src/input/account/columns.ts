/** Accounts for each column of a radio table. */
import { fieldsIn, highest, mapNonEmpty, toDb } from '../../engine';
import { isBlank, isUnused } from '../cell';
import { type Column, hasRole } from '../grid/grid';
import { isAnsweredUnused, isPerAntenna, leftOver } from '../header-meaning';
import { BANDWIDTH, POWER, SEPARATION } from '../quantities';
import { usedAs } from '../radio-table/columns';
import { perMhzIn } from '../radio-table/spectral';
import { UNITS } from '../unit';
import { isKindOfFigure, isPower, KINDS, LIMIT_OF, nameOfRole } from '../vocabulary/kinds';
import { isLabelOf } from '../vocabulary/labels';
import { says } from '../vocabulary/words';
import type { Account } from './account';
import type { Aside } from './asides';
import { areChannels, isRunningNumber } from './bare-numbers';
import { accountForCells } from './cells';
import { isBoundary, weightOf } from './figure-weights';
import { mentionsIn } from './mentions';
import { CHECKING_ROLES } from './own-results';
import { byRow, eachRow, figureIn, type Part } from './part';
import { doubtsAbout } from './used-columns';
import { asResult, harmless, HOW_NEAR, nearer, type Open, toSum, type Weight, WEIGHTS } from './weights';

/** What a column of bare numbers is shown to be by its values alone. */
function byValues({ index, unit, name }: Column, { rows }: Part): string | undefined {
  const figures = rows.flatMap(({ row, entry }) =>
    typeof row.values[index] === 'number' ? { value: row.values[index], ...entry.frequency } : [],
  );
  if (unit || figures.length === 0) return undefined;
  if (/sar/.test(name) && figures.every(({ value }) => value === 3 || value === 7.5))
    return 'the threshold of an exclusion';
  if (areChannels(figures)) return 'channels that match the frequencies';
  return figures.length === rows.length && isRunningNumber(figures, index === 0)
    ? 'a running number'
    : undefined;
}

/** A power in each MHz, over the row's bandwidth. */
function spectralWeight(column: Column, perMhz: number, part: Part): Weight {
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
  isKindOfFigure(role) && (KINDS[role].isResult === true || role in LIMIT_OF);

/** Nothing that we work out checks a limit or a bare margin, so its header must show that it is one. */
function mayBeInput({ role, name, unit, by }: Column): boolean {
  if (by === 'answer') return false;
  if (role === 'margin' || role === 'marginFactor')
    return !isLabelOf(name, 'margin', 'safe', 'power', 'eirp');
  const isLimit = (role === 'limit' || role === 'threshold' || role === 'maxGain') && says(name, 'limit');
  return isLimit && weightOf({ value: 1, unit, about: name, isAlone: true }).state !== 'result';
}

/** Beside measured fields, a column that was taken for their limit must hold one. */
const mayBeReading = ({ role, name }: Column, { rows }: Part): boolean =>
  (role === 'fieldLimit' || role === 'magneticLimit') &&
  !says(name, 'limit') &&
  rows.some(({ entry }) => fieldsIn(entry));

/** The figure in a header such as "Zorp, +6 dB" may count on each row that has something under it. */
function doubtsInHeader({ text, index, by }: Column, { rows }: Part): Open[] {
  if (by === 'answer' || !/\d/.test(text) || rows.every(({ row }) => isBlank(row.values[index]))) return [];
  const how = 'If so, give that figure a column. If not, put [unused] after it.';
  return mentionsIn(text)
    .filter(({ unit, counts }) => counts === 'things' || (unit && unit.dimension !== 'distance'))
    .map((mention) => weightOf(mention))
    .flatMap((weight) => (weight.state ? [] : { ...weight, answers: ['unused'], how }));
}

function weightOfUnused(column: Column, part: Part, account: Account): Weight | undefined {
  const { role, name, index } = column;
  if (isAnsweredUnused(column)) return harmless('unused, as answered');
  const perMhz = perMhzIn(column.text);
  if (perMhz !== undefined) return spectralWeight(column, perMhz, part);
  if (role === 'verdict') {
    const fails =
      part.rows.some(({ row }) => /^fail|^ng$|不合格/i.test(String(row.values[index]))) &&
      !hasRole(part.table, ...CHECKING_ROLES);
    return fails
      ? {
          asks: 'the sheet says that a row fails. What does it know that the figures do not say?',
          answers: ['unused'],
          worst: toSum(() => WEIGHTS.words),
        }
      : asResult(nameOfRole(role));
  }
  if (role === 'distance' || role === 'statedDistance') {
    if (isBoundary(name)) return harmless('a length');
    const lengths = part.rows.map(
      ({ row, order }) => [order, nearer(figureIn(row, column, SEPARATION) ?? Infinity)] as const,
    );
    return {
      asks: HOW_NEAR,
      answers: ['distance', 'safe distance', 'unused'],
      worst: byRow(new Map(lengths)),
    };
  }
  if (isResultColumn(column) && !mayBeInput(column) && !mayBeReading(column, part))
    return asResult(nameOfRole(role));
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
    return asResult('the correction for the count of radios');
  if (/slot/.test(name) && isLabelOf(name.replace(/\btime/g, ''), 'modulation', 'count'))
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
  const rows = mapNonEmpty(part.rows, ({ row }) => row);
  for (const column of part.table.columns) {
    const { spot, text, role, unit, atDistanceCm, perMhz } = column;
    const readAs = usedAs(column, rows);
    const isName = ['band', 'mode', 'transmitter', 'body', 'ignored'].includes(role);
    const detail = `${unit && isKindOfFigure(role) ? ` in ${unit.symbol}` : ''}${perMhz ? ` for each ${perMhz} MHz` : ''}${atDistanceCm ? ` at ${atDistanceCm} cm` : ''}`;
    const isColumn = !column.isLent;
    if (readAs) {
      account.enter({ spot, text, state: 'used', readAs: readAs + detail, isColumn });
      if (isName) accountForCells(column, part, true, account);
      for (const doubt of doubtsAbout(column, part, asides)) account.ask({ ...doubt, spot, text });
      continue;
    }
    if (role === 'ignored')
      for (const doubt of doubtsInHeader(column, part)) account.ask({ ...doubt, spot, text });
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
