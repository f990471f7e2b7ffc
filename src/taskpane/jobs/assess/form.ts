/** The conditions of an assessment, as fields. A field whose home is a cell shows that cell, and writes to it. */
import {
  ALLOWANCE_RULES,
  ALLOWANCES,
  type Clearance,
  FCC,
  ICNIRP1998,
  ISED,
  METHODS,
  type Standard,
  STANDARDS,
} from '../../../engine';
import { isError } from '../../../input/cell';
import { SETTING_LABELS } from '../../../jobs/radios/starter';
import { type Conditions, nameUnder, POPULATION_CHOICES } from '../../../reading/conditions';
import { areaName } from '../../../sheet/address';
import { afterAnyClick, details, el, field, select, textInput } from '../../dom';
import { type Choices, type Homes, newChoices, type Setting, SETTINGS, standardsOf } from './settings';
import type { Source } from './source';
import { METHOD_LABELS } from './words';

const USUAL = [FCC, ISED, ICNIRP1998];
const POPULATION_LABELS = { general: 'General public', occupational: 'Occupational', both: 'Both' };

export const shortName = (standard: Standard): string => (standard === ICNIRP1998 ? 'EU' : standard.id);

export const titleOf = ({ conditions: { rules } }: Clearance): string =>
  nameUnder(rules, shortName(rules.standard));

const statedText = ({
  distanceCm,
  maxRadios = Infinity,
  together = [],
}: Conditions): Record<Setting, string> => ({
  distance: String(distanceCm),
  maxRadios: maxRadios < Infinity ? String(maxRadios) : '',
  together: together.map((names) => names.join('+')).join('; '),
});

export class AssessForm {
  private readonly inputs = {
    distance: textInput('', 'Such as 20, or 5 mm'),
    maxRadios: textInput('', 'All'),
    together: textInput('', 'Such as LTE+Wi-Fi; LTE+BLE'),
  };
  private readonly labels = { distance: el('span'), maxRadios: el('span'), together: el('span') };
  private readonly population = select(POPULATION_CHOICES.map((name) => [name, POPULATION_LABELS[name]]));
  private readonly method = select(METHODS.map((name) => [name, METHOD_LABELS[name]]));
  private readonly boxes = new Map(
    STANDARDS.map((standard) => [standard, el('input', { type: 'checkbox' })]),
  );
  private readonly allowances = new Map(ALLOWANCES.map((name) => [name, el('input', { type: 'checkbox' })]));
  private choices = newChoices();
  private homes: Homes = {};
  /** A field whose text is not yet in its cell. */
  draft: Setting | undefined;

  private readonly more = details(
    'More conditions',
    false,
    this.field('together'),
    this.field('maxRadios'),
    field('Population', this.population),
    field('Method', this.method),
    el(
      'div',
      { role: 'group', 'aria-label': 'Allowances' },
      ...[...this.allowances].map(([name, box]) =>
        el('label', { class: 'check' }, box, `Allow "${name}": ${ALLOWANCE_RULES[name].effect}`),
      ),
    ),
    this.standards(
      'Other standards',
      STANDARDS.filter((standard) => !USUAL.includes(standard)),
      ({ name }) => name,
    ),
  );
  readonly element = el(
    'div',
    { hidden: true },
    this.field('distance'),
    this.standards('Standards', USUAL, shortName),
    this.more,
  );

  constructor(onEdit: () => void, write: (setting: Setting, text: string) => Promise<void>) {
    const afterClick = afterAnyClick();
    for (const setting of SETTINGS) {
      const input = this.inputs[setting];
      input.addEventListener('input', () => {
        if (this.homes[setting]) this.draft = setting;
        else this.choices[setting] = input.value;
        if (setting === 'distance') this.choices.isDistanceGiven = true;
      });
      const commit = (): void => {
        if (this.draft !== setting) return;
        this.draft = undefined;
        void write(setting, input.value);
      };
      input.addEventListener('blur', () => afterClick(commit));
      input.addEventListener('keydown', ({ key }) => key === 'Enter' && commit());
    }
    for (const box of this.boxes.values())
      box.addEventListener(
        'input',
        () => (this.choices.standards = STANDARDS.filter((standard) => this.boxes.get(standard)?.checked)),
      );
    for (const box of this.allowances.values())
      box.addEventListener(
        'input',
        () => (this.choices.allowances = ALLOWANCES.filter((name) => this.allowances.get(name)?.checked)),
      );
    this.population.addEventListener(
      'input',
      () => (this.choices.population = POPULATION_CHOICES[this.population.selectedIndex]!),
    );
    this.method.addEventListener('input', () => (this.choices.method = METHODS[this.method.selectedIndex]!));
    this.element.addEventListener('input', onEdit);
  }

  private field(setting: Setting): HTMLElement {
    return el('label', { class: 'field' }, this.labels[setting], this.inputs[setting]);
  }

  private standards(
    label: string,
    some: readonly Standard[],
    nameOf: (standard: Standard) => string,
  ): HTMLElement {
    return el(
      'div',
      { role: 'group', 'aria-label': label, class: some === USUAL ? 'checks' : undefined },
      ...some.map((standard) => el('label', { class: 'check' }, this.boxes.get(standard), nameOf(standard))),
    );
  }

  edit(setting: Setting): void {
    this.more.open = true;
    this.inputs[setting].focus();
  }

  show(choices: Choices, { name, homes, stated }: Source): void {
    if (choices !== this.choices) this.draft = undefined;
    Object.assign(this, { choices, homes });
    for (const setting of SETTINGS) {
      const [input, home] = [this.inputs[setting], homes[setting]];
      const label = home?.unit
        ? SETTING_LABELS[setting].replace('cm', home.unit.symbol)
        : SETTING_LABELS[setting];
      const where = home
        ? `in ${areaName(home.place.area)}${home.place.sheet === name ? '' : ` of "${home.place.sheet}"`}`
        : stated && 'set by the sheet';
      this.labels[setting].replaceChildren(label, el('small', {}, where ?? ''));
      input.readOnly = home ? !home.isTyped : stated !== undefined;
      const typed = home?.isTyped || !stated ? home : undefined;
      const value = typed ? typed.value : (stated ? statedText(stated) : choices)[setting];
      if (this.draft !== setting) input.value = isError(value) ? value.error : String(value ?? '');
    }
    const { population, method = 'auto', allowances = [] } = stated ?? choices;
    Object.assign(this.population, { value: population, disabled: stated !== undefined });
    Object.assign(this.method, { value: method, disabled: stated !== undefined });
    for (const [name, box] of this.allowances)
      Object.assign(box, { checked: allowances.includes(name), disabled: stated !== undefined });
    for (const [standard, box] of this.boxes) {
      box.disabled = stated?.standards.includes(standard) ?? false;
      box.checked = standardsOf(choices, stated).includes(standard);
    }
  }
}
