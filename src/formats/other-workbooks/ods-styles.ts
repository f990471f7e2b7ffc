/** What an OpenDocument file's styles say about how its cells read. */
import { type Font, isSymbolFace } from '../rich-text';
import type { CellStyle } from '../xlsx/read-styles';
import { child, descendants, type Element } from '../xlsx/xml';

const DATE_PARTS: Record<string, string> = {
  year: 'yyyy',
  month: 'mm',
  day: 'dd',
  hours: 'hh',
  minutes: 'mm',
  seconds: 'ss',
};
const MAX_PARENTS = 10;

function formatPart({ name, attributes, text }: Element): string {
  const decimals = attributes['number:decimal-places'];
  const digits = (0).toFixed(Math.min(Math.max(Number(decimals) || 0, 0), 20));
  if (name === 'scientific-number') return `${digits}E+00`;
  if (name === 'number')
    return decimals === undefined
      ? 'General'
      : attributes['number:grouping'] === 'true'
        ? `#,##${digits}`
        : digits;
  if (name === 'text') return /^[ %/:-]*$/.test(text) ? text : `"${text.replaceAll('"', '')}"`;
  return name === 'text-content' ? '@' : (DATE_PARTS[name] ?? '');
}

function fontOf(style: Element): Font {
  const properties = child(style, 'text-properties')?.attributes ?? {};
  const line = properties['style:text-line-through-style'] ?? properties['style:text-line-through-type'];
  const position = properties['style:text-position'];
  const face = properties['style:font-name'];
  const height = position?.startsWith('super')
    ? 1
    : position?.startsWith('sub')
      ? -1
      : parseFloat(position ?? '');
  return {
    ...(line && { struck: line !== 'none' }),
    ...(position && { script: height > 0 ? 'super' : height < 0 ? 'sub' : undefined }),
    ...(face && { isSymbol: isSymbolFace(face) }),
  };
}

export class OdsStyles {
  private readonly elements = new Map<string | undefined, Element>();
  private readonly formats = new Map<string | undefined, Element>();
  private readonly known = new Map<string | undefined, CellStyle>();

  /** `list` is an `office:styles` or `office:automatic-styles` element. */
  add(list: Element): void {
    for (const style of list.children) {
      if (style.attributes['style:name'])
        (style.name === 'style' ? this.elements : this.formats).set(style.attributes['style:name'], style);
    }
  }

  private formatNamed(name: string | undefined): string | undefined {
    const own = this.formats.get(name);
    // A format with sections names the one for positive numbers first.
    const positive = own && this.formats.get(child(own, 'map')?.attributes['style:apply-style-name']);
    const format = (positive ?? own)?.children.map(formatPart).join('');
    return format && /[0@ymdhs]|General./.test(format) ? format : undefined;
  }

  isHiddenSheet(name: string | undefined): boolean {
    const style = this.elements.get(name);
    return (
      !!style &&
      descendants(style, 'table-properties').some(({ attributes }) => attributes['table:display'] === 'false')
    );
  }

  named(name: string | undefined, depth = 0): CellStyle {
    const style = this.elements.get(name);
    if (!style || depth > MAX_PARENTS) return {};
    const known = this.known.get(name);
    if (known) return known;
    const parent = this.named(style.attributes['style:parent-style-name'], depth + 1);
    const format = style.attributes['style:data-style-name'];
    const made = {
      numberFormat: format ? this.formatNamed(format) : parent.numberFormat,
      font: { ...parent.font, ...fontOf(style) },
    };
    this.known.set(name, made);
    return made;
  }
}
