/** EXPOSURE_TABLE, EXPOSURE_SUMMARY and EXPOSURE_SUMS, as plain formulas. */
import {
  conductedDbm,
  describeRules,
  FLOAT_SLACK,
  leastManualCm,
  MOBILE_DISTANCE_CM,
  type RadioRow,
  ROUTES,
} from '../../../engine';
import { EXPOSURE_TABLE_HEADER, NO_ROUTE, SUM_LABEL } from '../../../functions/exposure/tables';
import { type Formula, linear, within } from '../../../functions/plain';
import { FAR_FIELD_RULE } from '../../../functions/routes/density';
import { onlyIf } from '../conditions';
import type { Column } from '../working/steps';
import { hasPower } from './figures';
import { densityRows, isClearedBy, type Judgement, judgementOf, type Sum } from './judgement';
import { plainMaxGains } from './max-gain';
import { changedExposureNotes, liveNotes } from './notes';
import type { PlainTable, TableCall } from './table-call';
import { firstAt, sumClauseOf } from './worst';

function labelsOf(call: TableCall, { ratings: { figures } }: Judgement): Column {
  return call.sheet.once(`labels ${call.tableSource.whole()}`, () =>
    call.sheet
      .steps('What each row is called in a sum', figures.rows)
      .add('Name', (row) => ({ value: figures.labelOf(row) })),
  );
}

/** The address of a cell of EXPOSURE_TABLE. */
export const cellUnder = ({ target }: TableCall, header: string, row: number): Formula =>
  target.cell(row, EXPOSURE_TABLE_HEADER.indexOf(header));

export const plainExposureTable: PlainTable = (call, result) => {
  const judgement = judgementOf(call);
  const { ratings, taken, sums } = judgement;
  const { figures } = ratings;
  const maxGainOf = plainMaxGains(call, judgement);
  const frequency = taken.column(
    'Frequency (MHz)',
    (rated, { order }) => rated.frequency.at(order),
    (row) => String(row.frequency.lowMhz),
  );
  const isDoubled = (row: RadioRow): boolean =>
    sums.some(
      ({ members }) => members.filter(({ rows }) => rows.some(({ order }) => order === row.order)).length > 1,
    );
  const frozenGain = (value: number | string): Formula => {
    const holds = call.isAsMade();
    call.noteFrozen(
      'The maximum gain of a row that counts twice in one combination needs a search, and is frozen.',
      [holds],
    );
    return onlyIf(holds, call.text(value));
  };

  const lines = figures.rows.map((row) => {
    const { order } = row;
    const [band = '', mode = '', , , , , routeNow, , , , , , gainNow = ''] = result[order + 1]!;
    const cell = (header: string): Formula => cellUnder(call, header, order + 1);
    // The route that the row takes now is written out, so that a click on its figures shows the physics.
    const [first, other] = [...ratings.routes, ratings.whole].filter(
      (rated) => rated && ROUTES[rated.id].name === routeNow,
    );
    const now = other ? undefined : first;
    const shown = (own: Formula | undefined, byAnyRoute: Column): Formula =>
      own ? `IF(${cell('Route')}="${routeNow}",${own},${byAnyRoute.at(order)})` : byAnyRoute.at(order);
    const isConducted = conductedDbm(row) !== undefined;
    const site = {
      ...ratings.site(row),
      cm: cell('Distance (cm)'),
      eirp: linear(cell('EIRP (dBm)')),
      power: linear(cell(isConducted ? 'Power (dBm)' : 'EIRP (dBm)')),
    };
    const [ifOver, ifWithin] = [`"EVALUATION REQUIRED","FAIL"`, `"EXEMPT","PASS"`].map(
      (words) => `IF(${taken.isExempting.at(order)}=1,${words})`,
    );
    return [
      ...[band, mode].map((text) => onlyIf(figures.hold, call.text(text))),
      frequency.at(order),
      isConducted ? figures.meanPowerDbm(row, row.radios) : '""',
      hasPower(row) && !row.lacksGain ? figures.averaged(row, figures.capped(row, row.radios)) : '""',
      ratings.cm.at(order),
      taken.name.at(order),
      shown(now?.form.value(site), taken.values.on(row.radios)),
      shown(now?.covered.get(row)?.law.limit, taken.limit),
      taken.unit.at(order),
      `IF(${cell('Value')}="","",${cell('Value')}/${cell('Limit')})`,
      `IF(${cell('Ratio')}="","EVALUATION REQUIRED",IF(${within(cell('Ratio'))},${ifWithin},${ifOver}))`,
      isDoubled(row) ? frozenGain(gainNow) : maxGainOf(row),
    ];
  });
  return [[], ...lines];
};

/** The terms of a sum in words, in the table's order. */
function describeSum(call: TableCall, judgement: Judgement, { combination, members, picks }: Sum): Formula {
  const { ratings } = judgement;
  const { term, radios, place } = picks();
  const labels = labelsOf(call, judgement);
  const table = call.sheet.steps(`${ratings.title}, ${combination.name}: its terms in words`, members);
  const order = table.add('Order', (_, index) => `${place.at(index)}+${index}/${members.length}`);
  const words = table.add('Term', (_, index) => {
    const times = `IF(${radios.at(index)}>1," × "&${radios.at(index)},"")`;
    return `IF(${term.at(index)}=0,""," + "&INDEX(${labels.range()},${place.at(index)})&${times})`;
  });
  const joined = table.add('In order');
  members.forEach((_, index) => {
    const next =
      members.length > 1
        ? `INDEX(${words.range()},MATCH(SMALL(${order.range()},${index + 1}),${order.range()},0))`
        : words.at(0);
    joined.set(index, index > 0 ? `${joined.at(index - 1)}&${next}` : next);
  });
  return `MID(${joined.at(members.length - 1)},4,32767)`;
}

function manualDistance(call: TableCall, { ratings, taken, worst }: Judgement, result: Formula): Formula {
  const { sheet } = call;
  const { distance } = call.settings();
  const { rows } = ratings.figures;
  const cm = ratings.cm.range();
  const isByDensity = `AND(${densityRows(taken)}=${rows.length},MIN(${cm})=${distance},MAX(${cm})=${distance})`;
  const needed = sheet.step(
    'Where the sum is 1, if all is by power density (cm)',
    `IF(${isByDensity},ROUNDUP(${distance}*SQRT(${worst})*${1 - FLOAT_SLACK / 4},0),"")`,
    FAR_FIELD_RULE.clause,
  );
  const leastCm = leastManualCm(rows, ratings.rules);
  const isDeclared = sheet.step(
    'The declared distance is the one for the manual',
    `AND(${isClearedBy(result)},OR(${needed}="",MAX(${cm})<${MOBILE_DISTANCE_CM}))`,
  );
  return `IF(${isDeclared},MAX(${cm}),IF(${needed}="","",MAX(${needed},${leastCm})))`;
}

export const plainExposureSummary: PlainTable = (call, result) => {
  const judgement = judgementOf(call);
  const { ratings, sums, worst } = judgement;
  const { rules, isGeneral } = ratings;
  const verdict = call.sheet.step('Result', judgement.result, sumClauseOf(rules));
  const table = call.sheet.steps(`${ratings.title}: the combinations`, sums);
  const each = table.add('Sum', ({ sum }) => sum);
  const words = table.add('Terms', (sum) => describeSum(call, judgement, sum));
  const standard = call.text(describeRules(rules));
  const sum = `IF(${worst}=0,"",${worst})`;
  const values = [
    isGeneral
      ? `IF(${isGeneral},${call.text(describeRules({ ...rules, population: 'general' }))},${standard})`
      : onlyIf(call.settings().hold, standard),
    onlyIf(`${call.target.cell(2, 1)}=${sum}`, verdict),
    sum,
    sums.length > 1
      ? call.sheet.step('The worst of them', `INDEX(${words.range()},${firstAt(each.range(), worst)})`)
      : words.at(0),
    manualDistance(call, judgement, verdict),
    liveNotes(call, call.target.cell(1, 1), result, changedExposureNotes(call, ratings.figures)),
  ];
  return values.map((value) => [undefined, value]);
};

export const plainExposureSums: PlainTable = (call) => {
  const judgement = judgementOf(call);
  const { taken, sums, ratings } = judgement;
  const labels = labelsOf(call, judgement);
  const units = taken.unit;
  const { values, limit } = taken;
  const block = values.range();
  const fixed = (text: string): Formula =>
    onlyIf(`AND(${ratings.figures.hold},${call.settings().hold})`, call.text(text));
  let line = 0;
  return [
    [],
    ...sums.flatMap(({ combination, members, picks }) => {
      const { term, radios, place } = picks();
      const first = line + 1;
      const terms = members.map(({ name }, index) => {
        const unlessSilent = (formula: Formula, otherwise = '""'): Formula =>
          `IF(${term.at(index)}=0,${otherwise},${formula})`;
        const of = (column: Column): Formula => `INDEX(${column.range()},${place.at(index)})`;
        return [
          fixed(combination.name),
          fixed(name),
          unlessSilent(of(labels), `"${NO_ROUTE}"`),
          unlessSilent(radios.at(index), '0'),
          unlessSilent(`INDEX(${block},${place.at(index)},${radios.at(index)})`),
          unlessSilent(of(limit)),
          unlessSilent(of(units)),
          unlessSilent(term.at(index)),
        ];
      });
      line += members.length + 1;
      const above = (column: number): Formula =>
        `SUM(${call.target.cell(first, column)}:${call.target.cell(line - 1, column)})`;
      return [
        ...terms,
        [
          fixed(combination.name),
          `"${SUM_LABEL}"`,
          '""',
          above(3),
          '""',
          '""',
          '""',
          `IF(${above(3)}=0,"",${above(7)})`,
        ],
      ];
    }),
  ];
};
