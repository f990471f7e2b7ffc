/** One kind of power passed for another. */
import { nameOf } from '../../../functions';
import { readHeader } from '../../../input/header';
import { UNITS } from '../../../input/unit';
import type { CallAt, Passed, Slip } from './call';
import { otherUnit, type Said, saidOf } from './said';

/** In a form, a gain that goes with a power stands within so many lines of it. */
const NEARBY_ROWS = 10;

function hasGainBeside({ range, row }: Said): boolean {
  const { top = 0 } = range?.area ?? {};
  const [from, to] = row === undefined ? [Math.max(top - NEARBY_ROWS, 0), top + NEARBY_ROWS] : [row, row];
  const cells = range?.sheet.rows.slice(from, to + 1).flat() ?? [];
  return cells.some((cell) => typeof cell?.value === 'string' && readHeader(cell.value).role === 'gain');
}

/** A conducted power, an ERP and an EIRP share their unit. */
export function powerSlip({ argument, node, span, text }: Passed, call: CallAt): Slip | undefined {
  const said = saidOf(node, call);
  const takes = said && `${said.subject} ${said.says}, but ${nameOf(call.declaration)} takes`;
  const isEirp = /^eirps?$/.test(argument.name);
  if (isEirp && said?.role === 'erp' && span)
    return {
      message: `${takes} an EIRP, which is 2.15 dB more.`,
      edits: otherUnit(said, UNITS.dBm) ? [] : [[span, `RF.ERP_TO_EIRP(${text})`]],
    };
  // RF.EIRP_SUM also adds up the powers of several chains.
  if (
    isEirp &&
    said?.role === 'power' &&
    call.declaration.id !== 'EIRP_SUM' &&
    (hasGainBeside(said) || /conducted/i.test(said.says))
  )
    return { message: `${takes} an EIRP. Add the antenna’s gain, as RF.EIRP_TOTAL does.` };
  const gain = call.passed.find((one) => one.argument.name === 'gain');
  if (
    argument.name === 'power' &&
    (said?.role === 'eirp' || said?.role === 'erp') &&
    gain &&
    gain.text !== '0'
  )
    return { message: `${takes} a conducted power, so the gain would count twice.` };
  return undefined;
}
