import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';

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

const withJson = ({ status, stdout, stderr }) => ({ status, stdout, stderr, json: () => JSON.parse(stdout) });

/** The built command as a process of its own, for what only that shows: its memory, its time and its environment. */
export const cliProcess = (args, nodeFlags = [], variables = {}) =>
  withJson(
    spawnSync(process.execPath, [...nodeFlags, CLI, ...args.map(String)], {
      cwd: root,
      env: { ...process.env, ...variables },
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    }),
  );

const MAX_WAIT_MS = 120_000;
let thread;

function startThread() {
  const { port1, port2: port } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  new Worker(join(__dirname, 'command-thread.mjs'), {
    workerData: { bundle: join(root, 'lib/commands.js'), port, done },
    transferList: [port],
    execArgv: [],
  }).unref();
  return { port: port1, done };
}

/** The built command, in a thread that is kept for the next run. */
export function cli(args) {
  const { port, done } = (thread ??= startThread());
  Atomics.store(done, 0, 0);
  port.postMessage(args.map(String));
  if (Atomics.wait(done, 0, 0, MAX_WAIT_MS) === 'timed-out') {
    thread = undefined;
    throw new Error(`rf-exposure ${args.join(' ')} did not end.`);
  }
  return withJson(receiveMessageOnPort(port).message);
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
