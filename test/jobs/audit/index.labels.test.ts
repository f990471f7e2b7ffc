/** Labels and lines that are easily taken for something else. The figures are worked out apart from the audit. */
import { auditSheets, sheetOf, statusesIn } from '../../support/audits';

const statuses = (text) => statusesIn(auditSheets([sheetOf(text)]));

const KDB = 'SAR exclusion;Power|2|mW;Distance|5|mm;Frequency|2.25|GHz';
const STATION = 'Frequency (MHz)|146;Power (W)|50;Gain (dBi)|0;Transmit time (min.)|2;Receive time (min.)|3';
const RATIOS = 'Mode|Frequency (MHz)|EIRP (mW)|Distance (cm)|Ratio;a|2412|200|20|0.0398;b|5200|400|20|0.0796';

/** "?" stands for the result: first the right one, then a slip. */
describe.each([
  [
    'a column of totals beside a column per mode',
    '|Thread|Wi-Fi|Total;Frequency (MHz)|2405|5180|;EIRP (mW)|114.66|371.66|;Distance (cm)|20|20|;Ratio|0.02281|0.07394|?',
    'D5',
    0.09675,
    0.07394,
  ],
  [
    'a verdict whose limit is in its header',
    'Region|Power density (mW/cm²)|Uncontrolled (1 mW/cm²)|Controlled (5 mW/cm²);Far field|1.415|?|Satisfies;Ground|0.302|Satisfies|Satisfies',
    'C2',
    'Potential Hazard',
    'Satisfies',
  ],
  ['a share of time on the air', 'Power|600|W;Transmit time|50|%;Average power|?|W', 'B3', 300, 180],
  [
    'a gain that the limit allows',
    'Band|Frequency (MHz)|Power (dBm)|Distance (cm)|Max gain by MPE (dBi);n2|1850|24.5|20|12.51;n5|824|24.5|20|9.91;n12|699|24.0|20|?;n41|2496|26.5|20|10.51',
    'E4',
    '9.70',
    '12.70',
  ],
  ['a label that holds its formula', `${KDB};Outcome figure = (P / d) * √f|?`, 'B5', '0.600', '0.360'],
  ['a label that is a formula', `${KDB};(P / d) x √f|?|< 3`, 'B5', '0.600', '0.360'],
  ['a sum with no label', `${KDB};(2/5)*√2.25 =|?|< 3`, 'B5', '0.600', '0.360'],
  [
    'a radius with its working',
    'EIRP (mW)|1000;Limit (mW/cm2)|1;Radius (cm): sqrt(P / (4 x PI x S)) =|?',
    'B3',
    8.92,
    5.35,
  ],
  ['"numeric" beside a unit', 'Gain|3|dBi;EIRP|13|dBm;EIRP, numeric|?|mW', 'B3', 19.95, 11.97],
  ['a gain in two forms', 'Antenna gain|4.5 dBi|?', 'C1', 2.818, 1.691],
  ['a word for its source', 'Frequency|entered|1000|MHz;Wavelength|calculated|?|cm', 'C2', 29.98, 17.99],
  ['a unit with a remark', 'Field strength|95.2|dBuV/m @3m;EIRP|?|mW', 'B2', 0.993, 0.596],
  [
    'lettered lines',
    'K.|Output power, watts|100;L.|Duty over six minutes|0.4;M.|Average power: K x L|?',
    'C3',
    '40.0',
    '24.0',
  ],
  // Two minutes on and three off put three minutes into the worst six.
  ['a share of the averaging time', `Controlled;${STATION};Transmit time ratio|?`, 'B7', '0.5000', '0.3000'],
  // Twelve minutes in thirty: 20 W, which falls to 0.2 mW/cm² at 89.2 cm.
  ['times in place of a duty', `${STATION};Safe distance (cm)|?`, 'B6', 89.2, 53.5],
  ['a total under the frequencies', `${RATIOS};Sum of ratios|?|< 1`, 'B4', 0.1194, 0.0716],
  ['a row for all together', `${RATIOS};All radios together||||?`, 'E4', 0.1194, 0.0716],
  [
    'a gain under a cap on the EIRP',
    'Band|Power (dBm)|EIRP limit (dBm)|Gain allowed by EIRP limit (dBi);B2|22.5|33|?',
    'D2',
    10.5,
    12.5,
  ],
  [
    '"MPE" beside a density',
    'Frequency (MHz)|146;EIRP (W)|10;Distance (m)|2;Power density (mW/cm2)|0.0199;MPE (mW/cm2)|?',
    'B5',
    '0.200',
    '0.120',
  ],
  [
    'a conclusion in words',
    'EN 62479;Power|?|mW;Exclusion level|20|mW;Conclusion|Below the exclusion level',
    'B4',
    15,
    25,
  ],
])('%s', (_, text, cell, right, slip) => {
  it('is confirmed', () => expect(statuses(text.replace('?', right))[cell]).toBe('right'));
  it('shows a slip', () => expect(statuses(text.replace('?', slip))[cell]).toMatch(/wrong|query/));
});

it('takes no duty off a power that stands before it', () =>
  expect(statuses('Output (W)|1500;Loss (dB)|0.8;Power at antenna (W)|750;Duty|0.5').B3).toBe('query'));

it('queries the row that takes the peak power where its column takes the average', () => {
  const status = statuses(
    'Frequency (MHz)|451;Peak EIRP (mW)|30000;Duty cycle|50%;Time-averaged EIRP (mW)|15000;;' +
      'Environment|Limit (mW/cm2)|Safe distance (cm);Occupational|1.503|28.2;General population|0.301|89.1',
  );
  expect([status.C7, status.C8]).toEqual(['right', 'query']);
});

// 33 dBm gives 1.588 mW/cm² at 10 cm, and 0.397 at 20 cm.
it('reads a distance in metres that is typed in capitals', () => {
  const { B5, B7 } = statuses(
    'Frequency (MHz)|2412;Power (dBm)|30;Gain (dBi)|3;Distance|0.1M;Power density (mW/cm2)|0.397;Limit (mW/cm2)|1;Result|Pass',
  );
  expect([B5, B7]).toEqual(['query', 'query']);
});

it('takes no distance from the rate in a mode’s name', () => {
  const { B5, C5 } = statuses(
    '|BLE 1M|Quillon 2M;Frequency (MHz)|2402|2480;Power (dBm)|8|7;Gain (dBi)|2|4;Power density (mW/cm2)|0.00199|0.00250',
  );
  expect([B5, C5]).toEqual(['unchecked', 'unchecked']);
});
