/** WORST_CASE and MPE_SUMMARY, as plain formulas. */
import {
  describeRules,
  FLOAT_SLACK,
  impliedCombination,
  lastOf,
  limitFor,
  MOBILE_DISTANCE_CM,
  nearestClearableCm,
  nearFieldCm,
  type RadioRow,
} from '../../../engine';
import { db, fixedBand, type Formula, linear, within } from '../../../functions/plain';
import { plainLaw } from '../../../functions/plain-curve';
import { FAR_FIELD_RULE, plainNearFieldCm, radiusOf, sphere } from '../../../functions/routes/density';
import { SUMMARY_KEYS, type SummaryKey } from '../../../functions/tables';
import { onlyIf } from '../conditions';
import type { Column, Step, Steps } from '../working/steps';
import { type Figures, figuresOf } from './figures';
import { changedMpeNotes, liveNotes } from './notes';
import { countsTo } from './radio-counts';
import type { PlainTable, TableCall } from './table-call';
import { type Member, membersOf, sumClauseOf, type Worst, worstOf } from './worst';

interface Density {
  readonly figures: Figures;
  readonly table: Steps<RadioRow>;
  readonly limit: Column;
  /** The worst Σ EIRP / limit, in cm², among the rows for which `counts` is true. */
  readonly search: (caption: string, counts?: Column) => Worst;
  readonly worst: Worst;
  readonly members: readonly Member[];
  readonly isLimited: boolean;
  /** By member. */
  readonly eirpMw: Column;
  /** By member: its row's place in the table, or past the table's end if it is silent. */
  readonly order: Column;
}

function densityOf(call: TableCall): Density {
  const { sheet } = call;
  const figures = figuresOf(call);
  const { rules } = call;
  const { hold } = call.settings();
  const limited = call.radioLimit();
  const title = rules.standard.id;
  const table = figures.steps(
    `${title}: each row’s limit, where it is lowest in the band`,
    describeRules(rules),
  );
  const frequency = table.add('Frequency (MHz)', (row) => ({
    value: limitFor(rules, 'S', row.frequency).atMhz,
  }));
  const limit = table.add('Limit (mW/cm²)', (row) =>
    onlyIf(hold, plainLaw(limitFor(rules, 'S', row.frequency).segment, frequency.at(row.order))),
  );

  const members = membersOf(impliedCombination(call.radios.device));
  const search: Density['search'] = (caption, counts) =>
    worstOf(sheet, {
      caption: `${title}, ${caption}`,
      clause: sumClauseOf(rules),
      members,
      labelOf: (row) => figures.labelOf(row),
      ...limited,
      termOf: (row, radios) => {
        const term = `${row.reflection ? `${row.reflection}*` : ''}${linear(figures.eirpOn(row, radios))}/${limit.at(row.order)}`;
        return counts ? `IF(${counts.at(row.order)},${term},0)` : term;
      },
    });
  const worst = search('EIRP / limit');
  const { place, radios } = worst.picks();
  const chosen = sheet.steps(`${title}: the worst case`, members);
  chosen.add('Alternatives', ({ name }) => ({ value: name }));
  const eirpMw = chosen.add(
    'EIRP (mW)',
    (_, index) => `IF(${place.at(index)}=0,0,${linear(figures.eirpAt(place.at(index), radios.at(index)))})`,
  );
  const order = chosen.add(
    'Order',
    (_, index) => `IF(${place.at(index)}=0,${figures.rows.length + 1},${place.at(index)})`,
  );
  return {
    figures,
    table,
    limit,
    search,
    worst,
    members,
    eirpMw,
    order,
    isLimited: limited.most !== undefined,
  };
}

/** It rests on the sum, so that it stops when that does. */
const radiosIn = (worst: Worst): Formula => `IF(${worst.sum}>0,SUM(${worst.picks().radios.range()}),0)`;

export const plainWorstCase: PlainTable = (call, result) => {
  const { sheet, target } = call;
  const { figures, limit, worst, members, eirpMw, order, isLimited } = densityOf(call);
  const { radios, term } = worst.picks();
  // A limit on the radios can bring a band into the worst case, or leave one out.
  const room = isLimited ? target.room?.(members.length + 2) : undefined;
  const most = (room ?? result.length) - 2;
  const active = `SUMPRODUCT(--(${radios.range()}>0))`;
  const count =
    isLimited &&
    sheet.step(
      'Its number of lines, if there is room for them',
      onlyIf(`${active}${room ? '<=' : '='}${most}`, active),
    );

  const lines = sheet.steps('Its lines, in the table’s order', countsTo(most));
  const place = lines.add('Place in the table', (line) => `SMALL(${order.range()},${line})`);
  const member = lines.add('Alternatives', (_, index) =>
    members.length > 1 ? `MATCH(${place.at(index)},${order.range()},0)` : { value: 1 },
  );

  const rows = countsTo(most + 1).map((line) => {
    const at = place.at(line - 1);
    const own = (column: number): Formula => target.cell(line, column);
    const choice = [
      `INDEX(${figures.band.range()},${at})`,
      `INDEX(${figures.mode.range()},${at})&""`,
      `INDEX(${radios.range()},${member.at(line - 1)})`,
      figures.eirpAt(at, own(2)),
      linear(own(3)),
      `INDEX(${limit.range()},${at})`,
      figures.rows.some((row) => row.reflection)
        ? radiusOf(`INDEX(${term.range()},${member.at(line - 1)})`)
        : `SQRT(${own(4)}/(4*PI()*${own(5)}))`,
    ];
    const total = [
      '"Total"',
      '""',
      radiosIn(worst),
      db(own(4)),
      `SUM(${eirpMw.range()})`,
      '""',
      radiusOf(worst.sum),
    ];
    if (!count) return line <= most ? choice : total;
    return total.map((sum, column) => {
      const after = `IF(${count}=${line - 1},${sum},"")`;
      return line <= most ? `IF(${count}>=${line},${choice[column]},${after})` : after;
    });
  });
  return [[], ...rows];
};

/** MPE_SUMMARY's distance for the manual. `nearestCm` is the greatest λ/2π. */
export const plainManualCm = (distance: Formula, neededCm: Formula, nearestCm: Formula): Formula =>
  `IF(${distance}<${nearestCm},NA(),ROUNDUP(MAX(${neededCm}*${1 - FLOAT_SLACK / 4},${MOBILE_DISTANCE_CM},${nearestCm}),0))`;

export const plainMpeSummary: PlainTable = (call, result) => {
  const { sheet, target } = call;
  const { figures, table, limit, search, worst, members, eirpMw } = densityOf(call);
  const { rules } = call;
  const { distance } = call.settings();
  const value = (key: SummaryKey): Formula => target.cell(SUMMARY_KEYS.indexOf(key), 1);

  const nearField = table.add('λ/2π (cm)', ({ frequency }) => plainNearFieldCm(fixedBand(frequency)));
  const nearest = table.add('Judged from (cm)', (row): Step =>
    nearestClearableCm(row, rules) > nearFieldCm(row)
      ? { value: MOBILE_DISTANCE_CM }
      : nearField.at(row.order),
  );
  const reaches = new Set(figures.rows.map((row) => nearestClearableCm(row, rules)));
  const judged = (): Formula =>
    search(
      'the rows that can be judged',
      table.add('Can be judged', (row) => `${distance}>=${nearest.at(row.order)}`),
    ).sum;
  const nearVerdict =
    reaches.size > 1
      ? `IF(${within(`${judged()}/${sphere(distance)}`)},"NOT APPLICABLE","FAIL")`
      : '"NOT APPLICABLE"';
  const verdict = `IF(${distance}>=MAX(${nearest.range()}),IF(${within(value('ratio'))},"PASS","FAIL"),${nearVerdict})`;

  const reflected = (): Formula => {
    const { term, place } = worst.picks();
    const each = sheet.steps('Each EIRP of the worst case, times its reflection', members);
    const mw = each.add(
      'Reflected (mW)',
      (_, index) => `IF(${place.at(index)}=0,0,${term.at(index)}*INDEX(${limit.range()},${place.at(index)}))`,
    );
    return `SUM(${mw.range()})`;
  };
  const totalMw = `SUM(${eirpMw.range()})`;
  const density = `${figures.rows.some((row) => row.reflection) ? reflected() : value('eirpMw')}/${sphere(distance)}`;
  // The ratio comes from the distances, so it would not follow one of these that is typed over.
  const isWhole = `AND(ISNUMBER(${value('ratio')}),${value('eirpMw')}=${totalMw},${value('density')}=${density})`;
  const formulas: Record<SummaryKey, Formula> = {
    standard: onlyIf(call.settings().hold, call.text(lastOf(result[0]))),
    radios: radiosIn(worst),
    eirpDbm: db(value('eirpMw')),
    eirpMw: totalMw,
    density,
    ratio: `(${value('minDistance')}/${distance})^2`,
    margin: `-${db(value('ratio'))}`,
    minDistance: radiusOf(worst.sum),
    manualDistance: sheet.step(
      'Distance for the manual (cm)',
      plainManualCm(distance, radiusOf(worst.sum), `MAX(${nearField.range()})`),
      FAR_FIELD_RULE.clause,
    ),
    result: onlyIf(isWhole, verdict),
    notes: liveNotes(call, value('result'), result, changedMpeNotes(call)),
  };
  return SUMMARY_KEYS.map((key) => [undefined, formulas[key]]);
};
