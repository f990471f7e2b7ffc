/** Functions: find one, read about it, and insert it. */
import { FAMILIES, nameOf } from '../../../functions';
import type { Declaration } from '../../../functions/declaration';
import { exampleFormula, signatureOf, sourcesOf } from '../../../functions/describe';
import { helpPath } from '../../../functions/metadata';
import { button, el, field, fill, focusOn, hint } from '../../dom';
import type { Job, JobContext } from '../../job';
import { InsertForm } from './insert-form';
import { searchFunctions } from './search';

function entry(
  declaration: Declaration,
  form: InsertForm,
  context: JobContext,
  back: () => void,
): HTMLElement {
  const { description, equation, remarks, example } = declaration;
  return el(
    'div',
    {},
    button('‹ All functions', back, 'link'),
    el('h2', {}, nameOf(declaration)),
    el('p', {}, description),
    el('code', { class: 'block' }, signatureOf(declaration)),
    form.element,
    el('h3', {}, 'Equation'),
    el('p', {}, equation),
    remarks && el('p', {}, remarks),
    el('h3', {}, 'Example'),
    el('code', { class: 'block' }, exampleFormula(declaration)),
    el(
      'p',
      {},
      typeof example.result === 'string'
        ? `gives ${example.result}`
        : 'spills a table, which the help page shows.',
    ),
    ...sourcesOf(declaration).map((source) => hint(source)),
    el(
      'a',
      { href: new URL(helpPath(declaration), context.siteUrl).href, target: '_blank', rel: 'noopener' },
      'Open its help page',
    ),
  );
}

export function functionsJob(context: JobContext): Job {
  const element = el('div');
  const search = el('input', {
    type: 'search',
    autocomplete: 'off',
    placeholder: 'Such as safe distance, or is my tag exempt',
  });
  const found = el('div');
  const count = el('p', { class: 'hint', role: 'status' });
  let form: InsertForm | undefined;
  const showList = (): void => {
    form = undefined;
    fill(element, field('Search the functions', search), count, found);
  };
  const open = (declaration: Declaration): void => {
    form = new InsertForm(declaration, context);
    fill(
      element,
      entry(declaration, form, context, () => (showList(), search.focus())),
    );
    focusOn(element);
  };
  const row = (declaration: Declaration): HTMLElement =>
    el(
      'li',
      {},
      button(
        el(
          'span',
          {},
          el('strong', {}, nameOf(declaration)),
          el('span', { class: 'line' }, declaration.description),
        ),
        () => open(declaration),
        'row',
      ),
    );
  const cardsOf = (members: readonly Declaration[]): HTMLElement =>
    el('ul', { class: 'cards' }, ...members.map(row));
  const filter = (): void => {
    const ranked = search.value.trim() ? searchFunctions(search.value) : undefined;
    count.textContent = ranked ? (ranked.length > 0 ? `${ranked.length} found` : 'No function matches.') : '';
    const families = Object.entries(FAMILIES).flatMap(([family, members]) =>
      ranked ? [] : [el('h2', {}, family), cardsOf(members)],
    );
    fill(found, ranked && cardsOf(ranked), ...families);
  };
  search.addEventListener('input', filter);
  filter();
  showList();
  return { element, reread: async () => form?.reread() ?? (() => undefined) };
}
