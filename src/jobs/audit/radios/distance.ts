/** A sheet that prints a distance under 20 cm is of a portable device, whatever distance it is judged at. */
import { MOBILE_DISTANCE_CM } from '../../../engine';
import type { RadioTable } from '../../../input/radio-table';
import { convert, type Unit, UNITS } from '../../../input/unit';
import { findFigures } from '../../../reading/figures';
import { kindOf } from '../../../reading/figures/figure';
import type { Position } from '../../../sheet/address';
import type { Sheet } from '../../../sheet/sheet';
import { abridged } from './proof';

export interface PrintedDistance {
  readonly position: Position;
  readonly distanceCm: number;
}

export const needsDistance = ({ entries }: RadioTable): boolean =>
  entries.some(({ distanceCm }) => distanceCm === undefined);

/** The least distance that a sheet prints anywhere, if the usual one would be farther. */
export function nearerDistance(sheet: Sheet): PrintedDistance | undefined {
  const printed = findFigures(abridged(sheet))
    .series.filter((series) => kindOf(series) === 'distance')
    .flatMap(({ figures, meanings }) =>
      figures.map(({ position, value, unit = meanings[0]!.unit }) => ({
        position,
        distanceCm: convert(value, unit as Unit, UNITS.cm),
      })),
    );
  return printed
    .filter(({ distanceCm }) => distanceCm < MOBILE_DISTANCE_CM)
    .sort((a, b) => a.distanceCm - b.distanceCm)[0];
}
