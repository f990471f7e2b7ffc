/** Whether the other sheets of a workbook still agree with its Device sheet: its report, and the table that it was copied from. */
import { InputError, isCleared } from '../../engine';
import type { WeighedClearance } from '../../functions/exposure/answer';
import { sumOfRatios } from '../../functions/exposure/tables';
import { listOf, quote } from '../../input/cell';
import { unlessRefused } from '../../input/grid/unanswered';
import type { RadioTable } from '../../input/radio-table';
import { combinationsOf } from '../../input/together';
import type { Conditions } from '../../reading/conditions';
import { type DeviceSheet, isDeviceSheet, sourceOf } from '../../reading/device/blocks';
import {
  type MadeReport,
  madeReport,
  resultsOn,
  typedOverOn,
  whyStopped,
} from '../../reading/device/made-report';
import { SETTINGS } from '../../reading/device/settings';
import { statedOn } from '../../reading/device/stated';
import { ownReport } from '../../reading/own-report';
import { isApproval, type Stated } from '../../reading/particulars';
import { type Area, WHOLE_SHEET } from '../../sheet/address';
import { fillInResults } from '../../sheet/formula/calculator';
import { copyOf, partOf, type Sheet } from '../../sheet/sheet';
import { type Change, differencesBetween } from '../compare/changes';
import { radiosOn } from '../radios';
import { typedPartOf } from '../radios/own-sheets';
import { isSameMark, markOf } from '../report/approval';
import { weighedUnder } from '../report/questions';

/** A report that is chosen stands for its Device sheet. */
export function withTheirDevices(chosen: readonly Sheet[], all: readonly Sheet[]): Sheet[] {
  const names = chosen.map((sheet) => madeReport(sheet)?.device);
  return [
    ...new Set([...chosen, ...all.filter((sheet) => names.includes(sheet.name) && isDeviceSheet(sheet))]),
  ];
}

/** A Device sheet's radios under its own conditions. */
export interface Design {
  readonly radios: RadioTable;
  readonly stated: Stated;
  readonly weighed: readonly WeighedClearance[];
}

export interface ReportState {
  /** A sentence that names the cells, if any were typed over. */
  readonly typedOver?: string;
  /** What was typed could be a change to the design that adds exposure, so no result may be given without it. */
  readonly mayAddExposure: boolean;
  /** It no longer gives the Device sheet's results. */
  readonly isStale: boolean;
  /** It is approved, and the figures are no longer those that it was last updated with. */
  readonly isRevised: boolean;
}

/** Whether the radios and conditions that a report's page shows give no more than the design does. */
function showsNoMore(sheet: Sheet, design: Design): boolean {
  const conditions = ownReport(sheet)?.conditions;
  const shown = conditions && unlessRefused(() => weighedUnder(radiosOn([typedPartOf(sheet)]), conditions));
  const isNoMore = ({ clearance }: WeighedClearance, index: number): boolean => {
    const own = design.weighed[index]?.clearance;
    return (
      own !== undefined &&
      clearance.worst.sum <= own.worst.sum * (1 + 1e-9) &&
      (isCleared(clearance.result) || !isCleared(own.result))
    );
  };
  return shown !== undefined && shown.every(isNoMore);
}

export const isRevisedSince = (mark: number | undefined, { stated, weighed }: Design): boolean =>
  mark !== undefined &&
  (stated.identity ?? []).some((line) => isApproval(line) && line.text !== '') &&
  !isSameMark(markOf(weighed.map(({ clearance }) => clearance)), mark);

/** `freshly` gives the report with its formulas worked out, where its saved results cannot be trusted. */
export function stateOf(
  sheet: Sheet,
  report: MadeReport,
  design: Design,
  freshly = (): Sheet => sheet,
): ReportState {
  const typedOver = typedOverOn(sheet, report);
  const shown = resultsOn(sheet, report);
  const stopped = whyStopped(sheet);
  const differs = ({ result, clearance }: WeighedClearance, index: number): boolean => {
    const { sum, result: verdict } = shown[index] ?? {};
    const own = sumOfRatios(clearance);
    return verdict !== result || (own !== undefined && !(typeof sum === 'number' && isSameMark(sum, own)));
  };
  return {
    typedOver,
    mayAddExposure: typedOver !== undefined && !showsNoMore(freshly(), design),
    isStale:
      stopped !== undefined ||
      (shown.length > 0 && (shown.length !== design.weighed.length || design.weighed.some(differs))),
    isRevised: isRevisedSince(report.mark, design),
  };
}

/** The part of the lab's sheet that was copied, with any rows that have been typed under it since. */
export function copiedPart(sheet: Sheet, area: Area): Sheet {
  let { bottom } = area;
  while (sheet.rows[bottom + 1]?.slice(area.left, area.right + 1).some(Boolean)) bottom++;
  return bottom === WHOLE_SHEET.bottom ? sheet : partOf(sheet, { ...area, bottom });
}

export const A_QUESTION = 'A question';

/** How a lab's table differs from the Device sheet's, which is "before". A question that only the lab's has counts too. */
export function differencesFrom(lab: RadioTable, { radios, stated, weighed }: Design): Change[] {
  const { changes } = differencesBetween({ radios, conditions: stated }, { radios: lab, conditions: stated });
  const theirs =
    changes.length === 0
      ? unlessRefused(() => weighedUnder(lab, { ...stated, together: undefined }))
      : undefined;
  const ours = stated.together ? weighedUnder(radios, { ...stated, together: undefined }) : weighed;
  const worstOf = (one?: WeighedClearance): number => one?.atWorst?.sum ?? one?.clearance.worst.sum ?? 0;
  const asked = theirs?.find((one, index) => worstOf(one) > 1.01 * worstOf(ours[index]))?.questions[0];
  return asked ? [{ what: A_QUESTION, before: null, after: asked.asks }] : changes;
}

/** Whether a lab's table, in place of the design's, could drop a row or lower any row's ratio. */
export function givesLess(lab: RadioTable, { radios, stated }: Design): boolean {
  const conditions = { ...stated, together: undefined };
  const ratiosOf = (table: RadioTable): number[][] =>
    weighedUnder(table, conditions).map(({ clearance }) =>
      clearance.rows.map(({ rating }) => rating?.ratio ?? Infinity),
    );
  const ours = ratiosOf(radios);
  const theirs = unlessRefused(() => ratiosOf(lab)) ?? [];
  return ours.some((ratios, index) =>
    ratios.some((ratio, row) => (theirs[index]?.[row] ?? -1) < ratio * (1 - 1e-9)),
  );
}

function aboutSource(sheets: readonly Sheet[], device: DeviceSheet, design: Design): string[] {
  const link = sourceOf(device.sheet);
  const sheet = sheets.find(({ name }) => name === link?.sheet);
  if (!link || !sheet) return [];
  const lab = unlessRefused(() => radiosOn([copiedPart(sheet, link.area)]));
  const changes = lab && differencesFrom(lab, design).map(({ what }) => what);
  return changes?.length === 0
    ? []
    : [
        `The table on ${quote(sheet.name)} now differs from the Device sheet${changes ? `, in ${listOf(changes, 'and', 5)}` : ''}. Only the Device sheet counts.`,
      ];
}

/** `asked` is the design under the command's flags. */
function aboutReport(
  sheet: Sheet,
  report: MadeReport,
  device: DeviceSheet,
  design: Design,
  asked: Design,
): string[] {
  const freshly = (): Sheet => {
    const sheets = [copyOf(sheet), copyOf(device.sheet)] as const;
    fillInResults({ sheets });
    return sheets[0];
  };
  const { typedOver, mayAddExposure, isStale } = stateOf(sheet, report, design, freshly);
  if (mayAddExposure)
    throw new InputError(
      `${typedOver} That could add exposure. Type it on the Device sheet instead; or, to leave it out, add --sheet "${device.sheet.name}".`,
    );
  return [
    typedOver && `${typedOver} The result is that of the Device sheet.`,
    isStale &&
      !typedOver &&
      `The report on ${quote(sheet.name)} does not show this result, and must be updated. --out writes it again.`,
    isRevisedSince(report.mark, asked) &&
      'The figures have changed since the approved report was last updated. For a new revision, give its number, date and approval.',
  ].filter((warning) => typeof warning === 'string');
}

/** For the command. It refuses a report in which a figure that could add exposure was typed. */
export function workbookWarnings(
  sheets: readonly Sheet[],
  device: DeviceSheet,
  radios: RadioTable,
  given: Partial<Stated>,
): string[] {
  const reports = sheets.flatMap((sheet) => {
    const report = madeReport(sheet);
    return report ? { sheet, report } : [];
  });
  const orphans = reports
    .filter(({ report }) => !sheets.some(({ name }) => name === report.device))
    .map(
      ({ sheet }) =>
        `The report on ${quote(sheet.name)} was made from a Device sheet that is no longer there, and must be updated. --out writes it again.`,
    );
  const own = reports.filter(({ report }) => report.device === device.sheet.name);
  if (own.length === 0 && !sourceOf(device.sheet)) return orphans;
  const designUnder = (flags: Partial<Stated>): Design => {
    const stated = statedOn(device, flags);
    return { radios, stated, weighed: weighedUnder(radios, stated) };
  };
  // Flags may stand in for conditions that cannot be read.
  const design = unlessRefused(() => designUnder({}));
  if (!design) return orphans;
  const asked = (Object.keys(given).length > 0 && unlessRefused(() => designUnder(given))) || design;
  return [
    ...orphans,
    ...own.flatMap(({ sheet, report }) => aboutReport(sheet, report, device, design, asked)),
    ...aboutSource(sheets, device, design),
  ];
}

/** A radio that was added after the combinations were typed is in none of them. */
export function leftAlone(radios: RadioTable, { together }: Conditions): string[] {
  const alone = together && combinationsOf(radios, together).combinations[together.length];
  const names = alone?.members.flatMap(({ bands }) => bands.map(({ name }) => name)) ?? [];
  return names.length > 0
    ? [
        `${SETTINGS.together.label} does not name ${listOf(names)}, so that is taken never to transmit with another radio. If it does, add it there.`,
      ]
    : [];
}
