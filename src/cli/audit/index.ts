import { Command } from 'commander';
import { RfError, sum } from '../../engine';
import { openFile, type OpenOptions } from '../../formats/open-file';
import { plural } from '../../input/cell';
import { type Audit, auditBook, placeOf, requireChecks } from '../../jobs/audit';
import { showCounts } from '../../jobs/audit/describe';
import type { Book } from '../../sheet/sheet';
import { INPUT_KINDS, readInput, withFile } from '../files';
import { spareTimeOverMemory } from '../heap';
import {
  chosenSheets,
  encodingOption,
  EXIT,
  jsonOption,
  populationOption,
  type RuleFlags,
  sheetOption,
  standardOption,
  unprintedDistanceOption,
} from '../options';
import { print, printJson, printLine, progress, warn } from '../terminal';
import { type FileReport, totalCounts } from './file-report';
import { asJson } from './json';
import { describe } from './text';

/** From this many files, or bytes in one, a run reports its progress from the start. */
const LONG_RUN = { files: 10, bytes: 2 ** 20 };

export interface AuditFlags extends RuleFlags, OpenOptions {
  readonly sheet?: string;
  readonly distance?: number;
  readonly json?: boolean;
}

/** The flags that `audit` and `update` share. */
export const withAuditOptions = (command: Command): Command =>
  command
    .addOption(standardOption())
    .addOption(populationOption())
    .addOption(sheetOption())
    .addOption(unprintedDistanceOption())
    .addOption(encodingOption())
    .addOption(jsonOption());

export const auditWith = (book: Book, { standard, population, sheet, distance }: AuditFlags): Audit =>
  auditBook(book, { standard, population, distanceCm: distance, only: chosenSheets(book.sheets, sheet) });

/** A figure that could be read two ways leaves the audit open, however clean the rest is. */
export function doubtsIn({ unchecked }: Audit): string | undefined {
  const [first, ...others] = unchecked.filter(({ isDoubtful }) => isDoubtful);
  return (
    first &&
    `${placeOf(first)}: ${first.reason}${others.length > 0 ? ` ${plural(others.length, 'more cell')} cannot be read either.` : ''}`
  );
}

async function auditFile(file: string, flags: AuditFlags): Promise<FileReport> {
  let audit: Audit | undefined;
  try {
    const bytes = withFile(file, () => readInput(file));
    const step = progress(bytes.length > LONG_RUN.bytes);
    step(`Reading ${file}`);
    const book = await openFile(bytes, file, flags);
    step(`Checking ${plural(sum(book.sheets.map(({ rows }) => rows.length)), 'row')}`);
    const done = (audit = withFile(file, () => auditWith(book, flags)));
    withFile(file, () => requireChecks(done));
    const doubts = doubtsIn(done);
    if (!flags.json) printWhole(describe(file, done));
    return { file, audit, error: doubts && `${file}: ${doubts}` };
  } catch (error) {
    return {
      file,
      audit,
      error:
        error instanceof RfError
          ? error.message
          : `${file}: an unexpected fault stopped its audit (${String(error)}).`,
    };
  }
}

/** The counts stay on one line, however narrow the terminal, so that a script can take the last. */
function printWhole(blocks: readonly string[]): void {
  print(...blocks.slice(0, -1));
  printLine(`\n${blocks.at(-1)}`);
}

async function run(
  files: readonly string[],
  flags: AuditFlags & { readonly strict?: boolean },
): Promise<void> {
  if (files.length === 1) spareTimeOverMemory();
  const step = progress(files.length >= LONG_RUN.files);
  const reports: FileReport[] = [];
  for (const [index, file] of files.entries()) {
    if (index > 0 && !flags.json) printLine('');
    if (files.length > 1) step(`[${index + 1}/${files.length}] ${file}`);
    const report = await auditFile(file, flags);
    if (report.error) warn(`rf-exposure: ${report.error}`);
    reports.push(report);
  }
  const counts = totalCounts(reports);
  const bad = reports.filter(({ error }) => error).length;
  const open = reports.filter(({ audit }) => audit?.isVerdictOpen).length;
  if (flags.json) printJson(asJson(reports));
  else if (files.length > 1)
    printLine(
      `\n${plural(files.length, 'file')}: ${showCounts(counts)}${open > 0 ? ` The verdict was not confirmed in ${plural(open, 'file')}.` : ''}${bad > 0 ? ` Bad input in ${plural(bad, 'file')}.` : ''}`,
    );
  const isFound = counts.wrong > 0 || (flags.strict === true && counts.query + counts.unchecked > 0);
  process.exitCode = bad > 0 ? EXIT.badInput : isFound ? EXIT.found : EXIT.ok;
}

export const auditCommand = (): Command =>
  withAuditOptions(
    new Command('audit')
      .description('recompute the results on a lab’s sheets')
      .argument('<files...>', INPUT_KINDS),
  )
    .option('--strict', 'also exit 1 on a query or an unchecked result')
    .action(run);
