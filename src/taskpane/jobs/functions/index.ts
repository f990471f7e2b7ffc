/** Functions: find one, read about it, and insert it. */
import { InputError, RfError } from '../../../engine';
import { FAMILIES, nameOf } from '../../../functions';
import type { Declaration } from '../../../functions/declaration';
import { argumentLabel, exampleFormula, literal, signatureOf, sourcesOf } from '../../../functions/describe';
import { helpPath } from '../../../functions/metadata';
import type { Place } from '../../../hosts/spreadsheet';
import { namedBandsIn } from '../../../input/band-name';
import { quote } from '../../../input/cell';
import { areaAt, cellName, cornerOf } from '../../../sheet/address';
import { parseFormula } from '../../../sheet/formula/parse';
import { cellAt } from '../../../sheet/sheet';
import { button, buttons, el, field, fill, focusOn, hint, message, textInput } from '../../dom';
import type { Job, JobContext } from '../../job';

/** A reference, a number or a formula stays as typed. Words, "200 mW" and a band such as 2400-2483.5 become text. */
function asArgument(typed: string, { kind, name }: Declaration['args'][number]): string {
  const text = typed.trim();
  if (text === '' || text.startsWith('=')) return text.slice(1);
  if (/^[\d\s.,–-]+$/.test(text) && !/^-?\d*\.?\d+$/.test(text)) return literal(text);
  // To Excel, "n77" and "GSM850" are cells.
  if (!/^[A-Z]\d+$/.test(text) && /frequency|name/.test(name) && namedBandsIn(text).length > 0)
    return literal(text);
  try {
    const { root } = parseFormula(text);
    const isWords = kind === 'choice' || name === 'together';
    const isRange = (kind === 'table' || kind === 'list') && !isWords;
    const isWord = root.type === 'ReferenceIdentifier' && root.kind === 'name' && !isRange;
    // "RSS-102" is a subtraction to Excel, and "LTE+BLE" a sum.
    return isWord || (isWords && root.type === 'BinaryExpression') ? literal(text) : text;
  } catch (error) {
    if (error instanceof RfError) return literal(text);
    throw error;
  }
}

function insertForm(declaration: Declaration, { host, tasks }: JobContext): HTMLElement {
  const { args, example } = declaration;
  const inputs = args.map(({ kind, name }, index) => {
    const value = example.args[index];
    return kind === 'table' && name !== 'together'
      ? textInput('', 'A range, such as A1:G17')
      : textInput(value === undefined ? '' : literal(value));
  });
  const question = el('div');

  const write = async ({ sheet, area }: Place, formula: string): Promise<string> => {
    fill(question);
    await host.write(sheet, [{ position: cornerOf(area), formula }]);
    return `Inserted in ${cellName(cornerOf(area))}.`;
  };
  const insert = (): Promise<void> =>
    tasks.run('Inserting', async () => {
      const typed = inputs.map((input, index) => asArgument(input.value, args[index]!));
      const missing = args.find(({ optional }, index) => !optional && !typed[index]);
      if (missing) throw new InputError(`Give the ${missing.name}.`);
      const formula = `${nameOf(declaration)}(${typed.join(',').replace(/,+$/, '')})`;
      const place = await host.selection();
      const position = cornerOf(place.area);
      const held = cellAt(await host.read(place.sheet, areaAt(position)), position);
      if (!held) return write(place, formula);
      const replace = button('Replace', () => tasks.run('Inserting', () => write(place, formula)), 'primary');
      fill(
        question,
        message(
          'warning',
          `${cellName(position)} already holds ${quote(held.formula ? `=${held.formula}` : held.value)}.`,
          buttons(
            replace,
            button('Cancel', () => fill(question)),
          ),
        ),
      );
      return focusOn(question);
    });

  return el(
    'div',
    {},
    hint('Type a value, or a cell such as B2. Put = before a defined name.'),
    ...args.flatMap((argument, index) => [
      field(argumentLabel(argument), inputs[index]!),
      hint(argument.description),
    ]),
    buttons(button('Insert in the selected cell', insert, 'primary')),
    question,
  );
}

function entry(declaration: Declaration, context: JobContext, back: () => void): HTMLElement {
  const { description, equation, remarks, example } = declaration;
  return el(
    'div',
    {},
    button('‹ All functions', back, 'link'),
    el('h2', {}, nameOf(declaration)),
    el('p', {}, description),
    el('code', { class: 'block' }, signatureOf(declaration)),
    insertForm(declaration, context),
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

function matches(declaration: Declaration, query: string): boolean {
  const { id, description, remarks = '', args } = declaration;
  const text = [
    nameOf(declaration),
    id.replaceAll('_', ' '),
    description,
    remarks,
    ...args.map(({ name }) => name),
  ]
    .join(' ')
    .toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

export function functionsJob(context: JobContext): Job {
  const element = el('div');
  const search = el('input', { type: 'search', autocomplete: 'off' });
  const found = el('div');
  const count = el('p', { class: 'hint', role: 'status' });
  const showList = (): void => fill(element, field('Search the functions', search), count, found);
  const open = (declaration: Declaration): void => {
    fill(
      element,
      entry(declaration, context, () => (showList(), search.focus())),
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
  const filter = (): void => {
    const families = Object.entries(FAMILIES).map(([family, members]) => ({
      family,
      members: members.filter((one) => matches(one, search.value)),
    }));
    const total = families.flatMap(({ members }) => members).length;
    count.textContent = total === 0 ? 'No function matches.' : search.value && `${total} found`;
    fill(
      found,
      ...families.flatMap(({ family, members }) =>
        members.length > 0 ? [el('h2', {}, family), el('ul', { class: 'cards' }, ...members.map(row))] : [],
      ),
    );
  };
  search.addEventListener('input', filter);
  filter();
  showList();
  return { element };
}
