/** Reports for tests, and a reader of the pages of one. */
import { newWorkbook } from '../../src/formats/xlsx/add-sheet';
import { openWorkbook } from '../../src/formats/xlsx/workbook';
import { readRadioTable } from '../../src/input/radio-table';
import { typedReport } from '../../src/jobs/report';
import { withDetails } from '../../src/reading/particulars';
import { cellName } from '../../src/sheet/address';

/** As `assess --out` writes it, with its own table to type in. */
export const standingAlone = ({ table, options, name, description }) =>
  typedReport(readRadioTable(table), { ...options, identity: withDetails({ product: description }) }, name);

export const reportBytes = ({ table, options }, own = {}) =>
  newWorkbook([typedReport(readRadioTable(table), { ...options, ...own })]).pack.bytes();

/** `source` is a workbook's bytes, whose first sheet is read, or a sheet. */
export function pagesOf(source) {
  const sheet = source instanceof Uint8Array ? openWorkbook(source).sheets[0] : source;
  const aside = sheet.rows[0].findIndex((cell) => cell?.value === 'For the engineer (not printed)');
  const lines = Array.from(sheet.rows, (cells: any[] = [], row) =>
    cells
      .slice(0, aside < 0 ? undefined : aside - 1)
      .flatMap((cell, column) =>
        cell && cell.value !== null ? { ...cell, name: cellName({ row, column }), row } : [],
      ),
  );
  const text = lines.map((cells) => cells.map(({ value }) => value?.error ?? value).join(' | ')).join('\n');
  /** The rows of each table whose header has this text, with their cells by header. */
  const tables = (header) =>
    lines.flatMap((cells, top) => {
      if (!cells.some(({ value }) => value === header)) return [];
      const length = [...lines.slice(top + 1), []].findIndex((line) => line.length < 2);
      return [
        lines
          .slice(top + 1, top + 1 + length)
          .map((line) => Object.fromEntries(line.map((cell, at) => [cells[at]?.value, cell]))),
      ];
    });
  return {
    lines,
    text,
    tables,
    radios: tables('Frequency (MHz)')[0],
    /** The cell after a label. */
    beside: (label) => lines.flat().find((_, index, all) => all[index - 1]?.value === label),
    results: Object.fromEntries(
      tables('Sum of ratios')[0].map((row) => [
        row.Standard.value,
        {
          result: row.Result.value,
          sum: row['Sum of ratios'].value,
          manualCm: row['Distance for the manual (cm)'].value,
        },
      ]),
    ),
  };
}
