/** The devices of public reports, against ratios that were worked out apart from the reader. */
import { readFileSync } from 'node:fs';
import { readDelimited } from '../../../src/formats/text/read-delimited';
import { assessTable } from '../../../src/functions/exposure/questions';
import { readChoice, STANDARD } from '../../../src/input/choices';
import { radiosOn } from '../../../src/jobs/radios';
import labels from '../../cases/reports/labels.json';

const DEVICES = Object.fromEntries(
  Object.entries<any>(labels).flatMap(([name, { assess }]) => (assess ? [[name, assess]] : [])),
);
const WITH_NO_FREQUENCY = ['ap-examples-two-distances.csv', 'density-estimate-form.csv'];
/** One adds no radios, where we add all three. The other takes a duty that its results do not prove. */
const READ_HIGHER = ['eu-lte-lora-field.csv', 'ham-worked-distance.csv'];

function assessed(name) {
  const { distance, standard } = DEVICES[name];
  const radios = radiosOn([readDelimited(readFileSync(`test/cases/reports/${name}`, 'utf8'), 'S')]);
  const { assessment, questions } = assessTable(radios, distance, {
    standard: readChoice(standard, STANDARD),
    population: 'general',
  });
  return { share: assessment.ratio / DEVICES[name].ratio, questions };
}

it.each(Object.keys(DEVICES).filter((name) => ![...WITH_NO_FREQUENCY, ...READ_HIGHER].includes(name)))(
  'assesses %s right',
  (name) => expect(assessed(name).share).toBeCloseTo(1, 2),
);

it.each(READ_HIGHER)('assesses %s no lower than it is, and asks', (name) => {
  const { share, questions } = assessed(name);
  expect([share > 1, questions.length > 0]).toEqual([true, true]);
});

it.each(WITH_NO_FREQUENCY)('says that %s needs a frequency', (name) =>
  expect(() => assessed(name)).toThrow(/no frequency/i),
);
