/** A net under the reader: what release 1.1.0 answered for every case and example, at 20 cm under the FCC. */
import { readFileSync } from 'node:fs';
import { cli } from '../support/cli';

const RELEASED = JSON.parse(readFileSync('test/cases/released/answers.json', 'utf8'));
/** Each answer that differs from the release's, with the reason that it is the right one. */
const CORRECTED = {};

function answerFor(file) {
  const { status, json } = cli(['report', file, '--distance', 20, '--json']);
  if (status === 2) return 'refused';
  const { result, standards } = json();
  return `${result} ${standards[0].ratio === null ? 'none' : Number(standards[0].ratio.toPrecision(4))}`;
}

it.each(Object.keys(RELEASED))('answers %s as it did', (file) =>
  expect(answerFor(file)).toBe(CORRECTED[file] ?? RELEASED[file]),
);
