/** What is typed for `together`, to the names in each combination. */
import { InputError } from '../../engine';
import { isBlank, isError, isZero, type Matrix, quote, unreadable } from '../cell';

/** The names in each combination. */
export type Together = readonly (readonly string[])[];

const MAX_TOGETHER_LENGTH = 20_000;
/** Each different name is looked for in every row, and each use of one is searched. */
export const MAX_TOGETHER_NAMES = 100;
const MAX_TOGETHER_USES = 500;

export const OR = /\/|\sor\s/i;
const PLUS = /[+＋&]|\sand\s/i;

export const eitherWay = (mark: string, text: string): InputError =>
  new InputError(
    `a ${mark} in ${quote(text)} could mean either. Put "+" between radios that transmit together, and ";" between combinations.`,
  );

function combinationsIn(text: string): string[] {
  return text.split(/[;\n]/).flatMap((line) => {
    const pieces = line.split(',').filter((piece) => piece.trim());
    if (pieces.length < 2 || pieces.every((piece) => PLUS.test(piece))) return pieces;
    throw eitherWay('comma', line);
  });
}

/** Text, or a range with a combination in each cell. A row of single names is one combination. Undefined if all is blank. */
export function readTogether(cells: Matrix): Together | undefined {
  let length = 0;
  const texts = cells.flatMap((line) => {
    const filled = line
      .filter((cell) => !isBlank(cell) && !isZero(cell))
      .map((cell) => {
        if (isError(cell)) throw unreadable(cell);
        length += String(cell).length + 1;
        if (length > MAX_TOGETHER_LENGTH)
          throw new InputError(`it is longer than ${MAX_TOGETHER_LENGTH} characters.`);
        return String(cell);
      });
    return filled.some((text) => PLUS.test(text)) ? filled : filled.join('+');
  });
  const together = texts
    .flatMap(combinationsIn)
    .map((text) =>
      text
        .split(PLUS)
        .map((name) => name.trim())
        .filter(Boolean),
    )
    .filter((names) => names.length > 0);
  const names = together.flat().flatMap((name) => name.split(OR));
  if (new Set(names).size > MAX_TOGETHER_NAMES || names.length > MAX_TOGETHER_USES)
    throw new InputError(
      `it has too many names. The most is ${MAX_TOGETHER_NAMES} different ones, and ${MAX_TOGETHER_USES} in all.`,
    );
  return together.length > 0 ? together : undefined;
}
