import { Command } from 'commander';
import { newWorkbook } from '../formats/xlsx/add-sheet';
import { PRODUCT_NAME, VERSION } from '../functions/identity';
import { showValue } from '../jobs/audit/describe';
import { CASE_COUNT, failuresOn, validationRecord } from '../jobs/validate';
import { checkOutput, writeOutput } from './files';
import { EXIT, jsonOption } from './options';
import { inStore, type StoreFlags, storeOption } from './store-option';
import { bullets, print, printJson, titled, warn } from './terminal';

interface ValidateFlags extends StoreFlags {
  readonly out?: string;
  readonly json?: boolean;
}

function run(flags: ValidateFlags): void {
  const { out, json } = flags;
  if (out !== undefined) checkOutput(out, undefined, '.xlsx');
  const host = `The rf-exposure command, on Node.js ${process.versions.node} (${process.platform}, ${process.arch})`;
  const record = validationRecord({ host, date: new Date() });
  const failures = failuresOn(record);
  const verb = out && writeOutput(out, inStore(newWorkbook([record]).pack.bytes(), flags));
  process.exitCode = failures.length > 0 ? EXIT.found : EXIT.ok;
  if (json) {
    if (verb === 'Replaced') warn(`Replaced ${out}.`);
    return printJson({ cases: CASE_COUNT, failed: failures.length, version: VERSION, host, failures });
  }
  print(
    failures.length > 0
      ? `FAIL: ${failures.length} of ${CASE_COUNT} cases disagree with their expected values.`
      : `PASS: all ${CASE_COUNT} cases agree with their expected values.`,
    `${PRODUCT_NAME} ${VERSION}. ${host}.`,
    titled(
      'Failed',
      bullets(
        failures.map(
          ({ call, expected, calculated }) =>
            `${call} gives ${showValue(calculated)}, not ${showValue(expected)}.`,
        ),
      ),
    ),
    verb
      ? `${verb} ${out}. It validates this command: for Excel, choose Validate in the pane.`
      : 'Add --out with a name that ends in .xlsx, for a record to print and sign.',
  );
}

export const validateCommand = (): Command =>
  new Command('validate')
    .description('check every function and limit table against the rules and public filings')
    .option('--out <file.xlsx>', 'write the record')
    .addOption(storeOption())
    .addOption(jsonOption())
    .action(run);
