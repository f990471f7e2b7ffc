/** The comments on a cell of an OpenDocument spreadsheet. */
import type { Position } from '../../sheet/address';
import type { Note } from '../comments';
import { child, contentOf, descendants, type Element } from '../xlsx/xml';

/** A run of spaces is stored as its length, which could be any. */
const MAX_SPACES = 8;

function textOf(part: Element | string): string {
  if (typeof part === 'string') return part;
  if (part.name === 'line-break') return '\n';
  if (part.name === 'tab') return '\t';
  if (part.name === 's') return ' '.padEnd(Math.min(Number(part.attributes['text:c']), MAX_SPACES));
  return contentOf(part).map(textOf).join('');
}

export const notesOn = (cell: Element, position: Position): Note[] =>
  descendants(cell, 'annotation').map((note) => ({
    position,
    author: child(note, 'creator')?.text,
    text: descendants(note, 'p').map(textOf).join('\n'),
  }));
