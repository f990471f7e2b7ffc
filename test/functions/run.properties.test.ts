import fc from 'fast-check';
import { findFunction, FUNCTIONS } from '../../src/functions';
import { run } from '../../src/functions/run';
import { anyCell, anyTable, between, seeded } from '../support/arbitraries';
import { useFunctions } from '../support/functions';

const { RF } = useFunctions();
const call = (id, ...args): any =>
  run(
    findFunction(id),
    args.map((arg) => (Array.isArray(arg) ? arg : [[arg]])),
  );
const one = (id, ...args) => call(id, ...args)[0][0];

it('gives a density at MPE_DISTANCE that equals the limit', () =>
  fc.assert(
    fc.property(between(-40, 90), between(0.01, 100), between(1, 4), (eirp, limit, reflection) => {
      expect(
        one('POWER_DENSITY', eirp, one('MPE_DISTANCE', eirp, limit, reflection), reflection) / limit,
      ).toBeCloseTo(1, 12);
    }),
    seeded(500),
  ));

const row = fc.record({
  band: fc.constantFrom('A', 'B', 'C'),
  mode: fc.constantFrom('BPSK', 'QPSK', 'QAM'),
  mhz: fc.constantFrom(450, 900, 2412),
  radios: fc.integer({ min: 1, max: 3 }),
  dbm: fc.oneof(fc.constantFrom(20, 23), between(10, 30)),
  duty: fc.constantFrom(1, 1, 0.5),
  wide: fc.boolean(),
});
const bandTraits = fc.record({
  cap: fc.option(between(20, 32), { freq: 2 }),
  group: fc.constantFrom(null, 'g'),
  channels: fc.constantFrom(null, null, 2, 3, 5),
});
const device = fc.record({
  rows: fc.array(row, { minLength: 1, maxLength: 6 }),
  bands: fc.record({ A: bandTraits, B: bandTraits, C: bandTraits }),
  most: fc.integer({ min: 1, max: 9 }),
});

const tableOf = ({ rows, bands }) => [
  [
    'Band',
    'Mode',
    'Frequency',
    'Radios',
    'Power',
    'Gain',
    'Duty',
    'Cap',
    'Exclusive group',
    'Channels',
    'Bandwidth',
  ],
  ...rows.map((r) => [
    r.band,
    r.mode,
    r.mhz,
    r.radios,
    r.dbm,
    0,
    r.duty,
    bands[r.band].cap,
    bands[r.band].group,
    bands[r.band].channels,
    r.wide ? 40 : 20,
  ]),
];

/** Σ EIRP ÷ limit for a count of radios on each row, or -1 if the device cannot do that. */
function exposure({ rows, bands }, counts) {
  const limit = (r) => Math.min(r.mhz / 1500, 1);
  const running = rows.map((r, index) => ({ ...r, count: counts[index] })).filter((r) => r.count > 0);
  const names = [...new Set<string>(running.map((r) => r.band))];
  if (names.filter((name) => bands[name].group).length > 1) return -1;
  let total = 0;
  for (const name of names) {
    const { cap, channels } = bands[name];
    const on = running.filter((r) => r.band === name);
    const rated = channels ? rows.filter((r) => r.band === name) : on;
    if (new Set(on.map((r) => (channels ? r.mode + r.wide : ''))).size < on.length) return -1;
    if (channels && on.reduce((used, r) => used + r.count * (r.wide ? 2 : 1), 0) > channels) return -1;
    const mw = Math.min(
      on.reduce((sum, r) => sum + r.count * 10 ** (r.dbm / 10), 0),
      cap ? 10 ** (cap / 10) : Infinity,
    );
    total += (mw * Math.max(...rated.map((r) => r.duty))) / Math.min(...rated.map(limit));
  }
  return total;
}

it('finds the same worst case as brute force, on the fewest radios', () =>
  fc.assert(
    fc.property(device, (sample) => {
      const options = sample.rows
        .reduce(
          (all, r) =>
            all.flatMap((counts) => Array.from({ length: r.radios + 1 }, (_, count) => [...counts, count])),
          [[]],
        )
        .map((counts) => ({ radios: counts.reduce((a, b) => a + b), counts }))
        .filter(({ radios }) => radios <= sample.most)
        .map(({ radios, counts }) => ({ radios, area: exposure(sample, counts) }));
      const worst = Math.max(...options.map(({ area }) => area));
      const total = call('WORST_CASE', tableOf(sample), sample.most).at(-1);
      expect(total[6] / Math.sqrt(worst / (4 * Math.PI))).toBeCloseTo(1, 10);
      expect(total[2]).toBe(
        Math.min(...options.filter(({ area }) => area > worst * (1 - 1e-11)).map(({ radios }) => radios)),
      );
    }),
    seeded(600),
  ));

it('never gives a shorter distance for more power, and passes at the distance for the manual', () =>
  fc.assert(
    fc.property(device, fc.nat(), between(0, 10), (sample, pick, riseDb) => {
      const rows = sample.rows.map((r, index) =>
        index === pick % sample.rows.length ? { ...r, dbm: r.dbm + riseDb } : r,
      );
      const [before, after] = [sample, { ...sample, rows }].map((which) =>
        call('MPE_SUMMARY', tableOf(which), 20, sample.most),
      );
      expect(after[7][1]).toBeGreaterThanOrEqual(before[7][1] * (1 - 1e-12));
      expect(call('MPE_SUMMARY', tableOf(sample), before[8][1], sample.most)[9][1]).toBe('PASS');
    }),
    seeded(300),
  ));

it('gives a finite value or an explained error for any input, through the runtime', async () => {
  const range = fc.oneof(
    { weight: 5, arbitrary: anyCell },
    fc.array(fc.tuple(anyCell), { minLength: 1, maxLength: 3 }),
  );
  const calls = FUNCTIONS.flatMap(({ id, args, example }) => {
    const argument = ({ kind }, index) =>
      kind === 'table' && index === 0
        ? anyTable
        : fc.oneof({ weight: 2, arbitrary: fc.constant(example.args[index] ?? null) }, range);
    return fc
      .sample(fc.tuple(...args.map(argument)), seeded(args[0].kind === 'table' ? 600 : 150))
      .map((values) => ({ id, values }));
  });
  const results = await Promise.all(calls.map(({ id, values }) => RF[id](...values)));
  const isSound = (cell) =>
    typeof cell === 'string' ||
    Number.isFinite(cell) ||
    (/^#(VALUE!|N\/A)$/.test(cell?.error) &&
      /^(?!.*(unexpected fault|undefined|NaN)).{15}/s.test(cell.message));
  expect(
    calls
      .map((one, index) => ({ ...one, result: results[index] }))
      .filter(({ result }) => ![result].flat(2).every(isSound))
      .slice(0, 3),
  ).toEqual([]);
  expect(results.filter((result) => !result.error).length).toBeGreaterThan(results.length / 4);
});
