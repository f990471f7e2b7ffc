/** What stands above the verdicts: which sheet they are of, and which other sheets no longer agree with it. */
import { RfError } from '../../../engine';
import { showDistance } from '../../../functions/exposure/notes';
import { listOf } from '../../../input/cell';
import type { Change } from '../../../jobs/compare/changes';
import { changeRows } from '../../../jobs/compare/tables';
import {
  A_QUESTION,
  type Design,
  differencesFrom,
  givesLess,
  type ReportState,
} from '../../../jobs/device/workbook';
import { shortName } from '../../../reading/conditions';
import { DEVICE_WORDS } from '../../../reading/device/blocks';
import { POPULATION_WORDS } from '../../../reading/own-report';
import { areaName } from '../../../sheet/address';
import { button, buttons, type Child, el, focusOn, hint, message } from '../../dom';
import { joinSentences } from '../../sentences';
import type { DeviceSource, LabSource, Source } from './source';

const MAX_DIFFERENCES = 4;

function aboutLabSheet({ sheet, only, hasOtherSheets, radios }: LabSource): string {
  const list = !(radios instanceof RfError) && radios.antennas.length > 0 ? ' and the list of antennas' : '';
  return joinSentences(
    `Reading ${only ? areaName(only) : 'every radio table'}${list} on "${sheet.name}".`,
    only && 'Cells outside it were not read.',
    hasOtherSheets && 'Other sheets were not read.',
  );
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
    ? `${typedOver}${mayAddExposure ? ' It may be a change that adds exposure, so there is no verdict.' : ''} Type it on the Device sheet instead. Update report drops it.`
    : isStale
      ? 'The report must be updated: it no longer shows all that the Device sheet holds.'
      : isRevised && 'The figures have changed since the approved report was last updated.';
  return words && message('warning', words, buttons(button('Update report', update)));
}

function describeDifference(change: Change): string {
  const [, [what = '', own, theirs] = []] = changeRows([change]);
  if (what.endsWith(': removed')) return `${what.replace(/: removed$/, '')}: only on the Device sheet`;
  if (what.endsWith(': added')) return `${what.replace(/: added$/, '')}: only there`;
  return what === A_QUESTION
    ? `It raises a question. ${theirs}`
    : `${what}: ${theirs} there, ${own} on the Device sheet`;
}

/** What was typed only on the Device sheet may be lost, so a copy that lowers exposure or drops a row takes a second click. */
function takeAgainButton(mayLose: boolean, takeAgain: Remedies['takeAgain']): HTMLElement {
  if (!mayLose) return button('Take it again', takeAgain);
  const first = button('Take it again', () => {
    const second = el(
      'div',
      {},
      el(
        'p',
        {},
        'That drops a radio or lowers the exposure: what was typed only under Radios or Antennas on the Device sheet is lost.',
      ),
      button('Replace them all the same', takeAgain),
    );
    first.replaceWith(second);
    focusOn(second);
  });
  return first;
}

export function sourceNotice(
  { copied }: DeviceSource,
  design: Design,
  { takeAgain, forgetSource }: Remedies,
): Child {
  if (!copied) return undefined;
  const { link, radios } = copied;
  const stop = button('Stop comparing', forgetSource, 'link');
  if (radios instanceof RfError)
    return message(
      'warning',
      `The table on "${link.sheet}" can no longer be read, so it may differ from the Device sheet. Only the Device sheet counts.`,
      buttons(stop),
    );
  const changes = differencesFrom(radios, design);
  if (changes.length === 0) return undefined;
  return message(
    'warning',
    `The table on "${link.sheet}" now differs from the Device sheet. Only the Device sheet counts.`,
    ...changes.slice(0, MAX_DIFFERENCES).map((change) => el('p', {}, describeDifference(change))),
    changes.length > MAX_DIFFERENCES && el('p', {}, `And ${changes.length - MAX_DIFFERENCES} more.`),
    buttons(takeAgainButton(givesLess(radios, design), takeAgain), stop),
  );
}
