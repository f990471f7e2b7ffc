import { readDelimited } from '../../../src/formats/text/read-delimited';

const HEADER = 'Band,Frequency (MHz),Power (mW),Gain (dBi)';
const read = (...lines) => readDelimited(lines.join('\n'), 'Sheet1');

it.each([
  ['A,2412,1,500,3', '1,500'],
  ['A,2412,2,000,3', '2,000'],
  ['A,2412,1,258.9,3', '1,258.9'],
  ['A,2412,1,500 mW,3', '1,500 mW'],
  ['A,2412.0,20,5,8.0', '20,5'],
  ['A,2412,20.5,-1,25', '-1,25'],
])('refuses %s, whose number a comma may have split', (line, number) => {
  expect(() => read(HEADER, 'B,2412,100,3', line)).toThrow(
    `row 3 has more fields than its header, so "${number}"`,
  );
});

it('names each pair that may be a decimal, since any whole numbers would join', () => {
  expect(() => read(HEADER, 'A,2412,20,5,3,75')).toThrow('"2412,20", "20,5", "5,3" or "3,75" may be one');
  expect(() => read(HEADER, 'A,2412,500,3,20')).toThrow('"2412,500", "500,3" or "3,20" may be one');
});

it('refuses a split number that pushes only a blank past the header, before or after a sound row', () => {
  const [header, split, sound] = [`${HEADER},Cap (dBm)`, 'A,2412.0,30,5,8.0,', 'B,5180,10,3,'];
  expect(() => read(header, split, sound)).toThrow('row 2 has more fields than its header, so "30,5"');
  expect(() => read(header, sound, split)).toThrow('row 3 has more fields than its header, so "30,5"');
});

it.each([
  ['ends in a comma, as every row does', [HEADER, 'B,2412,100,6,', 'A note', 'A,915,500,3,']],
  ['fits its header', [HEADER, 'A,915,500,3']],
  ['is quoted', [HEADER, 'A,2412,"1,500",3']],
  ['was padded by a spreadsheet', [`${HEADER},`, 'A,915,500,3,20']],
  ['has no number that could be split', [HEADER, 'A,2412,500.0,3,Pass']],
  ['fits the longest line of its header', [`${HEADER},Result`, 'Name,(MHz),(mW)', 'A,915,500,3,20']],
  ['is under a label and its value', ['Standard,FCC (general)', 'Gain (dBi),1,2,3']],
  ['is not under that header', [HEADER, '', 'A,915,500,3,20']],
])('reads a row that %s', (_, lines) => {
  expect(read(...lines).rows.at(-1)[3].value).toBe(3);
});
