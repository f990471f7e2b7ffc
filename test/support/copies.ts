/** A workbook for each kind of reviewer copy, with the cells of its inputs. */
import { ACCESS_POINT, GATEWAY, HANDHELD } from '../../src/jobs/report/examples';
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
};

export const COPIES: any[] = [
  ...[ACCESS_POINT, GATEWAY, HANDHELD].map(reportOf),
  tableFunctions,
  frozenTable,
];
