/** The checks that stop a report's verdict once the page no longer shows all that the table holds. */
import { mapNonEmpty, type NonEmpty } from '../../engine';
import { OUT_OF_DATE } from '../../reading/own-working';
import { REPORT_WORDS } from '../../reading/own-report';
import type { Formula, Item } from '../../sheet/document/document';
import type { Calls } from './calls';
import { firstFilled } from './wording';
import type { WorkingCells } from './working-cells';

/** Each is empty while the report holds, and otherwise says what to do. */
export interface Status {
  /** Stops the figures. */
  readonly ofInputs: Item;
  /** Stops the verdicts: for the same reasons, or because a figure has been typed over. */
  readonly ofResults: Item;
}

/** What a report says when it stops, each after NOT VALID. */
export interface Stops {
  readonly reshaped: string;
  /** Given the cell of a call that has the message. */
  readonly unreadable: (cell: string) => string;
  /** What to do about a cell that is typed over. */
  readonly typedOver: string;
}

export const TYPED_STOPS: Stops = {
  reshaped:
    'the rows or columns of the radio table, or who transmits together, have changed. Undo that, or make the report again: run "rf-exposure assess" on this file.',
  unreadable: (cell) =>
    `the radio table or a condition cannot be read. Select cell ${cell}, under the page and to its right, to see why.`,
  typedOver: 'that is no input has been typed over. Undo that, or make the report again.',
};

export const FOLLOWING_STOPS: Stops = {
  reshaped:
    'this report must be updated, since the Device sheet has changed in a way that it cannot follow. Choose Update report in the add-in, or run "rf-exposure report" on this file.',
  unreadable: () =>
    'a radio or a condition on the Device sheet cannot be read. Assess in the add-in, or rf-exposure report, names the cell.',
  typedOver:
    'has been typed over. Undo that, and type on the Device sheet. Or choose Update report, which drops it.',
};

/**
 * Returns a cell that is empty while the report holds, and otherwise says what to do. `keepsItsRows` is true while the
 * table has the rows that it was laid out with. Each check has a cell of its own, since one may be an error.
 */
export function statusOf(
  all: NonEmpty<Calls>,
  keepsItsRows: Formula,
  working: WorkingCells,
  stops: Stops,
): Formula {
  const reshaped = working.add('If the rows have changed', `${REPORT_WORDS.notValid}: ${stops.reshaped}`);
  const hasRows = working.add('The table keeps its rows', keepsItsRows);
  const ownChecks = mapNonEmpty(all, (calls) => {
    const anchors = [calls.summary, calls.table, calls.sums];
    const unreadable = working.add(
      `${calls.name}: an input cannot be read`,
      (at) => `OR(${anchors.map((item) => `ISERROR(${at.cell(item)})`).join(',')})`,
    );
    return { calls, unreadable };
  });
  const whereToLook = (calls: Calls): Item =>
    working.add(
      `${calls.name}: where to look`,
      (at) => `"${REPORT_WORDS.notValid}: ${stops.unreadable(at.cell(calls.summary))}"`,
    );
  const messages = mapNonEmpty(ownChecks, ({ calls, unreadable }) => {
    const look = whereToLook(calls);
    const hasLines = working.add(`${calls.name}: the results keep their lines`, (at) =>
      calls.keepsItsLines(at),
    );
    return working.add(`${calls.name}: what stops it`, (at) => {
      const notes = calls.says(at, 'Notes');
      const isStopped = `LEFT(${notes},${OUT_OF_DATE.length})="${OUT_OF_DATE}"`;
      return `IF(${isStopped},${notes},IF(${at.cell(unreadable)},${at.cell(look)},IF(${at.cell(hasLines)},"",${at.cell(reshaped)})))`;
    });
  });
  return (at) => {
    const first = firstFilled(mapNonEmpty(messages, (item) => at.cell(item)));
    return `IF(IFERROR(${at.cell(hasRows)},FALSE),${first},${at.cell(reshaped)})`;
  };
}
