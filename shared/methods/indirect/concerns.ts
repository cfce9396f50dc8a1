import { NORMAL_95 } from "../../inference/indirect/precision";
import { SERIES_CAVEATS } from "../../inference/indirect/description";
import { checkResiduals } from "../../inference/residual-check";
import { auxiliaryFamilyOf } from "../../models/auxiliaries";
import { freePositions } from "../../models/common/simulable/model";
import { processOf } from "../../models/simulable";
import { caveatsFor } from "../../report/caveats";
import { pValuePhrase } from "../../report/format";
import { listOf } from "../../wording";
import type { IndirectProblem, ListedAuxiliary } from "./problem";
import type { Candidate, IndirectResult, SpecificationTest } from "./result";
import { noisyParameters } from "./settle";

export type Ranking = Pick<IndirectResult, "candidates" | "selected" | "tied" | "common">;

/** What stands against the chosen candidate. The warnings and the answer are both made from it. Parameters are labels. */
export interface Concerns {
  readonly tied: readonly Candidate[];
  /** The choice at a common estimate, if it is another. */
  readonly rival: Candidate | null;
  /** Its own specification test, if that rejects. */
  readonly rejected: SpecificationTest | null;
  /** The other candidates whose tests reject, allowing for their number. */
  readonly rejectingOthers: readonly Candidate[];
  readonly unfixed: readonly string[];
  /** Their 95% interval leaves their range, a sign that the normal approximation is poor. */
  readonly overreaching: readonly string[];
  /** The seed moves them by much of a standard error. */
  readonly noisy: readonly string[];
  readonly noVariance: boolean;
  /** Whether the sample is too short to estimate the weights well. */
  readonly short: boolean;
  /** Whether the series does not look like one of the model's, or lacks what identifies it. */
  readonly unsuitable: boolean;
}

const REJECTION_LEVEL = 0.05;
const LEAST_OBSERVATIONS_A_PARAMETER = 10;

export const labelOf = ({ model }: IndirectProblem, name: string): string =>
  model.parameters.find((parameter) => parameter.name === name)?.label ?? name;

/** Whether its scores can lack a variance under the model. */
export function hasNoVariance({ view, options }: ListedAuxiliary, { setup }: IndirectProblem): boolean {
  return processOf(setup.model).heavyTails === true && !view.logSquares && !auxiliaryFamilyOf(options).boundedScores;
}

/** A sentence if the series lacks the dependence that identifies some parameters, which standard errors do not show. */
export function missingDependence(problem: IndirectProblem): string {
  const { model, setup } = problem;
  const needed = processOf(setup.model).needs?.(freePositions(model.fixed).map((j) => model.parameters[j].name));
  const test = needed && checkResiduals(needed.of(setup.sample[0]), 0).ljungBox;
  if (!needed || !test || !(test.pValue > REJECTION_LEVEL)) return "";
  const labels = listOf(needed.parameters.map((name) => labelOf(problem, name)));
  return `The series shows no significant ${needed.name} (Ljung-Box ${pValuePhrase(test.pValue)}), without which ${labels} cannot be estimated.`;
}

/** The candidates that reached an estimate, and the parameters that every one of them leaves unfixed. */
export function unfixedThroughout(
  candidates: readonly Candidate[],
  problem: IndirectProblem,
): { estimated: Candidate[]; labels: string[] } {
  const estimated = candidates.filter(({ parameters }) => parameters.length > 0);
  const names = (estimated.at(0)?.unfixed ?? [])
    .map(({ name }) => name)
    .filter((name) => estimated.every(({ unfixed }) => unfixed.some((one) => one.name === name)));
  return { estimated, labels: names.map((name) => labelOf(problem, name)) };
}

export function concernsOf(
  { candidates, tied, common }: Ranking,
  chosen: Candidate,
  problem: IndirectProblem,
): Concerns {
  const { model, auxiliaries, setup } = problem;
  const { parameters, specificationTest: test } = chosen;
  const rival = candidates[common?.selected.ic ?? -1] ?? chosen;
  const tested = candidates.filter(({ specificationTest }) => specificationTest);
  return {
    tied: tied.map((k) => candidates[k]),
    rival: rival === chosen ? null : rival,
    rejected: test && test.pValue < REJECTION_LEVEL ? test : null,
    rejectingOthers: tested.filter(
      (other) => other !== chosen && (other.specificationTest?.pValue ?? 1) < REJECTION_LEVEL / tested.length,
    ),
    unfixed: chosen.unfixed.map(({ name }) => labelOf(problem, name)),
    overreaching: parameters.flatMap(({ name, estimate, standardError }) => {
      const reach = NORMAL_95 * (standardError ?? 0);
      const own = model.parameters.find((parameter) => parameter.name === name);
      return own && (estimate - reach < own.lower || estimate + reach > own.upper) ? [own.label] : [];
    }),
    noisy: noisyParameters(chosen).map((j) => labelOf(problem, parameters[j].name)),
    noVariance: hasNoVariance(auxiliaries[candidates.indexOf(chosen)], problem),
    short: setup.sample[0].length < LEAST_OBSERVATIONS_A_PARAMETER * chosen.auxiliaryParameters,
    unsuitable: caveatsFor(problem.warnings, SERIES_CAVEATS).length > 0 || missingDependence(problem) !== "",
  };
}
