import { compute } from "../../inference/comparison/compute";
import { prepare } from "../../inference/comparison/problem";
import { comparisonSchema } from "../../inference/comparison/schema";
import { InputError, isInputError, type Warning } from "../../input-error";
import { parseOptions } from "../../parse-options";
import type { RunContext } from "../../tasks";
import type { HeldOut, HeldOutModel, SearchedModel } from "./result";
import { CRITERIA, type SearchOptions } from "./schema";
import type { Scored, Searched, Space } from "./space";

const LEADERS = 5;
/** A model with less than this share of the best one's weight has no support: its criterion is over 10 higher. */
const UNSUPPORTED = Math.exp(-5);
/** The comparison's warnings that bear on the held-out check. The rest are about estimates, which the search reports itself. */
const PASSED_ON = [
  "look-ahead",
  "few-rows",
  "model-failed",
  "model-unsuited",
  "serial-correlation",
  "persistent-losses",
  "few-units",
  "panel-holdout",
];

/** The first few of the ranking that have support, and the choice of each other criterion. */
export function shortlistOf<One extends { readonly model: SearchedModel }>(
  ranked: readonly (One & { readonly weight: number })[],
  chosen: readonly One[],
): One[] {
  const all = [...ranked.slice(0, LEADERS).filter(({ weight }) => weight > UNSUPPORTED * ranked[0].weight), ...chosen];
  return all.filter((one, i) => all.findIndex((other) => other.model.name === one.model.name) === i);
}

/** Compares the shortlist and a benchmark on the rows that the search did not see. */
export async function checkHeldOut(
  space: Space,
  { ranked, chosen }: Searched,
  { holdout: rows, level }: SearchOptions,
  context: RunContext,
): Promise<{ holdout: HeldOut; warnings: Warning[] }> {
  const shortlist = shortlistOf<Scored>(
    ranked,
    CRITERIA.map((criterion) => chosen[criterion]),
  );
  let contest = space.contest(shortlist);
  // The benchmark itself may be the whole shortlist.
  if (contest.options.models.length < 2) contest = space.contest(ranked.slice(0, 2));
  const { data, options, benchmark, parameterCounts } = contest;
  if (options.models.length < 2) {
    throw new InputError(
      "The set has only the benchmark, so there is nothing to check. Widen the set, or hold no rows out.",
      ["holdout"],
    );
  }
  const result = await (async () => compute(prepare(parseOptions(comparisonSchema, options), data), context))().catch(
    (error: unknown) => {
      throw isInputError(error) ? new InputError(`The held-out check failed. ${error.message}`, ["holdout"]) : error;
    },
  );

  const models = result.models.map(({ name, lackOfFit }, i): HeldOutModel => {
    const pair = result.pairs.find(
      ({ first, second }) =>
        first !== second && [first, second].includes(name) && [first, second].includes(result.best),
    );
    const rival = name === result.best ? undefined : pair;
    const worse = rival?.verdict === "first" || rival?.verdict === "second";
    const pValue = (rival?.equalLoss ?? rival)?.pValue ?? null;
    const { pValue: setPValue, included } = result.confidenceSet[i];
    return {
      name,
      benchmark: name === benchmark,
      parameterCount: parameterCounts[i],
      loss: lackOfFit,
      // The normal test is no guide where the variance test cannot tell two models apart.
      pValue: worse || (pValue ?? 1) > level ? pValue : null,
      setPValue,
      included: included && !worse,
    };
  });
  const [simplest] = models
    .filter(({ included, name }) => included || name === result.best)
    .sort((a, b) => a.parameterCount - b.parameterCount || (a.loss ?? 0) - (b.loss ?? 0));
  const warnings = result.warnings.filter(
    ({ code }, i, all) => PASSED_ON.includes(code) && all.findIndex((other) => other.code === code) === i,
  );
  return { holdout: { rows, loss: space.loss, models, best: result.best, simplest: simplest.name }, warnings };
}
