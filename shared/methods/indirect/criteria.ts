import { STREAMS } from "../../inference/indirect/simulation";
import { choleskyInPlace, choleskyLogDeterminant } from "../../numerics/cholesky";
import { LOG_TWO_PI } from "../../numerics/distributions";
import { Random } from "../../numerics/random";

export interface Criteria {
  readonly aic: number;
  readonly ic: number;
}

/** ln |Z'Z / N| for N standard normal vectors. With x = L z and W = L L', ln |W~| is ln |W| plus this. */
function drawnLogDeterminant(size: number, draws: number, seed: number): number {
  const random = new Random(seed, STREAMS.criterionDraws);
  const products = new Float64Array(size * size);
  const draw = new Float64Array(size);
  for (let n = 0; n < draws; n++) {
    random.fillNormal(draw);
    for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) products[i * size + j] += (draw[i] * draw[j]) / draws;
  }
  return choleskyInPlace(products, size) ? choleskyLogDeterminant(products, size) : NaN;
}

/** What each criterion adds for q auxiliary parameters, divided by N. */
export function penalties(auxiliaryParameters: number, draws: number, penaltyPower: number): Criteria {
  const share = (auxiliaryParameters * (auxiliaryParameters + 1)) / (2 * draws);
  return { aic: share, ic: share * Math.log(draws) ** penaltyPower };
}

/**
 * Equations (8) and (12) of Barigozzi, Halbleib and Veredas (2014), divided by N, from ln |W| and q. Every candidate
 * gets the same N draws, so they shift the criteria and cannot change the ranking.
 */
export function informationCriteria(
  parameters: number,
  draws: number,
  penaltyPower: number,
  seed: number,
): (logDeterminant: number, auxiliaryParameters: number) => Criteria {
  const constant = parameters * (LOG_TWO_PI + 1) + drawnLogDeterminant(parameters, draws, seed);
  return (logDeterminant, auxiliaryParameters) => {
    const { aic, ic } = penalties(auxiliaryParameters, draws, penaltyPower);
    return { aic: constant + logDeterminant + aic, ic: constant + logDeterminant + ic };
  };
}
