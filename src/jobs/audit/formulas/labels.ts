/** What a sheet says that a cell holds: by its format, the unit beside it, the label before it or the header over it. */
import { isUnused } from '../../../input/cell';
import { type Header, readHeader } from '../../../input/header';
import { isFigure, isUnitLabel } from '../../../input/header-row';
import { findUnit, type Unit } from '../../../input/unit';
import { isKindOfFigure, nameOfRole, type Role } from '../../../input/vocabulary/kinds';
import { wordsInFormat } from '../../../reading/lab-cells';
import { contains, cornerOf, type Position } from '../../../sheet/address';
import { cellAt, type Sheet } from '../../../sheet/sheet';

export interface Label {
  /** Completes "C2 …", as in 'is under "Power (mW)"'. */
  readonly says: string;
  readonly role?: Role;
  readonly unit?: Unit;
  /** The row of its header, if it has one. */
  readonly row?: number;
}

interface Heading {
  readonly header: Header;
  readonly row: number;
  /** A blank row lies between it and the cell, which may then belong to something else. */
  readonly isApart: boolean;
}

/** Words, as against a figure, a blank or a dash. A merged header stands over each of its columns. */
function wordsAt(sheet: Sheet, position: Position): string | undefined {
  const merge = cellAt(sheet, position)?.value
    ? undefined
    : sheet.merges.find((area) => contains(area, position));
  const value = cellAt(sheet, merge ? cornerOf(merge) : position)?.value;
  return typeof value === 'string' && !isUnused(value) && !isFigure(value) ? value : undefined;
}

const isOfFigure = ({ role }: Header): boolean => isKindOfFigure(role) && role !== 'verdict';
const saysAnything = (header: Header | undefined): header is Header =>
  header !== undefined && (header.unit !== undefined || isOfFigure(header));

/** With the line above it, if it is only a unit or a part such as "Ant 1". */
function headerAt(sheet: Sheet, { row, column }: Position, words: string): Header {
  const own = readHeader(words);
  const upper = wordsAt(sheet, { row: row - 1, column });
  const isPart = isUnitLabel(words) || !own.unit;
  const joined = upper !== undefined && isPart ? readHeader(`${upper} ${words}`) : undefined;
  const isWhole = saysAnything(joined) && !joined.unitProblem && (!own.unit || joined.unit === own.unit);
  return isWhole && (isUnitLabel(words) || !isOfFigure(own)) ? joined : own;
}

/** A table may have a column for each radio, so the label can stand some figures away. */
function labelBefore(
  sheet: Sheet,
  { row, column }: Position,
  isHeaded: boolean,
): { header: Header; isNext: boolean } | undefined {
  let left = column - 1;
  while (!isHeaded && left > 0 && isFigure(cellAt(sheet, { row, column: left })?.value)) left--;
  const [words, before] = [left, left - 1].map((at) => wordsAt(sheet, { row, column: at }));
  // At the corner of a grid, it heads the column under it.
  if (words === undefined || isFigure(cellAt(sheet, { row: row + 1, column: left })?.value)) return undefined;
  const text = isUnitLabel(words) && before ? `${before} (${words.replace(/[()[\]]/g, '')})` : words;
  return { header: readHeader(text), isNext: left === column - 1 };
}

/** "Distance" or "Power (mW)" labels the figure beside it, where "High power" or "5 W" names a row of a table. */
const isNoMode = ({ text, name, role, unit }: Header): boolean =>
  unit ? !/\d/.test(text) : name === nameOfRole(role).toLowerCase();

function unitAfter(sheet: Sheet, position: Position): Unit | undefined {
  const words = wordsAt(sheet, { ...position, column: position.column + 1 });
  const format = cellAt(sheet, position)?.numberFormat;
  const own = format ? findUnit(wordsInFormat(format).trim()) : undefined;
  return own ?? (isUnitLabel(words) ? findUnit(words.replace(/[[\]]/g, '')) : undefined);
}

export class Labels {
  /** By sheet and column, the heading of each row, so that a long column is walked once. */
  private readonly headings = new Map<string, (Heading | undefined)[]>();
  private readonly known = new Map<string, Label | undefined>();

  private headingOf(sheet: Sheet, { row, column }: Position): Heading | undefined {
    const key = `${column} ${sheet.name}`;
    const known = this.headings.get(key) ?? [undefined];
    this.headings.set(key, known);
    for (let above = known.length - 1; above < Math.min(row, sheet.rows.length); above++) {
      const words = wordsAt(sheet, { row: above, column });
      const last = known[above];
      const header = words === undefined ? undefined : headerAt(sheet, { row: above, column }, words);
      const isBlankRow = !sheet.rows[above]?.some(Boolean);
      // A word among the figures, such as "TBD", does not end the column.
      if (header && (saysAnything(header) || !last || last.isApart))
        known.push({ header, row: above, isApart: false });
      else known.push(last && isBlankRow ? { ...last, isApart: true } : last);
    }
    return known[row];
  }

  of(sheet: Sheet, position: Position): Label | undefined {
    const key = `${position.row} ${position.column} ${sheet.name}`;
    if (!this.known.has(key)) this.known.set(key, this.find(sheet, position));
    return this.known.get(key);
  }

  private find(sheet: Sheet, position: Position): Label | undefined {
    const heading = this.headingOf(sheet, position);
    const isHeaded = saysAnything(heading?.header) && !heading.isApart;
    const { header: before, isNext = false } = labelBefore(sheet, position, isHeaded) ?? {};
    const namesQuantity = saysAnything(before) && isNoMode(before);
    const isOwnLine = namesQuantity && isNext && heading?.row !== position.row - 1;
    const isNear = namesQuantity || (isNext && saysAnything(before));
    const isOwnLabel = isOwnLine || (!isHeaded && isNear);
    const header = isOwnLabel ? before : heading?.header;
    const unit = unitAfter(sheet, position);
    const role = header && isOfFigure(header) ? header.role : undefined;
    const row = isOwnLabel ? undefined : heading?.row;
    if (unit) return { says: `is marked ${unit.symbol}`, role, unit, row };
    if (!saysAnything(header)) return undefined;
    return {
      says: `is ${isOwnLabel ? 'beside' : 'under'} "${header.text}"`,
      role,
      unit: header.unitProblem ? undefined : header.unit,
      row,
    };
  }
}
