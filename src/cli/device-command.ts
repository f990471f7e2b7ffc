/** What `report` and `assess` share: their flags, and the reading of the radio table and its conditions. */
import type { Stated } from '../reading/particulars';
import { Command } from 'commander';
import { type Allowance, at, FCC, InputError, type Method, type Rules, show, type Standard } from '../engine';
import type { OpenOptions } from '../formats/open-file';
import { quote } from '../input/cell';
import type { Quantity } from '../input/quantities';
import type { Together } from '../input/together';
import { type GivenAnswer, type LabRadios, radiosOn } from '../jobs/radios';
import { type Populations, rulesOf } from '../reading/conditions';
import { lastReportIn, type OwnReport } from '../reading/own-report';
import { INPUT_KINDS, openInput, withFile } from './files';
import {
  chosenSheets,
  encodingOption,
  jsonOption,
  populationsOption,
  readDistance,
  sheetOption,
  standardsOption,
} from './options';
import { answersOn, readOption } from './questions';
import { describeReadings, describeUnused, titled } from './terminal';
import { checkOutFlags, type OutFlags, withOutOptions } from './write-report';

export interface DeviceFlags extends OpenOptions, OutFlags {
  readonly distance?: number;
  readonly maxRadios?: number;
  readonly standard?: Standard[];
  readonly population?: Populations;
  readonly method?: Method;
  readonly allow?: readonly Allowance[];
  readonly together?: Together;
  readonly sheet?: string;
  readonly read?: readonly GivenAnswer[];
}

function readMaxRadios(text: string): number {
  if (text.toLowerCase() === 'all') return Infinity;
  if (/^0*[1-9]\d*$/.test(text.trim())) return Number(text);
  throw new InputError(
    `--max-radios: ${quote(text)} is not a whole number from 1. For no limit, leave it out or give "all".`,
  );
}

/** `own` adds the command's own flags among the shared ones. */
export const withConditionOptions = (
  command: Command,
  distance: Quantity,
  own = (same: Command): Command => same,
): Command =>
  own(
    command
      .option(
        '--distance <cm>',
        'the separation, such as 20 or "5 mm" (required, unless the file is a report of ours)',
        (text) => at('--distance', () => readDistance(text, distance)),
      )
      .addOption(standardsOption())
      .addOption(populationsOption()),
  )
    .option('--max-radios <n>', 'the most radios that can transmit at once (default: all)', readMaxRadios)
    .addOption(sheetOption());

export const deviceCommand = (
  name: string,
  distance: Quantity,
  own?: (command: Command) => Command,
): Command =>
  withOutOptions(
    withConditionOptions(new Command(name).argument('<file>', INPUT_KINDS), distance, own).addOption(
      readOption(),
    ),
  )
    .addOption(encodingOption())
    .addOption(jsonOption());

export interface Device {
  readonly radios: LabRadios;
  readonly options: Stated;
  readonly rules: readonly Rules[];
}

/** One of our own reports gives its conditions and details, and a flag overrides each. */
function optionsOf(flags: DeviceFlags, report: OwnReport | undefined): Stated {
  const { conditions: stated, particulars } = report ?? {};
  const distanceCm = flags.distance ?? stated?.distanceCm;
  if (distanceCm === undefined)
    throw new InputError(
      '--distance is required. Give the separation from people, such as 20 (cm) or "5 mm".',
    );
  const { maxRadios, together } = (flags.maxRadios ?? flags.together) ? flags : (stated ?? {});
  return {
    distanceCm,
    standards: flags.standard ?? stated?.standards ?? [FCC],
    population: flags.population ?? stated?.population ?? 'general',
    method: flags.method ?? stated?.method,
    allowances: flags.allow ?? stated?.allowances,
    maxRadios,
    together,
    ...particulars,
  };
}

/** Checks the flags first, so that a bad one is known before a large file is read. */
export async function readDevice(file: string, flags: DeviceFlags): Promise<Device> {
  if (flags.together && (flags.maxRadios ?? Infinity) < Infinity)
    throw new InputError('--together already says which radios transmit at once. Leave out --max-radios.');
  checkOutFlags(file, flags);
  const opened = await openInput(file, flags);
  const sheets = withFile(file, () => chosenSheets(opened.sheets, flags.sheet));
  const report = lastReportIn(sheets)?.report;
  const options = optionsOf(flags, report);
  return {
    radios: withFile(file, () => radiosOn(sheets, answersOn(sheets, flags.read))),
    options,
    rules: rulesOf(options),
  };
}

export const describeSources = ({ readings, unused }: LabRadios): string[] => [
  titled('Tables read', describeReadings(readings)),
  describeUnused(unused),
];

/** What arithmetic leaves of a 0. */
const DUST = 1e-9;

/** A figure too small for its decimals shows three digits instead. */
export function fixed(value: number | null | undefined, decimals: number): string {
  if (value === null || value === undefined) return '';
  if (Math.abs(value) <= DUST) return (0).toFixed(decimals);
  return decimals > 0 && Math.abs(value) < 10 ** (1 - decimals) ? show(value, 3) : value.toFixed(decimals);
}

/** A note, with the functions' arguments named as flags. */
export const inFlags = (note: string): string =>
  note
    .replace('give together as', 'add --together')
    .replace(
      /give method as "[\w-]+, ([^"]+)"/,
      (_, names: string) => `add --allow ${names.replaceAll(' ', '')}`,
    )
    .replace('max_radios', '--max-radios')
    .replace('RF.TABLE_READING', '--json')
    .replace('RF.EXPOSURE_SUMMARY', 'rf-exposure report');
