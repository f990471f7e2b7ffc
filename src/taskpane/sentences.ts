/** How the pane's messages are put together. */

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** Those that there are, one after another. */
export const joinSentences = (...sentences: (string | false | undefined)[]): string =>
  sentences.filter(Boolean).join(' ');
