/** What differs between two designs: their conditions, radios and antennas. */
import { groupBy, show } from '../../engine';
import { showDistance } from '../../functions/exposure/notes';
import type { CellValue } from '../../input/cell';
import type { RadioEntry, RadioTable } from '../../input/radio-table';
import type { Conditions } from '../../reading/conditions';
import { METHOD_WORDS, POPULATION_WORDS, REPORT_WORDS } from '../../reading/own-report';
import { columnsOf, listColumns, type RadioColumn, UNUSED } from '../report/radio-columns';
import type { Design } from '../report/same-device';

/** Null for what one design does not have. */
type Value = string | number | null;

export interface Change {
  readonly what: string;
  readonly before: Value;
  readonly after: Value;
}

/** Where a row of the new design came from. */
export interface Lineage {
  /** Its place in the earlier design, if it was there. */
  readonly order?: number;
  /** The headers of its figures that differ. */
  readonly changed: readonly string[];
}

export interface Differences {
  readonly changes: Change[];
  /** Of each radio of the new design. */
  readonly lineage: Lineage[];
}

/** A radio or an antenna, as a report would print it, so that a change of layout or of unit is no change. */
interface Line {
  readonly order: number;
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
  names.map((name, order) => ({
    order,
    name,
    figures: new Map(
      columns
        .map(({ header, values }) => [header, valueUnder(header, values[order])] as const)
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
  const pairs = new Map<Line, Line>();
  const free = new Set(before);
  for (const keyOf of keys) {
    const waiting = new Map(groupBy([...free].reverse(), keyOf).map((alike) => [keyOf(alike[0]), alike]));
    for (const line of after.filter((one) => !pairs.has(one))) {
      const earlier = waiting.get(keyOf(line))?.pop();
      if (earlier && free.delete(earlier)) pairs.set(line, earlier);
    }
  }
  return pairs;
}

const figureChanges = (before: Line['figures'], after: Line['figures']): Change[] =>
  [...new Set([...before.keys(), ...after.keys()])]
    .map((key) => ({ what: key, before: before.get(key) ?? null, after: after.get(key) ?? null }))
    .filter((change) => change.before !== change.after);

const withName = (line?: Line): Line['figures'] => new Map(line && [['Name', line.name], ...line.figures]);

function lineDifferences(before: readonly Line[], after: readonly Line[]): Differences {
  const pairs = pairsOf(before, after);
  const kept = new Set(pairs.values());
  const namesakes = new Set(
    groupBy(after, ({ name }) => name).flatMap((alike) => (alike.length > 1 ? alike[0].name : [])),
  );
  const titleOf = ({ name, figures }: Line): string =>
    namesakes.has(name) && figures.has(FREQUENCY) ? `${name} at ${figures.get(FREQUENCY)} MHz` : name;
  const compared = after.map((line) => {
    const earlier = pairs.get(line);
    return { line, earlier, changes: figureChanges(withName(earlier), withName(line)) };
  });
  return {
    changes: [
      ...compared.flatMap(({ line, earlier, changes }) =>
        earlier
          ? changes.map((change) => ({ ...change, what: `${titleOf(line)}: ${change.what}` }))
          : { what: `${line.name}: added`, before: null, after: describe(line) },
      ),
      ...before
        .filter((line) => !kept.has(line))
        .map((line) => ({ what: `${line.name}: removed`, before: describe(line), after: null })),
    ],
    lineage: compared.map(({ earlier, changes }) => ({
      order: earlier?.order,
      changed: changes.map(({ what }) => what),
    })),
  };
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

export function differencesBetween(before: Design, after: Design): Differences {
  const conditions = figureChanges(conditionFigures(before.conditions), conditionFigures(after.conditions));
  const radios = lineDifferences(radioLines(before.radios), radioLines(after.radios));
  const antennas = lineDifferences(antennaLines(before.radios), antennaLines(after.radios));
  return { changes: [...conditions, ...radios.changes, ...antennas.changes], lineage: radios.lineage };
}
