import { precisionAt } from "../../inference/indirect/precision";
import { simulatedTarget } from "../../inference/indirect/score-variance";
import { freePositions } from "../../models/common/simulable/model";
import { positionOfLeast, range } from "../../numerics/vector";
import type { RunContext, Task } from "../../tasks";
import { fitCandidate } from "./candidate";
import { informationCriteria, penalties, type Criteria } from "./criteria";
import { valuesOf, type IndirectProblem } from "./problem";
import { rankingTable } from "./report/tables";
import type { Candidate, CandidateFit, CommonRanking, IndirectResult, Selection } from "./result";
import { warningsOf } from "./warnings";
import { workspaceOf, type SharedRun } from "./workspace";

const USUAL_DRAWS = [100, 500, 1000];
/** The share of the work that goes to estimation rather than to the second ranking. */
const ESTIMATION_SHARE = 0.85;

export const estimateTask: Task<SharedRun, number, CandidateFit> = {
  name: "estimate",
  run(shared, position) {
    const workspace = workspaceOf(shared);
    return fitCandidate(workspace.auxiliaries[position], workspace, shared.brief);
  },
};

/** ln |W| of a candidate at given values of the parameters, from the model alone. */
export const precisionTask: Task<SharedRun, { position: number; values: Float64Array }, number | null> = {
  name: "precision",
  run(shared, { position, values }) {
    const workspace = workspaceOf(shared);
    const target = workspace.target(workspace.auxiliaries[position]);
    const { space, simulation, setup } = workspace;
    if ("reason" in target) return null;
    const simulated = simulatedTarget(target, values, simulation);
    const precision = simulated && precisionAt(values, simulated, space, simulation, setup.paths);
    return precision && "variance" in precision ? precision.logDeterminant : null;
  },
};

function select(criteria: readonly ({ readonly [Key in keyof Criteria]: number | null } | null)[]): Selection {
  const least = (key: keyof Criteria): number | null => {
    const position = positionOfLeast(criteria.map((one) => one?.[key] ?? NaN));
    return position < 0 ? null : position;
  };
  return { aic: least("aic"), ic: least("ic") };
}

export async function compute(problem: IndirectProblem, context: RunContext): Promise<IndirectResult> {
  const { setup, auxiliaries, options, model } = problem;
  const { seed, brief } = context;
  const shared: SharedRun = { setup, candidates: auxiliaries.map((auxiliary) => auxiliary.options), seed, brief };
  const criteriaOf = informationCriteria(freePositions(model.fixed).length, options.draws, options.penaltyPower, seed);
  const candidateOf = (fit: CandidateFit, position: number): Candidate => {
    const { name, free } = auxiliaries[position];
    const criteria =
      fit.logDeterminant === null ? { aic: null, ic: null } : criteriaOf(fit.logDeterminant, free.length);
    return { name, auxiliaryParameters: free.length, ...fit, ...criteria };
  };

  const finished: Candidate[] = [];
  // The slow ones go first, so that no worker is left with one at the end and the time left errs on the long side.
  const order = range(0, auxiliaries.length).sort(
    (a, b) => Number(auxiliaries[a].byFormula === true) - Number(auxiliaries[b].byFormula === true),
  );
  const fits = await context.map(estimateTask, shared, order, {
    stage: "Estimating through each auxiliary model",
    span: [0, ESTIMATION_SHARE],
    onOutput(fit, task) {
      finished[order[task]] = candidateOf(fit, order[task]);
      context.preview(() => [rankingTable(finished.flat(), null)]);
    },
  });
  const candidates = auxiliaries.map((_, position) => candidateOf(fits[order.indexOf(position)], position));
  const ranked = range(0, candidates.length).filter((k) => candidates[k].status === "ok");

  const selected = select(candidates);

  let common: CommonRanking | null = null;
  if (selected.ic !== null && ranked.length > 1 && !brief) {
    const candidate = selected.ic;
    const values = valuesOf(problem, candidates[candidate]);
    const logDeterminants = await context.map(
      precisionTask,
      shared,
      ranked.map((position) => ({ position, values })),
      {
        stage: "Ranking at a common estimate",
        span: [ESTIMATION_SHARE, 1],
      },
    );
    const criteria = candidates.map(({ auxiliaryParameters }, k) => {
      const logDeterminant = logDeterminants[ranked.indexOf(k)] ?? null;
      return logDeterminant === null ? null : criteriaOf(logDeterminant, auxiliaryParameters);
    });
    common = {
      candidate,
      aic: criteria.map((one) => one && one.aic),
      ic: criteria.map((one) => one && one.ic),
      selected: select(criteria),
    };
  }

  const selectWith = (draws: number): Selection =>
    select(
      candidates.map(({ logDeterminant, auxiliaryParameters }) => {
        const { aic, ic } = penalties(auxiliaryParameters, draws, options.penaltyPower);
        return logDeterminant === null ? null : { aic: logDeterminant + aic, ic: logDeterminant + ic };
      }),
    );
  const byDraws = [...new Set([...USUAL_DRAWS, options.draws])]
    .sort((a, b) => a - b)
    .map((draws) => ({ draws, ...selectWith(draws) }));
  const ranking = { candidates, selected, byDraws, common };
  return {
    observations: setup.sample[0].length,
    sample: problem.summary,
    ...ranking,
    warnings: [...problem.warnings, ...warningsOf(ranking, problem)],
  };
}
