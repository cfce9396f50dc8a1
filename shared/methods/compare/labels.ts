import type { Criterion } from "../../inference/comparison/schema";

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
