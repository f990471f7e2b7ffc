/** What the figures and words of one block, row or column of a form give its radio. */
import { FIELDS_UP_TO_MHZ, fromDb, isNonEmpty, type NonEmpty } from '../../engine';
import type { CellValue } from '../../input/cell';
import type { Grid, Spot } from '../../input/grid/grid';
import { unlessRefused } from '../../input/grid/unanswered';
import { type Header, readHeader } from '../../input/header';
import { isWords } from '../../input/header-row';
import { mayBeUnit } from '../../input/header-unit';
import { readBand } from '../../input/read-band';
import { findUnit, type Unit, UNITS } from '../../input/unit';
import { isPower, type Role } from '../../input/vocabulary/kinds';
import { DOUBT } from '../../input/vocabulary/meanings';
import { says, wordsIn } from '../../input/vocabulary/words';
import type { Figure, Group } from '../../reading/figures/figure';
import { LONGEST_STATEMENT } from './lend';

/** What a line of a form may give its radio. Any other line is accounted for as one that stands beside a table. */
const FROM_LINES: readonly Role[] = [
  'frequency',
  'power',
  'eirp',
  'erp',
  'gain',
  'arrayGain',
  'tolerance',
  'radios',
  'chains',
  'loss',
  'duty',
  'cap',
  'distance',
  'field',
  'magneticField',
  'density',
  'limit',
  'ratio',
  'margin',
  'safeDistance',
];
const FROM_SENTENCES: readonly Role[] = ['frequency', 'power', 'eirp', 'erp', 'gain'];
export const FROM_WORDS: readonly Role[] = ['band', 'mode', 'transmitter', 'exclusiveGroup', 'body'];
/** The names of a table's columns stand within so many rows above its figures. */
const NAME_ROWS = 4;
const LONGEST_UNIT = 8;

export interface Field {
  /** The same for the cells of one line, whichever mode they are for. */
  readonly key: string;
  readonly header: Header;
  readonly label: Spot;
  readonly spot: Spot;
  readonly value: CellValue;
}

function roleOf({ series, form, context, value }: Figure): Role | undefined {
  const own = readHeader(series.label);
  const meaning = series.meanings[0];
  const role =
    own.by === 'answer' ? own.role : meaning && meaning.doubt <= DOUBT.likely ? meaning.kind : undefined;
  const isOnlyImplied = form === 'blank' || (form === 'name' && role !== 'frequency');
  if (!role || form === 'operand' || isOnlyImplied) return undefined;
  if (own.by !== 'answer' && role !== 'frequency' && says(own.name, 'other', 'otherLevel')) return undefined;
  // A step or a spacing is in MHz too.
  if (role === 'frequency' && own.role === 'ignored' && own.unit && !series.isNamed) return undefined;
  // A power too large to be in dBm is in a unit that its line does not give.
  if (isPower(role) && !series.hasUnit && value > 150) return undefined;
  if (form !== 'prose') return FROM_LINES.includes(role) ? role : undefined;
  const isStated = role === 'frequency' || (series.isNamed && context.length <= LONGEST_STATEMENT);
  return isStated && FROM_SENTENCES.includes(role) ? role : undefined;
}

function valueOf({ value, high, tolerance, side }: Figure, unit: Unit | undefined): CellValue {
  if (high !== undefined) return unit?.dimension === 'frequency' ? `${value}-${high}` : Math.max(value, high);
  if (tolerance) return `${value} ±${tolerance.value} ${tolerance.unit?.symbol ?? ''}`;
  return side ? `${side === 'above' ? '>' : '<'}${value}` : value;
}

/** The cell with the most words among those that the figure's label was made from. */
function labelOf({ position: { row, column }, series }: Figure, { sheet, rows }: Grid): Spot {
  const texts = (rows[row] ?? [])
    .slice(0, column)
    .map((value) =>
      isWords(value) && series.label.includes(value.replace(/[\s:=]+$/, '').trim()) ? value : '',
    );
  const longest = texts.reduce((held, text) => (text.length >= held.length ? text : held), '');
  return { sheet, row, column: longest ? texts.lastIndexOf(longest) : column };
}

function fieldOf(figure: Figure, role: Role, grid: Grid): Field {
  const { series, position, group, form } = figure;
  const own = readHeader(series.label);
  const usual = series.meanings[0]?.unit;
  const printedUnit = (figure.unit ??
    (own.by === 'answer' ? own.unit : series.hasUnit || usual === UNITS.numeric ? usual : undefined)) as
    Unit | undefined;
  const isForm = group.table.shape === 'labels and values';
  const after = (grid.rows[position.row] ?? [])
    .slice(position.column + 1)
    .map((value) => (typeof value === 'string' ? value.trim() : ''));
  const beside = isForm && !printedUnit && after[0] && after[0].length <= LONGEST_UNIT ? after[0] : '';
  const unit = printedUnit ?? findUnit(beside);
  // A bare "Radiated power" would be taken for an EIRP.
  const isErp =
    role === 'eirp' && !says(own.name, 'eirp') && after.some((text) => /^\(?e\.?r\.?p\W*$/i.test(text));
  const header: Header = {
    ...own,
    // The distance on a form is that of its own results, for which the user has asked another.
    role: role === 'distance' && isForm && own.by !== 'answer' ? 'statedDistance' : isErp ? 'erp' : role,
    unit: unit === UNITS.fraction ? undefined : unit,
    unitProblem: unit
      ? undefined
      : mayBeUnit(beside)
        ? `the unit "${beside}" beside it is not one that we read.`
        : own.unitProblem,
    by: own.by === 'answer' ? own.by : series.isNamed ? undefined : 'unit',
  };
  const spot = { sheet: grid.sheet, ...position };
  const line =
    group.table.shape === 'a row per mode'
      ? position.column
      : isForm
        ? `${position.row} ${position.column}`
        : position.row;
  return {
    key: `${line} ${role} ${unit?.symbol}`,
    header,
    spot,
    label: form === 'prose' ? spot : labelOf(figure, grid),
    value: valueOf(figure, unit),
  };
}

/** The lines that hold words, such as "Mode | 802.11b". Unless a label says otherwise, a column's name is its band. */
function namesOf({ table, figures, words }: Group, grid: Grid): Field[] {
  // A row's names stand in columns, and it may have no figure but those that are carried down to it.
  if (table.shape === 'a row per mode') return [];
  const { sheet, rows } = grid;
  const isAcross = table.shape === 'a column per mode';
  const { row: top, column: own } = figures.find(({ form }) => form !== 'name')!.position;
  const fields: Field[] = [];
  const add = (header: Header, label: Spot, spot: Spot, value: string): void =>
    void fields.push({ key: `${label.row} ${header.role}`, header, label, spot, value });
  for (let row = Math.max(top - NAME_ROWS, 0); row <= table.area.bottom; row++) {
    const cells = rows[row] ?? [];
    const left = cells.findIndex(isWords);
    const column = isAcross ? own : left + 1;
    const header = left < 0 || left >= column ? undefined : readHeader(String(cells[left]));
    const value = cells[column];
    const isAboveGap = !isAcross && row < top && rows.slice(row, top).some((line) => !line?.some(Boolean));
    if (typeof value !== 'string' || isAboveGap) continue;
    const spot = { sheet, row, column };
    if (header && FROM_WORDS.includes(header.role)) add(header, { sheet, row, column: left }, spot, value);
    else if (isAcross && row < top && words[0] && value.trim() === words[0])
      add(
        { ...readHeader('Band'), text: header?.text ?? 'Names' },
        { sheet, row, column: Math.max(left, 0) },
        spot,
        value,
      );
  }
  return fields;
}

const subsetsOf = <T>(items: readonly T[]): (readonly T[])[] =>
  items.reduce<T[][]>((sets, item) => sets.flatMap((set) => [set, [...set, item]]), [[]]);
const MAX_FACTORS = 8;

const productOf = (figures: readonly Figure[]): number =>
  figures.reduce((product, { value }) => product * value, 1);

/**
 * A worksheet takes its power down through losses and shares of time to an average. Where the product of some of them gives
 * the highest average that it prints, those shares are proved to be its duty.
 */
function provedDuty({ figures }: Group, fields: readonly Field[]): NonEmpty<Figure> | undefined {
  const power = fields.find(({ header }) => header.role === 'power' && header.unit?.decibels)?.value;
  const averages = figures.filter(
    ({ series }) => says(wordsIn(series.label), 'average') && says(wordsIn(series.label), 'power'),
  );
  if (typeof power !== 'number' || averages.length === 0) return undefined;
  const lossDb = Math.abs(Number(fields.find(({ header }) => header.role === 'loss')?.value ?? 0));
  const share = Math.max(...averages.map(({ value }) => value)) / (power * fromDb(-lossDb));
  const shares = figures.filter(
    ({ value, form, series }) =>
      form === 'number' && value > 0 && value < 1 && says(wordsIn(series.label), 'duty'),
  );
  return subsetsOf(shares.slice(0, MAX_FACTORS))
    .filter(isNonEmpty)
    .find((set) => set.length > 1 && Math.abs(productOf(set) / share - 1) < 0.01);
}

const hasCoilFields = (fields: readonly Field[]): boolean =>
  fields.some(({ header }) => header.role === 'magneticField') &&
  fields.some(
    ({ header: { role, unit }, value }) =>
      role === 'frequency' &&
      (unlessRefused(() => readBand(value, unit))?.highMhz ?? Infinity) <= FIELDS_UP_TO_MHZ,
  );

export function fieldsOf(group: Group, beside: readonly Figure[], grid: Grid): Field[] {
  const figures = [...beside, ...group.figures, ...group.carried.map(({ figure }) => figure)];
  const all = figures.flatMap((figure) => {
    const role = roleOf(figure);
    return role
      ? {
          ...fieldOf(figure, role, grid),
          isInPassing: figure.isNominal ?? figure.form === 'prose',
          isNamed: figure.series.isNamed,
        }
      : [];
  });
  const sends = all.some(
    ({ header: { role, unit }, isNamed }) =>
      (isPower(role) && isNamed) || (role === 'field' && unit === UNITS.dBuVm),
  );
  const isCoil = !sends && hasCoilFields(all);
  if ((!sends && !isCoil) || group.isTotal) return [];
  // A frequency in a title or a name counts only where no line gives one.
  const hasFrequency = all.some(({ header, isInPassing }) => header.role === 'frequency' && !isInPassing);
  const fields = all.filter(({ header: { role }, isInPassing }) =>
    role === 'frequency' ? !isInPassing || !hasFrequency : role !== 'magneticField' || isCoil,
  );
  const shares = provedDuty(group, fields);
  if (!shares) return [...namesOf(group, grid), ...fields];
  const duty = fieldOf(shares[0], 'duty', grid);
  const text = shares.map(({ series }) => series.label).join(' × ');
  return [
    ...namesOf(group, grid),
    ...fields
      .filter(({ header }) => header.role !== 'duty' && (header.role !== 'power' || header.unit))
      .map((field) =>
        field.header.role === 'loss'
          ? { ...field, header: { ...field.header, by: 'answer' as const } }
          : field,
      ),
    {
      ...duty,
      header: { ...duty.header, text, unit: undefined, by: 'answer' },
      value: productOf(shares),
    },
  ];
}
