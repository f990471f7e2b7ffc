/** Reads one of our reports back, from a workbook, a reviewer copy or a Word file, by the labels that it is written with. */
import {
  type Allowance,
  ALLOWANCE_RULES,
  ALLOWANCES,
  highest,
  type Method,
  RfError,
  type Standard,
} from '../engine';
import { type CellValue, isBlank } from '../input/cell';
import { findChoice, STANDARD } from '../input/choices';
import { COUNT, SEPARATION } from '../input/quantities';
import { readQuantity } from '../input/read-quantity';
import { readTogether } from '../input/together';
import { type Area, cellName } from '../sheet/address';
import { REPORT_TITLE } from '../sheet/document/document';
import { linkIn } from '../sheet/formula/link';
import { type Cell, cellAt, extentOf, type Sheet } from '../sheet/sheet';
import type { Conditions, Populations } from './conditions';
import { textOf } from './lab-cells';
import { ownWorkingOn } from './own-working';
import { DETAILS, type Details, type IdentityLine, type Particulars, withDetails } from './particulars';

/** Reports in users' hands are read by these words, so they never change. */
export const REPORT_WORDS = {
  title: REPORT_TITLE,
  identity: 'Identity',
  result: 'Result and conditions of use',
  radios: 'Radios',
  antennas: 'Antennas',
  evaluation: 'Evaluation under',
  remarks: 'Remarks',
  revisions: 'Revisions',
  signatures: 'Signatures',
  standard: 'Standard',
  distance: 'Separation distance (cm)',
  deviceClass: 'Device class',
  population: 'Exposure',
  maxRadios: 'Most radios at once',
  allRadios: 'all',
  together: 'Transmit together',
  allBands: 'All bands',
  method: 'Method',
  allowances: 'Allowances',
  confirm: 'Checked against the standard by',
  notValid: 'NOT VALID',
  worstOnly: 'Only the worst line of each band is printed',
} as const;

export const POPULATION_WORDS: Readonly<Record<Populations, string>> = {
  general: 'General population (uncontrolled)',
  occupational: 'Occupational (controlled)',
  both: 'General population, and occupational',
};

export const METHOD_WORDS: Readonly<Record<Method, string>> = {
  auto: 'Power density from 20 cm, exemptions nearer',
  exemption: 'Exemptions at every distance',
  'kdb-d01': 'Power density from 20 cm, KDB 447498 D01 nearer',
};

export const allowanceWords = (allowance: Allowance): string =>
  `${allowance}: ${ALLOWANCE_RULES[allowance].effect}.`;

/** The same for an exhibit of version 1.0.0. */
const EXHIBIT_WORDS = {
  title: 'RF exposure assessment',
  results: 'Worst case',
  afterRadios: /^(Power is conducted power per radio|5 +Rules, limits)/,
  details: {
    product: 'Product and model',
    fccId: 'FCC ID and IC number',
    reportNumber: 'Report number and date',
  } as Details,
};

export interface OwnReport {
  /** The radio table, with any row added to it since. */
  readonly area: Area;
  /** The same for its list of antennas, if it has one. */
  readonly listArea?: Area;
  readonly particulars: Particulars;
  /** Undefined for an exhibit of version 1.0.0, or if one of them cannot be read. */
  readonly conditions?: Conditions;
  /** Those of such an exhibit, which knew only power density. */
  readonly exhibitConditions?: Conditions;
  /** The sheet whose radio table it shows, if it does not hold its own. */
  readonly follows?: string;
  /** Set where it shows that table no longer, because a cell of its own was typed over. It says so, and what to do. */
  readonly departure?: string;
  readonly isStopped: boolean;
  /** It prints only the worst line of each band. */
  readonly isShort: boolean;
  /** False for an exhibit of version 1.0.0. */
  readonly isCurrent: boolean;
}

const LABELS: readonly unknown[] = [
  ...Object.values(DETAILS),
  REPORT_WORDS.deviceClass,
  REPORT_WORDS.population,
  REPORT_WORDS.maxRadios,
  REPORT_WORDS.together,
  REPORT_WORDS.method,
  REPORT_WORDS.allowances,
];

const filledIn = (cells: readonly (Cell | undefined)[] = []): Cell[] =>
  cells.filter((cell): cell is Cell => !isBlank(cell?.value));

/** The first cell that follows a label, unless that is the next label. */
function beside(lines: readonly Cell[][], label: string | undefined): Cell | undefined {
  const line = lines.find((cells) => cells.some(({ value }) => value === label));
  const next = line?.[line.findIndex(({ value }) => value === label) + 1];
  return next && !LABELS.includes(next.value) ? next : undefined;
}

/** A report lists its standards down a column, and an exhibit along the heads of its results. */
function standardsListedIn(lines: readonly Cell[][], isCurrent: boolean): Standard[] {
  const top = lines.findIndex(([first]) => first?.value === REPORT_WORDS.standard);
  const names = isCurrent
    ? lines.slice(top < 0 ? Infinity : top + 1).flatMap(([first, second]) => (first && second ? first : []))
    : lines.flatMap(([first, ...rest]) => (first?.value === EXHIBIT_WORDS.results ? rest : []));
  return names.flatMap(({ value }) => findChoice(value, STANDARD) ?? []);
}

function conditionsIn(lines: readonly Cell[][], isCurrent: boolean): Conditions | undefined {
  const value = (label: string): CellValue => beside(lines, label)?.value ?? null;
  const keyOf = <Key extends string>(words: Readonly<Record<Key, string>>, label: string): Key | undefined =>
    (Object.keys(words) as Key[]).find((key) => words[key] === value(label));
  const standards = standardsListedIn(lines, isCurrent);
  const most = value(REPORT_WORDS.maxRadios);
  const together = value(REPORT_WORDS.together);
  const population = keyOf(POPULATION_WORDS, REPORT_WORDS.population);
  if (standards.length === 0 || !population) return undefined;
  try {
    return {
      distanceCm: readQuantity(value(REPORT_WORDS.distance), SEPARATION),
      maxRadios: most === null || /^\s*all\s*$/i.test(String(most)) ? undefined : readQuantity(most, COUNT),
      standards,
      population,
      method: keyOf(METHOD_WORDS, REPORT_WORDS.method),
      allowances: ALLOWANCES.filter((one) => String(value(REPORT_WORDS.allowances)).includes(`${one}:`)),
      together: together === REPORT_WORDS.allBands ? undefined : readTogether([[together]]),
    };
  } catch (error) {
    if (error instanceof RfError) return undefined;
    throw error;
  }
}

/** Beside the page, each stands under its clause. */
function confirmedOn({ rows }: Sheet, left: number): Record<string, string> {
  const lines = rows.filter((cells) => !isBlank(cells[left]?.value));
  return Object.fromEntries(
    lines.flatMap((cells, index) => {
      const by = textOf(cells[left + 1]);
      return cells[left]?.value === REPORT_WORDS.confirm && by
        ? [[String(lines[index - 1]?.[left]?.value), by]]
        : [];
    }),
  );
}

/** Word numbers its own headings. */
const unnumbered = (text: string): string => text.replace(/^\d+\s+/, '');

/** A worksheet's cells are merged, so its lines are found by their usual labels. */
function identityByLabels(front: readonly Cell[][]): IdentityLine[] {
  const details = Object.entries(DETAILS).map(([key, label]) => [
    key,
    textOf(beside(front, label) ?? beside(front, EXHIBIT_WORDS.details[key as keyof Details])),
  ]);
  return withDetails(Object.fromEntries(details) as Details);
}

/** A Word file has a cell for each label and each text, and an empty row after each table. */
function particularsInWord({ rows }: Sheet, evaluation: number): Particulars {
  const texts = Array.from(rows, (cells = []) => Array.from(cells, textOf));
  const headingAt = (words: string, from: number): number =>
    texts.findIndex(
      ([first = '', ...rest], row) => row >= from && unnumbered(first) === words && !rest.some(Boolean),
    );
  const under = (heading: number, isEnd: (line: readonly string[], row: number) => boolean): string[][] => {
    const rest = heading < 0 ? [] : [...texts.slice(heading + 1), []];
    return rest.slice(
      0,
      rest.findIndex((line, index) => !line.some(Boolean) || isEnd(line, heading + 1 + index)),
    );
  };
  const remarks = headingAt(REPORT_WORDS.remarks, evaluation);
  const revisions = headingAt(REPORT_WORDS.revisions, evaluation);
  const signatures = headingAt(REPORT_WORDS.signatures, evaluation);
  const identity = under(headingAt(REPORT_WORDS.identity, 0), () => false)
    .flatMap((line) => [line.slice(0, 2), line.slice(2, 4)])
    .flatMap(([label = '', text = '']) => (label || text ? { label, text } : []));
  return {
    identity: identity.length > 0 ? identity : undefined,
    remarks: under(remarks, (_, row) => row === revisions || row === signatures).map((line) =>
      line.filter(Boolean).join(' '),
    ),
    revisions: under(revisions, () => false),
  };
}

function departureOf(sheet: Sheet, { top, bottom }: Area, follows: string): string | undefined {
  const { rows, name } = sheet;
  const header = rows[top] ?? [];
  const columns = header.findIndex((cell) => !cell?.formula);
  for (let row = top; row <= bottom; row++) {
    const cells = Array.from(
      { length: columns < 0 ? header.length : columns },
      (_, column) => rows[row]?.[column],
    );
    const column = cells.findIndex((cell) => !cell?.formula);
    if (column >= 0 && filledIn(cells).length > 0)
      return `"${name}" follows the radio table on "${follows}", but its ${cellName({ row, column })} was typed over. Undo that or delete the report, and make the change on "${follows}".`;
  }
  return undefined;
}

export function ownReport(sheet: Sheet): OwnReport | undefined {
  const rowOf = (test: (text: string) => boolean, from = 0): number =>
    sheet.rows.findIndex(
      (cells, row) => row >= from && typeof cells?.[0]?.value === 'string' && test(cells[0].value.trim()),
    );
  const title = rowOf((text) => text === REPORT_WORDS.title || text === EXHIBIT_WORDS.title);
  if (title < 0) return undefined;
  // The lab's own lines above this may bear any of our words.
  const result = Math.max(
    rowOf((text) => unnumbered(text) === REPORT_WORDS.result, title),
    title,
  );
  const heading = rowOf((text) => unnumbered(text) === REPORT_WORDS.radios, result);
  const end = rowOf(
    (text) => unnumbered(text).startsWith(REPORT_WORDS.evaluation) || EXHIBIT_WORDS.afterRadios.test(text),
    heading,
  );
  const aside = ownWorkingOn(sheet)?.left;
  const right = (aside ?? extentOf(sheet).right + 1) - 1;
  const lines = Array.from(sheet.rows.slice(0, Math.max(end, 0)), (cells) =>
    filledIn(cells?.slice(0, right + 1)),
  );
  const tableIn = (from: number, to: number): Area | undefined => {
    const top = lines.findIndex((cells, row) => row > from && row < to && cells.length > 1);
    const lastFilled = sheet.rows
      .slice(top, to)
      .flatMap((cells) => cells.slice(0, right + 1).findLastIndex((cell) => !isBlank(cell?.value)));
    const bottom = lines.slice(0, to).findLastIndex(({ length }) => length > 0);
    return from < 0 || top < 0 ? undefined : { top, left: 0, bottom, right: highest(lastFilled) };
  };
  const list = lines.findIndex(
    ([first, other], row) =>
      row > heading && !other && unnumbered(String(first?.value)) === REPORT_WORDS.antennas,
  );
  const area = tableIn(heading, list < 0 ? end : list);
  if (!area) return undefined;

  const isCurrent = cellAt(sheet, { row: title, column: 0 })?.value === REPORT_WORDS.title;
  const front = lines.slice(title, heading);
  const link = linkIn(lines[area.top]![0]!.formula);
  const follows = link?.sheet;
  return {
    area,
    listArea: tableIn(list, end),
    particulars:
      isCurrent && aside === undefined
        ? particularsInWord(sheet, end)
        : {
            identity: identityByLabels(front),
            confirmed: aside === undefined ? {} : confirmedOn(sheet, aside),
          },
    [isCurrent ? 'conditions' : 'exhibitConditions']: conditionsIn(lines.slice(result, heading), isCurrent),
    follows,
    departure: follows && departureOf(sheet, area, follows),
    isCurrent,
    isShort: sheet.rows.slice(heading).some((cells) => textOf(cells[0]).includes(REPORT_WORDS.worstOnly)),
    isStopped: front.flat().some(({ value }) => value === REPORT_WORDS.notValid),
  };
}

/** Where a workbook has several, the last is the one that was made last. */
export function lastReportIn(sheets: readonly Sheet[]): { sheet: Sheet; report: OwnReport } | undefined {
  for (const sheet of [...sheets].reverse()) {
    const report = ownReport(sheet);
    if (report) return { sheet, report };
  }
  return undefined;
}
