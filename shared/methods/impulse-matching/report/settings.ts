import { parametersOf } from "../../../model-file/index";
import type { Setting } from "../../../report/tree";
import { countOf, listOf } from "../../../wording";
import type { ModelPart, Theory } from "../problem";
import { isMatched, type Matched, type Result } from "../result";
import type { Labelled } from "./labels";
import { PENALTY_NAMES, regressionPhrase } from "./wording";

/** A line of names and their expressions, if there are any. */
function listed(label: string, expressions: Readonly<Record<string, string>>): Setting[] {
  const value = Object.entries(expressions)
    .map(([name, text]) => (name === text ? name : `${name} = ${text}`))
    .join("; ");
  return value ? [{ label, value }] : [];
}

function modelSettings(
  { weighting, smallSample }: Matched,
  { options, shocks, parameterOf, labelOf }: Labelled,
  { parts, parameters }: Theory,
): Setting[] {
  const { fixed = {}, observe = {}, reverse = [] } = options.model ?? {};
  const filePhrase = ({ model, shocks: own }: ModelPart): string =>
    `${model.place.file}, ${countOf(model.declared, "variable")}` +
    (parts.length > 1 && own.length > 0 ? `, for ${listOf(own.map(({ shock }) => shocks[shock]))}` : "");
  const weights = `${weighting === "optimal" ? "Optimal" : "Diagonal"}${smallSample ? ", adjusted for a small sample" : ""}`;
  const bound = (value: number): string =>
    (Number.isFinite(value) ? String(value) : value > 0 ? "∞" : "-∞").replace("-", "−");
  const replaced = new Map(Object.entries(fixed));
  const calibrated = parts
    .flatMap(({ model }) => parametersOf(model))
    .filter(
      ({ name, source, value }) =>
        replaced.has(name) || (source !== "derived" && source !== "steady-state" && value !== null),
    )
    .filter(({ name }) => !parameters.some((parameter) => parameter.name === name))
    .map(
      ({ name, value }) =>
        `${parameterOf(name).symbol} = ${bound(Number((replaced.get(name) ?? value ?? 0).toPrecision(6)))}`,
    )
    .filter((text, i, all) => all.indexOf(text) === i);
  return [
    { label: "Model", value: parts.map(filePhrase).join("; ") },
    ...listed("Observed", observe),
    ...(reverse.length > 0 ? [{ label: "Reversed", value: reverse.map(labelOf.shock).join(", ") }] : []),
    {
      label: "Estimated",
      value: parameters
        .map(({ name, lower, upper }) => `${parameterOf(name).symbol} in [${bound(lower)}, ${bound(upper)}]`)
        .join(", "),
    },
    {
      label: "Calibrated",
      value:
        calibrated.slice(0, 60).join(", ") + (calibrated.length > 60 ? ` and ${calibrated.length - 60} more` : "") ||
        "None",
    },
    ...listed("Functions", options.functions),
    { label: "Weights", value: `${weights}${options.weighting === "automatic" ? " (chosen automatically)" : ""}` },
    { label: "Penalty", value: PENALTY_NAMES[options.penalty] },
  ];
}

export function settings(result: Result, problem: Labelled): Setting[] {
  const { options, shocks, horizon, source, theory } = problem;
  const isGiven = source.kind === "given";
  return [
    ...(isGiven ? [] : listed("Series", options.series)),
    ...listed("Derived", options.responses.derived),
    { label: "Shocks", value: shocks.join(", ") },
    {
      label: "Responses",
      value: `${isGiven ? "Given in the data" : `From ${regressionPhrase(source)}`}, to horizon ${horizon}`,
    },
    ...(theory && isMatched(result) ? modelSettings(result, problem, theory) : []),
  ];
}
