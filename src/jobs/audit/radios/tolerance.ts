/** The tolerance that a sheet states once, for all its powers. */
import { highest, toDb } from '../../../engine';
import { holdsTolerance } from '../../../input/header-meaning';
import { POWERS } from '../../../input/vocabulary/kinds';
import { MEASURES } from '../../../input/vocabulary/measures';
import type { SheetFigures } from '../../../reading/figures';
import { type Figure, isBlock, isKind } from '../../../reading/figures/figure';
import type { StatedTolerance } from '../../../reading/settle-roles';
import { cellName } from '../../../sheet/address';

/** More is a whole power, or the tolerance of something else. */
const MOST_DB = 10;

const OF_POWER = /toleran|tune|power|output|\be?i?rp\b/i;
/** Most reports state a measurement's uncertainty, and do not add it to the power. */
const OF_SOMETHING_ELSE = /uncertain|accura|freq|volt|suppl|temperat|humid|duty|loss|distance|dimension/i;
const SAYS_HELD = /\bincl|already|account|\bwith (the |a )?(tune|toleran)/i;
const DENIES = /\b(not?|without|must|shall|should|to be)\b|n['’]t\b/i;

const isInPercent = ({ unit, series }: Figure): boolean =>
  unit === MEASURES.percent && series.name.includes('toleran');

export const isTolerance = (figure: Figure): boolean =>
  isKind(figure.series, 'tolerance') || isInPercent(figure);

/** It is a tolerance, or a power that holds one. */
export const givesTolerance = ({ series, tolerance, form }: Figure): boolean =>
  isKind(series, ...POWERS)
    ? tolerance !== undefined || holdsTolerance(series)
    : isKind(series, 'tolerance') && form !== 'blank';

function levelOf(figure: Figure): number | undefined {
  const { value, series } = figure;
  if (isInPercent(figure)) return toDb(1 + value / 100);
  return isKind(series, 'tolerance') && series.hasUnit ? value : undefined;
}

/** What a figure that stands apart from the tables says is still to be added to a power. */
export function toleranceToAddDb(figure: Figure): number | undefined {
  const { group, form, context } = figure;
  const levelDb = isBlock(group) ? levelOf(figure) : undefined;
  if (levelDb === undefined || !(levelDb > 0 && levelDb <= MOST_DB)) return undefined;
  const isBlocksOwn = form !== 'prose' && group.figures.some(({ series }) => isKind(series, ...POWERS));
  const isHeld = SAYS_HELD.test(context) && !DENIES.test(context);
  return OF_POWER.test(context) && !OF_SOMETHING_ELSE.test(context) && !isBlocksOwn && !isHeld
    ? levelDb
    : undefined;
}

/** The highest that any sheet states, which holds for them all. */
export function toleranceOf(sheets: readonly SheetFigures[]): StatedTolerance | undefined {
  const stated = sheets.flatMap(({ sheet, series }) =>
    series
      .flatMap(({ figures }) => figures)
      .flatMap((figure) => {
        const db = toleranceToAddDb(figure);
        return db === undefined ? [] : { db, place: `${sheet.name}!${cellName(figure.position)}` };
      }),
  );
  const highestDb = highest(stated.map(({ db }) => db));
  return stated.find(({ db }) => db === highestDb);
}
