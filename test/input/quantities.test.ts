import fc from 'fast-check';
import { RfError } from '../../src/engine';
import * as Q from '../../src/input/quantities';
import { bandInName, readBand } from '../../src/input/read-band';
import { readQuantity } from '../../src/input/read-quantity';
import { UNITS } from '../../src/input/unit';
import { figureText, seeded } from '../support/arbitraries';

it.each([
  ['200 mW', 'POWER', 23.0103],
  ['0.2W', 'POWER', 23.0103],
  ['200mw', 'POWER', 23.0103],
  ['200㎽', 'POWER', 23.0103],
  ['−3 dBm', 'POWER', -3],
  ['20,37', 'POWER', 20.37],
  ['15±1', 'POWER', 16],
  ['-5 ± 1', 'POWER', -4],
  ['15 +/- 1 dBm', 'POWER', 16],
  ['100 mW ± 1 dB', 'POWER', 21],
  ['100±20% ', 'POWER_MW', 120],
  ['<10', 'POWER', 10],
  ['0.2 (23dBm)', 'POWER', 23],
  ['406.4( 26.09dBm)', 'POWER', 26.09],
  ['0 dBW', 'POWER', 30],
  ['10 W ERP', 'EIRP', 42.15],
  ['10 W (e.i.r.p.)', 'EIRP', 40],
  ['2.15 dBd', 'GAIN', 4.3],
  ['3 db', 'GAIN', 3],
  ['1.995(3dBi)', 'GAIN', 3],
  ['(1.2dBi)', 'GAIN', 1.2],
  ['8 in', 'DISTANCE', 20.32],
  ['20±1', 'DISTANCE', 19],
  ['>20', 'DISTANCE', 20],
  ['0,2 m', 'DISTANCE', 20],
  ['2±0.5', 'LOSS', 1.5],
  ['10 W/m²', 'LIMIT', 1],
  ['1 mW/cm^2', 'LIMIT', 1],
  ['1 mW/cm sq', 'LIMIT', 1],
  ['900 mW/cm2', 'LIMIT', 900],
  ['11.00%', 'DUTY', 0.11],
  ['1/4', 'DUTY', 0.25],
  ['3 (4.77dB)', 'COUNT', 3],
  ['2 (3.0dB)', 'COUNT', 2],
  ['.02', 'POWER_MW', 0.02],
  ['3.16E+04', 'POWER_MW', 31600],
  ['1,25E-03', 'POWER_MW', 0.00125],
  ['7.82 x 10-2', 'POWER_MW', 0.0782],
  ['2 × 10²', 'POWER_MW', 200],
  ['2 480', 'POWER_MW', 2480],
  ['1,234.5', 'POWER_MW', 1234.5],
  ['1.234,5', 'POWER_MW', 1234.5],
  ['0,034', 'POWER_MW', 0.034],
])('reads %j as a %s of %d', (text, quantity, expected) =>
  expect(readQuantity(text, Q[quantity])).toBeCloseTo(expected, 4),
);

it.each(
  [
    ['3,162', 'POWER_MW', /ambiguous/],
    ['>26', 'POWER', /worst value open/],
    ['<10', 'DISTANCE', /worst value open/],
    ['5 MW', 'POWER', /megawatts/],
    ['20 dB', 'POWER', /wrong kind/],
    ['1.41 (3dBi)', 'GAIN', /disagree/],
    ['3 (3.0dB)', 'COUNT', /disagree/],
    ['2+', 'COUNT', /cannot be read/],
    ['(3)', 'POWER', /cannot be read/],
    ['20¹', 'POWER', /cannot be read/],
    ['18-20', 'POWER', /cannot be read/],
    ['-12.6 W', 'POWER', /decibels/],
    ['20 dBm/MHz', 'POWER', /cannot be read/],
    ['1'.repeat(50_000), 'POWER', /cannot be read/],
  ].map(([text, ...rest]: any) => [text.slice(0, 20), text, ...rest]),
)('refuses %j', (_, text, quantity, message) =>
  expect(() => readQuantity(text, Q[quantity])).toThrow(message),
);

it('lets a unit in the cell win over the header’s', () => {
  expect(readQuantity(100, Q.POWER, UNITS.mW)).toBe(20);
  expect(readQuantity('(1.2dBi)', Q.GAIN, UNITS.numeric)).toBe(1.2);
});

it.each([
  ['2412-2462MHz', 2412, 2462],
  ['763 – 806', 763, 806],
  ['2402 to 2480 MHz', 2402, 2480],
  ['2402.00 ~ 2480.00', 2402, 2480],
  ['2.4-2.5 GHz', 2400, 2500],
  ['900 MHz - 5.15 GHz', 900, 5150],
  ['2412/2437/2462', 2412, 2462],
  ['2.4G', 2400, 2400],
  ['5.4 Ghz', 5400, 5400],
  ['2 480', 2480, 2480],
  ['125 kHz', 0.125, 0.125],
])('reads the band %j', (text, lowMhz, highMhz) => expect(readBand(text)).toEqual({ lowMhz, highMhz }));

it.each(['5G', '2412-62', '900-2.4 GHz', '12', '2400-', 'Wi-Fi'])('refuses the band %j', (text) =>
  expect(() => readBand(text)).toThrow(RfError),
);

it('takes a frequency from a name only where it is a band’s, or its unit is written', () => {
  expect(['2.4GHz Band', 'Wi-Fi 2.4/5 GHz', '5G', 'Band 12', '2.5G'].map(bandInName)).toEqual([
    { lowMhz: 2400, highMhz: 2400 },
    { lowMhz: 2412, highMhz: 5895 },
    undefined,
    { lowMhz: 699, highMhz: 716 },
    undefined,
  ]);
});

it('reads any text as a finite number, or refuses it with a message', () =>
  fc.assert(
    fc.property(
      figureText,
      fc.constantFrom(
        Q.POWER,
        Q.EIRP,
        Q.POWER_MW,
        Q.GAIN,
        Q.DISTANCE,
        Q.DUTY,
        Q.COUNT,
        Q.LIMIT,
        Q.REFLECTION,
        undefined,
      ),
      (text, quantity) => {
        try {
          return Number.isFinite(quantity ? readQuantity(text, quantity) : readBand(text).highMhz);
        } catch (error) {
          return error instanceof RfError;
        }
      },
    ),
    seeded(20_000),
  ));

it.each([
  ['18 +1/-2', 'POWER', 19],
  ['18 dBm -2/+1.5 dB', 'POWER', 19.5],
  ['26~30', 'POWER', 30],
  ['0.5 to 1 W', 'POWER', 30],
  ['1:8', 'DUTY', 0.125],
  ['2 / 8 slots', 'DUTY', 0.25],
])('takes the worst that %j allows', (text, quantity, value) =>
  expect(readQuantity(text, Q[quantity])).toBeCloseTo(value, 9),
);
