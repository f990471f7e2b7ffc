/** One kind of power passed for another. */
import { nameOf } from '../../../functions';
import { readHeader } from '../../../input/header';
import { UNITS } from '../../../input/unit';
import type { CallAt, CallSlip } from './call';
import { type Labelled, otherUnit, type Said } from './said';

/** In a form, a gain that goes with a power stands within so many lines of it. */
const NEARBY_ROWS = 10;

function hasGainBeside({ range, row }: Said): boolean {
  const { top = 0 } = range?.area ?? {};
  const [from, to] = row === undefined ? [Math.max(top - NEARBY_ROWS, 0), top + NEARBY_ROWS] : [row, row];
  const cells = range?.sheet.rows.slice(from, to + 1).flat() ?? [];
  return cells.some((cell) => typeof cell?.value === 'string' && readHeader(cell.value).role === 'gain');
}

const isConducted = (said: Said): boolean =>
  said.role === 'power' && (hasGainBeside(said) || /conducted/i.test(said.says));

const addsGain = ({ passed }: CallAt): boolean =>
  passed.some(({ argument, text }) => argument.name === 'gain' && text !== '0');

/** A conducted power, an ERP and an EIRP share their unit. */
export function powerSlip({ argument, span, text, said }: Labelled, call: CallAt): CallSlip | undefined {
  if (!said) return undefined;
  const takes = `${said.subject} ${said.says}, but ${nameOf(call.declaration)} takes`;
  const takesEirp = /^eirps?$/.test(argument.name);
  if (takesEirp && said.role === 'erp' && span)
    return {
      message: `${takes} an EIRP, which is 2.15 dB more.`,
      edits: otherUnit(said, UNITS.dBm) ? [] : [[span, `RF.ERP_TO_EIRP(${text})`]],
    };
  // RF.EIRP_SUM also adds up the powers of several chains.
  if (takesEirp && call.declaration.id !== 'EIRP_SUM' && isConducted(said))
    return { message: `${takes} an EIRP. Add the antenna’s gain, as RF.EIRP_TOTAL does.` };
  const isRadiated = said.role === 'eirp' || said.role === 'erp';
  if (argument.name === 'power' && isRadiated && addsGain(call))
    return { message: `${takes} a conducted power, so the gain would count twice.` };
  return undefined;
}
