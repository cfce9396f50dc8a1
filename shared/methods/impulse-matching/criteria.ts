import type { Fit } from "./fit";
import type { Options } from "./schema";

/** What one response costs or earns, before RIRSC's division by √T: section 7.2. */
const PENALTIES: Record<Options["penalty"], (rows: number) => number> = {
  sic: Math.log,
  hqc: (rows) => 2 * Math.log(Math.log(rows)),
  aic: () => 2,
};

/** Below this, Γ is that of a just-identified fit: zero but for the tolerance of the search. */
const EXACT_FIT = 1e-6;

export const distanceOrZero = ({ distance }: Fit): number => (distance < EXACT_FIT ? 0 : distance);

/** The two criteria for T rows. Each is NaN for responses that do not identify the parameters. */
export class Criteria {
  private readonly penalty: number;

  constructor(
    kind: Options["penalty"],
    private readonly rows: number,
    private readonly ofInterest: number,
  ) {
    this.penalty = PENALTIES[kind](rows);
  }

  /** Equation (7), with the rank of the covariance for |c|, since that is what Γ grows with. */
  virsc(fit: Fit): number {
    return fit.unidentified.length > 0 || fit.isNeedless ? NaN : distanceOrZero(fit) + this.leastVirsc(fit.rank);
  }

  /** A subset of the same rank forgoes no reward, so the least fall in Γ would have it reject a sound response. */
  isNeedless(fit: Fit, parent: Fit): boolean {
    return fit.rank >= parent.rank && parent.distance - fit.distance < this.penalty;
  }

  /** What responses of this rank would score with a perfect fit. */
  leastVirsc(rank: number): number {
    return -rank * this.penalty;
  }

  /** Equation (10), where W is T times the covariance of the estimates. */
  rirsc(fit: Fit): number {
    return fit.logVariance + this.ofInterest * Math.log(this.rows) + (fit.count * this.penalty) / Math.sqrt(this.rows);
  }

  /** From best to worst, leaving out those without a value. A tie in VIRSC goes to the smaller RIRSC. */
  ranked(fits: readonly Fit[], by: "virsc" | "rirsc"): Fit[] {
    return fits
      .filter((fit) => !Number.isNaN(this[by](fit)))
      .sort((a, b) => this[by](a) - this[by](b) || this.rirsc(a) - this.rirsc(b) || 0);
  }
}
