import fc from 'fast-check';
import { FCC, maxGains, NAMED_BANDS } from '../../../src/engine';
import { clearTable } from '../../../src/functions/exposure/answer';
import { readRadioTable } from '../../../src/input/radio-table';
import { between, seeded } from '../../support/arbitraries';
import { call, exposure, exposureRows } from '../../support/device';

const row = fc.record({
  band: fc.constantFrom('A', 'B', 'C'),
  mhz: fc.constantFrom(450, 900, 2412, 5800, 28_000),
  radios: fc.integer({ min: 1, max: 3 }),
  dbm: between(-12, 28),
  dbi: between(-3, 8),
  cm: fc.constantFrom(null, null, null, 1, 8, 30),
});
const device = fc.record({
  rows: fc.array(row, { minLength: 1, maxLength: 5 }),
  cm: fc.constantFrom(0.5, 3, 15, 20, 45),
  standard: fc.constantFrom('FCC', 'FCC', 'ISED', 'EU', 'JAPAN'),
  method: fc.constantFrom('auto', 'auto', 'exemption', 'kdb-d01'),
});
const tableOf = (rows) => [
  ['Band', 'Frequency', 'Radios', 'Power', 'Gain', 'Distance'],
  ...rows.map((r) => [r.band, r.mhz, r.radios, r.dbm, r.dbi, r.cm ?? '-']),
];
const SEVERITY = { PASS: 0, EXEMPT: 0, 'EVALUATION REQUIRED': 1, FAIL: 2 };

/** A row's ratio on some radios, from the single functions alone: FCC, by the method "auto". */
function ratioOf(r, radios, deviceCm) {
  const [cm, dbm] = [r.cm ?? deviceCm, r.dbm + 10 * Math.log10(radios)];
  const one = (id, first, ...rest) => call(id, [[first]], ...rest)[0][0];
  return cm >= 20 || r.mhz > 6000
    ? one('MPE_RATIO', dbm + r.dbi, cm, one('MPE_LIMIT', r.mhz))
    : one('FCC_EXEMPTION_RATIO', dbm, r.dbi, r.mhz, 10 * cm);
}

const strong = device.map((sample) => ({
  ...sample,
  rows: sample.rows.map((r) => ({ ...r, dbm: Math.abs(r.dbm) + 1 })),
}));

it('finds the same worst sum as brute force, within max_radios', () =>
  fc.assert(
    fc.property(strong, fc.integer({ min: 1, max: 7 }), ({ rows, cm }, most) => {
      const plans = ['A', 'B', 'C'].reduce(
        (all, band) => {
          const options = rows
            .filter((r) => r.band === band)
            .flatMap((r) =>
              Array.from({ length: r.radios }, (_, index) => [index + 1, ratioOf(r, index + 1, cm)]),
            );
          return all.flatMap(([used, sum]) =>
            [[0, 0], ...options].map(([radios, ratio]) => [used + radios, sum + ratio]),
          );
        },
        [[0, 0]],
      );
      const worst = Math.max(...plans.filter(([used]) => used <= most).map(([, sum]) => sum));
      expect(exposure(tableOf(rows), cm, { most }).sum / worst).toBeCloseTo(1, 9);
    }),
    seeded(200),
  ));

it('finds the same worst sum as brute force, over stated combinations', () =>
  fc.assert(
    fc.property(
      strong,
      fc.array(fc.subarray([0, 1, 2], { minLength: 1 }), { minLength: 1, maxLength: 3 }),
      ({ rows, cm }, picks) => {
        const names = picks.map((list) => [...new Set(list.map((index) => rows[index % rows.length].band))]);
        const worstIn = (band) =>
          Math.max(...rows.filter((r) => r.band === band).map((r) => ratioOf(r, r.radios, cm)));
        const sums = [...names, ...rows.map((r) => [r.band])].map((list) =>
          list.reduce((sum, band) => sum + worstIn(band), 0),
        );
        const together = names.map((list) => [list.join('+')]);
        expect(exposure(tableOf(rows), cm, { together }).sum / Math.max(...sums)).toBeCloseTo(1, 9);
      },
    ),
    seeded(200),
  ));

it('never gives a better result for more power or another radio', () =>
  fc.assert(
    fc.property(device, row, between(0, 15), (sample, another, riseDb) => {
      const severity = (rows) => SEVERITY[exposure(tableOf(rows), sample.cm, sample).result];
      const [first, ...rest] = sample.rows;
      expect(severity([{ ...first, dbm: first.dbm + riseDb }, ...rest])).toBeGreaterThanOrEqual(
        severity(sample.rows),
      );
      expect(severity([...sample.rows, another])).toBeGreaterThanOrEqual(severity(sample.rows));
    }),
    seeded(400),
  ));

it('is cleared at the distance for the manual, and at the one that the notes give', () => {
  let checked = 0;
  fc.assert(
    fc.property(device, (sample) => {
      const { manualCm, notes } = exposure(tableOf(sample.rows), sample.cm, sample);
      const [, figure, unit] = /keep (?:it|every row at least) ([\d.]+) (mm|cm)/.exec(notes) ?? [];
      for (const cm of [manualCm, Number(figure) / (unit === 'mm' ? 10 : 1)].filter(Boolean)) {
        const moved = sample.rows.map((r) => ({
          ...r,
          cm: cm === manualCm ? cm : Math.max(r.cm ?? sample.cm, cm),
        }));
        expect(exposure(tableOf(moved), cm, sample).result).toMatch(/PASS|EXEMPT/);
        checked++;
      }
    }),
    seeded(300),
  );
  expect(checked).toBeGreaterThan(200);
});

describe('a row at its maximum gain', () => {
  const sumWith = (table, index, gainDbi, conditions) => {
    const changed = table.map((line, at) =>
      at === index + 1 ? Object.assign([...line], { 4: gainDbi }) : line,
    );
    return clearTable(readRadioTable(changed), conditions).clearance.worst.sum;
  };
  const check = (table, conditions) => {
    const { clearance } = clearTable(readRadioTable(table), conditions);
    if (clearance.worst.sum > 1) return 0;
    const gains = maxGains(clearance);
    gains.forEach((gain, index) => expect(sumWith(table, index, gain.gainDbi, conditions)).toBeCloseTo(1, 6));
    return gains.length;
  };
  const rules = { standard: FCC, population: 'general' };
  const total = (counts) => counts.reduce((a, b) => a + b);

  it('brings the worst sum to 1', () => {
    const together = fc.constantFrom({}, { maxRadios: 2 }, { maxRadios: 4 }, { together: [['A', 'A']] });
    const counts = fc
      .sample(fc.tuple(strong, together), seeded(300))
      .map(([{ rows, cm }, more]) =>
        check(tableOf([{ ...rows[0], band: 'A' }, ...rows.slice(1)]), { rules, distanceCm: cm, ...more }),
      );
    expect(total(counts)).toBeGreaterThan(100);
  });

  it('does so where modes mix', () => {
    const counts = fc.sample(strong, seeded(40)).map(({ rows }) => {
      const table = tableOf(rows.map((r) => ({ ...r, cm: null })));
      const mixing = table.map((line, at) => [
        ...line,
        ...(at === 0 ? ['Channels', 'Bandwidth'] : [4, at % 2 ? 20 : 40]),
      ]);
      return check(mixing, { rules, distanceCm: 45 });
    });
    expect(total(counts)).toBeGreaterThan(40);
  });
});

it('gives a result or a message for any together', () => {
  const table = 'Transmitter|Band|EIRP;Modem|LTE B12|20;|Wi-Fi 5 GHz|20;|BLE|0';
  const piece = fc.constantFrom(
    'LTE',
    'Modem',
    'Wi-Fi',
    'BLE',
    'row 2',
    '5 GHz',
    '+',
    '+',
    ';',
    ',',
    '/',
    ' or ',
    ' ',
    '(',
    '.*',
    '__proto__',
  );
  const results = fc
    .sample(fc.array(piece, { maxLength: 7 }), seeded(500))
    .map((pieces) => exposure(table, 20, { together: pieces.join('') }));
  expect(results.filter(({ result, message }) => result !== 'PASS' && !/^together: /.test(message))).toEqual(
    [],
  );
  expect(results.filter(({ result }) => result).length).toBeGreaterThan(50);
});

it('refuses a search that is too large, and does not approximate it', () => {
  const rows = Array.from({ length: 200 }, (_, band) => `R${band}|2412|1024|${band / 10}|1`).join(';');
  expect(exposure(`Band|Frequency|Radios|Power|Gain;${rows}`, 1, { most: 50_000 }).message).toMatch(
    /too many combinations/,
  );
});

it('treats every named band as its typed range', () => {
  const figures = (frequency, cm, standard) =>
    exposureRows(
      [
        ['Frequency', 'EIRP'],
        [frequency, 10],
      ],
      cm,
      { standard },
    );
  for (const [index, { name, range }] of NAMED_BANDS.entries()) {
    const [cm, standard] = [[1, 20][index % 2], ['FCC', 'ISED', 'EU'][index % 3]];
    const [named] = exposureRows(
      [
        ['Band', 'EIRP'],
        [name, 10],
      ],
      cm,
      { standard },
    );
    const typed = figures(`${range.lowMhz}-${range.highMhz}`, cm, standard);
    expect(figures(name, cm, standard)).toEqual([named]);
    expect({ ...named, band: 'row 2' }).toEqual(typed[0]);
  }
});
