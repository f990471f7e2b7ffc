/** Excel's events. */
import type { Change, StopWatching } from '../spreadsheet';
import { inExcel } from './batch';
import { knownMerges, noteChange } from './merges';

const listeners = new Set<(change: Change) => void>();
let hasLastingHandlers = false;

const tell = (change: Change) => async (): Promise<void> => listeners.forEach((listener) => listener(change));

export async function watch(listener: (change: Change) => void): Promise<StopWatching> {
  const handlers = await inExcel(async (context) => {
    const { worksheets } = context.workbook;
    if (!hasLastingHandlers) {
      // Removing these is flagged as a write, so they stay, and with no listener they ask Excel for nothing.
      worksheets.onCalculated.add(tell('cells'));
      worksheets.onFormatChanged.add(tell('cells'));
      worksheets.onRowHiddenChanged.add(tell('cells'));
      worksheets.onActivated.add(tell('view'));
    }
    const added = [
      worksheets.onChanged.add(async (event) => {
        noteChange(event);
        listener('cells');
      }),
      worksheets.onRowSorted.add(async () => listener('cells')),
      worksheets.onDeleted.add(async () => listener('view')),
    ] as const;
    await context.sync();
    return added;
  }, 'after any edit');
  hasLastingHandlers = true;
  listeners.add(listener);
  // Nothing has told us of edits until now.
  knownMerges.clear();

  return () => {
    listeners.delete(listener);
    // A handler can be removed only through the context that added it.
    return Excel.run({ previousObjects: handlers[0].context, delayForCellEdit: true }, async (context) => {
      for (const handler of handlers) handler.remove();
      await context.sync();
    });
  };
}
