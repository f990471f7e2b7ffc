/** A file's tests can be found: those of src/a/b.ts or src/a/b/ are test/a/b.test.ts and test/a/b.<topic>.test.ts. */
import { existsSync, readdirSync } from 'node:fs';

/** These test the product whole, and no one part of it. */
const WHOLE = /^(browser|libreoffice|package|project)\//;

it('names each test after its source', () => {
  const subjects = readdirSync('test', { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => path.endsWith('.test.ts') && !WHOLE.test(path))
    .map((path) => `src/${path.split('.')[0]}`);
  expect(subjects).toContain('src/cli/main');
  expect(subjects.filter((path) => !existsSync(path) && !existsSync(`${path}.ts`))).toEqual([]);
});
