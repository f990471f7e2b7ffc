/** The structure that Microsoft documents. Its own validator is a web service, and is not run here. */
import { existsSync, readFileSync } from 'node:fs';
import { OfficeAddinManifest } from 'office-addin-manifest';
import { JOB_NAMES } from '../../src/taskpane/job-names';
import { DEVELOPMENT_ID, VERSION } from '../../src/functions/identity';
import { child, descendants, parseXml } from '../../src/formats/xlsx/xml';
import { metadata } from '../support/runtime';

const xml = readFileSync('manifest.xml', 'utf8');
const root = parseXml(xml, 'manifest.xml');
const overrides = child(root, 'VersionOverrides');
const [host] = descendants(overrides, 'Host');
const names = (element) => element.children.map(({ name }) => name).join(' ');
const resources = Object.fromEntries(
  child(overrides, 'Resources').children.flatMap((list) =>
    list.children.map(({ attributes }) => [attributes.id, attributes.DefaultValue]),
  ),
);
const fileAt = (url) => url.replace('https://localhost:3000/', 'dist/');
const pixels = (url) => readFileSync(fileAt(url)).readUInt32BE(16);

it('is read by Microsoft’s manifest library', async () => {
  expect(await OfficeAddinManifest.readManifestFile('manifest.xml')).toMatchObject({
    id: DEVELOPMENT_ID,
    version: `${VERSION}.0`,
    officeAppType: 'TaskPaneApp',
    hosts: ['Workbook'],
    permissions: 'ReadWriteDocument',
  });
});

it('has its elements in the required order', () => {
  expect(names(root)).toBe(
    'Id Version ProviderName DefaultLocale DisplayName Description IconUrl HighResolutionIconUrl SupportUrl Hosts Requirements DefaultSettings Permissions VersionOverrides',
  );
  expect(names(overrides)).toBe('Hosts Resources');
  expect(names(host)).toBe('Runtimes AllFormFactors DesktopFormFactor');
  expect(names(child(child(host, 'AllFormFactors'), 'ExtensionPoint'))).toBe(
    'Script Page Metadata Namespace',
  );
  expect(names(child(host, 'DesktopFormFactor'))).toBe('GetStarted FunctionFile ExtensionPoint');
  expect(names(descendants(host, 'Group')[0])).toBe('Label Icon Control Control Control Control');
  expect(descendants(host, 'Control').map(names)).toEqual(Array(4).fill('Label Supertip Icon Action'));
  expect(names(child(overrides, 'Resources'))).toBe('Images Urls ShortStrings LongStrings');
});

it('uses one long-lived shared runtime, whose page loads the functions first', () => {
  const [runtime, ...others] = descendants(host, 'Runtime');
  expect([runtime.attributes.lifetime, others]).toEqual(['long', []]);
  expect(descendants(root, 'Set').map(({ attributes }) => [attributes.Name, attributes.MinVersion])).toEqual([
    ['SharedRuntime', '1.1'],
  ]);
  for (const user of [descendants(host, 'Page')[0].children[0], descendants(host, 'FunctionFile')[0]])
    expect(user.attributes.resid).toBe(runtime.attributes.resid);
  expect(resources[descendants(host, 'Namespace')[0].attributes.resid]).toBe('RF');
  expect(readFileSync(fileAt(resources[runtime.attributes.resid]), 'utf8').match(/<script[^>]*>/g)).toEqual([
    '<script src="https://appsforoffice.microsoft.com/lib/1/hosted/office.js">',
    '<script src="functions.js">',
    '<script defer src="taskpane.js">',
  ]);
});

it('has a button for each job', () =>
  expect(descendants(host, 'FunctionName').map(({ text }) => text)).toEqual(
    JOB_NAMES.map((name) => `show${name}`),
  ));

it('defines exactly the resources that it uses, within their lengths', () => {
  expect(new Set([...xml.matchAll(/resid="([^"]+)"/g)].map(([, id]) => id))).toEqual(
    new Set(Object.keys(resources)),
  );
  for (const id of Object.keys(resources)) expect(id.length).toBeLessThanOrEqual(32);
  for (const [list, most] of [
    ['ShortStrings', 125],
    ['LongStrings', 250],
  ] as const) {
    for (const { attributes } of descendants(overrides, list)[0].children)
      expect(attributes.DefaultValue.length).toBeLessThanOrEqual(most);
  }
});

it('points only at files in dist/, as does each function’s helpUrl', () => {
  const addresses = [...xml.matchAll(/DefaultValue="(\w+:[^"]+)"/g)].map(([, url]) => url);
  expect(addresses.length).toBeGreaterThan(20);
  expect(addresses.filter((url) => !existsSync(fileAt(url)))).toEqual([]);
  for (const { id, helpUrl } of metadata.functions)
    expect(readFileSync(fileAt(helpUrl), 'utf8')).toContain(`<h1>RF.${id}</h1>`);
});

it('has icons of the stated sizes', () => {
  expect(
    ['IconUrl', 'HighResolutionIconUrl'].map((name) => pixels(child(root, name).attributes.DefaultValue)),
  ).toEqual([32, 64]);
  for (const icon of descendants(host, 'Icon')) {
    expect(
      icon.children.map(({ attributes }) => [Number(attributes.size), pixels(resources[attributes.resid])]),
    ).toEqual([
      [16, 16],
      [32, 32],
      [80, 80],
    ]);
  }
});

it('sets only one of the two metadata flags that crash Office together', () =>
  expect(Object.keys(metadata).filter((key) => key.startsWith('allow'))).toEqual([
    'allowCustomDataForDataTypeAny',
  ]));

// Excel for Mac runs add-ins in Safari, which before 16.4 throws on one, so that no function would register.
it('has no lookbehind pattern in the functions bundle', () =>
  expect(readFileSync('dist/functions.js', 'utf8').match(/.{0,30}\(\?<[=!].{0,30}/g)).toBeNull());
