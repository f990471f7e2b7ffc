/** The distances that a lab's sheet states for itself. */
import { MOBILE_DISTANCE_CM } from '../../engine';
import { asidesOf, mentionsUnder } from '../../input/account/asides';
import { separationsCm } from '../../input/account/mentions';
import { findTables } from '../../input/grid/find-tables';
import { type Spot, spotIn } from '../../input/grid/grid';
import type { RadioTable } from '../../input/radio-table';
import { type Unit, UNITS } from '../../input/unit';
import type { Sheet } from '../../sheet/sheet';
import { gridOf } from './grid';

export interface PrintedDistance {
  readonly position: Spot;
  readonly distanceCm: number;
}

export const needsDistance = ({ entries }: RadioTable): boolean =>
  entries.some(({ distanceCm }) => distanceCm === undefined);

/** The least distance that a sheet prints, if the usual one would be farther: it is then of a portable device. */
export function nearerDistance(sheet: Sheet, { tables }: RadioTable): PrintedDistance | undefined {
  const inTables = tables.flatMap(({ columns, lines }) =>
    columns
      .filter(
        ({ role, name }) => role === 'distance' || role === 'statedDistance' || SEPARATION_NAME.test(name),
      )
      .flatMap((column) =>
        lines.map((line) => ({
          position: spotIn(line, column),
          mentions: mentionsUnder(column, line.values[column.index] ?? null),
        })),
      ),
  );
  const beside = asidesOf(findTables(gridOf(sheet)).loose)
    .filter(({ answer, company }) => !company && answer.role !== 'ignored')
    .map(({ spot, values, mentions }) => ({ position: values[0] ?? spot, mentions }));
  const inHeaders = tables.flatMap(({ columns }) =>
    columns.flatMap(({ spot, atDistanceCm }) =>
      atDistanceCm ? { position: spot, mentions: [{ value: atDistanceCm, unit: UNITS.cm, about: '' }] } : [],
    ),
  );
  return [...inTables, ...inHeaders, ...beside]
    .flatMap(({ position, mentions }) =>
      separationsCm(mentions).map((distanceCm) => ({ position, distanceCm })),
    )
    .filter(({ distanceCm }) => distanceCm < MOBILE_DISTANCE_CM)
    .sort((a, b) => a.distanceCm - b.distanceCm)[0];
}

/** Not a test site's "measurement distance", nor a result such as "minimum distance". */
const SEPARATION_NAME =
  /^((separation|exposure|evaluation|prediction) )?distance( [rd])?$|^(separation|r|d)$/;

/** The cell beside a label that states the separation, if a sheet has just one. */
export function statedSeparation(sheet: Sheet): { position: Spot; unit?: Unit } | undefined {
  const [stated, other] = asidesOf(findTables(gridOf(sheet)).loose).flatMap(({ label, values, spot }) =>
    label && SEPARATION_NAME.test(label.name) && values.every(({ row }) => row === spot.row)
      ? values.map((position) => ({ position, unit: label.unit }))
      : [],
  );
  return other ? undefined : stated;
}
