import { sampleRowLabel } from "../../../data/calendar";
import { termLabel } from "../../../models/common/parameter-label";
import { familyOf } from "../../../models/fitted";
import { normalTwoSided, studentTwoSided } from "../../../numerics/distributions";
import type { Cell, NumberFormat, ReportTable } from "../../../report/tree";
import type { Candidate } from "../../../inference/comparison/candidate";
import type { Problem } from "../../../inference/comparison/problem";
import type { CompareResult, ModelResult } from "../../../inference/comparison/result";
import { likelihoodRows } from "../../../inference/comparison/scale";
import { transformPhrase, type Labelled } from "./wording";
import { column, fittedModels, only } from "./tables";

const regressorNames = ({ candidates }: Problem): Set<string> =>
  new Set(candidates.flatMap(({ regressors }) => regressors.map(({ name }) => name)));

/** The names of all the parameters: those of the mean first, then each model's others in its own order. */
function parameterRows(models: readonly ModelResult[], problem: Problem): string[] {
  const { candidates } = problem;
  const regressors = regressorNames(problem);
  const all = [...new Set(models.flatMap(({ parameters }) => parameters.map(({ name }) => name)))];
  const stems = [
    "ar",
    "ma",
    "sar",
    "sma",
    "zero",
    "hurdle",
    "cut",
    "omega",
    "alpha",
    "gamma",
    "beta",
    "nu",
    "skew",
    "sigma",
  ];
  const typed = new Set(
    candidates.flatMap(
      ({ options }) =>
        familyOf(options)
          .inputs(options)
          .formulas?.parameters.map(({ name }) => name) ?? [],
    ),
  );
  const place = (name: string): number => {
    if (name === "constant" || name === "mu") return -3;
    return regressors.has(name)
      ? -2
      : typed.has(name) && name !== "sigma"
        ? -1
        : stems.indexOf(name.replace(/\d+$|: .*/, ""));
  };
  return all.sort((a, b) => place(a) - place(b));
}

/** Parameters for which zero is no hypothesis, or lies on the edge of their range, where the normal test fails. */
const UNTESTED = /^(sigma|nu|skew|omega|alpha|cut\d+)$/;

function coefficientCell({ parameters }: ModelResult, name: string, isTested: boolean, clusters: number | null): Cell {
  const parameter = parameters.find((one) => one.name === name);
  if (!parameter) return "";
  const { estimate, standardError, boundary } = parameter;
  if (estimate === null) return { value: "dropped", style: "muted" };
  const ratio = isTested && standardError ? estimate / standardError : undefined;
  return {
    value: estimate,
    standardError,
    pValue: ratio === undefined ? ratio : clusters ? studentTwoSided(ratio, clusters - 1) : normalTwoSided(ratio),
    style: boundary ? "muted" : undefined,
  };
}

/** What the symbols in the table mean. A sentence that several families share is given once. */
function legendsOf(models: readonly ModelResult[]): string[] {
  const namesIn = (family: string): string[] =>
    models.filter((model) => model.family === family).flatMap(({ parameters }) => parameters.map(({ name }) => name));
  return [...new Set(models.flatMap((model) => familyOf(model).legend?.(namesIn(model.family)) ?? []))];
}

/** A row that says something of each model, if there is anything to say. */
function textRow(
  label: string,
  models: readonly ModelResult[],
  { candidates }: Problem,
  read: (candidate: Candidate) => string,
  otherwise = "",
): Cell[][] {
  const texts = models.flatMap(({ name }) => candidates.filter(({ options }) => options.name === name).map(read));
  return only(texts.some(Boolean), [label, ...texts.map((text) => text || otherwise)]);
}

export function coefficientTable(result: CompareResult, problem: Labelled): ReportTable[] {
  const models = fittedModels(result).filter(({ parameters }) => parameters.length > 0);
  if (models.length === 0) return [];
  const { sample, fitted, options, nameOf } = problem;
  const summary = (
    label: string,
    read: (model: ModelResult) => number | null | undefined,
    format: NumberFormat,
    digits = 2,
  ): Cell[][] => {
    const values = models.map((model) => read(model) ?? null);
    return only(
      values.some((value) => value !== null),
      [
        label,
        ...values.map((value) =>
          value === null ? "" : { value, format, digits: format === "number" ? digits : undefined },
        ),
      ],
    );
  };
  const rowsOf = ({ name }: ModelResult): number | undefined => {
    const candidate = problem.candidates.find((one) => one.options.name === name);
    return candidate && likelihoodRows(candidate, problem.response.subarray(0, fitted.end));
  };
  const dependent = models.some(({ lags }) => lags !== 0);
  const span =
    fitted.end < sample.length
      ? `the estimation window, up to ${sampleRowLabel(sample, fitted.end - 1)}`
      : "the whole sample";
  const statistics = [
    ...textRow("Offset", models, problem, ({ offset }) => (offset ? nameOf(offset.name) : "")),
    ...textRow("Explains", models, problem, (candidate) => transformPhrase(candidate.options), "the level"),
    ...summary("Observations", rowsOf, "integer"),
    ...summary("R²", (model) => model.rSquared?.plain, "number", 3),
    ...summary("Adjusted R²", (model) => model.rSquared?.adjusted, "number", 3),
    ...summary("Log-likelihood", (model) => model.logLikelihood, "number"),
    ...summary("Hansen's J", (model) => model.overidentification?.statistic, "number"),
    ...summary("p-value of J", (model) => model.overidentification?.pValue, "p-value"),
    ...summary("Cragg-Donald F", (model) => model.instrumentStrength, "number"),
    ...only(dependent, ...summary("Newey-West lags", (model) => model.lags, "integer")),
  ];
  const regressors = regressorNames(problem);
  return [
    {
      kind: "table",
      id: "coefficients",
      title: options.response ? `Estimates for ${nameOf(options.response)}` : "Estimates",
      columns: [column("Parameter", "text"), ...models.map(({ name }) => column(name, "number"))],
      rows: [
        ...parameterRows(models, problem).map((name) => [
          termLabel(name, nameOf),
          ...models.map((model) =>
            coefficientCell(model, name, regressors.has(name) || !UNTESTED.test(name), result.clusters),
          ),
        ]),
        ...statistics,
      ],
      summaryRows: statistics.length,
      notes: [
        `Estimated on ${span}. In brackets: standard errors robust to heteroskedasticity${problem.clusters ? `, and clustered by ${sample.panel?.unit}` : dependent ? " and autocorrelation" : ""}.`,
        ...legendsOf(models),
        ...only(
          models.some(({ rSquared }) => rSquared?.centred === false),
          "Without a constant, R² is taken about zero and not about the mean.",
        ),
        ...only(
          problem.candidates.some(({ logged, previous }, at) => (logged || previous) && result.models[at].rSquared),
          "R² is that of the series that a model explains, so it does not compare models that explain different ones.",
        ),
        ...only(
          models.some((model) => rowsOf(model) !== fitted.end),
          `Observations are the rows in a model's likelihood: of the ${fitted.end}, those that are not gaps or used up by its differences.`,
        ),
        ...only(
          problem.candidates.some(({ logged }) => logged),
          "The log-likelihood of a model of the logarithm is that of the response: it includes the Jacobian.",
        ),
        ...only(
          models.some(({ status }) => status === "boundary"),
          "In italics: on the edge of its range.",
        ),
      ],
    },
  ];
}
