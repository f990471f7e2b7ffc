/** The package as a user gets it, installed in an empty folder. The git form installs what is committed. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root, scratch, serve } from '../support/cli';

const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

function tarball() {
  const folder = scratch('packed');
  mkdirSync(folder);
  run(root, 'npm', 'pack', '--pack-destination', folder);
  return join(folder, readdirSync(folder)[0]);
}

describe.each([
  ['npm pack', tarball],
  ['a git URL', () => `git+${pathToFileURL(root).href}`],
])('installed from %s', (name, source) => {
  const folder = scratch(name.replaceAll(' ', '-'));
  const [installed, command] = [
    join(folder, 'node_modules/rf-exposure'),
    join(folder, 'node_modules/.bin/rf-exposure'),
  ];

  beforeAll(() => {
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{}');
    run(folder, 'npm', 'install', source());
  }, 900_000);

  it('holds only what it needs, and brings no other package', () => {
    expect(readdirSync(installed).sort()).toEqual([
      'LICENSE',
      'README.md',
      'dist',
      'examples',
      'lib',
      'package.json',
    ]);
    expect(readdirSync(join(folder, 'node_modules')).filter((entry) => !entry.startsWith('.'))).toEqual([
      'rf-exposure',
    ]);
  });

  it('assesses', () => {
    const output = run(
      folder,
      command,
      'assess',
      join(installed, 'examples/access-point.csv'),
      '--distance',
      '25',
      '--max-radios',
      '8',
      '--json',
    );
    expect(JSON.parse(output).minDistanceCm).toBeCloseTo(22.306, 3);
  });

  it.each(['xlsx', 'docx'])('writes a report as .%s, and reads it back', (extension) => {
    const out = join(folder, `report.${extension}`);
    run(
      folder,
      command,
      'report',
      join(installed, 'examples/handheld.csv'),
      '--distance',
      '10 mm',
      '--out',
      out,
    );
    expect(JSON.parse(run(folder, command, 'report', out, '--json')).result).toBe('EXEMPT');
  });

  it('starts a Device sheet, reports on a template, and compares that with a nearer design', () => {
    const [table, template] = ['access-point.csv', 'template.docx'].map((file) =>
      join(installed, 'examples', file),
    );
    for (const cm of ['25', '23'])
      run(folder, command, 'new', `${cm}.xlsx`, '--from', table, '--distance', cm, '--max-radios', '8');
    run(folder, command, 'report', '25.xlsx', '--out', 'filed.docx', '--template', template);
    const { status, stdout } = spawnSync(command, ['compare', 'filed.docx', '23.xlsx', '--json'], {
      cwd: folder,
      encoding: 'utf8',
    });
    // The filing's 6252.45 mW, over 4π·25² and 4π·23² cm².
    expect([status, JSON.parse(stdout)]).toMatchObject([
      1,
      { rose: true, standards: [{ before: expect.closeTo(0.7961, 4), after: expect.closeTo(0.9406, 4) }] },
    ]);
  });

  it('validates', () => {
    const { cases, failed } = JSON.parse(run(folder, command, 'validate', '--out', 'record.xlsx', '--json'));
    expect([cases > 300, failed, readdirSync(folder).includes('record.xlsx')]).toEqual([true, 0, true]);
  });

  it('audits an .xls file, whose reader it loads on demand', () => {
    const { stdout } = spawnSync(command, ['audit', join(root, 'test/cases/files/formatted.xls'), '--json'], {
      cwd: folder,
      encoding: 'utf8',
    });
    // 24 dBm and 2 dBi give 0.0792 mW/cm² at 20 cm.
    expect(JSON.parse(stdout).findings).toMatchObject([
      { cell: 'F4', printed: 0.0079, expected: expect.closeTo(0.0792, 4) },
    ]);
  });

  it('serves', async () => {
    const server = await serve([], [command]);
    const statuses = await Promise.all(
      ['', 'sandbox/sandbox.js', 'functions.js', 'taskpane.html', 'help/EIRP_TOTAL.html'].map(
        async (path) => (await fetch(server.url + path, { method: 'HEAD' })).status,
      ),
    ).finally(server.stop);
    expect(statuses).toEqual([200, 200, 200, 200, 200]);
  });

  it('lets the engine be imported, with types', () => {
    const program = `import { eirpTotalDbm } from 'rf-exposure';
      const dbm: number = eirpTotalDbm({ powerDbm: 23.5, gainDbi: 7.77, radios: 3 });
      // @ts-expect-error: it needs a gain
      void (() => eirpTotalDbm({ powerDbm: 1 }));
      console.log(dbm.toFixed(2));`;
    for (const extension of ['mts', 'cts']) writeFileSync(join(folder, `use.${extension}`), program);
    run(
      folder,
      process.execPath,
      require.resolve('typescript/bin/tsc'),
      '--strict',
      '--module',
      'node16',
      'use.mts',
      'use.cts',
    );
    expect(
      ['mjs', 'cjs'].map((extension) => run(folder, process.execPath, `use.${extension}`).trim()),
    ).toEqual(['36.04', '36.04']);
  });
});
