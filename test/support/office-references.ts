/** What Excel does to the references to a sheet when it is renamed or deleted, or when rows are inserted in it or deleted. */
import { forEachCell, setCell } from '../../src/sheet/sheet';

const REFERENCE = /(?:'((?:[^']|'')+)'|(\w+))!(\$?[A-Z]+)(?:\$?(\d+))?(?::(\$?[A-Z]+)(?:\$?(\d+))?)?/g;

/** The first and last rows of a range, from 1. None if they have all been deleted. */
function shifted(top, bottom, { row = 0, count = 0 }) {
  const moved = (number, ifDeleted) =>
    number <= row ? number : number > row - count ? number + count : ifDeleted;
  const ends = [moved(top, row + 1), moved(bottom, row)];
  return ends[0] <= ends[1] ? ends : undefined;
}

export function changeReferences(worksheets, name, change) {
  const rewritten = (whole, quoted, bare, left, top, right, bottom) => {
    if ((quoted?.replaceAll("''", "'") ?? bare) !== name) return whole;
    const rows = top
      ? shifted(Number(top), Number(bottom ?? top), change)?.map((number) => `$${number}`)
      : ['', ''];
    if (change.isDeleted || !rows) return '#REF!';
    return `'${(change.name ?? name).replaceAll("'", "''")}'!${left}${rows[0]}${right ? `:${right}${rows[1]}` : ''}`;
  };
  for (const { sheet } of worksheets)
    forEachCell(sheet, (cell, position) => {
      if (cell.formula?.includes('!'))
        setCell(sheet, position, { ...cell, formula: cell.formula.replace(REFERENCE, rewritten) });
    });
}
