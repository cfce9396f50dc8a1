import { when, type Warning } from "../../input-error";
import { familyOf } from "../../models/fitted";
import { formatNumber } from "../../report/format";
import { listOf, quoted } from "../../wording";
import type { Assessment } from "./assess";
import type { ModelResult } from "./result";

const WEAK_INSTRUMENTS = 10;

function boundaryCause(model: ModelResult): string {
  const held = model.parameters.filter(({ boundary }) => boundary);
  const general = `has ${listOf(held.map(({ name }) => name))} on the edge of ${held.length > 1 ? "their" : "its"} range`;
  return familyOf(model).boundaryCause?.(held) ?? general;
}

export function modelWarnings(result: ModelResult, assessment?: Assessment): Warning[] {
  const name = quoted(result.name);
  if (!assessment) return [{ code: `model-${result.status}`, message: `${name} was left out. ${result.message}` }];
  const { model, windows, linearization } = assessment;
  const dropped = model.estimator.design?.dropped ?? [];
  const failed = windows.filter((fit) => typeof fit === "string").length;
  const held = windows.filter((fit) => typeof fit !== "string" && fit.atBound.includes(true)).length;
  const idle = windows
    .map((fit) => (typeof fit === "string" ? [] : (fit.without ?? [])))
    .filter((names) => names.length > 0);
  const strength = result.instrumentStrength ?? Infinity;
  const persistence = familyOf(result).persistence?.(result.parameters) ?? 0;
  const boundary = result.status === "boundary" ? boundaryCause(result) : "";
  return [
    ...when(
      dropped.length > 0,
      "collinear",
      `In ${name}, ${listOf(dropped.map(quoted))} added nothing to the other regressors and ${dropped.length > 1 ? "were" : "was"} dropped.`,
    ),
    ...when(
      idle.length > 0,
      "idle-regressor",
      `In ${idle.length} of ${windows.length} windows ${name} was fitted without ${listOf([...new Set(idle.flat())].map(quoted), "or")}, which did not vary there or repeated the other regressors.`,
    ),
    ...when(
      boundary !== "",
      "boundary",
      `${name} ${boundary}. Such estimates have no standard errors and are treated as fixed; a smaller model may do as well.`,
    ),
    ...when(
      !boundary && held > 0,
      "boundary",
      `${name} has an estimate on the edge of its range in ${held} of ${windows.length} windows. A smaller model may do as well.`,
    ),
    ...when(
      !linearization.identified,
      "unidentified",
      `The data do not pin down every parameter of ${name}, so it has no standard errors. Its fit is still compared; a smaller model would fit as well.`,
    ),
    ...when(
      failed > 0,
      "refits-failed",
      `${name} could not be fitted in ${failed} of ${windows.length} windows, which kept the estimates of the window before. Simplify it, or shorten the holdout.`,
    ),
    ...when(
      persistence >= 1,
      "nonstationary-variance",
      `${name} has a persistence of ${formatNumber(persistence)}, so its variance has no long-run level. Look for a break in the volatility.`,
    ),
    ...when(
      strength < WEAK_INSTRUMENTS,
      "weak-instruments",
      `The instruments of ${name} are weak (Cragg-Donald F = ${formatNumber(strength, 1)}, below ${WEAK_INSTRUMENTS}), so its standard errors and the normal limit of its tests are in doubt. Find stronger instruments.`,
    ),
  ];
}
