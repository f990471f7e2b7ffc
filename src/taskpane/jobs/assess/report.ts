/** Makes what Assess has just read into a Device sheet, and a Device sheet into its report: as a sheet, or as a Word file. */
import { RfError } from '../../../engine';
import type { Spreadsheet } from '../../../hosts/spreadsheet';
import { listOf } from '../../../input/cell';
import { newDevice, reportOn, takenAgain } from '../../../jobs/device';
import { WHOLE_COLUMNS } from '../../../jobs/device/rows';
import { REPORT_NAME, reportDocument, type Template } from '../../../jobs/report';
import { DEVICE_WORDS, deviceSheet } from '../../../reading/device/blocks';
import { type Details, withDetails } from '../../../reading/particulars';
import { areaAt, overlapOf } from '../../../sheet/address';
import type { Layout } from '../../../sheet/layout';
import { extentOf, freeName } from '../../../sheet/sheet';
import { message } from '../../dom';
import { joinSentences } from '../../sentences';
import { type DeviceSource, type LabSource, type Subject, subjectOf } from './source';

/** Adds the sheet under a free name, and goes to its first radio. */
export async function addDevice(host: Spreadsheet, layoutFor: (name: string) => Layout): Promise<string> {
  const layout = layoutFor(freeName(DEVICE_WORDS.name, await host.sheetNames()));
  await host.addSheet(layout);
  const { top } = deviceSheet(layout).blocks.get('Radios')!;
  await host.select({ sheet: layout.name, area: areaAt({ row: top + 2, column: 0 }) });
  // Only a click may ask Excel for merged cells, so it is done now.
  await host.read(layout.name);
  return layout.name;
}

export async function copyToDevice(host: Spreadsheet, source: LabSource, lab: Details): Promise<HTMLElement> {
  const { radios, stated } = subjectOf(source);
  const { sheet, only, lacksDistance } = source;
  const link = { sheet: sheet.name, area: (only && overlapOf(only, extentOf(sheet))) ?? WHOLE_COLUMNS };
  const whole = { ...stated, identity: stated.identity ?? withDetails({ ...source.details, ...lab }) };
  const name = await addDevice(host, (free) =>
    newDevice(radios, whole, { name: free, source: link, lacksDistance: lacksDistance !== undefined }),
  );
  const earlier = source.own?.identity ? ' The earlier report is no longer read, and can be deleted.' : '';
  return message(
    'success',
    `The radios were copied from "${sheet.name}" to "${name}", which is their home from now on. Make every change there.${earlier}`,
  );
}

export async function updateReport(
  host: Spreadsheet,
  { sheet, report }: Pick<DeviceSource, 'sheet' | 'report'>,
): Promise<HTMLElement> {
  const layout = reportOn(sheet, report?.sheet.name ?? freeName(REPORT_NAME, await host.sheetNames()));
  const missing = await (report ? host.replaceSheet(layout) : host.addSheet(layout));
  const words = joinSentences(
    report
      ? `The report on "${layout.name}" is up to date.`
      : `The report is on the new sheet "${layout.name}". It follows "${sheet.name}": type only there.`,
    missing.length > 0 &&
      `Excel would not draw ${listOf(missing)}; "rf-exposure report --out" writes it whole.`,
  );
  return message(missing.length > 0 ? 'warning' : 'success', words);
}

/** The Device sheet is written anew, so its report must be too. */
export async function takeAgain(host: Spreadsheet, source: DeviceSource): Promise<HTMLElement | undefined> {
  const { device, copied, report } = source;
  if (!device || !copied) return undefined;
  if (copied.radios instanceof RfError) throw copied.radios;
  const sheet = takenAgain(device, copied.radios, copied.link);
  await host.replaceSheet(sheet);
  await host.read(sheet.name);
  return message(
    'success',
    `The radios on "${sheet.name}" are now those of "${copied.link.sheet}".${report ? ' Choose Update report.' : ''}`,
  );
}

export async function saveAsWord(
  host: Spreadsheet,
  { radios, stated }: Subject,
  template: Template | undefined,
): Promise<HTMLElement> {
  const fileName = `${REPORT_NAME}.docx`;
  host.download?.(await reportDocument(radios, stated, template), fileName);
  return message(
    'success',
    `The report was downloaded as "${fileName}"${template ? `, on the template "${template.name}"` : ''}.`,
  );
}
