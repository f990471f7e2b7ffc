/** The reflection factor that a sheet states, or that its results hold. */
import { highest } from '../../../engine';
import { quote } from '../../../input/cell';
import { readHeader } from '../../../input/header';
import { readReflection } from '../../../input/radio-table/read-site';
import { columnsByRole, Remarks } from '../../../input/radio-table/table-row';
import { UNITS } from '../../../input/unit';
import { type Figure, type Group, isBlock, kindOf } from '../../../reading/figures/figure';
import { cellName } from '../../../sheet/address';
import { follows } from '../readings/fit';
import type { Prover } from '../readings/prover';

const FACTOR = /reflection( (factor|coefficient)\b|( of| is)?$)|ground factor/;
const FACTOR_UNITS = [UNITS.fraction, UNITS.numeric, UNITS.percent, UNITS.dB];

/** Read as a cell under Reflection is, so that a coefficient or a figure in dB is converted, and one out of range refused. */
function factorIn({ series, form, value, unit: own, position }: Figure, sheet: string): number | undefined {
  if (form === 'name') return kindOf(series) === 'reflection' ? value : undefined;
  if (!FACTOR.test(series.name)) return undefined;
  const header = readHeader(series.label);
  const unit = FACTOR_UNITS.find((one) => one === (own ?? header.unit));
  // "Reflection at 2 m" gives no factor, and a level below 0 dB is an antenna's mismatch.
  if (((own ?? header.unit) && !unit) || value < 0) return undefined;
  const columns = columnsByRole([{ ...header, role: 'reflection', unit }]);
  const place = (): string => `${sheet}!${cellName(position)} (${quote(series.label)})`;
  return readReflection({ name: '', columns, values: [value], place }, new Remarks()) ?? 1;
}

/** Undefined where the group states none. */
export function reflectionOfGroup({ figures, carried }: Group, sheet: string): number | undefined {
  const stated = [...figures, ...carried.map(({ figure }) => figure)].flatMap(
    (figure) => factorIn(figure, sheet) ?? [],
  );
  return stated.length > 0 ? highest(stated) : undefined;
}

/** What stands apart from the tables holds for the whole sheet. */
export function reflectionOfSheet({ found, settled }: Prover): number {
  const stated = found.series
    .flatMap(({ figures }) => figures)
    .filter(({ group, form }) => isBlock(group) || form === 'prose')
    .flatMap((figure) => factorIn(figure, found.sheet.name) ?? []);
  const held = [...settled.values()].map(({ fit, term }) => (follows(fit) && term.relation?.reflection) || 1);
  return highest([1, ...stated, ...held]);
}
