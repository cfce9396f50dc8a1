import type { Frequency } from "../../../data/calendar";
import { buildSample } from "../../../data/sample";
import type { Dataset } from "../../../data/table";
import { rSquared } from "../../../inference/r-squared";
import { InputError, type Warning } from "../../../input-error";
import { dynamicsOf, largestRoot } from "../../../models/var/dynamics";
import { DETERMINISTIC_TERMS, regressorColumns } from "../../../models/var/specification";
import { orthonormalBasis, regress, triangleInverse } from "../../../numerics/least-squares";
import { dot, positionOfLeast, range } from "../../../numerics/vector";
import { formatNumber } from "../../../report/format";
import { countOf, listOf } from "../../../wording";
import { searchedRows } from "../equation";
import { residualsOf } from "../fitted-model";
import { choice, criterionChoices } from "../outcomes";
import { optionWeights, ranking } from "../ranking";
import { REFERENCES } from "../report/references";
import type { EquationResult, VarModel } from "../result";
import type { SearchOptions, SpaceOptions } from "../schema";
import type { Space } from "../space";
import { fitOrder, orderTable, type FittedOrder } from "./orders";
import { forecastVar, jointLosses, randomWalks } from "./predict";
import { varReliability } from "./reliability";

const USUAL_LAGS: Partial<Record<Frequency, number>> = { annual: 4, monthly: 13 };
const MOST_REGRESSORS = 400;
const COLLINEAR =
  "The series or their lags are collinear. Leave out a series that is constant or made from the others.";
const TERMS = { none: "no constant", constant: "a constant", trend: "a constant and a trend" } as const;

/** The largest order, which must leave AICc some degrees of freedom. Left out, it leaves three rows to a regressor. */
function largestOrder(
  { maxLag, series, deterministic }: SpaceOptions<"var">,
  rows: number,
  frequency: Frequency,
): number {
  const [size, terms] = [series.length, DETERMINISTIC_TERMS[deterministic]];
  const most = Math.min(Math.floor((rows - terms - size - 2) / (size + 1)), Math.floor(MOST_REGRESSORS / size));
  const order = maxLag ?? Math.max(1, Math.min(USUAL_LAGS[frequency] ?? 8, most, Math.floor(rows / (3 * size + 1))));
  if (order <= most) return order;
  const remedy =
    most < 1 ? "Choose fewer series, or widen the sample." : `Take at most ${countOf(most, "lag")}, or fewer series.`;
  throw new InputError(
    `With ${countOf(order, "lag")}, each equation has ${countOf(terms + size * order, "regressor")}, too many for ${countOf(Math.max(0, rows - order), "row")}. ${remedy}`,
    ["space", most < 1 ? "series" : "maxLag"],
  );
}

function equationsOf(series: readonly Float64Array[], model: VarModel, first: number, end: number): EquationResult[] {
  const columns = regressorColumns(series, model, first, end);
  const lagNames = range(1, model.lags + 1).flatMap((lag) => model.series.map((name) => `lag(${name}, ${lag})`));
  const names = [...["constant", "trend"].slice(0, DETERMINISTIC_TERMS[model.deterministic]), ...lagNames];
  const basis = orthonormalBasis(columns, 0);
  const spreads =
    columns.length > 0
      ? triangleInverse(basis)
          .to2DArray()
          .map((row) => dot(row, row))
      : [];
  return series.map((values, i) => {
    const { coefficients, residuals } = regress(basis, values.subarray(first, end));
    const variance = dot(residuals, residuals) / (end - first - columns.length);
    const parameters = names.map((name, j) => ({
      name,
      estimate: coefficients[j],
      standardError: Math.sqrt(variance * spreads[j]),
    }));
    const explained = rSquared(values.subarray(first, end), residuals, columns.length, model.deterministic !== "none");
    return {
      series: model.series[i],
      parameters,
      residuals: residualsOf(residuals, null, model.lags),
      rSquared: explained,
    };
  });
}

/** The orders of a VAR from zero, all on the rows that the largest leaves. */
export function varSpace(space: SpaceOptions<"var">, options: SearchOptions, data: Dataset): Space<VarModel> {
  const { criterion, level, holdout, forecast: steps = 0 } = options;
  const { deterministic } = space;
  const requests = space.series.map((expression, i) => ({ expression, path: ["space", "series", i] }));
  const { terms, ...whole } = buildSample(data, requests, true);
  const series = terms.map(([{ values }]) => values);
  const end = searchedRows(options, whole.length);
  const maxLag = largestOrder(space, end, whole.calendar.frequency);
  const sample = buildSample(
    { ...data, sample: { from: whole.range.first + maxLag + 1, to: whole.range.end } },
    [{ expression: "0", path: [] }],
    true,
  );
  const modelOf = (lags: number): VarModel => ({
    name: `VAR(${lags})`,
    family: "var",
    lags,
    series: space.series,
    deterministic,
  });
  const fitOf = (model: VarModel, last = end): FittedOrder => {
    const fitted = fitOrder(series, model, maxLag, last);
    if (fitted) return fitted;
    throw new InputError(COLLINEAR, ["space", "series"]);
  };
  const all = range(0, maxLag + 1);

  return {
    sample: { ...sample, warnings: whole.warnings },
    responses: space.series.map((name, i) => ({ name, values: series[i].subarray(maxLag) })),
    steps,
    mostAveraged: all.length,
    loss: "likelihood",
    search() {
      const fitted = [
        fitOf(modelOf(0)),
        ...all.slice(1).flatMap((lags) => fitOrder(series, modelOf(lags), maxLag, end) ?? []),
      ];
      const orders = orderTable(fitted);
      const { ranked, chosen } = ranking(fitted, criterion);
      const failed = all.length - fitted.length;
      const warnings: Warning[] = [];
      if (failed > 0)
        warnings.push({
          code: "fits-failed",
          message: `${failed} of the ${all.length} orders could not be fitted, and are not ranked. ${COLLINEAR}`,
        });
      if (ranked[0].model.lags === maxLag) {
        warnings.push({
          code: "largest-order",
          message: `The best order is the largest that was tried, ${maxLag}. A higher one may be better: raise the largest lag.`,
        });
      }
      const otherChoices = {
        fpe: modelOf(orders[positionOfLeast(orders.map(({ logFpe }) => logFpe))].lags),
        lr: modelOf(
          orders.findLast(({ likelihoodRatio }) => likelihoodRatio && likelihoodRatio.pValue <= level)?.lags ?? 0,
        ),
      };
      const counts = { size: all.length, tried: all.length, failed, passedOver: 0, likelihoodRows: end - maxLag };
      const inclusion = optionWeights(ranked, { lags: "Lags" });
      return Promise.resolve({
        ...counts,
        coverage: "all",
        ranked,
        chosen,
        inclusion,
        further: { orders },
        otherChoices,
        warnings,
      });
    },
    examine({ model }) {
      const root = model.lags > 0 ? largestRoot(dynamicsOf(fitOf(model).fit, model.lags)) : 0;
      const message = `The best VAR is not stable: its largest root is ${formatNumber(root, 3)}. The criteria still choose an order, but long forecasts drift or explode. Consider differences.`;
      return {
        equations: equationsOf(series, model, maxLag, end),
        warnings: root >= 1 ? [{ code: "unstable-var", message }] : [],
      };
    },
    forecast: ({ model }) => forecastVar(series, model, fitOf(model, whole.length).fit, maxLag, steps),
    contest(shortlist) {
      const naive = { ...modelOf(1), name: "No change", deterministic: "none" } as const;
      const entrants = [
        ...shortlist.map(({ model }) => fitOf(model)),
        { model: naive, fit: randomWalks(series, maxLag, end) },
      ];
      const columns = entrants.map(
        ({ model, fit }, i) =>
          ({ type: "number", name: `loss${i}`, values: jointLosses(series, model, fit, maxLag, end) }) as const,
      );
      const models = entrants.map(({ model }, i) => ({ name: model.name, family: "loss", series: columns[i].name }));
      return {
        data: { table: { rows: holdout, calendar: { frequency: "undated" }, columns } },
        options: { models, level, harvey: true },
        benchmark: naive.name,
        parameterCounts: [
          ...shortlist.map(({ parameterCount }) => parameterCount),
          (series.length * (series.length + 1)) / 2,
        ],
      };
    },
    outcomes(searched) {
      const among = all.map(String);
      const other = (key: "fpe" | "lr", label: string): ReturnType<typeof choice> =>
        choice(key, label, among, String((searched.otherChoices?.[key] as VarModel).lags));
      return [
        ...criterionChoices(searched, criterion, among, ({ lags }) => String(lags)),
        other("fpe", "FPE"),
        other("lr", "LR test"),
      ];
    },
    describe: (_, labelOf) => ({
      methods:
        `Vector autoregressions in ${listOf(space.series.map(labelOf))}, with ${TERMS[deterministic]} and 0 to ${countOf(maxLag, "lag")}, were fitted by least squares ` +
        "to the same rows. AICc is that of Hurvich and Tsai (1993). The likelihood-ratio tests, with the correction of Sims (1980), run down from the largest order.",
      settings: [
        { label: "Set", value: `VAR in ${space.series.map(labelOf).join(", ")}` },
        { label: "Largest lag", value: String(maxLag) },
        { label: "Deterministic terms", value: TERMS[deterministic] },
      ],
      references: [REFERENCES.vectorAicc, REFERENCES.sims],
    }),
    reliability: (result) =>
      varReliability({ ...space, maxLag }, options, result, fitOf(result.best.model as VarModel).fit),
  };
}
