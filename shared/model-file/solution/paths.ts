import type { Solution } from "./solver";

/**
 * Runs a solution forward from the steady state. `shocks` holds one period after another, and is zero past its end.
 * After `burnIn` periods, the deviations of the chosen variables fill `outputs`.
 */
export function runForward(
  { states, shocks: count, rule }: Solution,
  variables: ArrayLike<number>,
  shocks: Float64Array,
  burnIn: number,
  outputs: readonly Float64Array[],
): void {
  const width = states.length + count;
  let inputs = new Float64Array(width);
  let next = new Float64Array(width);
  const periods = burnIn + (outputs[0]?.length ?? 0);
  for (let t = 0; t < periods; t++) {
    const used = t * count < shocks.length ? width : states.length;
    for (let j = states.length; j < used; j++) inputs[j] = shocks[t * count + j - states.length];
    const rows = states.length + (t < burnIn ? 0 : variables.length);
    for (let i = 0; i < rows; i++) {
      const at = (i < states.length ? states[i] : variables[i - states.length]) * width;
      let total = 0;
      for (let j = 0; j < used; j++) total += rule[at + j] * inputs[j];
      if (i < states.length) next[i] = total;
      else outputs[i - states.length][t - burnIn] = total;
    }
    const spare = inputs;
    inputs = next;
    next = spare;
  }
}

/** The responses of some variables to one standard deviation of a shock, at horizons 0 to `horizon`. */
export function responsesTo(
  solution: Solution,
  shock: number,
  variables: readonly number[],
  horizon: number,
): Float64Array[] {
  const impulse = new Float64Array(solution.shocks);
  impulse[shock] = 1;
  const outputs = variables.map(() => new Float64Array(horizon + 1));
  runForward(solution, variables, impulse, 0, outputs);
  return outputs;
}

/** The derivatives of `responsesTo`, for each derivative of the rule. */
export function responseSlopes(
  solution: Solution,
  slopes: readonly Float64Array[],
  shock: number,
  variables: readonly number[],
  horizon: number,
): Float64Array[][] {
  const { states, shocks, rule } = solution;
  const count = states.length;
  const width = count + shocks;
  const paths = responsesTo(solution, shock, Array.from(states), horizon);
  // A state that the shock never moves adds nothing through a change in the rule.
  const reached = Int32Array.from(states.keys()).filter((j) => paths[j].some(Boolean));
  const levels = new Float64Array(reached.length);
  const rows = Int32Array.of(...states, ...variables);
  return slopes.map((slope) => {
    const outputs = variables.map(() => new Float64Array(horizon + 1));
    let before = new Float64Array(rows.length);
    let now = new Float64Array(rows.length);
    for (let h = 0; h <= horizon; h++) {
      for (let k = 0; h > 0 && k < reached.length; k++) levels[k] = paths[reached[k]][h - 1];
      for (let i = 0; i < rows.length; i++) {
        const at = rows[i] * width;
        let total = h === 0 ? slope[at + count + shock] : 0;
        for (let j = 0; h > 0 && j < count; j++) total += rule[at + j] * before[j];
        for (let k = 0; h > 0 && k < reached.length; k++) total += slope[at + reached[k]] * levels[k];
        now[i] = total;
        if (i >= count) outputs[i - count][h] = total;
      }
      [before, now] = [now, before];
    }
    return outputs;
  });
}
