/** The factor on power density that a figure states. */
import { RfError } from '../../../engine';
import { readHeader } from '../../../input/header';
import { REFLECTION } from '../../../input/quantities';
import { densityFactor } from '../../../input/radio-table/read-site';
import { readQuantity } from '../../../input/read-quantity';
import { UNITS } from '../../../input/unit';
import { type Figure, kindOf, type Series } from '../../../reading/figures/figure';

const FACTOR_UNITS = [UNITS.fraction, UNITS.numeric, UNITS.percent, UNITS.dB];

const namesFactor = (series: Series): boolean =>
  kindOf(series) === 'reflection'
    ? !series.name.includes('reflected power')
    : /reflection( (factor|coefficient)\b|( of| is)?$)|ground factor/.test(series.name);

/** Read as a cell under Reflection is, so that a coefficient or a figure in dB is converted, and one out of range refused. */
function statedReflection({ series, form, value, unit: own }: Figure): number | undefined {
  if (form === 'name') return kindOf(series) === 'reflection' ? value : undefined;
  if (!namesFactor(series)) return undefined;
  const written = own ?? (series.hasUnit ? readHeader(series.label).unit : undefined);
  const unit = FACTOR_UNITS.find((one) => one === written);
  // "Reflection at 2 m" gives no factor, and a level below 0 dB is an antenna's mismatch.
  if (unit !== written || value < 0) return undefined;
  if (value === 0) return 1;
  return readQuantity(densityFactor(value, { name: series.name, unit }), REFLECTION);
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
