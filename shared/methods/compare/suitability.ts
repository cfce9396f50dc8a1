import { rowLabel, type Calendar } from "../../data/calendar";
import { countOf } from "../../wording";
import { parameterCount, type Candidate } from "./candidate";
import type { Criterion, Family } from "./schema";

const BINARY: readonly Family[] = ["logit", "probit"];
const COUNTS: readonly Family[] = ["poisson", "negative-binomial"];

function criterionFault({ options }: Candidate, { kind }: Criterion): string | null {
  const { family } = options;
  if (kind === "gmm") {
    return "instruments" in options
      ? null
      : "The GMM criterion needs moment conditions. Make it an instrumental-variables or GMM model, or choose another criterion.";
  }
  if (family === "gmm") return "Moment conditions give no forecast or likelihood. Choose the GMM criterion.";
  if (kind === "likelihood" && (family === "iv" || family === "forecast")) {
    const what = family === "iv" ? "An instrumental-variables model has" : "Imported forecasts have";
    return `${what} no likelihood. Choose squared or absolute error${family === "iv" ? ", or GMM" : ""}.`;
  }
  if (kind !== "likelihood" && "arch" in options && options.regressors.length === 0) {
    return "It forecasts the variance of the response, which squared and absolute errors do not judge. Choose the likelihood.";
  }
  return null;
}

function responseFault({ options: { family } }: Candidate, response: Float64Array, calendar: Calendar): string | null {
  const binary = BINARY.includes(family);
  if (!binary && !COUNTS.includes(family)) return null;
  const row = response.findIndex((y) => !Number.isInteger(y) || y < 0 || (binary && y > 1));
  if (row < 0) return null;
  const place = calendar.frequency === "undated" ? "" : ` at ${rowLabel(calendar, row)}`;
  const found = `but the response takes the value ${Number(response[row].toPrecision(10))}${place}.`;
  return binary
    ? `It needs a response of 0 or 1, ${found} Use a comparison such as y > 0, or another family.`
    : `It needs counts (0, 1, 2…), ${found} Choose another family.`;
}

/** The message for fewer moment conditions than parameters, or null if there are enough. */
export function instrumentFault(conditions: number, parameters: number): string | null {
  if (parameters === 0) return "It has nothing to estimate. Add a regressor or the constant.";
  if (conditions >= parameters) return null;
  return (
    `It has too few instruments: ${countOf(conditions, "moment condition")} for ${countOf(parameters, "parameter")}. ` +
    "List every instrument, the exogenous regressors included."
  );
}

function sizeFault(candidate: Candidate, rows: number): string | null {
  const size = parameterCount(candidate);
  const conditions = candidate.instruments.length * Math.max(1, candidate.formulas.length);
  const few = "instruments" in candidate.options ? instrumentFault(conditions, size) : null;
  if (few || rows > Math.max(size, conditions) + 1) return few;
  const what = conditions > size ? countOf(conditions, "moment condition") : countOf(size, "parameter");
  return `It has ${what} but only ${countOf(rows, "row")} for estimation. Simplify it, or give it more rows.`;
}

/** Why each model cannot take part, as far as can be told without fitting it; null for one that can. */
export function refusalsOf(
  candidates: readonly Candidate[],
  criterion: Criterion,
  { response, calendar, rows }: { response: Float64Array; calendar: Calendar; rows: number },
): (string | null)[] {
  const faults = candidates.map(
    (candidate) =>
      criterionFault(candidate, criterion) ??
      responseFault(candidate, response, calendar) ??
      sizeFault(candidate, rows),
  );
  const discrete = candidates.map(({ options }) => [...BINARY, ...COUNTS].includes(options.family));
  if (criterion.kind !== "likelihood" || !faults.some((fault, i) => !fault && discrete[i])) return faults;
  const mixed =
    "Its likelihood is a density, which cannot be set against the probabilities of a binary or count model. " +
    "Choose squared error to compare them.";
  return faults.map((fault, i) => fault ?? (discrete[i] || candidates[i].options.family === "loss" ? null : mixed));
}
