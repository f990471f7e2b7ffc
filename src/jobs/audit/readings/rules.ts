/** The standard and the population that a figure may be held to. */
import { describeRules, FCC, POPULATIONS, type Rules, type Standard, STANDARDS } from '../../../engine';
import type { SheetFigures } from '../../../reading/figures';
import type { Figure, Group } from '../../../reading/figures/figure';
import { rulesNamedIn, standardsIn } from '../../../reading/titles';
import { COST } from '../weights';
import type { Term } from './term';

/** The standards that labs use on a sheet that names none. */
const COMMON_IDS = ['FCC', 'ISED', 'ICNIRP1998'];

export class SheetRules {
  private readonly titles: readonly (Partial<Rules> & { readonly row: number })[];
  private readonly mentioned: readonly Standard[];
  private readonly named = new Map<string, Partial<Rules>>();
  private readonly terms = new Map<string, Term[]>();
  readonly mentionsWorkers: boolean;

  constructor(
    { texts, text }: SheetFigures,
    private readonly chosen: Partial<Rules>,
  ) {
    this.titles = texts.slice(0, 500).map((item) => ({ ...this.namedIn(item.text), row: item.row }));
    this.mentioned = [
      ...standardsIn(text),
      ...(/icnirp/i.test(text) ? STANDARDS.filter(({ id }) => id.startsWith('ICNIRP')) : []),
    ];
    this.mentionsWorkers = /(?<!un-? ?)controlled|occupational|worker/i.test(text);
  }

  private namedIn(text: string): Partial<Rules> {
    const known = this.named.get(text);
    if (known) return known;
    const rules = rulesNamedIn(
      text.replace(/\b(occ|workers?)\b/i, 'occupational').replace(/\bgen\.? pop/i, 'public'),
    );
    this.named.set(text, rules);
    return rules;
  }

  /** The cell of a row that names a standard or a population. */
  namedInRow({ words }: Group): string | undefined {
    return words.find((text) =>
      /controlled|occup|public|general|fcc|ised|icnirp|rss|canada|\beu\b/i.test(text),
    );
  }

  /** Those that its own label, column or row names. They bind it. */
  boundTo({ series, context, group }: Figure): Partial<Rules> {
    const own = this.namedIn(`${series.label} ${context}`);
    const row = this.namedInRow(group);
    return row
      ? {
          standard: own.standard ?? this.namedIn(row).standard,
          population: own.population ?? this.namedIn(row).population,
        }
      : own;
  }

  /** A label's own rules come first, then the user's, then the nearest title's. Otherwise the FCC's general limits hold. */
  properFor(figure: Figure): Rules {
    const { standard, population } = this.boundTo(figure);
    const above =
      figure.group.table.shape === 'a row per mode' ? figure.group.table.area.top - 1 : figure.position.row;
    const titled = <Key extends keyof Rules>(key: Key): Rules[Key] | undefined =>
      this.titles.findLast((title) => title[key] && title.row <= above)?.[key] as Rules[Key] | undefined;
    return {
      standard: standard ?? this.chosen.standard ?? titled('standard') ?? this.mentioned[0] ?? FCC,
      population: population ?? this.chosen.population ?? titled('population') ?? 'general',
    };
  }

  termsFor(figure: Figure): Term[] {
    const bound = this.boundTo(figure);
    const proper = this.properFor(figure);
    const key = `${bound.standard?.id} ${bound.population} ${proper.standard.id} ${proper.population}`;
    const known = this.terms.get(key);
    if (known) return known;
    const isFixed = (part: keyof Rules): boolean => (bound[part] ?? this.chosen[part]) !== undefined;
    const standards = STANDARDS.filter(
      (one) =>
        one !== proper.standard &&
        !isFixed('standard') &&
        (this.mentioned.length > 0 ? this.mentioned.includes(one) : COMMON_IDS.includes(one.id)),
    );
    const populations = POPULATIONS.filter(
      (one) => one !== proper.population && !isFixed('population') && this.mentionsWorkers,
    );
    const terms = [proper.standard, ...standards].flatMap((standard) =>
      [proper.population, ...populations].map((population): Term => {
        const datum = { standard, population };
        const isUnnamed = standard !== proper.standard && !this.mentioned.includes(standard);
        const isOther = population !== proper.population;
        return {
          value: 0,
          datum,
          cost: isUnnamed ? COST.unlikely : 0,
          caveat:
            isUnnamed || isOther
              ? `it takes the limits of ${describeRules(datum)}, which the sheet does not name for it`
              : undefined,
        };
      }),
    );
    this.terms.set(key, terms);
    return terms;
  }
}
