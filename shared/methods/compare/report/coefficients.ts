import { rowLabel } from "../../../data/calendar";
import type { Cell, NumberFormat, ReportTable } from "../../../report/tree";
import type { Problem } from "../problem";
import type { CompareResult, ModelResult } from "../result";
import { column, fittedModels, only } from "./tables";

/** The names of all the parameters: those of the mean first, then each model's others in its own order. */
function parameterRows(models: readonly ModelResult[], { candidates }: Problem): string[] {
  const regressors = new Set(candidates.flatMap((candidate) => candidate.regressors.map(({ name }) => name)));
  const all = [...new Set(models.flatMap(({ parameters }) => parameters.map(({ name }) => name)))];
  const stems = ["ar", "ma", "omega", "alpha", "gamma", "beta", "nu", "sigma"];
  const typed = new Set(
    models
      .filter(({ family }) => family === "nonlinear" || family === "gmm")
      .flatMap(({ parameters }) => parameters.map(({ name }) => name)),
  );
  const place = (name: string): number => {
    if (name === "constant" || name === "mu") return -3;
    return regressors.has(name)
      ? -2
      : typed.has(name) && name !== "sigma"
        ? -1
        : stems.indexOf(name.replace(/\d+$/, ""));
  };
  return all.sort((a, b) => place(a) - place(b));
}

const SYMBOLS: Readonly<Record<string, string>> = {
  mu: "μ",
  ar: "φ",
  ma: "θ",
  omega: "ω",
  alpha: "α",
  gamma: "γ",
  beta: "β",
  nu: "ν",
  sigma: "σ",
};

function parameterLabel(name: string): string {
  const [, stem, lag] = /^(mu|ar|ma|omega|alpha|gamma|beta|nu|sigma)(\d*)$/.exec(name) ?? [];
  if (!stem || (/^(ar|ma)$/.test(stem) && !lag)) return name === "constant" ? "Constant" : name;
  return SYMBOLS[stem] + lag.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉"[Number(digit)]);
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
  const dependent = models.some(({ lags }) => lags !== 0);
  const span =
    fitted.end < sample.length
      ? `the estimation window, up to ${rowLabel(sample.calendar, fitted.end - 1)}`
      : "the whole sample";
  const has = (...families: string[]): boolean => models.some(({ family }) => families.includes(family));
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
        ...summary("Observations", () => fitted.end, "integer"),
        ...summary("Log-likelihood", (model) => model.logLikelihood, "number"),
        ...summary("Hansen's J", (model) => model.overidentification?.statistic, "number"),
        ...summary("p-value of J", (model) => model.overidentification?.pValue, "p-value"),
        ...summary("Cragg-Donald F", (model) => model.instrumentStrength, "number"),
        ...only(dependent, ...summary("Newey-West lags", (model) => model.lags, "integer")),
      ],
      notes: [
        `Estimated on ${span}. In brackets: standard errors robust to heteroskedasticity${dependent ? " and autocorrelation" : ""}.`,
        ...only(
          has("arma"),
          "ARMA: μ is the mean, φ the AR and θ the MA coefficients (added), σ the standard deviation of the innovations.",
        ),
        ...only(
          has("garch", "gjr"),
          "GARCH: ω is the constant of the variance, α the coefficients on past squared errors, and β those on past variances" +
            `${has("gjr") ? "; γ is added to α for a negative error" : ""}. With t errors, ν is their degrees of freedom.`,
        ),
        ...only(has("negative-binomial"), "Negative binomial: a count with mean m has variance m + αm²."),
        ...only(
          models.some(({ status }) => status === "boundary"),
          "Grey: on the edge of its range.",
        ),
      ],
    },
  ];
}
