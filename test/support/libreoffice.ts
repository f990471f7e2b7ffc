import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { openWorkbook } from '../../src/formats/xlsx/workbook';
import { emptySheet } from '../../src/sheet/sheet';
import { scratch } from './cli';

/** By default LibreOffice trusts the cached values of an .xlsx, so a test of recalculation must tell it not to. */
const ALWAYS_RECALCULATE = `<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
</oor:items>`;

const LONGEST_RUN_S = 240;

/** LibreOffice now and then hangs as it closes, so a run that is cut short is made once more. `timeout` ends its children too. */
function runOffice(args, triesLeft = 1) {
  try {
    execFileSync(
      'timeout',
      ['-s', 'KILL', String(LONGEST_RUN_S), process.env.SOFFICE ?? 'soffice', ...args],
      { stdio: 'pipe' },
    );
  } catch (error) {
    if (error.signal !== 'SIGKILL' || triesLeft === 0) throw error;
    runOffice(args, triesLeft - 1);
  }
}

/** Returns the paths of the converted files. One start of LibreOffice does them all. */
export function convertAll(paths, format, inputFilter?) {
  const [profile, out] = [scratch('profile'), scratch('converted')];
  mkdirSync(join(profile, 'user'), { recursive: true });
  writeFileSync(join(profile, 'user/registrymodifications.xcu'), ALWAYS_RECALCULATE);
  const filter = inputFilter ? [`--infilter=${inputFilter}`] : [];
  runOffice([
    `-env:UserInstallation=${pathToFileURL(profile)}`,
    '--headless',
    ...filter,
    '--convert-to',
    format,
    '--outdir',
    out,
    ...paths,
  ]);
  return paths.map((path) => join(out, basename(path).replace(/\.\w+$/, `.${format}`)));
}

export const convert = (path, format, inputFilter?) => convertAll([path], format, inputFilter)[0];

let count = 0;

/** The workbooks after LibreOffice has recalculated every formula in them. */
export const recalculatedAll = (books) =>
  convertAll(
    books.map((bytes) => scratch(`book-${count++}.xlsx`, bytes)),
    'xlsx',
  ).map((path) => openWorkbook(readFileSync(path)));

export const recalculated = (bytes) => recalculatedAll([bytes])[0];

const DRIVER = join(__dirname, 'drive-libreoffice.py');

/**
 * Opens each workbook in a running LibreOffice, as it is installed, and makes its edits in turn. Gives the sheets as they
 * stand after each. An edit is of the first sheet, and may have `duplicate`, `insertRow`, `deleteRow`, `insertColumn`, `copy`, `sortDown` and cells to `type`.
 */
export function edited(sessions: { bytes: Uint8Array; edits: object[] }[]) {
  const input = JSON.stringify(
    sessions.map(({ bytes, edits }) => ({ path: scratch(`book-${count++}.xlsx`, bytes), edits })),
  );
  // Debian's python3-uno is for the system's Python.
  const output = execFileSync(
    '/usr/bin/python3',
    [DRIVER, process.env.SOFFICE ?? 'soffice', scratch('default-profile')],
    { input, encoding: 'utf8', maxBuffer: 2 ** 30 },
  );
  return JSON.parse(output).map((seen) =>
    seen.map((sheets) => ({
      sheets: Object.entries<any[][]>(sheets).map(([name, rows]) => ({
        ...emptySheet(name),
        rows: rows.map((values) => values.map((value) => (value === '' ? undefined : { value }))),
      })),
    })),
  );
}
