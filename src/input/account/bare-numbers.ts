/** What a column of bare numbers is shown to be by its values, whatever its header says. */
import type { Band } from '../../engine';

interface BareNumber {
  readonly value: number;
}

/** Where each channel plan begins, and how far apart its channels are, in MHz. */
const CHANNEL_PLANS = [
  [2407, 5],
  [5000, 5],
  [5950, 5],
  [2402, 1],
  [2402, 2],
  [2401, 1],
  [2350, 5],
] as const;

const MAX_CHAINS = 16;

const isChannel = ({ value, lowMhz, highMhz }: BareNumber & Band): boolean =>
  lowMhz === highMhz && CHANNEL_PLANS.some(([from, apart]) => from + apart * value === lowMhz);

/** One small number is as likely a count that happens to fit a plan. */
export const areChannels = (rows: readonly (BareNumber & Band)[]): boolean =>
  rows.some(({ value }) => value !== rows[0]?.value || value > MAX_CHAINS) && rows.every(isChannel);

/** Further right than the first column, a short run may be counts. */
export const isRunningNumber = (rows: readonly BareNumber[], isFirstColumn: boolean): boolean =>
  rows.every(({ value }, at) => value === at + 1) && (isFirstColumn || rows.length > 4);
