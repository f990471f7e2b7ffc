/** Recomputes every result on a lab's sheets, and says of each how sure that is. */
import { InputError, type Rules } from '../../engine';
import { listOf } from '../../input/cell';
import { POWERS } from '../../input/vocabulary/kinds';
import { typedOverOn } from '../../reading/device/made-report';
import { type Corrections, findFigures, type SheetFigures } from '../../reading/figures';
import { type Figure, isKind, kindOf } from '../../reading/figures/figure';
import { cellName, type Position, sameCell } from '../../sheet/address';
import { type Book, cellAt, type Sheet } from '../../sheet/sheet';
import { unseenNotes } from '../../sheet/unseen';
import { type KeptAnswer, KeptAnswers } from './answers';
import { type Answer, type Check, type Status, STATUSES } from './check';
import { findFormulaFaults, type FormulaFault } from './formulas';
import { Judge } from './judge';
import { staleResult, withFreshResults } from './own-formulas';
import { Prover } from './readings/prover';
import { lineageOf } from './readings/term';
import { againstRemade } from './remade-report';
import { staleCellsIn, staleInWords } from './stale-copy';
import { checkOfDistance } from './stated-distance';
import { NO_CHECKS, type TableReading, tablesRead, type UnusedTable } from './tables-read';
import { Verdicts } from './verdicts';
import { WorstCases } from './worst-case';

export interface AuditOptions extends Partial<Rules> {
  /** For results whose distance the sheet does not print. */
  readonly distanceCm?: number;
  readonly corrections?: Corrections;
  /** Answers to queries, by `placeOf`, beside those that the workbook keeps. */
  readonly answers?: ReadonlyMap<string, Answer>;
  /** The book comes from a running spreadsheet, which has just calculated it. */
  readonly areResultsFresh?: boolean;
  /** The slips in its RF.* formulas, if they have been found already. */
  readonly formulas?: readonly FormulaFault[];
  /** The sheets to audit, if not all. */
  readonly only?: readonly Sheet[];
}

export interface Gap {
  readonly sheet: string;
  readonly position: Position;
  readonly reason: string;
  /** The cell holds a figure that could be read two ways. */
  readonly isDoubtful?: boolean;
}

export interface Audit {
  /** One for each cell that holds a result, in reading order. */
  readonly cells: readonly Check[];
  /** The wrong ones, those that understate exposure first. */
  readonly findings: readonly Check[];
  readonly queries: readonly Check[];
  /** Slips in RF.* formulas. Each counts as a query, unless its result is known to be wrong. */
  readonly formulas: readonly FormulaFault[];
  /** Results that could not be worked out, and inputs that could not be read. */
  readonly unchecked: readonly Gap[];
  readonly counts: Readonly<Record<Status, number>>;
  /** Whether the sheets give a verdict that is not right, or that rests on a figure which is not. */
  readonly isVerdictOpen: boolean;
  /** In a reviewer copy, the cells whose saved results their formulas no longer give. */
  readonly stale: readonly string[];
  readonly readings: readonly TableReading[];
  readonly unused: readonly UnusedTable[];
  readonly notes: readonly string[];
  /** The workbook's answers that still hold, by `placeOf` their queries. */
  readonly answered: ReadonlyMap<string, KeptAnswer>;
  /** For each sheet, what its figures were taken from. */
  readonly worstCases: readonly WorstCases[];
}

export const placeOf = ({ sheet, position }: { sheet: string; position: Position }): string =>
  `${sheet}!${cellName(position)}`;

/** A cell with several figures is as good as the worst of them. An aside that we cannot check does not count against it. */
function onePerCell(checks: readonly Check[]): Check[] {
  const rank = ({ status, figure }: Check): number =>
    status === 'unchecked' && !figure.compares ? STATUSES.length : STATUSES.indexOf(status);
  const cells: Check[] = [];
  for (const check of checks) {
    const last = cells.at(-1);
    if (!last || !sameCell(last.position, check.position)) cells.push(check);
    else if (rank(check) < rank(last)) cells[cells.length - 1] = check;
  }
  return cells;
}

function auditSheet(
  found: SheetFigures,
  saved: Sheet,
  fresh: Book,
  options: AuditOptions,
): { prover: Prover; worstCases: WorstCases; cells: Check[]; isVerdictOpen: boolean; isRemade: boolean } {
  const { answers } = options;
  const answerFor = ({ position }: Figure): Answer | undefined =>
    answers?.size ? answers.get(placeOf({ sheet: saved.name, position })) : undefined;
  const prover = new Prover(found, options, (figure) => answerFor(figure) === 'right');
  const worstCases = new WorstCases(prover);
  const judge = new Judge(prover, worstCases, answerFor);
  const verdicts = new Verdicts(prover, judge, worstCases, answerFor);
  const checks: Check[] = [];
  const settle = againstRemade(found.sheet, fresh.sheets);
  for (const series of found.series) {
    const kind = kindOf(series);
    for (const figure of series.figures) {
      const check =
        kind === 'verdict'
          ? verdicts.checkOf(figure)
          : (judge.checkOf(figure) ??
            (kind === 'statedDistance' ? checkOfDistance(prover, figure) : undefined));
      const settled = settle ? settle(figure, check) : check;
      if (!settled) continue;
      const cell = cellAt(saved, figure.position);
      checks.push(
        cell?.formula === undefined
          ? settled
          : staleResult(settled, cell, cellAt(found.sheet, figure.position)?.value ?? null),
      );
    }
  }
  const isVerdictOpen = checks.some(
    ({ figure, status, terms }) =>
      kindOf(figure.series) === 'verdict' &&
      (status !== 'right' ||
        terms.some((term) =>
          lineageOf(term).some((leaf) => (judge.checkOf(leaf.figure)?.status ?? 'right') !== 'right'),
        )),
  );
  return {
    prover,
    worstCases,
    cells: onePerCell(checks.sort((a, b) => a.figure.order - b.figure.order)),
    isVerdictOpen,
    isRemade: settle !== undefined,
  };
}

/** A list with neither results nor powers, such as one of antennas, is no part of a calculation on another sheet. */
function unreadIn(
  { sheet, series, problems }: SheetFigures,
  hasResults: boolean,
  bookHasResults: boolean,
): Gap[] {
  if (bookHasResults && !hasResults && !series.some((one) => isKind(one, ...POWERS))) return [];
  return problems.map(({ position: { row, column }, reason, isDoubtful }) => ({
    reason,
    isDoubtful: isDoubtful && hasResults,
    position: { row, column },
    sheet: sheet.name,
  }));
}

function auditWith(
  book: Book,
  fresh: Book,
  only: readonly Sheet[],
  options: AuditOptions,
): Omit<Audit, 'answered' | 'stale' | 'formulas'> {
  const sheets = book.sheets.flatMap((saved, index) =>
    only.includes(saved)
      ? auditSheet(findFigures(fresh.sheets[index]!, options.corrections), saved, fresh, options)
      : [],
  );
  const cells = sheets.flatMap((sheet) => sheet.cells);
  const having = (wanted: Status): Check[] => cells.filter(({ status }) => status === wanted);
  const [wrong, queries, unchecked] = [having('wrong'), having('query'), having('unchecked')];
  const accounts = sheets.flatMap((sheet) => (sheet.isRemade ? [] : tablesRead(sheet.prover, sheet.cells)));
  return {
    cells,
    findings: [...wrong.filter(({ unsafe }) => unsafe), ...wrong.filter(({ unsafe }) => !unsafe)],
    queries,
    unchecked: [
      ...sheets.flatMap(({ prover, cells: own }) => unreadIn(prover.found, own.length > 0, cells.length > 0)),
      ...unchecked.map(({ sheet, position, reason = '' }) => ({ sheet, position, reason })),
    ],
    counts: {
      right: cells.length - wrong.length - queries.length - unchecked.length,
      wrong: wrong.length,
      query: queries.length,
      unchecked: unchecked.length,
    },
    isVerdictOpen: sheets.some(({ isVerdictOpen }) => isVerdictOpen),
    readings: accounts.flatMap(({ readings }) => readings),
    unused: accounts.flatMap(({ unused }) => unused),
    notes: [
      ...sheets.flatMap(({ prover, isRemade }) =>
        isRemade
          ? `${prover.found.sheet.name} is a report of this add-in, so it was made again from its radios and compared.`
          : [],
      ),
      ...sheets.flatMap(({ prover }) => unseenNotes(prover.found.sheet)),
      ...new Set(
        cells.flatMap(({ sheet, figure, terms: [term], status }) =>
          term?.assumed && !options.distanceCm && status !== 'query'
            ? `${sheet} does not print the distance for ${figure.series.where}. Several rows agree on ${term.assumed}, so that was taken.`
            : [],
        ),
      ),
    ],
    worstCases: sheets.map(({ worstCases }) => worstCases),
  };
}

export const proverOf = ({ worstCases }: Pick<Audit, 'worstCases'>, { sheet }: Check): Prover =>
  worstCases.find(({ prover }) => prover.found.sheet.name === sheet)!.prover;

function withFormulas(audit: Omit<Audit, 'formulas'>, formulas: readonly FormulaFault[]): Audit {
  if (formulas.length === 0) return { ...audit, formulas };
  const statuses = new Map(audit.cells.map((check) => [placeOf(check), check.status]));
  const asked = new Set(formulas.map(placeOf).filter((place) => statuses.get(place) !== 'wrong'));
  const counts = { ...audit.counts, query: audit.counts.query + asked.size };
  for (const place of asked) {
    const status = statuses.get(place);
    if (status) counts[status]--;
  }
  const isAsked = (one: Gap | Check): boolean => asked.has(placeOf(one));
  return {
    ...audit,
    formulas,
    counts,
    cells: audit.cells.map((check) => (isAsked(check) ? { ...check, status: 'query' } : check)),
    queries: audit.queries.filter((query) => !isAsked(query)),
    unchecked: audit.unchecked.filter((gap) => gap.isDoubtful === true || !isAsked(gap)),
    isVerdictOpen:
      audit.isVerdictOpen || audit.cells.some(({ figure }) => kindOf(figure.series) === 'verdict'),
  };
}

export function auditBook(book: Book, options: AuditOptions = {}): Audit {
  const fresh = options.areResultsFresh ? book : withFreshResults(book);
  const kept = KeptAnswers.among(book.sheets);
  const answers = new Map(options.answers);
  const answered = new Map<string, KeptAnswer>();
  const only = (options.only ?? book.sheets).filter((sheet) => sheet !== kept?.sheet);
  let audit: ReturnType<typeof auditWith>;
  let before: number;
  // One answer can raise another query, which has its own.
  do {
    before = answered.size;
    audit = auditWith(book, fresh, only, { ...options, answers: new Map(answers) });
    for (const query of kept ? audit.queries : []) {
      const its = answers.has(placeOf(query)) ? undefined : kept?.to(query, proverOf(audit, query));
      if (!its) continue;
      answered.set(placeOf(query), its);
      answers.set(placeOf(query), its.answer);
    }
  } while (answered.size > before);
  const stale = options.areResultsFresh ? [] : staleCellsIn(book);
  const doubts = [
    ...(stale.length > 0 ? [staleInWords(stale)] : []),
    ...only.flatMap((sheet) => typedOverOn(sheet) ?? []),
  ];
  const formulas =
    options.formulas ??
    fresh.sheets.flatMap((sheet) =>
      only.some(({ name }) => name === sheet.name) ? findFormulaFaults(fresh, sheet) : [],
    );
  return withFormulas(
    {
      ...audit,
      answered,
      stale,
      isVerdictOpen: audit.isVerdictOpen || doubts.length > 0,
      notes: [...doubts, ...audit.notes],
    },
    formulas,
  );
}

/** A sheet in which nothing could be checked is bad input, never a clean result. */
export function requireChecks({ counts, unchecked, unused }: Audit): void {
  if (counts.right + counts.wrong + counts.query > 0) return;
  const tables = unused.map(({ table, reason }) => (reason === NO_CHECKS ? table : `${table} (${reason})`));
  const reasons =
    unchecked.length > 0 || tables.length === 0
      ? unchecked.slice(0, 5).map((gap) => `${placeOf(gap)}: ${gap.reason}`)
      : [
          `Looked at ${listOf(tables)}.`,
          'A table of radios with no results can be assessed instead: make its report.',
        ];
  throw new InputError(
    [
      'nothing could be checked. An audit needs inputs (power, gain, frequency) beside typed results (EIRP, limit, density, distance).',
      ...reasons,
    ].join(' '),
  );
}
