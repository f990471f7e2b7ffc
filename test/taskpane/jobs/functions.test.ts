import { findFunction } from '../../../src/functions';
import { asArgument } from '../../../src/taskpane/jobs/functions/argument-text';
import { searchFunctions } from '../../../src/taskpane/jobs/functions/search';

const ids = (query) => searchFunctions(query).map(({ id }) => id);

it.each([
  ['BLE', 'EXPOSURE_SUMMARY'],
  ['bluetooth', 'FCC_EXEMPTION'],
  ['is my tag exempt', 'FCC_EXEMPTION'],
  ['LTE Band 12', 'BAND_RANGE'],
  ['safe distance', 'MPE_DISTANCE'],
  ['co-location', 'COMBINED_RATIO'],
  ['canada', 'ISED_SAR_THRESHOLD_MW'],
  ['mimo', 'DIRECTIONAL_GAIN'],
  ['power densty', 'POWER_DENSITY'],
  ['dens', 'POWER_DENSITY'],
])('finds %s among the first four', (query, id) => expect(ids(query).slice(0, 4)).toContain(id));

it.each(['RF.MW_TO_DBM', 'mw to dbm'])('puts first the function that %s names', (query) =>
  expect(ids(query)[0]).toBe('MW_TO_DBM'),
);

it('does not find "ble" in "table"', () => {
  expect(ids('ble')).not.toContain('EIRP_TABLE');
  expect(ids('zorp')).toEqual([]);
});

it.each([
  ['MPE_LIMIT', '2402/2440/2480', '"2402/2440/2480"'],
  ['MPE_LIMIT', '902-928', '"902-928"'],
  ['MPE_LIMIT', 'B2*1000', 'B2*1000'],
  ['MPE_LIMIT', 'b2', 'b2'],
  ['MPE_LIMIT', 'n77', '"n77"'],
  ['EIRP_TOTAL', '27/27', '"27/27"'],
  ['EIRP_TOTAL', '-3.5', '-3.5'],
  ['EIRP_SUM', '36, -3.5', '{36;-3.5}'],
  ['EIRP_SUM', '1,5', '"1,5"'],
])('gives %s the text %s as %s', (id, typed, text) =>
  expect(asArgument(typed, findFunction(id).args[0])).toBe(text),
);
