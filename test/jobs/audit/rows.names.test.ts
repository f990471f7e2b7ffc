/** Rows whose names say what their figures do not. The figures are worked out apart from the code. */
import { radiosOn } from '../../../src/jobs/radios';
import { auditSheets, sheetOf, statusesIn } from '../../support/audits';

it('only queries a GSM slot that is taken as 9 dB', () => {
  const text =
    'Band|Power (dBm)|Gain (dBi)|Average EIRP (mW);GPRS (1 Tx slot)|33.5|2|446.684;LTE|25|1.5|446.684;WLAN|19|3.2|165.959;BT|9|3.2|16.596';
  expect(statusesIn(auditSheets([sheetOf(text)]))).toEqual({
    D2: 'query',
    D3: 'right',
    D4: 'right',
    D5: 'right',
  });
});

describe('a row for each region', () => {
  const sheet = sheetOf(
    'Frequency (MHz)|2402;EIRP (W)|0.8;Distance (m)|0.2;;Region|E (V/m)|E limit (V/m);EU|24.49|61.00;Canada|24.49|44.91',
  );

  it('holds each to its own limit', () =>
    expect(statusesIn(auditSheets([sheet]))).toEqual({ C6: 'right', C7: 'right' }));

  it('is no radio', () =>
    expect(radiosOn([sheet]).device.flatMap(({ rows }) => rows.map(({ eirpDbm }) => eirpDbm))).toEqual([
      expect.closeTo(29.03, 2),
    ]));
});

// 200 mW over spheres of 20 and 30 cm, and 23 dBm less 1.5 and 2.5 dB.
it.each([
  ['EIRP (mW)|Distance (cm)|S (mW/cm2);200|30±10|0.03979', true],
  ['EIRP (mW)|Distance (cm)|S (mW/cm2);200|30±10|0.01768', false],
  ['Power (dBm)|Gain (dBi)|Loss (dB)|EIRP (dBm);20|3|2±0.5|21.50', true],
  ['Power (dBm)|Gain (dBi)|Loss (dB)|EIRP (dBm);20|3|2±0.5|20.50', false],
])('takes the low end of a distance or a loss in %s', (text, isRight) =>
  expect(auditSheets([sheetOf(text)]).cells.at(-1).status === 'right').toBe(isRight),
);
