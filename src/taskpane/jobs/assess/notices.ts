/** What stands above the verdicts: which sheet they are of, and which other sheets no longer agree with it. */
import { RfError } from '../../../engine';
import { showDistance } from '../../../functions/exposure/notes';
import { listOf } from '../../../input/cell';
import { changeRows } from '../../../jobs/compare/tables';
import { type Design, differencesFrom, type ReportState } from '../../../jobs/device/workbook';
import { shortName } from '../../../reading/conditions';
import { DEVICE_WORDS } from '../../../reading/device/blocks';
import { POPULATION_WORDS } from '../../../reading/own-report';
import { areaName } from '../../../sheet/address';
import { button, buttons, type Child, el, hint, message } from '../../dom';
import type { DeviceSource, LabSource, Source } from './source';

const MOST_DIFFERENCES = 4;

function aboutLabSheet({ sheet, only, hasOtherSheets, radios }: LabSource): string {
  const list = !(radios instanceof RfError) && radios.antennas.length > 0 ? ' and the list of antennas' : '';
  const sentences = [
    `Reading ${only ? areaName(only) : 'every radio table'}${list} on "${sheet.name}".`,
    only && 'Cells outside it were not read.',
    hasOtherSheets && 'Other sheets were not read.',
  ];
  return sentences.filter(Boolean).join(' ');
}

export const describeSource = (source: Source): string =>
  source.kind === 'lab'
    ? aboutLabSheet(source)
    : `Following the Device sheet${source.sheet.name === DEVICE_WORDS.name ? '' : ` "${source.sheet.name}"`}. No other sheet counts.`;

export function labNotices({ stated, own = {}, lacksDistance, isOutOfDate }: LabSource): Child[] {
  if (stated instanceof RfError) return [];
  if (lacksDistance)
    return [
      message('warning', `${lacksDistance} Copy the table to a Device sheet, and give the distance there.`),
    ];
  const { distanceCm, standards, population } = stated;
  const distance = `${showDistance(distanceCm)}${own.distanceCm === undefined ? ', the usual distance' : ', as the sheet states'}`;
  return [
    isOutOfDate && message('warning', 'The report on this sheet no longer shows the whole table.'),
    hint(
      `At ${distance}; under ${listOf(standards.map(shortName))}; ${POPULATION_WORDS[population].toLowerCase()}. To change these, or to make a report, copy it to a Device sheet.`,
    ),
  ];
}

export interface Remedies {
  readonly update: () => unknown;
  readonly takeAgain: () => unknown;
  readonly forgetSource: () => unknown;
}

export function reportNotice(
  { typedOver, mayAddExposure, isStale, isRevised }: ReportState,
  { update }: Remedies,
): Child {
  const words = typedOver
    ? `${typedOver}${mayAddExposure ? ' That could add exposure, so there is no verdict.' : ''} Type it on the Device sheet instead. Update report drops it.`
    : isStale
      ? 'The report must be updated: it no longer shows all that the Device sheet holds.'
      : isRevised && 'The figures have changed since the approved report was last updated.';
  return words && message('warning', words, buttons(button('Update report', update)));
}

export function sourceNotice(
  { copied }: DeviceSource,
  design: Design,
  { takeAgain, forgetSource }: Remedies,
): Child {
  if (!copied) return undefined;
  const { link, radios } = copied;
  const [, ...rows] = radios instanceof RfError ? [] : changeRows(differencesFrom(radios, design));
  if (rows.length === 0 && !(radios instanceof RfError)) return undefined;
  return message(
    'warning',
    radios instanceof RfError
      ? `The table on "${link.sheet}" can no longer be read, so it may differ from the Device sheet.`
      : `The table on "${link.sheet}" now differs from the Device sheet.`,
    ' Only the Device sheet counts.',
    ...rows
      .slice(0, MOST_DIFFERENCES)
      .map(([what, own, theirs]) => el('p', {}, `${what}: ${theirs} there, ${own} on the Device sheet`)),
    rows.length > MOST_DIFFERENCES && el('p', {}, `And ${rows.length - MOST_DIFFERENCES} more.`),
    buttons(
      !(radios instanceof RfError) && button('Take it again', takeAgain),
      button('Stop comparing', forgetSource, 'link'),
    ),
  );
}
