import { InputError } from "../../input-error";
import { Random } from "../../numerics/random";
import { range } from "../../numerics/vector";
import { listOf, quoted } from "../../wording";
import { distanceOf, sharedBinding, type Matching } from "./matching";
import { scaleOf } from "./parameters";
import { neverIdentified } from "./precision";
import { STREAMS } from "./streams";

const TRIES = 30;
/** Identification is judged at this many points at least, lest the given start be a special one. */
const PROBES = 3;

/** A random point within the bounds at which the model has a solution. Each failure draws nearer the given start. */
function feasibleDraw(matching: Matching, number: number): number[][] {
  const random = new Random(matching.seed, STREAMS.starts, number);
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const point = matching.theory.parameters.map((parameter) => {
      const { lower, upper, start } = parameter;
      const reach = scaleOf(parameter, start) / 2;
      const [from, to] = [lower > -Infinity ? lower : start - reach, upper < Infinity ? upper : start + reach];
      return start + 0.85 ** attempt * (from + random.uniform() * (to - from) - start);
    });
    if (sharedBinding(matching).responses(point, 0)) return [point];
  }
  return [];
}

/** The given start and random ones. Refuses parameters that no values would let the responses identify. */
export function startingPoints(matching: Matching, count: number): number[][] {
  const { theory, horizon } = matching;
  const given = theory.parameters.map(({ start }) => start);
  if (!sharedBinding(matching).responses(given, 0)) {
    throw new InputError(
      "At the starting values the VAR cannot be fitted to samples of the model: they explode, or their series and lags are collinear. Add shocks to the model, or use fewer series or lags.",
      ["responses", "estimator"],
    );
  }
  const points = [given, ...range(1, Math.max(count, PROBES)).flatMap((number) => feasibleDraw(matching, number))];
  const everything = { pairs: range(0, theory.pairs.length), horizon };
  const flat = neverIdentified(theory, distanceOf(matching, everything, "estimates"), points);
  if (flat.length === 0) return points.slice(0, count);
  const names = listOf(flat.map((j) => quoted(theory.parameters[j].name)));
  throw new InputError(
    `The matched responses do not identify ${names}: the objective is flat, since they do not depend on ${flat.length > 1 ? "these" : "it"}, ` +
      `or only as they depend on other parameters. Calibrate ${names}, or match other responses.`,
    ["estimate", flat[0], "name"],
  );
}
