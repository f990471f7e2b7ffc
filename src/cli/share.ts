import { Command } from 'commander';
import { groupBy, InputError } from '../engine';
import { listOf, plural } from '../input/cell';
import { makeReviewerCopy } from '../jobs/share';
import type { Frozen } from '../jobs/share/usage';
import { checkOutput, readInput, withFile, writeOutput } from './files';
import { jsonOption } from './options';
import { bullets, print, printJson, titled } from './terminal';

/** Places with one reason are listed together. */
function listed(title: string, places: readonly Frozen[]): string {
  const lines = groupBy(places, ({ reason }) => reason).map(
    (alike) => `${listOf(alike.map(({ place }) => place))}: ${alike[0].reason}`,
  );
  return titled(title, bullets(lines));
}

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
