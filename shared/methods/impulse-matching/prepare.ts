import { buildSample } from "../../data/sample";
import { InputError, type FieldPath } from "../../input-error";
import { chooseLags, collinearSeries } from "../../models/var/estimate";
import type { ResponseSpecification } from "../../models/var/responses";
import { regressorCount, type VarSpecification } from "../../models/var/specification";
import { countOf, quoted } from "../../wording";
import type { Inputs } from "../method";
import { positionAmong, prepareTheory, refuseRepeats } from "./prepare-theory";
import type { Problem } from "./problem";
import { MOST_SERIES, type Options } from "./schema";

/** Multiplications that the sample responses and their covariance may take. */
const MOST_WORK = 4e10;

function shockNames({ responses, model }: Options, variables: readonly string[]): readonly string[] {
  const path = ["responses", "shocks"];
  if (!responses.shocks && (!model || responses.estimator === "simulated-var")) return variables;
  if (responses.shocks?.length !== variables.length) {
    const which = model ? "; use the model's own names for those that are matched" : "";
    throw new InputError(
      `Name ${countOf(variables.length, "shock")}, one for each series and in the same order${which}.`,
      path,
    );
  }
  refuseRepeats(responses.shocks, (i) => [...path, i]);
  return responses.shocks;
}

function permanentShocks({ identification, permanent }: Options["responses"], size: number): number {
  if (identification !== "mixed") return identification === "long-run" ? size : 0;
  if (permanent < size) return permanent;
  const message = `A mixed scheme needs fewer permanent shocks than series (${size}). Lower the number, or choose long-run identification.`;
  throw new InputError(message, ["responses", "permanent"]);
}

function checkSize(
  { responses }: Options,
  series: readonly Float64Array[],
  longest: VarSpecification,
  lagsPath: FieldPath,
): void {
  const size = series.length;
  const { horizon, draws } = responses;
  const rows = series[0].length - longest.lags;
  const width = regressorCount(size, longest);
  const needed = width + size + 2;
  if (rows < needed) {
    throw new InputError(
      `A VAR in ${countOf(size, "series", "series")} with ${countOf(longest.lags, "lag")} needs ${needed + longest.lags} observations, ` +
        `but the sample is too short, with ${series[0].length}. Use fewer lags or series, or a longer sample.`,
      lagsPath,
    );
  }
  const projected = responses.estimator === "local-projection";
  if (projected && longest.lags === 0 && horizon > 0)
    throw new InputError("Local projections need at least one lag.", lagsPath);
  if (projected && rows - horizon + 1 < needed) {
    const message = `The sample is too short for local projections beyond horizon ${rows - needed + 1}. Shorten the horizon, or use fewer lags.`;
    throw new InputError(message, ["responses", "horizon"]);
  }
  const regressions = 2 * rows * width ** 2 * (projected ? 3 * horizon + 1 : 1);
  const perSample = (projected ? regressions / 3 : 3 * rows * width * size) + horizon * width * size ** 2;
  const byDelta = projected ? (rows * horizon ** 2 * size ** 3) / 2 : 2 * horizon * width ** 2 * size ** 3;
  if (regressions + (responses.covariance === "delta" ? byDelta : draws * perSample) > MOST_WORK) {
    const message =
      "These responses would take too long to compute. Use fewer series, lags, horizons or draws, or a shorter sample.";
    throw new InputError(message, ["responses", "horizon"]);
  }
}

export function prepare(options: Options, inputs: Inputs): Problem {
  const { responses } = options;
  const variables = Object.keys(options.series);
  if (variables.length === 0 || variables.length > MOST_SERIES)
    throw new InputError(`Choose 1 to ${MOST_SERIES} series.`, ["series"]);
  if (variables.includes("")) throw new InputError("Give each series a name.", ["series", ""]);
  const numeric = variables.find((name) => /^\d+$/.test(name));
  if (numeric)
    throw new InputError("A series cannot be named by a number. Start its name with a letter.", ["series", numeric]);
  const shocks = shockNames(options, variables);
  const requests = variables.map((name) => ({ expression: options.series[name], path: ["series", name] }));
  const sample = buildSample(inputs.data(), requests, true);
  const series = sample.terms.map(([term]) => term.values);

  const { lags, maxLags, deterministic, horizon } = responses;
  const longest = { lags: typeof lags === "number" ? lags : maxLags, deterministic };
  checkSize(options, series, longest, ["responses", typeof lags === "number" ? "lags" : "maxLags"]);
  const collinear = variables[collinearSeries(series, longest)];
  if (collinear !== undefined) {
    throw new InputError(
      `${quoted(options.series[collinear])} is constant, or collinear with the other series and the lags, so it has no shock of its own. Leave it out.`,
      ["series", collinear],
    );
  }
  const lagChoice = typeof lags === "number" ? null : chooseLags(series, longest, lags);
  const specification: ResponseSpecification = {
    lags: lagChoice?.lags ?? longest.lags,
    deterministic,
    horizon,
    permanent: permanentShocks(responses, series.length),
    cumulated: [
      ...new Set(
        responses.cumulate.map((name, i) => positionAmong(name, variables, "series", ["responses", "cumulate", i])),
      ),
    ],
    projected: responses.estimator === "local-projection",
  };
  const data = { options, variables, shocks, series, sample: sample.summary, specification, lagChoice };
  return { ...data, theory: prepareTheory(data, inputs) };
}
