import { Command } from 'commander';
import { RfError, sum } from '../engine';
import { openFile, type OpenOptions } from '../formats/open-file';
import { listOf, plural, quote } from '../input/cell';
import { type Audit, auditBook, type Gap, placeOf, requireChecks } from '../jobs/audit';
import { type Check, type Status, STATUSES } from '../jobs/audit/check';
import { describeFault, effectOf, showCounts, showFigure, VERDICT_OPEN } from '../jobs/audit/describe';
import type { FormulaFault } from '../jobs/audit/formulas';
import { cellName } from '../sheet/address';
import type { Book } from '../sheet/sheet';
import { INPUT_KINDS, readInput, withFile } from './files';
import { spareTimeOverMemory } from './heap';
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
} from './options';
import {
  bullets,
  describeReadings,
  describeUnused,
  print,
  printJson,
  printLine,
  progress,
  titled,
  warn,
} from './terminal';

/** From this many files, or bytes in one, a run reports its progress from the start. */
const LONG_RUN = { files: 10, bytes: 2 ** 20 };

export interface AuditFlags extends RuleFlags, OpenOptions {
  readonly sheet?: string;
  readonly distance?: number;
  readonly json?: boolean;
}

interface FileReport {
  readonly file: string;
  readonly audit?: Audit;
  readonly error?: string;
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

/** An answer moves the counts, so it is never taken in silence. */
export const notesOn = ({ notes, answered }: Audit): readonly string[] =>
  answered.size > 0
    ? [
        `The counts rest on the workbook’s answers to queries about ${listOf([...answered.keys()])}.`,
        ...notes,
      ]
    : notes;

/** Cells with one reason are listed together. */
export function describeGaps(title: string, gaps: readonly Gap[]): string {
  const byReason = new Map<string, string[]>();
  for (const gap of gaps) {
    const key = `${gap.sheet}\n${gap.reason}`;
    const places = byReason.get(key);
    if (places) places.push(cellName(gap.position));
    else byReason.set(key, [placeOf(gap)]);
  }
  return titled(
    title,
    bullets([...byReason].map(([key, places]) => `${listOf(places)}: ${key.slice(key.indexOf('\n') + 1)}`)),
  );
}

/** A figure that could be read two ways leaves the audit open, however clean the rest is. */
export function doubtsIn({ unchecked }: Audit): string | undefined {
  const [first, ...others] = unchecked.filter(({ doubtful }) => doubtful);
  return (
    first &&
    `${placeOf(first)}: ${first.reason}${others.length > 0 ? ` ${plural(others.length, 'more cell')} cannot be read either.` : ''}`
  );
}

/** Such as "2 queries and 1 unchecked result", or nothing. */
export const showOpen = (queries: number, unchecked: number): string =>
  [
    queries > 0 && `${queries} ${queries === 1 ? 'query' : 'queries'}`,
    unchecked > 0 && plural(unchecked, 'unchecked result'),
  ]
    .filter(Boolean)
    .join(' and ');

function describeCheck(check: Check): string {
  const { figure, status, printed, expected, cause, reason, formula } = check;
  const label =
    figure.series.label && figure.series.label !== printed ? ` (${quote(figure.series.label)})` : '';
  return [
    status === 'wrong'
      ? `${placeOf(check)}${label} is ${showFigure(printed, check)}, and should be ${showFigure(expected, check)}. It ${effectOf(check)}. ${reason}`
      : `${placeOf(check)}${label} is ${showFigure(printed, check)}. ${reason}`,
    cause && `Likely cause: ${cause}.`,
    formula !== undefined && `It is a formula: =${formula}`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The answer, in words. */
function headline({ counts, findings, unchecked: gaps, isVerdictOpen, stale }: Audit): string {
  const { right, wrong, query, unchecked } = counts;
  const unsafe = findings.filter((finding) => finding.unsafe).length;
  const effect = `, and ${unsafe < wrong ? `${unsafe} of them ` : ''}${unsafe === 1 ? 'understates' : 'understate'} exposure`;
  const open = showOpen(query, unchecked);
  const all = right === 1 ? 'Its one result is right.' : `All ${right} results are right.`;
  return [
    stale.length > 0 && 'It holds figures that are out of date.',
    wrong > 0 && `${plural(wrong, 'result')} ${wrong === 1 ? 'is' : 'are'} wrong${unsafe > 0 ? effect : ''}.`,
    open && `${open} ${query + unchecked === 1 ? 'needs' : 'need'} a look.`,
    unchecked === 0 && gaps.length > 0 && `${plural(gaps.length, 'cell')} could not be read.`,
    isVerdictOpen ? VERDICT_OPEN : wrong + query + gaps.length === 0 && all,
  ]
    .filter(Boolean)
    .join(' ');
}

const describe = (file: string, audit: Audit): string[] => [
  `${file}: ${headline(audit)}`,
  titled('Wrong', bullets(audit.findings.map(describeCheck))),
  titled('Queries', bullets(audit.queries.map(describeCheck))),
  titled(
    'Queries on formulas',
    bullets(audit.formulas.map((fault) => `${placeOf(fault)} (=${fault.formula}): ${describeFault(fault)}`)),
  ),
  describeGaps('Not checked', audit.unchecked),
  titled('Notes', bullets(notesOn(audit))),
  describeUnused(audit.unused),
  titled('Tables read', describeReadings(audit.readings)),
  `${file}: ${showCounts(audit.counts)}${audit.isVerdictOpen ? ` ${VERDICT_OPEN}` : ''}`,
];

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

const totalCounts = (reports: readonly FileReport[]): Record<Status, number> =>
  Object.fromEntries(
    STATUSES.map((status) => [status, sum(reports.map(({ audit }) => audit?.counts[status] ?? 0))]),
  ) as Record<Status, number>;

const checkedIn = (counts: Audit['counts'] | undefined): number =>
  counts ? counts.right + counts.wrong + counts.query : 0;

/** A query on a formula has every key that one on a figure has. */
const NO_FIGURE = { header: '', printed: null, expected: null, unit: null, unsafe: false, cause: null };

function asJson(reports: readonly FileReport[]): object {
  const each = <T extends Pick<Gap, 'sheet' | 'position'>>(
    items: (audit: Audit) => readonly T[],
    details: (item: T) => object,
  ): object[] =>
    reports.flatMap(({ file, audit }) =>
      (audit ? items(audit) : []).map((item) => ({
        file,
        sheet: item.sheet,
        cell: cellName(item.position),
        ...details(item),
      })),
    );
  const finding = ({ figure, printed, expected, unit, unsafe, cause, reason, formula }: Check): object => ({
    header: figure.series.label,
    printed,
    expected,
    unit: unit?.symbol ?? null,
    unsafe,
    cause: cause ?? null,
    reason: reason ?? null,
    formula: formula === undefined ? null : `=${formula}`,
  });
  const slip = ({ message, formula, mended }: FormulaFault): object => ({
    reason: message,
    formula: `=${formula}`,
    mended: mended === undefined ? null : `=${mended}`,
  });
  const slipsBeyond = (checks: readonly Check[], { formulas }: Audit): FormulaFault[] => {
    const places = new Set(formulas.length > 0 ? checks.map(placeOf) : []);
    return formulas.filter((fault) => !places.has(placeOf(fault)));
  };
  const counts = totalCounts(reports);
  return {
    checked: checkedIn(counts),
    counts,
    findings: each(({ findings }) => findings, finding),
    queries: [
      ...each(({ queries }) => queries, finding),
      ...each(
        (audit) => slipsBeyond(audit.findings, audit),
        (fault) => ({ ...NO_FIGURE, ...slip(fault) }),
      ),
    ],
    formulas: each(({ formulas }) => formulas, slip),
    unchecked: each(
      ({ unchecked }) => unchecked,
      ({ reason }) => ({ reason }),
    ),
    unused: reports.flatMap(({ file, audit }) => audit?.unused.map((entry) => ({ file, ...entry })) ?? []),
    files: reports.map(({ file, audit, error }) => ({
      file,
      checked: checkedIn(audit?.counts),
      wrong: audit?.counts.wrong ?? 0,
      verdictOpen: audit?.isVerdictOpen ?? false,
      notes: audit ? notesOn(audit) : [],
      tables: audit?.readings ?? [],
      error: error ?? null,
    })),
    cells: [
      ...each(
        ({ cells }) => cells,
        ({ status }) => ({ status }),
      ),
      ...each(
        (audit) => slipsBeyond(audit.cells, audit),
        () => ({ status: 'query' }),
      ),
    ],
  };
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
  const [counts, bad] = [totalCounts(reports), reports.filter(({ error }) => error).length];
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
