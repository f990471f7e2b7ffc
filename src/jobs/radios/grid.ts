/** A sheet as the reader of radio tables takes it: the values that a person sees, with the answers that were given apart from it. */
import { InputError } from '../../engine';
import { type CellValue, isBlank, quote } from '../../input/cell';
import { type Grid, type Item, nameOf, type Spot } from '../../input/grid/grid';
import { readHeader } from '../../input/header';
import { isWords } from '../../input/header-row';
import { findUnit } from '../../input/unit';
import { withAnswer } from '../../input/vocabulary/answers';
import { byMergedCell, labValue, wordsInFormat } from '../../reading/lab-cells';
import { cornerOf, sameCell } from '../../sheet/address';
import { type Cell, cellAt, copyOf, setCell, type Sheet } from '../../sheet/sheet';

/** A meaning for the words in a cell or its comment, as --read gives it. */
export interface GivenAnswer {
  readonly spot: Spot;
  readonly meaning: string;
}

/** A number format may show a unit, as 0.0" W" and 0% do. */
function shownValue(cell: Cell | undefined): CellValue {
  const value = labValue(cell);
  if (typeof value !== 'number' || !cell?.numberFormat) return value;
  const words = wordsInFormat(cell.numberFormat).trim();
  if (words) return findUnit(words) ? `${value} ${words}` : value;
  return cell.numberFormat.includes('%') && value !== 0 ? `${Number((100 * value).toPrecision(12))}%` : value;
}

/** A format may be left over from other figures, so neither it nor a header in another unit is trusted. */
function shownRows({ rows }: Sheet): CellValue[][] {
  let headers: string[] = [];
  let lastRow = -1;
  return rows.map((cells, row) => {
    if (row > lastRow + 1 || !cells.some(Boolean)) headers = [];
    lastRow = row;
    return Array.from(cells, (cell, column) => {
      const shown = shownValue(cell);
      if (typeof cell?.value === 'string' && isWords(cell.value)) headers[column] = cell.value;
      if (typeof shown !== 'string' || typeof cell?.value !== 'number' || !headers[column]) return shown;
      const own = findUnit(wordsInFormat(cell.numberFormat).trim());
      const { unit } = readHeader(headers[column]);
      if (!own || !unit || own === unit || own.dimension !== unit.dimension) return shown;
      const message = `its number format shows ${own.symbol}, under a header in ${unit.symbol}. Change one, or type the unit in the cell.`;
      return { error: '#VALUE!', message };
    });
  });
}

export function gridOf(sheet: Sheet): Grid {
  const homes = byMergedCell(sheet, (area): Spot => ({ sheet: sheet.name, ...cornerOf(area) }));
  return {
    sheet: sheet.name,
    rows: shownRows(sheet),
    homeOf: homes.size > 0 ? (row, column) => homes.get(row)?.get(column) : undefined,
  };
}

export const commentsOn = ({ name, comments = [] }: Sheet): Item[][] =>
  comments.map(({ position, text }) => [{ sheet: name, ...position, isComment: true, value: text }]);

function withOneAnswer(sheet: Sheet, { spot, meaning }: GivenAnswer): Sheet {
  if (spot.isComment) {
    const { comments = [] } = sheet;
    const comment = comments.find(({ position }) => sameCell(position, spot));
    if (!comment) throw new InputError(`${nameOf(spot)}: that cell has no comment.`);
    const answered = { ...comment, text: withAnswer(comment.text, meaning) };
    return { ...sheet, comments: comments.map((other) => (other === comment ? answered : other)) };
  }
  const { value = null } = cellAt(sheet, spot) ?? {};
  // A column with no header is answered in the blank cell over it, and a figure with no label on itself.
  const isOverFigure = isBlank(value) && cellAt(sheet, { ...spot, row: spot.row + 1 });
  const isAlone =
    !isBlank(value) &&
    !sheet.rows[spot.row]?.some((cell) => isWords(cell?.value)) &&
    !cellAt(sheet, { ...spot, row: spot.row - 1 });
  const hasLetters = typeof value === 'string' && !isBlank(value) && /\p{L}/u.test(value);
  if (!isOverFigure && !isAlone && !hasLetters)
    throw new InputError(
      `${nameOf(spot)} ${isBlank(value) ? 'is empty' : `holds ${quote(value)}`}. An answer goes on a header, a label or a sentence.`,
    );
  const copy = copyOf(sheet);
  setCell(copy, spot, { value: withAnswer(String(value ?? ''), meaning) });
  return copy;
}

/** The sheet as it would be with each answer typed into it. */
export const withAnswers = (sheet: Sheet, answers: readonly GivenAnswer[]): Sheet =>
  answers.filter(({ spot }) => spot.sheet === sheet.name).reduce(withOneAnswer, sheet);
