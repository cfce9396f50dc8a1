import { Matrix } from "ml-matrix";
import { spectrum } from "../../numerics/symmetric";
import { range } from "../../numerics/vector";
import type { Criterion } from "./schema";

type Scheme = Criterion["scheme"];

/** West's (1996) weights on the estimation term: on its covariance with the losses, and on its variance. */
export function westWeights(scheme: Scheme, predicted: number, firstWindow: number): { cross: number; own: number } {
  const ratio = predicted / firstWindow;
  if (scheme === "fixed") return { cross: 0, own: ratio };
  if (scheme === "recursive") {
    const cross = 1 - Math.log1p(ratio) / ratio;
    return { cross, own: 2 * cross };
  }
  return ratio <= 1
    ? { cross: ratio / 2, own: ratio - ratio ** 2 / 3 }
    : { cross: 1 - 1 / (2 * ratio), own: 1 - 1 / (3 * ratio) };
}

const GRID = 24;

/**
 * The sum over the held-out rows of the squared error of a mean, re-estimated under the scheme from data of variance
 * one, is a weighted chi-square. These are its weights: the eigenvalues of the covariance of the errors, on a grid.
 */
export function driftWeights(scheme: Scheme, predicted: number, firstWindow: number): number[] {
  if (scheme === "fixed") return [predicted / firstWindow];
  const points = Math.min(
    predicted,
    Math.max(GRID, scheme === "rolling" ? Math.min(96, Math.ceil((4 * predicted) / firstWindow)) : 0),
  );
  // A recursive estimate settles in proportion to the log of its window, so its grid is geometric.
  const edge = (i: number): number =>
    scheme === "rolling"
      ? firstWindow + (predicted * i) / points
      : firstWindow * (1 + predicted / firstWindow) ** (i / points);
  const cells = range(0, points).map((i) => ({ end: Math.sqrt(edge(i) * edge(i + 1)), width: edge(i + 1) - edge(i) }));
  const covariance = (s: number, t: number): number =>
    scheme === "rolling" ? Math.max(0, firstWindow - Math.abs(s - t)) / firstWindow ** 2 : 1 / Math.max(s, t);
  const kernel = cells.map((a) => cells.map((b) => covariance(a.end, b.end) * Math.sqrt(a.width * b.width)));
  return [...spectrum(new Matrix(kernel)).values];
}
