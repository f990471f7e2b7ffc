/** The doubts about a column that is used: its unit, what its power is for, and the words that are left over in it. */
import { DIPOLE_GAIN_DBI, eirpSumDbm, highest, sum, toDb } from '../../engine';
import type { Column } from '../grid/grid';
import { isPerAntenna, isPerRadio, leftOver } from '../header-meaning';
import { GAIN, POWER, type Quantity } from '../quantities';
import { ALONE, namesAntenna } from '../radio-table/antennas';
import { fieldsOf } from '../radio-table/table-row';
import { type Unit, UNITS } from '../unit';
import { splitAnswer } from '../vocabulary/answers';
import { isPower, nameOfRole } from '../vocabulary/kinds';
import type { Doubt, Worst } from './account';
import type { Numbered } from './alternatives';
import type { Aside } from './asides';
import { weightOf } from './figure-weights';
import { mentionsIn } from './mentions';
import { eachRow, figureIn, type Part } from './part';
import { unitInText } from './settle';
import { WEIGHTS } from './weights';
import { ROUNDING_DB } from '../radio-table/strongest';

type ColumnDoubt = Omit<Doubt, 'spot' | 'text'>;

const doubtIf = (worst: Worst | undefined, asks: string, answers: string[], how?: string): ColumnDoubt[] =>
  worst ? [{ asks, answers, worst, how }] : [];
const quantityOf = ({ role }: Column): Quantity => (role === 'gain' ? GAIN : POWER);
const isOdd = (column: Column): boolean => leftOver(column).length > 0;
const othersLike = (column: Column, { table }: Part): Column[] =>
  table.columns.filter((other) => other.role === column.role && other !== column);

/** As in "Power (dBm) +3 dB". */
function aboutFiguresInHeader({ text, name, role }: Column): ColumnDoubt[] {
  if (!/\d/.test(text) || /incl/.test(name)) return [];
  const answer = nameOfRole(role).toLowerCase();
  return mentionsIn(splitAnswer(text).rest)
    .filter(({ counts, unit }) => counts === 'things' || unit === UNITS.dB || unit === UNITS.percent)
    .map((mention) => weightOf({ ...mention, about: '' }))
    .flatMap((weight) =>
      doubtIf(
        weight.state ? undefined : weight.worst,
        'do the figures under it already hold the one in it?',
        [answer],
        `If so, put [${answer}] after it. If not, give that figure a column.`,
      ),
    );
}

function aboutDuty(column: Column, { rows, table }: Part): ColumnDoubt[] {
  const isDropped = rows.some(
    ({ row, entry }) => entry.duty === undefined && fieldsOf(row, 'duty').length > 0,
  );
  if (
    !isDropped ||
    table.columns.some((other) => other !== column && /time|frame|source|duty/.test(other.name))
  )
    return [];
  return [
    {
      asks: 'it was not taken off an average power. Is that the average within a burst?',
      answers: [],
      how: 'If so, put [power] after the header of the power.',
    },
  ];
}

function aboutUnit(column: Column, part: Part, asides: readonly Aside[]): ColumnDoubt[] {
  const { role, unit, name } = column;
  const quantity = quantityOf(column);
  const said = unitInText(column, asides)?.unit;
  // In S = PG/4πR², with P in watts, G is a ratio.
  const mayBeRatio =
    name === 'g' &&
    !unit &&
    part.table.columns.some((other) => other.role === 'power' && other.unit?.decibels);
  const isRestated = othersLike(column, part).some(
    (other) =>
      other.unit &&
      part.rows.every(
        ({ row }) =>
          Math.abs((figureIn(row, other, quantity) ?? NaN) - (figureIn(row, column, quantity) ?? NaN)) <
          ROUNDING_DB,
      ),
  );
  const mayHideUnit = isOdd(column) && (!unit || unit === UNITS.dB);
  if (isRestated || !(said || mayBeRatio || mayHideUnit)) return [];
  const ofGain = unit ? [UNITS.dBd] : [UNITS.numeric, UNITS.dBd];
  const units: Unit[] = said ? [said] : role === 'gain' ? ofGain : [UNITS.W, UNITS.dBW, UNITS.mW];
  const worst = eachRow(
    part,
    ({ row }) =>
      highest(units.map((other) => figureIn(row, column, quantity, other) ?? -Infinity)) -
      (figureIn(row, column, quantity) ?? Infinity),
  );
  const answers = [...units, role === 'gain' ? UNITS.dBi : UNITS.dBm].map(({ symbol }) => symbol);
  return (worst ?? said) ? [{ asks: 'what is its unit?', answers, worst }] : [];
}

/** Of several powers or gains the highest is taken, but one with words left over may be added instead. */
function aboutAdding(column: Column, part: Part): ColumnDoubt[] {
  const { role, unit, index } = column;
  const quantity = quantityOf(column);
  const others = othersLike(column, part);
  // Two such columns make one question.
  if (!isOdd(column) || others.some((other) => other.index > index && other.by !== 'answer' && isOdd(other)))
    return [];
  const worst = eachRow(part, ({ row }) => {
    const own = figureIn(row, column, quantity) ?? NaN;
    const rest = others.flatMap((other) => figureIn(row, other, quantity) ?? []);
    const odd = others.filter(isOdd).flatMap((other) => figureIn(row, other, quantity) ?? []);
    const added = odd.length < rest.length ? [...odd, highest(rest)] : odd;
    const restates = others.some(
      (other) => other.unit !== unit && Math.abs((figureIn(row, other, quantity) ?? NaN) - own) < ROUNDING_DB,
    );
    if (restates || rest.length === 0 || Number.isNaN(own)) return 0;
    return (role === 'gain' ? sum([own, ...added]) : eirpSumDbm([own, ...added])) - highest([own, ...rest]);
  });
  const answer = nameOfRole(role).toLowerCase();
  return role === 'gain'
    ? doubtIf(worst, 'is it added to the other gain?', ['extra gain', 'gain', 'unused'])
    : doubtIf(
        worst,
        'is it sent as well as the power beside it?',
        [answer, 'unused'],
        `If so, head the two "Ant 1" and "Ant 2". If the higher one counts, put [${answer}] after it.`,
      );
}

/** A power that is known by its unit alone may be an ERP. */
function aboutKindOfPower(column: Column, part: Part): ColumnDoubt[] {
  if (column.role !== 'power' || column.by !== 'unit' || othersLike(column, part).length > 0) return [];
  const worst = eachRow(part, ({ entry }) => DIPOLE_GAIN_DBI - (entry.gainDbi ?? Infinity));
  return doubtIf(worst, 'is it the conducted power?', ['power', 'EIRP', 'ERP']);
}

function aboutCount(column: Column, part: Part): ColumnDoubt[] {
  if (column.role === 'gain' || !isPerAntenna(column) || isPerRadio(column)) return [];
  const isCounted = ({ entry, row }: Numbered): boolean =>
    (entry.chains ?? entry.radios ?? row.columns.chains) !== undefined ||
    entry.holdsChains === true ||
    namesAntenna(entry) ||
    ALONE.test(entry.mode ?? '');
  return doubtIf(
    eachRow(part, (own) => (isCounted(own) ? 0 : toDb(WEIGHTS.uncounted))),
    'how many of those send at once?',
    ['total'],
    'Give their number in a Chains column. If there is only one, put [total] after it.',
  );
}

export function doubtsAbout(column: Column, part: Part, asides: readonly Aside[]): ColumnDoubt[] {
  const { role, by, isLent } = column;
  if (isLent || by === 'answer') return [];
  const checks = [
    aboutFiguresInHeader,
    ...(role === 'duty' ? [aboutDuty] : []),
    ...(role === 'gain' || isPower(role) ? [aboutUnit, aboutAdding, aboutKindOfPower, aboutCount] : []),
  ];
  return checks.flatMap((check) => check(column, part, asides));
}
