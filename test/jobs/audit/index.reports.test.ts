/** Calculations from public reports, against labels that were worked out apart from the audit. */
import { readFileSync } from 'node:fs';
import { readDelimited } from '../../../src/formats/text/read-delimited';
import { planLive } from '../../../src/jobs/audit/live/make-live';
import { cellAt, setCell } from '../../../src/sheet/sheet';
import labels from '../../cases/reports/labels.json';
import { auditSheets, names, statusesIn } from '../../support/audits';
import { at } from '../../support/workbooks';

const sheetIn = (name) => readDelimited(readFileSync(`test/cases/reports/${name}`, 'utf8'), 'S');
const isFlagged = (status) => status === 'wrong' || status === 'query';

const REPORTS = Object.entries<any>(labels).map(([name, { results, wrong, doubtful }]) => {
  const open = [...Object.keys(wrong), ...doubtful];
  const audit = auditSheets([sheetIn(name)]);
  const right = results.split(' ').filter((cell) => cell && !open.includes(cell));
  return { name, audit, status: statusesIn(audit), right, wrong: Object.keys(wrong), open };
});

it('settles at least 90 % of the results of a report, on average', () => {
  const shares = REPORTS.filter(({ right, wrong }) => right.length + wrong.length > 0).map(
    ({ status, right, wrong }) =>
      (right.filter((cell) => status[cell] === 'right').length +
        wrong.filter((cell) => isFlagged(status[cell])).length) /
      (right.length + wrong.length),
  );
  expect(shares.reduce((a, b) => a + b) / shares.length).toBeGreaterThanOrEqual(0.9);
});

describe.each(REPORTS)('$name', ({ name, audit, status, right, wrong, open }) => {
  it('raises no false alarm, passes no wrong cell and corrects no right one', () => {
    const { edits } = planLive({ sheets: [sheetIn(name)] }, audit);
    const accused = [...names(audit.findings), ...names(edits.filter(({ corrects }) => corrects))];
    expect([
      accused.filter((cell) => !open.includes(cell)),
      wrong.filter((cell) => status[cell] === 'right'),
    ]).toEqual([[], []]);
  });

  it('flags each confirmed figure that is made 40 % smaller', () => {
    const confirmed = right.filter((cell) => status[cell] === 'right');
    const missed = confirmed.filter((cell) => {
      const sheet = sheetIn(name);
      const { value, numberFormat = '' } = cellAt(sheet, at(cell));
      const decimals = /\.(0+)$/.exec(numberFormat)?.[1].length ?? 0;
      // In fewer than two digits, such a change could be rounding.
      if (typeof value !== 'number' || value * 10 ** decimals < 10) return false;
      setCell(sheet, at(cell), { value: Number((0.6 * value).toFixed(decimals)), numberFormat });
      return !isFlagged(statusesIn(auditSheets([sheet]))[cell]);
    });
    expect(missed).toEqual([]);
  });
});
