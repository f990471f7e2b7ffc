import { Command } from 'commander';
import { SEPARATION } from '../input/quantities';
import { compareDesigns, type NamedDesign } from '../jobs/compare';
import { changeRows, NO_CHANGES, sumRows } from '../jobs/compare/tables';
import { type DeviceFlags, readDevice, withConditionOptions } from './device-command';
import { INPUT_KINDS } from './files';
import { encodingOption, EXIT, jsonOption } from './options';
import { withRouteOptions } from './route-options';
import { bullets, print, printJson, table, warn } from './terminal';

async function designIn(name: string, flags: DeviceFlags): Promise<NamedDesign> {
  const { radios, stated, warnings } = await readDevice(name, flags);
  for (const warning of warnings) warn(`${name}: ${warning}`);
  return { name, radios, conditions: stated };
}

async function run(oldFile: string, newFile: string, flags: DeviceFlags): Promise<void> {
  const comparison = compareDesigns(await designIn(oldFile, flags), await designIn(newFile, flags));
  const { changes, standards, rose, conclusion, reasons } = comparison;
  if (flags.json)
    printJson({
      ...comparison,
      standards: standards.map((sums) => ({ ...sums, standard: sums.standard.id })),
    });
  else
    print(
      conclusion,
      bullets(reasons),
      table(sumRows(standards)),
      changes.length > 0 ? table(changeRows(changes)) : NO_CHANGES,
    );
  process.exitCode = rose ? EXIT.found : EXIT.ok;
}

export const compareCommand = (): Command =>
  withConditionOptions(
    new Command('compare')
      .argument('<old>', `the earlier design: ${INPUT_KINDS}`)
      .argument('<new>', 'the changed design. A flag sets a condition for both'),
    SEPARATION,
    withRouteOptions,
  )
    .addOption(encodingOption())
    .addOption(jsonOption())
    .description('say what differs between two designs, and whether exposure rose')
    .action(run);
