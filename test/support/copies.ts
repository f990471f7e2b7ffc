/** A workbook for each kind of reviewer copy, with the cells of its inputs. */
import { ACCESS_POINT, GATEWAY, HANDHELD } from '../../src/jobs/device/examples';
import { parseArea } from '../../src/sheet/address';
import { pagesOf, reportBytes } from './report';
import { cellsFrom, workbookOf } from './workbooks';

/** A formula as Excel stores one that may spill. */
const dynamic = (ref, formula) => ({
  xml: `<f t="array" ref="${ref}">${formula.replace(/</g, '&lt;')}</f>`,
});

function reportOf(device) {
  const live = reportBytes(device);
  const { radios, beside, tables } = pagesOf(live);
  const under = (pattern) =>
    radios.flatMap((row) =>
      Object.entries<any>(row).flatMap(([header, { name }]) => (pattern.test(header) ? name : [])),
    );
  const names = Object.values<any>(radios.at(-1)).map(({ name }) => name);
  const area = parseArea(`A${radios[0].Band.row}:${names.at(-1)}`);
  const [line, term] = [tables('Route')[0][2 % radios.length], tables('Adds to the sum')[0][0]];
  return {
    name: `the report of the ${device.name.toLowerCase()}`,
    live,
    inputs: {
      powers: under(/power/i),
      gains: under(/^Gain/),
      frequencies: under(/^Frequency/),
      distances: [beside('Separation distance (cm)').name],
    },
    table: { ...area, right: Object.keys(radios.reduce((all, row) => ({ ...all, ...row }))).length - 1 },
    figures: [
      line.Ratio,
      line['EIRP (dBm)'],
      line.Limit,
      term['Adds to the sum'],
      tables('Sum of ratios')[0][0]['Sum of ratios'],
    ].map(({ name }) => name),
  };
}

const RADIOS = [
  ['Band', 'Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)', 'Radios'],
  ['LTE', '699-716', 23, 2, 1],
  ['Wi-Fi', 2437, 20, 3, 2],
  ['Wi-Fi', 2462, 21, 3, 1],
];
const RADIO_INPUTS = {
  powers: ['C2', 'C3', 'C4'],
  gains: ['D2', 'D3', 'D4'],
  frequencies: ['B2', 'B3'],
  distances: ['H1'],
};

const tableFunctions = {
  name: 'each function of a radio table',
  live: workbookOf({
    Radios: {
      ...cellsFrom(RADIOS),
      H1: 25,
      A7: '=RF.EXPOSURE_SUMMARY(A1:E4,H1,2)',
      A15: '=RF.EXPOSURE_TABLE(A1:E4,H1,"ISED")',
      A21: '=RF.EXPOSURE_SUMS(A1:E4,H1)',
      A27: '=RF.EIRP_TABLE(A1:E4)',
      A34: '=RF.WORST_CASE(A1:E4,3)',
      A40: '=RF.MPE_SUMMARY(A1:E4,H1)',
      // The lab's own, which hang on the results.
      H7: '=IF(B9<=1,"Pass","Fail")',
      H8: dynamic('H8', 'SUM(IF(ISNUMBER(K16:K18),K16:K18*2,0))'),
      H9: '=H8+1',
      J7: dynamic('J7:J9', 'E16:E18+1'),
      K7: '=J9*2',
    },
  }),
  inputs: RADIO_INPUTS,
  table: parseArea('A1:E4'),
  corners: ['A15', 'A21', 'A27', 'A34'],
  sum: 'B9',
  result: 'B8',
};

const frozenTable = {
  name: 'a radio table with an open question',
  live: workbookOf({
    Radios: {
      ...cellsFrom(RADIOS.map((row, index) => [...row.slice(0, -1), index ? 0.5 : 'Zorp (dB)'])),
      H1: 25,
      A7: '=RF.EXPOSURE_SUMMARY(A1:E4,H1)',
    },
  }),
  inputs: RADIO_INPUTS,
  table: parseArea('A1:E4'),
  isFrozen: true,
  sum: 'B9',
};

const line = (row, ...inputs) => [
  ...inputs,
  `=RF.EIRP_TOTAL(C${row},D${row})`,
  `=RF.POWER_DENSITY(E${row},$L$1)`,
  `=RF.MPE_DISTANCE(RF.EIRP_TOTAL(C${row},D${row}),RF.MPE_LIMIT(B${row}))`,
  `=RF.MPE_LIMIT(B${row})`,
  `=F${row}/H${row}`,
  `=IF(RF.MPE_RATIO(E${row},$L$1,H${row})<=1,"Pass","Fail")`,
];

const typedTable = {
  name: 'a table of typed calls',
  live: workbookOf({
    MPE: {
      ...cellsFrom([
        ['Mode', 'MHz', 'dBm', 'dBi', 'EIRP', 'Density', 'Distance', 'Limit', 'Ratio', 'Result'],
        line(2, 'LTE', 707, 23, 2),
        line(3, 'Wi-Fi', 2437, 20, 3),
        line(4, 'LoRa', 915, 22, 1),
      ]),
      L1: 20,
      B7: '=RF.EIRP_SUM(E2:E4)',
      B8: '=RF.COMBINED_RATIO(E2:E4,L1,H2:H4)',
      B9: '=RF.DIRECTIONAL_GAIN(D2:D4)',
      B10: '=RF.POWER_DENSITY(MAX(E2:E4),L1)',
      B11: '=RF.EIRP_SUM(IF(D2:D4>1,C2:C4,-99))',
      B12: '=B11+B7',
      D7: '=RF.DBM_TO_MW(C2:C4)',
    },
  }),
  inputs: { ...RADIO_INPUTS, distances: ['L1'] },
};

const typedForm = {
  name: 'a form of single calls',
  live: workbookOf({
    Wearable: cellsFrom([
      ['Frequency (MHz)', '2402-2480'],
      ['Power (dBm)', 3],
      ['Gain (dBi)', -1],
      ['Separation (mm)', 5],
      // An array formula of the lab's own, which feeds a call.
      ['Power with tolerance', dynamic('B5', 'MAX(B2:B2+{0,1})')],
      ...[
        'FCC_EXEMPTION(B5,B3,B1,B4)',
        'FCC_EXEMPTION_RATIO(B2,B3,B1,B4)',
        'ISED_SAR_THRESHOLD_MW(B1,B4)',
        'SAR_EXCLUSION(B2,B1,B4)',
        'SAR_EXCLUSION_THRESHOLD_MW(B1,B4)',
        'ISED_EIRP_THRESHOLD_MW(B1)',
        'MPE_DISTANCE(RF.EIRP_TOTAL(B2,B3),RF.MPE_LIMIT(B1,"ISED"))',
      ].map((call) => [call.split('(')[0], `=RF.${call}`]),
    ]),
  }),
  inputs: { powers: ['B2'], gains: ['B3'], frequencies: ['B1'], distances: ['B4'] },
};

export const COPIES: any[] = [
  ...[ACCESS_POINT, GATEWAY, HANDHELD].map(reportOf),
  tableFunctions,
  frozenTable,
  typedTable,
  typedForm,
];
