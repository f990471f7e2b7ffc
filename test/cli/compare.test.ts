import { readFileSync } from 'node:fs';
import { cli, scratch } from '../support/cli';

const OLD = 'examples/gateway.csv';
const louder = scratch('louder.csv', readFileSync(OLD, 'utf8').replace('5180-5825,19', '5180-5825,22'));

it('exits with 1 where exposure rose, and with 0 where it fell', () => {
  const [up, down] = [
    cli(['compare', OLD, louder, '--distance', 20]),
    cli(['compare', louder, OLD, '--distance', 20]),
  ];
  expect([up.status, down.status]).toEqual([1, 0]);
  expect(up.stdout).toMatch(/^Exposure rose.*5 GHz 802.11ac: Power \(dBm\) +19 +22/s);
  expect(down.stdout).toMatch(/^The worst-case exposure did not rise/);
});

it('takes each report’s own conditions, from a workbook or a Word file', () => {
  const [filed, changed] = [scratch('filed.docx'), scratch('changed.xlsx')];
  cli(['report', OLD, '--distance', 20, '--out', filed]);
  cli(['report', OLD, '--distance', 40, '--standard', 'FCC,ISED', '--out', changed]);
  const { changes, standards, rose } = cli(['compare', filed, changed, '--json']).json();
  expect(changes).toEqual([
    { what: 'Distance', before: '20 cm', after: '40 cm' },
    { what: 'Standards', before: 'FCC', after: 'FCC, ISED' },
  ]);
  expect(
    standards.map(({ standard, population, before, after }) => [standard, population, before / after]),
  ).toEqual([
    ['FCC', 'general', expect.closeTo(4, 9)],
    ['ISED', 'general', expect.closeTo(4, 9)],
  ]);
  expect(rose).toBe(false);
});

it('names the file that cannot be read', () => {
  const bad = scratch('bad.csv', 'Band,Frequency (MHz),Power (dBm),Gain (dBi)\nA,2437,high,0');
  const { status, stderr } = cli(['compare', OLD, bad, '--distance', 20]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/bad.csv: C2/)]);
});
