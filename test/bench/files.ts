import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { asWorkbook, openFile } from '../../src/formats/open-file';
import { cliProcess, scratch } from '../support/cli';
import { radioTable } from './radio-table';
import { medians, ratioRow, timed } from './timing';

const PEAK_MEMORY = scratch(
  'peak-memory.cjs',
  `process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));`,
);

/** A lab's sheet with four typed results in each row. */
function labSheet(count) {
  const lines = Array.from({ length: count }, (_, row) => {
    const [mhz, dbm, dbi] = [400 + (row % 5000), 10 + (row % 200) / 10, (row % 12) / 2];
    const [mw, limit] = [10 ** ((dbm + dbi) / 10), Math.min(mhz / 1500, 1)];
    return [
      `Mode ${row}`,
      mhz,
      dbm,
      dbi,
      (dbm + dbi).toFixed(2),
      (mw / (1600 * Math.PI)).toFixed(5),
      limit.toFixed(3),
      Math.sqrt(mw / (4 * Math.PI * limit)).toFixed(2),
    ].join();
  });
  return [
    'Mode,Frequency (MHz),Power (dBm),Gain (dBi),EIRP (dBm),Pd at 20cm (mW/cm2),Limit (mW/cm2),Safe distance (cm)',
    ...lines,
  ].join('\n');
}

/** The least that any tool must do with a workbook: read it, or read it and write it again. `dense` is SheetJS at its fastest. */
const SHEETJS = scratch(
  'sheetjs.cjs',
  `const { readFileSync, writeFileSync } = require('node:fs');
  const { read, write } = require(${JSON.stringify(require.resolve('@e965/xlsx'))});
  const [input, output] = process.argv.slice(2);
  const book = read(readFileSync(input), { dense: true });
  if (output) writeFileSync(output, write(book, { type: 'buffer', compression: true }));`,
);

const sheetJs =
  (...paths) =>
  () =>
    timed(() => execFileSync(process.execPath, [SHEETJS, ...paths]));

/** The whole command, as a user runs it. */
function measure(args, expected) {
  const start = performance.now();
  const { status, stdout, stderr } = cliProcess(args, ['--require', PEAK_MEMORY]);
  const ms = performance.now() - start;
  assert.equal(status, 0, stderr);
  assert.match(stdout, expected);
  return { ms, megabytes: (Number(/peak (\d+)/.exec(stderr)[1]) * 1024) / 1e6 };
}

/** `update` comes before the commands that read what it writes. */
async function commandsOn(count) {
  const text = labSheet(count);
  const workbook = asWorkbook(await openFile(Buffer.from(text), 'typed.csv')).pack.bytes();
  const [csv, typed] = [scratch(`typed-${count}.csv`, text), scratch(`typed-${count}.xlsx`, workbook)];
  const [live, copy] = [scratch(`live-${count}.xlsx`), scratch('copy.xlsx')];
  const counting =
    (what, ...args) =>
    () =>
      measure(args, new RegExp(` ${4 * count} ${what}`));
  const commands = {
    '`audit` of a .csv': counting('right', 'audit', csv),
    '`audit`': counting('right', 'audit', typed),
    '`update`': counting('cells made live', 'update', typed, live),
    '`share`': counting('formulas made plain', 'share', live, copy),
  };
  const inJson = {
    '`audit --json`': () => measure(['audit', typed, '--json'], new RegExp(`"right": ${4 * count}`)),
    '`update --json`': () =>
      measure(['update', typed, live, '--json'], new RegExp(`"cell": "H${count + 1}"`)),
  };
  return { commands, inJson, typed, live, copy };
}

const memoryRow = (work, megabytes, most) => ({
  work,
  measured: 'peak resident memory',
  result: megabytes,
  most,
  unit: ' MB',
});

const timing = (commands) =>
  Object.fromEntries(Object.entries<any>(commands).map(([name, run]) => [name, () => run().ms]));

export async function fileRows() {
  const { commands, inJson, typed, live, copy } = await commandsOn(10_000);
  const small = await medians({
    ...timing({ ...commands, ...inJson }),
    reading: sheetJs(typed),
    rewritingTyped: sheetJs(typed, copy),
    rewritingLive: sheetJs(live, copy),
  });
  const against = (baseline, doing, ...names) =>
    names.map((name) =>
      ratioRow(`${name} of 10,000 rows, against SheetJS ${doing}`, small[name], baseline, 2),
    );
  return [
    ...against(small.reading, 'reading that workbook', '`audit`', '`audit --json`'),
    ...against(small.rewritingTyped, 'reading and writing it', '`update`', '`update --json`'),
    ...against(small.rewritingLive, 'reading and writing it', '`share`'),
    ...Object.entries((await commandsOn(100_000)).commands).flatMap(([name, run]) => {
      const { ms, megabytes } = run();
      return [
        ratioRow(`${name}, 100,000 rows against 10,000`, ms, small[name], 12),
        memoryRow(`${name}, 100,000 rows`, megabytes, name === '`update`' ? 700 : 1000),
      ];
    }),
  ];
}

export function wordRows() {
  const table = scratch('radios.csv', radioTable(5000).join('\n'));
  const report = ['report', table, '--distance', 5000, '--out', scratch('long.docx')];
  return Object.entries({ '': [], ', on a template': ['--template', 'examples/template.docx'] }).map(
    ([where, flags]) =>
      memoryRow(
        `A Word report of 5,000 lines${where}`,
        measure([...report, ...flags], /^PASS/).megabytes,
        500,
      ),
  );
}
