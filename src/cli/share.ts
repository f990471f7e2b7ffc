import { Command } from 'commander';
import { InputError } from '../engine';
import { plural } from '../input/cell';
import { makeReviewerCopy } from '../jobs/share';
import type { Frozen } from '../jobs/share/usage';
import { checkOutput, readInput, withFile, writeOutput } from './files';
import { jsonOption } from './options';
import { bullets, print, printJson, titled } from './terminal';

const listed = (title: string, places: readonly Frozen[]): string =>
  titled(title, bullets(places.map(({ place, reason }) => `${place}: ${reason}`)));

function run(input: string, output: string, { json }: { json?: boolean }): void {
  checkOutput(output, input);
  if (/\.([ct]sv|txt|docx)$/i.test(input))
    throw new InputError(
      `${input}: it is not an .xlsx workbook, so it has no formulas to make plain. Use update first, or report with --for-reviewer.`,
    );
  const { bytes, converted, frozen, errors } = withFile(input, () => makeReviewerCopy(readInput(input)));
  const verb = writeOutput(output, bytes);
  if (json) return printJson({ converted, frozen, errors });
  print(
    `${verb} ${output}: ${converted > 0 ? `${plural(converted, 'formula')} made plain` : 'no cell called the add-in'}.`,
    listed('Frozen: these show an error once their inputs change', frozen),
    listed('These show an error now', errors),
  );
}

export const shareCommand = (): Command =>
  new Command('share')
    .description('write a copy that recalculates without the add-in')
    .argument('<in.xlsx>', 'a workbook with RF.* formulas')
    .argument('<out.xlsx>', 'the copy to write')
    .addOption(jsonOption())
    .action(run);
