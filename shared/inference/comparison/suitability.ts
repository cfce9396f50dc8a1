import { seasonsOf, type Calendar } from "../../data/calendar";
import { instrumentFault } from "../../models/common/fitted/parts";
import { familyOf, modelSchema, type ModelOptions } from "../../models/fitted";
import { countOf } from "../../wording";
import { parameterCount, type Candidate } from "./candidate";
import { scaleFault } from "./scale";
import { judgesVariance, type CompareOptions, type Criterion } from "./schema";

const LEAST_FOR_VARIANCE = 50;

function criterionFault({ options }: Candidate, criterion: Criterion): string | null {
  const family = familyOf(options);
  if (judgesVariance(criterion) && !family.imported && family.likelihood !== "continuous") {
    return "It does not forecast the variance of a continuous response. Choose another family, or another criterion.";
  }
  if (criterion.kind !== "gmm" || family.hasMoments) return family.criterionFault?.(options, criterion) ?? null;
  return "The GMM criterion needs moment conditions. Make it an instrumental-variables or GMM model, or choose another criterion.";
}

function sizeFault(candidate: Candidate, rows: number): string | null {
  const size = parameterCount(candidate);
  const conditions = candidate.instruments.length * Math.max(1, candidate.formulas.length);
  const few = familyOf(candidate.options).hasMoments ? instrumentFault(conditions, size) : null;
  if (familyOf(candidate.options).modelsVariance && rows < LEAST_FOR_VARIANCE) {
    return `A changing variance cannot be estimated from ${countOf(rows, "row")}. Give it at least ${LEAST_FOR_VARIANCE}, and better several hundred.`;
  }
  if (few || rows > Math.max(size, conditions) + 1) return few;
  const what = conditions > size ? countOf(conditions, "moment condition") : countOf(size, "parameter");
  return `It has ${what} but only ${countOf(rows, "row")} for estimation. Simplify it, or give it more rows.`;
}

const LIKELIHOODS = {
  discrete: { own: "a probability", theirs: "the probabilities of a binary or count model" },
  censored: {
    own: "a probability at its limit and a density elsewhere",
    theirs: "that of a censored model, unless the limits are the same",
  },
  continuous: { own: "a density", theirs: "the densities of the other models" },
} as const;

/**
 * Likelihoods can be compared only if they are probabilities at the same values. The first kind that gives a pair is
 * kept, in the order of `LIKELIHOODS`.
 */
function withOneMeasure(candidates: readonly Candidate[], faults: readonly (string | null)[]): (string | null)[] {
  const measures = candidates.map(({ options }) => {
    const { likelihood: kind, limits } = familyOf(options);
    return kind && { kind, key: `${kind} ${limits?.(options).join() ?? ""}` };
  });
  const able = measures.filter((_, i) => !faults[i]);
  const offered = Object.keys(LIKELIHOODS).flatMap((kind) => able.filter((measure) => measure?.kind === kind));
  const kept = offered.find((one) => able.filter((other) => !other || other.key === one?.key).length > 1) ?? offered[0];
  return measures.map((measure, i) => {
    if (faults[i] || !measure || !kept || measure.key === kept.key) return faults[i];
    return (
      `Its likelihood is ${LIKELIHOODS[measure.kind].own}, which cannot be set against ${LIKELIHOODS[kept.kind].theirs}. ` +
      "Choose squared error to compare them."
    );
  });
}

const differencesKey = (model: ModelOptions): string => familyOf(model).differences?.(model).join() ?? "";

/**
 * In sample, a model that can be written with the differences of some rivals is so written, and then explains the same
 * rows as they do; unless as many others take no differences, whom it would leave.
 */
export function withRivalsDifferences(options: CompareOptions, { frequency }: Calendar): CompareOptions {
  const { models, criterion } = options;
  if (criterion.holdout > 0) return options;
  const twins = models.map(
    (model) => modelSchema.safeParse(familyOf(model).asDifferenced?.(model, seasonsOf(frequency))).data,
  );
  const keys = models.filter((_, i) => !twins[i]).map(differencesKey);
  const rivals = (key: string): number => keys.filter((other) => other === key).length;
  return {
    ...options,
    models: twins.map((twin, i) => (twin && rivals(differencesKey(twin)) > rivals("") ? twin : models[i])),
  };
}

/** In sample, models that difference the response otherwise explain other data. The commonest differences are kept. */
function withOneDifference(candidates: readonly Candidate[], faults: readonly (string | null)[]): (string | null)[] {
  const kinds = candidates.map(({ options }) => differencesKey(options));
  const able = kinds.filter((_, i) => !faults[i]);
  const countOfKind = (kind: string): number => able.filter((other) => other === kind).length;
  const [kept] = able.toSorted((a, b) => countOfKind(b) - countOfKind(a));
  const message =
    "Its differences are not those of the other models, so their fits in sample are to different data. " +
    "Hold out some rows to compare their forecasts.";
  return faults.map((fault, i) => fault ?? (kinds[i] === kept ? null : message));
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
      scaleFault(candidate, criterion, response, calendar) ??
      familyOf(candidate.options).responseFault?.(candidate.options, response, calendar) ??
      sizeFault(candidate, rows),
  );
  const measured = criterion.kind === "likelihood" ? withOneMeasure(candidates, faults) : faults;
  return criterion.holdout > 0 ? measured : withOneDifference(candidates, measured);
}
