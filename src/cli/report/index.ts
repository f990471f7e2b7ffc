import type { Command } from 'commander';
import { RfError } from '../../engine';
import { exposureOf, RESULT_ORDER } from '../../functions/exposure/answer';
import { antennaLines } from '../../functions/exposure/antennas';
import { showDistance } from '../../functions/exposure/notes';
import { questionsOf } from '../../functions/exposure/reading';
import { SEPARATION } from '../../input/quantities';
import { deviceAgain, newDevice, reportFirst } from '../../jobs/device';
import { leftAlone } from '../../jobs/device/workbook';
import { inSettings } from '../../reading/device/settings';
import { deviceCommand, type DeviceFlags, inFlags, readDevice } from '../device-command';
import { withFile } from '../files';
import { EXIT } from '../options';
import { askingInJson, questionsJson } from '../questions';
import { linesOption, withRouteOptions } from '../route-options';
import { bullets, print, printJson, titled } from '../terminal';
import { writeReport } from '../write-report';
import type { Answer, Reword } from './answer';
import { asJson, givenJson } from './json';
import { describe, resultsTable } from './text';

function reworded<T>(reword: Reword, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof RfError) error.message = reword(error.message);
    throw error;
  }
}

async function run(file: string, flags: DeviceFlags): Promise<void> {
  const { radios, stated, rules: all, device, warnings: onOthers } = await readDevice(file, flags);
  const { distanceCm, method, maxRadios, together } = stated;
  const reword = device ? inSettings : inFlags;
  const exposures = withFile(file, () =>
    reworded(reword, () =>
      all.map((rules) => exposureOf(radios, { rules, distanceCm, method, maxRadios, together })),
    ),
  );
  const warnings = [...onOthers, ...(device ? leftAlone(radios, stated) : [])];
  const answers = withFile(file, () =>
    exposures.map((exposure): Answer => {
      const { rules } = exposure.clearance.conditions;
      return { ...exposure, antennas: antennaLines(radios, { rules, method, maxRadios, together }) };
    }),
  );
  const written = await writeReport(file, { radios, stated }, flags, (whole) =>
    reportFirst(device ? deviceAgain(device, radios, whole) : newDevice(radios, whole)),
  );
  const deciding = answers.filter(({ clearance }) => !clearance.conditions.rules.isBesideGeneral);
  const result = RESULT_ORDER.find((worst) => deciding.some((answer) => answer.result === worst))!;
  const hasOwn = radios.entries.some((entry) => (entry.distanceCm ?? distanceCm) !== distanceCm);
  if (flags.json)
    printJson({
      result,
      warnings,
      ...questionsJson(radios, questionsOf(answers)),
      standards: answers.map((answer) => asJson(answer, reword)),
      given: givenJson(radios),
      tables: radios.readings,
      unused: radios.unused,
    });
  else
    print(
      `${result} at ${hasOwn ? 'each row’s own Distance, or else ' : ''}${showDistance(distanceCm)}`,
      resultsTable(answers),
      written,
      titled('Warnings', bullets(warnings)),
      ...describe(answers, radios, reword),
    );
  process.exitCode = result === 'PASS' || result === 'EXEMPT' ? EXIT.ok : EXIT.found;
}

export const reportCommand = (): Command =>
  deviceCommand('report', SEPARATION, (command) => withRouteOptions(command).addOption(linesOption()))
    .description('clear a device by exemption or by power density, and write its report')
    .action(askingInJson(run));
