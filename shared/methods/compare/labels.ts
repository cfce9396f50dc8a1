import type { Criterion } from "../../inference/comparison/schema";

export const CRITERION_LABELS: Readonly<Record<Criterion["kind"], string>> = {
  likelihood: "Likelihood",
  "squared-error": "Squared error",
  "absolute-error": "Absolute error",
  qlike: "Variance: QLIKE",
  "variance-squared-error": "Variance: squared error",
  gmm: "GMM",
};

export const PENALTY_LABELS: Readonly<Record<Criterion["penalty"], string>> = {
  none: "None",
  aic: "AIC",
  aicc: "AICc",
  sbc: "SBC",
  hq: "HQ",
};

export const TRANSFORM_LABELS = {
  none: "The response",
  log: "Its logarithm",
  difference: "Its change",
  "log-difference": "The change of its logarithm",
} as const;

export const WEIGHTING_LABELS: Readonly<Record<Criterion["weighting"], string>> = {
  instruments: "Two-stage least squares",
  identity: "Identity",
  "two-step": "Two-step efficient",
};
