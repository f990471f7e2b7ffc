/** Settles what a header alone cannot: some names mean an input in one table and a result in another. */
import { quote } from '../input/cell';
import { tidy } from '../input/text';
import { findUnit, type Unit, UNITS } from '../input/unit';
import type { Role } from '../input/vocabulary/kinds';
import { cellName } from '../sheet/address';
import { cellAt } from '../sheet/sheet';
import { leadingMeasure } from './figures/units-in-text';
import { hasRole, holdsFigures, type LabField, type LabTable, valueAt, wordsInFormat } from './lab-table';

export interface StatedTolerance {
  readonly db: number;
  readonly place: string;
}

/** What a sheet's own figures show, which outranks its headers. */
export interface Proof {
  /** By the name of any cell of the column. */
  readonly meanings: ReadonlyMap<string, { readonly role: Role; readonly unit: Unit }>;
  /** The factor on power density that its text states, or that its results hold. */
  readonly reflection: number;
  readonly tolerance?: StatedTolerance;
}

/** Settings that a sheet may state once, apart from its tables. */
const SHARED_ROLES: readonly Role[] = [
  'distance',
  'limit',
  'frequency',
  'gain',
  'tolerance',
  'chains',
  'loss',
  'duty',
  'reflection',
];

const MOST_SETTINGS_BLOCKS = 100;

const isSarTable = ({ fields }: Pick<LabTable, 'fields'>): boolean =>
  fields.some(({ name }) => /\bsar\b|thresh|exempt|exclusion/.test(name));

function settledRole(field: LabField, table: LabTable): Role {
  const others = { fields: table.fields.filter((other) => other !== field) };
  if (
    field.role === 'density' &&
    !field.atDistanceCm &&
    !hasRole(table, 'limit', 'distance') &&
    hasRole(table, 'safeDistance')
  )
    return 'limit';
  if (
    field.role === 'safeDistance' &&
    field.name === 'd' &&
    !hasRole(table, 'distance') &&
    (isSarTable(table) || needsDistance(table))
  )
    return 'distance';
  if (field.role !== 'distance' || isSarTable(table)) return field.role;

  const isMinimum = /\bmin/.test(field.name);
  const isSpare = isMinimum
    ? hasRole(others, 'distance') || !needsDistance(table)
    : !needsDistance(table) && !hasRole(table, 'density', 'verdict', 'safeDistance');
  if (!isSpare || !hasRole(table, 'limit', 'density') || !hasRole(table, 'power', 'eirp', 'erp'))
    return field.role;
  return /separation|prediction|evaluat/.test(field.name) || hasRole(table, 'safeDistance')
    ? 'statedDistance'
    : 'safeDistance';
}

/** Whether some result depends on a distance that no header gives. */
const needsDistance = (table: LabTable): boolean =>
  hasRole(table, 'density', 'ratio', 'margin', 'maxGain') &&
  !table.fields.some(({ atDistanceCm }) => atDistanceCm);

/** What a bare number is read as. */
const USUAL_UNITS: Partial<Record<Role, Unit>> = {
  power: UNITS.dBm,
  eirp: UNITS.dBm,
  erp: UNITS.dBm,
  gain: UNITS.dBi,
  distance: UNITS.cm,
};

/** "All powers in kW", or "Antenna gains (dBd)". */
function namesOtherUnit(text: string, role: Role): boolean {
  const usual = USUAL_UNITS[role];
  const [, ...rests] = usual ? tidy(text).split(/\bin |[([]/i) : [];
  return rests.some((rest) => {
    const unit = leadingMeasure(rest)?.unit;
    return unit?.dimension === usual?.dimension && unit !== usual;
  });
}

/** In S = PG/4πR², with P in watts, G is a ratio. But labs also head their dBi so. */
const mayBeRatio = ({ role, name }: LabField, fields: readonly LabField[]): boolean =>
  role === 'gain' &&
  name === 'g' &&
  fields.some((other) => other.role === 'power' && other.unit?.decibels !== undefined);

/** A unit that the header lacks may be in the cells' number format, as in 0.0" W", or said once in a title or a note. */
function unitFromElsewhere(
  field: LabField,
  index: number,
  { sheet, fields, records, titles, passedOver }: LabTable,
): Partial<LabField> {
  if (field.unit || !holdsFigures(field)) return {};
  const formats = new Set(
    records
      .map(({ positions }) => positions[index] && cellAt(sheet, positions[index]))
      .flatMap((cell) => (typeof cell?.value === 'number' ? [cell.numberFormat] : [])),
  );
  const units = new Set([...formats].map((format) => findUnit(wordsInFormat(format))));
  const [unit] = units;
  if (units.size > 1)
    return {
      unitProblem: 'its column shows different units through number formats. Type each unit into its cell.',
    };
  if (unit) return { unit };
  if (mayBeRatio(field, fields))
    return {
      unitProblem: 'beside a power in watts, G may be dBi or a ratio. Head it "G (dBi)" or "G (numeric)".',
    };
  const notes = passedOver.map((position) => String(valueAt(sheet, position)));
  const said = [...titles, ...notes].find((text) => namesOtherUnit(text, field.role));
  return said
    ? {
        unitProblem: `its header has no unit, but the sheet says ${quote(said)}. Put the unit in the header.`,
      }
    : {};
}

export function settleRoles(table: LabTable, proof?: Proof): LabTable {
  const fields = table.fields.map((field, index) => {
    const first = table.records[0]?.positions[index];
    const corrected = first && proof?.meanings.get(cellName(first));
    return corrected
      ? { ...field, unitProblem: undefined, ...corrected }
      : { ...field, ...unitFromElsewhere(field, index, table), role: settledRole(field, table) };
  });
  return { ...table, fields };
}

export const isSettingsBlock = (table: LabTable): boolean =>
  table.shape === 'labels and values' && !hasRole(table, 'power', 'eirp', 'erp');

/** Gives each table the settings that it lacks, from the nearest block of settings. */
export function withSharedSettings(tables: readonly LabTable[]): LabTable[] {
  // The first of several blocks of labels may also state the distance for them all.
  const first = tables.find(({ shape }) => shape === 'labels and values');
  const lender =
    first && !isSettingsBlock(first) && hasRole(first, 'distance')
      ? [{ ...first, fields: first.fields.filter(({ role }) => role === 'distance') }]
      : [];
  const blocks = [...lender, ...tables.filter(isSettingsBlock)].slice(0, MOST_SETTINGS_BLOCKS);
  const firstTop = tables.find((table) => !isSettingsBlock(table))?.area.top ?? 0;
  /** A sheet puts each setting over the tables that it is for, unless even the first of them comes after a table. */
  const lenderOf = (role: Role, { area: { top } }: LabTable): LabTable | undefined => {
    const having = blocks.filter((block) => hasRole(block, role));
    const [above, below] = [
      having.findLast(({ area }) => area.top <= top),
      having.find(({ area }) => area.top > top),
    ];
    return having.some(({ area }) => area.top <= firstTop) ? above : (below ?? above);
  };
  return tables.map((table) => {
    if (blocks.length === 0 || isSettingsBlock(table)) return table;
    const borrowed = SHARED_ROLES.filter(
      (role) =>
        !hasRole(table, role) && !(role === 'frequency' && hasRole(table, 'band') && blocks.length > 1),
    ).flatMap((role) => {
      // What a block adds to its gain goes with that gain.
      const roles = role === 'gain' && !hasRole(table, 'arrayGain') ? [role, 'arrayGain'] : [role];
      return lenderOf(role, table)?.fields.filter((field) => roles.includes(field.role)) ?? [];
    });
    return {
      ...table,
      fields: [...table.fields, ...borrowed.map((field): LabField => ({ ...field, borrowed: true }))],
      records: table.records.map((record) => ({
        ...record,
        positions: [...record.positions, ...borrowed.map(({ at }) => at)],
      })),
    };
  });
}
