import { STREAMS } from "../../inference/indirect/simulation";
import { chiSquareTail } from "../../numerics/distributions";
import { Random } from "../../numerics/random";
import { weightedChiSquareTail } from "../../numerics/weighted-chi-square";
import { hypothesisOf, valuesUnder, type Hypothesis, type HypothesisOptions } from "./hypothesis";
import { consistentRadius, contains, givenRanges, sideOf, type Side } from "./nuisance";
import { monteCarloPValue, rejects, tieBreakers } from "./p-value";
import type { Replicator } from "./replication";
import { maximize, usualPoints, type Visit } from "./search";
import type { Fitted, SampleAnalysis } from "./statistics";
import type { Workspace } from "./workspace";

/** The test of one hypothesis on the observed sample. An interval makes one for each value that it tries. */
export class Trial {
  /** The restricted estimate of the nuisance parameters. */
  readonly origin: readonly number[];
  readonly box: readonly Side[];
  readonly degrees: number;
  readonly asymptotic: number;

  private readonly uniforms: Float64Array;

  private constructor(
    private readonly workspace: Workspace,
    private readonly stated: HypothesisOptions["hypothesis"],
    readonly hypothesis: Hypothesis,
    readonly restricted: Fitted,
    readonly statistic: number,
    /** Of the chi-squares in the limit; null if they are all 1. */
    readonly weights: readonly number[] | null,
    observed: SampleAnalysis,
  ) {
    const { model, setup, options, auxiliary, seed } = workspace;
    const overidentified = auxiliary.free.length - model.fixed.filter((value) => value === null).length;
    this.degrees = options.statistic === "specification" ? overidentified : hypothesis.equations.length;
    this.asymptotic = weights ? weightedChiSquareTail(statistic, weights) : chiSquareTail(statistic, this.degrees);
    this.origin = hypothesis.nuisance.map((j) => restricted.values[j]);
    const errors = observed.standardErrors(restricted);
    const given = givenRanges(options.nuisance, model, hypothesis);
    const [limits, radius] = [model.limits(setup.sample), consistentRadius(setup.sample[0].length)];
    this.box = hypothesis.nuisance.map((j, i) =>
      sideOf(given[i], model.parameters[j], limits[j], restricted.values[j], radius * errors[j]),
    );
    this.uniforms = tieBreakers(seed, options.replications);
  }

  /** In its place, which estimate could not be found. */
  static of(
    stated: HypothesisOptions["hypothesis"],
    observed: SampleAnalysis,
    workspace: Workspace,
  ): Trial | "restricted" | "unrestricted" {
    const { model, setup, options } = workspace;
    const hypothesis = hypothesisOf({ ...options, hypothesis: stated }, model, setup.sample);
    const restricted = observed.fit(hypothesis);
    if (!restricted) return "restricted";
    const measured = observed.statistic(options.statistic, hypothesis);
    if (!measured || !(measured.value >= 0 && measured.value < Infinity)) return "unrestricted";
    return new Trial(workspace, stated, hypothesis, restricted, measured.value, measured.weights?.() ?? null, observed);
  }

  /** N samples simulated at the restricted estimate. */
  async local(replicator: Replicator, stage: string): Promise<{ visit: Visit; statistics: Float64Array }> {
    const [statistics] = await replicator.statistics(
      [{ values: this.restricted.values, hypothesis: this.stated }],
      stage,
    );
    return { visit: this.visitOf(this.origin, statistics), statistics };
  }

  /** The points tried in the search of section 4.2 of Dufour, Gouriéroux and Valéry (2000). */
  maximized(
    local: Visit,
    replicator: Replicator,
    stage: string,
    stopEarly: boolean,
    onVisit?: (visit: Visit) => void,
  ): Promise<Visit[]> {
    const { box, origin, hypothesis, stated } = this;
    const { options, seed } = this.workspace;
    const isFeasible = (statistics: Float64Array): boolean => !statistics.every(Number.isNaN);
    const visit = async (points: readonly (readonly number[])[]): Promise<Visit[]> => {
      const truths = points.flatMap((point) => {
        const values = valuesUnder(hypothesis, point);
        return values ? [{ values, hypothesis: stated, point }] : [];
      });
      const all = await replicator.statistics(truths, stage, (k, statistics) => {
        if (isFeasible(statistics)) onVisit?.(this.visitOf(truths[k].point, statistics));
      });
      return all.flatMap((statistics, k) =>
        isFeasible(statistics) ? [this.visitOf(truths[k].point, statistics)] : [],
      );
    };
    return maximize({
      box,
      origin,
      budget: options.searchPoints ?? usualPoints(box.length),
      known: contains(box, origin) ? [local] : [],
      enough: (pValue) => pValue === 1 || (stopEarly && !rejects(pValue, options.level)),
      eager: stopEarly,
      random: new Random(seed, STREAMS.annealing),
      visit,
    });
  }

  private visitOf(point: readonly number[], statistics: Float64Array): Visit {
    return { point, ...monteCarloPValue(this.statistic, statistics, this.uniforms) };
  }
}
