import { centreAndSpread } from "../../numerics/vector";
import {
  anywhere,
  positive,
  type Coordinates,
  type Dynamics,
  type Held,
  type Limits,
  type Simulate,
} from "../common/simulable/model";
import { between, location, spread, type ModelParameter } from "../common/simulable/parameters";

export const STABLE_PARAMETERS: readonly ModelParameter[] = [
  { ...between("alpha", "α", 0.5, 2, 1.7), closed: true },
  { ...between("beta", "β", -1, 1, 0), closed: true },
  spread(1),
  location(0),
];

const HALF_PI = Math.PI / 2;

/** Within this distance of 1, alpha is taken to be 1, where the law has a formula of its own. */
const CAUCHY_LIKE = 1e-9;

/** Chambers, Mallows and Stuck (1976). The shocks of a draw are its angle V, ln cos V and ln W. */
const simulate: Simulate = (values, shocks, [into]) => {
  const [alpha, beta, sigma, mu] = [values[0], values[1], values[2], values[3]];
  if (!(alpha > 0 && alpha <= 2 && Math.abs(beta) <= 1 && sigma > 0)) return false;
  if (Math.abs(alpha - 1) < CAUCHY_LIKE) {
    for (let t = 0; t < into.length; t++) {
      const tilted = HALF_PI + beta * shocks[3 * t];
      const logs = Math.log(HALF_PI / (tilted * sigma)) + shocks[3 * t + 1] + shocks[3 * t + 2];
      into[t] = mu + (sigma * (tilted * Math.tan(shocks[3 * t]) - beta * logs)) / HALF_PI;
    }
    return true;
  }
  const skew = beta * Math.tan(HALF_PI * alpha);
  const tilt = Math.atan(skew);
  const size = sigma * (1 + skew * skew) ** (0.5 / alpha);
  for (let t = 0; t < into.length; t++) {
    const turned = alpha * shocks[3 * t] + tilt;
    const power = (1 - alpha) * (Math.log(Math.cos(shocks[3 * t] - turned)) - shocks[3 * t + 2]) - shocks[3 * t + 1];
    into[t] = mu + size * Math.sin(turned) * Math.exp(power / alpha);
  }
  return true;
};

/** Nolan's location, which stays near the mode as alpha passes 1, takes the place of mu. */
function coordinates(held: Held, limits: readonly Limits[]): Coordinates {
  const shift = ([alpha, beta, sigma]: Float64Array): number => {
    if (held[3] !== null) return 0;
    return beta * sigma * (Math.abs(alpha - 1) < CAUCHY_LIKE ? Math.log(sigma) / HALF_PI : Math.tan(HALF_PI * alpha));
  };
  return {
    limits,
    toValues: (point) => void (point[3] -= shift(point)),
    toPoint: (values) => void (values[3] += shift(values)),
  };
}

/** Independent draws from S_alpha(beta, sigma, mu) as Samorodnitsky and Taqqu define it: mu is the mean if alpha > 1. */
export function stableLaw(): Dynamics {
  return {
    name: "α-stable",
    parameters: STABLE_PARAMETERS,
    series: ["y"],
    shockCount: (length) => 3 * length,
    drawShocks(random, into) {
      for (let i = 0; i < into.length; i += 3) {
        into[i] = Math.PI * (random.uniform() - 0.5);
        into[i + 1] = Math.log(Math.cos(into[i]));
        into[i + 2] = Math.log(-Math.log(random.uniform()));
      }
      return into;
    },
    simulate,
    failure: () => "The stable law needs alpha up to 2, beta from -1 to 1 and a positive sigma. Change the values.",
    starts([series]) {
      const [centre, width] = centreAndSpread(series);
      return [1.7, 1.93, 1.3, 0.85].map((alpha) => [alpha, 0, width, centre]);
    },
    limits([series]) {
      const [, width] = centreAndSpread(series);
      return [
        { lower: 0.5, upper: 2, scale: 0.15 },
        { lower: -1, upper: 1, scale: 0.4 },
        positive(width),
        anywhere(width),
      ];
    },
    coordinates,
  };
}
