/** The lab's name and address, which this browser keeps for each new Device sheet. */
import type { Details } from '../../../reading/particulars';
import { afterAnyClick } from '../../after-click';
import { details, el, field, hint, textInput } from '../../dom';

const STORAGE_PREFIX = 'rf-exposure.';

function keptInBrowser(key: string, control: HTMLInputElement | HTMLTextAreaElement): typeof control {
  try {
    control.value = localStorage.getItem(STORAGE_PREFIX + key) ?? '';
    control.addEventListener('input', () => localStorage.setItem(STORAGE_PREFIX + key, control.value));
  } catch {
    // A browser may deny storage to a frame. What is typed then lasts until the pane is reloaded.
  }
  return control;
}

export class LabForm {
  private readonly name = keptInBrowser('lab', textInput());
  private readonly address = keptInBrowser('address', el('textarea', { rows: '2' }));
  readonly element = details(
    'Your lab',
    false,
    field('Lab name', this.name),
    field('Lab address', this.address),
    hint('Kept on this computer, and put on each new Device sheet. The rest of the identity is typed there.'),
  );

  constructor(onChange: () => unknown) {
    this.element.addEventListener('change', () => afterAnyClick(onChange));
  }

  read(): Details {
    return { lab: this.name.value.trim() || undefined, address: this.address.value.trim() || undefined };
  }
}
