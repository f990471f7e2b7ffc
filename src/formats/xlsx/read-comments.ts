/** The parts that hold a worksheet's notes and threaded comments. */
import { cornerOf, parseArea, type Position } from '../../sheet/address';
import type { cellBudget, Comment } from '../../sheet/sheet';
import { gatherComments, type Note } from '../comments';
import { damaged } from '../damaged';
import type { Package, Relationship } from './package';
import { storedTextOf } from './read-styles';
import { child, type Element, unescapeText } from './xml';

type Spend = ReturnType<typeof cellBudget>;

/** Tools that strip comments from a file may leave the link to them. */
export const pathsOf = (pack: Package, links: readonly Relationship[], wanted: string): string[] => [
  ...new Set(links.flatMap(({ kind, path }) => (kind === wanted && pack.has(path) ? path : []))),
];

function positionOf({ attributes }: Element, path: string): Position {
  const area = parseArea(attributes.ref ?? '');
  if (!area) throw damaged(`a comment in ${path} has no cell`);
  return cornerOf(area);
}

function readNotes(pack: Package, path: string, spend: Spend): Note[] {
  const authors: string[] = [];
  const notes: Note[] = [];
  pack.xml(path, (element) => {
    if (element.name === 'author') authors.push(unescapeText(element.text));
    else if (element.name === 'comment') {
      const content = child(element, 'text');
      const stored = content ? storedTextOf(content) : '';
      notes.push({
        position: positionOf(element, path),
        author: authors[Number(element.attributes.authorId)],
        text: typeof stored === 'string' ? stored : stored.map(({ text }) => text).join(''),
      });
    } else return false;
    spend(1, 0);
    return true;
  });
  return notes;
}

export function readThreads(pack: Package, links: readonly Relationship[], spend: Spend): Comment[] {
  const entries: Comment[] = [];
  for (const path of pathsOf(pack, links, 'threadedcomment')) {
    pack.xml(path, (element) => {
      if (element.name !== 'threadedComment') return false;
      spend(1, 0);
      entries.push({
        position: positionOf(element, path),
        text: unescapeText(child(element, 'text')?.text ?? ''),
      });
      return true;
    });
  }
  return entries;
}

/** `links` are the worksheet's relationships. */
export const readComments = (pack: Package, links: readonly Relationship[], spend: Spend): Comment[] =>
  gatherComments(
    pathsOf(pack, links, 'comments').flatMap((path) => readNotes(pack, path, spend)),
    readThreads(pack, links, spend),
  );
