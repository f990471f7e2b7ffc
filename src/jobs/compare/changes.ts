/** What differs between two designs: their conditions, radios and antennas. */
import { show } from '../../engine';
import { showDistance } from '../../functions/exposure/notes';
import type { CellValue } from '../../input/cell';
import type { RadioEntry, RadioTable } from '../../input/radio-table';
import type { Conditions } from '../../reading/conditions';
import { METHOD_WORDS, POPULATION_WORDS, REPORT_WORDS } from '../../reading/own-report';
import { columnsOf, listColumns, type RadioColumn, UNUSED } from '../report/radio-columns';

export interface Design {
  readonly radios: RadioTable;
  readonly conditions: Conditions;
}

/** Null for what one design does not have. */
type Value = string | number | null;

export interface Change {
  readonly what: string;
  readonly before: Value;
  readonly after: Value;
}

/** A radio or an antenna, as a report would print it, so that a change of layout or of unit is no change. */
interface Line {
  readonly name: string;
  readonly figures: ReadonlyMap<string, Value>;
}

const FREQUENCY = 'Frequency (MHz)';
const NAMING = ['Band', 'Type', 'Mode', 'Position', 'Antenna'];
/** Each says no more than a blank does. */
const AS_BLANK: Readonly<Record<string, number>> = {
  Radios: 1,
  Chains: 1,
  Duty: 1,
  'Tolerance (dB)': 0,
  'Loss (dB)': 0,
};

function valueUnder(header: string, value: CellValue | undefined): Value {
  if (value === UNUSED || value === AS_BLANK[header]) return null;
  if (typeof value !== 'number') return String(value);
  return header === 'Duty' ? `${show(100 * value, 8)} %` : Number(value.toFixed(8)) || value;
}

const linesOf = (names: readonly string[], columns: readonly RadioColumn[]): Line[] =>
  names.map((name, row) => ({
    name,
    figures: new Map(
      columns
        .map(({ header, values }) => [header, valueUnder(header, values[row])] as const)
        .filter(([, value]) => value !== null),
    ),
  }));

const nameOf = ({ band, type, transmitter, mode, condition, antenna }: RadioEntry): string =>
  [band ?? transmitter, type, mode, condition, antenna].filter(Boolean).join(' ') || 'Radio';

/** In the order of the table's rows. */
const radioLines = ({ entries }: RadioTable): Line[] =>
  linesOf(
    entries.map(nameOf),
    columnsOf(entries).filter(({ header }) => !NAMING.includes(header)),
  );

const antennaLines = ({ antennas }: RadioTable): Line[] =>
  linesOf(
    antennas.map(({ name }) => `Antenna ${name}`),
    listColumns(antennas).slice(1),
  );

/** As in "Power 23 dBm". */
const withUnit = ([header, value]: [string, Value]): string => {
  const [, name = header, unit] = /^(.*) \((.*)\)$/.exec(header) ?? [];
  return typeof value === 'string' && /[a-z]$/i.test(value)
    ? `${name} ${value}`
    : `${name} ${value} ${unit ?? ''}`.trim();
};

const describe = ({ figures }: Line): string => [...figures].map(withUnit).join(', ');

const contentOf = ({ name, figures }: Line): string => JSON.stringify([name, ...figures]);

/** Rows may move, and may share a name. So those that are the same pair off first, then those on one frequency, then those of one name, then those that were only renamed. */
function pairsOf(before: readonly Line[], after: readonly Line[]): Map<Line, Line> {
  const keys = [
    contentOf,
    ({ name, figures }: Line): string => `${name}: ${figures.get(FREQUENCY) ?? figures.get('Band')}`,
    ({ name }: Line): string => name,
    describe,
  ];
  const [pairs, free] = [new Map<Line, Line>(), new Set(before)];
  for (const keyOf of keys) {
    const waiting = new Map<string, Line[]>();
    for (const line of [...free].reverse()) {
      const key = keyOf(line);
      (waiting.get(key) ?? waiting.set(key, []).get(key)!).push(line);
    }
    for (const line of after.filter((one) => !pairs.has(one))) {
      const earlier = waiting.get(keyOf(line))?.pop();
      if (earlier && free.delete(earlier)) pairs.set(line, earlier);
    }
  }
  return pairs;
}

const differences = (before: Line['figures'], after: Line['figures'], prefix = ''): Change[] =>
  [...new Set([...before.keys(), ...after.keys()])]
    .map((key) => ({ what: prefix + key, before: before.get(key) ?? null, after: after.get(key) ?? null }))
    .filter((change) => change.before !== change.after);

const withName = (line?: Line): Line['figures'] => new Map(line && [['Name', line.name], ...line.figures]);

function lineChanges(before: readonly Line[], after: readonly Line[]): Change[] {
  const pairs = pairsOf(before, after);
  const kept = new Set(pairs.values());
  const counts = new Map<string, number>();
  for (const { name } of after) counts.set(name, (counts.get(name) ?? 0) + 1);
  const titleOf = ({ name, figures }: Line): string =>
    counts.get(name)! > 1 && figures.has(FREQUENCY) ? `${name} at ${figures.get(FREQUENCY)} MHz` : name;
  return [
    ...after.flatMap((line) => {
      const earlier = pairs.get(line);
      return earlier
        ? differences(withName(earlier), withName(line), `${titleOf(line)}: `)
        : { what: `${line.name}: added`, before: null, after: describe(line) };
    }),
    ...before
      .filter((line) => !kept.has(line))
      .map((line) => ({ what: `${line.name}: removed`, before: describe(line), after: null })),
  ];
}

const sorted = (names: readonly string[], between: string): string => [...names].sort().join(between);

const conditionFigures = (conditions: Conditions): Map<string, Value> => {
  const {
    distanceCm,
    standards,
    population,
    method = 'auto',
    allowances = [],
    maxRadios = Infinity,
    together,
  } = conditions;
  return new Map<string, Value>([
    ['Distance', showDistance(distanceCm)],
    [
      'Standards',
      sorted(
        standards.map(({ id }) => id),
        ', ',
      ),
    ],
    ['Population', POPULATION_WORDS[population]],
    [REPORT_WORDS.method, METHOD_WORDS[method]],
    [REPORT_WORDS.allowances, sorted(allowances, ', ') || null],
    [REPORT_WORDS.maxRadios, maxRadios < Infinity ? maxRadios : REPORT_WORDS.allRadios],
    [
      REPORT_WORDS.together,
      together
        ? sorted(
            together.map((names) => sorted(names, '+')),
            '; ',
          )
        : REPORT_WORDS.allBands,
    ],
  ]);
};

export const changesBetween = (before: Design, after: Design): Change[] => [
  ...differences(conditionFigures(before.conditions), conditionFigures(after.conditions)),
  ...lineChanges(radioLines(before.radios), radioLines(after.radios)),
  ...lineChanges(antennaLines(before.radios), antennaLines(after.radios)),
];

/** For each of the new design's rows, the place of that radio in the earlier one, if it was there, and the figures of it that differ. */
export function lineage(before: Design, after: Design): { order?: number; changed: string[] }[] {
  const [earlier, lines] = [radioLines(before.radios), radioLines(after.radios)];
  const [pairs, orders] = [pairsOf(earlier, lines), new Map(earlier.map((line, order) => [line, order]))];
  return lines.map((line) => {
    const was = pairs.get(line);
    return {
      order: was && orders.get(was),
      changed: differences(withName(was), withName(line)).map(({ what }) => what),
    };
  });
}
