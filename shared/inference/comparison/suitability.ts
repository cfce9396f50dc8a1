import { type Calendar } from "../../data/calendar";
import { instrumentFault } from "../../models/common/fitted/parts";
import { familyOf } from "../../models/fitted";
import { countOf } from "../../wording";
import { parameterCount, type Candidate } from "./candidate";
import type { Criterion } from "./schema";

function criterionFault({ options }: Candidate, criterion: Criterion): string | null {
  const family = familyOf(options);
  if (criterion.kind !== "gmm" || family.hasMoments) return family.criterionFault?.(options, criterion) ?? null;
  return "The GMM criterion needs moment conditions. Make it an instrumental-variables or GMM model, or choose another criterion.";
}

function sizeFault(candidate: Candidate, rows: number): string | null {
  const size = parameterCount(candidate);
  const conditions = candidate.instruments.length * Math.max(1, candidate.formulas.length);
  const few = familyOf(candidate.options).hasMoments ? instrumentFault(conditions, size) : null;
  if (few || rows > Math.max(size, conditions) + 1) return few;
  const what = conditions > size ? countOf(conditions, "moment condition") : countOf(size, "parameter");
  return `It has ${what} but only ${countOf(rows, "row")} for estimation. Simplify it, or give it more rows.`;
}

/** Why each model cannot take part, as far as can be told without fitting it; null for one that can. */
export function refusalsOf(
  candidates: readonly Candidate[],
  criterion: Criterion,
  { response, calendar, rows }: { response: Float64Array; calendar: Calendar; rows: number },
): (string | null)[] {
  const faults = candidates.map(
    (candidate) =>
      criterionFault(candidate, criterion) ??
      familyOf(candidate.options).responseFault?.(candidate.options, response, calendar) ??
      sizeFault(candidate, rows),
  );
  const kinds = candidates.map(({ options }) => familyOf(options).likelihood);
  if (criterion.kind !== "likelihood" || !faults.some((fault, i) => !fault && kinds[i] === "discrete")) return faults;
  const mixed =
    "Its likelihood is a density, which cannot be set against the probabilities of a binary or count model. " +
    "Choose squared error to compare them.";
  return faults.map((fault, i) => fault ?? (kinds[i] === "continuous" ? mixed : null));
}
