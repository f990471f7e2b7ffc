import fc from 'fast-check';
import { exposure, exposureRows } from '../../support/device';

const WATCH = 'Band|Power (dBm)|Gain (dBi)|Body;BLE|7|-2|wrist';
const NFC = 'Band|Power (dBm)|Gain (dBi);Wi-Fi 2.4 GHz|20|2;NFC|23|-3';
const AT_12_MM = 'Frequency (MHz)|Power (mW)|Gain (dBi);2450|10|0';

test.each([
  // 5.012 mW against 2.5 × 2.717.
  ['limb', WATCH, '5 mm', 'FCC', 'EXEMPT', 0.7378],
  // 158.5 mW against 1, and 100 mW against 180/13.56², on 5027 cm².
  ['far-field', NFC, 20, 'FCC', 'PASS', 0.05185],
  // Two fifths of the way from 7 to 16 mW.
  ['interpolation', AT_12_MM, '12 mm', 'ISED', 'EXEMPT', 10 / 10.6],
])(
  '"%s" is offered where it would clear, and stated once taken',
  (name, table, distance, standard, result, sum) => {
    const unasked = exposure(table, distance, { standard });
    expect(unasked.result).toBe('EVALUATION REQUIRED');
    expect(unasked.notes).toContain(`give method as "auto, ${name}"`);
    for (const method of [`auto, ${name}`, name.toUpperCase(), `${name};auto`]) {
      const asked = exposure(table, distance, { standard, method });
      expect(asked).toMatchObject({ result, sum: expect.closeTo(sum, 4) });
      expect(asked.notes).toContain(`The allowance "${name}" was taken for row`);
    }
  },
);

test('with "far-field" the manual needs 20 cm, and not λ/2π', () => {
  expect(exposure(NFC, 20, { method: 'far-field' }).manualCm).toBe(20);
});

test('"far-field" does not open power density where SAR applies', () => {
  expect(exposureRows(NFC, 19, { method: 'far-field' })[1].route).toBe('None');
});

test('an allowance that would not clear the device is not offered', () => {
  expect(exposure(WATCH.replace('|7|', '|9|'), '5 mm').notes).not.toContain('give method');
  expect(exposure(WATCH.replace('wrist', 'head'), '5 mm').notes).not.toContain('give method');
});

test.each([
  ['auto, wrist', 'method: "wrist" cannot be read. Expected auto, exemption or kdb-d01, then any of limb'],
  ['auto, kdb-d01', 'method: "auto, kdb-d01" names two methods.'],
])('the method %s is refused', (method, message) => {
  expect(exposure(WATCH, '5 mm', { method }).message).toContain(message);
});

test('no allowance changes a row unless it was asked for, and then only a row of its own kind', () => {
  const row = fc.record({
    mhz: fc.constantFrom(13.56, 27.12, 169, 433, 915, 2450, 5800, 6500),
    dbm: fc.integer({ min: -5, max: 30 }),
    body: fc.constantFrom('wrist', 'head'),
    mm: fc.integer({ min: 1, max: 450 }),
    standard: fc.constantFrom('FCC', 'ISED', 'EU'),
  });
  fc.assert(
    fc.property(
      row,
      fc.subarray(['limb', 'interpolation', 'far-field']),
      ({ mhz, dbm, body, mm, standard }, asked) => {
        const table = `Frequency (MHz)|Power (dBm)|Gain (dBi)|Body;${mhz}|${dbm}|1|${body}`;
        const mayAct = {
          limb: standard === 'FCC' && body === 'wrist',
          interpolation: standard === 'ISED' && mm % 5 !== 0,
          'far-field': mm < 299_792.458 / mhz / (2 * Math.PI),
        };
        const rowsWith = (names) =>
          exposureRows(table, `${mm} mm`, { standard, method: ['auto', ...names].join() });
        expect(rowsWith(asked)).toEqual(rowsWith(asked.filter((name) => mayAct[name])));
        expect(rowsWith([])).toEqual(exposureRows(table, `${mm} mm`, { standard }));
        const { notes } = exposure(table, `${mm} mm`, { standard, method: ['auto', ...asked].join() });
        for (const name of Object.keys(mayAct))
          if (!asked.includes(name)) expect(notes).not.toContain(`"${name}" was taken`);
      },
    ),
    { seed: 22, numRuns: 300 },
  );
});
