/**
 * Hidden rows and columns, and struck or raised text. Excel's calls that list these cell by cell are flagged as writes,
 * but a range says null where its cells differ, so halving it finds them.
 */
import {
  type Area,
  cornerOf,
  heightOf,
  type Position,
  positionsIn,
  sizeOf,
  widthOf,
} from '../../sheet/address';
import { type Cell, cellAt, setCell, type Sheet } from '../../sheet/sheet';
import { rangeOf } from './batch';

const RANGES_PER_SYNC = 500;
/** Excel does not say which characters are struck or raised, so such a figure cannot be read. */
const FIGURE = /^[\s<>≤≥±+\-−.]*\d/;
/** With no digit in its unit, what is raised may be one of the figure's own: "201 cm" may be 20 with a footnote mark. */
const PLAIN_FIGURE = /^[\s<>≤≥±+\-−.]*\d[\d\s.,±+\-−]*[a-zµμ%]{0,4}\s*$/i;

/** Queues a question about a range, and returns how to get its answer after the sync. */
type Question = (range: Excel.Range) => () => boolean | null;

const isHidden =
  (property: 'rowHidden' | 'columnHidden'): Question =>
  (range) => {
    range.load(property);
    return () => range[property];
  };
const hasFont =
  (property: 'strikethrough' | 'superscript'): Question =>
  ({ format: { font } }) => {
    font.load(property);
    return () => font[property];
  };

function halvesOf(area: Area): Area[] {
  const [row, column] = [area.top + (heightOf(area) >> 1), area.left + (widthOf(area) >> 1)];
  return heightOf(area) > 1
    ? [
        { ...area, bottom: row - 1 },
        { ...area, top: row },
      ]
    : [
        { ...area, right: column - 1 },
        { ...area, left: column },
      ];
}

async function ask(
  context: Excel.RequestContext,
  source: Excel.Worksheet,
  areas: readonly Area[],
  question: Question,
): Promise<{ area: Area; answer: boolean | null }[]> {
  const ranges = areas.map((area) => ({ area, range: rangeOf(source, area) }));
  const asked = ranges.map(({ area, range }) => ({ area, getAnswer: question(range) }));
  await context.sync();
  return asked.map(({ area, getAnswer }) => ({ area, answer: getAnswer() }));
}

export async function withUnseen(
  context: Excel.RequestContext,
  source: Excel.Worksheet,
  sheet: Sheet,
  pieces: readonly Area[],
): Promise<Sheet> {
  /** Among the places that matter, those where the answer is yes, and those where it holds for part of the text. */
  const search = async (
    question: Question,
    within: readonly Area[],
    matters: (position: Position) => boolean = () => true,
  ): Promise<{ wholly: Position[]; partly: Position[] }> => {
    const wholly: Area[] = [];
    const partly: Position[] = [];
    for (const open = [...within]; open.length > 0;) {
      const areas = open.splice(0, RANGES_PER_SYNC).filter((area) => positionsIn(area).some(matters));
      for (const { area, answer } of await ask(context, source, areas, question)) {
        if (answer) wholly.push(area);
        else if (answer === null && sizeOf(area) > 1) open.push(...halvesOf(area));
        else if (answer === null) partly.push(cornerOf(area));
      }
    }
    return { wholly: wholly.flatMap(positionsIn).filter(matters), partly };
  };
  const holds = (pattern: RegExp) => (position: Position) => {
    const value = cellAt(sheet, position)?.value;
    return typeof value === 'string' && pattern.test(value);
  };
  const amend = (position: Position, change: Partial<Cell>): void =>
    setCell(sheet, position, { ...cellAt(sheet, position)!, ...change });

  const rows = await search(
    isHidden('rowHidden'),
    pieces.map((piece) => ({ ...piece, right: piece.left })),
  );
  const columns = await search(
    isHidden('columnHidden'),
    pieces.slice(0, 1).map((piece) => ({ ...piece, bottom: piece.top })),
  );
  const struck = await search(hasFont('strikethrough'), pieces, (at) => cellAt(sheet, at) !== undefined);
  const raised = await search(hasFont('superscript'), pieces, holds(PLAIN_FIGURE));
  for (const position of struck.wholly) amend(position, { struck: true });
  for (const position of [...struck.partly.filter(holds(FIGURE)), ...raised.partly]) {
    const message = 'part of this figure is struck through or raised. Retype it as the number alone.';
    amend(position, { value: { error: '#VALUE!', message }, stored: String(cellAt(sheet, position)?.value) });
  }
  return {
    ...sheet,
    ...(rows.wholly.length > 0 && { hiddenRows: new Set(rows.wholly.map(({ row }) => row)) }),
    ...(columns.wholly.length > 0 && { hiddenColumns: new Set(columns.wholly.map(({ column }) => column)) }),
  };
}
