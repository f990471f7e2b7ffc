/** The check that stops a report's verdicts once a figure on its pages is no longer the one that was worked out. */
import { literal } from '../../functions/describe';
import type { CellValue } from '../../input/cell';
import { REPORT_WORDS } from '../../reading/own-report';
import type { Block, Formula, Item } from '../../sheet/document/document';
import { inRunsOf } from './arrange';
import type { Stops } from './status';
import type { WorkingCells } from './working-cells';

/** More would make a check too long to read. */
const AT_A_TIME = 4;

/** A figure, or a constant that the results were made for, such as a limit or the population. */
type Checked = Item &
  ({ readonly formula: Formula } | { readonly formula?: undefined; readonly value: CellValue });

function isChecked(item: Item): item is Checked {
  const { formula, value, role, numberFormat } = item;
  const isPlain = role === undefined || role === 'text';
  return formula ? isPlain || numberFormat !== undefined : isPlain && value !== undefined;
}

/** Gives the formula for a cell that is empty while every figure of `blocks` equals its own formula, and otherwise says where to look. */
export function typedOver(blocks: readonly Block[], working: WorkingCells, stops: Stops): Formula {
  const lines = blocks
    .flatMap((block) => (block.kind === 'table' && !block.isRange ? block.rows : []))
    .flatMap((items) => inRunsOf(AT_A_TIME, items.filter(isChecked)));
  const rows = lines.map((figures): Item => ({
    formula: (at) => {
      const tests = figures.map(
        (item) => `${at.cell(item)}=${item.formula ? item.formula(at) : literal(item.value)}`,
      );
      return `IF(AND(${tests.join(',')}),"",ROW(${at.cell(figures[0])}))`;
    },
  }));
  working.addTable({ caption: 'Rows typed over', columns: 1, rows: rows.map((item) => [item]) });
  return (at) => {
    const all = at.block(rows[0]!, rows.length);
    return `IF(COUNT(${all})=0,"","${REPORT_WORDS.notValid}: a cell in row "&MIN(${all})&" ${stops.typedOver}")`;
  };
}
