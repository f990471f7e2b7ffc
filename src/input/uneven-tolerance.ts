/** Only the top of a tolerance adds to exposure, so "+1/-2 dB", "-2/+1 dB" and "20 dBm +1 dB" are all read as "±1 dB". */
const SIZE = String.raw`(\d+(?:[.,]\d+)?)`;
const UNIT = '( ?dB| ?%)?';
/** "+3/-1 dBi" is two gains. */
const END = String.raw`(?![.,]?\d|[a-z]| dB| m?W\b)`;

const TOP_FIRST = new RegExp(String.raw`\+ ?${SIZE}${UNIT} ?/ ?- ?${SIZE}${UNIT}${END}`, 'gi');
const TOP_LAST = new RegExp(String.raw`(^|[^\w)])- ?${SIZE}${UNIT} ?/ ?\+ ?${SIZE}${UNIT}${END}`, 'gi');
/** With an equals sign after it, it is a sum. */
const TOP_ALONE = /(\d ?(?:dBm|m?W) \(?)\+(?=[\d.,]+ ?dB\b(?!.{0,200}=))/g;

/** `text` is tidied. */
export const withEvenTolerances = (text: string): string =>
  text.includes('+')
    ? text
        .replace(TOP_FIRST, (_, top, unit, _bottom, otherUnit = '') => `±${top}${unit ?? otherUnit}`)
        .replace(
          TOP_LAST,
          (_, lead, _bottom, otherUnit = '', top, unit) => `${lead}±${top}${unit ?? otherUnit}`,
        )
        .replace(TOP_ALONE, '$1±')
    : text;
