import { readDelimited } from '../../src/formats/text/read-delimited';
import { auditBook } from '../../src/jobs/audit';
import { cellName, parseArea } from '../../src/sheet/address';

/** "|" ends a cell and ";" a row. */
export const sheetOf = (text, ...merges) => ({
  ...readDelimited(`sep=\t\n${text.replaceAll('|', '\t').replaceAll(';', '\n')}`, 'S'),
  merges: merges.map(parseArea),
});

export const auditSheets = (sheets, options?) => auditBook({ sheets }, options);

export const names = (items) => items.map(({ position }) => cellName(position));

export const statusesIn = ({ cells }) =>
  Object.fromEntries(cells.map(({ position, status }) => [cellName(position), status]));
