/** A Device sheet's conditions, as fields. Each shows its cell, and writes to it: the pane holds none of them. */
import {
  ALLOWANCE_RULES,
  ALLOWANCES,
  FCC,
  ICNIRP1998,
  ISED,
  type Standard,
  STANDARDS,
} from '../../../engine';
import { isError } from '../../../input/cell';
import { unlessRefused } from '../../../input/grid/unanswered';
import { shortName } from '../../../reading/conditions';
import type { DeviceSheet } from '../../../reading/device/blocks';
import {
  cellFor,
  LINES_LABELS,
  METHOD_LABELS,
  POPULATION_LABELS,
  type SettingKey,
  SETTINGS,
} from '../../../reading/device/settings';
import { readSetting, settingCells } from '../../../reading/device/stated';
import type { Stated } from '../../../reading/particulars';
import { cellName, type Position } from '../../../sheet/address';
import { cellAt, isComputed } from '../../../sheet/sheet';
import { afterAnyClick } from '../../after-click';
import { details, el, select, textInput } from '../../dom';

const USUAL_STANDARDS = [FCC, ISED, ICNIRP1998];

export type WriteSetting = (key: SettingKey, value: string | number) => Promise<void>;

/** The inputs of one setting, and how they show its cell. */
interface Control {
  readonly inputs: readonly (HTMLInputElement | HTMLSelectElement)[];
  readonly show: (device: DeviceSheet, position: Position | undefined) => void;
}

const meaningOf = <Key extends SettingKey>(
  device: DeviceSheet,
  key: Key,
  position: Position | undefined,
): Stated[Key] | undefined => unlessRefused(() => readSetting(device, key, position));

const checkbox = (): HTMLInputElement => el('input', { type: 'checkbox' });
const checkLabel = (box: HTMLInputElement | undefined, words: string): HTMLElement =>
  el('label', { class: 'check' }, box, words);

export class AssessForm {
  /** A field whose text is not yet in its cell. */
  draft: SettingKey | undefined;
  readonly element: HTMLElement;
  private readonly more: HTMLDetailsElement;
  private readonly controls = new Map<SettingKey, Control>();
  private readonly places = new Map<SettingKey, HTMLElement>();
  /** Each write that is on its way, so that an older reading does not undo a click. */
  private readonly pending: SettingKey[] = [];
  private sheetName = '';

  constructor(
    private readonly onDraft: () => void,
    private readonly write: WriteSetting,
  ) {
    const standards = this.boxes('standards', STANDARDS);
    const group = (
      label: string,
      some: readonly Standard[],
      nameOf: (standard: Standard) => string,
    ): HTMLElement =>
      el(
        'div',
        { role: 'group', 'aria-label': label, class: some === USUAL_STANDARDS ? 'checks' : undefined },
        ...some.map((standard) => checkLabel(standards.get(standard), nameOf(standard))),
      );
    const allowances = [...this.boxes('allowances', ALLOWANCES)].map(([name, box]) =>
      checkLabel(box, `Allow "${name}": ${ALLOWANCE_RULES[name].effect}`),
    );
    this.more = details(
      'More conditions',
      false,
      this.text('together', 'Such as LTE+Wi-Fi; LTE+BLE'),
      this.text('maxRadios', 'All'),
      this.choice('population', POPULATION_LABELS),
      this.choice('method', METHOD_LABELS),
      this.choice('lines', LINES_LABELS),
      this.choice('hasLargestAntennas', { true: 'Yes', false: 'No' }),
      el('div', { role: 'group', 'aria-label': SETTINGS.allowances.label }, ...allowances),
      group(
        'Other standards',
        STANDARDS.filter((standard) => !USUAL_STANDARDS.includes(standard)),
        ({ name }) => name,
      ),
    );
    this.element = el(
      'div',
      { hidden: true },
      this.text('distanceCm', 'Such as 20, or 5 mm'),
      group(SETTINGS.standards.label, USUAL_STANDARDS, shortName),
      this.more,
    );
  }

  private async send(key: SettingKey, value: string | number): Promise<void> {
    this.pending.push(key);
    await this.write(key, value);
    this.pending.shift();
  }

  private field(
    key: SettingKey,
    input: HTMLInputElement | HTMLSelectElement,
    show: Control['show'],
  ): HTMLElement {
    const place = el('small');
    this.places.set(key, place);
    this.controls.set(key, { inputs: [input], show });
    return el('label', { class: 'field' }, el('span', {}, SETTINGS[key].label, place), input);
  }

  private text(key: SettingKey, placeholder: string): HTMLElement {
    const input = textInput('', placeholder);
    const commit = (): void => {
      if (this.draft !== key) return;
      this.draft = undefined;
      void this.send(key, /^\s*\d*\.?\d+\s*$/.test(input.value) ? Number(input.value) : input.value.trim());
    };
    input.addEventListener('input', () => {
      this.draft = key;
      this.onDraft();
    });
    input.addEventListener('blur', () => afterAnyClick(commit));
    input.addEventListener('keydown', (event) => event.key === 'Enter' && commit());
    return this.field(key, input, ({ sheet }, position) => {
      const value = (position && cellAt(sheet, position)?.value) ?? '';
      input.value = isError(value) ? value.error : String(value);
    });
  }

  private choice(key: SettingKey, labels: Readonly<Record<string, string>>): HTMLElement {
    const input = select(Object.entries(labels));
    input.addEventListener('change', () => void this.send(key, labels[input.value] ?? ''));
    return this.field(
      key,
      input,
      (device, position) => (input.value = String(meaningOf(device, key, position))),
    );
  }

  /** One that is ticked goes after those that the cell already has. */
  private boxes<Key extends 'standards' | 'allowances', One extends NonNullable<Stated[Key]>[number]>(
    key: Key,
    all: readonly One[],
  ): Map<One, HTMLInputElement> {
    const boxes = new Map(all.map((one) => [one, checkbox()]));
    let ticked: readonly unknown[] = [];
    for (const [one, box] of boxes)
      box.addEventListener('change', () => {
        ticked = [...ticked.filter((other) => other !== one), ...(box.checked ? [one] : [])];
        void this.send(key, cellFor(key, { [key]: ticked } as unknown as Stated));
      });
    this.controls.set(key, {
      inputs: [...boxes.values()],
      show: (device, position) => {
        ticked = meaningOf(device, key, position) ?? [];
        for (const [one, box] of boxes) box.checked = ticked.includes(one);
      },
    });
    return boxes;
  }

  edit(key: SettingKey): void {
    this.more.open = true;
    this.controls.get(key)?.inputs[0]?.focus();
  }

  /** With no Device sheet, or one whose conditions cannot be found, there are no fields. */
  show(device: DeviceSheet | undefined): void {
    const cells = device && unlessRefused(() => settingCells(device));
    this.element.hidden = !cells;
    if (device?.sheet.name !== this.sheetName) this.draft = undefined;
    this.sheetName = device?.sheet.name ?? '';
    if (!device || !cells) return;
    for (const [key, { inputs, show }] of this.controls) {
      const position = cells.get(key);
      this.places
        .get(key)
        ?.replaceChildren(position ? `in ${cellName(position)}` : 'has no line on the sheet');
      // The pane never writes over a formula.
      for (const input of inputs) input.disabled = !position || isComputed(cellAt(device.sheet, position));
      if (this.draft !== key && !this.pending.includes(key)) show(device, position);
    }
  }
}
