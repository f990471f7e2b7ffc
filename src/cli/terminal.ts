/** Readable output. */
import { stderr, stdout } from 'node:process';
import type { LabRadios, TableRead } from '../jobs/radios';
import { table, terminalWidth, wrap } from './table';

export { table };

/** A quick run shows no progress. */
const QUIET_MS = 1500;

/** Text from a file must not steer the terminal. */
const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, ' ');

const fitting = (text: string, width = terminalWidth()): string =>
  text.replace(new RegExp(`^(?=.{${width + 1}})( *).*`, 'gm'), (line, indent: string) =>
    wrap(line, indent, width),
  );

export const print = (...blocks: string[]): void =>
  void stdout.write(`${fitting(printable(blocks.filter(Boolean).join('\n\n')))}\n`);
/** Never wrapped. */
export const printLine = (line: string): void => void stdout.write(`${printable(line)}\n`);

const JSON_ITEMS_AT_ONCE = 1000;

/** Long lists are written a slice at a time, since as one text they can take hundreds of MB. */
export function printJson(report: object): void {
  let separator = '{\n';
  const write = (text: string): void => void stdout.write(separator + text);
  for (const [key, value] of Object.entries(report).filter(([, entry]) => entry !== undefined)) {
    const lines = (part: unknown): string => JSON.stringify({ [key]: part }, null, 2).slice(2, -2);
    if (!Array.isArray(value) || value.length <= JSON_ITEMS_AT_ONCE) write(lines(value));
    else {
      for (let at = 0; at < value.length; at += JSON_ITEMS_AT_ONCE) {
        const text = lines(value.slice(at, at + JSON_ITEMS_AT_ONCE));
        const isLast = at + JSON_ITEMS_AT_ONCE >= value.length;
        write(text.slice(at > 0 ? text.indexOf('\n') + 1 : 0, isLast ? undefined : text.lastIndexOf('\n')));
        separator = ',\n';
      }
    }
    separator = ',\n';
  }
  stdout.write('\n}\n');
}

export const warn = (message: string): void => void stderr.write(`${printable(message)}\n`);

/** A reporter of steps that stays silent unless the work is many files or has already taken a while. */
export function progress(isLong: boolean): (step: string) => void {
  const start = Date.now();
  return (step) => {
    if (isLong || Date.now() - start > QUIET_MS) warn(step);
  };
}

export const titled = (title: string, body: string): string => (body ? `${title}\n${body}` : '');

export const bullets = (items: readonly string[]): string =>
  items.map((item) => `  - ${wrap(item, '    ').trimStart()}`).join('\n');

export function describeReadings(readings: readonly (TableRead & { rules?: string })[]): string {
  let previous = '';
  return readings
    .map(({ table: name, shape, title, fields, rules }) => {
      const columns = table(
        fields.map(({ where, header, takenFor }) => [
          where,
          header ? `"${header}"` : '(no header)',
          takenFor,
        ]),
        false,
        terminalWidth() - 2,
      );
      const body = columns === previous ? '    as above' : columns.replace(/^/gm, '  ');
      previous = columns;
      const limits =
        rules && fields.some(({ role }) => /limit|ratio|margin|Distance|maxGain|verdict/.test(role))
          ? `; limits: ${rules}`
          : '';
      return `  ${name}${title ? ` under "${title}"` : ''}: ${shape}${limits}${fields.length > 0 ? `\n${body}` : ''}`;
    })
    .join('\n');
}

export const describeUnused = (unused: LabRadios['unused']): string =>
  titled('Not used', bullets(unused.map(({ table: name, reason }) => `${name}: ${reason}.`)));
