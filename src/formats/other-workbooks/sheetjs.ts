/**
 * Runs SheetJS in a thread of its own, with a limit on its time and memory. It trusts the lengths in a binary file, so
 * one wrong byte can make it run on until the memory is full.
 */
import type { Worker as NodeWorker, WorkerOptions as NodeOptions } from 'node:worker_threads';
import type { WorkBook } from '@e965/xlsx';
import { MB } from '../bytes';
import { damaged } from '../damaged';

/** For any file, and for each MB of it. A sound one takes a small part of these. */
const SECONDS = { least: 15, perMb: 10 };
const HEAP_MB = { least: 128, perMb: 64 };

export const UNREADABLE = 'its records cannot be read';

interface Thread {
  readonly heapMb: number;
  readonly worker: Worker & Partial<Pick<NodeWorker, 'on' | 'unref'>>;
  settle?: (reply: { result?: unknown } | undefined) => void;
}

function start(heapMb: number): Thread {
  // The bundler finds a thread's code only by this very spelling, so Node's class must go by the browser's name.
  globalThis.Worker ??= process.getBuiltinModule('node:worker_threads').Worker as never;
  const options: NodeOptions = { resourceLimits: { maxOldGenerationSizeMb: heapMb } };
  const thread: Thread = {
    heapMb,
    worker: new Worker(new URL('./sheetjs-worker.mjs', import.meta.url), options),
  };
  const { worker } = thread;
  worker.onmessage = ({ data }) => thread.settle?.(data);
  worker.onerror = () => thread.settle?.(undefined);
  worker.on?.('message', (data) => thread.settle?.(data));
  worker.on?.('error', () => thread.settle?.(undefined));
  worker.unref?.();
  return thread;
}

/** Starting a thread takes longer than reading most files, so the last one is kept. */
let idle: Thread | undefined;

async function run(job: string, megabytes: number, ...args: unknown[]): Promise<unknown> {
  const heapMb = HEAP_MB.least + HEAP_MB.perMb * Math.ceil(megabytes);
  if (idle && idle.heapMb !== heapMb) idle.worker.terminate();
  const thread = idle?.heapMb === heapMb ? idle : start(heapMb);
  idle = undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const reply = await new Promise<{ result?: unknown } | undefined>((resolve) => {
    thread.settle = resolve;
    timer = setTimeout(() => resolve(undefined), 1000 * (SECONDS.least + SECONDS.perMb * megabytes));
    thread.worker.postMessage([job, ...args]);
  });
  clearTimeout(timer);
  if (reply && !idle) idle = thread;
  else thread.worker.terminate();
  if (!reply) throw damaged('reading it took far more time or memory than its size needs');
  if (!reply.result) throw damaged(UNREADABLE);
  return reply.result;
}

/** Some streams of a compound file, by name. */
export const streamsOf = (bytes: Uint8Array, names: readonly string[]): Promise<(Uint8Array | undefined)[]> =>
  run('streams', bytes.length / MB, bytes, names) as Promise<(Uint8Array | undefined)[]>;

/** `size` is that of the content, unpacked. */
export const workbookOf = (bytes: Uint8Array, size: number, hasCodePage = false): Promise<WorkBook> =>
  run('workbook', size / MB, bytes, hasCodePage) as Promise<WorkBook>;
