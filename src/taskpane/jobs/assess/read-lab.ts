/** Reads a table that has no Device sheet yet: a lab's own, or that of an earlier report. */
import { InputError, MOBILE_DISTANCE_CM, RfError } from '../../../engine';
import { showDistance } from '../../../functions/exposure/notes';
import type { PeekedSheet, Spreadsheet } from '../../../hosts/spreadsheet';
import { isError } from '../../../input/cell';
import { earlierOn, USUAL } from '../../../jobs/device/earlier';
import { radiosOn } from '../../../jobs/radios';
import { nearerDistance, needsDistance } from '../../../jobs/radios/distance';
import { starterCells } from '../../../jobs/radios/starter';
import { assessedTable, SUMMARY } from '../../../reading/assessed-table';
import { lastReportIn, ownReport, REPORT_WORDS } from '../../../reading/own-report';
import { cellName } from '../../../sheet/address';
import { forEachCell, type Sheet } from '../../../sheet/sheet';
import type { Listed } from './directory';
import { type Selected, selectedCells } from './selection';
import { type LabSource, mergesUnknown, orRefusal, type ReadOrPeek } from './source';

/** Whether a sheet needs no choosing, from a glimpse of its top. */
export function looksLikeOurs(top: Sheet): boolean {
  let isOurs = false;
  forEachCell(
    top,
    ({ formula = '', value }) => (isOurs ||= SUMMARY.test(formula) || value === REPORT_WORDS.title),
  );
  return isOurs || starterCells(top) !== undefined;
}

/** The usual conditions must not stand in for those of a summary formula that fails, nor may a row be left out of it. */
function requireSoundSummary(sheet: Sheet): void {
  if (ownReport(sheet)) return;
  const { area } = assessedTable(sheet) ?? {};
  if (area && sheet.rows[area.bottom + 1]?.slice(area.left, area.right + 1).some(Boolean))
    throw new InputError(
      `Row ${area.bottom + 2} is just under the table, but the sheet’s summary does not read it. Widen that formula’s range, or move the row.`,
    );
  forEachCell(sheet, ({ formula = '', value }, position) => {
    if (!area && SUMMARY.test(formula) && isError(value))
      throw new InputError(
        `The sheet’s own summary, in ${cellName(position)}, shows an error. Select that cell to see why.`,
      );
  });
}

/** Only our reports' merges say nothing about their radios. */
function partToRead(sheet: PeekedSheet, selected: Selected | undefined): Sheet {
  if (sheet.areMergesUnknown && !ownReport(sheet) && !assessedTable(sheet)) throw mergesUnknown();
  if (selected) return selectedCells(sheet, selected);
  requireSoundSummary(sheet);
  return sheet;
}

export async function readLab(
  host: Spreadsheet,
  how: ReadOrPeek,
  listed: readonly Listed[],
  inView: string,
  selected: Selected | undefined,
): Promise<LabSource> {
  // A report of version 1.1.0 and the table that it follows are read together.
  const follows = listed.find((one) => one.name === inView)?.follows;
  const home = listed.find((one) => one.name === follows)?.name ?? inView;
  const reportName = home === inView ? listed.findLast((one) => one.follows === inView)?.name : inView;
  const sheet = await host[how](home);
  const reports = reportName === undefined || selected ? [] : [await host.peek(reportName)];
  const source = {
    kind: 'lab',
    inView,
    sheet,
    only: selected?.area,
    hasOtherSheets: listed.length > 1 + reports.length,
  } as const;
  const read = orRefusal(() => {
    const sheets = [partToRead(sheet, selected), ...reports];
    return { sheets, radios: radiosOn(sheets) };
  });
  if (read instanceof RfError) return { ...source, radios: read, stated: read };

  const { sheets, radios } = read;
  const earlier = orRefusal(() => earlierOn(sheets, radios));
  if (earlier instanceof RfError) return { ...source, radios, stated: earlier };
  // A nearer distance may stand outside the selection.
  const isAssumed = earlier.stated.distanceCm === undefined && needsDistance(radios);
  const nearer = isAssumed ? nearerDistance(sheet, radios) : undefined;
  return {
    ...source,
    radios,
    stated: { ...USUAL, ...earlier.stated },
    own: earlier.stated,
    details: earlier.details,
    lacksDistance:
      nearer &&
      `The sheet has ${showDistance(nearer.distanceCm)} in ${cellName(nearer.position)}, so the usual ${MOBILE_DISTANCE_CM} cm is not assumed.`,
    isOutOfDate: lastReportIn(sheets)?.report.isStopped || assessedTable(sheet)?.hasUnreadRows,
  };
}
