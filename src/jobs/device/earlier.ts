/** What sheets that are no Device sheet state of their own conditions, for a Device sheet to start from. */
import { at, FCC, InputError, lowest, MOBILE_DISTANCE_CM } from '../../engine';
import { SEPARATION } from '../../input/quantities';
import type { RadioTable } from '../../input/radio-table';
import { readQuantity } from '../../input/read-quantity';
import { splitAnswer } from '../../input/vocabulary/answers';
import { assessedTable } from '../../reading/assessed-table';
import { placeOn } from '../../reading/device/blocks';
import { SETTINGS } from '../../reading/device/settings';
import { labValue, textOf } from '../../reading/lab-cells';
import { lastReportIn } from '../../reading/own-report';
import { DETAILS, type Details, lineNamed, type Stated } from '../../reading/particulars';
import { cellAt, type Sheet } from '../../sheet/sheet';
import { nearerDistance, needsDistance, type PrintedDistance, statedSeparation } from '../radios/distance';
import { starterCells } from '../radios/starter';

export const USUAL: Stated = { distanceCm: MOBILE_DISTANCE_CM, standards: [FCC], population: 'general' };

export interface Earlier {
  readonly stated: Partial<Stated>;
  /** Set where a lab's sheet states no distance, but prints one nearer than the usual, which then must not be assumed. */
  readonly nearer?: PrintedDistance;
  /** What a lab's sheet says of the product, in lines such as "FCC ID". */
  readonly details?: Details;
}

function onStarter(sheet: Sheet): Partial<Stated> | undefined {
  const settings = starterCells(sheet)?.map(([key, position]) => [
    key,
    at(`${SETTINGS[key].label}, in ${placeOn(sheet, position)}`, () =>
      SETTINGS[key].read(labValue(cellAt(sheet, position))),
    ),
  ]);
  return settings && (Object.fromEntries(settings) as Partial<Stated>);
}

function onLabSheet(sheet: Sheet, radios: RadioTable): Earlier {
  const { position, unit } = statedSeparation(sheet) ?? {};
  if (!position)
    return { stated: {}, nearer: needsDistance(radios) ? nearerDistance(sheet, radios) : undefined };
  const read = (): number => readQuantity(labValue(cellAt(sheet, position)), SEPARATION, unit);
  return { stated: { distanceCm: at(`The distance in ${placeOn(sheet, position)}`, read) } };
}

/** A date or an approval is for the lab's sheet, and not for a new report. */
const OF_THE_PRODUCT = ['product', 'applicant', 'model', 'fccId', 'icNumber'] as const;

function detailsOn(sheets: readonly Sheet[], { tables }: RadioTable): Details {
  const lines = sheets.flatMap(({ name, rows }) =>
    rows.flatMap((cells, row) => {
      const [label, text, other] = cells.map((cell) => splitAnswer(textOf(cell)).rest).filter(Boolean);
      const isInTable = tables.some(
        ({ sheet, shape, area }) =>
          sheet === name && shape === 'a row per mode' && row >= area.top && row <= area.bottom,
      );
      return label && text && !other && !isInTable ? { label, text } : [];
    }),
  );
  return Object.fromEntries(
    OF_THE_PRODUCT.flatMap((key) => {
      const line = lineNamed(lines, DETAILS[key]);
      return line ? [[key, line.text]] : [];
    }),
  );
}

/** `radios` are those that were read from `sheets`. */
export function earlierOn(sheets: readonly Sheet[], radios: RadioTable): Earlier {
  const { report } = lastReportIn(sheets) ?? {};
  const conditions = report?.conditions ?? report?.exhibitConditions;
  if (conditions) return { stated: { ...report?.particulars, ...conditions } };
  if (report)
    throw new InputError('One of the report’s conditions of use cannot be read, such as its distance.');
  const own = sheets.filter(({ name }) => radios.tables.some(({ sheet }) => sheet === name));
  const stated = own.map((sheet) => assessedTable(sheet)?.options ?? onStarter(sheet)).find(Boolean);
  if (stated) return { stated };
  const each = own.map((sheet) => onLabSheet(sheet, radios));
  const distances = each.flatMap(({ stated: { distanceCm } }) => distanceCm ?? []);
  const nearer = each.find((one) => one.nearer)?.nearer;
  return {
    stated: distances.length > 0 && !nearer ? { distanceCm: lowest(distances) } : {},
    nearer,
    details: detailsOn(own, radios),
  };
}
