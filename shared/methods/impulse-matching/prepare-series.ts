import { buildSample } from "../../data/sample";
import { atField, InputError, type FieldPath } from "../../input-error";
import { chooseLags, collinearSeries } from "../../models/var/estimate";
import type { ResponseSpecification } from "../../models/var/responses";
import { regressorCount, type VarSpecification } from "../../models/var/specification";
import { countOf, quoted } from "../../wording";
import type { Inputs } from "../method";
import { parseCombination, plain, type Combination } from "./combinations";
import { positionAmong, refuseRepeats } from "./names";
import type { Evidence } from "./problem";
import { isDrawn, MOST_SERIES, USUAL_HORIZON, type Options } from "./schema";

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
  if (identification === "recursive") return 0;
  if (identification === "long-run") return size;
  if (permanent < size) return permanent;
  const message = `This scheme needs fewer permanent shocks than series (${size}). Lower the number, or choose long-run identification.`;
  throw new InputError(message, ["responses", "permanent"]);
}

/** Without a policy series, every later one enters the equations of the permanent shocks with its current difference. */
function policyPosition({ responses }: Options, names: readonly string[], lags: number): number | undefined {
  const { identification, policy, permanent } = responses;
  if (identification !== "shapiro-watson") return undefined;
  if (lags === 0)
    throw new InputError("The lags are this scheme's instruments. Use at least one.", ["responses", "lags"]);
  const position =
    policy === undefined ? names.length : positionAmong(policy, names, "series", ["responses", "policy"]);
  if (position >= permanent) return position;
  const message = `${quoted(names[position])} has a permanent shock, so it cannot be the policy series. Move it after the first ${permanent}.`;
  throw new InputError(message, ["responses", "policy"]);
}

/** The series, and then the derived responses, each of which may use those before it. */
function combinationsOf({ responses }: Options, names: readonly string[]): Map<string, Combination> {
  const known = new Map(names.map((name, i) => [name, plain(i)]));
  for (const [name, expression] of Object.entries(responses.derived)) {
    const path = ["responses", "derived", name];
    if (known.has(name)) throw new InputError(`${quoted(name)} is already a series. Choose another name.`, path);
    known.set(
      name,
      atField(path, () => parseCombination(expression, known)),
    );
  }
  return known;
}

function checkSize(
  { responses }: Options,
  series: readonly Float64Array[],
  longest: VarSpecification,
  lagsPath: FieldPath,
): void {
  const size = series.length;
  const { horizon = USUAL_HORIZON, draws, covariance, variance } = responses;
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
  const byDate = covariance === "robust" ? (projected ? byDelta : 100 * rows * (horizon + 1) * width * size) : 0;
  if (covariance === "robust" && (variance.lags ?? 0) >= rows)
    throw new InputError(`The long-run variance needs fewer lags than the ${rows} rows. Lower them.`, [
      "responses",
      "variance",
      "lags",
    ]);
  if (regressions + byDate + (isDrawn(covariance) ? draws * perSample : byDelta) > MOST_WORK) {
    const message =
      "These responses would take too long to compute. Use fewer series, lags, horizons or draws, or a shorter sample.";
    throw new InputError(message, ["responses", "horizon"]);
  }
}

/** Responses to be estimated from series of the data. */
export function prepareSeries(options: Options, inputs: Inputs): Evidence {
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

  const { lags, maxLags, deterministic, horizon = USUAL_HORIZON } = responses;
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
    policy: policyPosition(options, variables, lagChoice?.lags ?? longest.lags),
    cumulated: [
      ...new Set(
        responses.cumulate.map((name, i) => positionAmong(name, variables, "series", ["responses", "cumulate", i])),
      ),
    ],
    projected: responses.estimator === "local-projection",
  };
  const known = combinationsOf(options, variables);
  const source = {
    series,
    sample: sample.summary,
    warnings: sample.warnings,
    specification,
    lagChoice,
    combinations: [...known.values()],
  };
  return { options, variables: [...known.keys()], shocks, horizon, source: { kind: "estimated", ...source } };
}
