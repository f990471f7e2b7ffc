/** How the pane's messages are put together. */

/** Those that there are, one after another. */
export const joinSentences = (...sentences: (string | false | undefined)[]): string =>
  sentences.filter(Boolean).join(' ');
