/** A lab's file, made ready for the sandbox. */
import { InputError } from '../../engine';
import { isXlsx, type OpenedFile } from '../../formats/open-file';
import { withItsLook } from '../../formats/xlsx/read-look';
import { withoutTables } from '../../sheet/formula/without-tables';
import { type Layout, layoutOf } from '../../sheet/layout';
import { type DefinedName, forEachCell, type Sheet } from '../../sheet/sheet';
import { isOurs } from './save-workbook';

/** More than this makes a browser spreadsheet crawl. */
const MAX_SANDBOX_CELLS = 500_000;

interface LaidOutBook {
  readonly sheets: readonly Sheet[];
  /** One for each sheet. */
  readonly layouts: readonly Layout[];
  /** Those of the layouts that have the look that we gave them. */
  readonly ours: readonly Layout[];
  /** Without Excel's own, such as print areas. */
  readonly names: readonly DefinedName[];
}

export function layOutBook(book: OpenedFile): LaidOutBook {
  const { sheets, names = [] } = withoutTables(book);
  let cells = 0;
  for (const sheet of sheets) forEachCell(sheet, () => cells++);
  if (cells > MAX_SANDBOX_CELLS)
    throw new InputError(
      `it has ${cells} cells, and the sandbox opens at most ${MAX_SANDBOX_CELLS}. Use the rf-exposure command.`,
    );
  if (sheets.length === 0) throw new InputError('it has no worksheet.');
  const ours = sheets.flatMap((sheet) => (isXlsx(book) && isOurs(sheet) ? withItsLook(sheet, book) : []));
  return {
    sheets,
    layouts: sheets.map((sheet) => ours.find(({ name }) => name === sheet.name) ?? layoutOf(sheet)),
    ours,
    names: names.filter(({ name }) => !name.startsWith('_xlnm.')),
  };
}
