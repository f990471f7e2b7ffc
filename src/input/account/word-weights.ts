/** What the words of a text may say of how much is sent, whether it stands in a table or beside one. */
import { isInUnknownLanguage, says, wordsBeyond, wordsIn } from '../vocabulary/words';
import { harmless, type Open, times, type Weight, WEIGHTS } from './weights';

/** Whether all of a text's words are ones that say nothing of how much is sent. */
export const isPlain = (words: string): boolean =>
  !says(words, 'more', 'each') &&
  wordsBeyond(
    words,
    'plain',
    'power',
    'gain',
    'antenna',
    'eirp',
    'erp',
    'frequency',
    'numbering',
    'modulation',
    'density',
    'distance',
    'limit',
    'average',
    'total',
    'loss',
    'duty',
    'tolerance',
    'technologies',
  ).every((word) => word.length < 2);

export const SAYS_MORE: Open = {
  asks: 'does it mean more power or gain than the table gives?',
  answers: ['unused'],
  how: 'If so, put that in the table. If not, put [unused] after it.',
  worst: times(WEIGHTS.words),
};

/** The weight of a text's words, whatever figures it has. */
export function wordsWeight(text: string, hasFigures: boolean, isMarked = false): Weight {
  const words = wordsIn(text);
  const onTopic = text
    .split(/[,;，。]|\. | - /)
    .map(wordsIn)
    .filter(
      (clause) =>
        says(clause, 'power', 'gain', 'eirp', 'erp', 'antenna', 'chain', 'amplifier') &&
        (says(clause, 'more') || !says(clause, 'other', 'otherLevel')),
    );
  const isOddFootnote = isMarked && onTopic.length === 0 && !isPlain(words);
  const isUnplaced = isOddFootnote || !onTopic.every(isPlain) || isInUnknownLanguage(words);
  const isInDoubt = (onTopic.length > 0 && says(words, 'more', 'each')) || (!hasFigures && isUnplaced);
  // "Per MHz" may be many times more.
  if (isInDoubt && says(words, 'each') && /[km]hz/.test(words) && !/psd|spectral/.test(words))
    return { ...SAYS_MORE, worst: times(WEIGHTS.widestMhz) };
  return isInDoubt ? SAYS_MORE : harmless('text');
}
