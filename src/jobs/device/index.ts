/** The Device sheet: the one home of all that a report says. */
import { isConfirmed, sourcesUsed } from '../../engine';
import type { RadioTable } from '../../input/radio-table';
import { DEVICE_WORDS, type DeviceSheet, deviceSheet } from '../../reading/device/blocks';
import { SETTINGS } from '../../reading/device/settings';
import { particularsOn, statedOn } from '../../reading/device/stated';
import { labelKey, type Stated } from '../../reading/particulars';
import type { Link } from '../../sheet/formula/link';
import type { Layout } from '../../sheet/layout';
import { freeName, type Sheet } from '../../sheet/sheet';
import { radiosOn } from '../radios';
import { followingReport, REPORT_NAME } from '../report';
import { weighedUnder } from '../report/questions';
import { keepsItsRadios, withRadios } from './copy';
import { deviceLayout } from './layout';
import {
  blankDevice,
  type DeviceRows,
  REVISION_HEADER,
  rowsOf,
  rowsOn,
  withBlock,
  withSettings,
  withSource,
  withTexts,
} from './rows';

export interface Making {
  readonly name?: string;
  /** The lab's table, if it is in the same workbook. */
  readonly source?: Link;
  /** It is left blank for the user to give, and `stated` has the usual one. */
  readonly lacksDistance?: boolean;
}

/** Each unconfirmed table that the result rests on gets a line, for whoever checks it. */
function withChecks(device: DeviceRows, radios: RadioTable | undefined, stated: Stated): DeviceRows {
  const used = radios ? weighedUnder(radios, stated).flatMap(({ clearance }) => sourcesUsed(clearance)) : [];
  const open = used.flatMap(({ clause, checked }) => (isConfirmed(checked) ? [] : [[clause, ''] as const]));
  return withTexts(device, 'Checks', new Map([...open, ...Object.entries(stated.confirmed ?? {})]));
}

/** With no radios, their table is left blank. */
export function newDevice(radios: RadioTable | undefined, stated: Stated, making: Making = {}): Layout {
  const { identity, remarks = [], revisions = [], copyNotes } = stated;
  const settings = {
    lines: undefined,
    hasLargestAntennas: undefined,
    method: undefined,
    allowances: undefined,
    ...stated,
  };
  let rows = withSettings(blankDevice(), settings);
  if (radios) rows = withRadios(rows, radios, stated, copyNotes);
  // Last, since a figure in one is a question of its own, and no fault of the copy.
  if (identity) rows = withBlock(rows, 'Identity', rowsOf(identity.map(({ label, text }) => [label, text])));
  rows = withBlock(rows, 'Revisions', rowsOf(revisions.length > 0 ? revisions : [REVISION_HEADER]));
  rows = withBlock(withChecks(rows, radios, stated), 'Remarks', rowsOf(remarks.map((remark) => [remark])));
  if (making.lacksDistance) rows = withTexts(rows, 'Conditions', [[SETTINGS.distanceCm.label, '']]);
  return deviceLayout(withSource(rows, making.source), making.name ?? DEVICE_WORDS.name);
}

/** A Device sheet for another workbook, under these conditions. `radios` are its own, with any answers that were given apart from it. */
export function deviceAgain(device: DeviceSheet, radios: RadioTable, stated: Stated): Layout {
  const before = particularsOn(device).identity ?? [];
  const changed = (stated.identity ?? []).filter(
    ({ label, text }) =>
      !before.some((line) => labelKey(line.label) === labelKey(label) && line.text === text),
  );
  const rows = withTexts(
    withSettings(rowsOn(device), stated),
    'Identity',
    changed.map(({ label, text }) => [label, text]),
  );
  const kept = keepsItsRadios(rows, radios, stated) ?? withRadios(rows, radios, stated, stated.copyNotes);
  return deviceLayout(kept, device.sheet.name);
}

/** A Device sheet with the radios of a lab's table in place of its own. All else stays. */
export function takenAgain(device: DeviceSheet, radios: RadioTable, source: Link): Layout {
  const stated = statedOn(device, { together: undefined, maxRadios: undefined });
  const rows = rowsOn(device);
  const taken = withRadios(
    { ...rows, blocks: new Map([...rows.blocks].filter(([name]) => name === 'Conditions')) },
    radios,
    stated,
  );
  const blocks = new Map([...rows.blocks, ...[...taken.blocks].filter(([name]) => name !== 'Conditions')]);
  return deviceLayout(withSource({ ...rows, blocks }, source), device.sheet.name);
}

/** The report on a Device sheet as it now stands. */
export function reportOn(sheet: Sheet, name?: string): Layout {
  const device = deviceSheet(sheet);
  return followingReport(device, radiosOn([sheet]), statedOn(device), name);
}

export const withItsReport = (device: Layout): Layout[] => [
  device,
  reportOn(device, freeName(REPORT_NAME, [device.name])),
];

/** For a file that is to be filed: the report first, and alone in print. */
export const reportFirst = (device: Layout): Layout[] =>
  withItsReport({ ...device, isUnprinted: true }).reverse();
