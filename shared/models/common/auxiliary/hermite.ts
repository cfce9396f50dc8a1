import { range } from "../../../numerics/vector";

/** The first degree of an expansion: degrees 1 and 2 would only repeat the location and the scale. */
export const FIRST_DEGREE = 3;

const ROOTS = Float64Array.from(range(0, 16), Math.sqrt);
const INVERSE_ROOTS = ROOTS.map((root) => 1 / root);

/** 1 + sum of a(i) H(i)(z) / sqrt(i!) from degree 3, whose terms are orthonormal under the normal density. */
export class HermiteExpansion {
  /** By degree. */
  readonly coefficients: Float64Array;
  /** At the last z: each term without its coefficient, by degree, and the derivative of the whole. */
  readonly terms: Float64Array;
  slope = 0;

  constructor(private readonly order: number) {
    this.coefficients = new Float64Array(order + 1);
    this.terms = new Float64Array(order + 1).fill(1);
  }

  at(z: number): number {
    const { coefficients, terms } = this;
    let value = 1;
    let slope = 0;
    terms[1] = z;
    for (let i = 2; i <= this.order; i++) {
      terms[i] = (z * terms[i - 1] - ROOTS[i - 1] * terms[i - 2]) * INVERSE_ROOTS[i];
      value += coefficients[i] * terms[i];
      slope += coefficients[i] * ROOTS[i] * terms[i - 1];
    }
    this.slope = slope;
    return value;
  }
}
