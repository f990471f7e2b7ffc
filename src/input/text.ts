const IS_TIDY = /^[\w.,-]+( [\w.,-]+){0,20}$/;

/** Folds the many ways to type a character into one: ㎒, ², full-width digits, dashes, odd spaces, µ. */
export const tidy = (text: string): string => (IS_TIDY.test(text) ? text : fold(text));

const fold = (text: string): string =>
  text
    // Folding alone would turn 10² into 102, 20① into 201, and two lines of digits into one number.
    .replace(/\p{Nd}[.,]?(?=[⁺⁻\p{No}])|\p{No}(?=\p{Nd})/gu, '$&^')
    .replace(/(\d) ?[\r\n]+ ?(?=\d{3}\b)/g, '$1; ')
    .normalize('NFKC')
    .replace(/[\u200b-\u200f\u00ad\ufeff]/g, '')
    .replace(/[\u2010-\u2015\u2212]/g, '-')
    .replace(/[μµ]/g, 'u')
    .replace(/\+\s?\/?\s?-/g, '±')
    .replace(/\s+/g, ' ')
    .trim();

/** What is left of a name when case, spacing and punctuation do not count. */
export const nameKey = (text: string): string =>
  tidy(text)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
