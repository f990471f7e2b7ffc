/** Layouts in which a unit or a gain stands away from its figure. Each EIRP is worked out by hand. */
import { findRadios } from '../../src/reading/radio-tables';
import { sheetOf } from '../support/audits';

const eirpsIn = (text) =>
  findRadios([sheetOf(text)]).device.flatMap(({ rows }) => rows.map(({ eirpDbm }) => +eirpDbm.toFixed(2)));

it.each([
  'Frequency|2412|MHz|900|MHz;Power|500|mW|2|W;Gain|3|dBi|1|dBd',
  'Frequency|MHz|2412|GHz|0.9;Power|mW|500|W|2;Gain|dBi|3|dBi|3.15',
])('gives each column its own unit in %s', (text) => expect(eirpsIn(text)).toEqual([29.99, 36.16]));
