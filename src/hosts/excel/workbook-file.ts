/** The open workbook as a file, and a file as a new workbook. */
import { at, InputError } from '../../engine';
import { MB } from '../../formats/bytes';
import { checkFileSize } from '../../formats/xlsx/workbook';
import { download } from '../browser/download';
import { requireSet } from './batch';

/** The largest slice that Office gives. */
const SLICE_BYTES = 4 * MB;

const promised = <T>(start: (done: (result: Office.AsyncResult<T>) => void) => void): Promise<T> =>
  new Promise((resolve, reject) =>
    start(({ error, value }) =>
      error
        ? reject(
            new InputError(
              `Excel could not hand over the workbook: ${error.message.replace(/\.?$/, '.')} ` +
                'Some places that store a workbook online do not allow it. Save a copy to your computer, and either open that or give it to "rf-exposure share".',
            ),
          )
        : resolve(value),
    ),
  );

export async function workbookBytes(): Promise<Uint8Array> {
  requireSet('File', '1.1', 'hand over the workbook');
  const file = await promised<Office.File>((done) =>
    Office.context.document.getFileAsync(Office.FileType.Compressed, { sliceSize: SLICE_BYTES }, done),
  );
  try {
    at('The workbook', () => checkFileSize(file.size));
    const bytes = new Uint8Array(file.size);
    let length = 0;
    for (let index = 0; index < file.sliceCount; index++) {
      const data: ArrayLike<number> = (
        await promised<Office.Slice>((done) => file.getSliceAsync(index, done))
      ).data;
      bytes.set(data, length);
      length += data.length;
    }
    return bytes;
  } finally {
    // Office keeps at most two files open.
    file.closeAsync();
  }
}

function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let start = 0; start < bytes.length; start += 2 ** 14)
    binary += String.fromCharCode(...bytes.subarray(start, start + 2 ** 14));
  return btoa(binary);
}

/** In Excel for Mac a download fails without a word. */
export const canDownload = (): boolean => Office.context.platform !== Office.PlatformType.Mac;

/** A company's policy can forbid a new workbook. */
export async function deliver(bytes: Uint8Array, fileName: string): Promise<'opened' | 'downloaded'> {
  requireSet('ExcelApi', '1.8', 'open a new workbook');
  try {
    await Excel.createWorkbook(toBase64(bytes));
    return 'opened';
  } catch (error) {
    if (!canDownload())
      throw new InputError(
        `Excel would not open the copy as a new workbook (${(error as Error).message}). Save this workbook, and give it to "rf-exposure share".`,
      );
    download(bytes, fileName);
    return 'downloaded';
  }
}
