/** One rule for misspelling. No word that lowers exposure is among these, since those count only when they are exact. */
const KEY_WORDS =
  'power gain antenna frequency distance separation density limit threshold tolerance margin diameter wavelength efficiency complies compliant'.split(
    ' ',
  );
/** A shorter word is one letter away from too many others. */
const SHORTEST_TO_DIFFER_BY_A_LETTER = 8;

/** Two letters have changed places; or in a long word, one is wrong, missing or extra. */
function isMisspelling(word: string, key: string): boolean {
  if (Math.abs(word.length - key.length) > 1 || word[0] !== key[0]) return false;
  let at = 0;
  while (at < key.length && word[at] === key[at]) at++;
  const goOnAlike = (inWord: number, inKey: number): boolean =>
    word.slice(at + inWord) === key.slice(at + inKey);
  if (word[at] === key[at + 1] && word[at + 1] === key[at] && goOnAlike(2, 2)) return true;
  // Another ending makes another word, as "compliance" is.
  const isInside = at < key.length - 1;
  if (!isInside || key.length < SHORTEST_TO_DIFFER_BY_A_LETTER) return false;
  return goOnAlike(1, 1) || goOnAlike(0, 1) || goOnAlike(1, 0);
}

/** Text in lower case, with its key words spelt right. */
export const respelt = (text: string): string =>
  text.replace(/[a-z]{4,}/g, (word) => KEY_WORDS.find((key) => isMisspelling(word, key)) ?? word);
