import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readDelimited } from '../../src/formats/text/read-delimited';
import { auditBook } from '../../src/jobs/audit';
import { medians, ratioRow, timed } from './timing';

/** Unrelated numbers under no labels, where every column might be anything. */
function auditOf(count, columns) {
  const row = fc.array(fc.noBias(fc.integer({ min: 1, max: 4000 })), {
    minLength: columns,
    maxLength: columns,
  });
  const lines = fc
    .sample(row, { seed: 1, numRuns: count / columns })
    .map((cells) => cells.map((cell) => (cell / 100).toFixed(2)).join());
  const sheet = readDelimited(lines.join('\n'), 'Sheet1');
  return () => timed(() => assert.equal(auditBook({ sheets: [sheet] }).counts.wrong, 0));
}

/** Each gives the number of columns for so many numbers. */
const SHAPES = {
  '10 columns': () => 10,
  '10 rows': (count) => count / 10,
  'one column': () => 1,
  'one row': (count) => count,
};

export async function unlabelledRows() {
  const rows = [];
  for (const [shape, columnsFor] of Object.entries(SHAPES)) {
    const { few, many } = await medians({
      few: auditOf(500, columnsFor(500)),
      many: auditOf(5000, columnsFor(5000)),
    });
    rows.push(ratioRow(`The audit of 5,000 numbers with no labels against 500, in ${shape}`, many, few, 12));
  }
  return rows;
}
