import { futureLabels } from "../../data/future";
import { parseExpression, type Expression } from "../../data/expression";
import { attempt } from "../../inference/comparison/attempt";
import { InputError, isInputError } from "../../input-error";
import { normalQuantile } from "../../numerics/distributions";
import { sum } from "../../numerics/vector";
import type { Forecasts, ForecastsBySeries, SearchResult } from "./result";
import type { Searched, Space, Step } from "./space";

/** The models at the foot of the ranking that share this much weight are left out of the average. */
const NEGLIGIBLE = 0.005;

/** The step of a mixture: its variance includes the spread between the means. */
function mixture(steps: readonly Step[], weights: readonly number[]): Step {
  const mean = sum(steps.map((step, i) => weights[i] * step.mean));
  const variance = sum(steps.map((step, i) => weights[i] * (step.variance + (step.mean - mean) ** 2)));
  const atoms = steps.flatMap((step, i) => (step.atoms ?? []).map(([y, mass]) => [y, weights[i] * mass] as const));
  return atoms.length > 0 ? { mean, variance, atoms: atoms.sort((a, b) => a[0] - b[0]) } : { mean, variance };
}

function quantile({ mean, variance, atoms }: Step, probability: number): number {
  if (!atoms) return mean + Math.sqrt(variance) * normalQuantile(probability);
  let below = 0;
  return (atoms.find(([, mass]) => (below += mass) >= probability - 1e-9) ?? atoms[atoms.length - 1])[0];
}

/** The factor of a response that is a logarithm or a multiple of one, such as the 100 of 100*log(gdp); or else null. */
export function logFactor(source: string): number | null {
  const factorOf = (node: Expression): number | null => {
    if (node.kind === "call") return node.name === "log" ? 1 : null;
    if (node.kind !== "binary" || node.operator !== "*") return null;
    const [number, other] = node.left.kind === "number" ? [node.left, node.right] : [node.right, node.left];
    const inner = number.kind === "number" && number.value > 0 ? factorOf(other) : null;
    return inner !== null && number.kind === "number" ? number.value * inner : null;
  };
  try {
    return factorOf(parseExpression(source));
  } catch (error) {
    if (isInputError(error)) return null;
    throw error;
  }
}

function tabulated({ responses, sample, steps }: Space, paths: readonly (readonly Step[])[]): ForecastsBySeries {
  const dates = futureLabels(sample, steps);
  const all = responses.map(({ name }, i): Forecasts & { series: string } => {
    const forecasts = paths[i].map((step, h) => ({
      date: dates[h],
      mean: step.mean,
      standardError: Math.sqrt(step.variance),
      lower: quantile(step, 0.025),
      upper: quantile(step, 0.975),
    }));
    const factor = logFactor(name);
    const level = (value: number): number => Math.exp(value / (factor ?? 1));
    const levels = forecasts.map(({ date, mean, lower, upper }) => ({
      date,
      median: level(mean),
      lower: level(lower),
      upper: level(upper),
    }));
    return { series: name, forecasts, ...(factor === null ? {} : { levels }) };
  });
  const { forecasts, levels } = all[0];
  return { forecasts, levels, ...(all.length > 1 ? { bySeries: all } : {}) };
}

/** Forecasts past the sample from the best model, and averaged over the models by their weights. */
export function forecastsOf(
  space: Space,
  searched: Searched,
): { best: ForecastsBySeries; averaged: SearchResult["averaged"] } {
  const { ranked } = searched;
  let left = 1;
  const leading = ranked.slice(0, space.mostAveraged).filter(({ weight }) => (left -= weight) + weight > NEGLIGIBLE);
  const attempts = leading.map((one) => attempt(() => space.forecast(one)));
  if (typeof attempts[0] === "string")
    throw new InputError(`The best model cannot forecast. ${attempts[0]}`, ["forecast"]);
  const members = attempts.flatMap((paths, i) =>
    typeof paths === "string"
      ? []
      : [{ paths, weight: leading[i].weight, factor: space.freedomFactor?.(leading[i], searched) ?? 1 }],
  );
  const weight = sum(members.map((member) => member.weight));
  const shares = members.map((member) => member.weight / weight);
  const mixed = attempts[0].map((path, series) =>
    path.map((_, h) =>
      mixture(
        members.map(({ paths, factor }) => ({ ...paths[series][h], variance: factor * paths[series][h].variance })),
        shares,
      ),
    ),
  );
  return {
    best: tabulated(space, attempts[0]),
    averaged: { ...tabulated(space, mixed), models: members.length, weight },
  };
}
