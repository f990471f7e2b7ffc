import { Command } from 'commander';
import { InputError } from '../engine';
import { newWorkbook } from '../formats/xlsx/add-sheet';
import { showDistance } from '../functions/exposure/notes';
import { questionsOf } from '../functions/exposure/reading';
import { SEPARATION } from '../input/quantities';
import { deviceAgain, newDevice } from '../jobs/device';
import { type Earlier, earlierOn, USUAL } from '../jobs/device/earlier';
import { radiosOn } from '../jobs/radios';
import { weighedUnder } from '../jobs/report/questions';
import { statedOn } from '../reading/device/stated';
import { inSettings, SETTINGS } from '../reading/device/settings';
import { withDetails } from '../reading/particulars';
import { cellName } from '../sheet/address';
import type { Layout } from '../sheet/layout';
import { type DeviceFlags, givenBy, openSheets, withConditionOptions } from './device-command';
import { checkOutput, INPUT_KINDS, withFile, writeOutput } from './files';
import { withIdentityFlags, withIdentityOptions } from './identity';
import { encodingOption, jsonOption } from './options';
import { readOption } from './questions';
import { linesOption, withRouteOptions } from './route-options';
import { bullets, print, printJson } from './terminal';

interface NewFlags extends DeviceFlags {
  readonly from?: string;
}

interface Made {
  readonly layout: Layout;
  readonly radios: number;
  readonly notes: readonly string[];
}

const USUAL_DISTANCE = `${SETTINGS.distanceCm.label} is the usual ${USUAL.distanceCm}. Change it if people come nearer.`;

function blank(flags: NewFlags): Made {
  const given = givenBy(flags);
  if (flags.read ?? flags.sheet)
    throw new InputError('--read and --sheet are about the file that --from names. Add --from.');
  return {
    layout: newDevice(undefined, withIdentityFlags({ ...USUAL, ...given }, flags)),
    radios: 0,
    notes: ['Type a row for each band under Radios.', ...('distanceCm' in given ? [] : [USUAL_DISTANCE])],
  };
}

async function filled(file: string, flags: NewFlags): Promise<Made> {
  const given = givenBy(flags);
  const { sheets, device, warnings } = await openSheets(file, flags);
  return withFile(file, () => {
    const radios = radiosOn(sheets);
    const {
      stated: own,
      nearer,
      details = {},
    }: Earlier = device ? { stated: statedOn(device, given) } : earlierOn(sheets, radios);
    const stated = withIdentityFlags({ ...USUAL, identity: withDetails(details), ...own, ...given }, flags);
    const isAssumed = (given.distanceCm ?? own.distanceCm) === undefined;
    const asked = questionsOf(weighedUnder(radios, stated)).map(({ asks }) => `A question is open: ${asks}`);
    const onDistance = nearer
      ? `Give the ${SETTINGS.distanceCm.label}. The sheet has ${showDistance(nearer.distanceCm)} in ${cellName(nearer.position)}, so the usual one is not assumed.`
      : USUAL_DISTANCE;
    return {
      layout: device
        ? deviceAgain(device, radios, stated)
        : newDevice(radios, stated, { lacksDistance: isAssumed && nearer !== undefined }),
      radios: radios.entries.length,
      notes: [...warnings(radios), ...(isAssumed ? [onDistance] : []), ...asked, ...radios.routeNotes].map(
        inSettings,
      ),
    };
  });
}

async function run(output: string, flags: NewFlags): Promise<void> {
  checkOutput(output, flags.from, '.xlsx');
  const { layout, radios, notes } = flags.from === undefined ? blank(flags) : await filled(flags.from, flags);
  const verb = writeOutput(output, newWorkbook([layout]).pack.bytes());
  if (flags.json) return printJson({ file: output, replaced: verb === 'Replaced', radios, notes });
  print(
    `${verb} ${output}. From now on, type only on its Device sheet.`,
    bullets(notes),
    `For its report: rf-exposure report ${output} --out report.docx`,
  );
}

export const newCommand = (): Command =>
  withIdentityOptions(
    withConditionOptions(
      new Command('new')
        .argument('<out.xlsx>', 'the workbook to write')
        .option('--from <file>', `fill it from a lab’s sheet or an earlier report: ${INPUT_KINDS}`),
      SEPARATION,
      withRouteOptions,
      '(default: as the file states, or else 20)',
    )
      .addOption(linesOption())
      .addOption(readOption()),
  )
    .addOption(encodingOption())
    .addOption(jsonOption())
    .description('start a Device sheet, which holds all that a report says')
    .action(run);
