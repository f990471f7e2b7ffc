import { parseArea } from '../../src/sheet/address';
import { emptySheet, partOf } from '../../src/sheet/sheet';
import { at } from '../support/workbooks';

it('keeps only the comments inside a part of a sheet', () => {
  const comments = ['A1', 'C3'].map((name) => ({ position: at(name), text: name }));
  const sheet = { ...emptySheet('S'), comments };
  expect(partOf(sheet, parseArea('B2:C3')).comments).toEqual([comments[1]]);
  expect(partOf(sheet, parseArea('B2'))).not.toHaveProperty('comments');
});
