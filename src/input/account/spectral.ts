/** The doubt about whether a table's powers are each for one MHz, where something other than their unit says so. */
import { highest } from '../../engine';
import type { Column } from '../grid/grid';
import { BANDWIDTH } from '../quantities';
import { isPower } from '../vocabulary/kinds';
import { says } from '../vocabulary/words';
import type { Account, Worst } from './account';
import { type Aside, isOpenSentence } from './asides';
import { byRow, figureIn, type Part } from './part';
import { times, WEIGHTS } from './weights';

/** With no figure before it, as in "Unit: dBm/MHz". */
const BARE_UNIT = /(^|[^\d\s])\s*\b(dB[mW]|[mu]?W) ?(\/|per) ?\d* ?[kmg]hz/i;

const isResolution = ({ name }: Column): boolean => /\b(rbw|resolution)\b/.test(name);

const givesBareUnit = ({ text, words }: Aside): boolean => !says(words, 'limit') && BARE_UNIT.test(text);

export function askIfSpectral({ table, rows }: Part, asides: readonly Aside[], account: Account): void {
  const { columns } = table;
  const powers = columns.filter(({ role, by }) => isPower(role) && by !== 'answer');
  if (powers.length === 0 || columns.some(({ text }) => BARE_UNIT.test(text))) return;
  const widths = columns.filter((column) => column.role === 'bandwidth' && !isResolution(column));
  const sign =
    powers.find(({ name }) => says(name, 'density')) ??
    (widths.length > 0
      ? columns.find((column) => isResolution(column) && column.by !== 'answer')
      : undefined) ??
    asides.find((aside) => aside.spot.sheet === table.sheet && isOpenSentence(aside) && givesBareUnit(aside));
  if (!sign) return;
  const worsts = rows.map(({ row, order }): [number, Worst] => [
    order,
    times(
      highest([0, ...widths.map((column) => figureIn(row, column, BANDWIDTH) ?? 0)]) || WEIGHTS.widestMhz,
    ),
  ]);
  const answer = powers.some((column) => column === sign) ? 'power' : 'unused';
  account.ask({
    spot: sign.spot,
    text: sign.text,
    asks: 'are the powers each for one MHz?',
    answers: [answer],
    how: `If so, head them "Power (dBm/MHz)", beside a Bandwidth. If not, put [${answer}] after it.`,
    worst: byRow(new Map(worsts)),
  });
}
