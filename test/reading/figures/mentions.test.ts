import fc from 'fast-check';
import { RfError } from '../../../src/engine';
import { tidy } from '../../../src/input/text';
import { figuresInText } from '../../../src/reading/figures/mentions';
import { seeded } from '../../support/arbitraries';

const read = (text) => figuresInText(tidy(text));
const shown = (text) =>
  read(text).mentions.map(({ value, high, unit }) =>
    [value, high && `to ${high}`, unit?.symbol].filter((part) => part !== undefined).join(' '),
  );

it.each([
  ['R=0.2m', ['0.2 m']],
  ['11.58 dBm / 14.39 mW', ['11.58 dBm', '14.39 mW']],
  ['2.350\n(3.71dBi)', ['2.35', '3.71 dBi']],
  ['2 480 ㎒', ['2480 MHz']],
  ['Band 5 824 MHz', ['5', '824 MHz']],
  ['2400-2483.5 MHz', ['2400 to 2483.5 MHz']],
  ['Pt=-2.751dBm=0.53mW', ['-2.751 dBm', '0.53 mW']],
  ['7.82 x 10-7 mW/cm²', ['7.82e-7 mW/cm²']],
  ['Duty cycle = 1/4', ['0.25 fraction']],
  ['802.11b', []],
  ['ERP = EIRP - 2.15 dB', []],
  ['S = 33.4 ERP / R2', []],
])('finds the figures in %j', (text, figures) => expect(shown(text)).toEqual(figures));

it.each([
  ['(0.112/0.466) +(0.033/0.602) = 0.295', 0.112 / 0.466 + 0.033 / 0.602],
  ['SAR = (0.53mW /5mm) .[√2.48(GHz)]= 0.17', (0.53 / 5) * Math.sqrt(2.48)],
  ['S = 794.33 x 1.00 / (4π(25)²) = 0.101', 794.33 / (4 * Math.PI * 625)],
  ['P = 30dBm (at the port) – 1dB (cable loss) = 29dBm', 29],
  ['level = 3.0 * 5 / sqrt (2.480) mW = 9.53 mW', 15 / Math.sqrt(2.48)],
  ['G = 10^(6/10) = 3.98', 10 ** 0.6],
  ['20 + 10log(3) = 24.77 dBm', 20 + 10 * Math.log10(3)],
])('works out %j', (text, value) => {
  const { arithmetic, operands } = read(text).mentions.at(-1).worked;
  expect(arithmetic.evaluate(operands.map((operand) => operand.value))).toBeCloseTo(value, 9);
});

it('does not take the tail of a sum in symbols for a sum', () =>
  expect(read('P/5*1.57 = 0.8').mentions.at(-1).worked).toBeUndefined());

it('pairs the two sides of a comparison', () => {
  const [lower, higher] = read('11.64dBm＜13.01dBm').mentions;
  expect(higher.against).toBe(lower);
});

it('reads any text, or refuses an ambiguous number', () => {
  const piece = fc.constantFrom(
    ...'1 0.5 3,162 - + / * ( ) [ ^ √ log π = < ± ~ mW dBm MHz x e , ; duty'.split(' '),
    ' ',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 400 }), (pieces) => {
      try {
        expect(read(pieces.join('')).mentions.filter(({ value }) => Number.isNaN(value))).toEqual([]);
      } catch (error) {
        expect(error).toBeInstanceOf(RfError);
      }
    }),
    seeded(300),
  );
});
