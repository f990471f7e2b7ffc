/** What a sheet states once, beside a table, becomes a column of that table: its gain, say, or a tolerance for every power. */
import { show, toDb } from '../../engine';
import { covers, headerFor } from '../../input/account/answered';
import type { Aside } from '../../input/account/asides';
import type { Mention } from '../../input/account/mentions';
import { type CellValue, isBlank, quote } from '../../input/cell';
import { withColumn } from '../../input/grid/change';
import { hasRole, type Line, nameOf, type Spot, type Table } from '../../input/grid/grid';
import type { Header } from '../../input/header';
import { holdsTolerance } from '../../input/header-meaning';
import type { Sheets } from '../../input/radio-table';
import { givesFields } from '../../input/radio-table/field-tables';
import { givesSpectral } from '../../input/radio-table/spectral';
import type { Remarks } from '../../input/radio-table/table-row';
import { tidy } from '../../input/text';
import { findUnit, type Unit, UNITS } from '../../input/unit';
import { isPower, type Role } from '../../input/vocabulary/kinds';
import { reflectionAnswered, reflectionIn } from '../../input/vocabulary/reflection';
import { says } from '../../input/vocabulary/words';

/** One figure that an aside states. */
interface Stated {
  readonly aside: Aside;
  readonly header: Header;
  readonly value: CellValue;
  readonly spot: Spot;
  /** The part of the aside that says so. Where there is none, that is its label and values. */
  readonly mention?: Mention;
}

/** A label alone is enough for these. A loss or a duty would lower exposure, so it takes an answer or proof. */
const LENT: readonly Role[] = [
  'frequency',
  'gain',
  'tolerance',
  'chains',
  'arrayGain',
  'reflection',
  'power',
  'eirp',
  'erp',
];
/** More is a whole power, or the tolerance of something else. */
const MAX_TOLERANCE_DB = 10;
/** "The antenna gain is 3 dBi" states a figure. A longer sentence may speak of anything. */
export const LONGEST_STATEMENT = 60;

const REFLECTION_FACTOR =
  /(reflection(?: factor| coefficient| multiplier)?|ground factor)(?: of| is|[:= ])*(\d+(?:\.\d+)?) ?(%|db\b)?(?![\d.]| ?c?m\b)/i;
const OF_SOMETHING_ELSE = /uncertain|accura|freq|duty|loss|distance/;
const SAYS_HELD = /\bincl|already|account|\bwith (the |a )?(tune|toleran)/;
const STILL_OWED = /\b(not?|without|must|shall|should|to be|n t)\b/;

/** A sentence that says that the powers hold a tolerance adds nothing to them. */
const isHeldTolerance = ({ words }: Aside, { about }: Mention): boolean =>
  says(about, 'tolerance') && SAYS_HELD.test(words) && !STILL_OWED.test(words);

function toleranceIn(aside: Aside, mention: Mention): number | undefined {
  const { value, unit, about, isIncrement } = mention;
  const isOfPower = says(about, 'tolerance') || (isIncrement && says(about, 'power', 'eirp', 'erp'));
  if (
    !isOfPower ||
    OF_SOMETHING_ELSE.test(aside.words) ||
    says(aside.words, 'other') ||
    isHeldTolerance(aside, mention)
  )
    return undefined;
  const db = unit === UNITS.dB ? value : unit === UNITS.percent ? toDb(1 + value / 100) : NaN;
  return db > 0 && db <= MAX_TOLERANCE_DB ? db : undefined;
}

const isSentenceOnGain = ({ label, text, words }: Aside): boolean =>
  !label && text.length <= LONGEST_STATEMENT && says(words, 'gain', 'antenna') && !says(words, 'more');

const mayBeLent = ({ role, by, name }: Header): boolean =>
  LENT.includes(role) && by !== 'unit' && !says(name, 'other', 'otherLevel');

function statedBy(aside: Aside): Stated[] {
  const { answer, label, values, mentions, spot, text, words } = aside;
  const inText = (role: Role, mention: Mention, value: number, unit?: Unit): Stated => ({
    aside,
    header: headerFor(role, { ...mention, unit }, text),
    value,
    spot: values[0] ?? spot,
    mention,
  });
  if (answer.role || aside.company) return [];
  const others = mentions.flatMap((mention) => {
    const toleranceDb = toleranceIn(aside, mention);
    if (toleranceDb) return inText('tolerance', mention, toleranceDb, UNITS.dB);
    const isGain = mention.unit?.dimension === 'gain' && isSentenceOnGain(aside);
    return isGain ? inText('gain', mention, mention.value, mention.unit) : [];
  });
  const [, kind = '', digits, unit = ''] = REFLECTION_FACTOR.exec(tidy(text)) ?? [];
  if (digits) {
    const header = headerFor('reflection', { about: kind.toLowerCase(), unit: findUnit(unit) }, text);
    const value = Number(digits);
    return [
      ...others,
      { aside, header, value, spot: values[0] ?? spot, mention: mentions.find((one) => one.value === value) },
    ];
  }
  if (others.length > 0) return others;
  const isOtherTolerance = label?.role === 'tolerance' && OF_SOMETHING_ELSE.test(words);
  if (label && mayBeLent(label) && !isOtherTolerance)
    return values.map((item) => ({ aside, header: label, value: item.value, spot: item }));
  const [, asked = '', said = ''] = /^(.*): ([^:]*)$/.exec(tidy(text)) ?? [];
  const factor = reflectionAnswered(said, asked) ?? reflectionIn(text);
  return factor ? [{ aside, header: headerFor('reflection', { about: '' }, text), value: factor, spot }] : [];
}

const lacksTolerance = ({ columns }: Table, { values }: Line): boolean =>
  !columns.some((column) => {
    const value = values[column.index];
    if (isBlank(value)) return false;
    return isPower(column.role)
      ? holdsTolerance(column) || tidy(String(value)).includes('±')
      : column.role === 'tolerance';
  });

function isWanted({ header: { role }, value }: Stated, table: Table): boolean {
  // More than a row's own tolerance is a question.
  if (role === 'tolerance')
    return !table.columns.some(
      (own) =>
        own.role === role &&
        table.lines.some(({ values }) => Number(values[own.index] ?? NaN) < Number(value)),
    );
  if (isPower(role))
    return !hasRole(table, 'power', 'eirp', 'erp') && !givesFields(table) && !givesSpectral(table);
  // A negative gain puts the conducted power above the EIRP.
  if (role === 'gain' && hasRole(table, 'eirp', 'erp'))
    return !hasRole(table, 'gain', 'power') && parseFloat(tidy(String(value))) < 0;
  return !hasRole(table, role);
}

/** A sheet puts each setting over the table that it is for, unless even the first of them comes after a table. */
function isFor(one: Stated, table: Table, tables: readonly Table[], all: readonly Stated[]): boolean {
  const { role } = one.header;
  if (role === 'tolerance' || role === 'reflection') return true;
  const onSheet = tables.filter(({ sheet }) => sheet === table.sheet);
  const rows = all.flatMap(({ header, spot }) =>
    header.role === role && spot.sheet === table.sheet ? spot.row : [],
  );
  if (one.spot.sheet !== table.sheet) return rows.length === 0 && role !== 'frequency';
  const place = (row: number): number => onSheet.filter(({ area }) => area.top < row).length;
  const own = onSheet.indexOf(table) + (place(Math.min(...rows)) === 0 ? 0 : 1);
  return place(one.spot.row) === own || !rows.some((row) => place(row) === own);
}

const MAX_LENT = 100;

/** The asides come back without the figures that were lent. One that was lent whole is left out. */
export function lend({ tables, asides }: Sheets, remarks: Remarks): Sheets {
  const all = asides.flatMap(statedBy).slice(0, MAX_LENT);
  const taken = new Set<Stated>();
  const lent = tables.map((table) =>
    all
      .filter((one) => isWanted(one, table) && isFor(one, table, tables, all))
      .reduce((held, one) => {
        const { header, value, spot, aside } = one;
        const isForEveryRow = header.role === 'frequency' || header.role === 'reflection';
        const isOwed = (line: Line): boolean =>
          (isForEveryRow || covers(aside, table, line)) &&
          (header.role !== 'tolerance' || lacksTolerance(table, line));
        if (header.role === 'tolerance' || header.role === 'reflection') taken.add(one);
        if (!table.lines.some(isOwed)) return held;
        taken.add(one);
        if (header.role === 'tolerance' && typeof value === 'number')
          remarks.add(
            `The tolerance of ${show(value, 3)} dB in ${nameOf(spot)} was added (if a power already holds it, head it "including tolerance")`,
            quote(aside.text),
          );
        return withColumn(held, { ...header, text: aside.text }, spot, (line) =>
          isOwed(line) ? value : null,
        );
      }, table),
  );
  const rest = asides.flatMap((aside) => {
    const own = [...taken].filter((one) => one.aside === aside);
    const mentions = aside.mentions.filter(
      (mention) => !isHeldTolerance(aside, mention) && !own.some((one) => one.mention === mention),
    );
    if (own.some(({ mention }) => !mention) || (own.length > 0 && mentions.length === 0)) return [];
    return mentions.length === aside.mentions.length ? aside : { ...aside, mentions, words: '' };
  });
  return { tables: lent, asides: rest };
}
