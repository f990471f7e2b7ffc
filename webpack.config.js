const path = require('node:path');
const CopyPlugin = require('copy-webpack-plugin');
const { EsbuildPlugin } = require('esbuild-loader');
const { LicenseWebpackPlugin } = require('license-webpack-plugin');
const webpack = require('webpack');

const TARGET = 'es2020';
const TYPESCRIPT = { test: /\.ts$/, loader: 'esbuild-loader', options: { target: TARGET } };
const AFTER_MINIFYING = webpack.Compilation.PROCESS_ASSETS_STAGE_REPORT;

/** One self-contained build. `npx webpack --config-name NAME` runs it alone. */
const build = (name, config) => ({
  name,
  mode: 'production',
  context: __dirname,
  cache: { type: 'filesystem', buildDependencies: { config: [path.join(__dirname, 'webpack.config.js')] } },
  stats: 'errors-warnings',
  infrastructureLogging: { level: 'error' },
  performance: false,
  resolve: { extensions: ['.ts', '.js'] },
  module: { rules: [TYPESCRIPT] },
  optimization: { minimizer: [new EsbuildPlugin({ target: TARGET })] },
  ...config,
});

const output = (folder, filename) => ({
  path: path.join(__dirname, folder),
  filename,
  chunkFilename: 'chunks/[contenthash].js',
});

/** Bundled packages keep their licence texts. */
const licences = (outputFilename) =>
  new LicenseWebpackPlugin({ outputFilename, perChunkOutput: false, stats: { warnings: false } });

const UNIVER_STYLES = ['core', 'conditional-formatting', 'drawing'].map(
  (preset) => `node_modules/@univerjs/preset-sheets-${preset}/lib/index.css`,
);

/** Properties that are ours alone, never leave the functions bundle, and are never reached by a string. */
const SHORTENED = new RegExp(
  '[a-z](Mhz|Dbm|Dbi|Db|Cm2?|Mw|Mm|VM)$|^(checked|clause|technology|compute|averaging|columns|expected|decibels|maxRadios|' +
    'dimension|rating|weight|aliases|densityUnit|unitProblem|isExemption|isLimbWorn|conditions|conducted|namedBands|' +
    'bounds|fieldsChecked|exemptionFunction|mayBeBlank|zeroMayBeBlank|includesZero|sources|examples|routeFault|' +
    'onlyWhenBare|instead|combinations|members|lacksGain|densityWarning|sumRemark|clearance|rows|description|unit|' +
    'otherwise|args|scale|column|header|edges|rules|radiated|order|lastColumnIncludesEdge|worse|terms|route|tables|' +
    'farFieldStartM|nearFieldEndM|diameterM|antennaColumns|typeColumns|includesFrom|includesTo|excludesFrom|rated|' +
    'place|thresholdAt|device|role|spills|lacksChains|worst|answers|state|about|entry|sheet|readAs|isCleared|words|figureColumns|' +
    'holdsChains|lines|mentions|neverBlocks|counts|company|spotOf|questions|otherAntennas|amount|blocks|caption|heading)$',
);

module.exports = [
  build('functions', {
    entry: './src/hosts/excel/register-functions.ts',
    output: output('dist', 'functions.js'),
    module: {
      rules: [
        TYPESCRIPT,
        { test: /functions.(declarations|routes).+\.ts$/, loader: './scripts/runtime-only-loader.js' },
      ],
    },
    // Webpack's own minifier is slower than esbuild, but its output is 6 % smaller. It must not inline: a function
    // that is used once would become a closure, made anew for each row of a table.
    optimization: { minimizeOptions: { javascript: { compress: { passes: 2, inline: 0 } } } },
    // In a sandboxed context, such as a test's, each look-up of a global costs more than the arithmetic around it.
    plugins: [
      new EsbuildPlugin({ target: TARGET, mangleProps: SHORTENED }),
      new webpack.BannerPlugin({
        banner: '{const {Array,Boolean,Map,Math,Number,Object,Set,String}=globalThis;',
        raw: true,
        stage: AFTER_MINIFYING,
      }),
      new webpack.BannerPlugin({ banner: '}', raw: true, footer: true, stage: AFTER_MINIFYING }),
    ],
  }),
  build('taskpane', {
    entry: './src/taskpane/excel-main.ts',
    // Old chunks go, and nothing that the other builds wrote.
    output: { ...output('dist', 'taskpane.js'), clean: { keep: (file) => !file.startsWith('chunks') } },
    plugins: [
      licences('licences.txt'),
      new CopyPlugin({
        patterns: [
          'manifest.xml',
          'functions.json',
          'examples/template.docx',
          'src/taskpane/taskpane.html',
          'src/taskpane/pane.css',
          'src/taskpane/sandbox/index.html',
          { from: 'assets/help.css', to: 'assets' },
          { from: 'assets/icons/*.png', to: 'assets/[name][ext]' },
        ],
      }),
    ],
  }),
  build('sandbox', {
    entry: './src/taskpane/sandbox/main.ts',
    output: { ...output('dist/sandbox', 'sandbox.js'), clean: true },
    // For an older target, esbuild wraps all 9 MB in two more functions, and the browser parses them again for each.
    optimization: { minimizer: [new EsbuildPlugin({ target: 'esnext' })] },
    plugins: [
      licences('licences.txt'),
      new CopyPlugin({
        patterns: [
          'src/taskpane/sandbox/sandbox.css',
          {
            from: `{${UNIVER_STYLES}}`,
            to: 'univer.css',
            transformAll: (files) => files.map(({ data }) => data).join('\n'),
          },
        ],
      }),
    ],
  }),
  build('cli', {
    target: 'node20',
    entry: './src/cli/main.ts',
    output: {
      ...output('lib', 'commands.js'),
      library: { type: 'commonjs2' },
      clean: { keep: (file) => !file.startsWith('chunks') },
    },
    module: { rules: [{ ...TYPESCRIPT, options: { target: 'node20' } }] },
    optimization: { minimize: false },
    plugins: [
      licences('licences.txt'),
      new CopyPlugin({ patterns: [{ from: 'src/cli/launch.js', to: 'cli.js' }] }),
    ],
  }),
];
