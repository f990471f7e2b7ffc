/** The sheet that keeps what each corrected cell held. */
import { isError } from '../../../input/cell';
import { WORKING_TITLES } from '../../../reading/own-working';
import { cellName } from '../../../sheet/address';
import { bold, type Layout, simpleLayout } from '../../../sheet/layout';
import { freeName } from '../../../sheet/sheet';
import type { LiveEdit } from './make-live';

const HEADERS = ['Sheet', 'Cell', 'Header', 'Old value', 'Old formula', 'New value', 'Likely cause'];
const COLUMN_WIDTHS = [16, 8, 32, 14, 32, 14, 48];

/** Undefined if nothing was corrected. An old formula is kept as text. */
export function changesSheet(edits: readonly LiveEdit[], sheetNames: readonly string[]): Layout | undefined {
  const rows = edits
    .filter(({ corrects }) => corrects)
    .map(({ sheet, position, header, before, formulaBefore, after, cause }) =>
      [sheet, cellName(position), header, before, formulaBefore && `=${formulaBefore}`, after, cause].map(
        (value) =>
          value === undefined
            ? undefined
            : { value: isError(value) ? value.error : value, style: { align: 'left' as const } },
      ),
    );
  return rows.length > 0
    ? simpleLayout(freeName('RF changes', sheetNames), COLUMN_WIDTHS, [
        [bold(WORKING_TITLES.changes)],
        [],
        HEADERS.map(bold),
        ...rows,
      ])
    : undefined;
}
