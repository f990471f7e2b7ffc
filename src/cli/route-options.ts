/** The flags of the commands that clear each row by its own route. */
import { type Command, Option } from 'commander';
import { type Allowance, ALLOWANCES, at, METHODS } from '../engine';
import { ALLOWANCE, METHOD, readChoice } from '../input/choices';
import { readTogether, type Together } from '../input/together';
import { LINES } from '../reading/particulars';

const methodOption = (): Option =>
  new Option(
    '--method <name>',
    `${METHODS.join(', ')} (default: auto, which is power density from 20 cm and the exemptions nearer)`,
  ).argParser((text) => at('--method', () => readChoice(text, METHOD)));

function readAllowances(text: string, earlier: readonly Allowance[] = []): Allowance[] {
  if (text.toLowerCase() === 'none') return [];
  const asked = text.split(',').map((name) => at('--allow', () => readChoice(name, ALLOWANCE)));
  return ALLOWANCES.filter((one) => asked.includes(one) || earlier.includes(one));
}

const allowOption = (): Option =>
  new Option(
    '--allow <names>',
    `allowances that we cannot confirm, with commas between: ${ALLOWANCES.join(', ')} (default: none)`,
  ).argParser(readAllowances);

const togetherOption = (): Option =>
  new Option(
    '--together <names>',
    'radios that transmit at once, such as "LTE+Wi-Fi"; give it once for each combination',
  ).argParser((text, earlier: Together = []) =>
    at('--together', () => readTogether([...earlier.map((names) => [names.join('+')]), [text]])),
  );

export const withRouteOptions = (command: Command): Command =>
  command.addOption(methodOption()).addOption(allowOption()).addOption(togetherOption());

export const linesOption = (): Option =>
  new Option('--lines <which>', 'print all rows (default), or only the worst of each band').choices(LINES);
