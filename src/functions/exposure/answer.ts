/** The whole answer for a radio table under one standard. The functions, the command and the pane all start here. */
import {
  at,
  type Clearance,
  clearDevice,
  type ExposureResult,
  InputError,
  isCleared,
  manualDistanceCm,
  type Method,
  type Rules,
} from '../../engine';
import type { RadioTable } from '../../input/radio-table';
import { requireGains } from '../../input/radio-table/columns';
import {
  addsOneRadio,
  combinationsOf,
  MAX_TOGETHER_NAMES,
  suggestedTogether,
  type Together,
} from '../../input/together';
import { whatToDo } from './advice';
import { caveats, showRatio } from './notes';
import { type Judged, OPEN_QUESTION, weigh, type Weighed } from './questions';
import { warningsOf } from './warnings';

export interface ExposureConditions {
  readonly rules: Rules;
  readonly distanceCm: number;
  readonly method?: Method;
  readonly maxRadios?: number;
  readonly together?: Together;
}

export type Result = ExposureResult | typeof OPEN_QUESTION;
/** The worst first. */
export const RESULT_ORDER: readonly Result[] = [
  'FAIL',
  'EVALUATION REQUIRED',
  OPEN_QUESTION,
  'EXEMPT',
  'PASS',
];

export interface WeighedClearance extends Weighed {
  /** The figures as read, and their result if no question blocks it. */
  readonly clearance: Clearance;
  readonly result: Result;
  /** The result of a row alone, by its place. */
  readonly resultOf: (order: number) => Result;
  /** On who was taken to transmit together. */
  readonly notes: readonly string[];
}

export interface Exposure extends WeighedClearance {
  /** Undefined while a row is not cleared, unless power density gives a distance that would clear the device. */
  readonly manualDistanceCm: number | undefined;
  /** What to do next. Empty for a device that is cleared. */
  readonly advice: readonly string[];
  /** What a reader of the result must not miss. */
  readonly warnings: readonly string[];
  /** That advice, those warnings, what else qualifies the result, then how the table was read. */
  readonly notes: readonly string[];
}

/** The clearance, and notes on who was taken to transmit together. */
export function clearTable(
  table: RadioTable,
  { together, ...conditions }: ExposureConditions,
): { clearance: Clearance; notes: string[] } {
  const fault = table.entries.find(({ routeFault }) => routeFault)?.routeFault;
  if (fault) throw new InputError(`table: ${fault}`);
  if (together && (conditions.maxRadios ?? Infinity) < Infinity)
    throw new InputError('together already says which radios transmit at once. Leave out max_radios.');
  const stated = together && at('together', () => combinationsOf(table, together));
  const clearance = clearDevice(table.device, { ...conditions, combinations: stated?.combinations });
  requireGains(
    table,
    (row) => row.evaluated !== undefined || clearance.rows[row.order]!.rating?.route.id === 'kdb',
  );
  return { clearance, notes: stated?.notes ?? [table.overlap] };
}

export function weighTable(table: RadioTable, conditions: ExposureConditions): WeighedClearance {
  const judged = ({ worst, result }: Clearance): Judged => ({ sum: worst.sum, isCleared: isCleared(result) });
  const { clearance, notes } = clearTable(table, conditions);
  const weighed = weigh(table, conditions, judged(clearance), (raised) =>
    judged(clearTable(raised, conditions).clearance),
  );
  const { atWorst, blocks } = weighed;
  const worstRows =
    atWorst && atWorst.table !== table ? clearTable(atWorst.table, conditions).clearance.rows : undefined;
  const resultOf = (order: number): Result => {
    const { result } = clearance.rows[order]!;
    const isBlocked = worstRows ? !isCleared(worstRows[order]!.result) : blocks;
    return isCleared(result) && isBlocked ? OPEN_QUESTION : result;
  };
  return { ...weighed, clearance, notes, resultOf, result: blocks ? OPEN_QUESTION : clearance.result };
}

/** Labs list a modem's bands, or a radio's channels, a row each. Nothing in such a table says that they take turns. */
function togetherAdvice(table: RadioTable, conditions: ExposureConditions, { worst }: Clearance): string[] {
  if (conditions.together || !addsOneRadio(worst.terms.map(({ rated }) => table.entries[rated.row.order]!)))
    return [];
  const names = suggestedTogether(table);
  if (names.flatMap((name) => name.split(' or ')).length > MAX_TOGETHER_NAMES) return [];
  const { clearance } = clearTable(table, { ...conditions, maxRadios: undefined, together: [names] });
  if (!isCleared(clearance.result)) return [];
  const instead = (conditions.maxRadios ?? Infinity) < Infinity ? ' in place of max_radios' : '';
  return [
    'Can each radio send on only one of its bands or channels at a time? They were added up. Only if no two are ever on at once, ' +
      `give together as "${names.join('+')}"${instead}: the result is then ${clearance.result}, at ${showRatio(clearance.worst.sum)}.`,
  ];
}

export function exposureOf(table: RadioTable, conditions: ExposureConditions): Exposure {
  const weighed = weighTable(table, conditions);
  const { clearance, notes } = weighed;
  const advice = isCleared(clearance.result)
    ? []
    : [
        ...togetherAdvice(table, conditions, clearance),
        ...whatToDo(clearance),
        ...(weighed.atWorst
          ? ['That is for the figures as read. An open question could call for more.']
          : []),
      ];
  const warnings = warningsOf(clearance);
  return {
    ...weighed,
    manualDistanceCm: manualDistanceCm(clearance),
    advice,
    warnings,
    notes: [...advice, ...warnings, ...caveats(clearance), ...notes, ...table.routeNotes],
  };
}
