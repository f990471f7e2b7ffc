/** An Open Packaging container: its parts, their content types and their relationships. */
import { damaged } from '../damaged';
import { amending, type Element, parseXml, replacing, type Splice, splice, tag, XML_HEADER } from './xml';
import { joinChunks, zip } from './zip';

const CONTENT_TYPES = '[Content_Types].xml';
/** The package itself, as the source of relationships. */
export const ROOT = '';

export const NAMESPACES = {
  main: 'http://schemas.openxmlformats.org/spreadsheetml/2006/main',
  relationships: 'http://schemas.openxmlformats.org/officeDocument/2006/relationships',
  packageRelationships: 'http://schemas.openxmlformats.org/package/2006/relationships',
} as const;

export interface PartKind {
  readonly relationship: string;
  readonly contentType: string;
}

export const officePart = (relationship: string, contentType: string): PartKind => ({
  relationship: `${NAMESPACES.relationships}/${relationship}`,
  contentType: `application/vnd.openxmlformats-officedocument.${contentType}+xml`,
});

export interface Relationship {
  readonly id: string;
  /** The last word of its type, in lower case, such as "worksheet". */
  readonly kind: string;
  readonly path: string;
}

const kindOf = (type: string): string => type.slice(type.lastIndexOf('/') + 1).toLowerCase();
const relationshipsPath = (path: string): string => path.replace(/[^/]*$/, '_rels/$&.rels');

function resolve(source: string, target: string): string {
  const segments = target.startsWith('/') ? [] : source.split('/').slice(0, -1);
  for (const segment of target.split('/')) {
    if (segment === '..') segments.pop();
    else if (segment && segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

function relativeTo(source: string, path: string): string {
  const [from, to] = [source.split('/').slice(0, -1), path.split('/')];
  while (from.length > 0 && from[0] === to[0]) [from, to].forEach((segments) => segments.shift());
  return [...from.map(() => '..'), ...to].join('/');
}

/** The `r:id` of an element, whatever its prefix. */
export const relationshipIdOf = ({ attributes }: Element): string | undefined =>
  Object.entries(attributes).find(([name]) => name.endsWith(':id'))?.[1];

/** A part's bytes, or a way to make them piece by piece when they are needed. */
type Content = Uint8Array | (() => Iterable<Uint8Array>);

const STRICT = 'http://purl.oclc.org/ooxml/';
const TRANSITIONAL =
  /http:\/\/schemas\.openxmlformats\.org\/(spreadsheetml|drawingml|officeDocument)\/2006\//g;

/** We write the usual, Transitional markup. A Strict file has other namespaces, and other names for a border's sides. */
const asStrict = (xml: string): string =>
  xml
    .replace(/<[^<>]*schemas\.openxmlformats[^<>]*>/g, (opening) =>
      opening.replace(TRANSITIONAL, `${STRICT}$1/`),
    )
    .replace(
      /(<\/?)(left|right)(?=[\s/>])/g,
      (_, bracket, side) => bracket + (side === 'left' ? 'start' : 'end'),
    );

const FROM_TEMPLATE: Readonly<Record<string, string>> = {
  'application/vnd.openxmlformats-officedocument.spreadsheetml.template.main+xml':
    'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml',
  'application/vnd.ms-excel.template.macroEnabled.main+xml':
    'application/vnd.ms-excel.sheet.macroEnabled.main+xml',
  'application/vnd.openxmlformats-officedocument.wordprocessingml.template.main+xml':
    'application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml',
};

export class Package {
  private readonly isStrict: boolean;

  constructor(private readonly parts: Map<string, Content>) {
    const links = relationshipsPath(ROOT);
    this.isStrict = this.has(links) && this.text(links).includes(STRICT);
  }

  static empty(): Package {
    const made = new Package(new Map());
    const defaults = [
      tag('Default', {
        Extension: 'rels',
        ContentType: 'application/vnd.openxmlformats-package.relationships+xml',
      }),
      tag('Default', { Extension: 'xml', ContentType: 'application/xml' }),
    ];
    made.write(
      CONTENT_TYPES,
      XML_HEADER +
        tag('Types', { xmlns: 'http://schemas.openxmlformats.org/package/2006/content-types' }, ...defaults),
    );
    return made;
  }

  /** Part names ignore case. */
  private stored(path: string): string | undefined {
    return this.parts.has(path)
      ? path
      : [...this.parts.keys()].find((name) => name.toLowerCase() === path.toLowerCase());
  }

  has(path: string): boolean {
    return this.stored(path) !== undefined;
  }

  /** Of the workbook or the document itself. */
  get mainPath(): string | undefined {
    return this.relationships(ROOT, 'officedocument')[0]?.path;
  }

  /** Excel opens such a workbook only under the name .xlsm. */
  get hasMacros(): boolean {
    return this.text(CONTENT_TYPES).includes('macroEnabled.main');
  }

  content(path: string): Uint8Array {
    const content = this.parts.get(this.stored(path) ?? path);
    if (!content) throw damaged(`${path} is missing`);
    return typeof content === 'function' ? joinChunks([...content()]) : content;
  }

  text(path: string): string {
    const bytes = this.content(path);
    if (bytes[0] !== 0xff && bytes[0] !== 0xfe) return new TextDecoder().decode(bytes);
    // We write UTF-8, so the declaration must not go on saying otherwise.
    return new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-16be')
      .decode(bytes)
      .replace(/encoding=.utf-16./i, 'encoding="UTF-8"');
  }

  xml(path: string, consume?: (element: Element) => boolean): Element {
    return parseXml(this.text(path), path, consume);
  }

  write(path: string, content: string | Content): void {
    this.parts.set(
      this.stored(path) ?? path,
      typeof content === 'string'
        ? new TextEncoder().encode(this.isStrict ? asStrict(content) : content)
        : content,
    );
  }

  /** A part that needs no splice keeps its bytes. */
  edit(path: string, change: (root: Element, xml: string) => readonly Splice[]): void {
    const xml = this.text(path);
    const splices = change(parseXml(xml, path), xml);
    if (splices.length > 0) this.write(path, splice(xml, splices));
  }

  relationships(source: string, kind?: string): Relationship[] {
    if (!this.has(relationshipsPath(source))) return [];
    return this.xml(relationshipsPath(source))
      .children.filter(({ attributes }) => attributes.TargetMode !== 'External')
      .map(({ attributes: { Id = '', Type = '', Target = '' } }) => ({
        id: Id,
        kind: kindOf(Type),
        path: resolve(source, Target),
      }))
      .filter((relationship) => kind === undefined || relationship.kind === kind);
  }

  /** Adds a part under the first free name that fits `pattern`, in which # stands for a number. */
  add(source: string, kind: PartKind, pattern: string, content: string): Relationship {
    let number = 1;
    while (pattern.includes('#') && this.has(pattern.replace('#', String(number)))) number++;
    const path = pattern.replace('#', String(number));
    this.write(path, XML_HEADER + content);
    this.edit(CONTENT_TYPES, (root, xml) =>
      root.children.some(({ attributes }) => attributes.PartName === `/${path}`)
        ? []
        : [amending(xml, root, {}, tag('Override', { PartName: `/${path}`, ContentType: kind.contentType }))],
    );

    const list = relationshipsPath(source);
    if (!this.has(list))
      this.write(list, XML_HEADER + tag('Relationships', { xmlns: NAMESPACES.packageRelationships }));
    let id = '';
    this.edit(list, (root, xml) => {
      const taken = new Set(root.children.map(({ attributes }) => attributes.Id));
      for (let count = 1; !id || taken.has(id); count++) id = `rId${count}`;
      return [
        amending(
          xml,
          root,
          {},
          tag('Relationship', { Id: id, Type: kind.relationship, Target: relativeTo(source, path) }),
        ),
      ];
    });
    return { id, kind: kindOf(kind.relationship), path };
  }

  remove(source: string, { id, path }: Relationship): void {
    for (const part of [path, relationshipsPath(path)]) this.parts.delete(this.stored(part) ?? part);
    const without =
      (attribute: string, value: string) =>
      (root: Element): Splice[] =>
        root.children
          .filter(({ attributes }) => attributes[attribute]?.toLowerCase() === value.toLowerCase())
          .map((entry) => replacing(entry, ''));
    this.edit(CONTENT_TYPES, without('PartName', `/${path}`));
    this.edit(relationshipsPath(source), without('Id', id));
  }

  /** What is made from a template is a workbook or a document. Office does not open a file whose name and content type disagree. */
  bytes(): Uint8Array {
    this.edit(CONTENT_TYPES, (root, xml) =>
      root.children.flatMap((entry) => {
        const ContentType = FROM_TEMPLATE[entry.attributes.ContentType ?? ''];
        return typeof ContentType === 'string' ? amending(xml, entry, { ContentType }) : [];
      }),
    );
    return zip(
      [...this.parts].map(([path, content]) => [path, typeof content === 'function' ? content() : [content]]),
    );
  }
}
