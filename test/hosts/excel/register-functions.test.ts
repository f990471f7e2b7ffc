/** The build renames and rearranges the functions' code. None of that may change an answer or a message. */
import { readdirSync, readFileSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { FUNCTIONS, findFunction } from '../../../src/functions';
import { readsRadioTable } from '../../../src/functions/declaration';
import { run } from '../../../src/functions/run';
import { UNITS } from '../../../src/input/unit';
import { tableIn } from '../../support/functions';

class ExcelError {
  constructor(
    public error,
    public message,
  ) {}
}
const built = new Map();
runInNewContext(readFileSync('dist/functions.js', 'utf8'), {
  CustomFunctions: {
    associate: (id, call) => built.set(id, call),
    Error: ExcelError,
    ErrorCode: { notAvailable: '#N/A', invalidValue: '#VALUE!' },
  },
});

function fromBundle(id, inputs) {
  try {
    return built.get(id)(...(findFunction(id).args.some((one: any) => one.repeating) ? [inputs] : inputs));
  } catch (error) {
    if (error instanceof ExcelError) return [[error]];
    throw error;
  }
}

function expectSame(id, args) {
  const inputs = args.map((value) => (Array.isArray(value) ? value : [[value]]));
  expect(JSON.stringify(fromBundle(id, inputs))).toBe(JSON.stringify(run(findFunction(id), inputs)));
}

/** Standards and distances for the tables, near and far. */
const CONDITIONS = [
  ['FCC', 20],
  ['FCC', 0.5],
  ['ISED', 1],
  ['EU', 20],
];
const ODD_VALUES = [
  null,
  0,
  -1,
  1e9,
  true,
  'what',
  'LTE Band 12',
  '5 GHz',
  '2 W ± 1 dB',
  'ICNIRP',
  'limb',
  'ground',
];

it.each(FUNCTIONS.map(({ id }) => id))('%s answers as its source does, for good and bad arguments', (id) => {
  const { args, example } = findFunction(id);
  expectSame(id, example.args);
  args.forEach((argument: any, index) => {
    const options = argument.choices?.options.map(({ name }) => name) ?? [];
    for (const value of [...ODD_VALUES, ...options])
      expectSame(
        id,
        args.map((_, place) => (place === index ? value : (example.args[place] ?? null))),
      );
  });
});

it('converts between all units as its source does', () => {
  const symbols = Object.values(UNITS).map(({ symbol }) => symbol);
  expectSame('CONVERT', [2, symbols.map((symbol) => [symbol]), [symbols]]);
});

const files = ['test/cases', 'examples'].flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.[ct]sv$/.test(name))
    .map((name) => `${folder}/${name}`),
);

it.each(files)('reads %s as its source does', (file) => {
  const rows = tableIn(file);
  const width = Math.max(...rows.map(({ length }) => length));
  const table = rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? null));
  for (const { id, args } of FUNCTIONS.filter(readsRadioTable))
    for (const [standard, distance] of CONDITIONS.slice(0, args.length > 1 ? undefined : 1)) {
      const given = { table, standard, distance };
      expectSame(
        id,
        args.map(({ name }) => given[name] ?? null),
      );
    }
});
