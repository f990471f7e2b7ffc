/** The factor on power density that a figure states. */
import { RfError } from '../../../engine';
import { quote } from '../../../input/cell';
import { readHeader } from '../../../input/header';
import { readReflection } from '../../../input/radio-table/read-site';
import { columnsByRole, Remarks } from '../../../input/radio-table/table-row';
import { UNITS } from '../../../input/unit';
import { type Figure, kindOf, type Series } from '../../../reading/figures/figure';
import { cellName } from '../../../sheet/address';

const FACTOR_UNITS = [UNITS.fraction, UNITS.numeric, UNITS.percent, UNITS.dB];

const namesFactor = (series: Series): boolean =>
  kindOf(series) === 'reflection'
    ? !series.name.includes('reflected power')
    : /reflection( (factor|coefficient)\b|( of| is)?$)|ground factor/.test(series.name);

/** Read as a cell under Reflection is, so that a coefficient or a figure in dB is converted, and one out of range refused. */
export function statedReflection({ series, form, value, unit: own, position }: Figure): number | undefined {
  if (form === 'name') return kindOf(series) === 'reflection' ? value : undefined;
  if (!namesFactor(series)) return undefined;
  const written = own ?? (series.hasUnit ? readHeader(series.label).unit : undefined);
  const unit = FACTOR_UNITS.find((one) => one === written);
  // "Reflection at 2 m" gives no factor, and a level below 0 dB is an antenna's mismatch.
  if (unit !== written || value < 0) return undefined;
  const columns = columnsByRole([{ text: series.label, name: series.name, role: 'reflection', unit }]);
  const place = (): string => `${cellName(position)} (${quote(series.label)})`;
  return readReflection({ name: '', columns, values: [value], place }, new Remarks()) ?? 1;
}

/** An audit refuses nothing. It takes a factor above the range as it stands, and one below it for no factor. */
export function reflectionOf(figure: Figure): number | undefined {
  try {
    return statedReflection(figure);
  } catch (error) {
    if (error instanceof RfError) return figure.value > 1 ? figure.value : undefined;
    throw error;
  }
}
