/** The validation record covers every function and limit, and fails when one is wrong. */
import { band, findLimit, STANDARDS } from '../../src/engine';
import { FUNCTIONS } from '../../src/functions';
import { CASE_COUNT, failuresOn, validationRecord } from '../../src/jobs/validate';
import { FUNCTION_CASES } from '../../src/jobs/validate/cases';
import { LIMIT_POINTS } from '../../src/jobs/validate/limits';
import { withFreshModules } from '../support/afresh';
import { cli, scratch } from '../support/cli';
import { afterTyping, rowOf, valuesOf } from '../support/device-sheet';
import { validationErrors } from '../support/validator';
import { readFileSync } from 'node:fs';

const circumstances = { host: 'A test', date: new Date(2027, 0, 2) };
const record = validationRecord(circumstances);
const beside = (sheet, label) => sheet.rows.findLast((cells) => cells?.[0]?.value === label)[1].value;

it('passes, and says of what, where and when', () => {
  expect(failuresOn(record)).toEqual([]);
  expect(
    ['Software', 'Calculated by', 'Date', 'Cases that failed', 'Outcome'].map((label) =>
      beside(record, label),
    ),
  ).toEqual([expect.stringMatching(/^RF Exposure \d/), 'A test', '2027-01-02', 0, 'PASS']);
  expect(valuesOf(record).filter((value) => value === 'PASS').length).toBeGreaterThan(CASE_COUNT);
});

it('calls every function', () =>
  expect(
    FUNCTIONS.filter(
      ({ id }) =>
        !FUNCTION_CASES.flatMap(({ cases }) => cases).some(({ call }) => call.includes(`RF.${id}(`)),
    ),
  ).toEqual([]));

it('has a case for every limit that can govern', () => {
  const missed = STANDARDS.flatMap((standard) =>
    (['general', 'occupational'] as const).flatMap((population) => {
      const points = LIMIT_POINTS.filter(
        (own) => own.standard === standard.id && own.population === population,
      ).flatMap(({ points: all }) => all);
      return standard.tables[population].flatMap(({ clause, rows }) =>
        rows.flatMap((row) =>
          (['S', 'E', 'H'] as const).flatMap((measure) => {
            const governs = (mhz) => {
              const { segment } = findLimit({ standard, population }, measure, band(mhz)) ?? {};
              return segment?.clause === clause && segment.fromMhz === row.fromMhz;
            };
            const canGovern = row[measure] && [1.01 * row.fromMhz, 0.99 * row.toMhz].some(governs);
            return canGovern && !points.some((point) => point[measure] && governs(point.mhz))
              ? `${standard.id} ${population} ${row.fromMhz} ${measure}`
              : [];
          }),
        ),
      );
    }),
  );
  expect(missed).toEqual([]);
});

it.each([
  ['FCC', 3, 'S', 'RF.MPE_LIMIT(900, "FCC", "general")'],
  ['ISED', 2, 'H', 'RF.FIELD_LIMIT(100, "H", "ISED", "general")'],
])('fails on a limit of %s that is a thousandth too high', async (id, row, measure, call) => {
  await withFreshModules(async () => {
    const engine = await import('../../src/engine');
    const law = engine.STANDARDS.find((one) => one.id === id).tables.general[0].rows[row][measure];
    law[0] *= 1.001;
    const planted = await import('../../src/jobs/validate');
    const sheet = planted.validationRecord(circumstances);
    expect(planted.failuresOn(sheet)).toContainEqual(expect.objectContaining({ call }));
    expect(beside(sheet, 'Outcome')).toBe('FAIL');
  });
});

it.each([{ error: '#NAME?' }, null, 'text'])('fails where a call gives %j', (value) => {
  const [sheet] = afterTyping([record], { [`C${rowOf(record, 'RF.DBM_TO_MW(15)') + 1}`]: value });
  expect([beside(sheet, 'Cases that failed'), beside(sheet, 'Outcome')]).toEqual([1, 'FAIL']);
});

it('is written by the command, as a sound workbook', async () => {
  const out = scratch('validation.xlsx');
  const run = cli(['validate', '--out', out, '--json']);
  expect([run.status, run.json()]).toMatchObject([0, { cases: CASE_COUNT, failed: 0 }]);
  expect(await validationErrors(readFileSync(out))).toEqual([]);
  expect(cli(['validate', '--out', scratch('validation.pdf')])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/\.xlsx/),
  });
});
