/** A function's arguments as fields, with the formula that they make and its result. */
import { InputError } from '../../../engine';
import { nameOf } from '../../../functions';
import type { Argument } from '../../../functions/argument';
import type { Declaration, Example } from '../../../functions/declaration';
import { argumentLabel } from '../../../functions/describe';
import type { Place } from '../../../hosts/spreadsheet';
import { listOf, quote } from '../../../input/cell';
import { areaAt, cellName, cornerOf } from '../../../sheet/address';
import { cellAt } from '../../../sheet/sheet';
import { button, buttons, el, field, fill, focusOn, hint, message, textInput } from '../../dom';
import type { JobContext } from '../../job';
import { explain } from '../../tasks';
import { asArgument } from './argument-text';
import { previewOf } from './preview';

/** Only a hint: a value that was left in a field would give a wrong answer. */
function hintFor({ kind, name }: Argument, example: Example['args'][number] | undefined): string | undefined {
  if (kind === 'table' && name !== 'together') return 'A range, such as A1:G17';
  return example === undefined ? undefined : `Such as ${[example].flat(2).map(String).join(', ')}`;
}

export class InsertForm {
  readonly element: HTMLElement;
  private readonly inputs: readonly HTMLInputElement[];
  private readonly shown = el('div');
  private readonly result = el('div', { class: 'from-cells unlabelled', 'aria-live': 'polite' });
  private readonly question = el('div');

  constructor(
    private readonly declaration: Declaration,
    private readonly context: JobContext,
  ) {
    const { args, example } = declaration;
    const fields = args.map((argument, index) => ({
      argument,
      input: textInput('', hintFor(argument, example.args[index])),
    }));
    this.inputs = fields.map(({ input }) => input);
    this.element = el(
      'div',
      {},
      hint('Type a value, or a cell such as B2. Put = before a defined name.'),
      ...fields.flatMap(({ argument, input }) => [
        field(argumentLabel(argument), input),
        hint(argument.description),
      ]),
      this.shown,
      this.result,
      buttons(button('Insert in the selected cell', () => this.insert(), 'primary')),
      this.question,
    );
    this.element.addEventListener('input', () => {
      context.tasks.clear();
      this.showFormula();
      context.readAgain();
    });
    this.showFormula();
  }

  private typed(): { formula: string; missing: string[] } {
    const { args } = this.declaration;
    const texts = args.map((argument, index) => asArgument(this.inputs[index]?.value ?? '', argument));
    return {
      formula: `${nameOf(this.declaration)}(${texts.join(',').replace(/,+$/, '')})`,
      missing: args.flatMap(({ name, optional }, index) => (optional || texts[index] ? [] : name)),
    };
  }

  private showFormula(): void {
    const { formula, missing } = this.typed();
    // It would put in the formula as it was.
    fill(this.question);
    fill(
      this.shown,
      missing.length > 0
        ? hint(`Give the ${listOf(missing)} to see the result.`)
        : el('code', { class: 'block' }, `=${formula}`),
    );
  }

  async reread(): Promise<() => void> {
    const { formula, missing } = this.typed();
    const view =
      missing.length > 0
        ? []
        : await previewOf(this.context.host, formula).catch((error: unknown) => [
            message('error', explain(error)),
          ]);
    return () => fill(this.result, ...view);
  }

  private async write({ sheet, area }: Place, formula: string): Promise<string> {
    fill(this.question);
    await this.context.host.write(sheet, [{ position: cornerOf(area), formula }]);
    return `Inserted in ${cellName(cornerOf(area))}.`;
  }

  private insert(): Promise<void> {
    const { host, tasks } = this.context;
    return tasks.run('Inserting', async () => {
      const { formula, missing } = this.typed();
      if (missing.length > 0) throw new InputError(`Give the ${listOf(missing)}.`);
      const place = await host.selection();
      const position = cornerOf(place.area);
      const held = cellAt(await host.read(place.sheet, areaAt(position)), position);
      if (!held) return this.write(place, formula);
      fill(
        this.question,
        message(
          'warning',
          `${cellName(position)} already holds ${quote(held.formula ? `=${held.formula}` : held.value)}.`,
          buttons(
            button('Replace', () => tasks.run('Inserting', () => this.write(place, formula)), 'primary'),
            button('Cancel', () => fill(this.question)),
          ),
        ),
      );
      return focusOn(this.question);
    });
  }
}
