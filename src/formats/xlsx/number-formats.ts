/** Gives cells other number formats. The rest of their styles stays. */
import type { XlsxSheet } from './read-sheet';
import { attributeIn, findElements } from './scan-xml';
import { StyleSheet } from './styles';
import type { WorkbookFile } from './workbook';
import { splice } from './xml';

/** `formats` are by the name of the cell. */
export function setNumberFormats(
  file: WorkbookFile,
  { path }: XlsxSheet,
  formats: ReadonlyMap<string, string>,
): void {
  if (formats.size === 0) return;
  const xml = file.pack.text(path);
  const styles = new StyleSheet(file);
  const splices = [...findElements(xml, 'c', 0, xml.length)].flatMap((cell) => {
    const format = formats.get(attributeIn(cell, 'r') ?? '');
    if (!format) return [];
    const style = styles.withFormat(Number(attributeIn(cell, 's') ?? 0), format);
    const start = cell.start + `<${cell.prefix}c`.length;
    const others = cell.attributes.replace(/\ss=(?:"[^"]*"|'[^']*')/, '');
    return { start, end: start + cell.attributes.length, text: ` s="${style}"${others}` };
  });
  file.pack.write(path, splice(xml, splices));
  styles.save();
}
