/** Custom functions finish after the edit that called them. Until then a cell holds an error, or its old result. */
import { InputError } from '../../engine';
import { isError } from '../../input/cell';
import { areaAt, cellName, type Position } from '../../sheet/address';
import { forEachCell, isComputed, type Sheet } from '../../sheet/sheet';
import type { ReadSheet } from '../spreadsheet';
import { rangeOf } from './batch';

const PENDING = ['#BUSY!', '#GETTING_DATA'];
const POLL_MS = 200;
export const MAX_WAIT_MS = 60_000;
/** Excel can say "Pending" for ever with nothing left to do. */
const MAX_PENDING_MS = 3000;

/** Set once it has, so that only the first reading waits for it. */
let isStuckPending = false;

const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, POLL_MS));

const neverEnds = (what: string): InputError =>
  new InputError(
    `Excel is still calculating ${what} after a minute. If it stays so, reload the add-in: save the workbook, close Excel (or reload its page) and open it again.`,
  );

function lastPending(sheet: Sheet): Position | undefined {
  let last: Position | undefined;
  forEachCell(sheet, ({ value }, position) => {
    if (isError(value) && PENDING.includes(value.error)) last = position;
  });
  return last;
}

async function isPending(context: Excel.RequestContext, cell: Excel.Range): Promise<boolean> {
  cell.load('values');
  await context.sync();
  return PENDING.includes(String(cell.values[0]?.[0]));
}

async function loadState(context: Excel.RequestContext, application: Excel.Application): Promise<void> {
  application.load('calculationState');
  await context.sync();
}

/** Returns once Excel is done, or has only been "Pending" for too long. */
async function untilDone(context: Excel.RequestContext, name: string, deadline: number): Promise<void> {
  const { application } = context.workbook;
  const pendingUntil = Date.now() + MAX_PENDING_MS;
  while (application.calculationState !== 'Done') {
    const isWaiting = application.calculationState === 'Pending';
    if (isWaiting && application.calculationMode === 'Manual')
      throw new InputError(
        `Calculation is set to Manual, so "${name}" may show old results. Press F9, and try again.`,
      );
    if (isWaiting && Date.now() > pendingUntil) return void (isStuckPending = true);
    if (Date.now() > deadline) throw neverEnds(`"${name}"`);
    await pause();
    await loadState(context, application);
  }
}

/** Reads again until no cell is waiting for a function. Between reads, only Excel's state or one waiting cell is asked for. */
export async function onceCalculated(
  context: Excel.RequestContext,
  source: Excel.Worksheet,
  read: () => Promise<Sheet>,
): Promise<ReadSheet> {
  const { application } = context.workbook;
  const deadline = Date.now() + MAX_WAIT_MS;
  for (;;) {
    // It goes with the reading's first request.
    application.load('calculationState, calculationMode');
    const sheet = await read();
    const position = lastPending(sheet);
    const state = application.calculationState;
    if (state === 'Done') isStuckPending = false;
    if (position) {
      do {
        if (Date.now() > deadline)
          throw neverEnds(`${cellName(position)} of "${sheet.name}", which shows #BUSY!,`);
        await pause();
      } while (await isPending(context, rangeOf(source, areaAt(position))));
    } else if (state === 'Done' || !sheet.rows.some((cells) => cells.some(isComputed))) return sheet;
    else if (state === 'Pending' && isStuckPending && application.calculationMode !== 'Manual')
      return { ...sheet, mayBeStale: true };
    else await untilDone(context, sheet.name, deadline);
  }
}
