/** The parts of a report that hold the lab's own words: its identity, remarks, revisions and signatures. */
import { FCC, highest, ISED, isNonEmpty, mapNonEmpty, type Standard } from '../../engine';
import { REPORT_WORDS } from '../../reading/own-report';
import {
  BLANK_IDENTITY,
  DETAILS,
  isSignatory,
  labelKey,
  lineNamed,
  type Particulars,
} from '../../reading/particulars';
import {
  type Block,
  type Document,
  headers,
  heading,
  type Item,
  label,
  text,
} from '../../sheet/document/document';
import { PAIR_WIDTHS } from './lines';
import type { WorkingCells } from './working-cells';

/** A longer text, such as a product's description, takes the width of the page. */
const LONGEST_IN_A_PAIR = 120;
/** In characters: the least and the most that a column of the revision table asks for. */
const REVISION_WIDTH = { least: 12, most: 50 };

export interface IdentityItem {
  readonly label: string;
  readonly text: string;
  readonly item: Item;
  /** It has a row to itself. */
  readonly isWide: boolean;
}

/** `items` are the lines' texts. */
export function identityItems(
  { identity = BLANK_IDENTITY }: Particulars,
  items: readonly Item[],
): IdentityItem[] {
  const asksForRow = (index: number): boolean => {
    const line = identity[index];
    return (
      !line || labelKey(line.label) === labelKey(DETAILS.product) || line.text.length > LONGEST_IN_A_PAIR
    );
  };
  let isLeft = true;
  return identity.map((line, index) => {
    const isWide = isLeft && (asksForRow(index) || asksForRow(index + 1));
    isLeft = isWide || !isLeft;
    return { ...line, isWide, item: { ...items[index], span: isWide ? 3 : 1 } };
  });
}

export function identitySection(lines: readonly IdentityItem[]): Block[] {
  const rows: Item[][] = [];
  for (const line of lines) {
    const cells = [label(line.label), line.item];
    const last = rows.at(-1);
    if (last?.length === 2 && last[1]?.span === 1) last.push(...cells);
    else rows.push(cells);
  }
  return isNonEmpty(rows)
    ? [heading(1, REPORT_WORDS.identity), { kind: 'table', widths: PAIR_WIDTHS, rows }]
    : [];
}

export function runningHead(
  lines: readonly IdentityItem[],
  standards: readonly Standard[],
): Document['runningHead'] {
  const part = (words: string, name: string, isWanted: boolean): Document['runningHead'] => {
    const line = lineNamed(lines, name);
    return line && isWanted ? [{ label: words, item: line.item }] : [];
  };
  return [
    ...part('Report number: ', DETAILS.reportNumber, true),
    ...part(
      'FCC ID: ',
      DETAILS.fccId,
      standards.includes(FCC) || Boolean(lineNamed(lines, DETAILS.fccId)?.text),
    ),
    ...part('IC: ', DETAILS.icNumber, standards.includes(ISED)),
  ];
}

export const remarksSection = ({ remarks = [] }: Particulars): Block[] =>
  remarks.length > 0 ? [heading(1, REPORT_WORDS.remarks), ...remarks.map((remark) => text(remark))] : [];

export function revisionsSection({ revisions = [] }: Particulars, working: WorkingCells): Block[] {
  // The first line is the header.
  if (!isNonEmpty(revisions) || revisions.length === 1) return [];
  const widths = Array.from({ length: highest(revisions.map(({ length }) => length)) }, (_, column) =>
    Math.min(
      highest([REVISION_WIDTH.least, ...revisions.map((line) => line[column]?.length ?? 0)]),
      REVISION_WIDTH.most,
    ),
  );
  const rows = mapNonEmpty(revisions, (line, row) =>
    widths.map((_, column): Item => {
      const words = line[column];
      if (row === 0 || !words) return { value: words || undefined, role: row === 0 ? 'header' : 'text' };
      // The check for a cell that is typed over would otherwise hold the user's text in its formula.
      const kept = working.add(REPORT_WORDS.revisions, words);
      return { role: 'text', formula: (at) => at.cell(kept) };
    }),
  );
  return [heading(1, REPORT_WORDS.revisions), { kind: 'table', widths, rows }];
}

export function signatures(lines: readonly IdentityItem[]): Block[] {
  const signing = lines.filter(isSignatory);
  const names: Item[][] =
    signing.length > 0
      ? signing.map((line) => [
          label(line.label),
          { role: 'text', formula: (at) => `${at.cell(line.item)}&""` },
        ])
      : [DETAILS.preparedBy, DETAILS.approvedBy].map((words) => [label(words), {}]);
  const rows = names.map((cells): Item[] => [...cells, { spareLines: 1.5 }, {}]);
  return [
    { ...heading(1, REPORT_WORDS.signatures), staysWithLast: true },
    { kind: 'table', widths: [16, 30, 36, 20], rows: [headers('', 'Name', 'Signature', 'Date'), ...rows] },
  ];
}

/** For a template's placeholders. Lines with one label are joined. */
export function fieldsOf({ identity = BLANK_IDENTITY }: Particulars): Record<string, string> {
  const textsUnder = (name: string): string[] =>
    identity.flatMap((line) => (labelKey(line.label) === labelKey(name) && line.text ? line.text : []));
  return Object.fromEntries(
    identity.flatMap((line) =>
      line.label ? [[line.label.replace(/:$/, ''), textsUnder(line.label).join(', ')]] : [],
    ),
  );
}
