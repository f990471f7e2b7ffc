/** Which rows are of one radio or band, and which of them a line under a table speaks of. */
import { type Band, band, type Technology } from '../../../engine';
import { namedBandsIn, technologiesIn } from '../../../input/band-name';
import { toBase } from '../../../input/vocabulary/measures';
import type { SheetFigures } from '../../../reading/figures';
import { type Figure, type Group, isBlock, kindOf } from '../../../reading/figures/figure';
import { fillsItsCell } from '../figures';
import { isWorstCaseRow } from './summaries';

/** Frequencies within these factors are of one band, and of one part of it. */
const BAND_WIDTH = { whole: 1.25, part: 1.06 };

export const ownFigures = (group: Group): Figure[] => [
  ...group.figures,
  ...group.carried.map(({ figure }) => figure),
];

const isFrequency = ({ series }: Figure): boolean => kindOf(series) === 'frequency';

function bandIn(figure: Figure | undefined): Band | undefined {
  const unit = figure?.unit ?? figure?.series.meanings[0]?.unit;
  return figure && unit && band(toBase(figure.value, unit), toBase(figure.high ?? figure.value, unit));
}

/** A row's own frequency, or else that in its table's title, or else the one that its name stands for. */
export function bandOf({ series }: SheetFigures, row: Group): Band | undefined {
  const own = (isWorstCaseRow(row) ? row.figures : ownFigures(row)).filter(isFrequency);
  const { title, area } = row.table;
  const isInTitle = ({ context, position }: Figure): boolean =>
    context === title && position.row < area.top && position.row >= area.top - 3;
  const titled = (): Figure | undefined =>
    series
      .flatMap((one) => (isBlock(one.figures[0].group) && kindOf(one) === 'frequency' ? one.figures : []))
      .find(isInTitle);
  return bandIn(own.find(({ form }) => form !== 'name') ?? titled() ?? own[0]);
}

/** The other lines of a block may name other radios. */
const bandBeside = (found: SheetFigures, { group, position }: Figure): Band | undefined =>
  isBlock(group)
    ? bandIn(
        group.figures.find(
          (one) => isFrequency(one) && (fillsItsCell(one) || one.position.row === position.row),
        ),
      )
    : bandOf(found, group);

const overlap = (a: Band | undefined, b: Band | undefined, width: number): boolean =>
  !a || !b || (a.lowMhz <= b.highMhz * width && b.lowMhz <= a.highMhz * width);

export const technologyInName = ({ words }: Group): Technology | undefined =>
  technologiesIn(words.join(' '))[0];

const technologyOf = (row: Group): Technology | undefined =>
  technologyInName(row) ?? technologiesIn(row.table.title ?? '')[0];

/** Channels or modes of one technology in one band. */
export const areOfOneRadio = (found: SheetFigures, a: Group, b: Group): boolean =>
  technologyOf(a) !== undefined &&
  technologyOf(a) === technologyOf(b) &&
  overlap(bandOf(found, a), bandOf(found, b), BAND_WIDTH.part);

type Likeness = (other: Group) => boolean;

/** The sets of rows that a lab may take the worst of, as tests of being in the same set as `row`. */
export function setsWith(found: SheetFigures, row: Group, isNamed: boolean): Likeness[] {
  const technology = technologyOf(row);
  const own = bandOf(found, row);
  const isOfRadio: Likeness = (other) => technologyOf(other) === technology;
  const hasName: Likeness = ({ words }) => words[0] === row.words[0];
  const inBands = (isAlike: Likeness): Likeness[] => [
    isAlike,
    ...Object.values(BAND_WIDTH).map(
      (width): Likeness =>
        (other) =>
          isAlike(other) && overlap(own, bandOf(found, other), width),
    ),
  ];
  return [() => true, ...inBands(isOfRadio), ...(isNamed ? inBands(hasName) : [])];
}

/** A figure's own words, in lower case. A header above a loose line is another table's. */
export const saidBy = ({ series, context, group, form }: Figure): string =>
  [series.label, isBlock(group) && form === 'number' ? '' : context, ...group.words].join(' ').toLowerCase();

export const isNamedIn = (said: string, { words }: Group): boolean =>
  words.some(
    (word) =>
      word.length > 1 &&
      new RegExp(`(^|[\\s+:(&])${word.toLowerCase().replace(/\W/g, '\\$&')}($|[\\s+),&])`).test(said),
  );

export function technologiesNamedBy(figure: Figure): readonly Technology[] {
  const own = technologiesIn(saidBy(figure).slice(0, 250));
  return own.length > 0 || !isBlock(figure.group) ? own : technologiesIn(figure.group.table.title ?? '');
}

/** Whether its words single out a row, its technology or a band. */
export function names(figure: Figure, row: Group): boolean {
  const said = saidBy(figure);
  const technology = technologyOf(row);
  return (
    isNamedIn(said, row) ||
    technologiesNamedBy(figure).some((one) => one === technology) ||
    /\d ?([gm]hz|g\b)/.test(said)
  );
}

export function isOfOtherTechnology(figure: Figure, row: Group): boolean {
  const named = technologiesNamedBy(figure);
  const technology = technologyOf(row);
  return named.length > 0 && technology !== undefined && !named.includes(technology);
}

/** Whether it is of another technology or band than a row, by what both say. */
export const isOfOtherRadio = (found: SheetFigures, figure: Figure, row: Group): boolean =>
  isOfOtherTechnology(figure, row) ||
  (!row.isTotal && !overlap(bandBeside(found, figure), bandOf(found, row), BAND_WIDTH.part));

/** Those of the technology that a text names, and of its band if it names one. */
export function rowsNamedBy<Row extends { readonly group: Group }>(
  found: SheetFigures,
  text: string,
  rows: readonly Row[],
): Row[] {
  const [technology] = technologiesIn(text);
  const bands = namedBandsIn(text);
  const isInBand = (group: Group): boolean =>
    bands.length === 0 || bands.some((named) => overlap(named.range, bandOf(found, group), BAND_WIDTH.part));
  return rows.filter(
    ({ group }) => technology !== undefined && technologyOf(group) === technology && isInBand(group),
  );
}
