import { PLAIN_TABLES } from '../../src/jobs/share/device';
import { readFileSync } from 'node:fs';
import { generatedFiles } from '../../scripts/generated-files';
import { FUNCTIONS } from '../../src/functions';
import { sourcesOf } from '../../src/functions/describe';
import { expectPrinted, useFunctions } from '../support/functions';
import { metadata } from '../support/runtime';

const { RF } = useFunctions();

let results;
beforeAll(
  async () => (results = await Promise.all(FUNCTIONS.map(({ id, example }) => RF[id](...example.args)))),
);

describe.each(FUNCTIONS.map((declaration, index) => [declaration.id, declaration, index] as const))(
  '%s',
  (_, declaration, index) => {
    it('gives the result of its example', () => {
      const { result } = declaration.example;
      if (typeof result === 'string') expectPrinted(results[index], result);
      else
        result.forEach((row, down) =>
          row.forEach((printed, across) => expectPrinted(results[index][down][across], printed)),
        );
    });

    it('has a plain form, or says why it cannot', () => {
      expect(declaration.plain ?? declaration.frozenBecause ?? PLAIN_TABLES[declaration.id]).toBeTruthy();
    });

    it('fits Excel’s tooltips, with required arguments first', () => {
      for (const { description } of [declaration, ...declaration.args])
        expect(description.length).toBeLessThanOrEqual(128);
      expect(declaration.args.map(({ optional }) => (optional ? 'o' : 'r')).join('')).toMatch(/^r+o*$/);
    });
  },
);

it.each(Object.entries(generatedFiles()))('has an up-to-date %s (run `npm run generate`)', (path, text) => {
  expect(readFileSync(path, 'utf8').replaceAll('\r\n', '\n')).toBe(text);
});

it('offers the standards and populations for autocomplete wherever they are taken', () => {
  const parameters = metadata.functions
    .flatMap(({ parameters: own }) => own)
    .filter(({ name }) => name === 'standard' || name === 'population');
  expect(parameters).toHaveLength(19);
  for (const { name, customEnumId } of parameters) expect(customEnumId).toBe(name.toUpperCase());
  expect(metadata.enums.map(({ id, values }) => [id, values.length])).toEqual([
    ['STANDARD', 9],
    ['POPULATION', 2],
  ]);
});

it('marks an unconfirmed table in the help, in RULE_SOURCE and in a summary’s Notes', async () => {
  const table = [
    ['Frequency', 'EIRP'],
    [2412, 20],
  ];
  const [source, checked, summary, sound] = await Promise.all([
    RF.RULE_SOURCE(2412, 'IEEE2019'),
    RF.RULE_SOURCE(2412),
    RF.MPE_SUMMARY(table, 20, 1, 'IEEE2019'),
    RF.MPE_SUMMARY(table, 20),
  ]);
  const sar = FUNCTIONS.find(({ id }) => id === 'ISED_SAR_THRESHOLD_MW');
  for (const text of [source, summary[10][1], sar.description, ...sourcesOf(sar)])
    expect(text).toMatch(/unconfirmed/i);
  for (const text of [checked, sound[10][1]]) expect(text).not.toMatch(/unconfirmed/i);
});

it('builds a functions bundle of at most 230 KB that holds no user interface', () => {
  const bundle = readFileSync('dist/functions.js', 'utf8');
  expect(Buffer.byteLength(bundle)).toBeLessThanOrEqual(230_000);
  expect(bundle).not.toMatch(/document\.|univer|fetch\(|XMLHttpRequest/i);
});
