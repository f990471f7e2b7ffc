/** Builds elements. Text is only ever added as text, so nothing in a cell can become markup. */

export type Child = Node | string | undefined | false;
type Attributes = Readonly<Record<string, string | boolean | undefined>>;

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) element.setAttribute(name, value === true ? '' : value);
  }
  fill(element, ...children);
  return element;
}

export function button(
  label: Child,
  onClick: () => unknown,
  kind?: 'primary' | 'link' | 'row',
): HTMLButtonElement {
  const element = el('button', { type: 'button', class: kind }, label);
  element.addEventListener('click', () => void onClick());
  return element;
}

export const buttons = (...children: Child[]): HTMLElement => el('div', { class: 'buttons' }, ...children);
export const hint = (...children: Child[]): HTMLElement => el('p', { class: 'hint' }, ...children);
export const field = (label: string, control: HTMLElement): HTMLElement =>
  el('label', { class: 'field' }, el('span', {}, label), control);
export const textInput = (value = '', placeholder?: string): HTMLInputElement =>
  el('input', { type: 'text', value, placeholder, autocomplete: 'off', spellcheck: 'false' });

export function select(
  options: readonly (readonly [value: string, label: string])[],
  chosen = '',
  label?: string,
): HTMLSelectElement {
  return el(
    'select',
    { 'aria-label': label },
    ...options.map(([value, text]) => el('option', { value, selected: value === chosen }, text)),
  );
}

export const message = (tone: 'error' | 'warning' | 'success', ...children: Child[]): HTMLElement =>
  el('div', { class: `message ${tone}` }, ...children);

export const details = (summary: string, isOpen: boolean, ...children: Child[]): HTMLDetailsElement =>
  el('details', { open: isOpen }, el('summary', {}, summary), ...children);

/** Remembers which `details` in a parent the user has opened or closed, for when they are drawn again. */
export function keepFolds(parent: HTMLElement): { restore: () => void } {
  const chosen = new Map<string, boolean>();
  // A count in brackets may change.
  const nameOf = (fold: HTMLDetailsElement): string => fold.firstChild?.textContent?.split(' (')[0] ?? '';
  parent.addEventListener('click', ({ target }) => {
    const fold = (target as Element).closest('summary')?.closest('details');
    if (fold) chosen.set(nameOf(fold), !fold.open);
  });
  return {
    restore: () =>
      parent
        .querySelectorAll('details')
        .forEach((fold) => (fold.open = chosen.get(nameOf(fold)) ?? fold.open)),
  };
}

const PAGE_SIZE = 50;

/** A list that shows a page at a time, since a large sheet can have thousands of entries. */
export function pagedList<T>(
  items: readonly T[],
  render: (item: T) => Child | Child[],
  kind = 'cards',
): HTMLElement {
  const list = el('ul', { class: kind });
  const more = button('', () => showMore(), 'link');
  const showMore = (): void => {
    const page = items.slice(list.children.length, list.children.length + PAGE_SIZE);
    list.append(...page.map((item) => el('li', {}, ...[render(item)].flat())));
    more.textContent = `Show more (${items.length - list.children.length} left)`;
    more.hidden = list.children.length === items.length;
  };
  showMore();
  return el('div', {}, list, more);
}

/** Moves a keyboard or screen reader to what has just appeared. */
export function focusOn(element: HTMLElement): void {
  element.tabIndex = -1;
  element.focus({ preventScroll: true });
  element.scrollIntoView({ block: element.offsetHeight > innerHeight / 2 ? 'start' : 'nearest' });
}
