/** Sheets with worst cases, totals and verdicts, and what each cell should hold for any inputs. The physics here is its own. */
import fc from 'fast-check';
import { cellName } from '../../src/sheet/address';

const linear = (db) => 10 ** (db / 10);
const eirpMw = ({ dbm, dbi }) => linear(dbm + dbi);
const density = (mode) => eirpMw(mode) / (4 * Math.PI * mode.cm ** 2);
const limit = ({ mhz }) => Math.min(mhz / 1500, 1);
const ratio = (mode) => density(mode) / limit(mode);
const safeCm = (mode) => Math.sqrt(eirpMw(mode) / (4 * Math.PI * limit(mode)));
const most = (modes, of) => Math.max(...modes.map(of));
const sum = (values) => values.reduce((a, b) => a + b, 0);

const result = (value) => ({ value, text: value.toFixed(Math.max(4 - Math.floor(Math.log10(value)), 0)) });
const verdict = (worst) => ({ value: worst <= 1 ? 'Pass' : 'Fail', text: worst <= 1 ? 'Pass' : 'Fail' });

const RADIOS = [
  { radio: 'WLAN', names: ['802.11b', '802.11g', '802.11n HT20'], mhz: [2412, 2437, 2462] },
  { radio: 'Bluetooth', names: ['BLE 1M', 'BLE 2M'], mhz: [2402, 2480] },
  { radio: 'LTE', names: ['LTE Band 12', 'LTE Band 5', 'LTE Band 2'], mhz: [699, 824, 1850] },
];

const RESULTS = {
  eirp: ['EIRP (mW)', eirpMw],
  density: ['Power density (mW/cm2)', density],
  limit: ['Limit (mW/cm2)', limit],
  ratio: ['Ratio', ratio],
  safe: ['Safe distance (cm)', safeCm],
};
const INPUTS = { mhz: 'Frequency (MHz)', dbm: 'Power (dBm)', dbi: 'Gain (dBi)', cm: 'Distance (cm)' };

const byRadio = (modes) =>
  RADIOS.map(({ radio }) => modes.filter((mode) => mode.radio === radio)).filter(({ length }) => length > 0);
const simultaneous = (modes) => sum(byRadio(modes).map((its) => most(its, ratio)));
const lower = (label) => label.replace(/^[A-Z][a-z]/, (start) => start.toLowerCase());

/** What stands under the table. `columns` are the results that the table has. */
export const ENDINGS = {
  'lines of worst cases': (modes, columns, word) => [
    [],
    ...columns
      .filter((key) => key !== 'limit')
      .map((key) => [`${word} ${lower(RESULTS[key][0])}`.trim(), result(most(modes, RESULTS[key][1]))]),
    ['Verdict', verdict(most(modes, ratio))],
  ],
  'a row of worst cases': (modes, columns) => [
    [
      'Worst case',
      ...Object.keys(INPUTS).map(() => ''),
      ...columns.map((key) => (key === 'limit' ? '' : result(most(modes, RESULTS[key][1])))),
    ],
  ],
  'a line for each radio': (modes, _, word) => [
    [],
    ...byRadio(modes).map((its) => [
      `${word} ${its[0].radio} power density (mW/cm2)`.trim(),
      result(most(its, density)),
    ]),
  ],
  'a sum of the worst of each radio': (modes) => [
    [],
    [
      `Sum of ratios, ${byRadio(modes)
        .map((its) => its[0].radio)
        .join(' + ')}`,
      result(simultaneous(modes)),
    ],
    ['Result', verdict(simultaneous(modes))],
  ],
  'a table of the worst of each radio': (modes) => [
    [],
    ['Radio', 'Ratio'],
    ...byRadio(modes).map((its) => [its[0].radio, result(most(its, ratio))]),
    ['Total', result(simultaneous(modes))],
  ],
  'the highest power': (modes, _, word) => [
    [],
    [`${word || 'Highest'} power (dBm)`, result(most(modes, ({ dbm }) => dbm))],
  ],
  'a conclusion': (modes) => [[], ['Conclusion', verdict(most(modes, ratio))]],
};

/** Rows of cells. An input says whose it is, and a result has its exact value. */
export function cellsOf({ modes, columns, hasVerdicts, isAcross, ending, word }) {
  const table = [
    [
      'Mode',
      ...Object.values(INPUTS),
      ...columns.map((key) => RESULTS[key][0]),
      ...(hasVerdicts ? ['Result'] : []),
    ],
    ...modes.map((mode, index) => [
      mode.name,
      ...Object.keys(INPUTS).map((key) => ({ text: String(mode[key]), input: { index, key } })),
      ...columns.map((key) => result(RESULTS[key][1](mode))),
      ...(hasVerdicts ? [verdict(ratio(mode))] : []),
    ]),
  ];
  const end = ENDINGS[ending](modes, columns, word);
  const turned = (rows) => rows[0].map((_, at) => rows.map((row) => row[at] ?? ''));
  if (!isAcross) return [...table, ...end];
  return end[0].length > 0 ? turned([...table, ...end]) : [...turned(table), ...end];
}

export const textOf = (cells) => cells.map((row) => row.map((cell) => cell.text ?? cell).join('|')).join(';');

const hundredths = (min, max) =>
  fc.noBias(fc.integer({ min: 100 * min, max: 100 * max })).map((value) => value / 100);
const VALUES = {
  mhz: fc.constantFrom(450, 699, 915, 2450, 5800),
  dbm: hundredths(5, 36),
  dbi: hundredths(1, 9),
  cm: fc.constantFrom(20, 25, 40),
};

const modesOf = ({ radio, names, mhz }, least) =>
  fc
    .array(fc.record({ dbm: hundredths(8, 27), dbi: VALUES.dbi }), {
      minLength: least,
      maxLength: names.length,
    })
    .map((levels) =>
      levels.map((one, index) => ({ ...one, radio, name: names[index], mhz: mhz[index], cm: 20 })),
    );

/** A sheet, one input to change, and the sheet with that change. */
export const changedSheet = fc
  .record({
    modes: fc
      .tuple(...RADIOS.map((radio, index) => modesOf(radio, [2, 1, 0][index])))
      .map((lists) => lists.flat()),
    columns: fc
      .subarray(['eirp', 'ratio', 'safe'])
      .map((some) => Object.keys(RESULTS).filter((key) => [...some, 'density', 'limit'].includes(key))),
    hasVerdicts: fc.boolean(),
    isAcross: fc.constantFrom(false, false, true),
    ending: fc.constantFrom(...Object.keys(ENDINGS)),
    word: fc.constantFrom('Worst-case', 'Max', 'Highest', ''),
  })
  .chain((sheet) =>
    fc
      .tuple(
        fc.nat(sheet.modes.length - 1),
        fc.constantFrom('dbm', 'dbm', ...Object.keys(VALUES)),
        fc.record(VALUES),
      )
      .map(([index, key, values]) => ({
        sheet,
        change: { index, key, value: values[key] },
        changed: { ...sheet, modes: sheet.modes.with(index, { ...sheet.modes[index], [key]: values[key] }) },
      })),
  );

/** Each cell that is an input or a result, with its position. */
const placed = (cells) =>
  cells.flatMap((row, down) =>
    row.flatMap((cell, across) => (cell.text ? { ...cell, position: { row: down, column: across } } : [])),
  );

export const inputOf = (sheet, { index, key }) =>
  cellName(placed(cellsOf(sheet)).find(({ input }) => input?.index === index && input.key === key).position);

/** What each result and verdict should hold, to eight digits. */
export const expectedOn = (sheet) =>
  Object.fromEntries(
    placed(cellsOf(sheet))
      .filter(({ input }) => !input)
      .map(({ position, value }) => [
        cellName(position),
        typeof value === 'number' ? expect.closeTo(value, 7 - Math.floor(Math.log10(value))) : value,
      ]),
  );
