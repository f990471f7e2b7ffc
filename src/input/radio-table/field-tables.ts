/** Tables of fields, as a charger's report lays them out: a column for each position, and the unit said once. */
import { limitCurve, POPULATIONS, STANDARDS } from '../../engine';
import { type CellValue, isUnused } from '../cell';
import { withColumns } from '../grid/change';
import { type Column, hasRole, type Line, type Table } from '../grid/grid';
import { isPosition } from '../header-meaning';
import { isFigure } from '../header-row';
import { tidy } from '../text';
import { convertOrLeast, findUnit, isFieldUnit, type Unit, UNITS } from '../unit';
import { isNumbering } from '../vocabulary/labels';
import { says } from '../vocabulary/words';
import { LOAD } from './read-fields';

const FIELD_UNIT = /(?:db ?)?[umk]?[va] ?\/ ?m\b|\b[num]T\b/gi;

/** The one unit of field that some texts name, or else the usual one of the field that they name. */
function unitIn(texts: readonly CellValue[]): Unit | undefined {
  const text = tidy(texts.filter((one) => typeof one === 'string' && !isFigure(one)).join('; '));
  const named = (text.match(FIELD_UNIT) ?? []).map(findUnit).filter(isFieldUnit);
  const implied = [
    ...(/\be[- ]?field|electric field/i.test(text) ? [UNITS.Vm] : []),
    ...(/\bh[- ]?field|magnetic field/i.test(text) ? [UNITS.Am] : []),
  ];
  const [unit, other] = new Set(named.length > 0 ? named : implied);
  return other ? undefined : unit;
}

const isField = ({ role }: Column): boolean => role === 'field' || role === 'magneticField';

function positionColumns(table: Table): Column[] {
  const numeric = table.columns.filter(
    ({ index, unit, by }) =>
      !unit && by !== 'answer' && table.lines.some(({ values }) => isFigure(values[index])),
  );
  const places = numeric.filter(isPosition);
  if (places.length > 1 || hasRole(table, 'field', 'magneticField'))
    return numeric.filter((column) => isField(column) || (places.length > 1 && places.includes(column)));
  // With no wording to go by, every number that is not known to be something else is a reading.
  return numeric.filter(
    ({ role, name }) => role === 'ignored' && !LOAD.test(name) && !isNumbering(name) && !says(name, 'other'),
  );
}

/** Gives each column of readings its unit: from its row or its heading, or else from a column beside it or a title. */
export function withPositions(table: Table): Table {
  if (hasRole(table, 'gain', 'eirp', 'erp', 'evaluated', 'density')) return table;
  const places = positionColumns(table);
  if (places.length === 0) return table;
  const shared = [table.columns.map(({ text }) => text), ...table.titles.map((title) => [title])]
    .map(unitIn)
    .find(Boolean);
  const unitOf = ({ values, heading = '' }: Line): Unit | undefined =>
    unitIn(values) ?? unitIn([heading]) ?? shared;
  const units = new Set(table.lines.map(unitOf));
  const [unit] = [...units].filter(Boolean);
  if (!unit) return table;
  const isUniform = units.size === 1;
  const withUnit = (line: Line): Line => {
    const symbol = unitOf(line)?.symbol;
    const isReading = (value: CellValue, index: number): boolean =>
      typeof value === 'number' && value !== 0 && places.some((place) => place.index === index);
    const values = line.values.map((value, index) =>
      symbol && isReading(value, index) ? `${value} ${symbol}` : value,
    );
    return { ...line, values };
  };
  const role = unit.dimension === 'E field' ? 'field' : 'magneticField';
  return {
    ...withColumns(table, (column) =>
      places.includes(column) ? { role, unit: isUniform ? unit : undefined } : undefined,
    ),
    lines: isUniform ? table.lines : table.lines.map(withUnit),
  };
}

/** The limits that are one figure over a range of frequencies, in any of our standards. */
const flatLimits = (measure: 'E' | 'H'): number[] =>
  STANDARDS.flatMap((standard) =>
    POPULATIONS.flatMap((population) =>
      limitCurve({ standard, population }, measure).flatMap(({ coefficient, exponent }) =>
        exponent === 0 ? coefficient : [],
      ),
    ),
  );
const FLAT_LIMITS = { E: flatLimits('E'), H: flatLimits('H') };

/** Whether a figure is such a limit, or half of one. */
export function isFieldLimit(value: number, unit: Unit): boolean {
  const isElectric = unit.dimension === 'E field';
  const field = convertOrLeast(value, unit, isElectric ? UNITS.Vm : UNITS.Am);
  return FLAT_LIMITS[isElectric ? 'E' : 'H'].some((limit) =>
    [limit, limit / 2].some((one) => Math.abs(field / one - 1) < 0.007),
  );
}

/** By its headers or its title; or by holding, for ranges of frequency, only limits and their formulas. */
export function listsLimits(table: Table): boolean {
  const { columns, titles, lines } = table;
  const words = columns.map(({ name }) => name).join(' ');
  if (/averag\w* time|reference period/.test(words) && !hasRole(table, 'body', 'distance', 'verdict'))
    return true;
  const fields = columns.filter(isField);
  const isTitled = /^(table \w+\W+)?limits\b/i.test(titles[0] ?? '');
  if (fields.length === 0) return isTitled && withPositions(table) === table;
  const cells = lines.flatMap(({ values }) =>
    fields.flatMap(({ index, unit }) => (isUnused(values[index]) ? [] : { value: values[index], unit })),
  );
  const hasRanges = columns.some(
    ({ role, index }) =>
      role === 'frequency' && lines.every(({ values }) => typeof values[index] === 'string'),
  );
  const isLimit = ({ value, unit }: (typeof cells)[number]): boolean =>
    typeof value === 'number' ? isFieldUnit(unit) && isFieldLimit(value, unit) : /f/.test(String(value));
  if (isTitled && cells.some(isLimit)) return true;
  return hasRanges && cells.length > 1 && cells.every(isLimit);
}

export const givesFields = (table: Table): boolean =>
  hasRole(withPositions(table), 'field', 'magneticField') && !listsLimits(table);
