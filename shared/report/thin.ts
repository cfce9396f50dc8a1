/**
 * The positions to draw of a long series: both ends, and the lowest and highest point of each of `most / 2` stretches,
 * so that no spike is lost. A stretch with no values keeps one position, which leaves a gap in the line.
 */
export function thin(values: ArrayLike<number>, most = 1200): number[] {
  const { length } = values;
  if (length <= most) return Array.from({ length }, (_, position) => position);
  const stretches = Math.floor(most / 2);
  const kept = new Set([0]);
  for (let stretch = 0; stretch < stretches; stretch++) {
    const first = Math.floor((stretch * length) / stretches);
    const end = Math.floor(((stretch + 1) * length) / stretches);
    let low = first;
    let high = first;
    for (let i = first + 1; i < end; i++) {
      if (Number.isNaN(values[i])) continue;
      if (!(values[low] <= values[i])) low = i;
      if (!(values[high] >= values[i])) high = i;
    }
    kept.add(Math.min(low, high)).add(Math.max(low, high));
  }
  return [...kept.add(length - 1)];
}
