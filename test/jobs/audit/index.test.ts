/** The sheets here are invented. 23 dBm is 199.5 mW, which gives 0.0397 mW/cm² at 20 cm and meets 1 mW/cm² at 3.98 cm. */
import fc from 'fast-check';
import { ISED, RfError } from '../../../src/engine';
import { parseArea } from '../../../src/sheet/address';
import { planLive } from '../../../src/jobs/audit/live/make-live';
import { fillInResults } from '../../../src/sheet/formula/calculator';
import { askedAbout } from '../../support/questions';
import { radiosOn } from '../../../src/jobs/radios';
import { simpleLayout } from '../../../src/sheet/layout';
import { cellAt, setCell } from '../../../src/sheet/sheet';
import { anyCell, anyTable, HEADERS, seeded } from '../../support/arbitraries';
import { auditSheets, names, sheetOf } from '../../support/audits';
import { at } from '../../support/workbooks';

const audit = (sheet, options?) => {
  const result = auditSheets([sheet], options);
  return { ...result, checks: result.cells.filter(({ status }) => status !== 'unchecked') };
};
const ROW = 'Frequency (MHz)|Power (dBm)|Gain (dBi)';

const CLEAN = {
  'every kind of result': [
    `${ROW}|Gain (numeric)|Power (mW)|EIRP (dBm)|ERP (W)|R (cm)|S (W/m2)|Limit (W/m2)|Ratio|Margin (dB)|Safe distance (in)|Max allowed gain (dBi)|Result;2412|20|3|2.00|100.0|23.00|0.122|20|0.397|10.0|0.0397|14.01|1.569|17.01|PASS`,
    'D2 E2 F2 G2 I2 J2 K2 L2 M2 N2',
  ],
  'a header over three rows': [
    'Report 7;;Mode|Frequency|Max power||Antenna|Power density;||||gain|at 20 cm;|MHz|dBm|mW|dBi|mW/cm2;b|2412|20|100.0|3|0.0397',
    'D6 F6',
  ],
  'a range over three cells': ['Frequency range (MHz)|||EIRP (mW)|Limit;902.00|~|928.00|5|0.601', 'E2'],
  'FCC and ISED side by side': [
    '||FCC||ISED;Frequency (MHz)|EIRP (dBm)|Limit (mW/cm2)|Safe distance (cm)|Limit (W/m2)|Safe distance (cm);2412|23|1.00|3.98|5.37|5.44',
    'C3 D3 E3 F3',
  ],
  'two tables side by side': [
    'Frequency|EIRP|Pd at 20cm|Frequency|EIRP|Pd at 20cm;2412|23|0.0397|915|30|0.1989',
    'C2 F2',
  ],
  'a block for each band': [
    'WLAN frequency|2412|MHz;WLAN power|0.100|Watts (max);Antenna gain|3|dBi;Distance|20|cm;Power density|0.0397|mW/cm2;;BT frequency|2402|MHz;BT power|10|dBm;Antenna gain|3|dBi;Power density|0.00397|mW/cm2',
    'B5 B10',
  ],
  'a column for each band, with units': [
    'Parameter|Unit|Low|High;Frequency|MHz|900|2412;EIRP|W|1|0.1995;Limit|mW/cm2|0.600|1.000;Minimum distance|cm|11.52|3.98',
    'C4 D4 C5 D5',
  ],
  'a distance stated once': [`Separation distance (cm)|20;;${ROW}|Power density;2412|20|3|0.0397`, 'D4'],
  'tune-up, loss, duty and chains': [
    'Frequency|Target power|Tolerance|Max tune-up power|Cable loss|Duty (%)|No. of antennas|Gain|Pd at 20cm;2412|20|±1|21.0|1|50|2|3|0.0397',
    'D2 I2',
  ],
  'a power for each antenna': [
    'Frequency|Ant 1 power|Ant 2 power|Total power|Gain|Pd at 20cm;2412|20|20|23.01|3|0.0794',
    'D2 F2',
  ],
  'a sum of ratios': [
    'Mode|Frequency|EIRP|Distance|Ratio;a|2412|23|20|0.0397;b|900|30|20|0.3316;;Sum of ratios:|0.3713',
    'E2 E3 B5',
  ],
  'an occupational title': ['Occupational/Controlled exposure;Frequency|EIRP|Limit;900|30|3.00', 'C3'],
  'a correction column': ['Radios|Correction (dB)|Power|Gain|Total EIRP;3|4.77|23.5|7.77|36.04', 'B2 E2'],
};

describe.each(Object.entries(CLEAN))('a sheet with %s', (_, [text, derived]) => {
  it('is clean', () => {
    const { findings, checks } = audit(sheetOf(text));
    expect(names(findings)).toEqual([]);
    expect(names(checks)).toEqual(expect.arrayContaining(derived.split(' ')));
  });

  it.each(derived.split(' '))('shows a slip in %s, and nowhere else', (name) => {
    const sheet = sheetOf(text);
    const cell: any = cellAt(sheet, at(name));
    setCell(sheet, at(name), { ...cell, value: 0.7 * cell.value });
    expect(names(audit(sheet).findings)).toEqual([name]);
  });

  it('is made live once and for all', () => {
    const sheet = sheetOf(text);
    const { edits, kept, book } = planLive({ sheets: [sheet] }, audit(sheet));
    fillInResults(book);
    const again = audit(book.sheets[0]);
    expect([kept, names(again.findings), planLive(book, again).edits]).toEqual([[], [], []]);
    expect(names(edits)).toEqual(expect.arrayContaining(derived.split(' ')));
  });
});

it.each([
  [`${ROW}|Pd at 20cm;2412|20|6|0.1194`, false, /gain in dB used as linear/],
  [`${ROW}|Pd at 20cm;2412|20|6|0.0397`, true, /10\^\(dB\/20\)/],
  [`${ROW}|Pd at 20cm (mW/cm2);2412|20|6|0.792`, false, /W\/m² for mW\/cm²/],
  [`${ROW}|Safe distance (cm);2412|20|6|0.0563`, true, /metres for centimetres/],
  [`${ROW}|Limit;900|20|6|3.00`, true, /other population/],
  [`${ROW}|EIRP;900|20|6|23.85`, true, /ERP for EIRP/],
  ['Mode|EIRP (dBm);a|20;b|10;Total|30', false, /dBm added directly/],
  [`${ROW}|Pd at 20cm|Limit|Compliance (Y/N);2412|32|6|1.255|1|Y`, true, /D2 is over its limit/],
])('explains %s', (text, unsafe, cause) => {
  expect(audit(sheetOf(text)).findings.map((finding) => [finding.unsafe, finding.cause ?? ''])).toEqual([
    [unsafe, expect.stringMatching(cause)],
  ]);
});

it.each([
  ['within half a digit and 0.3 %', `${ROW}|EIRP (mW);2412|20|3|200.1`, []],
  ['just past that', `${ROW}|EIRP (mW);2412|20|3|200.2`, ['D2']],
  ['from a rounded step that is right', `${ROW}|EIRP (dBm)|Pd at 20cm;2412|20.4|3|23|0.0397`, []],
  ['from a step that is wrong', `${ROW}|EIRP (dBm)|Pd at 20cm;2412|21.0|3|23|0.0397`, ['D2', 'E2']],
  ['a dBm figure that rounds its mW', 'EIRP (dBm)|EIRP (mW);37.9|6219.8', []],
  ['a pass that needs the rounding', 'EIRP (mW)|Pd at 20cm|Limit|Result;5046|1.00|1|PASS', ['D2']],
  ['two forms in one cell', 'Power|Gain (numeric)|EIRP;20|1.41(3dBi)|23', ['B2']],
  ['a recommended distance that is too near', 'EIRP|Limit|Recommended distance (cm);23|1|20;40|1|20', ['C3']],
])('judges a figure %s', (_, text, wrong) => {
  const { findings, checks } = audit(sheetOf(text));
  expect([names(findings), checks.length > 0]).toEqual([wrong, true]);
});

it('takes the shown digits, and any unit, from the number format', () => {
  const withFormat = (text, name, numberFormat) => {
    const sheet = sheetOf(text);
    setCell(sheet, at(name), { ...cellAt(sheet, at(name)), numberFormat });
    return names(audit(sheet).findings);
  };
  const text = `${ROW}|EIRP;2412|20.3|3|23`;
  expect([withFormat(text, 'D2', undefined), withFormat(text, 'D2', '0.00')]).toEqual([[], ['D2']]);
  expect(withFormat('Power|Gain|EIRP;5|3|39.99', 'A2', '0.0" W"')).toEqual([]);
});

it('fills merged cells down, and leaves a result that is merged over several rows as typed', () => {
  const sheet = sheetOf(`${ROW}|EIRP|Total ratio at 20 cm;2412|20|3|23|0.0436;2437|10||13`, 'C2:C3', 'E2:E3');
  const result = audit(sheet);
  const { edits, kept } = planLive({ sheets: [sheet] }, result);
  expect([names(result.checks), result.counts.right]).toEqual([['D2', 'E2', 'D3'], 3]);
  expect([names(edits), names(kept)]).toEqual([['D2', 'D3'], ['E2']]);
});

it('does not make live what would drop the lab’s own factor, or loosen its limit', () => {
  const edited = (text, options?) =>
    names(planLive({ sheets: [sheetOf(text)] }, audit(sheetOf(text), options)).edits);
  const reflected = sheetOf(`${ROW}|Reflection factor|Pd at 20cm|Limit|Result;2412|20|3|2.56|0.1016|1|PASS`);
  expect(planLive({ sheets: [reflected] }, audit(reflected)).edits[0]).toMatchObject({
    formula: 'RF.POWER_DENSITY(RF.EIRP_TOTAL(B2,C2),20,D2)',
    corrects: false,
  });
  const canadian = 'Frequency|EIRP|Limit|Safe distance;2412|23|0.537|5.44';
  expect([edited(canadian), edited(canadian, { standard: ISED })]).toEqual([[], ['C2', 'D2']]);
});

it.each([
  ['a title that names one band', '2.4 GHz band;Mode|Power|Gain;a|19|1;b|9|1', 1],
  [
    'a second transmitter given by its EIRP',
    `${ROW};2412-2462|20|3;;RFID reader;Frequency|EIRP|Pd at 20cm;2450|30|0.1989`,
    2,
  ],
  ['two modules in one band', 'WLAN module;Band|EIRP;2.4 GHz|20;;Zigbee module;Band|EIRP;2.4 GHz|10', 2],
])('counts the bands that add up under %s', (_, text, bands) =>
  expect(radiosOn([sheetOf(text)]).device).toHaveLength(bands),
);

it('asks whether rows add under a title that only mentions a band', () => {
  const radios = radiosOn([sheetOf('2.4 GHz gateway, model 7;Mode|Power|Gain;a|19|1;b|9|1')]);
  expect(askedAbout(radios)).toEqual(['A4']);
});

it('reads, audits and makes live any grid, or refuses it with a message', () => {
  const jumble = fc.array(
    fc.array(fc.oneof(anyCell, fc.constantFrom(...HEADERS, '(dBm)', 'MHz', null)), { maxLength: 5 }),
    { maxLength: 7 },
  );
  const turned = anyTable.map((rows) => rows[0].map((_, column) => rows.map((row) => row[column])));
  const merges = fc.subarray(['A1:B1', 'A2:A4', 'C1:C2', 'B3:D3', 'D2:D3'], { maxLength: 2 });
  fc.assert(
    fc.property(
      fc.array(fc.oneof(anyTable, anyTable, turned, jumble), { minLength: 1, maxLength: 2 }),
      merges,
      (parts, merged) => {
        const sheet = {
          ...simpleLayout(
            'S',
            [],
            parts.flat().map((row) => row.map((value) => (value === null ? undefined : { value }))),
          ),
          merges: merged.map(parseArea),
        };
        const result = audit(sheet);
        planLive({ sheets: [sheet] }, result);
        const isEndless = ({ expected }) => typeof expected === 'number' && !Number.isFinite(expected);
        expect(names(result.checks.filter(isEndless))).toEqual([]);
        try {
          radiosOn([sheet]);
        } catch (error) {
          expect(error).toBeInstanceOf(RfError);
        }
      },
    ),
    seeded(80),
  );
});

it('leaves an EIRP that exceeds the printed EIRP limit, and its FAIL, as they are', () => {
  const { checks, findings } = audit(
    sheetOf(
      `${ROW}|EIRP (dBm)|EIRP Limit (dBm)|Distance (cm)|Power density (mW/cm2)|Result;2437|30|9|39|36|20|1.580|FAIL`,
    ),
  );
  expect([names(checks), names(findings)]).toEqual([['D2', 'G2', 'H2'], []]);
});

it('never blames a wrong limit on the gain', () => {
  const { findings } = audit(
    sheetOf(`${ROW}|Distance (cm)|Power density (mW/cm2)|Limit (mW/cm2);915|30|6|20|0.792|1.0`),
  );
  expect(findings.map(({ expected, cause }) => [expected, cause])).toEqual([
    [expect.closeTo(915 / 1500), 'a limit of 1 at every frequency'],
  ]);
});

it('lists a result that has no finite value as unchecked', () => {
  const { unchecked } = audit(sheetOf('Frequency (MHz)|Margin (dB)|Power density (W/m2);2412|1|0'));
  expect(unchecked).toContainEqual(
    expect.objectContaining({
      position: { row: 1, column: 1 },
      reason: expect.stringMatching(/no finite value/),
    }),
  );
});

it('does not list what it cannot read in a list of antennas on another sheet', () => {
  const antennas = {
    ...sheetOf('Antenna|Frequency (MHz)|Gain (dBi);Dipole|2450|3 / 4.5;Patch|5500|6'),
    name: 'Antennas',
  };
  const calculation = sheetOf('Power (dBm)|Gain (dBi)|EIRP (dBm);20|3|23');
  expect(names(auditSheets([antennas]).unchecked)).toEqual(['C2']);
  expect(names(auditSheets([antennas, calculation]).unchecked)).toEqual([]);
});

it('says where a query rests on the power of the row above, and names no slip', () => {
  const [{ reason, cause }] = auditSheets([
    sheetOf('Mode|Power (dBm)|Gain (dBi)|Pd at 20cm (mW/cm2);a|27|3|0.1989;b||3|0.0199;c|20|3|0.0397'),
  ]).queries;
  expect([reason, cause]).toEqual([expect.stringContaining('Its own row has no power'), undefined]);
});
