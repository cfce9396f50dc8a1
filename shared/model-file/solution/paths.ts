/** y = rule (states(-1), shocks), with a row for each variable. */
export interface DecisionRule {
  readonly states: Int32Array;
  readonly shocks: number;
  readonly rule: Float64Array;
}

/**
 * Runs a solution forward from the steady state. `shocks` holds one period after another, and is zero past its end.
 * After `burnIn` periods, the deviations of the chosen variables fill `outputs`.
 */
export function runForward(
  { states, shocks: count, rule }: DecisionRule,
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
  solution: DecisionRule,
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

/** The responses of some variables to an impulse, and their derivatives. */
export class PathSlopes {
  readonly responses: readonly Float64Array[];
  /** The states, and then the chosen variables. */
  private readonly rows: Int32Array;
  /** What the rule is applied to at each horizon, one after another. */
  private readonly inputs: Float64Array;

  constructor(
    private readonly solution: DecisionRule,
    impulse: Float64Array,
    variables: readonly number[],
    private readonly horizon: number,
  ) {
    const { states, shocks } = solution;
    this.rows = Int32Array.of(...states, ...variables);
    const paths = Array.from(this.rows, () => new Float64Array(horizon + 1));
    runForward(solution, this.rows, impulse, 0, paths);
    this.responses = paths.slice(states.length);
    const width = states.length + shocks;
    this.inputs = new Float64Array((horizon + 1) * width);
    this.inputs.set(impulse, states.length);
    for (let h = 1; h <= horizon; h++)
      for (let j = 0; j < states.length; j++) this.inputs[h * width + j] = paths[j][h - 1];
  }

  /** Given the derivatives of the rule and of the impulse. */
  along(ofRule: Float64Array, ofImpulse: Float64Array): Float64Array[] {
    const { rows, inputs, horizon } = this;
    const { states, shocks, rule } = this.solution;
    const count = states.length;
    const width = count + shocks;
    const outputs = this.responses.map(() => new Float64Array(horizon + 1));
    let before = new Float64Array(Math.max(width, rows.length));
    let now = before.slice();
    before.set(ofImpulse, count);
    for (let h = 0; h <= horizon; h++) {
      const used = h === 0 ? width : count;
      for (let i = 0; i < rows.length; i++) {
        let total = 0;
        for (let j = 0, at = rows[i] * width; j < used; j++, at++)
          total += rule[at] * before[j] + ofRule[at] * inputs[h * width + j];
        now[i] = total;
        if (i >= count) outputs[i - count][h] = total;
      }
      const spare = before;
      before = now;
      now = spare;
    }
    return outputs;
  }
}
