/** What a report says beside its figures: whose product it is, who checked and approved it, and the lab's own text. */
import type { Matrix } from '../input/cell';
import type { Conditions } from './conditions';

/** The usual lines of the identity, in the order in which they print. */
export const DETAILS = {
  lab: 'Laboratory',
  address: 'Address',
  product: 'Product',
  applicant: 'Applicant',
  model: 'Model',
  fccId: 'FCC ID',
  icNumber: 'IC number',
  reportNumber: 'Report number',
  date: 'Date',
  preparedBy: 'Prepared by',
  approvedBy: 'Approved by',
} as const;

export type Details = Partial<Record<keyof typeof DETAILS, string>>;

export interface IdentityLine {
  readonly label: string;
  readonly text: string;
}

export const LINES = ['all', 'worst'] as const;
/** Whether every row prints, or only the worst of each band. */
export type Lines = (typeof LINES)[number];

export interface Particulars {
  /** Without it, the usual lines are left blank. */
  readonly identity?: readonly IdentityLine[];
  /** Who checked each unconfirmed table against its standard, by its clause. */
  readonly confirmed?: Readonly<Record<string, string>>;
  /** A paragraph each. */
  readonly remarks?: readonly string[];
  /** The lab's table, with its header. */
  readonly revisions?: Matrix<string>;
  /** What was worked out, answered or left open when the radios were copied from a lab's sheet. */
  readonly copyNotes?: readonly string[];
  readonly lines?: Lines;
  /** False leaves that section out. */
  readonly hasLargestAntennas?: boolean;
}

/** All that a report says but its radios. */
export interface Stated extends Conditions, Particulars {}

export const BLANK_IDENTITY: readonly IdentityLine[] = Object.values(DETAILS).map((label) => ({
  label,
  text: '',
}));

/** A label is the same in any letter case, and with a colon after it. */
export const labelKey = (label: string): string =>
  label
    .replace(/[:：]\s*$/, '')
    .trim()
    .replace(/\s+/g, ' ')
    .toLowerCase();

export const lineNamed = <Line extends { readonly label: string }>(
  lines: readonly Line[],
  label: string,
): Line | undefined => lines.find((line) => labelKey(line.label) === labelKey(label));

/** The identity with these details in it. One whose line the lab has deleted gets a line at the end. */
export function withDetails(details: Details, identity = BLANK_IDENTITY): IdentityLine[] {
  const lines = [...identity];
  for (const [key, label] of Object.entries(DETAILS)) {
    const text = details[key as keyof Details];
    const line = lineNamed(lines, label);
    if (text === undefined) continue;
    if (line) lines[lines.indexOf(line)] = { ...line, text };
    else if (text) lines.push({ label, text });
  }
  return lines;
}

/** Such as "Prepared by" or "Reviewed by", for whom the report leaves room to sign. */
export const isSignatory = ({ label }: { readonly label: string }): boolean => / by$/.test(labelKey(label));

export const isApproval = ({ label }: { readonly label: string }): boolean =>
  /^(approv|review|authori[sz])/.test(labelKey(label));
