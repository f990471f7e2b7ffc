/** A sheet's threaded comments and notes. */
import { gatherComments } from '../../formats/comments';
import { type Area, contains, cornerOf, parseArea, type Position, WHOLE_SHEET } from '../../sheet/address';
import type { Comment } from '../../sheet/sheet';
import { batchesOf } from './batch';

/** Threaded comments are older than the set that the pane needs. Notes are newer, and are read only where they can be. */
export const NOTES_API_VERSION = '1.18';
const ITEMS_PER_SYNC = 500;

interface Placed<Item> {
  readonly item: Item;
  readonly position: Position;
}

async function locate<Item extends Excel.Comment | Excel.Note>(
  context: Excel.RequestContext,
  items: readonly Item[],
): Promise<Placed<Item>[]> {
  const located = items.map((item) => ({ item, cell: item.getLocation().load('address') }));
  await context.sync();
  return located.map(({ item, cell }) => ({
    item,
    position: cornerOf(parseArea(cell.address) ?? WHOLE_SHEET),
  }));
}

async function withReplies(
  context: Excel.RequestContext,
  threads: readonly Placed<Excel.Comment>[],
): Promise<Comment[]> {
  for (const { item } of threads) item.replies.load('items/content');
  await context.sync();
  return threads.flatMap(({ item, position }) =>
    [item, ...item.replies.items].map(({ content }) => ({ position, text: content })),
  );
}

async function inBatches<Item, Result>(
  items: readonly Item[],
  work: (batch: readonly Item[]) => Promise<Result[]>,
): Promise<Result[]> {
  const results: Result[][] = [];
  for (const batch of batchesOf(items, ITEMS_PER_SYNC)) results.push(await work(batch));
  return results.flat();
}

/** It syncs at least once, and only once where the sheet has no comments. */
export async function readComments(
  context: Excel.RequestContext,
  source: Excel.Worksheet,
  area: Area,
): Promise<Comment[]> {
  const threadList = source.comments.load('items/id, items/content');
  // On the web, loading the whole of a note fails, since it has no size or visibility there.
  const noteList = Office.context.requirements.isSetSupported('ExcelApi', NOTES_API_VERSION)
    ? source.notes.load('items/content, items/authorName')
    : undefined;
  await context.sync();

  const isInArea = ({ position }: Placed<unknown>): boolean => contains(area, position);
  const notes = await inBatches(noteList?.items ?? [], (batch) => locate(context, batch));
  const threads = await inBatches(threadList.items, (batch) => locate(context, batch));
  return gatherComments(
    notes
      .filter(isInArea)
      .map(({ item, position }) => ({ position, author: item.authorName, text: item.content })),
    await inBatches(threads.filter(isInArea), (batch) => withReplies(context, batch)),
  );
}
