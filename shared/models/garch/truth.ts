import { sum } from "../../numerics/vector";
import { toPartials } from "../arma/partial-autocorrelation";
import { estimatesOf } from "../common/fitted/parts";
import type { FittedMean, NamedEstimate, Truth } from "../common/fitted/role";

/** The sum of the coefficients on past variances and squared errors. */
export function persistence(estimates: readonly NamedEstimate[]): number {
  const weightOf = (name: string): number => (/^(alpha|beta)\d+$/.test(name) ? 1 : /^gamma\d+$/.test(name) ? 0.5 : 0);
  return sum(estimates.map(({ name, estimate }) => weightOf(name) * (estimate ?? 0)));
}

function garchSource(estimates: readonly NamedEstimate[], { ar, level }: FittedMean): string {
  const [omega] = estimatesOf(estimates, /^omega$/);
  const beta = estimatesOf(estimates, /^beta\d+$/);
  const terms = (coefficients: readonly number[], term: (lag: number) => string): string =>
    coefficients.map((coefficient, i) => ` + (${coefficient})*${term(i + 1)}`).join("");
  return [
    "var y e h;",
    "varexo z;",
    "model;",
    `h = ${omega}${terms(estimatesOf(estimates, /^alpha\d+$/), (lag) => `e(-${lag})^2`)}` +
      `${terms(estimatesOf(estimates, /^gamma\d+$/), (lag) => `min(e(-${lag}), 0)^2`)}${terms(beta, (lag) => `h(-${lag})`)};`,
    "e = sqrt(h)*z;",
    `y = (${level * (1 - sum(ar))})${terms(ar, (lag) => `y(-${lag})`)} + e;`,
    "end;",
    `steady_state_model; h = ${omega / (1 - sum(beta))}; e = 0; y = ${level}; end;`,
    "shocks; var z; stderr 1; end;",
  ].join("\n");
}

/** A fitted model as an experiment generates it, from a model file. Null unless it is stationary. */
export function garchTruth(estimates: readonly NamedEstimate[], mean: FittedMean): Truth | null {
  if (!toPartials(mean.ar) || !(persistence(estimates) < 1)) return null;
  const [degrees] = estimatesOf(estimates, /^nu$/);
  const shocks = degrees ? { distribution: "t", degrees } : { distribution: "normal" };
  const model = { family: "file", file: "fitted.mod", observed: "y" };
  return { generate: { model, source: garchSource(estimates, mean), shocks }, response: "y" };
}
