import { impliedPrecision } from "../../inference/indirect/precision";
import { freePositions } from "../../models/common/simulable/model";
import { positionOfLeast, range } from "../../numerics/vector";
import type { RunContext, Task } from "../../tasks";
import { fitCandidate, type Round } from "./candidate";
import { informationCriteria, penalties, type Criteria } from "./criteria";
import { valuesOf, type IndirectProblem } from "./problem";
import { rankingTable } from "./report/tables";
import type { Candidate, CandidateFit, CommonRanking, IndirectResult, Selection } from "./result";
import { furtherPaths, tiedWithLeader, unsettled } from "./settle";
import { warningsOf } from "./warnings";
import { workspaceOf, type SharedRun } from "./workspace";

const USUAL_DRAWS = [100, 500, 1000];
/** The shares of the work that are done after the first round of estimation, and after the last. */
const [ESTIMATED, SETTLED] = [0.45, 0.9];

export const estimateTask: Task<SharedRun, Round, CandidateFit> = {
  name: "estimate",
  run: (shared, round) => fitCandidate(round, workspaceOf(shared), shared.brief),
};

/** ln |W| of a candidate at given values of the parameters, from the model alone. */
export const precisionTask: Task<SharedRun, { position: number; values: Float64Array }, number | null> = {
  name: "precision",
  run(shared, { position, values }) {
    const workspace = workspaceOf(shared);
    const target = workspace.target(workspace.auxiliaries[position]);
    const { space, simulation } = workspace;
    if ("reason" in target) return null;
    const precision = impliedPrecision(space.point(values), { target, space, simulation }, simulation.longCount, true);
    return precision && precision.logDeterminant;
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
  const { setup, auxiliaries, options, model, mostPaths } = problem;
  const { seed, brief } = context;
  const shared: SharedRun = { setup, candidates: auxiliaries.map((auxiliary) => auxiliary.options), seed, brief };
  const criteriaOf = informationCriteria(freePositions(model.fixed).length, options.draws, options.penaltyPower, seed);
  const candidateOf = (fit: CandidateFit, position: number): Candidate => {
    const { name, free } = auxiliaries[position];
    const criteria =
      fit.logDeterminant === null ? { aic: null, ic: null } : criteriaOf(fit.logDeterminant, free.length);
    return { name, auxiliaryParameters: free.length, ...fit, ...criteria };
  };

  const candidates: Candidate[] = [];
  const estimateAll = async (rounds: Round[], stage: string, span: [number, number]): Promise<void> => {
    // The slow ones go first, so that no worker is left with one at the end and the time left errs on the long side.
    const isQuick = ({ position }: Round): number => Number(auxiliaries[position].byFormula === true);
    const ordered = rounds.toSorted((a, b) => isQuick(a) - isQuick(b));
    const store = (into: Candidate[], fit: CandidateFit, task: number): void => {
      const { position, from } = ordered[task];
      // A later round has one start, which says nothing new of the search.
      into[position] = candidateOf(from ? { ...fit, starts: into[position].starts } : fit, position);
    };
    const shown = [...candidates];
    const fits = await context.map(estimateTask, shared, ordered, {
      stage,
      span,
      onOutput(fit, task) {
        store(shown, fit, task);
        context.preview(() => [rankingTable(shown.flat(), null)]);
      },
    });
    fits.forEach((fit, task) => store(candidates, fit, task));
  };

  const first = auxiliaries.map((_, position) => ({ position, paths: setup.paths }));
  await estimateAll(first, "Estimating through each auxiliary model", [0, ESTIMATED]);
  const further = furtherPaths(setup.paths, mostPaths);
  // A candidate can come into contention only after others have had their rounds, so there may be more rounds than sizes.
  for (let done = ESTIMATED; ;) {
    const rounds = unsettled(candidates, setup.paths).flatMap((position) => {
      const paths = further.find((more) => more > candidates[position].paths);
      return paths ? [{ position, paths, from: valuesOf(problem, candidates[position]) }] : [];
    });
    if (rounds.length === 0) break;
    await estimateAll(rounds, "Simulating more paths to settle the choice", [done, (done = (done + SETTLED) / 2)]);
  }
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
        span: [SETTLED, 1],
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
  const ranking = { candidates, selected, tied: tiedWithLeader(candidates), mostPaths, byDraws, common };
  return {
    observations: setup.sample[0].length,
    sample: problem.summary,
    ...ranking,
    warnings: [...problem.warnings, ...warningsOf(ranking, problem)],
  };
}
