import { parseExpression, type Expression } from "../../../data/expression";
import type { Sample } from "../../../data/sample";
import { attempt } from "../../../inference/comparison/attempt";
import type { Warning } from "../../../input-error";
import { familyOf, type ModelOptions } from "../../../models/fitted";
import { chiSquareTail, fisherTail, normalCdf } from "../../../numerics/distributions";
import { formatNumber, pValuePhrase } from "../../../report/format";
import { quoted } from "../../../wording";
import type { Equation } from "../equation";
import type { Searched } from "../space";
import { trialTask } from "../trials";
import type { RegressorSet } from "./set";

// Ways in which candidates come to look better than they are.

type Ranked = Pick<Searched<ModelOptions>, "ranked" | "likelihoodRows">;

/** The likelihood-ratio test of the best model against its overdispersed twin. The null is on the edge, which halves the tail. */
export async function overdispersion(
  equation: Equation,
  { ranked: [best], likelihoodRows: rows }: Ranked,
  level: number,
): Promise<Warning[]> {
  const family = familyOf(best.model).overdispersedAs;
  if (!family) return [];
  const [twin] = await trialTask.run({ equation, rows }, [{ model: { ...best.model, family } as ModelOptions }]);
  const ratio = "model" in twin ? 2 * (twin.logLikelihood - best.logLikelihood) : 0;
  const pValue = ratio > 0 ? normalCdf(-Math.sqrt(ratio)) : 1;
  if (pValue > level) return [];
  const message =
    `The counts vary more than this family allows (likelihood ratio ${formatNumber(ratio, 1)}, ${pValuePhrase(pValue)}), so the search keeps too many ` +
    `candidates, and its weights and standard errors are too sure. Search again in the family ${quoted(family)}.`;
  return [{ code: "overdispersed", message }];
}

/**
 * Among many useless candidates a search always finds some that fit. The test of all of them together does not depend on
 * what was chosen, so it keeps its level.
 */
export async function luck(
  equation: Equation,
  { ranked: [best], likelihoodRows: rows }: Ranked,
  set: RegressorSet,
  level: number,
): Promise<Warning[]> {
  if (set.membersOf(best.model).length === 0) return [];
  const [empty, full] = await trialTask.run({ equation, rows }, [{ model: set.modelOf([]) }, { model: set.widest }]);
  if (!("model" in empty && "model" in full)) return [];
  const ratio = Math.max(0, 2 * (full.logLikelihood - empty.logLikelihood));
  const [tested, left] = [full.parameterCount - empty.parameterCount, rows - full.parameterCount + 1];
  const [test, pValue] = familyOf(best.model).linearSquares
    ? ["F", fisherTail((Math.expm1(ratio / rows) * left) / tested, tested, left)]
    : ["likelihood-ratio", chiSquareTail(ratio, tested)];
  if (!(pValue > level)) return [];
  const message =
    `All the candidates together explain no more than chance might (${test} test, ${pValuePhrase(pValue)}), so those chosen may fit by luck. ` +
    "Check them on other rows, or search fewer.";
  return [{ code: "may-be-luck", message }];
}

/** The columns that an expression reads in its own row. */
function unlagged(node: Expression): string[] {
  if (node.kind === "name") return [node.name];
  if (node.kind === "negate") return unlagged(node.operand);
  if (node.kind === "binary") return [node.left, node.right].flatMap(unlagged);
  return node.kind === "call" && node.name !== "lag" ? node.operands.flatMap(unlagged) : [];
}

function soleColumn(source: string): string | undefined {
  const parsed = attempt(() => parseExpression(source));
  const [first, ...rest] = typeof parsed === "string" ? [source] : unlagged(parsed);
  return rest.every((name) => name === first) ? first : undefined;
}

/** Such as y among the regressors of log(y). */
export function circularity(response: string, model: ModelOptions): Warning[] {
  const column = soleColumn(response);
  const twin = column && (Reflect.get(model, "regressors") as string[]).find((one) => soleColumn(one) === column);
  if (!twin) return [];
  const message = `The best model explains ${quoted(response)} by ${quoted(twin)}, which is the same column in the same row. Remove it, or lag it.`;
  return [{ code: "explains-itself", message }];
}

export function panelDoubt({ panel }: Pick<Sample, "panel">): Warning[] {
  if (!panel) return [];
  const message =
    `The criteria and standard errors take the rows of each ${quoted(panel.unit)} as independent. If they are not, the search keeps too many ` +
    "candidates, and its weights are too sure. Compare the shortlist, where the tests are clustered.";
  return [{ code: "panel-not-clustered", message }];
}
