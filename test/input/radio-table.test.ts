/** Every expected total is worked out from the rows beside it: 20 dBm is 100 mW. */
import { findFunction } from '../../src/functions';
import { run } from '../../src/functions/run';
import { readRadioTable } from '../../src/input/radio-table';
import { call, grid } from '../support/device';

const summary = (text, distance = 20, ...args) =>
  Object.fromEntries(call('MPE_SUMMARY', text, distance, ...args));

it.each([
  [
    'rows with no Band add up',
    'Frequency|Power|Gain;2412|19|1;5180|19|1',
    200,
    /every row was taken to transmit at once/,
  ],
  [
    'rows of one band are alternatives',
    'Band|Frequency|EIRP;A|2412|20;|2437|10;B|5180|20',
    200,
    /together: A and B/,
  ],
  [
    'Transmitter splits a band',
    'Band|Transmitter|EIRP;2.4 GHz|Wi-Fi|20;|BT|10',
    110,
    /2.4 GHz \(Wi-Fi\) and 2.4 GHz \(BT\)/,
  ],
  [
    'an exclusive group picks one band',
    'Band|Frequency|EIRP|Exclusive group;A|2412|20|1;B|2412|10|1;C|2412|10|',
    110,
    /one of \(A or B\)/,
  ],
  ['a plain Group is ignored', 'Band|Frequency|EIRP|Group;A|2412|20|1;B|2412|10|1', 110, /ignored: "Group"/],
  [
    'titles, blanks and repeated headers are passed over',
    'Report 12|;|;Freq (GHz)|EIRP (mW);2.4|50;0|0;More radios|;EIRP (W)|Freq (GHz);0.1|5.8',
    150,
    /Text that was not used/,
  ],
  ['a row of units belongs to the header', 'Frequency|Power|Gain;MHz|(mW)|numeric;2412|50|2', 100, /one row/],
  [
    'the highest power column counts',
    'Frequency|Measured (dBm)|Tune up tolerance (dBm)|Gain;2412|17|19|1',
    100,
    /./,
  ],
  [
    'tolerance and loss come before the cap',
    'Frequency|Power|Tolerance|Loss|Gain|Cap|Duty;2412|20|2|1|3|20|50',
    50,
    /./,
  ],
  [
    'an EIRP limit is no cap',
    'Frequency|Power|Gain|EIRP Limit (dBm);2412|24|6|20',
    1000,
    /limit was not applied/,
  ],
  [
    'a tolerance in dBm below a low power is added',
    'Frequency|Power|Tune-up Tolerance (dBm)|Gain;2440|4|1|5',
    10,
    /dB to add/,
  ],
  [
    'one that is not below it is a whole power',
    'Frequency|Power|Tune-up Tolerance (dBm)|Gain;2440|1|2|8',
    10,
    /as a whole power/,
  ],
  [
    'a blank Band is not one that names another frequency',
    'Band|Frequency|EIRP;2.4 GHz|2437|20;|5500|20',
    200,
    /was not filled/,
  ],
  ['any other is filled down', 'Band|Frequency|EIRP;WLAN|2437|20;|5500|20', 100, /was filled from above/],
  ['a tolerance written ± is added', 'Frequency|Power|Tolerance (dBm)|Gain;2412|17|±2|1', 100, /./],
  ['a duty up to 1 is a fraction, even under %', 'Frequency|EIRP|Duty (%);2412|20|0.5', 50, /fraction/],
  ['chains add', 'Frequency|Tx Power (dBm) per antenna|Chains|Gain;2412|19|4|1', 400, /./],
  ['separate antennas’ powers add', 'Frequency|Ant 1 power|Ant 2 power|Gain;2412|19|19|1', 200, /were added/],
  ['beamforming gain adds', 'Frequency|Power|Gain|Beamforming gain (dB);2412|14|3|3', 100, /./],
  ['ERP is turned into EIRP', 'Frequency|ERP (dBm);2412|17.85', 100, /./],
  ['an EIRP is the total for its radios', 'Frequency|Radios|EIRP;2412|4|20', 100, /./],
  ['a stated EIRP above power plus gain wins', 'Frequency|Power|Gain|EIRP;2412|14|3|20', 100, /stated EIRP/],
  [
    'duty is not applied twice',
    'Frequency|Time-averaged power|Gain|Duty;2412|19|1|0.5',
    100,
    /already time-averaged/,
  ],
  ['a bare 0 is a power, and is noted', 'Frequency|Power|Gain;2412|0|10', 10, /bare 0.*power/],
  [
    'modes mix on the channels',
    'Band|Mode|EIRP|Channels|Bandwidth;2.4 GHz|a|20|3|20;|b|24|3|40',
    351.19,
    /may mix/,
  ],
  ['modes do not mix without channels', 'Band|Mode|Radios|Power|Gain;2.4 GHz|a|3|19|1;|b|1|23|1', 300, /./],
  [
    'a second header line adds to the first',
    'Frequency|Radios|Output power (W)||Antenna gain;(MHz)||Measured|Tune-up|Peak (dBi);2412|4|0.05|0.1|0',
    400,
    /./,
  ],
  ['a repeated header keeps its units', 'Frequency|EIRP;MHz|W;2412|0.1;Frequency|EIRP;5500|10', 10_100, /./],
  ['watts per chain are watts', 'Frequency|Power (W/chain)|Gain (x);2412|10|2', 20_000, /./],
  [
    'a blank peak power does not bring the duty back',
    'Frequency|Peak power|Time-averaged power|Gain|Duty;2412|0|19|1|0.1',
    100,
    /already time-averaged/,
  ],
  ['a gain tolerance adds', 'Frequency|Power|Gain|Gain tolerance (dB);2412|14|3|3', 100, /./],
  ['a small tune-up is an increment', 'Frequency|Power|Tune-up (dBm)|Gain;2412|17|2|1', 100, /dB to add/],
  ['a tune-up limit is a power', 'Frequency|Measured (dBm)|Tune-up limit (dBm)|Gain;2412|17|19|1', 100, /./],
  [
    'a target’s tolerance is added once',
    'Frequency|Target power|Tolerance|Max tune-up power|Gain;2412|17.5|1.5|19|1',
    100,
    /./,
  ],
  ['an EIRP per radio is not a total', 'Frequency|Radios|EIRP per radio;2412|4|20', 400, /./],
  ['separate antennas’ EIRPs add', 'Frequency|Main EIRP|Aux EIRP;2412|20|20', 200, /were added/],
  [
    'a loss is not taken twice',
    'Frequency|Loss|Input Power to Antenna|Gain;2412|3|19|1',
    100,
    /not applied again/,
  ],
  [
    'a band’s channels serve each of its transmitters',
    'Band|Transmitter|Power|Gain|Channels|Bandwidth;5 GHz|A|9|1|4|20;|B|19|1||20',
    440,
    /./,
  ],
  ['"No" is not an exclusive group', 'Band|EIRP|Exclusive;2.4 GHz|20|No;5 GHz|20|No', 200, /./],
  ['a mode called Combined is a radio', 'Band|Mode|EIRP;2.4 GHz|SISO|10;|Combined MIMO|20', 100, /./],
  [
    'a sum of every column is not a radio',
    'Band|Frequency|EIRP;A|2412|20;B|5180|20;Total|7592|40',
    200,
    /as a total/,
  ],
  ['a total row is not a radio', 'Band|Frequency|EIRP;A|2412|20;Total||20', 100, /as a total/],
  [
    'technologies in one band add',
    'Band|Mode|EIRP;2.4 GHz|Wi-Fi 802.11b|20;|802.11g|10;2.4 GHz|Zigbee|20',
    200,
    /technologies in one band were added/,
  ],
  [
    'so does a bare Bluetooth modulation',
    'Band|Mode|EIRP;2.4 GHz|802.11b|20;|GFSK|10;|8DPSK|0.1',
    110,
    /were added/,
  ],
  [
    'unless they are one transmitter',
    'Band|Transmitter|Mode|EIRP;2.4 GHz|SoC|BLE|20;|SoC|Zigbee|20',
    100,
    /./,
  ],
  ['n40 is a Wi-Fi mode', 'Band|Mode|EIRP;2.4 GHz|802.11b|20;|n40|20', 100, /./],
  [
    'a blank Band is not one that its Mode rules out',
    'Band|Mode|EIRP;LTE B12|QPSK|20;|BLE|20',
    200,
    /was not filled/,
  ],
  [
    'the top of the tune-up holds the tolerance',
    'Frequency|Measured power|Tune-up power|Max tune-up power|Gain;2437|17.6|±1|19|1',
    100,
    /already holds/,
  ],
  [
    'but not below the measured power plus it',
    'Frequency|Measured power|Tolerance|Max tune-up power|Gain;2437|18|1|18.5|1',
    100,
    /./,
  ],
  [
    'a plain tune-up power may not',
    'Frequency|Measured power|Tolerance|Tune-up power|Gain;2437|17|1|18|1',
    100,
    /./,
  ],
  [
    'a radio with no named band adds',
    'Band|Mode|EIRP;2.4 GHz|802.11b|20;|ANT+|10',
    110,
    /Different technologies/,
  ],
  ['numbered radios add', 'Band|Mode|EIRP;2.4 GHz|Wi-Fi radio 1|20;|Wi-Fi radio 2|20', 200, /were added/],
  ['a beam width is no power', 'Frequency|Power|Gain|Half-power beam width;2412|19|1|60', 100, /./],
  ['a duty may be in slots', 'Band|EIRP|Duty;GSM850|400 mW|2 slots', 100, /uplink/],
  [
    'a bad Distance does not stop power density',
    'Frequency|EIRP|Distance;2412|20|see note',
    100,
    /ignored here/,
  ],
  [
    'a loss for each 100 ft is not taken',
    'Frequency|Power|Gain|Loss (dB/100ft);2412|17|3|3',
    100,
    /^Question: D1 .* is it lost in the product/,
  ],
  [
    'tables side by side add',
    'Frequency|Power|Gain|Frequency|Power|Gain;2412|17|3|5180|17|3',
    200,
    /at once/,
  ],
  ['a Band of N/A is not filled down', 'Band|Frequency|EIRP;WLAN|2412|20;N/A|2440|20', 200, /./],
])('%s', (_, table, totalMw, note) => {
  const values = summary(table);
  expect(values['Total EIRP (mW)']).toBeCloseTo(totalMw, 2);
  expect(values.Notes).toMatch(note);
});

it.each([
  ['2412|20|3;2412|20|3', /no radio table was found/],
  ['Frequency|Power;2412|20', /no Gain column/],
  ['Band|Power|Gain;5G|20|3', /row 2, "Band": the row has no frequency/],
  ['Frequency|Power|Gain;2.4|20|3', /row 2, "Frequency": 2.4 .*GHz/],
  ['Frequency|Power|Gain;2412||3', /row 2, "Power": it is blank/],
  ['Frequency|Power (mW)|Gain;2412|0|3', /row 2, "Power \(mW\)": it is blank/],
  ['Mode|Frequency|Power|Gain;a|2412|20|3;BLE|||', /row 3/],
  ['Frequency|Power|Gain|Radios;2412|20|3|2+', /leaves the count open/],
  ['Frequency|Power|Gain|Radios;2412|20|3|1000000000', /most allowed, 1024/],
  ['Frequency|Power|Gain|Tolerance;2412|20|3|21', /whole power/],
  ['Band|EIRP|Channels|Bandwidth;5 GHz|20|1|40', /does not fit/],
  ['Band|EIRP|Exclusive group;5 GHz|20|a;5 GHz|20|b', /one group/],
  ['Band|Power|Gain;LTE (5 MHz)|20|3', /no frequency/],
  ['Mode|Power|Gain;LoRa|20|3', /Which band\?.*US915/],
  ['Band|Mode|Power|Gain;B4|802.11n|20|3', /Which band/],
  ['Band|Mode|Power|Gain;LTE|B2|20|3;|B99|20|3', /row 3.*Which band/],
  ['Frequency|EIRP|Evaluated;2412||0.5', /only a measured figure/],
  ['Frequency|EIRP|Reflection;2412|20|maybe', /Reflection.*cannot be read/],
  ['Frequency|EIRP|Reflection (dB);2412|20|8', /Reflection.*8 dB is more than a full reflection/],
  ['Band|Power|Gain;Sub-6 GHz|20|3', /no frequency/],
  ['Frequency|Power|Unit|Gain;450|5|W|3', /column of its own/],
])('refuses %s', (table, message) => {
  expect(call('EIRP_TABLE', table)).toEqual([
    [{ error: '#VALUE!', message: expect.stringMatching(message) }],
  ]);
});

it.each([
  ['Type|Power|Gain;LTE Cat M/NB Band 12|20|0', 699, 716],
  ['|EIRP|Duty;WiFi 2.4G 802.11b|20|1', 2412, 2472],
  ['Technology|Band|EIRP;LTE|13|20', 777, 787],
  ['LTE Band|EIRP;5|20', 824, 849],
  ['Band|Mode|EIRP;Band 4|LTE QPSK|20', 1710, 1755],
  ['Band|Mode|EIRP;GSM850|GPRS 2 slots|20', 824, 849],
  ['Mode|EIRP;B13|20', 777, 787],
  ['Technology|Band|EIRP;GSM|850|20;|1900|20', 1850, 1910],
  ['Technology|Band|EIRP;WCDMA|V|20', 824, 849],
  ['Technology|Band|EIRP;WLAN|2.4G|20;|5G|20', 5150, 5895],
  ['Band|EIRP;LTE Band 12|20;Band 2|20;Band 4|20', 1710, 1755],
  ['Band|EIRP;Wi-Fi 2.4 GHz|20;B12|20', 699, 716],
  ['Mode|EIRP;LoRa 915 MHz|20', 915, 915],
  ['Band|Mode|EIRP;2.4 GHz|BLE|20', 2400, 2480],
  ['Band|EIRP;5.8 GHz|20', 5800, 5850],
  ['Frequency|EIRP;5 GHz|20', 5000, 5895],
  ['Frequency|EIRP;5200|20', 5200, 5200],
  ['Frequency|EIRP;n77|20', 3300, 4200],
  ['Band|Frequency|EIRP;LTE B12|737|20', 737, 737],
])('finds the last row’s frequency in %s', (table, lowMhz, highMhz) =>
  expect(readRadioTable(grid(table)).entries.at(-1).frequency).toEqual({ lowMhz, highMhz }),
);

it.each([
  ['Reflection', 'Yes', 2.56],
  ['Reflection', 'ground', 2.56],
  ['Reflection', 4, 4],
  ['Reflection', 'No', 1],
  ['Full reflection', 'yes', 4],
  ['Ground reflection factor', 1.6, 2.56],
  ['Reflection coefficient', 0.6, 2.56],
  ['Reflection (dB)', 3, 1.995],
  ['Reflection (dB)', 6.1, 4],
])('multiplies the density under "%s" of %j by %d', (header, cell, factor) => {
  const values = summary(`Frequency|EIRP (mW)|${header};2412|${4 * Math.PI * 20 ** 2}|${cell}`);
  expect(values['Power density (mW/cm²)']).toBeCloseTo(factor, 3);
  expect(values['Ratio to limit']).toBeCloseTo(factor, 3);
});

it('is not fooled into taking the strongest radio first', () => {
  // B alone is the strongest single radio, but it shuts out three of A.
  expect(
    call('WORST_CASE', 'Band|Mode|Radios|Power|Gain;2.4 GHz|A|3|20|0;|B|1|23|0;5 GHz|C|2|10|0', 3)[1].slice(
      1,
      3,
    ),
  ).toEqual(['A', 3]);
});

it('breaks ties by fewer radios, then by the earlier row', () => {
  const chosen = (table, most) =>
    call('WORST_CASE', table, most)
      .slice(1, -1)
      .map((row) => `${row[1]}×${row[2]}`);
  expect(chosen('Band|Mode|Radios|EIRP (mW);5 GHz|a|2|200;|b|1|200', 2)).toEqual(['b×1']);
  expect(chosen('Band|Mode|EIRP;5 GHz|a|10;2.4 GHz|b|20;5 GHz|c|20', 1)).toEqual(['b×1']);
});

it.each([
  ['a portable row', 'Frequency|EIRP;2412|0', 19, 'NOT APPLICABLE', /SAR/, 20],
  ['a portable row, however strong', 'Frequency|EIRP;2412|50', 19, 'NOT APPLICABLE', /SAR/, 90],
  ['a near row above 6 GHz', 'Frequency|EIRP;60000|10', 5, 'PASS', /./, 20],
  ['other rows that already fail', 'Frequency|EIRP;2412|0;60000|30', 5, 'FAIL', /cannot clear row 2/, 20],
  [
    'a row inside λ/2π',
    'Frequency|EIRP;2412|0;13.56|0',
    100,
    'NOT APPLICABLE',
    /λ\/2π.*FIELD_LIMIT/,
    expect.objectContaining({ error: '#N/A' }),
  ],
  ['a row just outside λ/2π', 'Frequency|EIRP;2412|0;13.56|0', 400, 'PASS', /./, 352],
  ['6 GHz Wi-Fi on the body', 'Frequency|EIRP;6500|5', 1, 'PASS', /grants .* show measured SAR/, 20],
])('judges %s', (_, table, distance, verdict, note, manualCm) => {
  expect(summary(table, distance)).toMatchObject({
    Result: verdict,
    Notes: expect.stringMatching(note),
    'Distance for the manual (cm)': manualCm,
  });
});

it('keeps SAR up to 10 GHz in the EU, and advises only what counts under the standard', () => {
  const near = (mhz, standard) => summary(`Frequency|EIRP (mW);${mhz}|10`, 1, null, standard);
  expect([8000, 10_000, 10_001].map((mhz) => near(mhz, 'EU').Result)).toEqual([
    'NOT APPLICABLE',
    'NOT APPLICABLE',
    'PASS',
  ]);
  expect(near(2450, 'EU').Notes).toMatch(/EU_LOW_POWER/);
  for (const standard of ['EU', 'CHINA']) expect(near(2450, standard).Notes).not.toMatch(/FCC|ISED/);
});

it('reads a cap under a merged mode that forms beams', () =>
  // One radio sends 20 + 3 + 6.02 dBm. Two would send 32.03, so they are held to 31.
  expect(
    summary('Band|Mode|Radios|Total power|Gain|EIRP;5 GHz|4TX beamforming|1|20|3|;||2+|||31')[
      'Total EIRP (mW)'
    ],
  ).toBeCloseTo(10 ** 3.1));

it('passes exactly at the limit', () => {
  expect(summary(`Frequency|EIRP (mW);2412|${4 * Math.PI * 25 ** 2}`, 25)).toMatchObject({
    Result: 'PASS',
    'Distance for the manual (cm)': 25,
  });
});

it('reads a million-row range that is mostly blank', () => {
  const table = [...grid('Frequency|Power|Gain;2412|19|1'), ...Array(1_048_574).fill([0, 0, 0])];
  expect(run(findFunction('WORST_CASE'), [table, [[1e9]]]).at(-1)[4]).toBeCloseTo(100, 9);
});

describe('a wide table', () => {
  const ofWidth = (count) => `Frequency|EIRP${'|Note'.repeat(count - 2)};2412|20${'|a'.repeat(count - 2)}`;

  it('is read at 500 columns', () => expect(summary(ofWidth(500))['Total EIRP (mW)']).toBeCloseTo(100));

  it.each([
    [501, 'A1:SG1'],
    [600, 'A1:WB1'],
  ])('is refused at %i, with the limit', (count, cells) =>
    expect(() => readRadioTable(grid(ofWidth(count)))).toThrow(
      new RegExp(
        `^no radio table was found.* ${cells} is ${count} columns wide; the most for a table is 500`,
      ),
    ),
  );

  it('is named beside a table that has no power', () =>
    expect(() => readRadioTable(grid(`${ofWidth(600)};;Antenna|Gain (dBi);Omni|5`))).toThrow(
      'the most for a table is 500',
    ));

  it('is not blamed where the rows fit, however far to the right they stand', () =>
    expect(() => readRadioTable(grid(`${'|'.repeat(600)}1${'|1'.repeat(499)}`))).toThrow(/rows under it\.$/));
});

it('refuses a search that is too large, and does not approximate it', () => {
  const rows = Array.from({ length: 200 }, (_, band) => `B${band}|2412|1024|${band / 10}|1`).join(';');
  expect(call('WORST_CASE', `Band|Frequency|Radios|Power|Gain;${rows}`, 50_000)[0][0].message).toMatch(
    /too many combinations/,
  );
});

it.each([
  ['Frequency|Power|Gain (dB ref. dipole);150|20|3', 25.15],
  ['Frequency|Power|Gain over a dipole;150|20|3', 25.15],
  ['Frequency|Power|Gain over a dipole (dBi);150|20|3', 23],
  ['Frequency|Power per port|No. of ports|Gain;1900|20|4|3', 29.02],
  ['Frequency|Radio A power|Radio B power|Gain;1900|20|20|3', 26.01],
])('counts what the headers of %s add to the EIRP', (table, eirpDbm) =>
  expect(summary(table)['Total EIRP (dBm)']).toBeCloseTo(eirpDbm, 2),
);
