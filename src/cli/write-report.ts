/** --out: the report as a workbook, a reviewer copy or a Word file. */
import type { Command } from 'commander';
import { InputError } from '../engine';
import { checkTemplateSize } from '../formats/docx/template';
import { newWorkbook } from '../formats/xlsx/add-sheet';
import type { RadioTable } from '../input/radio-table';
import { reportDocument, type Template } from '../jobs/report';
import { makeReviewerCopy } from '../jobs/share';
import type { Details, Stated } from '../reading/particulars';
import type { Layout } from '../sheet/layout';
import { checkOutput, readInput, withFile, writeOutput } from './files';
import { restrainHeapToReport } from './heap';
import { withIdentityFlags, withIdentityOptions } from './identity';
import { inStore, type StoreFlags, storeOption } from './store-option';
import { warn } from './terminal';

export interface OutFlags extends StoreFlags, Details {
  readonly out?: string;
  readonly template?: string;
  readonly forReviewer?: boolean;
  readonly json?: boolean;
}

export const withOutOptions = (command: Command): Command =>
  withIdentityOptions(
    command
      .option('--out <file>', 'write the report, as .xlsx or .docx')
      .option('--template <file>', 'write the Word report into the lab’s own .docx or .dotx')
      .option('--for-reviewer', 'write the workbook with plain formulas that need no add-in')
      .addOption(storeOption()),
  );

const isWord = (out: string): boolean => /\.docx$/i.test(out);

export function checkOutFlags(file: string, { out, forReviewer, template }: OutFlags): void {
  if (template !== undefined && !(out && isWord(out)))
    throw new InputError('--template is for a Word report. Add --out with a name that ends in .docx.');
  if (forReviewer && !out) throw new InputError('--for-reviewer needs --out, to name the file to write.');
  if (!out) return;
  if (!/\.(xls|doc)x$/i.test(out)) throw new InputError(`${out}: the name must end in .xlsx or .docx.`);
  if (forReviewer && isWord(out))
    throw new InputError('--for-reviewer is for a workbook. A Word file needs no add-in, so leave it out.');
  checkOutput(out, file, isWord(out) ? '.docx' : '.xlsx');
  if (template !== undefined) checkOutput(out, template, '.docx');
}

const templateAt = (name: string): Template => ({
  name,
  bytes: withFile(name, () => readInput(name, checkTemplateSize)),
});

function reviewerCopyOf(live: Uint8Array): Uint8Array {
  const { bytes, frozen } = makeReviewerCopy(live);
  for (const reason of new Set(frozen.map((one) => one.reason)))
    warn(`Some results in the copy are frozen, and show an error once their inputs change: ${reason}`);
  return bytes;
}

/** Writes the report if --out asks for one, and gives the line that says so. `sheetsFor` makes the sheets of a workbook. */
export async function writeReport(
  file: string,
  { radios, stated }: { readonly radios: RadioTable; readonly stated: Stated },
  flags: OutFlags,
  sheetsFor: (stated: Stated) => Layout[],
): Promise<string> {
  const { out } = flags;
  if (!out) return '';
  restrainHeapToReport();
  const whole = withIdentityFlags(stated, flags);
  const template = flags.template === undefined ? undefined : templateAt(flags.template);
  const bytes = await withFile(file, () => {
    if (isWord(out)) return reportDocument(radios, whole, template);
    const live = newWorkbook(sheetsFor(whole)).pack.bytes();
    return flags.forReviewer ? reviewerCopyOf(live) : inStore(live, flags);
  });
  const verb = writeOutput(out, bytes);
  // The JSON has no room for it.
  if (flags.json && verb === 'Replaced') warn(`Replaced ${out}.`);
  return `${verb} ${out}.`;
}
