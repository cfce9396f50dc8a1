import type { Dataset } from "../../data/table";
import type { RunContext } from "../../tasks";
import { arimaSpace } from "./arima/space";
import { forecastsOf } from "./forecasts";
import { checkHeldOut } from "./held-out";
import { outcomesOf } from "./outcomes";
import { byCriterion, MOST_LISTED } from "./ranking";
import { regressorSpace } from "./regressors/space";
import type { CandidateResult, SearchResult } from "./result";
import type { SearchOptions } from "./schema";
import type { Space, Weighted } from "./space";
import { varSpace } from "./var/space";
import { volatilitySpace } from "./volatility/space";
import { residualWarnings } from "./warnings";

export interface SearchProblem {
  readonly options: SearchOptions;
  readonly space: Space;
}

function spaceOf(options: SearchOptions, data: Dataset): Space {
  const { space } = options;
  switch (space.kind) {
    case "arima":
      return arimaSpace(space, options, data);
    case "regressors":
      return regressorSpace(space, options, data);
    case "volatility":
      return volatilitySpace(space, options, data);
    case "var":
      return varSpace(space, options, data);
  }
}

export const prepare = (options: SearchOptions, data: Dataset): SearchProblem => ({
  options,
  space: spaceOf(options, data),
});

function listed(one: Weighted): CandidateResult {
  const { model, logLikelihood, parameterCount, weight } = one;
  return {
    name: model.name,
    model,
    logLikelihood,
    parameterCount,
    ...byCriterion((criterion) => one[criterion]),
    weight,
  };
}

/** Ranks the set, examines the best model, checks the shortlist on held-out rows, and forecasts. */
export async function compute({ options, space }: SearchProblem, context: RunContext): Promise<SearchResult> {
  const searched = await space.search(context);
  const { size, tried, failed, passedOver, coverage, likelihoodRows, ranked, chosen, inclusion } = searched;
  const { equations, warnings } = context.brief ? { equations: [], warnings: [] } : space.examine(ranked[0], searched);
  const heldOut = options.holdout > 0 ? await checkHeldOut(space, searched, options, context) : null;
  const forecasting = space.steps > 0 && !context.brief;
  if (forecasting) context.progress("Forecasting", 0.95);
  const { best, averaged } = forecasting
    ? forecastsOf(space, searched)
    : { best: { forecasts: [] }, averaged: { forecasts: [], models: 0, weight: 0 } };
  const { parameters = [], residuals = null, rSquared } = equations[0] ?? {};
  return {
    observations: space.sample.length,
    likelihoodRows,
    sample: space.sample.summary,
    size,
    tried,
    failed,
    passedOver,
    coverage,
    best: {
      ...listed(ranked[0]),
      parameters,
      residuals,
      rSquared,
      ...(equations.length > 1 ? { equations } : {}),
      ...best,
    },
    selected: { ...byCriterion((criterion) => chosen[criterion].model), ...searched.otherChoices },
    inclusion,
    averaged,
    ...searched.further,
    holdout: heldOut?.holdout ?? null,
    candidates: ranked.slice(0, MOST_LISTED).map(listed),
    warnings: [
      ...searched.warnings,
      ...warnings,
      ...residualWarnings(equations, space, options),
      ...(heldOut?.warnings ?? []),
      ...space.sample.warnings,
    ],
    outcomes: context.brief ? outcomesOf(options, space, searched, heldOut?.holdout) : undefined,
  };
}
