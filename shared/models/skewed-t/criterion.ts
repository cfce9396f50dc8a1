import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import { anywhere, positive } from "../common/simulable/model";
import { centreAndSpread } from "../../numerics/vector";
import { scoredBy, type AuxiliaryFamily, type Scorer } from "../common/auxiliary/criterion";

const scorer: Scorer = (parameters, series, [inMu, inSigma, inGamma, inTail]) => {
  const mu = parameters[0];
  const precision = 1 / parameters[1];
  const gamma = parameters[2];
  const nu = 1 / parameters[3];
  const constant =
    gammaln((nu + 1) / 2) - gammaln(nu / 2) - Math.log(nu) / 2 + Math.log(precision / (gamma + 1 / gamma));
  const constantInNu = (digamma((nu + 1) / 2) - digamma(nu / 2) - 1 / nu) / 2;
  const constantInGamma = (1 - gamma * gamma) / (gamma * (1 + gamma * gamma));
  let logs = 0;
  for (let t = 0; t < series.length; t++) {
    const right = series[t] >= mu;
    const stretch = precision * (right ? 1 / gamma : gamma);
    const z = (series[t] - mu) * stretch;
    const logKernel = Math.log(1 + (z * z) / nu);
    const pull = ((nu + 1) * z) / (nu + z * z);
    logs += logKernel;
    inMu[t] = pull * stretch;
    inSigma[t] = (pull * z - 1) * precision;
    inGamma[t] = constantInGamma + ((right ? pull : -pull) * z) / gamma;
    inTail[t] = -nu * nu * (constantInNu + ((pull * z) / nu - logKernel) / 2);
  }
  return series.length * constant - ((nu + 1) / 2) * logs;
};

/**
 * The skewed t of Fernández and Steel (1998): the right half is stretched by gamma and the left by its inverse. `tail`
 * is one over the degrees of freedom, in which the likelihood stays curved as the law nears the normal.
 */
export const skewedT: AuxiliaryFamily = {
  names: ["mu", "sigma", "gamma", "tail"],
  presample: 0,
  criterion([sample]) {
    const [centre, spread] = centreAndSpread(sample);
    return {
      limits: [
        anywhere(spread),
        positive(spread),
        { lower: 0.1, upper: 10, scale: 1 },
        { lower: 0.02, upper: 5, scale: 1 },
      ],
      starts: [[centre, 1.25 * spread, 1, 0.25]],
      ...scoredBy(scorer, 4, sample.length),
    };
  },
};
