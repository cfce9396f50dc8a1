import type { Warning } from "../../input-error";
import { trendRemedy } from "../../inference/indirect/suitability";
import { auxiliaryFamilyOf } from "../../models/auxiliaries";
import { processOf } from "../../models/simulable";
import { formatNumber, pValuePhrase } from "../../report/format";
import { countOf, listOf } from "../../wording";
import type { IndirectProblem } from "./problem";
import type { Candidate, IndirectResult } from "./result";

type Ranking = Pick<IndirectResult, "candidates" | "selected" | "common">;

const REJECTION_LEVEL = 0.05;

/** The parameters whose 95% interval leaves their range, a sign that the normal approximation is poor. */
function overreaching({ parameters }: Candidate, { model }: IndirectProblem): string[] {
  return parameters.flatMap(({ name, estimate, standardError }) => {
    const reach = 1.96 * (standardError ?? 0);
    const own = model.parameters.find((parameter) => parameter.name === name);
    return own && (estimate - reach < own.lower || estimate + reach > own.upper) ? [own.label] : [];
  });
}

export function warningsOf({ candidates, selected, common }: Ranking, problem: IndirectProblem): Warning[] {
  if (selected.ic === null) {
    const remedy =
      trendRemedy(problem.setup) ??
      "Read the reasons in the table, then try other auxiliary models, more paths or a simpler model.";
    const message = `No candidate gave an identified estimate inside the parameter space. ${remedy}`;
    return [{ code: "no-candidate", message }];
  }
  const warnings: Warning[] = [];
  const warn = (code: string, message: string): number => warnings.push({ code, message });
  const chosen = candidates[selected.ic];

  if (common && common.selected.ic !== null && common.selected.ic !== selected.ic) {
    const rival = candidates[common.selected.ic];
    warn(
      "rankings-disagree",
      `With every W taken at one common estimate, IC_IM prefers ${rival.name}. ${chosen.name} may lead only because of where ` +
        "its own estimate lies, or by chance. Compare the two estimates before relying on either.",
    );
  }
  const test = chosen.specificationTest;
  if (test && test.pValue < REJECTION_LEVEL) {
    warn(
      "model-rejected",
      `The specification test through ${chosen.name} rejects the model (χ² = ${formatNumber(test.statistic, 2)} on ` +
        `${countOf(test.degrees, "degree")} of freedom, ${pValuePhrase(test.pValue)}). The standard errors and the ranking ` +
        "assume that the model is right; see which auxiliary parameters it fails to reproduce.",
    );
  }
  const wide = overreaching(chosen, problem);
  if (wide.length > 0) {
    warn(
      "interval-leaves-range",
      `The 95% interval of ${listOf(wide)} reaches beyond the parameter's range, so the normal approximation is poor. ` +
        "An exact test gives a better interval.",
    );
  }
  const unbounded = problem.auxiliaries.some(
    ({ view, options }) => !view.logSquares && !auxiliaryFamilyOf(options).boundedScores,
  );
  if (processOf(problem.setup.model).heavyTails && unbounded) {
    warn(
      "infinite-variance",
      "Under a stable law only the skewed t and the quantiles have scores of finite variance. The standard errors and " +
        "criteria of the other candidates depend on the few largest values, and change with the seed. Prefer those two.",
    );
  }
  return warnings;
}
