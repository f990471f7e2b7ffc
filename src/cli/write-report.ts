/** --out: the report as a workbook, a reviewer copy or a Word file, and the flags that fill in its identity. */
import type { Stated } from '../reading/particulars';
import { type Command, Option } from 'commander';
import { InputError } from '../engine';
import { checkTemplateSize } from '../formats/docx/template';
import { newWorkbook } from '../formats/xlsx/add-sheet';
import type { RadioTable } from '../input/radio-table';
import { reportDocument, typedReport, type Template } from '../jobs/report';
import { makeReviewerCopy } from '../jobs/share';
import {
  BLANK_IDENTITY,
  DETAILS,
  type Details,
  type IdentityLine,
  lineNamed,
  withDetails,
} from '../reading/particulars';
import { checkOutput, readInput, withFile, writeOutput } from './files';
import { inStore, type StoreFlags, storeOption } from './store-option';
import { warn } from './terminal';

export interface OutFlags extends StoreFlags, Details {
  readonly out?: string;
  readonly template?: string;
  readonly forReviewer?: boolean;
  readonly json?: boolean;
}

const KEYS = Object.keys(DETAILS) as (keyof Details)[];
/** The same for every report of a lab, so they can be set once. */
const VARIABLES: Details = { lab: 'RF_EXPOSURE_LAB', address: 'RF_EXPOSURE_ADDRESS' };
const MAX_DETAIL_LENGTH = 500;

function detailOption(key: keyof Details): Option {
  const flag = `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  const variable = VARIABLES[key] ? ` (default: ${VARIABLES[key]})` : '';
  return new Option(`${flag} <text>`, `"${DETAILS[key]}" on the report${variable}`)
    .helpGroup('The report’s identity:')
    .argParser((text) => {
      if (text.length > MAX_DETAIL_LENGTH)
        throw new InputError(`${flag}: it is longer than ${MAX_DETAIL_LENGTH} characters.`);
      return text.trim();
    });
}

export const withOutOptions = (command: Command): Command =>
  KEYS.reduce(
    (own, key) => own.addOption(detailOption(key)),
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

/** A flag wins over the file's own line. The environment fills a line that is blank. */
function identityFrom(flags: Details, { identity = BLANK_IDENTITY }: Stated): IdentityLine[] {
  const usual = (key: keyof Details): string | undefined =>
    lineNamed(identity, DETAILS[key])?.text === '' ? process.env[VARIABLES[key] ?? ''] : undefined;
  return withDetails(Object.fromEntries(KEYS.map((key) => [key, flags[key] ?? usual(key)])), identity);
}

/** Writes the report if --out asks for one, and gives the line that says so. */
export async function writeReport(
  file: string,
  radios: RadioTable,
  options: Stated,
  flags: OutFlags,
): Promise<string> {
  const { out } = flags;
  if (!out) return '';
  const identity = identityFrom(flags, options);
  const template = flags.template === undefined ? undefined : templateAt(flags.template);
  const bytes = await withFile(file, () => {
    if (isWord(out)) return reportDocument(radios, { ...options, identity }, template);
    const live = newWorkbook([typedReport(radios, { ...options, identity })]).pack.bytes();
    return flags.forReviewer ? makeReviewerCopy(live).bytes : inStore(live, flags);
  });
  const verb = writeOutput(out, bytes);
  // The JSON has no room for it.
  if (flags.json && verb === 'Replaced') warn(`Replaced ${out}.`);
  return `${verb} ${out}.`;
}
