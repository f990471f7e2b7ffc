import type { Checked, Provenance } from '../checked';
import type { EdgeOwner, Law, Span } from '../curve';

export const POPULATIONS = ['general', 'occupational'] as const;
export type Population = (typeof POPULATIONS)[number];

/** E in V/m, H in A/m, and power density S in the standard's own unit. */
export type Measure = 'S' | 'E' | 'H';

export type LimitRow = Span &
  Partial<Record<Measure, Law>> & {
    /** Set where this row was checked better or worse than the rest of its table. */
    readonly checked?: Checked;
    /** Set on a first row that the rule starts just above `fromMhz`. */
    readonly excludesFrom?: true;
  };

export interface LimitTable {
  readonly clause: string;
  readonly averaging: string;
  readonly edges: EdgeOwner;
  readonly checked: Checked;
  /** Set where the E and H columns were checked less well than S. */
  readonly fieldsChecked?: Checked;
  readonly rows: readonly LimitRow[];
}

export type RouteId =
  | 'density'
  | 'evaluated'
  | 'field'
  | 'fcc-1mw'
  | 'fcc-sar'
  | 'fcc-erp'
  | 'kdb'
  | 'ised-sar'
  | 'ised-1mw'
  | 'ised-implant'
  | 'ised-eirp'
  | 'eu-low-power';

/** Local SAR, in W/kg. */
export interface SarLimits extends Provenance {
  readonly trunk: number;
  readonly limb: number;
  /** Set where the trunk's limit is over 1 g, which a figure over 10 g understates. */
  readonly isOver1g?: true;
}

/** The ways in which a standard clears a source. From 20 cm, power density comes first. */
export interface Routes {
  /** Nearer than 20 cm and at or below this, SAR applies and power density clears nothing. */
  readonly sarUpToMhz: number;
  /** The function that gives the exemption for such a source. */
  readonly exemptionFunction?: string;
  /** Nearer than 20 cm. */
  readonly near: readonly RouteId[];
  /** In place of `near`, under the method "kdb-d01". */
  readonly olderNear?: readonly RouteId[];
  /** The exemptions from 20 cm. */
  readonly far: readonly RouteId[];
  /** One that every row takes, or none does. */
  readonly wholeDevice?: RouteId;
  /** An implant has these and `wholeDevice`, and no other. */
  readonly implant?: readonly RouteId[];
  readonly sar: Readonly<Record<Population, SarLimits>>;
  /** How exempt sources add up. */
  readonly sumRule?: Provenance;
  /** Said of such a sum. */
  readonly sumRemark?: string;
  /** Set where a sum with an exempt source holds the others to the general population's limits. */
  readonly sumsAreGeneral?: true;
  /** Said of a source nearer than 20 cm that power density does clear. */
  readonly densityWarning?: string;
  /** Below this, nerve stimulation must be judged too, and only a measured field does that. */
  readonly stimulationBelowMhz?: number;
  /** Set where reports give the E field beside the power density. */
  readonly showsField?: true;
  /** Set where a cellular band's ERP or EIRP cap bounds the antenna. */
  readonly hasServiceCaps?: true;
}

/** One edition of one standard. An id or alias never changes its meaning: a new edition gets a new id. */
export interface Standard {
  readonly id: string;
  readonly name: string;
  readonly aliases: readonly string[];
  readonly densityUnit: 'mW/cm²' | 'W/m²';
  /** Every table of a population must be met, so where two overlap the lower limit holds. */
  readonly tables: Readonly<Record<Population, readonly LimitTable[]>>;
  /** Left out where we know of no exemption. */
  readonly routes?: Routes;
  /** What the user should know about its reach. */
  readonly scope?: string;
}
