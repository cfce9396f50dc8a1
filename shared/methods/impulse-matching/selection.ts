import { range } from "../../numerics/vector";
import type { RunContext } from "../../tasks";
import type { Criteria } from "./criteria";
import { fitTask, type Fit, type FitRequest } from "./fit";
import { positionsOf, type Matching, type Purpose, type Selection } from "./matching";
import type { SearchKind } from "./result";
import type { Options } from "./schema";
import { startingPoints } from "./starts";
import { searchKind, searchSubsets, type SubsetSearch } from "./subset-search";

type Span = readonly [number, number];
type Criterion = "virsc" | "rirsc";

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

/** Among this many subsets or fewer each gets every start, and is fitted for the report even if it cannot win. */
const FEW_SUBSETS = 16;
/** With more parameters than this, a selection starts only from its neighbour, unless it is the one that wins. */
const FEW_PARAMETERS = 8;
/** How many leading selections are fitted again from every start, at most. */
const MOST_REFITS = { few: 8, many: 2 };
/** How many pairs a step of VIRSC's stepwise search tries to drop. */
const SUSPECTS = { few: 4, many: 2 };

const STAGES = { virsc: "Finding the valid responses (VIRSC)", rirsc: "Finding the relevant responses (RIRSC)" };
const PURPOSES = { virsc: "validity", rirsc: "estimates" } as const;

const within = ([from, to]: Span, [start, end]: Span): Span => [from + start * (to - from), from + end * (to - from)];
const lowest = (fits: readonly Fit[]): Fit =>
  fits.reduce((a, b) => (b.distance < a.distance - 1e-7 * (1 + a.distance) ? b : a));

class Selector {
  private readonly starts: readonly (readonly number[])[];
  private readonly size: "few" | "many";
  /** Whether VIRSC's search is stepwise, so that its fits must say which pairs to try dropping. */
  private readonly screens: boolean;

  constructor(
    private readonly matching: Matching,
    private readonly options: Options,
    private readonly criteria: Criteria,
    private readonly context: RunContext,
  ) {
    this.starts = startingPoints(matching, options.starts);
    this.size = options.estimate.length <= FEW_PARAMETERS ? "few" : "many";
    this.screens = searchKind(options, matching.theory.pairs.length) === "stepwise";
  }

  private request({ pairs, horizon }: Selection, purpose: Purpose, starts: FitRequest["starts"]): FitRequest {
    const { moments } = this.matching;
    return { pairs, horizon, purpose, starts, screens: this.screens && moments[purpose] === moments.validity };
  }

  private async fitEach(requests: readonly FitRequest[], stage: string, span: Span): Promise<Fit[]> {
    const { matching, options } = this;
    const enough = requests.filter(
      (request) => positionsOf(matching.moments[request.purpose], request).length >= options.estimate.length,
    );
    return (await this.context.map(fitTask, matching, enough, { stage, span })).filter((fit) => fit !== null);
  }

  /** One selection from every start and the estimates of other fits; a large model from those and the given start. */
  async fitOne(selection: Selection, purpose: Purpose, others: readonly Fit[], span: Span): Promise<Fit> {
    const starts = this.starts.slice(0, this.size === "many" && others.length > 0 ? 1 : undefined);
    const requests = [...others.map(({ point }) => point), ...starts].map((start) =>
      this.request(selection, purpose, [start]),
    );
    return lowest(await this.fitEach(requests, "Matching the responses", span));
  }

  /** Gives the leading fits every start, lest a neighbour's estimates have led them to a local minimum. */
  private async refitted(found: readonly Fit[], by: Criterion, whole: Fit, span: Span): Promise<readonly Fit[]> {
    let fits = found;
    const done = new Set([whole]);
    const rounds = MOST_REFITS[this.size];
    for (let round = 0; round < rounds; round++) {
      const leading = this.criteria.ranked(fits, by).slice(0, this.size === "few" ? rounds : 1);
      const fit = leading.find((one) => !done.has(one));
      if (!fit) break;
      const requests = this.starts.map((start) => this.request(fit, PURPOSES[by], [start]));
      const best = lowest([
        fit,
        ...(await this.fitEach(requests, STAGES[by], within(span, [round / rounds, (round + 1) / rounds]))),
      ]);
      done.add(best);
      fits = fits.with(fits.indexOf(fit), best);
    }
    return fits;
  }

  private screen(): SubsetSearch["screen"] {
    const { criteria, matching } = this;
    const ranks = matching.theory.pairs.map(
      (_, pair) => matching.moments.validity.list.filter((moment) => moment.pair === pair && !moment.isPooled).length,
    );
    const showsAll = 2 ** ranks.length <= FEW_SUBSETS && !this.context.brief;
    return {
      isHopeless: (pairs, best) =>
        !showsAll && criteria.leastVirsc(pairs.reduce((total, pair) => total + ranks[pair], 0)) > criteria.virsc(best),
      suspects: ({ pairs, misfits = [] }) =>
        pairs
          .map((pair, i) => ({ pair, gain: misfits[i] + criteria.leastVirsc(ranks[pair]) }))
          .sort((a, b) => b.gain - a.gain)
          .slice(0, SUSPECTS[this.size])
          .map(({ pair }) => pair),
    };
  }

  /** Equations (11) and (12). */
  async overSubsets(whole: Fit, by: Criterion, span: Span): Promise<Comparison> {
    const over = searchKind(this.options, whole.pairs.length);
    const isThorough = this.size === "few" && 2 ** whole.pairs.length <= FEW_SUBSETS;
    const others = isThorough ? this.starts : this.starts.slice(0, this.size === "few" ? 1 : 0);
    const ranked = (fits: readonly Fit[]): Fit[] => this.criteria.ranked(fits, by);
    const search: SubsetSearch = {
      whole,
      ranked,
      screen: by === "virsc" ? this.screen() : undefined,
      fit: async (subsets, [from, to]) => {
        const requests = subsets.map(({ pairs, parent }) =>
          this.request({ pairs, horizon: whole.horizon }, PURPOSES[by], [parent.point, ...others]),
        );
        const fits = await this.fitEach(requests, STAGES[by], within(span, [0.8 * from, 0.8 * to]));
        const parents = new Map(subsets.map(({ pairs, parent }) => [pairs.join(), parent]));
        const isNeedless = (fit: Fit): boolean => this.criteria.isNeedless(fit, parents.get(fit.pairs.join()) ?? whole);
        return by === "virsc" ? fits.map((fit) => ({ ...fit, isNeedless: isNeedless(fit) })) : fits;
      },
    };
    const found = await searchSubsets(search, over);
    const fits = isThorough ? found : await this.refitted(found, by, whole, within(span, [0.8, 1]));
    return { over, fits, best: ranked(fits).at(0) };
  }

  /** Equation (13). A large model goes down from the last horizon, two at a time, each from the estimates before. */
  async overHorizons(whole: Fit, span: Span): Promise<Comparison> {
    const isThorough = this.size === "few";
    const { list } = this.matching.moments.estimates;
    const horizons = range(this.options.firstHorizon, whole.horizon)
      .filter((h) => h === this.options.firstHorizon || list.some(({ horizons: [at] }) => at === h))
      .reverse();
    const batch = isThorough ? horizons.length : 2;
    const found = [whole];
    for (let done = 0; done < horizons.length; done += batch) {
      const neighbour = found.findLast(({ unidentified }) => unidentified.length === 0) ?? whole;
      const starts = [neighbour.point, ...(isThorough ? this.starts : [])];
      const requests = horizons
        .slice(done, done + batch)
        .map((horizon) => this.request({ pairs: whole.pairs, horizon }, "estimates", starts));
      const share = (count: number): number => ((isThorough ? 1 : 0.7) * count) / horizons.length;
      found.push(
        ...(await this.fitEach(
          requests,
          "Finding the relevant horizons (RIRSC)",
          within(span, [share(done), share(done + requests.length)]),
        )),
      );
    }
    found.reverse();
    const fits = isThorough ? found : await this.refitted(found, "rirsc", whole, within(span, [0.7, 1]));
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
  const { horizon, moments, rows } = matching;
  const applied = Number.isNaN(rows) ? "none" : options.criteria;
  const pairs = range(0, matching.theory.pairs.length);
  const all = await selector.fitOne({ pairs, horizon }, "estimates", [], [0.05, applied === "none" ? 1 : 0.2]);

  let validity: Comparison | null = null;
  let valid = all;
  if (applied === "both" || applied === "valid") {
    // Γ is chi-square only under the optimal weights, whichever the estimates use.
    const isSame = moments.validity === moments.estimates;
    const whole = isSame ? all : await selector.fitOne(all, "validity", [all], [0.2, 0.35]);
    validity = await selector.overSubsets(whole, "virsc", [0.35, 0.65]);
    const { best } = validity;
    if (best && best !== whole)
      valid = isSame ? best : await selector.fitOne(best, "estimates", [all, best], [0.65, 0.75]);
  }

  let relevance: Comparison | null = null;
  if (applied === "both" || applied === "relevant") {
    const span = [validity ? 0.75 : 0.2, 1] as const;
    relevance = await (options.firstHorizon < horizon
      ? selector.overHorizons(valid, span)
      : selector.overSubsets(valid, "rirsc", span));
  }
  return { all, valid, selected: relevance?.best ?? valid, validity, relevance };
}
