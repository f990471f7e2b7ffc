/** Everything that a workbook or a script may depend on, one fact to a line. */
import { FUNCTIONS } from '../../src/functions';
import { NAMESPACE } from '../../src/functions/declaration';
import { run } from '../../src/functions/run';
import { PRODUCTION_ID } from '../../src/functions/identity';
import * as engine from '../../src/engine/public';
import { BLOCKS, DEVICE_WORDS } from '../../src/reading/device/blocks';
import { SETTINGS } from '../../src/reading/device/settings';
import { SECTIONS } from '../../src/sheet/document/document';
import { cli, scratch } from './cli';

/** A method may be followed by allowances, so its facts are found by reading some. */
const methodFacts = ({ read }) => ({
  fallback: read(null).method,
  choices: {
    options: ['auto', 'exemption', 'kdb-d01']
      .filter((name) => read(name).method === name)
      .map((name) => ({ name })),
  },
});

function functionFacts(declaration) {
  const { id, args, example, spills } = declaration;
  const result: any = run(
    declaration,
    example.args.map((value) => (Array.isArray(value) ? value : [[value]])),
  );
  const labels = !spills ? [] : id.endsWith('_SUMMARY') ? result.map(([label]) => label) : result[0];
  return [
    `${NAMESPACE}.${id} needs ${args.filter(({ optional }) => !optional).length} arguments`,
    ...args.flatMap((argument, index) => {
      const { name, quantity, words } = argument;
      const { fallback, choices } = name === 'method' ? methodFacts(argument) : argument;
      const subject = `${NAMESPACE}.${id} argument ${index + 1}`;
      const options = name === 'standard' || name === 'population' ? [] : ((choices ?? words)?.options ?? []);
      return [
        `${subject} is ${name}${quantity?.unit ? ` in ${quantity.unit.symbol}` : ''}${fallback === undefined ? '' : `, by default ${fallback}`}`,
        ...options.map((option) => `${subject} accepts ${option.name}`),
      ];
    }),
    ...labels.map((label, index) => `${NAMESPACE}.${id} spills ${label} at ${index + 1}`),
  ];
}

function choiceFacts() {
  const { args }: any = FUNCTIONS.find(({ id }) => id === 'MPE_LIMIT');
  return args
    .slice(1)
    .flatMap(({ name, choices }) =>
      choices.options.flatMap((option) =>
        [option.name, ...option.aliases].map((alias) => `${name} "${alias}" means ${option.name}`),
      ),
    );
}

const keysOf = (value, path) =>
  Array.isArray(value)
    ? value.flatMap((item) => keysOf(item, `${path}[]`))
    : value && typeof value === 'object'
      ? Object.keys(value).flatMap((key) => [`${path}.${key}`, ...keysOf(value[key], `${path}.${key}`)])
      : [];

function commandFacts() {
  const filed = 'examples/access-point-as-filed.tsv';
  const asking = scratch('asking.csv', 'Band,Power (dBm),Gain (dBi),Zorp (dB)\nWi-Fi 5 GHz,27,6,6');
  const commands = [
    ...cli(['--help'])
      .stdout.split('Commands:')[1]
      .matchAll(/^ {2}(?!help)([a-z]+)/gm),
  ].map(([, name]) => name);
  const runs = {
    assess: [filed, '--distance', 25],
    audit: [filed],
    update: [filed, scratch('live.xlsx')],
    share: [scratch('live.xlsx'), scratch('copy.xlsx')],
    new: [scratch('device.xlsx'), '--from', 'examples/module.csv'],
    report: [asking, '--distance', 20],
    compare: ['examples/gateway.csv', 'examples/handheld.csv', '--distance', 20],
    validate: [],
  };
  return [
    ...commands.flatMap((name) => {
      const { stdout } = cli([name, '--help']);
      return [
        /Usage: (.*)/.exec(stdout)[1],
        ...[...stdout.matchAll(/^ {2}(--[a-z-]+)/gm)].map(([, flag]) => `rf-exposure ${name} takes ${flag}`),
      ];
    }),
    ...Object.entries(runs).flatMap(([name, args]) =>
      keysOf(cli([name, ...args, '--json']).json(), `rf-exposure ${name} --json has `),
    ),
  ];
}

/** A Device sheet is read by these words. */
const deviceFacts = () => [
  ...[...Object.values(DEVICE_WORDS), ...BLOCKS].map((words) => `a Device sheet says "${words.trim()}"`),
  ...Object.values(SETTINGS).map(({ label }) => `a Device sheet has the condition ${label}`),
  ...SECTIONS.map((section) => `a template may place {{${section}}}`),
];

export const currentSurface = (): string[] => [
  ...new Set([
    `the add-in's id is ${PRODUCTION_ID}`,
    ...FUNCTIONS.flatMap(functionFacts),
    ...choiceFacts(),
    ...commandFacts(),
    ...deviceFacts(),
    ...Object.keys(engine)
      .sort()
      .map((name) => `the package exports ${name}`),
  ]),
];
