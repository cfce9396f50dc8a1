import type { Warning } from "../../input-error";
import { trendRemedy } from "../../inference/indirect/suitability";
import { formatNumber, pValuePhrase } from "../../report/format";
import { countOf, listOf } from "../../wording";
import { concernsOf, hasNoVariance, missingDependence, unfixedThroughout, type Ranking } from "./concerns";
import type { IndirectProblem } from "./problem";
import type { Candidate } from "./result";

const namesOf = (candidates: readonly Candidate[]): string => listOf(candidates.map(({ name }) => name));

const HOLD_THEM = "Hold such a parameter at a value known from elsewhere, or change that part of the model.";

/** Whether it is the data or the search that led to a bound. */
function searchVerdict(estimated: readonly Candidate[]): string {
  const confirmed = estimated.filter(({ starts }) => starts && starts.agreeing > 1);
  if (confirmed.length > 0)
    return `Through ${namesOf(confirmed)}, separate starting points led to the same fit, so the cause is not the search but the data, as these auxiliary models see them.`;
  return "No second starting point confirmed the fit, so the search may be the cause: try other starting values.";
}

function withoutChoice(candidates: readonly Candidate[], problem: IndirectProblem): Warning[] {
  const { estimated, labels } = unfixedThroughout(candidates, problem);
  const remedy =
    trendRemedy(problem.setup) ??
    "Read the reasons in the table, then try other auxiliary models, more paths or a simpler model.";
  const parts = [
    "No candidate gave an identified estimate inside the parameter space.",
    ...(labels.length > 0 ? [`None fixes ${listOf(labels, "or")}.`, searchVerdict(estimated), HOLD_THEM] : []),
    remedy,
  ];
  return [{ code: "no-candidate", message: parts.join(" ") }];
}

export function warningsOf(ranking: Ranking, problem: IndirectProblem): Warning[] {
  const { candidates, selected } = ranking;
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): number => warnings.push({ code, message });
  const missing = missingDependence(problem);
  if (missing) {
    warn(
      "no-dependence",
      `${missing} Very different values may then fit alike, whatever the standard errors say. Take a simpler model or a longer sample.`,
    );
  }
  if (selected.ic === null) return [...withoutChoice(candidates, problem), ...warnings];
  const chosen = candidates[selected.ic];
  const { tied, rival, rejected, rejectingOthers, unfixed, overreaching, noisy, short } = concernsOf(
    ranking,
    chosen,
    problem,
  );
  const morePaths = problem.setup.plain ? "Take more paths" : "Raise the budget of paths (mostPaths)";

  if (rejected) {
    warn(
      "model-rejected",
      `The specification test through ${chosen.name} rejects the model (χ² = ${formatNumber(rejected.statistic, 2)} on ` +
        `${countOf(rejected.degrees, "degree")} of freedom, ${pValuePhrase(rejected.pValue)}). The standard errors and the ranking ` +
        "assume that the model is right; see which auxiliary parameters it fails to reproduce.",
    );
  } else if (rejectingOthers.length > 0) {
    warn(
      "model-rejected-elsewhere",
      `The specification test through ${namesOf(rejectingOthers)} rejects the model at 5%, even allowing for the number of tests. ` +
        `${chosen.name} may be blind to what the model misses, so compare the estimates.`,
    );
  }
  if (tied.length > 0) {
    warn(
      "candidates-tied",
      `With ${countOf(chosen.paths, "path")}, ${chosen.name} leads ${namesOf(tied)} by less than simulation error, so another ` +
        `seed could change the choice. ${morePaths} to part them.`,
    );
  }
  if (rival) {
    warn(
      "rankings-disagree",
      `With every W taken at one common estimate, the information criterion (IC_IM) prefers ${rival.name}. ${chosen.name} may lead only because of where ` +
        "its own estimate lies, or by chance. Compare the two estimates before relying on either.",
    );
  }
  if (unfixed.length > 0) {
    warn(
      "not-fixed",
      `The data do not fix ${listOf(unfixed, "or")} through ${chosen.name}: the margin of error exceeds both the estimate and ` +
        `the parameter's usual size. ${HOLD_THEM}`,
    );
  }
  if (noisy.length > 0) {
    warn(
      "simulation-noise",
      `With ${countOf(chosen.paths, "path")}, the seed moves ${listOf(noisy)} by over half a standard error. ${morePaths}.`,
    );
  }
  if (overreaching.length > 0) {
    warn(
      "interval-leaves-range",
      `The 95% interval of ${listOf(overreaching)} reaches beyond the parameter's range, so the normal approximation is poor. ` +
        "An exact test gives a better interval.",
    );
  }
  if (short) {
    warn(
      "short-sample",
      `${chosen.name} has ${chosen.auxiliaryParameters} parameters for ${problem.setup.sample[0].length} observations. Its weights ` +
        "are then poorly estimated, so standard errors tend to be too small and the test to reject too often. An exact test allows for that.",
    );
  }
  if (problem.auxiliaries.some((auxiliary) => hasNoVariance(auxiliary, problem))) {
    warn(
      "infinite-variance",
      "Under a stable law only the skewed t and the quantiles have scores of finite variance. The standard errors and " +
        "criteria of the other candidates depend on the few largest values, and change with the seed. Prefer those two.",
    );
  }
  return warnings;
}
