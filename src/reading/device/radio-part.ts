/** The cells of a Device sheet that its radios are read from: its two tables, and any other figure that could bear on them. */
import { mentionsIn } from '../../input/account/mentions';
import { readHeader } from '../../input/header';
import { isFigure } from '../../input/header-row';
import { says } from '../../input/vocabulary/words';
import { extentOf, setCell, type Sheet } from '../../sheet/sheet';
import { textOf } from '../lab-cells';
import { DETAILS, labelKey } from '../particulars';
import { type DeviceLine, type DeviceSheet, isCopiedFrom, linesBetween, linesIn } from './blocks';
import { isCopyNote } from './stated';

const USUAL_LABELS = Object.values(DETAILS).map(labelKey);
/** The figure in "PMN: Booster 30W" is part of a name. Any other word in the label could make it more. */
const A_NAME = /^(name|model|product|title|id|serial|[hf]vin|[hp]mn)$/;
const WHOSE_NAME = /^(eut|device|host|module|brand|trade|marketing|number|no|fcc|ic|)$/;
/** Any other label that ends in "by", such as "Raised by", may have a figure. */
const A_SIGNATURE = /^(tested|checked|reviewed|verified|authori[sz]ed|written|issued|signed) by$/;

/** Whether a line of the identity holds a name, whatever is typed in it. */
export function onlyNames(label: string): boolean {
  const key = labelKey(label);
  const words = key.split(/[ .()/]/).filter((word) => !WHOSE_NAME.test(word));
  return (
    USUAL_LABELS.includes(key) ||
    A_SIGNATURE.test(key) ||
    (words.length > 0 && words.every((word) => A_NAME.test(word)))
  );
}

/**
 * A sentence with no figure is the engineer's own statement, which prints for the reviewer. Whether a figure matters is
 * for the reader to say, as on a lab's sheet.
 */
function givesFigure({ cells }: DeviceLine): boolean {
  const [label, ...values] = cells.map(textOf);
  return (
    (readHeader(label ?? '').unit !== undefined && /\d/.test(label ?? '')) ||
    values.some(isFigure) ||
    mentionsIn([label, ...values].join(' ')).some(({ unit }) => unit?.dimension !== 'frequency')
  );
}

/** The bare numbers in a label, as in "HVIN 2" or a rule's clause, are part of it unless its words say otherwise. */
function labelledGivesFigure(line: DeviceLine): boolean {
  const label = textOf(line.cells[0]);
  const isOnlyLabel =
    readHeader(label).unit === undefined &&
    mentionsIn(label).every(({ counts, unit, about }) =>
      unit
        ? unit.dimension === 'frequency'
        : counts !== 'chains' && !says(about, 'power', 'gain', 'chain', 'distance'),
    );
  return givesFigure(isOnlyLabel ? { ...line, cells: line.cells.with(0, undefined) } : line);
}

/** What was typed to the right of a label and its value. */
const besideValue = ({ row, cells }: DeviceLine): DeviceLine => ({
  row,
  cells: cells.map((cell, column) => (column < 2 ? undefined : cell)),
});

/** None while it is only the header that we wrote. */
export function antennaLinesOn(device: DeviceSheet): DeviceLine[] {
  const lines = linesIn(device, 'Antennas');
  return lines.length === 1 && !lines[0]?.cells.some((cell) => /\d/.test(textOf(cell))) ? [] : lines;
}

/** All but the list of antennas. */
export function radioLinesOn(device: DeviceSheet): DeviceLine[] {
  const { sheet, blocks } = device;
  const [first = extentOf(sheet)] = blocks.values();
  const lines = [
    ...linesBetween(sheet, 0, first.top - 1).filter(({ cells }) => !isCopiedFrom(cells)),
    ...linesIn(device, 'Identity').map((line) =>
      !onlyNames(textOf(line.cells[0])) && labelledGivesFigure(line) ? line : besideValue(line),
    ),
    ...linesIn(device, 'Conditions').map(besideValue),
    ...linesIn(device, 'Radios').filter((line) => !isCopyNote(line)),
    ...linesIn(device, 'Checks').map((line) => (labelledGivesFigure(line) ? line : besideValue(line))),
    ...linesIn(device, 'Remarks').filter(givesFigure),
  ];
  return lines.filter(({ cells }) => cells.some(Boolean));
}

export function radioPartOf(device: DeviceSheet): Sheet {
  const part = { ...device.sheet, rows: [] };
  for (const { row, cells } of [...radioLinesOn(device), ...antennaLinesOn(device)])
    cells.forEach((cell, column) => cell && setCell(part, { row, column }, cell));
  return part;
}
