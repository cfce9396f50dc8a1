import { hasHoles } from "../../../data/sample";
import type { Dataset } from "../../../data/table";
import { filteredResponse } from "../../../data/timing";
import { likelihoodRows } from "../../../inference/comparison/scale";
import { MOST_ENUMERATED } from "../../../inference/subsets/search";
import { InputError } from "../../../input-error";
import { designOf } from "../../../models/common/design";
import { familyOf, type ModelOptions } from "../../../models/fitted";
import { range, sum } from "../../../numerics/vector";
import { countOf, listOf, quoted } from "../../../wording";
import { readEquation, searchedPart, specify, type Equation } from "../equation";
import { contestOf, examineFit, forecastFit, parametersIn } from "../fitted-model";
import { choice } from "../outcomes";
import { experimentOn, simulatedEquation } from "../reliability";
import { REFERENCES } from "../report/references";
import type { Coverage } from "../result";
import type { SearchOptions, SpaceOptions } from "../schema";
import type { Space } from "../space";
import { Trials, type Pace } from "../trials";
import { circularity, luck, overdispersion, panelDoubt } from "./doubts";
import { forecastLinear, searchLinear, type Columns } from "./linear";
import { RegressorSet, subsetCount } from "./set";

/** In a family that must be fitted model by model: the most candidates and multiplications for which all are. */
const EVERY = { candidates: 12, work: 1e11 } as const;
const LIMITS = { work: 1e12, columns: 300 } as const;
/** Multiplications for each row and parameter in one pass over the data. */
const PASS = 10;

function columnsOf(equation: Equation, set: RegressorSet): Columns {
  const always = specify(equation, set.modelOf([])).regressors;
  const [repeated] = designOf(always).dropped;
  if (repeated !== undefined) {
    throw new InputError(
      `${quoted(repeated)} is constant or a combination of the others that are always in. Leave it out.`,
      ["space", "always"],
    );
  }
  const groups = set.candidates.map((_, i) => specify(equation, set.modelOf([i])).regressors.slice(always.length));
  return { response: equation.response, always, groups };
}

/** Fits every subset, or climbs from the empty and from the full one by adding or dropping a candidate. */
async function fitSubsets(trials: Trials, set: RegressorSet, every: boolean): Promise<void> {
  const all = range(0, set.candidates.length);
  if (every) {
    return trials.visit(
      range(0, 2 ** all.length).map((bits) => ({ model: set.modelOf(all.filter((i) => (bits >> i) & 1)) })),
    );
  }
  const neighbours = (model: ModelOptions): ModelOptions[] => {
    const members = set.membersOf(model);
    return all.map((moved) => set.modelOf(all.filter((i) => members.includes(i) !== (i === moved))));
  };
  for (const model of [set.modelOf([]), set.widest]) {
    await trials.visit([{ model }]);
    await trials.descend(trials.find(model), neighbours);
  }
}

const HOW: Readonly<Record<Coverage, string>> = {
  all: "Every subset was fitted.",
  "near-best":
    "The best subset by each criterion was found exactly, by branch and bound (Furnival and Wilson 1974). The weights are over " +
    "the subsets with at least a twentieth of the weight of the best (Madigan and Raftery 1994), a thousand at most.",
  tried: "The subsets were too many for an exact search, so a better one may have been missed.",
};

/** The subsets of some candidate regressors, in any family that has a likelihood. */
export function regressorSpace(
  space: SpaceOptions<"regressors">,
  options: SearchOptions,
  data: Dataset,
): Space<ModelOptions> {
  const { criterion, forecast: steps = 0 } = options;
  const set = new RegressorSet(space, data.table.calendar);
  const { widest, candidates } = set;
  if (candidates.includes(options.response ?? "")) {
    throw new InputError(`${quoted(options.response ?? "")} is the response, so it cannot be a candidate. Remove it.`, [
      "space",
      "candidates",
    ]);
  }
  const family = familyOf(widest);
  const squares = family.linearSquares === true;
  const loss = squares ? "squared-error" : "likelihood";
  const read = readEquation(options, data, {
    widest: [widest],
    place: (path) => set.place(path),
    steps,
    iterates: squares,
  });
  const equation = searchedPart(read.equation);
  const { rows } = equation;
  const count = parametersIn(equation, widest);
  if (count > LIMITS.columns || rows < count + 2) {
    throw new InputError(
      `With every candidate the model has ${countOf(count, "parameter")}, too many for ${countOf(rows, "row")}. Keep fewer candidates.`,
      ["space", "candidates"],
    );
  }
  const cost = PASS * rows * count * (family.cost?.(widest).first ?? 50);
  const every = candidates.length <= EVERY.candidates && 2 ** candidates.length * cost <= EVERY.work;
  const pace: Pace = { models: every ? 2 ** candidates.length : candidates.length ** 2, cost };
  if (!squares && pace.models * cost > LIMITS.work) {
    throw new InputError(
      `${candidates.length} candidates make ${subsetCount(candidates.length)} subsets, too many to search in this family on ${countOf(rows, "row")}. Keep fewer candidates, or shorten the sample.`,
      ["space", "candidates"],
    );
  }
  const columns = columnsOf(equation, set);
  const isIn = (model: object, candidate: number): boolean => set.membersOf(model).includes(candidate);

  return {
    sample: read.sample,
    responses: [{ name: read.name, values: read.equation.response }],
    steps,
    mostAveraged: squares ? Math.max(20, Math.floor(1e8 / (rows * count ** 2))) : 50,
    loss,
    async search(context) {
      let searched: Awaited<ReturnType<typeof searchLinear>>;
      if (squares) searched = await searchLinear(set, columns, criterion, context);
      else {
        const trials = new Trials(
          equation,
          likelihoodRows(specify(equation, widest), equation.response),
          criterion,
          pace,
          context,
        );
        await fitSubsets(trials, set, every);
        searched = { ...trials.summary(), size: 2 ** candidates.length, coverage: every ? "all" : "tried" };
      }
      const { ranked, weights, coverage } = searched;
      const held = weights ? [] : ranked.map(({ model }) => new Set(set.membersOf(model)));
      const inclusion = candidates.map((name, i) => ({
        name,
        weight: Math.min(1, weights?.[i] ?? sum(ranked.map(({ weight }, at) => (held[at].has(i) ? weight : 0)))),
      }));
      const { level } = options;
      const doubts = context.brief
        ? []
        : [await overdispersion(equation, searched, level), await luck(equation, searched, set, level)];
      const most = squares
        ? "Keep fewer candidates"
        : `Keep at most ${EVERY.candidates} candidates${candidates.length <= EVERY.candidates ? " and fewer rows" : ""}`;
      const message = `The search is not exact: it fitted ${countOf(searched.tried, "subset")} of ${subsetCount(candidates.length)}, so a better one may exist, and the weights are over those found. ${most} for an exact one.`;
      return {
        ...searched,
        inclusion,
        warnings: [
          ...circularity(read.name, ranked[0].model),
          ...filteredResponse(data, Reflect.get(ranked[0].model, "regressors") as string[], options.response ?? "0"),
          ...doubts.flat(),
          ...panelDoubt(read.sample),
          ...(coverage === "tried" ? [{ code: "search-not-exact", message }] : []),
          ...searched.warnings,
        ],
      };
    },
    examine: (best) => examineFit(read, best),
    forecast(scored) {
      const { continued } = read;
      return [
        squares
          ? forecastLinear(specify(continued, scored.model).regressors, continued.response, continued.rows)
          : forecastFit(read, scored),
      ];
    },
    contest: (shortlist) => contestOf(read, options, shortlist, set.modelOf([]), loss),
    outcomes: ({ ranked: [{ model }] }) =>
      candidates.map((name, i) =>
        choice(`${name} chosen`, name, ["Chosen", "Left out"], isIn(model, i) ? "Chosen" : "Left out"),
      ),
    describe: ({ coverage }, labelOf) => ({
      methods:
        `${family.label} models with any subset of ${countOf(candidates.length, "candidate regressor")}${space.always.length > 0 ? `, beside ${listOf(space.always.map(labelOf))},` : ""} ` +
        `were fitted to one common sample. ${HOW[coverage]}`,
      settings: [
        { label: "Set", value: `Regressors: ${family.label}` },
        { label: "Candidates", value: candidates.map(labelOf).join(", ") },
        ...(space.always.length > 0 ? [{ label: "Always in", value: space.always.map(labelOf).join(", ") }] : []),
      ],
      references: coverage === "near-best" ? [REFERENCES.branchAndBound, REFERENCES.occam] : [],
    }),
    reliability(result) {
      const simple = columns.groups.every((terms) => terms.length === 1) && Object.keys(space.options).length === 0;
      const truth = simple && !hasHoles(read.sample) && simulatedEquation(equation, widest, result);
      if (!truth) return [];
      const [always, spelled] = [columns.always.slice(1), columns.groups.flat()].map((terms) => terms.map(truth.spell));
      return experimentOn(options, result, {
        generate: truth.generate,
        analysis: { response: truth.response, space: { ...space, always, candidates: spelled } },
        expected: { regressors: [...always, ...set.membersOf(result.best.model).map((i) => spelled[i])] },
        work: squares
          ? 1e7 + 400 * (candidates.length > MOST_ENUMERATED ? 4 : 1) * result.tried + rows * count ** 2
          : pace.models * cost,
      });
    },
  };
}
