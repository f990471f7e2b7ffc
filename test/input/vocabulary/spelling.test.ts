import { respelt } from '../../../src/input/vocabulary/spelling';

it.each([
  ['antenna gian', 'antenna gain'],
  ['output pwoer', 'output power'],
  ['effeciency', 'efficiency'],
  ['efficency', 'efficiency'],
  ['freqency', 'frequency'],
  ['compiles', 'complies'],
])('reads %j as %j', (typed, meant) => expect(respelt(typed)).toBe(meant));

it.each([
  'again',
  'grain',
  'lower',
  'tower',
  'instance',
  'compliance',
  'complied',
  'distances',
  'cable lsos',
  'duyt',
])('leaves %j as it is', (typed) => expect(respelt(typed)).toBe(typed));
