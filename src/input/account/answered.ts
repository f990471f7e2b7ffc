/** An answer on a sentence, a label or a row's name makes its figure a column of the table. */
import { toDb } from '../../engine';
import type { CellValue } from '../cell';
import { withColumn, withColumns } from '../grid/change';
import { type Column, type Line, spotIn, type Table } from '../grid/grid';
import { unlessRefused } from '../grid/unanswered';
import { type Header, readHeader } from '../header';
import { areFarApart } from '../radio-table/row-band';
import { frequencyInName, readBand } from '../read-band';
import { UNITS } from '../unit';
import { splitAnswer } from '../vocabulary/answers';
import { isKindOfFigure, KINDS, nameOfRole, type Role } from '../vocabulary/kinds';
import type { Aside } from './asides';
import { type Mention, mentionsIn } from './mentions';

/** A header of our own for a figure in a text. */
export function headerFor(
  role: Role,
  { unit, about }: Pick<Mention, 'unit' | 'about'>,
  text: string,
): Header {
  const name = role === 'reflection' ? about : nameOfRole(role).toLowerCase();
  return { text, name, role, unit, by: 'answer' };
}

/** The figure of a text that an answer is about: the first in a unit that fits it. */
function answeredMention(role: Role, mentions: readonly Mention[]): Mention | undefined {
  const { dimension } = isKindOfFigure(role) ? KINDS[role].unit : UNITS.fraction;
  const isLevel = ({ unit }: Mention): boolean =>
    unit?.dimension === 'gain' || unit === UNITS.dB || unit === UNITS.percent;
  return (
    (role === 'chains' || role === 'radios'
      ? undefined
      : mentions.find(({ unit }) => unit?.dimension === dimension)) ??
    (dimension === 'level' || dimension === 'gain' || role === 'reflection'
      ? mentions.find(isLevel)
      : undefined) ??
    mentions.find(({ unit }) => !unit)
  );
}

/** A percentage on a power is a level in dB. */
const asCell = (role: Role, { value, unit }: Mention): Pick<Mention, 'value' | 'unit'> =>
  unit === UNITS.percent && (role === 'tolerance' || role === 'arrayGain')
    ? { value: toDb(1 + value / 100), unit: UNITS.dB }
    : { value, unit };

/** A figure that is stated for one band is not lent to a row that is known to be in another. */
export function covers({ band }: Aside, { columns }: Table, { values }: Line): boolean {
  if (!band) return true;
  const bandIn = ({ role, index, unit }: Column): ReturnType<typeof frequencyInName> =>
    role === 'frequency'
      ? unlessRefused(() => readBand(values[index] ?? null, unit))
      : frequencyInName(String(values[index] ?? ''));
  const own = columns
    .filter(({ role }) => role === 'frequency' || role === 'band')
    .map(bandIn)
    .find(Boolean);
  return !own || !areFarApart(own, band);
}

/** An answer on a row's name or remark, as in "Boost 3 dB [extra gain]", holds for that row. */
function withAnswersInRows(table: Table): Table {
  const roleIn = (value: CellValue | undefined): Role | undefined =>
    typeof value === 'string' && /[\]］]\s*$/.test(value) ? splitAnswer(value).role : undefined;
  let held = table;
  for (const column of table.columns) {
    const roles = new Set<Role | undefined>();
    for (const { values } of table.lines) roles.add(roleIn(values[column.index]));
    for (const role of roles) {
      if (!role || role === 'ignored') continue;
      const valueOf = ({ values }: Line): CellValue => {
        const mention =
          roleIn(values[column.index]) === role &&
          answeredMention(role, mentionsIn(splitAnswer(String(values[column.index])).rest));
        const { value, unit } = mention ? asCell(role, mention) : { value: null, unit: undefined };
        return unit ? `${value} ${unit.symbol}` : value;
      };
      held = withColumn(held, headerFor(role, { about: '' }, column.text), column.spot, valueOf, (line) =>
        spotIn(line, column),
      );
    }
  }
  return held;
}

/** "[per antenna]" or "[total]" on a sentence says it of every power. */
function withScope(table: Table, asides: readonly Aside[]): Table {
  const scope = asides.find(({ answer }) => answer.scope)?.answer.scope;
  return scope
    ? withColumns(table, ({ role, text }) =>
        role === 'power' ? { name: readHeader(`${text} [${scope}]`).name } : undefined,
      )
    : table;
}

function withAnswersBeside(table: Table, asides: readonly Aside[]): Table {
  return asides.reduce((held, aside) => {
    const {
      answer: { role },
      mentions,
      text,
      spot,
      values,
    } = aside;
    const mention = role && role !== 'ignored' && answeredMention(role, mentions);
    if (!mention) return held;
    const { value, unit } = asCell(role, mention);
    const valueOf = (line: Line): CellValue => (covers(aside, table, line) ? value : null);
    return withColumn(held, headerFor(role, { ...mention, unit }, text), spot, valueOf, () => values[0]);
  }, table);
}

export const withAnswers = (table: Table, asides: readonly Aside[]): Table =>
  withAnswersBeside(withScope(withAnswersInRows(table), asides), asides);

/** What is left to account for. An answer that fits no figure of its text leaves the question open. */
export function withoutAnswered(aside: Aside): Aside[] {
  const {
    answer: { role, scope },
    mentions,
  } = aside;
  const taken = role && role !== 'ignored' && answeredMention(role, mentions);
  if (!taken && !scope) return [aside];
  const rest = mentions.filter(
    (mention) => !(taken && mention.value === taken.value && mention.unit === taken.unit),
  );
  return rest.length > 0 ? [{ ...aside, mentions: rest, words: '' }] : [];
}
