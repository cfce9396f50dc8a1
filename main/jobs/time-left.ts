import type { Progress } from "../../shared/protocol/worker-messages";

/** Gives the seconds left at the pace since the first report, or null until that pace means something. */
export function timeLeftEstimator(): (progress: Progress) => number | null {
  let start: number | undefined;
  return ({ share, resumed }) => {
    start ??= performance.now();
    const seconds = (performance.now() - start) / 1000;
    const done = share - resumed;
    return seconds < 1 || done < 1e-4 ? null : (seconds * (1 - share)) / done;
  };
}
