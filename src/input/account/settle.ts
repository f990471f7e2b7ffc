/** Settles what a header alone cannot, from the cells under it, the headers beside it and the text around it. */
import { highest, showBand } from '../../engine';
import { withColumn, withColumns } from '../grid/change';
import { type Column, hasRole, type Table } from '../grid/grid';
import { readHeader } from '../header';
import { leftOver } from '../header-meaning';
import { withBeamformingMarks } from '../radio-table/beamforming';
import { withPositions } from '../radio-table/field-tables';
import { isOfEmissions, LEAST_RANGE_CM } from '../radio-table/read-fields';
import { isOwnDistance } from '../radio-table/read-site';
import { withSlots } from '../radio-table/slots';
import { withSpectralPowers } from '../radio-table/spectral';
import { hasPower } from '../radio-table/table-kinds';
import { frequencyInName } from '../read-band';
import { findUnit, type Unit, UNITS } from '../unit';
import type { Role } from '../vocabulary/kinds';
import { EXACT_REDUCTIONS, says } from '../vocabulary/words';
import { withAnswers } from './answered';
import { type Aside, frequencyStatedBy, isOpenSentence, separationsStatedCm } from './asides';
import { isPlain } from './word-weights';

/** What a bare number is read as, where another unit is also met. */
export const USUAL_UNITS: Partial<Record<Role, Unit>> = {
  power: UNITS.dBm,
  eirp: UNITS.dBm,
  erp: UNITS.dBm,
  gain: UNITS.dBi,
  distance: UNITS.cm,
};

/** A unit that a text names with no number, as "All powers in watts" does, and that a column with none might be in. */
export function unitInText(
  { role, unit, by }: Column,
  asides: readonly Aside[],
): { unit: Unit; aside: Aside } | undefined {
  const usual = unit || by === 'answer' ? undefined : USUAL_UNITS[role];
  if (!usual) return undefined;
  for (const aside of asides) {
    if (!isOpenSentence(aside)) continue;
    const named = aside.text
      .match(/[\d.,]* ?[\p{L}]+( ?\/ ?\w+)?/gu)
      ?.flatMap((word) =>
        (word.trim().length > 1 || word.trim() === 'W') && !/^ ?(in|factor|ratio|times)$/i.test(word)
          ? (findUnit(word) ?? [])
          : [],
      );
    const found = named?.find((one) => one.dimension === usual.dimension && one !== usual);
    if (found) return { unit: found, aside };
  }
  return undefined;
}

/** A loss or a duty lowers exposure only under an exact wording, with nothing beside it that may say that it does not. */
function withoutDoubtfulReductions(table: Table, asides: readonly Aside[]): Table {
  const hasOddHeader = table.columns.some(
    (column) => (column.role === 'power' || column.role === 'gain') && leftOver(column).length > 0,
  );
  return withColumns(table, (column) => {
    const { role, name, by } = column;
    if ((role !== 'loss' && role !== 'duty') || by === 'answer') return undefined;
    const isSpokenOf = asides.some(
      ({ words, answer, label }) => !label && !answer.role && says(words, role) && !isPlain(words),
    );
    const isExact = EXACT_REDUCTIONS[role].test(name.replace(/^. | .$/g, ''));
    return isExact && !hasOddHeader && !isSpokenOf
      ? undefined
      : { role: 'ignored', name: column.isSlots ? 'slots' : `${name} doubtful ${role}` };
  });
}

/** Whether some result depends on a distance that no header gives. */
const needsDistance = (table: Table): boolean =>
  hasRole(table, 'density', 'ratio', 'margin', 'maxGain', 'field') &&
  !table.columns.some(({ atDistanceCm }) => atDistanceCm);

/** Some names mean an input in one table and a result in another. */
function withResultsTold(table: Table): Table {
  const isOfSar = table.columns.some(({ name }) => /\bsar\b|thresh|exempt|exclusion/.test(name));
  const told = withColumns(table, (column) => {
    const { role, name, by, index } = column;
    if (role !== 'distance' || isOfSar || by === 'answer' || !hasPower(table)) return undefined;
    const hasOther = table.columns.some((other) => other !== column && other.role === 'distance');
    const isSpare = /\bmin|^d$/.test(name)
      ? hasOther || !needsDistance(table)
      : !needsDistance(table) && !hasRole(table, 'density', 'verdict', 'safeDistance');
    const isWorkedOut = table.lines.some(({ values }) => /[.,]\d*[1-46-9]/.test(String(values[index])));
    if (!isSpare || !(hasRole(table, 'limit', 'density') || (isWorkedOut && !isOwnDistance(column))))
      return undefined;
    return {
      role:
        /separation|prediction|evaluat/.test(name) || hasRole(table, 'safeDistance')
          ? 'statedDistance'
          : 'safeDistance',
    };
  });
  // A bare "S" with no distance to be taken at is the limit that a distance was worked out from.
  const isLimit = !hasRole(told, 'limit', 'distance') && hasRole(told, 'safeDistance');
  return withColumns(told, ({ role, atDistanceCm, name }) =>
    isLimit && role === 'density' && !atDistanceCm && /^.{0,3}$|maximum/.test(name)
      ? { role: 'limit' }
      : undefined,
  );
}

/** A field strength whose table gives no range has the farthest that the text gives. */
function withRangeInText(table: Table, asides: readonly Aside[]): Table {
  const rangeCm = highest(separationsStatedCm(asides));
  if (rangeCm < LEAST_RANGE_CM || hasRole(table, 'power', 'eirp', 'erp')) return table;
  const hasOwn = table.columns.some(({ role, unit }) => /distance/i.test(role) && unit === UNITS.m);
  return withColumns(table, ({ unit, atDistanceCm }) =>
    isOfEmissions(unit) && !atDistanceCm && !hasOwn ? { atDistanceCm: rangeCm } : undefined,
  );
}

/** A charger's report may give its frequency once, for the table of E and that of H. */
function withFrequencyInText(table: Table, asides: readonly Aside[]): Table {
  if (hasPower(table) || hasRole(table, 'frequency', 'band') || table.titles.some(frequencyInName))
    return table;
  const stated = asides.flatMap((aside) => {
    const band = frequencyStatedBy(aside);
    return band ? { aside, text: showBand(band) } : [];
  });
  const [first] = stated;
  return first && stated.every(({ text }) => text === first.text)
    ? withColumn(
        table,
        { ...readHeader('Frequency'), text: first.aside.text },
        first.aside.spot,
        () => first.text,
      )
    : table;
}

const STEPS: readonly ((table: Table, asides: readonly Aside[]) => Table)[] = [
  withSpectralPowers,
  withPositions,
  withFrequencyInText,
  withRangeInText,
  withResultsTold,
  withAnswers,
  withSlots,
  withBeamformingMarks,
  withoutDoubtfulReductions,
];

export const settle = (table: Table, asides: readonly Aside[]): Table =>
  STEPS.reduce((held, step) => step(held, asides), table);
