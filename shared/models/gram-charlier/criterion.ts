import { normalDensity } from "../../numerics/distributions";
import { mean, range, variance } from "../../numerics/vector";
import { anywhere, positive } from "../common/simulable/model";
import { scoredBy, type AuxiliaryFamily, type Scorer } from "../common/auxiliary/criterion";
import { FIRST_DEGREE, HermiteExpansion } from "../common/auxiliary/hermite";
import { LogSum } from "../common/auxiliary/log-sum";

/** The width over which the polynomial is bent away from zero. */
const BEND = 0.1;
const NODE_SPACING = 0.05;
const NODES = range(-180, 181).map((i) => i * NODE_SPACING);
const NODE_WEIGHTS = NODES.map((z) => NODE_SPACING * normalDensity(z));

/** A smooth max(value, 0) that never reaches 0. The derivative of its logarithm is 1 / root. */
const positivePart = (value: number, root: number): number =>
  value > 0 ? (value + root) / 2 : (BEND * BEND) / (2 * (root - value));

/**
 * The Gram-Charlier density, equation (13) of Barigozzi, Halbleib and Veredas (2014), with parameters mu, sigma and
 * theta3... Its polynomial can be negative, always so for an odd order, so its positive part is taken and the density
 * rescaled to a total of one.
 */
export function gramCharlier(order: number): AuxiliaryFamily {
  const degrees = range(FIRST_DEGREE, order + 1);
  const norms = range(0, order + 1).map((degree) => Math.sqrt(range(1, degree + 1).reduce((a, b) => a * b, 1)));
  const expansion = new HermiteExpansion(order);
  const { coefficients, terms } = expansion;
  const totalSlopes = new Float64Array(order + 1);
  let total = NaN;

  /** Sets the coefficients, and with them the total mass and the derivatives of its logarithm. */
  function normalize(parameters: Float64Array): void {
    if (total > 0 && degrees.every((i) => coefficients[i] === parameters[i - 1] / norms[i])) return;
    for (const i of degrees) coefficients[i] = parameters[i - 1] / norms[i];
    total = 0;
    totalSlopes.fill(0);
    NODES.forEach((z, node) => {
      const value = expansion.at(z);
      const root = Math.sqrt(value * value + BEND * BEND);
      const mass = NODE_WEIGHTS[node] * positivePart(value, root);
      total += mass;
      for (let i = FIRST_DEGREE; i <= order; i++) totalSlopes[i] += (mass * terms[i]) / root;
    });
    for (const i of degrees) totalSlopes[i] /= total;
  }

  const scorer: Scorer = (parameters, series, scores) => {
    normalize(parameters);
    const mu = parameters[0];
    const precision = 1 / parameters[1];
    const logs = new LogSum();
    let squares = 0;
    for (let t = 0; t < series.length; t++) {
      const z = (series[t] - mu) * precision;
      const value = expansion.at(z);
      const root = Math.sqrt(value * value + BEND * BEND);
      const pull = z - expansion.slope / root;
      logs.add(positivePart(value, root));
      squares += z * z;
      scores[0][t] = pull * precision;
      scores[1][t] = (pull * z - 1) * precision;
      for (let i = FIRST_DEGREE; i <= order; i++) scores[i - 1][t] = (terms[i] / root - totalSlopes[i]) / norms[i];
    }
    return logs.value - squares / 2 + series.length * Math.log(precision / total);
  };

  return {
    names: ["mu", "sigma", ...degrees.map((degree) => `theta${degree}`)],
    presample: 0,
    criterion([sample]) {
      const spread = Math.sqrt(variance(sample));
      const shapes = degrees.map((i) => ({ lower: -3 * norms[i], upper: 3 * norms[i], scale: norms[i] }));
      return {
        limits: [anywhere(spread), positive(spread), ...shapes],
        starts: [0, 1].map((excess) => [mean(sample), spread, ...degrees.map((i) => (i === 4 ? excess : 0))]),
        ...scoredBy(scorer, order, sample.length),
      };
    },
  };
}
