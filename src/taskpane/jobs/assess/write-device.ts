/** What the pane writes to a Device sheet. Each write goes by a reading of the sheet made just before it. */
import { InputError } from '../../../engine';
import type { Entry, Spreadsheet } from '../../../hosts/spreadsheet';
import { quote } from '../../../input/cell';
import { REVISION_HEADER } from '../../../jobs/device/rows';
import {
  type BlockName,
  type DeviceSheet,
  deviceSheet,
  linesIn,
  sourceOf,
} from '../../../reading/device/blocks';
import { type SettingKey, SETTINGS } from '../../../reading/device/settings';
import { labelledLines, settingCells } from '../../../reading/device/stated';
import { textOf } from '../../../reading/lab-cells';
import { DETAILS, type Details, isApproval, labelKey, lineNamed } from '../../../reading/particulars';
import { areaAt, type Position } from '../../../sheet/address';
import { cellAt, isComputed } from '../../../sheet/sheet';

export interface Revision {
  readonly reportNumber: string;
  readonly revision: string;
  readonly change: string;
  readonly date: string;
  readonly approvedBy: string;
}

/** The first row after a block's last line, with room for so many. */
function freeRow(device: DeviceSheet, name: BlockName, count: number): number {
  const block = device.blocks.get(name);
  if (!block)
    throw new InputError(
      `The Device sheet has no heading ${quote(name)}. Type it in column A, with blank rows under it.`,
    );
  const row = (linesIn(device, name).at(-1)?.row ?? block.top) + 1;
  const isLast = [...device.blocks.values()].at(-1) === block;
  if (!isLast && row + count - 1 > block.bottom)
    throw new InputError(`Insert a blank row under ${name} on the Device sheet, and try again.`);
  return row;
}

export class DeviceWriter {
  private constructor(
    private readonly host: Spreadsheet,
    private readonly device: DeviceSheet,
  ) {}

  static async on(host: Spreadsheet, name: string): Promise<DeviceWriter> {
    return new DeviceWriter(host, deviceSheet(await host.peek(name)));
  }

  private write(entries: readonly Entry[]): Promise<void> {
    return this.host.write(this.device.sheet.name, entries);
  }

  async setting(key: SettingKey, value: string | number): Promise<void> {
    const position = settingCells(this.device).get(key);
    if (!position || isComputed(cellAt(this.device.sheet, position)))
      throw new InputError(
        `${SETTINGS[key].label} has no typed cell on the Device sheet, so nothing was written.`,
      );
    await this.write([{ position, value }]);
  }

  /** Only into lines that are blank. */
  async fillIn(details: Details): Promise<void> {
    const lines = labelledLines(this.device, 'Identity');
    await this.write(
      Object.entries(details).flatMap(([key, value]) => {
        const line = lineNamed(lines, DETAILS[key as keyof Details]);
        return line?.text === '' && value ? { position: line.position, value } : [];
      }),
    );
  }

  /** Gives the table a line under Checks, if it has none, and goes to the cell for the name. */
  async goToCheck(clause: string): Promise<void> {
    const line = labelledLines(this.device, 'Checks').find(({ label }) => label === clause);
    const position = line?.position ?? { row: freeRow(this.device, 'Checks', 1), column: 1 };
    if (!line) await this.write([{ position: { ...position, column: 0 }, value: clause }]);
    await this.host.select({ sheet: this.device.sheet.name, area: areaAt(position) });
  }

  async forgetSource(): Promise<void> {
    const source = sourceOf(this.device.sheet);
    if (source)
      await this.write([0, 1].map((column) => ({ position: { row: source.row, column }, value: '' })));
  }

  /** The lines to add under Revisions. The date and the approval that give way are kept there, if it is the first. */
  private revisionLines({ revision, change, date, approvedBy }: Revision): Entry[] {
    const [header, ...earlier] = linesIn(this.device, 'Revisions');
    const identity = labelledLines(this.device, 'Identity');
    const oldDate = lineNamed(identity, DETAILS.date)?.text ?? '';
    const oldApproval = identity.find(isApproval)?.text ?? '';
    const lines = [
      ...(header ? [] : [REVISION_HEADER]),
      ...(earlier.length === 0 && (oldDate || oldApproval)
        ? [['0', 'First issue', oldDate, oldApproval]]
        : []),
      [revision, change, date, approvedBy],
    ];
    const labels = Array.from(header?.cells ?? [], (cell) => labelKey(textOf(cell)));
    const found = [/^(rev|issue|version)/, /change|descr|reason|remark/, /date/, /approv/].map((words) =>
      labels.findIndex((label) => words.test(label)),
    );
    // What the lab's own header has no column for goes after its last.
    let next = labels.length;
    const columns = found.map((column) => (column < 0 ? next++ : column));
    const top = freeRow(this.device, 'Revisions', lines.length);
    return lines.flatMap((line, down) =>
      line.map((value, index) => ({ position: { row: top + down, column: columns[index]! }, value })),
    );
  }

  async addRevision(revision: Revision): Promise<void> {
    const identity = labelledLines(this.device, 'Identity');
    const [approval, ...others] = identity.filter(isApproval).reverse();
    const texts: [{ position: Position } | undefined, string][] = [
      [lineNamed(identity, DETAILS.reportNumber), revision.reportNumber],
      [lineNamed(identity, DETAILS.date), revision.date],
      [approval, revision.approvedBy],
      // A reviewer's name is for the earlier figures too.
      ...others.map((line): [typeof line, string] => [line, '']),
    ];
    await this.write([
      ...this.revisionLines(revision),
      ...texts.flatMap(([line, value]) => (line ? { position: line.position, value } : [])),
    ]);
  }
}
