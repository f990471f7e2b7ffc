/** The rules' tables at the foot of the working sheet, and the formulas that look a cell's choice up in them. */
import {
  CHECKED,
  describeRules,
  limitCurve,
  type Measure,
  POPULATIONS,
  type Segment,
  showLaw,
  STANDARDS,
} from '../../../engine';
import type { ChoiceArgument } from '../../../functions/argument';
import type { Formula, PlainBand, PlainChoice, PlainContext, RuleTable } from '../../../functions/plain';
import { plainCurve } from '../../../functions/plain-curve';
import { type Area, offset, cornerOf, areaAt } from '../../../sheet/address';
import { bold } from '../../../sheet/layout';
import { type DefinedName, freeName } from '../../../sheet/sheet';
import type { WorkingSheet } from './working-sheet';

/** Moves an edge that a row does not own just inside it: clear of Excel's 15 digits, and far below any real frequency step. */
const NUDGE = 1e-13;
const UNITS: Record<Measure, string> = { S: 'mW/cm²', E: 'V/m', H: 'A/m' };

/** The first columns of the table that a cell chooses in, by the names that formulas give them. */
const COLUMNS = {
  curve: 'Standard, population and measure',
  from_MHz: 'From (MHz)',
  to_MHz: 'To (MHz)',
  coefficient: 'Coefficient',
  exponent: 'Exponent',
} as const;

interface Curve {
  readonly key: string;
  readonly unit: string;
  readonly rows: readonly Segment[];
}

const curvesTable = (curves: readonly Curve[]): RuleTable => ({
  title: 'The limits among which a cell chooses',
  source:
    'Each is coefficient × f^exponent, with f in MHz. The lowest row that holds f counts. An edge that is the next row’s is moved in by 1 in 10^13.',
  header: [...Object.values(COLUMNS), 'That is', 'Unit', 'Clause'],
  rows: curves.flatMap(({ key, unit, rows }) =>
    rows.map((row) => [
      key,
      row.fromMhz * (row.includesFrom ? 1 : 1 + NUDGE),
      row.toMhz * (row.includesTo ? 1 : 1 - NUDGE),
      row.coefficient,
      row.exponent,
      ` ${showLaw([row.coefficient, row.exponent])}`,
      unit,
      `${row.clause}: ${CHECKED[row.checked]}`,
    ]),
  ),
});

/** Joins the parts of a curve's name, as far as possible before the formula runs. */
const keyOf = (...parts: PlainChoice[]): Formula =>
  parts
    .map(({ formula }) => formula)
    .join('&" "&')
    .replaceAll('"&" "&"', ' ');

export class RuleTables {
  private readonly shown = new Map<string, { table: RuleTable; name?: string }>();
  private readonly curves = new Map<string, Curve>();
  private readonly spellings = new Map<string, Map<string, string>>();
  private readonly prefix: string;

  constructor(takenNames: readonly string[]) {
    this.prefix = freeName(
      'Rule',
      takenNames.map((taken) => taken.split('_')[0] ?? ''),
      '.',
    );
  }

  /** The tables are laid out last, so formulas reach them by name. */
  private named(name: string): Formula {
    return `${this.prefix}_${name}`;
  }

  readonly show: PlainContext['show'] = (table, name) => {
    this.shown.set(table.title + table.source, { table, name });
    return name ? this.named(name) : '';
  };

  /** 1/MAX(1/x) is the lowest x among the rows that match, and needs no array entry. With none it divides by 0. */
  private lowest(key: Formula, { low, high }: PlainBand): Formula {
    const [curve, from, to, coefficient, exponent] = Object.keys(COLUMNS).map((column) => this.named(column));
    const isCurve = `(${curve}=${key})`;
    const lowestAt = `((${exponent}<0)*((${high}<${to})*${high}+(${high}>=${to})*${to})+(${exponent}>=0)*((${low}>${from})*${low}+(${low}<=${from})*${from}))`;
    const value = `${coefficient}*${low === high ? low : lowestAt}^${exponent}`;
    const found = `1/SUMPRODUCT(MAX(${isCurve}*(${from}<=${high})*(${to}>=${low})/(${value})))`;
    if (low === high) return `IFERROR(${found},NA())`;
    return `IF(SUMPRODUCT(${isCurve}*(${from}<=${low}))*SUMPRODUCT(${isCurve}*(${to}>=${high}))>0,${found},NA())`;
  }

  /** A limit that may change is a step. */
  limit(step: PlainContext['step']): PlainContext['limit'] {
    return (standardChoice, populationChoice, measureChoice, band) => {
      const may = (choice: PlainChoice, name: string): boolean => (choice.known ?? name) === name;
      const possible = STANDARDS.filter(({ id }) => may(standardChoice, id)).flatMap((standard) =>
        POPULATIONS.filter((name) => may(populationChoice, name)).flatMap((population) =>
          (['S', 'E', 'H'] as const)
            .filter((name) => may(measureChoice, name))
            .map((measure) => ({
              key: `${standard.id} ${population} ${measure}`,
              unit: UNITS[measure],
              rows: limitCurve({ standard, population }, measure),
              rules: { standard, population },
            })),
        ),
      );
      const { unit, rows, rules } = possible[0]!;
      const label = measureChoice.known ? `Limit (${unit})` : 'Limit, in V/m or A/m';
      if (possible.length === 1)
        return band.fixed
          ? plainCurve(rows, band)
          : step(label, plainCurve(rows, band), `${describeRules(rules)}: see its table below`);
      for (const curve of possible) this.curves.set(curve.key, curve);
      const key = keyOf(standardChoice, populationChoice, measureChoice);
      return step(label, this.lowest(key, band), 'The limits among which a cell chooses, below');
    };
  }

  /** The option that a cell names. `current` is how the cell spells it now, which may not be a listed way. */
  optionIn(
    cell: Formula,
    { name, choices, fallback }: ChoiceArgument<unknown>,
    current?: readonly [spelling: string, option: string],
  ): Formula {
    const listed = (): [string, string][] =>
      choices.options.flatMap((option) =>
        [option.name, ...option.aliases].map((alias): [string, string] => [alias, option.name]),
      );
    const spellings =
      this.spellings.get(name) ?? new Map(fallback ? [...listed(), ['0', fallback]] : listed());
    this.spellings.set(name, current ? spellings.set(...current) : spellings);
    return `VLOOKUP(${fallback ? `IF(${cell}="","${fallback}",${cell}&"")` : `${cell}&""`},${this.named(`${name}_names`)},2,FALSE)`;
  }

  /** Returns the names that formulas have used. */
  addTo(working: WorkingSheet): DefinedName[] {
    const names: DefinedName[] = [];
    const define = (name: string, area: Area): void =>
      void names.push({ name: this.named(name), formula: working.reference(area) });
    const add = ({ title, source, header, rows }: RuleTable): Area => {
      const area = working.reserve(title, rows.length + 2, header.length);
      working.fill(area, [
        [{ value: source }],
        header.map(bold),
        ...rows.map((row) => row.map((value) => ({ value }))),
      ]);
      return areaAt(offset(cornerOf(area), 2, 0), rows.length, header.length);
    };

    working.section('THE RULES’ TABLES');
    for (const { table, name } of this.shown.values()) {
      const area = add(table);
      if (name) define(name, area);
    }
    if (this.curves.size > 0) {
      const area = add(curvesTable([...this.curves.values()]));
      Object.keys(COLUMNS).forEach((name, column) => define(name, { ...area, left: column, right: column }));
    }
    for (const [name, spellings] of this.spellings) {
      const title = `Ways to write the ${name}`;
      const source = 'Capitals do not matter.';
      define(`${name}_names`, add({ title, source, header: ['Typed', 'Means'], rows: [...spellings] }));
    }
    return names;
  }
}
