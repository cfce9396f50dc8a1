import type { Warning } from "../input-error";

/** For each warning that bears on the answer, a clause that says how. The gravest come first. */
export type Caveats = Readonly<Record<string, string>>;

const MOST_CLAUSES = 2;

export function caveatsFor(warnings: readonly Warning[], caveats: Caveats): string[] {
  return Object.keys(caveats)
    .filter((code) => warnings.some((warning) => warning.code === code))
    .map((code) => caveats[code]);
}

/** An answer that carries its warnings with it when it is quoted. */
export function withCaveats(answer: string, warnings: readonly Warning[], caveats: Caveats): string {
  const clauses = caveatsFor(warnings, caveats);
  if (clauses.length === 0) return answer;
  const more = clauses.length > MOST_CLAUSES ? "; see also the other warnings" : "";
  return `${answer} Caution: ${clauses.slice(0, MOST_CLAUSES).join("; and ")}${more}.`;
}
