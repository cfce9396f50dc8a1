import { range } from "../../numerics/vector";
import type { RunContext } from "../../tasks";
import type { Criteria } from "./criteria";
import { fitTask, positionsOf, type Fit, type FitRequest, type Matching, type Selection } from "./fit";
import type { Options } from "./schema";
import { startingPoints } from "./starts";
import { searchKind, searchSubsets, type SearchKind } from "./subset-search";

type Span = readonly [number, number];
type Weighting = Options["weighting"];

/** The fits that a criterion compared. */
export interface Comparison {
  readonly over: "horizons" | SearchKind;
  readonly fits: readonly Fit[];
  /** Absent if none identifies the parameters. */
  readonly best: Fit | undefined;
}

export interface Choices {
  readonly all: Fit;
  readonly valid: Fit;
  readonly selected: Fit;
  readonly validity: Comparison | null;
  readonly relevance: Comparison | null;
}

/** Among this many subsets or fewer each gets every start; among more, only the leading ones do. */
const FULLY_SEARCHED = 16;

const within = ([from, to]: Span, [start, end]: Span): Span => [from + start * (to - from), from + end * (to - from)];
const lowest = (fits: readonly Fit[]): Fit =>
  fits.reduce((a, b) => (b.distance < a.distance - 1e-7 * (1 + a.distance) ? b : a));

class Selector {
  private readonly starts: readonly (readonly number[])[];

  constructor(
    private readonly matching: Matching,
    private readonly options: Options,
    private readonly criteria: Criteria,
    private readonly context: RunContext,
  ) {
    this.starts = startingPoints(matching, options.starts);
  }

  private async fitEach(requests: readonly FitRequest[], stage: string, span: Span): Promise<Fit[]> {
    const enough = requests.filter(
      (request) => positionsOf(this.matching, request).length >= this.options.estimate.length,
    );
    return (await this.context.map(fitTask, this.matching, enough, { stage, span })).filter((fit) => fit !== null);
  }

  /** One selection from every start, and from the estimates of other fits. */
  async fitOne({ pairs, horizon }: Selection, weighting: Weighting, others: readonly Fit[], span: Span): Promise<Fit> {
    const starts = [...others.map(({ point }) => point), ...this.starts];
    const requests = starts.map((start) => ({ pairs, horizon, weighting, starts: [start] }));
    return lowest(await this.fitEach(requests, "Matching the responses", span));
  }

  private async fitSubsets(
    subsets: readonly (readonly number[])[],
    parent: Fit,
    by: "virsc" | "rirsc",
    span: Span,
  ): Promise<Fit[]> {
    const weighting = by === "virsc" ? "optimal" : this.options.weighting;
    const stage = by === "virsc" ? "Finding the valid responses (VIRSC)" : "Finding the relevant responses (RIRSC)";
    const request = (pairs: readonly number[], starts: FitRequest["starts"]): FitRequest => ({
      pairs,
      horizon: parent.horizon,
      weighting,
      starts,
    });
    const isFew = subsets.length <= FULLY_SEARCHED;
    const starts = [parent.point, ...this.starts.slice(0, isFew ? undefined : 1)];
    const fits = await this.fitEach(
      subsets.map((pairs) => request(pairs, starts)),
      stage,
      within(span, [0, isFew ? 1 : 0.8]),
    );
    if (isFew || this.starts.length === 1) return fits;
    const leading = this.criteria.ranked(fits, by).slice(0, FULLY_SEARCHED / 2);
    const again = leading.map(({ pairs, point }) => request(pairs, [point, ...this.starts.slice(1)]));
    return [
      ...(await this.fitEach(again, stage, within(span, [0.8, 1]))),
      ...fits.filter((fit) => !leading.includes(fit)),
    ];
  }

  /** Equations (11) and (12). */
  async overSubsets(whole: Fit, by: "virsc" | "rirsc", span: Span): Promise<Comparison> {
    const { criteria } = this;
    const over = searchKind(this.options, whole.pairs.length);
    const ranked = (fits: readonly Fit[]): Fit[] => criteria.ranked(fits, by);
    const fits = await searchSubsets(
      {
        whole,
        ranked,
        fit: (subsets, parent, part) => this.fitSubsets(subsets, parent, by, within(span, part)),
        isHopeless: (parent, best) => by === "virsc" && criteria.leastVirsc(parent.count - 1) > criteria.virsc(best),
      },
      over,
    );
    return { over, fits, best: ranked(fits).at(0) };
  }

  /** Equation (13). */
  async overHorizons(whole: Fit, span: Span): Promise<Comparison> {
    const { firstHorizon, weighting } = this.options;
    const starts = [whole.point, ...this.starts];
    const requests = range(firstHorizon, whole.horizon).map((horizon) => ({
      pairs: whole.pairs,
      horizon,
      weighting,
      starts,
    }));
    const fits = [...(await this.fitEach(requests, "Finding the relevant horizons (RIRSC)", span)), whole];
    return { over: "horizons", fits, best: this.criteria.ranked(fits, "rirsc").at(0) };
  }
}

/** Section 2.3: estimate from all the responses, keep the valid ones by VIRSC, and then the relevant ones by RIRSC. */
export async function selectResponses(
  matching: Matching,
  options: Options,
  criteria: Criteria,
  context: RunContext,
): Promise<Choices> {
  const selector = new Selector(matching, options, criteria, context);
  const { weighting, firstHorizon } = options;
  const { horizon } = matching.specification;
  const pairs = range(0, matching.theory.pairs.length);
  const all = await selector.fitOne({ pairs, horizon }, weighting, [], [0.05, 0.1]);

  let validity: Comparison | null = null;
  let valid = all;
  if (options.criteria === "both" || options.criteria === "valid") {
    // Γ is chi-square only under the optimal weights, whichever the estimates use.
    const whole = weighting === "optimal" ? all : await selector.fitOne(all, "optimal", [all], [0.1, 0.15]);
    validity = await selector.overSubsets(whole, "virsc", [0.15, 0.75]);
    const { best } = validity;
    if (best && best !== whole)
      valid = weighting === "optimal" ? best : await selector.fitOne(best, weighting, [all, best], [0.75, 0.78]);
  }

  let relevance: Comparison | null = null;
  if (options.criteria === "both" || options.criteria === "relevant") {
    const span = [validity ? 0.78 : 0.1, 1] as const;
    relevance = await (firstHorizon < horizon
      ? selector.overHorizons(valid, span)
      : selector.overSubsets(valid, "rirsc", span));
  }
  return { all, valid, selected: relevance?.best ?? valid, validity, relevance };
}
