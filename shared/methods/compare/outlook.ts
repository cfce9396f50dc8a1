import { futureLabels, futureTerms } from "../../data/future";
import type { Dataset } from "../../data/table";
import { attempt } from "../../inference/comparison/attempt";
import type { Candidate } from "../../inference/comparison/candidate";
import { forecastPath, type Step } from "../../inference/comparison/forecast-path";
import { readModels } from "../../inference/comparison/read-models";
import type { CompareResult } from "../../inference/comparison/result";
import { judgesVariance, type CompareOptions } from "../../inference/comparison/schema";
import { InputError, when, type Warning } from "../../input-error";
import type { Setting } from "../../models/common/fitted/role";
import { familyOf } from "../../models/fitted";
import { countOf, quoted } from "../../wording";

/** A model's forecasts past the sample, as far as its regressors are known. */
export interface Outlook {
  readonly name: string;
  readonly forecasts: readonly (Step & { readonly date: string })[];
}

export interface OutlookProblem {
  /** As models of the next row, with their series continued past the sample. */
  readonly candidates: readonly Candidate[];
  readonly setting: Setting;
  readonly dates: readonly string[];
}

export function prepareOutlook(given: CompareOptions, steps: number, data: Dataset): OutlookProblem | null {
  if (steps === 0) return null;
  const { response: name } = given;
  if (name === undefined)
    throw new InputError("Forecasts need a response. Choose one, or forecast no steps.", ["forecast"]);
  const options = { ...given, criterion: { ...given.criterion, horizon: 1 } };
  const { sample, response, requests, terms, complete } = readModels(options, data);
  if (sample.panel)
    throw new InputError("A panel has no next row to forecast. Keep one unit, or forecast no steps.", ["forecast"]);
  const longer = new Float64Array(sample.length + steps).fill(response[sample.length - 1]);
  longer.set(response);
  const future = futureTerms(data, requests, { ...sample, terms }, { steps, response: name, mayLack: () => true });
  return {
    candidates: complete(future, longer),
    setting: {
      response,
      criterion: options.criterion,
      lags: options.variance.lags ?? (sample.timeSeries ? undefined : 0),
    },
    dates: futureLabels(sample, steps),
  };
}

export function computeOutlook(
  { candidates, setting, dates }: OutlookProblem,
  { models }: CompareResult,
): { outlook: Outlook[]; warnings: Warning[] } {
  const found = candidates.flatMap((candidate, i) => {
    const { standsAlone, imported } = familyOf(candidate.options);
    // Imported forecasts of a variance say nothing of the response.
    if (models[i].lackOfFit === null || standsAlone || (imported && judgesVariance(setting.criterion))) return [];
    const { name } = candidate.options;
    const outcome = attempt(() => forecastPath(candidate, setting, dates.length));
    if (typeof outcome === "string")
      return [{ name, path: [], fault: `could not forecast past the sample. ${outcome}` }];
    const { path, lacking } = outcome;
    const reach = path.length > 0 ? `forecasts only ${countOf(path.length, "step")}` : "cannot forecast";
    const fault =
      lacking &&
      `${reach} past the sample, as ${quoted(lacking)} is not known at ${dates[path.length]}. ` +
        "Add rows with its future values after the last response, or lag it further.";
    return [{ name, path, fault }];
  });
  return {
    outlook: found.map(({ name, path }) => ({ name, forecasts: path.map((step, k) => ({ date: dates[k], ...step })) })),
    warnings: found.flatMap(({ name, fault }) =>
      when(Boolean(fault), "forecast-cut-short", `${quoted(name)} ${fault}`),
    ),
  };
}
