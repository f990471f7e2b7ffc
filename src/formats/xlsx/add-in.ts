/** How a workbook refers to our add-in, and marks the formulas that spill. */
import { FUNCTIONS } from '../../functions';
import { STORED_PREFIX, storedName } from '../../sheet/formula/parse';
import { DEVELOPMENT_ID, PRODUCTION_ID, VERSION } from '../../functions/identity';
import {
  NAMESPACES,
  officePart,
  type Package,
  type PartKind,
  type Relationship,
  relationshipIdOf,
  ROOT,
} from './package';
import type { WorkbookFile } from './workbook';
import { addingTo, amending, child, children, descendants, inserting, replacing, tag } from './xml';

const METADATA = officePart('sheetMetadata', 'spreadsheetml.sheetMetadata');
const extensionPart = (name: string): PartKind => ({
  relationship: `http://schemas.microsoft.com/office/2011/relationships/${name}`,
  contentType: `application/vnd.ms-office.${name}+xml`,
});
const EXTENSIONS = 'http://schemas.microsoft.com/office/webextensions';

const DYNAMIC_ARRAY = 'XLDAPR';
const FLAGS = [
  'copy',
  'pasteAll',
  'pasteValues',
  'merge',
  'splitFirst',
  'rowColShift',
  'clearFormats',
  'clearComments',
  'assign',
  'coerce',
  'cellMeta',
];
const DYNAMIC_TYPE = tag('metadataType', {
  name: DYNAMIC_ARRAY,
  minSupportedVersion: 120_000,
  ...Object.fromEntries(FLAGS.map((flag) => [flag, 1])),
});
const DYNAMIC_BLOCK = tag(
  'bk',
  {},
  tag(
    'extLst',
    {},
    tag(
      'ext',
      { uri: '{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}' },
      tag('xda:dynamicArrayProperties', {
        'xmlns:xda': 'http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray',
        fDynamic: 1,
        fCollapsed: 0,
      }),
    ),
  ),
);

/** The `cm` index that marks a formula as a dynamic array. It is added to the workbook if it is not there. */
export function dynamicArrayIndex({ pack, path }: WorkbookFile): number {
  const part =
    pack.relationships(path, 'sheetmetadata')[0] ??
    pack.add(path, METADATA, 'xl/metadata.xml', `<metadata xmlns="${NAMESPACES.main}"></metadata>`);
  let index = 0;
  pack.edit(part.path, (root, xml) => {
    const types = children(child(root, 'metadataTypes'), 'metadataType');
    const blocks = children(child(root, 'cellMetadata'), 'bk');
    const known = types.findIndex(({ attributes }) => attributes.name === DYNAMIC_ARRAY) + 1;
    const type = known || types.length + 1;
    index = blocks.findIndex((block) => child(block, 'rc')?.attributes.t === String(type)) + 1;
    if (index > 0) return [];
    index = blocks.length + 1;
    const later = ['cellMetadata', 'valueMetadata', 'extLst'];
    const cellBlock = addingTo(
      xml,
      root,
      'cellMetadata',
      later.slice(1),
      tag('bk', {}, tag('rc', { t: type, v: 0 })),
      index,
    );
    if (known) return [cellBlock];
    const at = root.children.find(({ name }) => later.includes(name))?.start ?? root.innerEnd;
    return [
      addingTo(
        xml,
        root,
        'metadataTypes',
        root.children.map(({ name }) => name),
        DYNAMIC_TYPE,
        type,
      ),
      inserting(at, tag('futureMetadata', { name: DYNAMIC_ARRAY, count: 1 }, DYNAMIC_BLOCK)),
      cellBlock,
    ];
  });
  return index;
}

const paneLists = (pack: Package): Relationship[] => pack.relationships(ROOT, 'webextensiontaskpanes');

function isOurs(pack: Package, { path }: Relationship): boolean {
  if (!pack.has(path)) return false;
  const root = pack.xml(path);
  const id = child(root, 'reference')?.attributes.id?.replace(/[{}]/g, '').toLowerCase();
  const lists = descendants(root, 'customFunctionIds').map(({ text }) => text.toUpperCase());
  return (
    id === PRODUCTION_ID ||
    id === DEVELOPMENT_ID ||
    lists.some((name) => name.startsWith(STORED_PREFIX.toUpperCase()))
  );
}

/** Where Excel is to look for the add-in. If it is not there, Excel can report an error each time the file is opened. */
export interface Store {
  readonly store: string;
  readonly storeType: string;
}

export const STORES = {
  admin: { store: 'EXCatalog', storeType: 'EXCatalog' },
  sideloaded: { store: 'developer', storeType: 'Registry' },
} as const satisfies Record<string, Store>;

export const networkShare = (path: string): Store => ({ store: path, storeType: 'FileSystem' });

function extensionXml(): string {
  const extension = (uri: string, content: string): string =>
    tag('a:ext', { 'xmlns:a': 'http://schemas.openxmlformats.org/drawingml/2006/main', uri }, content);
  const ids = FUNCTIONS.map((declaration) => tag('we:customFunctionIds', {}, storedName(declaration)));
  return tag(
    'we:webextension',
    { 'xmlns:we': `${EXTENSIONS}/webextension/2010/11`, id: `{${PRODUCTION_ID.toUpperCase()}}` },
    tag('we:reference', {
      id: PRODUCTION_ID,
      version: `${VERSION}.0`,
      ...STORES.admin,
    }),
    '<we:alternateReferences/><we:properties/><we:bindings/><we:snapshot/>',
    tag(
      'we:extLst',
      {},
      extension('{D87F86FE-615C-45B5-9D79-34F1136793EB}', '<we:containsCustomFunctions/>'),
      extension('{7C84B067-C214-45C3-A712-C9D94CD141B2}', tag('we:customFunctionIdList', {}, ...ids)),
    ),
  );
}

/** Tells Excel which add-in the stored calls belong to, unless the workbook already does. */
export function referToAddIn(pack: Package): void {
  const xmlns = { 'xmlns:wetp': `${EXTENSIONS}/taskpanes/2010/11` };
  const list =
    paneLists(pack)[0] ??
    pack.add(
      ROOT,
      extensionPart('webextensiontaskpanes'),
      'xl/webextensions/taskpanes.xml',
      tag('wetp:taskpanes', xmlns),
    );
  if (pack.relationships(list.path, 'webextension').some((part) => isOurs(pack, part))) return;
  const { id } = pack.add(
    list.path,
    extensionPart('webextension'),
    'xl/webextensions/webextension#.xml',
    extensionXml(),
  );
  const reference = tag('wetp:webextensionref', { 'xmlns:r': NAMESPACES.relationships, 'r:id': id });
  const pane = tag(
    'wetp:taskpane',
    { ...xmlns, dockstate: 'right', visibility: 0, width: 350, row: 0 },
    reference,
  );
  pack.edit(list.path, (root, xml) => [amending(xml, root, {}, pane)]);
}

/** Points the workbook's reference to our add-in, if it has one, at another store. */
export function moveAddIn(pack: Package, store: Store): void {
  for (const part of paneLists(pack).flatMap(({ path }) => pack.relationships(path, 'webextension'))) {
    if (isOurs(pack, part))
      pack.edit(part.path, (root, xml) =>
        children(root, 'reference').map((reference) => amending(xml, reference, { ...store })),
      );
  }
}

/** Other add-ins keep their references. */
export function removeAddIn(pack: Package): void {
  for (const list of paneLists(pack)) {
    const ours = pack.relationships(list.path, 'webextension').filter((part) => isOurs(pack, part));
    for (const part of ours) {
      pack.remove(list.path, part);
      pack.edit(list.path, (root) =>
        root.children
          .filter((pane) => pane.children.some((reference) => relationshipIdOf(reference) === part.id))
          .map((pane) => replacing(pane, '')),
      );
    }
    if (ours.length > 0 && pack.relationships(list.path).length === 0) pack.remove(ROOT, list);
  }
}
