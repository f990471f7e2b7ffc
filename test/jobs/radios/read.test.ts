import { radiosOn } from '../../../src/jobs/radios';
import { sheetOf } from '../../support/audits';

const RADIOS = 'Frequency (MHz)|Power (dBm)|Gain (dBi);2437|20|3';

it('refuses a table of 600 columns, with the limit', () => {
  const wide = `Frequency (MHz)|Power (dBm)|Gain (dBi)${'|Note'.repeat(597)};2437|20|3${'|a'.repeat(597)}`;
  expect(() => radiosOn([sheetOf(wide)])).toThrow(
    /^no radio table was found.* S!A1:WB1 is 600 columns wide; the most for a table is 500/,
  );
});

it('reads a table although another sheet holds a wide trace', () => {
  const trace = `Sample${'|1'.repeat(599)};Level${'|0.5'.repeat(599)}`;
  expect(radiosOn([{ ...sheetOf(trace), name: 'Trace' }, sheetOf(RADIOS)]).entries).toMatchObject([
    { powerDbm: 20, gainDbi: 3 },
  ]);
});
