import assert from 'node:assert/strict';
import { readFileSync, statSync } from 'node:fs';
import { setTimeout as pause } from 'node:timers/promises';
import { initSync, Model } from '@ironcalc/wasm';
import { findFunction } from '../../src/functions';
import { run } from '../../src/functions/run';
import { readRadioTable } from '../../src/input/radio-table';
import { startRuntime } from '../support/runtime';
import { radioTable } from './radio-table';
import { medians, ratioRow, timed } from './timing';

const ROWS = 100_000;
const rows = Array.from({ length: ROWS }, (_, row) => [10 + (row % 3001) / 100, 20 + (row % 97)]);
const lastDensity = 10 ** (rows.at(-1)[0] / 10) / (4 * Math.PI * rows.at(-1)[1] ** 2);
const assertLast = (value) =>
  assert.ok(Math.abs(value / lastDensity - 1) < 1e-6, `${value} is not ${lastDensity}`);

const runtime = startRuntime('CustomFunctions.associate("NOTHING", () => [[0]])');

/** From the call to its last result. The runtime holds a reply back if it has just sent one, hence the pause. */
async function throughRuntime(calls, check?) {
  await pause(1200);
  let results;
  const ms = await timed(async () => (results = await runtime.send(calls)));
  // Lets the reply through at once: the runtime waits twice as long as a slow one took.
  await pause(20);
  assert.ok(results.every(([ok]) => ok));
  check?.(results.at(-1)[1].at(-1).at(-1));
  return ms;
}

function ironCalc() {
  initSync({ module: readFileSync('node_modules/@ironcalc/wasm/wasm_bg.wasm') });
  const model = new Model('bench', 'en', 'UTC', 'en');
  model.pauseEvaluation();
  rows.forEach(([eirp, distance], index) => {
    const row = index + 1;
    [String(eirp), String(distance), `=10^(A${row}/10)/(4*PI()*B${row}^2)`].forEach((input, column) =>
      model.setUserInput(0, row, column + 1, input),
    );
  });
  return async () => {
    const ms = await timed(() => model.evaluate());
    assertLast(Number(model.getFormattedCellValue(0, ROWS, 3)));
    return ms;
  };
}

export async function functionRows() {
  const singles = (id) => rows.map(([eirp, distance]) => [id, [[[eirp]], [[distance]], null]]);
  const [nothing, cells] = [singles('NOTHING'), singles('POWER_DENSITY')];
  const spill = [
    ['POWER_DENSITY', [rows.map(([eirp]) => [eirp]), rows.map(([, distance]) => [distance]), null]],
  ];
  const density = await medians(
    {
      nothing: () => throughRuntime(nothing),
      cells: () => throughRuntime(cells, assertLast),
      spill: () => throughRuntime(spill, assertLast),
      plain: ironCalc(),
    },
    9,
  );

  const [small, large] = [radioTable(5000), radioTable(50_000)];
  const worstCase = (table) => () =>
    throughRuntime([['WORST_CASE', [table, [[64]], null, null]]], (distanceCm) => assert.ok(distanceCm > 0));
  const direct = (table) => () =>
    timed(() => assert.equal(run(findFunction('WORST_CASE'), [table, [[64]]]).at(-1)[2], 64));
  const summary = (id) => () =>
    throughRuntime(
      [[id, [small, [[20]], [[64]], null, null, null, null].slice(0, findFunction(id).args.length)]],
      (notes) => assert.match(notes, /transmit together/),
    );
  const summaries = await medians({ density: summary('MPE_SUMMARY'), routes: summary('EXPOSURE_SUMMARY') });
  const search = await medians({
    passing: () => throughRuntime([['NOTHING', [small, [[64]], null, null]]]),
    small: worstCase(small),
    large: worstCase(large),
    reading: () => timed(() => readRadioTable(small)),
    smallAlone: direct(small),
    largeAlone: direct(large),
  });

  runtime.stop();
  return [
    ratioRow(
      '100,000 single-cell `POWER_DENSITY` calls, against a function that does nothing',
      density.cells,
      density.nothing,
      1.25,
    ),
    ratioRow(
      'The same rows as one spilling call, against that do-nothing run',
      density.spill,
      density.nothing,
      0.25,
    ),
    ratioRow('That one call, against plain formulas in IronCalc', density.spill, density.plain, 1),
    ratioRow(
      '`WORST_CASE`, 5,000 rows in 50 bands, 64 radios, against passing that table to a function that does nothing',
      search.small,
      search.passing,
      5,
    ),
    ratioRow(
      'The same outside the runtime, against our own reading of the table',
      search.smallAlone,
      search.reading,
      5,
    ),
    ratioRow('`WORST_CASE`, 50,000 rows against 5,000', search.large, search.small, 12),
    ratioRow('The same outside the runtime', search.largeAlone, search.smallAlone, 12),
    ratioRow('`EXPOSURE_SUMMARY`, 5,000 rows, against `MPE_SUMMARY`', summaries.routes, summaries.density, 2),
    {
      work: '`dist/functions.js`',
      measured: 'minified',
      result: statSync('dist/functions.js').size / 1000,
      most: 150,
      unit: ' KB',
    },
  ];
}
