/** The lab's Word template, chosen from its own files. */
import { at, InputError } from '../../../engine';
import { checkTemplateSize } from '../../../formats/docx/template';
import type { Template } from '../../../jobs/report';
import { button, details, el, field, hint } from '../../dom';

export class TemplateForm {
  private readonly picker = el('input', { type: 'file', accept: '.docx,.dotx' });
  private readonly remove = button('Use no template', () => this.forget(), 'link');
  readonly element: HTMLElement;

  constructor(siteUrl: URL) {
    this.remove.hidden = true;
    this.picker.addEventListener('change', () => (this.remove.hidden = !this.picker.value));
    this.element = details(
      'Your Word template',
      false,
      field('Word template', this.picker),
      this.remove,
      hint(
        'Any Word file of yours. Save as Word keeps its logo and headers, fills in labels such as {{FCC ID}}, and puts the report at {{report}}, or else at the end. ',
        el(
          'a',
          { href: new URL('template.docx', siteUrl).href, download: 'template.docx' },
          'Download one to start from',
        ),
      ),
    );
  }

  private forget(): void {
    this.picker.value = '';
    this.remove.hidden = true;
    this.picker.focus();
  }

  /** Read when it is needed. A browser refuses a file that has changed since it was chosen, so an old copy is never used. */
  async read(): Promise<Template | undefined> {
    const file = this.picker.files?.[0];
    if (!file) return undefined;
    at(file.name, () => checkTemplateSize(file.size));
    const content = await file.arrayBuffer().catch(() => {
      throw new InputError(`The template "${file.name}" has changed or moved. Choose it again.`);
    });
    return { name: file.name, bytes: new Uint8Array(content) };
  }
}
