// The plain twins of the lag-order engine: the paper's formulas with T x T matrices.
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix, solve } from "ml-matrix";
import { normalCdf, normalDensity } from "../../shared/numerics/distributions";

const toeplitz = (size, band) =>
  new Matrix(
    Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => band[Math.abs(i - j)] ?? 0)),
  );

/** NaN unless the matrix is positive definite. */
function logDeterminant(matrix) {
  const cholesky = new CholeskyDecomposition(Matrix.add(matrix, matrix.transpose()).mul(0.5));
  const diagonal = cholesky.lowerTriangularMatrix.diag();
  return cholesky.isPositiveDefinite() ? diagonal.reduce((total, value) => total + 2 * Math.log(value), 0) : NaN;
}

/** G: orthonormal rows at right angles to the columns. */
function complementOf(columns, length) {
  if (columns.length === 0) return Matrix.eye(length);
  const x = new Matrix(columns).transpose();
  const hat = x.mmul(solve(x, Matrix.eye(length)));
  const { eigenvectorMatrix } = new EigenvalueDecomposition(hat.add(hat.transpose()), { assumeSymmetric: true });
  return eigenvectorMatrix.subMatrix(0, length - 1, 0, length - columns.length - 1).transpose();
}

/** Gives a function of r and s: log|P| - log|Ω|, equations (5) and (4), and tr P^-1. */
export function denseCumulants(columns, length, ma = []) {
  const g = complementOf(columns, length);
  const project = (band) => g.mmul(toeplitz(length, band)).mmul(g.transpose());
  const theta = [1, ...ma];
  const omega = inverse(
    project(theta.map((_, k) => theta.reduce((total, c, j) => total + c * (theta[j + k] ?? 0), 0))),
  );
  return (r, s) => {
    const forms = r.map((value, i) => project([-value, ...new Array(i).fill(0), 0.5]));
    const p = forms.reduce((total, form, i) => total.sub(Matrix.mul(form, 2 * s[i])), omega.clone());
    const logP = logDeterminant(p) - logDeterminant(omega);
    if (Number.isNaN(logP)) return { logP: -Infinity };
    const pInverse = inverse(p);
    const products = forms.map((form) => pInverse.mmul(form));
    const hessian = products.map((a) => products.map((b) => 2 * a.dot(b.transpose())));
    return { logP, gradient: products.map((product) => product.trace()), hessian, trace: pInverse.trace() };
  };
}

/** Equation (15) at each lag, with its w_0. */
export function denseTaus(autocorrelations, columns, length, ma) {
  const at = denseCumulants(columns, length, ma);
  let before = { s: [], logP: 0, logH: 0, trace: 1 };
  return autocorrelations.map((_, earlier) => {
    const r = autocorrelations.slice(0, earlier + 1);
    let s = [...before.s, 0];
    for (let count = 0; count < 200; count++) {
      const { logP, gradient, hessian, trace } = at(r, s);
      const step = solve(hessian, Matrix.columnVector(gradient)).to1DArray();
      const gain = step.reduce((total, value, i) => total + value * gradient[i], 0);
      if (gain < 1e-17) {
        const logH = logDeterminant(new Matrix(hessian));
        const w = Math.sign(s[earlier]) * Math.sqrt(logP - before.logP);
        const v = s[earlier] * Math.exp((logH - before.logH) / 2) * (before.trace / trace) ** earlier;
        before = { s, logP, logH, trace };
        return { w, tau: Math.min(1, Math.max(0, normalCdf(w) + normalDensity(w) * (1 / w - 1 / v))) };
      }
      // The damping of Nesterov and Nemirovskii never leaves the domain.
      s = s.map((value, i) => value - step[i] / (1 + Math.sqrt(2 * gain)));
    }
    throw new Error("No saddlepoint.");
  });
}

/** The exact log-likelihood of stationary AR errors, with the variance concentrated out. */
export function denseLogLikelihood(errors, ar) {
  const { length } = errors;
  const equations = Matrix.eye(length);
  for (let k = 0; k < length; k++) {
    ar.forEach((c, i) => equations.set(k, Math.abs(k - i - 1), equations.get(k, Math.abs(k - i - 1)) - c));
  }
  const covariance = toeplitz(length, inverse(equations).getColumn(0));
  const column = Matrix.columnVector(errors);
  const squares = column.dot(solve(covariance, column));
  return -(length * (Math.log((2 * Math.PI * squares) / length) + 1) + logDeterminant(covariance)) / 2;
}

/** An ARMA path from zero, which need not be stationary. */
export function armaPath(random, length, ar = [], ma = []) {
  const shocks = Array.from({ length }, () => random.normal());
  const past = (values, weights, t) => weights.reduce((total, c, i) => total + c * (values[t - 1 - i] ?? 0), 0);
  const path = [];
  for (let t = 0; t < length; t++) path.push(shocks[t] + past(shocks, ma, t) + past(path, ar, t));
  return path;
}
