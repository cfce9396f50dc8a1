import type { Warning } from "../input-error";

/** For each warning that bears on the answer, a clause that says how. The gravest come first. */
export type Caveats = Readonly<Record<string, string>>;

const MOST_CLAUSES = 2;

export function caveatsFor(warnings: readonly Warning[], caveats: Caveats): string[] {
  return Object.keys(caveats)
    .filter((code) => warnings.some((warning) => warning.code === code))
    .map((code) => caveats[code]);
}

/** A doubt about the data themselves, which every method's answer carries first. */
export const DATA_CAVEATS: Caveats = {
  "panel-lag": "the rows may be a panel, in which case lags run from one unit into the next",
  "lower-frequency":
    "the data hold series spread from a lower frequency, which can give away later values and make a test too sure",
};

/** What was done to the rows, which an answer states however many cautions it has. */
const TREATMENTS: Caveats = {
  interpolated: "Missing values were interpolated.",
  "filter-gaps": "The filter leaves gaps in the series, and the rows beside a gap are taken as neighbours.",
};

/** An answer that carries its warnings with it when it is quoted. */
export function withCaveats(answer: string, warnings: readonly Warning[], caveats: Caveats): string {
  const clauses = caveatsFor(warnings, { ...DATA_CAVEATS, ...caveats });
  const more = clauses.length > MOST_CLAUSES ? "; see also the other warnings" : "";
  const caution = clauses.length > 0 ? ` Caution: ${clauses.slice(0, MOST_CLAUSES).join("; and ")}${more}.` : "";
  return [answer + caution, ...caveatsFor(warnings, TREATMENTS)].join(" ");
}

/** For a method that solves a model file. */
export const MODEL_CAVEATS: Caveats = {
  "doubtful-steady-state": "the model's steady state may not be the one that is meant",
};
