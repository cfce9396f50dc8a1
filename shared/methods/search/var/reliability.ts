import { dynamicsOf, largestRoot } from "../../../models/var/dynamics";
import type { VarFit } from "../../../models/var/fit";
import { DETERMINISTIC_TERMS } from "../../../models/var/specification";
import { range } from "../../../numerics/vector";
import type { FollowUp } from "../../../report/tree";
import { experimentOn } from "../reliability";
import type { SearchResult, VarModel } from "../result";
import type { SearchOptions, SpaceOptions } from "../schema";
import { errorFactor } from "./orders";

const MOST = { series: 10, states: 60 } as const;

/** The fit as a model file, about a mean of zero. The choice of an order does not depend on the deterministic terms. */
function modelFile({ lags, deterministic }: VarModel, fit: VarFit): string {
  const { size, width, coefficients } = fit;
  const factor = errorFactor(fit);
  const all = range(0, size);
  const term = (value: number, name: string): string =>
    `${value < 0 ? "-" : "+"} ${Math.abs(value).toPrecision(10)}*${name}`;
  const equations = all.map((i) => {
    const lagged = range(0, size * lags).map((j) =>
      term(
        coefficients[i * width + DETERMINISTIC_TERMS[deterministic] + j],
        `y${(j % size) + 1}(-${Math.floor(j / size) + 1})`,
      ),
    );
    const shocks = range(0, i + 1).map((j) => term(factor[i * size + j], `e${j + 1}`));
    return `  y${i + 1} = 0 ${[...lagged, ...shocks].join(" ")};`;
  });
  const declared = (stem: string): string => all.map((i) => `${stem}${i + 1}`).join(" ");
  const shocks = all.map((i) => `  var e${i + 1}; stderr 1;`);
  return [
    `var ${declared("y")};`,
    `varexo ${declared("e")};`,
    "model(linear);",
    ...equations,
    "end;",
    "shocks;",
    ...shocks,
    "end;",
    "",
  ].join("\n");
}

/** None for a fit that is not stable, or is large. */
export function varReliability(
  space: SpaceOptions<"var"> & { maxLag: number },
  options: SearchOptions,
  result: SearchResult,
  fit: VarFit,
): FollowUp[] {
  const model = result.best.model as VarModel;
  const { size, rows } = fit;
  if (size > MOST.series || size * model.lags > MOST.states) return [];
  if (model.lags > 0 && largestRoot(dynamicsOf(fit, model.lags)) >= 0.9999) return [];
  const observed = range(1, size + 1).map((i) => `y${i}`);
  return experimentOn(options, result, {
    generate: {
      model: { family: "file", file: "fitted-var.mod", observed },
      source: modelFile(model, fit),
      length: rows + space.maxLag,
    },
    analysis: { space: { ...space, series: observed } },
    expected: { lags: model.lags },
    work: 1e6 + space.maxLag * (rows * size ** 2 * space.maxLag + (size * space.maxLag) ** 3),
  });
}
