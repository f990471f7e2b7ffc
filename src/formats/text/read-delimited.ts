/** A text table, to a grid: delimited like a .csv, or lined up with spaces. */
import Papa from 'papaparse';
import { InputError, sum } from '../../engine';
import type { Sheet } from '../../sheet/sheet';
import { type Field, FieldRows } from './fields';
import { checkSpacedLength, splitSpaced } from './spaced-table';
import { splitNumberGuard } from './split-numbers';

const DELIMITERS = ['\t', ';', ',', '|'];
const ONE_FIGURE = /^[+-]?\d\S*(?: \D\S*)?$/;
const SAMPLE = { characters: 100_000, lines: 200 };

const sampleRows = (text: string, delimiter: string): string[][] =>
  Papa.parse<string[]>(text.slice(0, SAMPLE.characters), { delimiter, preview: SAMPLE.lines }).data;

/** The delimiter that splits the lines with words in them, where commas may also be decimal marks. */
function delimiterOf(text: string): string {
  const isClean = (field: string): boolean => !/[\t;]/.test(field);
  const scores = DELIMITERS.map((delimiter) =>
    sum(sampleRows(text, delimiter).map((fields) => (fields.length > 1 ? fields.filter(isClean).length : 0))),
  );
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}

function* linesOf(text: string): Generator<string> {
  for (const [, line = ''] of text.matchAll(/([^\n]*)(?:\n|$)/g)) yield line;
}

/** Whether spaces set apart many more figures than the delimiter does, which may be only a decimal comma. */
function isSpaced(text: string, delimiter: string): boolean {
  const isFigure = (field: Field): boolean => typeof field === 'string' && ONE_FIGURE.test(field.trim());
  const count = (rows: readonly (readonly Field[])[]): number =>
    sum(rows.map((fields) => (fields.length > 1 ? fields.filter(isFigure).length : 0)));
  const lines = text.slice(0, SAMPLE.characters).split('\n', SAMPLE.lines);
  return count([...splitSpaced(lines)]) > 1.5 * count(sampleRows(text, delimiter));
}

export function readDelimited(source: string, name: string): Sheet {
  const [hint = '', declared] = /^"?sep=(.)"?\r?\n/i.exec(source) ?? [];
  const text = source.slice(hint.length).replace(/\r\n?/g, '\n');
  const delimiter = declared ?? delimiterOf(text);
  const rows = new FieldRows();
  if (!declared && isSpaced(text, delimiter)) {
    checkSpacedLength(text.length);
    for (const fields of splitSpaced(linesOf(text))) rows.add(fields);
    return rows.sheet(name);
  }
  const guard = delimiter === ',' ? splitNumberGuard() : undefined;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    // Its fast mode splits the whole text before the first row can be counted.
    fastMode: false,
    step: ({ data, errors }) => {
      if (errors.length > 0)
        throw new InputError(`row ${rows.count + 1} has a quotation mark that is not closed properly.`);
      const fields = data.map((field) => field.trim());
      guard?.(fields, rows.count);
      rows.add(fields);
    },
  });
  return rows.sheet(name, delimiter === ';');
}
