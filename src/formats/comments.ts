/** A sheet's notes and threaded comments, as their writers typed them. */
import { byPosition, cellName, type Position } from '../sheet/address';
import type { Comment } from '../sheet/sheet';

export interface Note extends Comment {
  readonly author?: string;
}

/** Excel saves each thread as a note too, under a notice in the user's language that always ends in this link. */
const MIRROR_NOTICE = /^\[[^\]\n]+\]\s[^]{0,500}?linkid=870924\s*/;
const ENGLISH_LABELS = /^(?:Comment|Reply):\n {4}/gm;
const ANY_LABELS = /^\p{L}+ ?[:：]\n {4}/gmu;

const tidied = (text: string): string => text.replace(/\r\n?/g, '\n').trim();
const isMirror = ({ author, text }: Note): boolean => author?.startsWith('tc=') || MIRROR_NOTICE.test(text);

function bodyOf({ author, text }: Note): string {
  if (MIRROR_NOTICE.test(text)) {
    const thread = text.replace(MIRROR_NOTICE, '');
    return thread.replace(thread.startsWith('Comment:') ? ENGLISH_LABELS : ANY_LABELS, '');
  }
  const [first = ''] = text.split('\n', 1);
  return author && first.trim() === `${author.trim()}:` ? text.slice(first.length) : text;
}

/** One comment for each cell, row by row. `threaded` has each reply as an entry of its own, in order. */
export function gatherComments(notes: readonly Note[], threaded: readonly Comment[] = []): Comment[] {
  const byCell = new Map<string, Comment>();
  const add = (position: Position, text: string): void => {
    const earlier = byCell.get(cellName(position));
    if (text) byCell.set(cellName(position), { position, text: earlier ? `${earlier.text}\n${text}` : text });
  };
  const withThreads = new Set(threaded.map(({ position }) => cellName(position)));
  for (const source of notes) {
    const note = { ...source, text: tidied(source.text) };
    if (!isMirror(note) || !withThreads.has(cellName(note.position))) add(note.position, bodyOf(note).trim());
  }
  for (const { position, text } of threaded) add(position, tidied(text));
  return [...byCell.values()].sort(byPosition);
}
