/** A band's nickname, such as "2.4 GHz", which a function takes for that one frequency. */
import { type Band, show, showBand } from '../../../engine';
import { nameOf } from '../../../functions';
import { literal } from '../../../functions/describe';
import { run } from '../../../functions/run';
import { type CellValue, isError, quote } from '../../../input/cell';
import { unlessRefused } from '../../../input/grid/unanswered';
import { toTopOfBand } from '../../../input/radio-table/row-band';
import { readBand } from '../../../input/read-band';
import { sameValue } from '../../../sheet/formula/calculator';
import { savedValuesOf } from '../../../sheet/formula/evaluate';
import { type CallAt, type CallSlip, valuesPassed } from './call';

/** As a radio table would take it. A frequency such as "2400 MHz" is meant as it stands. */
function bandCalled(value: CellValue): Band | undefined {
  if (typeof value !== 'string' || !/^\s*([\d.,]+ ?g|900 ?mhz)/i.test(value)) return undefined;
  const typed = unlessRefused(() => readBand(value));
  const whole = typed && typed.lowMhz === typed.highMhz ? toTopOfBand(typed) : undefined;
  return whole && whole.highMhz > whole.lowMhz ? whole : undefined;
}

const asText = ({ lowMhz, highMhz }: Band): string => `${lowMhz}-${highMhz}`;
const shown = (value: CellValue): string => (typeof value === 'number' ? show(value, 4) : quote(value));

export function nicknames(call: CallAt): CallSlip[] {
  const { declaration, passed, references, site } = call;
  return passed.flatMap(({ argument, node, span }, index) => {
    const cells = argument.kind === 'band' && node ? savedValuesOf(node, references, site) : undefined;
    const nickname = cells?.flat().find(bandCalled);
    if (!cells || !nickname) return [];
    const band = bandCalled(nickname);
    const inputs = valuesPassed(call);
    if (!band || !inputs) return [];
    const widened = cells.map((row) =>
      row.map((value) => {
        const whole = bandCalled(value);
        return whole ? asText(whole) : value;
      }),
    );
    const now = run(declaration, inputs).flat();
    const then = run(declaration, inputs.with(index, widened)).flat();
    const changed = then.findIndex((value, at) => !isError(value) && !sameValue(value, now[at] ?? null));
    if (changed < 0) return [];
    const isTyped = node?.type === 'Literal' && span !== undefined;
    return {
      message:
        `${quote(nickname)} is taken as ${show(band.lowMhz)} MHz alone. Over the band, ${showBand(band)}, ${nameOf(declaration)} gives ` +
        `${shown(then[changed] ?? null)}, not ${shown(now[changed] ?? null)}.${isTyped ? '' : ` If you mean the band, type ${asText(band)} in that cell.`}`,
      edits: isTyped ? [[span, literal(asText(band))] as const] : [],
    };
  });
}
