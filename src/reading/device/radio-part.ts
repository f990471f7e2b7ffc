/** The cells of a Device sheet that its radios are read from: its two tables, and any other figure that could bear on them. */
import { mentionsIn } from '../../input/account/mentions';
import { readHeader } from '../../input/header';
import { isFigure } from '../../input/header-row';
import { says } from '../../input/vocabulary/words';
import { extentOf, setCell, type Sheet } from '../../sheet/sheet';
import { textOf } from '../lab-cells';
import { DETAILS, isSignatory, labelKey } from '../particulars';
import { type DeviceLine, type DeviceSheet, isCopiedFrom, linesBetween, linesIn } from './blocks';
import { isCopyNote } from './stated';

const USUAL_LABELS = Object.values(DETAILS).map(labelKey);
/** The figure in "PMN: Booster 30W" is part of a name. Any other word in the label could make it more. */
const OF_A_NAME =
  /^(name|model|product|eut|device|host|module|brand|trade|marketing|title|id|serial|number|no|fcc|ic|[hf]vin|[hp]mn|)$/;

/** Whether a line of the identity holds a name, whatever is typed in it. */
export const onlyNames = (label: string): boolean =>
  USUAL_LABELS.includes(labelKey(label)) ||
  isSignatory({ label }) ||
  (label !== '' &&
    labelKey(label)
      .split(/[ .()/]/)
      .every((word) => OF_A_NAME.test(word)));

/** A sentence with no figure is the engineer's own statement, which prints for the reviewer. */
function givesFigure({ cells }: DeviceLine): boolean {
  const [label, ...values] = cells.map(textOf);
  const { role, unit } = readHeader(label ?? '');
  const figures = values.filter(isFigure).length;
  return (
    (unit !== undefined && /\d/.test(label ?? '')) ||
    figures > (role === 'ignored' && !unit ? 1 : 0) ||
    mentionsIn([label, ...values].join(' ')).some(
      ({ counts, unit: own, about }) =>
        counts === 'chains' ||
        (own ? own.dimension !== 'frequency' : says(about, 'power', 'gain', 'chain', 'distance')),
    )
  );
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
      !onlyNames(textOf(line.cells[0])) && givesFigure(line) ? line : besideValue(line),
    ),
    ...linesIn(device, 'Conditions').map(besideValue),
    ...linesIn(device, 'Radios').filter((line) => !isCopyNote(line)),
    ...linesIn(device, 'Checks').map((line) => (givesFigure(line) ? line : besideValue(line))),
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
