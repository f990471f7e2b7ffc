import { InputError, lastOf, type NonEmpty } from '../../engine';
import { NAMESPACE } from '../../functions/declaration';
import { areaAt, offset, sameCell } from '../../sheet/address';
import { type Entry, type Progress, protectedSheet } from '../spreadsheet';
import { asTyped, batchesOf, findSheet, rangeOf } from './batch';

/** Keeps each request far below Excel's limit of 5 MB, even with long formulas. */
const CELLS_PER_WRITE = 500;
const OUR_CALL = new RegExp(`^(?:[^"]|"[^"]*")*\\b${NAMESPACE}\\.\\w+\\(`);

/** Cells that lie one under another go as one range, and no cell between two runs is touched. */
function runsOf(entries: readonly Entry[]): NonEmpty<Entry>[] {
  const runs: [Entry, ...Entry[]][] = [];
  for (const entry of entries) {
    const run = runs.at(-1);
    if (run && sameCell(offset(lastOf(run).position, 1, 0), entry.position)) run.push(entry);
    else runs.push([entry]);
  }
  return runs;
}

/** In a cell that is formatted as Text, a formula would stay text. */
async function dropTextFormats(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  entries: readonly Entry[],
): Promise<void> {
  const ranges = runsOf(entries.filter((entry) => 'formula' in entry)).map((run) =>
    rangeOfRun(sheet, run).load('numberFormat'),
  );
  if (ranges.length > 0) await context.sync();
  for (const range of ranges) {
    const formats = range.numberFormat as string[][];
    if (formats.flat().includes('@'))
      range.numberFormat = formats.map(([format]) => [format === '@' ? 'General' : format]);
  }
}

const rangeOfRun = (sheet: Excel.Worksheet, run: NonEmpty<Entry>): Excel.Range =>
  rangeOf(sheet, areaAt(run[0].position, run.length));

async function writeBatch(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  entries: readonly Entry[],
): Promise<void> {
  await dropTextFormats(context, sheet, entries);
  for (const run of runsOf(entries))
    rangeOfRun(sheet, run).formulas = run.map((entry) => [
      'formula' in entry ? `=${entry.formula}` : asTyped(entry.value),
    ]);
  await context.sync();
}

/** In some languages, Excel does not know a function that an add-in writes. So one call is tried first, and its cell put back if it fails. */
async function requireKnownCalls(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  entries: readonly Entry[],
): Promise<void> {
  const call = entries.find((entry) => 'formula' in entry && OUR_CALL.test(entry.formula));
  if (!call) return;
  const before = rangeOfRun(sheet, [call]).load('formulas, values');
  const after = rangeOfRun(sheet, [call]);
  await writeBatch(context, sheet, [call]);
  after.load('values');
  await context.sync();
  if (after.values[0]?.[0] !== '#NAME?') return;
  const [typed, shown] = [before.formulas[0]?.[0], before.values[0]?.[0]] as [string, string];
  after.formulas = [[typed === shown ? asTyped(shown) : typed]];
  await context.sync();
  throw new InputError(
    'Excel gave #NAME? for an RF formula that the pane wrote, so nothing was changed. Type =RF.DBM_TO_MW(20) in a cell. ' +
      'If that gives #NAME? too, reload the add-in. If it gives 100, this Excel does not take formulas from an add-in, as happens in Turkish: use the rf-exposure command to write them.',
  );
}

export async function writeEntries(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  entries: readonly Entry[],
  progress?: Progress,
): Promise<void> {
  await requireKnownCalls(context, sheet, entries);
  const byColumn = [...entries].sort(
    ({ position: a }, { position: b }) => a.column - b.column || a.row - b.row,
  );
  let written = 0;
  for (const batch of batchesOf(byColumn, CELLS_PER_WRITE)) {
    await writeBatch(context, sheet, batch);
    written += batch.length;
    progress?.(written / entries.length);
  }
}

export async function writeCells(
  context: Excel.RequestContext,
  name: string,
  entries: readonly Entry[],
  progress?: Progress,
): Promise<void> {
  const sheet = await findSheet(context, name);
  const { protection } = sheet;
  protection.load('protected');
  await context.sync();
  if (protection.protected) throw protectedSheet(name);
  await writeEntries(context, sheet, entries, progress);
}
