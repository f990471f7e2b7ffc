/** A route is one way to clear a source: it gives a value, and the limit that the value must keep to. */
import type { Allowance } from '../allowances';
import type { Provenance } from '../checked';
import type { RadioRow } from '../device/device';
import type { Rules } from '../limits';
import type { RouteId } from '../standards';

/** A row, where it is judged. */
export interface Site {
  readonly row: RadioRow;
  readonly rules: Rules;
  readonly distanceCm: number;
}

/** What a route makes of one site. Powers are time-averaged totals. */
export interface Threshold {
  /** The frequency that governs. */
  readonly frequencyMhz: number;
  readonly limit: number;
  /** Empty for a plain number. */
  readonly unit: string;
  readonly sources: readonly Provenance[];
  readonly valueOf: (powerMw: number, eirpMw: number) => number;
  /** The one without which the limit would be lower, or the route would not reach. */
  readonly allowance?: Allowance;
  /** Set where a source that is within its limit adds something other than its ratio to a sum. */
  readonly inSums?: {
    readonly shareOf: (powerMw: number, eirpMw: number) => number;
    readonly sources: readonly Provenance[];
  };
}

export interface Route {
  readonly id: RouteId;
  /** As the tables show it. */
  readonly name: string;
  /** Over its limit, an exemption calls for an evaluation; any other route fails. */
  readonly isExemption: boolean;
  /** Undefined where the route does not reach. */
  readonly thresholdAt: (site: Site) => Threshold | undefined;
  /** Said wherever the route enters a sum. */
  readonly sumRemark?: string;
}
