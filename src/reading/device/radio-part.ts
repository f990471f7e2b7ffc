/** The cells of a Device sheet that its radios are read from: its two tables, and any other figure that could bear on them. */
import { KDB_ESTIMATE_RULE, KDB_FAR_RULE, KDB_LOW_RULE, KDB_OTHER_ESTIMATE_RULE } from '../../engine';
import { type Mention, mentionsIn } from '../../input/account/mentions';
import { readHeader } from '../../input/header';
import { isFigure } from '../../input/header-row';
import { says } from '../../input/vocabulary/words';
import { type Cell, extentOf, setCell, type Sheet } from '../../sheet/sheet';
import { textOf } from '../lab-cells';
import { DETAILS, labelKey } from '../particulars';
import { type DeviceLine, type DeviceSheet, isCopiedFrom, linesBetween, linesIn } from './blocks';
import { isCopyNote } from './stated';

const USUAL_LABELS = Object.values(DETAILS).map(labelKey);
const WHOSE = /^(eut|device|host|module|brand|trade|marketing|number|no|fcc|ic|\d*)$/;
const A_CODE = /^(id|serial|[hf]vin)$/;
/** A name may go on to describe the product: "Hub with 15 dBi antenna". */
const A_NAME = /^(name|model|product|title|[hp]mn)$/;
/** Any other label that ends in "by", such as "Raised by", may have a figure. */
const A_SIGNATURE = /^(tested|checked|reviewed|verified|authori[sz]ed|written|issued|signed) by$/;
/** We write these under Checks, and the distance in them is the rule's. */
const OUR_CLAUSES = [KDB_FAR_RULE, KDB_LOW_RULE, KDB_ESTIMATE_RULE, KDB_OTHER_ESTIMATE_RULE].map(
  ({ clause }) => clause,
);

function isLabelOf(label: string, ...kinds: RegExp[]): boolean {
  const words = labelKey(label)
    .split(/[ .()/]/)
    .filter((word) => !WHOSE.test(word));
  return words.length > 0 && words.every((word) => kinds.some((kind) => kind.test(word)));
}

/** Whether a line of the identity says who, when or which, and so nothing of what is sent. */
export function isOnlyPrinted(label: string): boolean {
  const key = labelKey(label);
  return (
    isLabelOf(label, A_CODE) ||
    A_SIGNATURE.test(key) ||
    (USUAL_LABELS.includes(key) && !isLabelOf(label, A_NAME))
  );
}

const isOfNoFrequency = ({ unit }: Mention): boolean => unit?.dimension !== 'frequency';

/** In a name or a revision, bare numbers are usual. */
const hasMeasure = (cell: Cell | undefined): boolean =>
  mentionsIn(textOf(cell)).some((one) => isOfNoFrequency(one) && (one.unit ?? one.counts === 'chains'));

/**
 * A sentence with no figure is the engineer's own statement, which prints for the reviewer. Whether a figure matters is
 * for the reader to say, as on a lab's sheet.
 */
function givesFigure({ cells }: DeviceLine): boolean {
  const [label = '', ...values] = cells.map(textOf);
  return (
    (readHeader(label).unit !== undefined && /\d/.test(label)) ||
    values.some(isFigure) ||
    mentionsIn([label, ...values].join(' ')).some(isOfNoFrequency)
  );
}

function identityGivesFigure(line: DeviceLine): boolean {
  const label = textOf(line.cells[0]);
  if (isOnlyPrinted(label)) return false;
  return isLabelOf(label, A_NAME, A_CODE) ? hasMeasure(line.cells[1]) : givesFigure(line);
}

/** The bare numbers in a rule's clause are part of it, unless its words say otherwise. */
function checkGivesFigure(line: DeviceLine): boolean {
  const label = textOf(line.cells[0]);
  const isOnlyClause =
    OUR_CLAUSES.includes(label) ||
    (readHeader(label).unit === undefined &&
      !hasMeasure(line.cells[0]) &&
      !mentionsIn(label).some(({ about }) => says(about, 'power', 'gain', 'chain', 'distance')));
  return givesFigure(isOnlyClause ? { ...line, cells: line.cells.with(0, undefined) } : line);
}

/** The cells that give a figure with its unit, and any column whose header has one. */
function measuresAmong(lines: readonly DeviceLine[]): DeviceLine[] {
  const hasUnit = Array.from(lines[0]?.cells ?? [], (cell) => readHeader(textOf(cell)).unit !== undefined);
  return lines.map(({ row, cells }) => ({
    row,
    cells: cells.map((cell, column) => (hasUnit[column] || hasMeasure(cell) ? cell : undefined)),
  }));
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
    ...linesIn(device, 'Identity').map((line) => (identityGivesFigure(line) ? line : besideValue(line))),
    ...linesIn(device, 'Conditions').map(besideValue),
    ...linesIn(device, 'Radios').filter((line) => !isCopyNote(line)),
    ...linesIn(device, 'Checks').map((line) => (checkGivesFigure(line) ? line : besideValue(line))),
    ...linesIn(device, 'Remarks').filter(givesFigure),
    ...measuresAmong(linesIn(device, 'Revisions')),
  ];
  return lines.filter(({ cells }) => cells.some(Boolean));
}

export function radioPartOf(device: DeviceSheet): Sheet {
  const part = { ...device.sheet, rows: [] };
  for (const { row, cells } of [...radioLinesOn(device), ...antennaLinesOn(device)])
    cells.forEach((cell, column) => cell && setCell(part, { row, column }, cell));
  return part;
}
