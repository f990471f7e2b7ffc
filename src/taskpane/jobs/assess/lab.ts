/** The lab's name and address, which this browser keeps for every report, and its Word template. */
import { at, InputError } from '../../../engine';
import { checkTemplateSize } from '../../../formats/docx/template';
import type { Template } from '../../../jobs/report';
import type { Details } from '../../../reading/particulars';
import { button, details, el, field, hint, textInput } from '../../dom';

const STORAGE_PREFIX = 'rf-exposure.';

function remembering(key: string, control: HTMLInputElement | HTMLTextAreaElement): typeof control {
  try {
    control.value = localStorage.getItem(STORAGE_PREFIX + key) ?? '';
    control.addEventListener('input', () => localStorage.setItem(STORAGE_PREFIX + key, control.value));
  } catch {
    // A browser may deny storage to a frame. What is typed then lasts until the pane is reloaded.
  }
  return control;
}

export class LabForm {
  private readonly name = remembering('lab', textInput());
  private readonly address = remembering('address', el('textarea', { rows: '2' }));

  private readonly picker = el('input', { type: 'file', accept: '.docx,.dotx' });
  private readonly remove = button('Use no template', () => this.forgetTemplate(), 'link');
  readonly element: HTMLElement;

  constructor(canSaveWord: boolean) {
    this.remove.hidden = true;
    this.picker.addEventListener('change', () => (this.remove.hidden = !this.picker.value));
    this.element = details(
      'Your lab, for the report',
      false,
      field('Lab name', this.name),
      field('Lab address', this.address),
      hint(
        'Kept on this computer, and put in each new report. The other details are typed on the report itself.',
      ),
      canSaveWord &&
        el(
          'div',
          {},
          field('Word template', this.picker),
          this.remove,
          hint(
            'Any Word file of yours. Save as Word keeps its logo and headers, fills in labels such as {{FCC ID}}, and puts the report at {{report}}, or else at the end.',
          ),
        ),
    );
  }

  private forgetTemplate(): void {
    this.picker.value = '';
    this.remove.hidden = true;
    this.picker.focus();
  }

  /** Read when it is needed. A browser refuses a file that has changed since it was chosen, so an old copy is never used. */
  async template(): Promise<Template | undefined> {
    const file = this.picker.files?.[0];
    if (!file) return undefined;
    at(file.name, () => checkTemplateSize(file.size));
    const content = await file.arrayBuffer().catch(() => {
      throw new InputError(`The template "${file.name}" has changed or moved. Choose it again.`);
    });
    return { name: file.name, bytes: new Uint8Array(content) };
  }

  read(): Details {
    return { lab: this.name.value.trim() || undefined, address: this.address.value.trim() || undefined };
  }
}
