/** The check that stops a report's verdicts once a figure on its pages is no longer the one that was worked out. */
import { literal } from '../../functions/describe';
import { REPORT_WORDS } from '../../reading/own-report';
import type { Addresses, Block, Item } from '../../sheet/document/document';
import type { SideCells } from './side-cells';
import type { Stops } from './status';

/** More would make a check too long to read. */
const AT_A_TIME = 4;

/** A figure, or a constant that the results were made for, such as a limit or the population. */
const isChecked = ({ formula, value, role, numberFormat }: Item): boolean =>
  formula
    ? role === undefined || role === 'text' || numberFormat !== undefined
    : value !== undefined && (role ?? 'text') === 'text';

/** Gives the formula for a cell that is empty while every figure of `blocks` equals its own formula, and otherwise says where to look. */
export function typedOver(
  blocks: readonly Block[],
  side: SideCells,
  stops: Stops,
): (at: Addresses) => string {
  const lines = blocks
    .flatMap((block) => (block.kind === 'table' && !block.isRange ? block.rows : []))
    .map((items) => items.filter(isChecked))
    .flatMap((figures) =>
      figures.flatMap((_, index) => (index % AT_A_TIME ? [] : [figures.slice(index, index + AT_A_TIME)])),
    );
  const rows = lines.map((figures): Item => ({
    formula: (at) => {
      const tests = figures.map((item) => `${at.cell(item)}=${item.formula?.(at) ?? literal(item.value!)}`);
      return `IF(AND(${tests.join(',')}),"",ROW(${at.cell(figures[0]!)}))`;
    },
  }));
  side.addTable({ caption: 'Rows typed over', columns: 1, rows: rows.map((item) => [item]) });
  return (at) => {
    const all = at.between(rows[0]!, rows.at(-1)!);
    return `IF(COUNT(${all})=0,"","${REPORT_WORDS.notValid}: a cell in row "&MIN(${all})&" ${stops.typedOver}")`;
  };
}
