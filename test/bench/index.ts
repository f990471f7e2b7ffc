/**
 * `npm run bench`: measures each speed target side by side in one run, and prints the table in docs/speed.md.
 * `npm run bench -- files sandbox` measures only those parts.
 */
import { cpus } from 'node:os';
import { fileRows, wordRows } from './files';
import { functionRows } from './functions';
import { paneRows } from './pane';
import { sandboxRows } from './sandbox';
import { unlabelledRows } from './unlabelled';

const PARTS = {
  functions: functionRows,
  files: fileRows,
  word: wordRows,
  unlabelled: unlabelledRows,
  sandbox: sandboxRows,
  pane: paneRows,
};

async function main(names) {
  const unknown = names.find((name) => !(name in PARTS));
  if (unknown) throw new Error(`There is no part "${unknown}", only ${Object.keys(PARTS).join(', ')}.`);
  console.log(`Node.js ${process.version}, ${cpus().length} cores, ${cpus()[0].model}\n`);
  console.log('| Work | Measured | Result | Target | Met |\n| --- | --- | --- | --- | --- |');
  for (const name of names) {
    for (const { work, measured, result, most, unit } of await PARTS[name]()) {
      const isMet = result <= most;
      console.log(
        `| ${work} | ${measured} | ${Number(result.toPrecision(3))}${unit} | at most ${most}${unit} | ${isMet ? 'yes' : 'NO'} |`,
      );
      if (!isMet) process.exitCode = 1;
    }
  }
}

void main(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS));
