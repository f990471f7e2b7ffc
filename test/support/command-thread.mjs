/** Runs the built command again and again in one thread, which spares each run the start of Node.js. */
import { createRequire } from 'node:module';
import process from 'node:process';
import { workerData } from 'node:worker_threads';

const { bundle, port, done } = workerData;

port.on('message', async (args) => {
  const output = { stdout: '', stderr: '' };
  for (const name in output) process[name].write = (text) => ((output[name] += text), true);
  process.exitCode = 0;
  try {
    await createRequire(import.meta.url)(bundle).run(args);
    port.postMessage({ status: process.exitCode, ...output });
  } catch (error) {
    port.postMessage({ status: null, stdout: '', stderr: String(error) });
  }
  Atomics.store(done, 0, 1);
  Atomics.notify(done, 0);
});
