import fc from 'fast-check';
import { exposure } from '../../support/device';

const HEADER = 'Band|Power (dBm)|Gain (dBi)';

test('the first note gives what the whole sum needs', () => {
  // 2.818 mW against 2.717, and 2.951 against 2.723.
  const { sum, notes } = exposure(`${HEADER};BLE|4.5|1;Wi-Fi 2.4 GHz|4.7|1`, '5 mm');
  expect(sum).toBeCloseTo(2.121, 3);
  expect(notes).toMatch(/^The sum of ratios is 2.121, .*? To clear the device, lower every power by 3.27 dB/);
  expect(notes.match(/[\d.]+ dB\b/g)).toEqual(['3.27 dB']);
});

test.each([
  ['two Wi-Fi bands', `${HEADER};Wi-Fi 2.4 GHz|28|6;Wi-Fi 5 GHz|28|7`],
  ['two parts of 5 GHz', 'Mode|Frequency (MHz)|Power (dBm)|Gain (dBi);802.11ac|5200|28|6;802.11ac|5785|28|7'],
  ['LTE and NR', `${HEADER};LTE Band 2|28|6;NR n41|28|7`],
])('%s are never offered as alternatives', (_, table) => {
  expect(exposure(table, 20)).toMatchObject({
    result: 'FAIL',
    sum: expect.closeTo(1.129, 3),
    notes: expect.not.stringContaining('give together'),
  });
});

test('the bands of one modem are, as a question, and two Wi-Fi bands beside it still add', () => {
  const table = `${HEADER};LTE Band 2|28|6;LTE Band 4|28|6;Wi-Fi 2.4 GHz|30|0;Wi-Fi 5 GHz|30|0`;
  const [, together] = /^Can each radio send on only one .*? give together as "(.*?)"/.exec(
    exposure(table, 20).notes,
  );
  expect(exposure(table, 20, { together })).toMatchObject({
    result: 'PASS',
    sum: expect.closeTo((10 ** 3.4 + 2000) / (1600 * Math.PI)),
  });
});

test('each remedy, when followed, clears the whole device', () => {
  const row = fc.record({
    band: fc.constantFrom('BLE', 'Wi-Fi 2.4 GHz', 'Wi-Fi 5 GHz', 'LTE Band 2', 'LTE Band 12', 'NFC'),
    dbm: fc.integer({ min: -3, max: 36 }),
    dbi: fc.integer({ min: -5, max: 9 }),
    cap: fc.constantFrom('–', '–', 30, 36),
    radios: fc.constantFrom(1, 1, 3),
    body: fc.constantFrom('body', 'body', 'wrist', 'implant'),
  });
  const followed = { every: 0, alone: 0, distance: 0, together: 0, allowance: 0 };
  fc.assert(
    fc.property(
      fc.array(row, { minLength: 1, maxLength: 4 }),
      fc.constantFrom('5 mm', '12 mm', '10 cm', '20 cm'),
      fc.constantFrom('FCC', 'ISED', 'EU'),
      fc.constantFrom('auto', 'exemption', 'kdb-d01'),
      (rows, distance, standard, method) => {
        const judged = ({ lessDb = (() => 0) as any, at = distance, ...more }) => {
          const lines = rows.map(
            (one, index) =>
              `${one.band}|${(one.dbm - lessDb(index + 2)).toFixed(2)} dBm|${one.dbi} dBi|${one.cap}|${one.radios}|${one.body}`,
          );
          return exposure(`${HEADER}|Cap (dBm)|Radios|Body;${lines.join(';')}`, at, {
            standard,
            method,
            ...more,
          });
        };
        const { notes } = judged({});
        const follow = (kind, pattern, change) => {
          const match = pattern.exec(notes);
          if (!match) return;
          followed[kind]++;
          expect(judged(change(...match.slice(1))).result).toMatch(/^(PASS|EXEMPT)$/);
        };
        follow('every', /lower (?:every|its) power by ([\d.]+) dB/, (db) => ({ lessDb: () => Number(db) }));
        follow('alone', /row (\d) alone by ([\d.]+) dB/, (own, db) => ({
          lessDb: (at) => (at === Number(own) ? Number(db) : 0),
        }));
        follow('distance', /keep it ([\d.]+ [cm]m) from/, (at) => ({ at }));
        follow('together', /give together as "(.*?)"/, (together) => ({ together }));
        follow('allowance', /give method as "(.*?)"/, (method) => ({ method }));
      },
    ),
    {
      seed: 22,
      numRuns: 500,
      examples: [
        [
          ['LTE Band 2', 'LTE Band 12', 'BLE'].map((band) => ({
            band,
            dbm: 26,
            dbi: 5,
            cap: '–',
            radios: 1,
            body: 'body',
          })),
          '20 cm',
          'FCC',
          'auto',
        ],
      ],
    },
  );
  expect(Object.entries(followed).filter(([, count]) => count === 0)).toEqual([]);
});
