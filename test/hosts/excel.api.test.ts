/** Microsoft's typings say which requirement set each API belongs to. The compiler tells us which APIs we use. */
import { readdirSync } from 'node:fs';
import ts from 'typescript';
import { EXCEL_API_VERSION } from '../../src/hosts/excel/batch';
import { NOTES_API_VERSION } from '../../src/hosts/excel/read-comments';

function apisInUse() {
  const files = readdirSync('src/hosts/excel').map((name) => `src/hosts/excel/${name}`);
  const program = ts.createProgram(files, {
    types: ['office-js'],
    strict: true,
    target: ts.ScriptTarget.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    module: ts.ModuleKind.ESNext,
  });
  const checker = program.getTypeChecker();
  const apis = new Map();
  const symbolOf = (node) => {
    if (ts.isPropertyAccessExpression(node)) return checker.getSymbolAtLocation(node.name);
    if (ts.isBindingElement(node))
      return checker.getTypeAtLocation(node.parent).getProperty((node.propertyName ?? node.name).getText());
    const isSetting = ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node);
    return isSetting
      ? checker.getContextualType(node.parent)?.getNonNullableType().getProperty(node.name.getText())
      : undefined;
  };
  const visit = (node) => {
    const declaration: any = symbolOf(node)?.declarations?.[0];
    const sets =
      declaration?.getSourceFile().fileName.includes('office-js') &&
      /\[Api set: ([^\]]+)\]/.exec(declaration.getFullText());
    // The typings give this common API, in every Office application, the name of an Outlook set.
    if (sets && declaration.name.text !== 'completed')
      apis.set(`${declaration.parent.name?.text}.${declaration.name.text}`, sets[1]);
    ts.forEachChild(node, visit);
  };
  for (const file of files) visit(program.getSourceFile(file));
  return [...apis];
}

it('calls no Excel API newer than the set that it checks for, and none in preview', () => {
  const all = apisInUse();
  const isForNotes = ([name]) => /^(Worksheet\.notes$|Note(Collection)?\.)/.test(name);
  const apis = all.filter((api) => !isForNotes(api));
  expect(new Set(all.filter(isForNotes).map(([, sets]) => sets))).toEqual(
    new Set([`ExcelApi ${NOTES_API_VERSION}`]),
  );
  const minor = (sets) => Number(/^ExcelApi 1\.(\d+)/.exec(sets)?.[1] ?? Infinity);
  expect(apis.length).toBeGreaterThan(70);
  expect(apis.filter(([, sets]) => minor(sets) > minor(`ExcelApi ${EXCEL_API_VERSION}`))).toEqual([]);
  expect(Math.max(...apis.map(([, sets]) => minor(sets)))).toBe(minor(`ExcelApi ${EXCEL_API_VERSION}`));
});
