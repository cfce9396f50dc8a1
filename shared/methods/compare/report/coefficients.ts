import { rowLabel } from "../../../data/calendar";
import { parameterLabel } from "../../../models/common/parameter-label";
import { familyOf } from "../../../models/fitted";
import type { Cell, NumberFormat, ReportTable } from "../../../report/tree";
import type { Candidate } from "../../../inference/comparison/candidate";
import type { Problem } from "../../../inference/comparison/problem";
import type { CompareResult, ModelResult } from "../../../inference/comparison/result";
import { likelihoodRows } from "../../../inference/comparison/scale";
import { transformPhrase } from "./wording";
import { column, fittedModels, only } from "./tables";

/** The names of all the parameters: those of the mean first, then each model's others in its own order. */
function parameterRows(models: readonly ModelResult[], { candidates }: Problem): string[] {
  const regressors = new Set(candidates.flatMap((candidate) => candidate.regressors.map(({ name }) => name)));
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

function coefficientCell({ parameters }: ModelResult, name: string): Cell {
  const parameter = parameters.find((one) => one.name === name);
  if (!parameter) return "";
  if (parameter.estimate === null) return { value: "dropped", style: "muted" };
  return {
    value: parameter.estimate,
    standardError: parameter.standardError,
    style: parameter.boundary ? "muted" : undefined,
  };
}

/** What the symbols of each family mean. A sentence that several legends share is given once. */
function legendsOf(models: readonly ModelResult[]): string[] {
  const legends = models.map((model) => familyOf(model).legend?.split(/(?<=\.) /) ?? []);
  return legends
    .map((sentences, i) => sentences.filter((one) => !legends.slice(0, i).flat().includes(one)).join(" "))
    .filter((legend) => legend !== "");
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

export function coefficientTable(result: CompareResult, problem: Problem): ReportTable[] {
  const models = fittedModels(result).filter(({ parameters }) => parameters.length > 0);
  if (models.length === 0) return [];
  const { sample, fitted, options } = problem;
  const summary = (
    label: string,
    read: (model: ModelResult) => number | null | undefined,
    format: NumberFormat,
  ): Cell[][] => {
    const values = models.map((model) => read(model) ?? null);
    return only(
      values.some((value) => value !== null),
      [
        label,
        ...values.map((value) =>
          value === null ? "" : { value, format, digits: format === "number" ? 2 : undefined },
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
      ? `the estimation window, up to ${rowLabel(sample.calendar, fitted.end - 1)}`
      : "the whole sample";
  return [
    {
      kind: "table",
      id: "coefficients",
      title: options.response ? `Estimates for ${options.response}` : "Estimates",
      columns: [column("Parameter", "text"), ...models.map(({ name }) => column(name, "number"))],
      rows: [
        ...parameterRows(models, problem).map((name) => [
          parameterLabel(name),
          ...models.map((model) => coefficientCell(model, name)),
        ]),
        ...textRow("Offset", models, problem, ({ offset }) => offset?.name ?? ""),
        ...textRow("Explains", models, problem, (candidate) => transformPhrase(candidate.options), "the level"),
        ...summary("Observations", rowsOf, "integer"),
        ...summary("Log-likelihood", (model) => model.logLikelihood, "number"),
        ...summary("Hansen's J", (model) => model.overidentification?.statistic, "number"),
        ...summary("p-value of J", (model) => model.overidentification?.pValue, "p-value"),
        ...summary("Cragg-Donald F", (model) => model.instrumentStrength, "number"),
        ...only(dependent, ...summary("Newey-West lags", (model) => model.lags, "integer")),
      ],
      notes: [
        `Estimated on ${span}. In brackets: standard errors robust to heteroskedasticity${problem.clusters ? `, and clustered by ${sample.panel?.unit}` : dependent ? " and autocorrelation" : ""}.`,
        ...legendsOf(models),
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
          "Grey: on the edge of its range.",
        ),
      ],
    },
  ];
}
