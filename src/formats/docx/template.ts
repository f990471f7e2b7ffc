/** A lab's own Word file, opened to take a report. */
import { InputError, sum } from '../../engine';
import { MB } from '../bytes';
import { damaged } from '../damaged';
import { Package } from '../xlsx/package';
import { isCompoundFile } from '../xlsx/workbook';
import { isZip, unzip } from '../xlsx/zip';

/** The library that places our sections knows a document only by this part's name and this prefix. */
export const BODY_PART = 'word/document.xml';
export const WORD_NAMESPACE = 'http://schemas.openxmlformats.org/wordprocessingml/2006/main';

/** Room for many logos. The XML is held in memory several times over. */
const MAX = { bytes: 20 * MB, unpacked: 100 * MB, xml: 10 * MB };
const SAVE_AS = 'Save it from Word as a Word Document (.docx).';

const tooLarge = (what: string, limit: number): InputError =>
  new InputError(
    `it is too large for a template: ${what} over ${limit / MB} MB. Take out what a report does not need.`,
  );

const sizeOf = (parts: ReadonlyMap<string, Uint8Array>): number =>
  sum([...parts.values()].map(({ length }) => length));

export function checkTemplateSize(byteCount: number): void {
  if (byteCount === 0) throw new InputError('it is empty.');
  if (byteCount > MAX.bytes) throw tooLarge('it is', MAX.bytes);
}

export function openTemplate(bytes: Uint8Array): Package {
  checkTemplateSize(bytes.length);
  if (isCompoundFile(bytes))
    throw new InputError(`it has a password, or is in an old format such as .doc. ${SAVE_AS}`);
  if (!isZip(bytes)) throw new InputError(`it is not a Word file. ${SAVE_AS}`);
  const parts = unzip(bytes);
  const xmlParts = new Map([...parts].filter(([path]) => /\.(xml|rels)$/.test(path)));
  if (sizeOf(parts) > MAX.unpacked) throw tooLarge('it unpacks to', MAX.unpacked);
  if (sizeOf(xmlParts) > MAX.xml) throw tooLarge('its text and styles come to', MAX.xml);

  const pack = new Package(parts);
  const main = pack.mainPath;
  if (!main?.startsWith('word/')) throw new InputError(`it is not a Word file. ${SAVE_AS}`);
  if (pack.hasMacros) throw new InputError(`it can hold macros, which a report must not. ${SAVE_AS}`);
  // A part that is broken is found here, and not by whoever opens the report.
  for (const path of xmlParts.keys()) pack.xml(path, () => true);
  const lost = pack.relationships(main).find(({ kind, path }) => kind !== 'hyperlink' && !pack.has(path));
  if (lost) throw damaged(`${lost.path} is missing`);
  if (main !== BODY_PART || pack.xml(main).attributes['xmlns:w'] !== WORD_NAMESPACE)
    throw new InputError(`it is in Strict Open XML, or another unusual form. ${SAVE_AS}`);
  return pack;
}
