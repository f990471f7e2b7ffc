/** The single cells of a report that are inputs. Each is typed on the report itself, or shows its cell on the Device sheet. */
import { REPORT_WORDS } from '../../reading/own-report';
import { sourceOf } from '../../reading/device/blocks';
import { isOnlyPrinted } from '../../reading/device/radio-part';
import { cellFor } from '../../reading/device/settings';
import { labelledLines, settingCells } from '../../reading/device/stated';
import { BLANK_IDENTITY, type Stated } from '../../reading/particulars';
import type { Item } from '../../sheet/document/document';
import { cellAt } from '../../sheet/sheet';
import type { Following } from './following';
import type { WorkingCells } from './working-cells';

export interface Inputs extends Readonly<Record<'distance' | 'maxRadios' | 'together', Item>> {
  /** The text of each line. */
  readonly identity: readonly Item[];
  /** Who checked a rule table. */
  readonly checkOf: (clause: string) => Item;
  /** Where that is typed, to end "record that". */
  readonly checksAre: string;
}

const ON_THE_DEVICE_SHEET = 'under Checks on the Device sheet';

export function typedInputs(stated: Stated, isEditable: boolean): Inputs {
  const input = (value: string | number | undefined): Item => ({ value, role: 'text input' });
  return {
    identity: (stated.identity ?? BLANK_IDENTITY).map(({ text }) => ({
      ...input(text || undefined),
      numberFormat: '@',
    })),
    distance: input(cellFor('distanceCm', stated)),
    maxRadios: input(cellFor('maxRadios', stated) || REPORT_WORDS.allRadios),
    together: input(cellFor('together', stated) || REPORT_WORDS.allBands),
    checkOf: (clause) => input(stated.confirmed?.[clause]),
    checksAre: isEditable ? 'in the workbook, beside this section' : ON_THE_DEVICE_SHEET,
  };
}

export function followedInputs(stated: Stated, following: Following, working: WorkingCells): Inputs {
  const { device } = following;
  const showing = (cell: Item, ifBlank?: string): Item => ({
    role: 'text',
    formula: (at) => (ifBlank ? `IF(${at.cell(cell)}="","${ifBlank}",${at.cell(cell)})` : at.cell(cell)),
  });
  const cells = settingCells(device);
  const setting = (key: 'distanceCm' | 'maxRadios', caption: string): Item => {
    const position = cells.get(key);
    return position ? following.follow(caption, position) : working.add(caption, '');
  };
  const identity = labelledLines(device, 'Identity').map(({ label, text, position }): Item => {
    const { value, numberFormat } = cellAt(device.sheet, position) ?? {};
    // Any other line is weighed with the radios once it gives a figure, so a change to it calls for an update.
    if (!isOnlyPrinted(label)) return showing(working.add(label, text));
    const isNumber = typeof value === 'number';
    return {
      ...showing(following.follow(label, position, !isNumber)),
      numberFormat: isNumber && numberFormat !== '@' ? numberFormat : undefined,
    };
  });
  // It changes nothing in the report.
  const source = sourceOf(device.sheet);
  if (source) for (const column of [0, 1]) following.follow('Its source', { row: source.row, column });
  return {
    identity,
    distance: showing(setting('distanceCm', REPORT_WORDS.distance)),
    maxRadios: showing(setting('maxRadios', REPORT_WORDS.maxRadios), REPORT_WORDS.allRadios),
    together: showing(
      working.add(REPORT_WORDS.together, String(cellFor('together', stated) || REPORT_WORDS.allBands)),
    ),
    checkOf: (clause) => {
      const name = stated.confirmed?.[clause];
      return name ? showing(working.add(clause, name)) : {};
    },
    checksAre: ON_THE_DEVICE_SHEET,
  };
}
