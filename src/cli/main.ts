/** The rf-exposure command, which `launch.js` starts. */

import { Command, CommanderError } from 'commander';
import { RfError } from '../engine';
import { VERSION } from '../functions/identity';
import { assessCommand } from './assess';
import { auditCommand } from './audit';
import { compareCommand } from './compare';
import { newCommand } from './new';
import { EXIT } from './options';
import { reportCommand } from './report';
import { serveCommand } from './serve';
import { shareCommand } from './share';
import { siteCommand } from './site';
import { warn } from './terminal';
import { updateCommand } from './update';
import { validateCommand } from './validate';

/** Each command, with the examples for its help. */
const COMMANDS: readonly (readonly [() => Command, ...string[]])[] = [
  [newCommand, 'device.xlsx', 'device.xlsx --from lab-sheet.xlsx --distance 20 --standard FCC,ISED'],
  [
    reportCommand,
    'device.xlsx --out report.docx --template lab.docx',
    'earbud.csv --distance "5 mm" --standard FCC,ISED,EU',
    'gateway.xlsx --distance 20 --together "LTE+Wi-Fi+BLE"',
    'radios.csv --distance 20 --out report.xlsx',
  ],
  [assessCommand, 'examples/access-point.csv --distance 25 --max-radios 8'],
  [compareCommand, 'filed-report.xlsx new-report.xlsx', 'old.csv new.csv --distance 20'],
  [auditCommand, 'examples/access-point-as-filed.tsv'],
  [updateCommand, 'lab-sheet.xlsx live.xlsx'],
  [shareCommand, 'live.xlsx for-reviewer.xlsx'],
  [validateCommand, '--out validation.xlsx'],
  [serveCommand, '--port 3000'],
  [siteCommand, '--url https://lab.example/rf/ --out site'],
];

const examples = (lines: readonly string[]): string =>
  `\nFor example:\n${lines.map((line) => `  $ rf-exposure ${line}`).join('\n')}`;

/** Commander reports a missing option before an unknown one, which hides a misspelling. So the missing ones wait. */
function withRequiredCheckedLast(command: Command): Command {
  const required = command.options.filter(({ mandatory }) => mandatory);
  for (const option of required) option.makeOptionMandatory(false);
  return command.hook('preAction', () => {
    const missing = required.find((option) => command.getOptionValue(option.attributeName()) === undefined);
    if (missing) command.error(`error: required option '${missing.flags}' not specified`);
  });
}

function program(): Command {
  const whole = new Command('rf-exposure')
    .description('RF exposure reports, audits and reviewer copies, from a lab’s own files.')
    .version(VERSION)
    .showHelpAfterError('Add --help for the usage.')
    .addHelpText('after', examples(['report radios.csv --distance 20', 'report --help']))
    .exitOverride();

  for (const [make, ...lines] of COMMANDS) {
    const command = withRequiredCheckedLast(make().copyInheritedSettings(whole));
    whole.addCommand(
      command.addHelpText('after', examples(lines.map((line) => `${command.name()} ${line}`))),
    );
  }
  return whole;
}

/** Sets the exit code, and never rejects. */
export async function run(args: readonly string[]): Promise<void> {
  try {
    await program().parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof RfError) warn(`rf-exposure: ${error.message}`);
    else if (!(error instanceof CommanderError))
      warn(`rf-exposure: an unexpected fault: ${error instanceof Error ? error.stack : String(error)}`);
    // Exit code 1 is a verdict, so no failure may use it.
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.ok : EXIT.badInput;
  }
}
