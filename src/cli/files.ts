/** Reading and writing files, with messages that name them. */
import {
  closeSync,
  fchmodSync,
  fsyncSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { at, InputError } from '../engine';
import { type OpenedFile, openFile, type OpenOptions } from '../formats/open-file';
import { checkFileSize } from '../formats/xlsx/workbook';
import { restrainHeapToRead } from './heap';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder.',
  ENOTDIR: 'there is no such folder.',
  EISDIR: 'it is a folder, not a file.',
  EACCES: 'permission is denied.',
  EPERM: 'permission is denied. Is it open in Excel?',
  EBUSY: 'it is in use. Is it open in Excel?',
  ENOSPC: 'the disk is full.',
  EROFS: 'the disk is read-only.',
};

/** Runs work on a file. Whatever goes wrong with it becomes a message that starts with its name. */
export function withFile<T>(path: string, work: () => T): T {
  return at(path, () => {
    try {
      return work();
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      throw code && syscall ? new InputError(CAUSES[code] ?? `it cannot be used (${code}).`) : error;
    }
  });
}

export function readInput(path: string, checkSize = checkFileSize): Uint8Array {
  const stats = statSync(path);
  if (!stats.isFile())
    throw new InputError(stats.isDirectory() ? CAUSES.EISDIR : 'it is not an ordinary file.');
  checkSize(stats.size);
  restrainHeapToRead(stats.size);
  return readFileSync(path);
}

/** What `openInput` reads, for a command's help. */
export const INPUT_KINDS = 'a workbook (.xlsx, .xls, .xlsb, .ods), a Word .docx or a text table';

/** Any file that a lab may have, to its sheets. */
export const openInput = async (path: string, options: OpenOptions): Promise<OpenedFile> =>
  openFile(
    withFile(path, () => readInput(path)),
    path,
    options,
  );

/** Call before the work, so that a bad name is known at once. A copy of a workbook with macros is one too. */
export function checkOutput(
  output: string,
  input: string | undefined,
  extension = /\.xl[st]m$/i.test(input ?? '') ? '.xlsm' : '.xlsx',
): void {
  withFile(output, () => {
    const [a, b] = [input, output].map(
      (path) => path && statSync(path, { throwIfNoEntry: false, bigint: true }),
    );
    if (a && b && a.dev === b.dev && a.ino === b.ino)
      throw new InputError('it is the input file, which is never changed. Name another file.');
    if (extname(output).toLowerCase() !== extension)
      throw new InputError(`the name must end in ${extension}.`);
  });
}

/** Whole or not at all: the file gets its name only once every byte is on the disk. One that is replaced keeps its permissions. Gives the word for what it did. */
export function writeOutput(path: string, content: Uint8Array | string): 'Wrote' | 'Replaced' {
  return withFile(path, () => {
    const old = statSync(path, { throwIfNoEntry: false });
    const draft = join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
    const handle = openSync(draft, 'wx', old?.mode);
    try {
      try {
        // Opening masks the mode with the user's umask.
        if (old) fchmodSync(handle, old.mode);
        writeFileSync(handle, content);
        fsyncSync(handle);
      } finally {
        closeSync(handle);
      }
      renameSync(draft, path);
    } finally {
      rmSync(draft, { force: true });
    }
    return old ? 'Replaced' : 'Wrote';
  });
}
