/** Notes on what a sheet states that would raise exposure, and that its radios were read without. */
import { highest } from '../../../engine';
import { listOf } from '../../../input/cell';
import { isTotal } from '../../../input/header-meaning';
import { ROUNDING_DB } from '../../../input/radio-table/strongest';
import { KINDS, POWERS } from '../../../input/vocabulary/kinds';
import { toBase } from '../../../input/vocabulary/measures';
import type { SheetFigures } from '../../../reading/figures';
import { type Figure, isBlock, isKind, kindOf } from '../../../reading/figures/figure';
import type { LabRadios } from '../../../reading/radio-tables';
import { cellName } from '../../../sheet/address';
import { mayBeOwed } from '../readings/factors';
import { isInPassing, type Source } from './sources';
import { givesTolerance, isTolerance, toleranceToAddDb } from './tolerance';

/** Most reports state it, and do not add it to the power. */
const MEASUREMENT_UNCERTAINTY = /uncertain/;
const SEVERAL_CHAINS = /(?<![\w.-])([2-9]|16|two|three|four|six|eight) ([a-z-]+ ){0,2}(antennas|chains)\b/i;

const noteOf = (items: readonly string[], remedy: string): string[] =>
  items.length > 0 ? [`Not counted, which may understate exposure (${remedy}): ${listOf(items)}.`] : [];

const listed = (sheets: readonly SheetFigures[], isWanted: (figure: Figure) => boolean): string[] =>
  sheets.flatMap(({ sheet, series }) =>
    series.flatMap(({ figures }) =>
      figures
        .filter(isWanted)
        .map(
          (one) =>
            `${sheet.name}!${cellName(one.position)} (${KINDS[kindOf(one.series) ?? 'tolerance'].name})`,
        ),
    ),
  );

/** A count or a gain in a sentence may be of anything, such as the test set-up, so it is neither applied nor refused. */
function factorNote(sheets: readonly SheetFigures[], isCounted: (factor: Figure) => boolean): string[] {
  const powers = sheets
    .flatMap(({ series }) => series)
    .filter((series) => isKind(series, ...POWERS))
    .map(({ figures }) => figures[0]!);
  const lacksTolerance = powers.some(({ group }) => !group.figures.some(givesTolerance));
  const isOwed = (figure: Figure): boolean =>
    isBlock(figure.group) &&
    (isTolerance(figure)
      ? lacksTolerance && figure.value > 0 && toleranceToAddDb(figure) === undefined
      : mayBeOwed(figure, powers)) &&
    !MEASUREMENT_UNCERTAINTY.test(figure.series.name);
  return noteOf(
    listed(sheets, (figure) => isOwed(figure) && !isCounted(figure)),
    'if the powers do not hold it, give it a column',
  );
}

/** "It transmits on 4 chains" holds no figure of ours, but the powers may be those of one chain. */
function chainsNote(sheets: readonly SheetFigures[]): string[] {
  const isCounted = sheets.some(({ series }) =>
    series.some((one) => isKind(one, 'chains') || (isKind(one, ...POWERS) && isTotal(one))),
  );
  const places = sheets.flatMap(({ sheet, texts }) =>
    texts.filter(({ text }) => SEVERAL_CHAINS.test(text)).map((item) => `${sheet.name}!${cellName(item)}`),
  );
  return isCounted
    ? []
    : noteOf([...new Set(places)], 'if these antennas transmit at once, add a Chains column');
}

/** A list of antennas may hold one with more gain than any that the radios were given. */
function gainNote(sheets: readonly SheetFigures[], highestDbi: number): string[] {
  const isHigher = ({ series, group, value, unit = series.meanings[0]?.unit }: Figure): boolean =>
    isKind(series, 'gain') &&
    series.isNamed &&
    !isBlock(group) &&
    !group.table.series.some((other) => isKind(other, ...POWERS)) &&
    toBase(value, unit!) > highestDbi + ROUNDING_DB;
  return highestDbi > -Infinity
    ? noteOf(listed(sheets, isHigher), 'if the device may use that antenna, give it a row')
    : [];
}

/** For radios that were read from a table. `beyond` are the sources that are stronger than any row at their frequency. */
export function uncountedByTable(
  sheets: readonly SheetFigures[],
  { readings, entries }: LabRadios,
  beyond: readonly Source[],
): string[] {
  const roles = new Set<string | undefined>(readings.flatMap(({ fields }) => fields.map(({ role }) => role)));
  return [
    ...factorNote(sheets, ({ series }) => roles.has(kindOf(series))),
    ...chainsNote(sheets),
    ...gainNote(sheets, highest(entries.flatMap(({ gainDbi }) => gainDbi ?? []))),
    ...noteOf(
      beyond.map(({ name, eirpDbm }) => `${name} at ${eirpDbm.toFixed(2)} dBm EIRP`),
      'if it is a radio of this device, give it a row',
    ),
  ];
}

/** For radios that were taken from the sheet's own working. */
export function uncountedBySources(sheets: readonly SheetFigures[], sources: readonly Source[]): string[] {
  const counted = new Set(sources.flatMap(({ figures }) => figures));
  const isLostPower = (figure: Figure): boolean =>
    isKind(figure.series, ...POWERS) &&
    !isInPassing(figure) &&
    !figure.group.isTotal &&
    !figure.group.figures.some((other) => counted.has(other) && isKind(other.series, ...POWERS));
  return [
    ...factorNote(sheets, (figure) => counted.has(figure)),
    ...chainsNote(sheets),
    ...noteOf(listed(sheets, isLostPower), 'if it is a radio of this device, give its gain and frequency'),
  ];
}
