/** `npm run build`, which most other scripts start with. It does nothing if the last build still stands. */
const { execSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');

const INPUTS = [
  'assets',
  'docs',
  'scripts',
  'src',
  'examples/template.docx',
  'functions.json',
  'manifest.xml',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'webpack.config.js',
];
const OUTPUTS = ['dist', 'lib'];
/** `npm ci` empties this folder, so new packages always mean a new build. */
const STAMP = 'node_modules/.cache/build-stamp';

function filesIn(path) {
  if (!existsSync(path)) return [];
  return statSync(path).isDirectory()
    ? readdirSync(path).flatMap((name) => filesIn(join(path, name)))
    : [path];
}

function digest(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesIn).sort()) hash.update(`\0${file}\0`).update(readFileSync(file));
  return hash.digest('hex');
}

// Taken first, so that an edit made during the build is not counted as built.
const inputs = digest(INPUTS);
if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== inputs + digest(OUTPUTS)) {
  try {
    execSync(process.argv[2], { stdio: 'inherit' });
  } catch (error) {
    process.exit(error.status ?? 1);
  }
  mkdirSync(dirname(STAMP), { recursive: true });
  writeFileSync(STAMP, inputs + digest(OUTPUTS));
}
