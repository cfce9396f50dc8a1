import type { Dataset } from "../../../data/table";
import { InputError, type Warning } from "../../../input-error";
import { familyOf, modelSchema, type ModelOptions } from "../../../models/fitted";
import { sum } from "../../../numerics/vector";
import { parseOptions } from "../../../parse-options";
import { countOf, listOf } from "../../../wording";
import { readEquation, searchedPart, specify } from "../equation";
import { VOLATILITY_FAMILIES } from "../families";
import { contestOf, examineFit, forecastFit, parametersIn } from "../fitted-model";
import { criterionChoices } from "../outcomes";
import { inOrder, optionWeights } from "../ranking";
import { experimentOn, simulatedEquation } from "../reliability";
import { CRITERION_LABELS, type SearchOptions, type SpaceOptions } from "../schema";
import type { Scored, Space } from "../space";
import { Trials, trialTask } from "../trials";
import { volatilityModels } from "./models";

const MOST_WORK = 1e12;
/** Multiplications for each row and parameter in one pass over the data. */
const PASS = 10;
/** With fewer rows, the estimates of a variance equation mean little. */
const LEAST_ROWS = 50;
const OPTION_LABELS = { family: "Family", arch: "ARCH lags", garch: "GARCH lags", errors: "Errors" } as const;

/** Every combination of a family, its orders and the distribution of its errors. */
export function volatilitySpace(
  space: SpaceOptions<"volatility">,
  options: SearchOptions,
  data: Dataset,
): Space<ModelOptions> {
  const { criterion, forecast: steps = 0 } = options;
  const models = volatilityModels(space);
  if (models.length === 0)
    throw new InputError("None of these families has such errors. Choose others.", ["space", "errors"]);
  const benchmark = parseOptions(modelSchema, {
    name: "Constant variance",
    family: "linear",
    regressors: space.regressors,
  });
  const read = readEquation(options, data, { widest: [models[0]], place: (path) => ["space", ...path], steps });
  const equation = searchedPart(read.equation);
  const { rows } = equation;
  if (rows < LEAST_ROWS) {
    throw new InputError(
      `A volatility model needs at least ${LEAST_ROWS} rows, and the search has ${rows}. Widen the sample.`,
      [options.holdout > 0 ? "holdout" : "response"],
    );
  }
  const work = sum(
    models.map((model) => PASS * rows * parametersIn(equation, model) * (familyOf(model).cost?.(model).first ?? 50)),
  );
  if (work > MOST_WORK) {
    throw new InputError(
      `This set has ${countOf(models.length, "model")}, which is too many to search on ${countOf(rows, "row")}. Lower the largest orders, or choose fewer families or errors.`,
      ["space", "arch"],
    );
  }
  const valuesOf = (key: string): string[] => [...new Set(models.map((model) => String(Reflect.get(model, key))))];
  const labels = [...new Set(models.map((model) => familyOf(model).label))];

  return {
    sample: read.sample,
    responses: [{ name: read.name, values: read.equation.response }],
    steps,
    mostAveraged: 20,
    loss: "likelihood",
    async search(context) {
      const trials = new Trials(
        equation,
        rows,
        criterion,
        { models: models.length, cost: work / models.length },
        context,
      );
      await trials.visit(models.map((model) => ({ model })));
      const summary = trials.summary();
      // Fat tails alone would otherwise pass for a changing variance.
      const steady = [...new Set(["normal", ...valuesOf("errors")])].map((errors) => ({
        model: (errors === "normal"
          ? benchmark
          : { ...benchmark, family: "garch", arch: 0, garch: 0, errors }) as ModelOptions,
      }));
      const [plain] = inOrder(
        (await trialTask.run({ equation, rows }, steady)).filter((trial) => "model" in trial),
        criterion,
      ).filter((one) => one[criterion] < summary.ranked[0][criterion]);
      const needless = ({ model }: Scored): Warning => ({
        code: "constant-variance",
        message: `A constant variance with ${Reflect.get(model, "errors") ?? "normal"} errors has a lower ${CRITERION_LABELS[criterion]} than any model of the set, so there is no sign that the volatility changes.`,
      });
      const varied = Object.entries(OPTION_LABELS).filter(([key]) => valuesOf(key).length > 1);
      return {
        ...summary,
        size: models.length,
        coverage: "all",
        inclusion: optionWeights(summary.ranked, Object.fromEntries(varied)).map((one) => ({
          ...one,
          value: VOLATILITY_FAMILIES.get(one.value ?? "")?.label ?? one.value,
        })),
        warnings: [...(plain ? [needless(plain)] : []), ...summary.warnings],
      };
    },
    examine: (best) => examineFit(read, best),
    forecast: (scored) => [forecastFit(read, scored)],
    contest: (shortlist) => contestOf(read, options, shortlist, benchmark, "likelihood"),
    outcomes: (searched) =>
      criterionChoices(
        searched,
        criterion,
        models.map(({ name }) => name),
        ({ name }) => name,
      ),
    describe: (_, labelOf) => ({
      methods:
        `Every ${listOf(labels)} model with up to ${countOf(space.arch, "ARCH lag")} and ${countOf(space.garch, "GARCH lag")}, ` +
        `with ${listOf(valuesOf("errors"), "or")} errors, was fitted by maximum likelihood.`,
      settings: [
        { label: "Set", value: `Volatility: ${labels.join(", ")}` },
        { label: "Largest orders", value: `ARCH ${space.arch}, GARCH ${space.garch}` },
        { label: "Errors", value: valuesOf("errors").join(", ") },
        ...(space.regressors.length > 0
          ? [{ label: "Regressors", value: space.regressors.map(labelOf).join(", ") }]
          : []),
      ],
      references: [],
    }),
    reliability(result) {
      const truth = simulatedEquation(equation, benchmark, result);
      if (!truth) return [];
      const regressors = specify(equation, benchmark).regressors.slice(1).map(truth.spell);
      const expected = Object.fromEntries(
        Object.keys(OPTION_LABELS).map((key) => [key, Reflect.get(result.best.model, key)]),
      );
      const analysis = { response: truth.response, space: { ...space, regressors } };
      return experimentOn(options, result, { generate: truth.generate, analysis, expected, work });
    },
  };
}
