import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const root = join(__dirname, '../..');
const CLI = join(root, 'lib/cli.js');

let folder;

export function emptyScratch() {
  if (folder) rmSync(folder, { recursive: true, force: true });
  folder = undefined;
}
process.on('exit', emptyScratch);

/** A path in a folder that goes when the tests of a file end. The file is written if it is given content. */
export function scratch(name, content?) {
  folder ??= mkdtempSync(join(tmpdir(), 'rf-exposure-'));
  if (content !== undefined) writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export function cli(args, nodeFlags = [], variables = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, CLI, ...args.map(String)], {
    cwd: root,
    env: { ...process.env, ...variables },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** Starts `serve` on a free loopback port. */
export function serve(
  flags = [],
  command = [process.execPath, CLI],
): Promise<{ url: string; stop: () => void }> {
  const server = spawn(command[0], [...command.slice(1), 'serve', '--port', '0', ...flags]);
  return new Promise((resolve, reject) => {
    server.stdout.once('data', (data) =>
      resolve({ url: /https?:\S+/.exec(String(data))[0], stop: () => server.kill() }),
    );
    server.stderr.once('data', (data) => reject(new Error(String(data))));
  });
}
