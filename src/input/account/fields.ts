/** The doubts about where a field was measured. */
import { FIELDS_UP_TO_MHZ, fieldsIn, groupBy, lowest, type NonEmpty, toDb } from '../../engine';
import { readFields, type RowFields, USUAL_RANGE_CM } from '../radio-table/read-fields';
import type { Account } from './account';
import type { Numbered } from './alternatives';
import { askAboutCoils } from './coils';
import { byRow } from './part';
import { byDb, raised, WEIGHTS } from './weights';

interface WithFields extends Numbered {
  readonly fields: RowFields;
}

/** Near a coil, a field falls with the cube of the distance. */
function askIfNearer(source: NonEmpty<WithFields>, statedCm: readonly number[], account: Account): void {
  const measuredCm = lowest(source.flatMap(({ entry }) => entry.distanceCm ?? statedCm));
  if (measuredCm === Infinity || measuredCm === 0) return;
  const orders = new Set(source.map(({ order }) => order));
  const [{ spot, text }] = source[0].fields.columns;
  account.ask({
    spot,
    text,
    asks: `it was measured no nearer than ${Number(measuredCm.toPrecision(4))} cm. Do people come nearer?`,
    answers: [],
    how: 'If so, give the fields at that distance. If not, assess the device at the distance measured.',
    nearerThanCm: measuredCm,
    worst: (entry, order, { distanceCm }) =>
      orders.has(order) && distanceCm < 0.99 * measuredCm
        ? raised(entry, Math.min(3 * toDb(measuredCm / distanceCm), WEIGHTS.unknownDb))
        : entry,
  });
}

function askAboutRange(rows: NonEmpty<WithFields>, account: Account): void {
  const [{ spot, text }] = rows[0].fields.columns;
  const worsts = rows.map(({ order, entry }) => {
    const farthestCm = WEIGHTS.farthestRangeCm[entry.frequency.lowMhz < FIELDS_UP_TO_MHZ ? 'low' : 'high'];
    return [order, byDb(2 * toDb(farthestCm / USUAL_RANGE_CM))] as const;
  });
  account.ask({
    spot,
    text,
    asks: 'at what range was it measured? 3 m was taken.',
    answers: [],
    how: 'Put the range in the header, as in "Field strength at 3 m (dBµV/m)".',
    worst: byRow(new Map(worsts)),
  });
}

/** `statedCm` are the distances that the text around the table gives. */
export function askWhereMeasured(
  all: readonly Numbered[],
  statedCm: readonly number[],
  account: Account,
): void {
  const withFields: WithFields[] = [];
  for (const own of all) {
    const fields = readFields(own.row);
    if (fields) withFields.push({ ...own, fields });
  }
  const measured = withFields.filter(({ entry }) => fieldsIn(entry));
  for (const source of groupBy(measured, ({ entry }) => `${entry.band} ${entry.transmitter}`)) {
    askIfNearer(source, statedCm, account);
    askAboutCoils(source, account);
  }
  const unranged = withFields.filter(({ entry, fields }) => !entry.evaluated && fields.atCm === undefined);
  for (const rows of groupBy(unranged, ({ row }) => row.table)) askAboutRange(rows, account);
}
