import { stl } from "./stl";

/** Straight lines across the gaps, and the nearest value beyond the ends. */
function joined(values: Float64Array): Float64Array {
  const filled = values.slice();
  let before = -1;
  values.forEach((value, t) => {
    if (Number.isNaN(value)) return;
    for (let row = before + 1; row < t; row++) {
      filled[row] = before < 0 ? value : values[before] + ((value - values[before]) * (row - before)) / (t - before);
    }
    before = t;
  });
  return filled.fill(values[before] ?? 0, before + 1);
}

/** Plausible values for the NaN of a series, which follow its seasons if `period` is above one. Itself if it has none. */
export function fillGaps(values: Float64Array, period = 1): Float64Array {
  if (!values.some(Number.isNaN)) return values;
  let filled = joined(values);
  for (let pass = 0; pass < 4 && period > 1 && values.length > 2 * period; pass++) {
    const { seasonal } = stl(filled, period);
    const adjusted = joined(values.map((value, t) => value - seasonal[t]));
    filled = values.map((value, t) => (Number.isNaN(value) ? adjusted[t] + seasonal[t] : value));
  }
  return filled;
}
