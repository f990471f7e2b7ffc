/** What `report` and `assess` share: their flags, and the reading of the radio table and its conditions. */
import { Command } from 'commander';
import { type Allowance, at, InputError, type Method, type Rules, show, type Standard } from '../engine';
import type { OpenOptions } from '../formats/open-file';
import { quote } from '../input/cell';
import type { Quantity } from '../input/quantities';
import type { RadioTable } from '../input/radio-table';
import type { Together } from '../input/together';
import { USUAL } from '../jobs/device/earlier';
import { withTheirDevices, workbookWarnings } from '../jobs/device/workbook';
import { type GivenAnswer, type LabRadios, radiosOn } from '../jobs/radios';
import { withAnswers } from '../jobs/radios/grid';
import { type Populations, rulesOf } from '../reading/conditions';
import { deviceAmong, type DeviceSheet } from '../reading/device/blocks';
import { statedOn } from '../reading/device/stated';
import { lastReportIn } from '../reading/own-report';
import type { Lines, Stated } from '../reading/particulars';
import type { Sheet } from '../sheet/sheet';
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
  readonly lines?: Lines;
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
  withoutDistance = '(required, unless the file is a Device sheet or a report of ours)',
): Command =>
  own(
    command
      .option('--distance <cm>', `the separation, such as 20 or "5 mm" ${withoutDistance}`, (text) =>
        at('--distance', () => readDistance(text, distance)),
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

/** The conditions that the flags set, each in place of the file's own. */
export function givenBy(flags: DeviceFlags): Partial<Stated> {
  const { maxRadios, together } = flags;
  if (together && (maxRadios ?? Infinity) < Infinity)
    throw new InputError('--together already says which radios transmit at once. Leave out --max-radios.');
  const given = Object.entries({
    distanceCm: flags.distance,
    standards: flags.standard,
    population: flags.population,
    method: flags.method,
    allowances: flags.allow,
    lines: flags.lines,
  }).filter(([, value]) => value !== undefined);
  return { ...Object.fromEntries(given), ...((maxRadios ?? together) && { maxRadios, together }) };
}

interface Opened {
  /** Those to read, with the answers that --read gives. */
  readonly sheets: readonly Sheet[];
  readonly device?: DeviceSheet;
  /** On the other sheets of a Device sheet's workbook, given the radios that were read. */
  readonly warnings: (radios: RadioTable) => string[];
}

export async function openSheets(file: string, flags: DeviceFlags): Promise<Opened> {
  const { sheets: all } = await openInput(file, flags);
  return withFile(file, () => {
    const chosen = withTheirDevices(chosenSheets(all, flags.sheet), all);
    const answers = answersOn(chosen, flags.read);
    const sheets = chosen.map((sheet) => withAnswers(sheet, answers));
    const device = deviceAmong(sheets);
    return {
      sheets,
      device,
      warnings: (radios) => (device ? workbookWarnings(chosen, device, radios, givenBy(flags)) : []),
    };
  });
}

export interface Device {
  readonly radios: LabRadios;
  readonly stated: Stated;
  readonly rules: readonly Rules[];
  /** Where they were read from one. */
  readonly device?: DeviceSheet;
  /** What must stand beside the result. */
  readonly warnings: readonly string[];
}

/** One of our own reports gives its conditions and its identity. */
function statedWithout(sheets: readonly Sheet[], given: Partial<Stated>): Stated {
  const { conditions, particulars } = lastReportIn(sheets)?.report ?? {};
  if (given.distanceCm === undefined && !conditions)
    throw new InputError(
      '--distance is required. Give the separation from people, such as 20 (cm) or "5 mm".',
    );
  return { ...USUAL, ...conditions, ...particulars, ...given };
}

/** Checks the flags first, so that a bad one is known before a large file is read. */
export async function readDevice(file: string, flags: DeviceFlags): Promise<Device> {
  const given = givenBy(flags);
  checkOutFlags(file, flags);
  const { sheets, device, warnings } = await openSheets(file, flags);
  const stated = device ? withFile(file, () => statedOn(device, given)) : statedWithout(sheets, given);
  const radios = withFile(file, () => radiosOn(sheets));
  return { radios, stated, rules: rulesOf(stated), device, warnings: withFile(file, () => warnings(radios)) };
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
