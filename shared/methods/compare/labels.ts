import type { Criterion, Family, ModelOptions } from "./schema";

export const FAMILY_LABELS: Readonly<Record<Family, string>> = {
  linear: "Linear regression",
  iv: "Instrumental variables",
  logit: "Logit",
  probit: "Probit",
  poisson: "Poisson",
  "negative-binomial": "Negative binomial",
  arma: "ARMA",
  garch: "GARCH",
  gjr: "GJR-GARCH",
  nonlinear: "Nonlinear least squares",
  gmm: "Nonlinear GMM",
  forecast: "Imported forecasts",
  loss: "Imported losses",
};

export const CRITERION_LABELS: Readonly<Record<Criterion["kind"], string>> = {
  likelihood: "Likelihood",
  "squared-error": "Squared error",
  "absolute-error": "Absolute error",
  gmm: "GMM",
};

export const WEIGHTING_LABELS: Readonly<Record<Criterion["weighting"], string>> = {
  instruments: "Two-stage least squares",
  identity: "Identity",
  "two-step": "Two-step efficient",
};

/** "ARMA(1,1)", "GARCH(1,1), t errors". The orders of a GARCH model are its ARCH lags, then its GARCH lags. */
export function familyTitle(model: ModelOptions): string {
  if (model.family === "arma") {
    if (model.ma === 0) return `AR(${model.ar})`;
    return model.ar === 0 ? `MA(${model.ma})` : `ARMA(${model.ar},${model.ma})`;
  }
  if (model.family !== "garch" && model.family !== "gjr") return FAMILY_LABELS[model.family];
  const orders = model.garch === 0 ? `ARCH(${model.arch})` : `GARCH(${model.arch},${model.garch})`;
  return `${model.family === "gjr" ? "GJR-" : ""}${orders}${model.errors === "t" ? ", t errors" : ""}`;
}
