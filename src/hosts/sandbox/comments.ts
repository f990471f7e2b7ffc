/**
 * A file's comments, which the grid does not show. Each is kept with its row, and names a mark that is kept with its
 * column, so Univer moves, deletes and restores them with those. Clearing a cell would lose what was kept with the cell.
 */
import type { IWorksheetData } from '@univerjs/core';
import { type Area, contains } from '../../sheet/address';
import type { Comment } from '../../sheet/sheet';

type Lines = Pick<IWorksheetData, 'rowData' | 'columnData'>;

interface Kept {
  /** The column that it had in the file. */
  readonly mark: number;
  readonly text: string;
}

export function keepComments({ rowData, columnData }: Lines, comments: readonly Comment[] = []): void {
  for (const { position, text } of comments) {
    const kept: Kept[] = ((rowData[position.row] ??= {}).custom ??= { comments: [] }).comments;
    kept.push({ mark: position.column, text });
    (columnData[position.column] ??= {}).custom = { mark: position.column };
  }
}

export function keptComments({ rowData, columnData }: Lines, area: Area): Comment[] {
  const columns = new Map(
    Object.entries(columnData).map(([index, line]) => [line?.custom?.mark, Number(index)]),
  );
  return Object.entries(rowData).flatMap(([row, line]) => {
    const kept: readonly Kept[] = line?.custom?.comments ?? [];
    return kept
      .flatMap(({ mark, text }) => {
        const column = columns.get(mark);
        // Its column may have been deleted.
        return column === undefined ? [] : { position: { row: Number(row), column }, text };
      })
      .filter(({ position }) => contains(area, position))
      .sort((a, b) => a.position.column - b.position.column);
  });
}
