import { dot, mean, range, variance } from "../../numerics/vector";
import { numberedNames } from "../common/likelihood-model";
import { anywhere } from "../common/simulable/model";
import { scoredBy, type AuxiliaryFamily, type Scorer } from "../common/auxiliary/criterion";
import { FIRST_DEGREE, HermiteExpansion } from "../common/auxiliary/hermite";
import { varianceEquation } from "../garch/auxiliary";
import { LogSum } from "../common/auxiliary/log-sum";

export interface SnpOrders {
  readonly ar: number;
  readonly arch: number;
  /** 0 or 1. */
  readonly garch: number;
  readonly order: number;
}

/** Added to the squared polynomial, so that the density has no zero and the score no pole. */
const DENSITY_FLOOR = 0.05;

/** `before` stands for the squared errors and the variance before the sample. */
function snpScorer({ ar, arch, garch, order }: SnpOrders, rows: number, before: number): Scorer {
  const expansion = new HermiteExpansion(order);
  const { coefficients, terms } = expansion;
  const omegaAt = 1 + ar;
  const shapeAt = omegaAt + 1 + arch + garch;
  const errors = new Float64Array(rows);
  /** The derivatives of the current variance in the parameters of the mean and the variance. */
  const slopes = new Float64Array(shapeAt);

  return (parameters, series, scores) => {
    for (let i = FIRST_DEGREE; i <= order; i++) coefficients[i] = parameters[shapeAt + i - FIRST_DEGREE];
    const total = 1 + DENSITY_FLOOR + dot(coefficients, coefficients);
    const mu = parameters[0];
    const beta = garch > 0 ? parameters[shapeAt - 1] : 0;
    let errorInMu = -1;
    for (let k = 1; k <= ar; k++) errorInMu += parameters[k];
    const logs = new LogSum();
    let squares = 0;
    let h = before;
    slopes.fill(0);

    for (let t = 0; t < rows; t++) {
      let error = series[ar + t] - mu;
      for (let k = 1; k <= ar; k++) error -= parameters[k] * (series[ar + t - k] - mu);
      errors[t] = error;

      for (let j = 0; j < shapeAt; j++) slopes[j] *= beta;
      if (garch > 0) slopes[shapeAt - 1] += h;
      slopes[omegaAt] += 1;
      h = parameters[omegaAt] + beta * h;
      for (let lag = 1; lag <= arch; lag++) {
        const square = t >= lag ? errors[t - lag] * errors[t - lag] : before;
        h += parameters[omegaAt + lag] * square;
        slopes[omegaAt + lag] += square;
        if (t < lag) continue;
        const inError = 2 * parameters[omegaAt + lag] * errors[t - lag];
        slopes[0] += inError * errorInMu;
        for (let k = 1; k <= ar; k++) slopes[k] -= inError * (series[ar + t - lag - k] - mu);
      }

      const precision = 1 / Math.sqrt(h);
      const z = error * precision;
      const polynomial = expansion.at(z);
      const height = polynomial * polynomial + DENSITY_FLOOR;
      const inPolynomial = (2 * polynomial) / height;
      const pull = z - inPolynomial * expansion.slope;
      const inVariance = 0.5 * (pull * z - 1) * precision * precision;
      logs.add(height * precision);
      squares += z * z;
      for (let j = 0; j < shapeAt; j++) scores[j][t] = inVariance * slopes[j];
      scores[0][t] -= pull * precision * errorInMu;
      for (let k = 1; k <= ar; k++) scores[k][t] += pull * precision * (series[ar + t - k] - mu);
      for (let i = FIRST_DEGREE; i <= order; i++) {
        scores[shapeAt + i - FIRST_DEGREE][t] = inPolynomial * terms[i] - (2 * coefficients[i]) / total;
      }
    }
    return logs.value - squares / 2 - rows * Math.log(total);
  };
}

/** The score generator of Gallant and Tauchen (1996): an AR mean, a GARCH variance and a squared Hermite expansion. */
export function seminonparametric(orders: SnpOrders): AuxiliaryFamily {
  const { ar, arch, garch, order } = orders;
  const degrees = range(FIRST_DEGREE, order + 1);
  const names = [
    ...["mu", ...numberedNames("ar", ar)],
    ...["omega", ...numberedNames("alpha", arch), ...numberedNames("beta", garch)],
    ...degrees.map((degree) => `a${degree}`),
  ];
  const zeros = (count: number): number[] => new Array<number>(count).fill(0);
  return {
    names,
    presample: ar,
    criterion([sample]) {
      const level = variance(sample);
      const { limits, starts } = varianceEquation(arch, garch, level);
      const rows = sample.length - ar;
      return {
        limits: [
          anywhere(Math.sqrt(level)),
          ...zeros(ar).map(() => anywhere(1)),
          ...limits,
          ...degrees.map(() => ({ lower: -1, upper: 1, scale: 1 })),
        ],
        starts: starts.map((start) => [mean(sample), ...zeros(ar), ...start, ...zeros(degrees.length)]),
        ...scoredBy(snpScorer(orders, rows, level), names.length, rows),
      };
    },
  };
}
