/** What a user says that a header, a label or a sentence means, in square brackets at its end. */
import { nameKey } from '../text';
import { findUnit, type Unit } from '../unit';
import { ALL_ROLES, nameOfRole, type Role } from './kinds';

export interface Answer {
  readonly role?: Role;
  /** What a power is for. */
  readonly scope?: 'per antenna' | 'total';
  readonly unit?: Unit;
}

/** Beside these, each meaning is known by its own name. */
const ANSWERS: Readonly<Record<string, Answer>> = {
  unused: { role: 'ignored' },
  'extra gain': { role: 'arrayGain' },
  reflection: { role: 'reflection' },
  body: { role: 'body' },
  'per antenna': { scope: 'per antenna' },
  total: { scope: 'total' },
};

const BY_KEY = new Map<string, Answer>([
  ...ALL_ROLES.flatMap((role) => [role, nameOfRole(role)].map((name) => [nameKey(name), { role }] as const)),
  ...Object.entries(ANSWERS).map(([name, answer]) => [nameKey(name), answer] as const),
]);

export function findAnswer(meaning: string): Answer | undefined {
  const unit = findUnit(meaning);
  return BY_KEY.get(nameKey(meaning)) ?? (unit && { unit });
}

/** The word to put in brackets for a meaning. */
export const answerFor = (role: Role): string =>
  Object.entries(ANSWERS).find(([, answer]) => answer.role === role)?.[0] ?? nameOfRole(role).toLowerCase();

const LAST_BRACKET = /[[［]([^[\]［］]{1,40})[\]］]\s*$/;

/** A text without its answers, and what they say. The last of two that conflict holds. A unit stays in the text too. */
export function splitAnswer(text: string): Answer & { readonly rest: string } {
  const match = LAST_BRACKET.exec(text.slice(-50));
  const answer = match && findAnswer(match[1] ?? '');
  if (!match || !answer) return { rest: text };
  const before = splitAnswer(text.slice(0, -match[0].length).trimEnd());
  return { ...before, ...answer, rest: answer.unit ? `${before.rest} ${match[0].trim()}` : before.rest };
}

/** The text with this answer in place of any meaning that it had. With none, it is as the lab typed it. */
export const withAnswer = (text: string, meaning?: string): string =>
  `${splitAnswer(text).rest}${meaning ? ` [${meaning}]` : ''}`.trim();

/** Whether a meaning stands in brackets anywhere in a text, such as a label with its value. */
export const hasAnswer = (text: string): boolean =>
  text.match(/[[［][^[\]［］]{1,40}[\]］]/g)?.some((bracket) => splitAnswer(bracket).rest === '') ?? false;
