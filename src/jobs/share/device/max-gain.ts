/** The largest antenna for each row. The engine searches for it; here each route is solved for its EIRP. */
import {
  isNonEmpty,
  mapNonEmpty,
  type NonEmpty,
  type RadioRow,
  ROUTES,
  routesOf,
  serviceCapOf,
} from '../../../engine';
import { db, type Formula, linear, tidyNumber } from '../../../functions/plain';
import { plainShare } from '../../../functions/routes/route';
import { type Column, rangeAcross } from '../working/steps';
import type { Judgement } from './judgement';
import type { TableCall } from './table-call';
import type { Rated } from './taken';

/** These two stand for "no bound". */
const ANY_MW = '1E+99';
const ANY_DB = 999;
/** More headroom than this is no answer, as in the engine. */
const MAX_DB = 150;

/** How much of the sum is left for each row: -1 where that is unknown, beside a row that has no route. */
function roomFor({ sheet }: TableCall, { ratings, taken, sums }: Judgement): (row: RadioRow) => Formula[] {
  const rooms = sums.map(({ combination, members, sum, picks }) => {
    const rows = members.flatMap((member) => member.rows);
    const routed = ratings.figures
      .steps(`${ratings.title}, ${combination.name}: has each row a route?`, undefined, rows)
      .add('Has none', ({ order }) => `IF(${taken.number.at(order)}=0,1,0)`);
    const table = sheet.steps(
      `${ratings.title}, ${combination.name}: what the others leave of the sum`,
      members,
    );
    table.add('Alternatives', ({ name }) => ({ value: name }));
    let from = 0;
    const room = table.add('Room', (member, index) => {
      const own = routed.range(from, (from += member.rows.length));
      return `IF(SUM(${routed.range()})>SUM(${own}),-1,1-${sum}+${picks().term.at(index)})`;
    });
    return new Map(members.flatMap((member, index) => member.rows.map((row) => [row.order, room.at(index)])));
  });
  return (row) => rooms.flatMap((room) => room.get(row.order) ?? []);
}

/** A formula for each row's maximum gain in dBi, which is empty where there is none. */
export function plainMaxGains(call: TableCall, judgement: Judgement): (row: RadioRow) => Formula {
  const { ratings, whole } = judgement;
  const { figures, rules } = ratings;
  const roomsOf = roomFor(call, judgement);
  const hasGain = (row: RadioRow): boolean => row.conducted !== undefined && !row.lacksGain && !row.evaluated;
  const table = figures.steps(
    `${ratings.title}: how far each row’s gain may rise`,
    'Each route’s equation, solved for the EIRP',
  );
  const add = (header: string, of: (row: RadioRow) => Formula): Column =>
    table.add(header, (row) => (hasGain(row) ? of(row) : undefined));
  const highestIn = (columns: NonEmpty<Column>, { order }: RadioRow): Formula =>
    `MAX(${rangeAcross(columns, order, order + 1)})`;

  const room = add('Room in the sum', (row) => `MIN(${roomsOf(row).join(',')})`);
  const power = add('Power, no back-off (mW)', (row) =>
    linear(`(${figures.averaged(row, `${figures.powerDbm.at(row.order)}+${db(String(row.radios))}`)})`),
  );
  const isOpen = (rated: Rated, { order }: RadioRow): Formula => {
    if (!whole) return rated.applies.at(order);
    return rated === whole.rated ? whole.isTaken : `AND(NOT(${whole.isTaken}),${rated.applies.at(order)})`;
  };
  const mostEirp = (rated: Rated): Column =>
    add(`Most EIRP, ${ROUTES[rated.id].name} (mW)`, (row) => {
      if (!rated.covered.has(row)) return '0';
      const eirp = rated.form.eirpAt?.(ratings.site(row), rated.limit.at(row.order), room.at(row.order));
      return `IF(${isOpen(rated, row)},${eirp ?? ANY_MW},0)`;
    });
  const ifPowerFits = ({ id, form, covered, limit }: Rated, most: Column): Column =>
    add(`If power fits, ${ROUTES[id].name} (mW)`, (row) => {
      if (!covered.has(row)) return '0';
      const site = { ...ratings.site(row), power: power.at(row.order), eirp: '0' };
      const eirp = most.at(row.order);
      return `IF(${eirp}>0,IF(${plainShare(form, site, limit.at(row.order))}<=${room.at(row.order)},${eirp},0),0)`;
    });
  const riseBy = (routes: NonEmpty<Rated>): ((row: RadioRow) => Formula) => {
    const solved = mapNonEmpty(routes, (rated) => ({ rated, eirp: mostEirp(rated) }));
    const most = mapNonEmpty(solved, ({ eirp }) => eirp);
    const usable = mapNonEmpty(solved, ({ rated, eirp }) => ifPowerFits(rated, eirp));
    return (row) => {
      const best = highestIn(usable, row);
      const rise = `IF(${best}>0,${db(best)}-(${figures.averaged(row, figures.uncapped(row, row.radios))}),"")`;
      // A row that backs off to a cap which fits can take any antenna.
      const cap = figures.figure('capDbm', row);
      const isHeld =
        cap &&
        `IF(ISNUMBER(${cap}),${highestIn(most, row)}>=${linear(`(${figures.averaged(row, cap)})`)},FALSE)`;
      return `IF(${room.at(row.order)}>0,${isHeld ? `IF(${isHeld},${ANY_DB},${rise})` : rise},"")`;
    };
  };
  const routes = [...ratings.routes, ...(whole ? [whole.rated] : [])];
  const byExposure = add('By exposure (dB)', isNonEmpty(routes) ? riseBy(routes) : () => '""');
  const byService = add('By the service’s cap (dB)', (row) => {
    const service = routesOf(rules.standard).hasServiceCaps && serviceCapOf(row.namedBands);
    if (!service) return String(ANY_DB);
    const limit = tidyNumber(service.eirpDbm);
    const cap = figures.figure('capDbm', row);
    const margin = `${limit}-(${figures.uncapped(row, row.radios)})`;
    return cap ? `IF(MIN(${cap},${ANY_DB})<=${limit},${ANY_DB},${margin})` : margin;
  });
  const rise = add(
    'Rise (dB)',
    ({ order }) =>
      `IF(${byExposure.at(order)}="",${ANY_DB},MIN(${byExposure.at(order)},${byService.at(order)}))`,
  );
  return (row) =>
    hasGain(row)
      ? `IF(${rise.at(row.order)}>${MAX_DB},"",${figures.figure('gainDbi', row)}+${rise.at(row.order)})`
      : '""';
}
