/** An eight-radio access point. The figures are its filing's, or were worked out from its radio table apart from the code. */
import { expectPrinted, tableIn, useFunctions } from '../../support/functions';

const { RF } = useFunctions();
const table = tableIn('examples/access-point.csv');
const summary = async (...args) => Object.fromEntries(await RF.MPE_SUMMARY(...args));

it('gives all 41 filed EIRP rows to one decimal', async () => {
  const rows = await RF.EIRP_TABLE(table);
  const key = (text) => String(text).replace(/\s|Band/g, '');
  let [band, mode, compared] = ['', '', 0];
  for (const [label, radios, , , eirp] of tableIn('examples/access-point-as-filed.tsv').slice(0, 49)) {
    if (/Band$/.test(label ?? '')) band = label;
    if (typeof eirp !== 'number') continue;
    mode = label ?? mode;
    const counts = radios === '2+' ? [2, 3, 4] : [parseInt(radios)];
    for (const count of counts) {
      expectPrinted(
        rows.find((row) => key(row[0]) === key(band) && key(row[1]) === key(mode) && row[2] === count)[6],
        eirp.toFixed(1),
      );
    }
    compared++;
  }
  expect(compared).toBe(41);
});

it('backs power off to the cap, and marks one row of each band as the highest', async () => {
  const rows = await RF.EIRP_TABLE(table);
  expect(rows.filter((row) => row[7].includes('highest')).map((row) => [...row.slice(0, 3), row[7]])).toEqual(
    [
      ['2.4 GHz', '802.11b 3x MIMO', 3, 'highest in band'],
      ['5.7 GHz', '802.11a 2x MIMO', 5, 'highest in band'],
      ['5.15 GHz', '802.11a 1x MISO', 2, 'highest in band, capped'],
    ],
  );
  expectPrinted(rows.find((row) => row[7] === 'highest in band, capped')[4], '13.99');
});

it('follows the lab’s rounded 36 and 33.5 dBm', async () => {
  const total = await RF.EIRP_SUM(36, 33.5);
  const results = await Promise.all([
    RF.DBM_TO_MW(total),
    RF.POWER_DENSITY(total, 20),
    RF.POWER_DENSITY(total, 25),
    RF.MPE_DISTANCE(total, 1),
  ]);
  ['37.938', '6219.79', '1.2374', '0.7919', '22.248'].forEach((printed, index) =>
    expectPrinted([total, ...results][index], printed),
  );
});

it('picks 3 radios at 2.4 GHz and 5 at 5.7 GHz', async () => {
  expect((await RF.WORST_CASE(table, 8)).slice(1).map((row) => row.slice(0, 3))).toEqual([
    ['2.4 GHz', '802.11b 3x MIMO', 3],
    ['5.7 GHz', '802.11a 2x MIMO', 5],
    ['Total', '', 8],
  ]);
});

it.each([
  [
    [25, 8],
    'PASS',
    {
      'Total EIRP (mW)': '6252.45',
      'Total EIRP (dBm)': '37.961',
      'Power density (mW/cm²)': '0.7961',
      'Minimum distance (cm)': '22.306',
      'Distance for the manual (cm)': '23',
    },
  ],
  [[20, 8], 'FAIL', { 'Power density (mW/cm²)': '1.2439' }],
  [[25, 12], 'PASS', { 'Total EIRP (mW)': '6451.97', 'Minimum distance (cm)': '22.659' }],
  [[25], 'PASS', { 'Total EIRP (mW)': '6451.97', 'Radios active': '10' }],
  [[25, 8, 'ISED'], 'FAIL', { 'Minimum distance (cm)': '27.956', 'Ratio to limit': '1.2504' }],
])('summarises it with %j as %s', async (args, verdict, figures) => {
  const values = await summary(table, ...args);
  expect(values.Result).toBe(verdict);
  for (const [label, printed] of Object.entries(figures)) expectPrinted(values[label], printed);
});

it.each([0, null, ''])('reads the table with its blanks sent as %j', async (blank) => {
  const padded = [...table, Array(7).fill(null)].map((row) => row.map((cell) => cell ?? blank));
  expectPrinted((await summary(padded, 25, 8))['Minimum distance (cm)'], '22.306');
});

it('has the same worst case when modes may mix on the channels', async () => {
  const channels = { '2.4 GHz': 3, '5.7 GHz': 5, '5.15 GHz': 4 };
  const mixed = table.map((row, index) =>
    index === 0
      ? [...row, 'Channels', 'Bandwidth']
      : [...row, channels[row[0]], /n40/.test(row[2]) ? 40 : 20],
  );
  expectPrinted((await summary(mixed, 25, 8))['Total EIRP (mW)'], '6252.45');
});
