/** Reads a Device sheet, the page of its report, and the table that it was copied from. */
import { RfError } from '../../../engine';
import type { PeekedSheet, Spreadsheet } from '../../../hosts/spreadsheet';
import { copiedPart } from '../../../jobs/device/workbook';
import { radiosOn } from '../../../jobs/radios';
import { type DeviceSheet, deviceSheet, linesIn, sourceOf } from '../../../reading/device/blocks';
import { madeReport } from '../../../reading/device/made-report';
import { statedOn } from '../../../reading/device/stated';
import { WHOLE_SHEET } from '../../../sheet/address';
import { type Listed, reportsOf } from './directory';
import { type DeviceSource, mergesUnknown, orRefusal, type ReadOrPeek } from './source';

/** Whether a cell of its tables is blank under another, as it would be if the two were merged. */
const mayHaveMerges = (device: DeviceSheet): boolean =>
  (['Radios', 'Antennas'] as const).some((name) => {
    const underHeader = linesIn(device, name)
      .filter(({ cells }) => cells.filter(Boolean).length > 1)
      .slice(1);
    return underHeader.some(({ row, cells }, index) => {
      const above = underHeader[index - 1];
      return above?.row === row - 1 && above.cells.some((cell, column) => cell && !cells[column]);
    });
  });

/** The report in view, or else the first that is made from this Device sheet. Its working, to the right, is not needed. */
async function reportOf(
  host: Spreadsheet,
  sheets: readonly Listed[],
  device: string,
  inView: string,
): Promise<DeviceSource['report']> {
  const all = reportsOf(sheets, device);
  const { name, made: listed } = all.find((one) => one.name === inView) ?? all[0] ?? {};
  if (name === undefined || !listed) return undefined;
  const sheet = await host.peek(name, { ...WHOLE_SHEET, right: listed.columns + 1 });
  return { sheet, made: madeReport(sheet) ?? listed };
}

async function copiedTo(
  host: Spreadsheet,
  how: ReadOrPeek,
  sheet: PeekedSheet,
  sheets: readonly Listed[],
): Promise<DeviceSource['copied']> {
  const link = sourceOf(sheet);
  if (!link || !sheets.some(({ name }) => name === link.sheet)) return undefined;
  const lab = await host[how](link.sheet);
  return { link, radios: orRefusal(() => radiosOn([copiedPart(lab, link.area)])) };
}

export async function readDevice(
  host: Spreadsheet,
  how: ReadOrPeek,
  sheets: readonly Listed[],
  { name, inView }: { readonly name: string; readonly inView: string },
): Promise<DeviceSource> {
  const sheet: PeekedSheet = await host[how](name);
  const device = orRefusal(() => deviceSheet(sheet));
  const read = { kind: 'device', inView, sheet } as const;
  if (device instanceof RfError) return { ...read, radios: device, stated: device, isBlank: false };
  const lines = linesIn(device, 'Radios');
  return {
    ...read,
    device,
    radios:
      sheet.areMergesUnknown && mayHaveMerges(device) ? mergesUnknown() : orRefusal(() => radiosOn([sheet])),
    stated: orRefusal(() => statedOn(device)),
    isBlank: lines.length < 2,
    report: await reportOf(host, sheets, name, inView),
    copied: await copiedTo(host, how, sheet, sheets),
  };
}
