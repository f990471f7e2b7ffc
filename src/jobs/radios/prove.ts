/** Where a sheet's own results differ from ours, the answers that make them agree are taken as proved. */
import { GROUND_REFLECTION, mapNonEmpty } from '../../engine';
import type { Doubt } from '../../input/account/account';
import type { Aside } from '../../input/account/asides';
import { type Checked, CHECKING_ROLES } from '../../input/account/own-results';
import { withColumn } from '../../input/grid/change';
import { type Column, keyOf, type Spot, type Table } from '../../input/grid/grid';
import { unlessRefused } from '../../input/grid/unanswered';
import { readHeader } from '../../input/header';
import type { Sheets } from '../../input/radio-table';
import { findAnswer } from '../../input/vocabulary/answers';
import { isPower } from '../../input/vocabulary/kinds';

/** A meaning for the words in a cell; or a factor that they stand for, such as a reflection that a column of results holds. */
export interface Proof {
  readonly spot: Spot;
  readonly text: string;
  readonly meaning: string;
  readonly factor?: number;
}

/** The first rows of a table prove its columns as well as all would. */
const SAMPLE_ROWS = 8;
/** Meanings are tried one at a time, and then in pairs if there are no more than this. */
const MAX_PAIRED = 16;
const MAX_TRIED = 60;

function withProof({ tables, asides }: Sheets, { spot, text, meaning, factor }: Proof): Sheets {
  const isIt = (other: { readonly spot: Spot }): boolean => keyOf(other.spot) === keyOf(spot);
  if (factor)
    return {
      asides: asides.filter((aside) => !isIt(aside)),
      tables: tables.map((table) =>
        table.sheet === spot.sheet
          ? withColumn(table, { ...readHeader(`[${meaning}]`), text }, spot, () => factor)
          : table,
      ),
    };
  const answer = findAnswer(meaning)!;
  const answered = (column: Column): Column =>
    answer.unit
      ? { ...column, unit: answer.unit, unitProblem: undefined }
      : { ...column, ...readHeader(`${column.text} [${meaning}]`), unit: column.unit, text: column.text };
  return {
    tables: tables.map((table) => ({
      ...table,
      columns: mapNonEmpty(table.columns, (column) => (isIt(column) ? answered(column) : column)),
    })),
    asides: asides.map((aside) => (isIt(aside) ? { ...aside, answer } : aside)),
  };
}

export const withProofs = (sheets: Sheets, proofs: readonly Proof[]): Sheets =>
  proofs.reduce(withProof, sheets);

/** What a column that is in no doubt may yet turn out to be. */
function otherMeanings({ role, unit, by, spot, text }: Column): Proof[] {
  if (by === 'answer') return [];
  if (role === 'density' || role === 'safeDistance')
    return [{ spot, text, meaning: 'reflection', factor: GROUND_REFLECTION }];
  const units =
    unit && unit.dimension !== 'level'
      ? []
      : isPower(role)
        ? ['mW', 'W', 'dBW']
        : role === 'gain'
          ? ['numeric', 'dBd']
          : [];
  return (role === 'loss' || role === 'duty' ? ['unused'] : units).map((meaning) => ({
    spot,
    text,
    meaning,
  }));
}

/** A station that takes turns to send and to listen gives the two times, and not their share. */
function shareOfTime(asides: readonly Aside[]): Proof[] {
  const [on, off] = [/^(transmit|tx|on) time/, /^(receive|rx|off) time/].map((label) =>
    asides.find(({ words }) => label.test(words)),
  );
  const timeIn = (aside: Aside | undefined): number => Number(aside?.values[0]?.value);
  const factor = timeIn(on) / (timeIn(on) + timeIn(off));
  return on && factor > 0 ? [{ spot: on.spot, text: on.text, meaning: 'duty', factor }] : [];
}

const PROVABLE = ['extra gain', 'chains', 'loss', 'duty', 'tolerance'];

const hasResults = ({ columns }: Table): boolean =>
  columns.some(({ role }) => CHECKING_ROLES.includes(role) || role === 'eirp' || role === 'erp') &&
  columns.some(({ role }) => role === 'power' || CHECKING_ROLES.includes(role));

/** `read` reads the sheets as they are given, and checks their results. */
export function prove(
  sheets: Sheets,
  read: (sheets: Sheets) => { checked: Checked; doubts: readonly Doubt[] },
): Proof[] {
  if (!sheets.tables.some(hasResults)) return [];
  const sample = {
    ...sheets,
    tables: sheets.tables
      .slice(0, SAMPLE_ROWS)
      .map((table) => ({ ...table, lines: table.lines.slice(0, SAMPLE_ROWS) })),
  };
  const tryWith = (proofs: readonly Proof[]): ReturnType<typeof read> | undefined =>
    unlessRefused(() => read(withProofs(sample, proofs)));
  const asRead = tryWith([]);
  if (asRead?.checked.differ === 0) return [];
  const candidates = [
    ...(asRead?.doubts ?? []).flatMap(({ spot, text, answers }) =>
      [
        ...answers.filter((answer) => PROVABLE.includes(answer)),
        ...(answers.includes('extra gain') ? ['reflection'] : []),
      ].map((meaning) => ({ spot, text, meaning })),
    ),
    ...sample.tables.flatMap(({ columns }) => columns.flatMap(otherMeanings)),
    ...shareOfTime(sheets.asides),
  ].slice(0, MAX_TRIED);
  const pairs =
    candidates.length > MAX_PAIRED
      ? []
      : candidates.flatMap((one, at) =>
          candidates.slice(at + 1).flatMap((other) => (other.spot === one.spot ? [] : [[one, other]])),
        );
  const agrees = (proofs: readonly Proof[]): boolean => {
    const checked = tryWith(proofs)?.checked;
    return checked?.differ === 0 && checked.agree > 0;
  };
  return [...candidates.map((one) => [one]), ...pairs].find(agrees) ?? [];
}
