/** A net under the reader: what release 1.1.0 answered for every case and example, at 20 cm under the FCC. */
import { readFileSync } from 'node:fs';
import { cli } from '../support/cli';

const RELEASED = JSON.parse(readFileSync('test/cases/released/answers.json', 'utf8'));
/** Each answer that differs from the release's, with the reason that it is the right one. */
const CORRECTED = {
  // The channels and modes of one Wi-Fi radio were added up.
  'test/cases/files/formatted.ods': 'PASS 0.2095',
  'test/cases/files/formatted.xls': 'PASS 0.2095',
  'test/cases/reports/wifi-twelve-channels.csv': 'PASS 0.1248',
  // So were the bands of one modem. Whether they take turns is now a question.
  'test/cases/reports/gsm-bts-columns.csv': 'FAIL 13.17',
  'test/cases/reports/lte-lora-ble-sum.csv': 'OPEN QUESTION 0.2967',
  // It was cleared at 20 cm, though it states 6.69 mm.
  'test/cases/reports/rss102-kdb-wearable.csv': 'OPEN QUESTION 0.001711',
  // These were refused.
  'test/cases/files/round.xlsx': 'PASS 0.2492',
  'test/cases/reports/calculator-35dbi.csv': 'FAIL 346.3',
  'test/cases/reports/dish-1m35-ku.csv': 'FAIL 890700',
  'test/cases/reports/dish-1m8-side-by-side.csv': 'FAIL 45470',
  'test/cases/reports/eu-lte-lora-field.csv': 'PASS 0.2464',
  'test/cases/reports/ham-ground-reflection.csv': 'FAIL 2.028',
  'test/cases/reports/wlan-prediction-block.csv': 'PASS 0.004638',
};

function answerFor(file) {
  const { status, json } = cli(['report', file, '--distance', 20, '--json']);
  if (status === 2) return 'refused';
  const { result, standards } = json();
  return `${result} ${standards[0].ratio === null ? 'none' : Number(standards[0].ratio.toPrecision(4))}`;
}

it.each(Object.keys(RELEASED))('answers %s as it did', (file) =>
  expect(answerFor(file)).toBe(CORRECTED[file] ?? RELEASED[file]),
);
