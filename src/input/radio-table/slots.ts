/** A count of slots is a duty only where the frame is known to have eight, as GSM's has. */
import { isUnused, mayBeMerged } from '../cell';
import { withColumns } from '../grid/change';
import { type Column, hasRole, type Table } from '../grid/grid';
import { GSM_SLOTS } from '../read-quantity';
import { wordsIn } from '../vocabulary/words';

/** A lone "Slot" may say which one is used, and not how many. */
const COUNT_OF_SLOTS =
  /^((max\w*|number|no|num|of|active|tx|ul|up|uplink|transmit\w*|gprs|gsm|time|tdma) )*((time)?slots|(time)?slot count|zeitschlitze|时隙数)( (used|active|tx|uplink|(out )?of 8))*$|^(number|no|num) of (\w+ )?(time)?slot$/;
const GSM = /gsm|gprs|\bedge\b|\b(dcs|pcs) ?1[89]00/i;

function countsGsmSlots(column: Column, { lines, titles, columns }: Table): boolean {
  if (column.role !== 'ignored' || column.by || column.unit || !COUNT_OF_SLOTS.test(column.name))
    return false;
  const nameColumn = columns.find(({ role }) => role === 'band' || role === 'mode' || role === 'transmitter');
  const isStated =
    /of 8|gsm|gprs/.test(column.name) || (!nameColumn && titles.some((title) => GSM.test(title)));
  let wasGsm = false;
  return lines.every(({ values, heading }) => {
    const count = values[column.index];
    // A merged name goes on from above.
    const isMerged = nameColumn !== undefined && mayBeMerged(values[nameColumn.index]);
    const texts = [heading, ...values].filter((value) => typeof value === 'string');
    wasGsm =
      texts.some((text) => GSM.test(text)) ||
      (isMerged && wasGsm && !texts.some((text) => /dect|tetra|dmr|lte|nr/.test(wordsIn(text))));
    if (isUnused(count) || count === 0) return true;
    const fitsFrame = Number.isInteger(count) && Number(count) > 0 && Number(count) <= GSM_SLOTS;
    return fitsFrame && (isStated || wasGsm);
  });
}

export const withSlots = (table: Table): Table =>
  hasRole(table, 'duty')
    ? table
    : withColumns(table, (column) =>
        countsGsmSlots(column, table) ? { role: 'duty', name: 'duty', isSlots: true } : undefined,
      );
