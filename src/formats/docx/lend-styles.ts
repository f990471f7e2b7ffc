/** A template's styles win, and it is lent those of ours that it lacks. */
import { officePart, type Package } from '../xlsx/package';
import { amending, child, children, descendants, type Element, replacing, splice, tag } from '../xlsx/xml';
import { BODY_PART, WORD_NAMESPACE } from './template';

const STYLES = officePart('styles', 'wordprocessingml.styles');

const idOf = (style: Element): string => style.attributes['w:styleId'] ?? '';
/** Word in another language translates a style's id, and leaves its name in English. */
const kindOf = (style: Element): string =>
  `${style.attributes['w:type']} ${child(style, 'name')?.attributes['w:val']?.toLowerCase()}`;

/** Gives, for the id of a style in `ours`, its id in the template. */
export function lendStyles(template: Package, ours: Package): (id: string) => string {
  const { path } =
    template.relationships(BODY_PART, 'styles')[0] ??
    template.add(BODY_PART, STYLES, 'word/styles.xml', tag('w:styles', { 'xmlns:w': WORD_NAMESPACE }));
  const theirs = children(template.xml(path), 'style');
  const ourPath = ours.relationships(BODY_PART, 'styles')[0]!.path;
  const styles = children(ours.xml(ourPath), 'style');

  const twinOf = (style: Element): Element | undefined => theirs.find((one) => kindOf(one) === kindOf(style));
  const freeId = (id: string): string => (theirs.some((one) => idOf(one) === id) ? freeId(`${id}RF`) : id);
  const ids = new Map(
    styles.map((style) => {
      const twin = twinOf(style);
      return [idOf(style), twin ? idOf(twin) : freeId(idOf(style))];
    }),
  );
  const idIn = (id: string): string => ids.get(id) ?? id;

  const xml = ours.text(ourPath);
  const lent = (style: Element): string => {
    const links = style.children
      .filter(({ name }) => name === 'basedOn' || name === 'next')
      .map((link) => amending(xml, link, { 'w:val': idIn(link.attributes['w:val']!) }));
    // Our headings' numbers are in a list that the template does not have.
    const numbers = descendants(style, 'numPr').map((element) => replacing(element, ''));
    const inner = splice(xml.slice(0, style.innerEnd), [...links, ...numbers]).slice(style.innerStart);
    const attributes = { ...style.attributes, 'w:styleId': idIn(idOf(style)), 'w:default': undefined };
    return tag('w:style', attributes, inner);
  };
  const missing = styles.filter((style) => !twinOf(style)).map(lent);
  template.edit(path, (root, text) => [amending(text, root, {}, missing.join(''))]);
  return idIn;
}
