import js from '@eslint/js';
import officeAddins from 'eslint-plugin-office-addins';
import tseslint from 'typescript-eslint';
import noImportCircles from './scripts/no-import-circles.js';

/** Each layer may import only from those before it. */
const LAYERS = [
  ['engine'],
  ['input'],
  ['functions'],
  ['sheet'],
  ['formats'],
  ['reading'],
  ['jobs'],
  ['hosts'],
  ['taskpane', 'cli'],
];
/** These make up the functions bundle, which holds no third-party code. */
const FREE_OF_PACKAGES = ['engine', 'input', 'functions'];

const importRules = LAYERS.flatMap((peers, depth) =>
  peers.map((layer) => {
    const barred = LAYERS.slice(depth)
      .flat()
      .filter((other) => other !== layer);
    const patterns = [{ regex: `^(\\.\\./)+(${barred.join('|')})(/|$)`, message: 'Imports point one way.' }];
    if (FREE_OF_PACKAGES.includes(layer)) {
      patterns.push({ regex: '^[^.]', message: 'The functions bundle uses no packages.' });
    }
    return { files: [`src/${layer}/**/*.ts`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
  }),
);

export default tseslint.config(
  { ignores: ['dist', 'lib'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ['src/**/*.ts', 'scripts/**/*.ts'],
    plugins: { local: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      'local/no-import-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      eqeqeq: 'error',
    },
  },
  importRules,
  {
    files: ['src/**/*.ts'],
    ignores: ['src/hosts/excel/**'],
    rules: { 'no-restricted-globals': ['error', 'Office', 'OfficeExtension', 'Excel', 'CustomFunctions'] },
  },
  {
    files: ['src/hosts/excel/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'office-addins': officeAddins },
    rules: Object.fromEntries(
      Object.keys(officeAddins.rules).map((rule) => [`office-addins/${rule}`, 'error']),
    ),
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-explicit-any': 'off' } },
  {
    files: ['*.config.js', 'scripts/*.js', 'src/cli/launch.js'],
    languageOptions: { sourceType: 'commonjs', globals: { __dirname: 'readonly', process: 'readonly' } },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
);
