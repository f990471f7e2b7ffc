/** ANTENNA_TABLE as plain formulas, for a device that power density judges. */
import {
  FLOAT_SLACK,
  groupBy,
  leastManualCm,
  limitFor,
  MOBILE_DISTANCE_CM,
  type RadioRow,
  ROUTES,
} from '../../../engine';
import { clearTable } from '../../../functions/exposure/answer';
import { fittedWith, servedBy } from '../../../functions/exposure/antennas';
import { type Formula, linear, tidyNumber } from '../../../functions/plain';
import { FAR_FIELD_RULE, radiusOf } from '../../../functions/routes/density';
import { onlyIf } from '../conditions';
import { constant } from '../working/working-sheet';
import { figuresOf } from './figures';
import type { PlainTable, TableCall } from './table-call';
import { membersOf, sumClauseOf, worstOf } from './worst';

/** Each has a search of its own on the working sheet. */
const MAX_ROWS_SEARCHED = 200;

/** A clause, as for any frozen result. Undefined if it can be live. */
export function whyAntennasAreFrozen({ radios, rules }: TableCall): string | undefined {
  const { rows } = clearTable(radios, { rules, distanceCm: MOBILE_DISTANCE_CM }).clearance;
  if (radios.doubts.some(({ worst, nearerThanCm = Infinity }) => worst && nearerThanCm > MOBILE_DISTANCE_CM))
    return 'radio table has a figure in doubt, which plain formulas cannot weigh';
  if (
    rows.some(
      ({ rating, row }) =>
        rating?.route !== ROUTES.density || row.distanceCm !== undefined || row.otherAntennas,
    )
  )
    return 'radio table has a row with a distance, a route or a second antenna of its own';
  return rows.length * radios.antennas.length > MAX_ROWS_SEARCHED
    ? 'list is too long for plain formulas to search'
    : undefined;
}

export const plainAntennaTable: PlainTable = (call) => {
  const { radios, rules, sheet, combinations } = call;
  const figures = figuresOf(call);
  const { hold } = call.settings();
  const served = servedBy(radios);
  const holding = (formula: Formula): Formula => onlyIf(`AND(${figures.hold},${hold})`, formula);
  const lines: Formula[][] = [];
  for (const own of groupBy(radios.antennas, ({ name }) => name)) {
    const title = `${rules.standard.id}, with the antenna "${own[0].name}"`;
    const fitted = fittedWith(radios, own)
      .device.flatMap(({ rows }) => rows)
      .sort((a, b) => a.order - b.order);
    const table = figures.steps(`${title}: each row`, FAR_FIELD_RULE.clause);
    const change = table.add('Change in gain (dB)', (row) => ({
      value: Number(tidyNumber(fitted[row.order]!.eirpDbm - row.eirpDbm)),
    }));
    const limit = table.add('Limit (mW/cm²)', (row) => ({
      value: limitFor(rules, 'S', row.frequency).value,
    }));
    const eirpDbm = (row: RadioRow, count: number): Formula =>
      figures.averaged(row, figures.capped(row, count, `+${change.at(row.order)}`));
    const areas = combinations.map(
      (combination) =>
        worstOf(sheet, {
          caption: `${title}, ${combination.name}, as EIRP over the limit (cm²)`,
          clause: sumClauseOf(rules),
          members: membersOf(combination),
          labelOf: (row) => figures.labelOf(row),
          termOf: (row, count) =>
            `${row.reflection ? `${constant(row.reflection)}*` : ''}${linear(`(${eirpDbm(row, count)})`)}/${limit.at(row.order)}`,
        }).sum,
    );
    const distance = sheet.step(
      `Distance for the manual with "${own[0].name}" (cm)`,
      `MAX(ROUNDUP(${radiusOf(`MAX(${areas.join(',')})`)}*${1 - FLOAT_SLACK / 4},0),${leastManualCm(figures.rows, rules)})`,
      FAR_FIELD_RULE.clause,
    );
    const eirps = table.add('EIRP (dBm)', (row) => eirpDbm(row, row.radios));
    for (const antenna of own) {
      const cells = served(antenna).map((order) => eirps.at(order));
      const labels = [antenna.name, antenna.band || 'All', antenna.gainDbi].map((value) => call.text(value));
      lines[radios.antennas.indexOf(antenna)] = [
        ...labels,
        ...(cells.length > 0 ? [`MAX(${cells.join(',')})`, distance] : ['""', '""']),
      ].map(holding);
    }
  }
  return [[], ...lines];
};
