/** Invented radio tables with known sums, read as the command reads a sheet and as a function reads a range. */
import { readDelimited } from '../../../src/formats/text/read-delimited';
import { exposureOf } from '../../../src/functions/exposure/answer';
import { readChoice, STANDARD } from '../../../src/input/choices';
import { orUnanswered, Unanswered } from '../../../src/input/grid/unanswered';
import { SEPARATION } from '../../../src/input/quantities';
import { readQuantity } from '../../../src/input/read-quantity';
import { radiosOn } from '../../../src/jobs/radios';
import { extentOf, valuesIn } from '../../../src/sheet/sheet';
import cases from '../../cases/radio-tables.json';
import { exposure } from '../../support/device';

const isCleared = (result) => result === 'PASS' || result === 'EXEMPT';

const READ = Object.entries<any>(cases).map(
  ([name, { csv, distance, standard = 'FCC', population = 'general', ...rest }]) => {
    const sheet = readDelimited(csv, 'S');
    const rules = { standard: readChoice(standard, STANDARD), population };
    const answer = orUnanswered(() =>
      exposureOf(radiosOn([sheet]), { rules, distanceCm: readQuantity(distance, SEPARATION) }),
    );
    const isMissing = answer instanceof Unanswered;
    return {
      name,
      kind: rest.class,
      isRight: !isMissing && Math.abs(answer.clearance.worst.sum / rest.ratio - 1) <= 0.02,
      isAsked: isMissing || answer.questions.length > 0,
      isCleared: !isMissing && isCleared(answer.result),
      isClearedAsRange: isCleared(
        exposure(valuesIn(sheet, extentOf(sheet)), distance, { standard, population }).result,
      ),
    };
  },
);
const [HARD, PLAIN] = ['hard', 'plain'].map((wanted) => READ.filter(({ kind }) => kind === wanted));
const namesOf = (some, test) => some.filter(test).map(({ name }) => name);
const shareOf = (some, test) => some.filter(test).length / some.length;

it('clears no device that fails', () =>
  expect(namesOf(HARD, (one) => one.isCleared || one.isClearedAsRange)).toEqual([]));

it('gives each of those its right sum, or asks', () =>
  expect(namesOf(HARD, ({ isRight, isAsked }) => !isRight && !isAsked)).toEqual([]));

it('gives more than half of them the right sum with no question', () =>
  expect(shareOf(HARD, ({ isRight, isAsked }) => isRight && !isAsked)).toBeGreaterThan(0.5));

it('clears every plain table with its right sum, and asks nothing', () =>
  expect(namesOf(PLAIN, (one) => !one.isRight || !one.isCleared || one.isAsked)).toEqual([]));

it('clears nine plain tables in ten as ranges', () =>
  expect(shareOf(PLAIN, ({ isClearedAsRange }) => isClearedAsRange)).toBeGreaterThanOrEqual(0.9));
