import type { Warning } from "../../input-error";
import { caveatsFor, DATA_CAVEATS, type Caveats } from "../../report/caveats";

/** With one of these no model is called better: the losses or the tests do not mean what they should. */
const GRAVE: Caveats = {
  ...DATA_CAVEATS,
  "look-ahead": "some forecasts use data that were not known when they were made",
  "filtered-response": "a filtered regressor holds the very values that it is to explain",
  "unpenalized-loss": "imported losses escape the penalty that the other models pay",
  "instruments-differ": "the models have different instruments, so their criteria measure different things",
  "exactly-identified": "an exactly identified model has a criterion of zero whatever the data",
  "both-pass-j": "several models pass their J tests, and the normal test does not hold between models that are right",
  "weak-instruments": "some instruments are weak, which puts the tests in doubt",
  "persistent-losses": "the losses do not look stationary, which the tests assume",
  "variance-proxy": "what the forecasts are judged against does not look like the variance of the response",
  "few-lags": "the variance has too few lags for this horizon",
  "panel-not-clustered": "the rows are a panel, but were taken as independent",
};

/** For the comparison, and for the search, which passes on some of its warnings. */
export const COMPARISON_CAVEATS: Caveats = {
  ...GRAVE,
  "tests-conflict": "for some pairs the tests conflict",
  "nested-unidentified": "some nested pairs could not be tested",
  "refits-failed": "some windows could not be fitted",
  "serial-correlation":
    "the rows were taken as independent, but neighbours are correlated, so the p-values may be too small",
  "panel-holdout": "the held-out rows are other units and not later periods",
  "most-rows-dropped": "most of the rows were left out",
  "few-units": "few units are judged, so the p-values are rough",
  "few-rows": "so few rows make the p-values rough",
  "short-for-variance": "the sample is short for a model of the variance",
};

export const isDoubtful = ({ warnings }: { readonly warnings: readonly Warning[] }): boolean =>
  caveatsFor(warnings, GRAVE).length > 0;
