/** Slips in RF.* formulas that give a wrong number with no word, and sound calls that must be left alone. */
import { newWorkbook } from '../../../src/formats/xlsx/add-sheet';
import { findFunction } from '../../../src/functions';
import { run } from '../../../src/functions/run';
import { auditBook } from '../../../src/jobs/audit';
import { findFormulaFaults } from '../../../src/jobs/audit/formulas';
import { cellName } from '../../../src/sheet/address';
import { fillInResults } from '../../../src/sheet/formula/calculator';
import { layoutOf } from '../../../src/sheet/layout';
import { cellAt, setCell } from '../../../src/sheet/sheet';
import { sheetOf } from '../../support/audits';
import { cli, scratch } from '../../support/cli';
import { at } from '../../support/workbooks';

function withFormulas(text, formulas, ...merges) {
  const sheet = sheetOf(text, ...merges);
  for (const [name, formula] of Object.entries<string>(formulas))
    setCell(sheet, at(name), { value: null, formula });
  fillInResults({ sheets: [sheet] });
  return sheet;
}
const faultsOn = (sheet) => findFormulaFaults({ sheets: [sheet] }, sheet);
const faultsOf = (text, formula, ...merges) => faultsOn(withFormulas(text, { M20: formula }, ...merges));

const LINEAR =
  'Mode|Frequency (GHz)|Power (mW)|Gain (dBi)|Distance (cm)|EIRP (dBm)|Loss (dB)|ERP (dBm);a|60|100|3|20|23|1|21';
const USUAL =
  'Mode|Frequency (MHz)|Power (dBm)|Gain (dBi)|Distance (mm)|Radios|Limit (W/m²)|Duty (%);a|2412|20|3|5|2|10|0.5';
const RADIOS = 'Band|Power (dBm)|Gain (dBi);BLE|4|0;LTE Band 12|23|2';
const EIRPS = 'Radio|EIRP (dBm)|Limit (mW/cm²);a|20|1;b|23|1;c|30|1;d|30|1';

it.each([
  [LINEAR, 'RF.EIRP_TOTAL(C2,D2)', 'RF.EIRP_TOTAL(RF.CONVERT(C2,"mW","dBm"),D2)', 23],
  [LINEAR, 'RF.MPE_LIMIT(B2)', 'RF.MPE_LIMIT(B2*1000)', 1],
  [LINEAR, 'RF.POWER_DENSITY(E2,F2)', 'RF.POWER_DENSITY(F2,E2)', 0.039694],
  [LINEAR, 'RF.POWER_DENSITY(20, F2)', 'RF.POWER_DENSITY(F2,20)', 0.039694],
  [LINEAR, 'RF.FCC_SAR_THRESHOLD_MW(2450,$E$2)', 'RF.FCC_SAR_THRESHOLD_MW(2450,$E$2*10)', 3060],
  [LINEAR, 'RF.POWER_DENSITY(C2+D2,E2)', 'RF.POWER_DENSITY(RF.CONVERT(C2,"mW","dBm")+D2,E2)', 0.039694],
  [LINEAR, 'RF.EIRP_TOTAL(MAX(C2:C2),3)', 'RF.EIRP_TOTAL(RF.CONVERT(MAX(C2:C2),"mW","dBm"),3)', 23],
  [LINEAR, 'RF.EIRP_TOTAL(20,D2,G2)', 'RF.EIRP_TOTAL(20,D2,,G2)', 22],
  [LINEAR, 'RF.POWER_DENSITY(H2,E2)', 'RF.POWER_DENSITY(RF.ERP_TO_EIRP(H2),E2)', 0.041089],
  [LINEAR, 'RF.CONVERT(C2,"W","dBm")', 'RF.CONVERT(C2,"mW","dBm")', 20],
  [USUAL, 'RF.EIRP_TOTAL(D2,C2)', 'RF.EIRP_TOTAL(C2,D2)', 23],
  [USUAL, 'RF.MPE_DISTANCE(30,G2)', 'RF.MPE_DISTANCE(30,G2/10)', 8.92062],
  [USUAL, 'RF.EIRP_TOTAL(C2,D2,1,0,H2)', 'RF.EIRP_TOTAL(C2,D2,1,0,H2/100)', -0.0103],
  [
    'x',
    'RF.POWER_DENSITY(RF.DBM_TO_MW(20),20)',
    'RF.POWER_DENSITY(RF.CONVERT(RF.DBM_TO_MW(20),"mW","dBm"),20)',
    0.019894,
  ],
  ['Power (W)|2;Gain (dBi)|3', 'RF.EIRP_TOTAL(B1,B2)', 'RF.EIRP_TOTAL(RF.CONVERT(B1,"W","dBm"),B2)', 36.0103],
  ['Item|Value|Unit;Zorp|2|W', 'RF.EIRP_TOTAL(B2,0)', 'RF.EIRP_TOTAL(RF.CONVERT(B2,"W","dBm"),0)', 33.0103],
  [
    'Leistung|Gain;[W]|dBd;TBD|0;2|0',
    'RF.EIRP_TOTAL(A4,B4)',
    'RF.EIRP_TOTAL(RF.CONVERT(A4,"W","dBm"),RF.CONVERT(B4,"dBd","dBi"))',
    35.1603,
  ],
  [EIRPS, 'RF.COMBINED_RATIO(B2:B4,20,C$2:C$4)', 'RF.COMBINED_RATIO(B2:B5,20,C$2:C$5)', 0.457476],
  [
    'x',
    'RF.FCC_EXEMPTION_RATIO(4.4,0,"2.4 GHz",5)',
    'RF.FCC_EXEMPTION_RATIO(4.4,0,"2400-2483.5",5)',
    1.01476,
  ],
  [
    'ERP (W);10',
    'RF.POWER_DENSITY(A2,200)',
    'RF.POWER_DENSITY(RF.ERP_TO_EIRP(RF.CONVERT(A2,"W","dBm")),200)',
    0.032638,
  ],
  [USUAL, 'RF.MPE_RATIO(30,G2,E2)', 'RF.MPE_RATIO(30,E2/10,G2/10)', 318.31],
  ['Distance (m);0.2', 'RF.POWER_DENSITY(30,A2*1000)', 'RF.POWER_DENSITY(30,A2*1000/10)', 0.198944],
  ['Radio|WLAN|BT;Power (W)|1|0.1', 'RF.EIRP_TOTAL(C2,0)', 'RF.EIRP_TOTAL(RF.CONVERT(C2,"W","dBm"),0)', 20],
  ['Radio|A|B|C;EIRP (dBm)|30|30|27', 'RF.EIRP_SUM(B2:C2)', 'RF.EIRP_SUM(B2:D2)', 33.9815],
  ['|Distance (mm);EIRP (dBm)|200;30', 'RF.POWER_DENSITY($A3,B$2)', 'RF.POWER_DENSITY($A3,B$2/10)', 0.198944],
  ['x', 'RF.MPE_LIMIT(902-928)', 'RF.MPE_LIMIT("902-928")', 0.601333],
  ['x', 'RF.MPE_LIMIT(928-902)', 'RF.MPE_LIMIT("928-902")', 0.601333],
  ['x', 'RF.MPE_LIMIT(2402/2440/2480)', 'RF.MPE_LIMIT("2402/2440/2480")', 1],
  ['x', 'RF.MPE_LIMIT(900,EU)', 'RF.MPE_LIMIT(900,"EU")', 0.45],
  ['x', 'RF.MPE_LIMIT(BLE)', 'RF.MPE_LIMIT("BLE")', 1],
  ['x', 'RF.MPE_LIMIT(GSM850)', 'RF.MPE_LIMIT("GSM850")', 0.549333],
])('mends case %#: %s, %s', (text, formula, mended, value) => {
  expect(faultsOf(text, formula)).toMatchObject([{ formula, mended }]);
  const after = withFormulas(text, { M20: mended });
  expect([faultsOn(after), cellAt(after, at('M20')).value]).toEqual([[], expect.closeTo(value, 3)]);
});

it.each([
  [LINEAR, 'RF.EIRP_TOTAL(C2,D2)', 'C2 is under "Power (mW)", but RF.EIRP_TOTAL takes its power in dBm.'],
  [USUAL, 'RF.POWER_DENSITY(C2,20)', /takes an EIRP. Add the antenna’s gain/],
  ['Power (dBm)|20;Gain (dBi)|6', 'RF.POWER_DENSITY(B1,20)', /Add the antenna’s gain/],
  [LINEAR, 'RF.EIRP_TOTAL(F2,D2)', /the gain would count twice/],
  [
    USUAL,
    'RF.MPE_LIMIT(C2)',
    /C2 is under "Power \(dBm\)", but stands where RF.MPE_LIMIT takes its frequency/,
  ],
  [
    'x',
    'RF.FCC_EXEMPTION(4.4,0,"2.4 GHz",5)',
    /2400 MHz alone.*gives "Evaluation required", not "SAR-based"/,
  ],
  ['Band;2.4 GHz', 'RF.FCC_EXEMPTION(4.4,0,A2,5)', /If you mean the band, type 2400-2483.5 in that cell/],
  ['x', 'RF.EIRP_TOTAL(F9,3)', /power points at a blank cell \(F9\)/],
  ['x', 'IF(AF9<>"",0,RF.EIRP_TOTAL(F9,3))', /power points at a blank cell \(F9\)/],
  ['x', 'IF($AF9="",RF.EIRP_TOTAL(F9,3),0)', /power points at a blank cell \(F9\)/],
  ['x', 'RF.NO_SUCH(1)', /does not exist/],
])('says why of case %#: %s, %s', (text, formula, words) =>
  expect(faultsOf(text, formula)[0].message).toMatch(words),
);

it.each([
  ['a radio right under it', RADIOS, 'A1:C2', 'A1:C3'],
  ['a radio after a blank row', `${RADIOS};;LoRa 915|30|3`, '$A$1:$C$3', '$A$1:$C$5'],
  ['a column beside it', 'Band|Power (dBm)|Gain (dBi)|Chains;BLE|4|0|2', 'A1:C2', 'A1:D2'],
  ['a column before it', 'Radios|Band|Power (dBm)|Gain (dBi);4|BLE|4|0', 'B1:D2', 'A1:D2'],
])('widens a table with %s', (_, text, range, whole) =>
  expect(faultsOf(text, `RF.EXPOSURE_SUMMARY(${range},20)`)).toMatchObject([
    { mended: `RF.EXPOSURE_SUMMARY(${whole},20)` },
  ]),
);

it('offers no mend that would leave the answer too low', () =>
  expect(faultsOf('Power (W)|Gain (dBi);5|6', 'RF.POWER_DENSITY(A2,20)')).toMatchObject([
    { message: expect.stringMatching(/in dBm.*Add the antenna’s gain/), mended: undefined },
  ]));

it('warns of a merged gain, which Excel may send as 0', () =>
  expect(
    faultsOf(
      'Band|Power (dBm)|Gain (dBi);BLE|4|12;Wi-Fi 5 GHz|27|',
      'RF.EXPOSURE_SUMMARY(A1:C3,20)',
      'C2:C3',
    ),
  ).toMatchObject([
    { message: expect.stringMatching(/blank or merged cells \(C3\). Excel may send each as 0/) },
  ]));

it.each([
  [LINEAR, 'RF.MPE_LIMIT(B2*1000)'],
  [LINEAR, 'RF.MPE_LIMIT(B2&" GHz")'],
  [LINEAR, 'RF.EIRP_TOTAL(RF.MW_TO_DBM(C2),D2,1,G2)'],
  [LINEAR, 'RF.EIRP_TOTAL(10*LOG10(C2),D2-G2)'],
  [LINEAR, 'RF.POWER_DENSITY(F2,E2)'],
  [LINEAR, 'RF.ERP_TO_EIRP(H2)'],
  [USUAL, 'RF.FCC_EXEMPTION(C2,D2,B2,E2)'],
  [USUAL, 'RF.POWER_DENSITY(C2+D2,E2/10)'],
  [USUAL, 'RF.MPE_RATIO(RF.EIRP_TOTAL(C2,D2,F2),20,RF.MPE_LIMIT(B2))'],
  [USUAL, 'RF.DBM_TO_MW(C2)'],
  ['Power (mW);23 dBm', 'RF.EIRP_TOTAL(A2,0)'],
  ['Mode|Gain (dB)|Power (dBm);High power|3|20', 'RF.EIRP_TOTAL(C2,B2)'],
  ['Mode|Power (mW);a|100;;Distance|20', 'RF.POWER_DENSITY(30,B4)'],
  ['x', 'RF.MPE_LIMIT("2.4 GHz")'],
  ['x', 'RF.FCC_EXEMPTION(0,0,"2.4 GHz",5)'],
  ['x', 'RF.FCC_EXEMPTION(4.4,0,2400,5)'],
  ['x', 'RF.MPE_LIMIT(2412-10)'],
  ['EIRP (dBW);10', 'RF.POWER_DENSITY(A2+30,500)'],
  ['Thresholds for 100 MHz to 6 GHz, up to 50 mm;MHz|5|10;2450', 'RF.SAR_EXCLUSION_THRESHOLD_MW(A3,$B$2)'],
  ['Cable loss|2|dBm', 'RF.EIRP_TOTAL(20,3,,B1)'],
  ['Radio|EIRP (dBm);A|30;B|27;Limit|36', 'RF.EIRP_SUM(B2:B3)'],
  ['Frequency (MHz)', 'IF(A3="","",RF.MPE_LIMIT(A3))'],
  ['Frequency (MHz)', 'IF($A3="","",RF.MPE_LIMIT(A3))'],
  ['EIRP (mW to dBm);20', 'RF.POWER_DENSITY(A2,20)'],
  [RADIOS, 'RF.EXPOSURE_SUMMARY(A1:C3,20)'],
  [RADIOS, 'RF.EXPOSURE_SUMMARY(A1:C9,20)'],
  [`${RADIOS};Distance|25`, 'RF.EXPOSURE_SUMMARY(A1:C3,B4)'],
  ['Band|Power (dBm)|Gain (dBi)|Duty|Ratio;BLE|4|0||0.1', 'RF.EXPOSURE_SUMMARY(A1:D2,20)'],
  [`${EIRPS};Total|33.6`, 'RF.EIRP_SUM(B2:B5)'],
])('leaves case %# alone: %s, %s', (text, formula) => expect(faultsOf(text, formula)).toEqual([]));

it('leaves alone sums that share a column between them', () =>
  expect(faultsOn(withFormulas(EIRPS, { E2: 'RF.EIRP_SUM(B2:B3)', E4: 'RF.EIRP_SUM(B4:B5)' }))).toEqual([]));

it('mends each cell of a formula that is filled down', () => {
  const sheet = withFormulas('Frequency (GHz);60;24', { B2: 'RF.MPE_LIMIT(A2)', B3: 'RF.MPE_LIMIT(A3)' });
  expect(faultsOn(sheet).map(({ mended }) => mended)).toEqual([
    'RF.MPE_LIMIT(A2*1000)',
    'RF.MPE_LIMIT(A3*1000)',
  ]);
});

it.each([
  [-26, /902-928 is a subtraction without its quotes/],
  [2402 / 2440 / 2480, /is a division without its quotes/],
  [{ error: '#NAME?' }, /Text in a formula needs quotes/],
])('has a function say what %j probably was', (frequency, words) =>
  expect(run(findFunction('MPE_LIMIT'), [[[frequency]]])).toMatchObject([
    [{ message: expect.stringMatching(words) }],
  ]),
);

describe('in an audit', () => {
  const sheet = withFormulas('Power (mW)|Gain (dBi)|Zorp;10|3', {
    C2: 'RF.EIRP_TOTAL(A2,B2)',
    E5: 'RF.FCC_EXEMPTION(4.4,0,"2.4 GHz",5)',
  });

  it('is a query', () => {
    const { counts, formulas } = auditBook({ sheets: [sheet] });
    expect([
      counts.right,
      counts.query + counts.wrong,
      formulas.map(({ position }) => cellName(position)),
    ]).toEqual([0, 2, ['C2', 'E5']]);
  });

  it('is printed with its mend, and stops --strict', () => {
    const path = scratch('slips.xlsx', newWorkbook([layoutOf(sheet)]).pack.bytes());
    const { queries, cells } = cli(['audit', path, '--json']).json();
    expect(queries).toContainEqual(
      expect.objectContaining({ cell: 'E5', mended: '=RF.FCC_EXEMPTION(4.4,0,"2400-2483.5",5)' }),
    );
    expect(cells).toContainEqual(expect.objectContaining({ cell: 'E5', status: 'query' }));
    expect(cli(['audit', path, '--strict'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/Queries on formulas.*may have\s+meant/s),
    });
  });
});
