/** Which sheets of the workbook are Device sheets and reports, and which belong together. */
import type { Spreadsheet } from '../../../hosts/spreadsheet';
import { isDeviceSheet, sourceOf } from '../../../reading/device/blocks';
import { type MadeReport, madeReport } from '../../../reading/device/made-report';
import { ownReport } from '../../../reading/own-report';
import type { Area } from '../../../sheet/address';
import { REPORT_TITLE } from '../../../sheet/document/document';

/** Enough of a sheet to tell what it is. */
const TOP: Area = { top: 0, left: 0, bottom: 59, right: 39 };

export interface Listed {
  readonly name: string;
  /** Set for a Device sheet, with the sheet that its radios were copied from. */
  readonly device?: { readonly source?: string };
  readonly made?: MadeReport;
  /** For a report of version 1.1.0, the sheet whose table it follows. */
  readonly follows?: string;
}

async function listed(host: Spreadsheet, name: string): Promise<Listed> {
  const top = await host.peek(name, TOP);
  if (isDeviceSheet(top)) return { name, device: { source: sourceOf(top)?.sheet } };
  const made = madeReport(top);
  if (made) return { name, made };
  const isReport = top.rows.some((cells) => cells[0]?.value === REPORT_TITLE);
  return { name, follows: isReport ? ownReport(await host.peek(name))?.follows : undefined };
}

/** Each sheet costs Excel several requests, so the others are looked at again only when their names change. */
export class Directory {
  private sheets: Listed[] = [];

  /** As they were last listed. */
  get devices(): string[] {
    return this.sheets.flatMap(({ name, device }) => (device ? name : []));
  }

  forget(): void {
    this.sheets = [];
  }

  async list(host: Spreadsheet, inView: string): Promise<readonly Listed[]> {
    const names = await host.sheetNames();
    const known =
      JSON.stringify(names) === JSON.stringify(this.sheets.map(({ name }) => name)) ? this.sheets : [];
    const sheets: Listed[] = [];
    for (const [index, name] of names.entries())
      sheets.push((name !== inView && known[index]) || (await listed(host, name)));
    return (this.sheets = sheets);
  }
}

/** A report whose Device sheet has been deleted or written anew goes with the workbook's one Device sheet. */
export function reportsOf(sheets: readonly Listed[], device: string): Listed[] {
  const isOnly = sheets.filter((sheet) => sheet.device).length === 1;
  return sheets.filter(({ made }) => made && (isOnly || made.device === device));
}

/** The Device sheet that a sheet is, is made from, or was copied to. */
export function deviceFor(sheets: readonly Listed[], name: string): string | undefined {
  const own = sheets.find((sheet) => sheet.name === name);
  if (!own || own.device) return own?.name;
  const isIts = ({ name: other, device }: Listed): boolean =>
    device !== undefined &&
    (device.source === (own.follows ?? name) || reportsOf(sheets, other).includes(own));
  return sheets.findLast(isIts)?.name;
}
